//! Keeping only those stated hands that a plan can have.
//!
//! The hands fix the order of the legs round each unit, and so the spaces that the track encloses. On a plan, such a
//! space narrows into the heels of two sets of points, and of one more for each siding that ends inside it. (A
//! reversing loop has one fewer and a triangle one more.) Hands that give a space any other shape force a crossing.

use super::{Junction, Notes};
use crate::scheme::{Hand, Id, IdVec, Leg, Scheme, Unit, UnitId, UnitKind};

/// Units visited, over all trials, in choosing how unknown hands and crossings lie.
const EFFORT: usize = 2_000_000;

/// A unit's legs, clockwise.
type Order = &'static [Leg];

/// Reads the doubtful hands whichever way fits better, then forgets hands that do not fit. The junctions are the
/// scheme's first units.
pub fn settle(scheme: &mut Scheme, junctions: &[Junction], notes: &mut Notes) {
    if !scheme
        .units
        .values()
        .any(|unit| matches!(unit.kind, UnitKind::Points { hand: Some(_) }))
    {
        return;
    }
    let doubtful = junctions
        .iter()
        .enumerate()
        .filter(|(_, junction)| junction.hand_in_doubt);
    let doubtful: Vec<_> = doubtful.map(|(index, _)| UnitId::new(index)).collect();
    let mut spaces = best_spaces(scheme);
    if !doubtful.is_empty() {
        let as_documented = (spaces.sound, crossovers(scheme));
        flip(scheme, &doubtful);
        let flipped = best_spaces(scheme);
        if (flipped.sound, crossovers(scheme)) > as_documented {
            spaces = flipped;
        } else {
            flip(scheme, &doubtful);
        }
    }
    if spaces.sound + scheme.units.len() >= scheme.graph.edge_count() + scheme.parts() {
        return;
    }
    for id in scheme.units.ids().filter(|&id| !spaces.beside_sound[id]) {
        let unit = &mut scheme.units[id];
        if let UnitKind::Points {
            hand: hand @ Some(_),
        } = &mut unit.kind
        {
            *hand = None;
            let message = "the stated hands do not fit one flat plan, so the hands of these points are left open";
            notes.add(message, &unit.name, junctions[id.index()].identity.line);
        }
    }
}

fn flip(scheme: &mut Scheme, units: &[UnitId]) {
    for &unit in units {
        if let UnitKind::Points { hand: Some(hand) } = &mut scheme.units[unit].kind {
            *hand = if *hand == Hand::Left {
                Hand::Right
            } else {
                Hand::Left
            };
        }
    }
}

/// How many points are joined, reverse leg to reverse leg, to points of the same hand, as in a crossover.
fn crossovers(scheme: &Scheme) -> usize {
    let joined_to_its_like = |&points: &UnitId| {
        let plain = |&(unit, _): &(UnitId, Leg)| scheme.units[unit].kind == UnitKind::Track;
        let mut onward = std::iter::successors(scheme.across(points, 2), |&(unit, leg)| {
            plain(&(unit, leg)).then(|| scheme.across(unit, 1 - leg))?
        });
        let met = onward.find(|step| !plain(step));
        met.is_some_and(|(unit, leg)| {
            leg == 2 && scheme.units[unit].kind == scheme.units[points].kind
        })
    };
    scheme.points().filter(joined_to_its_like).count()
}

fn possible_orders(kind: UnitKind) -> &'static [Order] {
    match kind {
        UnitKind::Track => &[&[0, 1]],
        UnitKind::Points {
            hand: Some(Hand::Right),
        } => &[&[0, 1, 2]],
        UnitKind::Points {
            hand: Some(Hand::Left),
        } => &[&[0, 2, 1]],
        UnitKind::Points { hand: None } => &[&[0, 1, 2], &[0, 2, 1]],
        UnitKind::Slip { .. } => &[&[0, 2, 1, 3], &[2, 0, 3, 1]],
        UnitKind::Crossing => &[&[0, 2, 1, 3], &[2, 0, 3, 1], &[0, 3, 1, 2], &[3, 0, 2, 1]],
    }
}

/// Whether the corner after this place in an order is the sharp one between two diverging legs.
fn is_heel(order: Order, place: usize) -> bool {
    matches!((order.len(), place), (3, 1) | (4, 0 | 2))
}

struct Spaces {
    /// How many have a shape that a plan can have.
    sound: usize,
    beside_sound: IdVec<UnitId, bool>,
}

/// The spaces, with each unit whose order is open turned whichever way helps.
fn best_spaces(scheme: &Scheme) -> Spaces {
    let mut orders = scheme.units.map(|unit| possible_orders(unit.kind)[0]);
    let mut best = spaces(scheme, &orders);
    let others = |(id, unit): (UnitId, &Unit)| {
        let possible = possible_orders(unit.kind);
        possible
            .iter()
            .filter(move |_| possible.len() > 1)
            .map(move |&order| (id, order))
    };
    let trials = scheme.units.iter().flat_map(others);
    for (unit, order) in trials
        .clone()
        .chain(trials)
        .take(EFFORT / scheme.units.len())
    {
        let before = std::mem::replace(&mut orders[unit], order);
        let tried = spaces(scheme, &orders);
        if tried.sound > best.sound {
            best = tried;
        } else {
            orders[unit] = before;
        }
    }
    best
}

fn spaces(scheme: &Scheme, orders: &IdVec<UnitId, Order>) -> Spaces {
    let mut spaces = Spaces {
        sound: 0,
        beside_sound: scheme.units.map(|_| false),
    };
    let mut walked = scheme.units.map(|_| [false; 4]);
    let mut round = Vec::new();
    for start in scheme
        .units
        .ids()
        .flat_map(|unit| orders[unit].iter().map(move |&leg| (unit, leg)))
    {
        let (mut unit, mut leg) = start;
        let mut heels_less_ends = 0;
        round.clear();
        while !std::mem::replace(&mut walked[unit][leg], true) {
            let beyond = scheme.across(unit, leg);
            (unit, leg) = beyond.unwrap_or((unit, leg));
            let order = orders[unit];
            let place = order
                .iter()
                .position(|&other| other == leg)
                .expect("an order has every leg");
            heels_less_ends += i32::from(is_heel(order, place)) - i32::from(beyond.is_none());
            leg = order[(place + 1) % order.len()];
            round.push(unit);
        }
        if (1..=3).contains(&heels_less_ends) {
            spaces.sound += 1;
            round
                .iter()
                .for_each(|&unit| spaces.beside_sound[unit] = true);
        }
    }
    spaces
}
