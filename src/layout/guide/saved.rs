//! The guide from a drawing that was saved in the scheme file.

use super::{Fidelity, Guide};
use crate::geometry::Point;
use crate::geometry::polyline::{near, straights};
use crate::layout::shape::{is_drawn_against_its_hand, track_length};
use crate::scheme::{IdVec, Leg, Scheme, Unit, UnitId, UnitKind, UnitShape};

/// More track than this, in levels, is no drawing of ours.
const LONGEST_DRAWING: f64 = 2e6;

impl Guide {
    /// The saved shapes that still fit: the layout may have been edited since it was drawn.
    pub fn saved(scheme: &Scheme) -> Self {
        let saved = scheme.units.values().filter_map(|unit| unit.shape.as_ref());
        let total_length: f64 = saved.map(track_length).sum();

        let mut shapes = if total_length <= LONGEST_DRAWING {
            scheme.units.map(sound_shape)
        } else {
            scheme.units.map(|_| None)
        };
        drop_shapes_that_miss_their_joints(scheme, &mut shapes);

        Self::new(shapes, Fidelity::Places)
    }
}

/// A unit's shape, if every leg leads away from its centre and it has the stated hand.
fn sound_shape(unit: &Unit) -> Option<UnitShape> {
    let shape = unit.shape.as_ref()?;
    let leaves_centre =
        |leg: &Vec<Point>| straights(leg).next().is_some() && near(leg[0], shape.centre);

    let is_sound = shape.legs.iter().all(leaves_centre) && !is_drawn_against_its_hand(unit);
    is_sound.then(|| shape.clone())
}

/// Where two shapes disagree about their joint, one goes. A pin stays first, and then a junction.
fn drop_shapes_that_miss_their_joints(
    scheme: &Scheme,
    shapes: &mut IdVec<UnitId, Option<UnitShape>>,
) {
    let firmness = |unit: UnitId| {
        let unit = &scheme.units[unit];
        (unit.pinned, unit.kind != UnitKind::Track)
    };

    for joint in scheme.joints.values() {
        if let [(first, first_leg), (second, second_leg)] = joint.legs[..]
            && let Some(first_end) = end_of_leg(&shapes[first], first_leg)
            && let Some(second_end) = end_of_leg(&shapes[second], second_leg)
            && !near(first_end, second_end)
        {
            if firmness(first) < firmness(second) {
                shapes[first] = None;
            } else {
                shapes[second] = None;
            }
        }
    }
}

fn end_of_leg(shape: &Option<UnitShape>, leg: Leg) -> Option<Point> {
    shape.as_ref()?.legs[leg].last().copied()
}
