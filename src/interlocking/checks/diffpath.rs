//! `diffpath`: two trains are in one circuit on different segments.

use super::definition::{Definition, Following, Hazard};
use crate::interlocking::meeting::Meeting;

pub const DEFINITION: Definition = Definition {
    word: "diffpath",
    meaning: "head-on or side collision",
    trains: 2,
    following: Following::Allowed,
    hazards: |_, _, _| vec![Hazard::OtherTrain(Meeting::DifferentPaths)],
};
