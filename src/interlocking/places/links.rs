//! What follows once every place exists: the ways back, the routes that a train unsets, and how far
//! in each place is.

use super::{Next, PlaceId, Places};
use crate::scheme::{RouteId, Scheme, SignalKind};
use std::collections::VecDeque;

impl Places {
    pub(super) fn link(&mut self, scheme: &Scheme) {
        self.on_segment = self.segments.all.map(|_| Vec::new());

        for place in self.all.ids() {
            for next in self.after(place) {
                self.all[next].previous.push(place);
            }
            if let Some(segment) = self.all[place].segment {
                self.on_segment[segment].push(place);
            }
            self.all[place].unsets = self.routes_unset_at(scheme, place);
        }
    }

    /// A train unsets its own route by entering it, and any shunt route by running onto its start.
    fn routes_unset_at(&self, scheme: &Scheme, place: PlaceId) -> Vec<RouteId> {
        let place = &self.all[place];
        let Some(segment) = place.segment else {
            return Vec::new();
        };

        let mut routes = Vec::new();
        if let Some(own) = place.route
            && place.position == 0
        {
            routes.push(own);
        }

        let passages = &self.segments.all[segment].passages;
        for (index, &passage) in passages.iter().enumerate() {
            for &route in self.departures.leading_onto(scheme, passage) {
                let is_shunt = scheme.signals[scheme.routes[route].from].kind == SignalKind::Shunt;
                let start = &self.segments.all[self.segments.of_route[route][0]].passages;
                if is_shunt && Some(route) != place.route && passages[index..].starts_with(start) {
                    routes.push(route);
                }
            }
        }

        routes
    }

    /// Breadth first from the entries. The distances only order a search, so near enough will do.
    pub(super) fn measure_distances(&mut self) {
        let mut is_measured = self.all.map(|_| false);
        let mut open: VecDeque<_> = self.entries.iter().map(|&entry| (entry, 1)).collect();

        while let Some((place, distance)) = open.pop_front() {
            if is_measured[place] {
                continue;
            }
            is_measured[place] = true;
            self.all[place].distance = distance;

            // Passing a signal takes one step more, to set the route.
            let is_at_signal = matches!(self.all[place].next, Next::Signal(_));
            let steps = if is_at_signal { 2 } else { 1 };
            for next in self.after(place) {
                open.push_back((next, distance + steps));
            }
        }
    }
}
