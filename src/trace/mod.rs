//! The raw states of a trace: for each variable, the steps at which its value changes.
//!
//! Names and values are kept as the file writes them. Nothing here knows of a railway.

mod builder;
mod failure;
mod history;
mod invariant;
mod kind;
mod spelling;
mod strings;
mod tokens;
mod values;

pub use builder::TraceBuilder;
pub use failure::Failure;
pub use history::{ValueId, VariableId};
pub use kind::TraceKind;
pub use spelling::{spell, spell_apart};
pub use tokens::Token;
pub use values::{Member, members, truth};

use history::VariableHistory;
use std::sync::Arc;
use strings::StringPool;

/// The traces in one file, in the file's order.
#[derive(Clone, Debug, Default)]
pub struct TraceFile {
    pub traces: Vec<Arc<Trace>>,
    /// How many properties the log reports true.
    pub proved: usize,
}

/// One run of a model, with at least one state. Steps count from 0.
#[derive(Clone, Debug, Default)]
pub struct Trace {
    /// The property that it violates, as written.
    pub property: Option<String>,
    pub kind: TraceKind,
    /// The steps that the last state may loop back to, in order.
    pub loop_starts: Vec<usize>,
    /// The file that it comes from, as the user named it.
    pub file: Option<Arc<str>>,
    /// The line on which it starts; 0 for a trace from no file.
    pub line: usize,
    len: usize,
    /// How many states come before an excerpt.
    skipped: usize,
    /// By [`VariableId`].
    names: StringPool,
    /// By [`ValueId`].
    values: StringPool,
    /// By [`VariableId`].
    histories: Vec<VariableHistory>,
}

impl Trace {
    /// The number of states.
    pub fn len(&self) -> usize {
        self.len
    }

    /// The number that the file gives to the first state: 1, unless this is an excerpt.
    pub fn first_number(&self) -> usize {
        self.skipped + 1
    }

    /// In the order of their first mention.
    pub fn variables(&self) -> impl ExactSizeIterator<Item = VariableId> + Clone + use<> {
        (0..self.histories.len() as u32).map(VariableId)
    }

    pub fn name(&self, variable: VariableId) -> &str {
        self.names.get(variable.0)
    }

    pub fn variable(&self, name: &str) -> Option<VariableId> {
        self.names.find(name).map(VariableId)
    }

    /// `None` where the trace does not state it.
    pub fn value(&self, variable: VariableId, step: usize) -> Option<&str> {
        let value = self.histories[variable.index()].at(step)?;
        Some(self.text(value))
    }

    /// The steps at which it gets its first value, another value or none, in order.
    pub fn changes(&self, variable: VariableId) -> &[u32] {
        self.histories[variable.index()].steps()
    }

    /// Each change's step, with the value from then on.
    pub fn history(&self, variable: VariableId) -> impl Iterator<Item = (usize, Option<ValueId>)> {
        self.histories[variable.index()].changes()
    }

    pub fn text(&self, value: ValueId) -> &str {
        self.values.get(value.0)
    }
}
