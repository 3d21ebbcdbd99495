//! The states that a thing may be in, as far as one variable tells.

/// A set of the three states that a circuit, set of points, signal or route can have.
///
/// One variable often rules a state out without settling which holds: `P1_normal = FALSE` leaves
/// reverse and moving. What several variables say of one thing is the intersection of their sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StateSet(u8);

impl StateSet {
    pub const EMPTY: Self = Self(0);
    /// Clear, normal, stop or not set.
    pub const OFF: Self = Self(0b001);
    /// Occupied, reverse, proceed or set.
    pub const ON: Self = Self(0b010);
    /// Moving points, or a caution aspect.
    pub const BETWEEN: Self = Self(0b100);
    pub const OFF_OR_ON: Self = Self::OFF.union(Self::ON);
    /// Nothing is ruled out.
    pub const ANY: Self = Self::OFF_OR_ON.union(Self::BETWEEN);

    pub const fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn intersection(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub fn contains(self, other: Self) -> bool {
        self.intersection(other) == other
    }
}
