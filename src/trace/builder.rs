//! Making a trace one state at a time.

use super::Trace;
use super::history::{ValueId, VariableHistory, VariableId};

/// Call [`next_step`](Self::next_step) to open each state, then [`set`](Self::set) its variables. A
/// variable keeps its value until it is set again, and setting it to the value that it has costs no
/// memory.
#[derive(Debug, Default)]
pub struct TraceBuilder {
    trace: Trace,
    /// The step at which each variable was last set; `None` while it is unknown.
    last_set: Vec<Option<u32>>,
    /// The variables that have a value, so that forgetting need not look at the rest.
    known: Vec<VariableId>,
    changes: usize,
}

impl TraceBuilder {
    /// A trace whose first state has this number in its file.
    pub fn starting_at(number: usize) -> Self {
        let mut builder = Self::default();
        builder.trace.skipped = number.saturating_sub(1);
        builder
    }

    /// The number of states so far.
    pub fn len(&self) -> usize {
        self.trace.len
    }

    pub fn variable_count(&self) -> usize {
        self.trace.histories.len()
    }

    /// How many changes of value it holds, over all variables.
    pub fn change_count(&self) -> usize {
        self.changes
    }

    /// The names of the variables so far.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.trace.names.iter()
    }

    /// The distinct values so far.
    pub fn values(&self) -> impl Iterator<Item = &str> {
        self.trace.values.iter()
    }

    /// Opens the next state.
    pub fn next_step(&mut self) {
        self.trace.len += 1;
    }

    /// Gives a variable its value in the open state.
    pub fn set(&mut self, name: &str, value: &str) {
        let variable = self.declare(name);
        self.assign(variable, value);
    }

    /// Gives an input the value that takes the open state to the next.
    pub fn set_input(&mut self, name: &str, value: &str) {
        let variable = self.declare(name);
        self.trace.histories[variable.index()].is_input = true;
        self.assign(variable, value);
    }

    /// Makes every variable that the open state has not set unknown.
    pub fn forget_unstated(&mut self) {
        self.forget_unstated_if(|_| true);
    }

    /// The trace, as a counter-example with no property and no loop.
    pub fn finish(mut self) -> Trace {
        // No input is read in the last state.
        self.forget_unstated_if(|history| history.is_input);

        self.trace.len = self.trace.len.max(1);
        for history in &mut self.trace.histories {
            history.shrink_to_fit();
        }
        self.trace
    }

    fn open_step(&self) -> u32 {
        self.trace.len.saturating_sub(1) as u32
    }

    /// The variable with this name, added if it is new.
    fn declare(&mut self, name: &str) -> VariableId {
        let variable = VariableId(self.trace.names.intern(name));
        if variable.index() == self.trace.histories.len() {
            self.trace.histories.push(VariableHistory::default());
            self.last_set.push(None);
        }
        variable
    }

    fn assign(&mut self, variable: VariableId, value: &str) {
        if self.last_set[variable.index()].is_none() {
            self.known.push(variable);
        }
        self.last_set[variable.index()] = Some(self.open_step());

        let value = ValueId(self.trace.values.intern(value));
        self.record(variable, value);
    }

    fn forget_unstated_if(&mut self, applies: impl Fn(&VariableHistory) -> bool) {
        let mut known = std::mem::take(&mut self.known);

        for &variable in &known {
            let index = variable.index();
            let is_stated = self.last_set[index] == Some(self.open_step());
            if !is_stated && applies(&self.trace.histories[index]) {
                self.last_set[index] = None;
                self.record(variable, ValueId::UNKNOWN);
            }
        }

        known.retain(|variable| self.last_set[variable.index()].is_some());
        self.known = known;
    }

    fn record(&mut self, variable: VariableId, value: ValueId) {
        let step = self.open_step();
        let is_change = self.trace.histories[variable.index()].record(step, value);
        if is_change {
            self.changes += 1;
        }
    }
}
