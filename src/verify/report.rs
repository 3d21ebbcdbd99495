//! What the checks found.

use crate::explain::Finding;
use crate::interlocking::Check;
use crate::scheme::{RouteId, TableElement};
use crate::trace::Trace;
use std::sync::Arc;

/// The answer to one check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// No reachable state of the model violates it.
    Safe,
    Unsafe,
    Unknown,
}

impl Verdict {
    pub fn word(self) -> &'static str {
        match self {
            Self::Safe => "safe",
            Self::Unsafe => "unsafe",
            Self::Unknown => "unknown",
        }
    }
}

/// A run that violates a check, and what it means.
#[derive(Clone, Debug)]
pub struct CounterExample {
    pub trace: Arc<Trace>,
    pub finding: Finding,
}

impl CounterExample {
    /// Whether both blame one element or, where neither names a cause, tell the same story.
    pub(super) fn is_same_fault(&self, other: &Self) -> bool {
        match (self.finding.cause, other.finding.cause) {
            (None, None) => self.finding.rows() == other.finding.rows(),
            (own, theirs) => own == theirs,
        }
    }
}

/// One check's verdict, with a counter-example for each distinct fault.
#[derive(Clone, Debug)]
pub struct CheckResult {
    pub check: Check,
    pub verdict: Verdict,
    /// Why the verdict is unknown, or why an unsafe table may have more faults than are listed.
    pub reason: Option<String>,
    pub faults: Vec<CounterExample>,
}

impl CheckResult {
    /// `unfinished` says why the check was not seen through, if it was not.
    pub(super) fn new(
        check: Check,
        faults: Vec<CounterExample>,
        unfinished: Option<String>,
    ) -> Self {
        let verdict = if !faults.is_empty() {
            Verdict::Unsafe
        } else if unfinished.is_some() {
            Verdict::Unknown
        } else {
            Verdict::Safe
        };
        Self {
            check,
            verdict,
            reason: unfinished,
            faults,
        }
    }

    pub(super) fn unknown(check: Check, reason: String) -> Self {
        Self::new(check, Vec::new(), Some(reason))
    }
}

/// All the checks of one scheme.
#[derive(Clone, Debug)]
pub struct Report {
    pub results: Vec<CheckResult>,
    /// The routes that no train could use, about which "safe" says nothing.
    pub unusable_routes: Vec<RouteId>,
    /// What the model leaves out or assumed, a sentence each.
    pub notes: Vec<String>,
}

impl Report {
    pub fn is_safe(&self) -> bool {
        self.results.iter().all(|it| it.verdict == Verdict::Safe)
    }

    /// The missing elements that the checks name, each once.
    pub fn fixes(&self) -> Vec<TableElement> {
        let faults = self.results.iter().flat_map(|result| &result.faults);
        let mut causes: Vec<_> = faults.filter_map(|fault| fault.finding.cause).collect();

        causes.sort();
        causes.dedup();
        causes
    }
}
