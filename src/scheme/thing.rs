//! Circuits, points, signals and routes, where it does not matter which of these is meant.

use super::Scheme;
use super::ids::{CircuitId, RouteId, SignalId, UnitId};
use super::names::Name;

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
    /// Every circuit, set of points, signal and route.
    pub fn things(&self) -> impl Iterator<Item = Thing> {
        let circuits = self.circuits.ids().map(Thing::Circuit);
        let points = self.points().map(Thing::Points);
        let signals = self.signals.ids().map(Thing::Signal);
        let routes = self.routes.ids().map(Thing::Route);

        circuits.chain(points).chain(signals).chain(routes)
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
            Thing::Signal(id) => self.joints[self.signals[id].at].units().collect(),
            Thing::Route(id) => self.routes[id].units().collect(),
        }
    }
}
