//! Testing hands by the shapes of the spaces that the track encloses.
//!
//! The hands fix the order of the legs round each unit, and so the faces of the graph. On a plan,
//! such a space narrows into the heels of two sets of points, and of one more for each siding that
//! ends inside it. (A reversing loop has one fewer and a triangle one more.) Hands that give a
//! space any other shape force a crossing.

use crate::scheme::{Hand, IdVec, Leg, Scheme, UnitId, UnitKind};
use std::ops::RangeInclusive;

/// Units visited, over all trials, in choosing how unknown hands and crossings lie.
const MOST_VISITS: usize = 2_000_000;

/// Turning one unit may help only once a later one has been turned, so each is tried again.
const ROUNDS_OF_TRIALS: usize = 2;

/// Heels less siding ends in a space that a plan can have: from a reversing loop to a triangle.
const SOUND_HEELS: RangeInclusive<i32> = 1..=3;

/// A unit's legs, clockwise.
type LegOrder = &'static [Leg];

/// What one order of the legs round each unit makes of the spaces.
pub struct EnclosedSpaces {
    /// How many have a shape that a plan can have.
    pub sound_count: usize,
    pub borders_a_sound_one: IdVec<UnitId, bool>,
}

impl EnclosedSpaces {
    /// The spaces, with each unit whose order is open turned whichever way helps.
    pub fn at_best(scheme: &Scheme) -> Self {
        let mut orders = scheme.units.map(|unit| possible_orders(unit.kind)[0]);
        let mut best = Self::with_orders(scheme, &orders);

        let choices = open_choices(scheme);
        let trials = std::iter::repeat_n(&choices, ROUNDS_OF_TRIALS).flatten();
        for &(unit, order) in trials.take(MOST_VISITS / scheme.units.len()) {
            let before = std::mem::replace(&mut orders[unit], order);
            let tried = Self::with_orders(scheme, &orders);
            if tried.sound_count > best.sound_count {
                best = tried;
            } else {
                orders[unit] = before;
            }
        }

        best
    }

    /// By Euler's formula, a flat plan encloses as many spaces as edges − units + parts.
    pub fn make_a_flat_plan(&self, scheme: &Scheme) -> bool {
        self.sound_count + scheme.units.len() >= scheme.graph.edge_count() + scheme.parts()
    }

    fn with_orders(scheme: &Scheme, orders: &IdVec<UnitId, LegOrder>) -> Self {
        let mut spaces = Self {
            sound_count: 0,
            borders_a_sound_one: scheme.units.map(|_| false),
        };
        let mut walk = BorderWalk {
            scheme,
            orders,
            walked: scheme.units.map(|_| [false; 4]),
            border: Vec::new(),
        };

        for (unit, order) in orders.iter() {
            for &leg in *order {
                let heels_less_ends = walk.round_space(unit, leg);
                if SOUND_HEELS.contains(&heels_less_ends) {
                    spaces.add_sound(&walk.border);
                }
            }
        }

        spaces
    }

    fn add_sound(&mut self, border: &[UnitId]) {
        self.sound_count += 1;
        for &unit in border {
            self.borders_a_sound_one[unit] = true;
        }
    }
}

/// Goes round spaces by leaving each unit on the next leg clockwise.
struct BorderWalk<'a> {
    scheme: &'a Scheme,
    orders: &'a IdVec<UnitId, LegOrder>,
    /// The legs by which some walk has left each unit.
    walked: IdVec<UnitId, [bool; 4]>,
    /// The units round the latest space.
    border: Vec<UnitId>,
}

impl BorderWalk<'_> {
    /// The heels less the ends of the space beside a leg; 0 if it has been gone round already.
    fn round_space(&mut self, mut unit: UnitId, mut leg: Leg) -> i32 {
        let mut heels_less_ends = 0;
        self.border.clear();

        while !self.walked[unit][leg] {
            self.walked[unit][leg] = true;

            // At an end of the layout, the walk comes back along the other side of the same leg.
            match self.scheme.across(unit, leg) {
                Some(beyond) => (unit, leg) = beyond,
                None => heels_less_ends -= 1,
            }
            self.border.push(unit);

            let order = self.orders[unit];
            let place = order.iter().position(|&other| other == leg);
            let place = place.expect("an order has every leg");
            if is_heel(order, place) {
                heels_less_ends += 1;
            }
            leg = order[(place + 1) % order.len()];
        }

        heels_less_ends
    }
}

/// Each order of each unit that has more than one.
fn open_choices(scheme: &Scheme) -> Vec<(UnitId, LegOrder)> {
    let mut choices = Vec::new();
    for (id, unit) in scheme.units.iter() {
        let orders = possible_orders(unit.kind);
        if orders.len() > 1 {
            choices.extend(orders.iter().map(|&order| (id, order)));
        }
    }
    choices
}

/// Points start from the toe. Four legs start from the first of two that make a heel.
///
/// ```text
///   0 ───┬─── 1      2 ─╮ ╭─ 1
///        ╰─── 2          ╳
///                    0 ─╯ ╰─ 3
///   [0, 1, 2]        [0, 2, 1, 3]
/// ```
fn possible_orders(kind: UnitKind) -> &'static [LegOrder] {
    const RIGHT_HAND: LegOrder = &[0, 1, 2];
    const LEFT_HAND: LegOrder = &[0, 2, 1];

    match kind {
        UnitKind::Track => &[&[0, 1]],
        UnitKind::Points { hand } => match hand {
            Some(Hand::Right) => &[RIGHT_HAND],
            Some(Hand::Left) => &[LEFT_HAND],
            None => &[RIGHT_HAND, LEFT_HAND],
        },
        // A slip's curves say which legs make its heels; a diamond's may pair either way.
        UnitKind::Slip { .. } => &[&[0, 2, 1, 3], &[2, 0, 3, 1]],
        UnitKind::Crossing => &[&[0, 2, 1, 3], &[2, 0, 3, 1], &[0, 3, 1, 2], &[3, 0, 2, 1]],
    }
}

/// Whether the corner after this place in an order is the sharp one between two diverging legs.
fn is_heel(order: LegOrder, place: usize) -> bool {
    match order.len() {
        // Past the toe, the other two legs follow each other.
        3 => place == 1,
        // There is a heel on either side.
        4 => place == 0 || place == 2,
        _ => false,
    }
}
