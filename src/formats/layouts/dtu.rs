//! The interlocking XML of DTU's RobustRailS tools: track sections, marker boards and a route table.

use super::import::{self, Identity, Namer, Notes};
use crate::diagnostic::Result;
use crate::formats::xml::Element;
use crate::scheme::*;
use rustc_hash::FxHashMap;

/// The sides of a section, in the order of its unit's legs.
const LINEAR: &[&str] = &["down", "up"];
const POINT: &[&str] = &["stem", "plus", "minus"];

/// Reads the networks and route tables of a document.
pub fn read(root: &Element, notes: &mut Notes) -> Result<Scheme> {
    let all = |name| {
        root.descendants()
            .filter(move |element| element.name == name)
    };
    let mut draft = Draft::default();
    let (mut namer, mut places) = (Namer::default(), Namer::default());
    let sections: Vec<_> = all("trackSection").collect();
    for section in &sections {
        let is_point = section.says("type", "point")
            || section.children.iter().any(|n| n.says("side", "stem"));
        let kind = if is_point {
            UnitKind::Points { hand: None }
        } else {
            UnitKind::Track
        };
        let unit = DraftUnit::new("", kind, vec![String::new(); kind.roles().len()]);
        draft.units.push(DraftUnit {
            name: namer.name(&identity(section), "T"),
            line: section.line,
            ..unit
        });
    }
    let mut units = NameIndex::default();
    for (index, section) in sections.iter().enumerate().rev() {
        section
            .attribute("id")
            .into_iter()
            .for_each(|id| units.insert(id, index));
    }
    let boards: Vec<_> = all("markerboard")
        .map(|board| (board, places.name(&identity(board), "S")))
        .collect();
    let beyond = neighbours(&sections, &draft.units, &units, notes);
    name_joints(&mut draft.units, &beyond, &mut places);
    for (board, name) in boards {
        let unit = board.attribute("track").and_then(|track| units.find(track));
        let leg = LINEAR.iter().position(|side| board.says("mounted", side));
        let Some((unit, leg)) = unit
            .filter(|&unit| draft.units[unit].kind == UnitKind::Track)
            .zip(leg)
        else {
            notes.add(
                "marker boards that are not mounted up or down on a linear section were left out",
                name,
                board.line,
            );
            continue;
        };
        let into = beyond
            .get(&(unit, leg))
            .map(|&(next, _)| draft.units[next].name.id.clone());
        let at = draft.units[unit].joints[leg].clone();
        draft.signals.push(DraftSignal {
            name,
            at,
            into,
            kind: SignalKind::Main,
            line: board.line,
        });
    }
    let mut route_names = Namer::default();
    draft.routes = all("route")
        .map(|element| route(element, &mut route_names, notes))
        .collect();
    draft.name = all("interlocking")
        .find_map(|element| element.attribute("id"))
        .unwrap_or_default()
        .into();
    import::salvage(&draft, notes)
}

/// DTU's ids are the names that people use, however long.
fn identity(element: &Element) -> Identity {
    Identity::new(element, [element.attribute("id")])
}

fn sides(unit: &DraftUnit) -> &'static [&'static str] {
    if unit.kind == UnitKind::Track {
        LINEAR
    } else {
        POINT
    }
}

/// A leg of the unit with this index.
type Side = (usize, Leg);

/// The side that each side meets.
fn neighbours(
    sections: &[&Element],
    units: &[DraftUnit],
    ids: &NameIndex<usize>,
    notes: &mut Notes,
) -> FxHashMap<Side, Side> {
    let mut stated: Vec<_> = units
        .iter()
        .map(|unit| vec![None; unit.joints.len()])
        .collect();
    for (unit, section) in sections.iter().enumerate() {
        for neighbour in section
            .children
            .iter()
            .filter(|child| matches!(child.name, "neighbor" | "neighbour"))
        {
            let leg = sides(&units[unit])
                .iter()
                .position(|side| neighbour.says("side", side));
            let other = neighbour
                .attribute("ref")
                .and_then(|id| ids.find(id))
                .filter(|&other| other != unit);
            match leg.filter(|&leg| stated[unit][leg].is_none()).zip(other) {
                Some((leg, other)) => stated[unit][leg] = Some(other),
                None => {
                    let message =
                        "these sections name an unknown neighbour or side, which was left out";
                    notes.add(message, &units[unit].name, neighbour.line);
                }
            }
        }
    }
    let mut beyond = FxHashMap::default();
    for (unit, leg, other) in (0..units.len())
        .flat_map(|unit| (0..3).map(move |leg| (unit, leg)))
        .filter_map(|(unit, leg)| Some((unit, leg, (*stated[unit].get(leg)?)?)))
    {
        if beyond.contains_key(&(unit, leg)) {
            continue;
        }
        let free = |wanted: Option<usize>| -> Vec<Leg> {
            (0..stated[other].len())
                .filter(|&far| stated[other][far] == wanted && !beyond.contains_key(&(other, far)))
                .collect()
        };
        let (mutual, unstated) = (free(Some(unit)), free(None));
        if mutual.is_empty() {
            let message = "a neighbour of these sections does not name them back, and was joined only if it had one free side";
            notes.add(message, &units[unit].name, units[unit].line);
        }
        if let Some(&far) = mutual
            .first()
            .or(unstated.first().filter(|_| unstated.len() == 1))
        {
            beyond.extend([((unit, leg), (other, far)), ((other, far), (unit, leg))]);
        }
    }
    beyond
}

fn name_joints(units: &mut [DraftUnit], beyond: &FxHashMap<Side, Side>, namer: &mut Namer) {
    for unit in 0..units.len() {
        for (leg, side) in sides(&units[unit]).iter().enumerate() {
            units[unit].joints[leg] = match beyond.get(&(unit, leg)) {
                Some(&(other, far)) if other < unit => units[other].joints[far].clone(),
                Some(_) => namer.numbered("j"),
                None => namer.id(&format!("{}-{side}", units[unit].name.id)),
            };
        }
    }
}

fn route(element: &Element, namer: &mut Namer, notes: &mut Notes) -> DraftRoute {
    let mut route = DraftRoute {
        name: namer.name(&identity(element), "R"),
        from: element.attribute("source").unwrap_or_default().into(),
        to: element.attribute("destination").unwrap_or_default().into(),
        derived: Derived {
            holding: true,
            ..Derived::default()
        },
        line: element.line,
        ..DraftRoute::default()
    };
    for condition in element.children_named("condition") {
        let (id, held_by, line) = (
            condition.attribute("ref").unwrap_or_default().to_owned(),
            Vec::new(),
            condition.line,
        );
        let lies = [("plus", Lie::Normal), ("minus", Lie::Reverse)];
        let lie = lies
            .into_iter()
            .find(|(word, _)| condition.says("val", word))
            .map(|(_, lie)| lie);
        match (
            &*condition
                .attribute("type")
                .unwrap_or_default()
                .to_lowercase(),
            lie,
        ) {
            ("point", Some(lie)) => route.points.push(DraftPointsRow {
                id,
                lie,
                held_by,
                line,
            }),
            ("trackvacancy", _) => route.tracks_clear.push(id),
            ("mutualblocking", _) => route
                .routes_normal
                .push(DraftRouteRow { id, held_by, line }),
            ("signal", _) => {
                notes.add(
                    "the table has no column for protecting signals, so those of these routes were left out",
                    &route.name,
                    line,
                );
            }
            _ => notes.add(
                "these routes have a condition of an unknown kind, which was left out",
                &route.name,
                line,
            ),
        }
    }
    route
}
