//! Signals, detectors, buffer stops and borders.

use super::elements::Elements;
use super::{Document, identity};
use crate::formats::layouts::import::{Mark, MarkKind, Network, Notes};
use crate::formats::xml::Element;
use crate::scheme::SignalKind;
use rustc_hash::FxHashMap;

/// Puts each thing on its line.
pub fn place(document: &Document, elements: &Elements, network: &mut Network, notes: &mut Notes) {
    let controls: FxHashMap<_, _> = document
        .all(&["signalIL"])
        .filter_map(|control| Some((control.reference("refersTo")?, control)))
        .collect();
    let names = [
        "trainDetectionElement",
        "trainDetector",
        "signalIS",
        "signal",
        "bufferStop",
        "border",
        "openEnd",
    ];
    // Before release 3.1, the interlocking's view of a signal was also called `signal`.
    for thing in document
        .all(&names)
        .filter(|thing| thing.child("refersTo").is_none())
    {
        let identity = identity(thing);
        let place = elements
            .spot(thing)
            .and_then(|(spot, line)| Some((spot, line, elements.share(spot, line)?)));
        let Some((spot, line, share)) = place else {
            if thing.name != "border" {
                let message =
                    "signals, detectors and buffer stops with no place on the track were left out";
                notes.add(message, identity, thing.line);
            }
            continue;
        };
        let kind = match thing.name {
            "bufferStop" => Some(MarkKind::End { buffer: true }),
            "border" | "openEnd" => {
                (!thing.says("isOpenEnd", "false")).then_some(MarkKind::End { buffer: false })
            }
            "signalIS" | "signal" => signal(
                thing,
                spot,
                identity
                    .id
                    .as_deref()
                    .and_then(|id| controls.get(id).copied()),
                notes,
            ),
            _ => Some(MarkKind::Detector),
        };
        let line = &mut network.lines[line];
        line.marks.extend(kind.map(|kind| Mark {
            identity,
            at: share * line.length,
            kind,
        }));
    }
}

fn signal(
    signal: &Element,
    spot: &Element,
    control: Option<&Element>,
    notes: &mut Notes,
) -> Option<MarkKind> {
    let movement = signal.child("isTrainMovementSignal");
    let is_role = |child: &Element| {
        child.name.starts_with("is") && !matches!(child.name, "isValid" | "isEtcsSignal")
    };
    if movement.is_none() && control.is_none() && signal.children.iter().any(is_role) {
        notes.add(
            "boards and other signals that give no authority to move were left out",
            identity(signal),
            signal.line,
        );
        return None;
    }
    let stated = [
        movement.and_then(|m| m.attribute("type")),
        control.and_then(|c| c.attribute("function")),
        signal.attribute("type"),
    ];
    let kind = match stated.into_iter().flatten().next() {
        Some("shunting") => SignalKind::Shunt,
        Some("distant" | "repeater") => SignalKind::Distant,
        _ => SignalKind::Main,
    };
    let forwards = !spot.says("applicationDirection", "reverse");
    if forwards && !spot.says("applicationDirection", "normal") {
        notes.add(
            "signals with no one direction were taken to face along their net element",
            identity(signal),
            signal.line,
        );
    }
    Some(MarkKind::Signal { kind, forwards })
}
