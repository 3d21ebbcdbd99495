//! Model checkers' traces: the list of formats, each of which knows its own files by their content.

mod collected;
mod csp;
mod events;
pub mod nusmv;
mod prob;

use super::input::Input;
use crate::diagnostic::{Diagnostic, Result};
use crate::trace::TraceFile;
use collected::Collected;

/// Reads one format, adding to the warnings. It gives `None` for a file in any other.
type TraceReader = fn(&Input, &mut Vec<Diagnostic>) -> Result<Option<Collected>>;

/// Every trace format, in the order that they are tried. The most distinctive comes first.
const READERS: &[TraceReader] = &[prob::read, nusmv::read, csp::read];

/// Reads a file's traces; `None` for a file that is in none of the formats.
pub fn read(input: &Input, warnings: &mut Vec<Diagnostic>) -> Result<Option<TraceFile>> {
    for reader in READERS {
        if let Some(collected) = reader(input, warnings)? {
            return Ok(Some(collected.into_file(input.path)));
        }
    }

    refuse_a_model(input)?;
    Ok(None)
}

/// A model is easily opened in place of its trace, and deserves a better answer than "unknown".
fn refuse_a_model(input: &Input) -> Result<(), Diagnostic> {
    let mut lines = input.text().unwrap_or_default().lines();

    match lines.position(|line| line.starts_with("MODULE ")) {
        Some(index) => Err(Diagnostic::error("this is a NuSMV model, not a trace")
            .at_line(index + 1)
            .hint("run `NuSMV model.smv > trace.txt`, and open trace.txt")),
        None => Ok(()),
    }
}
