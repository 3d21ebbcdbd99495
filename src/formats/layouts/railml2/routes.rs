//! The routes and track sections of railML 2.5, and of the Norwegian extension to 2.4 that they came from.

use super::identity;
use crate::formats::layouts::import::{Identity, Section, StatedRoute};
use crate::formats::xml::Element;
use crate::scheme::{Derived, Lie};
use rustc_hash::FxHashMap;

/// For each switch, by id and by name: the course of its branch, and the lie that leads there.
#[derive(Default)]
pub struct Positions(FxHashMap<String, (Option<String>, Lie)>);

impl Positions {
    pub fn add(&mut self, switch: &Identity, branch_course: Option<&str>, branch_is_normal: bool) {
        let lie = if branch_is_normal {
            Lie::Normal
        } else {
            Lie::Reverse
        };
        for key in [&switch.id, &switch.name].into_iter().flatten() {
            self.0
                .entry(key.clone())
                .or_insert_with(|| (branch_course.map(Into::into), lie));
        }
    }

    fn lie(&self, switch: &str, position: &str) -> Option<Lie> {
        match (position, self.0.get(switch)) {
            ("normal", _) => Some(Lie::Normal),
            ("reverse", _) => Some(Lie::Reverse),
            ("left" | "right" | "straight", Some((course, to_branch))) => {
                Some(if course.as_ref()? == position {
                    *to_branch
                } else {
                    to_branch.opposite()
                })
            }
            // A slip, whose lie the route's path settles.
            (_, None) => Some(Lie::Normal),
            _ => None,
        }
    }
}

pub fn routes(root: &Element, positions: &Positions) -> Vec<StatedRoute> {
    let lists = root
        .descendants()
        .filter(|element| element.name == "routes");
    lists
        .flat_map(|list| list.children_named("route"))
        .map(|element| route(element, positions))
        .collect()
}

fn route(element: &Element, positions: &Positions) -> StatedRoute {
    let rows = element.children_named("switchAndPosition").map(|row| {
        let switch = row.attribute("switchRef").unwrap_or_default();
        (
            switch.to_owned(),
            row.attribute("switchPosition")
                .and_then(|position| positions.lie(switch, position)),
        )
    });
    StatedRoute {
        identity: identity(element),
        entry: element.attribute("entryRef").unwrap_or_default().into(),
        exit: element.attribute("exitRef").unwrap_or_default().into(),
        points: rows.collect(),
        derived: Derived {
            routes: true,
            holding: true,
            tracks_clear: true,
            ..Derived::default()
        },
        ..StatedRoute::default()
    }
}

pub fn sections(root: &Element) -> Vec<Section> {
    let areas = root
        .descendants()
        .filter(|element| element.name == "area" || element.name == "genericArea");
    let section = |area: &Element| Section {
        identity: identity(area),
        limits: area.references("isLimitedBy").map(Into::into).collect(),
    };
    areas
        .filter(|area| area.says("type", "trackSection"))
        .map(section)
        .collect()
}
