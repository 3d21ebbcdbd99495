//! A report's content, before it is set as pages, HTML or Markdown.

use crate::case::Case;
use crate::replay::Step;
use crate::scene::Ink;

/// A piece of a report.
pub enum Block<'a> {
    Title(String),
    /// Starts a chapter, on a new page.
    Heading(String),
    Subheading(String),
    Paragraph(Cell),
    Table(Table),
    /// All of the plan, with no state, under a heading of its own.
    Layout,
    /// The plan at a step.
    Frame(&'a Case, Step),
    Multiples(&'a Case, Vec<Step>),
}

/// Text in one colour.
#[derive(Clone, Debug)]
pub struct Cell {
    pub text: String,
    pub ink: Ink,
    /// What the control table lacks here; shown boxed, after the text.
    pub missing: Option<String>,
}

impl Cell {
    pub fn new(text: impl ToString, ink: Ink) -> Self {
        Self {
            text: text.to_string(),
            ink,
            missing: None,
        }
    }

    pub fn plain(text: impl ToString) -> Self {
        Self::new(text, Ink::Text)
    }

    pub fn muted(text: impl ToString) -> Self {
        Self::new(text, Ink::Muted)
    }
}

/// Rows under headings.
pub struct Table {
    /// Each heading with its column's share of the width. Empty headings are not shown.
    pub columns: Vec<(&'static str, f64)>,
    pub rows: Vec<Vec<Cell>>,
}

impl Table {
    pub fn has_headings(&self) -> bool {
        self.columns.iter().any(|(heading, _)| !heading.is_empty())
    }
}

/// The words that mark a gap, which must also read without colour.
pub fn gap_words(missing: &str) -> String {
    format!("missing: {missing}")
}
