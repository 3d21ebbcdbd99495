//! Reading an event of OnTrack's CSP‖B models, such as `move.albert.AA.AB`.

use super::values::read_state;
use crate::binding::{Role, StateSet};
use crate::replay::frame::FaultKind;

/// No event needs more of its dotted fields than this to be told, and a value may have any number.
const FIELDS_READ: usize = 6;

/// An event, with the names in it as the trace writes them.
#[derive(Clone, Copy, Debug)]
pub enum Operation<'a> {
    /// A train enters the layout at a track, or moves to it.
    Move { train: &'a str, to: &'a str },
    /// A train leaves the layout.
    Exit { train: &'a str },
    /// A train reads the signal ahead of it.
    NextSignal { train: &'a str, aspect: StateSet },
    /// The signaller asks to set a route.
    Request { route: &'a str, granted: bool },
    /// The signaller asks to release a route.
    Release { route: &'a str, granted: bool },
    /// The model itself says that harm is done.
    Fault(FaultKind),
}

impl<'a> Operation<'a> {
    pub fn parse(event: &'a str) -> Option<Self> {
        let fields: Vec<_> = event.split('.').take(FIELDS_READ).collect();
        let (channel, arguments) = fields.split_first()?;

        let operation = match (channel.to_ascii_lowercase().as_str(), arguments) {
            ("enter", &[train, to, ..]) => Self::Move { train, to },
            ("move", &[train, _from, to, ..]) => Self::Move { train, to },
            ("exit", &[train, ..]) => Self::Exit { train },
            ("nextsignal", &[train, aspect]) => Self::NextSignal {
                train,
                aspect: read_state(Role::Aspect, aspect, None).unwrap_or(StateSet::ANY),
            },
            ("request", &[route, answer]) => Self::Request {
                route,
                granted: is_granted(answer)?,
            },
            ("release", &[route, answer]) => Self::Release {
                route,
                granted: is_granted(answer)?,
            },
            ("collision", _) => Self::Fault(FaultKind::Collision),
            ("derailment", _) => Self::Fault(FaultKind::Derailment),
            ("runthrough" | "run_through", _) => Self::Fault(FaultKind::RunThrough),
            _ => return None,
        };
        Some(operation)
    }
}

/// An answer has the words of a route's state: `yes`, `TRUE` or `granted`.
fn is_granted(answer: &str) -> Option<bool> {
    let states = read_state(Role::RouteSet, answer, None)?;
    Some(states == StateSet::ON)
}
