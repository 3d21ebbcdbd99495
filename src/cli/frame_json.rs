//! A replay as JSON, for `trackside frames`. Things are named by their ids.

use crate::replay::{
    Aspect, Event, Fault, Frame, Match, Occupancy, Replay, RouteState, Step, Train,
};
use crate::scheme::{Scheme, Thing};
use serde_json::{Map, Value, json};
use std::io::{self, Write};

/// One frame a line, so that a long trace is never held as JSON.
pub fn write_frames_json(replay: &Replay, steps: &[Step], out: &mut dyn Write) -> io::Result<()> {
    let check = json!(replay.check().map(|check| check.word()));
    write!(out, r#"{{"check": {check}, "frames": ["#)?;

    let mut separator = "\n";
    for &step in steps {
        out.write_all(separator.as_bytes())?;
        serde_json::to_writer(&mut *out, &frame_json(replay, step))?;
        separator = ",\n";
    }
    writeln!(out, "\n]}}")
}

fn frame_json(replay: &Replay, step: Step) -> Value {
    let scheme = replay.scheme();
    let frame = replay.frame(step);
    let events = replay.events(step);

    let trains = frame.trains.iter().map(|train| train_json(scheme, train));
    let faults = frame.faults.iter().map(|fault| fault_json(replay, fault));
    let remarks = frame.remarks.iter().map(|remark| remark.text.as_str());
    let events = events.iter().map(|event| event_json(replay, event));

    json!({
        "step": step + 1,
        "occupied": circuits_that_read(Occupancy::Occupied, scheme, &frame),
        "occupancy_unknown": circuits_that_read(Occupancy::Unknown, scheme, &frame),
        "routes_set": routes_set(scheme, &frame),
        "points": points_lies(scheme, &frame),
        "commanded": commanded_lies(scheme, &frame),
        "signals": known_aspects(scheme, &frame),
        "trains": Value::from_iter(trains),
        "faults": Value::from_iter(faults),
        "remarks": Value::from_iter(remarks),
        "events": Value::from_iter(events),
    })
}

fn id_of(scheme: &Scheme, thing: Thing) -> &str {
    &scheme.name_of(thing).id
}

fn circuits_that_read<'a>(wanted: Occupancy, scheme: &'a Scheme, frame: &Frame) -> Vec<&'a str> {
    frame
        .circuits
        .iter()
        .filter(|&(_, &occupancy)| occupancy == wanted)
        .map(|(circuit, _)| id_of(scheme, Thing::Circuit(circuit)))
        .collect()
}

fn routes_set<'a>(scheme: &'a Scheme, frame: &Frame) -> Vec<&'a str> {
    frame
        .routes
        .iter()
        .filter(|&(_, &state)| state == RouteState::Set)
        .map(|(route, _)| id_of(scheme, Thing::Route(route)))
        .collect()
}

fn points_lies(scheme: &Scheme, frame: &Frame) -> Map<String, Value> {
    let mut lies = Map::new();
    for points in scheme.points() {
        let id = id_of(scheme, Thing::Points(points));
        lies.insert(id.into(), frame.points[points].word().into());
    }
    lies
}

fn commanded_lies(scheme: &Scheme, frame: &Frame) -> Map<String, Value> {
    let mut lies = Map::new();
    for &(points, lie) in &frame.commanded {
        let id = id_of(scheme, Thing::Points(points));
        lies.insert(id.into(), lie.word().into());
    }
    lies
}

fn known_aspects(scheme: &Scheme, frame: &Frame) -> Map<String, Value> {
    let mut aspects = Map::new();
    for (signal, aspect) in frame.signals.iter() {
        let word = match aspect {
            Aspect::Unknown => continue,
            Aspect::Stop => "stop",
            Aspect::Proceed => "proceed",
        };
        aspects.insert(id_of(scheme, Thing::Signal(signal)).into(), word.into());
    }
    aspects
}

fn train_json(scheme: &Scheme, train: &Train) -> Value {
    // Every joint of its way through the circuit, from the rear to the front.
    let mut joints = Vec::new();
    if let Some(&first) = train.passages.first() {
        joints.push(scheme.entry_joint(first));
    }
    for &passage in &train.passages {
        joints.push(scheme.exit_joint(passage));
    }

    let joints = joints.iter().map(|&joint| scheme.joints[joint].id.as_str());
    let units_ahead = train
        .ahead
        .iter()
        .map(|passage| &scheme.units[passage.unit]);
    json!({
        "name": train.name,
        "circuit": id_of(scheme, Thing::Circuit(train.circuit)),
        "joints": Value::from_iter(joints),
        "direction_known": train.direction_known,
        "route": train.route.map(|route| id_of(scheme, Thing::Route(route))),
        "ahead": Value::from_iter(units_ahead.map(|unit| unit.name.id.as_str())),
    })
}

fn fault_json(replay: &Replay, fault: &Fault) -> Value {
    let id = |thing| id_of(replay.scheme(), thing);
    let train_names = replay.train_names();
    let trains = fault
        .trains
        .iter()
        .map(|&train| train_names[train].as_str());
    json!({
        "kind": fault.kind.word(),
        "text": fault.text,
        "circuit": fault.circuit.map(Thing::Circuit).map(id),
        "points": fault.points.map(Thing::Points).map(id),
        "route": fault.route.map(Thing::Route).map(id),
        "trains": Value::from_iter(trains),
    })
}

fn event_json(replay: &Replay, event: &Event) -> Value {
    let scheme = replay.scheme();
    let things = event.things.iter().map(|&thing| id_of(scheme, thing));
    json!({
        "kind": event.kind.word(),
        "text": event.text,
        "things": Value::from_iter(things),
        "train": event.train.map(|train| &replay.train_names()[train]),
    })
}

/// What each variable was taken to mean.
pub fn bindings_json(replay: &Replay) -> Value {
    let matches = replay.matches().iter();
    json!({ "bindings": Value::from_iter(matches.map(|found| match_json(replay, found))) })
}

fn match_json(replay: &Replay, found: &Match) -> Value {
    let name = match found.thing {
        Some(thing) => Some(id_of(replay.scheme(), thing)),
        None => found.train.as_deref(),
    };
    json!({
        "variable": replay.trace().name(found.variable),
        "role": found.role.map(|role| role.word()),
        "name": name,
        "meaning": found.meaning,
    })
}
