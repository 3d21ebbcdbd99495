//! Where a train can be, where it can go next, and where it comes in.

mod entries;
mod links;

use super::conditions::Detection;
use super::departures::Departures;
use super::meeting::Meeting;
use super::segments::{SegmentId, Segments};
use crate::scheme::{CircuitId, Id, IdVec, RouteId, Scheme, SignalId, typed_ids};

typed_ids! {
    /// A segment together with the route of the train on it.
    PlaceId,
}

/// Where each of the model's two trains is; `None` is outside.
pub type TrainPlaces = [Option<PlaceId>; 2];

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
    /// Roughly how many steps bring a train here, counting one to set each route.
    pub distance: usize,
    /// The routes that a train here unsets.
    pub unsets: Vec<RouteId>,
    /// For an entry, the routes over its track: they and a train here shut each other out.
    pub shuts_out: Vec<RouteId>,
}

impl Place {
    /// A place that is on no route and is not yet linked to others.
    fn unlinked(segment: Option<SegmentId>, next: Next) -> Self {
        Self {
            segment,
            route: None,
            position: 0,
            next,
            previous: Vec::new(),
            distance: 0,
            unsets: Vec::new(),
            shuts_out: Vec::new(),
        }
    }
}

/// Every place that the routes' paths connect with an entry.
#[derive(Debug)]
pub struct Places {
    pub segments: Segments,
    pub departures: Departures,
    pub all: IdVec<PlaceId, Place>,
    pub entries: Vec<PlaceId>,
    /// Empty for a route that no train takes, such as a preset shunt route.
    pub of_route: IdVec<RouteId, Vec<PlaceId>>,
    pub on_segment: IdVec<SegmentId, Vec<PlaceId>>,
    /// The entries that shut each route out.
    pub shut_out_by: IdVec<RouteId, Vec<PlaceId>>,
    /// The signals at which trains start although the track behind them is no end track.
    pub inner_starts: Vec<SignalId>,
}

impl Places {
    pub fn new(scheme: &Scheme) -> Self {
        let mut places = Self {
            segments: Segments::new(scheme),
            departures: Departures::new(scheme),
            all: IdVec::default(),
            entries: Vec::new(),
            of_route: scheme.routes.map(|_| Vec::new()),
            on_segment: IdVec::default(),
            shut_out_by: scheme.routes.map(|_| Vec::new()),
            inner_starts: Vec::new(),
        };

        places.let_trains_in(scheme);
        places.link(scheme);
        places.shut_out_routes(scheme);
        places.measure_distances();

        places
    }

    pub fn circuit(&self, place: PlaceId) -> Option<CircuitId> {
        let segment = self.all[place].segment?;
        Some(self.segments.circuit(segment))
    }

    /// Whether any train can be on a segment.
    pub fn is_used(&self, segment: SegmentId) -> bool {
        !self.on_segment[segment].is_empty()
    }

    /// How trains on two places meet, if they do.
    pub fn meeting(&self, one: PlaceId, other: PlaceId) -> Option<Meeting> {
        self.segments
            .meeting(self.all[one].segment?, self.all[other].segment?)
    }

    /// Those trains that are on the layout, as the interlocking sees them.
    pub fn detect(&self, trains: TrainPlaces) -> impl Iterator<Item = Detection> {
        trains.into_iter().flatten().filter_map(|place| {
            Some(Detection {
                circuit: self.circuit(place)?,
                route: self.all[place].route,
            })
        })
    }

    /// The places at which a train unsets a route. All are in the route's first circuit.
    pub fn unsetting(&self, route: RouteId) -> impl Iterator<Item = PlaceId> {
        let first_circuit = self.segments.circuit(self.segments.of_route[route][0]);
        self.segments.in_circuit[first_circuit]
            .iter()
            .flat_map(|&segment| self.on_segment[segment].iter().copied())
            .filter(move |&place| self.all[place].unsets.contains(&route))
    }

    /// The places that a train can move to in one step, other than outside.
    fn after(&self, place: PlaceId) -> Vec<PlaceId> {
        match self.all[place].next {
            Next::Place(next) => vec![next],
            Next::Signal(signal) => {
                let routes = self.departures.past(signal).iter();
                routes.map(|&route| self.of_route[route][0]).collect()
            }
            Next::Outside => Vec::new(),
        }
    }
}
