//! What a check consists of.

use crate::interlocking::departures::Departures;
use crate::interlocking::meeting::Meeting;
use crate::scheme::{Lie, Passage, RouteId, Scheme, UnitId};

/// All that tells one check from another.
pub struct Definition {
    /// Its name on the command line and in JSON.
    pub word: &'static str,
    /// What its violation means, in signalling language.
    pub meaning: &'static str,
    /// One or two: the model has no more.
    pub trains: usize,
    pub following: Following,
    /// What violates it while a train is on a given way through one circuit.
    pub hazards: fn(&Scheme, &Departures, &[Passage]) -> Vec<Hazard>,
}

/// The second half of a violation. The first half is always a train on a segment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hazard {
    /// These points do not lie as the train needs.
    WrongLie { points: UnitId, needed: Lie },
    /// This route is set against the train.
    OpposingRoute(RouteId),
    /// Another train meets it in this way.
    OtherTrain(Meeting),
}

/// Whether a model keeps a train from following another onto its track.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Following {
    /// Tracks clear are obeyed.
    Prevented,
    /// Tracks clear are ignored, so that they cannot hide a gap in the locking. Two trains may then
    /// share a segment, which is no fault.
    Allowed,
}
