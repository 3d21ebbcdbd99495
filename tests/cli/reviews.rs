//! The review file, every version of which must open in every later release.

use crate::support::{Run, Scratch, project, project_text};
use insta::assert_snapshot;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

const V1_ON_A_TRACE: &str = "tests/fixtures/version-1.review.toml";
const V1_ON_A_FAULT: &str = "tests/fixtures/version-1-fault.review.toml";
const V2: &str = "tests/fixtures/version-2.review.toml";

/// The note that the last two have on the scheme's one fault.
const FAULT_NOTE: &str = "Agreed with the designer";
/// Heads the part of a report that lists notes whose fault is gone.
const ORPHANS_HEADING: &str = "Notes on counter-examples that are not in this report";

/// A review that has been moved to a folder with its scheme, where either can be changed.
struct MovedReview {
    scratch: Scratch,
    text: String,
}

impl MovedReview {
    fn new(fixture: &str) -> Self {
        let scratch = Scratch::new();
        scratch.file("opplock.xml", project_text("assets/examples/opplock.xml"));
        let text = project_text(fixture).replace("../../assets/examples/", "");
        Self { scratch, text }
    }

    fn edit_scheme(&self, old: &str, new: &str) {
        let scheme = self.scratch.read("opplock.xml");
        assert!(scheme.contains(old), "{old}");
        let edited = scheme.replacen(old, new, 1);
        self.scratch.file("opplock.xml", edited);
    }

    /// Exports a review with this text.
    fn export(&self, text: &str, output: &str) -> Run {
        let review = self.scratch.file("r.toml", text);
        self.scratch.run(&["export", review, "-o", output])
    }

    fn report(&self) -> MarkdownReport {
        self.export(&self.text, "r.md").ok();
        let markdown = self.scratch.read("r.md").replace('\\', "");
        MarkdownReport(markdown)
    }
}

/// A report without its escapes.
struct MarkdownReport(String);

impl MarkdownReport {
    /// The list of notes whose fault is gone; empty if there is none.
    fn orphans(&self) -> &str {
        let Some((_, rest)) = self.0.split_once(ORPHANS_HEADING) else {
            return "";
        };
        rest.split_once("\n#").map_or(rest, |(list, _)| list)
    }

    fn has_in_a_finding(&self, note: &str) -> bool {
        self.0.contains(note) && !self.orphans().contains(note)
    }
}

#[test]
fn version_1_opens_from_anywhere_and_its_notes_reach_the_reports() {
    let scratch = Scratch::new();
    for (file, note) in [
        ("r.md", r"Why may \<511\> move here?"),
        ("r.html", "Why may &lt;511&gt; move here?"),
        ("r.svg", "Why may &lt;511&gt;"),
    ] {
        let run = scratch.run(&["export", &project(V1_ON_A_TRACE), "-o", file]);

        assert_eq!(run.status, Some(0));
        assert_eq!(run.stderr, "");
        assert!(scratch.read(file).contains(note), "{file}");
    }
}

#[test]
fn version_2_opens_with_a_note_of_every_kind() {
    let report = MovedReview::new(V2).report();

    assert!(report.has_in_a_finding(FAULT_NOTE));
    assert!(report.has_in_a_finding("On the trace"));
    for key in [
        "samepath: no cause named, with a train in 8A on route 5(1M) and another in 8A",
        "derail: 9(1M) does not require 512 points normal.",
    ] {
        assert!(report.orphans().contains(key), "{}", report.orphans());
    }
}

#[test]
fn a_note_stays_with_its_fault_when_the_route_is_given_a_display_name() {
    for fixture in [V1_ON_A_FAULT, V2] {
        let review = MovedReview::new(fixture);
        review.edit_scheme(
            r#"<route id="5(1M)""#,
            r#"<route id="5(1M)" name="Branch to east""#,
        );

        assert!(review.report().has_in_a_finding(FAULT_NOTE), "{fixture}");
    }
}

#[test]
fn a_note_on_a_mended_fault_is_listed_apart_with_what_was_missing() {
    let missing = "opplock: route 5(1M) does not hold route 8(1M) normal while 8A is occupied";

    for fixture in [V1_ON_A_FAULT, V2] {
        let review = MovedReview::new(fixture);
        review.edit_scheme(
            r#"id="8(1M)" held-by="5A 8B""#,
            r#"id="8(1M)" held-by="5A 8B 8A""#,
        );

        let report = review.report();
        let orphans = report.orphans();
        assert!(orphans.contains(FAULT_NOTE), "{fixture}: {orphans}");
        assert!(orphans.contains(missing), "{fixture}: {orphans}");
    }
}

#[test]
fn a_changed_input_is_warned_of_and_the_report_says_so() {
    let review = MovedReview::new(V1_ON_A_TRACE);
    review.edit_scheme("</scheme>", "</scheme>\n");

    let run = review.export(&review.text, "r.md");

    assert_snapshot!(run.stderr);
    assert!(review.scratch.read("r.md").contains("has changed since"));
}

#[test]
fn an_unsound_review_is_refused_with_its_cause() {
    let refuses = |fixture: &str, right: &str, wrong: &str, cause: &str| {
        let review = MovedReview::new(fixture);
        let unsound = review.text.replace(right, wrong);
        review.export(&unsound, "r.md").refused(&[cause, "hint:"]);
    };

    refuses(V1_ON_A_TRACE, "review = 1", "review = 3", "newer Trackside");
    refuses(V1_ON_A_TRACE, "step = 5", "step = five", "r.toml:6");
    refuses(
        V1_ON_A_TRACE,
        "step = 5",
        "stop = 5",
        "unknown field `stop`",
    );
    refuses(
        V1_ON_A_TRACE,
        "opplock.xml",
        "gone.xml",
        "move them together",
    );
    refuses(
        V1_ON_A_TRACE,
        "opplock.xml",
        "r.toml",
        "another kind of file",
    );
    refuses(V2, "routes-normal", "routes", "r.toml:7");
    refuses(V2, "track =", "truck =", "unknown field `truck`");
}

#[test]
fn no_damage_to_a_review_crashes_the_program() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);

    for fixture in [V1_ON_A_TRACE, V2] {
        let review = MovedReview::new(fixture);
        for _ in 0..60 {
            let mut lines: Vec<_> = review.text.lines().map(str::to_owned).collect();
            let at = random.random_range(0..lines.len());
            lines[at] = damaged(&lines[at], &mut random);

            let run = review.export(&lines.join("\n"), "r.svg");

            let ended_in_order = matches!(run.status, Some(0 | 2));
            assert!(ended_in_order, "{}: {}", lines[at], run.stderr);
        }
    }
}

/// A key with an awkward value, or nothing in place of any other line.
fn damaged(line: &str, random: &mut Xoshiro256PlusPlus) -> String {
    const VALUES: [&str; 10] = [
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

    let Some((key, _)) = line.split_once('=') else {
        return String::new();
    };
    let value = VALUES[random.random_range(0..VALUES.len())];
    format!("{key}= {value}")
}
