//! The scheme file: what is read, what is written and what is refused.

use crate::support::{Scratch, project, project_text};

fn junction() -> String {
    project_text("tests/fixtures/stations/junction.xml")
}

#[test]
fn info_counts_a_scheme() {
    let info = Scratch::new().json(&["info", &project("tests/fixtures/stations/terminus.xml")]);
    assert_eq!(
        [
            &info["points"],
            &info["signals"],
            &info["routes"],
            &info["ends"]
        ],
        [5, 4, 13, 5]
    );
}

#[test]
fn a_written_scheme_is_the_file_that_was_read() {
    let scratch = Scratch::new();
    scratch
        .run(&[
            "convert",
            scratch.file("in.xml", junction()),
            "-o",
            "out.xml",
        ])
        .ok();
    assert_eq!(scratch.read("out.xml"), junction());
}

#[test]
fn each_mistake_is_refused_with_its_place_and_a_hint() {
    let mistakes = [
        ("</layout>", "</layot>", "bad.xml:18", "malformed XML"),
        (
            "held-by=\"5A\"",
            "held-by=\"5Z\"",
            "bad.xml:21",
            "unknown track circuit \"5Z\"",
        ),
        (
            "held-by=\"5A\"",
            "heldby=\"5A\"",
            "bad.xml:21",
            "unknown attribute \"heldby\"",
        ),
        (
            "ends=\"j7 east\"",
            "ends=\"j7 j1\"",
            "bad.xml:11",
            "joins three units: 1C, 5A and 7B",
        ),
        (
            "from=\"5\" to=\"1\"",
            "from=\"5\" to=\"7\"",
            "bad.xml:20",
            "no path from 5 to 7",
        ),
        (
            "at=\"j1\" into=\"5A\"",
            "at=\"j1\" into=\"8A\"",
            "bad.xml:12",
            "1C or 5A",
        ),
        (
            "hand=\"right\"",
            "hand=\"up\"",
            "bad.xml:8",
            "left or right",
        ),
        (
            "version=\"1\" name",
            "version=\"2\" name",
            "bad.xml:2",
            "newer Trackside",
        ),
        ("</scheme>", "", "bad.xml:", "cut off"),
    ];
    let scratch = Scratch::new();
    for (right, wrong, place, cause) in mistakes {
        let file = scratch.file("bad.xml", junction().replacen(right, wrong, 1));
        scratch
            .run(&["info", file])
            .refused(&[place, cause, "hint:"]);
    }
}

#[test]
fn a_route_with_two_paths_must_choose() {
    let vague = project_text("tests/fixtures/stations/terminus.xml").replacen(
        " via=\"T2 31A 32B 33 PL2\"",
        "",
        1,
    );
    let scratch = Scratch::new();
    scratch
        .run(&["info", scratch.file("vague.xml", vague)])
        .refused(&["H1(1M) has more than one path", "via="]);
}
