//! Measuring and moving the shapes of units.

use super::path::tidy;
use crate::geometry::polyline::{SAME, Straight, straights};
use crate::geometry::{Point, Rect};
use crate::scheme::{Hand, Leg, Unit, UnitKind, UnitShape};

/// The legs of a set of points.
pub const TOE: Leg = 0;
pub const NORMAL_LEG: Leg = 1;
pub const REVERSE_LEG: Leg = 2;

/// The straight pieces of all legs.
pub fn shape_segments(shape: &UnitShape) -> impl Iterator<Item = Straight> + Clone {
    shape.legs.iter().flat_map(|leg| straights(leg))
}

/// The length of all legs together.
pub fn track_length(shape: &UnitShape) -> f64 {
    shape_segments(shape).map(Straight::length).sum()
}

pub fn bounds_of<'a>(shapes: impl IntoIterator<Item = &'a UnitShape>) -> Rect {
    let legs = shapes.into_iter().flat_map(|shape| &shape.legs);
    Rect::around(legs.flatten().copied())
}

/// The shape with every point moved.
pub fn moved(shape: &UnitShape, to: impl Fn(Point) -> Point) -> UnitShape {
    let moved_leg = |leg: &Vec<Point>| leg.iter().map(|&at| tidy(to(at))).collect();
    UnitShape {
        centre: tidy(to(shape.centre)),
        legs: shape.legs.iter().map(moved_leg).collect(),
    }
}

/// The direction in which a leg leaves the centre.
pub fn leg_direction(shape: &UnitShape, leg: Leg) -> Option<Point> {
    let first = straights(&shape.legs[leg]).next()?;
    Some(first.direction())
}

/// The hand with which a set of points is drawn.
pub fn drawn_hand(shape: &UnitShape) -> Option<Hand> {
    let normal = leg_direction(shape, NORMAL_LEG)?;
    let reverse = leg_direction(shape, REVERSE_LEG)?;

    let leftwards = normal.left().dot(reverse);
    if leftwards > SAME {
        Some(Hand::Left)
    } else if leftwards < -SAME {
        Some(Hand::Right)
    } else {
        None
    }
}

/// Whether a unit is a set of points whose own shape goes against its stated hand.
pub fn is_drawn_against_its_hand(unit: &Unit) -> bool {
    match (unit.kind, &unit.shape) {
        (UnitKind::Points { hand: Some(hand) }, Some(shape)) => drawn_hand(shape) != Some(hand),
        _ => false,
    }
}
