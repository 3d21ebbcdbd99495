//! Yes-or-no unknowns, tied in pairs as equal or opposite.

/// A union-find forest that knows whether each member differs from its root.
pub struct ParityForest {
    /// Each unknown in terms of its parent. A root is its own parent.
    parents: Vec<SignedUnknown>,
    /// For each root, the number of unknowns in its tree.
    sizes: Vec<usize>,
}

/// An unknown, or its opposite.
#[derive(Clone, Copy)]
pub struct SignedUnknown {
    pub unknown: usize,
    pub is_opposite: bool,
}

impl ParityForest {
    pub fn new(unknowns: usize) -> Self {
        Self {
            parents: (0..unknowns).map(SignedUnknown::plain).collect(),
            sizes: vec![1; unknowns],
        }
    }

    /// Adds an unknown that is tied to no other.
    pub fn add(&mut self) -> usize {
        let unknown = self.parents.len();
        self.parents.push(SignedUnknown::plain(unknown));
        self.sizes.push(1);
        unknown
    }

    /// An unknown in terms of the root that stands for all that are tied to it.
    pub fn root_of(&self, unknown: usize) -> SignedUnknown {
        let mut found = SignedUnknown::plain(unknown);
        loop {
            let parent = self.parents[found.unknown];
            if parent.unknown == found.unknown {
                return found;
            }
            found.unknown = parent.unknown;
            found.is_opposite ^= parent.is_opposite;
        }
    }

    /// Ties two unknowns, unless earlier ties already decide the matter. Says whether it did.
    pub fn tie(&mut self, a: usize, b: usize, are_opposite: bool) -> bool {
        let a = self.root_of(a);
        let b = self.root_of(b);
        if a.unknown == b.unknown {
            return false;
        }

        // Hanging the smaller tree from the larger keeps every path short.
        let (larger, smaller) = if self.sizes[a.unknown] >= self.sizes[b.unknown] {
            (a.unknown, b.unknown)
        } else {
            (b.unknown, a.unknown)
        };
        self.parents[smaller] = SignedUnknown {
            unknown: larger,
            is_opposite: are_opposite ^ a.is_opposite ^ b.is_opposite,
        };
        self.sizes[larger] += self.sizes[smaller];
        true
    }
}

impl SignedUnknown {
    fn plain(unknown: usize) -> Self {
        Self {
            unknown,
            is_opposite: false,
        }
    }
}
