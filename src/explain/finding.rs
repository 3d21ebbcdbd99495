//! What a counter-example means, in the four rows of a signalling test.

use super::prose::Prose;
use crate::interlocking::{Check, Request};
use crate::replay::Step;
use crate::scheme::{TableElement, Thing};

/// The interpretation of one trace.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    /// `None` for a property that is not one of the checks.
    pub check: Option<Check>,
    /// Where the property fails.
    pub step: Step,
    /// The first step that shows the effect of the first unsafe act, where one is established.
    pub act: Option<Step>,
    /// The request that the act granted.
    pub(super) granted: Option<Request>,
    pub route_tested: Prose,
    pub action: Prose,
    pub what_happened: Prose,
    pub error: Prose,
    /// The missing element of the control table, where the inputs establish one.
    pub cause: Option<TableElement>,
    /// The things that the story is about, most important first.
    pub things: Vec<Thing>,
    /// What is unknown or assumed, a sentence each.
    pub caveats: Vec<String>,
}

/// The four rows, before they are a finding. [`Finding::rows`] has their other headings.
pub struct FindingRows {
    pub route_tested: Prose,
    pub action: Prose,
    pub what_happened: Prose,
    pub error: Prose,
}

impl Finding {
    /// A finding with these rows, which claims nothing else.
    pub(super) fn new(check: Option<Check>, step: Step, rows: FindingRows) -> Self {
        Self {
            check,
            step,
            act: None,
            granted: None,
            route_tested: rows.route_tested,
            action: rows.action,
            what_happened: rows.what_happened,
            error: rows.error,
            cause: None,
            things: Vec::new(),
            caveats: Vec::new(),
        }
    }

    pub(super) fn with_caveat(mut self, caveat: &str) -> Self {
        self.caveats.push(caveat.to_owned());
        self
    }

    /// The rows with their headings. A foreign property is shown as written, in place of the route.
    pub fn rows(&self) -> [(&'static str, &Prose); 4] {
        let [subject, action, error] = match self.check {
            Some(_) => ["Route tested", "Action", "Error"],
            None => ["Property", "It names", "Result"],
        };
        [
            (subject, &self.route_tested),
            (action, &self.action),
            ("What happened", &self.what_happened),
            (error, &self.error),
        ]
    }
}
