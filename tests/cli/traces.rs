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
fn listed(log: &str, field: &str) -> Value {
    let report = info(log).json();
    let traces = report["traces"].as_array().unwrap();
    traces.iter().map(|trace| trace[field].clone()).collect()
}

fn play_on_junction(trace: impl AsRef<[u8]>) -> Run {
    play("junction", trace, &[])
}

#[test]
fn every_output_format_gives_the_same_frames() {
    let expected = play_on_junction(fixture("opplock.changes.txt")).ok();
    assert!(expected.contains("opposing route 8(1M)"));

    let forms = [
        "compact.txt",
        "table-by-column.txt",
        "table-by-row.txt",
        "trace.xml",
    ];
    for form in forms {
        let text = fixture(&format!("opplock.{form}"));
        assert_eq!(play_on_junction(&text).ok(), expected, "{form}");

        let without_tabs = play_on_junction(text.replace('\t', "    "));
        assert_eq!(without_tabs.ok(), expected, "{form} without tabs");

        let twice = format!("a note\n{text}\nNuSMV > {text}");
        assert_eq!(listed(&twice, "states"), json!([8, 8]), "{form} twice");
    }
}

#[test]
fn a_trace_reads_the_same_however_it_was_saved_or_pasted() {
    let text = fixture("derail.txt");
    let expected = play_on_junction(&text).ok();

    let marked = format!("\u{feff}{text}");
    let utf16: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(play_on_junction(utf16).ok(), expected);

    let from_windows = text.replace('\n', "\r\n");
    let unended = text.trim_end().to_owned();
    let fenced = format!("# My run\n\n```text\n{text}```\n\nThat is all.\n");
    let quoted = text.lines().map(|line| format!("> {line}\n")).collect();
    let double_spaced = text
        .lines()
        .map(|line| format!("{}\n\n", line.trim()))
        .collect();
    let with_prompts =
        text.replacen("-- invariant", "NuSMV > NuSMV > -- invariant", 1) + "NuSMV > ";
    let wrapped = text.replacen(" | ", "\n   | ", 2);
    let with_note = text.replace(
        "  -> State: 1.3",
        "Here we expected\npos_CR = _7Aa\npos_CR = _7Aa would be fine\n  -> State: 1.3",
    );
    let with_remark = text.replace("pos_CR = _5Aa", "pos_CR = _5Aa   <-- look");

    for variant in [
        from_windows,
        unended,
        fenced,
        quoted,
        double_spaced,
        with_prompts,
        wrapped,
        with_note,
        with_remark,
    ] {
        let run = play_on_junction(&variant);
        assert_eq!(run.stdout, expected, "{variant}");
        assert_eq!(run.stderr, "", "{variant}");
    }
}

/// A true property, and then five traces of several kinds.
const MIXED_LOG: &str = "\
-- specification AG ok  is true
-- specification  G ( F x = 0)  is false
-- as demonstrated by the following execution sequence
-> State: 1.1 <-
 x = 0
-> Input: 1.2 <-
 i = 1
-- Loop starts here
-> State: 1.2 <-
 x = 1
-- Loop starts here
-> State: 1.3 <-
-> State: 1.4 <-
-- cannot prove the invariant x < 2  is true or false : the induction fails
-> State: 2.1 <-
 r[0] = 0ud2_1
Trace Description: Simulation Trace
Trace Type: Simulation
-> State: 3.1 <-
 m.x = true
-- invariant x < 3  is false
-> State: 4.1 <-
 x = 3
-- the counterexample is spurious
-- invariant x < 4  is false
-> State: 5.1 <-
 x = 4
-- the counterexample is not spurious
";

#[test]
fn a_log_gives_each_trace_its_own_property_kind_and_loops() {
    let properties = json!(["G ( F x = 0)", "x < 2", null, "x < 3", "x < 4"]);
    let kinds = json!([
        "counter-example",
        "failed induction",
        "simulation",
        "spurious counter-example",
        "counter-example",
    ]);

    assert_eq!(listed(MIXED_LOG, "states"), json!([4, 1, 1, 1, 1]));
    assert_eq!(listed(MIXED_LOG, "property"), properties);
    assert_eq!(listed(MIXED_LOG, "kind"), kinds);
    assert_eq!(listed(MIXED_LOG, "loop_starts")[0], json!([2, 3]));
    assert_eq!(info(MIXED_LOG).json()["properties_true"], 1);
}

