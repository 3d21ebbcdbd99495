//! Everything that is open, and what follows from it: plan, cases and verdicts. Both front ends work through it.
//!
//! A clone is cheap, so slow work is done on a copy that replaces the original only when it succeeds.

mod examples;
mod open;
mod review;
mod save;

pub use crate::formats::review::InputRole;
pub use examples::{EXAMPLES, Example};
pub use open::{Opened, Watch};
pub use review::{Camera, Multiples, Viewpoint};

use crate::case::{self, Case, Note};
use crate::diagnostic::{Diagnostic, Result};
use crate::explain::{self, Finding};
use crate::export::Pack;
use crate::formats::SchemeFormat;
use crate::formats::tables::TableFile;
use crate::interlocking::Check;
use crate::layout::{self, Plan};
use crate::progress::Progress;
use crate::replay::Binding;
use crate::scheme::Scheme;
use crate::trace::Trace;
use crate::verify::{self, CounterExample, Report};
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

const GENERATED: &str = "its routes and conditions were generated";

/// A file that was read.
#[derive(Clone, Debug)]
pub struct Source {
    pub path: PathBuf,
    pub sha256: String,
    /// Whether it is a bundled example rather than a file on disk.
    pub bundled: bool,
    /// Whether it has XML comments, which saving would drop.
    commented: bool,
    /// Set while the file on disk is no longer the one that was read.
    pub stale: Option<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
}

impl Source {
    pub fn problems(&self) -> impl Iterator<Item = &Diagnostic> {
        self.stale.iter().chain(&self.warnings)
    }

    pub fn name(&self) -> String {
        self.path
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned()
    }
}

/// A scheme with its plan, and the verdicts on exactly that table.
#[derive(Clone)]
pub struct Railway {
    pub scheme: Arc<Scheme>,
    pub plan: Arc<Plan>,
    pub report: Option<Arc<Report>>,
    /// Whether the plan ignores the scheme's own geometry.
    pub automatic: bool,
    /// Whether the drawing has changes that no file holds.
    pub arranged: bool,
    /// How the table differs from that of the files, in words.
    pub edits: Vec<String>,
    /// The hashes of the layout and table files that `edits` is relative to.
    files: [Option<String>; 2],
}

/// Which trace is on show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    /// An index into the trace file.
    Trace(usize),
    /// An index into the check's counter-examples.
    Fault(usize),
}

/// The open files.
#[derive(Clone, Default)]
pub struct Project {
    pub sources: BTreeMap<InputRole, Source>,
    pub railway: Option<Railway>,
    pub format: Option<SchemeFormat>,
    /// The scheme as the files have it.
    stored: Option<Arc<Scheme>>,
    /// The layout file's own scheme, to which a table file is applied.
    layout: Option<Arc<Scheme>>,
    table: Option<Arc<TableFile>>,
    pub traces: Vec<Arc<Trace>>,
    pub binding: Binding,
    /// Overrides the kind of check that a trace from a file is taken for.
    pub check: Option<Check>,
    pub choice: Option<Choice>,
    pub case: Option<Arc<Case>>,
    /// What can be said of the chosen trace while there is no scheme.
    lone_finding: Option<Finding>,
}

impl Project {
    pub fn scheme(&self) -> Option<&Arc<Scheme>> {
        self.railway.as_ref().map(|railway| &railway.scheme)
    }

    pub fn report(&self) -> Option<&Arc<Report>> {
        self.railway.as_ref()?.report.as_ref()
    }

    /// The check's counter-examples, in the order of the checks.
    pub fn faults(&self) -> impl Iterator<Item = &CounterExample> {
        self.report()
            .into_iter()
            .flat_map(|report| &report.results)
            .flat_map(|result| &result.faults)
    }

    /// Every trace that can be shown.
    pub fn choices(&self) -> impl Iterator<Item = Choice> + use<> {
        (0..self.traces.len())
            .map(Choice::Trace)
            .chain((0..self.faults().count()).map(Choice::Fault))
    }

    fn trace_of(&self, choice: Choice) -> Option<&Arc<Trace>> {
        match choice {
            Choice::Trace(index) => self.traces.get(index),
            Choice::Fault(index) => self.faults().nth(index).map(|fault| &fault.trace),
        }
    }

    pub fn trace(&self) -> Option<&Arc<Trace>> {
        self.trace_of(self.choice?)
    }

    pub fn finding(&self) -> Option<&Finding> {
        self.case
            .as_ref()
            .map(|case| &case.finding)
            .or(self.lone_finding.as_ref())
    }

    /// What the trace on show is about.
    pub fn title(&self) -> Option<String> {
        Some(case::title(self.trace()?, self.finding()?))
    }

    /// Which control table is in use, in words.
    pub fn table_origin(&self) -> String {
        let name = |role| self.sources.get(&role).map(Source::name);
        let file = name(InputRole::Table)
            .or(name(InputRole::Layout).map(|layout| format!("the one in {layout}")))
            .unwrap_or_default();
        match self
            .railway
            .as_ref()
            .map_or(&[][..], |railway| &railway.edits)
        {
            [] => file,
            edits if edits.iter().any(|edit| edit == GENERATED) => {
                "generated, and not yet saved".into()
            }
            _ => format!("{file}, with unsaved changes"),
        }
    }

    /// Whether the scheme has changes that no file holds.
    pub fn is_edited(&self) -> bool {
        self.scheme()
            .zip(self.stored.as_ref())
            .is_some_and(|(now, stored)| !Arc::ptr_eq(now, stored))
    }

    /// All that was skipped or assumed in the open files and their replay.
    pub fn problems(&self) -> impl Iterator<Item = &Diagnostic> {
        let replayed = self.case.iter().flat_map(|case| case.replay.warnings());
        self.sources
            .values()
            .flat_map(Source::problems)
            .chain(replayed)
    }

