//! The interlocking's routes and track vacancy detection sections.

use super::{Document, identity};
use crate::diagnostic::{Diagnostic, Result};
use crate::formats::layouts::import::{Notes, Section, StatedRoute};
use crate::formats::xml::Element;
use crate::scheme::{Derived, EntryCount, Lie};
use rustc_hash::FxHashMap;

/// For each switch, the junction that it is or is part of, and the lie that its left position stands for.
#[derive(Default)]
pub struct Positions(FxHashMap<String, (String, Lie)>);

impl Positions {
    pub fn add_points(&mut self, id: &str, normal_is_left: bool) {
        self.0.insert(
            id.into(),
            (
                id.into(),
                if normal_is_left {
                    Lie::Normal
                } else {
                    Lie::Reverse
                },
            ),
        );
    }

    /// The lie given for a slip is provisional: each route's path settles it.
    pub fn add_slip(&mut self, part: &str, slip: &str) {
        self.0.insert(part.into(), (slip.into(), Lie::Normal));
    }

    fn row(&self, switch: &str, position: &Element) -> (String, Option<Lie>) {
        let Some((junction, left)) = self.0.get(switch) else {
            return (switch.into(), None);
        };
        let sides = [("left", *left), ("right", left.opposite())];
        let lie = sides
            .into_iter()
            .find(|(side, _)| position.says("inPosition", side))
            .map(|(_, lie)| lie);
        (
            junction.clone(),
            lie.map(|lie| {
                if position.says("isNegated", "true") {
                    lie.opposite()
                } else {
                    lie
                }
            }),
        )
    }
}

pub fn sections(document: &Document) -> Vec<Section> {
    let section = |element: &Element| {
        let limits = element
            .children
            .iter()
            .filter(|child| child.name.starts_with("hasDemarcating"));
        Section {
            identity: identity(element),
            limits: limits
                .filter_map(|l| l.attribute("ref"))
                .map(Into::into)
                .collect(),
        }
    };
    document.all(&["tvdSection"]).map(section).collect()
}

pub fn routes<'a>(
    document: &Document<'a>,
    positions: &'a Positions,
    notes: &mut Notes,
) -> Result<Vec<StatedRoute>> {
    let mut conflicts: FxHashMap<&str, Vec<String>> = FxHashMap::default();
    for conflict in document.all(&["conflictingRoute"]) {
        let Some(route) = conflict.reference("refersToRoute") else {
            continue;
        };
        conflicts
            .entry(route)
            .or_default()
            .extend(conflict.references("conflictsWithRoute").map(Into::into));
    }
    let derived = Derived {
        trailing_points: document.all(&["trailingSwitchInPosition"]).next().is_none(),
        routes: conflicts.is_empty(),
        holding: true,
        ..Derived::default()
    };
    let mut reader = Reader {
        entries: EntryCount::default(),
        positions,
        views: document.by_id(&[
            "signalIL",
            "switchIL",
            "destinationPoint",
            "signal",
            "switch",
        ]),
        parts: document.by_id(&[
            "overlap",
            "routeRelation",
            "routeReleaseGroupRear",
            "routeReleaseGroupAhead",
        ]),
    };
    let route = |element: &'a Element<'a>| {
        let mut route = reader
            .route(element, notes)
            .map_err(|error| error.at_line(element.line))?;
        route.conflicts = element
            .attribute("id")
            .and_then(|id| conflicts.remove(id))
            .unwrap_or_default();
        route.derived = Derived {
            tracks_clear: route.sections.is_empty(),
            ..derived
        };
        Ok(route)
    };
    document.all(&["route"]).map(route).collect()
}

struct Reader<'a> {
    positions: &'a Positions,
    entries: EntryCount,
    /// The interlocking's own elements for things on the track.
    views: FxHashMap<&'a str, &'a Element<'a>>,
    /// What routes refer to for more conditions.
    parts: FxHashMap<&'a str, &'a Element<'a>>,
}

impl<'a> Reader<'a> {
    /// The id of the thing on the track that an id stands for. A destination point refers to it through a signal.
    fn on_track(&self, id: &'a str) -> &'a str {
        let step = |id: &'a str| {
            self.views
                .get(id)
                .and_then(|view| view.reference("refersTo"))
                .unwrap_or(id)
        };
        step(step(id))
    }

    fn route(
        &mut self,
        element: &'a Element<'a>,
        notes: &mut Notes,
    ) -> Result<StatedRoute, Diagnostic> {
        let end = |name| {
            element
                .child(name)
                .and_then(|end| end.reference("refersTo"))
                .map_or("", |id| self.on_track(id))
        };
        let mut route = StatedRoute {
            identity: identity(element),
            entry: end("routeEntry").into(),
            exit: end("routeExit").into(),
            ..StatedRoute::default()
        };
        // Messages already say "route" before the name.
        if let Some(name) = &mut route.identity.name
            && let Some(rest) = ["Route ", "Route_"]
                .iter()
                .find_map(|word| name.strip_prefix(word))
                .filter(|r| !r.is_empty())
        {
            *name = rest.to_owned();
        }
        self.add_conditions(&[element], &mut route)?;
        if route.sections.is_empty() {
            self.add_conditions(&self.parts(element, "hasReleaseGroup"), &mut route)?;
        }
        let own_sections = !route.sections.is_empty();
        self.add_conditions(&self.parts(element, "additionalRelation"), &mut route)?;
        let overlaps = element
            .child("routeExit")
            .map(|exit| self.parts(exit, "hasOverlap"))
            .unwrap_or_default();
        if overlaps.len() > 1 {
            notes.add(
                "these routes have a choice of overlaps, of which none was read",
                &route.identity,
                element.line,
            );
        } else {
            self.add_conditions(&overlaps, &mut route)?;
        }
        // An overlap alone is not the route's list of tracks.
        route.sections.retain(|_| own_sections);
        Ok(route)
    }

    fn parts(&self, owner: &Element, name: &str) -> Vec<&'a Element<'a>> {
        owner
            .references(name)
            .filter_map(|id| self.parts.get(id).copied())
            .collect()
    }

    /// Adds what elements require. What they merely prefer does not refuse a route.
    fn add_conditions(
        &mut self,
        owners: &[&'a Element<'a>],
        route: &mut StatedRoute,
    ) -> Result<(), Diagnostic> {
        for condition in owners.iter().flat_map(|owner| &owner.children) {
            self.entries.add(1 + condition.children.len())?;
            if condition.says("mustOrShould", "should") {
                continue;
            }
            if condition.name == "hasTvdSection" {
                route
                    .sections
                    .extend(condition.attribute("ref").map(Into::into));
            }
            for part in std::iter::once(condition).chain(&condition.children) {
                if let Some(switch) = part
                    .reference("refersToSwitch")
                    .filter(|_| !part.says("inPosition", "indifferent"))
                {
                    route
                        .points
                        .push(self.positions.row(self.on_track(switch), part));
                } else if part.says("inState", "vacant") && !part.says("isNegated", "true") {
                    route
                        .sections
                        .extend(part.reference("refersToSection").map(Into::into));
                }
            }
        }
        Ok(())
    }
}
