//! Playing the events of OnTrack's CSP‖B models, from a railway with no trains and no routes set.
//!
//! A trace may have variables as well as events. The events then add only what no variable states.

use super::decoder::ValueDecoder;
use super::journeys::Journey;
use super::states::{StatedThing, StatedThings, ThingState};
use super::trains::{StatedTrain, TrainRoster};
use super::ways::{CircuitWay, WayId, circuit_beyond};
use crate::binding::ThingKind;
use crate::replay::frame::{FaultKind, Step, TrainIndex};
use crate::replay::matching::{Link, Operation, TrainPosition};
use crate::replay::series::TimeSeries;
use crate::scheme::{CircuitId, IdVec, RouteId, Scheme, SignalId, SignalKind, Thing};
use crate::trace::{Trace, VariableId};
use std::collections::{BTreeMap, BTreeSet};

/// What an event asks to be done with a route.
#[derive(Clone, Copy, Debug)]
pub enum RouteOrder {
    Set(RouteId),
    Release(RouteId),
}

/// An event that asks in vain.
#[derive(Clone, Copy, Debug)]
pub struct RefusedOrder {
    pub step: Step,
    pub order: RouteOrder,
}

/// A fault that the trace itself announces.
#[derive(Clone, Copy, Debug)]
pub struct AnnouncedFault {
    pub step: Step,
    pub kind: FaultKind,
    /// The train that moved last.
    pub train: Option<TrainIndex>,
}

/// A train reads the signal ahead of it.
struct Sighting {
    step: Step,
    train: TrainIndex,
    aspect: ThingState,
}

/// What the events so far have done.
pub struct PlayedOperations<'a> {
    scheme: &'a Scheme,
    trace: &'a Trace,
    /// The variable that holds them.
    variable: VariableId,
    trains: BTreeMap<TrainIndex, StatedTrain>,
    moved_last: Option<TrainIndex>,
    /// The routes that have been set or released.
    routes: BTreeMap<RouteId, TimeSeries<ThingState>>,
    set_now: BTreeSet<RouteId>,
    sightings: Vec<Sighting>,
    pub refusals: Vec<RefusedOrder>,
    pub announced: Vec<AnnouncedFault>,
}

impl<'a> PlayedOperations<'a> {
    /// Plays all of a variable's events, and gives the roster's trains their moves.
    pub fn play(decoder: &mut ValueDecoder<'a>, roster: &mut TrainRoster, link: &Link<'_>) -> Self {
        let trace = decoder.trace;
        let mut played = Self::new(decoder.scheme, trace, link.variable);

        let later_changes = trace.changes(link.variable).iter().skip(1);
        let ends = later_changes.map(|&end| end as Step).chain([trace.len()]);
        for ((start, value), end) in trace.history(link.variable).zip(ends) {
            let event = value.map(|value| link.translate(trace.text(value)));
            let Some(operation) = event.and_then(Operation::parse) else {
                continue;
            };
            // An event that comes twice running is no change of value.
            for step in start..end {
                played.perform(decoder, roster, step, operation);
            }
        }

        played.add_moves_to(roster);
        played
    }

    fn new(scheme: &'a Scheme, trace: &'a Trace, variable: VariableId) -> Self {
        Self {
            scheme,
            trace,
            variable,
            trains: BTreeMap::new(),
            moved_last: None,
            routes: BTreeMap::new(),
            set_now: BTreeSet::new(),
            sightings: Vec::new(),
            refusals: Vec::new(),
            announced: Vec::new(),
        }
    }

    /// An event does nothing if it names a route that is not there, or one train too many.
    fn perform(
        &mut self,
        decoder: &mut ValueDecoder<'_>,
        roster: &mut TrainRoster,
        step: Step,
        operation: Operation<'_>,
    ) {
        match operation {
            Operation::Move { train, to } => {
                if let Some(train) = roster.find_or_add(train, &mut decoder.doubts) {
                    self.move_train(step, train, decoder.position(to));
                }
            }
            Operation::Exit { train } => {
                if let Some(train) = roster.find_or_add(train, &mut decoder.doubts) {
                    self.move_train(step, train, TrainPosition::Outside);
                }
            }
            Operation::NextSignal { train, aspect } => {
                if let Some(train) = roster.find_or_add(train, &mut decoder.doubts) {
                    self.sightings.push(Sighting {
                        step,
                        train,
                        aspect: ThingState::from_possible(ThingKind::Signal, aspect),
                    });
                }
            }
            Operation::Request { route, granted } => match decoder.route(route) {
                Some(route) if granted => self.set_route(step, route),
                Some(route) => self.refuse(step, RouteOrder::Set(route)),
                None => {}
            },
            Operation::Release { route, granted } => match decoder.route(route) {
                Some(route) if granted => self.unset_route(step, route),
                Some(route) => self.refuse(step, RouteOrder::Release(route)),
                None => {}
            },
            Operation::Fault(kind) => {
                let train = self.moved_last;
                self.announced.push(AnnouncedFault { step, kind, train });
            }
        }
    }

