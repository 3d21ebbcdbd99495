//! A search's stages played forwards in the whole model, and then shortened.

use super::explored::Stage;
use crate::interlocking::{Model, Move, Request, Run, State, Turn};
use crate::scheme::{Lie, RouteId};

/// A short run in which every request and move takes effect, and whose last state, and no other,
/// violates the check; `None` if the stages lead to no violation.
pub fn to_violation(model: &Model, stages: &[Stage]) -> Option<Run> {
    let mut player = RunPlayer {
        model,
        run: Run {
            states: vec![first_state(model, stages)],
            turns: Vec::new(),
        },
    };

    for stage in stages {
        if stage.pattern.can_wait(model) {
            player.cancel_spare_routes(stage);
            player.move_points(stage);
        }
        player.take(stage.turn);
    }

    player.stop_at_violation()?;
    player.shorten();
    Some(player.run)
}

/// Points start as they are first wanted, which saves moving them.
fn first_state(model: &Model, stages: &[Stage]) -> State {
    let mut lies = model.scheme.units.map(|_| Lie::Normal);
    for stage in stages.iter().rev() {
        for &(points, lie) in stage.lies.iter().chain(&stage.pattern.lies) {
            lies[points] = lie;
        }
    }
    State::start(lies)
}

struct RunPlayer<'a> {
    model: &'a Model<'a>,
    run: Run,
}

impl RunPlayer<'_> {
    /// With [`Self::move_points`], this brings about the facts that simplifying dropped.
    fn cancel_spare_routes(&mut self, stage: &Stage) {
        let model = self.model;
        let signal = |route: RouteId| model.scheme.routes[route].from;

        loop {
            let state = self.run.last();
            let is_spare = |&&route: &&RouteId| {
                let mut wanted = stage.pattern.set.iter();
                wanted.all(|&it| signal(it) != signal(route)) && !model.is_needed(route, state)
            };
            let Some(&spare) = state.set.iter().find(is_spare) else {
                return;
            };
            self.take(Turn::requesting(Request::Cancel(signal(spare))));
        }
    }

    fn move_points(&mut self, stage: &Stage) {
        for &(points, lie) in &stage.lies {
            if self.run.last().lies[points] != lie {
                self.take(Turn::requesting(Request::MovePoints(points, lie)));
            }
        }
    }

    /// Adds a step, less any request that would do nothing.
    fn take(&mut self, mut turn: Turn) {
        let before = self.run.last();
        let mut after = self.model.step(before, &turn);

        if turn
            .request
            .is_some_and(|it| !is_granted(it, before, &after))
        {
            // Even a refused request can keep a train from appearing, so the step is taken afresh.
            turn.request = None;
            after = self.model.step(before, &turn);
        }

        self.run.states.push(after);
        self.run.turns.push(turn);
    }

    fn stop_at_violation(&mut self) -> Option<()> {
        let mut states = self.run.states.iter();
        let end = states.position(|state| self.model.is_violated(state))?;

        self.run.states.truncate(end + 1);
        self.run.turns.truncate(end);
        Some(())
    }

    /// Goes through the steps, simplifying each. A success may free the step before, too.
    fn shorten(&mut self) {
        let mut at = 0;
        while at < self.run.turns.len() {
            match self.simpler_ending(at) {
                Some(ending) => {
                    self.run.turns.splice(at.., ending.turns);
                    self.run.states.splice(at.., ending.states);
                    at = at.saturating_sub(1);
                }
                None => at += 1,
            }
        }
    }

    /// The run from a step on, with that step left out, or its request left out, or joined to the
    /// next step: the first of these that still ends in a violation.
    fn simpler_ending(&self, at: usize) -> Option<Run> {
        let start = &self.run.states[at];
        let (&turn, rest) = self.run.turns[at..].split_first()?;

        if let Some(ending) = self.play(start, rest) {
            return Some(ending);
        }

        if turn.request.is_some() {
            let without_request = Turn {
                request: None,
                ..turn
            };
            if let Some(ending) = self.play(start, &[&[without_request], rest].concat()) {
                return Some(ending);
            }
        }

        let (&next, rest) = rest.split_first()?;
        self.play(start, &[&[joined(turn, next)?], rest].concat())
    }

    /// Plays turns up to a violation; `None` if there is none, or a turn does not take full effect.
    fn play(&self, start: &State, turns: &[Turn]) -> Option<Run> {
        let mut run = Run {
            states: vec![start.clone()],
            turns: Vec::new(),
        };

        for &turn in turns {
            let after = self.model.step(run.last(), &turn);
            if !takes_effect(&turn, run.last(), &after) {
                return None;
            }

            run.states.push(after);
            run.turns.push(turn);
            if self.model.is_violated(run.last()) {
                return Some(run);
            }
        }

        None
    }
}

fn takes_effect(turn: &Turn, before: &State, after: &State) -> bool {
    let does_as_told = |train: usize| {
        turn.moves[train] == Move::Wait || before.trains[train] != after.trains[train]
    };
    let is_request_granted = turn.request.is_none_or(|it| is_granted(it, before, after));
    does_as_told(0) && does_as_told(1) && is_request_granted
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
    if first.request.is_some() && second.request.is_some() {
        return None;
    }

    let only_move = |train: usize| match (first.moves[train], second.moves[train]) {
        (Move::Wait, movement) | (movement, Move::Wait) => Some(movement),
        _ => None,
    };
    Some(Turn {
        request: first.request.or(second.request),
        moves: [only_move(0)?, only_move(1)?],
    })
}
