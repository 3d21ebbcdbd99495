//! What a counter-example means, in the four rows of a signalling test.

use crate::interlocking::Check;
use crate::replay::Step;
use crate::scheme::{TableElement, Thing};

/// A piece of a sentence, and the railway thing that it names, if any.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Span {
    pub text: String,
    pub thing: Option<Thing>,
}

/// Sentences whose names can be picked out on the plan.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Prose(pub Vec<Span>);

impl std::fmt::Display for Prose {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.iter().try_for_each(|span| f.write_str(&span.text))
    }
}

/// The interpretation of one trace.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    /// `None` for a property that is not one of the four.
    pub check: Option<Check>,
    /// Where the property fails.
    pub step: Step,
    /// The first step that shows the effect of the first unsafe act, where one is established.
    pub act: Option<Step>,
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

impl Finding {
    /// The rows with their headings. A foreign property is shown as written, in place of the route.
    pub fn rows(&self) -> [(&'static str, &Prose); 4] {
        let [subject, action, error] = if self.check.is_some() {
            ["Route tested", "Action", "Error"]
        } else {
            ["Property", "It names", "Result"]
        };
        [
            (subject, &self.route_tested),
            (action, &self.action),
            ("What happened", &self.what_happened),
            (error, &self.error),
        ]
    }
}
