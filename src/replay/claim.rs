//! Which check a trace violates, and at which step.

use super::matching::{Kind, Lexicon};
use super::{Replay, Role, Step};
use crate::interlocking::Check;
use crate::scheme::Thing;
use crate::trace::{Failure, Token, TraceKind};
use rustc_hash::FxHashSet;

#[derive(Debug, Default)]
pub struct Claim {
    pub check: Option<Check>,
    pub is_overridden: bool,
    /// `None` for a run that claims no failure.
    pub failure: Option<Failure>,
    /// The step that shows the failure.
    pub step: Option<Step>,
    /// Whether the property compares two trains' positions.
    pub compares_trains: bool,
    /// Whether the property is one of the four checks and fails, yet the scheme shows no such fault.
    pub is_unexplained: bool,
    pub named: Vec<Thing>,
}

impl Replay {
    /// The step at which the trace's property fails, or at which it announces a fault.
    pub fn failure_step(&self) -> Option<Step> {
        self.claim
            .step
            .or(self.facts.announced.first().map(|fault| fault.step))
    }

    pub(super) fn judge(&self, lexicon: &Lexicon, chosen: Option<Check>) -> Claim {
        let tokens = self.trace.property_tokens();
        let claims_failure = !matches!(
            self.trace.kind,
            TraceKind::Simulation | TraceKind::Recording
        );
        let failure =
            (claims_failure && self.facts.announced.is_empty()).then(|| self.trace.failure());
        let step = match failure {
            Some(Failure::At(step)) => Some(step),
            Some(Failure::Run) => Some(self.len() - 1),
            _ => None,
        };
        let is_position = |token: &Token<'_>| self.role_of(token) == Some(Role::Position);
        let compares_trains = (tokens.windows(3)).any(|three| {
            matches!(three[1], Token::Symbol("=" | "!="))
                && is_position(&three[0])
                && is_position(&three[2])
        });
        let named = self.named_in(&tokens, lexicon);
        let mut claim = Claim {
            failure,
            step,
            compares_trains,
            named,
            ..Claim::default()
        };
        match (chosen, failure) {
            (Some(_), _) => (claim.check, claim.is_overridden) = (chosen, true),
            (None, Some(Failure::At(_) | Failure::NotShown)) if self.facts.has_segments => {
                self.detect(&tokens, &mut claim)
            }
            _ => {}
        }
        // With no property and no fault in sight, nothing is known to fail.
        if tokens.is_empty() && claim.check.is_none() {
            claim.step = None;
        }
        claim
    }

    fn role_of(&self, token: &Token<'_>) -> Option<Role> {
        let Token::Variable(variable) = token else {
            return None;
        };
        self.matches[variable.index()].role
    }

    /// A property is one of the four checks if it has that check's variables and the frame shows that fault.
    fn detect(&self, tokens: &[Token<'_>], claim: &mut Claim) {
        let shown = |check: &Check| {
            claim
                .step
                .is_some_and(|step| !self.violations(*check, step).is_empty())
        };
        if let Some(check) = self.check_by_variables(tokens, claim.compares_trains) {
            // A check lists every unsafe place; a single place is somebody's own question.
            let is_list = tokens
                .iter()
                .filter(|token| self.role_of(token) == Some(Role::Position))
                .count()
                > 2;
            let is_shown = shown(&check);
            claim.check = (is_shown || is_list || claim.step.is_none()).then_some(check);
            claim.is_unexplained = is_list && !is_shown && claim.step.is_some();
            return;
        }
        let operands: Vec<_> = tokens
            .iter()
            .filter(|token| !matches!(token, Token::Symbol(_)))
            .collect();
        let name = match operands[..] {
            [] => String::new(),
            [Token::Word(name)] => name.to_lowercase(),
            [&Token::Variable(variable)] if self.matches[variable.index()].role.is_none() => {
                self.trace.name(variable).to_lowercase()
            }
            _ => return,
        };
        let is_new = |check: &Check| {
            claim
                .step
                .is_some_and(|step| step == 0 || self.violations(*check, step - 1).is_empty())
        };
        // Trains share a segment on purpose in the other checks, so under some other name that is not `samepath`.
        let order = [
            Check::Diffpath,
            Check::Samepath,
            Check::Derail,
            Check::Opplock,
        ];
        let mut possible = order
            .into_iter()
            .filter(|&check| check != Check::Samepath || name.is_empty());
        let by_name = order
            .into_iter()
            .find(|check| name.contains(check.word()))
            .filter(shown);
        claim.check = by_name.or_else(|| possible.find(|check| shown(check) && is_new(check)));
    }

    fn check_by_variables(&self, tokens: &[Token<'_>], compares_trains: bool) -> Option<Check> {
        let variables = || {
            tokens
                .iter()
                .filter(|token| matches!(token, Token::Variable(_)))
        };
        let (mut positions, mut others) =
            variables().partition::<Vec<_>, _>(|token| self.role_of(token) == Some(Role::Position));
        positions.dedup();
        others.dedup_by_key(|token| self.role_of(token));
        match (positions.len(), &others[..]) {
            (1.., [other]) if self.role_of(other) == Some(Role::Lie) => Some(Check::Derail),
            (1.., [other]) if self.role_of(other) == Some(Role::RouteSet) => Some(Check::Opplock),
            (2.., []) => Some(if compares_trains {
                Check::Samepath
            } else {
                Check::Diffpath
            }),
            _ => None,
        }
    }

    /// The things of the property's variables, and the places and routes that it compares a train's with.
    fn named_in(&self, tokens: &[Token<'_>], lexicon: &Lexicon) -> Vec<Thing> {
        let compared = |at: usize| {
            [at.checked_sub(2), Some(at + 2)]
                .into_iter()
                .find_map(|at| self.role_of(tokens.get(at?)?))
        };
        let things =
            tokens
                .iter()
                .enumerate()
                .filter_map(|(at, token)| match (token, compared(at)) {
                    (Token::Variable(variable), _) => self.matches[variable.index()].thing,
                    (Token::Word(word), Some(Role::Position | Role::Rear)) => {
                        lexicon.place(word)?.circuit().map(Thing::Circuit)
                    }
                    (Token::Word(word), Some(Role::CurrentRoute)) => {
                        lexicon.find_prefixed(Kind::Route, word)
                    }
                    _ => None,
                });
        let mut seen = FxHashSet::default();
        things.filter(|&thing| seen.insert(thing)).collect()
    }
}
