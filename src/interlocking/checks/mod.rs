//! The safety checks. Each is one file, which says what must not be so while a train is on a
//! segment.

mod definition;
mod derail;
mod diffpath;
mod opplock;
mod samepath;

pub use definition::{Following, Hazard};

use super::departures::Departures;
use crate::scheme::{Passage, Scheme};
use definition::Definition;

/// A safety check of the interlocking model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Check {
    Derail,
    Opplock,
    Diffpath,
    Samepath,
}

impl Check {
    /// In the order that they are run.
    pub const ALL: [Self; 4] = [Self::Derail, Self::Opplock, Self::Diffpath, Self::Samepath];

    fn definition(self) -> &'static Definition {
        match self {
            Self::Derail => &derail::DEFINITION,
            Self::Opplock => &opplock::DEFINITION,
            Self::Diffpath => &diffpath::DEFINITION,
            Self::Samepath => &samepath::DEFINITION,
        }
    }

    /// Its name on the command line and in JSON.
    pub fn word(self) -> &'static str {
        self.definition().word
    }

    /// What its violation means, in signalling language.
    pub fn meaning(self) -> &'static str {
        self.definition().meaning
    }

    /// How many trains its model has.
    pub fn trains(self) -> usize {
        self.definition().trains
    }

    pub fn following(self) -> Following {
        self.definition().following
    }

    /// Each thing that violates the check while a train is on `way`, its way through one circuit.
    pub fn hazards(self, scheme: &Scheme, departures: &Departures, way: &[Passage]) -> Vec<Hazard> {
        (self.definition().hazards)(scheme, departures, way)
    }
}
