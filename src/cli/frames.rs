//! `trackside frames`: each step of a trace, or what its variables were taken to mean.

use super::console::{self, OutputFormat};
use super::frame_json::{bindings_json, write_frames_json};
use super::parsers::event_kind_parser;
use super::trace_options::TraceOptions;
use crate::diagnostic::{Diagnostic, Result};
use crate::explain;
use crate::replay::{EventKind, Filter, Match, Replay, Step, sentence};
use crate::scheme::{Scheme, Thing};
use serde_json::json;
use std::io::{self, Write};
use std::path::PathBuf;

/// The widest column of variables, in characters. A longer name pushes only its own line out.
const VARIABLE_COLUMN: usize = 60;

#[derive(clap::Args)]
pub struct FramesArgs {
    /// A track layout
    scheme: PathBuf,
    /// A model checker's trace
    trace: PathBuf,
    #[command(flatten)]
    options: TraceOptions,
    /// Only the steps with an event of one of these kinds
    #[arg(long, value_name = "KIND", value_delimiter = ',', value_parser = event_kind_parser())]
    only: Vec<EventKind>,
    /// Only the steps with an event at one of these circuits, points, signals or routes
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    at: Vec<String>,
    /// List what each variable was taken to mean, in place of the steps
    #[arg(long, conflicts_with_all = ["only", "at"])]
    bindings: bool,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: OutputFormat,
}

impl FramesArgs {
    pub fn run(self) -> Result<()> {
        let paths = [self.scheme.clone(), self.trace.clone()];
        let picked = self.options.load(&paths)?;

        let first = picked.traces.first();
        match first.and_then(|trace| picked.replay(trace)) {
            None => self.print_nothing(),
            Some(replay) if self.bindings => self.print_bindings(&replay),
            Some(replay) => self.print_frames(replay),
        }
    }

    /// For a log with no trace in it, where a script still expects its list.
    fn print_nothing(&self) -> Result<()> {
        match self.format {
            OutputFormat::Text => Ok(()),
            OutputFormat::Json if self.bindings => console::print_json(&json!({ "bindings": [] })),
            OutputFormat::Json => console::print_json(&json!({ "frames": [] })),
        }
    }

    fn print_bindings(&self, replay: &Replay) -> Result<()> {
        match self.format {
            OutputFormat::Text => console::stream(|out| write_bindings(replay, out)),
            OutputFormat::Json => console::print_json(&bindings_json(replay)),
        }
    }

    fn print_frames(&self, mut replay: Replay) -> Result<()> {
        // Before filtering, since the first unsafe act is an event that can be asked for.
        explain::annotate(&mut replay);
        let steps = self.steps(&replay)?;

        console::stream(|out| match self.format {
            OutputFormat::Text => write_steps(&replay, &steps, out),
            OutputFormat::Json => write_frames_json(&replay, &steps, out),
        })
    }

    /// The steps that pass `--only` and `--at`.
    fn steps(&self, replay: &Replay) -> Result<Vec<Step>> {
        if self.only.is_empty() && self.at.is_empty() {
            return Ok((0..replay.len()).collect());
        }

        let mut filter = Filter {
            kinds: self.only.iter().copied().collect(),
            ..Filter::default()
        };
        for name in &self.at {
            filter.things.extend(things_called(replay.scheme(), name)?);
        }
        Ok(replay.key_frames(&filter))
    }
}

/// Everything with this id or label: a signal and a circuit, say, may share one.
fn things_called(scheme: &Scheme, wanted: &str) -> Result<Vec<Thing>> {
    let is_called = |&thing: &Thing| {
        let name = scheme.name_of(thing);
        name.id == wanted || name.label() == wanted
    };
    let things: Vec<_> = scheme.things().filter(is_called).collect();

    if things.is_empty() {
        let error = Diagnostic::error(format!("the scheme has nothing called \"{wanted}\""))
            .hint("give --at the name of a circuit, set of points, signal or route");
        return Err(error.into());
    }
    Ok(things)
}

fn write_steps(replay: &Replay, steps: &[Step], out: &mut dyn Write) -> io::Result<()> {
    let width = replay.len().to_string().len();

    for &step in steps {
        writeln!(out, "{:>width$}  {}", step + 1, replay.summary(step))?;
        for detail in details(replay, step) {
            writeln!(out, "{:width$}    {detail}", "")?;
        }
    }
    Ok(())
}

/// The lines that stand under a step's summary. Most steps have none.
fn details(replay: &Replay, step: Step) -> Vec<String> {
    let mut lines = Vec::new();

    if replay.trace().loop_starts.binary_search(&step).is_ok() {
        lines.push("Loop starts here".to_owned());
    }
    for event in replay.events(step) {
        if event.kind == EventKind::FirstUnsafeAct {
            lines.push(sentence(event.text));
        }
    }

    let frame = replay.frame(step);
    for fault in &frame.faults {
        lines.push(format!("Violation: {}", fault.text));
    }
    for remark in &frame.remarks {
        lines.push(format!("Note: {}", remark.text));
    }
    lines
}

fn write_bindings(replay: &Replay, out: &mut dyn Write) -> io::Result<()> {
    let variable_of = |found: &Match| replay.trace().name(found.variable);
    let variables = replay.matches().iter().map(variable_of);
    let longest = variables.map(|name| name.chars().count()).max();
    let width = longest.unwrap_or(0).min(VARIABLE_COLUMN);

    for found in replay.matches() {
        let meaning = match &found.meaning {
            Some(meaning) => meaning,
            None if found.role.is_some() => "ignored",
            None => "not matched",
        };
        writeln!(out, "{:width$}  {meaning}", variable_of(found))?;
    }
    Ok(())
}
