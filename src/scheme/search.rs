//! Finding a route's path from its signal to its exit.

use super::{CircuitId, Exit, Lie, Passage, Route, Scheme, SignalId, SignalKind, UnitId};
use crate::diagnostic::Diagnostic;
use crate::limits;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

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
struct Query<'a> {
    from: SignalId,
    to: Exit,
    clues: &'a PathClues,
    past_signals: bool,
    avoid: Option<Passage>,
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
        let hint = "check that the routes lead somewhere, or split the layout into areas";
        let error =
            || Diagnostic::error("the search for the routes' paths is over its limit").hint(hint);
        if self.steps < limits::PATH_STEPS {
            Ok(())
        } else {
            Err(error())
        }
    }

    /// The path that goes against the fewest clues. One that passes no other main signal is preferred.
    pub fn path(&mut self, from: SignalId, to: Exit, clues: &PathClues) -> Found {
        let scheme = self.scheme;
        for past_signals in [false, true] {
            let query = Query {
                from,
                to,
                clues,
                past_signals,
                avoid: None,
            };
            let Some((cost, path)) = self.cheapest(query) else {
                continue;
            };
            // Any other path must leave this one at some set of points.
            let mut forks = path
                .iter()
                .filter(|step| scheme.passages_from(step.unit, step.from).count() > 1);
            let tied = forks.any(|&fork| {
                self.steps < limits::PATH_STEPS
                    && self
                        .cheapest(Query {
                            avoid: Some(fork),
                            ..query
                        })
                        .is_some_and(|(other, _)| other == cost)
            });
            return if tied {
                Found::Several(path)
            } else {
                Found::One(path)
            };
        }
        Found::Nothing
    }

    /// The units that a file must list to state a route's path; none where the layout has no other.
    pub fn via(&mut self, route: &Route) -> Vec<UnitId> {
        let found = self
            .within_limit()
            .is_ok()
            .then(|| self.path(route.from, route.to, &PathClues::default()));
        match found {
            Some(Found::One(path)) if path == route.path && self.within_limit().is_ok() => {
                Vec::new()
            }
            _ => route.path.iter().map(|passage| passage.unit).collect(),
        }
    }

    /// Tracks count for more than points, since a points row is the likelier to be the error.
    fn cost(&self, passage: Passage, previous: Option<Passage>, clues: &PathClues) -> usize {
        let circuit = |passage: Passage| self.scheme.units[passage.unit].circuit;
        let enters = previous.is_none_or(|previous| circuit(previous) != circuit(passage));
        let unlisted =
            enters && !clues.tracks.is_empty() && !clues.tracks.contains(&circuit(passage));
        let against = self
            .scheme
            .lie_for(passage)
            .is_some_and(|lie| clues.points.contains(&(passage.unit, lie.opposite())));
        usize::from(unlisted) * 3 + usize::from(against)
    }

    fn cheapest(&mut self, query: Query) -> Option<(usize, Vec<Passage>)> {
        let scheme = self.scheme;
        let mut before = FxHashMap::default();
        let firsts = scheme.passages_past(query.from);
        let mut queue: BinaryHeap<_> = firsts
            .map(|first| Reverse((self.cost(first, None, query.clues), 0, first, None)))
            .collect();
        while let Some(Reverse((cost, length, passage, previous))) = queue.pop() {
            self.steps += 1;
            if Some(passage) == query.avoid || before.contains_key(&passage) {
                continue;
            }
            before.insert(passage, previous);
            if scheme.arrives(passage, query.to) {
                let mut path: Vec<_> =
                    std::iter::successors(Some(passage), |step| before[step]).collect();
                path.reverse();
                // A way round a reversing loop and back over the same points is no route.
                let mut seen = FxHashSet::default();
                if path
                    .iter()
                    .all(|step| !scheme.units[step.unit].kind.has_lie() || seen.insert(step.unit))
                {
                    return Some((cost, path));
                }
            } else if query.past_signals
                || scheme
                    .signals_ahead(passage)
                    .all(|s| scheme.signals[s].kind != SignalKind::Main)
            {
                for next in scheme.passages_after(passage) {
                    queue.push(Reverse((
                        cost + self.cost(next, Some(passage), query.clues),
                        length + 1,
                        next,
                        Some(passage),
                    )));
                }
            }
        }
        None
    }
}
