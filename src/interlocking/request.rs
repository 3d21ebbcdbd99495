//! What the signaller can ask of the interlocking.

use crate::scheme::{Lie, RouteId, SignalId, UnitId};

/// One request. Its effect, if it is granted, is in the next state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Request {
    SetRoute(RouteId),
    /// Unset every route from this signal.
    Cancel(SignalId),
    MovePoints(UnitId, Lie),
}
