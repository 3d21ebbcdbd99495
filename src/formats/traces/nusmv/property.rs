//! The checker's report on one property, as in `-- invariant x < 2  is false`.

use super::cursor::LineCursor;
use super::line::{self, LogLine};

/// Mail and Markdown wrap a long property over at most this many further lines.
const MOST_WRAPPED_LINES: usize = 2000;

const LONGEST_ENDING: &str = " is true or false";
/// The longest comes first, since it starts like another.
const ENDINGS: [(&str, LoggedVerdict); 4] = [
    (LONGEST_ENDING, LoggedVerdict::InductionFails),
    (" is false", LoggedVerdict::False),
    (" is true", LoggedVerdict::True),
    (" is unknown", LoggedVerdict::Unknown),
];

/// The checker's answer for one property.
#[derive(Clone, Copy)]
pub enum LoggedVerdict {
    True,
    False,
    InductionFails,
    Unknown,
}

pub struct LoggedProperty {
    pub text: String,
    pub verdict: LoggedVerdict,
}

/// Reads the property that begins with `start`, and leaves `lines` after its verdict. Where no
/// verdict follows, it gives `None` and leaves `lines` as they were.
pub fn read(start: &str, lines: &mut LineCursor) -> Option<LoggedProperty> {
    let mut text = start.to_owned();
    let mut ahead = lines.clone();
    let mut search_from = 0;

    while split_verdict(&text[search_from..]).is_none() {
        let next = ahead.next()?.trim();
        if !may_continue_a_property(next) || ahead.number - lines.number > MOST_WRAPPED_LINES {
            return None;
        }

        // Only the new line is searched, and enough before it to find a verdict that was wrapped.
        search_from = text.floor_char_boundary(text.len().saturating_sub(LONGEST_ENDING.len()));
        text.push(' ');
        text.push_str(next);
    }

    let (property, verdict) = split_verdict(&text)?;
    *lines = ahead;
    Some(LoggedProperty {
        text: property.to_owned(),
        verdict,
    })
}

/// A piece of a property may look like an assignment.
fn may_continue_a_property(text: &str) -> bool {
    matches!(
        line::classify(text),
        LogLine::Other | LogLine::Assignment { .. }
    )
}

/// Splits `x < 2  is false` into the property and the verdict.
fn split_verdict(text: &str) -> Option<(&str, LoggedVerdict)> {
    ENDINGS.into_iter().find_map(|(ending, verdict)| {
        let (property, _) = text.split_once(ending)?;
        Some((property.trim(), verdict))
    })
}
