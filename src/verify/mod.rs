//! Scheme to verdicts and counter-examples; generated tables and NuSMV models.
//!
//! Two engines make the checks: `search`, which is built in, and `nusmv`. `docs/checking.md` says
//! why the search's answers can be relied on.

mod budget;
mod job;
mod notes;
mod nusmv;
mod options;
mod report;
mod search;
mod spelling;
mod table;
#[cfg(test)]
mod tests;
mod trace;

pub use options::{CheckOptions, Engine};
pub use report::{CheckResult, CounterExample, Report, Verdict};
pub use table::{apply_fix, apply_fixes, complete, generate};

use crate::diagnostic::{Diagnostic, Result};
use crate::explain;
use crate::interlocking::{Check, Conditions, Model, Places};
use crate::progress::Progress;
use crate::replay::Replay;
use crate::scheme::{RouteId, Scheme};
use job::CheckJob;
use spelling::Spelling;
use std::sync::Arc;

/// Makes every check. It fails only where NuSMV is wanted and cannot be run.
pub fn check(scheme: &Arc<Scheme>, options: &CheckOptions, progress: &Progress) -> Result<Report> {
    let places = Places::new(scheme);
    if let Some(reason) = why_uncheckable(scheme, &places) {
        let results = Check::ALL.map(|check| CheckResult::unknown(check, reason.into()));
        return Ok(Report {
            results: results.into(),
            unusable_routes: scheme.routes.ids().collect(),
            notes: Vec::new(),
        });
    }

    let job = CheckJob {
        scheme,
        places: &places,
        spelling: &Spelling::new(scheme, &places),
        options,
        progress,
    };
    let mut results = run_engine(&job)?;
    let unusable_routes = confirm_trains_get_in(&job, &mut results);

    Ok(Report {
        results,
        unusable_routes,
        notes: notes::notes(&job),
    })
}

fn why_uncheckable(scheme: &Scheme, places: &Places) -> Option<&'static str> {
    if scheme.routes.is_empty() {
        Some("the scheme has no routes, so there is no table to check")
    } else if places.entries.is_empty() {
        Some("no route starts at a signal that a train can stop at")
    } else {
        None
    }
}

fn run_engine(job: &CheckJob) -> Result<Vec<CheckResult>> {
    let checks = Check::ALL.into_iter();
    match &job.options.engine {
        Engine::BuiltIn => {
            job.progress
                .expect(checks.len() * search::area_count(job.places));
            Ok(checks.map(|check| search::check(job, check)).collect())
        }
        Engine::NuSmv(program) => {
            job.progress.expect(checks.len());
            checks
                .map(|check| nusmv::check(job, check, program.as_deref()))
                .collect()
        }
    }
}

/// Gives the routes that no train can use. A table that lets no train in passes every check, so
/// "safe" is withdrawn unless some route is known to be usable.
fn confirm_trains_get_in(job: &CheckJob, results: &mut [CheckResult]) -> Vec<RouteId> {
    let unusable = search::unusable_routes(job.scheme, job.places, job.budget());
    let doubt = match &unusable {
        Ok(routes) if routes.len() < job.scheme.routes.len() => None,
        Ok(_) => Some("no train can use any route".to_owned()),
        Err(limit) => {
            let limit = limit.describe(job.options);
            Some(format!("{limit} before every route was shown to be usable"))
        }
    };

    if let Some(doubt) = doubt {
        for result in results.iter_mut().filter(|it| it.verdict == Verdict::Safe) {
            *result = CheckResult::unknown(result.check, doubt.clone());
        }
    }

    unusable.unwrap_or_default()
}

/// One check's model, in NuSMV's input language.
pub fn nusmv_model(scheme: &Scheme, check: Check) -> Result<String> {
    let places = Places::new(scheme);
    if let Some(reason) = why_uncheckable(scheme, &places) {
        let hint = "add a control table with --table, or use --generate";
        return Err(Diagnostic::error(reason).hint(hint).into());
    }

    let model = Model::new(scheme, &places, check);
    Ok(nusmv::write_model(&model, &Spelling::new(scheme, &places)))
}

/// Whether `fixed`, the replay's scheme with more in its table, still grants every request that the
/// trace shows granted. Where it does not, that counter-example is gone.
pub fn still_possible(replay: &Replay, fixed: &Scheme) -> bool {
    // Somebody's own model is taken to obey every column.
    let check = replay.check().unwrap_or(Check::Samepath);
    explain::first_refused_step(replay, &Conditions::new(fixed, check)).is_none()
}
