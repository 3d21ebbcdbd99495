//! What the checks found.

use super::{Engine, Job, Limit};
use crate::explain::Finding;
use crate::interlocking::Check;
use crate::scheme::{Column, Derived, RouteId, Scheme, TableElement};
use crate::trace::Trace;
use std::sync::Arc;

/// How many items a note names.
const NAMED: usize = 12;

/// The answer to one check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// No reachable state of the model violates it.
    Safe,
    Unsafe,
    Unknown,
}

impl Verdict {
    pub fn word(self) -> &'static str {
        match self {
            Self::Safe => "safe",
            Self::Unsafe => "unsafe",
            Self::Unknown => "unknown",
        }
    }
}

/// A run that violates a check, and what it means.
#[derive(Clone, Debug)]
pub struct CounterExample {
    pub trace: Arc<Trace>,
    pub finding: Finding,
}

impl CounterExample {
    pub(super) fn is_same_fault(&self, other: &Self) -> bool {
        let (one, other) = (&self.finding, &other.finding);
        one.cause == other.cause && (one.cause.is_some() || one.rows() == other.rows())
    }
}

/// One check's verdict, with a counter-example for each distinct fault.
#[derive(Clone, Debug)]
pub struct CheckResult {
    pub check: Check,
    pub verdict: Verdict,
    /// Why the verdict is unknown, or why an unsafe table may have more faults than are listed.
    pub reason: Option<String>,
    pub faults: Vec<CounterExample>,
}

impl CheckResult {
    /// `unfinished` says why the check was not seen through, if it was not.
    pub(super) fn new(
        check: Check,
        faults: Vec<CounterExample>,
        unfinished: Option<String>,
    ) -> Self {
        let verdict = match (faults.is_empty(), &unfinished) {
            (false, _) => Verdict::Unsafe,
            (true, Some(_)) => Verdict::Unknown,
            (true, None) => Verdict::Safe,
        };
        Self {
            check,
            verdict,
            reason: unfinished,
            faults,
        }
    }
}

/// The four checks of one scheme.
#[derive(Clone, Debug)]
pub struct Report {
    pub results: Vec<CheckResult>,
    /// The routes that no train could use, about which "safe" says nothing.
    pub unusable_routes: Vec<RouteId>,
    /// What the model leaves out or assumed, a sentence each.
    pub notes: Vec<String>,
}

impl Report {
    /// No check stays safe unless some train is known to get in.
    pub(super) fn new(
        job: &Job,
        mut results: Vec<CheckResult>,
        unusable: Result<Vec<RouteId>, Limit>,
    ) -> Self {
        let doubt = match &unusable {
            Ok(routes) => (routes.len() == job.scheme.routes.len())
                .then(|| "no train can use any route".to_owned()),
            Err(limit) => Some(format!(
                "{} before every route was shown to be usable",
                limit.describe(job.options)
            )),
        };
        for result in results
            .iter_mut()
            .filter(|result| result.verdict == Verdict::Safe)
        {
            *result = CheckResult::new(result.check, Vec::new(), doubt.clone());
        }
        Self {
            results,
            unusable_routes: unusable.unwrap_or_default(),
            notes: notes(job),
        }
    }

    pub fn is_safe(&self) -> bool {
        self.results
            .iter()
            .all(|result| result.verdict == Verdict::Safe)
    }

    /// The missing elements that the checks name, each once.
    pub fn fixes(&self) -> Vec<TableElement> {
        let faults = self.results.iter().flat_map(|result| &result.faults);
        let mut causes: Vec<_> = faults.filter_map(|fault| fault.finding.cause).collect();
        causes.sort();
        causes.dedup();
        causes
    }
}

fn notes(job: &Job) -> Vec<String> {
    let mut notes = vec![
        "The model leaves out reversing trains, train length, overruns past signals and timing."
            .to_owned(),
        "It has at most two trains, and no equipment fails.".to_owned(),
    ];
    let starts = job
        .places
        .inner_starts
        .iter()
        .map(|&signal| job.scheme.signals[signal].name.to_string());
    notes.extend(listing(
        "No route leads to these signals, so trains start at them and their way there is not checked",
        starts,
    ));
    notes.extend(listing(
        "No train takes these routes alone, so no check shows that they lack points on their path",
        untested_gaps(job),
    ));
    notes.extend(derived_note(job.scheme));
    if job.options.engine != Engine::BuiltIn {
        notes.push("NuSMV stops at one counter-example a check, so there may be more faults than it lists.".into());
    }
    notes
}

/// A sentence that ends in the first few of some items; `None` with no items.
fn listing(lead: &str, mut items: impl Iterator<Item = String>) -> Option<String> {
    let named: Vec<_> = items.by_ref().take(NAMED).collect();
    let more = match items.count() {
        0 => String::new(),
        count => format!(" and {count} more"),
    };
    (!named.is_empty()).then(|| format!("{lead}: {}{more}.", named.join(", ")))
}

/// The points rows that preset shunt routes lack. The model relies on the main route's, but a shunt move would not.
fn untested_gaps(job: &Job) -> impl Iterator<Item = String> {
    let presets = job
        .scheme
        .routes
        .iter()
        .filter(|&(id, _)| job.places.of_route[id].is_empty());
    presets.flat_map(|(id, route)| {
        let lacking = job
            .places
            .ways
            .lies_on(id)
            .filter(|&(points, lie, _)| route.row(Column::Points(points, lie)).is_none());
        lacking.map(|(points, lie, _)| {
            format!(
                "{} needs {} {}",
                route.name,
                job.scheme.units[points].name,
                lie.word()
            )
        })
    })
}

fn derived_note(scheme: &Scheme) -> Option<String> {
    let any = |is: fn(Derived) -> bool| scheme.routes.values().any(|route| is(route.derived));
    let parts = [
        ("points", any(|derived| derived.points)),
        (
            "trailing points",
            any(|derived| derived.trailing_points && !derived.points),
        ),
        ("routes normal and reverse", any(|derived| derived.routes)),
        ("held-by tracks", any(|derived| derived.holding)),
        ("tracks clear", any(|derived| derived.tracks_clear)),
    ];
    let parts: Vec<_> = parts
        .into_iter()
        .filter_map(|(part, derived)| derived.then_some(part))
        .collect();
    let note = "The file does not state these, so they were derived from the layout and say nothing of the design";
    (!parts.is_empty()).then(|| format!("{note}: {}.", parts.join(", ")))
}
