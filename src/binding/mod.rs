//! The user's rules for what a model's variables mean.

mod kind;
mod role;
mod state_set;

pub use kind::ThingKind;
pub use role::Role;
pub use state_set::StateSet;

use std::collections::BTreeMap;

/// In a pattern, the place of the thing's or train's name.
pub const NAME: &str = "{name}";

/// Gives a role to the variables whose names fit a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    /// A name in which `*` stands for any text, and `{name}` for the name of the thing or train.
    pub variable: String,
    pub role: Role,
    /// The thing or train, where the pattern does not hold its name.
    pub name: Option<String>,
    /// The trace's own values, each with the word or name that it stands for.
    pub values: BTreeMap<String, String>,
}

impl Rule {
    fn new(variable: &str, role: Role) -> Self {
        Self {
            variable: variable.to_owned(),
            role,
            name: None,
            values: BTreeMap::new(),
        }
    }

    /// The variables of the models in van den Berg, Strooper and Johnston's 2007 paper.
    pub fn paper() -> [Self; 5] {
        [
            Self::new("pos_{name}", Role::Position),
            Self::new("currentRoute_{name}", Role::CurrentRoute),
            Self::new("pointState_{name}", Role::Lie),
            Self::new("routelock_{name}", Role::RouteSet),
            Self::new("request", Role::Request),
        ]
    }
}

/// The user's rules. The first that fits a variable decides it, and the built-in ones decide the
/// rest.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Binding {
    pub rules: Vec<Rule>,
}

impl Binding {
    /// Gives one variable a role, ahead of every other rule. With no `name`, the variable's own
    /// name must hold it.
    pub fn assign(&mut self, variable: &str, role: Role, name: Option<&str>) {
        let mut rule = Rule::new(variable, role);
        rule.name = name.map(str::to_owned);

        // The words for its values still apply for as long as its role is the same.
        let is_same_role = |earlier: &&Rule| earlier.variable == variable && earlier.role == role;
        if let Some(earlier) = self.rules.iter().find(is_same_role) {
            rule.values = earlier.values.clone();
        }

        self.rules.retain(|earlier| earlier.variable != variable);
        self.rules.insert(0, rule);
    }

    /// Keeps one variable off the plan.
    pub fn ignore(&mut self, variable: &str) {
        self.assign(variable, Role::Ignore, None);
    }
}
