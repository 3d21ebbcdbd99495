//! What the layout asks of a route's row. Tables are generated from it, and requests judged by it.

use super::checks::Following;
use super::meeting::Meeting;
use super::request::Request;
use super::segments::{SegmentId, Segments};
use crate::scheme::{CircuitId, Column, RouteId, Scheme, SignalId, SignalKind};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

/// One entry that a route's row must have.
#[derive(Clone, Debug)]
pub struct Need {
    pub column: Column,
    /// The tracks on which the route's train must hold it.
    pub held_by: Vec<CircuitId>,
    /// On how many of the route's segments, counted from its signal, a train depends on it.
    protects: usize,
}

impl Need {
    /// Whether it is there to refuse a request, for as long as its route holds it.
    pub fn forbids(&self, request: Request) -> bool {
        match self.column {
            Column::Points(points, lie) => request == Request::MovePoints(points, lie.opposite()),
            Column::RoutesNormal(route) => request == Request::SetRoute(route),
            Column::TracksClear(_) => false,
        }
    }

    /// Whether a train still depends on it with this many of its route's segments behind it.
    pub fn protects_train_at(&self, position: usize) -> bool {
        position < self.protects
    }
}

/// All that one route needs: its points in path order, its routes normal, and its tracks clear.
#[derive(Debug)]
pub struct Needs(Vec<Need>);

impl Needs {
    pub fn new(scheme: &Scheme, segments: &Segments, route: RouteId, following: Following) -> Self {
        let circuits = RouteCircuits::new(segments, route);
        let mut needs = Vec::new();

        // Occupied points cannot move, so their own circuit need not hold them.
        for (position, &segment) in segments.of_route[route].iter().enumerate() {
            for &(points, lie) in &segments.all[segment].lies {
                needs.push(Need {
                    column: Column::Points(points, lie),
                    held_by: circuits.leading(position).to_vec(),
                    protects: position + 1,
                });
            }
        }

        for (other, count) in routes_to_lock(scheme, segments, route, following) {
            needs.push(Need {
                column: Column::RoutesNormal(other),
                held_by: circuits.leading(count).to_vec(),
                protects: count,
            });
        }

        if following == Following::Prevented {
            for &circuit in &circuits.distinct {
                needs.push(Need {
                    column: Column::TracksClear(circuit),
                    held_by: Vec::new(),
                    protects: 0,
                });
            }
        }

        Self(needs)
    }

    pub fn iter(&self) -> impl Iterator<Item = &Need> {
        self.0.iter()
    }

    /// The tracks that should hold an entry, whichever lie it gives; none if it is not needed.
    pub fn held_by(&self, column: Column) -> &[CircuitId] {
        let need = self.iter().find(|it| it.column.entry() == column.entry());
        need.map_or(&[], |need| &need.held_by)
    }
}

/// The circuits along a route, each only once although the route may come back to one.
struct RouteCircuits {
    distinct: Vec<CircuitId>,
    /// For each number of leading segments, how many of them those segments cover.
    covered_by: Vec<usize>,
}

impl RouteCircuits {
    fn new(segments: &Segments, route: RouteId) -> Self {
        let mut seen = FxHashSet::default();
        let mut distinct = Vec::new();
        let mut covered_by = vec![0];

        for circuit in segments.circuits_along(route) {
            if seen.insert(circuit) {
                distinct.push(circuit);
            }
            covered_by.push(distinct.len());
        }

        Self {
            distinct,
            covered_by,
        }
    }

    fn leading(&self, segments: usize) -> &[CircuitId] {
        &self.distinct[..self.covered_by[segments]]
    }
}

/// For each of some other routes, on how many leading segments a route's train must hold it.
type RoutesHeld = BTreeMap<RouteId, usize>;

fn routes_to_lock(
    scheme: &Scheme,
    segments: &Segments,
    route: RouteId,
    following: Following,
) -> RoutesHeld {
    let mut held = conflicting_routes(segments, route);

    if following == Following::Prevented {
        for (other, count) in following_routes(scheme, segments, route) {
            let longest = held.entry(other).or_default();
            *longest = count.max(*longest);
        }
    }

    held.remove(&route);
    held
}

