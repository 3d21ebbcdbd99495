//! The review file, whose version 1 must open in every release.

use crate::support::{Scratch, project, project_text};
use insta::assert_snapshot;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

const REVIEW: &str = "tests/fixtures/version-1.review.toml";

/// The review's text and a folder with its scheme.
fn moved() -> (String, Scratch) {
    let scratch = Scratch::new();
    scratch.file("opplock.xml", project_text("assets/examples/opplock.xml"));
    (
        project_text(REVIEW).replace("../../assets/examples/", ""),
        scratch,
    )
}

#[test]
fn version_1_opens_from_anywhere_and_its_notes_reach_the_reports() {
    let scratch = Scratch::new();
    for (file, note) in [
        ("r.md", r"Why may \<511\> move here?"),
        ("r.html", "Why may &lt;511&gt; move here?"),
        ("r.svg", "Why may &lt;511&gt;"),
    ] {
        let run = scratch.run(&["export", &project(REVIEW), "-o", file]);
        assert_eq!((run.status, &*run.stderr), (Some(0), ""));
        assert!(scratch.read(file).contains(note), "{file}");
    }
}

#[test]
fn a_changed_input_is_warned_of_and_the_report_says_so() {
    let (review, scratch) = moved();
    scratch.file("opplock.xml", scratch.read("opplock.xml") + "\n");
    let run = scratch.run(&["export", scratch.file("r.toml", review), "-o", "r.md"]);
    assert_snapshot!(run.stderr);
    assert!(scratch.read("r.md").contains("has changed since"));
}

#[test]
fn an_unsound_review_is_refused_with_its_cause() {
    let (review, scratch) = moved();
    let mistakes = [
        (
            "trackside-review = 1",
            "trackside-review = 2",
            "newer Trackside",
        ),
        ("step = 5", "step = five", "r.toml:6"),
        ("step = 5", "stop = 5", "unknown field `stop`"),
        (
            "path = \"opplock.xml\"",
            "path = \"gone.xml\"",
            "move them together",
        ),
        (
            "path = \"opplock.xml\"",
            "path = \"r.toml\"",
            "another kind of file",
        ),
    ];
    for (right, wrong, words) in mistakes {
        scratch
            .run(&[
                "export",
                scratch.file("r.toml", review.replace(right, wrong)),
                "-o",
                "r.md",
            ])
            .refused(&[words, "hint:"]);
    }
}

#[test]
fn no_damage_to_a_review_crashes_the_program() {
    let (review, scratch) = moved();
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let values = [
        "0",
        "-1",
        "9223372036854775807",
        "nan",
        "\"\"",
        "[]",
        "[nan, inf, 0.0]",
        "true",
        "\"trace 9\"",
        "{}",
    ];
    for _ in 0..60 {
        let mut lines: Vec<_> = review.lines().map(str::to_owned).collect();
        let at = random.random_range(0..lines.len());
        lines[at] = match lines[at].split_once('=') {
            Some((key, _)) => format!("{key}= {}", values[random.random_range(0..values.len())]),
            None => String::new(),
        };
        let run = scratch.run(&[
            "export",
            scratch.file("r.toml", lines.join("\n")),
            "-o",
            "r.svg",
        ]);
        assert!(
            matches!(run.status, Some(0 | 2)),
            "{}: {}",
            lines[at],
            run.stderr
        );
    }
}
