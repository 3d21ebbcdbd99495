//! `trackside frames`

use super::Outcome;
use super::console::{Console, Format};
use super::inputs::{Inputs, TraceOptions};
use crate::diagnostic::{Diagnostic, Result};
use crate::explain;
use crate::replay::{
    Aspect, EventKind, Fault, Filter, Frame, Occupancy, Replay, RouteState, Step, Train, sentence,
};
use crate::scheme::{Passage, Scheme, Thing};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde_json::{Map, Value, json};
use std::io::{self, Write};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Frames {
    /// A track layout
    scheme: PathBuf,
    /// A model checker's trace
    trace: PathBuf,
    #[command(flatten)]
    options: TraceOptions,
    /// Only the steps with an event of one of these kinds
    #[arg(long, value_name = "KIND", value_delimiter = ',', value_parser = kind_parser())]
    only: Vec<EventKind>,
    /// Only the steps with an event at one of these circuits, points, signals or routes
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    at: Vec<String>,
    /// List what each variable was taken to mean, in place of the steps
    #[arg(long, conflicts_with_all = ["only", "at"])]
    bindings: bool,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

fn kind_parser() -> impl TypedValueParser<Value = EventKind> {
    PossibleValuesParser::new(EventKind::ALL.map(EventKind::word)).try_map(|word| {
        EventKind::ALL
            .into_iter()
            .find(|kind| kind.word() == word)
            .ok_or("no such kind")
    })
}

impl Frames {
    pub fn run(self, console: &mut Console) -> Result<Outcome> {
        let inputs = Inputs::load([&self.scheme, &self.trace], &self.options, console)?;
        match (inputs.first_replay(console), self.format) {
            (None, Format::Json) => {
                console.json(&json!({ if self.bindings { "bindings" } else { "frames" }: [] }))?
            }
            (None, Format::Text) => {}
            (Some(replay), format) if self.bindings => {
                console.write(|out| write_bindings(&replay, format, out))?
            }
            (Some(mut replay), format) => {
                explain::annotate(&mut replay);
                let steps = self.steps(&replay)?;
                let write = if format == Format::Json {
                    write_json
                } else {
                    write_text
                };
                console.write(|out| write(&replay, &steps, out))?;
            }
        }
        Ok(Outcome::Done)
    }

    fn steps(&self, replay: &Replay) -> Result<Vec<Step>> {
        let scheme = replay.scheme();
        let mut filter = Filter {
            kinds: self.only.iter().copied().collect(),
            ..Filter::default()
        };
        for name in &self.at {
            let is_named = |thing: &Thing| {
                [&scheme.name_of(*thing).id, scheme.name_of(*thing).label()].contains(&&**name)
            };
            let named: Vec<_> = scheme.things().filter(is_named).collect();
            if named.is_empty() {
                let error = Diagnostic::error(format!("the scheme has nothing called \"{name}\""));
                return Err(error
                    .hint("give --at the name of a circuit, set of points, signal or route")
                    .into());
            }
            filter.things.extend(named);
        }
        Ok(if filter == Filter::default() {
            (0..replay.len()).collect()
        } else {
            replay.key_frames(&filter)
        })
    }
}

fn write_text(replay: &Replay, steps: &[Step], out: &mut dyn Write) -> io::Result<()> {
    let width = replay.len().to_string().len();
    for &step in steps {
        let (frame, summary) = (replay.frame(step), replay.summary(step));
        writeln!(out, "{:>width$}  {summary}", step + 1)?;
        let acts = replay
            .events(step)
            .into_iter()
            .filter(|event| event.kind == EventKind::FirstUnsafeAct);
        let starts_loop = replay.trace().loop_starts.binary_search(&step).is_ok();
        let notes = (starts_loop
            .then(|| "Loop starts here".to_owned())
            .into_iter())
        .chain(acts.map(|act| sentence(act.text)))
        .chain(
            frame
                .faults
                .iter()
                .map(|fault| format!("Violation: {}", fault.text)),
        )
        .chain(
            frame
                .remarks
                .iter()
                .map(|remark| format!("Note: {}", remark.text)),
        );
        for note in notes {
            writeln!(out, "{:width$}    {note}", "")?;
        }
    }
    Ok(())
}

/// One frame a line, so that a long trace is never held as JSON.
fn write_json(replay: &Replay, steps: &[Step], out: &mut dyn Write) -> io::Result<()> {
    write!(
        out,
        "{{\"check\": {}, \"frames\": [",
        json!(replay.check().map(|check| check.word()))
    )?;
    for (count, &step) in steps.iter().enumerate() {
        out.write_all(if count == 0 { b"\n" } else { b",\n" })?;
        serde_json::to_writer(&mut *out, &frame_json(replay, &replay.frame(step)))?;
    }
    writeln!(out, "\n]}}")
}

fn frame_json(replay: &Replay, frame: &Frame) -> Value {
    let scheme = replay.scheme();
    let id = |thing| scheme.name_of(thing).id.clone();
    let circuits = |wanted| -> Vec<_> {
        frame
            .circuits
            .iter()
            .filter(|(_, state)| **state == wanted)
            .map(|(c, _)| id(Thing::Circuit(c)))
            .collect()
    };
    let routes = frame
        .routes
        .iter()
        .filter(|(_, state)| **state == RouteState::Set);
    let signals = frame
        .signals
        .iter()
        .filter_map(|(signal, aspect)| match aspect {
            Aspect::Unknown => None,
            Aspect::Stop => Some((id(Thing::Signal(signal)), "stop".into())),
            Aspect::Proceed => Some((id(Thing::Signal(signal)), "proceed".into())),
        });
    let events = replay.events(frame.step).into_iter().map(|event| {
        let things: Vec<_> = event.things.into_iter().map(id).collect();
        let train = event.train.map(|train| &replay.train_names()[train]);
        json!({ "kind": event.kind.word(), "text": event.text, "things": things, "train": train })
    });
    json!({
        "step": frame.step + 1,
        "occupied": circuits(Occupancy::Occupied),
        "occupancy_unknown": circuits(Occupancy::Unknown),
        "routes_set": Value::from_iter(routes.map(|(route, _)| id(Thing::Route(route)))),
        "points": Map::from_iter(scheme.points().map(|p| (id(Thing::Points(p)), frame.points[p].word().into()))),
        "commanded": Map::from_iter(frame.commanded.iter().map(|&(p, lie)| (id(Thing::Points(p)), lie.word().into()))),
        "signals": Map::from_iter(signals),
        "trains": Value::from_iter(frame.trains.iter().map(|train| train_json(scheme, train))),
        "faults": Value::from_iter(frame.faults.iter().map(|fault| fault_json(replay, fault))),
        "remarks": Value::from_iter(frame.remarks.iter().map(|remark| &*remark.text)),
        "events": Value::from_iter(events),
    })
}

fn train_json(scheme: &Scheme, train: &Train) -> Value {
    let entry = train
        .passages
        .first()
        .map(|&first| scheme.entry_joint(first));
    let joints = entry.into_iter().chain(
        train
            .passages
            .iter()
            .map(|&passage| scheme.exit_joint(passage)),
    );
    let unit = |passage: &Passage| &*scheme.units[passage.unit].name.id;
    json!({
        "name": train.name,
        "circuit": scheme.circuits[train.circuit].name.id,
        "joints": Value::from_iter(joints.map(|joint| &*scheme.joints[joint].id)),
        "direction_known": train.direction_known,
        "route": train.route.map(|route| &scheme.routes[route].name.id),
        "ahead": Value::from_iter(train.ahead.iter().map(unit)),
    })
}

fn fault_json(replay: &Replay, fault: &Fault) -> Value {
    let id = |thing: Option<Thing>| thing.map(|thing| &replay.scheme().name_of(thing).id);
    json!({
        "kind": fault.kind.word(),
        "text": fault.text,
        "circuit": id(fault.circuit.map(Thing::Circuit)),
        "points": id(fault.points.map(Thing::Points)),
        "route": id(fault.route.map(Thing::Route)),
        "trains": Value::from_iter(fault.trains.iter().map(|&train| &*replay.train_names()[train])),
    })
}

fn write_bindings(replay: &Replay, format: Format, out: &mut dyn Write) -> io::Result<()> {
    let named = || {
        replay
            .matches()
            .iter()
            .map(|found| (replay.trace().name(found.variable), found))
    };
    if format == Format::Json {
        let bindings = named().map(|(variable, found)| {
            let name = found.thing.map(|thing| &replay.scheme().name_of(thing).id).or(found.train.as_ref());
            json!({ "variable": variable, "role": found.role.map(|role| role.word()), "name": name, "meaning": found.meaning })
        });
        return writeln!(
            out,
            "{:#}",
            json!({ "bindings": Value::from_iter(bindings) })
        );
    }
    let width = named()
        .map(|(variable, _)| variable.chars().count())
        .max()
        .unwrap_or(0)
        .min(60);
    for (variable, found) in named() {
        let unshown = if found.role.is_some() {
            "ignored"
        } else {
            "not matched"
        };
        writeln!(
            out,
            "{variable:width$}  {}",
            found.meaning.as_deref().unwrap_or(unshown)
        )?;
    }
    Ok(())
}
