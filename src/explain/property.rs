//! Words about somebody's own property, which need no scheme.

use super::prose::Prose;
use crate::trace::{Failure, Token, Trace, VariableId};

/// How many names a row lists.
pub const NAMES_LISTED: usize = 12;
/// How many changes a row lists.
pub const CHANGES_LISTED: usize = 6;
/// How much of a property is shown. A generated one may run to pages.
const CHARACTERS_SHOWN: usize = 600;

pub const NO_CHANGE: &str = "Nothing that it names changes.";

/// The variables in the property, in its order and as often as it has them.
pub fn variables(trace: &Trace) -> Vec<VariableId> {
    let variable = |token| match token {
        Token::Variable(variable) => Some(variable),
        _ => None,
    };
    let tokens = trace.property_tokens();
    tokens.into_iter().filter_map(variable).collect()
}

pub fn as_written(trace: &Trace) -> Prose {
    let property = trace.property.as_deref().unwrap_or("None is stated.");
    match property.char_indices().nth(CHARACTERS_SHOWN) {
        Some((end, _)) => Prose::plain(&format!("{} …", &property[..end])),
        None => Prose::plain(property),
    }
}

/// What the trace establishes about its property.
pub fn result(trace: &Trace) -> Prose {
    if let Some(why) = trace.kind.caveat() {
        let kind = trace.kind.describe();
        return Prose::plain(&format!("This is a {kind}, not a counter-example: {why}."));
    }
    if trace.property.is_none() {
        return Prose::plain("The trace states no property.");
    }

    let text = match (trace.failure(), trace.loop_starts.first()) {
        (Failure::At(step), _) => format!("The property is false at step {}.", step + 1),
        (Failure::Run, Some(start)) => {
            let start = start + 1;
            format!("The property fails on this run, which loops from step {start}.")
        }
        (Failure::Run, None) => "The property fails on this run as a whole.".into(),
        (Failure::NotShown, _) => {
            "The property holds in every state given, so the trace may be cut off.".into()
        }
    };
    Prose::plain(&text)
}
