//! Replaying the 2007 paper's models.

use crate::railway::{each, fixture, play, states, station, steps_with};
use crate::support::Scratch;
use insta::assert_snapshot;
use serde_json::json;

/// A trace without its first line, which gives the property.
fn without_property(trace: &str) -> &str {
    let (_, states) = trace.split_once('\n').unwrap();
    states
}

#[test]
fn a_train_follows_its_route_over_the_legs_that_it_uses() {
    let run = play("junction", fixture("opplock.changes.txt"), &[]);

    assert_eq!(
        each(&run, "/occupied"),
        json!([[], ["1C"], ["5A"], ["8B"], ["8A"], ["8A"], ["8A"], ["8A"]])
    );

    let train = each(&run, "/trains/0");
    assert_eq!(train[1]["joints"], json!(["branch", "j1"]));
    let on_points = json!({
        "name": "CR",
        "circuit": "8B",
        "joints": ["j2", "j5"],
        "direction_known": true,
        "route": "5(1M)",
        "ahead": ["8A", "7A"],
    });
    assert_eq!(train[3], on_points);

    assert_eq!(each(&run, "/routes_set")[7], json!(["8(1M)", "6(1S)"]));
    assert_eq!(
        each(&run, "/signals"),
        json!(vec![json!({}); 8]),
        "the model has no aspects"
    );
}

#[test]
fn the_steps_are_told_in_words() {
    let scratch = Scratch::new();
    let trace = scratch.file("t", fixture("opplock.changes.txt"));

    let text = scratch.run(&["frames", &station("junction"), trace]).ok();
    assert_snapshot!(text);
}

#[test]
fn each_check_is_detected_with_or_without_its_property() {
    let cases = [
        ("derail", "derailment", 4),
        ("diffpath", "collision", 6),
        ("samepath", "collision", 5),
    ];

    for (check, fault, last_step) in cases {
        let whole = fixture(&format!("{check}.txt"));
        let bare = without_property(&whole);
        let only_named = format!("-- invariant no_{check}  is false\n{bare}");

        for trace in [&whole, bare, &only_named] {
            let run = play("junction", trace, &[]);
            assert_eq!(run.json()["check"], check);
            assert_eq!(steps_with(&run, "/faults"), [last_step]);
            assert_eq!(each(&run, "/faults/0/kind")[last_step - 1], fault);
        }
    }
}

#[test]
fn a_chosen_check_replaces_the_detected_one() {
    let trace = fixture("opplock.changes.txt");
    let run = play("junction", trace, &["--check", "derail"]);

    assert_eq!(run.json()["check"], "derail");
    assert!(steps_with(&run, "/faults").is_empty());
    assert_snapshot!(run.stderr);
}

#[test]
fn sharing_a_segment_is_no_fault_outside_samepath() {
    let samepath = fixture("samepath.txt");
    let question = "-- invariant !(pos_CR = _5Aa & pos_FS = _5Aa)  is false";
    let own_question = format!("{question}\n{}", without_property(&samepath));

    let run = play("junction", own_question, &[]);
    assert_eq!(run.json()["check"], json!(null));
    assert_eq!(each(&run, "/faults/0/kind")[4], "property");
    let remarks = each(&run, "/remarks/0");
    assert!(remarks[4].as_str().unwrap().contains("this model allows"));

    let run = play("junction", samepath, &[]);
    assert!(steps_with(&run, "/remarks").is_empty());
}

/// A trace of the junction with other letters for its segments `a` to `d`.
fn with_segment_letters(trace: &str, letters: &str) -> String {
    let mut trace = trace.to_owned();
    for circuit in ["1C", "5A", "8D", "8C", "8B", "8A", "7A", "7B"] {
        for (old, new) in ('a'..='d').zip(letters.chars()) {
            trace = trace.replace(&format!("_{circuit}{old}"), &format!("_{circuit}{new}"));
        }
    }
    trace
}

