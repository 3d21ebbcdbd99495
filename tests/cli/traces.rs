//! NuSMV's output in all its forms: what is read and what is refused.

use crate::railway::{each, fixture, play, states};
use crate::support::{Run, Scratch};
use insta::assert_snapshot;
use serde_json::{Value, json};

fn info(text: impl AsRef<[u8]>) -> Run {
    let scratch = Scratch::new();
    scratch.run(&["info", scratch.file("log.txt", text), "--format", "json"])
}

/// One field of every trace.
fn listed(text: &str, field: &str) -> Value {
    info(text).json()["traces"]
        .as_array()
        .unwrap()
        .iter()
        .map(|trace| trace[field].clone())
        .collect()
}

#[test]
fn every_output_format_gives_the_same_frames() {
    let expected = play("junction", fixture("opplock.changes.txt"), &[]).ok();
    assert!(expected.contains("opposing route 8(1M)"));
    for form in [
        "compact.txt",
        "table-by-column.txt",
        "table-by-row.txt",
        "trace.xml",
    ] {
        let text = fixture(&format!("opplock.{form}"));
        assert_eq!(play("junction", &text, &[]).ok(), expected, "{form}");
        assert_eq!(
            play("junction", text.replace('\t', "    "), &[]).ok(),
            expected,
            "{form} without tabs"
        );
        assert_eq!(
            listed(&format!("a note\n{text}\nNuSMV > {text}"), "states"),
            json!([8, 8]),
            "{form} twice"
        );
    }
}

#[test]
fn a_trace_reads_the_same_however_it_was_saved_or_pasted() {
    let text = fixture("derail.txt");
    let utf16: Vec<u8> = format!("\u{feff}{text}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let pasted = [
        text.replace('\n', "\r\n"),
        text.trim_end().to_owned(),
        format!("# My run\n\n```text\n{text}```\n\nThat is all.\n"),
        text.lines().map(|line| format!("> {line}\n")).collect(),
        text.lines()
            .map(|line| format!("{}\n\n", line.trim()))
            .collect(),
        text.replacen("-- invariant", "NuSMV > NuSMV > -- invariant", 1) + "NuSMV > ",
        text.replacen(" | ", "\n   | ", 2),
        text.replace(
            "  -> State: 1.3",
            "Here we expected\npos_CR = _7Aa\npos_CR = _7Aa would be fine\n  -> State: 1.3",
        ),
        text.replace("pos_CR = _5Aa", "pos_CR = _5Aa   <-- look"),
    ];
    let expected = play("junction", &text, &[]).ok();
    assert_eq!(play("junction", utf16, &[]).ok(), expected);
    for variant in pasted {
        let run = play("junction", &variant, &[]);
        assert_eq!((&run.stdout, &*run.stderr), (&expected, ""), "{variant}");
    }
}

#[test]
fn a_log_gives_each_trace_its_own_property_kind_and_loops() {
    let log = "-- specification AG ok  is true\n\
        -- specification  G ( F x = 0)  is false\n-- as demonstrated by the following execution sequence\n\
        -> State: 1.1 <-\n x = 0\n-> Input: 1.2 <-\n i = 1\n-- Loop starts here\n-> State: 1.2 <-\n x = 1\n\
        -- Loop starts here\n-> State: 1.3 <-\n-> State: 1.4 <-\n\
        -- cannot prove the invariant x < 2  is true or false : the induction fails\n-> State: 2.1 <-\n r[0] = 0ud2_1\n\
        Trace Description: Simulation Trace\nTrace Type: Simulation\n-> State: 3.1 <-\n m.x = true\n\
        -- invariant x < 3  is false\n-> State: 4.1 <-\n x = 3\n-- the counterexample is spurious\n\
        -- invariant x < 4  is false\n-> State: 5.1 <-\n x = 4\n-- the counterexample is not spurious\n";
    assert_eq!(listed(log, "states"), json!([4, 1, 1, 1, 1]));
    assert_eq!(
        listed(log, "property"),
        json!(["G ( F x = 0)", "x < 2", null, "x < 3", "x < 4"])
    );
    let kinds = [
        "counter-example",
        "failed induction",
        "simulation",
        "spurious counter-example",
        "counter-example",
    ];
    assert_eq!(listed(log, "kind"), json!(kinds));
    assert_eq!(listed(log, "loop_starts")[0], json!([2, 3]));
    assert_eq!(info(log).json()["properties_true"], 1);
}

#[test]
fn an_input_stands_in_the_state_before_its_effect_in_every_format() {
    let value = |name: &str, value: &str| format!("<value variable='{name}'>{value}</value>");
    let (route, request) = (value("routelock_5_1M", "rtN"), value("request", "req_5_1M"));
    let forms = [
        "-> State: 1.1 <-\n routelock_5_1M = rtN\n-> Input: 1.2 <-\n request = req_5_1M\n-> State: 1.2 <-\n",
        "Steps\\Vars\trequest\troutelock_5_1M\nStep1\t-\trtN\nStep2\treq_5_1M\trtN\n",
        "Name\troutelock_5_1M\trequest\nS1\trtN\t-\nC2\t-\t-\nI2\t-\treq_5_1M\nS2\trtN\t-\n",
        "Step\tS1\tC2\tI2\tS2\nroutelock_5_1M\trtN\t-\t-\trtN\nrequest\t-\t-\treq_5_1M\t-\n",
        &format!(
            "<counter-example><node><state id='1'>{route}</state><input id='2'>{request}</input></node>\
             <node><state id='2'>{route}</state></node></counter-example>"
        ),
    ];
    for form in forms {
        assert_eq!(
            each(&play("junction", form, &[]), "/events/0/text"),
            json!([null, "5(1M) refused"]),
            "{form}"
        );
    }
}

