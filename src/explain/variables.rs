//! What can be said of somebody's own property from the trace's variables alone.

use super::finding::{Finding, FindingRows};
use super::property::{self, CHANGES_LISTED, NO_CHANGE};
use super::prose::Prose;
use crate::diagnostic::first_few;
use crate::replay::Step;
use crate::scheme::unique;
use crate::trace::{Failure, Trace, VariableId};

/// The property, the variables that it names, and their latest changes.
pub fn interpret(trace: &Trace) -> Finding {
    let step = match trace.failure() {
        Failure::At(step) => step,
        Failure::Run | Failure::NotShown => trace.len() - 1,
    };
    let variables = unique(property::variables(trace));

    let rows = FindingRows {
        route_tested: property::as_written(trace),
        action: names(trace, &variables),
        what_happened: latest_changes(trace, &variables, step),
        error: property::result(trace),
    };
    Finding::new(None, step, rows)
}

fn names(trace: &Trace, variables: &[VariableId]) -> Prose {
    if variables.is_empty() {
        return Prose::plain("No variable of the trace.");
    }
    let names: Vec<_> = variables.iter().map(|&it| trace.name(it)).collect();
    Prose::plain(&first_few(&names, property::NAMES_LISTED))
}

fn latest_changes(trace: &Trace, variables: &[VariableId], last: Step) -> Prose {
    let mut changes = Vec::new();
    for &variable in variables {
        // A value in the first state is no change.
        let newest_first = trace.changes(variable).iter().rev().map(|&it| it as Step);
        let steps = newest_first.filter(|step| (1..=last).contains(step));
        changes.extend(steps.take(CHANGES_LISTED).map(|step| (step, variable)));
    }
    changes.sort();

    let latest = &changes[changes.len().saturating_sub(CHANGES_LISTED)..];
    let sentences = latest.iter().map(|&(step, variable)| {
        let name = trace.name(variable);
        let value = trace.value(variable, step).unwrap_or("unknown");
        Prose::plain(&format!("Step {}: {name} becomes {value}.", step + 1))
    });
    Prose::joined(sentences).unwrap_or_else(|| Prose::plain(NO_CHANGE))
}
