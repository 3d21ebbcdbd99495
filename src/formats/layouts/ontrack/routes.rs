//! OnTrack's routes: a signal, the units that must be clear, and points normal and reverse.
//!
//! A route states no exit, and lists its units in any order. So its path is found by following the
//! track from its signal, through the listed units, to the next signal or end.

use super::layout::OnTrackLayout;
use super::model::{XmiModel, XmiObject};
use crate::diagnostic::Result;
use crate::formats::layouts::import::{Namer, Notes};
use crate::scheme::{
    Derived, DraftPointsRow, DraftRoute, DraftSignal, DraftUnit, EntryCount, Lie, Name,
};
use rustc_hash::{FxHashMap, FxHashSet};

const POINTS_KEYS: [(&str, Lie); 2] = [
    ("hasNormalPoints", Lie::Normal),
    ("hasReversePoints", Lie::Reverse),
];

pub fn read(
    model: &XmiModel,
    layout: &OnTrackLayout,
    notes: &mut Notes,
) -> Result<Vec<DraftRoute>> {
    let reader = OnTrackRouteReader::new(model, layout);
    let mut namer = Namer::default();
    let mut entries = EntryCount::default();
    let mut routes = Vec::new();

    for object in model.all("Route") {
        let name = namer.name(&model.identity(object), "R");
        let line = model.element(object).line;

        let Some(route) = reader.route(object, &name, notes) else {
            let message =
                "routes that do not lead from a signal to a signal or an end were left out";
            notes.add(message, name, line);
            continue;
        };

        entries
            .add(route.via.len() + route.tracks_clear.len())
            .map_err(|error| error.at_line(line))?;
        routes.push(route);
    }

    if routes.is_empty() {
        note_routes_elsewhere(model, notes);
    }
    Ok(routes)
}

/// XMI writes a reference as a child, rather than as an attribute, when it leads to another file.
fn note_routes_elsewhere(model: &XmiModel, notes: &mut Notes) {
    for signal in model.all("hasSignals") {
        if model.element(signal).child("controlsRoutes").is_some() {
            let message = "the routes of these signals are in another file, and were left out";
            notes.about(&model.identity(signal), message);
        }
    }
}

/// What a route's unit-path pairs (`hasUPPs`) say.
#[derive(Default)]
struct ListedUnits<'a> {
    /// In the file's order.
    units: Vec<usize>,
    /// For each of them, the two joints that the route runs between, as far as they are known.
    joints: FxHashMap<usize, [Option<&'a str>; 2]>,
}

impl ListedUnits<'_> {
    fn runs_over(&self, unit: usize, joint: &str) -> bool {
        let joints = self.joints.get(&unit);
        joints.is_some_and(|joints| joints.contains(&Some(joint)))
    }

    /// The part of a path that comes after the last listed unit on it.
    fn unlisted_tail<'p>(&self, path: &'p [usize]) -> &'p [usize] {
        match path.iter().rposition(|unit| self.joints.contains_key(unit)) {
            Some(last) => &path[last + 1..],
            None => path,
        }
    }
}

/// Where a route goes. Any units that it lists past its exit are its overlap.
struct FollowedPath<'a> {
    units: Vec<usize>,
    /// The id of a signal or an end.
    exit: &'a str,
}

struct OnTrackRouteReader<'a> {
    model: &'a XmiModel<'a>,
    layout: &'a OnTrackLayout,
    /// The signals, by the ids of their joint and of the unit that they lead into.
    signals: FxHashMap<(&'a str, Option<&'a str>), &'a DraftSignal>,
}

impl<'a> OnTrackRouteReader<'a> {
    fn new(model: &'a XmiModel<'a>, layout: &'a OnTrackLayout) -> Self {
        let mut signals = FxHashMap::default();
        for signal in &layout.draft.signals {
            signals.insert((signal.at.as_str(), signal.into.as_deref()), signal);
        }

        Self {
            model,
            layout,
            signals,
        }
    }

