//! The message that stands above the panels until it is dismissed or replaced.

use crate::case::capitalised;
use crate::diagnostic::{Diagnostic, Severity};
use crate::scene::Ink;

/// What the last action came to.
#[derive(Clone, Debug)]
pub struct Notice {
    pub ink: Ink,
    /// Each message, and its hint.
    pub lines: Vec<(String, Option<String>)>,
}

/// A diagnostic's place and message, as one sentence.
pub fn sentence(diagnostic: &Diagnostic) -> String {
    diagnostic.place().map_or_else(
        || capitalised(&diagnostic.message),
        |place| format!("{place}: {}", diagnostic.message),
    )
}

impl Notice {
    pub fn done(words: impl Into<String>) -> Self {
        Self {
            ink: Ink::Route,
            lines: vec![(words.into(), None)],
        }
    }

    pub fn caution(words: impl Into<String>) -> Self {
        Self {
            ink: Ink::Caution,
            ..Self::done(words)
        }
    }

    pub fn of(diagnostics: Vec<Diagnostic>) -> Self {
        let failed = diagnostics
            .iter()
            .any(|diagnostic| diagnostic.severity == Severity::Error);
        let lines = diagnostics.iter().map(|diagnostic| {
            (
                sentence(diagnostic),
                diagnostic.hint.as_deref().map(capitalised),
            )
        });
        Self {
            ink: if failed { Ink::Fault } else { Ink::Caution },
            lines: lines.collect(),
        }
    }
}
