//! ProB's traces and OnTrack's events. The fixtures are our own, since no OnTrack trace is public.

use crate::railway::{each, fixture, play, steps_with};
use insta::assert_snapshot;
use serde_json::json;

#[test]
fn events_move_trains_and_set_routes() {
    let run = play("loop", fixture("run-through.csp.txt"), &[]);
    let circuits = json!([
        "AA", "AA", "AA", "AA", "AA", "AB", "AC", "BD", "BE", "BE", "AF", "AF"
    ]);
    assert_eq!(each(&run, "/trains/0/circuit"), circuits);
    assert_eq!(steps_with(&run, "/routes_set"), [3, 4, 5, 10]);
    assert_eq!(
        each(&run, "/trains/0/ahead")[5],
        json!(["P101", "BD", "BE"])
    );
    assert_eq!(each(&run, "/events/0/text")[3], "S14(1M) refused");
    assert_eq!(
        each(&run, "/points/P101")[6],
        "unknown",
        "events do not say how points lie"
    );
}

#[test]
fn an_aspect_is_known_only_in_the_step_that_reads_it() {
    let aspects = each(
        &play("loop", fixture("run-through.csp.txt"), &[]),
        "/signals/S11",
    );
    assert_eq!(
        aspects.as_array().unwrap()[..6],
        json!([null, "stop", null, null, "proceed", null])
            .as_array()
            .unwrap()[..]
    );
}

#[test]
fn each_fault_is_shown_as_what_it_is() {
    let ending = |event: &str| {
        let run = play(
            "loop",
            fixture("run-through.csp.txt").replace("runthrough", event),
            &[],
        );
        assert_eq!(steps_with(&run, "/faults"), [12]);
        let fault = each(&run, "/faults/0")[11].take();
        json!([fault["kind"], fault["points"]])
    };
    assert_eq!(ending("runthrough"), json!(["run-through", "P102"]));
    assert_eq!(ending("derailment"), json!(["derailment", "P102"]));
    assert_eq!(ending("collision"), json!(["collision", null]));
}

#[test]
fn events_read_the_same_in_each_notation() {
    let expected = play(
        "loop",
        "enter.a.AA\nrequest.S11_1M.yes\nrelease.S11_1M.yes\nmove.a.AA.AB\nexit.a.AB\n",
        &[],
    );
    assert_eq!(
        each(&expected, "/events/0/kind"),
        json!([
            "train-appears",
            "route-set",
            "route-released",
            "train-passes-signal",
            "train-leaves"
        ])
    );
    let notations = [
        "Trace: <enter.a.AA, request.S11(1M).yes, tau,\n release.S11_1M.yes, move.a.AA.AB, exit.a.AB>",
        "enter!a!AA -> request!S11_1M!yes -> release!S11_1M!yes -> move!a!AA!AB -> exit!a!AB -> STOP",
        "My run\n1: enter(a, AA)\n2: request(S11_1M) --> yes\n3: release(S11_1M)-->yes\n4. move.a.AA.AB -- on\n5. exit.a.AB",
    ];
    for notation in notations {
        assert_eq!(
            play("loop", notation, &[]).ok(),
            expected.stdout,
            "{notation}"
        );
    }
}

#[test]
fn the_b_state_is_read_from_sets_and_maplets() {
    let text = fixture("collision.prob2trace");
    let run = play("loop", &text, &[]);
    assert_eq!(
        each(&run, "/occupied"),
        json!([[], ["AA"], ["AA"], ["AB"], ["AA", "AB"], ["AB"], ["AB"]])
    );
    assert_eq!(
        each(&run, "/points")[2],
        json!({ "P101": "reverse", "P102": "normal" })
    );
    assert_eq!(
        each(&run, "/signals")[2],
        json!({ "S11": "proceed", "S13": "stop" })
    );
    assert_eq!(each(&run, "/routes_set")[2], json!(["S11(2M)"]));
    assert_eq!(
        (
            steps_with(&run, "/faults"),
            each(&run, "/faults/0/circuit")[6].take()
        ),
        (vec![7], json!("AB"))
    );
    assert_eq!(run.stderr, "");
    let oldest = text
        .replace('↦', "|->")
        .replace('∅', "{}")
        .replace("\"results\": {}", "\"results\": null")
        + "{\"Model\": \"m\"}";
    assert_eq!(play("loop", oldest, &[]).ok(), run.stdout);
}

#[test]
fn a_run_with_no_fault_is_not_called_a_counter_example() {
    let run = play(
        "loop",
        fixture("collision.prob2trace").replace("\"collision\"", "\"idle\""),
        &[],
    );
    assert_eq!(steps_with(&run, "/faults"), [0; 0]);
    assert_snapshot!(run.stderr);
}
