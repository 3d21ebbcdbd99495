//! `samepath`: two trains are on one segment.

use super::definition::{Definition, Following, Hazard};
use crate::interlocking::meeting::Meeting;

pub const DEFINITION: Definition = Definition {
    word: "samepath",
    meaning: "rear-end collision",
    trains: 2,
    following: Following::Prevented,
    hazards: |_, _, _| vec![Hazard::OtherTrain(Meeting::SamePath)],
};
