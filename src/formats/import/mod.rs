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

use crate::diagnostic::{Diagnostic, Result};
use crate::limits;
use crate::scheme::{Draft, Scheme, Strictness};

/// Builds whatever is sound in a draft.
pub fn salvage(draft: &Draft, notes: &mut Notes) -> Result<Scheme> {
    let built = draft.build(Strictness::Salvage)?;
    notes.extend(built.warnings);
    Ok(built.value)
}

impl Network {
    /// Cuts the lines into units and circuits, and builds the scheme.
    pub fn build(&self, notes: &mut Notes) -> Result<Scheme> {
        let marks = self.lines.iter().flat_map(|line| &line.marks);
        let signals = marks.filter(|mark| matches!(mark.kind, MarkKind::Signal { .. })).count();
        if self.junctions.len().max(signals).max(self.routes.len()) > limits::UNITS {
            let message = format!("the layout is over the limit of {} units, signals or routes", limits::UNITS);
            return Err(Diagnostic::error(message).hint("split the layout into areas").into());
        }
        let (mut draft, references) = assemble::draft(self, notes);
        draft.routes = routes::drafts(&self.routes, &references, notes)?;
        let mut scheme = salvage(&draft, notes)?;
        routes::lay_slips(&mut scheme, notes);
        hands::settle(&mut scheme, &self.junctions, notes);
        drawing::settle(&mut scheme, notes);
        Ok(scheme)
    }
}
