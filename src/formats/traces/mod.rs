//! What the trace readers share: telling the formats apart, the limits, and the message for a cut-off file.

mod csp;
pub mod nusmv;
mod prob;

use crate::diagnostic::{Diagnostic, Result};
use crate::limits;
use crate::trace::{Trace, TraceBuilder, TraceFile};
use std::path::Path;
use std::sync::Arc;

/// Reads text as a trace file; `None` when it is in none of the formats.
pub fn read(path: &Path, text: &str, warnings: &mut Vec<Diagnostic>) -> Result<Option<TraceFile>> {
    for read in [prob::read, nusmv::read, csp::read] {
        if let Some(collected) = read(text, warnings)? {
            return Ok(Some(collected.finish(path)));
        }
    }
    let Some(module) = text.lines().position(|line| line.starts_with("MODULE ")) else {
        return Ok(None);
    };
    let error = Diagnostic::error("this is a NuSMV model, not a trace").at_line(module + 1);
    Err(error
        .hint("run `NuSMV model.smv > trace.txt`, and open trace.txt")
        .into())
}

/// The traces read so far from one file, kept within the limits.
#[derive(Default)]
pub struct Collected {
    /// How many properties the file reports true.
    pub proved: usize,
    traces: Vec<Trace>,
    states: usize,
    variables: usize,
    changes: usize,
}

impl Collected {
    /// Refuses a trace in the making that takes the file over a limit.
    pub fn check(&self, open: &TraceBuilder, line: usize) -> Result<(), Diagnostic> {
        let (variables, changes) = open.size();
        let counts = [
            (self.traces.len() + 1, limits::TRACES, "traces"),
            (self.variables + variables, limits::VARIABLES, "variables"),
            (self.states + open.len(), limits::CHANGES, "states"),
            (self.changes + changes, limits::CHANGES, "changes of value"),
        ];
        let Some((_, limit, what)) = counts.into_iter().find(|(count, limit, _)| count > limit)
        else {
            return Ok(());
        };
        let error = Diagnostic::error(format!("the file is over the limit of {limit} {what}"))
            .at_line(line);
        Err(error.hint("save fewer traces, states or variables to one file"))
    }

    /// Adds a trace that starts on `line`, and lends it to be described.
    pub fn push(&mut self, builder: TraceBuilder, line: usize) -> &mut Trace {
        let (variables, changes) = builder.size();
        self.states += builder.len();
        self.variables += variables;
        self.changes += changes;
        self.traces.push_mut(builder.finish()).line = line;
        self.last().expect("one was just added")
    }

    pub fn last(&mut self) -> Option<&mut Trace> {
        self.traces.last_mut()
    }

    fn finish(mut self, path: &Path) -> TraceFile {
        let file = Arc::<str>::from(path.display().to_string());
        self.traces
            .iter_mut()
            .for_each(|trace| trace.file = Some(file.clone()));
        TraceFile {
            traces: self.traces.into_iter().map(Arc::new).collect(),
            proved: self.proved,
        }
    }
}

/// The error for a file that ends too soon; `place` says where, as in "inside a state".
pub fn cut_off(place: &str, line: usize) -> Diagnostic {
    Diagnostic::error(format!("the trace is cut off {place}"))
        .at_line(line)
        .hint("let the model checker finish, and save or paste its whole output")
}
