//! The guide from another tool's drawing, which may be at any scale and any angle.

use super::{Fidelity, Guide};
use crate::geometry::polyline::SAME;
use crate::geometry::{Point, point};
use crate::layout::shape::{moved, track_length};
use crate::scheme::{Scheme, Unit, UnitShape};

/// The length, in levels, to which the average unit is scaled.
const TYPICAL_UNIT: f64 = 2.0;
/// Keeps coordinates finite when a drawing has next to no extent.
const LARGEST_SCALE: f64 = 1e12;
/// A drawing with this share of its track level is a schematic, and is not turned.
const LEVEL_IN_A_SCHEMATIC: f64 = 0.3;

impl Guide {
    /// Another tool's shapes, turned to lie along the page and scaled to about our size.
    pub fn imported(scheme: &Scheme) -> Self {
        let drawn: Vec<_> = scheme.units.values().filter_map(finite_shape).collect();
        let origin = drawn.first().map_or(Point::default(), |shape| shape.centre);
        let along = main_direction(&drawn);
        let scale = scale_to_our_size(&drawn);

        let plan_from_drawing = |at: Point| {
            let offset = at - origin;
            point(offset.dot(along), -offset.dot(along.left())) * scale
        };
        let shapes = scheme
            .units
            .map(|unit| Some(moved(finite_shape(unit)?, plan_from_drawing)));

        Self {
            to_scale: false,
            ..Self::new(shapes, Fidelity::Arrangement)
        }
    }
}

fn finite_shape(unit: &Unit) -> Option<&UnitShape> {
    let shape = unit.shape.as_ref()?;
    track_length(shape).is_finite().then_some(shape)
}

/// The steps along a shape's legs. None is too short to count, since the scale is not yet known.
fn steps(shape: &UnitShape) -> impl Iterator<Item = Point> {
    let pairs = shape.legs.iter().flat_map(|leg| leg.windows(2));
    pairs.map(|pair| pair[1] - pair[0])
}

fn scale_to_our_size(shapes: &[&UnitShape]) -> f64 {
    let length = |shape: &&UnitShape| steps(shape).map(Point::length).sum::<f64>();
    let drawn: f64 = shapes.iter().map(length).sum();
    let wanted = TYPICAL_UNIT * shapes.len() as f64;

    (wanted / drawn.max(f64::MIN_POSITIVE)).min(LARGEST_SCALE)
}

/// Rightwards for a schematic drawing; for a map, the way that most of its track runs.
fn main_direction(shapes: &[&UnitShape]) -> Point {
    let mut total_length = 0.0;
    let mut level_length = 0.0;
    let mut doubled_sum = Point::default();

    let all_steps = shapes.iter().flat_map(|shape| steps(shape));
    for step in all_steps.filter(|step| step.length() > 0.0) {
        total_length += step.length();
        if step.y.abs() <= SAME * step.x.abs() {
            level_length += step.length();
        }
        // Doubling the angle makes opposite directions add up.
        doubled_sum = doubled_sum + with_doubled_angle(step);
    }

    if level_length >= LEVEL_IN_A_SCHEMATIC * total_length {
        return point(1.0, 0.0);
    }
    let angle = doubled_sum.y.atan2(doubled_sum.x) / 2.0;
    point(angle.cos(), angle.sin())
}

/// The step of the same length at twice the angle to the x axis.
fn with_doubled_angle(step: Point) -> Point {
    let Point { x, y } = step;
    point(x * x - y * y, 2.0 * x * y) * (1.0 / step.length())
}
