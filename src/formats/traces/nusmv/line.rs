//! What one line of a log is.

use crate::trace::TraceKind;

/// The checker's answer for one property.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    True,
    False,
    InductionFails,
    Unknown,
}

/// The numbers in `-> State: 2.14 <-`.
#[derive(Clone, Copy)]
pub struct Label {
    pub trace: u32,
    pub state: u32,
}

pub enum Line<'a> {
    Blank,
    Assignment(&'a str, &'a str),
    State(Label),
    Input,
    LoopStart,
    /// A property with its verdict, or the first line of one that was wrapped.
    Property(&'a str),
    /// The checker announces a trace, and perhaps its kind.
    Heading(Option<TraceKind>),
    /// The checker takes back the trace before.
    Spurious,
    /// The checker's own output that belongs to no state.
    Checker,
    /// Anything else, such as a note.
    Other,
}

/// A line without its indentation and the prompts of an interactive session.
pub fn without_prompts(mut line: &str) -> &str {
    loop {
        line = line.trim_start();
        match ["NuSMV >", "nuXmv >"]
            .iter()
            .find_map(|prompt| line.strip_prefix(prompt))
        {
            Some(rest) => line = rest,
            None => return line,
        }
    }
}

pub fn classify(line: &str) -> Line<'_> {
    let line = line.trim_end();
    if line.is_empty() {
        return Line::Blank;
    }
    if let Some((name, value)) = assignment(line) {
        return Line::Assignment(name, value);
    }
    // Markdown may have made a heading, a list item or bold text of the line.
    let bare = line.trim_start_matches(['-', '>', '*', '#', '`', '_', ' ', '\t', '→', '–', '—']);
    if let Some(label) = bare.strip_prefix("State").and_then(label) {
        return Line::State(label);
    }
    if bare.strip_prefix("Input").and_then(label).is_some() {
        return Line::Input;
    }
    if bare.starts_with("Loop starts here") || bare.starts_with("loop starts here") {
        return Line::LoopStart;
    }
    if let Some(property) = property(bare).filter(|_| line.starts_with(['-', '–', '—'])) {
        return Line::Property(property);
    }
    if ["as demonstrated by", "Trace Description:", "Trace Type:"]
        .iter()
        .any(|start| bare.starts_with(start))
    {
        return Line::Heading(kind(bare));
    }
    if calls_spurious(line) {
        return Line::Spurious;
    }
    let own = [
        "This is NuSMV",
        "This is nuXmv",
        "AVAILABLE STATES",
        "no counterexample found",
        "no proof or counter",
    ];
    if own.iter().any(|start| bare.starts_with(start)) {
        Line::Checker
    } else {
        Line::Other
    }
}

/// The kind of trace that a description names, where it is not a counter-example.
pub fn kind(description: &str) -> Option<TraceKind> {
    let description = description.to_lowercase();
    let kinds = [
        ("failed induction", TraceKind::FailedInduction),
        ("spurious", TraceKind::Spurious),
        ("simulation", TraceKind::Simulation),
        ("execution trace", TraceKind::Simulation),
        ("type: execution", TraceKind::Simulation),
    ];
    kinds
        .into_iter()
        .find(|(word, _)| description.contains(word))
        .map(|(_, kind)| kind)
}

/// Splits `x < 2  is false` into the property and the verdict.
pub fn verdict(text: &str) -> Option<(&str, Verdict)> {
    let endings = [
        (" is true or false", Verdict::InductionFails),
        (" is false", Verdict::False),
        (" is true", Verdict::True),
        (" is unknown", Verdict::Unknown),
    ];
    let (at, verdict) = endings
        .into_iter()
        .find_map(|(ending, verdict)| Some((text.find(ending)?, verdict)))?;
    Some((text[..at].trim(), verdict))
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
            b'_' | b'.' | b'[' | b']' | b'$' | b'#' | b'-' | b'"' | b'\\' | 128..
        )
}

fn assignment(line: &str) -> Option<(&str, &str)> {
    let equals = memchr::memchr(b'=', line.as_bytes())?;
    let (name, rest) = (line[..equals].trim_end(), line[equals + 1..].trim_start());
    if !is_name(name) {
        return None;
    }
    // Only an array's value, such as `WRITE(a, 0, 1)`, has spaces, and those are in brackets.
    let mut depth = 0;
    let end = rest.bytes().position(|byte| {
        depth += i64::from(matches!(byte, b'(' | b'[' | b'{'))
            - i64::from(matches!(byte, b')' | b']' | b'}'));
        depth <= 0 && byte.is_ascii_whitespace()
    });
    let (value, after) = rest.split_at(end.unwrap_or(rest.len()));
    // A marked remark may follow the value; a sentence that only starts like an assignment is a note.
    let is_whole = after.is_empty()
        || after
            .trim_start()
            .starts_with(['-', '<', '/', '#', '%', '(', '*', '!', '←']);
    (is_whole && !value.is_empty() && !value.starts_with(['=', '>'])).then_some((name, value))
}

fn label(text: &str) -> Option<Label> {
    let (trace, rest) = text.trim_start_matches([':', ' ', '\t']).split_once('.')?;
    let (state, arrow) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
    let closed = arrow.trim_start().starts_with(['<', '←']);
    closed.then_some(Label {
        trace: trace.parse().ok()?,
        state: state.parse().ok()?,
    })
}

fn property(text: &str) -> Option<&str> {
    let logic = ["LTL ", "CTL ", "PSL ", "cannot prove the "]
        .iter()
        .find_map(|start| text.strip_prefix(start));
    ["specification ", "invariant "]
        .iter()
        .find_map(|start| logic.unwrap_or(text).strip_prefix(start))
}

fn calls_spurious(line: &str) -> bool {
    let line = line.to_lowercase();
    let denials = [
        "not spurious",
        "non-spurious",
        "non spurious",
        "no spurious",
        "n't spurious",
        "not a spurious",
    ];
    let questions = ["if ", "whether", "checking"];
    line.contains("spurious")
        && !denials
            .iter()
            .chain(&questions)
            .any(|words| line.contains(words))
}
