//! The signals, detectors and ends of a track.

use super::identity;
use crate::formats::layouts::import::{MarkKind, Notes};
use crate::formats::xml::Element;
use crate::scheme::SignalKind;

/// What is inside a `<signal>` that is only a board.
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

pub fn on_track<'a>(track: &'a Element<'a>, notes: &mut Notes) -> Vec<(&'a Element<'a>, MarkKind)> {
    let kind = |element: &'a Element<'a>| match element.name {
        "trainDetector" | "trackCircuitBorder" | "detector" => Some((element, MarkKind::Detector)),
        "signal" => Some((element, signal(element, notes)?)),
        _ => None,
    };
    track.descendants().filter_map(kind).collect()
}

fn signal(element: &Element, notes: &mut Notes) -> Option<MarkKind> {
    let is_board = element.says("switchable", "false")
        || element
            .children
            .iter()
            .any(|child| BOARDS.contains(&child.name));
    let kind = match element.attribute("type").map(str::to_lowercase).as_deref() {
        Some("main" | "combined") => SignalKind::Main,
        Some("shunting" | "shunt") => SignalKind::Shunt,
        Some("distant" | "repeater") => SignalKind::Distant,
        None if !is_board
            || element
                .attribute("function")
                .is_some_and(|word| !word.starts_with("other")) =>
        {
            notes.add(
                "signals of no stated type were taken as main signals",
                identity(element),
                element.line,
            );
            SignalKind::Main
        }
        _ => {
            notes.add(
                "boards and other signals that give no authority to move were left out",
                identity(element),
                element.line,
            );
            return None;
        }
    };
    let forwards = !element.says("dir", "down");
    if forwards && !element.says("dir", "up") {
        notes.add(
            "signals with no one direction were taken to face up their track",
            identity(element),
            element.line,
        );
    }
    Some(MarkKind::Signal { kind, forwards })
}

/// The buffer stop or boundary inside a `<trackBegin>` or `<trackEnd>`.
pub fn terminal<'a>(end: &'a Element<'a>) -> Option<(&'a Element<'a>, MarkKind)> {
    let element = end
        .children
        .iter()
        .find(|child| matches!(child.name, "bufferStop" | "openEnd" | "macroscopicNode"))?;
    Some((
        element,
        MarkKind::End {
            buffer: element.name == "bufferStop",
        },
    ))
}

/// Which of the lines between `bounds` a mark is on. A signal at the very place of a switch stands before it.
pub fn line_for(bounds: &[f64], at: f64, kind: MarkKind) -> usize {
    let inner = &bounds[1..bounds.len() - 1];
    match kind {
        MarkKind::Signal {
            forwards: false, ..
        } => inner.partition_point(|&bound| bound <= at),
        _ => inner.partition_point(|&bound| bound < at),
    }
}