#[test]
fn an_input_stands_in_the_state_before_its_effect_in_every_format() {
    let text = "\
        -> State: 1.1 <-\n routelock_5_1M = rtN\n\
        -> Input: 1.2 <-\n request = req_5_1M\n\
        -> State: 1.2 <-\n";
    let compact = "\
        Steps\\Vars\trequest\troutelock_5_1M\n\
        Step1\t-\trtN\n\
        Step2\treq_5_1M\trtN\n";
    let variables_across = "\
        Name\troutelock_5_1M\trequest\n\
        S1\trtN\t-\n\
        C2\t-\t-\n\
        I2\t-\treq_5_1M\n\
        S2\trtN\t-\n";
    let variables_down = "\
        Step\tS1\tC2\tI2\tS2\n\
        routelock_5_1M\trtN\t-\t-\trtN\n\
        request\t-\t-\treq_5_1M\t-\n";
    let xml = "\
        <counter-example><node>\
            <state id='1'><value variable='routelock_5_1M'>rtN</value></state>\
            <input id='2'><value variable='request'>req_5_1M</value></input>\
        </node><node>\
            <state id='2'><value variable='routelock_5_1M'>rtN</value></state>\
        </node></counter-example>";

    for form in [text, compact, variables_across, variables_down, xml] {
        let events = each(&play_on_junction(form), "/events/0/text");
        assert_eq!(events, json!([null, "5(1M) refused"]), "{form}");
    }
}

#[test]
fn a_table_goes_on_past_a_note_but_not_past_a_damaged_row() {
    let table = fixture("opplock.compact.txt");

    let with_note = table.replace("Step4", "Look at this:\nStep4");
    assert_eq!(listed(&with_note, "states"), json!([8]));

    let damaged = table.replace("Step4", "four");
    info(damaged).refused(&["log.txt:5", "does not start with a step"]);
}

#[test]
fn xml_gives_its_loops_and_forgets_what_a_state_omits() {
    let xml = fixture("opplock.trace.xml").replace("<loops> ", "<loops> 2 ,5 ");
    assert_eq!(listed(&xml, "loop_starts"), json!([[2, 5]]));

    let three_on_one_line = xml.replace('\n', "").repeat(3);
    assert_eq!(listed(&three_on_one_line, "states"), json!([8, 8, 8]));

    let omitted = xml.replace("<value variable=\"pointState_511\">setN</value>", "");
    let lies = each(&play_on_junction(omitted), "/points/511");
    assert_eq!(lies[5], "unknown");
}

#[test]
fn an_excerpt_keeps_its_numbering_and_assumes_nothing() {
    let text = fixture("opplock.changes.txt");
    let excerpt = &text[text.find("-> State: 1.4").unwrap()..];

    assert_eq!(listed(excerpt, "first_state"), json!([4]));
    assert_eq!(listed(excerpt, "states"), json!([5]));
    assert_eq!(
        each(&play_on_junction(excerpt), "/points/511"),
        json!(["unknown", "unknown", "normal", "normal", "normal"])
    );
}

#[test]
fn nothing_is_carried_over_missing_states() {
    let with_gap = states(&["P101_lie=normal", "AA_occupied=TRUE"]).replace("1.2", "1.7");

    let run = play("loop", with_gap, &[]);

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
        let run = play_on_junction(log);
        assert_eq!(run.json()["frames"], json!([]));
        assert!(run.stderr.contains(what), "{}", run.stderr);
    }
}

#[test]
fn a_cut_off_trace_is_refused_with_its_place() {
    // Each fixture, the last text that is left of it, and the place that the error names.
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
        let end = text.find(last).unwrap() + last.len();
        info(&text[..end]).refused(&[place, "cut off", "hint:"]);
    }
}

#[test]
fn whole_traces_before_a_cut_are_kept() {
    let whole = fixture("derail.txt");
    let cut = fixture("samepath.txt") + "    pos_CR =";

    let run = info(whole + &cut);

    assert_eq!(run.json()["traces"].as_array().unwrap().len(), 1);
    assert_snapshot!(run.stderr);
}

#[test]
fn a_trace_cut_between_states_shows_no_violation_and_says_why() {
    let text = fixture("derail.txt");
    let (three_states, _) = text.split_once("  -> State: 1.4").unwrap();

    let run = play_on_junction(three_states);

    assert_eq!(each(&run, "/faults"), json!([[], [], []]));
    assert_snapshot!(run.stderr);
}

#[test]
fn a_model_is_told_from_a_trace() {
    info(fixture("own-model.smv")).refused(&["log.txt:2", "a NuSMV model, not a trace", "hint:"]);
}

#[test]
fn a_file_over_a_limit_is_refused() {
    let many_traces = "-> State: 1.1 <-\n".repeat(100_001);
    info(many_traces).refused(&["log.txt:100001", "limit of 100000 traces"]);

    let deep = format!("<counter-example>{}", "<node>".repeat(1000));
    info(deep).refused(&["nested too deeply"]);

    let entity =
        "<counter-example><state><value variable='a'>&big;</value></state></counter-example>";
    info(entity).refused(&["&big;", "never expanded"]);
}
