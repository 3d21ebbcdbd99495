//! A list of OnTrack's events as text, in any of the notations of CSP and B. Each event is one
//! state, whose one variable holds it.

use super::collected::Collected;
use super::events;
use crate::diagnostic::{Diagnostic, Result};
use crate::formats::input::Input;
use crate::trace::{TraceBuilder, TraceKind};

const EVENT_VARIABLE: &str = "event";
/// The first event must be within this many lines.
const LINES_SEARCHED: usize = 200;
const REMARK_STARTS: [&str; 3] = ["--", "#", "//"];
/// What stands between and around events, besides white space.
const SEPARATORS: &str = ",;<>⟨⟩〈〉[]→`\"";
/// What ProB and FDR list among the events, though the railway does nothing.
const SILENT_EVENTS: [&str; 6] = [
    "tau",
    "τ",
    "start_cspm_MAIN",
    "SETUP_CONSTANTS",
    "INITIALISATION",
    "STOP",
];

/// Reads a list of events; `None` for a file that does not start like one.
pub fn read(input: &Input, warnings: &mut Vec<Diagnostic>) -> Result<Option<Collected>> {
    let Some(text) = input.text() else {
        return Ok(None);
    };
    let Some(first_line) = line_of_first_event(text) else {
        return Ok(None);
    };

    let mut collected = Collected::default();
    let mut builder = TraceBuilder::default();
    let mut kind = TraceKind::Recording;
    let mut first_mixed_line = None;

    for (number, line) in (1..).zip(text.lines()) {
        let line = in_dotted_form(line);

        if is_note(&line) {
            if first_mixed_line.is_none() && has_known_event(&line) {
                first_mixed_line = Some(number);
            }
        } else if number >= first_line {
            for event in words(&line) {
                events::check_is_complete(event).map_err(|error| error.at_line(number))?;
                kind = events::kind_after(kind, event);

                builder.next_step();
                builder.set(EVENT_VARIABLE, event);
                collected.check_limits(&builder, number)?;
            }
        }
    }

    if let Some(line) = first_mixed_line {
        warnings.push(mixed_line_warning(line));
    }
    collected.push(builder, first_line).kind = kind;
    Ok(Some(collected))
}

fn line_of_first_event(text: &str) -> Option<usize> {
    let index = text.lines().take(LINES_SEARCHED).position(|line| {
        let line = in_dotted_form(line);
        !is_note(&line) && has_known_event(&line)
    })?;
    Some(index + 1)
}

fn mixed_line_warning(line: usize) -> Diagnostic {
    Diagnostic::warning("a line that mixes events with other words was taken as a note")
        .at_line(line)
        .hint("start a remark with -- to keep the events before it")
}

/// Whether a line has any word that is no event.
fn is_note(line: &str) -> bool {
    // A model may have channels of its own, which are told from words by their inner dots.
    let is_event = |word: &str| {
        events::is_fault(word) || events::is_known(word) || word.trim_matches('.').contains('.')
    };
    !words(line).all(is_event)
}

fn has_known_event(line: &str) -> bool {
    words(line).any(events::is_known)
}

/// The words of a line, without silent events or the numbers and bullets of a list.
fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(is_separator)
        .filter(|word| word.contains(char::is_alphabetic) && !SILENT_EVENTS.contains(word))
}

fn is_separator(c: char) -> bool {
    c.is_whitespace() || SEPARATORS.contains(c)
}

/// A line without its remark or label, and with `request(R1) --> yes` or `request!R1!yes` written
/// as `request.R1.yes`.
fn in_dotted_form(line: &str) -> String {
    // B's arrow to a result goes first, or it would be taken for the start of a remark.
    let around_arrows: Vec<_> = line.split("-->").map(str::trim).collect();
    let line = around_arrows.join(".");

    let events = without_label(without_remark(&line));
    with_dots_between_values(&events.replace("->", " "))
}

fn without_remark(mut line: &str) -> &str {
    for start in REMARK_STARTS {
        if let Some((before, _)) = line.split_once(start) {
            line = before;
        }
    }
    line
}

/// Takes off the "Trace:" or "12:" before a line's events.
fn without_label(line: &str) -> &str {
    line.split_once(':').map_or(line, |(_, events)| events)
}

/// Writes B's call `move(t, A, B)` and CSP's `move!t!A!B` as `move.t.A.B`. The brackets of a name
/// stay, so `request(5(1M))` and `request!5(1M)` both give `request.5(1M)`.
fn with_dots_between_values(line: &str) -> String {
    let mut dotted = String::with_capacity(line.len());
    let mut brackets = OpenBrackets::default();

    for c in line.chars() {
        brackets.pass(c);

        let OpenBrackets { depth, in_call, .. } = brackets;
        match c {
            '!' | '?' => dotted.push('.'),
            '(' | ',' if in_call && depth == 1 => dotted.push('.'),
            ')' if in_call && depth == 0 => {}
            ' ' if in_call && depth > 0 => {}
            _ => dotted.push(c),
        }
    }
    dotted
}

/// The round brackets that are open at some point of a line.
#[derive(Clone, Copy, Default)]
struct OpenBrackets {
    depth: usize,
    /// Whether the latest outermost pair holds a call's arguments, and is not part of a name.
    in_call: bool,
    word_has_dots: bool,
}

impl OpenBrackets {
    fn pass(&mut self, c: char) {
        match c {
            '(' => {
                // In an event that has dots already, brackets belong to a name such as 5(1M).
                if self.depth == 0 {
                    self.in_call = !self.word_has_dots;
                }
                self.depth += 1;
            }
            ')' => self.depth = self.depth.saturating_sub(1),
            '.' | '!' | '?' => self.word_has_dots = true,
            _ if is_separator(c) => self.word_has_dots = false,
            _ => {}
        }
    }
}
