//! Yes-or-no unknowns, tied in pairs as equal or opposite.

/// A union-find forest that knows whether each member differs from its root.
pub struct Parity {
    parent: Vec<(usize, bool)>,
    size: Vec<usize>,
}

impl Parity {
    pub fn new(unknowns: usize) -> Self {
        Self {
            parent: (0..unknowns).map(|unknown| (unknown, false)).collect(),
            size: vec![1; unknowns],
        }
    }

    pub fn add(&mut self) -> usize {
        self.parent.push((self.size.len(), false));
        self.size.push(1);
        self.size.len() - 1
    }

    /// The unknown that stands for the class, and whether `unknown` is its opposite.
    pub fn find(&self, mut unknown: usize) -> (usize, bool) {
        let mut opposite = false;
        while self.parent[unknown].0 != unknown {
            opposite ^= self.parent[unknown].1;
            unknown = self.parent[unknown].0;
        }
        (unknown, opposite)
    }

    /// Ties two unknowns, unless earlier ties already decide the matter. Says whether it did.
    pub fn tie(&mut self, a: usize, b: usize, opposite: bool) -> bool {
        let ((a, a_opposite), (b, b_opposite)) = (self.find(a), self.find(b));
        if a != b {
            let (large, small) = if self.size[a] >= self.size[b] {
                (a, b)
            } else {
                (b, a)
            };
            self.parent[small] = (large, opposite ^ a_opposite ^ b_opposite);
            self.size[large] += self.size[small];
        }
        a != b
    }
}
