//! Settling each thing's state from all that the variables say of it.
//!
//! Each variable leaves some states possible, and the thing is in the one that they all leave. So
//! one fact under several names is one fact, and variables that disagree leave no state at all.

use super::states::{StatedThing, StatedThings, ThingState};
use crate::binding::{Role, StateSet, ThingKind};
use crate::replay::matching::Link;
use crate::replay::series::TimeSeries;
use crate::scheme::{Lie, Thing, UnitId};
use crate::trace::VariableId;
use std::collections::BTreeMap;

/// One variable's word on one thing.
struct Testimony {
    variable: VariableId,
    role: Role,
    is_detection: bool,
    possible: TimeSeries<StateSet>,
}

/// A command is not a detection, so the two are never weighed together.
#[derive(Default)]
pub struct Testimonies {
    of_states: BTreeMap<Thing, Vec<Testimony>>,
    of_commands: BTreeMap<UnitId, Vec<Testimony>>,
}

/// The lie that each set of points is called to, where the trace states commands.
pub type CommandedLies = BTreeMap<UnitId, TimeSeries<Option<Lie>>>;

impl Testimonies {
    pub fn add(&mut self, link: &Link<'_>, thing: Thing, possible: TimeSeries<StateSet>) {
        let testimonies = match thing {
            Thing::Points(points) if link.role.is_command() => {
                self.of_commands.entry(points).or_default()
            }
            _ => self.of_states.entry(thing).or_default(),
        };

        testimonies.push(Testimony {
            variable: link.variable,
            role: link.role,
            is_detection: link.is_detection,
            possible,
        });
    }

    pub fn settle(self) -> (StatedThings, CommandedLies) {
        let mut things = StatedThings::new();
        for (thing, testimonies) in self.of_states {
            let sources = testimonies.iter().map(|it| it.variable).collect();
            let states = intersect(ThingKind::of(thing), testimonies);
            things.insert(thing, StatedThing { states, sources });
        }

        let mut commands = CommandedLies::new();
        for (points, testimonies) in self.of_commands {
            let states = intersect(ThingKind::Points, testimonies);
            commands.insert(points, states.map(|state| state.lie()));
        }

        (things, commands)
    }
}

fn intersect(kind: ThingKind, testimonies: Vec<Testimony>) -> TimeSeries<ThingState> {
    let in_model = if has_third_state(kind, &testimonies) {
        StateSet::ANY
    } else {
        StateSet::OFF_OR_ON
    };

    let each = testimonies.into_iter().map(|it| it.possible).collect();
    let Some(possible) = TimeSeries::join_all(each, |a, b| a.intersection(*b)) else {
        return TimeSeries::default();
    };
    possible.map(|possible| ThingState::from_possible(kind, possible.intersection(in_model)))
}

/// Whether the model lets a thing be between its two main states. If not, ruling out one gives the
/// other: a lone `P1_reverse` that is false means normal.
fn has_third_state(kind: ThingKind, testimonies: &[Testimony]) -> bool {
    match kind {
        ThingKind::Points => {
            // A model with only two states would not need both `P1_normal` and `P1_reverse`.
            let has_several_roles = testimonies.iter().any(|it| it.role != testimonies[0].role);
            let is_two_valued = |testimony: &Testimony| {
                let state = testimony.role.state_if_true();
                matches!(state, Some(StateSet::OFF | StateSet::ON)) && !testimony.is_detection
            };
            has_several_roles || !testimonies.iter().all(is_two_valued)
        }
        ThingKind::Signal => testimonies
            .iter()
            .any(|it| matches!(it.role, Role::Caution | Role::Aspect)),
        ThingKind::Circuit | ThingKind::Route => false,
    }
}
