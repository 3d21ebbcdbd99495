//! Which requests one set route, or one train, is enough to refuse.

use crate::interlocking::{Condition, Detection, Knowledge, Model};
use crate::scheme::{CircuitId, IdVec, Lie, RouteId, UnitId};

/// A state of which only one thing is known. What it refuses is refused in every such state.
#[derive(Clone, Copy)]
pub enum Only {
    Set(RouteId),
    Train(RouteId, CircuitId),
}

impl Knowledge for Only {
    fn lie(&self, _: UnitId) -> Option<Lie> {
        None
    }

    fn is_set(&self, route: RouteId) -> Option<bool> {
        matches!(*self, Self::Set(set) if set == route).then_some(true)
    }

    fn trains(&self) -> impl Iterator<Item = Detection> {
        let train = match *self {
            Self::Set(_) => None,
            Self::Train(route, circuit) => Some(Detection {
                circuit,
                route: Some(route),
            }),
        };
        train.into_iter()
    }
}

/// The conditions for setting routes, filed by what could fail them. In a large station a route has
/// hundreds, and most pairs of routes are asked about.
pub struct RouteRefusals<'s> {
    /// Under the route that they name, with the route that is requested and in order of that.
    on_route: IdVec<RouteId, Vec<(RouteId, Condition<'s>)>>,
    /// Under the route that is requested. Any train may fail them.
    on_tracks: IdVec<RouteId, Vec<Condition<'s>>>,
}

impl<'s> RouteRefusals<'s> {
    pub fn new(model: &Model<'s>) -> Self {
        let mut on_route = model.scheme.routes.map(|_| Vec::new());
        let mut on_tracks = model.scheme.routes.map(|_| Vec::new());

        for (requested, conditions) in model.conditions.to_set.iter() {
            for &condition in conditions {
                match condition {
                    Condition::NotSet(route) | Condition::NotHeld(route, _) => {
                        on_route[route].push((requested, condition));
                    }
                    Condition::Clear(_) => on_tracks[requested].push(condition),
                    Condition::Lies(..) | Condition::Set(_) => {}
                }
            }
        }

        Self {
            on_route,
            on_tracks,
        }
    }

    /// Says whether a fact about `holder` is enough to refuse the request for another route.
    pub fn between(&self, holder: RouteId, requested: RouteId) -> impl Fn(Only) -> bool {
        let filed = &self.on_route[holder];
        let first = filed.partition_point(|&(route, _)| route < requested);
        let from_first = filed[first..].iter();
        let on_holder = from_first.take_while(move |&&(route, _)| route == requested);
        let on_tracks = &self.on_tracks[requested];

        move |known| {
            on_holder.clone().any(|(_, it)| it.fails(&known))
                || on_tracks.iter().any(|it| it.fails(&known))
        }
    }
}

/// On how many of a route's segments in a row, from `start` on, its train `refuses` something.
pub fn segments_refusing(
    model: &Model,
    route: RouteId,
    start: usize,
    refuses: impl Fn(Only) -> bool,
) -> usize {
    let circuits = model.places.segments.circuits_along(route).skip(start);
    let trains = circuits.map(|circuit| Only::Train(route, circuit));
    trains.take_while(|&train| refuses(train)).count()
}
