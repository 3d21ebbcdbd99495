//! OnTrack's `.bjoernercomplete` models: units between connectors, saved as XMI.

mod diagram;
mod model;
mod routes;

use super::import::{self, Identity, Namer, Notes};
use crate::diagnostic::Result;
use crate::formats::xml::Element;
use crate::scheme::*;
use model::{Model, Object};
use rustc_hash::FxHashMap;
use std::path::Path;

/// Reads a model, and the diagram beside `path` if there is one.
pub fn read(root: &Element, path: &Path, notes: &mut Notes) -> Result<Scheme> {
    let model = Model::new(root, path);
    let mut layout = Layout::default();
    for connector in model
        .all("hasUnits")
        .flat_map(|unit| connectors(&model, unit))
        .flatten()
    {
        *layout.uses.entry(connector).or_default() += 1;
    }
    model
        .all("hasUnits")
        .for_each(|unit| layout.add_unit(&model, unit, notes));
    model
        .all("hasSignals")
        .for_each(|signal| layout.add_signal(&model, signal, notes));
    layout.draft.routes = routes::read(&model, &layout, notes)?;
    diagram::add_shapes(&model, path, &mut layout, notes);
    import::salvage(&layout.draft, notes)
}

/// The draft so far, and which of the model's objects its parts came from.
#[derive(Default)]
struct Layout {
    draft: Draft,
    units: FxHashMap<Object, usize>,
    signals: FxHashMap<Object, usize>,
    joints: FxHashMap<Object, String>,
    /// How many units have each connector.
    uses: FxHashMap<Object, usize>,
    /// The units at each joint.
    meeting: FxHashMap<String, Vec<usize>>,
    unit_names: Namer,
    place_names: Namer,
}

fn named(element: &Element, key: &str) -> Identity {
    Identity {
        id: None,
        ..Identity::new(element, [element.attribute(key), element.attribute("name")])
    }
}

/// The later metamodel adds the class to a connector's name, as in `hasC3_Point`.
fn connectors(model: &Model, unit: Object) -> [Option<Object>; 4] {
    ["hasC1", "hasC2", "hasC3", "hasC4"].map(|key| {
        model
            .links(unit, |name| name.split('_').next() == Some(key))
            .first()
            .copied()
    })
}

impl Layout {
    /// Connectors have no names, so an end is called after its unit.
    fn joint(&mut self, connector: Option<Object>, unit: &Name) -> String {
        match connector.filter(|connector| self.uses[connector] > 1) {
            Some(connector) => self
                .joints
                .entry(connector)
                .or_insert_with(|| self.place_names.numbered("j"))
                .clone(),
            None => {
                let id = self.place_names.id(&format!("{unit}-end"));
                self.joints
                    .extend(connector.map(|connector| (connector, id.clone())));
                id
            }
        }
    }

    fn add_unit(&mut self, model: &Model, object: Object, notes: &mut Notes) {
        let element = model.element(object);
        let connectors = connectors(model, object);
        let kind = match model.class(object) {
            _ if connectors[3].is_some() => UnitKind::Crossing,
            class if class == "Point" || connectors[2].is_some() => UnitKind::Points { hand: None },
            _ => UnitKind::Track,
        };
        let name = self.unit_names.name(&named(element, "pointName"), "T");
        let index = self.draft.units.len();
        let mut joints = Vec::new();
        for connector in &connectors[..kind.roles().len()] {
            if connector.is_none() {
                notes.add(
                    "these units lack a connector, and are unconnected there",
                    &name,
                    element.line,
                );
            }
            let id = self.joint(*connector, &name);
            self.meeting.entry(id.clone()).or_default().push(index);
            joints.push(id);
        }
        // Points have two names: their own, and that of their track.
        let track = element
            .attribute("name")
            .filter(|track| *track != name.label() && kind.has_lie());
        let circuit = track.map(|track| track.split_whitespace().collect::<Vec<_>>().join("_"));
        self.units.insert(object, index);
        self.draft.units.push(DraftUnit {
            name,
            circuit,
            line: element.line,
            ..DraftUnit::new("", kind, joints)
        });
    }

    /// The other unit at a joint.
    fn beyond(&self, unit: usize, joint: &str) -> Option<usize> {
        self.meeting[joint]
            .iter()
            .copied()
            .find(|&other| other != unit)
    }

    /// A signal stands on a track, at the connector by which trains leave it.
    fn add_signal(&mut self, model: &Model, object: Object, notes: &mut Notes) {
        let element = model.element(object);
        let name = self.place_names.name(&named(element, "name"), "S");
        let track = model.links(object, |key| key.starts_with("placedOn"));
        let Some(&unit) = track.first().and_then(|track| self.units.get(track)) else {
            return notes.add(
                "signals on no track of this file were left out",
                name,
                element.line,
            );
        };
        let joints = &self.draft.units[unit].joints;
        let stated = model
            .link(object, "placedAtConnector")
            .and_then(|connector| self.joints.get(&connector));
        let at = stated.filter(|joint| joints.contains(joint)).unwrap_or_else(|| {
            let message =
                "these signals are at no connector of their track, so each faces the points beside it, if any";
            notes.add(message, &name, element.line);
            let has_points =
                |joint: &&String| self.beyond(unit, joint).is_some_and(|next| self.draft.units[next].kind.has_lie());
            joints.iter().rfind(has_points).unwrap_or(&joints[1])
        });
        let into = self
            .beyond(unit, at)
            .map(|next| self.draft.units[next].name.id.clone());
        let signal = DraftSignal {
            name,
            at: at.clone(),
            into,
            kind: SignalKind::Main,
            line: element.line,
        };
        self.signals.insert(object, self.draft.signals.len());
        self.draft.signals.push(signal);
    }
}
