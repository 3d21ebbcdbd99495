//! `trackside layout`

use super::Outcome;
use super::console::{Console, Format};
use crate::diagnostic::Result;
use crate::geometry::{Point, Rect};
use crate::layout::{self, LayoutOptions, Origin, Plan, Scores};
use crate::scheme::Scheme;
use serde_json::{Value, json};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Layout {
    /// A layout in any format that Trackside reads
    scheme: PathBuf,
    /// The annealer's seed; one seed gives one plan
    #[arg(long, default_value_t = LayoutOptions::default().seed)]
    seed: u64,
    /// Anneal all but the pinned units, even if the file has a drawing
    #[arg(long)]
    ignore_geometry: bool,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Layout {
    pub fn run(self, console: &mut Console) -> Result<Outcome> {
        let scheme = console.scheme(&self.scheme)?;
        let options = LayoutOptions {
            seed: self.seed,
            ignore_geometry: self.ignore_geometry,
        };
        let (plan, scores) = layout::lay_out_scored(&scheme, &options);
        console.report(
            layout::moved_pins(&scheme, &plan)
                .map(|warning| warning.in_file(self.scheme.display()))
                .as_slice(),
        );
        match self.format {
            Format::Json => console.json(&geometry(&scheme, &plan, scores))?,
            Format::Text => console.text(&summary(&scheme, &plan, scores))?,
        }
        Ok(Outcome::Done)
    }
}

/// A word for scripts, and what it means.
fn origin(plan: &Plan) -> (&'static str, &'static str) {
    match plan.origin {
        Origin::Automatic => ("automatic", "not geography"),
        Origin::Saved => ("saved", "the drawing in the scheme file"),
        Origin::Imported => ("imported", "arranged as in the file's own drawing"),
        Origin::Mixed => (
            "mixed",
            "the file's drawing as far as it goes, the rest automatic",
        ),
    }
}

fn summary(scheme: &Scheme, plan: &Plan, scores: Option<Scores>) -> String {
    let (word, meaning) = origin(plan);
    let mut rows = vec![
        ("origin", format!("{word} ({meaning})")),
        (
            "size",
            format!(
                "{:.1} by {:.1} line gaps",
                plan.bounds.width(),
                plan.bounds.height()
            ),
        ),
        ("bends", plan.bends(scheme).to_string()),
        ("crossings", plan.crossings().to_string()),
        ("labels", plan.labels.len().to_string()),
    ];
    rows.extend(scores.map(|Scores { before, after }| {
        (
            "score",
            format!("{before:.1} before annealing, {after:.1} after"),
        )
    }));
    rows.iter()
        .fold(scheme.name.clone(), |text, (what, value)| {
            format!("{text}\n  {what:<10} {value}")
        })
}

fn round(value: f64) -> f64 {
    (value * 1e4).round() / 1e4 + 0.0
}

fn position(at: &Point) -> Value {
    json!([at.x, at.y])
}

fn edges(area: Rect) -> Value {
    json!([area.min.x, area.min.y, area.max.x, area.max.y].map(round))
}

fn geometry(scheme: &Scheme, plan: &Plan, scores: Option<Scores>) -> Value {
    let units = scheme.units.values().zip(plan.units.values()).map(|(unit, shape)| {
        let legs = unit.joints.iter().zip(unit.kind.roles()).zip(&shape.legs).map(|((&joint, role), path)| {
            json!({ "joint": scheme.joints[joint].id, "role": role, "path": Value::from_iter(path.iter().map(position)) })
        });
        json!({ "id": unit.name.id, "kind": unit.kind.word(), "centre": position(&shape.centre), "legs": Value::from_iter(legs) })
    });
    let labels = plan
        .labels
        .iter()
        .map(|label| json!({ "text": label.text, "box": edges(label.bounds) }));
    let signals = scheme.signals.values().zip(plan.signals.values());
    let signals =
        signals.map(|(signal, shape)| json!({ "id": signal.name.id, "box": edges(shape.head) }));
    let tenths = |score: f32| (f64::from(score) * 10.0).round() / 10.0;
    json!({
        "units": Value::from_iter(units),
        "labels": Value::from_iter(labels),
        "signals": Value::from_iter(signals),
        "origin": origin(plan).0,
        "bends": plan.bends(scheme),
        "crossings": plan.crossings(),
        "score": scores.map(|scores| json!({ "before": tenths(scores.before), "after": tenths(scores.after) })),
    })
}
