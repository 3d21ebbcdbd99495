//! Whole outputs, pinned letter for letter: each subcommand's text and JSON, and some pictures.
//!
//! After a deliberate change, `INSTA_UPDATE=always cargo test` rewrites them. Read the difference
//! before committing it.

use crate::support::{Scratch, project_text};
use insta::assert_snapshot;

const CHECKS: [&str; 4] = ["derail", "opplock", "diffpath", "samepath"];

/// A folder with copies of the project's files, so that no output holds this machine's paths.
fn folder_with(paths: &[&str]) -> Scratch {
    let scratch = Scratch::new();
    for path in paths {
        let name = path.rsplit('/').next().unwrap();
        scratch.file(name, project_text(path));
    }
    scratch
}

/// A folder with a bundled example as `station.xml` and `trace.txt`.
fn example(check: &str) -> Scratch {
    let scratch = Scratch::new();
    let stem = format!("assets/examples/{check}");
    scratch.file("station.xml", project_text(&format!("{stem}.xml")));
    scratch.file("trace.txt", project_text(&format!("{stem}.txt")));
    scratch
}

/// A command line and all that it printed.
fn transcript(scratch: &Scratch, command: &str) -> String {
    let arguments: Vec<_> = command.split(' ').collect();
    let run = scratch.run(&arguments);
    format!("$ trackside {command}\n{}", run.transcript())
}

/// The same command as text, and then as JSON.
fn in_both_formats(scratch: &Scratch, command: &str) -> String {
    let text = transcript(scratch, command);
    let json = transcript(scratch, &format!("{command} --format json"));
    format!("{text}\n\n{json}")
}

/// The file that a command writes, which is named by its last word.
fn written(scratch: &Scratch, command: &str) -> String {
    let arguments: Vec<_> = command.split(' ').collect();
    scratch.run(&arguments).ok();
    without_version(&scratch.read(arguments[arguments.len() - 1]))
}

fn without_version(text: &str) -> String {
    let version = format!("Trackside {}", env!("CARGO_PKG_VERSION"));
    text.replace(&version, "Trackside VERSION")
}

#[test]
fn explain_on_each_example() {
    for check in CHECKS {
        let output = in_both_formats(&example(check), "explain station.xml trace.txt");
        assert_snapshot!(format!("explain_{check}"), output);
    }
}

#[test]
fn explain_without_a_scheme() {
    assert_snapshot!(in_both_formats(&example("opplock"), "explain trace.txt"));
}

#[test]
fn explain_as_markdown() {
    let command = "explain station.xml trace.txt --format markdown";
    assert_snapshot!(without_version(&transcript(&example("opplock"), command)));
}

#[test]
fn check_on_each_example() {
    for check in CHECKS {
        let output = in_both_formats(&example(check), "check station.xml");
        assert_snapshot!(format!("check_{check}"), output);
    }
}

#[test]
fn check_of_a_safe_table() {
    let scratch = folder_with(&["tests/fixtures/stations/terminus.xml"]);
    assert_snapshot!(in_both_formats(&scratch, "check terminus.xml"));
}

#[test]
fn check_with_a_fix() {
    let command = "check station.xml --fix fixed.xml";
    assert_snapshot!(in_both_formats(&example("derail"), command));
}

#[test]
fn check_as_markdown() {
    let command = "check station.xml --format markdown";
    assert_snapshot!(without_version(&transcript(&example("opplock"), command)));
}

#[test]
fn counter_examples_as_trace_files() {
    for check in CHECKS {
        let scratch = example(check);
        scratch.run(&["check", "station.xml", "--traces", "found"]);
        let trace = scratch.read(&format!("found/{check}-1.txt"));
        assert_snapshot!(format!("trace_{check}"), trace);
    }
}

#[test]
fn nusmv_models() {
    let scratch = folder_with(&["tests/fixtures/stations/junction.xml"]);
    for check in CHECKS {
        let command = format!("convert junction.xml --check {check} -o model.smv");
        assert_snapshot!(format!("model_{check}"), written(&scratch, &command));
    }
}

#[test]
fn frames() {
    let command = "frames station.xml trace.txt";
    assert_snapshot!(in_both_formats(&example("opplock"), command));
}

#[test]
fn layout() {
    assert_snapshot!(in_both_formats(&example("opplock"), "layout station.xml"));
}

#[test]
fn info() {
    let scratch = example("opplock");
    let outputs = ["info station.xml", "info trace.txt"].map(|it| in_both_formats(&scratch, it));
    assert_snapshot!(outputs.join("\n\n"));
}

#[test]
fn table_as_csv() {
    let command = "convert station.xml -o table.csv";
    assert_snapshot!(written(&example("opplock"), command));
}

#[test]
fn plans() {
    for name in ["junction", "double-junction", "terminus"] {
        let scratch = folder_with(&[&format!("tests/fixtures/stations/{name}.xml")]);
        let picture = written(&scratch, &format!("export {name}.xml -o plan.svg"));
        assert_snapshot!(format!("plan_{name}"), picture);
    }
}

#[test]
fn sheets() {
    for check in ["opplock", "samepath"] {
        let picture = written(&example(check), "export station.xml trace.txt -o sheet.svg");
        assert_snapshot!(format!("sheet_{check}"), picture);
    }
}
