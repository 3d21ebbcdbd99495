//! Checking a draft and turning its names into indices.

mod routes;

use super::*;
use crate::diagnostic::{Diagnostic, Errors, Result, Severity, Warned};
use crate::limits;
use petgraph::graph::NodeIndex;

/// How many problems of one file are listed before the rest are counted.
const LISTED: usize = 200;

/// What an unsound reference does to a draft.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strictness {
    /// It is an error: for our own files, where a typing slip would change the table.
    Refuse,
    /// What depends on it is left out with a warning: for other tools' files. Track is never left out.
    Salvage,
}

impl Draft {
    /// Checks every reference and finds each route's path.
    pub fn build(&self, strictness: Strictness) -> Result<Warned<Scheme>> {
        let largest = self
            .units
            .len()
            .max(self.signals.len())
            .max(self.routes.len());
        if largest > limits::UNITS {
            let message = format!(
                "the scheme has {largest} units, signals or routes; the limit is {}",
                limits::UNITS
            );
            return Err(Diagnostic::error(message)
                .hint("split the layout into areas")
                .into());
        }
        if self.units.is_empty() {
            return Err(Diagnostic::error("the layout has no track")
                .hint("add at least one track to it")
                .into());
        }
        let mut builder = Builder::new(self, strictness);
        self.units.iter().for_each(|unit| builder.add_unit(unit));
        self.circuits
            .iter()
            .for_each(|circuit| builder.name_circuit(circuit));
        self.buffers
            .iter()
            .for_each(|(joint, line)| builder.add_buffer(joint, *line));
        for signal in &self.signals {
            builder.add_signal(signal);
        }
        // Paths over a broken layout would only repeat its errors.
        if strictness == Strictness::Salvage || builder.problems.is_empty() {
            builder.add_routes(&self.routes)?;
        }
        builder.warn_of_split_joints();
        builder.finish()
    }
}

struct Builder {
    scheme: Scheme,
    strictness: Strictness,
    problems: Vec<Diagnostic>,
    path_steps: usize,
    units: NameIndex<UnitId>,
    points: NameIndex<UnitId>,
    joints: NameIndex<JointId>,
    circuits: NameIndex<CircuitId>,
    signals: NameIndex<SignalId>,
    routes: NameIndex<RouteId>,
}

fn index<T: Copy + PartialEq>(names: &mut NameIndex<T>, name: &Name, value: T) {
    names.insert(&name.id, value);
    names.alias(name.label(), value);
}

impl Builder {
    fn new(draft: &Draft, strictness: Strictness) -> Self {
        let scheme = Scheme {
            name: draft.name.clone(),
            units: IdVec::default(),
            joints: IdVec::default(),
            circuits: IdVec::default(),
            signals: IdVec::default(),
            routes: IdVec::default(),
            drawing: draft.drawing,
            assumed: draft.assumed.clone(),
            graph: UnGraph::default(),
        };
        Self {
            scheme,
            strictness,
            problems: Vec::new(),
            path_steps: 0,
            units: NameIndex::default(),
            points: NameIndex::default(),
            joints: NameIndex::default(),
            circuits: NameIndex::default(),
            signals: NameIndex::default(),
            routes: NameIndex::default(),
        }
    }

    fn finish(mut self) -> Result<Warned<Scheme>> {
        if self.problems.len() > LISTED {
            let more = Diagnostic::warning(format!(
                "{} more problems are not listed",
                self.problems.len() - LISTED
            ));
            self.problems.truncate(LISTED);
            self.problems.push(more);
        }
        if self
            .problems
            .iter()
            .any(|problem| problem.severity == Severity::Error)
        {
            return Err(Errors(self.problems));
        }
        Ok(Warned {
            value: self.scheme,
            warnings: self.problems,
        })
    }

    /// Records a problem; `salvage` says what was done about it, where the file is opened anyway.
    fn problem(&mut self, line: usize, message: String, hint: impl Into<String>, salvage: &str) {
        let diagnostic = match self.strictness {
            Strictness::Refuse => Diagnostic::error(message).hint(hint),
            Strictness::Salvage => Diagnostic::warning(format!("{message}; {salvage}")),
        };
        self.problems.push(diagnostic.at_line(line));
    }

    fn resolve<T: Copy + PartialEq>(
        &mut self,
        names: fn(&Self) -> &NameIndex<T>,
        (kind, name): (&str, &str),
        (owner, line): (&str, usize),
    ) -> Option<T> {
        let found = names(self).find(name);
        if found.is_none() {
            let hint = if self.problems.len() < LISTED {
                names(self).hint(name)
            } else {
                String::new()
            };
            self.problem(
                line,
                format!("{owner} names the unknown {kind} \"{name}\""),
                hint,
                "left out",
            );
        }
        found
    }

