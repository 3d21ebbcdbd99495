//! `opplock`: a train is on the first track of an opposing signal that has a route set.

use super::definition::{Definition, Following, Hazard};
use crate::interlocking::departures::Departures;
use crate::scheme::{Passage, Scheme};

pub const DEFINITION: Definition = Definition {
    word: "opplock",
    meaning: "opposing route not locked",
    trains: 1,
    following: Following::Allowed,
    hazards,
};

fn hazards(scheme: &Scheme, departures: &Departures, way: &[Passage]) -> Vec<Hazard> {
    way.iter()
        .flat_map(|passage| departures.leading_onto(scheme, passage.reversed()))
        .map(|&route| Hazard::OpposingRoute(route))
        .collect()
}
