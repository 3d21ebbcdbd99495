//! The routes and track sections of railML 2.5, and of the Norwegian extension to 2.4 before it.

use super::names::identity;
use super::positions::SwitchCourses;
use crate::formats::layouts::import::{StatedPosition, StatedRoute, StatedSection};
use crate::formats::xml::Element;
use crate::scheme::Derived;

pub fn routes(root: &Element, courses: &SwitchCourses) -> Vec<StatedRoute> {
    root.descendants_named(&["routes"])
        .flat_map(|list| list.children_named("route"))
        .map(|element| route(element, courses))
        .collect()
}

/// Only a route's entry, exit and switches are read, so the rest of its row is derived.
fn route(element: &Element, courses: &SwitchCourses) -> StatedRoute {
    let rows = element.children_named("switchAndPosition");

    StatedRoute {
        identity: identity(element),
        entry: element.attribute("entryRef").unwrap_or_default().into(),
        exit: element.attribute("exitRef").unwrap_or_default().into(),
        points: rows.map(|row| position(row, courses)).collect(),
        derived: Derived {
            routes: true,
            holding: true,
            tracks_clear: true,
            ..Derived::default()
        },
        ..StatedRoute::default()
    }
}

fn position(row: &Element, courses: &SwitchCourses) -> StatedPosition {
    let switch = row.attribute("switchRef").unwrap_or_default();
    let word = row.attribute("switchPosition");

    StatedPosition {
        points: switch.to_owned(),
        lie: word.and_then(|word| courses.lie(switch, word)),
    }
}

/// railML 2 has no element for a track section, which is one type of general-purpose area.
pub fn sections(root: &Element) -> Vec<StatedSection> {
    let mut sections = Vec::new();

    for area in root.descendants_named(&["area", "genericArea"]) {
        if area.says("type", "trackSection") {
            sections.push(StatedSection {
                identity: identity(area),
                limits: area.references("isLimitedBy").map(Into::into).collect(),
            });
        }
    }

    sections
}
