//! Keeping only those stated hands that a flat plan can have.

use super::network::LineJunction;
use super::notes::Notes;
use super::spaces::EnclosedSpaces;
use crate::scheme::{Hand, Id, Leg, Scheme, UnitId, UnitKind};

const REVERSE_LEG: Leg = 2;

/// Reads the doubtful hands whichever way fits better, then forgets the hands that do not fit.
///
/// The junctions are the scheme's first units.
pub fn settle(scheme: &mut Scheme, junctions: &[LineJunction], notes: &mut Notes) {
    if !scheme.units.values().any(|unit| has_hand(unit.kind)) {
        return;
    }

    let spaces = choose_reading(scheme, junctions);
    if spaces.make_a_flat_plan(scheme) {
        return;
    }

    for id in scheme.units.ids() {
        let unit = &mut scheme.units[id];
        if has_hand(unit.kind) && !spaces.borders_a_sound_one[id] {
            unit.kind = UnitKind::Points { hand: None };

            let message = "the stated hands do not fit one flat plan, so the hands of these \
                           points are left open";
            notes.add(message, &unit.name, junctions[id.index()].identity.line);
        }
    }
}

fn has_hand(kind: UnitKind) -> bool {
    matches!(kind, UnitKind::Points { hand: Some(_) })
}

/// An author keeps to one convention, so the doubtful hands are all flipped or all left alone.
fn choose_reading(scheme: &mut Scheme, junctions: &[LineJunction]) -> EnclosedSpaces {
    let as_stated = EnclosedSpaces::at_best(scheme);
    if !junctions.iter().any(|junction| junction.hand_in_doubt) {
        return as_stated;
    }
    let fit_as_stated = (as_stated.sound_count, crossover_points(scheme));

    flip_doubtful(scheme, junctions);
    let flipped = EnclosedSpaces::at_best(scheme);
    let fit_flipped = (flipped.sound_count, crossover_points(scheme));
    if fit_flipped > fit_as_stated {
        return flipped;
    }

    flip_doubtful(scheme, junctions);
    as_stated
}

fn flip_doubtful(scheme: &mut Scheme, junctions: &[LineJunction]) {
    for (index, junction) in junctions.iter().enumerate() {
        if junction.hand_in_doubt
            && let UnitKind::Points { hand } = &mut scheme.units[UnitId::new(index)].kind
        {
            *hand = hand.map(Hand::opposite);
        }
    }
}

/// How many points look like one end of a crossover, whose two ends have the same hand.
///
/// A lone crossover encloses no space, so this is all that tells the two readings apart there.
fn crossover_points(scheme: &Scheme) -> usize {
    let is_in_crossover = |&points: &UnitId| match next_junction(scheme, points, REVERSE_LEG) {
        Some((other, REVERSE_LEG)) => scheme.units[other].kind == scheme.units[points].kind,
        _ => false,
    };
    scheme.points().filter(is_in_crossover).count()
}

/// The junction, and the leg of it, that the plain track from this leg leads to.
fn next_junction(scheme: &Scheme, from: UnitId, leg: Leg) -> Option<(UnitId, Leg)> {
    let (mut unit, mut entry) = scheme.across(from, leg)?;
    while scheme.units[unit].kind == UnitKind::Track {
        let far_end = 1 - entry;
        (unit, entry) = scheme.across(unit, far_end)?;
    }
    Some((unit, entry))
}
