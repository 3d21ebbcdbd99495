//! Small traces on the fixture stations.

use crate::support::{Run, Scratch, project, project_text};
use serde_json::Value;

/// The fixture stations.
pub const STATIONS: [&str; 4] = ["junction", "loop", "double-junction", "terminus"];

/// The path of a fixture station's scheme.
pub fn station(name: &str) -> String {
    project(&format!("tests/fixtures/stations/{name}.xml"))
}

/// The text of a fixture station's scheme.
pub fn station_text(name: &str) -> String {
    std::fs::read_to_string(station(name)).unwrap()
}

/// The text of a fixture trace.
pub fn fixture(name: &str) -> String {
    project_text(&format!("tests/fixtures/traces/{name}"))
}

/// A NuSMV text trace whose states are written as `a=1 b=2`.
pub fn states(states: &[&str]) -> String {
    let mut trace = String::new();
    for (number, state) in (1..).zip(states) {
        let assignments: Vec<_> = state
            .split_whitespace()
            .map(|assignment| assignment.replacen('=', " = ", 1))
            .collect();
        let body = assignments.join("\n  ");
        trace += &format!("-> State: 1.{number} <-\n  {body}\n");
    }
    trace
}

/// Runs `frames` as JSON on a fixture station.
pub fn play(station_name: &str, trace: impl AsRef<[u8]>, options: &[&str]) -> Run {
    let scratch = Scratch::new();
    let scheme = station(station_name);
    let trace = scratch.file("trace.txt", trace);

    let mut arguments = vec!["frames", &scheme, trace, "--format", "json"];
    arguments.extend(options);
    scratch.run(&arguments)
}

/// What a JSON pointer finds in each frame, or null.
#[track_caller]
pub fn each(run: &Run, pointer: &str) -> Value {
    let output = run.json();
    let frames = output["frames"].as_array().unwrap();

    let field = |frame: &Value| frame.pointer(pointer).cloned().unwrap_or_default();
    frames.iter().map(field).collect()
}

/// The steps, from 1, of the frames in which a list is not empty.
#[track_caller]
pub fn steps_with(run: &Run, pointer: &str) -> Vec<usize> {
    let lists = each(run, pointer);
    let numbered = (1..).zip(lists.as_array().unwrap());

    numbered
        .filter(|(_, list)| !list[0].is_null())
        .map(|(step, _)| step)
        .collect()
}
