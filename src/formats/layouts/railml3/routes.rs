//! The interlocking's routes and track vacancy detection (TVD) sections.
//!
//! A route's conditions are scattered: some are inside it, and others in the release groups, route
//! relations and overlaps that it refers to.

use super::document::{ElementsById, Railml3Document, identity};
use super::positions::SwitchSides;
use crate::diagnostic::{Diagnostic, Result};
use crate::formats::layouts::import::{Identity, Notes, StatedRoute, StatedSection};
use crate::formats::xml::Element;
use crate::scheme::{Derived, EntryCount};
use rustc_hash::FxHashMap;

/// The interlocking's own elements for things on the track, in the spellings of every release.
const VIEWS: &[&str] = &[
    "signalIL",
    "switchIL",
    "destinationPoint",
    "signal",
    "switch",
];

/// What a route refers to for more conditions.
const CONDITION_LISTS: &[&str] = &[
    "overlap",
    "routeRelation",
    "routeReleaseGroupRear",
    "routeReleaseGroupAhead",
];

pub fn sections(document: &Railml3Document) -> Vec<StatedSection> {
    document.all(&["tvdSection"]).map(section).collect()
}

fn section(element: &Element) -> StatedSection {
    // Each kind of limit has its own element, such as `hasDemarcatingBufferstop`.
    let limits = element
        .children
        .iter()
        .filter(|child| child.name.starts_with("hasDemarcating"))
        .filter_map(|limit| limit.attribute("ref"));

    StatedSection {
        identity: identity(element),
        limits: limits.map(Into::into).collect(),
    }
}

pub fn routes<'a>(
    document: &Railml3Document<'a>,
    sides: &'a SwitchSides,
    notes: &mut Notes,
) -> Result<Vec<StatedRoute>> {
    let mut conflicts = conflicts(document);

    // A column that the file never uses is derived, or every route would be blamed for its lack.
    let derived = Derived {
        trailing_points: document.all(&["trailingSwitchInPosition"]).next().is_none(),
        routes: conflicts.is_empty(),
        holding: true,
        ..Derived::default()
    };

    let mut reader = Railml3RouteReader {
        sides,
        views: document.by_id(VIEWS),
        condition_lists: document.by_id(CONDITION_LISTS),
        entries: EntryCount::default(),
    };

    let mut routes = Vec::new();
    for element in document.all(&["route"]) {
        let mut route = reader
            .route(element, notes)
            .map_err(|error| error.at_line(element.line))?;

        if let Some(id) = element.attribute("id") {
            route.conflicts = conflicts.remove(id).unwrap_or_default();
        }
        route.derived = Derived {
            tracks_clear: route.sections.is_empty(),
            ..derived
        };
        routes.push(route);
    }
    Ok(routes)
}

/// The ids of the routes that each is stated to conflict with.
fn conflicts<'a>(document: &Railml3Document<'a>) -> FxHashMap<&'a str, Vec<String>> {
    let mut conflicts: FxHashMap<&str, Vec<String>> = FxHashMap::default();

    for conflict in document.all(&["conflictingRoute"]) {
        if let Some(route) = conflict.reference("refersToRoute") {
            let others = conflict.references("conflictsWithRoute").map(Into::into);
            conflicts.entry(route).or_default().extend(others);
        }
    }

    conflicts
}

struct Railml3RouteReader<'a> {
    sides: &'a SwitchSides,
    views: ElementsById<'a>,
    condition_lists: ElementsById<'a>,
    /// Every route may refer to one long list, so a short file can make a huge table.
    entries: EntryCount,
}

impl<'a> Railml3RouteReader<'a> {
    fn route(
        &mut self,
        element: &'a Element<'a>,
        notes: &mut Notes,
    ) -> Result<StatedRoute, Diagnostic> {
        let exit = element.child("routeExit");
        let mut route = StatedRoute {
            identity: route_identity(element),
            entry: self.end_id(element.child("routeEntry")),
            exit: self.end_id(exit),
            ..StatedRoute::default()
        };

        // A route may list its sections only in the groups by which they are released.
        self.add_conditions(&[element], &mut route)?;
        if route.sections.is_empty() {
            self.add_conditions(&self.lists(element, "hasReleaseGroup"), &mut route)?;
        }
        let lists_its_sections = !route.sections.is_empty();

        self.add_conditions(&self.lists(element, "additionalRelation"), &mut route)?;

        // A table's row has no way to say "this overlap or that one".
        let overlaps = exit.map(|exit| self.lists(exit, "hasOverlap"));
        let overlaps = overlaps.unwrap_or_default();
        if overlaps.len() > 1 {
            let message = "these routes have a choice of overlaps, of which none was read";
            notes.about(&route.identity, message);
        } else {
            self.add_conditions(&overlaps, &mut route)?;
        }

        // An overlap or a flank alone is not the route's list of tracks.
        if !lists_its_sections {
            route.sections.clear();
        }
        Ok(route)
    }

    /// The id of the thing on the track at a route's entry or exit; empty if it names none.
    fn end_id(&self, end: Option<&'a Element<'a>>) -> String {
        match end.and_then(|end| end.reference("refersTo")) {
            Some(id) => self.id_on_track(id).to_owned(),
            None => String::new(),
        }
    }

    /// What an id stands for on the track. A destination point refers to that through a signal.
    fn id_on_track(&self, id: &'a str) -> &'a str {
        let follow = |id: &'a str| {
            let view = self.views.get(id);
            view.and_then(|view| view.reference("refersTo"))
                .unwrap_or(id)
        };
        follow(follow(id))
    }

    /// The lists of conditions that an element's children of this name refer to.
    fn lists(&self, owner: &Element, name: &str) -> Vec<&'a Element<'a>> {
        owner
            .references(name)
            .filter_map(|id| self.condition_lists.get(id).copied())
            .collect()
    }

    fn add_conditions(
        &mut self,
        lists: &[&'a Element<'a>],
        route: &mut StatedRoute,
    ) -> Result<(), Diagnostic> {
        for condition in lists.iter().flat_map(|list| &list.children) {
            self.entries.add(1 + condition.children.len())?;

            // What is merely preferred does not refuse a route.
            if condition.says("mustOrShould", "should") {
                continue;
            }

            if condition.name == "hasTvdSection"
                && let Some(section) = condition.attribute("ref")
            {
                route.sections.push(section.into());
            }

            // A route's own condition names the thing and its state. A relation's wraps them.
            for state in condition.with_children() {
                self.add_required_state(state, route);
            }
        }
        Ok(())
    }

    /// Adds a switch's position or a section's vacancy, if that is what an element states.
    fn add_required_state(&self, state: &'a Element<'a>, route: &mut StatedRoute) {
        if let Some(switch) = state.reference("refersToSwitch")
            && !state.says("inPosition", "indifferent")
        {
            let position = self.sides.position(self.id_on_track(switch), state);
            route.points.push(position);
        } else if let Some(section) = state.reference("refersToSection")
            && state.says("inState", "vacant")
            && !state.says("isNegated", "true")
        {
            route.sections.push(section.into());
        }
    }
}

/// Messages already say "route" before a name, so "Route A-N1" is called "A-N1".
fn route_identity(route: &Element) -> Identity {
    let mut identity = identity(route);

    if let Some(name) = &identity.name
        && let Some(rest) = name.strip_prefix("Route")
        && let Some(rest) = rest.strip_prefix([' ', '_'])
        && !rest.is_empty()
    {
        identity.name = Some(rest.to_owned());
    }
    identity
}
