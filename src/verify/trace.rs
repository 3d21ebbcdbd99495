//! A run of the model as the trace that NuSMV would print for it.

use super::spelling::{NOT_SET, SET, Spelling, TRAINS, lie_value};
use crate::interlocking::{Model, Move, Request, Run, State, Turn};
use crate::scheme::{Scheme, SignalId};
use crate::trace::{Trace, TraceBuilder};

/// The trace of a run that ends in a violation. Its property is the part of the check that fails.
pub fn of_run(model: &Model, spelling: &Spelling, run: &Run) -> Trace {
    let mut recorder = RunRecorder {
        model,
        spelling,
        trace: TraceBuilder::default(),
    };

    let mut before = None;
    for (step, state) in run.states.iter().enumerate() {
        // A turn stands in the state before its effect, so the last state has an idle one.
        let turn = run.turns.get(step).copied().unwrap_or_default();

        recorder.trace.next_step();
        recorder.request(state, &turn);
        recorder.trains(state, &turn);
        recorder.arrival(&turn);
        recorder.points_and_routes(before, state);
        before = Some(state);
    }

    let mut trace = recorder.trace.finish();
    trace.property = Some(failed_property(model, spelling, run.last()));
    trace
}

struct RunRecorder<'a> {
    model: &'a Model<'a>,
    spelling: &'a Spelling,
    trace: TraceBuilder,
}

impl RunRecorder<'_> {
    fn request(&mut self, state: &State, turn: &Turn) {
        let idle = || idle_request(self.model.scheme, state);
        let request = turn.request.unwrap_or_else(idle);
        self.trace.set("request", &self.spelling.request(request));
    }

    fn trains(&mut self, state: &State, turn: &Turn) {
        for (train, name) in TRAINS[..self.model.check.trains()].iter().enumerate() {
            let waits = turn.moves[train] == Move::Wait;
            let moves = if waits { "FALSE" } else { "TRUE" };
            self.trace.set(&format!("move_{name}"), moves);

            let place = self.spelling.place(self.model.places, state.trains[train]);
            self.trace.set(&format!("pos_{name}"), &place.position);
            self.trace
                .set(&format!("currentRoute_{name}"), &place.route);
            if self.spelling.has_waiting {
                self.trace.set(&format!("waiting_{name}"), &place.waiting);
            }
        }
    }

    /// Which train comes in, and where. The variables need values even when none does.
    fn arrival(&mut self, turn: &Turn) {
        let places = self.model.places;
        let mut incoming = TRAINS[0];
        let mut entry = places.entries[0];
        for (name, movement) in TRAINS.into_iter().zip(turn.moves) {
            if let Move::Appear(place) = movement {
                incoming = name;
                entry = place;
            }
        }

        if self.model.check.trains() > 1 {
            self.trace.set("incoming_train", incoming);
        }
        self.trace.set("entry", &self.spelling.entry(places, entry));
    }

    /// Only what has changed: a large station has thousands of routes.
    fn points_and_routes(&mut self, before: Option<&State>, state: &State) {
        let scheme = self.model.scheme;

        for points in scheme.points() {
            let lie = state.lies[points];
            if before.is_none_or(|before| before.lies[points] != lie) {
                self.trace.set(&self.spelling.lie(points), lie_value(lie));
            }
        }

        let changed_routes: Vec<_> = match before {
            Some(before) => before
                .set
                .symmetric_difference(&state.set)
                .copied()
                .collect(),
            None => scheme.routes.ids().collect(),
        };
        for route in changed_routes {
            let is_set = state.set.contains(&route);
            let value = if is_set { SET } else { NOT_SET };
            self.trace.set(&self.spelling.lock(route), value);
        }
    }
}

/// A request that changes nothing, since the model makes one in every step.
fn idle_request(scheme: &Scheme, state: &State) -> Request {
    if let Some(points) = scheme.points().next() {
        return Request::MovePoints(points, state.lies[points]);
    }

    let has_route_set = |signal: SignalId| {
        let mut set = state.set.iter();
        set.any(|&route| scheme.routes[route].from == signal)
    };
    let mut signals = scheme.routes.values().map(|route| route.from);
    if let Some(signal) = signals.find(|&signal| !has_route_set(signal)) {
        return Request::Cancel(signal);
    }

    let already_set = state.set.first().expect("a model has a route");
    Request::SetRoute(*already_set)
}

/// The terms of the check's property that are about where the trains are in this state.
fn failed_property(model: &Model, spelling: &Spelling, state: &State) -> String {
    let places = model.places;
    let [first, second] = state.trains.map(|place| places.all[place?].segment);

    let mut terms = Vec::new();
    if let Some(segment) = first {
        for &hazard in &model.hazards[segment] {
            terms.extend(spelling.violations(places, segment, hazard, |it| Some(it) == second));
        }
    }
    format!("!({})", terms.join(" | "))
}
