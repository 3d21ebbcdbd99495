//! How firmly something keeps its coordinates, and what it costs to move it.

/// From the loosest to the firmest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Hold {
    /// It was saved there, and moves only to make room.
    Placed,
    /// The user is dragging it there.
    Dragged,
    /// The user has fixed it there.
    Pinned,
}

impl Hold {
    /// The solver's price for each unit that it is moved. They lie far apart, so that one firm hold
    /// outweighs many looser ones.
    pub fn price(self) -> i64 {
        match self {
            Self::Placed => 100,
            Self::Dragged => 1 << 24,
            Self::Pinned => 1 << 32,
        }
    }

    /// The annealer's cost for each level that it is moved.
    pub fn strain(self) -> f32 {
        match self {
            Self::Placed | Self::Dragged => 12.0,
            Self::Pinned => 300.0,
        }
    }
}
