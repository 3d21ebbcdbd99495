//! Judging a file's own drawing. Some tools write positions that were never meant to be looked at.

use super::notes::Notes;
use crate::diagnostic::Diagnostic;
use crate::geometry::Point;
use crate::scheme::{DrawingSource, Hand, Leg, Passage, Scheme, Unit, UnitId, UnitKind};

/// A drawing may double back at one unit in this many.
const UNITS_PER_FAULT: usize = 100;

/// The cosine of the sharpest turn, about 143°, that is not doubling back.
const SHARPEST_TURN: f64 = -0.8;

/// A distance, or the sine of an angle, below this is none.
const NEGLIGIBLE: f64 = 1e-6;

/// Forgets a drawing whose lines double back, and turns over one whose y axis points up.
pub fn settle(scheme: &mut Scheme, notes: &mut Notes) {
    let units = scheme.units.ids();
    let faults = units.filter(|&unit| doubles_back_at(scheme, unit)).count();

    if faults * UNITS_PER_FAULT > scheme.units.len() {
        forget_drawing(scheme);
        notes.push(Diagnostic::warning(
            "the lines of the file's own drawing double back, so it was not used",
        ));
    } else if is_upside_down(scheme) {
        turn_over(scheme);
    }
}

fn doubles_back_at(scheme: &Scheme, unit: UnitId) -> bool {
    let ways = scheme.units[unit].kind.ways();
    ways.iter().any(|&(from, to, _)| {
        let passage = Passage { unit, from, to };
        doubles_back(scheme, passage) || doubles_back(scheme, passage.reversed())
    })
}

/// Whether a train would turn back on this passage, or on going from it to the next unit.
fn doubles_back(scheme: &Scheme, passage: Passage) -> bool {
    // Each leg is drawn from its unit's centre outwards.
    let mut course: Vec<Point> = Vec::new();
    course.extend(drawn_leg(scheme, passage.unit, passage.from).iter().rev());
    course.extend(drawn_leg(scheme, passage.unit, passage.to));
    if let Some((next, entry)) = scheme.across(passage.unit, passage.to) {
        course.extend(drawn_leg(scheme, next, entry).iter().rev());
    }
    course.dedup_by(|a, b| a.distance(*b) < NEGLIGIBLE);

    course.windows(3).any(|corner| {
        let heading_in = (corner[1] - corner[0]).unit();
        let heading_out = (corner[2] - corner[1]).unit();
        heading_in.dot(heading_out) < SHARPEST_TURN
    })
}

fn drawn_leg(scheme: &Scheme, unit: UnitId, leg: Leg) -> &[Point] {
    match &scheme.units[unit].shape {
        Some(shape) => &shape.legs[leg],
        None => &[],
    }
}

fn forget_drawing(scheme: &mut Scheme) {
    for unit in scheme.units.values_mut() {
        unit.shape = None;
    }
    scheme.drawing = DrawingSource::default();
}

/// Tools differ on which way y runs. Read the wrong way, most points are drawn in mirror image.
fn is_upside_down(scheme: &Scheme) -> bool {
    let mut agreeing = 0;
    let mut mirrored = 0;

    for unit in scheme.units.values() {
        let UnitKind::Points { hand: Some(stated) } = unit.kind else {
            continue;
        };
        match drawn_hand(unit) {
            Some(drawn) if drawn == stated => agreeing += 1,
            Some(_) => mirrored += 1,
            None => {}
        }
    }

    mirrored > agreeing
}

/// `None` for points that are not drawn, or whose two legs leave in line with each other.
fn drawn_hand(points: &Unit) -> Option<Hand> {
    let shape = points.shape.as_ref()?;
    let [_toe, normal, reverse] = &shape.legs[..] else {
        return None;
    };

    let heading = |leg: &[Point]| (leg[1] - shape.centre).unit();
    let leftwards = heading(normal).left().dot(heading(reverse));

    if leftwards > NEGLIGIBLE {
        Some(Hand::Left)
    } else if leftwards < -NEGLIGIBLE {
        Some(Hand::Right)
    } else {
        None
    }
}

fn turn_over(scheme: &mut Scheme) {
    // Plain negation would make a 0 into -0, which would be saved as such.
    let mirror = |at: &mut Point| at.y = 0.0 - at.y;

    for unit in scheme.units.values_mut() {
        let Some(shape) = &mut unit.shape else {
            continue;
        };
        mirror(&mut shape.centre);
        for at in shape.legs.iter_mut().flatten() {
            mirror(at);
        }
    }
}
