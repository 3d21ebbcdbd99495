//! The whole interlocking model, run forwards: its states, its steps and its four properties.

use super::{Check, Request};
use super::{Conditions, Meeting, Next, PlaceId, Places, View};
use crate::scheme::{CircuitId, IdVec, Lie, RouteId, Scheme, UnitId};
use std::collections::BTreeSet;

/// One state of the railway.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct State {
    pub lies: IdVec<UnitId, Lie>,
    pub set: BTreeSet<RouteId>,
    /// `None` is outside.
    pub trains: [Option<PlaceId>; 2],
}

impl State {
    /// A first state: no route set and no train in.
    pub fn start(lies: IdVec<UnitId, Lie>) -> Self {
        Self {
            lies,
            set: BTreeSet::new(),
            trains: [None; 2],
        }
    }
}

/// What one train tries in a step.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Move {
    #[default]
    Stay,
    Go,
    Appear(PlaceId),
}

/// The choices of one step. No request stands for one that changes nothing, of which there is always one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Turn {
    pub request: Option<Request>,
    pub moves: [Move; 2],
}

/// The model in which one check is made.
#[derive(Debug)]
pub struct Model<'s> {
    pub scheme: &'s Scheme,
    pub places: &'s Places,
    pub check: Check,
    pub conditions: Conditions<'s>,
}

impl<'s> Model<'s> {
    pub fn new(scheme: &'s Scheme, places: &'s Places, check: Check) -> Self {
        Self {
            scheme,
            places,
            check,
            conditions: Conditions::new(scheme, check),
        }
    }

    /// How many trains the check needs.
    pub fn trains(&self) -> usize {
        if self.collision().is_some() { 2 } else { 1 }
    }

    /// The kind of collision that the check looks for, if it looks for one.
    pub fn collision(&self) -> Option<Meeting> {
        match self.check {
            Check::Derail | Check::Opplock => None,
            Check::Diffpath => Some(Meeting::DifferentPaths),
            Check::Samepath => Some(Meeting::SamePath),
        }
    }

    /// The state after a step. Every condition reads the state before it.
    pub fn step(&self, state: &State, turn: &Turn) -> State {
        let mut next = state.clone();
        for place in state.trains.into_iter().flatten() {
            next.set
                .retain(|route| !self.places.all[place].releases.contains(route));
        }
        match turn.request.filter(|&request| {
            self.conditions
                .refusal(request, &Seen(self.places, state))
                .is_none()
        }) {
            Some(Request::SetRoute(route)) if !self.is_shut_out(route, state.trains) => {
                drop(next.set.insert(route))
            }
            Some(Request::MovePoints(points, lie)) => next.lies[points] = lie,
            Some(Request::Cancel(signal)) => next.set.retain(|&route| {
                self.scheme.routes[route].from != signal
                    || self.conditions.needed_by[route]
                        .iter()
                        .any(|other| state.set.contains(other))
            }),
            _ => {}
        }
        let mut one_came_in = false;
        for (train, place) in next.trains.iter_mut().enumerate() {
            match (*place, turn.moves[train]) {
                (Some(from), Move::Go) => *place = self.moved(from, state),
                (None, Move::Appear(entry)) if !one_came_in => {
                    one_came_in = true;
                    let free = self.places.all[entry]
                        .shuts_out
                        .iter()
                        .all(|route| !state.set.contains(route));
                    *place = (free && self.may_appear(entry, state.trains, turn.request))
                        .then_some(entry);
                }
                _ => {}
            }
        }
        next
    }

    fn moved(&self, from: PlaceId, state: &State) -> Option<PlaceId> {
        match self.places.all[from].next {
            Next::Place(next) => Some(next),
            Next::Outside => None,
            Next::Signal(signal) => {
                let route = self.places.departures[signal]
                    .iter()
                    .find(|route| state.set.contains(route));
                Some(route.map_or(from, |&route| self.places.of_route[route][0]))
            }
        }
    }

    /// Whether a train has come in on a track that the route runs over.
    pub fn is_shut_out(&self, route: RouteId, trains: [Option<PlaceId>; 2]) -> bool {
        trains
            .iter()
            .flatten()
            .any(|place| self.places.shut_out_by[route].contains(place))
    }

    /// Whether the trains and the request let a train appear. The routes that it shuts out must also be unset.
    pub fn may_appear(
        &self,
        entry: PlaceId,
        trains: [Option<PlaceId>; 2],
        request: Option<Request>,
    ) -> bool {
        let (routes, circuit) = (
            &self.places.all[entry].shuts_out,
            self.places.circuit(entry),
        );
        let in_the_way = |other: PlaceId| {
            other == entry
                || circuit.is_some() && self.places.circuit(other) == circuit
                || self.places.all[other]
                    .route
                    .is_some_and(|route| routes.contains(&route))
        };
        !trains.into_iter().flatten().any(in_the_way)
            && !matches!(request, Some(Request::SetRoute(route)) if routes.contains(&route))
    }

    /// Whether trains on these two places violate the check.
    pub fn collide(&self, a: PlaceId, b: PlaceId) -> bool {
        let segments = self.places.all[a].segment.zip(self.places.all[b].segment);
        segments
            .and_then(|(a, b)| self.places.ways.meeting(a, b))
            .is_some_and(|how| Some(how) == self.collision())
    }

    /// The lies that a train needs under it.
    pub fn lies_under(&self, place: PlaceId) -> &'s [(UnitId, Lie)] {
        self.places.all[place]
            .segment
            .map_or(&[], |segment| &self.places.ways.all[segment].lies)
    }

    pub fn is_violated(&self, state: &State) -> bool {
        match (self.check, state.trains) {
            (Check::Derail, [Some(place), _]) => self
                .lies_under(place)
                .iter()
                .any(|&(at, lie)| state.lies[at] != lie),
            (Check::Opplock, [Some(place), _]) => self.places.all[place]
                .opposing
                .iter()
                .any(|r| state.set.contains(r)),
            (_, [Some(a), Some(b)]) => self.collide(a, b),
            _ => false,
        }
    }
}

/// A state as the control table sees it.
struct Seen<'a>(&'a Places, &'a State);

impl View for Seen<'_> {
    fn lie(&self, points: UnitId) -> Option<Lie> {
        Some(self.1.lies[points])
    }

    fn is_set(&self, route: RouteId) -> Option<bool> {
        Some(self.1.set.contains(&route))
    }

    fn trains(&self) -> impl Iterator<Item = (CircuitId, Option<RouteId>)> {
        self.0.detected(self.1.trains)
    }
}
