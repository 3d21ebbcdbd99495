//! `trackside convert`

use super::Outcome;
use super::console::Console;
use super::table_option::TableOption;
use crate::diagnostic::{Diagnostic, Result};
use crate::formats::{self, Content, SchemeFormat, files, native, table};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Convert {
    /// A layout in any format that Trackside reads
    input: PathBuf,
    #[command(flatten)]
    table: TableOption,
    /// The file to write: .xml for a scheme, .csv or .xlsx for its control table
    #[arg(short, long)]
    output: PathBuf,
}

/// What `convert` can write.
#[derive(Clone, Copy, PartialEq)]
enum Target {
    Scheme,
    Csv,
    Xlsx,
}

impl Target {
    const ENDINGS: [(&str, Self); 3] = [("xml", Self::Scheme), ("csv", Self::Csv), ("xlsx", Self::Xlsx)];

    fn of(path: &Path) -> Result<Self, Diagnostic> {
        let ending = path.extension().unwrap_or_default();
        let found = Self::ENDINGS.into_iter().find(|(known, _)| ending.eq_ignore_ascii_case(known));
        found.map(|(_, target)| target).ok_or_else(|| {
            let known = Self::ENDINGS.map(|(ending, _)| format!(".{ending}")).join(", ");
            let error = Diagnostic::error("the name's ending is not a format that convert writes");
            error.in_file(path.display()).hint(format!("end it in one of {known}"))
        })
    }
}

impl Convert {
    pub fn run(self, console: &mut Console) -> Result<Outcome> {
        let target = Target::of(&self.output)?;
        let Content::Scheme(scheme, format) = console.accept(formats::open(&self.input)?) else {
            let error = Diagnostic::error("this is not a track layout").in_file(self.input.display());
            return Err(error.hint("give the layout first, and a control table after --table").into());
        };
        self.protect_inputs((format, target) == (SchemeFormat::Native, Target::Scheme))?;
        let scheme = self.table.apply(*scheme, console)?;
        if target != Target::Scheme && scheme.routes.is_empty() {
            let warning = Diagnostic::warning("the layout has no routes, so the table has only its headings");
            console.report(&[warning.in_file(self.input.display())]);
        }
        let bytes = match target {
            Target::Scheme => native::write(&scheme).into_bytes(),
            Target::Csv => table::write_csv(&scheme),
            Target::Xlsx => table::write_xlsx(&scheme).map_err(|errors| errors.in_file(self.output.display()))?,
        };
        files::write(&self.output, &bytes)?;
        Ok(Outcome::Done)
    }

    /// Only a scheme file may be written over itself: any other input holds more than Trackside reads from it.
    fn protect_inputs(&self, scheme_to_scheme: bool) -> Result<(), Diagnostic> {
        let layout = Some(&*self.input).filter(|_| !scheme_to_scheme);
        if layout.into_iter().chain(self.table.path()).any(|input| files::is_same(input, &self.output)) {
            let error = Diagnostic::error("the output would replace an input").in_file(self.output.display());
            return Err(error.hint("choose another name for the output"));
        }
        Ok(())
    }
}