    fn set_route(&mut self, step: Step, route: RouteId) {
        let states = self.routes.entry(route).or_insert_with(never_set);
        states.push(step, ThingState::On);
        self.set_now.insert(route);
    }

    fn unset_route(&mut self, step: Step, route: RouteId) {
        let states = self.routes.entry(route).or_insert_with(never_set);
        states.push(step, ThingState::Off);
        self.set_now.remove(&route);
    }

    fn refuse(&mut self, step: Step, order: RouteOrder) {
        self.refusals.push(RefusedOrder { step, order });
    }

    /// A set route that a train enters is set no longer. It becomes that train's own, and stays so
    /// until the train leaves its tracks.
    fn move_train(&mut self, step: Step, index: TrainIndex, to: TrainPosition) {
        let scheme = self.scheme;
        let train = self
            .trains
            .entry(index)
            .or_insert_with(StatedTrain::outside);

        let from = train.positions.latest().circuit();
        let entered = only_route_entered(scheme, &self.set_now, from, to.circuit());
        let own_route = *train.routes.latest();
        let kept = || own_route.filter(|&route| runs_over(scheme, route, to.circuit()));

        train.routes.push(step, entered.or_else(kept));
        train.positions.push(step, to);
        self.moved_last = Some(index);

        if let Some(route) = entered {
            self.unset_route(step, route);
        }
    }

    fn add_moves_to(&mut self, roster: &mut TrainRoster) {
        for (index, by_events) in std::mem::take(&mut self.trains) {
            let train = &mut roster.trains[index];
            if train.positions.is_constant() {
                train.positions = by_events.positions;
            }
            if train.routes.is_constant() {
                train.routes = by_events.routes;
            }
        }
    }

    /// If the events speak of routes at all, one that they never set is known not to be set.
    pub fn add_routes_to(&mut self, things: &mut StatedThings) {
        if self.routes.is_empty() && self.refusals.is_empty() {
            return;
        }

        for route in self.scheme.routes.ids() {
            let states = self.routes.remove(&route).unwrap_or_else(never_set);
            self.add_unless_stated(things, Thing::Route(route), states);
        }
    }

    /// Gives a signal the aspect that a train read on it, for that step alone. It takes the train's
    /// way to tell which signal that was.
    pub fn add_aspects_to(
        &self,
        things: &mut StatedThings,
        journeys: &[Journey],
        ways: &IdVec<WayId, CircuitWay>,
    ) {
        let mut aspects = BTreeMap::<SignalId, TimeSeries<ThingState>>::new();
        for sighting in &self.sightings {
            let step = sighting.step;
            let whereabouts = journeys[sighting.train].whereabouts.at(step);
            let Some(signal) = stop_signal_ahead(self.scheme, &ways[whereabouts.way]) else {
                continue;
            };

            let states = aspects.entry(signal).or_default();
            states.push(step, sighting.aspect);
            if step + 1 < self.trace.len() {
                states.push(step + 1, ThingState::Unknown);
            }
        }

        for (signal, states) in aspects {
            self.add_unless_stated(things, Thing::Signal(signal), states);
        }
    }

    fn add_unless_stated(
        &self,
        things: &mut StatedThings,
        thing: Thing,
        states: TimeSeries<ThingState>,
    ) {
        let sources = vec![self.variable];
        let stated = StatedThing { states, sources };
        things.entry(thing).or_insert(stated);
    }
}

fn never_set() -> TimeSeries<ThingState> {
    TimeSeries::new(ThingState::Off)
}

/// The one of `routes` that starts where a train moves from one circuit to another, if only one
/// does. `None` for a circuit stands for off the layout.
fn only_route_entered(
    scheme: &Scheme,
    routes: &BTreeSet<RouteId>,
    from: Option<CircuitId>,
    to: Option<CircuitId>,
) -> Option<RouteId> {
    let starts_here = |&route: &RouteId| {
        let first = scheme.routes[route].path[0];
        Some(scheme.units[first.unit].circuit) == to
            && circuit_beyond(scheme, first.reversed()) == from
    };

    let mut entered = routes.iter().copied().filter(starts_here);
    match (entered.next(), entered.next()) {
        (Some(route), None) => Some(route),
        _ => None,
    }
}

fn runs_over(scheme: &Scheme, route: RouteId, circuit: Option<CircuitId>) -> bool {
    let mut path = scheme.routes[route].path.iter();
    path.any(|passage| Some(scheme.units[passage.unit].circuit) == circuit)
}

/// The first signal on or at the end of a way that can stop a train, as a distant signal cannot.
fn stop_signal_ahead(scheme: &Scheme, way: &CircuitWay) -> Option<SignalId> {
    way.directed()
        .iter()
        .flat_map(|&passage| scheme.signals_ahead(passage))
        .find(|&signal| scheme.signals[signal].kind != SignalKind::Distant)
}
