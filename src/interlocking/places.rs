//! Where a train can be, where it can go next, and where it comes in.

use super::{SegmentId, Ways};
use crate::scheme::{
    CircuitId, Exit, Id, IdVec, Leg, Passage, RouteId, Scheme, Segment, SignalId, SignalKind,
    UnitId, UnitKind, typed_ids,
};
use std::collections::VecDeque;

typed_ids! {
    /// A segment together with the route of the train on it.
    PlaceId,
}

/// Where a train goes when it moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Next {
    Place(PlaceId),
    /// Past this signal, on the first of its departures that is set.
    Signal(SignalId),
    Outside,
}

/// Somewhere for a train to be.
#[derive(Debug)]
pub struct Place {
    /// `None` for a train that waits off the plan, at a signal with no plain track behind it.
    pub segment: Option<SegmentId>,
    /// `None` for an entry: the train has appeared, and has passed no signal yet.
    pub route: Option<RouteId>,
    /// How many segments of its route lie behind it.
    pub position: usize,
    pub next: Next,
    /// The places that lead here; none for an entry.
    pub previous: Vec<PlaceId>,
    /// The fewest steps that bring a train here, counting one to set each route.
    pub distance: usize,
    /// The routes that a train here unsets.
    pub releases: Vec<RouteId>,
    /// The routes from the opposing signals whose first track this is.
    pub opposing: Vec<RouteId>,
    /// For an entry, the routes over its track: they and a train here shut each other out.
    pub shuts_out: Vec<RouteId>,
}

/// Every place that the routes' paths connect with an entry.
#[derive(Debug)]
pub struct Places {
    pub ways: Ways,
    pub all: IdVec<PlaceId, Place>,
    pub entries: Vec<PlaceId>,
    /// Empty for a route that no train takes, such as a preset shunt route.
    pub of_route: IdVec<RouteId, Vec<PlaceId>>,
    pub on_segment: IdVec<SegmentId, Vec<PlaceId>>,
    /// The routes from each signal and from those beside it that face the same way, in table order.
    pub departures: IdVec<SignalId, Vec<RouteId>>,
    /// The entries that shut each route out.
    pub shut_out_by: IdVec<RouteId, Vec<PlaceId>>,
    /// The signals at which trains start although the track behind them is no end track.
    pub inner_starts: Vec<SignalId>,
}

impl Places {
    pub fn new(scheme: &Scheme) -> Self {
        let mut departures = scheme.signals.map(|_| Vec::new());
        for (id, route) in scheme.routes.iter() {
            alongside(scheme, route.from).for_each(|signal| departures[signal].push(id));
        }
        let mut places = Self {
            ways: Ways::new(scheme),
            all: IdVec::default(),
            entries: Vec::new(),
            of_route: scheme.routes.map(|_| Vec::new()),
            on_segment: IdVec::default(),
            departures,
            shut_out_by: scheme.routes.map(|_| Vec::new()),
            inner_starts: Vec::new(),
        };
        places.let_trains_in(scheme);
        places.on_segment = places.ways.all.map(|_| Vec::new());
        for id in places.all.ids() {
            places.link(scheme, id);
        }
        places.measure();
        places
    }

    pub fn circuit(&self, place: PlaceId) -> Option<CircuitId> {
        self.all[place]
            .segment
            .map(|segment| self.ways.circuit(segment))
    }

    /// The circuit and route of those trains that are on the layout.
    pub fn detected(
        &self,
        trains: [Option<PlaceId>; 2],
    ) -> impl Iterator<Item = (CircuitId, Option<RouteId>)> {
        trains
            .into_iter()
            .flatten()
            .filter_map(|place| Some((self.circuit(place)?, self.all[place].route)))
    }

    /// The places at which a train unsets a route.
    pub fn releasing(&self, route: RouteId) -> impl Iterator<Item = PlaceId> {
        let segments = &self.ways.in_circuit[self.ways.circuit(self.ways.of_route[route][0])];
        let near = segments
            .iter()
            .flat_map(|&segment| &self.on_segment[segment])
            .copied();
        near.filter(move |&place| self.all[place].releases.contains(&route))
    }

