//! The states of circuits, points, signals and routes, from all that the variables claim of each.

use super::{Doubts, Reader, decode};
use crate::replay::matching::{ANY, BETWEEN, Kind, Link, OFF, ON, Role, States};
use crate::replay::timeline::Timeline;
use crate::replay::{Aspect, Occupancy, PointsState, RouteState};
use crate::scheme::{Lie, Thing};
use crate::trace::{VariableId, members};
use std::collections::BTreeMap;

/// The state of a thing of any kind.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ThingState {
    #[default]
    Unknown,
    /// Clear, normal, stop or not set.
    Off,
    /// Occupied, reverse, proceed or set.
    On,
    Moving,
    /// Its variables cannot all be right.
    Contradictory,
}

impl ThingState {
    pub fn occupancy(self) -> Occupancy {
        match self {
            Self::Off => Occupancy::Clear,
            // One of two readings says occupied, and hiding that would be the greater harm.
            Self::On | Self::Contradictory => Occupancy::Occupied,
            _ => Occupancy::Unknown,
        }
    }

    pub fn points(self) -> PointsState {
        match self {
            Self::Off => PointsState::Lying(Lie::Normal),
            Self::On => PointsState::Lying(Lie::Reverse),
            Self::Moving => PointsState::Moving,
            _ => PointsState::Unknown,
        }
    }

    pub fn aspect(self) -> Aspect {
        match self {
            Self::Off => Aspect::Stop,
            Self::On => Aspect::Proceed,
            _ => Aspect::Unknown,
        }
    }

    pub fn route(self) -> RouteState {
        match self {
            Self::Off => RouteState::Unset,
            Self::On => RouteState::Set,
            _ => RouteState::Unknown,
        }
    }

    pub(super) fn of(kind: Kind, states: States) -> Self {
        match states {
            0 => Self::Contradictory,
            OFF => Self::Off,
            ON => Self::On,
            _ if kind == Kind::Signal && states & OFF == 0 => Self::On,
            BETWEEN => Self::Moving,
            _ => Self::Unknown,
        }
    }
}

/// What a trace states of one thing.
#[derive(Debug, Default)]
pub struct Stated {
    pub states: Timeline<ThingState>,
    /// The variables that say so.
    pub sources: Vec<VariableId>,
}

/// One variable's word on one thing.
struct Claim {
    variable: VariableId,
    role: Role,
    detected: bool,
    states: Timeline<States>,
}

/// By whether they are commands, and by thing.
#[derive(Default)]
pub(super) struct Claims(BTreeMap<(bool, Thing), Vec<Claim>>);

impl Claims {
    pub fn has(&self, thing: Thing) -> bool {
        self.0.contains_key(&(false, thing))
    }

    fn add(&mut self, link: &Link<'_>, thing: Thing, states: Timeline<States>) {
        let claim = Claim {
            variable: link.variable,
            role: link.role,
            detected: link.detected,
            states,
        };
        self.0
            .entry((link.role.is_command(), thing))
            .or_default()
            .push(claim);
    }
}

impl Reader<'_> {
    pub(super) fn read_state(&mut self, link: &Link<'_>, thing: Thing) {
        let states = decode(self.trace, link.variable, ANY, |value| {
            link.read(self.scheme, thing, value).unwrap_or_else(|| {
                let name = self.trace.name(link.variable);
                Doubts::note(&mut self.facts.doubts.values, || {
                    format!("{name} = {value}")
                });
                ANY
            })
        });
        self.claims.add(link, thing, states);
    }

    /// Reads a set of the things that are in some state, or a relation from things to their states.
    pub(super) fn read_set(&mut self, link: &Link<'_>) {
        let Some(kind) = link.role.kind() else { return };
        let things = self
            .scheme
            .things()
            .filter(|&thing| Kind::of(thing) == kind);
        let mut timelines: BTreeMap<_, _> =
            things.map(|thing| (thing, Timeline::new(ANY))).collect();
        let Some(&any) = timelines.keys().next() else {
            return;
        };
        let [present, absent] = ["TRUE", "FALSE"].map(|value| link.read(self.scheme, any, value));
        let mut listed: Vec<_> = timelines.keys().copied().collect();
        let mut is_relation = false;
        for (step, value) in self.trace.history(link.variable) {
            let Some(members) = value.and_then(|value| members(self.trace.text(value))) else {
                // To restart would cost a change for every thing, each time.
                timelines
                    .values_mut()
                    .for_each(|timeline| timeline.push(step, ANY));
                break;
            };
            let mut stated = Vec::new();
            for member in members {
                let Some(thing) = self.lexicon.find(kind, link.translate(member.key)) else {
                    Doubts::note(&mut self.facts.doubts.names, || member.key.to_owned());
                    continue;
                };
                let named = member
                    .value
                    .and_then(|value| link.read(self.scheme, thing, value));
                is_relation |= named.is_some();
                stated.push((
                    thing,
                    named.or(present.filter(|_| !is_relation)).unwrap_or(ANY),
                ));
            }
            // A set says of every other thing that it is not in that state; a relation says nothing of it.
            let others = absent.filter(|_| !is_relation).unwrap_or(ANY);
            let unlisted = std::mem::replace(
                &mut listed,
                stated.iter().map(|&(thing, _)| thing).collect(),
            );
            for (thing, states) in unlisted
                .into_iter()
                .map(|thing| (thing, others))
                .chain(stated)
            {
                timelines
                    .entry(thing)
                    .and_modify(|timeline| timeline.push(step, states));
            }
        }
        for (thing, states) in timelines
            .into_iter()
            .filter(|(_, states)| states.values().len() > 1)
        {
            self.claims.add(link, thing, states);
        }
    }

    /// Intersects the claims on each thing.
    pub(super) fn settle_states(&mut self) {
        for ((is_command, thing), claims) in std::mem::take(&mut self.claims).0 {
            let kind = Kind::of(thing);
            let possible = if has_third_state(kind, &claims) {
                ANY
            } else {
                OFF | ON
            };
            let (sources, timelines) = claims
                .into_iter()
                .map(|claim| (claim.variable, claim.states))
                .unzip();
            let Some(joined) = Timeline::join_all(timelines, |a, b| a & b) else {
                continue;
            };
            let states = joined.map(|states| ThingState::of(kind, states & possible));
            if let (true, Thing::Points(points)) = (is_command, thing) {
                let lie = |state: &ThingState| {
                    if let PointsState::Lying(lie) = state.points() {
                        Some(lie)
                    } else {
                        None
                    }
                };
                self.facts.commands.insert(points, states.map(lie));
            } else {
                self.facts.things.insert(thing, Stated { states, sources });
            }
        }
    }
}

/// Whether "not one state" leaves more than the other: a lone `P1_reverse` is two-valued, but a detection is not.
fn has_third_state(kind: Kind, claims: &[Claim]) -> bool {
    claims.iter().any(|claim| match kind {
        Kind::Points => {
            claim.detected
                || claim.role != claims[0].role
                || claim.role.flag().is_none_or(|f| f == BETWEEN)
        }
        Kind::Signal => matches!(claim.role, Role::Caution | Role::Aspect),
        Kind::Circuit | Kind::Route => false,
    })
}
