//! Deciding whether any reachable state matches a pattern, by working backwards from it.

use super::Limit;
use super::locks::Locks;
use super::pattern::Pattern;
use crate::interlocking::{Move, Next, PlaceId, Turn};
use crate::limits;
use crate::progress::Progress;
use crate::scheme::{Lie, UnitId};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::time::Instant;

/// When to give up.
#[derive(Clone, Copy)]
pub struct Budget<'a> {
    pub progress: &'a Progress,
    /// `None` where the time limit is too far off for the clock.
    pub deadline: Option<Instant>,
}

impl Budget<'_> {
    pub fn remains(&self) -> Result<(), Limit> {
        if self.progress.is_stopped() {
            return Err(Limit::Cancelled);
        }
        if self
            .deadline
            .is_some_and(|deadline| Instant::now() >= deadline)
        {
            Err(Limit::Time)
        } else {
            Ok(())
        }
    }
}

/// One step of a way to a pattern: once `pattern` holds and the points are put to `lies`, take `turn`.
#[derive(Clone, Debug)]
pub struct Stage {
    pub pattern: Pattern,
    pub lies: Vec<(UnitId, Lie)>,
    pub turn: Turn,
}

/// What a search is for.
#[derive(Clone, Copy)]
pub enum Purpose<'a> {
    /// The first violation of a run. States that follow an earlier one are left to the search for that one.
    FirstViolation,
    /// Any state, given a test for the places that a lone train is known to reach.
    Reaching(&'a dyn Fn(PlaceId) -> bool),
}

/// What a search makes of a train that a pattern lacks. Such a train can only help by unsetting a route.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Lacking {
    /// It stays out of the way. A way found is real; finding none is a proof if it could not have helped.
    Idle,
    /// It may turn up wherever it helps. Finding no way is a proof; a way found may not be real.
    Anywhere,
    /// It is outside, and may have left by any end. This is exact, and the most work.
    Outside,
}

struct Node {
    stage: Stage,
    leads_to: Option<usize>,
    depth: usize,
}

/// Searches one after another, which share the patterns that they have shown to be unreachable.
pub struct Search<'a> {
    locks: Locks<'a>,
    budget: Budget<'a>,
    nodes: Vec<Node>,
    by_trains: FxHashMap<[Option<PlaceId>; 2], Vec<usize>>,
    lacking: Lacking,
    could_use_another_train: bool,
}

impl<'a> Search<'a> {
    pub fn new(locks: Locks<'a>, budget: Budget<'a>) -> Self {
        let (nodes, by_trains) = Default::default();
        Self {
            locks,
            budget,
            nodes,
            by_trains,
            lacking: Lacking::Idle,
            could_use_another_train: false,
        }
    }

    /// A way to the pattern, or `None` for a proof that there is none.
    pub fn reach(
        &mut self,
        target: &Pattern,
        purpose: Purpose,
    ) -> Result<Option<Vec<Stage>>, Limit> {
        if self.locks.rules_out(target) {
            return Ok(None);
        }
        let mut outcome = self.run(target, purpose);
        if matches!(outcome, Ok(None)) {
            if !self.could_use_another_train {
                return outcome;
            }
            self.restart(Lacking::Anywhere);
            outcome = self.run(target, purpose);
            if matches!(outcome, Ok(Some(_))) {
                self.restart(Lacking::Outside);
                outcome = self.run(target, purpose);
            }
        }
        self.restart(Lacking::Idle);
        outcome
    }

    fn restart(&mut self, lacking: Lacking) {
        self.nodes.clear();
        self.by_trains.clear();
        (self.lacking, self.could_use_another_train) = (lacking, false);
    }

    /// What a train that a pattern lacks may have done in the step before.
    fn deeds_of_lacking(&self, pattern: &Pattern) -> Vec<(PlaceId, Move)> {
        let model = self.locks.model;
        match self.lacking {
            _ if pattern.places().count() == model.trains() => Vec::new(),
            Lacking::Idle => Vec::new(),
            Lacking::Anywhere => pattern
                .places_that_help(model)
                .into_iter()
                .map(|place| (place, Move::Stay))
                .collect(),
            Lacking::Outside => {
                let last = model
                    .places
                    .of_route
                    .values()
                    .filter_map(|along| along.last().copied());
                last.filter(|&place| model.places.all[place].next == Next::Outside)
                    .map(|place| (place, Move::Go))
                    .collect()
            }
        }
    }

