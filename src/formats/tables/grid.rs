//! The cells of one sheet, in any format, before anything is known of what they mean.

use super::record::{CellPlace, cell_content};
use crate::diagnostic::{Diagnostic, Result};
use crate::formats::text::is_unprintable;
use crate::limits;

/// The cells of a sheet that are not empty.
#[derive(Default)]
pub struct SheetGrid {
    /// The sheet's name, where a file has several.
    sheet_name: Option<String>,
    rows: Vec<GridRow>,
    cell_count: usize,
    text_bytes: usize,
}

/// A row with something in it.
pub struct GridRow {
    position: RowPosition,
    pub cells: Vec<GridCell>,
}

/// Where a row is in its file.
#[derive(Clone, Copy)]
pub struct RowPosition {
    /// As a spreadsheet shows it, from 1.
    pub number: usize,
    /// Its line in a text file, or else 0.
    pub line: usize,
}

#[derive(PartialEq)]
pub struct GridCell {
    /// From 0.
    pub column: usize,
    pub text: String,
}

impl SheetGrid {
    pub fn new(sheet_name: Option<String>) -> Self {
        Self {
            sheet_name,
            ..Self::default()
        }
    }

    pub fn rows(&self) -> &[GridRow] {
        &self.rows
    }

    /// Adds a cell, unless it is empty. Cells must come in reading order.
    pub fn add(&mut self, position: RowPosition, column: usize, text: &str) -> Result<()> {
        let printable = text.replace(|c| is_unprintable(c) && c != '\n', " ");
        let Some(text) = cell_content(&printable) else {
            return Ok(());
        };

        self.cell_count += 1;
        self.text_bytes += text.len();
        if self.cell_count > limits::TABLE_CELLS
            || column >= limits::TABLE_COLUMNS
            || self.text_bytes as u64 > limits::DOCUMENT_BYTES
        {
            return Err(sheet_over_limit().at_line(position.line).into());
        }

        let cell = GridCell {
            column,
            text: text.into(),
        };
        match self.rows.last_mut() {
            Some(row) if row.position.number == position.number => row.cells.push(cell),
            _ => self.rows.push(GridRow {
                position,
                cells: vec![cell],
            }),
        }
        Ok(())
    }

    /// A cell's place as a spreadsheet's user knows it, such as "cell G4".
    pub fn place(&self, row: &GridRow, column: usize) -> CellPlace {
        let mut name = format!("cell {}{}", column_letters(column), row.position.number);
        if let Some(sheet) = &self.sheet_name {
            name += &format!(" of sheet \"{sheet}\"");
        }

        CellPlace {
            name,
            line: row.position.line,
        }
    }
}

fn sheet_over_limit() -> Diagnostic {
    let message = format!(
        "the table is over the limit of {} cells, {} columns or {} MiB of text",
        limits::TABLE_CELLS,
        limits::TABLE_COLUMNS,
        limits::DOCUMENT_BYTES >> 20,
    );
    Diagnostic::error(message).hint("keep only the control table on the sheet")
}

/// A to Z for the columns from 0, then AA, AB and so on.
fn column_letters(column: usize) -> String {
    const ALPHABET: usize = 26;

    let mut letters = match column / ALPHABET {
        0 => String::new(),
        rounds => column_letters(rounds - 1),
    };
    letters.push(char::from(b'A' + (column % ALPHABET) as u8));
    letters
}
