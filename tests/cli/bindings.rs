//! Other people's variables: what binds by itself, what must not, and the binding file.

use crate::railway::{each, fixture, play, states, station, steps_with};
use crate::support::{Run, Scratch};
use insta::assert_snapshot;
use serde_json::json;

/// Plays some states on the crossing loop.
fn play_states(written: &[&str]) -> Run {
    play("loop", states(written), &[])
}

/// The role and name that a lone variable gets on the crossing loop, with `-` for none.
fn bound(assignment: &str) -> String {
    let output = play("loop", states(&[assignment]), &["--bindings"]).json();
    let found = &output["bindings"][0];

    let role = found["role"].as_str().unwrap_or("-");
    let name = found["name"].as_str().unwrap_or("-");
    format!("{role} {name}")
}

#[test]
fn the_usual_vocabulary_binds() {
    let cases = [
        ("AB_occupied=TRUE", "occupied AB"),
        ("env.occAB=1", "occupied AB"),
        ("occupied[ab]=true", "occupied AB"),
        ("track_AB_clear=FALSE", "clear AB"),
        ("AB.state=FREE", "occupied AB"),
        ("control.AB_occ=TRUE", "occupied AB"),
        ("P101_locked_curved=TRUE", "reverse P101"),
        ("P101.status=moving", "lie P101"),
        ("p101.state=REVERSE", "lie P101"),
        ("p[101].pos=plus", "lie P101"),
        ("P101_left=TRUE", "reverse P101"),
        ("P102_left=TRUE", "normal P102"),
        ("P101_goal_straight=TRUE", "commanded-normal P101"),
        ("cmd.P101=reverse", "commanded-lie P101"),
        ("S11_green=FALSE", "proceed S11"),
        ("signalS11Aspect=danger", "aspect S11"),
        ("S11_1M.state=RESERVED", "route-set S11(1M)"),
        ("il.routelock_S11_1M=rtN", "route-set S11(1M)"),
        ("env.train_A.location=AB", "position train_A"),
        ("t1_pos=at_AB", "position t1"),
        ("trains[0].position=P101", "position trains[0]"),
        ("occupiedTracks={AA,AB}", "occupied -"),
    ];

    for (assignment, expected) in cases {
        assert_eq!(bound(assignment), expected, "{assignment}");
    }
}

#[test]
fn what_only_looks_like_a_state_does_not_bind() {
    let cases = [
        "AB=TRUE",
        "AB_was_occupied=TRUE",
        "prev_AB_occupied=TRUE",
        "not_AB_occupied=TRUE",
        "AB_occupied_timer=1",
        "AB_lock=free",
        "P101_locked=TRUE",
        "P101_free=TRUE",
        "P101_pos=1",
        "S11_cmd=green",
        "S11.next_signal_green=TRUE",
        "S111_green=TRUE",
        "S11_1M_requested=TRUE",
        "train.destination=AB",
        "S11.location=AA",
    ];

    for assignment in cases {
        assert_eq!(bound(assignment), "- -", "{assignment}");
    }
}

#[test]
fn a_real_run_of_an_own_model_plays_unconfigured() {
    let run = play("loop", fixture("own-model.txt"), &[]);

    assert_eq!(
        each(&run, "/occupied"),
        json!([[], ["AA"], ["AA"], ["AB"], ["AC"]])
    );
    assert_eq!(
        each(&run, "/points/P101"),
        json!(["normal", "normal", "moving", "reverse", "moving"])
    );
    assert_eq!(
        each(&run, "/commanded/P101"),
        json!([null, "reverse", "reverse", null, null])
    );
    assert_eq!(each(&run, "/signals")[2], json!({ "S11": "proceed" }));
    assert_eq!(each(&run, "/points/P102")[0], "unknown");
    assert_eq!(
        each(&run, "/trains/0/joints")[4],
        json!([]),
        "which way it went over moving points is not known"
    );

    assert_eq!(run.json()["check"], json!(null));
    assert_eq!(steps_with(&run, "/faults"), [5]);
    assert_eq!(run.stderr, "");
}

#[test]
fn a_train_with_no_route_takes_its_legs_from_its_moves_and_the_facing_points() {
    let joints_in_second_step =
        |written: &[&str]| each(&play_states(written), "/trains/0/joints")[1].take();

    let onward = joints_in_second_step(&["train=AB P101=normal", "train=AC", "train=BD"]);
    assert_eq!(
        onward,
        json!(["j2", "j4"]),
        "its next move outweighs the lie"
    );

    let facing = joints_in_second_step(&["train=AB P101=normal", "train=AC"]);
    assert_eq!(facing, json!(["j2", "j3"]), "facing points lead it");

    let trailing = joints_in_second_step(&["train=BD P101=normal", "train=AC"]);
    assert_eq!(trailing, json!(["j4", "j2"]), "trailing points do not");

    let standing = play_states(&["train=AB"]);
    assert_eq!(each(&standing, "/trains/0/direction_known"), json!([false]));
}

