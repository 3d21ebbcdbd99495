//! Where a trace and a scheme disagree, or the trace was not understood.

use std::collections::BTreeSet;

/// What the warnings will be made of.
#[derive(Debug, Default)]
pub struct Doubts {
    /// Names in the trace that are not in the scheme.
    pub unknown_names: DoubtList,
    /// The one position of a model that is no place in the scheme, taken to be off the layout.
    pub presumed_outside: Option<String>,
    /// Values that mean nothing in their variable's role, as `variable = value`.
    pub unknown_values: DoubtList,
    /// The first move that the layout does not allow, as a clause.
    pub impossible_move: Option<String>,
    /// The patterns of the user's rules that decide no variable.
    pub idle_rules: DoubtList,
    /// Variables and trains that were left out because of a limit.
    pub dropped: DoubtList,
}

/// The first few doubts of one kind, without repeats.
#[derive(Debug, Default)]
pub struct DoubtList(BTreeSet<String>);

impl DoubtList {
    /// More than this are of no use in a message, and a trace may have millions.
    const MOST_KEPT: usize = 100;

    pub fn note(&mut self, item: impl ToString) {
        if self.0.len() < Self::MOST_KEPT {
            self.0.insert(item.to_string());
        }
    }

    pub fn items(&self) -> &BTreeSet<String> {
        &self.0
    }
}
