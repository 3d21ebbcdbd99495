//! One rule about the distance between two stops.

use crate::layout::guide::Hold;

/// The stop `to` should lie `wanted` ticks to the right of `from`, and must lie `least`.
#[derive(Clone, Copy)]
pub struct SpacingRule {
    pub from: usize,
    pub to: usize,
    pub wanted: i64,
    pub least: i64,
    pub reason: SpacingReason,
}

/// Why one stop must lie to the right of another.
#[derive(Clone, Copy, PartialEq)]
pub enum SpacingReason {
    /// A diagonal joins them, so their distance is exact.
    Diagonal,
    /// A span with level line joins them.
    Track,
    /// They follow one another in some row.
    Clearance,
    /// One of them is the origin, and earlier geometry holds the other.
    Held(Hold),
}

impl SpacingRule {
    pub(super) fn held(from: usize, to: usize, distance: i64, hold: Hold) -> Self {
        Self {
            from,
            to,
            wanted: distance,
            least: distance,
            reason: SpacingReason::Held(hold),
        }
    }

    /// The rule that the stops lie no farther apart than this one has them.
    pub(super) fn reversed(self) -> Self {
        Self {
            from: self.to,
            to: self.from,
            wanted: -self.wanted,
            least: -self.least,
            reason: self.reason,
        }
    }
}
