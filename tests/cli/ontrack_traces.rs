//! ProB's traces and OnTrack's events. The fixtures are our own, since no OnTrack trace is public.

use crate::railway::{each, fixture, play, steps_with};
use crate::support::Run;
use insta::assert_snapshot;
use serde_json::{Value, json};

/// Twelve events, of which the last is a run-through at P102.
const RUN_THROUGH: &str = "run-through.csp.txt";
/// Seven states of the B machine, of which the last is a collision in AB.
const COLLISION: &str = "collision.prob2trace";

fn play_on_loop(trace: &str) -> Run {
    play("loop", trace, &[])
}

#[test]
fn events_move_trains_and_set_routes() {
    let run = play_on_loop(&fixture(RUN_THROUGH));

    let circuits = json!([
        "AA", "AA", "AA", "AA", "AA", "AB", "AC", "BD", "BE", "BE", "AF", "AF"
    ]);
    assert_eq!(each(&run, "/trains/0/circuit"), circuits);
    assert_eq!(
        each(&run, "/trains/0/ahead")[5],
        json!(["P101", "BD", "BE"])
    );

    assert_eq!(steps_with(&run, "/routes_set"), [3, 4, 5, 10]);
    assert_eq!(each(&run, "/events/0/text")[3], "S14(1M) refused");

    // Events do not say how points lie.
    assert_eq!(each(&run, "/points/P101")[6], "unknown");
}

#[test]
fn an_aspect_is_known_only_in_the_step_that_reads_it() {
    let run = play_on_loop(&fixture(RUN_THROUGH));

    let aspects = each(&run, "/signals/S11");
    let first_six = Value::from(&aspects.as_array().unwrap()[..6]);
    assert_eq!(
        first_six,
        json!([null, "stop", null, null, "proceed", null])
    );
}

#[test]
fn each_fault_is_shown_as_what_it_is() {
    let faults = [
        ("runthrough", "run-through", json!("P102")),
        ("derailment", "derailment", json!("P102")),
        ("collision", "collision", Value::Null),
    ];

    for (event, kind, points) in faults {
        let run = play_on_loop(&fixture(RUN_THROUGH).replace("runthrough", event));
        assert_eq!(steps_with(&run, "/faults"), [12]);

        let fault = &each(&run, "/faults/0")[11];
        assert_eq!(fault["kind"], kind);
        assert_eq!(fault["points"], points);
    }
}

#[test]
fn events_read_the_same_in_each_notation() {
    let dotted = "enter.a.AA\nrequest.S11_1M.yes\nrelease.S11_1M.yes\nmove.a.AA.AB\nexit.a.AB\n";
    let expected = play_on_loop(dotted);
    let kinds = [
        "train-appears",
        "route-set",
        "route-released",
        "train-passes-signal",
        "train-leaves",
    ];
    assert_eq!(each(&expected, "/events/0/kind"), json!(kinds));

    let sequence = "Trace: <enter.a.AA, request.S11(1M).yes, tau,\n \
                    release.S11_1M.yes, move.a.AA.AB, exit.a.AB>";
    let process = "enter!a!AA -> request!S11_1M!yes -> release!S11_1M!yes -> \
                   move!a!AA!AB -> exit!a!AB -> STOP";
    let numbered_calls = "\
        My run\n\
        1: enter(a, AA)\n\
        2: request(S11_1M) --> yes\n\
        3: release(S11_1M)-->yes\n\
        4. move.a.AA.AB -- on\n\
        5. exit.a.AB";

    for notation in [sequence, process, numbered_calls] {
        assert_eq!(play_on_loop(notation).ok(), expected.stdout, "{notation}");
    }
}

#[test]
fn the_b_state_is_read_from_sets_and_maplets() {
    let run = play_on_loop(&fixture(COLLISION));
    assert_eq!(run.stderr, "");

    let occupied = json!([[], ["AA"], ["AA"], ["AB"], ["AA", "AB"], ["AB"], ["AB"]]);
    assert_eq!(each(&run, "/occupied"), occupied);

    let third = &run.json()["frames"][2];
    assert_eq!(
        third["points"],
        json!({ "P101": "reverse", "P102": "normal" })
    );
    assert_eq!(third["signals"], json!({ "S11": "proceed", "S13": "stop" }));
    assert_eq!(third["routes_set"], json!(["S11(2M)"]));

    assert_eq!(steps_with(&run, "/faults"), [7]);
    assert_eq!(each(&run, "/faults/0/circuit")[6], "AB");
}

#[test]
fn the_oldest_version_of_a_prob_trace_reads_alike() {
    let text = fixture(COLLISION);
    let trace = text
        .replace('↦', "|->")
        .replace('∅', "{}")
        .replace(r#""results": {}"#, r#""results": null"#);
    let metadata = r#"{"Model": "m"}"#;

    let oldest = play_on_loop(&format!("{trace}{metadata}"));

    assert_eq!(oldest.ok(), play_on_loop(&text).stdout);
}

#[test]
fn a_run_with_no_fault_is_not_called_a_counter_example() {
    let run = play_on_loop(&fixture(COLLISION).replace("\"collision\"", "\"idle\""));

    assert!(steps_with(&run, "/faults").is_empty());
    assert_snapshot!(run.stderr);
}
