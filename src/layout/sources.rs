//! Makes a guide of the geometry that a scheme file brings.

use super::guide::{Following, Guide, Shapes, drawn_hand};
use super::network::Network;
use super::path::{SAME, moved, near, segments, shape_segments};
use crate::geometry::{Point, point};
use crate::scheme::{Scheme, Unit, UnitKind, UnitShape};

/// More track than this, in levels, is no drawing of ours.
const LONGEST_DRAWING: f64 = 2e6;

fn length(shape: &UnitShape) -> f64 {
    shape_segments(shape).map(|(a, b)| a.distance(b)).sum()
}

/// Whether a set of points is drawn against its stated hand.
pub fn has_wrong_hand(unit: &Unit, shape: &UnitShape) -> bool {
    matches!(unit.kind, UnitKind::Points { hand: Some(hand) } if drawn_hand(shape) != Some(hand))
}

/// The saved shapes that still fit: the layout may have been edited since it was drawn.
pub fn fitting(scheme: &Scheme) -> Shapes {
    let total: f64 = scheme
        .units
        .values()
        .filter_map(|unit| unit.shape.as_ref())
        .map(length)
        .sum();
    let mut shapes = scheme.units.map(|unit| {
        let shape = unit.shape.as_ref().filter(|_| total <= LONGEST_DRAWING)?;
        let whole = shape
            .legs
            .iter()
            .all(|leg| segments(leg).next().is_some() && near(leg[0], shape.centre));
        (whole && !has_wrong_hand(unit, shape)).then(|| shape.clone())
    });
    for joint in scheme.joints.values() {
        let ends = joint
            .legs
            .iter()
            .filter_map(|&(unit, leg)| Some((unit, *shapes[unit].as_ref()?.legs[leg].last()?)));
        if let [(a, at), (b, other)] = ends.collect::<Vec<_>>()[..]
            && !near(at, other)
        {
            let firmness = |unit| {
                (
                    scheme.units[unit].pinned,
                    scheme.units[unit].kind != UnitKind::Track,
                )
            };
            shapes[if firmness(a) < firmness(b) { a } else { b }] = None;
        }
    }
    shapes
}

/// Another tool's shapes, turned to lie along the page and scaled to about our size.
pub fn imported(scheme: &Scheme) -> Guide {
    let shapes = scheme
        .units
        .map(|unit| unit.shape.clone().filter(|shape| length(shape).is_finite()));
    let drawn = shapes.values().flatten();
    let scale = 2.0 * drawn.clone().count() as f64
        / drawn
            .clone()
            .map(raw_length)
            .sum::<f64>()
            .max(f64::MIN_POSITIVE);
    let along = main_direction(drawn);
    let corner = shapes
        .values()
        .flatten()
        .next()
        .map_or(Point::default(), |shape| shape.centre);
    let turned = |at: Point| {
        point((at - corner).dot(along), -(at - corner).dot(along.left())) * scale.min(1e12)
    };
    let shapes = shapes.map(|shape| shape.as_ref().map(|shape| moved(shape, turned)));
    Guide {
        to_scale: false,
        ..Guide::new(shapes, Following::Arrangement)
    }
}

/// The steps of a shape at any scale, however short.
fn steps(shape: &UnitShape) -> impl Iterator<Item = Point> {
    shape
        .legs
        .iter()
        .flat_map(|leg| leg.windows(2))
        .map(|pair| pair[1] - pair[0])
}

fn raw_length(shape: &UnitShape) -> f64 {
    steps(shape).map(Point::length).sum()
}

/// Rightwards for a schematic drawing; for a map, the way that most of its track runs.
fn main_direction<'a>(shapes: impl Iterator<Item = &'a UnitShape>) -> Point {
    let (mut level, mut total, mut doubled) = (0.0, 0.0, Point::default());
    for step in shapes.flat_map(steps).filter(|step| step.length() > 0.0) {
        total += step.length();
        level += if step.y.abs() <= SAME * step.x.abs() {
            step.length()
        } else {
            0.0
        };
        // Doubling the angle makes opposite directions add up.
        doubled = doubled
            + point(step.x * step.x - step.y * step.y, 2.0 * step.x * step.y)
                * (1.0 / step.length());
    }
    let angle = if level >= 0.3 * total {
        0.0
    } else {
        doubled.y.atan2(doubled.x) / 2.0
    };
    point(angle.cos(), angle.sin())
}

/// The share of a part's units that the guide has a shape with any extent for.
pub fn coverage(guide: &Guide, network: &Network) -> f64 {
    let drawn = network.units.iter().filter(|&&unit| {
        guide.shapes[unit]
            .as_ref()
            .is_some_and(|shape| length(shape) > 0.0)
    });
    drawn.count() as f64 / network.units.len() as f64
}
