//! What one line of a log is. Logs get pasted into mail and Markdown, so the checker's punctuation
//! is not relied on.

use crate::trace::TraceKind;

const PROMPTS: [&str; 2] = ["NuSMV >", "nuXmv >"];
/// The checker's `--`, and what word processors make of it.
const DASHES: [char; 3] = ['-', '–', '—'];
/// The checker's arrows and dashes, and Markdown's marks for headings, lists, code and emphasis.
const DECORATIONS: [char; 11] = ['-', '>', '*', '#', '`', '_', ' ', '\t', '→', '–', '—'];
/// What a remark after a value may start with, as in `x = 1  <-- here`.
const REMARK_STARTS: [char; 9] = ['-', '<', '/', '#', '%', '(', '*', '!', '←'];

const LOOP_STARTS: [&str; 2] = ["Loop starts here", "loop starts here"];
const TRACE_HEADINGS: [&str; 3] = ["as demonstrated by", "Trace Description:", "Trace Type:"];
const CHECKER_MESSAGES: [&str; 5] = [
    "This is NuSMV",
    "This is nuXmv",
    "AVAILABLE STATES",
    "no counterexample found",
    "no proof or counter",
];

pub enum LogLine<'a> {
    Blank,
    Assignment {
        name: &'a str,
        value: &'a str,
    },
    /// The heading of a state.
    State(StateLabel),
    /// The heading of the inputs that lead to the next state.
    Input,
    LoopStart,
    /// A property with its verdict, or the first line of one that was wrapped.
    Property(&'a str),
    /// The checker announces a trace, and perhaps its kind.
    TraceHeading(Option<TraceKind>),
    /// The checker takes back the trace before.
    Spurious,
    /// The checker's own output that belongs to no state.
    CheckerMessage,
    /// Anything else: a note, or a line of an XML trace or a table.
    Other,
}

/// The numbers in `-> State: 2.14 <-`.
#[derive(Clone, Copy)]
pub struct StateLabel {
    pub trace: u32,
    pub state: u32,
}

/// A line without its indentation and the prompts of an interactive session.
pub fn without_prompts(line: &str) -> &str {
    let mut line = line.trim_start();
    while let Some(rest) = strip_any_prefix(line, &PROMPTS) {
        line = rest.trim_start();
    }
    line
}

/// What a line is, once it is [`without_prompts`]. The commonest kinds are tried first.
pub fn classify(line: &str) -> LogLine<'_> {
    let line = line.trim_end();
    if line.is_empty() {
        return LogLine::Blank;
    }
    if let Some((name, value)) = assignment(line) {
        return LogLine::Assignment { name, value };
    }

    let bare = line.trim_start_matches(DECORATIONS);
    if let Some(label) = bare.strip_prefix("State").and_then(state_label) {
        LogLine::State(label)
    } else if bare.strip_prefix("Input").and_then(state_label).is_some() {
        LogLine::Input
    } else if starts_with_any(bare, &LOOP_STARTS) {
        LogLine::LoopStart
    } else if line.starts_with(DASHES)
        && let Some(property) = property_start(bare)
    {
        LogLine::Property(property)
    } else if starts_with_any(bare, &TRACE_HEADINGS) {
        LogLine::TraceHeading(described_kind(bare))
    } else if calls_spurious(line) {
        LogLine::Spurious
    } else if starts_with_any(bare, &CHECKER_MESSAGES) {
        LogLine::CheckerMessage
    } else {
        LogLine::Other
    }
}

/// The kind of trace that a description names, where it is not a counter-example.
pub fn described_kind(description: &str) -> Option<TraceKind> {
    const KINDS: [(&str, TraceKind); 5] = [
        ("failed induction", TraceKind::FailedInduction),
        ("spurious", TraceKind::Spurious),
        ("simulation", TraceKind::Simulation),
        ("execution trace", TraceKind::Simulation),
        ("type: execution", TraceKind::Simulation),
    ];

    let description = description.to_lowercase();
    KINDS
        .into_iter()
        .find(|(words, _)| description.contains(words))
        .map(|(_, kind)| kind)
}

/// Whether this could be the whole or the start of a variable's name.
pub fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_alphabetic() || matches!(c, '_' | '"'))
        && text.bytes().all(is_name_byte)
}

fn is_name_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric()
        || matches!(
            byte,
            b'_' | b'.' | b'[' | b']' | b'$' | b'#' | b'-' | b'"' | b'\\'
        )
        || !byte.is_ascii()
}

/// The name and the value in `name = value`.
fn assignment(line: &str) -> Option<(&str, &str)> {
    let equals = memchr::memchr(b'=', line.as_bytes())?;
    let name = line[..equals].trim_end();
    if !is_name(name) {
        return None;
    }

    let rest = line[equals + 1..].trim_start();
    let (value, after) = rest.split_at(value_length(rest));

    // `==` and `=>` are operators, and a sentence that only starts like an assignment is a note.
    let is_value = !value.is_empty() && !value.starts_with(['=', '>']);
    let ends_there = after.is_empty() || after.trim_start().starts_with(REMARK_STARTS);
    (is_value && ends_there).then_some((name, value))
}

/// Only an array's value, such as `WRITE(a, 0, 1)`, has spaces, and those are in brackets.
fn value_length(text: &str) -> usize {
    let mut depth: i64 = 0;

    for (index, byte) in text.bytes().enumerate() {
        match byte {
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth -= 1,
            _ if depth <= 0 && byte.is_ascii_whitespace() => return index,
            _ => {}
        }
    }
    text.len()
}

/// Reads `: 2.14 <-`. Without the arrow, the number might have been cut short.
fn state_label(text: &str) -> Option<StateLabel> {
    let (trace, rest) = text.trim_start_matches([':', ' ', '\t']).split_once('.')?;
    let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
    let (state, arrow) = rest.split_at(digits);
    if !arrow.trim_start().starts_with(['<', '←']) {
        return None;
    }

    Some(StateLabel {
        trace: trace.parse().ok()?,
        state: state.parse().ok()?,
    })
}

/// What follows the words that introduce a property, such as "LTL specification".
fn property_start(text: &str) -> Option<&str> {
    const QUALIFIERS: [&str; 4] = ["LTL ", "CTL ", "PSL ", "cannot prove the "];
    const NOUNS: [&str; 2] = ["specification ", "invariant "];

    let unqualified = strip_any_prefix(text, &QUALIFIERS).unwrap_or(text);
    strip_any_prefix(unqualified, &NOUNS)
}

/// Whether a sentence says "spurious", and neither denies nor asks it.
fn calls_spurious(line: &str) -> bool {
    const DENIALS: [&str; 6] = [
        "not spurious",
        "non-spurious",
        "non spurious",
        "no spurious",
        "n't spurious",
        "not a spurious",
    ];
    const QUESTIONS: [&str; 3] = ["if ", "whether", "checking"];

    let line = line.to_lowercase();
    let has_any = |phrases: &[&str]| phrases.iter().any(|phrase| line.contains(phrase));
    line.contains("spurious") && !has_any(&DENIALS) && !has_any(&QUESTIONS)
}

fn strip_any_prefix<'a>(text: &'a str, prefixes: &[&str]) -> Option<&'a str> {
    prefixes.iter().find_map(|prefix| text.strip_prefix(prefix))
}

fn starts_with_any(text: &str, prefixes: &[&str]) -> bool {
    strip_any_prefix(text, prefixes).is_some()
}
