//! Making a trace one state at a time.

use super::{History, Trace, ValueId, VariableId};

/// Call [`next_step`](Self::next_step) to open each state, then [`set`](Self::set) its variables. A variable keeps its
/// value until it is set again, and setting it to the value that it has costs no memory.
#[derive(Debug, Default)]
pub struct TraceBuilder {
    trace: Trace,
    /// The step at which each variable was last set; `None` while it is unknown.
    stated: Vec<Option<u32>>,
    known: Vec<VariableId>,
    changes: usize,
}

impl TraceBuilder {
    /// A trace whose first state has this number in its file.
    pub fn starting_at(number: usize) -> Self {
        Self {
            trace: Trace {
                skipped: number.saturating_sub(1),
                ..Trace::default()
            },
            ..Self::default()
        }
    }

    /// The states so far.
    pub fn len(&self) -> usize {
        self.trace.len
    }

    /// The variables and the changes so far.
    pub fn size(&self) -> (usize, usize) {
        (self.stated.len(), self.changes)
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
        self.assign(name, value);
    }

    /// Gives an input the value that takes the open state to the next.
    pub fn set_input(&mut self, name: &str, value: &str) {
        let variable = self.assign(name, value);
        self.trace.histories[variable.index()].input = true;
    }

    /// Makes every variable that the open state has not set unknown.
    pub fn forget_unstated(&mut self) {
        self.forget(|_| true);
    }

    /// The trace, as a counter-example with no property and no loop.
    pub fn finish(mut self) -> Trace {
        // No input is read in the last state.
        self.forget(|history| history.input);
        self.trace.len = self.trace.len.max(1);
        for history in &mut self.trace.histories {
            history.steps.shrink_to_fit();
            history.values.shrink_to_fit();
        }
        self.trace
    }

    fn step(&self) -> u32 {
        self.trace.len.saturating_sub(1) as u32
    }

    fn assign(&mut self, name: &str, value: &str) -> VariableId {
        let variable = VariableId(self.trace.names.intern(name));
        if variable.index() == self.stated.len() {
            self.stated.push(None);
            self.trace.histories.push(History::default());
        }
        let step = self.step();
        if self.stated[variable.index()].replace(step).is_none() {
            self.known.push(variable);
        }
        let value = ValueId(self.trace.values.intern(value));
        self.record(variable, value);
        variable
    }

    fn forget(&mut self, applies: impl Fn(&History) -> bool) {
        let mut known = std::mem::take(&mut self.known);
        known.retain(|&variable| {
            let index = variable.index();
            let stays =
                self.stated[index] == Some(self.step()) || !applies(&self.trace.histories[index]);
            if !stays {
                self.stated[index] = None;
                self.record(variable, ValueId::UNKNOWN);
            }
            stays
        });
        self.known = known;
    }

    fn record(&mut self, variable: VariableId, value: ValueId) {
        let step = self.step();
        let history = &mut self.trace.histories[variable.index()];
        if history.steps.last() == Some(&step) {
            history.steps.pop();
            history.values.pop();
        }
        if history.values.last() != Some(&value) {
            history.steps.push(step);
            history.values.push(value);
            self.changes += 1;
        }
    }
}
