//! Evaluating a property that must hold in every state.
//!
//! NuSMV brackets every operand, thousands deep, so nothing here is recursive: the shunting-yard
//! algorithm puts the property in postfix order, and a stack evaluates that. The logic has three
//! values, with `None` for whatever rests on something that the trace does not state.

use super::history::VariableId;
use super::tokens::Token;
use super::values::truth;
use std::cmp::Ordering;

/// A condition on one state.
pub struct Invariant<'a> {
    postfix: Vec<Token<'a>>,
}

impl<'a> Invariant<'a> {
    /// The condition that a property asks of every state; `None` for any other kind of property.
    pub fn parse(tokens: &[Token<'a>]) -> Option<Self> {
        let mut postfix = to_postfix(tokens)?;

        match postfix[..] {
            // "Always p" is the invariant p.
            [.., Token::Symbol("G" | "AG")] => {
                postfix.pop();
            }
            // "Never p" is the invariant !p.
            [.., Token::Symbol("F" | "EF"), Token::Symbol("!")] => {
                postfix.remove(postfix.len() - 2);
            }
            _ => {}
        }

        if postfix.is_empty() || postfix.iter().any(Token::is_temporal) {
            return None;
        }
        Some(Self { postfix })
    }

    /// The operations that one evaluation takes.
    pub fn cost(&self) -> usize {
        self.postfix.len()
    }

    /// Whether it holds in the state that gives the variables these values.
    pub fn holds(&self, value_of: impl Fn(VariableId) -> Option<&'a str>) -> Option<bool> {
        let mut stack: Vec<Operand<'a>> = Vec::new();
        for &token in &self.postfix {
            let result = match token {
                Token::Variable(variable) => {
                    value_of(variable).map_or(Operand::Unknown, Operand::Stated)
                }
                Token::Word(word) => Operand::Written(word),
                Token::Symbol("!") => Operand::from_truth(not(stack.pop()?.truth())),
                Token::Symbol(operator) => {
                    let right = stack.pop()?;
                    let left = stack.pop()?;
                    Operand::from_truth(apply(operator, left, right))
                }
            };
            stack.push(result);
        }

        match stack[..] {
            [result] => result.truth(),
            _ => None,
        }
    }
}

/// The operators that are understood, from the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Implication,
    Equivalence,
    Disjunction,
    Conjunction,
    Temporal,
    Comparison,
    Negation,
}

impl Precedence {
    fn of(operator: &str) -> Option<Self> {
        match operator {
            "->" => Some(Self::Implication),
            "<->" => Some(Self::Equivalence),
            "|" | "xor" | "xnor" => Some(Self::Disjunction),
            "&" => Some(Self::Conjunction),
            "G" | "AG" | "F" | "EF" => Some(Self::Temporal),
            "=" | "!=" | "<" | ">" | "<=" | ">=" => Some(Self::Comparison),
            "!" => Some(Self::Negation),
            _ => None,
        }
    }

    /// Whether an operator that stands earlier is applied before this one.
    fn yields_to(self, earlier: Self) -> bool {
        match self {
            // A prefix has no left operand to wait for.
            Self::Temporal | Self::Negation => false,
            // Only `->` groups to the right.
            Self::Implication => earlier > self,
            _ => earlier >= self,
        }
    }
}

/// `None` for an operator that is not understood, or a bracket that closes nothing.
fn to_postfix<'a>(tokens: &[Token<'a>]) -> Option<Vec<Token<'a>>> {
    let mut postfix = Vec::new();
    // Opening brackets, and the operators whose right operand has not ended yet.
    let mut waiting = Vec::new();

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
                let precedence = Precedence::of(operator)?;
                let goes_first = |earlier: &mut &str| {
                    Precedence::of(earlier).is_some_and(|earlier| precedence.yields_to(earlier))
                };
                while let Some(earlier) = waiting.pop_if(goes_first) {
                    postfix.push(Token::Symbol(earlier));
                }
                waiting.push(operator);
            }
        }
    }

    postfix.extend(waiting.into_iter().rev().map(Token::Symbol));
    Some(postfix)
}

#[derive(Clone, Copy)]
enum Operand<'a> {
    Unknown,
    /// Stated by the trace, or worked out from what it states.
    Stated(&'a str),
    /// A word of the property: a constant, or a name that the trace does not list.
    Written(&'a str),
}

impl Operand<'_> {
    fn from_truth(holds: Option<bool>) -> Self {
        match holds {
            Some(true) => Self::Stated("TRUE"),
            Some(false) => Self::Stated("FALSE"),
            None => Self::Unknown,
        }
    }

    fn truth(self) -> Option<bool> {
        match self {
            Self::Stated(text) | Self::Written(text) => truth(text),
            Self::Unknown => None,
        }
    }
}

fn apply(operator: &str, left: Operand<'_>, right: Operand<'_>) -> Option<bool> {
    match operator {
        "|" => or(left.truth(), right.truth()),
        "&" => and(left.truth(), right.truth()),
        "->" => or(not(left.truth()), right.truth()),
        "<->" | "xnor" => Some(left.truth()? == right.truth()?),
        "xor" => Some(left.truth()? != right.truth()?),
        _ => compare(operator, left, right),
    }
}

fn not(holds: Option<bool>) -> Option<bool> {
    holds.map(|holds| !holds)
}

fn or(left: Option<bool>, right: Option<bool>) -> Option<bool> {
    match (left, right) {
        (Some(true), _) | (_, Some(true)) => Some(true),
        (Some(false), Some(false)) => Some(false),
        _ => None,
    }
}

fn and(left: Option<bool>, right: Option<bool>) -> Option<bool> {
    not(or(not(left), not(right)))
}

fn compare(operator: &str, left: Operand<'_>, right: Operand<'_>) -> Option<bool> {
    let (left, right) = match (left, right) {
        (Operand::Stated(left), Operand::Stated(right) | Operand::Written(right))
        | (Operand::Written(left), Operand::Stated(right)) => (left, right),
        // Of two written words, one is likely a variable that the trace leaves out.
        _ => return None,
    };

    match operator {
        "=" => are_equal(left, right),
        "!=" => not(are_equal(left, right)),
        "<" => integer_order(left, right).map(Ordering::is_lt),
        ">" => integer_order(left, right).map(Ordering::is_gt),
        "<=" => integer_order(left, right).map(Ordering::is_le),
        ">=" => integer_order(left, right).map(Ordering::is_ge),
        _ => None,
    }
}

fn integer_order(left: &str, right: &str) -> Option<Ordering> {
    let left: i64 = left.parse().ok()?;
    let right: i64 = right.parse().ok()?;
    Some(left.cmp(&right))
}

fn are_equal(left: &str, right: &str) -> Option<bool> {
    if let Some(order) = integer_order(left, right) {
        return Some(order.is_eq());
    }
    if let (Some(left), Some(right)) = (truth(left), truth(right)) {
        return Some(left == right);
    }
    if left == right {
        return Some(true);
    }

    // Machine words and reals have many spellings, so only symbols differ because their texts do.
    (is_symbolic(left) && is_symbolic(right)).then_some(false)
}

/// Whether a value is an enumeration's constant. nuXmv writes a fraction as `f'1/2`.
fn is_symbolic(value: &str) -> bool {
    value.starts_with(|c: char| c.is_alphabetic() || c == '_') && !value.contains('\'')
}
