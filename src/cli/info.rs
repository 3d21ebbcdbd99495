//! `trackside info`

use super::Outcome;
use super::console::{Console, Format};
use super::table_option::TableOption;
use crate::diagnostic::Result;
use crate::formats::{self, Content, SchemeFormat};
use crate::scheme::{Scheme, UnitKind};
use crate::trace::{Trace, TraceFile};
use serde_json::{Map, Value, json};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Info {
    /// A layout, a control table or a trace file
    file: PathBuf,
    #[command(flatten)]
    table: TableOption,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Info {
    pub fn run(self, console: &mut Console) -> Result<Outcome> {
        match console.accept(formats::open(&self.file)?) {
            Content::Review(review) => {
                let inputs: Vec<_> = review.inputs.iter().map(|input| &*input.path).collect();
                match self.format {
                    Format::Json => console.json(
                        &serde_json::json!({"inputs": inputs, "notes": review.notes.len()}),
                    )?,
                    Format::Text => console.text(&format!(
                        "A review of {}; notes: {}",
                        inputs.join(", "),
                        review.notes.len()
                    ))?,
                }
            }
            Content::Scheme(scheme, format) => {
                self.scheme(&self.table.apply(*scheme, console)?, format, console)?
            }
            Content::Table(table) => match (self.format, table.route_count()) {
                (Format::Json, routes) => {
                    console.json(&json!({ "format": "control table", "routes": routes }))?
                }
                (Format::Text, routes) => {
                    console.text(&format!("Control table\n{routes:>7} routes"))?
                }
            },
            Content::Traces(file) => self.traces(&file, console)?,
            Content::Binding(binding) if self.format == Format::Json => {
                console.json(&json!({ "rules": binding.rules.len() }))?
            }
            Content::Binding(binding) => console.text(&format!(
                "A binding with {}",
                counted(binding.rules.len(), "rule")
            ))?,
        }
        Ok(Outcome::Done)
    }

    fn scheme(&self, scheme: &Scheme, format: SchemeFormat, console: &mut Console) -> Result<()> {
        let units =
            |is: fn(UnitKind) -> bool| scheme.units.values().filter(|unit| is(unit.kind)).count();
        let counts = [
            ("tracks", units(|kind| kind == UnitKind::Track)),
            (
                "points",
                units(|kind| matches!(kind, UnitKind::Points { .. })),
            ),
            ("crossings", units(|kind| kind == UnitKind::Crossing)),
            ("slips", units(|kind| matches!(kind, UnitKind::Slip { .. }))),
            ("circuits", scheme.circuits.len()),
            ("signals", scheme.signals.len()),
            ("routes", scheme.routes.len()),
            (
                "ends",
                scheme
                    .joints
                    .values()
                    .filter(|joint| joint.is_end())
                    .count(),
            ),
            ("parts", scheme.parts()),
        ];
        if self.format == Format::Json {
            let mut fields = Map::from_iter([("name".to_owned(), Value::from(&*scheme.name))]);
            fields.insert("format".into(), format.label().into());
            fields.extend(counts.map(|(what, count)| (what.to_owned(), count.into())));
            return console.json(&fields.into());
        }
        let lines = counts.map(|(what, count)| format!("{count:>7} {what}"));
        console.text(&format!(
            "{} ({})\n{}",
            scheme.name,
            format.label(),
            lines.join("\n")
        ))
    }

    fn traces(&self, file: &TraceFile, console: &mut Console) -> Result<()> {
        if self.format == Format::Json {
            let traces: Vec<_> = file.traces.iter().map(|trace| trace_json(trace)).collect();
            return console.json(&json!({ "traces": traces, "properties_true": file.proved }));
        }
        let lines: Vec<_> = (1..)
            .zip(&file.traces)
            .map(|(number, trace)| trace_text(number, trace))
            .collect();
        console.text(&if lines.is_empty() {
            "No traces".to_owned()
        } else {
            lines.join("\n")
        })
    }
}

fn trace_json(trace: &Trace) -> Value {
    json!({
        "states": trace.len(),
        "variables": trace.variables().len(),
        "kind": trace.kind.describe(),
        "property": trace.property,
        "loop_starts": trace.loop_starts.iter().map(|step| step + 1).collect::<Vec<_>>(),
        "first_state": trace.first_number(),
        "line": trace.line,
    })
}

fn trace_text(number: usize, trace: &Trace) -> String {
    let (states, variables) = (
        counted(trace.len(), "state"),
        counted(trace.variables().len(), "variable"),
    );
    let mut text = format!(
        "Trace {number}: {}, {states}, {variables}",
        trace.kind.describe()
    );
    text.extend(
        (trace.first_number() > 1)
            .then(|| format!(", an excerpt from state {}", trace.first_number())),
    );
    text.extend(
        trace
            .loop_starts
            .first()
            .map(|step| format!(", loops from step {}", step + 1)),
    );
    text.extend(
        trace
            .property
            .iter()
            .map(|property| format!("\n  {property}")),
    );
    text
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
