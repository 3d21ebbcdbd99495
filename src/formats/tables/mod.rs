//! The control table as a spreadsheet: CSV and xlsx files, and the rows of the window's editor.
//!
//! A format's reader puts a file's cells in a `SheetGrid`. From there all go the same way: the
//! headings are found, the rows under them become a [`TableFile`], and [`apply`] looks up its
//! names in a layout.

mod apply;
mod body;
mod columns;
mod conditions;
mod csv;
mod edit;
mod field;
mod grid;
mod heading_words;
mod headings;
mod names;
mod path;
mod record;
mod route_records;
mod rows;
mod sheet;
mod xlsx;

pub use apply::apply;
pub use columns::{ByColumn, TableColumn};
pub use csv::write_csv;
pub use edit::with_rows;
pub use record::TableFile;
pub use rows::{Row, is_derived, rows};
pub use xlsx::write_xlsx;

use super::input::Input;
use crate::diagnostic::{Diagnostic, Result};

/// Reads one format, adding to the warnings. It gives `None` for a file in any other.
type TableReader = fn(&Input, &mut Vec<Diagnostic>) -> Result<Option<TableFile>>;

/// Every table format, in the order that they are tried.
const READERS: &[TableReader] = &[xlsx::read, csv::read];

/// Reads a control table; `None` for a file that is in none of the formats.
pub fn read(input: &Input, warnings: &mut Vec<Diagnostic>) -> Result<Option<TableFile>> {
    for reader in READERS {
        if let Some(table) = reader(input, warnings)? {
            return Ok(Some(table));
        }
    }
    Ok(None)
}