    /// `None` if it has no signal, or no path from there to an exit.
    fn route(&self, route: XmiObject, name: &Name, notes: &mut Notes) -> Option<DraftRoute> {
        let line = self.model.element(route).line;
        let signal = self.entry_signal(route)?;
        let listed = self.listed_units(route);
        let path = self.follow(signal, &listed)?;

        // OnTrack's routes stop short of the track by which trains leave the layout.
        let tail = listed.unlisted_tail(&path.units);
        if !tail.is_empty() {
            let message = "these routes stop short of a signal or an end, and were carried on to \
                           it over clear track";
            notes.add(message, name, line);
        }

        let clear = listed.units.iter().chain(tail);
        let via = path.units.iter();
        Some(DraftRoute {
            name: name.clone(),
            from: signal.name.id.clone(),
            to: path.exit.to_owned(),
            via: via.map(|&unit| self.layout.unit_id(unit).into()).collect(),
            points: self.points_rows(route, line),
            tracks_clear: clear.map(|&unit| self.circuit_id(unit)).collect(),
            derived: Derived {
                routes: true,
                holding: true,
                ..Derived::default()
            },
            line,
            ..DraftRoute::default()
        })
    }

    fn entry_signal(&self, route: XmiObject) -> Option<&'a DraftSignal> {
        let object = self.model.link(route, "controlledBySignal")?;
        let index = *self.layout.signals.get(&object)?;
        Some(&self.layout.draft.signals[index])
    }

    fn listed_units(&self, route: XmiObject) -> ListedUnits<'a> {
        let mut listed = ListedUnits::default();

        for pair in self.model.links(route, "hasUPPs") {
            let object = self.model.link(pair, "hasUnit");
            let Some(&unit) = object.and_then(|object| self.layout.units.get(&object)) else {
                continue;
            };

            let joints = [
                self.path_joint(pair, "hasPC1"),
                self.path_joint(pair, "hasPC2"),
            ];
            listed.units.push(unit);
            listed.joints.insert(unit, joints);
        }

        listed
    }

    /// The joint at one end of a unit-path pair's path.
    fn path_joint(&self, pair: XmiObject, key: &str) -> Option<&'a str> {
        let path = self.model.link(pair, "hasPath")?;
        let connector = self.model.link(path, key)?;
        self.layout.joints.get(&connector).map(String::as_str)
    }

    fn points_rows(&self, route: XmiObject, line: usize) -> Vec<DraftPointsRow> {
        let mut rows = Vec::new();

        for (key, lie) in POINTS_KEYS {
            for object in self.model.links(route, key) {
                if let Some(&points) = self.layout.units.get(&object) {
                    rows.push(DraftPointsRow {
                        id: self.layout.unit_id(points).into(),
                        lie,
                        held_by: Vec::new(),
                        line,
                    });
                }
            }
        }

        rows
    }

    fn circuit_id(&self, unit: usize) -> String {
        let unit = &self.layout.draft.units[unit];
        unit.circuit.as_ref().unwrap_or(&unit.name.id).clone()
    }

    /// `None` if the track comes round on itself, or the route does not say which leg to take.
    fn follow(&self, signal: &'a DraftSignal, listed: &ListedUnits) -> Option<FollowedPath<'a>> {
        let mut joint = signal.at.as_str();
        let mut unit = self.layout.unit_ahead_of(signal)?;
        let mut units = Vec::new();
        let mut visited = FxHashSet::default();

        let exit = loop {
            let is_first_visit = visited.insert(unit);
            if !is_first_visit {
                return None;
            }
            units.push(unit);

            joint = match ways_out(&self.layout.draft.units[unit], joint)[..] {
                [only] => only,
                ref legs => *legs.iter().find(|leg| listed.runs_over(unit, leg))?,
            };

            let next = self.layout.beyond(unit, joint);
            let next_id = next.map(|next| self.layout.unit_id(next));
            match (self.signals.get(&(joint, next_id)), next) {
                (Some(signal), _) => break signal.name.id.as_str(),
                (None, None) => break joint,
                (None, Some(next)) => unit = next,
            }
        };

        Some(FollowedPath { units, exit })
    }
}

/// The joints by which a train can leave a unit that it entered at this one.
fn ways_out<'a>(unit: &'a DraftUnit, entry_joint: &str) -> Vec<&'a str> {
    let entry = unit.joints.iter().position(|joint| joint == entry_joint);

    let mut exits = Vec::new();
    for &(a, b, _) in unit.kind.ways() {
        if entry == Some(a) {
            exits.push(unit.joints[b].as_str());
        } else if entry == Some(b) {
            exits.push(unit.joints[a].as_str());
        }
    }
    exits
}
