//! `derail`: a train is on points that do not lie for it.

use super::definition::{Definition, Following, Hazard};
use crate::interlocking::departures::Departures;
use crate::scheme::{Passage, Scheme};

pub const DEFINITION: Definition = Definition {
    word: "derail",
    meaning: "derailment at points",
    trains: 1,
    following: Following::Allowed,
    hazards,
};

fn hazards(scheme: &Scheme, _: &Departures, way: &[Passage]) -> Vec<Hazard> {
    let wrong_lie = |&passage: &Passage| {
        Some(Hazard::WrongLie {
            points: passage.unit,
            needed: scheme.lie_for(passage)?,
        })
    };
    way.iter().filter_map(wrong_lie).collect()
}
