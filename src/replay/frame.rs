//! The railway at one step of a trace. Whatever the trace does not state is unknown.

use crate::interlocking::Request;
use crate::scheme::{CircuitId, IdVec, Lie, Passage, RouteId, Scheme, SignalId, Thing, UnitId};

/// An index into a trace's states, from 0. People and JSON count from 1.
pub type Step = usize;

/// An index into a replay's trains.
pub type TrainIndex = usize;

/// What a track circuit reads.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Occupancy {
    #[default]
    Unknown,
    Clear,
    Occupied,
}

/// The detected position of points; never the commanded one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum PointsState {
    #[default]
    Unknown,
    Lying(Lie),
    Moving,
}

impl PointsState {
    pub fn word(self) -> &'static str {
        match self {
            Self::Unknown => "unknown",
            Self::Lying(lie) => lie.word(),
            Self::Moving => "moving",
        }
    }
}

/// Whether a route is set.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum RouteState {
    #[default]
    Unknown,
    Unset,
    Set,
}

/// What a signal shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Aspect {
    #[default]
    Unknown,
    Stop,
    Proceed,
}

/// A train on the layout.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Train {
    pub index: TrainIndex,
    pub name: String,
    /// The circuit under its front.
    pub circuit: CircuitId,
    /// The step at which it came onto this way.
    pub arrived: Step,
    /// Its way through the circuit; empty where the trace does not establish one.
    pub passages: Vec<Passage>,
    /// Whether the trace establishes that it runs along `passages` and not against them.
    pub direction_known: bool,
    pub route: Option<RouteId>,
    /// The part of its route still in front of it.
    pub ahead: Vec<Passage>,
}

/// What kind of harm a fault is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FaultKind {
    Derailment,
    /// A train forced trailing points that lay against it.
    RunThrough,
    Collision,
    /// A route is set against a train.
    OpposingRoute,
    /// The trace's own property fails, and it is none of the above.
    Property,
}

impl FaultKind {
    /// Its name in JSON.
    pub fn word(self) -> &'static str {
        match self {
            Self::Derailment => "derailment",
            Self::RunThrough => "run-through",
            Self::Collision => "collision",
            Self::OpposingRoute => "opposing-route",
            Self::Property => "property",
        }
    }
}

/// A violation of the trace's own property.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub kind: FaultKind,
    /// Where it is, if the trace establishes that.
    pub circuit: Option<CircuitId>,
    pub points: Option<UnitId>,
    pub trains: Vec<TrainIndex>,
    /// The opposing route, for that kind.
    pub route: Option<RouteId>,
    /// One plain sentence, without a full stop.
    pub text: String,
}

impl Fault {
    /// What it is tied to on the plan.
    pub fn things(&self) -> impl Iterator<Item = Thing> + use<> {
        let things = [
            self.points.map(Thing::Points),
            self.circuit.map(Thing::Circuit),
            self.route.map(Thing::Route),
        ];
        things.into_iter().flatten()
    }
}

/// Why something in a frame deserves a word, though it is no fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RemarkKind {
    /// Two trains share a segment, which this model allows.
    SharedSegment,
    /// The trace states two things that cannot both hold.
    Contradiction,
}

/// A quiet note on a frame.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remark {
    pub kind: RemarkKind,
    pub about: Thing,
    /// One plain sentence, without a full stop.
    pub text: String,
}

/// The state of the railway at one step.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Frame {
    pub step: Step,
    /// As detected where the trace has detection, and otherwise from where its trains stand.
    pub circuits: IdVec<CircuitId, Occupancy>,
    /// Always unknown for units that have no lie.
    pub points: IdVec<UnitId, PointsState>,
    /// The lie that points are being driven to, where the trace states commands.
    pub commanded: Vec<(UnitId, Lie)>,
    pub routes: IdVec<RouteId, RouteState>,
    pub signals: IdVec<SignalId, Aspect>,
    /// Only the trains that are on the layout.
    pub trains: Vec<Train>,
    /// What the signaller asks for here. If it is granted, that shows in the next frame.
    pub request: Option<Request>,
    pub faults: Vec<Fault>,
    pub remarks: Vec<Remark>,
}

impl Frame {
    /// A frame in which nothing is known: the plan alone.
    pub fn unknown(scheme: &Scheme, step: Step) -> Self {
        Self {
            step,
            circuits: scheme.circuits.map(|_| Occupancy::Unknown),
            points: scheme.units.map(|_| PointsState::Unknown),
            commanded: Vec::new(),
            routes: scheme.routes.map(|_| RouteState::Unknown),
            signals: scheme.signals.map(|_| Aspect::Unknown),
            trains: Vec::new(),
            request: None,
            faults: Vec::new(),
            remarks: Vec::new(),
        }
    }
}
