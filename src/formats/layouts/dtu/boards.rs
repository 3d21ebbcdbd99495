//! Marker boards to signals.
//!
//! DTU models ETCS Level 2, which has no lineside signals. A movement authority ends at a marker
//! board, so each stands for a main signal.

use super::names::identity;
use super::sections::{DtuSections, SectionSide};
use crate::formats::layouts::import::{Namer, Notes};
use crate::formats::xml::Element;
use crate::scheme::{DraftSignal, Name, SignalKind, UnitKind};

pub struct MarkerBoard<'a> {
    element: &'a Element<'a>,
    name: Name,
}

pub fn named<'a>(root: &'a Element<'a>, namer: &mut Namer) -> Vec<MarkerBoard<'a>> {
    let mut boards = Vec::new();
    for element in root.descendants_named(&["markerboard"]) {
        let name = namer.name(&identity(element), "S");
        boards.push(MarkerBoard { element, name });
    }
    boards
}

pub fn signals(
    boards: Vec<MarkerBoard>,
    sections: &DtuSections,
    notes: &mut Notes,
) -> Vec<DraftSignal> {
    let mut signals = Vec::new();

    for MarkerBoard { element, name } in boards {
        let Some(side) = guarded_side(element, sections) else {
            let message =
                "marker boards that are not mounted up or down on a linear section were left out";
            notes.add(message, name, element.line);
            continue;
        };

        signals.push(DraftSignal {
            name,
            at: sections.joint_at(side).to_owned(),
            into: sections.beyond(side).map(|unit| unit.name.id.clone()),
            kind: SignalKind::Main,
            line: element.line,
        });
    }

    signals
}

/// A board that is mounted "up" governs the trains that leave its section by the up side.
fn guarded_side(board: &Element, sections: &DtuSections) -> Option<SectionSide> {
    let unit = sections.find(board.attribute("track")?)?;
    if sections.units[unit].kind != UnitKind::Track {
        return None;
    }
    sections.side(unit, board, "mounted")
}
