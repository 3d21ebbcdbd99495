//! What the readers of other tools' layouts share: names, grouped warnings, and turning lines into units.

mod assemble;
mod circuits;
mod course;
mod cuts;
mod drawing;
mod hands;
mod names;
mod network;
mod notes;
mod routes;
mod stretches;

pub use course::track_shape;
pub use names::{Identity, Namer};
pub use network::{Junction, Line, LineEnd, Mark, MarkKind, Network, Section};
pub use notes::Notes;
pub use routes::StatedRoute;

use crate::diagnostic::Result;
use crate::formats::xml::Element;
use crate::limits;
use crate::scheme::{Draft, Scheme, Strictness};

/// Refuses a file with far too many of the elements that units, signals and routes come from, before any is read.
pub fn check_size(root: &Element) -> Result<()> {
    const COUNTED: [&[&str]; 5] = [
        &["track", "netElement", "trackSection", "hasUnits"],
        &["switch", "crossing", "connection", "netRelation"],
        &["signal", "signalIS", "markerboard", "hasSignals"],
        &[
            "trainDetector",
            "trackCircuitBorder",
            "trainDetectionElement",
        ],
        &["route", "Route"],
    ];
    // Several elements can make one unit; the exact limit is applied to the draft.
    const MOST: usize = limits::UNITS * 4;
    let excess = COUNTED.iter().find_map(|names| {
        root.descendants()
            .filter(|e| names.contains(&e.name))
            .nth(MOST)
    });
    let Some(excess) = excess else { return Ok(()) };
    let message = format!(
        "the layout is far over the limit of {} units, signals or routes",
        limits::UNITS
    );
    Err(excess
        .error(message)
        .hint("split the layout into areas")
        .into())
}

/// Builds whatever is sound in a draft.
pub fn salvage(draft: &Draft, notes: &mut Notes) -> Result<Scheme> {
    let built = draft.build(Strictness::Salvage)?;
    notes.extend(built.warnings);
    Ok(built.value)
}

impl Network {
    /// Cuts the lines into units and circuits, and builds the scheme.
    pub fn build(&self, notes: &mut Notes) -> Result<Scheme> {
        let (mut draft, references) = assemble::draft(self, notes);
        draft.routes = routes::drafts(&self.routes, &references, notes)?;
        let mut scheme = salvage(&draft, notes)?;
        routes::lay_slips(&mut scheme, notes);
        hands::settle(&mut scheme, &self.junctions, notes);
        drawing::settle(&mut scheme, notes);
        Ok(scheme)
    }
}
