//! Small traces on the fixture stations.

use crate::support::{Run, Scratch, project, project_text};
use serde_json::Value;

pub fn station(name: &str) -> String {
    project(&format!("tests/fixtures/stations/{name}.xml"))
}

pub fn fixture(name: &str) -> String {
    project_text(&format!("tests/fixtures/traces/{name}"))
}

/// A NuSMV text trace whose states are written as `a=1 b=2`.
pub fn states(states: &[&str]) -> String {
    let lines = |state: &str| {
        state
            .split_whitespace()
            .map(|pair| pair.replacen('=', " = ", 1))
            .collect::<Vec<_>>()
    };
    let block = |(number, state): (usize, &&str)| {
        format!("-> State: 1.{number} <-\n  {}\n", lines(state).join("\n  "))
    };
    (1..).zip(states).map(block).collect()
}

/// Runs `frames` as JSON.
pub fn play(scheme: &str, trace: impl AsRef<[u8]>, options: &[&str]) -> Run {
    let scratch = Scratch::new();
    let trace = scratch.file("trace.txt", trace);
    scratch.run(
        &[
            &["frames", &station(scheme), trace, "--format", "json"],
            options,
        ]
        .concat(),
    )
}

/// One field of every frame.
#[track_caller]
pub fn each(run: &Run, pointer: &str) -> Value {
    let frames = run.json()["frames"].take();
    frames
        .as_array()
        .unwrap()
        .iter()
        .map(|frame| frame.pointer(pointer).cloned().unwrap_or_default())
        .collect()
}

/// The steps of the frames for which a list is not empty.
#[track_caller]
pub fn steps_with(run: &Run, pointer: &str) -> Vec<usize> {
    let lists = each(run, pointer);
    (1..)
        .zip(lists.as_array().unwrap())
        .filter(|(_, list)| list[0] != Value::Null)
        .map(|(step, _)| step)
        .collect()
}
