//! The control table as a spreadsheet: CSV and xlsx files, and the rows of the window's editor.

mod apply;
mod columns;
mod conditions;
mod csv;
mod edit;
mod grid;
mod header;
mod names;
mod path;
mod rows;
mod xlsx;

pub use apply::apply;
pub use columns::{ByColumn, TableColumn};
pub use csv::{read_csv, write_csv};
pub use edit::with_rows;
pub use grid::TableFile;
pub use header::HEADINGS;
pub use rows::{Row, is_derived, rows};
pub use xlsx::{read_xlsx, write_xlsx};
