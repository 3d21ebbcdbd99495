//! Replaying the 2007 paper's models.

use crate::railway::{each, fixture, play, states, station, steps_with};
use crate::support::Scratch;
use insta::assert_snapshot;
use serde_json::json;

#[test]
fn a_train_follows_its_route_over_the_legs_that_it_uses() {
    let run = play("junction", fixture("opplock.changes.txt"), &[]);
    assert_eq!(
        each(&run, "/occupied"),
        json!([[], ["1C"], ["5A"], ["8B"], ["8A"], ["8A"], ["8A"], ["8A"]])
    );
    let trains = each(&run, "/trains/0");
    assert_eq!(trains[1]["joints"], json!(["branch", "j1"]));
    let on_points = json!({
        "name": "CR", "circuit": "8B", "joints": ["j2", "j5"], "direction_known": true, "route": "5(1M)", "ahead": ["8A", "7A"],
    });
    assert_eq!(trains[3], on_points);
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
    let text = scratch
        .run(&[
            "frames",
            &station("junction"),
            scratch.file("t", fixture("opplock.changes.txt")),
        ])
        .ok();
    assert_snapshot!(text);
}

#[test]
fn each_check_is_detected_with_or_without_its_property() {
    for (check, kind, last) in [
        ("derail", "derailment", 4),
        ("diffpath", "collision", 6),
        ("samepath", "collision", 5),
    ] {
        let text = fixture(&format!("{check}.txt"));
        let bare = text.split_once('\n').unwrap().1;
        for trace in [
            &text,
            bare,
            &format!("-- invariant no_{check}  is false\n{bare}"),
        ] {
            let run = play("junction", trace, &[]);
            assert_eq!(run.json()["check"], check);
            assert_eq!(steps_with(&run, "/faults"), [last]);
            assert_eq!(each(&run, "/faults/0/kind")[last - 1], kind);
        }
    }
}

#[test]
fn a_chosen_check_replaces_the_detected_one() {
    let run = play(
        "junction",
        fixture("opplock.changes.txt"),
        &["--check", "derail"],
    );
    assert_eq!(
        (&run.json()["check"], steps_with(&run, "/faults")),
        (&json!("derail"), vec![])
    );
    assert_snapshot!(run.stderr);
}

#[test]
fn sharing_a_segment_is_no_fault_outside_samepath() {
    let text = fixture("samepath.txt");
    let question = "-- invariant !(pos_CR = _5Aa & pos_FS = _5Aa)  is false";
    let run = play(
        "junction",
        format!("{question}\n{}", text.split_once('\n').unwrap().1),
        &[],
    );
    assert_eq!(run.json()["check"], json!(null));
    assert_eq!(each(&run, "/faults/0/kind")[4], "property");
    assert!(
        each(&run, "/remarks/0")[4]
            .as_str()
            .unwrap()
            .contains("this model allows")
    );
    assert_eq!(steps_with(&play("junction", text, &[]), "/remarks"), [0; 0]);
}

#[test]
fn prefixes_and_segment_letters_are_the_models_own() {
    let text = fixture("diffpath.txt");
    let expected = play("junction", &text, &[]).ok();
    let lettered = |letters: [&str; 4]| {
        let circuits = ["1C", "5A", "8D", "8C", "8B", "8A", "7A", "7B"];
        let pairs = circuits.into_iter().flat_map(|circuit| {
            ["a", "b", "c", "d"]
                .into_iter()
                .zip(letters)
                .map(move |l| (circuit, l))
        });
        pairs.fold(text.clone(), |text, (circuit, (old, new))| {
            text.replace(&format!("_{circuit}{old}"), &format!("_{circuit}{new}"))
        })
    };
    let everywhere = ["routelock_", "pointState_", "req_"]
        .iter()
        .fold(text.clone(), |text, start| {
            text.replace(start, &format!("{start}NG"))
        });
    let variants = [
        text.replace("= _", "= NG"),
        text.replace("= _", "= seg_"),
        everywhere.replace("= _", "= NG"),
        lettered(["z", "y", "x", "w"]),
        lettered(["U", "D", "V", "E"]),
    ];
    for variant in variants {
        let run = play("junction", &variant, &[]);
        assert_eq!((&run.stdout, &*run.stderr), (&expected, ""), "{variant}");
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
    let told = json!([
        null,
        "points 511 normal refused",
        "5(1M) set",
        "cancelling at signal 5 refused",
        null
    ]);
    assert_eq!(each(&play("junction", trace, &[]), "/events/0/text"), told);
}

#[test]
fn a_trace_of_another_railway_does_not_fit() {
    let text = fixture("opplock.changes.txt");
    let misfits = [
        (
            text.replace("routelock_7_1M", "routelock_9_1M"),
            "has nothing for routelock_9_1M",
        ),
        (text.replace("_8Ba", "_9Ba"), "has nothing for _9Ba"),
        (
            text.replace("_8Ba", "_7Ba"),
            "moves from 5A to 7B, which do not meet",
        ),
        (text.replace("= _5_1M", "= _7_1M"), "is on 5A using 7(1M)"),
        (
            fixture("derail.txt")
                .replace("set", "~")
                .replace("~N", "setR")
                .replace("~R", "setN"),
            "no such fault",
        ),
    ];
    for (trace, why) in misfits {
        let stderr = play("junction", trace, &[]).stderr;
        assert!(
            stderr.contains("does not fit the scheme") && stderr.contains(why),
            "{why}: {stderr}"
        );
    }
}

#[test]
fn steps_are_filtered_by_kind_and_by_thing() {
    let steps = |options| {
        each(
            &play("junction", fixture("opplock.changes.txt"), options),
            "/step",
        )
    };
    assert_eq!(steps(&["--only", "route-set"]), json!([2, 7, 8]));
    assert_eq!(steps(&["--at", "8B,511"]), json!([4, 5, 6]));
    assert_eq!(
        steps(&["--only", "route-set,route-released", "--at", "5(1M)"]),
        json!([2, 3])
    );
    play("junction", fixture("derail.txt"), &["--at", "9Z"]).refused(&["nothing called \"9Z\""]);
}

#[test]
fn one_of_several_traces_is_picked_by_number() {
    let log = fixture("derail.txt") + &fixture("samepath.txt");
    assert_eq!(play("junction", &log, &[]).json()["check"], "derail");
    assert_eq!(
        play("junction", &log, &["--trace", "2"]).json()["check"],
        "samepath"
    );
    play("junction", &log, &["--trace", "3"]).refused(&["trace.txt", "no trace 3", "holds 2"]);
}

#[test]
fn a_simulation_shows_no_violation() {
    let run = play(
        "junction",
        fixture("opplock.changes.txt").replace("Type: Counterexample", "Type: Simulation"),
        &[],
    );
    assert_eq!(steps_with(&run, "/faults"), [0; 0]);
    assert_snapshot!(run.stderr);
}

#[test]
fn two_files_of_one_kind_are_refused() {
    Scratch::new()
        .run(&["frames", &station("loop"), &station("junction")])
        .refused(&["junction.xml", "not a model checker's trace"]);
}