/// The routes that could bring a train head-on or side-on, held until the last such segment is
/// passed. Where points keep two segments apart, the points do the locking.
fn conflicting_routes(segments: &Segments, route: RouteId) -> RoutesHeld {
    let mut held = RoutesHeld::new();
    for (position, &segment) in segments.of_route[route].iter().enumerate() {
        for crossing in segments.that_meet(segment, Meeting::DifferentPaths) {
            if points_keep_apart(segments, segment, crossing) {
                continue;
            }
            for &(other, _) in &segments.all[crossing].routes {
                held.insert(other, position + 1);
            }
        }
    }
    held
}

fn points_keep_apart(segments: &Segments, one: SegmentId, other: SegmentId) -> bool {
    let theirs = &segments.all[other].lies;
    let mut own = segments.all[one].lies.iter();
    own.any(|&(points, lie)| theirs.contains(&(points, lie.opposite())))
}

/// The routes that run the same way over some of the same track, with no points to keep them apart.
/// Each is held up to the first shared segment, from which its own tracks clear take over.
fn following_routes(scheme: &Scheme, segments: &Segments, route: RouteId) -> RoutesHeld {
    let mut held = RoutesHeld::new();
    for (position, &segment) in segments.of_route[route].iter().enumerate() {
        for shared in segments.that_meet(segment, Meeting::SamePath) {
            for &(other, _) in &segments.all[shared].routes {
                held.entry(other).or_insert(position);
            }
        }
    }

    let own_lies: FxHashMap<_, _> = segments.lies_along(route).collect();
    held.retain(|&other, _| {
        let mut theirs = segments.lies_along(other);
        theirs.all(|(points, lie)| own_lies.get(&points) != Some(&lie.opposite()))
    });

    // A shunt route that the other runs past is set together with it, and unset by its train.
    let runs_past = |main: RouteId, shunt: RouteId| {
        shunts_passed(scheme, main).any(|passed| passed.signal == scheme.routes[shunt].from)
    };
    held.retain(|&other, _| !runs_past(route, other) && !runs_past(other, route));

    held
}

/// The shunt routes that must be set for `route` to lead past their signals: its routes reverse.
pub fn presets(scheme: &Scheme, segments: &Segments, route: RouteId) -> Vec<RouteId> {
    let path = &scheme.routes[route].path;
    let mut presets = Vec::new();
    let mut last_served = None;

    for shunt in shunts_passed(scheme, route) {
        // One route serves all the signals at a joint.
        if last_served == Some(shunt.passages_before) {
            continue;
        }

        let ahead = &path[shunt.passages_before..];
        let first_circuit = scheme.units[ahead[0].unit].circuit;
        let nearby = segments.in_circuit[first_circuit]
            .iter()
            .flat_map(|&segment| &segments.all[segment].routes)
            .map(|&(other, _)| other);
        let runs_along = |&other: &RouteId| {
            let other = &scheme.routes[other];
            other.from == shunt.signal && ahead.starts_with(&other.path)
        };

        if let Some(preset) = nearby.filter(runs_along).min() {
            presets.push(preset);
            last_served = Some(shunt.passages_before);
        }
    }

    presets
}

/// A shunt signal that a route runs past.
struct PassedShunt {
    signal: SignalId,
    passages_before: usize,
}

fn shunts_passed(scheme: &Scheme, route: RouteId) -> impl Iterator<Item = PassedShunt> {
    let path = &scheme.routes[route].path;
    (1..path.len()).flat_map(move |passages_before| {
        scheme
            .signals_ahead(path[passages_before - 1])
            .filter(|&signal| scheme.signals[signal].kind == SignalKind::Shunt)
            .map(move |signal| PassedShunt {
                signal,
                passages_before,
            })
    })
}
