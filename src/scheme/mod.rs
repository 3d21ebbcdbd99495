//! The railway: units joined into a graph, signals, routes and their control table.

mod build;
mod draft;
mod ids;
mod names;
mod paths;
mod requirements;
mod route;
mod search;
mod unit;

pub use build::Strictness;
pub use draft::{
    Draft, DraftCircuit, DraftPointsRow, DraftRoute, DraftRouteRow, DraftSignal, DraftUnit,
};
pub(crate) use ids::typed_ids;
pub use ids::{CircuitId, Id, IdVec, JointId, RouteId, SignalId, UnitId};
pub use names::NameIndex;
pub use paths::Segment;
pub use requirements::{Held, Requirements, unique};
pub use route::{Column, Derived, EntryCount, Exit, PointsRow, Route, RouteRow, TableElement};
pub use search::{Found, PathClues, PathSearch};
pub use unit::{Hand, Leg, Lie, Passage, Unit, UnitKind, UnitShape};

use petgraph::graph::UnGraph;

/// A layout and, optionally, its control table. Every reference in it is sound; a [`Draft`] builds one.
#[derive(Clone, Debug)]
pub struct Scheme {
    pub name: String,
    pub units: IdVec<UnitId, Unit>,
    pub joints: IdVec<JointId, Joint>,
    pub circuits: IdVec<CircuitId, Circuit>,
    pub signals: IdVec<SignalId, Signal>,
    pub routes: IdVec<RouteId, Route>,
    /// Where the units' shapes come from, for those that have one.
    pub drawing: DrawingSource,
    /// What was skipped or assumed when it was imported from another format.
    pub assumed: Vec<String>,
    /// One node a unit, in the order of `units`, and one edge for each joint between two legs.
    pub graph: UnGraph<UnitId, JointId>,
}

/// Who drew the shapes that a scheme's units carry.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum DrawingSource {
    /// Trackside: the shapes are in plan units and are drawn as they stand.
    #[default]
    Saved,
    /// Another tool: the shapes have any scale and any angles.
    Imported,
}

/// What a thing is called: an id for files and programs, and perhaps another name for people.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Name {
    pub id: String,
    pub display: Option<String>,
}

impl Name {
    pub fn new(id: impl Into<String>) -> Self {
        Self {
            id: id.into(),
            display: None,
        }
    }

    /// A name for something that people have named: its id is the label without white space.
    pub fn from_label(label: &str) -> Self {
        let id = label.split_whitespace().collect::<Vec<_>>().join("_");
        Self {
            display: (id != label).then(|| label.to_owned()),
            id,
        }
    }

    /// What people read.
    pub fn label(&self) -> &str {
        self.display.as_deref().unwrap_or(&self.id)
    }
}

impl std::fmt::Display for Name {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(self.label())
    }
}

/// A place where two legs meet, or one leg ends.
#[derive(Clone, Debug, PartialEq)]
pub struct Joint {
    pub id: String,
    /// One leg at an end of the layout, otherwise two.
    pub legs: Vec<(UnitId, Leg)>,
    pub buffer: bool,
    /// The signals that stand here, facing either way.
    pub signals: Vec<SignalId>,
}

impl Joint {
    /// Whether the layout ends here, at a boundary or a buffer stop.
    pub fn is_end(&self) -> bool {
        self.legs.len() == 1
    }
}

/// A track circuit: the units that read occupied together.
#[derive(Clone, Debug, PartialEq)]
pub struct Circuit {
    pub name: Name,
    pub units: Vec<UnitId>,
}

/// What authority a signal gives.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum SignalKind {
    #[default]
    Main,
    Shunt,
    /// It only warns of another signal, and starts no route.
    Distant,
}

/// A signal at a joint.
#[derive(Clone, Debug, PartialEq)]
pub struct Signal {
    pub name: Name,
    pub at: JointId,
    /// The unit that a train enters on passing it; `None` at an end, facing out of the layout.
    pub into: Option<UnitId>,
    pub kind: SignalKind,
}

/// Anything in a scheme that can be named, marked or filtered by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Thing {
    Circuit(CircuitId),
    /// A set of points or a slip.
    Points(UnitId),
    Signal(SignalId),
    Route(RouteId),
}

impl Scheme {
    /// The points and slips: the units that have a lie.
    pub fn points(&self) -> impl Iterator<Item = UnitId> + Clone {
        self.units
            .iter()
            .filter(|(_, unit)| unit.kind.has_lie())
            .map(|(id, _)| id)
    }

    /// Every circuit, set of points, signal and route.
    pub fn things(&self) -> impl Iterator<Item = Thing> {
        (self.circuits.ids().map(Thing::Circuit))
            .chain(self.points().map(Thing::Points))
            .chain(self.signals.ids().map(Thing::Signal))
            .chain(self.routes.ids().map(Thing::Route))
    }

    pub fn name_of(&self, thing: Thing) -> &Name {
        match thing {
            Thing::Circuit(id) => &self.circuits[id].name,
            Thing::Points(id) => &self.units[id].name,
            Thing::Signal(id) => &self.signals[id].name,
            Thing::Route(id) => &self.routes[id].name,
        }
    }

    /// The units that a thing lies on, or for a signal stands beside.
    pub fn units_of(&self, thing: Thing) -> Vec<UnitId> {
        match thing {
            Thing::Circuit(id) => self.circuits[id].units.clone(),
            Thing::Points(id) => vec![id],
            Thing::Signal(id) => self.joints[self.signals[id].at]
                .legs
                .iter()
                .map(|&(unit, _)| unit)
                .collect(),
            Thing::Route(id) => self.routes[id]
                .path
                .iter()
                .map(|passage| passage.unit)
                .collect(),
        }
    }

    /// What people call the place where a route ends.
    pub fn exit_label(&self, exit: Exit) -> &str {
        match exit {
            Exit::Signal(signal) => self.signals[signal].name.label(),
            Exit::End(joint) => &self.joints[joint].id,
        }
    }

    /// How many separate pieces of railway there are.
    pub fn parts(&self) -> usize {
        petgraph::algo::connected_components(&self.graph)
    }
}
