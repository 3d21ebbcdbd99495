//! A trace in any of its printed forms, with what the log around it says of it.

use crate::formats::traces::collected::Collected;
use crate::trace::{TraceBuilder, TraceKind};

/// What the log says of a trace, mostly before its first state.
#[derive(Default)]
pub struct TracePreamble {
    /// The property that it violates.
    pub property: Option<String>,
    /// `None` for a counter-example.
    pub kind: Option<TraceKind>,
    /// Whether the checker has said that a trace follows.
    pub promises_trace: bool,
}

/// A trace that is being read.
pub struct PrintedTrace {
    pub preamble: TracePreamble,
    /// The line on which it starts.
    pub line: usize,
    pub builder: TraceBuilder,
    pub loop_starts: Vec<usize>,
}

impl PrintedTrace {
    /// A trace with no states yet.
    pub fn new(preamble: TracePreamble, line: usize) -> Self {
        Self {
            preamble,
            line,
            builder: TraceBuilder::default(),
            loop_starts: Vec::new(),
        }
    }

    pub fn add_to(self, collected: &mut Collected) {
        let trace = collected.push(self.builder, self.line);
        trace.kind = self.preamble.kind.unwrap_or_default();
        trace.loop_starts = self.loop_starts;

        // A simulation has nothing to do with any property that was reported before it.
        if trace.kind != TraceKind::Simulation {
            trace.property = self.preamble.property;
        }
    }
}
