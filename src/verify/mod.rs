//! Scheme to verdicts and counter-example traces; generated tables and NuSMV models. See `docs/checking.md`.

mod areas;
mod generate;
mod locks;
mod nusmv;
mod pattern;
mod report;
mod run;
mod search;
mod smv;
mod spelling;
mod table;
#[cfg(test)]
mod tests;

pub use generate::generate;
pub use report::{CheckResult, CounterExample, Report, Verdict};
pub use table::{apply_fix, apply_fixes, complete};

use crate::binding::Binding;
use crate::diagnostic::{Diagnostic, Result};
use crate::explain;
use crate::interlocking::Check;
use crate::interlocking::{Conditions, Model, Places};
use crate::limits;
use crate::progress::Progress;
use crate::replay::Replay;
use crate::scheme::Scheme;
use crate::trace::Trace;
use search::Budget;
use spelling::Spelling;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// What makes the checks.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Engine {
    #[default]
    BuiltIn,
    /// NuSMV or nuXmv: this program, or else the one that `TRACKSIDE_NUSMV` names, or else one on the PATH.
    NuSmv(Option<PathBuf>),
}

/// How to check.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CheckOptions {
    pub engine: Engine,
    /// For each check; one that is not finished by then is unknown.
    pub time_limit: Duration,
}

impl Default for CheckOptions {
    fn default() -> Self {
        Self {
            engine: Engine::BuiltIn,
            time_limit: Duration::from_secs(limits::CHECK_SECONDS),
        }
    }
}

/// Why a search was left unfinished.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Limit {
    Cancelled,
    Time,
    Size,
    Faults,
    /// The search found a way to a violation that the whole model did not follow.
    Unconfirmed,
}

impl Limit {
    fn describe(self, options: &CheckOptions) -> String {
        match self {
            Self::Cancelled => "the check was cancelled".into(),
            Self::Time => format!(
                "the time limit of {} s was reached",
                options.time_limit.as_secs_f64()
            ),
            Self::Size => format!(
                "a search grew past its limit of {} patterns",
                limits::SEARCH_PATTERNS
            ),
            Self::Faults => format!("only {} faults are listed", limits::FAULTS),
            Self::Unconfirmed => "a suspected violation did not replay in the whole model".into(),
        }
    }
}

/// What the four checks of one scheme share.
struct Job<'a> {
    scheme: &'a Arc<Scheme>,
    places: &'a Places,
    spelling: &'a Spelling,
    options: &'a CheckOptions,
    progress: &'a Progress,
}

impl Job<'_> {
    /// The budget of a check that starts now.
    fn budget(&self) -> Budget<'_> {
        Budget {
            progress: self.progress,
            deadline: Instant::now().checked_add(self.options.time_limit),
        }
    }

    /// Interprets a trace just as it would be if it were opened from a file.
    fn counter_example(&self, trace: impl Into<Arc<Trace>>, check: Check) -> CounterExample {
        let trace = trace.into();
        let replay = Replay::new(
            self.scheme.clone(),
            trace.clone(),
            &Binding::default(),
            Some(check),
        );
        CounterExample {
            finding: explain::interpret(&replay),
            trace,
        }
    }
}

/// Makes the four checks, in the paper's order. It fails only where NuSMV is wanted and cannot be run.
pub fn check(scheme: &Arc<Scheme>, options: &CheckOptions, progress: &Progress) -> Result<Report> {
    let places = Places::new(scheme);
    if let Some(reason) = nothing_to_check(scheme, &places) {
        let results = Check::ALL
            .map(|check| CheckResult::new(check, Vec::new(), Some(reason.into())))
            .into();
        return Ok(Report {
            results,
            unusable_routes: scheme.routes.ids().collect(),
            notes: Vec::new(),
        });
    }
    let job = Job {
        scheme,
        places: &places,
        spelling: &Spelling::new(scheme, &places),
        options,
        progress,
    };
    progress.expect(
        Check::ALL.len()
            * if options.engine == Engine::BuiltIn {
                areas::work(&places)
            } else {
                1
            },
    );
    let results = Check::ALL.into_iter().map(|check| match &options.engine {
        Engine::BuiltIn => Ok(areas::check(&job, check)),
        Engine::NuSmv(program) => nusmv::check(&job, check, program.as_deref()),
    });
    let results = results.collect::<Result<_>>()?;
    Ok(Report::new(
        &job,
        results,
        areas::unusable_routes(scheme, &places, job.budget()),
    ))
}

fn nothing_to_check(scheme: &Scheme, places: &Places) -> Option<&'static str> {
    if scheme.routes.is_empty() {
        return Some("the scheme has no routes, so there is no table to check");
    }
    places
        .entries
        .is_empty()
        .then_some("no route starts at a signal that a train can stop at")
}

/// One check's model, in NuSMV's input language.
pub fn nusmv_model(scheme: &Scheme, check: Check) -> Result<String> {
    let places = Places::new(scheme);
    match nothing_to_check(scheme, &places) {
        Some(reason) => Err(Diagnostic::error(reason)
            .hint("add a control table with --table, or use --generate")
            .into()),
        None => Ok(smv::write(
            &Model::new(scheme, &places, check),
            &Spelling::new(scheme, &places),
        )),
    }
}

/// Whether `fixed`, the replay's scheme with more in its table, still grants every request that the trace shows
/// granted. Where it does not, that counter-example is gone.
pub fn still_possible(replay: &Replay, fixed: &Scheme) -> bool {
    explain::first_refused_step(
        replay,
        &Conditions::new(fixed, replay.check().unwrap_or(Check::Samepath)),
    )
    .is_none()
}
