//! The events of OnTrack's CSP‖B models, in their dotted form: a channel and then its values, as in
//! `move.albert.AA.AB`.

use crate::diagnostic::Diagnostic;
use crate::trace::TraceKind;

/// The events that work the railway, as a hint shows them.
const FORMS: [&str; 6] = [
    "enter.TRAIN.TRACK",
    "exit.TRAIN.TRACK",
    "move.TRAIN.FROM.TO",
    "nextSignal.TRAIN.ASPECT",
    "request.ROUTE.yes|no",
    "release.ROUTE.yes|no",
];
/// What may stand for "yes|no".
const ANSWERS: [&str; 4] = ["yes", "no", "true", "false"];
const FAULTS: [&str; 3] = ["collision", "derailment", "runthrough"];

/// A message quotes this many characters of an event.
const QUOTED_LENGTH: usize = 80;

/// Whether an event is one of those that work the railway, complete or not.
pub fn is_known(event: &str) -> bool {
    form_of(event).is_some()
}

/// Whether an event announces a collision, a derailment or a run-through.
pub fn is_fault(event: &str) -> bool {
    FAULTS
        .iter()
        .any(|fault| fault.eq_ignore_ascii_case(channel(event)))
}

/// The kind of a trace that was of `kind` before this event. These traces name no property, so
/// only a fault makes a counter-example of a recorded run.
pub fn kind_after(kind: TraceKind, event: &str) -> TraceKind {
    if is_fault(event) {
        TraceKind::Counterexample
    } else {
        kind
    }
}

/// Refuses a known event that lacks some of its values.
pub fn check_is_complete(event: &str) -> Result<(), Diagnostic> {
    let Some(form) = form_of(event) else {
        return Ok(());
    };

    let parts = event.split('.').filter(|part| !part.is_empty());
    let has_every_part = parts.count() >= form.split('.').count();
    let lacks_answer = form.ends_with("yes|no") && !ends_in_answer(event);
    if has_every_part && !lacks_answer {
        return Ok(());
    }

    let quoted: String = event.chars().take(QUOTED_LENGTH).collect();
    let message = format!("the event {quoted} is incomplete or cut off");
    Err(Diagnostic::error(message).hint(format!("its form is {form}")))
}

fn ends_in_answer(event: &str) -> bool {
    let last_part = event.rsplit('.').next().unwrap_or_default();
    ANSWERS
        .iter()
        .any(|answer| answer.eq_ignore_ascii_case(last_part))
}

fn form_of(event: &str) -> Option<&'static str> {
    // A bare "move" or "exit" is only a word.
    let (event_channel, _) = event.split_once('.')?;
    FORMS
        .into_iter()
        .find(|form| channel(form).eq_ignore_ascii_case(event_channel))
}

fn channel(event: &str) -> &str {
    event.split_once('.').map_or(event, |(channel, _)| channel)
}
