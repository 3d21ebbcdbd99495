//! Cutting a trace's property into words and symbols.

use super::Trace;
use super::history::VariableId;

/// NuSMV's temporal operators: those of LTL, past and future, and of CTL, plain and bounded.
const TEMPORAL: [&str; 25] = [
    "G", "F", "X", "U", "V", "Y", "Z", "H", "O", "S", "T", "A", "E", "AG", "AF", "AX", "EG", "EF",
    "EX", "BU", "ABG", "ABF", "EBG", "EBF", "next",
];

/// The symbols of more than one character.
const LONG_SYMBOLS: [&str; 5] = ["<->", "->", "!=", "<=", ">="];

/// What a NuSMV name may hold besides letters and digits, with the dots and indices of a path.
const NAME_PUNCTUATION: &str = "_.[]$#-";

/// In bytes. A module's path is copied for every word of the property, so it must be short.
const LONGEST_SCOPE: usize = 199;

/// A word or symbol of a property.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token<'a> {
    Variable(VariableId),
    /// A constant, or a name that the trace does not list.
    Word(&'a str),
    /// An operator or a bracket.
    Symbol(&'a str),
}

impl Token<'_> {
    pub(super) fn is_temporal(&self) -> bool {
        matches!(self, Self::Symbol(symbol) if TEMPORAL.contains(symbol))
    }
}

impl Trace {
    /// The property's words and symbols; none if there is no property.
    pub fn property_tokens(&self) -> Vec<Token<'_>> {
        let property = self.property.as_deref().unwrap_or_default();
        // NuSMV ends a property of a module with `IN` and the module's instance.
        let (formula, scope) = property.rsplit_once(" IN ").unwrap_or((property, ""));

        let mut tokens = Vec::new();
        let mut rest = formula.trim_start();
        while let Some(first) = rest.chars().next() {
            let after = if first.is_alphanumeric() || first == '_' {
                let (word, after) = rest.split_at(word_length(rest));
                tokens.push(self.word_token(word, scope));
                after
            } else {
                let long = LONG_SYMBOLS.into_iter().find(|it| rest.starts_with(it));
                let (symbol, after) = rest.split_at(long.map_or(first.len_utf8(), str::len));
                tokens.push(Token::Symbol(symbol));
                after
            };
            rest = after.trim_start();
        }
        tokens
    }

    /// A variable comes first, since a model may well call one `S` or `T`.
    fn word_token<'a>(&self, word: &'a str, scope: &str) -> Token<'a> {
        if let Some(variable) = self.variable_in_scope(word, scope) {
            Token::Variable(variable)
        } else if word == "xor" || word == "xnor" || TEMPORAL.contains(&word) {
            Token::Symbol(word)
        } else {
            Token::Word(word)
        }
    }

    /// The module instance's own variable of this name, or else the global one.
    fn variable_in_scope(&self, name: &str, scope: &str) -> Option<VariableId> {
        if (1..=LONGEST_SCOPE).contains(&scope.len())
            && let Some(own) = self.variable(&format!("{scope}.{name}"))
        {
            return Some(own);
        }
        self.variable(name)
    }
}

/// The length in bytes of the word that starts a text.
fn word_length(text: &str) -> usize {
    let is_in_word = |c: char| c.is_alphanumeric() || NAME_PUNCTUATION.contains(c);
    let end = text.find(|c| !is_in_word(c)).unwrap_or(text.len());

    // The hyphen in `a->b` belongs to the arrow.
    let takes_from_arrow = text[..end].ends_with('-') && text[end..].starts_with('>');
    if takes_from_arrow { end - 1 } else { end }
}
