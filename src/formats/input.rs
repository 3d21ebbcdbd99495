//! A file's content, as it is offered to each reader in turn.

use super::text;
use crate::diagnostic::{Diagnostic, Result};
use std::path::Path;

/// A file that has been read and, unless it is binary, decoded.
pub struct Input<'a> {
    /// Names the file in messages, and locates the files that belong beside it.
    pub path: &'a Path,
    body: Body,
}

/// Only one form is kept, since a trace may fill much of the memory.
enum Body {
    Text(String),
    Binary(Vec<u8>),
}

impl<'a> Input<'a> {
    pub fn new(path: &'a Path, bytes: Vec<u8>, warnings: &mut Vec<Diagnostic>) -> Result<Self> {
        let body = if text::is_binary(&bytes) {
            Body::Binary(bytes)
        } else {
            Body::Text(text::decode(bytes)?.report(warnings))
        };
        Ok(Self { path, body })
    }

    /// `None` for a binary file.
    pub fn text(&self) -> Option<&str> {
        match &self.body {
            Body::Text(text) => Some(text),
            Body::Binary(_) => None,
        }
    }

    /// A binary file as it stands, or a text file as UTF-8.
    pub fn bytes(&self) -> &[u8] {
        match &self.body {
            Body::Text(text) => text.as_bytes(),
            Body::Binary(bytes) => bytes,
        }
    }
}
