//! What one edge of the flow graph asks of the drawing: its share of its chain's room, in the whole
//! numbers that the solver works with.

use super::room::{ChainRoom, PieceRoom};
use super::sides::{LeftRight, PageSide};
use std::f64::consts::FRAC_1_SQRT_2;

/// Horizontal distances are whole numbers of ticks, this many to the gap between lines.
pub const TICKS: i64 = 1000;
/// How much is cut off each corner where a line turns back, in levels.
pub const CHAMFER: f64 = 0.3;

/// The length of diagonal that a signal takes up, and that a turn does.
const SIGNAL_ON_DIAGONAL: f64 = 0.5;
const TURN_ON_DIAGONAL: f64 = 0.25;
/// The length of a diagonal that climbs half a level.
const HALF_LEVEL_OF_DIAGONAL: f64 = FRAC_1_SQRT_2;

/// A wanted length in ticks, rounded up to a tidy figure.
pub fn ticks_for(length: f64) -> i64 {
    const STEPS_PER_LEVEL: i64 = 20;

    // The noise of arithmetic must not push a length up a whole step.
    let steps = (length * STEPS_PER_LEVEL as f64 - 1e-6).ceil() as i64;
    steps * (TICKS / STEPS_PER_LEVEL)
}

/// Lengths are in ticks.
#[derive(Clone, Copy)]
pub struct EdgeNeeds {
    /// The level line that its tracks want, and the least that they can do with.
    pub tracks_wanted: i64,
    pub tracks_least: i64,
    /// More level line at each end.
    pub legs: LeftRight<LegNeeds>,
    /// The half levels that it must climb if it is one diagonal.
    pub rise: i32,
    pub signals: usize,
    /// The width of its widest circuit label.
    pub label: i64,
}

/// The level line, in ticks, that an edge wants for the leg of the vertex at one end.
#[derive(Clone, Copy)]
pub struct LegNeeds {
    pub if_level: i64,
    pub if_sloping: i64,
}

impl EdgeNeeds {
    /// The needs of the edge that comes after `step` of its chain's `turns`, where the chain runs
    /// towards `heading`.
    pub fn new(room: &ChainRoom, step: usize, turns: usize, heading: PageSide) -> Self {
        let [first_leg, tracks @ .., last_leg] = &room.pieces[..] else {
            unreachable!("a chain has a piece at each end");
        };
        let start = match step {
            0 => EdgeEnd::leg(first_leg, room.has_signal_at_first_joint()),
            _ => EdgeEnd::turn(),
        };
        let end = match turns - step {
            0 => EdgeEnd::leg(last_leg, room.has_signal_at_last_joint()),
            _ => EdgeEnd::turn(),
        };

        let share = share_of_tracks(step, turns);
        let wanted = tracks.iter().map(|track| track.wanted).sum::<f64>() * share;
        let least = tracks.iter().map(|track| track.least).sum::<f64>() * share;
        let label = tracks.iter().map(|track| track.label).fold(0.0, f64::max);

        let signals = room.signals.iter().sum();
        let for_signals = SIGNAL_ON_DIAGONAL * signals as f64 / (turns + 1) as f64;
        let diagonal = least + for_signals + (start.on_diagonal + end.on_diagonal);

        Self {
            tracks_wanted: ticks_for(wanted),
            tracks_least: ticks_for(least),
            legs: LeftRight::running(heading, start.level_line, end.level_line),
            rise: (diagonal / HALF_LEVEL_OF_DIAGONAL).ceil() as i32,
            signals,
            label: ticks_for(label),
        }
    }

    /// Whether it fits on one diagonal between neighbouring levels.
    pub fn fits_a_crossover(&self) -> bool {
        self.rise <= 2
    }
}

/// The share of a chain's tracks that lies on the edge after `step` of its `turns`.
fn share_of_tracks(step: usize, turns: usize) -> f64 {
    match (turns, step) {
        (0, _) => 1.0,
        // An oval's tracks lie mostly on the side opposite its junctions.
        (2, 0 | 2) => 0.25,
        _ => 0.5,
    }
}

/// What the leg or turn at one end of an edge adds to its needs.
struct EdgeEnd {
    level_line: LegNeeds,
    /// Its length, in levels, if the edge is one diagonal.
    on_diagonal: f64,
}

impl EdgeEnd {
    fn leg(room: &PieceRoom, has_signal: bool) -> Self {
        // A sloping leg ends on its slope, unless a signal needs its joint on level line.
        let after_slope = if has_signal {
            room.wanted_after_slope()
        } else {
            0.0
        };

        Self {
            level_line: LegNeeds {
                if_level: ticks_for(room.wanted),
                if_sloping: ticks_for(after_slope),
            },
            on_diagonal: room.least,
        }
    }

    fn turn() -> Self {
        Self {
            level_line: LegNeeds {
                if_level: ticks_for(CHAMFER),
                if_sloping: ticks_for(CHAMFER),
            },
            on_diagonal: TURN_ON_DIAGONAL,
        }
    }
}
