//! What a scene is drawn from.

use crate::geometry::Point;
use crate::geometry::polyline;
use crate::layout::Plan;
use crate::replay::Frame;
use crate::scheme::{Passage, Scheme, Thing};

/// What to draw.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub scheme: &'a Scheme,
    pub plan: &'a Plan,
    /// `None` for the plan alone.
    pub frame: Option<&'a Frame>,
    /// Picked out with a halo.
    pub marked: &'a [Thing],
    /// Whether pinned units are shown as such.
    pub pins: bool,
}

impl<'a> Subject<'a> {
    /// The plan alone, with nothing picked out.
    pub fn plan(scheme: &'a Scheme, plan: &'a Plan) -> Self {
        Self {
            scheme,
            plan,
            frame: None,
            marked: &[],
            pins: false,
        }
    }

    /// The same plan in the state of a frame.
    pub fn at(self, frame: &'a Frame) -> Self {
        Self {
            frame: Some(frame),
            ..self
        }
    }

    /// The line of a run of passages, in plan units.
    pub(super) fn line_of(self, passages: &[Passage]) -> Vec<Point> {
        let points = passages.iter().flat_map(|passage| {
            // Every leg is stored from the unit's centre outwards.
            let legs = &self.plan.units[passage.unit].legs;
            legs[passage.from].iter().rev().chain(&legs[passage.to])
        });
        polyline::simplified(points.copied())
    }
}
