//! What the layout asks of a route's row: which other routes it must lock, and for how long.

use super::{Meeting, SegmentId, Ways};
use crate::scheme::{CircuitId, RouteId, Scheme, SignalId, SignalKind};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

impl Ways {
    /// The routes that could bring a train head-on or side-on to one on `route`, each with the number of leading
    /// segments on which that danger still lies ahead. Where points keep two segments apart, they do the locking.
    pub fn opposed(&self, route: RouteId) -> BTreeMap<RouteId, usize> {
        let mut held = BTreeMap::new();
        for (position, &segment) in self.of_route[route].iter().enumerate() {
            for &(other, meeting) in &self.all[segment].meets {
                if meeting == Meeting::DifferentPaths && self.can_lie_for_both(segment, other) {
                    held.extend(
                        self.all[other]
                            .routes
                            .iter()
                            .map(|&(against, _)| (against, position + 1)),
                    );
                }
            }
        }
        held.remove(&route);
        held
    }

    /// The routes that run the same way over some of `route` with no points to keep them apart, each with the number
    /// of segments before the shared ones. A shunt route that the other passes is released by its train instead.
    pub fn overlapping(&self, scheme: &Scheme, route: RouteId) -> BTreeMap<RouteId, usize> {
        let mut held = BTreeMap::new();
        for (position, &segment) in self.of_route[route].iter().enumerate() {
            let same = self.all[segment]
                .meets
                .iter()
                .filter(|(_, meeting)| *meeting == Meeting::SamePath);
            for &(other, _) in same.flat_map(|&(shared, _)| &self.all[shared].routes) {
                held.entry(other).or_insert(position);
            }
        }
        let lies: FxHashMap<_, _> = self
            .lies_on(route)
            .map(|(points, lie, _)| (points, lie))
            .collect();
        let passes = |a, b: RouteId| {
            shunts_passed(scheme, a).any(|(_, shunt)| shunt == scheme.routes[b].from)
        };
        held.retain(|&other, _| {
            other != route
                && self
                    .lies_on(other)
                    .all(|(points, lie, _)| lies.get(&points).is_none_or(|&own| own == lie))
                && !passes(route, other)
                && !passes(other, route)
        });
        held
    }

    /// Every route that `route` must hold normal, with the number of leading segments that hold it.
    pub fn to_lock(&self, scheme: &Scheme, route: RouteId) -> BTreeMap<RouteId, usize> {
        let mut held = self.overlapping(scheme, route);
        for (other, count) in self.opposed(route) {
            held.entry(other)
                .and_modify(|most| *most = count.max(*most))
                .or_insert(count);
        }
        held
    }

    /// The circuits of a route's first `count` segments, each once.
    pub fn leading_circuits(&self, route: RouteId, count: usize) -> Vec<CircuitId> {
        let mut circuits = Vec::new();
        for circuit in self.of_route[route]
            .iter()
            .take(count)
            .map(|&segment| self.circuit(segment))
        {
            if !circuits.contains(&circuit) {
                circuits.push(circuit);
            }
        }
        circuits
    }

    /// The shunt routes that must be set for `route` to lead past their signals, one for each place that has any.
    pub fn presets(&self, scheme: &Scheme, route: RouteId) -> Vec<RouteId> {
        let path = &scheme.routes[route].path;
        let mut presets: Vec<_> = shunts_passed(scheme, route)
            .filter_map(|(start, shunt)| {
                let segments = &self.in_circuit[scheme.units[path[start].unit].circuit];
                let near = segments
                    .iter()
                    .flat_map(|&segment| &self.all[segment].routes)
                    .map(|&(near, _)| near);
                let along = |&near: &RouteId| {
                    scheme.routes[near].from == shunt
                        && path[start..].starts_with(&scheme.routes[near].path)
                };
                Some((start, near.filter(along).min()?))
            })
            .collect();
        presets.dedup_by_key(|&mut (start, _)| start);
        presets.into_iter().map(|(_, preset)| preset).collect()
    }

    fn can_lie_for_both(&self, a: SegmentId, b: SegmentId) -> bool {
        self.all[a]
            .lies
            .iter()
            .all(|&(points, lie)| !self.all[b].lies.contains(&(points, lie.opposite())))
    }
}

/// The shunt signals that a route runs past, each with the index in its path of the passage beyond.
fn shunts_passed(scheme: &Scheme, route: RouteId) -> impl Iterator<Item = (usize, SignalId)> {
    let path = &scheme.routes[route].path;
    let ahead = (1..path.len()).flat_map(|next| {
        scheme
            .signals_ahead(path[next - 1])
            .map(move |signal| (next, signal))
    });
    ahead.filter(|&(_, signal)| scheme.signals[signal].kind == SignalKind::Shunt)
}
