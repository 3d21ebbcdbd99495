//! Where trains come in, and the places that they can go on to.
//!
//! "Safe" would mean nothing if no train could reach a signal, so every signal at which a train can
//! stop is either led to by a route or given an entry of its own.

use super::{Next, Place, PlaceId, Places};
use crate::interlocking::departures::signals_alongside;
use crate::scheme::{
    CircuitId, Exit, Id, IdVec, Leg, Passage, RouteId, Scheme, Segment, SignalId, SignalKind,
    UnitId, UnitKind,
};

impl Places {
    /// Adds the entries, the most natural first, and every place that they lead to.
    pub(super) fn let_trains_in(&mut self, scheme: &Scheme) {
        let stops = self.stopping_signals(scheme);
        let is_led_to = signals_led_to(scheme);
        let mut unfed = stops.clone();
        unfed.retain(|&signal| !is_led_to[signal]);

        for signal in on_end_tracks(scheme, &unfed) {
            self.add_entry(scheme, signal);
        }
        for signal in unfed {
            self.start_trains_if_unreached(scheme, signal);
        }
        // What is still unreached lies on or beyond a ring of routes that lead only to each other.
        for signal in stops {
            self.start_trains_if_unreached(scheme, signal);
        }
    }

    /// The signals that have a route and that trains stop at. They run past a preset shunt signal.
    fn stopping_signals(&self, scheme: &Scheme) -> Vec<SignalId> {
        let mut is_preset = scheme.signals.map(|_| false);
        for route in scheme.routes.values() {
            for &preset in &route.routes_reverse {
                is_preset[scheme.routes[preset].from] = true;
            }
        }

        let stops_trains = |&signal: &SignalId| match scheme.signals[signal].kind {
            SignalKind::Main => true,
            SignalKind::Shunt => !is_preset[signal],
            SignalKind::Distant => false,
        };
        let has_route = |&signal: &SignalId| !self.departures.past(signal).is_empty();
        let signals = scheme.signals.ids();
        signals.filter(stops_trains).filter(has_route).collect()
    }

    fn start_trains_if_unreached(&mut self, scheme: &Scheme, signal: SignalId) {
        // A signal's routes get their places together, so the first speaks for all.
        let first_route = self.departures.past(signal)[0];
        if !self.of_route[first_route].is_empty() {
            return;
        }

        self.add_entry(scheme, signal);
        if !scheme.joints[scheme.signals[signal].at].is_end() {
            self.inner_starts.push(signal);
        }
    }

    fn add_entry(&mut self, scheme: &Scheme, signal: SignalId) {
        let segment = approach(scheme, signal).map(|passage| {
            let segment = Segment {
                circuit: scheme.units[passage.unit].circuit,
                passages: vec![passage],
            };
            self.segments.add(scheme, segment)
        });
        let entry = self
            .all
            .push(Place::unlinked(segment, Next::Signal(signal)));
        self.entries.push(entry);

        let mut open = vec![signal];
        while let Some(signal) = open.pop() {
            for route in self.departures.past(signal).to_vec() {
                if !self.of_route[route].is_empty() {
                    continue;
                }
                let beyond = beyond_route(scheme, route);
                self.add_route(route, beyond);
                if let Next::Signal(exit) = beyond {
                    open.push(exit);
                }
            }
        }
    }

    /// Adds a place for each of a route's segments. Their ids follow one another.
    fn add_route(&mut self, route: RouteId, beyond: Next) {
        let segments = &self.segments.of_route[route];
        for (position, &segment) in segments.iter().enumerate() {
            let next = if position + 1 < segments.len() {
                Next::Place(PlaceId::new(self.all.len() + 1))
            } else {
                beyond
            };
            let place = self.all.push(Place {
                route: Some(route),
                position,
                ..Place::unlinked(Some(segment), next)
            });
            self.of_route[route].push(place);
        }
    }

    /// Makes each entry and the routes over its track exclude one another. This stands for the
    /// neighbouring interlocking, which would not send a train against a route.
    pub(super) fn shut_out_routes(&mut self, scheme: &Scheme) {
        for entry in self.entries.clone() {
            let Next::Signal(signal) = self.all[entry].next else {
                continue;
            };
            let Some((unit, _)) = leg_behind(scheme, signal) else {
                continue;
            };

            let routes = self.routes_over_entry(scheme, entry, scheme.units[unit].circuit);
            for &route in &routes {
                self.shut_out_by[route].push(entry);
            }
            self.all[entry].shuts_out = routes;
        }
    }

