//! Frames and control table to a finding.

mod acts;
mod cause;
mod finding;
mod foreign;
mod paper;
mod prose;

pub use cause::first_refused_step;
pub use finding::{Finding, Prose, Span};
pub use paper::without_scheme;

use crate::replay::Replay;

/// What a trace means on its scheme. It names a cause only where the trace and the table establish one.
pub fn interpret(replay: &Replay) -> Finding {
    let has_table = !replay.scheme().routes.is_empty();
    let check = replay
        .check()
        .filter(|_| replay.trace().kind.is_counterexample());
    if let Some(check) = check.filter(|_| has_table) {
        return cause::interpret(replay, check);
    }
    let mut finding = foreign::interpret(replay);
    finding
        .caveats
        .extend(check.map(|_| "The scheme has no control table, so no cause is named.".to_owned()));
    finding
}

/// Interprets a trace, and marks its first unsafe act among the replay's events.
pub fn annotate(replay: &mut Replay) -> Finding {
    let finding = interpret(replay);
    if let Some(step) = finding.act {
        // The row's first sentence is the act.
        let row = finding.what_happened.to_string();
        let act = row
            .split(". ")
            .next()
            .unwrap_or_default()
            .trim_end_matches('.');
        replay.mark_unsafe_act(
            step,
            format!("first unsafe act: {act}"),
            finding.things.clone(),
        );
    }
    finding
}
