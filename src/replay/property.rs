//! A trace's property in railway terms: what it names, and whether it is one of the 2007 paper's.

use super::matching::{Lexicon, Match};
use crate::binding::{Role, ThingKind};
use crate::interlocking::Check;
use crate::scheme::{Thing, unique};
use crate::trace::{Token, Trace};

/// A property's tokens, with what each of its variables was taken to mean.
pub struct BoundProperty<'a> {
    trace: &'a Trace,
    matches: &'a [Match],
    tokens: Vec<Token<'a>>,
}

impl<'a> BoundProperty<'a> {
    pub fn new(trace: &'a Trace, matches: &'a [Match]) -> Self {
        Self {
            trace,
            matches,
            tokens: trace.property_tokens(),
        }
    }

    /// Whether the trace gives no property.
    pub fn is_missing(&self) -> bool {
        self.tokens.is_empty()
    }

    /// Whether it has something like `pos_CR != pos_FS`.
    pub fn compares_trains(&self) -> bool {
        self.tokens.array_windows().any(|[left, operator, right]| {
            matches!(operator, Token::Symbol("=" | "!="))
                && self.is_position(left)
                && self.is_position(right)
        })
    }

    /// A check lists every unsafe place. One place, for one train or two, is somebody's own
    /// question.
    pub fn lists_places(&self) -> bool {
        let positions = self.tokens.iter().filter(|token| self.is_position(token));
        positions.count() > 2
    }

    /// The check whose property, as the 2007 paper writes it, has variables of just these roles.
    pub fn check_by_variables(&self) -> Option<Check> {
        let mut positions = Vec::new();
        let mut other_roles = Vec::new();
        for token in &self.tokens {
            if self.is_position(token) {
                positions.push(token);
            } else if matches!(token, Token::Variable(_)) {
                other_roles.push(self.role_of(token));
            }
        }

        // Either list is left with one item only if all of its items were the same.
        positions.dedup();
        other_roles.dedup();

        match (positions.len(), other_roles.as_slice()) {
            (1.., [Some(Role::Lie)]) => Some(Check::Derail),
            (1.., [Some(Role::RouteSet)]) => Some(Check::Opplock),
            (2.., []) if self.compares_trains() => Some(Check::Samepath),
            (2.., []) => Some(Check::Diffpath),
            _ => None,
        }
    }

    /// The name, in lower case, of a property that shows no more than a name, as `G !crash` does.
    /// It is empty if there is not even that, and `None` if the property shows its condition.
    pub fn bare_name(&self) -> Option<String> {
        let is_operand = |token: &&Token<'_>| !matches!(token, Token::Symbol(_));
        let operands: Vec<_> = self.tokens.iter().filter(is_operand).collect();

        match operands[..] {
            [] => Some(String::new()),
            [Token::Word(name)] => Some(name.to_lowercase()),
            [token @ &Token::Variable(variable)] if self.role_of(token).is_none() => {
                Some(self.trace.name(variable).to_lowercase())
            }
            _ => None,
        }
    }

    /// The things of its variables, and the places and routes that it compares a train's with, in
    /// order and without repeats.
    pub fn things_named(&self, lexicon: &Lexicon) -> Vec<Thing> {
        let things = (0..self.tokens.len()).filter_map(|index| self.thing_at(index, lexicon));
        unique(things.collect())
    }

    fn thing_at(&self, index: usize, lexicon: &Lexicon) -> Option<Thing> {
        match self.tokens[index] {
            Token::Variable(variable) => self.matches[variable.index()].thing,
            Token::Word(word) => match self.role_compared_with(index)? {
                Role::Position | Role::Rear => {
                    let circuit = lexicon.position(word)?.circuit()?;
                    Some(Thing::Circuit(circuit))
                }
                Role::CurrentRoute => lexicon.find_after_any_prefix(ThingKind::Route, word),
                _ => None,
            },
            Token::Symbol(_) => None,
        }
    }

    /// The role of the variable on the other side of the operator that is beside a token.
    fn role_compared_with(&self, index: usize) -> Option<Role> {
        let role_at = |index: usize| self.role_of(self.tokens.get(index)?);
        let on_left = index.checked_sub(2).and_then(role_at);
        on_left.or_else(|| role_at(index + 2))
    }

    fn is_position(&self, token: &Token<'_>) -> bool {
        self.role_of(token) == Some(Role::Position)
    }

    fn role_of(&self, token: &Token<'_>) -> Option<Role> {
        match token {
            Token::Variable(variable) => self.matches[variable.index()].role,
            Token::Word(_) | Token::Symbol(_) => None,
        }
    }
}
