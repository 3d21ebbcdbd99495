//! From a sheet's cells to the rows of a table: finding the headings, and remembering where each cell was.

use super::header::{self, Field};
use crate::diagnostic::{Diagnostic, Errors, Result};
use crate::formats::text::is_unprintable;
use crate::limits;
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;
use std::ops::Range;

/// The headings must start within this many rows that are not empty.
pub const TITLE_ROWS: usize = 50;
/// Headings take up to this many rows.
pub const HEADING_ROWS: usize = 5;

/// The cells of a sheet that are not empty.
#[derive(Default)]
pub struct Grid {
    /// The sheet's name, where a file has several.
    sheet: Option<String>,
    rows: Vec<GridRow>,
    cells: usize,
    bytes: usize,
}

struct GridRow {
    number: usize,
    line: usize,
    /// By column, from 0.
    cells: Vec<(usize, String)>,
}

/// A control table as a file has it. Its names mean nothing until it is applied to a layout.
#[derive(Clone, Debug)]
pub struct TableFile {
    pub(super) file: String,
    pub(super) fields: Vec<Field>,
    pub(super) records: Vec<Record>,
}

/// The cells of one row that hold something.
#[derive(Clone, Debug)]
pub struct Record(pub Vec<Cell>);

/// A cell under a known heading.
#[derive(Clone, Debug)]
pub struct Cell {
    pub field: Field,
    pub text: String,
    /// How messages name it.
    pub place: String,
    pub line: usize,
}

impl Cell {
    /// Puts the cell's place on a message about it.
    pub fn locate(&self, mut diagnostic: Diagnostic) -> Diagnostic {
        diagnostic.message = format!("{}: {}", self.place, diagnostic.message);
        diagnostic.at_line(self.line)
    }

    pub fn error(&self, message: impl Into<String>, hint: impl Into<String>) -> Diagnostic {
        self.locate(Diagnostic::error(message).hint(hint))
    }
}

impl Record {
    pub fn cell(&self, field: Field) -> Option<&Cell> {
        self.0.iter().find(|cell| cell.field == field)
    }
}

impl TableFile {
    /// How many routes it names.
    pub fn route_count(&self) -> usize {
        let routes = self.records.iter().filter(|record| record.0.len() > 1);
        let names =
            routes.filter_map(|record| record.cell(Field::Id).or(record.cell(Field::Route)));
        names.map(|cell| &cell.text).collect::<FxHashSet<_>>().len()
    }
}

/// A cell's text without the space around it; `None` for a cell that says "nothing".
pub fn content(text: &str) -> Option<&str> {
    let text = text.trim_matches(|c: char| c.is_whitespace() || c == '\u{200b}');
    let is_rule = text.chars().all(|c| matches!(c, '-' | '–' | '—' | ':'));
    (!is_rule
        && !["none", "n/a", "nil"]
            .iter()
            .any(|word| text.eq_ignore_ascii_case(word)))
    .then_some(text)
}

impl Grid {
    pub fn new(sheet: Option<String>) -> Self {
        Self {
            sheet,
            ..Self::default()
        }
    }

    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    /// Adds a cell, in reading order. Rows count from 1, and `line` is the row's line in a text file.
    pub fn add(&mut self, (number, column): (usize, usize), line: usize, text: &str) -> Result<()> {
        let text = text.replace(|c| is_unprintable(c) && c != '\n', " ");
        let Some(text) = content(&text) else {
            return Ok(());
        };
        (self.cells, self.bytes) = (self.cells + 1, self.bytes + text.len());
        if self.cells > limits::TABLE_CELLS
            || column >= limits::TABLE_COLUMNS
            || self.bytes as u64 > limits::DOCUMENT_BYTES
        {
            let (cells, columns, size) = (
                limits::TABLE_CELLS,
                limits::TABLE_COLUMNS,
                limits::DOCUMENT_BYTES >> 20,
            );
            let message = format!(
                "the table is over the limit of {cells} cells, {columns} columns or {size} MiB of text"
            );
            return Err(Diagnostic::error(message)
                .at_line(line)
                .hint("keep only the control table on the sheet")
                .into());
        }
        match self.rows.last_mut().filter(|row| row.number == number) {
            Some(row) => row.cells.push((column, text.into())),
            None => self.rows.push(GridRow {
                number,
                line,
                cells: vec![(column, text.into())],
            }),
        }
        Ok(())
    }

    fn cell(&self, field: Field, row: &GridRow, column: usize, text: &str) -> Cell {
        let letters = std::iter::successors(Some(column), |column| (column / 26).checked_sub(1));
        let letters: Vec<_> = letters
            .map(|column| char::from(b'A' + (column % 26) as u8))
            .collect();
        let sheet = self
            .sheet
            .as_ref()
            .map(|sheet| format!(" of sheet \"{sheet}\""))
            .unwrap_or_default();
        let place = format!(
            "cell {}{}{sheet}",
            String::from_iter(letters.iter().rev()),
            row.number
        );
        Cell {
            field,
            text: text.into(),
            place,
            line: row.line,
        }
    }

