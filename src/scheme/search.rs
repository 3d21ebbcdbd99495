//! Finding a route's path from its signal to its exit.
//!
//! This is Dijkstra's search over passages, so a train never reverses. A path costs nothing unless
//! it goes against a clue, and of paths that cost the same the shortest comes first.

use super::Scheme;
use super::equipment::SignalKind;
use super::ids::{CircuitId, SignalId, UnitId};
use super::route::{Exit, Route};
use super::unit::{Lie, Passage};
use crate::diagnostic::Diagnostic;
use crate::limits;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The cost of running over points in the other lie than the row states.
const WRONG_LIE_COST: usize = 1;
/// The cost of entering a circuit that the row does not list. Tracks count for more than points,
/// since a points row is the likelier to be the error.
const UNLISTED_TRACK_COST: usize = 3;

/// What a search found.
pub enum Found {
    One(Vec<Passage>),
    /// The shortest of several that are as good.
    Several(Vec<Passage>),
    Nothing,
}

/// What a route's row suggests about its path, for files that cannot say it outright.
#[derive(Default)]
pub struct PathClues {
    pub points: FxHashSet<(UnitId, Lie)>,
    pub tracks: FxHashSet<CircuitId>,
}

/// Searches one scheme, and counts the work.
pub struct PathSearch<'a> {
    scheme: &'a Scheme,
    /// The passages looked at so far.
    pub(super) steps: usize,
}

/// One search's question.
#[derive(Clone, Copy)]
struct PathQuery<'a> {
    from: SignalId,
    to: Exit,
    clues: &'a PathClues,
    may_pass_main_signals: bool,
    avoid: Option<Passage>,
}

struct CostedPath {
    cost: usize,
    passages: Vec<Passage>,
}

/// The far end of a path in the search's queue. The fields are in their order of priority.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct PathTip {
    cost: usize,
    length: usize,
    passage: Passage,
    previous: Option<Passage>,
}

impl<'a> PathSearch<'a> {
    pub fn new(scheme: &'a Scheme) -> Self {
        Self { scheme, steps: 0 }
    }

    /// Carries on the count of earlier searches.
    pub(super) fn after(scheme: &'a Scheme, steps: usize) -> Self {
        Self { scheme, steps }
    }

    /// An error once the count is so high that searches are cut short.
    pub fn within_limit(&self) -> Result<(), Diagnostic> {
        if self.is_exhausted() {
            let error = Diagnostic::error("the search for the routes' paths is over its limit")
                .hint("check that the routes lead somewhere, or split the layout into areas");
            return Err(error);
        }
        Ok(())
    }

    fn is_exhausted(&self) -> bool {
        self.steps >= limits::PATH_STEPS
    }

    /// The path that goes against the fewest clues. One that passes no other main signal is
    /// preferred.
    pub fn path(&mut self, from: SignalId, to: Exit, clues: &PathClues) -> Found {
        for may_pass_main_signals in [false, true] {
            let query = PathQuery {
                from,
                to,
                clues,
                may_pass_main_signals,
                avoid: None,
            };

            match self.cheapest(query) {
                Some(best) if self.has_rival(query, &best) => return Found::Several(best.passages),
                Some(best) => return Found::One(best.passages),
                None => {}
            }
        }
        Found::Nothing
    }

    /// The units that a file must list to state a route's path; none where the layout has no other.
    pub fn via(&mut self, route: &Route) -> Vec<UnitId> {
        if self.is_only_path(route) {
            Vec::new()
        } else {
            route.units().collect()
        }
    }

    fn is_only_path(&mut self, route: &Route) -> bool {
        if self.is_exhausted() {
            return false;
        }

        let found = self.path(route.from, route.to, &PathClues::default());
        // A search that was cut short may have missed a rival.
        !self.is_exhausted() && matches!(found, Found::One(path) if path == route.path)
    }

    /// Whether another path costs the same. It would have to leave this one at some facing points,
    /// so the search is repeated with each of those barred in turn.
    fn has_rival(&mut self, query: PathQuery, best: &CostedPath) -> bool {
        for &passage in &best.passages {
            let ways_on = self.scheme.passages_from(passage.unit, passage.from);
            let is_facing = ways_on.count() > 1;
            if !is_facing || self.is_exhausted() {
                continue;
            }

            let rival = self.cheapest(PathQuery {
                avoid: Some(passage),
                ..query
            });
            if rival.is_some_and(|rival| rival.cost == best.cost) {
                return true;
            }
        }
        false
    }

    fn cheapest(&mut self, query: PathQuery) -> Option<CostedPath> {
        let scheme = self.scheme;
        let mut came_from = FxHashMap::default();
        let mut queue = BinaryHeap::new();

        for first in scheme.passages_past(query.from) {
            queue.push(Reverse(PathTip {
                cost: self.cost(first, None, query.clues),
                length: 0,
                passage: first,
                previous: None,
            }));
        }

        while let Some(Reverse(tip)) = queue.pop() {
            self.steps += 1;
            if Some(tip.passage) == query.avoid || came_from.contains_key(&tip.passage) {
                continue;
            }
            came_from.insert(tip.passage, tip.previous);

            if scheme.arrives(tip.passage, query.to) {
                let passages = path_to(tip.passage, &came_from);
                if !self.runs_over_points_twice(&passages) {
                    let cost = tip.cost;
                    return Some(CostedPath { cost, passages });
                }
            } else if query.may_pass_main_signals || !self.ends_at_main_signal(tip.passage) {
                for next in scheme.passages_after(tip.passage) {
                    queue.push(Reverse(self.extended(&tip, next, query.clues)));
                }
            }
        }
        None
    }

    fn extended(&self, tip: &PathTip, next: Passage, clues: &PathClues) -> PathTip {
        let previous = Some(tip.passage);
        PathTip {
            cost: tip.cost + self.cost(next, previous, clues),
            length: tip.length + 1,
            passage: next,
            previous,
        }
    }

    /// How far one passage goes against the clues.
    fn cost(&self, passage: Passage, previous: Option<Passage>, clues: &PathClues) -> usize {
        let scheme = self.scheme;
        let mut cost = 0;

        let circuit = scheme.circuit_under(passage);
        let enters_circuit = previous.is_none_or(|before| scheme.circuit_under(before) != circuit);
        if enters_circuit && !clues.tracks.is_empty() && !clues.tracks.contains(&circuit) {
            cost += UNLISTED_TRACK_COST;
        }

        if let Some(lie) = scheme.lie_for(passage)
            && clues.points.contains(&(passage.unit, lie.opposite()))
        {
            cost += WRONG_LIE_COST;
        }

        cost
    }

    fn ends_at_main_signal(&self, passage: Passage) -> bool {
        self.scheme
            .signals_ahead(passage)
            .any(|signal| self.scheme.signals[signal].kind == SignalKind::Main)
    }

    /// A way round a reversing loop and back over the same points is no route.
    fn runs_over_points_twice(&self, path: &[Passage]) -> bool {
        let mut seen = FxHashSet::default();
        for passage in path {
            if self.scheme.units[passage.unit].kind.has_lie() {
                let is_new = seen.insert(passage.unit);
                if !is_new {
                    return true;
                }
            }
        }
        false
    }
}

fn path_to(last: Passage, came_from: &FxHashMap<Passage, Option<Passage>>) -> Vec<Passage> {
    let backwards = std::iter::successors(Some(last), |passage| came_from[passage]);
    let mut path: Vec<_> = backwards.collect();
    path.reverse();
    path
}
