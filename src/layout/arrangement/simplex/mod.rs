//! Coordinates from separations of the form "`to` lies at least `gap` beyond `from`".
//!
//! Each separation has a price for every unit by which it is missed. Finding the cheapest
//! coordinates is the dual of a minimum-cost circulation, in which a separation is an arc of cost
//! `-gap` and capacity `price`, and the coordinates are the nodes' potentials. The network simplex
//! method finds them exactly, and in whole numbers.

mod circulation;
#[cfg(test)]
mod tests;
mod tree;

use circulation::{Circulation, Separation};

/// The price of a separation that must be met.
pub const BINDING: i64 = 1 << 40;

/// Separations between numbered variables. Every price must be positive.
pub struct SeparationSystem {
    variables: usize,
    separations: Vec<Separation>,
}

impl SeparationSystem {
    pub fn new(variables: usize) -> Self {
        Self {
            variables,
            separations: Vec::new(),
        }
    }

    /// Asks that `to - from >= gap`. It is ignored if the two are the same variable.
    pub fn at_least(&mut self, from: usize, to: usize, gap: i64, price: i64) {
        if from != to {
            self.separations.push(Separation::new(from, to, gap, price));
        }
    }

    /// Asks that `to - from <= gap`.
    pub fn at_most(&mut self, from: usize, to: usize, gap: i64, price: i64) {
        self.at_least(to, from, -gap, price);
    }

    /// Asks that `to - from == gap`.
    pub fn exactly(&mut self, from: usize, to: usize, gap: i64, price: i64) {
        self.at_least(from, to, gap, price);
        self.at_most(from, to, gap, price);
    }

    /// The cheapest values, measured from the last variable; `None` if binding separations
    /// contradict each other.
    pub fn solve(self) -> Option<Vec<i64>> {
        let mut circulation = Circulation::new(self.variables, self.separations);
        while let Some(entering) = circulation.find_entering_arc() {
            circulation.pivot(entering);
        }

        if circulation.missed().any(|missed| missed.price >= BINDING) {
            return None;
        }

        let origin = circulation.potential(self.variables - 1);
        let value = |variable| circulation.potential(variable) - origin;
        Some((0..self.variables).map(value).collect())
    }
}