    /// A counter-example goes by what it says, so that its notes survive a recheck that lists others.
    fn key_of(&self, choice: Choice) -> Option<String> {
        match choice {
            Choice::Trace(index) => Some(format!("trace {}", index + 1)),
            Choice::Fault(index) => self.faults().nth(index).map(|fault| {
                format!(
                    "{}: {}",
                    fault.finding.check.map_or("check", Check::word),
                    fault.finding.error
                )
            }),
        }
    }

    fn case_of(&self, choice: Choice) -> Option<Case> {
        let own = Binding::default();
        let (binding, check) = match choice {
            Choice::Trace(_) => (&self.binding, self.check),
            Choice::Fault(index) => (&own, self.faults().nth(index)?.finding.check),
        };
        Some(Case::new(
            self.key_of(choice)?,
            self.scheme()?.clone(),
            self.trace_of(choice)?.clone(),
            binding,
            check,
        ))
    }

    /// Replays a trace; one that no longer exists gives way to the first that does.
    pub fn choose(&mut self, choice: Option<Choice>) {
        self.choice = choice
            .filter(|&choice| self.trace_of(choice).is_some())
            .or(self.choices().next());
        self.case = self
            .choice
            .and_then(|choice| self.case_of(choice))
            .map(Arc::new);
        let lone = self.trace().filter(|_| self.case.is_none());
        self.lone_finding = lone.map(|trace| explain::without_scheme(trace, self.check));
    }

    /// Puts another table in place. Verdicts on the old one go with it.
    pub fn edit_table(&mut self, scheme: Scheme, what: String) {
        if let Some(railway) = &mut self.railway {
            railway.scheme = Arc::new(scheme);
            railway.report = None;
            railway.edits.push(what);
        }
        self.choose(self.choice);
    }

    /// Goes back or forward to another state of the railway, and gives the one that is left.
    pub fn restore(&mut self, mut railway: Railway) -> Option<Railway> {
        // Its list of edits is relative to the files as they were then, and these may since have been saved over.
        if railway.files != self.scheme_hashes() {
            (railway.edits, railway.arranged) =
                (vec!["an earlier state was restored".into()], true);
        }
        let left = self.railway.replace(railway);
        self.choose(self.choice);
        left
    }

    fn scheme_hashes(&self) -> [Option<String>; 2] {
        [InputRole::Layout, InputRole::Table]
            .map(|role| self.sources.get(&role).map(|source| source.sha256.clone()))
    }

    /// Puts generated routes and conditions in place of the table, and gives the generator's warnings.
    pub fn generate(&mut self) -> Result<Vec<Diagnostic>> {
        let generated = verify::generate(self.scheme().ok_or_else(no_layout)?)?;
        self.edit_table(generated.value, GENERATED.into());
        Ok(generated.warnings)
    }

    /// Checks the table.
    pub fn run_check(&mut self, options: &verify::CheckOptions, progress: &Progress) -> Result<()> {
        let report = verify::check(self.scheme().ok_or_else(no_layout)?, options, progress)?;
        self.show_report(Arc::new(report));
        Ok(())
    }

    /// Takes the verdicts on the table as it is now, and shows the first fault, if there is one.
    pub fn show_report(&mut self, report: Arc<Report>) {
        self.railway
            .iter_mut()
            .for_each(|railway| railway.report = Some(report.clone()));
        let first = self.faults().next().map(|_| Choice::Fault(0));
        self.choose(first.or(self.choice));
    }

    /// Draws the plan afresh, with or without the scheme's own geometry.
    pub fn redraw(&mut self, automatic: bool, watch: &Watch) {
        if let Some(railway) = &mut self.railway {
            railway.plan = watch.lay_out(
                &railway.scheme,
                &layout::LayoutOptions {
                    ignore_geometry: automatic,
                    ..Default::default()
                },
            );
            railway.automatic = automatic;
        }
    }

    /// The evidence for an export: the case on show, followed for a report by all the others.
    pub fn pack(&self, notes: &[Note], every_case: bool) -> Result<Pack> {
        let railway = self.railway.as_ref().ok_or_else(no_layout)?;
        let case = |choice| {
            if Some(choice) == self.choice {
                self.case.clone()
            } else {
                self.case_of(choice).map(Arc::new)
            }
        };
        let cases: Vec<_> = if every_case {
            self.choices().filter_map(case).collect()
        } else {
            self.case.iter().cloned().collect()
        };
        let replayed = cases.iter().flat_map(|case| case.replay.warnings());
        let warned = self
            .sources
            .values()
            .flat_map(|source| source.problems().map(move |warning| (source, warning)));
        let mut assumptions: Vec<_> = warned
            .map(|(source, warning)| format!("{}: {}.", source.name(), warning.message))
            .collect();
        assumptions
            .extend(replayed.map(|warning| format!("{}.", case::capitalised(&warning.message))));
        assumptions.extend(
            railway
                .edits
                .iter()
                .map(|edit| format!("The table is not the one in these files: {edit}.")),
        );
        let mut seen = rustc_hash::FxHashSet::default();
        assumptions.retain(|words| seen.insert(words.clone()));
        Ok(Pack {
            scheme: railway.scheme.clone(),
            plan: railway.plan.clone(),
            inputs: self
                .sources
                .values()
                .map(|source| (source.name(), source.sha256.clone()))
                .collect(),
            assumptions,
            check: railway.report.clone(),
            cases,
            notes: notes.to_vec(),
        })
    }
}

fn no_layout() -> Diagnostic {
    Diagnostic::error("no track layout is open")
        .hint("give a scheme, railML, DTU or OnTrack file as well")
}
