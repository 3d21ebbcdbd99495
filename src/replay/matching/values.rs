//! What a variable's values mean in its role.

use super::vocabulary::{self, COMMAND, VETO};
use super::{ANY, BETWEEN, Kind, Lexicon, OFF, ON, Role, States};
use crate::interlocking::Request;
use crate::replay::FaultKind;
use crate::scheme::{Hand, Lie, Thing};
use crate::trace::truth;

/// The states that `value` leaves possible; `None` for a value that means nothing in this role.
pub fn read_state(role: Role, value: &str, hand: Option<Hand>) -> Option<States> {
    let kind = role
        .kind()
        .filter(|_| value.len() <= super::pattern::LONGEST)?;
    let lower = value.to_lowercase();
    let answer = match &*lower {
        "yes" | "on" => Some(true),
        "no" | "off" => Some(false),
        _ => truth(value),
    };
    match (role.flag(), answer) {
        (Some(flag), Some(true)) => return Some(flag),
        // No call to one lie is not a call to the other.
        (Some(flag), Some(false)) => {
            return Some(if role.is_command() { ANY } else { ANY & !flag });
        }
        _ if lower == "unknown" || (role.is_command() && super::is_nothing(value)) => {
            return Some(ANY);
        }
        _ => {}
    }
    let state = vocabulary::state_of_value(kind, &lower)
        .or_else(|| state_in_words(role, kind, value, hand))?;
    // A model that names its aspects need not tell caution from green in its lamps.
    Some(if kind == Kind::Signal && state != OFF {
        ON | BETWEEN
    } else {
        state
    })
}

/// Reads `setN`, `LOCKED_STRAIGHT`, `not_occupied` or `moving_to_reverse`.
fn state_in_words(role: Role, kind: Kind, value: &str, hand: Option<Hand>) -> Option<States> {
    let atoms = vocabulary::atoms(value);
    let words = || atoms.iter().map(|atom| &*atom.word);
    let states = words()
        .filter_map(|word| vocabulary::state(kind, word, hand))
        .fold(0, |all, state| all | state);
    let is_call = kind == Kind::Points
        && !role.is_command()
        && words().any(|word| word != "set" && COMMAND.has(word));
    match states {
        _ if kind == Kind::Points && states & BETWEEN != 0 => Some(BETWEEN),
        OFF | ON
            if matches!(kind, Kind::Circuit | Kind::Route) && words().next() == Some("not") =>
        {
            Some(states ^ (OFF | ON))
        }
        _ if is_call || words().any(|word| VETO.has(word)) => None,
        _ if kind != Kind::Points && words().any(|word| vocabulary::REQUEST.has(word)) => None,
        OFF | ON | BETWEEN => Some(states),
        _ => None,
    }
}

/// Reads the paper's `req_R`, `reqC_S`, `reqN_P` and `reqR_P`, or a route's name.
pub fn read_request(lexicon: &Lexicon, value: &str) -> Option<Request> {
    // The whole value may carry the model's prefix.
    let (verb, name) = value
        .find("req")
        .and_then(|at| value[at..].split_once('_'))
        .unwrap_or(("", value));
    let kind = match verb {
        "reqC" => Kind::Signal,
        "reqN" | "reqR" => Kind::Points,
        _ => Kind::Route,
    };
    match if verb.is_empty() {
        lexicon.find(kind, name)
    } else {
        lexicon.find_prefixed(kind, name)
    }? {
        Thing::Route(route) => Some(Request::SetRoute(route)),
        Thing::Signal(signal) => Some(Request::Cancel(signal)),
        Thing::Points(points) => Some(Request::MovePoints(
            points,
            if verb == "reqN" {
                Lie::Normal
            } else {
                Lie::Reverse
            },
        )),
        Thing::Circuit(_) => None,
    }
}

/// An event of OnTrack's CSP‖B models, with the names in it.
#[derive(Clone, Copy, Debug)]
pub enum Operation<'a> {
    /// A train enters at a track or moves to it; with none, it leaves.
    Move {
        train: &'a str,
        to: Option<&'a str>,
    },
    NextSignal {
        train: &'a str,
        aspect: States,
    },
    Request {
        route: &'a str,
        granted: bool,
    },
    Release {
        route: &'a str,
        granted: bool,
    },
    Fault(FaultKind),
}

impl<'a> Operation<'a> {
    pub fn parse(event: &'a str) -> Option<Self> {
        let parts: Vec<_> = event.split('.').take(6).collect();
        let granted =
            |answer: &str| read_state(Role::RouteSet, answer, None).map(|states| states == ON);
        Some(match (&*parts[0].to_ascii_lowercase(), &parts[1..]) {
            ("enter", &[train, to, ..]) | ("move", &[train, _, to, ..]) => Self::Move {
                train,
                to: Some(to),
            },
            ("exit", &[train, ..]) => Self::Move { train, to: None },
            ("nextsignal", &[train, aspect]) => Self::NextSignal {
                train,
                aspect: read_state(Role::Aspect, aspect, None).unwrap_or(ANY),
            },
            ("request", &[route, answer]) => Self::Request {
                route,
                granted: granted(answer)?,
            },
            ("release", &[route, answer]) => Self::Release {
                route,
                granted: granted(answer)?,
            },
            ("collision", _) => Self::Fault(FaultKind::Collision),
            ("derailment", _) => Self::Fault(FaultKind::Derailment),
            ("runthrough" | "run_through", _) => Self::Fault(FaultKind::RunThrough),
            _ => return None,
        })
    }
}
