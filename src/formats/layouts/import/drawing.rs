//! Judging a file's own drawing. Some tools write positions that were never meant to be looked at.

use super::Notes;
use crate::diagnostic::Diagnostic;
use crate::geometry::Point;
use crate::scheme::{DrawingSource, Hand, Leg, Passage, Scheme, Unit, UnitKind};

/// A drawing may double back at one unit in this many.
const UNITS_PER_FAULT: usize = 100;

/// Forgets a drawing whose lines double back, and turns over one whose y axis points up.
pub fn settle(scheme: &mut Scheme, notes: &mut Notes) {
    let faults = scheme.units.ids().filter(|&unit| {
        let mut ways = scheme.units[unit]
            .kind
            .ways()
            .iter()
            .map(|&(from, to, _)| Passage { unit, from, to });
        ways.any(|way| doubles_back(scheme, way) || doubles_back(scheme, way.reversed()))
    });
    if faults.count() * UNITS_PER_FAULT > scheme.units.len() {
        scheme.units.values_mut().for_each(|unit| unit.shape = None);
        scheme.drawing = DrawingSource::default();
        return notes.extend([Diagnostic::warning(
            "the lines of the file's own drawing double back, so it was not used",
        )]);
    }
    let agreement: Vec<_> = scheme
        .units
        .values()
        .filter_map(is_drawn_with_its_hand)
        .collect();
    if agreement.iter().filter(|&&agrees| !agrees).count() * 2 > agreement.len() {
        for shape in scheme
            .units
            .values_mut()
            .filter_map(|unit| unit.shape.as_mut())
        {
            shape
                .legs
                .iter_mut()
                .flatten()
                .chain([&mut shape.centre])
                .for_each(|at| at.y = 0.0 - at.y);
        }
    }
}

/// Whether a train would turn well past a right angle on this passage, or on going from it to the next unit.
fn doubles_back(scheme: &Scheme, passage: Passage) -> bool {
    let leg = |unit, leg: Leg| {
        let unit: &Unit = &scheme.units[unit];
        unit.shape
            .iter()
            .flat_map(move |shape| shape.legs[leg].iter().copied())
    };
    let onward = scheme
        .across(passage.unit, passage.to)
        .into_iter()
        .flat_map(|(unit, far)| leg(unit, far).rev());
    let mut course: Vec<_> = leg(passage.unit, passage.from)
        .rev()
        .chain(leg(passage.unit, passage.to))
        .chain(onward)
        .collect();
    course.dedup_by(|a, b| a.distance(*b) < 1e-6);
    course
        .windows(3)
        .any(|at| (at[1] - at[0]).unit().dot((at[2] - at[1]).unit()) < -0.8)
}

fn is_drawn_with_its_hand(unit: &Unit) -> Option<bool> {
    let (UnitKind::Points { hand: Some(hand) }, Some(shape)) = (unit.kind, &unit.shape) else {
        return None;
    };
    let heading = |leg: Leg| -> Point { (shape.legs[leg][1] - shape.centre).unit() };
    let leftwards = heading(1).left().dot(heading(2));
    (leftwards.abs() > 1e-6).then_some((leftwards > 0.0) == (hand == Hand::Left))
}
