//! The state of a circuit, set of points, signal or route, in one form for all four.

use crate::binding::{StateSet, ThingKind};
use crate::replay::frame::{Aspect, Occupancy, PointsState, RouteState, Step};
use crate::replay::series::TimeSeries;
use crate::scheme::{Lie, Thing};
use crate::trace::VariableId;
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
    /// The state of a thing for which only these are possible.
    pub(super) fn from_possible(kind: ThingKind, possible: StateSet) -> Self {
        match possible {
            StateSet::EMPTY => Self::Contradictory,
            StateSet::OFF => Self::Off,
            StateSet::ON => Self::On,
            // Caution is shown as proceed, so it is enough to know that a signal is not at stop.
            _ if kind == ThingKind::Signal && !possible.contains(StateSet::OFF) => Self::On,
            StateSet::BETWEEN => Self::Moving,
            _ => Self::Unknown,
        }
    }

    /// Whether the trace gives one state, rather than none or several.
    pub fn is_established(self) -> bool {
        !matches!(self, Self::Unknown | Self::Contradictory)
    }

    pub fn occupancy(self) -> Occupancy {
        match self {
            Self::Off => Occupancy::Clear,
            // One of two readings says occupied, and hiding that would be the greater harm.
            Self::On | Self::Contradictory => Occupancy::Occupied,
            Self::Unknown | Self::Moving => Occupancy::Unknown,
        }
    }

    pub fn points(self) -> PointsState {
        match self {
            Self::Off => PointsState::Lying(Lie::Normal),
            Self::On => PointsState::Lying(Lie::Reverse),
            Self::Moving => PointsState::Moving,
            Self::Unknown | Self::Contradictory => PointsState::Unknown,
        }
    }

    pub fn lie(self) -> Option<Lie> {
        match self.points() {
            PointsState::Lying(lie) => Some(lie),
            PointsState::Moving | PointsState::Unknown => None,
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
}

/// What a trace states of one thing.
#[derive(Debug)]
pub struct StatedThing {
    pub states: TimeSeries<ThingState>,
    /// The variables that say so.
    pub sources: Vec<VariableId>,
}

/// The things of which a trace states anything.
pub type StatedThings = BTreeMap<Thing, StatedThing>;

/// A thing's state as the trace gives it.
pub fn state_at(things: &StatedThings, thing: Thing, step: Step) -> ThingState {
    match things.get(&thing) {
        Some(stated) => *stated.states.at(step),
        None => ThingState::Unknown,
    }
}
