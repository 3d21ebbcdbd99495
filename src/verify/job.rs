//! What the checks of one scheme share, whichever engine makes them.

use super::budget::Budget;
use super::options::CheckOptions;
use super::report::CounterExample;
use super::spelling::Spelling;
use crate::binding::Binding;
use crate::explain;
use crate::interlocking::{Check, Places};
use crate::progress::Progress;
use crate::replay::Replay;
use crate::scheme::Scheme;
use crate::trace::Trace;
use std::sync::Arc;

pub struct CheckJob<'a> {
    pub scheme: &'a Arc<Scheme>,
    pub places: &'a Places,
    pub spelling: &'a Spelling,
    pub options: &'a CheckOptions,
    pub progress: &'a Progress,
}

impl CheckJob<'_> {
    /// The budget of a check that starts now.
    pub fn budget(&self) -> Budget<'_> {
        Budget::starting_now(self.options.time_limit, self.progress)
    }

    /// Interprets a trace just as it would be if it were opened from a file.
    pub fn counter_example(&self, trace: Arc<Trace>, check: Check) -> CounterExample {
        let binding = Binding::default();
        let replay = Replay::new(self.scheme.clone(), trace.clone(), &binding, Some(check));
        CounterExample {
            finding: explain::interpret(&replay),
            trace,
        }
    }
}
