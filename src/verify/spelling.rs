//! The names and values of the model's variables, shared by the `.smv` files and the built-in checker's traces.

use super::run::Run;
use crate::interlocking::{Check, Request};
use crate::interlocking::{Model, Move, Next, PlaceId, Places, SegmentId, State};
use crate::scheme::{CircuitId, IdVec, Lie, RouteId, Scheme, SignalId, UnitId};
use crate::trace::{Trace, TraceBuilder, spell_apart};

/// The 2007 paper's names for its trains.
pub const TRAINS: [&str; 2] = ["CR", "FS"];
pub const OUTSIDE: &str = "outside";
pub const NO_ROUTE: &str = "NoRoute";
/// The value of `waiting_T` for a train that waits nowhere in particular.
pub const NOWHERE: &str = "nowhere";

pub fn lie_value(lie: Lie) -> &'static str {
    if lie == Lie::Normal { "setN" } else { "setR" }
}

/// Every name as NuSMV can take it. Values start with `_`, so that none starts with a digit or is a keyword.
pub struct Spelling {
    pub segments: IdVec<SegmentId, String>,
    routes: IdVec<RouteId, String>,
    signals: IdVec<SignalId, String>,
    points: IdVec<UnitId, String>,
}

impl Spelling {
    pub fn new(scheme: &Scheme, places: &Places) -> Self {
        let circuits: IdVec<CircuitId, String> =
            spell_apart(scheme.circuits.values().map(|one| &*one.name.id)).collect();
        let mut segments = places.ways.all.map(|_| String::new());
        for (circuit, ways) in places.ways.in_circuit.iter() {
            for (index, &segment) in ways.iter().enumerate() {
                segments[segment] = format!("_{}{}", circuits[circuit], letters(index));
            }
        }
        let mut points = scheme.units.map(|_| String::new());
        let spelt = spell_apart(scheme.points().map(|unit| &*scheme.units[unit].name.id));
        scheme
            .points()
            .zip(spelt)
            .for_each(|(unit, name)| points[unit] = name);
        Self {
            segments,
            routes: spell_apart(scheme.routes.values().map(|one| &*one.name.id)).collect(),
            signals: spell_apart(scheme.signals.values().map(|one| &*one.name.id)).collect(),
            points,
        }
    }

    /// The variable that says whether a route is set.
    pub fn lock(&self, route: RouteId) -> String {
        format!("routelock_{}", self.routes[route])
    }

    /// The variable that says how points lie.
    pub fn lie(&self, points: UnitId) -> String {
        format!("pointState_{}", self.points[points])
    }

    pub fn route_value(&self, route: RouteId) -> String {
        format!("_{}", self.routes[route])
    }

    pub fn request(&self, request: Request) -> String {
        match request {
            Request::SetRoute(route) => format!("req_{}", self.routes[route]),
            Request::Cancel(signal) => format!("reqC_{}", self.signals[signal]),
            Request::MovePoints(points, Lie::Normal) => format!("reqN_{}", self.points[points]),
            Request::MovePoints(points, Lie::Reverse) => format!("reqR_{}", self.points[points]),
        }
    }

    /// An entry is named after the signal that it faces.
    pub fn entry(&self, places: &Places, entry: PlaceId) -> String {
        match places.all[entry].next {
            Next::Signal(signal) => format!("before_{}", self.signals[signal]),
            _ => unreachable!("an entry faces a signal"),
        }
    }

    /// The value of `waiting_T` at an entry that is off the plan.
    pub fn waiting(&self, places: &Places, place: PlaceId) -> Option<String> {
        places.all[place]
            .segment
            .is_none()
            .then(|| self.entry(places, place))
    }

    pub fn has_waiting(&self, places: &Places) -> bool {
        places
            .entries
            .iter()
            .any(|&entry| self.waiting(places, entry).is_some())
    }

    /// The values of `pos_T`, `currentRoute_T` and `waiting_T`.
    pub fn place(&self, places: &Places, place: Option<PlaceId>) -> [String; 3] {
        let at = place.map(|place| &places.all[place]);
        [
            at.and_then(|at| at.segment)
                .map_or(OUTSIDE, |segment| &self.segments[segment])
                .to_owned(),
            at.and_then(|at| at.route)
                .map_or(NO_ROUTE.into(), |route| self.route_value(route)),
            place
                .and_then(|place| self.waiting(places, place))
                .unwrap_or(NOWHERE.into()),
        ]
    }

    pub fn derailment(&self, segment: SegmentId, (points, lie): (UnitId, Lie)) -> String {
        format!(
            "pos_CR = {} & {} != {}",
            self.segments[segment],
            self.lie(points),
            lie_value(lie)
        )
    }

    pub fn opposition(&self, segment: SegmentId, route: RouteId) -> String {
        format!(
            "pos_CR = {} & {} = rtR",
            self.segments[segment],
            self.lock(route)
        )
    }

