//! `--table FILE` and `--generate`, for every subcommand that reads a layout.

use super::console::Console;
use crate::diagnostic::{Diagnostic, Result};
use crate::formats::{self, Content, table};
use crate::scheme::Scheme;
use crate::verify;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct TableOption {
    /// A control table (CSV or xlsx) to use in place of the layout's own routes
    #[arg(long, value_name = "FILE")]
    table: Option<PathBuf>,
    /// Use routes and a control table generated from the layout's signals
    #[arg(long, conflicts_with = "table")]
    generate: bool,
}

impl TableOption {
    pub fn path(&self) -> Option<&Path> {
        self.table.as_deref()
    }

    /// Reads a layout, with the table's routes if one was given.
    pub fn scheme(&self, layout: &Path, console: &mut Console) -> Result<Scheme> {
        let scheme = console.scheme(layout)?;
        self.apply(scheme, console).map_err(|errors| errors.in_file(layout.display()))
    }

    /// Gives a scheme the table that was asked for, with its derived parts worked out.
    pub fn apply(&self, scheme: Scheme, console: &mut Console) -> Result<Scheme> {
        if self.generate {
            return Ok(console.accept(verify::generate(&scheme)?));
        }
        let Some(path) = self.path() else { return Ok(verify::complete(&scheme)) };
        let not_a_table = || {
            let hint = format!("give a CSV or xlsx file with the columns {}", table::HEADINGS.join(", "));
            Diagnostic::error("this is not a control table").in_file(path.display()).hint(hint)
        };
        match console.accept(formats::open(path)?) {
            Content::Table(file) => Ok(verify::complete(&console.accept(table::apply(&file, &scheme)?))),
            _ => Err(not_a_table().into()),
        }
    }
}
