//! The signalling equipment along the track: track circuits and signals.

use super::ids::{JointId, UnitId};
use super::names::Name;

/// A track circuit: the units that read occupied together.
#[derive(Clone, Debug, PartialEq)]
pub struct Circuit {
    pub name: Name,
    pub units: Vec<UnitId>,
}

/// A signal at a joint.
#[derive(Clone, Debug, PartialEq)]
pub struct Signal {
    pub name: Name,
    pub at: JointId,
    /// The unit that a train enters on passing it; `None` at an end, facing out of the layout.
    pub into: Option<UnitId>,
    pub kind: SignalKind,
}

/// What authority a signal gives.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum SignalKind {
    #[default]
    Main,
    Shunt,
    /// It only warns of another signal, and starts no route.
    Distant,
}
