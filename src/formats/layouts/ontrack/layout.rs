//! A model's units, connectors and signals to a draft's units, joints and signals.

use super::model::{XmiModel, XmiObject};
use crate::formats::layouts::import::{Namer, Notes};
use crate::scheme::{Draft, DraftSignal, DraftUnit, Name, SignalKind, UnitKind};
use rustc_hash::FxHashMap;

/// A unit's connectors in the order of its legs: for points, the toe, normal and reverse.
type UnitConnectors = [Option<XmiObject>; 4];

/// The draft so far, and which of the model's objects its parts came from.
#[derive(Default)]
pub struct OnTrackLayout {
    pub draft: Draft,
    /// Indices into the draft's units.
    pub units: FxHashMap<XmiObject, usize>,
    /// Indices into the draft's signals.
    pub signals: FxHashMap<XmiObject, usize>,
    /// The id of the joint that each connector became.
    pub joints: FxHashMap<XmiObject, String>,
    /// The units at each joint, by its id.
    meeting: FxHashMap<String, Vec<usize>>,
    /// How many legs have each connector.
    connector_uses: FxHashMap<XmiObject, usize>,
    unit_names: Namer,
    /// For joints and signals, either of which may be a route's exit.
    place_names: Namer,
}

impl OnTrackLayout {
    pub fn read(model: &XmiModel, notes: &mut Notes) -> Self {
        let mut layout = Self::default();

        for unit in model.all("hasUnits") {
            for connector in connectors(model, unit).into_iter().flatten() {
                *layout.connector_uses.entry(connector).or_default() += 1;
            }
        }

        for unit in model.all("hasUnits") {
            layout.add_unit(model, unit, notes);
        }
        for signal in model.all("hasSignals") {
            layout.add_signal(model, signal, notes);
        }

        layout
    }

    pub fn unit_id(&self, unit: usize) -> &str {
        &self.draft.units[unit].name.id
    }

    /// The other unit at a joint.
    pub fn beyond(&self, unit: usize, joint: &str) -> Option<usize> {
        let mut units = self.meeting[joint].iter().copied();
        units.find(|&other| other != unit)
    }

    /// The unit that a train enters on passing a signal.
    pub fn unit_ahead_of(&self, signal: &DraftSignal) -> Option<usize> {
        let into = signal.into.as_deref()?;
        let mut units = self.meeting[&signal.at].iter().copied();
        units.find(|&unit| self.unit_id(unit) == into)
    }

    fn add_unit(&mut self, model: &XmiModel, object: XmiObject, notes: &mut Notes) {
        let element = model.element(object);
        let connectors = connectors(model, object);
        let kind = unit_kind(model.class(object), connectors);
        let index = self.draft.units.len();

        // Points have two names: `pointName` for themselves, and `name` for their track circuit.
        let identity = model.identity_preferring(object, "pointName");
        let name = self.unit_names.name(&identity, "T");
        let circuit = match element.attribute("name") {
            Some(track) if kind.has_lie() && track != name.label() => {
                Some(Name::from_label(track).id)
            }
            _ => None,
        };

        let mut joints = Vec::new();
        for &connector in &connectors[..kind.roles().len()] {
            if connector.is_none() {
                let message = "these units lack a connector, and are unconnected there";
                notes.add(message, &name, element.line);
            }

            let joint = self.joint_id(connector, &name);
            self.meeting.entry(joint.clone()).or_default().push(index);
            joints.push(joint);
        }

        self.units.insert(object, index);
        self.draft.units.push(DraftUnit {
            name,
            circuit,
            line: element.line,
            ..DraftUnit::new("", kind, joints)
        });
    }

    /// Connectors have no names, so a shared one is numbered and an end is called after its unit.
    fn joint_id(&mut self, connector: Option<XmiObject>, unit: &Name) -> String {
        if let Some(connector) = connector
            && self.connector_uses[&connector] > 1
        {
            let joint = self.joints.entry(connector);
            return joint
                .or_insert_with(|| self.place_names.numbered("j"))
                .clone();
        }

        let id = self.place_names.id(&format!("{unit}-end"));
        if let Some(connector) = connector {
            self.joints.insert(connector, id.clone());
        }
        id
    }

    /// A signal stands on a track, at the connector by which trains leave it.
    fn add_signal(&mut self, model: &XmiModel, object: XmiObject, notes: &mut Notes) {
        let name = self.place_names.name(&model.identity(object), "S");
        let line = model.element(object).line;

        // The key is `placedOnLinear` in the earlier metamodel, and `placedOnTrack` in the later.
        let tracks = model.links_where(object, |key| key.starts_with("placedOn"));
        let Some(&unit) = tracks.first().and_then(|track| self.units.get(track)) else {
            notes.add("signals on no track of this file were left out", name, line);
            return;
        };

        let connector = model.link(object, "placedAtConnector");
        let at = match connector.and_then(|connector| self.joints.get(&connector)) {
            Some(joint) if self.draft.units[unit].joints.contains(joint) => joint,
            _ => {
                let message = "these signals are at no connector of their track, so each faces \
                               the points beside it, if any";
                notes.add(message, &name, line);
                self.joint_towards_points(unit)
            }
        };

        let signal = DraftSignal {
            name,
            at: at.clone(),
            into: self.beyond(unit, at).map(|next| self.unit_id(next).into()),
            kind: SignalKind::Main,
            line,
        };
        self.signals.insert(object, self.draft.signals.len());
        self.draft.signals.push(signal);
    }

    /// The last joint of a unit that leads to points, or else that of its `hasC2`.
    fn joint_towards_points(&self, unit: usize) -> &String {
        let leads_to_points = |joint: &&String| {
            let next = self.beyond(unit, joint);
            next.is_some_and(|next| self.draft.units[next].kind.has_lie())
        };

        let joints = &self.draft.units[unit].joints;
        joints.iter().rfind(leads_to_points).unwrap_or(&joints[1])
    }
}

/// The later metamodel adds the class to a connector's key, as in `hasC3_Point`.
fn connectors(model: &XmiModel, unit: XmiObject) -> UnitConnectors {
    ["hasC1", "hasC2", "hasC3", "hasC4"].map(|wanted| {
        let is_wanted = |key: &str| key.split('_').next() == Some(wanted);
        model.links_where(unit, is_wanted).first().copied()
    })
}

/// The metamodels name their classes differently, so a unit's connectors count for more.
fn unit_kind(class: &str, [_, _, third, fourth]: UnitConnectors) -> UnitKind {
    if fourth.is_some() {
        UnitKind::Crossing
    } else if third.is_some() || class == "Point" {
        UnitKind::Points { hand: None }
    } else {
        UnitKind::Track
    }
}
