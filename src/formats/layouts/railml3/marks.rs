//! Signals, detectors, buffer stops and borders.

use super::document::{ElementsById, Railml3Document, identity};
use super::elements::{NetElements, TrackSpot};
use crate::formats::layouts::import::{Extremity, LineMark, LineNetwork, MarkKind, Notes};
use crate::formats::xml::Element;
use crate::scheme::SignalKind;

/// The elements that become marks, in the spellings of every release.
const MARKS: &[&str] = &[
    "trainDetectionElement",
    "trainDetector",
    "signalIS",
    "signal",
    "bufferStop",
    "border",
    "openEnd",
];

/// `normal` is the way that the net element runs.
const DIRECTIONS: [(&str, Extremity); 2] =
    [("normal", Extremity::Finish), ("reverse", Extremity::Start)];

/// Puts each thing on its line.
pub fn place(
    document: &Railml3Document,
    elements: &NetElements,
    network: &mut LineNetwork,
    notes: &mut Notes,
) {
    let signal_views = document.interlocking_views("signalIL");

    for thing in document.on_track(MARKS) {
        let Some(TrackSpot {
            location,
            line,
            share: Some(share),
        }) = elements.spot(thing)
        else {
            note_unplaced(thing, notes);
            continue;
        };

        if let Some(kind) = mark_kind(thing, location, &signal_views, notes) {
            let line = &mut network.lines[line];
            line.marks.push(LineMark {
                identity: identity(thing),
                at: share * line.length,
                kind,
            });
        }
    }
}

fn note_unplaced(thing: &Element, notes: &mut Notes) {
    // A border could only have named an end, so nothing is lost with it.
    if thing.name != "border" {
        let message =
            "signals, detectors and buffer stops with no place on the track were left out";
        notes.about(&identity(thing), message);
    }
}

fn mark_kind(
    thing: &Element,
    location: &Element,
    signal_views: &ElementsById,
    notes: &mut Notes,
) -> Option<MarkKind> {
    match thing.name {
        "bufferStop" => Some(MarkKind::BufferStop),
        // Borders also lie between countries, stations and the like, where the track runs on.
        "border" | "openEnd" if thing.says("isOpenEnd", "false") => None,
        "border" | "openEnd" => Some(MarkKind::Boundary),
        "signalIS" | "signal" => {
            let view = thing.attribute("id").and_then(|id| signal_views.get(id));
            let kind = signal_kind(thing, view.copied(), notes)?;
            let towards = signal_direction(thing, location, notes);
            Some(MarkKind::Signal { kind, towards })
        }
        _ => Some(MarkKind::Detector),
    }
}

/// `view` is the signal as the interlocking sees it. `None` for a board.
fn signal_kind(signal: &Element, view: Option<&Element>, notes: &mut Notes) -> Option<SignalKind> {
    let movement_role = signal.child("isTrainMovementSignal");
    if movement_role.is_none() && view.is_none() && signal.children.iter().any(is_role) {
        let message = "boards and other signals that give no authority to move were left out";
        notes.about(&identity(signal), message);
        return None;
    }

    let stated = movement_role
        .and_then(|role| role.attribute("type"))
        .or_else(|| view?.attribute("function"))
        .or_else(|| signal.attribute("type"));

    match stated {
        Some("shunting") => Some(SignalKind::Shunt),
        Some("distant" | "repeater") => Some(SignalKind::Distant),
        _ => Some(SignalKind::Main),
    }
}

/// Children such as `isSpeedSignal` and `isMilepost` say what a signal is for. `isValid` gives
/// only its dates, and an ETCS marker board can end a movement authority.
fn is_role(child: &Element) -> bool {
    child.name.starts_with("is") && !matches!(child.name, "isValid" | "isEtcsSignal")
}

fn signal_direction(signal: &Element, location: &Element, notes: &mut Notes) -> Extremity {
    let stated = location.one_of("applicationDirection", &DIRECTIONS);
    if stated.is_none() {
        let message = "signals with no one direction were taken to face along their net element";
        notes.about(&identity(signal), message);
    }
    stated.unwrap_or(Extremity::Finish)
}
