//! The events of OnTrack's CSP‖B models, as text. Each event is one state, whose one variable holds it.

use super::Collected;
use crate::diagnostic::{Diagnostic, Result};
use crate::trace::{TraceBuilder, TraceKind};

const FORMS: [&str; 6] = [
    "enter.TRAIN.TRACK",
    "exit.TRAIN.TRACK",
    "move.TRAIN.FROM.TO",
    "nextSignal.TRAIN.ASPECT",
    "request.ROUTE.yes|no",
    "release.ROUTE.yes|no",
];
const FAULTS: [&str; 3] = ["collision", "derailment", "runthrough"];
/// What ProB and FDR list among the events, though the railway does nothing.
const SILENT: [&str; 6] = [
    "tau",
    "τ",
    "start_cspm_MAIN",
    "SETUP_CONSTANTS",
    "INITIALISATION",
    "STOP",
];

/// Reads a list of events; `None` for text that does not start like one.
pub fn read(text: &str, warnings: &mut Vec<Diagnostic>) -> Result<Option<Collected>> {
    /// How many lines of notes may come before the first event.
    const PREAMBLE: usize = 200;
    let is_start = |line| {
        events(&dotted(line)).is_some_and(|mut events| events.any(|event| form(event).is_some()))
    };
    let Some(start) = text.lines().take(PREAMBLE).position(is_start) else {
        return Ok(None);
    };
    let (mut collected, mut builder) = (Collected::default(), TraceBuilder::default());
    let (mut has_fault, mut skipped) = (false, None);
    for (number, line) in (1..).zip(text.lines()) {
        let line = dotted(line);
        let Some(events) = events(&line) else {
            skipped = skipped.or(words(&line)
                .any(|word| word.contains('.') && form(word).is_some())
                .then_some(number));
            continue;
        };
        for event in events.filter(|event| number > start || form(event).is_some()) {
            check(event).map_err(|error| error.at_line(number))?;
            has_fault |= is_fault(event);
            builder.next_step();
            builder.set("event", event);
            collected.check(&builder, number)?;
        }
    }
    warnings.extend(skipped.map(|line| {
        let warning =
            Diagnostic::warning("a line that mixes events with other words was taken as a note")
                .at_line(line);
        warning.hint("start a remark with -- to keep the events before it")
    }));
    collected.push(builder, start + 1).kind = if has_fault {
        TraceKind::Counterexample
    } else {
        TraceKind::Recording
    };
    Ok(Some(collected))
}

/// A line without its remark or label, and with `request(R1) --> yes` or `request!R1!yes` as `request.R1.yes`.
fn dotted(line: &str) -> String {
    let line = if line.contains("-->") {
        line.split("-->")
            .map(str::trim)
            .collect::<Vec<_>>()
            .join(".")
    } else {
        line.into()
    };
    let line = ["--", "#", "//"]
        .iter()
        .fold(&*line, |line, mark| line.split(mark).next().unwrap_or(line));
    let line = line.split_once(':').map_or(line, |(_, events)| events);
    // In a dotted event, brackets belong to a name such as 5(1M).
    let (mut depth, mut is_dotted, mut is_call) = (0_usize, false, false);
    let convert = |c: char| {
        is_call = if c == '(' && depth == 0 {
            !is_dotted
        } else {
            is_call
        };
        depth = (depth + usize::from(c == '(')).saturating_sub(usize::from(c == ')'));
        is_dotted = matches!(c, '.' | '!' | '?') || (is_dotted && !is_separator(c));
        match c {
            '!' | '?' => Some('.'),
            '(' | ',' if is_call && depth == 1 => Some('.'),
            ')' if is_call && depth == 0 => None,
            ' ' if is_call && depth > 0 => None,
            _ => Some(c),
        }
    };
    line.replace("->", " ")
        .chars()
        .filter_map(convert)
        .collect()
}

fn is_separator(c: char) -> bool {
    c.is_whitespace() || ",;<>⟨⟩〈〉[]→`\"".contains(c)
}

/// The words of a line, without the numbers and bullets of a list.
fn words(line: &str) -> impl Iterator<Item = &str> + Clone {
    line.split(is_separator)
        .filter(|word| word.contains(char::is_alphabetic) && !SILENT.contains(word))
}

/// The events on a line; `None` for a note.
fn events(line: &str) -> Option<impl Iterator<Item = &str>> {
    let is_event =
        |word: &str| is_fault(word) || form(word).is_some() || word.trim_matches('.').contains('.');
    words(line).all(is_event).then(|| words(line))
}

fn channel(event: &str) -> &str {
    event.split('.').next().unwrap_or(event)
}

/// Whether an event announces a collision, a derailment or a run-through.
pub fn is_fault(event: &str) -> bool {
    FAULTS
        .iter()
        .any(|fault| fault.eq_ignore_ascii_case(channel(event)))
}

fn form(event: &str) -> Option<&'static str> {
    FORMS
        .into_iter()
        .find(|form| event.contains('.') && channel(form).eq_ignore_ascii_case(channel(event)))
}

fn check(event: &str) -> Result<(), Diagnostic> {
    let Some(form) = form(event) else {
        return Ok(());
    };
    let parts = event.split('.').filter(|part| !part.is_empty()).count();
    let answer = event.rsplit('.').next().unwrap_or_default().to_lowercase();
    let is_answered =
        !form.ends_with("yes|no") || ["yes", "no", "true", "false"].contains(&&*answer);
    if parts >= form.split('.').count() && is_answered {
        return Ok(());
    }
    let shown: String = event.chars().take(80).collect();
    Err(
        Diagnostic::error(format!("the event {shown} is incomplete or cut off"))
            .hint(format!("its form is {form}")),
    )
}
