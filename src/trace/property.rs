//! A trace's property: what it names, and in which state it fails.

use super::{Trace, VariableId, truth};

/// Where a property fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    At(usize),
    /// On the run as a whole, as a property about the future does.
    Run,
    /// It holds in every state given, so the states that break it are missing.
    NotShown,
}

/// A word or symbol of a property.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token<'a> {
    Variable(VariableId),
    /// A constant, or a name that the trace does not list.
    Word(&'a str),
    Symbol(&'a str),
}

const TEMPORAL: [&str; 25] = [
    "G", "F", "X", "U", "V", "Y", "Z", "H", "O", "S", "T", "A", "E", "AG", "AF", "AX", "EG", "EF",
    "EX", "BU", "ABG", "ABF", "EBG", "EBF", "next",
];

impl Trace {
    /// The property's words and symbols; none if there is no property.
    pub fn property_tokens(&self) -> Vec<Token<'_>> {
        let property = self.property.as_deref().unwrap_or_default();
        // NuSMV ends a property of a module with `IN` and the module's instance.
        let (mut rest, scope) = property.rsplit_once(" IN ").unwrap_or((property, ""));
        let mut tokens = Vec::new();
        loop {
            rest = rest.trim_start();
            let Some(first) = rest.chars().next() else {
                return tokens;
            };
            let is_word = first.is_alphanumeric() || first == '_';
            let length = if is_word {
                let end = rest
                    .find(|c: char| !(c.is_alphanumeric() || "_.[]$#-".contains(c)))
                    .unwrap_or(rest.len());
                end - usize::from(rest[..end].ends_with('-') && rest[end..].starts_with('>'))
            } else {
                let long = ["<->", "->", "!=", "<=", ">="]
                    .into_iter()
                    .find(|symbol| rest.starts_with(symbol));
                long.map_or(first.len_utf8(), str::len)
            };
            let (text, after) = rest.split_at(length);
            let scoped = || {
                (1..200)
                    .contains(&scope.len())
                    .then(|| self.variable(&format!("{scope}.{text}")))?
            };
            let is_operator = |word| word == "xor" || word == "xnor" || TEMPORAL.contains(&word);
            tokens.push(
                match is_word.then(|| scoped().or_else(|| self.variable(text))) {
                    Some(Some(variable)) => Token::Variable(variable),
                    Some(None) if !is_operator(text) => Token::Word(text),
                    _ => Token::Symbol(text),
                },
            );
            rest = after;
        }
    }

    /// Where the property fails. An invariant is evaluated; where it cannot be, it fails where a checker stops.
    pub fn failure(&self) -> Failure {
        /// Operations that a search through the states may cost.
        const BUDGET: usize = 20_000_000;
        let tokens = self.property_tokens();
        let last = self.len() - 1;
        let at_end = if self.loop_starts.is_empty() {
            Failure::At(last)
        } else {
            Failure::Run
        };
        let Some(invariant) = invariant(&tokens) else {
            let mut temporal = tokens.iter().filter(|token| is_temporal(token));
            let is_always = matches!(temporal.next(), None | Some(Token::Symbol("G" | "AG")));
            return if is_always && temporal.next().is_none() {
                at_end
            } else {
                Failure::Run
            };
        };
        let holds = |step| evaluate(&invariant, |variable| self.value(variable, step));
        if (at_end != Failure::Run && holds(last) != Some(true))
            || invariant.len() * self.len() > BUDGET
        {
            return at_end;
        }
        let mut failure = Failure::NotShown;
        for step in 0..self.len() {
            match holds(step) {
                Some(false) => return Failure::At(step),
                Some(true) => {}
                None if at_end == Failure::Run => failure = at_end,
                None => {}
            }
        }
        failure
    }
}

fn is_temporal(token: &Token<'_>) -> bool {
    matches!(token, Token::Symbol(symbol) if TEMPORAL.contains(symbol))
}

/// How tightly an operator binds, and whether it comes before its one operand.
fn binding(symbol: &str) -> Option<(u8, bool)> {
    Some(match symbol {
        "!" => (7, true),
        "=" | "!=" | "<" | ">" | "<=" | ">=" => (6, false),
        "G" | "AG" | "F" | "EF" => (5, true),
        "&" => (4, false),
        "|" | "xor" | "xnor" => (3, false),
        "<->" => (2, false),
        "->" => (1, false),
        _ => return None,
    })
}