    /// The trains are on these two segments, or else on any one.
    pub fn collision(&self, segments: Option<(SegmentId, SegmentId)>) -> String {
        match segments {
            Some((a, b)) => format!(
                "pos_CR = {} & pos_FS = {}",
                self.segments[a], self.segments[b]
            ),
            None => format!("pos_CR = pos_FS & pos_CR != {OUTSIDE}"),
        }
    }

    /// A run as the trace that NuSMV would print for it. Its property is the part of the check that it violates.
    pub fn trace(&self, model: &Model, run: &Run) -> Trace {
        let (scheme, places) = (model.scheme, model.places);
        let mut trace = TraceBuilder::default();
        for (step, state) in run.states.iter().enumerate() {
            let turn = run.turns.get(step).copied().unwrap_or_default();
            trace.next_step();
            trace.set(
                "request",
                &self.request(turn.request.unwrap_or_else(|| idle_request(scheme, state))),
            );
            let mut incoming = (TRAINS[0], places.entries[0]);
            for (train, name) in TRAINS.into_iter().enumerate().take(model.trains()) {
                let [position, route, waiting] = self.place(places, state.trains[train]);
                trace.set(
                    &format!("move_{name}"),
                    if turn.moves[train] == Move::Stay {
                        "FALSE"
                    } else {
                        "TRUE"
                    },
                );
                trace.set(&format!("pos_{name}"), &position);
                trace.set(&format!("currentRoute_{name}"), &route);
                if self.has_waiting(places) {
                    trace.set(&format!("waiting_{name}"), &waiting);
                }
                if let Move::Appear(entry) = turn.moves[train] {
                    incoming = (name, entry);
                }
            }
            if model.trains() > 1 {
                trace.set("incoming_train", incoming.0);
            }
            trace.set("entry", &self.entry(places, incoming.1));
            self.state_changes(
                scheme,
                step.checked_sub(1).map(|before| &run.states[before]),
                state,
                &mut trace,
            );
        }
        let mut trace = trace.finish();
        trace.property = Some(format!(
            "!({})",
            self.violation(model, run.last()).join(" | ")
        ));
        trace
    }

    fn state_changes(
        &self,
        scheme: &Scheme,
        before: Option<&State>,
        state: &State,
        trace: &mut TraceBuilder,
    ) {
        for points in scheme
            .points()
            .filter(|&at| before.is_none_or(|before| before.lies[at] != state.lies[at]))
        {
            trace.set(&self.lie(points), lie_value(state.lies[points]));
        }
        let changed: Vec<_> = match before {
            Some(before) => before
                .set
                .symmetric_difference(&state.set)
                .copied()
                .collect(),
            None => scheme.routes.ids().collect(),
        };
        for route in changed {
            trace.set(
                &self.lock(route),
                if state.set.contains(&route) {
                    "rtR"
                } else {
                    "rtN"
                },
            );
        }
    }

    /// The terms of the property that are about the trains' places in this state.
    fn violation(&self, model: &Model, state: &State) -> Vec<String> {
        let segments = state.trains.map(|place| model.places.all[place?].segment);
        let (Some(place), Some(segment)) = (state.trains[0], segments[0]) else {
            return Vec::new();
        };
        let pair = segments[1]
            .filter(|&other| other != segment)
            .map(|other| self.collision(Some((segment, other))));
        match model.check {
            Check::Derail => model
                .lies_under(place)
                .iter()
                .map(|&lie| self.derailment(segment, lie))
                .collect(),
            Check::Opplock => model.places.all[place]
                .opposing
                .iter()
                .map(|&route| self.opposition(segment, route))
                .collect(),
            Check::Diffpath => pair.into_iter().collect(),
            Check::Samepath => std::iter::once(self.collision(None)).chain(pair).collect(),
        }
    }
}

/// `a` to `z` for a circuit's segments, then `aa` and so on.
fn letters(index: usize) -> String {
    let last = char::from(b'a' + (index % 26) as u8);
    if index < 26 {
        last.into()
    } else {
        format!("{}{last}", letters(index / 26 - 1))
    }
}

/// A request that changes nothing, since the model makes one in every step.
fn idle_request(scheme: &Scheme, state: &State) -> Request {
    let lying = scheme
        .points()
        .next()
        .map(|points| Request::MovePoints(points, state.lies[points]));
    let is_idle = |&signal: &SignalId| {
        state
            .set
            .iter()
            .all(|&route| scheme.routes[route].from != signal)
    };
    let cancel = || {
        scheme
            .routes
            .values()
            .map(|route| route.from)
            .find(is_idle)
            .map(Request::Cancel)
    };
    lying
        .or_else(cancel)
        .or(state.set.first().copied().map(Request::SetRoute))
        .expect("a model has a route")
}
