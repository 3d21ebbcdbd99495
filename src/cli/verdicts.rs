//! A check's verdicts and faults, as text and as JSON.

use super::findings::{finding_json, finding_text};
use crate::scheme::Scheme;
use crate::verify::{CheckResult, Report};
use serde_json::{Value, json};

/// `after_fix` is the report on the scheme that `--fix` wrote.
pub fn report_json(scheme: &Scheme, report: &Report, after_fix: Option<&Report>) -> Value {
    let results = report.results.iter();
    let unusable = report.unusable_routes.iter();

    let mut json = json!({
        "results": Value::from_iter(results.map(|result| result_json(scheme, result))),
        "unusable_routes": Value::from_iter(unusable.map(|&id| scheme.routes[id].name.id.as_str())),
        "notes": report.notes,
    });
    if let Some(fixed) = after_fix {
        json["after_fix"] = report_json(scheme, fixed, None);
    }
    json
}

fn result_json(scheme: &Scheme, result: &CheckResult) -> Value {
    let faults = result.faults.iter();
    let findings = faults.map(|fault| finding_json(Some(scheme), &fault.finding));
    json!({
        "check": result.check.word(),
        "verdict": result.verdict.word(),
        "reason": result.reason,
        "findings": Value::from_iter(findings),
    })
}

/// The verdicts, each fault, the verdicts after `--fix`, and what the model leaves out.
pub fn report_text(scheme: &Scheme, report: &Report, after_fix: Option<&Report>) -> String {
    let mut paragraphs = vec![verdicts_text(&scheme.name, scheme, report)];

    for result in &report.results {
        let check = result.check.word();
        let count = result.faults.len();
        for (number, fault) in (1..).zip(&result.faults) {
            let finding = finding_text(Some(scheme), &fault.finding);
            paragraphs.push(format!("{check} {number} of {count}: {finding}"));
        }
    }

    if let Some(fixed) = after_fix {
        paragraphs.push(verdicts_text("With the fixes applied", scheme, fixed));
    }
    paragraphs.push(report.notes.join("\n"));
    paragraphs.join("\n\n")
}

fn verdicts_text(heading: &str, scheme: &Scheme, report: &Report) -> String {
    let mut lines = vec![heading.to_owned()];
    lines.extend(report.results.iter().map(verdict_line));

    if !report.unusable_routes.is_empty() {
        let routes = report.unusable_routes.iter();
        let names: Vec<_> = routes.map(|&id| scheme.routes[id].name.label()).collect();
        lines.push(format!(
            "No train could use these routes, so the checks say little of them: {}",
            names.join(", ")
        ));
    }
    lines.join("\n")
}

fn verdict_line(result: &CheckResult) -> String {
    let mut line = format!("  {:<10}{}", result.check.word(), result.verdict.word());

    match result.faults.len() {
        0 => {}
        1 => line.push_str(", 1 fault"),
        count => line.push_str(&format!(", {count} faults")),
    }
    if let Some(reason) = &result.reason {
        line.push_str(&format!(" ({reason})"));
    }
    line
}