#[test]
fn prefixes_and_segment_letters_are_the_models_own() {
    let trace = fixture("diffpath.txt");
    let expected = play("junction", &trace, &[]).ok();

    let prefixed_everywhere = trace
        .replace("routelock_", "routelock_NG")
        .replace("pointState_", "pointState_NG")
        .replace("req_", "req_NG")
        .replace("= _", "= NG");
    let variants = [
        trace.replace("= _", "= NG"),
        trace.replace("= _", "= seg_"),
        prefixed_everywhere,
        with_segment_letters(&trace, "zyxw"),
        with_segment_letters(&trace, "UDVE"),
    ];

    for variant in variants {
        let run = play("junction", &variant, &[]);
        assert_eq!(run.stdout, expected, "{variant}");
        assert_eq!(run.stderr, "", "{variant}");
    }
}

#[test]
fn a_request_is_refused_only_if_the_next_state_shows_it() {
    let trace = states(&[
        "request=reqN_511 pointState_511=setR routelock_5_1M=rtN",
        "request=req_5_1M",
        "request=reqC_5 routelock_5_1M=rtR",
        "request=req_5_1M",
        "",
    ]);
    let run = play("junction", trace, &[]);

    let told = json!([
        null,
        "points 511 normal refused",
        "5(1M) set",
        "cancelling at signal 5 refused",
        null
    ]);
    assert_eq!(each(&run, "/events/0/text"), told);
}

#[test]
fn a_trace_of_another_railway_does_not_fit() {
    let opplock = fixture("opplock.changes.txt");
    let lies_swapped = fixture("derail.txt")
        .replace("set", "~")
        .replace("~N", "setR")
        .replace("~R", "setN");

    let misfits = [
        (
            opplock.replace("routelock_7_1M", "routelock_9_1M"),
            "has nothing for routelock_9_1M",
        ),
        (opplock.replace("_8Ba", "_9Ba"), "has nothing for _9Ba"),
        (
            opplock.replace("_8Ba", "_7Ba"),
            "moves from 5A to 7B, which do not meet",
        ),
        (
            opplock.replace("= _5_1M", "= _7_1M"),
            "is on 5A using 7(1M)",
        ),
        (lies_swapped, "no such fault"),
    ];

    for (trace, why) in misfits {
        let stderr = play("junction", trace, &[]).stderr;
        assert!(stderr.contains("does not fit the scheme"), "{stderr}");
        assert!(stderr.contains(why), "{why}: {stderr}");
    }
}

#[test]
fn steps_are_filtered_by_kind_and_by_thing() {
    let trace = fixture("opplock.changes.txt");
    let steps = |options| each(&play("junction", &trace, options), "/step");

    assert_eq!(steps(&["--only", "route-set"]), json!([2, 7, 8]));
    assert_eq!(steps(&["--at", "8B,511"]), json!([4, 5, 6]));
    assert_eq!(
        steps(&["--only", "route-set,route-released", "--at", "5(1M)"]),
        json!([2, 3])
    );

    let at_nothing = play("junction", fixture("derail.txt"), &["--at", "9Z"]);
    at_nothing.refused(&["nothing called \"9Z\""]);
}

#[test]
fn one_of_several_traces_is_picked_by_number() {
    let log = fixture("derail.txt") + &fixture("samepath.txt");
    let run = |options| play("junction", &log, options);

    assert_eq!(run(&[]).json()["check"], "derail");
    assert_eq!(run(&["--trace", "2"]).json()["check"], "samepath");
    run(&["--trace", "3"]).refused(&["trace.txt", "no trace 3", "holds 2"]);
}

#[test]
fn a_simulation_shows_no_violation() {
    let trace = fixture("opplock.changes.txt").replace("Type: Counterexample", "Type: Simulation");
    let run = play("junction", trace, &[]);

    assert!(steps_with(&run, "/faults").is_empty());
    assert_snapshot!(run.stderr);
}

#[test]
fn two_files_of_one_kind_are_refused() {
    Scratch::new()
        .run(&["frames", &station("loop"), &station("junction")])
        .refused(&["junction.xml", "not a model checker's trace"]);
}