    /// The places that a train can move to in one step, other than outside.
    pub fn after(&self, place: PlaceId) -> Vec<PlaceId> {
        match self.all[place].next {
            Next::Place(next) => vec![next],
            Next::Signal(signal) => self.departures[signal]
                .iter()
                .map(|&route| self.of_route[route][0])
                .collect(),
            Next::Outside => Vec::new(),
        }
    }

    /// Trains appear on end tracks; then before signals that no route leads to; then wherever a ring is left over.
    fn let_trains_in(&mut self, scheme: &Scheme) {
        let mut preset = scheme.signals.map(|_| false);
        let mut led_to = scheme.signals.map(|_| false);
        for route in scheme.routes.values() {
            route
                .routes_reverse
                .iter()
                .for_each(|&other| preset[scheme.routes[other].from] = true);
            if let Exit::Signal(exit) = route.to {
                alongside(scheme, exit).for_each(|signal| led_to[signal] = true);
            }
        }
        let starts: Vec<_> = (scheme.signals.iter())
            .filter(|&(id, signal)| {
                signal.kind == SignalKind::Main || signal.kind == SignalKind::Shunt && !preset[id]
            })
            .filter_map(|(id, _)| Some((id, *self.departures[id].first()?)))
            .collect();
        let on_end_track = |signal| {
            approach(scheme, signal)
                .is_some_and(|passage| scheme.joints[scheme.entry_joint(passage)].is_end())
        };
        let mut outer: Vec<_> = starts
            .iter()
            .map(|&(signal, _)| signal)
            .filter(|&id| on_end_track(id))
            .collect();
        outer.retain(|&signal| !led_to[signal]);
        outer.sort_by_key(|&signal| (scheme.signals[signal].at, scheme.signals[signal].into));
        outer.dedup_by_key(|&mut signal| (scheme.signals[signal].at, scheme.signals[signal].into));
        outer
            .into_iter()
            .for_each(|signal| self.add_entry(scheme, signal));
        for ring in [false, true] {
            for &(signal, route) in &starts {
                if self.of_route[route].is_empty() && (ring || !led_to[signal]) {
                    self.add_entry(scheme, signal);
                    if !scheme.joints[scheme.signals[signal].at].is_end() {
                        self.inner_starts.push(signal);
                    }
                }
            }
        }
    }

    fn add_entry(&mut self, scheme: &Scheme, signal: SignalId) {
        let segment = approach(scheme, signal).map(|passage| {
            self.ways.add(
                scheme,
                Segment {
                    circuit: scheme.units[passage.unit].circuit,
                    passages: vec![passage],
                },
            )
        });
        let entry = self.add(segment, None, 0, Next::Signal(signal));
        self.entries.push(entry);
        let mut open = vec![signal];
        while let Some(signal) = open.pop() {
            for route in self.departures[signal].clone() {
                if self.of_route[route].is_empty() {
                    open.extend(self.add_route(scheme, route));
                }
            }
        }
    }

    /// Gives the signal at which the route's trains then wait.
    fn add_route(&mut self, scheme: &Scheme, route: RouteId) -> Option<SignalId> {
        let exit = match scheme.routes[route].to {
            Exit::Signal(signal) if scheme.signals[signal].into.is_some() => Some(signal),
            _ => None,
        };
        let segments = self.ways.of_route[route].clone();
        for (position, &segment) in segments.iter().enumerate() {
            let next = match position + 1 < segments.len() {
                true => Next::Place(PlaceId::new(self.all.len() + 1)),
                false => exit.map_or(Next::Outside, Next::Signal),
            };
            let place = self.add(Some(segment), Some(route), position, next);
            self.of_route[route].push(place);
        }
        exit
    }

    fn add(
        &mut self,
        segment: Option<SegmentId>,
        route: Option<RouteId>,
        position: usize,
        next: Next,
    ) -> PlaceId {
        self.all.push(Place {
            segment,
            route,
            position,
            next,
            previous: Vec::new(),
            distance: usize::MAX,
            releases: Vec::new(),
            opposing: Vec::new(),
            shuts_out: Vec::new(),
        })
    }

