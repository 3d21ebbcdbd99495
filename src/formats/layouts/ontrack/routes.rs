//! OnTrack's routes: a signal, the units that must be clear, and points normal and reverse.

use super::model::{Model, Object};
use super::{Layout, named};
use crate::diagnostic::Result;
use crate::formats::layouts::import::{Namer, Notes};
use crate::scheme::*;
use rustc_hash::{FxHashMap, FxHashSet};

/// For each unit of a route, the joints that the route runs between.
type Ways<'a> = FxHashMap<usize, [Option<&'a String>; 2]>;

pub fn read(model: &Model, layout: &Layout, notes: &mut Notes) -> Result<Vec<DraftRoute>> {
    let facing = layout
        .draft
        .signals
        .iter()
        .map(|signal| ((&*signal.at, signal.into.as_deref()), signal))
        .collect();
    let reader = Reader {
        model,
        layout,
        facing,
    };
    let mut namer = Namer::default();
    let (mut routes, mut entries) = (Vec::new(), EntryCount::default());
    for object in model.all("Route") {
        let element = model.element(object);
        let name = namer.name(&named(element, "name"), "R");
        match reader.route(object, &name, notes) {
            Some(route) => {
                entries
                    .add(route.via.len() + route.tracks_clear.len())
                    .map_err(|error| error.at_line(element.line))?;
                routes.push(DraftRoute {
                    name,
                    line: element.line,
                    ..route
                });
            }
            None => notes.add(
                "routes that do not lead from a signal to a signal or an end were left out",
                name,
                element.line,
            ),
        }
    }
    for signal in model.all("hasSignals").map(|signal| model.element(signal)) {
        if signal.child("controlsRoutes").is_some() && routes.is_empty() {
            notes.add(
                "the routes of these signals are in another file, and were left out",
                named(signal, "name"),
                signal.line,
            );
        }
    }
    Ok(routes)
}

struct Reader<'a> {
    model: &'a Model<'a>,
    layout: &'a Layout,
    /// The signals by their joint and the unit that they lead into.
    facing: FxHashMap<(&'a str, Option<&'a str>), &'a DraftSignal>,
}

impl Reader<'_> {
    fn route(&self, object: Object, name: &Name, notes: &mut Notes) -> Option<DraftRoute> {
        let (model, layout, line) = (self.model, self.layout, self.model.element(object).line);
        let signal = &layout.draft.signals[*layout
            .signals
            .get(&model.link(object, "controlledBySignal")?)?];
        let (mut ways, mut clear) = (Ways::default(), Vec::new());
        for pair in model.links(object, |key| key == "hasUPPs") {
            let Some(&unit) = model
                .link(pair, "hasUnit")
                .and_then(|unit| layout.units.get(&unit))
            else {
                continue;
            };
            let joint = |key| {
                layout
                    .joints
                    .get(&model.link(model.link(pair, "hasPath")?, key)?)
            };
            ways.insert(unit, [joint("hasPC1"), joint("hasPC2")]);
            clear.push(unit);
        }
        let (path, to) = self.follow(signal, &ways)?;
        // OnTrack's routes stop short of the track by which trains leave the layout.
        let beyond = path
            .iter()
            .rposition(|unit| ways.contains_key(unit))
            .map_or(0, |last| last + 1);
        if beyond < path.len() {
            let message = "these routes stop short of a signal or an end, and were carried on to it over clear track";
            notes.add(message, name, line);
            clear.extend(&path[beyond..]);
        }
        let unit = |index: usize| &layout.draft.units[index];
        let rows = [
            ("hasNormalPoints", Lie::Normal),
            ("hasReversePoints", Lie::Reverse),
        ]
        .into_iter()
        .flat_map(|(key, lie)| {
            let points = model
                .links(object, |name| name == key)
                .into_iter()
                .filter_map(|points| layout.units.get(&points));
            points.map(move |&points| DraftPointsRow {
                id: unit(points).name.id.clone(),
                lie,
                held_by: Vec::new(),
                line,
            })
        });
        Some(DraftRoute {
            from: signal.name.id.clone(),
            to,
            via: path
                .iter()
                .map(|&index| unit(index).name.id.clone())
                .collect(),
            points: rows.collect(),
            tracks_clear: clear
                .iter()
                .map(|&i| unit(i).circuit.as_ref().unwrap_or(&unit(i).name.id).clone())
                .collect(),
            derived: Derived {
                routes: true,
                holding: true,
                ..Derived::default()
            },
            ..DraftRoute::default()
        })
    }

    /// The units from a signal to the next signal or end, and that exit's id. Units listed past it are the overlap.
    fn follow(&self, signal: &DraftSignal, ways: &Ways) -> Option<(Vec<usize>, String)> {
        let units = &self.layout.draft.units;
        let mut joint = &signal.at;
        let mut unit = *self.layout.meeting[joint]
            .iter()
            .find(|&&unit| Some(&units[unit].name.id) == signal.into.as_ref())?;
        let (mut path, mut seen) = (Vec::new(), FxHashSet::default());
        while seen.insert(unit) {
            path.push(unit);
            let DraftUnit { kind, joints, .. } = &units[unit];
            let entry = joints.iter().position(|other| other == joint)?;
            let exits = kind
                .ways()
                .iter()
                .filter_map(|&(a, b, _)| [(a, b), (b, a)].into_iter().find(|way| way.0 == entry));
            joint = match exits.map(|(_, exit)| &joints[exit]).collect::<Vec<_>>()[..] {
                [only] => only,
                ref several => several
                    .iter()
                    .find(|exit| ways.get(&unit).is_some_and(|way| way.contains(&Some(exit))))?,
            };
            let next = self.layout.beyond(unit, joint);
            if let Some(exit) = self
                .facing
                .get(&(joint, next.map(|next| &*units[next].name.id)))
            {
                return Some((path, exit.name.id.clone()));
            }
            let Some(next) = next else {
                return Some((path, joint.clone()));
            };
            unit = next;
        }
        None
    }
}
