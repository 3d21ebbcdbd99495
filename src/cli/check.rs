//! `trackside check`

use super::Outcome;
use super::console::{Console, FindingsFormat};
use super::explain::{finding_json, finding_text};
use super::table_option::TableOption;
use crate::diagnostic::{Diagnostic, Result};
use crate::export::{ExportRequest, FileKind, Paper, Picture};
use crate::formats::files;
use crate::formats::layouts::native;
use crate::formats::traces::nusmv;
use crate::limits;
use crate::progress::Progress;
use crate::project::Project;
use crate::scheme::Scheme;
use crate::verify::{self, CheckOptions, CheckResult, Engine, Report};
use serde_json::{Value, json};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
enum EngineName {
    #[default]
    BuiltIn,
    /// Your own NuSMV or nuXmv
    Nusmv,
}

#[derive(clap::Args)]
pub struct Check {
    /// A layout with its control table
    scheme: PathBuf,
    #[command(flatten)]
    table: TableOption,
    /// What makes the checks
    #[arg(
        long,
        value_enum,
        default_value_t,
        default_value_if("nusmv", clap::builder::ArgPredicate::IsPresent, "nusmv")
    )]
    engine: EngineName,
    /// The NuSMV or nuXmv program [default: $TRACKSIDE_NUSMV, or one on the PATH]
    #[arg(long, value_name = "PATH")]
    nusmv: Option<PathBuf>,
    /// Give up on a check, as unknown, after this long
    #[arg(long, value_name = "SECONDS", default_value_t = limits::CHECK_SECONDS)]
    time_limit: u64,
    /// Write each counter-example into this folder, as CHECK-N.txt
    #[arg(long, value_name = "FOLDER")]
    traces: Option<PathBuf>,
    /// Write the scheme with every listed fix applied to this file, and check it again
    #[arg(long, value_name = "OUT.xml")]
    fix: Option<PathBuf>,
    /// Also write a review report: .pdf, .html or .md
    #[arg(short, long, value_name = "REPORT")]
    output: Option<PathBuf>,
    /// A PDF report's page size
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    paper: Paper,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: FindingsFormat,
}

impl Check {
    pub fn run(self, console: &mut Console) -> Result<Outcome> {
        let kind = self.output.as_deref().map(FileKind::of).transpose()?;
        // Only a report needs the plan and the files' hashes, which take longer than many checks.
        let reports = kind.is_some() || self.format == FindingsFormat::Markdown;
        let mut project = if reports {
            self.table
                .project(Project::default(), vec![self.scheme.clone()], console)?
                .0
        } else {
            Project::default()
        };
        let scheme = match project.scheme() {
            Some(scheme) => scheme.clone(),
            None => Arc::new(self.table.scheme(&self.scheme, console)?),
        };
        self.protect_inputs()?;
        if scheme.routes.is_empty() {
            let warning =
                Diagnostic::warning("the scheme has no routes").in_file(self.scheme.display());
            console.report(&[warning.hint("add a control table with --table, or use --generate")]);
        }
        let report = Arc::new(self.check(&scheme)?);
        project.show_report(report.clone());
        if let Some((path, kind)) = self.output.as_ref().zip(kind) {
            let picture = if project.case.is_some() {
                Picture::Sheet(Vec::new())
            } else {
                Picture::Plan
            };
            let request = ExportRequest {
                picture,
                paper: self.paper,
                ..ExportRequest::new(kind)
            };
            super::export::write(&project, &[], &request, true, path, console)?;
        }
        self.traces
            .iter()
            .try_for_each(|folder| write_traces(folder, &report))?;
        let after_fix = self
            .fix
            .as_ref()
            .map(|path| self.write_fixed(path, &scheme, &report))
            .transpose()?;
        match self.format {
            FindingsFormat::Markdown => console.text(&project.pack(&[], true)?.markdown())?,
            FindingsFormat::Json => {
                console.json(&report_json(&scheme, &report, after_fix.as_ref()))?
            }
            FindingsFormat::Text => {
                console.text(&report_text(&scheme, &report, after_fix.as_ref()))?
            }
        }
        Ok(if report.is_safe() {
            Outcome::Done
        } else {
            Outcome::NotProvedSafe
        })
    }

