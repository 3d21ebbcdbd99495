//! The model's step run backwards: from a pattern to all the patterns one step earlier.

use super::pattern::{Pattern, sort_and_dedup};
use crate::interlocking::{Condition, Model, Move, Next, PlaceId, Request, TrainPlaces, Turn};
use crate::limits;
use crate::scheme::{RouteId, SignalId};
use crate::verify::budget::Limit;

/// Where a train was before a step, and what it did in it.
#[derive(Clone, Copy)]
pub struct TrainStep {
    pub from: Option<PlaceId>,
    pub movement: Move,
}

/// A pattern, and the turn that leads on from it.
pub struct Predecessor {
    pub pattern: Pattern,
    pub turn: Turn,
}

/// Every pattern from which one step leads into `after`. A train that `after` omits either does not
/// matter before the step, or made one of `omitted_steps`.
pub fn predecessors(
    model: &Model,
    after: &Pattern,
    omitted_steps: &[TrainStep],
) -> Result<Vec<Predecessor>, Limit> {
    let first_steps = train_steps(model, after, 0, omitted_steps);
    let second_steps = train_steps(model, after, 1, omitted_steps);
    let requests = useful_requests(model, after);

    let mut found = Vec::new();
    for first in &first_steps {
        for second in &second_steps {
            for &request in &requests {
                let step = StepBack {
                    model,
                    after,
                    trains: [first.from, second.from],
                    turn: Turn {
                        request,
                        moves: [first.movement, second.movement],
                    },
                };
                step.add_predecessors(&mut found)?;
            }
        }
    }
    Ok(found)
}

/// The ways in which one train can have come to be where `after` has it.
fn train_steps(
    model: &Model,
    after: &Pattern,
    train: usize,
    omitted_steps: &[TrainStep],
) -> Vec<TrainStep> {
    let mut steps = vec![TrainStep {
        from: after.trains[train],
        movement: Move::Wait,
    }];

    let Some(place) = after.trains[train] else {
        if train < model.check.trains() {
            steps.extend(omitted_steps);
        }
        return steps;
    };

    let is_entry = model.places.all[place].route.is_none();
    if is_entry {
        steps.push(TrainStep {
            from: None,
            movement: Move::Appear(place),
        });
    }
    for &previous in &model.places.all[place].previous {
        steps.push(TrainStep {
            from: Some(previous),
            movement: Move::Go,
        });
    }
    steps
}

/// No request, and those that bring one of the facts about. Any other could only get in the way.
fn useful_requests(model: &Model, after: &Pattern) -> Vec<Option<Request>> {
    let mut requests = vec![None];
    for &route in &after.set {
        requests.push(Some(Request::SetRoute(route)));
    }
    for &(points, lie) in &after.lies {
        requests.push(Some(Request::MovePoints(points, lie)));
    }

    let unset = after.unset.iter();
    let mut signals: Vec<_> = unset
        .map(|&route| model.scheme.routes[route].from)
        .collect();
    sort_and_dedup(&mut signals);
    for signal in signals {
        requests.push(Some(Request::Cancel(signal)));
    }

    requests
}

/// One guess at the step that led into `after`.
struct StepBack<'a> {
    model: &'a Model<'a>,
    after: &'a Pattern,
    /// Where the trains were before it.
    trains: TrainPlaces,
    turn: Turn,
}

