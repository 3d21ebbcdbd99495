//! The straight stretches of some track, and the places beside them where a label could stand.

use crate::geometry::polyline::{Straight, near};
use crate::geometry::{Point, Rect, point};
use crate::layout::plan::{LABEL_HEIGHT, LINE_CLEARANCE};
use crate::layout::shape::shape_segments;
use crate::scheme::{IdVec, UnitId, UnitShape};

/// Only this many of the best straights are tried.
const MOST_STRAIGHTS: usize = 8;
/// For a label, a slope is worth this share of level line of the same length.
const SLOPE_WORTH: f64 = 0.2;

/// The places tried along a straight lie this far apart, with this many on each side of the best.
const STEP: f64 = 0.05;
const STEPS: i32 = 40;
/// From the middle of the line to a label's edge, and to its corner beside a slope.
const EDGE_GAP: f64 = LINE_CLEARANCE + 0.02;
const CORNER_GAP: f64 = LINE_CLEARANCE + 0.01;
/// A label overhangs its straight unless it ends this far short of the straight's end.
const END_MARGIN: f64 = 0.05;

// What speaks against a place, as a distance from the ideal one.
const BESIDE_A_SLOPE: f64 = 1.3;
const FOR_EACH_UNIT_OF_OVERHANG: f64 = 3.0;

/// Where a label could stand, and what speaks against that.
#[derive(Clone, Copy)]
pub struct LabelPlace {
    pub bounds: Rect,
    pub cost: f64,
}

/// What a label asks of its place.
#[derive(Clone, Copy)]
pub struct LabelRequest {
    pub width: f64,
    /// The point of the track that it would best stand beside.
    pub ideal: Point,
    /// What speaks against standing below level line, rather than above it.
    pub cost_below: f64,
}

/// The straight stretches of some units, each from left to right, and the best for a label first.
/// There is always one, if only of no length.
pub fn straights_of(shapes: &IdVec<UnitId, UnitShape>, units: &[UnitId]) -> Vec<Straight> {
    let segments = units.iter().flat_map(|&unit| shape_segments(&shapes[unit]));
    let mut straights = merged(segments.map(from_left_to_right).collect());

    straights.sort_by(|&a, &b| worth(b).total_cmp(&worth(a)));
    straights.truncate(MOST_STRAIGHTS);

    if straights.is_empty() {
        let centre = shapes[units[0]].centre;
        straights.push(Straight::new(centre, centre));
    }
    straights
}

/// How good a straight is for a label.
pub fn worth(straight: Straight) -> f64 {
    let weight = if straight.is_level() {
        1.0
    } else {
        SLOPE_WORTH
    };
    straight.length() * weight
}

/// Places on both sides of a straight, around its point nearest to the ideal one.
pub fn places_beside(straight: Straight, request: LabelRequest) -> Vec<LabelPlace> {
    let direction = straight.direction();
    let length = straight.length();
    let nearest = (request.ideal - straight.from)
        .dot(direction)
        .clamp(0.0, length);
    let to_centre = offset_of_label(straight, request.width);
    let cost_below = if straight.is_level() {
        request.cost_below
    } else {
        0.0
    };

    let mut places = Vec::new();
    for step in -STEPS..=STEPS {
        let along = nearest + STEP * f64::from(step);
        if !(0.0..=length).contains(&along) {
            continue;
        }

        let misfit = if straight.is_level() {
            let to_nearer_end = along.min(length - along);
            let overhang = (request.width / 2.0 + END_MARGIN - to_nearer_end).max(0.0);
            FOR_EACH_UNIT_OF_OVERHANG * overhang
        } else {
            BESIDE_A_SLOPE
        };
        let on_line = straight.from + direction * along;
        let cost = on_line.distance(request.ideal) + misfit;

        let place = |centre, cost| LabelPlace {
            bounds: Rect::centred(centre, request.width, LABEL_HEIGHT),
            cost,
        };
        places.push(place(on_line + to_centre, cost));
        places.push(place(on_line - to_centre, cost + cost_below));
    }
    places
}

/// From a point of a straight to the centre of a label above it.
fn offset_of_label(straight: Straight, width: f64) -> Point {
    let direction = straight.direction();
    let up = direction.left();

    let is_upright = direction.x.abs() < 0.1;
    if straight.is_level() || is_upright {
        let half_extent = (up.x.abs() * width + up.y.abs() * LABEL_HEIGHT) / 2.0;
        return up * (EDGE_GAP + half_extent);
    }

    // Beside a slope, the box's nearest corner is what the eye ties to the line.
    let corner_to_centre = point(up.x.signum() * width, up.y.signum() * LABEL_HEIGHT) * 0.5;
    up * CORNER_GAP + corner_to_centre
}

fn from_left_to_right(segment: Straight) -> Straight {
    let Straight { from, to } = segment;
    if (from.x, from.y) < (to.x, to.y) {
        segment
    } else {
        Straight::new(to, from)
    }
}

/// Joins the segments that carry straight on from one another.
fn merged(mut segments: Vec<Straight>) -> Vec<Straight> {
    // They come together when sorted by the endless line that they lie on, and then along it.
    segments.sort_by(|&a, &b| {
        endless_line(a)
            .cmp(&endless_line(b))
            .then(a.from.x.total_cmp(&b.from.x))
            .then(a.from.y.total_cmp(&b.from.y))
    });

    let mut straights: Vec<Straight> = Vec::new();
    for segment in segments {
        match straights.last_mut() {
            Some(last) if carries_on(*last, segment) => last.to = segment.to,
            _ => straights.push(segment),
        }
    }
    straights
}

/// The normal and offset of the line through a segment, rounded so that they can be compared.
fn endless_line(segment: Straight) -> [i64; 3] {
    let up = segment.direction().left();
    [up.x, up.y, up.dot(segment.from)].map(|value| (value * 100.0).round() as i64)
}

fn carries_on(first: Straight, second: Straight) -> bool {
    const MOST_KINK: f64 = 1e-3;

    let whole = Straight::new(first.from, second.to);
    near(first.to, second.from) && whole.distance_to(first.to) < MOST_KINK
}
