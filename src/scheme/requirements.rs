//! Collecting a route's row from a file, where anything stated twice means both statements.

use super::ids::{CircuitId, RouteId, UnitId};
use super::route::{PointsRow, Route, RouteRow};
use super::search::PathClues;
use super::unit::Lie;
use crate::diagnostic::Diagnostic;
use crate::limits;
use rustc_hash::{FxHashMap, FxHashSet};
use std::hash::Hash;

/// Something that a route can hold.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Held {
    Points(UnitId, Lie),
    /// Another route, which is held normal.
    Route(RouteId),
}

/// What a route requires, in the order that it was first stated.
#[derive(Default)]
pub struct Requirements {
    /// The keys of `held_by`.
    order: Vec<Held>,
    held_by: FxHashMap<Held, Vec<CircuitId>>,
    pub routes_reverse: Vec<RouteId>,
    pub tracks_clear: Vec<CircuitId>,
}

impl Requirements {
    /// Requires something, and holds it while a train is on these tracks.
    pub fn hold(&mut self, entry: Held, tracks: &[CircuitId]) {
        if !self.holds(entry) {
            self.order.push(entry);
        }
        self.held_by.entry(entry).or_default().extend(tracks);
    }

    pub fn holds(&self, entry: Held) -> bool {
        self.held_by.contains_key(&entry)
    }

    /// What they suggest about the route's path.
    pub fn clues(&self) -> PathClues {
        let points = self.order.iter().filter_map(|&entry| match entry {
            Held::Points(points, lie) => Some((points, lie)),
            Held::Route(_) => None,
        });

        PathClues {
            points: points.collect(),
            tracks: self.tracks_clear.iter().copied().collect(),
        }
    }

    /// Fills the columns of a route that has none yet.
    pub fn give_to(mut self, route: &mut Route) {
        for entry in self.order {
            let held_by = unique(self.held_by.remove(&entry).unwrap_or_default());
            match entry {
                Held::Points(points, lie) => route.points.push(PointsRow {
                    points,
                    lie,
                    held_by,
                }),
                Held::Route(other) => route.routes_normal.push(RouteRow {
                    route: other,
                    held_by,
                }),
            }
        }

        route.routes_reverse = unique(self.routes_reverse);
        route.tracks_clear = unique(self.tracks_clear);
    }
}

/// A count of a table's entries as it is read. One line of a file can stand for very many.
#[derive(Default)]
pub struct EntryCount(usize);

impl EntryCount {
    /// Counts entries before they are made, and refuses them past the limit.
    pub fn add(&mut self, entries: usize) -> Result<(), Diagnostic> {
        self.0 = self.0.saturating_add(entries);

        if self.is_over_limit() {
            let limit = limits::TABLE_ENTRIES;
            let message = format!("the control table is over the limit of {limit} entries");
            return Err(Diagnostic::error(message).hint("split the layout into areas"));
        }
        Ok(())
    }

    pub fn is_over_limit(&self) -> bool {
        self.0 > limits::TABLE_ENTRIES
    }
}

/// The first of each value.
pub fn unique<T: Clone + Eq + Hash>(mut values: Vec<T>) -> Vec<T> {
    let mut seen = FxHashSet::default();
    values.retain(|value| seen.insert(value.clone()));
    values
}
