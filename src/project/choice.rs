//! Choosing the trace on show, among those of the trace file and those that the check found.

use super::Project;
use crate::binding::Binding;
use crate::case::{Case, CaseKey};
use crate::explain;
use crate::trace::Trace;
use std::sync::Arc;

/// Which trace is on show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    /// An index into the trace file.
    Trace(usize),
    /// An index into the check's counter-examples.
    Fault(usize),
}

impl Project {
    /// Every trace that can be shown.
    pub fn choices(&self) -> impl Iterator<Item = Choice> + use<> {
        let traces = (0..self.inputs.traces.len()).map(Choice::Trace);
        let faults = (0..self.faults().count()).map(Choice::Fault);
        traces.chain(faults)
    }

    /// The trace on show.
    pub fn trace(&self) -> Option<&Arc<Trace>> {
        self.trace_of(self.choice?)
    }

    /// Replays a trace; one that no longer exists gives way to the first that does.
    pub fn choose(&mut self, choice: Option<Choice>) {
        let existing = choice.filter(|&choice| self.trace_of(choice).is_some());
        self.choice = existing.or(self.choices().next());

        self.case = self.choice.and_then(|choice| self.case_of(choice));
        self.lone_finding = match (&self.case, self.trace()) {
            (None, Some(trace)) => Some(explain::without_scheme(trace, self.check)),
            _ => None,
        };
    }

    /// Works out the case on show again, after a change to anything that it follows from.
    pub(super) fn refresh_case(&mut self) {
        self.choose(self.choice);
    }

    fn trace_of(&self, choice: Choice) -> Option<&Arc<Trace>> {
        match choice {
            Choice::Trace(index) => self.inputs.traces.get(index),
            Choice::Fault(index) => Some(&self.faults().nth(index)?.trace),
        }
    }

    pub(super) fn key_of(&self, choice: Choice) -> Option<CaseKey> {
        match choice {
            Choice::Trace(index) => Some(CaseKey::of_trace(index)),
            Choice::Fault(index) => {
                let fault = self.faults().nth(index)?;
                Some(CaseKey::of_fault(self.scheme()?, fault))
            }
        }
    }

    /// Replays and interprets a trace; `None` without a scheme.
    pub(super) fn case_of(&self, choice: Choice) -> Option<Arc<Case>> {
        let scheme = self.scheme()?.clone();
        let trace = self.trace_of(choice)?.clone();
        let key = self.key_of(choice)?;

        let case = match choice {
            Choice::Trace(_) => Case::new(key, scheme, trace, &self.inputs.binding, self.check),
            // The user's binding and choice of check are about the trace file alone.
            Choice::Fault(index) => {
                let check = self.faults().nth(index)?.finding.check;
                Case::new(key, scheme, trace, &Binding::default(), check)
            }
        };
        Some(Arc::new(case))
    }
}
