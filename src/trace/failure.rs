//! Finding the state in which a trace's property fails.

use super::Trace;
use super::invariant::Invariant;
use super::tokens::Token;

/// The operations that a search through all the states may take.
const SEARCH_BUDGET: usize = 20_000_000;

/// Where a property fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    At(usize),
    /// On the run as a whole, as a property about the future does.
    Run,
    /// It holds in every state given, so the states that break it are missing.
    NotShown,
}

impl Trace {
    /// Where the property fails. An invariant is evaluated; where it cannot be, it fails where a
    /// checker stops.
    pub fn failure(&self) -> Failure {
        let tokens = self.property_tokens();

        match Invariant::parse(&tokens) {
            Some(invariant) => self.failure_of(&invariant),
            None if is_about_single_states(&tokens) => self.presumed_failure(),
            None => Failure::Run,
        }
    }

    fn has_loop(&self) -> bool {
        !self.loop_starts.is_empty()
    }

    /// A checker stops at the state that breaks an invariant, unless it runs on to close a loop.
    fn presumed_failure(&self) -> Failure {
        if self.has_loop() {
            Failure::Run
        } else {
            Failure::At(self.len() - 1)
        }
    }

    fn failure_of<'a>(&'a self, invariant: &Invariant<'a>) -> Failure {
        let holds_at = |step| invariant.holds(|variable| self.value(variable, step));

        let may_fail_in_last = !self.has_loop() && holds_at(self.len() - 1) != Some(true);
        if may_fail_in_last || invariant.cost() * self.len() > SEARCH_BUDGET {
            return self.presumed_failure();
        }

        let mut is_ever_unknown = false;
        for step in 0..self.len() {
            match holds_at(step) {
                Some(false) => return Failure::At(step),
                Some(true) => {}
                None => is_ever_unknown = true,
            }
        }

        if self.has_loop() && is_ever_unknown {
            Failure::Run
        } else {
            Failure::NotShown
        }
    }
}

/// Whether a property has no temporal operator other than one "always".
fn is_about_single_states(tokens: &[Token<'_>]) -> bool {
    let temporal: Vec<_> = tokens.iter().copied().filter(Token::is_temporal).collect();
    matches!(temporal[..], [] | [Token::Symbol("G" | "AG")])
}
