//! What a variable's values mean in its role.

use super::lexicon::Lexicon;
use super::vocabulary::{self, COMMAND, NOT_THE_PRESENT, REQUEST, is_nothing};
use super::words::{LONGEST_NAME, cut_into_words};
use crate::binding::{Role, StateSet, ThingKind};
use crate::interlocking::Request;
use crate::scheme::{Hand, Lie, Scheme, Thing, UnitKind};
use crate::trace::truth;

/// The hand of a set of points, if the scheme gives it.
pub fn hand_of(scheme: &Scheme, thing: Thing) -> Option<Hand> {
    let Thing::Points(points) = thing else {
        return None;
    };
    match scheme.units[points].kind {
        UnitKind::Points { hand } => hand,
        _ => None,
    }
}

/// The states that `value` leaves possible; `None` for a value that means nothing in this role.
pub fn read_state(role: Role, value: &str, hand: Option<Hand>) -> Option<StateSet> {
    let kind = role.kind()?;
    if value.len() > LONGEST_NAME {
        return None;
    }

    let lower_case = value.to_lowercase();
    let answer = match lower_case.as_str() {
        "yes" | "on" => Some(true),
        "no" | "off" => Some(false),
        _ => truth(value),
    };
    if let Some(states) = answer.and_then(|answer| states_of_answer(role, answer)) {
        return Some(states);
    }
    if lower_case == "unknown" || (role.is_command() && is_nothing(value)) {
        return Some(StateSet::ANY);
    }

    let state = vocabulary::state_of_whole_value(kind, &lower_case)
        .or_else(|| state_in_words(role, value, hand))?;

    // A model that names its aspects need not tell caution from green in its lamps.
    if kind == ThingKind::Signal && state != StateSet::OFF {
        return Some(StateSet::ON.union(StateSet::BETWEEN));
    }
    Some(state)
}

/// The states that a Boolean leaves possible; `None` in a role that a Boolean cannot play.
fn states_of_answer(role: Role, answer: bool) -> Option<StateSet> {
    let state = role.state_if_true()?;

    if answer {
        Some(state)
    } else if role.is_command() {
        // No call to one lie is not a call to the other.
        Some(StateSet::ANY)
    } else {
        Some(StateSet::ANY.without(state))
    }
}

/// Reads `setN`, `LOCKED_STRAIGHT`, `not_occupied` or `moving_to_reverse`.
fn state_in_words(role: Role, value: &str, hand: Option<Hand>) -> Option<StateSet> {
    let kind = role.kind()?;
    let words = cut_into_words(value);
    let words: Vec<_> = words.iter().map(|word| word.text.as_str()).collect();
    let named = vocabulary::states_of_words(kind, &words, hand);

    // Points that are on their way to a lie do not have it yet.
    if kind == ThingKind::Points && named.contains(StateSet::BETWEEN) {
        return Some(StateSet::BETWEEN);
    }
    if !matches!(named, StateSet::OFF | StateSet::ON | StateSet::BETWEEN) {
        return None;
    }

    // Only where there are two states does denying one give the other.
    let has_two_states = matches!(kind, ThingKind::Circuit | ThingKind::Route);
    if has_two_states && words.first() == Some(&"not") {
        return Some(StateSet::OFF_OR_ON.without(named));
    }

    let misleads = |word: &&str| NOT_THE_PRESENT.has(word) || only_asks(role, word);
    if words.iter().any(misleads) {
        return None;
    }
    Some(named)
}

/// Whether a word makes a value a wish, as in `go_reverse`, where the role calls for a fact.
fn only_asks(role: Role, word: &str) -> bool {
    match role.kind() {
        // The 2007 paper's `setN` and `setR` are lies.
        Some(ThingKind::Points) => !role.is_command() && word != "set" && COMMAND.has(word),
        _ => REQUEST.has(word),
    }
}

/// Reads the 2007 paper's `req_R`, `reqC_S`, `reqN_P` and `reqR_P`, or a route's name.
pub fn read_request(lexicon: &Lexicon, value: &str) -> Option<Request> {
    // The whole value may carry the model's prefix.
    let verb_and_name = value.find("req").and_then(|at| value[at..].split_once('_'));
    let Some((verb, name)) = verb_and_name else {
        return match lexicon.find(ThingKind::Route, value)? {
            Thing::Route(route) => Some(Request::SetRoute(route)),
            _ => None,
        };
    };

    let kind = match verb {
        "reqC" => ThingKind::Signal,
        "reqN" | "reqR" => ThingKind::Points,
        _ => ThingKind::Route,
    };
    match lexicon.find_after_any_prefix(kind, name)? {
        Thing::Route(route) => Some(Request::SetRoute(route)),
        Thing::Signal(signal) => Some(Request::Cancel(signal)),
        Thing::Points(points) if verb == "reqN" => Some(Request::MovePoints(points, Lie::Normal)),
        Thing::Points(points) => Some(Request::MovePoints(points, Lie::Reverse)),
        Thing::Circuit(_) => None,
    }
}