    fn add_unit(&mut self, draft: &DraftUnit) {
        let mut name = draft.name.clone();
        if self.units.exact(&name.id).is_some() {
            let message = format!("two units have the id \"{}\"", name.id);
            self.problem(
                draft.line,
                message,
                "give each unit its own id",
                "the second was renamed",
            );
            name.id = format!("{}~{}", name.id, self.scheme.units.len());
        }
        let unit = UnitId::new(self.scheme.units.len());
        self.scheme.graph.add_node(unit);
        let circuit_id = draft.circuit.as_ref().unwrap_or(&name.id);
        let circuit = self.circuits.exact(circuit_id).unwrap_or_else(|| {
            let display = name.display.clone().filter(|_| draft.circuit.is_none());
            let name = Name {
                id: circuit_id.clone(),
                display,
            };
            let circuit = CircuitId::new(self.scheme.circuits.len());
            index(&mut self.circuits, &name, circuit);
            self.scheme.circuits.push(Circuit {
                name,
                units: Vec::new(),
            })
        });
        self.scheme.circuits[circuit].units.push(unit);
        let legs = draft.kind.roles().len();
        assert_eq!(
            draft.joints.len(),
            legs,
            "readers give a unit one joint for each leg"
        );
        let joints = (0..legs).map(|leg| self.attach(draft, unit, leg)).collect();
        index(&mut self.units, &name, unit);
        if draft.kind.has_lie() {
            index(&mut self.points, &name, unit);
        }
        let shape = draft.shape.clone().filter(|shape| shape.legs.len() == legs);
        let pinned = draft.pinned && shape.is_some();
        self.scheme.units.push(Unit {
            name,
            kind: draft.kind,
            circuit,
            joints,
            mileage: draft.mileage,
            shape,
            pinned,
        });
    }

    /// Ends a leg at its joint, or at a new end of its own where the joint cannot take it.
    fn attach(&mut self, draft: &DraftUnit, unit: UnitId, leg: Leg) -> JointId {
        let mut id = draft.joints[leg].clone();
        if let Some(joint) = self.joints.exact(&id) {
            let (message, hint) = match self.scheme.joints[joint].legs[..] {
                [(other, _)] if other != unit => {
                    self.scheme.joints[joint].legs.push((unit, leg));
                    self.scheme.graph.add_edge(
                        NodeIndex::new(other.index()),
                        NodeIndex::new(unit.index()),
                        joint,
                    );
                    return joint;
                }
                [(a, _), (b, _)] if a != unit && b != unit => {
                    let [a, b] = [a, b].map(|other| &self.scheme.units[other].name);
                    let message = format!(
                        "joint \"{id}\" joins three units: {a}, {b} and {}",
                        draft.name
                    );
                    (
                        message,
                        "a joint joins two units; where a line divides, use points",
                    )
                }
                _ => (
                    format!("{} has joint \"{id}\" twice", draft.name),
                    "put a track between its two legs",
                ),
            };
            self.problem(
                draft.line,
                message,
                hint,
                "the last leg was left unconnected",
            );
            id = format!("{id}~{}", self.scheme.joints.len());
        }
        self.joints
            .insert(&id, JointId::new(self.scheme.joints.len()));
        self.scheme.joints.push(Joint {
            id,
            legs: vec![(unit, leg)],
            buffer: false,
            signals: Vec::new(),
        })
    }

    /// Joints' ids are exact, so a slip of letter case would quietly break the line there.
    fn warn_of_split_joints(&mut self) {
        let ends = self
            .scheme
            .joints
            .values()
            .filter(|joint| joint.is_end() && self.joints.is_shared(&joint.id));
        let warnings = ends
            .filter(|_| self.strictness == Strictness::Refuse)
            .map(|joint| {
                Diagnostic::warning(format!(
                    "the layout ends at \"{}\", which differs from another joint only in case",
                    joint.id
                ))
                .hint("if the two are one joint, spell them alike")
            });
        self.problems.extend(warnings.collect::<Vec<_>>());
    }

    fn name_circuit(&mut self, draft: &DraftCircuit) {
        let owner = ("a circuit element", draft.line);
        if let Some(circuit) = self.resolve(|b| &b.circuits, ("circuit", &draft.name.id), owner) {
            self.scheme.circuits[circuit]
                .name
                .display
                .clone_from(&draft.name.display);
            self.circuits.alias(draft.name.label(), circuit);
        }
    }

    fn add_buffer(&mut self, at: &str, line: usize) {
        let Some(joint) = self.resolve(|b| &b.joints, ("joint", at), ("a buffer stop", line))
        else {
            return;
        };
        if self.scheme.joints[joint].is_end() {
            self.scheme.joints[joint].buffer = true;
        } else {
            let message = format!("the buffer stop at \"{at}\" stands between two units");
            self.problem(
                line,
                message,
                "a buffer stop belongs at a joint that only one unit names",
                "left out",
            );
        }
    }

    fn add_signal(&mut self, draft: &DraftSignal) -> Option<SignalId> {
        let owner = (&*format!("signal {}", draft.name), draft.line);
        if self.signals.exact(&draft.name.id).is_some() {
            let message = format!("two signals have the id \"{}\"", draft.name.id);
            self.problem(
                draft.line,
                message,
                "give each signal its own id",
                "the second was left out",
            );
            return None;
        }
        let at = self.resolve(|b| &b.joints, ("joint", &draft.at), owner)?;
        let into = match &draft.into {
            Some(unit) => Some(self.resolve(|b| &b.units, ("unit", unit), owner)?),
            None => None,
        };
        let joint = &self.scheme.joints[at];
        if !into.map_or(joint.is_end(), |into| {
            joint.legs.iter().any(|&(unit, _)| unit == into)
        }) {
            let beside: Vec<_> = joint
                .legs
                .iter()
                .map(|&(unit, _)| &*self.scheme.units[unit].name.id)
                .collect();
            let message = format!(
                "{} does not lead into a unit at its joint \"{}\"",
                owner.0, joint.id
            );
            self.problem(
                draft.line,
                message,
                format!("set \"into\" to {}", beside.join(" or ")),
                "left out",
            );
            return None;
        }
        let signal = self.scheme.signals.push(Signal {
            name: draft.name.clone(),
            at,
            into,
            kind: draft.kind,
        });
        self.scheme.joints[at].signals.push(signal);
        index(&mut self.signals, &draft.name, signal);
        Some(signal)
    }
}