#[test]
fn one_false_detection_does_not_prove_the_other_lie() {
    let lie = |state: &str| each(&play_states(&[state]), "/points/P101")[0].take();

    assert_eq!(lie("P101_reverse=FALSE"), "normal");
    assert_eq!(lie("P101_locked_reverse=FALSE"), "unknown");
    assert_eq!(lie("P101_normal=FALSE P101_reverse=FALSE"), "moving");
    assert_eq!(lie("P101_goal_normal=TRUE"), "unknown");
}

#[test]
fn a_contradiction_is_shown_and_not_resolved() {
    let state = "train.location=AB AB_occupied=FALSE S11_red=TRUE il.S11_green=TRUE";
    let output = play_states(&[state]).json();
    let frame = &output["frames"][0];

    assert_eq!(frame["occupied"], json!([]));
    assert_eq!(frame["trains"][0]["circuit"], "AB");
    assert_eq!(frame["signals"], json!({}));

    let remarks = [
        "The trace gives signal S11 no single state: S11_red = TRUE, il.S11_green = TRUE",
        "Train stands on AB, which reads clear",
    ];
    assert_eq!(frame["remarks"], json!(remarks));
}

#[test]
fn an_invariant_fails_where_it_is_first_false_and_liveness_on_the_whole_run() {
    let straight = states(&[
        "S11_green=FALSE AB_occupied=TRUE",
        "S11_green=TRUE",
        "S11_green=FALSE",
        "",
    ]);
    let lasso = straight.replace("-> State: 1.3", "-- Loop starts here\n-> State: 1.3");
    let refute = |property: &str| {
        let trace = format!("-- specification {property}  is false\n{lasso}");
        play("loop", trace, &[])
    };

    let always = refute("G (S11_green -> !AB_occupied)");
    assert_eq!(steps_with(&always, "/faults"), [2]);

    let never = refute("!( F (S11_green & AB_occupied = 1))");
    assert_eq!(steps_with(&never, "/faults"), [2]);

    let liveness = refute("G (AB_occupied ->  F !AB_occupied)");
    let fault = "The property fails on the whole run, which loops from here to step 3";
    assert_eq!(
        each(&liveness, "/faults/0/text"),
        json!([null, null, null, fault])
    );
}

#[test]
fn little_binding_is_said_plainly() {
    let stderr = play_states(&["kettle=on level=3"]).stderr;
    assert_snapshot!(stderr);
}

const RULES: &str = r#"version = 1

[[bind]]
variable = "*.g_{name}_b"
role = "occupied"

[[bind]]
variable = "w1"
role = "lie"
name = "P101"
values = { 0 = "normal", 1 = "reverse" }

[[bind]]
variable = "x_{name}"
role = "position"
values = { 0 = "outside", 1 = "AA" }

[[bind]]
variable = "S11_*"
role = "ignore"
"#;

#[test]
fn a_binding_file_is_found_beside_the_trace_or_given() {
    let scheme = station("loop");
    let trace = states(&["m.g_AH_b=TRUE w1=0 x_ice=0 S11_green=TRUE", "w1=1 x_ice=1"]);
    let cases: [(&str, &[&str]); 3] = [
        ("run.binding.toml", &[]),
        ("binding.toml", &[]),
        ("other", &["--binding=other"]),
    ];

    for (name, options) in cases {
        let scratch = Scratch::new();
        scratch.file(name, RULES);
        scratch.file("run.txt", &trace);

        let mut arguments = vec!["frames", &scheme, "run.txt", "--format=json"];
        arguments.extend(options);
        let run = scratch.run(&arguments);

        let occupied = each(&run, "/occupied");
        assert_eq!(occupied, json!([["AH"], ["AA", "AH"]]), "{name}");
        assert_eq!(each(&run, "/points/P101"), json!(["normal", "reverse"]));
        assert_eq!(each(&run, "/trains/0/name"), json!([null, "ice"]));
        assert_eq!(each(&run, "/signals"), json!([{}, {}]));
        assert_eq!(run.stderr, "");
        assert_eq!(scratch.json(&["info", name])["rules"], 4);
    }
}

#[test]
fn a_rule_or_value_that_does_nothing_is_reported() {
    let scratch = Scratch::new();
    scratch.file("binding.toml", RULES);
    let trace = scratch.file("run.txt", states(&["m.g_ZZ_b=TRUE w1=7 x_ice=1"]));

    let run = scratch.run(&["frames", &station("loop"), trace]);
    assert_snapshot!(run.stderr);
}

#[test]
fn each_mistake_in_a_binding_is_refused_with_its_line() {
    let mistakes = [
        ("\"lie\"", "\"lay\"", "b.toml:7", "unknown role \"lay\""),
        ("name = ", "nom = ", "b.toml:10", "unknown field `nom`"),
        ("x_{name}", "x_{train}", "b.toml:13", "braces"),
        ("version = 1", "version = 2", "b.toml:1", "newer Trackside"),
        ("\"w1\"", "w1", "b.toml:8", "malformed binding"),
    ];

    let scratch = Scratch::new();
    for (right, wrong, place, cause) in mistakes {
        let binding = scratch.file("b.toml", RULES.replacen(right, wrong, 1));
        let run = scratch.run(&["info", binding]);
        run.refused(&[place, cause, "hint:"]);
    }
}
