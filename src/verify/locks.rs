//! What a route's row guarantees by itself, whatever happens elsewhere. `docs/checking.md` argues each rule.

use super::pattern::Pattern;
use crate::interlocking::Check;
use crate::interlocking::{Model, PlaceId};
use crate::scheme::{CircuitId, Column, IdVec, Lie, RouteId, UnitId};
use rustc_hash::FxHashMap;

/// Points that lie so while a route is set, and while its train is on the first `segments` segments.
#[derive(Clone, Copy, Debug)]
struct Kept {
    points: UnitId,
    lie: Lie,
    segments: usize,
}

/// The points that each route keeps, in the order of their ids.
pub struct KeptPoints(IdVec<RouteId, Vec<Kept>>);

impl KeptPoints {
    pub fn new(model: &Model) -> Self {
        let of_route = |id: RouteId| {
            let rows = model.scheme.routes[id].points.iter().map(|row| {
                let own = model.scheme.units[row.points].circuit;
                let segments = leading(model, id, |_, circuit| {
                    circuit == own || row.held_by.contains(&circuit)
                });
                Kept {
                    points: row.points,
                    lie: row.lie,
                    segments,
                }
            });
            let mut kept: Vec<_> = rows.collect();
            kept.sort_by_key(|kept| kept.points);
            kept
        };
        Self(model.scheme.routes.ids().map(of_route).collect())
    }

    fn find(&self, route: RouteId, points: UnitId, lie: Lie) -> Option<Kept> {
        let rows = &self.0[route];
        let same = rows[rows.partition_point(|kept| kept.points < points)..].iter();
        same.take_while(|kept| kept.points == points)
            .find(|kept| kept.lie == lie)
            .copied()
    }

    /// For each set of points that two routes want opposite ways, the segments over which each keeps them.
    fn disputed(&self, a: RouteId, b: RouteId) -> impl Iterator<Item = (usize, usize)> {
        self.0[a].iter().filter_map(move |own| {
            Some((
                own.segments,
                self.find(b, own.points, own.lie.opposite())?.segments,
            ))
        })
    }
}

/// How many of a route's segments, counted from its signal, pass a test of their position and circuit.
fn leading(model: &Model, route: RouteId, test: impl Fn(usize, CircuitId) -> bool) -> usize {
    let ways = &model.places.ways;
    ways.of_route[route]
        .iter()
        .enumerate()
        .take_while(|&(at, &segment)| test(at, ways.circuit(segment)))
        .count()
}

/// Rules out patterns that no reachable state matches. It may miss some; it never rules out a reachable one.
pub struct Locks<'a> {
    pub model: &'a Model<'a>,
    kept: &'a KeptPoints,
    barred: FxHashMap<(RouteId, RouteId), Option<usize>>,
}

impl<'a> Locks<'a> {
    pub fn new(model: &'a Model<'a>, kept: &'a KeptPoints) -> Self {
        Self {
            model,
            kept,
            barred: FxHashMap::default(),
        }
    }

    pub fn rules_out(&mut self, pattern: &Pattern) -> bool {
        if let [Some(a), Some(b)] = pattern.trains
            && self.keeps_apart(a, b)
        {
            return true;
        }
        pattern
            .set
            .iter()
            .any(|&route| self.keeps_unset(pattern, route))
            || pattern
                .lies
                .iter()
                .any(|&(points, lie)| self.keeps_lying(pattern, points, lie.opposite()))
    }

    /// Whether a pattern's trains and other routes imply that a route is not set.
    pub fn keeps_unset(&mut self, pattern: &Pattern, route: RouteId) -> bool {
        pattern
            .set
            .iter()
            .any(|&other| other != route && self.barred(other, route).is_some())
            || pattern
                .places()
                .any(|place| self.train_keeps_unset(place, route))
    }

    fn train_keeps_unset(&mut self, place: PlaceId, route: RouteId) -> bool {
        let place = &self.model.places.all[place];
        match place.route {
            None => place.shuts_out.contains(&route),
            // A route stays set for one step after its train enters.
            Some(own) if own == route && place.position == 0 => false,
            Some(own) => self
                .barred(own, route)
                .is_some_and(|segments| place.position < segments),
        }
    }

    fn keeps_lying(&self, pattern: &Pattern, points: UnitId, lie: Lie) -> bool {
        let by_train = |place: PlaceId| {
            let place = &self.model.places.all[place];
            place
                .route
                .and_then(|route| self.kept.find(route, points, lie))
                .is_some_and(|kept| place.position < kept.segments)
        };
        pattern
            .set
            .iter()
            .any(|&route| self.kept.find(route, points, lie).is_some())
            || pattern.places().any(by_train)
    }

    fn keeps_apart(&mut self, a: PlaceId, b: PlaceId) -> bool {
        let (one, other) = (&self.model.places.all[a], &self.model.places.all[b]);
        match (one.route, other.route) {
            (None, None) => a == b,
            (None, Some(route)) => one.shuts_out.contains(&route),
            (Some(route), None) => other.shuts_out.contains(&route),
            (Some(first), Some(second)) if first == second => false,
            // Whichever train entered later needed its route set while the other's was set or in use.
            (Some(first), Some(second)) => {
                self.train_keeps_unset(a, second) && self.train_keeps_unset(b, first)
                    || self
                        .kept
                        .disputed(first, second)
                        .any(|(x, y)| one.position < x && other.position < y)
            }
        }
    }

    /// Where two routes are never set together: over how many segments a train on the first keeps the second refused.
    fn barred(&mut self, holder: RouteId, route: RouteId) -> Option<usize> {
        let (model, kept) = (self.model, self.kept);
        *self.barred.entry((holder, route)).or_insert_with(|| {
            let routes = &model.scheme.routes;
            let by_points = kept
                .disputed(holder, route)
                .map(|(segments, _)| segments)
                .max();
            let held_by = routes[holder].row(Column::RoutesNormal(route));
            let exclusive = holder == route
                || by_points.is_some()
                || held_by.is_some()
                || routes[route].row(Column::RoutesNormal(holder)).is_some();
            let refuses = |at, circuit| {
                at < by_points.unwrap_or(0)
                    || held_by.is_some_and(|held_by| held_by.contains(&circuit))
                    || model.check == Check::Samepath
                        && routes[route].tracks_clear.contains(&circuit)
            };
            exclusive.then(|| leading(model, holder, refuses))
        })
    }
}