#[test]
fn a_table_goes_on_past_a_note_but_not_past_a_damaged_row() {
    let table = fixture("opplock.compact.txt");
    assert_eq!(
        listed(&table.replace("Step4", "Look at this:\nStep4"), "states"),
        json!([8])
    );
    info(table.replace("Step4", "four")).refused(&["log.txt:5", "does not start with a step"]);
}

#[test]
fn xml_gives_its_loops_and_forgets_what_a_state_omits() {
    let xml = fixture("opplock.trace.xml").replace("<loops> ", "<loops> 2 ,5 ");
    assert_eq!(listed(&xml, "loop_starts"), json!([[2, 5]]));
    assert_eq!(
        listed(&xml.replace('\n', "").repeat(3), "states"),
        json!([8, 8, 8])
    );
    let omitted = xml.replace("<value variable=\"pointState_511\">setN</value>", "");
    assert_eq!(
        each(&play("junction", omitted, &[]), "/points/511")[5],
        "unknown"
    );
}

#[test]
fn an_excerpt_keeps_its_numbering_and_assumes_nothing() {
    let text = fixture("opplock.changes.txt");
    let excerpt = &text[text.find("-> State: 1.4").unwrap()..];
    assert_eq!(
        [listed(excerpt, "first_state"), listed(excerpt, "states")],
        [json!([4]), json!([5])]
    );
    assert_eq!(
        each(&play("junction", excerpt, &[]), "/points/511"),
        json!(["unknown", "unknown", "normal", "normal", "normal"])
    );
}

#[test]
fn nothing_is_carried_over_missing_states() {
    let run = play(
        "loop",
        states(&["P101_lie=normal", "AA_occupied=TRUE"]).replace("1.2", "1.7"),
        &[],
    );
    assert_eq!(each(&run, "/points/P101"), json!(["normal", "unknown"]));
    assert_snapshot!(run.stderr);
}

#[test]
fn a_log_with_no_trace_says_what_it_is() {
    let logs = [
        (
            "-- invariant a  is true\n-- specification AG b  is true\n",
            "all its 2 properties are true",
        ),
        ("-- invariant a  is false\n", "no trace was printed"),
        (
            "*** This is NuSMV 2.6.0\nfile m.smv: line 3: syntax error\n",
            "no property true or false",
        ),
    ];
    for (log, what) in logs {
        let run = play("junction", log, &[]);
        assert_eq!(run.json()["frames"], json!([]));
        assert!(run.stderr.contains(what), "{}", run.stderr);
    }
}

#[test]
fn a_cut_off_trace_is_refused_with_its_place() {
    let cuts = [
        ("derail.txt", "Trace Type: Counterexample", "log.txt:4"),
        ("derail.txt", "  -> State: 1.2", "log.txt:20"),
        ("derail.txt", "1.2 <-\n    request =", "log.txt:21"),
        ("derail.txt", "1.2 <-\n    requ", "log.txt:21"),
        ("opplock.trace.xml", "<state id=\"2\">", "log.txt:22"),
        ("opplock.trace.xml", "<state id=\"2", "log.txt:22"),
        ("opplock.compact.txt", "Step3\treq_7_1M", "log.txt:4"),
        ("opplock.table-by-column.txt", "I3\t-", "log.txt:7"),
        ("opplock.table-by-row.txt", "pos_CR\toutside", "log.txt:4"),
        ("collision.prob2trace", "\"name\": \"enter\"", "log.txt:6"),
        ("run-through.csp.txt", "move.albert.AA", "log.txt:7"),
    ];
    for (name, last, place) in cuts {
        let text = fixture(name);
        info(&text[..text.find(last).unwrap() + last.len()]).refused(&[place, "cut off", "hint:"]);
    }
}

#[test]
fn whole_traces_before_a_cut_are_kept() {
    let run = info(fixture("derail.txt") + &fixture("samepath.txt") + "    pos_CR =");
    assert_eq!(run.json()["traces"].as_array().unwrap().len(), 1);
    assert_snapshot!(run.stderr);
}

#[test]
fn a_trace_cut_between_states_shows_no_violation_and_says_why() {
    let text = fixture("derail.txt");
    let run = play(
        "junction",
        &text[..text.find("  -> State: 1.4").unwrap()],
        &[],
    );
    assert_eq!(each(&run, "/faults"), json!([[], [], []]));
    assert_snapshot!(run.stderr);
}

#[test]
fn a_model_is_told_from_a_trace() {
    info(fixture("own-model.smv")).refused(&["log.txt:2", "a NuSMV model, not a trace", "hint:"]);
}

#[test]
fn a_file_over_a_limit_is_refused() {
    info("-> State: 1.1 <-\n".repeat(100_001))
        .refused(&["log.txt:100001", "limit of 100000 traces"]);
    info(format!("<counter-example>{}", "<node>".repeat(1000))).refused(&["nested too deeply"]);
    let entity =
        "<counter-example><state><value variable='a'>&big;</value></state></counter-example>";
    info(entity).refused(&["&big;", "never expanded"]);
}