impl StepBack<'_> {
    /// Adds the patterns from which this very step leads into `after`, if it can.
    fn add_predecessors(&self, found: &mut Vec<Predecessor>) -> Result<(), Limit> {
        let before = self
            .facts_carried_over()
            .and_then(|before| self.letting_trains_move(before));
        let Some(before) = before else {
            return Ok(());
        };

        let mut add = |pattern: Pattern| {
            if let Some(pattern) = pattern.tidied() {
                let turn = self.turn;
                found.push(Predecessor { pattern, turn });
            }
        };
        match self.turn.request {
            None => add(before),
            Some(Request::Cancel(signal)) => {
                for alternative in self.cancelling(signal, before)? {
                    add(alternative);
                }
            }
            Some(request) => {
                if let Some(granted) = self.granting(request, before) {
                    add(granted);
                }
            }
        }
        Ok(())
    }

    /// The facts of `after` that the step does not bring about, and so must have held already.
    fn facts_carried_over(&self) -> Option<Pattern> {
        let is_requested = |request| self.turn.request == Some(request);
        let mut before = Pattern::of_trains(self.trains);

        for &route in &self.after.set {
            if is_requested(Request::SetRoute(route)) {
                continue;
            }
            if before.unsets(self.model, route) {
                return None;
            }
            before.set.push(route);
        }

        for &route in &self.after.unset {
            let is_cancelled = is_requested(Request::Cancel(self.model.scheme.routes[route].from));
            if !is_cancelled && !before.unsets(self.model, route) {
                before.unset.push(route);
            }
        }

        for &(points, lie) in &self.after.lies {
            if !is_requested(Request::MovePoints(points, lie)) {
                before.lies.push((points, lie));
            }
        }

        Some(before)
    }

    /// Adds what the trains need in order to appear or to pass a signal.
    fn letting_trains_move(&self, mut before: Pattern) -> Option<Pattern> {
        let places = self.model.places;
        if matches!(self.turn.moves, [Move::Appear(_), Move::Appear(_)]) {
            return None;
        }

        for (train, movement) in self.turn.moves.into_iter().enumerate() {
            let next = self.trains[train].map(|place| places.all[place].next);
            match (movement, next) {
                (Move::Appear(entry), _) => {
                    if !self.model.may_appear(entry, self.trains, self.turn.request) {
                        return None;
                    }
                    before.unset.extend(&places.all[entry].shuts_out);
                }
                (Move::Go, Some(Next::Signal(signal))) => {
                    // A train takes the first route that is set, so those before its own are not.
                    let taken = places.all[self.after.trains[train]?].route?;
                    let routes = places.departures.past(signal).iter();
                    before.unset.extend(routes.take_while(|&&it| it != taken));
                    before.set.push(taken);
                }
                _ => {}
            }
        }

        Some(before)
    }

    /// Adds the conditions on which the table grants a request.
    fn granting(&self, request: Request, mut before: Pattern) -> Option<Pattern> {
        if let Request::SetRoute(route) = request
            && self.model.is_shut_out(route, self.trains)
        {
            return None;
        }

        let conditions = self.model.conditions.of(request);
        if conditions
            .iter()
            .any(|&it| before.contradicts(self.model, it))
        {
            return None;
        }

        // What a condition asks of trains has just been checked; the rest become facts.
        for &condition in conditions {
            match condition {
                Condition::Lies(points, lie) => before.lies.push((points, lie)),
                Condition::Set(route) => before.set.push(route),
                Condition::NotSet(route) | Condition::NotHeld(route, _) => before.unset.push(route),
                Condition::Clear(_) => {}
            }
        }
        Some(before)
    }

    /// A signal's route outlasts a cancellation exactly when a route that needs it is set. A
    /// pattern cannot say "or", so each alternative is one of its own.
    fn cancelling(&self, signal: SignalId, before: Pattern) -> Result<Vec<Pattern>, Limit> {
        let is_from_signal = |route: &&RouteId| self.model.scheme.routes[**route].from == signal;
        let needed_by = &self.model.conditions.needed_by;
        let mut patterns = vec![before.clone()];

        // It is still set, so any one of the routes that need it was set.
        for &route in self.after.set.iter().filter(is_from_signal) {
            patterns = branch(&patterns, needed_by[route].len(), |pattern, alternative| {
                pattern.set.push(needed_by[route][alternative]);
            })?;
        }

        // It is unset, so either it already was, or none of the routes that need it was set.
        for &route in self.after.unset.iter().filter(is_from_signal) {
            if needed_by[route].is_empty() || before.unsets(self.model, route) {
                continue;
            }
            let alternatives = [&[route][..], &needed_by[route]];
            patterns = branch(&patterns, alternatives.len(), |pattern, alternative| {
                pattern.unset.extend(alternatives[alternative]);
            })?;
        }

        Ok(patterns)
    }
}

/// A copy of each pattern for each of `count` alternatives, with that alternative's facts added.
fn branch(
    patterns: &[Pattern],
    count: usize,
    add_facts: impl Fn(&mut Pattern, usize),
) -> Result<Vec<Pattern>, Limit> {
    if patterns.len() * count > limits::CANCELLATION_ALTERNATIVES {
        return Err(Limit::Alternatives);
    }

    let mut branches = Vec::new();
    for pattern in patterns {
        for alternative in 0..count {
            let mut branch = pattern.clone();
            add_facts(&mut branch, alternative);
            branches.push(branch);
        }
    }
    Ok(branches)
}
