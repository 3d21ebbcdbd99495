//! Positions that keep to the spacing rules: estimated for the annealer, and exact for the plan.
//!
//! The rules are in the order of the sweep, so one pass over them finds longest paths.

use super::Spacing;
use super::lengths::HALF_LEVEL_RUN;
use super::rule::{SpacingReason, SpacingRule};
use crate::layout::arrangement::simplex::{BINDING, SeparationSystem};
use crate::layout::graph::TICKS;

// The solver's prices, for each tick.
const SPARE_TRACK: i64 = 1;
const CROWDED_NEIGHBOUR: i64 = 60;
const CRAMPED_TRACK: i64 = 20_000;

/// The place of a stop that nothing pushes. Adding to it cannot overflow.
const FAR_LEFT: i64 = i64::MIN / 2;

/// A quick measure of a plan, in levels.
pub struct WidthEstimate {
    pub width: f32,
    /// The track beyond what its contents need.
    pub slack: f32,
}

impl Spacing {
    /// Packs everything leftwards in one pass, whatever holds it.
    pub fn estimate(&mut self) -> WidthEstimate {
        let rules = &self.rules[..self.first_held_rule];
        let places = &mut self.places;

        places.clear();
        places.resize(self.origin, 0);
        for rule in rules {
            push_right(places, rule, rule.wanted);
        }
        let width = places.iter().max().copied().unwrap_or(0);

        let mut slack = 0;
        for rule in rules {
            // What starts at the left margin is free to move up.
            if rule.reason != SpacingReason::Clearance && places[rule.from] > 0 {
                slack += places[rule.to] - places[rule.from] - rule.wanted;
            }
        }

        WidthEstimate {
            width: in_levels(width),
            slack: in_levels(slack),
        }
    }

    /// What it costs that held stops are pushed from their places.
    pub fn strain(&mut self) -> f32 {
        let (own_rules, held_rules) = self.rules.split_at(self.first_held_rule);
        if held_rules.is_empty() {
            return 0.0;
        }

        // Each held stop starts at its place, and pushes what follows it with the track tight.
        let places = &mut self.places;
        places.clear();
        places.resize(self.origin, FAR_LEFT);
        places.push(0);
        let lower_bounds = held_rules.iter().filter(|rule| rule.from == self.origin);
        for rule in lower_bounds.chain(own_rules) {
            push_right(places, rule, rule.wanted.min(rule.least + HALF_LEVEL_RUN));
        }

        let mut strain = 0.0;
        for upper_bound in held_rules.iter().filter(|rule| rule.to == self.origin) {
            if let SpacingReason::Held(hold) = upper_bound.reason {
                let overshoot = (places[upper_bound.from] + upper_bound.least).max(0);
                strain += in_levels(overshoot) * hold.strain();
            }
        }
        strain
    }

    /// Sound places for a layout too large to solve, with each stop as far left as it goes. It must
    /// have no X, whose rules may contradict each other.
    pub fn pack_left(&self) -> Vec<i64> {
        let mut places = vec![0; self.origin + 1];
        loop {
            let before = places.clone();

            for rule in self.rules.iter().filter(|rule| rule.to != self.origin) {
                push_right(&mut places, rule, rule.wanted);
            }
            // A diagonal cannot stretch, so its right end drags its left end along.
            for rule in self.rules.iter().rev() {
                if rule.reason == SpacingReason::Diagonal {
                    places[rule.from] = places[rule.from].max(places[rule.to] - rule.wanted);
                }
            }

            if places == before {
                return places;
            }
        }
    }

    /// The x of each stop that gives the least track, and last the origin's; `None` if an X leaves
    /// too little room.
    pub fn solve(&self) -> Option<Vec<i64>> {
        let mut system = SeparationSystem::new(self.origin + 1);
        for &rule in &self.rules {
            add_separations(&mut system, rule);
        }
        system.solve()
    }
}

fn add_separations(system: &mut SeparationSystem, rule: SpacingRule) {
    let SpacingRule { from, to, .. } = rule;
    match rule.reason {
        SpacingReason::Held(hold) => system.at_least(from, to, rule.wanted, hold.price()),
        SpacingReason::Diagonal => system.exactly(from, to, rule.wanted, BINDING),
        SpacingReason::Clearance => {
            system.at_least(from, to, rule.least, BINDING);
            system.at_least(from, to, rule.wanted, CROWDED_NEIGHBOUR);
        }
        SpacingReason::Track => {
            system.at_least(from, to, rule.least, BINDING);
            system.at_least(from, to, rule.wanted, CRAMPED_TRACK);
            system.at_most(from, to, rule.wanted, SPARE_TRACK);

            // A rising price shares spare length among the tracks of a line.
            let ample = rule.wanted + (rule.wanted - rule.least) + HALF_LEVEL_RUN;
            system.at_most(from, to, ample, SPARE_TRACK);
        }
    }
}

/// Moves a rule's right stop, if need be, until it lies `distance` beyond its left stop.
#[inline]
fn push_right(places: &mut [i64], rule: &SpacingRule, distance: i64) {
    places[rule.to] = places[rule.to].max(places[rule.from] + distance);
}

fn in_levels(ticks: i64) -> f32 {
    ticks as f32 / TICKS as f32
}
