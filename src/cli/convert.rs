//! `trackside convert`

use super::Outcome;
use super::console::Console;
use super::inputs::check_parser;
use super::table_option::TableOption;
use crate::diagnostic::{Diagnostic, Result};
use crate::formats::layouts::native;
use crate::formats::{self, Content, SchemeFormat, files, tables};
use crate::interlocking::Check;
use crate::scheme::Scheme;
use crate::verify;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Convert {
    /// A layout in any format that Trackside reads
    input: PathBuf,
    #[command(flatten)]
    table: TableOption,
    /// The file to write: .xml for a scheme, .csv or .xlsx for its control table, .smv for its NuSMV models
    #[arg(short, long)]
    output: PathBuf,
    /// Write this check's model as OUT.smv, instead of all four as OUT.derail.smv and so on
    #[arg(long, value_name = "KIND", value_parser = check_parser())]
    check: Option<Check>,
}

/// What `convert` can write.
#[derive(Clone, Copy, PartialEq)]
enum Target {
    Scheme,
    Csv,
    Xlsx,
    Smv,
}

impl Target {
    const ENDINGS: [(&str, Self); 4] = [
        ("xml", Self::Scheme),
        ("csv", Self::Csv),
        ("xlsx", Self::Xlsx),
        ("smv", Self::Smv),
    ];

    fn of(path: &Path) -> Result<Self, Diagnostic> {
        let ending = path.extension().unwrap_or_default();
        let found = Self::ENDINGS
            .into_iter()
            .find(|(known, _)| ending.eq_ignore_ascii_case(known));
        found.map(|(_, target)| target).ok_or_else(|| {
            let known = Self::ENDINGS
                .map(|(ending, _)| format!(".{ending}"))
                .join(", ");
            let error = Diagnostic::error("the name's ending is not a format that convert writes");
            error
                .in_file(path.display())
                .hint(format!("end it in one of {known}"))
        })
    }
}

impl Convert {
    pub fn run(self, console: &mut Console) -> Result<Outcome> {
        let target = Target::of(&self.output)?;
        if self.check.is_some() && target != Target::Smv {
            let error = Diagnostic::error("--check chooses a NuSMV model, and this is not one");
            return Err(error
                .in_file(self.output.display())
                .hint("end the name in .smv, or leave --check out")
                .into());
        }
        let Content::Scheme(scheme, format) = console.accept(formats::open(&self.input)?) else {
            let error =
                Diagnostic::error("this is not a track layout").in_file(self.input.display());
            return Err(error
                .hint("give the layout first, and a control table after --table")
                .into());
        };
        self.protect_inputs((format, target) == (SchemeFormat::Native, Target::Scheme))?;
        let scheme = self
            .table
            .apply(*scheme, console)
            .map_err(|errors| errors.in_file(self.input.display()))?;
        if matches!(target, Target::Csv | Target::Xlsx) && scheme.routes.is_empty() {
            let warning =
                Diagnostic::warning("the layout has no routes, so the table has only its headings");
            console.report(&[warning.in_file(self.input.display())]);
        }
        let bytes = match target {
            Target::Scheme => native::write(&scheme).into_bytes(),
            Target::Csv => tables::write_csv(&scheme),
            Target::Xlsx => tables::write_xlsx(&scheme)
                .map_err(|errors| errors.in_file(self.output.display()))?,
            Target::Smv => return self.write_models(&scheme).map(|()| Outcome::Done),
        };
        files::write(&self.output, &bytes)?;
        Ok(Outcome::Done)
    }

    fn write_models(&self, scheme: &Scheme) -> Result<()> {
        let beside = |check: Check| {
            (
                check,
                self.output.with_extension(format!("{}.smv", check.word())),
            )
        };
        let models = self.check.map_or_else(
            || Check::ALL.map(beside).into(),
            |one| vec![(one, self.output.clone())],
        );
        models.into_iter().try_for_each(|(check, path)| {
            let model = verify::nusmv_model(scheme, check)
                .map_err(|errors| errors.in_file(self.input.display()))?;
            files::write(&path, model.as_bytes())
        })
    }

    /// Only a scheme file may be written over itself: any other input holds more than Trackside reads from it.
    fn protect_inputs(&self, scheme_to_scheme: bool) -> Result<(), Diagnostic> {
        let layout = Some(&*self.input).filter(|_| !scheme_to_scheme);
        if layout
            .into_iter()
            .chain(self.table.path())
            .any(|input| files::is_same(input, &self.output))
        {
            let error = Diagnostic::error("the output would replace an input")
                .in_file(self.output.display());
            return Err(error.hint("choose another name for the output"));
        }
        Ok(())
    }
}
