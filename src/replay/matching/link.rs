//! What one variable was taken to mean.

use super::values::{hand_of, read_state};
use crate::binding::{Role, StateSet, ThingKind};
use crate::replay::phrases::train_label;
use crate::scheme::{Scheme, Thing};
use crate::trace::VariableId;
use std::collections::BTreeMap;

/// What a variable is about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Referent {
    Thing(Thing),
    Train(String),
    /// The things or trains in its set or relation.
    Members,
    /// Whatever each of its values names, as with requests and events.
    InValues,
}

/// A variable with a role, and all that is needed to read its values.
pub struct Link<'a> {
    pub variable: VariableId,
    pub role: Role,
    pub referent: Referent,
    /// Whether its name says that it is a detection, which points can be without.
    pub is_detection: bool,
    /// The user's words for its values.
    pub(super) translations: Option<&'a BTreeMap<String, String>>,
}

impl Link<'_> {
    /// A value in the user's words for it.
    pub fn translate<'v>(&'v self, value: &'v str) -> &'v str {
        let translation = self.translations.and_then(|words| words.get(value));
        translation.map_or(value, String::as_str)
    }

    /// The states of `thing` that a value leaves possible; `None` for a value that means nothing in
    /// this role.
    pub fn read_state(&self, scheme: &Scheme, thing: Thing, value: &str) -> Option<StateSet> {
        read_state(self.role, self.translate(value), hand_of(scheme, thing))
    }

    /// Its referent, as the subject of its role's meaning.
    fn subject(&self, scheme: &Scheme) -> String {
        match &self.referent {
            &Referent::Thing(thing) => {
                format!("{} {}", ThingKind::of(thing).noun(), scheme.name_of(thing))
            }
            Referent::Train(name) => train_label(name),
            Referent::Members | Referent::InValues => match self.role.kind() {
                Some(ThingKind::Points) => "the points in it".to_owned(),
                Some(kind) => format!("each {}", kind.noun()),
                None => "each train".to_owned(),
            },
        }
    }
}

/// What one variable was taken to mean, for the user to check.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Match {
    pub variable: VariableId,
    /// `None` for a variable that nothing matched.
    pub role: Option<Role>,
    /// In plain words; `None` for a variable that is not shown on the plan.
    pub meaning: Option<String>,
    /// The one thing that it is about.
    pub thing: Option<Thing>,
    /// The one train that it is about.
    pub train: Option<String>,
}

impl Match {
    pub(super) fn unmatched(variable: VariableId) -> Self {
        Self {
            variable,
            role: None,
            meaning: None,
            thing: None,
            train: None,
        }
    }

    pub(super) fn of(link: &Link<'_>, scheme: &Scheme) -> Self {
        let mut found = Self::unmatched(link.variable);
        found.role = Some(link.role);

        if link.role != Role::Ignore {
            found.meaning = Some(link.role.meaning(&link.subject(scheme)));
        }
        match &link.referent {
            Referent::Thing(thing) => found.thing = Some(*thing),
            Referent::Train(name) => found.train = Some(name.clone()),
            Referent::Members | Referent::InValues => {}
        }

        found
    }
}
