//! When a check gives up, and how it says so.

use super::options::CheckOptions;
use crate::limits;
use crate::progress::Progress;
use std::time::{Duration, Instant};

/// Why a check was left unfinished.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Cancelled,
    Time,
    Patterns,
    Alternatives,
    Faults,
    /// The search found a way to a violation that the whole model did not follow.
    Unconfirmed,
}

impl Limit {
    pub fn describe(self, options: &CheckOptions) -> String {
        match self {
            Self::Cancelled => "the check was cancelled".into(),
            Self::Time => {
                let seconds = options.time_limit.as_secs_f64();
                format!("the time limit of {seconds} s was reached")
            }
            Self::Patterns => {
                let limit = limits::SEARCH_PATTERNS;
                format!("a search grew past its limit of {limit} patterns")
            }
            Self::Alternatives => {
                let limit = limits::CANCELLATION_ALTERNATIVES;
                format!("a signal's routes reverse gave a search over {limit} alternatives")
            }
            Self::Faults => format!("only {} faults are listed", limits::FAULTS),
            Self::Unconfirmed => "a suspected violation did not replay in the whole model".into(),
        }
    }
}

/// How long one check may go on.
#[derive(Clone, Copy)]
pub struct Budget<'a> {
    progress: &'a Progress,
    /// `None` where the time limit is too far off for the clock.
    deadline: Option<Instant>,
}

impl<'a> Budget<'a> {
    pub fn starting_now(time_limit: Duration, progress: &'a Progress) -> Self {
        Self {
            progress,
            deadline: Instant::now().checked_add(time_limit),
        }
    }

    pub fn remains(&self) -> Result<(), Limit> {
        if self.progress.is_stopped() {
            return Err(Limit::Cancelled);
        }
        match self.deadline {
            Some(deadline) if Instant::now() >= deadline => Err(Limit::Time),
            _ => Ok(()),
        }
    }
}
