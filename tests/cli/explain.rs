//! `trackside explain` on NuSMV's counter-examples for the junction.

use crate::support::{Scratch, project, project_text};
use insta::assert_snapshot;
use serde_json::{Value, json};

fn trace(name: &str) -> String {
    project(&format!("tests/fixtures/explain/{name}.txt"))
}

fn junction() -> String {
    project_text("tests/fixtures/stations/junction.xml")
}

fn finding(scheme: &str, trace: &str) -> Value {
    let scratch = Scratch::new();
    scratch.json(&["explain", scratch.file("scheme.xml", scheme), trace])["findings"][0].take()
}

/// The junction as it was when `opposing-route.txt` was found.
fn lacking_8a() -> String {
    junction().replacen(
        "id=\"8(1M)\" held-by=\"5A 8B 8A\"",
        "id=\"8(1M)\" held-by=\"5A 8B\"",
        1,
    )
}

#[test]
fn each_kind_of_gap_is_named_exactly() {
    let cases = [
        (
            (
                "points-wrong",
                "<points id=\"511\" lie=\"reverse\" held-by=\"5A\"/>",
                "",
            ),
            json!(["derail", "5(1M)", "points-reverse", "511", null]),
            "5(1M) does not require 511 points reverse.",
        ),
        (
            ("points-moved", " held-by=\"5A\"", ""),
            json!(["derail", "5(1M)", "points-reverse", "511", "5A"]),
            "5(1M) does not hold 511 points reverse while 5A is occupied.",
        ),
        (
            ("head-on", "held-by=\"5A 8B 8A 7A\"", "held-by=\"5A 8A 7A\""),
            json!(["diffpath", "5(1M)", "routes-normal", "2(1M)", "8B"]),
            "5(1M) does not hold 2(1M) normal while 8B is occupied.",
        ),
        (
            (
                "head-on",
                "<route-normal id=\"2(1M)\" held-by=\"5A 8B 8A 7A\"/>",
                "",
            ),
            json!(["diffpath", "5(1M)", "routes-normal", "2(1M)", null]),
            "5(1M) neither requires nor holds 2(1M) normal.",
        ),
        (
            ("rear-end", ">5A 8B 8A 7A<", ">5A 8B 7A<"),
            json!(["samepath", "5(1M)", "tracks-clear", "8A", null]),
            "5(1M) does not require 8A clear.",
        ),
        (
            (
                "shunt-over-wrong-points",
                "<points id=\"511\" lie=\"normal\"/>",
                "",
            ),
            json!(["opplock", "6(1S)", "points-normal", "511", null]),
            "6(1S) does not require 511 points normal.",
        ),
        (
            (
                "points-wrong",
                "lie=\"reverse\" held-by=\"5A\"",
                "lie=\"normal\" held-by=\"5A\"",
            ),
            json!(["derail", "5(1M)", "points-reverse", "511", null]),
            "5(1M) needs 511 points reverse, but its row has them normal.",
        ),
    ];
    for ((name, right, wrong), expected, error) in cases {
        let found = finding(&junction().replacen(right, wrong, 1), &trace(name));
        let cause = &found["cause"];
        assert_eq!(
            json!([
                found["check"],
                cause["route"],
                cause["column"],
                cause["entry"],
                cause["track"]
            ]),
            expected
        );
        assert_eq!(
            (&found["route_tested"], found["error"].as_str()),
            (&cause["route"], Some(error))
        );
    }
}

#[test]
fn a_second_gap_that_plays_no_part_is_not_blamed() {
    let two_gaps = lacking_8a()
        .replacen("held-by=\"5A 8B 8A 7A\"", "", 1)
        .replacen(" held-by=\"5A\"", "", 1);
    assert_eq!(
        finding(&two_gaps, &trace("opposing-route")),
        finding(&lacking_8a(), &trace("opposing-route"))
    );
}

#[test]
fn a_table_that_would_have_refused_the_act_is_not_blamed() {
    for name in [
        "points-wrong",
        "points-moved",
        "opposing-route",
        "head-on",
        "rear-end",
    ] {
        let found = finding(&junction(), &trace(name));
        assert!(
            found["cause"].is_null()
                && found["error"]
                    .as_str()
                    .unwrap()
                    .contains("would have refused"),
            "{found}"
        );
    }
}

#[test]
fn a_trace_of_another_station_is_not_blamed_on_this_one() {
    let found = finding(
        &project_text("tests/fixtures/stations/loop.xml"),
        &trace("head-on"),
    );
    assert!(
        found["cause"].is_null() && found.to_string().contains("does not fit"),
        "{found}"
    );
}

#[test]
fn without_a_scheme_the_rows_follow_the_paper_and_name_no_cause() {
    let cases = [
        (
            "points-wrong",
            "derail",
            "511 points lie normal. 5(1M) is requested.",
        ),
        (
            "points-moved",
            "derail",
            "A train on 5(1M) occupies 5A. 511 points are called normal.",
        ),
        (
            "opposing-route",
            "opplock",
            "A train on 5(1M) occupies 8A. 8(1M) is requested.",
        ),
        (
            "head-on",
            "diffpath",
            "A train on 5(1M) occupies 8B. 2(1M) is requested.",
        ),
        (
            "rear-end",
            "samepath",
            "A train occupies 8A. 5(1M) is requested.",
        ),
    ];
    for (name, check, action) in cases {
        let found = &Scratch::new().json(&["explain", &trace(name)])["findings"][0];
        assert_eq!(
            json!([
                found["check"],
                found["route_tested"],
                found["action"],
                found["cause"]
            ]),
            json!([check, "5(1M)", action, null])
        );
    }
}

#[test]
fn a_scheme_with_no_table_still_shows_what_the_property_names() {
    let junction = junction();
    let bare = format!(
        "{}</scheme>",
        &junction[..junction.find("<control-table>").unwrap()]
    );
    let found = finding(&bare, &trace("points-moved"));
    assert!(
        found["cause"].is_null() && found["action"].as_str().unwrap().contains("511"),
        "{found}"
    );
    assert!(
        found["what_happened"].as_str().unwrap().contains("511"),
        "{found}"
    );
}

#[test]
fn a_foreign_property_is_shown_as_written_with_the_changes_and_any_collision() {
    let log = "-- specification AG !(T8A_occupied & P511_moving)  is false\n-> State: 1.1 <-\n  T8A_occupied = FALSE\n  \
               train_A.location = T5A\n  train_B.location = T7A\n-> State: 1.2 <-\n  T8A_occupied = TRUE\n  \
               train_A.location = T8A\n  train_B.location = T8A\n";
    let scratch = Scratch::new();
    let scheme = junction()
        .replace("8A", "T8A")
        .replace("5A", "T5A")
        .replace("7A", "T7A");
    let text = scratch
        .run(&[
            "explain",
            scratch.file("s.xml", scheme),
            scratch.file("log.txt", log),
        ])
        .ok();
    assert_snapshot!(text);
}

#[test]
fn a_simulation_blames_nothing() {
    let simulation = project_text("tests/fixtures/explain/opposing-route.txt");
    let simulation = format!(
        "Trace Type: Simulation\n{}",
        &simulation[simulation.find("  -> State").unwrap()..]
    );
    let scratch = Scratch::new();
    let run = scratch.run(&[
        "explain",
        scratch.file("s.xml", lacking_8a()),
        scratch.file("t.txt", simulation),
        "--format",
        "json",
    ]);
    assert!(
        run.json()["findings"][0]["cause"].is_null() && run.stderr.contains("simulation"),
        "{}",
        run.stderr
    );
}
