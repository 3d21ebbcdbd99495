//! Keeps apart the things that share a level. The sweep meets them from left to right, so each row
//! need only remember its last.

use super::rule::{SpacingReason, SpacingRule};
use crate::layout::graph::{PageSide, TICKS};

/// The gap that two things in a row should have, and the gap that they must.
const CLEARANCE: i64 = TICKS * 9 / 10;
const LEAST_CLEARANCE: i64 = TICKS / 2;

/// A row for each level.
#[derive(Default)]
pub struct LevelRows {
    /// The rightmost thing in each so far.
    last_marks: Vec<Option<RowMark>>,
    /// The height of the top line.
    top: i32,
    pub boundaries_shut_in: f32,
    pub nested_turns: usize,
}

/// Something in a row: a stop, or a place where one of its slopes reaches the row.
#[derive(Clone, Copy, Default)]
pub struct RowMark {
    pub stop: usize,
    /// How far to the right of the stop it lies.
    pub offset: i64,
    /// The room that it wants beyond the usual clearance.
    pub margin: i64,
    /// The room that it must have beyond the least clearance.
    pub bulge: i64,
    /// For a boundary, how much it matters that its row is free on the outer side.
    pub openness: f32,
    /// For a turn, the side of its lines on which it lies.
    pub turn: Option<PageSide>,
}

impl RowMark {
    /// The mark `half_levels` up or down a slope that runs `run` ticks for each.
    #[inline]
    pub fn shifted(self, run: i64, half_levels: i32) -> Self {
        Self {
            offset: run * i64::from(half_levels.abs()),
            ..self
        }
    }
}

impl LevelRows {
    pub fn reset(&mut self, top: i32, bottom: i32) {
        let row_count = (bottom - top) as usize / 2 + 1;
        self.last_marks.clear();
        self.last_marks.resize(row_count, None);

        self.top = top;
        self.boundaries_shut_in = 0.0;
        self.nested_turns = 0;
    }

    /// Makes the last thing in a row reach as far as `mark`.
    #[inline]
    pub fn extend(&mut self, height: i32, mark: RowMark) {
        *self.row(height) = Some(mark);
    }

    /// Puts something new in a row, with a rule that keeps it clear of the thing before.
    #[inline]
    pub fn put(&mut self, height: i32, mark: RowMark, rules: &mut Vec<SpacingRule>) {
        let Some(last) = self.row(height).replace(mark) else {
            return;
        };
        if last.stop == mark.stop {
            return;
        }

        self.boundaries_shut_in += last.openness + mark.openness;
        if mark.turn.is_some() && mark.turn == last.turn {
            self.nested_turns += 1;
        }

        let touching = last.offset - mark.offset + last.bulge + mark.bulge;
        rules.push(SpacingRule {
            from: last.stop,
            to: mark.stop,
            wanted: touching + CLEARANCE + last.margin + mark.margin,
            least: touching + LEAST_CLEARANCE,
            reason: SpacingReason::Clearance,
        });
    }

    /// Puts a slope in the rows strictly between the height of its stop and its `far` end. It runs
    /// `run` ticks for each half level.
    #[inline]
    pub fn put_between(
        &mut self,
        stop_height: i32,
        far: i32,
        run: i64,
        mark: RowMark,
        rules: &mut Vec<SpacingRule>,
    ) {
        // Rows have even heights, and this is the first below the slope's upper end.
        let mut height = (stop_height.min(far) + 2) & !1;
        while height < stop_height.max(far) {
            self.put(height, mark.shifted(run, height - stop_height), rules);
            height += 2;
        }
    }

    #[inline]
    fn row(&mut self, height: i32) -> &mut Option<RowMark> {
        &mut self.last_marks[(height - self.top) as usize / 2]
    }
}
