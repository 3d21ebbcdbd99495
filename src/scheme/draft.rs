//! A scheme as a file states it: names instead of indices, and nothing checked yet.
//!
//! Every reader produces a draft, and every writer and editor starts from one. A `line` of 0 means none.

use super::{
    CircuitId, Derived, DrawingSource, Exit, Lie, Name, PathSearch, Route, Scheme, SignalKind,
    UnitKind, UnitShape,
};

/// An unchecked scheme; see [`Draft::build`].
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Draft {
    pub name: String,
    pub units: Vec<DraftUnit>,
    /// Only circuits with a display name need listing.
    pub circuits: Vec<DraftCircuit>,
    pub signals: Vec<DraftSignal>,
    /// The joints that are buffer stops, each with its line.
    pub buffers: Vec<(String, usize)>,
    pub routes: Vec<DraftRoute>,
    pub drawing: DrawingSource,
    pub assumed: Vec<String>,
}

/// A unit, with its joints in the order of its legs.
#[derive(Clone, Debug, PartialEq)]
pub struct DraftUnit {
    pub name: Name,
    pub kind: UnitKind,
    /// Defaults to the unit's id.
    pub circuit: Option<String>,
    pub joints: Vec<String>,
    pub mileage: Option<f64>,
    pub shape: Option<UnitShape>,
    pub pinned: bool,
    pub line: usize,
}

impl DraftUnit {
    pub fn new(id: impl Into<String>, kind: UnitKind, joints: Vec<String>) -> Self {
        Self {
            name: Name::new(id),
            kind,
            circuit: None,
            joints,
            mileage: None,
            shape: None,
            pinned: false,
            line: 0,
        }
    }
}

/// A circuit's display name.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct DraftCircuit {
    pub name: Name,
    pub line: usize,
}

/// A signal at a joint.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct DraftSignal {
    pub name: Name,
    pub at: String,
    pub into: Option<String>,
    pub kind: SignalKind,
    pub line: usize,
}

/// A route and its row of the control table.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct DraftRoute {
    pub name: Name,
    pub from: String,
    /// A signal or, failing that, an end joint.
    pub to: String,
    /// The units in order; empty to let the layout decide.
    pub via: Vec<String>,
    pub points: Vec<DraftPointsRow>,
    pub routes_normal: Vec<DraftRouteRow>,
    /// Their `held_by` is unused.
    pub routes_reverse: Vec<DraftRouteRow>,
    pub tracks_clear: Vec<String>,
    pub derived: Derived,
    pub line: usize,
}

/// A row that names points.
#[derive(Clone, Debug, PartialEq)]
pub struct DraftPointsRow {
    pub id: String,
    pub lie: Lie,
    pub held_by: Vec<String>,
    pub line: usize,
}

/// A row that names another route.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct DraftRouteRow {
    pub id: String,
    pub held_by: Vec<String>,
    pub line: usize,
}

impl Scheme {
    /// The draft that builds this scheme again, with the same indices.
    pub fn to_draft(&self) -> Draft {
        let units = self.units.values().map(|unit| DraftUnit {
            name: unit.name.clone(),
            kind: unit.kind,
            circuit: Some(self.circuits[unit.circuit].name.id.clone())
                .filter(|circuit| *circuit != unit.name.id),
            joints: unit
                .joints
                .iter()
                .map(|&joint| self.joints[joint].id.clone())
                .collect(),
            mileage: unit.mileage,
            shape: unit.shape.clone(),
            pinned: unit.pinned,
            line: 0,
        });
        let signals = self.signals.values().map(|signal| DraftSignal {
            name: signal.name.clone(),
            at: self.joints[signal.at].id.clone(),
            into: signal.into.map(|unit| self.units[unit].name.id.clone()),
            kind: signal.kind,
            line: 0,
        });
        let named = self
            .circuits
            .values()
            .filter(|circuit| circuit.name.display.is_some());
        let mut search = PathSearch::new(self);
        Draft {
            name: self.name.clone(),
            units: units.collect(),
            circuits: named
                .map(|circuit| DraftCircuit {
                    name: circuit.name.clone(),
                    line: 0,
                })
                .collect(),
            signals: signals.collect(),
            buffers: self
                .joints
                .values()
                .filter(|joint| joint.buffer)
                .map(|joint| (joint.id.clone(), 0))
                .collect(),
            routes: self
                .routes
                .values()
                .map(|route| self.draft_route(route, &mut search))
                .collect(),
            drawing: self.drawing,
            assumed: self.assumed.clone(),
        }
    }

    fn draft_route(&self, route: &Route, search: &mut PathSearch) -> DraftRoute {
        let circuits = |ids: &[CircuitId]| {
            ids.iter()
                .map(|&id| self.circuits[id].name.id.clone())
                .collect()
        };
        let route_row = |id, held_by: &[CircuitId]| {
            let other: &Route = &self.routes[id];
            DraftRouteRow {
                id: other.name.id.clone(),
                held_by: circuits(held_by),
                line: 0,
            }
        };
        let via = search
            .via(route)
            .into_iter()
            .map(|unit| self.units[unit].name.id.clone())
            .collect();
        let points = route.points.iter().map(|row| DraftPointsRow {
            id: self.units[row.points].name.id.clone(),
            lie: row.lie,
            held_by: circuits(&row.held_by),
            line: 0,
        });
        DraftRoute {
            name: route.name.clone(),
            from: self.signals[route.from].name.id.clone(),
            to: match route.to {
                Exit::Signal(signal) => self.signals[signal].name.id.clone(),
                Exit::End(joint) => self.joints[joint].id.clone(),
            },
            via,
            points: points.collect(),
            routes_normal: route
                .routes_normal
                .iter()
                .map(|row| route_row(row.route, &row.held_by))
                .collect(),
            routes_reverse: route
                .routes_reverse
                .iter()
                .map(|&other| route_row(other, &[]))
                .collect(),
            tracks_clear: circuits(&route.tracks_clear),
            derived: route.derived,
            line: 0,
        }
    }
}
