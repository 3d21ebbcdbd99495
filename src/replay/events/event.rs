//! An event as the user sees it.

use crate::replay::frame::{Step, TrainIndex};
use crate::scheme::Thing;

/// The kinds of event, from the least to the most notable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum EventKind {
    RequestRefused,
    /// A circuit's reading changes, and no train's move accounts for it.
    OccupancyChanged,
    AspectChanged,
    RouteReleased,
    TrainMoves,
    TrainLeaves,
    TrainAppears,
    TrainPassesSignal,
    PointsMoved,
    RouteSet,
    /// The request that the control table should have refused.
    FirstUnsafeAct,
    Violation,
}

impl EventKind {
    /// In the order of a filter's menu.
    pub const ALL: [Self; 12] = [
        Self::RouteSet,
        Self::RouteReleased,
        Self::PointsMoved,
        Self::TrainAppears,
        Self::TrainMoves,
        Self::TrainPassesSignal,
        Self::TrainLeaves,
        Self::AspectChanged,
        Self::OccupancyChanged,
        Self::RequestRefused,
        Self::FirstUnsafeAct,
        Self::Violation,
    ];

    /// Its name in JSON, on the command line and in review files.
    pub fn word(self) -> &'static str {
        match self {
            Self::RouteSet => "route-set",
            Self::RouteReleased => "route-released",
            Self::PointsMoved => "points-moved",
            Self::TrainAppears => "train-appears",
            Self::TrainMoves => "train-moves",
            Self::TrainPassesSignal => "train-passes-signal",
            Self::TrainLeaves => "train-leaves",
            Self::AspectChanged => "aspect-changed",
            Self::OccupancyChanged => "occupancy-changed",
            Self::RequestRefused => "request-refused",
            Self::FirstUnsafeAct => "first-unsafe-act",
            Self::Violation => "violation",
        }
    }
}

/// One thing that happened on the way into a step.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Event {
    pub step: Step,
    pub kind: EventKind,
    /// What it concerns, for filtering and for pointing at the plan.
    pub things: Vec<Thing>,
    pub train: Option<TrainIndex>,
    /// A few plain words, such as "5(1M) set".
    pub text: String,
}
