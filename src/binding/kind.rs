//! The kinds of thing that a variable can be about.

use crate::scheme::Thing;

/// Each kind has a name space of its own: a circuit and a signal may both be called `5`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ThingKind {
    Circuit,
    Points,
    Signal,
    Route,
}

impl ThingKind {
    pub const ALL: [Self; 4] = [Self::Circuit, Self::Points, Self::Signal, Self::Route];

    pub fn of(thing: Thing) -> Self {
        match thing {
            Thing::Circuit(_) => Self::Circuit,
            Thing::Points(_) => Self::Points,
            Thing::Signal(_) => Self::Signal,
            Thing::Route(_) => Self::Route,
        }
    }

    pub fn noun(self) -> &'static str {
        match self {
            Self::Circuit => "track circuit",
            Self::Points => "points",
            Self::Signal => "signal",
            Self::Route => "route",
        }
    }
}
