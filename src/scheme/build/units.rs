//! Checking a draft's track: its units, and the circuits and joints that they imply.

use super::SchemeBuilder;
use super::problems::{DraftFlaw, Referrer};
use crate::scheme::draft::{DraftCircuit, DraftUnit};
use crate::scheme::equipment::Circuit;
use crate::scheme::ids::{CircuitId, Id, JointId, UnitId};
use crate::scheme::names::Name;
use crate::scheme::unit::{Joint, Leg, Unit};
use petgraph::graph::NodeIndex;

impl SchemeBuilder {
    pub(super) fn add_unit(&mut self, draft: &DraftUnit) {
        let legs = draft.kind.roles().len();
        assert_eq!(
            draft.joints.len(),
            legs,
            "readers give a unit one joint for each leg"
        );

        let unit = UnitId::new(self.scheme.units.len());
        self.scheme.graph.add_node(unit);

        let name = self.distinct_name(draft);
        self.units.insert_name(&name, unit);
        if draft.kind.has_lie() {
            self.points.insert_name(&name, unit);
        }

        // A unit that names no circuit is one of its own, called as the unit is.
        let circuit = match &draft.circuit {
            Some(id) => self.find_or_add_circuit(Name::new(id)),
            None => self.find_or_add_circuit(name.clone()),
        };
        self.scheme.circuits[circuit].units.push(unit);

        let joints = (0..legs).map(|leg| self.attach(draft, unit, leg)).collect();
        let shape = draft.shape.clone().filter(|shape| shape.legs.len() == legs);

        self.scheme.units.push(Unit {
            name,
            kind: draft.kind,
            circuit,
            joints,
            mileage: draft.mileage,
            pinned: draft.pinned && shape.is_some(),
            shape,
        });
    }

    /// The unit's name, with a new id if an earlier unit has taken its own.
    fn distinct_name(&mut self, draft: &DraftUnit) -> Name {
        let mut name = draft.name.clone();

        if self.units.exact(&name.id).is_some() {
            self.problems.report(DraftFlaw {
                line: draft.line,
                message: format!("two units have the id \"{}\"", name.id),
                hint: "give each unit its own id",
                salvage: "the second was renamed",
            });
            name.id = format!("{}~{}", name.id, self.scheme.units.len());
        }

        name
    }

    fn find_or_add_circuit(&mut self, name: Name) -> CircuitId {
        if let Some(circuit) = self.circuits.exact(&name.id) {
            return circuit;
        }

        let circuit = CircuitId::new(self.scheme.circuits.len());
        self.circuits.insert_name(&name, circuit);
        self.scheme.circuits.push(Circuit {
            name,
            units: Vec::new(),
        })
    }

    /// Ends a leg at its joint, or at a new end of its own where the joint cannot take it.
    fn attach(&mut self, draft: &DraftUnit, unit: UnitId, leg: Leg) -> JointId {
        let id = &draft.joints[leg];
        let Some(joint) = self.joints.exact(id) else {
            return self.add_end(id.clone(), unit, leg);
        };

        if let [(neighbour, _)] = self.scheme.joints[joint].legs[..]
            && neighbour != unit
        {
            let node = |unit: UnitId| NodeIndex::new(unit.index());
            self.scheme.joints[joint].legs.push((unit, leg));
            self.scheme
                .graph
                .add_edge(node(neighbour), node(unit), joint);
            return joint;
        }

        self.report_crowded_joint(draft, unit, joint);
        let spare_id = format!("{id}~{}", self.scheme.joints.len());
        self.add_end(spare_id, unit, leg)
    }

    /// Adds a joint with one leg, which is an end of the layout until another unit names it.
    fn add_end(&mut self, id: String, unit: UnitId, leg: Leg) -> JointId {
        let joint = JointId::new(self.scheme.joints.len());
        self.joints.insert(&id, joint);

        self.scheme.joints.push(Joint {
            id,
            legs: vec![(unit, leg)],
            buffer: false,
            signals: Vec::new(),
        })
    }

    fn report_crowded_joint(&mut self, draft: &DraftUnit, unit: UnitId, joint: JointId) {
        let Joint { id, legs, .. } = &self.scheme.joints[joint];
        let name = &draft.name;

        let (message, hint) = match legs[..] {
            [(first, _), (second, _)] if first != unit && second != unit => {
                let first = &self.scheme.units[first].name;
                let second = &self.scheme.units[second].name;
                (
                    format!("joint \"{id}\" joins three units: {first}, {second} and {name}"),
                    "a joint joins two units; where a line divides, use points",
                )
            }
            _ => (
                format!("{name} has joint \"{id}\" twice"),
                "put a track between its two legs",
            ),
        };

        self.problems.report(DraftFlaw {
            line: draft.line,
            message,
            hint,
            salvage: "the last leg was left unconnected",
        });
    }

    /// Joints' ids are exact, so a slip of letter case would quietly break the line there.
    pub(super) fn warn_of_split_joints(&mut self) {
        for joint in self.scheme.joints.values() {
            if joint.is_end() && self.joints.is_shared(&joint.id) {
                let message = format!(
                    "the layout ends at \"{}\", which differs from another joint only in case",
                    joint.id
                );
                let hint = "if the two are one joint, spell them alike";
                self.problems.warn(message, hint);
            }
        }
    }

    pub(super) fn name_circuit(&mut self, draft: &DraftCircuit) {
        let referrer = Referrer {
            title: "a circuit element",
            line: draft.line,
        };
        let Some(circuit) = self.resolve_circuit(&draft.name.id, referrer) else {
            return;
        };

        self.scheme.circuits[circuit].name.display = draft.name.display.clone();
        self.circuits.alias(draft.name.label(), circuit);
    }

    pub(super) fn add_buffer(&mut self, at: &str, line: usize) {
        let referrer = Referrer {
            title: "a buffer stop",
            line,
        };
        let Some(joint) = self.resolve_joint(at, referrer) else {
            return;
        };

        if self.scheme.joints[joint].is_end() {
            self.scheme.joints[joint].buffer = true;
        } else {
            self.problems.report(DraftFlaw {
                line,
                message: format!("the buffer stop at \"{at}\" stands between two units"),
                hint: "a buffer stop belongs at a joint that only one unit names",
                salvage: "left out",
            });
        }
    }

    fn resolve_circuit(&mut self, name: &str, referrer: Referrer) -> Option<CircuitId> {
        self.problems
            .resolve(&self.circuits, "circuit", name, referrer)
    }

    pub(super) fn resolve_joint(&mut self, name: &str, referrer: Referrer) -> Option<JointId> {
        self.problems.resolve(&self.joints, "joint", name, referrer)
    }

    pub(super) fn resolve_unit(&mut self, name: &str, referrer: Referrer) -> Option<UnitId> {
        self.problems.resolve(&self.units, "unit", name, referrer)
    }
}