    /// The routes through an entry's circuit, but for those that only start in it, ahead of the
    /// train: it needs those in order to leave.
    fn routes_over_entry(
        &self,
        scheme: &Scheme,
        entry: PlaceId,
        circuit: CircuitId,
    ) -> Vec<RouteId> {
        let ahead = self.routes_ahead_within(scheme, entry, circuit);
        let own_segment = self.all[entry].segment;

        let mut routes = Vec::new();
        for &segment in &self.segments.in_circuit[circuit] {
            let meets =
                own_segment.is_some_and(|own| self.segments.meeting(own, segment).is_some());
            for &(route, position) in &self.segments.all[segment].routes {
                let starts_ahead = !meets && position == 0 && ahead.contains(&route);
                if !starts_ahead {
                    routes.push(route);
                }
            }
        }

        routes.sort();
        routes.dedup();
        routes
    }

    /// The routes that a train from an entry can take while it is still in that circuit, and the
    /// presets that those need.
    fn routes_ahead_within(
        &self,
        scheme: &Scheme,
        entry: PlaceId,
        circuit: CircuitId,
    ) -> Vec<RouteId> {
        let mut ahead = Vec::new();
        let mut open = self.after(entry);
        while let Some(place) = open.pop() {
            let Some(route) = self.all[place].route else {
                continue;
            };
            if ahead.contains(&route) || self.circuit(place) != Some(circuit) {
                continue;
            }

            ahead.push(route);
            if matches!(self.all[place].next, Next::Signal(_)) {
                open.extend(self.after(place));
            }
        }

        let presets: Vec<_> = ahead
            .iter()
            .flat_map(|&route| scheme.routes[route].routes_reverse.iter().copied())
            .collect();
        ahead.extend(presets);
        ahead
    }
}

/// Whether any route ends at each signal, or at one alongside it.
fn signals_led_to(scheme: &Scheme) -> IdVec<SignalId, bool> {
    let mut is_led_to = scheme.signals.map(|_| false);
    for route in scheme.routes.values() {
        if let Exit::Signal(exit) = route.to {
            for signal in signals_alongside(scheme, exit) {
                is_led_to[signal] = true;
            }
        }
    }
    is_led_to
}

/// Those of some signals that stand one track in from an end; of several alongside, the first.
fn on_end_tracks(scheme: &Scheme, signals: &[SignalId]) -> Vec<SignalId> {
    let comes_from_end = |passage| scheme.joints[scheme.entry_joint(passage)].is_end();
    let mut outer = signals.to_vec();
    outer.retain(|&signal| approach(scheme, signal).is_some_and(comes_from_end));

    let post = |signal: SignalId| (scheme.signals[signal].at, scheme.signals[signal].into);
    outer.sort_by_key(|&signal| post(signal));
    outer.dedup_by_key(|signal| post(*signal));
    outer
}

/// Where a train goes from a route's last segment. It leaves at a signal that faces out.
fn beyond_route(scheme: &Scheme, route: RouteId) -> Next {
    match scheme.routes[route].to {
        Exit::Signal(signal) if scheme.signals[signal].into.is_some() => Next::Signal(signal),
        _ => Next::Outside,
    }
}

/// The leg from which a train comes up to a signal; `None` on a boundary.
fn leg_behind(scheme: &Scheme, signal: SignalId) -> Option<(UnitId, Leg)> {
    let signal = &scheme.signals[signal];
    let mut legs = scheme.joints[signal.at].legs.iter().copied();
    legs.find(|&(unit, _)| Some(unit) != signal.into)
}

/// The way up to a signal, where the unit behind it is plain track.
fn approach(scheme: &Scheme, signal: SignalId) -> Option<Passage> {
    let (unit, leg) = leg_behind(scheme, signal)?;
    if scheme.units[unit].kind != UnitKind::Track {
        return None;
    }
    let away_from_signal = scheme.passages_from(unit, leg).next()?;
    Some(away_from_signal.reversed())
}
