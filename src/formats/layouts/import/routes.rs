//! Routes as a network's file states them, put in terms of the draft's units and circuits.

use super::{Identity, Namer, Notes};
use crate::diagnostic::Result;
use crate::scheme::{
    Derived, DraftPointsRow, DraftRoute, DraftRouteRow, EntryCount, Lie, NameIndex, Scheme,
    UnitKind, unique,
};
use rustc_hash::{FxHashMap, FxHashSet};

/// A route, naming things as its file does.
#[derive(Default)]
pub struct StatedRoute {
    pub identity: Identity,
    pub entry: String,
    pub exit: String,
    /// `None` where the stated position makes no sense.
    pub points: Vec<(String, Option<Lie>)>,
    /// The sections that must be clear.
    pub sections: Vec<String>,
    /// The ids of the routes that must not be set.
    pub conflicts: Vec<String>,
    pub derived: Derived,
}

/// From a file's ids and names to the draft's ids.
#[derive(Default)]
pub struct References {
    signals: Lookup,
    ends: Lookup,
    points: Lookup,
    points_ids: FxHashSet<String>,
    sections: FxHashMap<String, usize>,
    /// The circuits of each section.
    circuits: Vec<Vec<String>>,
}

#[derive(Default)]
struct Lookup {
    names: NameIndex<usize>,
    ids: Vec<String>,
}

impl Lookup {
    fn add(&mut self, identity: &Identity, id: &str) {
        if let Some(stated) = identity
            .id
            .as_ref()
            .filter(|stated| self.names.exact(stated).is_none())
        {
            self.names.insert(stated, self.ids.len());
        }
        identity
            .name
            .iter()
            .for_each(|name| self.names.alias(name, self.ids.len()));
        self.ids.push(id.to_owned());
    }

    fn find(&self, stated: &str) -> Option<String> {
        self.names.find(stated).map(|index| self.ids[index].clone())
    }
}

impl References {
    pub fn add_signal(&mut self, identity: &Identity, id: &str) {
        self.signals.add(identity, id);
    }

    pub fn add_end(&mut self, identity: &Identity, id: &str) {
        self.ends.add(identity, id);
    }

    pub fn add_points(&mut self, identity: &Identity, id: &str) {
        self.points.add(identity, id);
        self.points_ids.insert(id.to_owned());
    }

    /// Whether a junction has this id in the draft.
    pub fn has_points(&self, id: &str) -> bool {
        self.points_ids.contains(id)
    }

    /// Records the circuits of one section, and gives their number for [`Self::add_section`].
    pub fn add_circuits(&mut self, ids: Vec<String>) -> usize {
        self.circuits.push(ids);
        self.circuits.len() - 1
    }

    pub fn add_section(&mut self, identity: &Identity, circuits: usize) {
        if let Some(id) = &identity.id {
            self.sections.entry(id.clone()).or_insert(circuits);
        }
    }
}

/// The routes whose entry and exit are in the layout. A column with a broken reference is derived whole, since the
/// gap would otherwise be reported as a fault in the design.
pub fn drafts(
    stated: &[StatedRoute],
    references: &References,
    notes: &mut Notes,
) -> Result<Vec<DraftRoute>> {
    let (mut namer, mut ids) = (Namer::default(), Lookup::default());
    let (mut routes, mut entries) = (Vec::new(), EntryCount::default());
    for route in stated {
        let (identity, line) = (&route.identity, route.identity.line);
        let Some(from) = references.signals.find(&route.entry) else {
            notes.add(
                "routes that start at no signal of the layout were left out",
                identity,
                line,
            );
            continue;
        };
        let Some(to) = references
            .signals
            .find(&route.exit)
            .or_else(|| references.ends.find(&route.exit))
        else {
            notes.add(
                "routes that run to no signal or end of the layout were left out",
                identity,
                line,
            );
            continue;
        };
        let name = namer.name(&labelled(identity), "R");
        ids.add(identity, &name.id);
        let mut draft = DraftRoute {
            name,
            from,
            to,
            derived: route.derived,
            line,
            ..DraftRoute::default()
        };
        add_points(route, references, &mut draft, notes);
        add_tracks(route, references, &mut draft, notes);
        entries
            .add(draft.tracks_clear.len())
            .map_err(|error| error.at_line(line))?;
        routes.push((route, draft));
    }
    for (route, draft) in &mut routes {
        for other in &route.conflicts {
            match ids.find(other) {
                Some(id) => draft.routes_normal.push(DraftRouteRow {
                    id,
                    held_by: Vec::new(),
                    line: draft.line,
                }),
                None => notes.add(
                    "conflicts with these missing routes were left out",
                    other,
                    draft.line,
                ),
            }
        }
    }
    Ok(routes.into_iter().map(|(_, draft)| draft).collect())
}

/// Routes are not labelled on the plan, so any id shorter than a UUID says more than a number would.
fn labelled(route: &Identity) -> Identity {
    const UUID: usize = 32;
    Identity {
        name: route
            .name
            .clone()
            .or_else(|| route.id.clone().filter(|id| id.len() < UUID)),
        ..route.clone()
    }
}

fn add_points(
    route: &StatedRoute,
    references: &References,
    draft: &mut DraftRoute,
    notes: &mut Notes,
) {
    let line = draft.line;
    let row = |(points, lie): &(String, Option<Lie>)| {
        Some(DraftPointsRow {
            id: references.points.find(points)?,
            lie: (*lie)?,
            held_by: Vec::new(),
            line,
        })
    };
    match route.points.iter().map(row).collect() {
        Some(rows) => draft.points = rows,
        None => {
            let message = "these routes name unknown points or positions, so their points are derived, not checked";
            notes.add(message, &draft.name, line);
            draft.derived.points = true;
        }
    }
}

fn add_tracks(
    route: &StatedRoute,
    references: &References,
    draft: &mut DraftRoute,
    notes: &mut Notes,
) {
    let sections = route
        .sections
        .iter()
        .map(|section| references.sections.get(section).copied());
    let Some(sections) = sections.collect::<Option<Vec<_>>>() else {
        let message = "these routes name unknown track sections, so their tracks clear are derived, not checked";
        notes.add(message, &draft.name, draft.line);
        draft.derived.tracks_clear = true;
        return;
    };
    draft.tracks_clear = unique(sections)
        .into_iter()
        .flat_map(|section| &references.circuits[section])
        .cloned()
        .collect();
}

/// Files give a slip's position as left or right of each half. Ours is one lie, which the path settles.
pub fn lay_slips(scheme: &mut Scheme, notes: &mut Notes) {
    for route in scheme.routes.ids() {
        let mut rows = std::mem::take(&mut scheme.routes[route].points);
        let mut seen = FxHashSet::default();
        rows.retain_mut(|row| {
            let unit = &scheme.units[row.points];
            if !matches!(unit.kind, UnitKind::Slip { .. }) {
                return true;
            }
            notes.add(
                "the lie of these slips in each route was taken from the route's path",
                &unit.name,
                0,
            );
            let passage = scheme.routes[route]
                .path
                .iter()
                .find(|passage| passage.unit == row.points);
            let lie = passage.and_then(|&passage| scheme.lie_for(passage));
            row.lie = lie.unwrap_or(row.lie);
            lie.is_some() && seen.insert(row.points)
        });
        scheme.routes[route].points = rows;
    }
}
