//! The words and colours of captions that every format gives alike.

use crate::case::Case;
use crate::layout::Origin;
use crate::replay::{Frame, Step};
use crate::scene::Ink;

/// The program that wrote a report.
pub const PROGRAM: &str = concat!("Trackside ", env!("CARGO_PKG_VERSION"));

/// What a reader must know of where a plan's geometry comes from.
pub fn origin_words(origin: Origin) -> &'static str {
    match origin {
        Origin::Automatic => "Automatic plan, not geography",
        Origin::Saved => "Adjusted or saved plan, not geography",
        Origin::Imported => "Arranged as in the file's own drawing",
        Origin::Mixed => "Partly automatic plan, not geography",
    }
}

pub fn headline_ink(frame: &Frame) -> Ink {
    if frame.faults.is_empty() {
        Ink::Text
    } else {
        Ink::Fault
    }
}

/// The colour of a step in which something goes wrong: the first unsafe act, or the violation.
pub fn alarm_ink(case: &Case, step: Step) -> Option<Ink> {
    let ink = Ink::of_event(case.replay.top_event(step));
    matches!(ink, Ink::Fault | Ink::Caution).then_some(ink)
}
