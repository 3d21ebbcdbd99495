//! Checking a draft and turning its names into indices.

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
        let largest = self.units.len().max(self.signals.len()).max(self.routes.len());
        if largest > limits::UNITS {
            let message = format!("the scheme has {largest} units, signals or routes; the limit is {}", limits::UNITS);
            return Err(Diagnostic::error(message).hint("split the layout into areas").into());
        }
        if self.units.is_empty() {
            return Err(Diagnostic::error("the layout has no track").hint("add at least one track to it").into());
        }
        let mut builder = Builder::new(self, strictness);
        self.units.iter().for_each(|unit| builder.add_unit(unit));
        self.circuits.iter().for_each(|circuit| builder.name_circuit(circuit));
        self.buffers.iter().for_each(|(joint, line)| builder.add_buffer(joint, *line));
        for signal in &self.signals {
            builder.add_signal(signal);
        }
        // Paths over a broken layout would only repeat its errors.
        if strictness == Strictness::Salvage || builder.problems.is_empty() {
            builder.add_routes(&self.routes)?;
        }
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
            let more = Diagnostic::warning(format!("{} more problems are not listed", self.problems.len() - LISTED));
            self.problems.truncate(LISTED);
            self.problems.push(more);
        }
        if self.problems.iter().any(|problem| problem.severity == Severity::Error) {
            return Err(Errors(self.problems));
        }
        Ok(Warned { value: self.scheme, warnings: self.problems })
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
            let hint = if self.problems.len() < LISTED { names(self).hint(name) } else { String::new() };
            self.problem(line, format!("{owner} names the unknown {kind} \"{name}\""), hint, "left out");
        }
        found
    }

    fn add_unit(&mut self, draft: &DraftUnit) {
        let mut name = draft.name.clone();
        if self.units.exact(&name.id).is_some() {
            let message = format!("two units have the id \"{}\"", name.id);
            self.problem(draft.line, message, "give each unit its own id", "the second was renamed");
            name.id = format!("{}~{}", name.id, self.scheme.units.len());
        }
        let unit = UnitId::new(self.scheme.units.len());
        self.scheme.graph.add_node(unit);
        let circuit_id = draft.circuit.as_ref().unwrap_or(&name.id);
        let circuit = self.circuits.exact(circuit_id).unwrap_or_else(|| {
            let display = name.display.clone().filter(|_| draft.circuit.is_none());
            let name = Name { id: circuit_id.clone(), display };
            let circuit = CircuitId::new(self.scheme.circuits.len());
            index(&mut self.circuits, &name, circuit);
            self.scheme.circuits.push(Circuit { name, units: Vec::new() })
        });
        self.scheme.circuits[circuit].units.push(unit);
        let legs = draft.kind.roles().len();
        assert_eq!(draft.joints.len(), legs, "readers give a unit one joint for each leg");
        let joints = (0..legs).map(|leg| self.attach(draft, unit, leg)).collect();
        index(&mut self.units, &name, unit);
        if draft.kind.has_lie() {
            index(&mut self.points, &name, unit);
        }
        let shape = draft.shape.clone().filter(|shape| shape.legs.len() == legs);
        let pinned = draft.pinned && shape.is_some();
        self.scheme.units.push(Unit { name, kind: draft.kind, circuit, joints, mileage: draft.mileage, shape, pinned });
    }

    /// Ends a leg at its joint, or at a new end of its own where the joint cannot take it.
    fn attach(&mut self, draft: &DraftUnit, unit: UnitId, leg: Leg) -> JointId {
        let mut id = draft.joints[leg].clone();
        if let Some(joint) = self.joints.exact(&id) {
            let (message, hint) = match self.scheme.joints[joint].legs[..] {
                [(other, _)] if other != unit => {
                    self.scheme.joints[joint].legs.push((unit, leg));
                    self.scheme.graph.add_edge(NodeIndex::new(other.index()), NodeIndex::new(unit.index()), joint);
                    return joint;
                }
                [(a, _), (b, _)] if a != unit && b != unit => {
                    let [a, b] = [a, b].map(|other| &self.scheme.units[other].name);
                    let message = format!("joint \"{id}\" joins three units: {a}, {b} and {}", draft.name);
                    (message, "a joint joins two units; where a line divides, use points")
                }
                _ => (format!("{} has joint \"{id}\" twice", draft.name), "put a track between its two legs"),
            };
            self.problem(draft.line, message, hint, "the last leg was left unconnected");
            id = format!("{id}~{}", self.scheme.joints.len());
        }
        self.joints.insert(&id, JointId::new(self.scheme.joints.len()));
        self.scheme.joints.push(Joint { id, legs: vec![(unit, leg)], buffer: false, signals: Vec::new() })
    }

    fn name_circuit(&mut self, draft: &DraftCircuit) {
        let owner = ("a circuit element", draft.line);
        if let Some(circuit) = self.resolve(|b| &b.circuits, ("circuit", &draft.name.id), owner) {
            self.scheme.circuits[circuit].name.display.clone_from(&draft.name.display);
            self.circuits.alias(draft.name.label(), circuit);
        }
    }

    fn add_buffer(&mut self, at: &str, line: usize) {
        let Some(joint) = self.resolve(|b| &b.joints, ("joint", at), ("a buffer stop", line)) else { return };
        if self.scheme.joints[joint].is_end() {
            self.scheme.joints[joint].buffer = true;
        } else {
            let message = format!("the buffer stop at \"{at}\" stands between two units");
            self.problem(line, message, "a buffer stop belongs at a joint that only one unit names", "left out");
        }
    }

    fn add_signal(&mut self, draft: &DraftSignal) -> Option<SignalId> {
        let owner = (&*format!("signal {}", draft.name), draft.line);
        if self.signals.exact(&draft.name.id).is_some() {
            let message = format!("two signals have the id \"{}\"", draft.name.id);
            self.problem(draft.line, message, "give each signal its own id", "the second was left out");
            return None;
        }
        let at = self.resolve(|b| &b.joints, ("joint", &draft.at), owner)?;
        let into = match &draft.into {
            Some(unit) => Some(self.resolve(|b| &b.units, ("unit", unit), owner)?),
            None => None,
        };
        let joint = &self.scheme.joints[at];
        if !into.map_or(joint.is_end(), |into| joint.legs.iter().any(|&(unit, _)| unit == into)) {
            let beside: Vec<_> = joint.legs.iter().map(|&(unit, _)| &*self.scheme.units[unit].name.id).collect();
            let message = format!("{} does not lead into a unit at its joint \"{}\"", owner.0, joint.id);
            self.problem(draft.line, message, format!("set \"into\" to {}", beside.join(" or ")), "left out");
            return None;
        }
        let signal = self.scheme.signals.push(Signal { name: draft.name.clone(), at, into, kind: draft.kind });
        self.scheme.joints[at].signals.push(signal);
        index(&mut self.signals, &draft.name, signal);
        Some(signal)
    }

    fn add_routes(&mut self, drafts: &[DraftRoute]) -> Result<(), Diagnostic> {
        let mut added = Vec::new();
        for draft in drafts {
            added.push(self.add_route(draft));
            Search::after(&self.scheme, self.path_steps).within_limit().map_err(|error| error.at_line(draft.line))?;
        }
        for (draft, id) in drafts.iter().zip(added) {
            id.into_iter().for_each(|id| self.add_rows(id, draft));
        }
        Ok(())
    }

    fn add_route(&mut self, draft: &DraftRoute) -> Option<RouteId> {
        let owner = (&*format!("route {}", draft.name), draft.line);
        if self.routes.exact(&draft.name.id).is_some() {
            let message = format!("two routes have the id \"{}\"", draft.name.id);
            self.problem(draft.line, message, "give each route its own id", "the second was left out");
            return None;
        }
        let from = self.resolve(|b| &b.signals, ("signal", &draft.from), owner)?;
        let end = self.joints.find(&draft.to).filter(|&joint| self.scheme.joints[joint].is_end());
        let to = match end {
            Some(joint) if self.signals.exact(&draft.to).is_none() => Exit::End(joint),
            _ => Exit::Signal(self.resolve(|b| &b.signals, ("signal or end", &draft.to), owner)?),
        };
        let path = self.route_path(draft, from, to)?;
        let route = self.scheme.routes.push(Route {
            name: draft.name.clone(),
            from,
            to,
            path,
            points: Vec::new(),
            routes_normal: Vec::new(),
            routes_reverse: Vec::new(),
            tracks_clear: Vec::new(),
            derived: draft.derived,
        });
        index(&mut self.routes, &draft.name, route);
        Some(route)
    }

    /// Our own files must say `via`; other tools' leave it to the route's row.
    fn clues(&self, draft: &DraftRoute) -> Clues {
        if self.strictness == Strictness::Refuse {
            return Clues::default();
        }
        let points = draft.points.iter().filter_map(|row| Some((self.points.find(&row.id)?, row.lie)));
        Clues {
            points: points
                .filter(|&(unit, _)| matches!(self.scheme.units[unit].kind, UnitKind::Points { .. }))
                .collect(),
            tracks: draft.tracks_clear.iter().filter_map(|name| self.circuits.find(name)).collect(),
        }
    }

    fn route_path(&mut self, draft: &DraftRoute, from: SignalId, to: Exit) -> Option<Vec<Passage>> {
        let owner = (&*format!("route {}", draft.name), draft.line);
        let between = format!("from {} to {}", self.scheme.signals[from].name, self.scheme.exit_label(to));
        let found = if draft.via.is_empty() {
            let (clues, mut search) = (self.clues(draft), Search::after(&self.scheme, self.path_steps));
            let found = search.path(from, to, &clues);
            self.path_steps = search.steps;
            found
        } else {
            let via = draft.via.iter().map(|unit| self.resolve(|b| &b.units, ("unit", unit), owner));
            let via = via.collect::<Option<Vec<_>>>()?;
            self.scheme.path_via(from, to, &via).map_or(Found::Nothing, Found::One)
        };
        match found {
            Found::One(path) => Some(path),
            Found::Several(path) => {
                let units: Vec<_> = path.iter().map(|step| &*self.scheme.units[step.unit].name.id).collect();
                let hint = format!("list its units in order, such as via=\"{}\"", units.join(" "));
                let message = format!("{} has more than one path {between}", owner.0);
                self.problem(draft.line, message, hint, "the shortest was assumed");
                Some(path)
            }
            Found::Nothing => {
                let hint = "check the way that both signals face, and any via list; trains do not reverse";
                self.problem(draft.line, format!("{} has no path {between}", owner.0), hint, "left out");
                None
            }
        }
    }

    fn circuits(&mut self, names: &[String], owner: (&str, usize)) -> Vec<CircuitId> {
        let found = names.iter().filter_map(|name| self.resolve(|b| &b.circuits, ("track circuit", name), owner));
        let mut seen = rustc_hash::FxHashSet::default();
        found.filter(|&circuit| seen.insert(circuit)).collect()
    }

    fn add_rows(&mut self, id: RouteId, draft: &DraftRoute) {
        let owner = &*format!("route {}", draft.name);
        for row in &draft.points {
            let Some(points) = self.resolve(|b| &b.points, ("points", &row.id), (owner, row.line)) else { continue };
            let held_by = self.circuits(&row.held_by, (owner, row.line));
            let rows = &mut self.scheme.routes[id].points;
            match rows.iter_mut().find(|other| (other.points, other.lie) == (points, row.lie)) {
                Some(other) => merge(&mut other.held_by, held_by),
                None => rows.push(PointsRow { points, lie: row.lie, held_by }),
            }
        }
        for row in &draft.routes_normal {
            let Some(route) = self.resolve(|b| &b.routes, ("route", &row.id), (owner, row.line)) else { continue };
            let held_by = self.circuits(&row.held_by, (owner, row.line));
            let rows = &mut self.scheme.routes[id].routes_normal;
            match rows.iter_mut().find(|other| other.route == route) {
                Some(other) => merge(&mut other.held_by, held_by),
                None => rows.push(RouteRow { route, held_by }),
            }
        }
        for row in &draft.routes_reverse {
            let route = self.resolve(|b| &b.routes, ("route", &row.id), (owner, row.line));
            merge(&mut self.scheme.routes[id].routes_reverse, route);
        }
        self.scheme.routes[id].tracks_clear = self.circuits(&draft.tracks_clear, (owner, draft.line));
    }
}

/// A row stated twice means both statements.
fn merge<T: PartialEq>(into: &mut Vec<T>, more: impl IntoIterator<Item = T>) {
    for value in more {
        if !into.contains(&value) {
            into.push(value);
        }
    }
}
