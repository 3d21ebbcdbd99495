//! Version 1 of the review file, which differs only in naming each case by a line of text.

use super::case_id::CaseId;
use super::stored::{Review, StoredFilter, StoredInput, StoredNote, StoredView};
use serde::Deserialize;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct ReviewV1 {
    #[serde(rename = "trackside-review")]
    _version: i64,
    checked: bool,
    case: Option<String>,
    check: Option<String>,
    binding: Option<String>,
    view: StoredView,
    filter: Option<StoredFilter>,
    inputs: Vec<StoredInput>,
    notes: Vec<NoteV1>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct NoteV1 {
    case: String,
    step: usize,
    text: String,
}

impl From<ReviewV1> for Review {
    fn from(old: ReviewV1) -> Self {
        Self {
            version: 2,
            checked: old.checked,
            case: old.case.map(case_id),
            check: old.check,
            binding: old.binding,
            view: old.view,
            filter: old.filter,
            inputs: old.inputs,
            notes: old.notes.into_iter().map(StoredNote::from).collect(),
        }
    }
}

impl From<NoteV1> for StoredNote {
    fn from(old: NoteV1) -> Self {
        Self {
            case: case_id(old.case),
            step: old.step,
            text: old.text,
        }
    }
}

/// A key is `trace N`, or else a fault's sentence, which cannot be read without the scheme.
fn case_id(key: String) -> CaseId {
    match key.strip_prefix("trace ").map(str::parse) {
        Some(Ok(number)) => CaseId::Trace(number),
        _ => CaseId::Sentence(key),
    }
}
