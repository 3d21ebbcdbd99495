//! Moving through the layout: from passage to passage, and from a signal to a route's exit.

use super::Scheme;
use super::ids::{CircuitId, JointId, RouteId, SignalId, UnitId};
use super::route::Exit;
use super::unit::{Leg, Lie, Passage};

/// One way through one track circuit.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Segment {
    pub circuit: CircuitId,
    pub passages: Vec<Passage>,
}

impl Scheme {
    /// The leg on the other side of a leg's joint; `None` at an end.
    pub fn across(&self, unit: UnitId, leg: Leg) -> Option<(UnitId, Leg)> {
        let joint = self.units[unit].joints[leg];
        let legs = &self.joints[joint].legs;
        legs.iter().copied().find(|&other| other != (unit, leg))
    }

    /// The ways through a unit for a train that enters by `leg`.
    pub fn passages_from(&self, unit: UnitId, leg: Leg) -> impl Iterator<Item = Passage> + use<> {
        let ways = self.units[unit].kind.ways().iter();
        let far_legs = ways.filter_map(move |&way| match way {
            (near, far, _) | (far, near, _) if near == leg => Some(far),
            _ => None,
        });

        far_legs.map(move |to| Passage {
            unit,
            from: leg,
            to,
        })
    }

    /// The ways on through the next unit.
    pub fn passages_after(&self, passage: Passage) -> impl Iterator<Item = Passage> {
        let next = self.across(passage.unit, passage.to);
        next.into_iter()
            .flat_map(|(unit, leg)| self.passages_from(unit, leg))
    }

    /// The ways through the unit that a signal leads into.
    pub fn passages_past(&self, signal: SignalId) -> impl Iterator<Item = Passage> {
        let signal = &self.signals[signal];
        let legs = &self.joints[signal.at].legs;

        legs.iter()
            .filter(|&&(unit, _)| Some(unit) == signal.into)
            .flat_map(|&(unit, leg)| self.passages_from(unit, leg))
    }

    /// The lie that a passage needs; `None` on plain track and diamonds.
    pub fn lie_for(&self, passage: Passage) -> Option<Lie> {
        let legs = (passage.from, passage.to);

        for &(one_leg, other_leg, lie) in self.units[passage.unit].kind.ways() {
            if legs == (one_leg, other_leg) || legs == (other_leg, one_leg) {
                return lie;
            }
        }
        None
    }

    pub fn entry_joint(&self, passage: Passage) -> JointId {
        self.units[passage.unit].joints[passage.from]
    }

    pub fn exit_joint(&self, passage: Passage) -> JointId {
        self.units[passage.unit].joints[passage.to]
    }

    /// The signals that face a train at the end of a passage.
    pub fn signals_ahead(&self, passage: Passage) -> impl Iterator<Item = SignalId> {
        let at_exit = &self.joints[self.exit_joint(passage)].signals;

        // A signal that leads into this unit is for trains coming the other way.
        let faces_train = move |&signal: &SignalId| self.signals[signal].into != Some(passage.unit);
        at_exit.iter().copied().filter(faces_train)
    }

    /// A path cut where the circuit changes.
    pub fn segments(&self, path: &[Passage]) -> Vec<Segment> {
        path.chunk_by(|&before, &after| self.circuit_under(before) == self.circuit_under(after))
            .map(|passages| Segment {
                circuit: self.circuit_under(passages[0]),
                passages: passages.to_vec(),
            })
            .collect()
    }

    /// The circuits that a route runs over, in order.
    pub fn circuits_on(&self, route: RouteId) -> Vec<CircuitId> {
        let units = self.routes[route].units();
        let mut circuits: Vec<_> = units.map(|unit| self.units[unit].circuit).collect();
        circuits.dedup();
        circuits
    }

    /// The ids of a path's units with spaces between, as a file would list them.
    pub fn listed_units(&self, path: &[Passage]) -> String {
        let ids: Vec<_> = path
            .iter()
            .map(|passage| self.units[passage.unit].name.id.as_str())
            .collect();
        ids.join(" ")
    }

    pub(super) fn circuit_under(&self, passage: Passage) -> CircuitId {
        self.units[passage.unit].circuit
    }

    /// Whether a train is at the exit when it comes to the end of the passage.
    pub(super) fn arrives(&self, passage: Passage, exit: Exit) -> bool {
        match exit {
            Exit::Signal(signal) => self.signals_ahead(passage).any(|ahead| ahead == signal),
            Exit::End(joint) => self.exit_joint(passage) == joint,
        }
    }
}
