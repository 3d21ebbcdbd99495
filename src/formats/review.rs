//! The review file: which inputs were open, how they were being looked at, and the notes. See `docs/reviews.md`.

use crate::diagnostic::{Diagnostic, Result};
use serde::{Deserialize, Serialize};

/// The key that marks a review and holds its version.
const MARK: &str = "trackside-review";
const VERSION: i64 = 1;

/// What an input file is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum InputRole {
    Layout,
    Table,
    Traces,
    Binding,
}

/// A review as its file states it. Steps count from 1.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct Review {
    trackside_review: i64,
    /// Whether the table's own check is run again on opening.
    pub checked: bool,
    /// The case on show.
    pub case: Option<String>,
    /// The kind of check, where the user overrode it.
    pub check: Option<String>,
    /// The text of a binding file.
    pub binding: Option<String>,
    pub view: StoredView,
    pub filter: Option<StoredFilter>,
    pub inputs: Vec<StoredInput>,
    pub notes: Vec<StoredNote>,
}

/// Where the reviewer was looking.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct StoredView {
    pub step: usize,
    pub automatic_plan: bool,
    /// The plan's centre x and y and its scale; absent when it fits the window.
    pub camera: Option<[f64; 3]>,
    /// Frames on each side of the key event; absent for all of the filter's key frames.
    pub frames_around: Option<usize>,
    pub selection: Vec<String>,
}

/// The key-frame filter.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct StoredFilter {
    pub kinds: Vec<String>,
    pub things: Vec<String>,
}

/// One input file.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StoredInput {
    pub role: InputRole,
    /// From the review's folder, with forward slashes.
    pub path: String,
    /// Whether `path` names a bundled example instead.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub example: bool,
    pub sha256: String,
}

/// One note.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StoredNote {
    pub case: String,
    pub step: usize,
    pub text: String,
}

/// Whether a text has a review's mark near its start.
pub fn is_review(text: &str) -> bool {
    text.lines().take(50).any(|line| {
        line.trim_start()
            .strip_prefix(MARK)
            .is_some_and(|rest| rest.trim_start().starts_with('='))
    })
}

pub fn read(text: &str) -> Result<Review> {
    if text.len() > crate::limits::REVIEW_BYTES {
        let message = format!(
            "the review is over the limit of {} MiB",
            crate::limits::REVIEW_BYTES >> 20
        );
        return Err(Diagnostic::error(message)
            .hint("split its notes over several reviews")
            .into());
    }
    let malformed = |error: toml::de::Error| {
        let line = error.span().map_or(0, |span| {
            memchr::memchr_iter(b'\n', &text.as_bytes()[..span.start.min(text.len())]).count() + 1
        });
        Diagnostic::error(format!("malformed review: {}", error.message()))
            .at_line(line)
            .hint("mend this line, or save the review again")
    };
    // The version first: a newer file's other keys would only confuse the message.
    let version = text
        .parse::<toml::Table>()
        .map_err(malformed)?
        .get(MARK)
        .and_then(toml::Value::as_integer);
    if version != Some(VERSION) {
        let error = Diagnostic::error(format!(
            "this Trackside reads only reviews that start with {MARK} = {VERSION}"
        ));
        return Err(error
            .at_line(1)
            .hint("open it with a newer Trackside")
            .into());
    }
    Ok(toml::from_str(text).map_err(malformed)?)
}

pub fn write(review: Review) -> String {
    toml::to_string(&Review {
        trackside_review: VERSION,
        ..review
    })
    .expect("a review has only plain values")
}

impl Review {
    /// A review of these inputs, with nothing else to say yet.
    pub fn of(inputs: Vec<StoredInput>) -> Self {
        Self {
            inputs,
            ..Self::default()
        }
    }
}
