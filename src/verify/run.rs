//! A search's stages played forwards in the whole model, and then shortened.

use super::search::Stage;
use crate::interlocking::Request;
use crate::interlocking::{Model, Move, State, Turn};
use crate::scheme::{Lie, RouteId};

/// A run from a first state in which every request and every move takes effect.
#[derive(Clone, Debug)]
pub struct Run {
    /// One more than there are turns.
    pub states: Vec<State>,
    pub turns: Vec<Turn>,
}

impl Run {
    /// A short run whose last state, and no other, violates the check; `None` if the stages lead to no violation.
    pub fn to_violation(model: &Model, stages: &[Stage]) -> Option<Self> {
        let mut lies = model.scheme.units.map(|_| Lie::Normal);
        // Points start as they are first wanted.
        for stage in stages.iter().rev() {
            stage
                .lies
                .iter()
                .chain(&stage.pattern.lies)
                .for_each(|&(points, lie)| lies[points] = lie);
        }
        let mut run = Self {
            states: vec![State::start(lies)],
            turns: Vec::new(),
        };
        for stage in stages {
            if stage.pattern.can_wait(model) {
                run.prepare(model, stage);
            }
            run.take(model, stage.turn);
        }
        let end = run
            .states
            .iter()
            .position(|state| model.is_violated(state))?;
        run.states.truncate(end + 1);
        run.turns.truncate(end);
        run.shorten(model);
        Some(run)
    }

    pub fn last(&self) -> &State {
        &self.states[self.turns.len()]
    }

    /// Cancels the routes that the stage does not ask for and moves the points that it does.
    fn prepare(&mut self, model: &Model, stage: &Stage) {
        let signal = |route: &RouteId| model.scheme.routes[*route].from;
        let cancel = |run: &Self| {
            let spare = run.last().set.iter().filter(|&route| {
                stage
                    .pattern
                    .set
                    .iter()
                    .all(|wanted| signal(wanted) != signal(route))
                    && model.conditions.needed_by[*route]
                        .iter()
                        .all(|other| !run.last().set.contains(other))
            });
            spare.map(|route| Request::Cancel(signal(route))).next()
        };
        while let Some(request) = cancel(self) {
            self.take(
                model,
                Turn {
                    request: Some(request),
                    ..Turn::default()
                },
            );
        }
        for &(points, lie) in &stage.lies {
            if self.last().lies[points] != lie {
                self.take(
                    model,
                    Turn {
                        request: Some(Request::MovePoints(points, lie)),
                        ..Turn::default()
                    },
                );
            }
        }
    }

    /// Adds a step, less any request that would do nothing.
    fn take(&mut self, model: &Model, mut turn: Turn) {
        turn.request = turn
            .request
            .filter(|&request| is_granted(request, self.last(), &model.step(self.last(), &turn)));
        self.states.push(model.step(self.last(), &turn));
        self.turns.push(turn);
    }

    /// Leaves out steps and requests, and joins neighbouring steps, while the run still ends in a violation.
    fn shorten(&mut self, model: &Model) {
        let mut at = 0;
        while let Some(&turn) = self.turns.get(at) {
            let without_request = Turn {
                request: None,
                ..turn
            };
            let shortened = self.replace(model, at, 1, &[])
                || turn.request.is_some() && self.replace(model, at, 1, &[without_request])
                || self
                    .turns
                    .get(at + 1)
                    .and_then(|&next| joined(turn, next))
                    .is_some_and(|both| self.replace(model, at, 2, &[both]));
            at = if shortened {
                at.saturating_sub(1)
            } else {
                at + 1
            };
        }
    }

    /// Puts `turns` in the place of `count` steps, if the run then still ends in a violation.
    fn replace(&mut self, model: &Model, at: usize, count: usize, turns: &[Turn]) -> bool {
        let mut turns = [turns, &self.turns[at + count..]].concat();
        let mut states = vec![self.states[at].clone()];
        for (index, turn) in turns.iter().enumerate() {
            let (before, after) = (&states[index], model.step(&states[index], turn));
            let moved = |train: usize| {
                turn.moves[train] == Move::Stay || before.trains[train] != after.trains[train]
            };
            if !(moved(0)
                && moved(1)
                && turn
                    .request
                    .is_none_or(|request| is_granted(request, before, &after)))
            {
                return false;
            }
            states.push(after);
            if model.is_violated(&states[index + 1]) {
                turns.truncate(index + 1);
                self.turns.splice(at.., turns);
                self.states.splice(at.., states);
                return true;
            }
        }
        false
    }
}

fn is_granted(request: Request, before: &State, after: &State) -> bool {
    match request {
        Request::SetRoute(route) => !before.set.contains(&route) && after.set.contains(&route),
        Request::MovePoints(points, _) => before.lies[points] != after.lies[points],
        Request::Cancel(_) => before.set != after.set,
    }
}

/// Two steps as one, where they ask nothing of the same train or of the signaller.
fn joined(first: Turn, second: Turn) -> Option<Turn> {
    let either = |train: usize| match (first.moves[train], second.moves[train]) {
        (Move::Stay, movement) | (movement, Move::Stay) => Some(movement),
        _ => None,
    };
    let moves = [either(0)?, either(1)?];
    (first.request.is_none() || second.request.is_none()).then_some(Turn {
        request: first.request.or(second.request),
        moves,
    })
}
