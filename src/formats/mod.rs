//! Bytes to schemes and traces, and back. The only place that knows encodings or XML.

pub mod binding;
#[cfg(any(test, fuzzing))]
pub mod exercise;
pub mod files;
mod input;
pub mod layouts;
pub mod review;
pub mod tables;
pub mod text;
pub mod traces;
pub mod xml;

pub use layouts::SchemeFormat;

use crate::binding::Binding;
use crate::diagnostic::{Diagnostic, Result, Warned};
use crate::scheme::Scheme;
use crate::trace::TraceFile;
use input::Input;
use std::path::Path;

/// What a file holds, told from its content.
#[derive(Debug)]
pub enum Content {
    Scheme(Box<Scheme>, SchemeFormat),
    Traces(TraceFile),
    Binding(Binding),
    Table(tables::TableFile),
    Review(Box<review::Review>),
}

/// Reads any file that Trackside knows.
pub fn open(path: &Path) -> Result<Warned<Content>> {
    read(path, files::read(path)?)
}

/// Reads a file's bytes. `path` names it in messages and locates files that belong beside it.
pub fn read(path: &Path, bytes: Vec<u8>) -> Result<Warned<Content>> {
    let mut warnings = Vec::new();
    let value =
        recognise(path, bytes, &mut warnings).map_err(|errors| errors.in_file(path.display()))?;
    Ok(Warned { value, warnings }.in_file(path.display()))
}

fn recognise(path: &Path, bytes: Vec<u8>, warnings: &mut Vec<Diagnostic>) -> Result<Content> {
    let file = path.display().to_string();
    let input = Input::new(path, bytes, warnings)?;
    if let Some((scheme, format)) = layouts::read(&input, warnings)? {
        return Ok(Content::Scheme(Box::new(scheme), format));
    }
    let Some(text) = input.text() else {
        let table = tables::read_xlsx(&file, input.bytes(), warnings)?;
        return Ok(Content::Table(
            table.ok_or_else(|| text::not_text(input.bytes()))?,
        ));
    };
    if text.trim().is_empty() {
        return Err(Diagnostic::error("the file is empty")
            .hint("check that whatever wrote it has finished")
            .into());
    }
    if review::is_review(text) {
        return review::read(text).map(Box::new).map(Content::Review);
    }
    if binding::is_binding(text) {
        return binding::read(text).map(Content::Binding);
    }
    if let Some(file) = traces::read(path, text, warnings)? {
        return Ok(Content::Traces(file));
    }
    if let Some(table) = tables::read_csv(&file, text, warnings)? {
        return Ok(Content::Table(table));
    }
    let error = Diagnostic::error("this is not a kind of file that Trackside reads").at_line(1);
    Err(error
        .hint("open a track layout, a model checker's trace or a control table")
        .into())
}
