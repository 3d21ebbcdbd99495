//! `trackside explain`

use super::Outcome;
use super::console::{Console, FindingsFormat};
use super::inputs::{Inputs, TraceOptions};
use crate::case;
use crate::diagnostic::{Diagnostic, Result, capitalised};
use crate::explain::{self, Finding};
use crate::export::findings_markdown;
use crate::scheme::{Column, Scheme, TableElement, Thing};
use serde_json::{Value, json};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Explain {
    /// A trace file and, to find the cause, its scheme
    #[arg(required = true, num_args = 1..=2, value_names = ["SCHEME", "TRACE"])]
    files: Vec<PathBuf>,
    #[command(flatten)]
    trace: TraceOptions,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: FindingsFormat,
}

impl Explain {
    pub fn run(self, console: &mut Console) -> Result<Outcome> {
        let inputs = Inputs::load(&self.files, &self.trace, console)?;
        let Some(path) = &inputs.trace_path else {
            let error =
                Diagnostic::error("there is no trace to explain").in_file(self.files[0].display());
            return Err(error
                .hint("add a model checker's output, or run `trackside check` to find one")
                .into());
        };
        let mut findings = Vec::new();
        for trace in &inputs.traces {
            let replay = inputs.replay(trace, console);
            if let (None, Some(why)) = (&replay, trace.kind.caveat()) {
                let message = format!(
                    "this is a {}, not a counter-example: {why}",
                    trace.kind.describe()
                );
                console.report(&[Diagnostic::warning(message)
                    .in_file(path.display())
                    .at_line(trace.line)]);
            }
            findings.push(replay.map_or_else(
                || explain::without_scheme(trace, inputs.check),
                |r| explain::interpret(&r),
            ));
        }
        let scheme = inputs.scheme.as_deref();
        if self.format == FindingsFormat::Markdown && !findings.is_empty() {
            let titles = inputs
                .traces
                .iter()
                .zip(&findings)
                .map(|(trace, finding)| capitalised(&case::title(trace, finding)));
            let titled: Vec<_> = titles.zip(findings.clone()).collect();
            console.text(&findings_markdown(&titled, scheme))?;
        } else if self.format == FindingsFormat::Json {
            let findings: Vec<_> = findings
                .iter()
                .map(|finding| finding_json(scheme, finding))
                .collect();
            console.json(&json!({ "findings": findings }))?;
        } else {
            let count = findings.len();
            let numbered = |index: usize| {
                if count > 1 {
                    format!("Trace {} of {count}: ", index + 1)
                } else {
                    String::new()
                }
            };
            let texts = findings
                .iter()
                .enumerate()
                .map(|(index, one)| numbered(index) + &finding_text(scheme, one));
            console.text(
                &texts
                    .reduce(|all, one| all + "\n\n" + &one)
                    .unwrap_or("No counter-example to explain.".into()),
            )?;
        }
        Ok(Outcome::Done)
    }
}

/// A finding as scripts read it.
pub fn finding_json(scheme: Option<&Scheme>, finding: &Finding) -> Value {
    let cause = scheme.zip(finding.cause).map(|(scheme, cause)| {
        let id = |thing| &scheme.name_of(thing).id;
        json!({
            "route": id(Thing::Route(cause.route)),
            "column": cause.column.word(),
            "entry": id(cause.column.entry()),
            "track": cause.track.map(|track| id(Thing::Circuit(track))),
        })
    });
    json!({
        "check": finding.check.map(|check| check.word()),
        "step": finding.step + 1,
        "act": finding.act.map(|step| step + 1),
        "route_tested": finding.route_tested.to_string(),
        "action": finding.action.to_string(),
        "what_happened": finding.what_happened.to_string(),
        "error": finding.error.to_string(),
        "cause": cause,
        "caveats": finding.caveats,
    })
}

/// A finding as a heading and its rows.
pub fn finding_text(scheme: Option<&Scheme>, finding: &Finding) -> String {
    let step = finding.step + 1;
    let heading = match finding.check {
        Some(check) => format!("{} ({}), step {step}", check.meaning(), check.word()),
        None => format!("step {step}"),
    };
    let rows = (finding
        .rows()
        .into_iter()
        .map(|(name, prose)| (name, prose.to_string())))
    .chain(
        scheme
            .zip(finding.cause)
            .map(|(scheme, cause)| ("Control table", table_row(scheme, cause))),
    )
    .chain(
        finding
            .caveats
            .iter()
            .map(|caveat| ("Note", caveat.clone())),
    );
    rows.fold(capitalised(&heading), |text, (name, row)| {
        format!("{text}\n  {name:<15}{row}")
    })
}

/// The part of a route's row that has the gap, with what is missing in brackets.
fn table_row(
    scheme: &Scheme,
    TableElement {
        route,
        column,
        track,
    }: TableElement,
) -> String {
    let row = &scheme.routes[route];
    let with_gap = |present: Vec<Thing>, missing: Thing| {
        let present: String = present
            .into_iter()
            .map(|thing| format!("{} ", scheme.name_of(thing)))
            .collect();
        format!("{present}[+ {}]", scheme.name_of(missing))
    };
    let circuits = |circuits: &[_]| circuits.iter().copied().map(Thing::Circuit).collect();
    let cells = match (track, column) {
        (Some(track), _) => {
            let held_by = with_gap(
                circuits(row.row(column).unwrap_or_default()),
                Thing::Circuit(track),
            );
            format!("{} | Held by: {held_by}", scheme.name_of(column.entry()))
        }
        (None, Column::Points(_, lie)) => {
            let listed = row.points.iter().filter(|listed| listed.lie == lie);
            with_gap(
                listed.map(|listed| Thing::Points(listed.points)).collect(),
                column.entry(),
            )
        }
        (None, Column::RoutesNormal(_)) => with_gap(
            row.routes_normal
                .iter()
                .map(|listed| Thing::Route(listed.route))
                .collect(),
            column.entry(),
        ),
        (None, Column::TracksClear(_)) => with_gap(circuits(&row.tracks_clear), column.entry()),
    };
    format!("{} | {}: {cells}", row.name, column.heading())
}
