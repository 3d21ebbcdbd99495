//! Deciding whether any reachable state matches a pattern, by working backwards from it.

use super::backwards::{Predecessor, TrainStep, predecessors};
use super::explored::{Explored, Omission, Stage, StageId};
use super::locks::Locks;
use super::pattern::{Pattern, sort_and_dedup};
use super::simplify::simplify;
use crate::interlocking::{Model, Move, Next, PlaceId, Turn};
use crate::limits;
use crate::verify::budget::{Budget, Limit};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// What a search is for.
#[derive(Clone, Copy)]
pub enum Goal<'a> {
    /// The first violation of a run. States after an earlier one are left to the search for that.
    FirstViolation,
    /// Any state, given a test for the places that a lone train is already known to reach.
    AnyState(&'a dyn Fn(PlaceId) -> bool),
}

/// How a search treats a train that a pattern omits. Such a train can help only by unsetting a
/// route. Point 5 of the proof in `docs/checking.md` goes through the three passes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum OmittedTrain {
    /// It takes no part. A way found is real; finding none is a proof if it could not have helped.
    Ignored,
    /// It may stand wherever it helps. Finding no way is a proof; a way found may not be real.
    WhereverItHelps,
    /// It is outside, and may have left by any end. This is exact, and the most work.
    Followed,
}

/// A stage that is waiting to be taken a step further back. The least comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    steps_from_start: usize,
    steps_to_target: usize,
    stage: StageId,
}

/// Searches one after another, which share the patterns that they have shown to be unreachable.
pub struct BackwardSearch<'a> {
    locks: Locks<'a>,
    budget: Budget<'a>,
    explored: Explored,
    omitted_train: OmittedTrain,
    /// Whether some pattern that omits a train needed a route unset.
    omitted_train_could_help: bool,
}

impl<'a> BackwardSearch<'a> {
    pub fn new(locks: Locks<'a>, budget: Budget<'a>) -> Self {
        Self {
            locks,
            budget,
            explored: Explored::default(),
            omitted_train: OmittedTrain::Ignored,
            omitted_train_could_help: false,
        }
    }

    /// A way to the pattern, or `None` for a proof that there is none.
    pub fn reach(&mut self, target: &Pattern, goal: Goal) -> Result<Option<Vec<Stage>>, Limit> {
        if self.locks.rules_out(target) {
            return Ok(None);
        }

        let mut outcome = self.pass(target, goal);
        if matches!(outcome, Ok(None)) {
            if !self.omitted_train_could_help {
                // All that was explored is unreachable, so the next search may build on it.
                return Ok(None);
            }
            outcome = self.reach_with_help(target, goal);
        }

        self.restart(OmittedTrain::Ignored);
        outcome
    }

    fn reach_with_help(
        &mut self,
        target: &Pattern,
        goal: Goal,
    ) -> Result<Option<Vec<Stage>>, Limit> {
        self.restart(OmittedTrain::WhereverItHelps);
        if self.pass(target, goal)?.is_none() {
            return Ok(None);
        }

        self.restart(OmittedTrain::Followed);
        self.pass(target, goal)
    }

    fn restart(&mut self, omitted_train: OmittedTrain) {
        self.explored = Explored::default();
        self.omitted_train = omitted_train;
        self.omitted_train_could_help = false;
    }

    /// Steps back from the target until a first state is met or no pattern is left. The patterns
    /// that look nearest to a first state go first.
    fn pass(&mut self, target: &Pattern, goal: Goal) -> Result<Option<Vec<Stage>>, Limit> {
        let root = self.explored.add(Stage {
            pattern: target.clone(),
            lies: Vec::new(),
            turn: Turn::default(),
            leads_to: None,
        });
        let mut open = BinaryHeap::from([Reverse(Candidate {
            steps_from_start: 0,
            steps_to_target: 0,
            stage: root,
        })]);

        while let Some(Reverse(candidate)) = open.pop() {
            self.budget.remains()?;
            if self.explored.stages.len() > limits::SEARCH_PATTERNS {
                return Err(Limit::Patterns);
            }

            let pattern = &self.explored.stages[candidate.stage].pattern;
            if is_start(pattern, goal) {
                return Ok(Some(self.explored.way_from(candidate.stage)));
            }
            // A wider pattern may have been met while this one waited.
            if candidate.stage != root && self.is_covered(pattern, Some(candidate.stage)) {
                continue;
            }

            let model = self.locks.model;
            if !pattern.unset.is_empty() && pattern.omits_a_train(model) {
                self.omitted_train_could_help = true;
            }
            for predecessor in predecessors(model, pattern, &self.omitted_steps(pattern))? {
                if let Some(earlier) = self.admit(predecessor, candidate, goal) {
                    open.push(Reverse(earlier));
                }
            }
        }

        Ok(None)
    }

