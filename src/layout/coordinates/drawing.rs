//! The drawing of one part, before it is set on the page.

use crate::geometry::{Point, Rect};
use crate::layout::shape::{bounds_of, moved};
use crate::scheme::{UnitId, UnitShape};

/// The shapes of one part's units.
#[derive(Clone)]
pub struct PartDrawing {
    pub shapes: Vec<(UnitId, UnitShape)>,
    /// Whether its coordinates come from earlier geometry, so that it should not be moved.
    pub is_anchored: bool,
    pub flyovers: usize,
}

impl PartDrawing {
    pub fn units(&self) -> impl Iterator<Item = UnitId> {
        self.shapes.iter().map(|&(unit, _)| unit)
    }

    pub fn bounds(&self) -> Rect {
        bounds_of(self.shapes.iter().map(|(_, shape)| shape))
    }

    pub fn shift(&mut self, by: Point) {
        for (_, shape) in &mut self.shapes {
            *shape = moved(shape, |at| at + by);
        }
    }
}
