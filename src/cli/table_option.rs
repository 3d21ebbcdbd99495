//! `--table FILE` and `--generate`, for every subcommand that reads a layout.

use super::console::Console;
use crate::case::Note;
use crate::diagnostic::{Diagnostic, Result};
use crate::formats::{self, Content, tables};
use crate::progress::Progress;
use crate::project::{InputRole, Project, Watch};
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
        self.apply(scheme, console)
            .map_err(|errors| errors.in_file(layout.display()))
    }

    /// Opens files into a project, with the table that was asked for. Also gives a review's notes.
    pub fn project(
        &self,
        mut project: Project,
        mut paths: Vec<PathBuf>,
        console: &mut Console,
    ) -> Result<(Project, Vec<Note>)> {
        paths.extend(self.table.clone());
        let opened = project.open(&paths, &Watch::blind(&Progress::default()))?;
        if let Some(path) = self
            .path()
            .filter(|_| !project.sources.contains_key(&InputRole::Table))
        {
            return Err(not_a_table(path).into());
        }
        console.report(&Vec::from_iter(
            project
                .sources
                .values()
                .flat_map(|source| source.warnings.clone()),
        ));
        let remarks = opened
            .remarks
            .into_iter()
            .filter(|remark| project.problems().all(|known| known != remark));
        console.report(&Vec::from_iter(
            remarks.filter(|_| project.railway.is_some()),
        ));
        if self.generate {
            console.report(&project.generate()?);
        }
        Ok((
            project,
            opened
                .review
                .map(|(_, view)| view.notes)
                .unwrap_or_default(),
        ))
    }

    /// Gives a scheme the table that was asked for, with its derived parts worked out.
    pub fn apply(&self, scheme: Scheme, console: &mut Console) -> Result<Scheme> {
        if self.generate {
            return Ok(console.accept(verify::generate(&scheme)?));
        }
        let Some(path) = self.path() else {
            return Ok(verify::complete(&scheme));
        };
        match console.accept(formats::open(path)?) {
            Content::Table(file) => Ok(verify::complete(
                &console.accept(tables::apply(&file, &scheme)?),
            )),
            _ => Err(not_a_table(path).into()),
        }
    }
}

fn not_a_table(path: &Path) -> Diagnostic {
    let hint = format!(
        "give a CSV or xlsx file with the columns {}",
        tables::HEADINGS.join(", ")
    );
    Diagnostic::error("this is not a control table")
        .in_file(path.display())
        .hint(hint)
}