    /// Takes a predecessor into the search, unless it is impossible or adds nothing.
    fn admit(
        &mut self,
        predecessor: Predecessor,
        later: Candidate,
        goal: Goal,
    ) -> Option<Candidate> {
        let Predecessor { mut pattern, turn } = predecessor;
        let model = self.locks.model;
        let steps_to_target = later.steps_to_target + 1;

        let seeks_first = matches!(goal, Goal::FirstViolation);
        if seeks_first && collides_sooner(model, &pattern, steps_to_target) {
            return None;
        }
        if self.locks.rules_out(&pattern) {
            return None;
        }

        let lies = pattern.lies.clone();
        simplify(&mut pattern, &mut self.locks);
        if self.is_covered(&pattern, None) {
            return None;
        }

        Some(Candidate {
            steps_from_start: estimate_steps_from_start(model, &pattern),
            steps_to_target,
            stage: self.explored.add(Stage {
                pattern,
                lies,
                turn,
                leads_to: Some(later.stage),
            }),
        })
    }

    fn is_covered(&self, pattern: &Pattern, since: Option<StageId>) -> bool {
        let omission = match self.omitted_train {
            OmittedTrain::Ignored | OmittedTrain::WhereverItHelps => Omission::Unconstrained,
            OmittedTrain::Followed => Omission::Outside,
        };
        self.explored.covers(pattern, omission, since)
    }

    /// What a train that a pattern omits may have done in the step before.
    fn omitted_steps(&self, pattern: &Pattern) -> Vec<TrainStep> {
        let model = self.locks.model;
        if !pattern.omits_a_train(model) {
            return Vec::new();
        }

        let (places, movement) = match self.omitted_train {
            OmittedTrain::Ignored => return Vec::new(),
            OmittedTrain::WhereverItHelps => (places_that_help(model, pattern), Move::Wait),
            OmittedTrain::Followed => (places_before_leaving(model), Move::Go),
        };
        let step_from = |place| TrainStep {
            from: Some(place),
            movement,
        };
        places.into_iter().map(step_from).collect()
    }
}

/// The places at which a train would unset one of the routes that a pattern needs unset.
fn places_that_help(model: &Model, pattern: &Pattern) -> Vec<PlaceId> {
    let routes = pattern.unset.iter();
    let mut places = routes.flat_map(|&it| model.places.unsetting(it)).collect();
    sort_and_dedup(&mut places);
    places
}

fn places_before_leaving(model: &Model) -> Vec<PlaceId> {
    let routes = model.places.of_route.values();
    routes
        .filter_map(|along| along.last().copied())
        .filter(|&place| model.places.all[place].next == Next::Outside)
        .collect()
}

/// Whether the search can stop here: some state of the pattern is known to be reachable.
fn is_start(pattern: &Pattern, goal: Goal) -> bool {
    match (pattern.trains, goal) {
        // In a first state no route is set, and the points lie any way.
        ([None, None], _) => pattern.set.is_empty(),
        ([Some(place), None], Goal::AnyState(is_reached)) => {
            is_reached(place) && *pattern == Pattern::of_train(place)
        }
        _ => false,
    }
}

/// Whether the trains have collided, or could do so before the violation that is sought.
fn collides_sooner(model: &Model, pattern: &Pattern, steps_to_target: usize) -> bool {
    let [Some(one), Some(other)] = pattern.trains else {
        return false;
    };
    if model.collide(one, other) {
        return true;
    }

    // Nothing stops a train between signals, so it could run into the other in one step.
    let runs_into = |from: PlaceId, ahead: PlaceId| match model.places.all[from].next {
        Next::Place(next) => model.collide(next, ahead),
        Next::Signal(_) | Next::Outside => false,
    };
    steps_to_target > 1 && (runs_into(one, other) || runs_into(other, one))
}

/// It only orders the search. Moves and routes to set count double; other facts break ties.
fn estimate_steps_from_start(model: &Model, pattern: &Pattern) -> usize {
    let distances = pattern.places().map(|it| model.places.all[it].distance);
    let travel: usize = distances.sum();

    let to_cancel = pattern.unset.len().min(1);
    let to_move = pattern.lies.len().min(1);
    2 * (travel + pattern.set.len()) + to_cancel + to_move
}
