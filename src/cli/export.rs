//! `trackside export`

use super::Outcome;
use super::console::Console;
use super::inputs::check_parser;
use super::table_option::TableOption;
use crate::case::Note;
use crate::diagnostic::{Diagnostic, Result};
use crate::export::{ExportRequest, FileKind, Paper, Picture, parse_steps};
use crate::formats::files;
use crate::interlocking::Check;
use crate::progress::Progress;
use crate::project::{Choice, EXAMPLES, Project, Watch};
use crate::replay::Step;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Export {
    /// A layout and perhaps a trace, or a review
    #[arg(required_unless_present = "example", value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The file to write: .png, .svg, .pdf, .html or .md
    #[arg(short, long)]
    output: PathBuf,
    /// Export the bundled example of this check instead of files
    #[arg(long, value_name = "CHECK", conflicts_with = "files", value_parser = check_parser())]
    example: Option<Check>,
    /// A picture of this step alone; for HTML, the step that it opens at
    #[arg(long, value_name = "N")]
    step: Option<NonZeroUsize>,
    /// A picture of these key frames, as in 2,5-8
    #[arg(long, value_name = "LIST", value_parser = parse_steps, conflicts_with = "step")]
    steps: Option<std::vec::Vec<Step>>,
    /// Put the frames of --steps on the sheet, with the plan and the interpretation
    #[arg(long, requires = "steps")]
    sheet: bool,
    /// A PNG's resolution: 1 is 96 dots to the inch
    #[arg(long, default_value_t = 2.0, value_parser = parse_scale)]
    scale: f64,
    /// A PDF's page size
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    paper: Paper,
    /// Which of the file's traces; by default a picture shows the first and a report all
    #[arg(long, value_name = "N")]
    trace: Option<NonZeroUsize>,
    /// Take the trace for this check instead of detecting it
    #[arg(long, value_name = "KIND", value_parser = check_parser())]
    check: Option<Check>,
    #[command(flatten)]
    table: TableOption,
    /// A binding of the trace's variables to the railway
    #[arg(long, value_name = "FILE")]
    binding: Option<PathBuf>,
    /// Draw the plan automatically even if the file has geometry
    #[arg(long)]
    ignore_geometry: bool,
}

fn parse_scale(text: &str) -> Result<f64, String> {
    text.parse()
        .ok()
        .filter(|scale| (0.1..=16.0).contains(scale))
        .ok_or_else(|| "give a number from 0.1 to 16".into())
}

impl Export {
    pub fn run(self, console: &mut Console) -> Result<Outcome> {
        let kind = FileKind::of(&self.output)?;
        let (project, notes) = self.open(console)?;
        let step = self.step.map(|step| step.get() - 1);
        let picture = match (step, self.steps) {
            (Some(step), _) => Picture::Frame(step),
            (None, Some(steps)) if !self.sheet => Picture::KeyFrames(steps),
            (None, None) if project.case.is_none() => Picture::Plan,
            (None, steps) => Picture::Sheet(steps.unwrap_or_default()),
        };
        let request = ExportRequest {
            kind,
            picture,
            scale: self.scale,
            paper: self.paper,
            start: step,
        };
        write(
            &project,
            &notes,
            &request,
            !kind.is_picture() && self.trace.is_none(),
            &self.output,
            console,
        )?;
        Ok(Outcome::Done)
    }

    fn open(&self, console: &mut Console) -> Result<(Project, Vec<Note>)> {
        let (mut project, progress) = (Project::default(), Progress::default());
        let watch = Watch::blind(&progress);
        if let Some(example) = EXAMPLES
            .iter()
            .find(|example| Some(example.check) == self.example)
        {
            project.open_example(example, &watch)?;
        }
        let paths = self.files.iter().chain(&self.binding).cloned().collect();
        let (mut project, notes) = self.table.project(project, paths, console)?;
        if self.ignore_geometry {
            project.redraw(true, &watch);
        }
        if let Some(number) = self
            .trace
            .filter(|number| number.get() > project.traces.len())
        {
            let error = Diagnostic::error(format!("there is no trace {number}"));
            return Err(error
                .hint(format!("the files hold {}", project.traces.len()))
                .into());
        }
        if self.trace.is_some() || self.check.is_some() {
            project.check = self.check.or(project.check);
            project.choose(
                self.trace
                    .map(|number| Choice::Trace(number.get() - 1))
                    .or(project.choice),
            );
        }
        project
            .case
            .iter()
            .for_each(|case| console.report(case.replay.warnings()));
        Ok((project, notes))
    }
}

/// Writes one export of a project.
pub fn write(
    project: &Project,
    notes: &[Note],
    request: &ExportRequest,
    every_case: bool,
    path: &Path,
    console: &mut Console,
) -> Result<()> {
    project.guard(path, None)?;
    let bytes = project.pack(notes, every_case)?.export(request)?;
    files::write(path, &console.accept(bytes.in_file(path.display())))
}