    /// A fixed scheme is scheme XML, and never takes the place of a file that it came from.
    fn protect_inputs(&self) -> Result<(), Diagnostic> {
        let Some(fix) = &self.fix else { return Ok(()) };
        let is_input = self
            .table
            .path()
            .into_iter()
            .chain([&*self.scheme])
            .any(|input| files::is_same(input, fix));
        if is_input
            || !fix
                .extension()
                .is_some_and(|ending| ending.eq_ignore_ascii_case("xml"))
        {
            let error = Diagnostic::error("the fixed scheme needs an .xml file of its own")
                .in_file(fix.display());
            return Err(error.hint(
                "choose another name; `trackside convert` then writes its table as CSV or xlsx",
            ));
        }
        Ok(())
    }

    fn check(&self, scheme: &Arc<Scheme>) -> Result<Report> {
        let engine = match self.engine {
            EngineName::BuiltIn => Engine::BuiltIn,
            EngineName::Nusmv => Engine::NuSmv(self.nusmv.clone()),
        };
        verify::check(
            scheme,
            &CheckOptions {
                engine,
                time_limit: Duration::from_secs(self.time_limit),
            },
            &Progress::default(),
        )
    }

    fn write_fixed(&self, path: &Path, scheme: &Scheme, report: &Report) -> Result<Report> {
        let fixed = verify::apply_fixes(scheme, &report.fixes());
        files::write(path, native::write(&fixed).as_bytes())?;
        self.check(&Arc::new(fixed))
    }
}

fn write_traces(folder: &Path, report: &Report) -> Result<()> {
    std::fs::create_dir_all(folder).map_err(|error| {
        Diagnostic::error(format!("cannot make the folder: {error}"))
            .in_file(folder.display())
            .hint("choose another place")
    })?;
    for result in &report.results {
        for (index, fault) in result.faults.iter().enumerate() {
            let name = format!("{}-{}.txt", result.check.word(), index + 1);
            files::write(&folder.join(name), nusmv::write(&fault.trace).as_bytes())?;
        }
    }
    Ok(())
}

fn report_json(scheme: &Scheme, report: &Report, after_fix: Option<&Report>) -> Value {
    let results = report.results.iter().map(|result| {
        let findings: Vec<_> = result.faults.iter().map(|fault| finding_json(Some(scheme), &fault.finding)).collect();
        json!({"check": result.check.word(), "verdict": result.verdict.word(), "reason": result.reason, "findings": findings})
    });
    let unusable: Vec<_> = report
        .unusable_routes
        .iter()
        .map(|&route| &scheme.routes[route].name.id)
        .collect();
    let mut json = json!({"results": Vec::from_iter(results), "unusable_routes": unusable, "notes": report.notes});
    if let Some(fixed) = after_fix {
        json["after_fix"] = report_json(scheme, fixed, None);
    }
    json
}

fn report_text(scheme: &Scheme, report: &Report, after_fix: Option<&Report>) -> String {
    let mut paragraphs = vec![format!(
        "{}\n{}",
        scheme.name,
        verdicts_text(scheme, report)
    )];
    for result in &report.results {
        paragraphs.extend(result.faults.iter().enumerate().map(|(index, fault)| {
            let heading = format!(
                "{} {} of {}",
                result.check.word(),
                index + 1,
                result.faults.len()
            );
            format!("{heading}: {}", finding_text(Some(scheme), &fault.finding))
        }));
    }
    paragraphs.extend(
        after_fix.map(|fixed| format!("With the fixes applied\n{}", verdicts_text(scheme, fixed))),
    );
    paragraphs.push(report.notes.join("\n"));
    paragraphs.join("\n\n")
}

fn verdicts_text(scheme: &Scheme, report: &Report) -> String {
    let line = |result: &CheckResult| {
        let faults = match result.faults.len() {
            0 => String::new(),
            1 => ", 1 fault".into(),
            count => format!(", {count} faults"),
        };
        let reason = result
            .reason
            .as_ref()
            .map(|reason| format!(" ({reason})"))
            .unwrap_or_default();
        format!(
            "  {:<10}{}{faults}{reason}",
            result.check.word(),
            result.verdict.word()
        )
    };
    let mut lines: Vec<_> = report.results.iter().map(line).collect();
    if !report.unusable_routes.is_empty() {
        let names: Vec<_> = report
            .unusable_routes
            .iter()
            .map(|&route| scheme.routes[route].name.label())
            .collect();
        lines.push(format!(
            "No train could use these routes, so the checks say little of them: {}",
            names.join(", ")
        ));
    }
    lines.join("\n")
}