    /// The first run of rows that reads as the headings of a control table.
    pub fn headings(&self) -> Option<Headings> {
        let is_headings = |row: &GridRow| {
            let headings = row
                .cells
                .iter()
                .filter(|(_, text)| header::is_heading(text))
                .count();
            headings * 2 > row.cells.len() || headings > 3
        };
        (0..self.rows.len().min(TITLE_ROWS)).find_map(|first| {
            let height = self.rows[first..]
                .iter()
                .take(HEADING_ROWS)
                .take_while(|row| is_headings(row))
                .count();
            // A first route could be called "R" or "Exit", so a further row must not spoil the headings.
            let readings =
                (1..=height).filter_map(|height| self.read_as_headings(first..first + height));
            readings.max_by_key(|headings| (headings.known(), headings.has(Field::To)))
        })
    }

    fn read_as_headings(&self, rows: Range<usize>) -> Option<Headings> {
        let mut texts: BTreeMap<usize, Vec<&str>> = BTreeMap::new();
        for (column, text) in self.rows[rows.clone()].iter().flat_map(|row| &row.cells) {
            texts.entry(*column).or_default().push(text);
        }
        let fields = header::fields(texts.values().map(|parts| parts.join(" ")));
        let telling = fields
            .iter()
            .flatten()
            .filter(|field| !matches!(field, Field::Route | Field::Remarks))
            .count();
        let columns = texts.into_keys().zip(fields).collect();
        Some(Headings { rows, columns })
            .filter(|headings| telling > 1 && headings.has(Field::Route))
    }

    /// The rows under the headings.
    pub fn table(
        &self,
        file: &str,
        headings: &Headings,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<TableFile> {
        let heading_rows = &self.rows[headings.rows.clone()];
        // A printed table repeats its headings on every page.
        let body = self.rows[headings.rows.end..]
            .iter()
            .filter(|row| heading_rows.iter().all(|h| h.cells != row.cells));
        let (mut records, mut unread) = (Vec::new(), BTreeMap::new());
        for row in body {
            let mut cells = Vec::new();
            for (column, text) in &row.cells {
                match headings.columns.get(column).copied().flatten() {
                    Some(Field::Remarks) => {}
                    Some(field) => cells.push(self.cell(field, row, *column, text)),
                    None => {
                        _ = unread
                            .entry(*column)
                            .or_insert_with(|| self.cell(Field::Remarks, row, *column, text))
                    }
                }
            }
            records.extend((!cells.is_empty()).then_some(Record(cells)));
        }
        self.check_columns(headings, unread, warnings)?;
        Ok(TableFile {
            file: file.into(),
            fields: headings.columns.values().flatten().copied().collect(),
            records,
        })
    }

    /// A column that is not understood might be a misspelling of one that is missing, or cells that slipped sideways.
    fn check_columns(
        &self,
        headings: &Headings,
        unread: BTreeMap<usize, Cell>,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<()> {
        let heading = |column: usize| {
            let rows = self.rows[headings.rows.clone()].iter().rev();
            rows.flat_map(|row| row.cells.iter().map(move |cell| (row, cell)))
                .find(|(_, cell)| cell.0 == column)
                .map(|(row, (_, text))| self.cell(Field::Remarks, row, column, text))
        };
        let mut errors = Vec::new();
        let mut seen = Vec::new();
        for (&column, field) in headings
            .columns
            .iter()
            .filter_map(|(column, field)| Some((column, (*field)?)))
        {
            if !field.is_list() && seen.contains(&field) {
                let hint = "rename or remove one of the two";
                errors.extend(heading(column).map(|cell| {
                    cell.error(format!("\"{}\" repeats an earlier column", cell.text), hint)
                }));
            }
            seen.push(field);
        }
        let complete = Field::STANDARD
            .iter()
            .all(|&field| headings.has(field) || field == Field::RoutesReverse);
        for (column, first) in unread {
            match heading(column) {
                None => errors.push(first.error(
                    format!("\"{}\" is under no heading", first.text),
                    "head the column \"Remarks\", or put quotes round a list that holds the file's separator",
                )),
                Some(cell) if complete => {
                    warnings
                        .push(cell.locate(Diagnostic::warning(format!("the column \"{}\" was not read", cell.text))));
                }
                Some(cell) => errors.push(cell.error(
                    format!("the heading \"{}\" is not understood", cell.text),
                    format!("use {}, or Remarks", header::HEADINGS.join(", ")),
                )),
            }
        }
        if errors.is_empty() {
            Ok(())
        } else {
            Err(Errors(errors))
        }
    }
}

/// Where a grid's headings are, and what they say.
pub struct Headings {
    rows: Range<usize>,
    columns: BTreeMap<usize, Option<Field>>,
}

impl Headings {
    fn has(&self, field: Field) -> bool {
        let stands_in = |other| {
            other == Field::Points && matches!(field, Field::PointsNormal | Field::PointsReverse)
        };
        self.columns
            .values()
            .flatten()
            .any(|&other| other == field || stands_in(other))
    }

    /// How many columns are understood.
    pub fn known(&self) -> usize {
        self.columns.values().flatten().count()
    }
}
