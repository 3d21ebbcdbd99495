//! The signals, detectors and ends of a track.

use super::names::identity;
use crate::formats::layouts::import::{Extremity, MarkKind, Notes};
use crate::formats::xml::Element;
use crate::scheme::SignalKind;

/// A lineside board is a `<signal>` too, with one of these inside to say what it shows.
const BOARDS: [&str; 8] = [
    "speed",
    "levelCrossing",
    "line",
    "milepost",
    "braking",
    "trainRadio",
    "catenary",
    "stopPost",
];

const DIRECTIONS: [(&str, Extremity); 2] = [("up", Extremity::Finish), ("down", Extremity::Start)];

/// The signals and detectors of a track.
pub fn on_track<'a>(track: &'a Element<'a>, notes: &mut Notes) -> Vec<(&'a Element<'a>, MarkKind)> {
    let mut marks = Vec::new();

    for element in track.descendants() {
        let kind = match element.name {
            "trainDetector" | "trackCircuitBorder" | "detector" => Some(MarkKind::Detector),
            "signal" => signal(element, notes),
            _ => None,
        };
        if let Some(kind) = kind {
            marks.push((element, kind));
        }
    }

    marks
}

/// The buffer stop or boundary inside a `<trackBegin>` or `<trackEnd>`.
pub fn layout_end<'a>(track_end: &'a Element<'a>) -> Option<(&'a Element<'a>, MarkKind)> {
    track_end
        .children
        .iter()
        .find_map(|child| match child.name {
            "bufferStop" => Some((child, MarkKind::BufferStop)),
            // A macroscopic node stands for a station whose tracks the file does not give.
            "openEnd" | "macroscopicNode" => Some((child, MarkKind::Boundary)),
            _ => None,
        })
}

fn signal(signal: &Element, notes: &mut Notes) -> Option<MarkKind> {
    let kind = signal_kind(signal, notes)?;

    let stated = signal.one_of("dir", &DIRECTIONS);
    if stated.is_none() {
        let message = "signals with no one direction were taken to face up their track";
        notes.about(&identity(signal), message);
    }

    let towards = stated.unwrap_or(Extremity::Finish);
    Some(MarkKind::Signal { kind, towards })
}

fn signal_kind(signal: &Element, notes: &mut Notes) -> Option<SignalKind> {
    match signal.attribute("type").map(str::to_lowercase).as_deref() {
        // A combined signal is a main signal that is also the distant for the next.
        Some("main" | "combined") => Some(SignalKind::Main),
        Some("shunting" | "shunt") => Some(SignalKind::Shunt),
        Some("distant" | "repeater") => Some(SignalKind::Distant),
        None if !is_board(signal) || has_signalling_function(signal) => {
            let message = "signals of no stated type were taken as main signals";
            notes.about(&identity(signal), message);
            Some(SignalKind::Main)
        }
        _ => {
            let message = "boards and other signals that give no authority to move were left out";
            notes.about(&identity(signal), message);
            None
        }
    }
}

fn is_board(signal: &Element) -> bool {
    let shows_a_board = signal
        .children
        .iter()
        .any(|child| BOARDS.contains(&child.name));
    shows_a_board || signal.says("switchable", "false")
}

/// railML's own functions, such as `home` and `exit`, are those of main signals. A tool's own
/// start with `other:`.
fn has_signalling_function(signal: &Element) -> bool {
    let function = signal.attribute("function");
    function.is_some_and(|word| !word.starts_with("other"))
}