    fn run(&mut self, target: &Pattern, purpose: Purpose) -> Result<Option<Vec<Stage>>, Limit> {
        let model = self.locks.model;
        let stage = Stage {
            pattern: target.clone(),
            lies: Vec::new(),
            turn: Turn::default(),
        };
        let root = self.add(Node {
            stage,
            leads_to: None,
            depth: 0,
        });
        let mut open = BinaryHeap::from([Reverse((0, 0, root))]);
        while let Some(Reverse((_, depth, index))) = open.pop() {
            self.budget.remains()?;
            if self.nodes.len() > limits::SEARCH_PATTERNS {
                return Err(Limit::Size);
            }
            let pattern = &self.nodes[index].stage.pattern;
            if is_start(pattern, purpose) {
                return Ok(Some(self.way_from(index)));
            }
            if index != root && self.is_covered(pattern, Some(index)) {
                continue;
            }
            self.could_use_another_train |=
                !pattern.unset.is_empty() && pattern.places().count() < model.trains();
            let predecessors = pattern.predecessors(model, &self.deeds_of_lacking(pattern));
            for (mut pattern, turn) in predecessors.map_err(|_| Limit::Size)? {
                let too_late = matches!(purpose, Purpose::FirstViolation)
                    && self.collides_sooner(&pattern, depth + 1);
                if too_late || self.locks.rules_out(&pattern) {
                    continue;
                }
                let lies = pattern.lies.clone();
                pattern.simplify(&mut self.locks);
                if !self.is_covered(&pattern, None) {
                    let to_go = self.estimate(&pattern);
                    let node = Node {
                        stage: Stage {
                            pattern,
                            lies,
                            turn,
                        },
                        leads_to: Some(index),
                        depth: depth + 1,
                    };
                    open.push(Reverse((to_go, node.depth, self.add(node))));
                }
            }
        }
        Ok(None)
    }

    /// Whether the trains, `depth` steps before the violation sought, have collided or could do so before it.
    fn collides_sooner(&self, pattern: &Pattern, depth: usize) -> bool {
        let model = self.locks.model;
        let [Some(a), Some(b)] = pattern.trains else {
            return false;
        };
        let runs_into = |from: PlaceId, to| matches!(model.places.all[from].next, Next::Place(next) if model.collide(next, to));
        model.collide(a, b) || depth >= 2 && (runs_into(a, b) || runs_into(b, a))
    }

    /// Roughly how many steps lead from a first state to the pattern; it only orders the search.
    fn estimate(&self, pattern: &Pattern) -> usize {
        let travel: usize = pattern
            .places()
            .map(|place| self.locks.model.places.all[place].distance)
            .sum();
        2 * (travel + pattern.set.len())
            + usize::from(!pattern.unset.is_empty())
            + usize::from(!pattern.lies.is_empty())
    }

    fn add(&mut self, node: Node) -> usize {
        self.by_trains
            .entry(in_order(node.stage.pattern.trains))
            .or_default()
            .push(self.nodes.len());
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    /// Whether some other pattern of the search takes in every state of this one.
    fn is_covered(&self, pattern: &Pattern, itself: Option<usize>) -> bool {
        let [a, b] = pattern.trains;
        let keys = [[a, b], [a, None], [b, None], [None, None]];
        let lists = keys[..if self.lacking == Lacking::Outside {
            1
        } else {
            4
        }]
            .iter()
            .filter_map(|&key| self.by_trains.get(&in_order(key)));
        lists.flatten().any(|&other| {
            // Only a later pattern can have come to cover one that is already in the search.
            itself.is_none_or(|itself| other > itself)
                && self.nodes[other].stage.pattern.asks_no_more_than(pattern)
        })
    }

    fn way_from(&self, start: usize) -> Vec<Stage> {
        let nodes = std::iter::successors(Some(&self.nodes[start]), |node| {
            Some(&self.nodes[node.leads_to?])
        });
        nodes.map(|node| node.stage.clone()).collect()
    }
}

/// The two trains are alike, so it does not matter which is where.
fn in_order([a, b]: [Option<PlaceId>; 2]) -> [Option<PlaceId>; 2] {
    [a.max(b), a.min(b)]
}

fn is_start(pattern: &Pattern, purpose: Purpose) -> bool {
    match (pattern.trains, purpose) {
        ([None, None], _) => pattern.set.is_empty(),
        ([Some(place), None], Purpose::Reaching(is_reached)) => {
            is_reached(place) && *pattern == Pattern::of_trains(pattern.trains)
        }
        _ => false,
    }
}
