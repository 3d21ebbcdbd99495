//! The scheme file: what is read, what is written and what is refused.

use crate::support::{Scratch, project, project_text};

const JUNCTION: &str = "tests/fixtures/stations/junction.xml";
const TERMINUS: &str = "tests/fixtures/stations/terminus.xml";

#[test]
fn info_counts_a_scheme() {
    let info = Scratch::new().json(&["info", &project(TERMINUS)]);

    assert_eq!(info["points"], 5);
    assert_eq!(info["signals"], 4);
    assert_eq!(info["routes"], 13);
    assert_eq!(info["ends"], 5);
}

#[test]
fn a_written_scheme_is_the_file_that_was_read() {
    let original = project_text(JUNCTION);
    let scratch = Scratch::new();
    let file = scratch.file("in.xml", &original);

    scratch.run(&["convert", file, "-o", "out.xml"]).ok();

    assert_eq!(scratch.read("out.xml"), original);
}

/// One slip of the pen in the junction's file, and what its refusal must say.
struct SchemeMistake {
    right: &'static str,
    wrong: &'static str,
    place: &'static str,
    cause: &'static str,
}

const MISTAKES: &[SchemeMistake] = &[
    SchemeMistake {
        right: "</layout>",
        wrong: "</layot>",
        place: "bad.xml:18",
        cause: "malformed XML",
    },
    SchemeMistake {
        right: r#"held-by="5A""#,
        wrong: r#"held-by="5Z""#,
        place: "bad.xml:21",
        cause: r#"unknown track circuit "5Z""#,
    },
    SchemeMistake {
        right: r#"held-by="5A""#,
        wrong: r#"heldby="5A""#,
        place: "bad.xml:21",
        cause: r#"unknown attribute "heldby""#,
    },
    SchemeMistake {
        right: r#"ends="j7 east""#,
        wrong: r#"ends="j7 j1""#,
        place: "bad.xml:11",
        cause: "joins three units: 1C, 5A and 7B",
    },
    SchemeMistake {
        right: r#"from="5" to="1""#,
        wrong: r#"from="5" to="7""#,
        place: "bad.xml:20",
        cause: "no path from 5 to 7",
    },
    SchemeMistake {
        right: r#"at="j1" into="5A""#,
        wrong: r#"at="j1" into="8A""#,
        place: "bad.xml:12",
        cause: "1C or 5A",
    },
    SchemeMistake {
        right: r#"hand="right""#,
        wrong: r#"hand="up""#,
        place: "bad.xml:8",
        cause: "left or right",
    },
    SchemeMistake {
        right: r#"version="1" name"#,
        wrong: r#"version="2" name"#,
        place: "bad.xml:2",
        cause: "newer Trackside",
    },
    SchemeMistake {
        right: "</scheme>",
        wrong: "",
        place: "bad.xml:",
        cause: "cut off",
    },
];

#[test]
fn each_mistake_is_refused_with_its_place_and_a_hint() {
    let original = project_text(JUNCTION);
    let scratch = Scratch::new();

    for mistake in MISTAKES {
        let file = scratch.file(
            "bad.xml",
            original.replacen(mistake.right, mistake.wrong, 1),
        );
        let run = scratch.run(&["info", file]);
        run.refused(&[mistake.place, mistake.cause, "hint:"]);
    }
}

#[test]
fn a_route_with_two_paths_must_choose() {
    let vague = project_text(TERMINUS).replacen(r#" via="T2 31A 32B 33 PL2""#, "", 1);
    let scratch = Scratch::new();

    let run = scratch.run(&["info", scratch.file("vague.xml", vague)]);
    run.refused(&["H1(1M) has more than one path", "via="]);
}
