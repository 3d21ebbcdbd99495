//! The route table: for each route, its two marker boards and a list of conditions.

use super::names::identity;
use crate::formats::layouts::import::{Namer, Notes};
use crate::formats::xml::Element;
use crate::scheme::{Derived, DraftPointsRow, DraftRoute, DraftRouteRow, Lie};

const POINT_POSITIONS: &[(&str, Lie)] = &[("plus", Lie::Normal), ("minus", Lie::Reverse)];

pub fn read(root: &Element, notes: &mut Notes) -> Vec<DraftRoute> {
    let mut namer = Namer::default();
    let mut routes = Vec::new();

    for element in root.descendants_named(&["route"]) {
        let mut route = DraftRoute {
            name: namer.name(&identity(element), "R"),
            from: element.attribute("source").unwrap_or_default().into(),
            to: element.attribute("destination").unwrap_or_default().into(),
            // The table says when a route may be set, but not when each part is released.
            derived: Derived {
                holding: true,
                ..Derived::default()
            },
            line: element.line,
            ..DraftRoute::default()
        };

        for condition in element.children_named("condition") {
            add_condition(condition, &mut route, notes);
        }
        routes.push(route);
    }

    routes
}

fn add_condition(condition: &Element, route: &mut DraftRoute, notes: &mut Notes) {
    let kind = condition.attribute("type").unwrap_or_default();
    let lie = condition.one_of("val", POINT_POSITIONS);
    let id = condition.attribute("ref").unwrap_or_default().to_owned();
    let line = condition.line;

    match (kind.to_lowercase().as_str(), lie) {
        ("point", Some(lie)) => route.points.push(DraftPointsRow {
            id,
            lie,
            held_by: Vec::new(),
            line,
        }),
        ("trackvacancy", _) => route.tracks_clear.push(id),
        ("mutualblocking", _) => route.routes_normal.push(DraftRouteRow {
            id,
            held_by: Vec::new(),
            line,
        }),
        // A board that must be closed to protect the route's flank or front.
        ("signal", _) => {
            let message = "the table has no column for protecting signals, so those of these \
                           routes were left out";
            notes.add(message, &route.name, line);
        }
        _ => {
            let message = "these routes have a condition of an unknown kind, which was left out";
            notes.add(message, &route.name, line);
        }
    }
}
