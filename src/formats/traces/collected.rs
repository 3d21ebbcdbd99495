//! What every trace reader needs: a place for its traces that keeps the file within the limits,
//! and the error for a file that is cut off.

use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::trace::{Trace, TraceBuilder, TraceFile};
use std::path::Path;
use std::sync::Arc;

/// The traces read so far from one file.
#[derive(Default)]
pub struct Collected {
    /// How many properties the file reports true.
    pub proved: usize,
    traces: Vec<Trace>,

    // The totals over `traces`.
    states: usize,
    variables: usize,
    changes: usize,
}

impl Collected {
    pub fn is_empty(&self) -> bool {
        self.traces.is_empty()
    }

    /// Refuses a trace in the making that takes the file over a limit.
    pub fn check_limits(&self, open: &TraceBuilder, line: usize) -> Result<(), Diagnostic> {
        let check = |count: usize, limit: usize, what: &str| {
            if count > limit {
                return Err(over_limit(limit, what).at_line(line));
            }
            Ok(())
        };

        let variables = self.variables + open.variable_count();
        let changes = self.changes + open.change_count();
        check(self.traces.len() + 1, limits::TRACES, "traces")?;
        check(variables, limits::VARIABLES, "variables")?;
        check(self.states + open.len(), limits::CHANGES, "states")?;
        check(changes, limits::CHANGES, "changes of value")
    }

    /// Adds a trace that starts on `line`, and lends it to be described.
    pub fn push(&mut self, builder: TraceBuilder, line: usize) -> &mut Trace {
        self.states += builder.len();
        self.variables += builder.variable_count();
        self.changes += builder.change_count();

        let mut trace = builder.finish();
        trace.line = line;
        self.traces.push_mut(trace)
    }

    pub fn last_mut(&mut self) -> Option<&mut Trace> {
        self.traces.last_mut()
    }

    pub fn into_file(mut self, path: &Path) -> TraceFile {
        let file_name: Arc<str> = path.display().to_string().into();
        for trace in &mut self.traces {
            trace.file = Some(file_name.clone());
        }

        TraceFile {
            traces: self.traces.into_iter().map(Arc::new).collect(),
            proved: self.proved,
        }
    }
}

#[cold]
fn over_limit(limit: usize, what: &str) -> Diagnostic {
    Diagnostic::error(format!("the file is over the limit of {limit} {what}"))
        .hint("save fewer traces, states or variables to one file")
}

/// The error for a file that ends too soon; `place` says where, as in "inside a state".
pub fn cut_off(place: &str, line: usize) -> Diagnostic {
    Diagnostic::error(format!("the trace is cut off {place}"))
        .at_line(line)
        .hint("let the model checker finish, and save or paste its whole output")
}