    fn link(&mut self, scheme: &Scheme, id: PlaceId) {
        for next in self.after(id) {
            self.all[next].previous.push(id);
        }
        if let (None, Next::Signal(signal)) = (self.all[id].route, self.all[id].next)
            && let Some((unit, _)) = behind(scheme, signal)
        {
            let routes = self.routes_over_entry(scheme, id, scheme.units[unit].circuit);
            routes
                .iter()
                .for_each(|&route| self.shut_out_by[route].push(id));
            self.all[id].shuts_out = routes;
        }
        let Some(segment) = self.all[id].segment else {
            return;
        };
        self.on_segment[segment].push(id);
        let (place, passages) = (&mut self.all[id], &self.ways.all[segment].segment.passages);
        place
            .releases
            .extend(place.route.filter(|_| place.position == 0));
        for (index, &passage) in passages.iter().enumerate() {
            let leading_into = |joint| {
                let signals = scheme.joints[joint].signals.iter().copied();
                let signals = signals
                    .filter(move |&signal| scheme.signals[signal].into == Some(passage.unit));
                signals
                    .take(1)
                    .flat_map(|signal| self.departures[signal].iter().copied())
            };
            place
                .opposing
                .extend(leading_into(scheme.exit_joint(passage)));
            // Any train unsets a shunt route, by running onto the start of it.
            place
                .releases
                .extend(leading_into(scheme.entry_joint(passage)).filter(|&route| {
                    let first = &self.ways.all[self.ways.of_route[route][0]].segment.passages;
                    Some(route) != place.route
                        && scheme.signals[scheme.routes[route].from].kind == SignalKind::Shunt
                        && passages[index..].starts_with(first)
                }));
        }
    }

    /// The routes through an entry's circuit, but for those that only start in it, ahead of the train.
    fn routes_over_entry(
        &self,
        scheme: &Scheme,
        entry: PlaceId,
        circuit: CircuitId,
    ) -> Vec<RouteId> {
        let mut ahead = Vec::new();
        let mut open = self.after(entry);
        while let Some(place) = open.pop() {
            let Some(route) = self.all[place].route.filter(|route| !ahead.contains(route)) else {
                continue;
            };
            if self.circuit(place) == Some(circuit) {
                ahead.push(route);
                open.extend(
                    self.after(place)
                        .into_iter()
                        .filter(|&next| self.all[next].position == 0),
                );
            }
        }
        let presets: Vec<_> = ahead
            .iter()
            .flat_map(|&route| &scheme.routes[route].routes_reverse)
            .copied()
            .collect();
        ahead.extend(presets);
        let over = self.ways.in_circuit[circuit].iter().flat_map(|&other| {
            let clear = self.all[entry]
                .segment
                .is_none_or(|segment| self.ways.meeting(segment, other).is_none());
            let ahead = &ahead;
            self.ways.all[other]
                .routes
                .iter()
                .filter(move |(route, at)| !(clear && *at == 0 && ahead.contains(route)))
        });
        let mut routes: Vec<_> = over.map(|&(route, _)| route).collect();
        routes.sort();
        routes.dedup();
        routes
    }

    fn measure(&mut self) {
        let mut open: VecDeque<_> = self.entries.iter().map(|&entry| (entry, 1)).collect();
        while let Some((place, distance)) = open.pop_front() {
            if self.all[place].distance == usize::MAX {
                self.all[place].distance = distance;
                let steps = if matches!(self.all[place].next, Next::Signal(_)) {
                    2
                } else {
                    1
                };
                open.extend(
                    self.after(place)
                        .into_iter()
                        .map(|next| (next, distance + steps)),
                );
            }
        }
    }
}

/// A signal and the others at its joint that face the same way.
fn alongside(scheme: &Scheme, signal: SignalId) -> impl Iterator<Item = SignalId> {
    let signal = &scheme.signals[signal];
    scheme.joints[signal.at]
        .signals
        .iter()
        .copied()
        .filter(|&other| scheme.signals[other].into == signal.into)
}

/// The leg from which a train comes up to a signal; `None` on a boundary.
fn behind(scheme: &Scheme, signal: SignalId) -> Option<(UnitId, Leg)> {
    let signal = &scheme.signals[signal];
    scheme.joints[signal.at]
        .legs
        .iter()
        .copied()
        .find(|&(unit, _)| Some(unit) != signal.into)
}

/// The way up to a signal, where the unit behind it is plain track.
fn approach(scheme: &Scheme, signal: SignalId) -> Option<Passage> {
    let (unit, leg) = behind(scheme, signal)?;
    (scheme.units[unit].kind == UnitKind::Track).then(|| Passage {
        unit,
        from: 1 - leg,
        to: leg,
    })
}