/// The condition that must hold in every state, in postfix order; `None` for any other kind of property.
///
/// NuSMV brackets every operand, thousands deep, so nothing here is recursive.
fn invariant<'a>(tokens: &[Token<'a>]) -> Option<Vec<Token<'a>>> {
    let (mut postfix, mut waiting) = (Vec::new(), Vec::new());
    for &token in tokens {
        match token {
            Token::Variable(_) | Token::Word(_) => postfix.push(token),
            Token::Symbol("(") => waiting.push("("),
            Token::Symbol(")") => loop {
                match waiting.pop()? {
                    "(" => break,
                    operator => postfix.push(Token::Symbol(operator)),
                }
            },
            Token::Symbol(operator) => {
                let (strength, is_prefix) = binding(operator)?;
                // Only `->` groups to the right.
                let least = strength + u8::from(operator == "->");
                let goes_first = |earlier: &mut &str| {
                    !is_prefix && binding(earlier).is_some_and(|(s, _)| s >= least)
                };
                postfix
                    .extend(std::iter::from_fn(|| waiting.pop_if(goes_first)).map(Token::Symbol));
                waiting.push(operator);
            }
        }
    }
    postfix.extend(waiting.into_iter().rev().map(Token::Symbol));
    match postfix[..] {
        [.., Token::Symbol("G" | "AG")] => drop(postfix.pop()),
        [.., Token::Symbol("F" | "EF"), Token::Symbol("!")] => {
            drop(postfix.remove(postfix.len() - 2))
        }
        _ => {}
    }
    (!postfix.is_empty() && !postfix.iter().any(is_temporal)).then_some(postfix)
}

#[derive(Clone, Copy)]
enum Value<'a> {
    Unknown,
    Stated(&'a str),
    /// As written in the property.
    Word(&'a str),
}

impl Value<'_> {
    fn truth(self) -> Option<bool> {
        let (Self::Stated(text) | Self::Word(text)) = self else {
            return None;
        };
        truth(text)
    }
}

/// `None` where the answer rests on something that the trace does not state.
fn evaluate<'a>(
    postfix: &[Token<'a>],
    value: impl Fn(VariableId) -> Option<&'a str>,
) -> Option<bool> {
    let mut stack = Vec::new();
    for &token in postfix {
        let result = match token {
            Token::Variable(variable) => value(variable).map_or(Value::Unknown, Value::Stated),
            Token::Word(word) => Value::Word(word),
            Token::Symbol(operator) => {
                let right: Value<'_> = stack.pop()?;
                let holds = if operator == "!" {
                    right.truth().map(|holds| !holds)
                } else {
                    apply(operator, stack.pop()?, right)
                };
                holds.map_or(Value::Unknown, |holds| {
                    Value::Stated(if holds { "TRUE" } else { "FALSE" })
                })
            }
        };
        stack.push(result);
    }
    stack.pop().filter(|_| stack.is_empty())?.truth()
}

fn apply(operator: &str, left: Value<'_>, right: Value<'_>) -> Option<bool> {
    let either = |a: Option<bool>, b: Option<bool>| {
        if a == Some(true) || b == Some(true) {
            Some(true)
        } else {
            a.and(b)
        }
    };
    let not = |value: Value<'_>| value.truth().map(|holds| !holds);
    match operator {
        "|" => either(left.truth(), right.truth()),
        "&" => either(not(left), not(right)).map(|fails| !fails),
        "->" => either(not(left), right.truth()),
        "<->" | "xnor" => Some(left.truth()? == right.truth()?),
        "xor" => Some(left.truth()? != right.truth()?),
        _ => compare(operator, left, right),
    }
}

fn compare(operator: &str, left: Value<'_>, right: Value<'_>) -> Option<bool> {
    let ((Value::Stated(a), Value::Stated(b) | Value::Word(b))
    | (Value::Word(a), Value::Stated(b))) = (left, right)
    else {
        return None;
    };
    let is_symbol = |text: &str| {
        text.starts_with(|c: char| c.is_alphabetic() || c == '_') && !text.contains('\'')
    };
    let order = match (a.parse::<i64>(), b.parse::<i64>(), truth(a).zip(truth(b))) {
        (Ok(a), Ok(b), _) => a.cmp(&b),
        _ if !matches!(operator, "=" | "!=") => return None,
        (_, _, Some((a, b))) => a.cmp(&b),
        // Words and reals have many spellings.
        _ if a == b || (is_symbol(a) && is_symbol(b)) => a.cmp(b),
        _ => return None,
    };
    Some(match operator {
        "=" => order.is_eq(),
        "!=" => order.is_ne(),
        "<" => order.is_lt(),
        ">" => order.is_gt(),
        "<=" => order.is_le(),
        _ => order.is_ge(),
    })
}
