//! Generating, checking and fixing control tables, and NuSMV's second opinion.

use crate::stations;
use crate::support::{Scratch, project, project_text};
use serde_json::{Value, json};

const STATIONS: [&str; 4] = ["junction", "loop", "double-junction", "terminus"];

fn station(name: &str) -> String {
    project_text(&format!("tests/fixtures/stations/{name}.xml"))
}

fn verdicts(report: &Value) -> Vec<&str> {
    report["results"]
        .as_array()
        .unwrap()
        .iter()
        .map(|result| result["verdict"].as_str().unwrap())
        .collect()
}

fn causes(report: &Value) -> Vec<&Value> {
    let results = report["results"].as_array().unwrap().iter();
    results
        .flat_map(|result| result["findings"].as_array().unwrap())
        .map(|finding| &finding["cause"])
        .collect()
}

fn checked(scheme: &str, more: &[&str]) -> Value {
    let scratch = Scratch::new();
    scratch.json(&[&["check", scratch.file("scheme.xml", scheme)], more].concat())
}

/// The scheme with a generated table, if it has a route.
fn generated(layout: &str) -> Option<String> {
    let scratch = Scratch::new();
    let run = scratch.run(&[
        "convert",
        scratch.file("in.xml", layout),
        "--generate",
        "-o",
        "out.xml",
    ]);
    (run.status == Some(0)).then(|| scratch.read("out.xml"))
}

/// Each route's lines, in no particular order.
fn rows(scheme: &str) -> Vec<Vec<&str>> {
    let routes = scheme
        .split("<route id")
        .skip(1)
        .map(|route| Vec::from_iter(route.lines()));
    routes.map(|mut lines| (lines.sort(), lines).1).collect()
}

fn without_table(scheme: &str) -> String {
    format!(
        "{}</scheme>",
        &scheme[..scheme.find("<control-table>").unwrap()]
    )
}

#[test]
fn the_four_stations_are_safe_and_every_route_is_usable() {
    for name in STATIONS {
        let run = Scratch::new().run(&[
            "check",
            &project(&format!("tests/fixtures/stations/{name}.xml")),
            "--format",
            "json",
        ]);
        let report = run.json();
        assert_eq!(
            (run.status, verdicts(&report), &report["unusable_routes"]),
            (Some(0), vec!["safe"; 4], &json!([]))
        );
        assert!(
            report["notes"][0]
                .as_str()
                .unwrap()
                .contains("reversing trains")
        );
    }
}

#[test]
fn the_generated_tables_are_those_of_the_four_stations() {
    for name in STATIONS {
        let scheme = station(name);
        assert_eq!(
            rows(&generated(&without_table(&scheme)).unwrap()),
            rows(&scheme),
            "{name}"
        );
    }
}

#[test]
fn a_harmless_omission_is_safe() {
    let scheme = station("junction").replacen(
        "id=\"8(1M)\" held-by=\"5A 8B 8A\"",
        "id=\"8(1M)\" held-by=\"8B 8A\"",
        1,
    );
    assert_eq!(verdicts(&checked(&scheme, &[])), ["safe"; 4]);
}

#[test]
fn points_missing_from_a_preset_route_are_noted_though_no_train_derails() {
    let report = checked(
        &station("junction").replacen("<points id=\"511\" lie=\"normal\"/>", "", 1),
        &[],
    );
    assert_eq!(verdicts(&report)[0], "safe");
    assert!(
        report["notes"]
            .to_string()
            .contains("6(1S) needs 511 normal"),
        "{report}"
    );
}

#[test]
fn every_fault_is_listed_opens_as_a_trace_and_is_fixed() {
    let faulty = (station("junction").replacen(" held-by=\"5A\"", "", 1))
        .replacen(
            "<route-normal id=\"2(1M)\" held-by=\"8C 8B 8A 7A\"/>",
            "",
            1,
        )
        .replacen(
            "id=\"8(2M)\" held-by=\"5A 8B 8A\"",
            "id=\"8(2M)\" held-by=\"5A 8B\"",
            1,
        )
        .replacen("<tracks-clear>7B</tracks-clear>", "", 1);
    let scratch = Scratch::new();
    let run = scratch.run(&[
        "check",
        scratch.file("in.xml", faulty),
        "--traces",
        "found",
        "--fix",
        "out.xml",
        "--format",
        "json",
    ]);
    let report = run.json();
    assert_eq!(
        (run.status, verdicts(&report)),
        (Some(1), vec!["unsafe"; 4])
    );
    let mut listed: Vec<_> = causes(&report)
        .iter()
        .map(|c| json!([c["route"], c["entry"], c["track"]]).to_string())
        .collect();
    listed.sort();
    listed.dedup();
    let missing = [
        r#"["1(1M)","7B",null]"#,
        r#"["5(1M)","511","5A"]"#,
        r#"["5(1M)","8(2M)","8A"]"#,
        r#"["7(1M)","2(1M)",null]"#,
    ];
    assert_eq!(listed, missing);
    for result in report["results"].as_array().unwrap() {
        for (index, finding) in result["findings"].as_array().unwrap().iter().enumerate() {
            let trace = format!(
                "found/{}-{}.txt",
                result["check"].as_str().unwrap(),
                index + 1
            );
            assert_eq!(
                &scratch.json(&["explain", "in.xml", &trace])["findings"][0],
                finding
            );
        }
    }
    assert_eq!(verdicts(&report["after_fix"]), ["safe"; 4]);
    assert_eq!(rows(&scratch.read("out.xml")), rows(&station("junction")));
}

#[test]
fn points_listed_the_wrong_way_are_put_right() {
    let scratch = Scratch::new();
    let wrong = station("loop").replacen(
        "lie=\"normal\" held-by=\"AB\"",
        "lie=\"reverse\" held-by=\"AB\"",
        1,
    );
    scratch.json(&["check", scratch.file("in.xml", wrong), "--fix", "out.xml"]);
    assert_eq!(rows(&scratch.read("out.xml")), rows(&station("loop")));
}

#[test]
fn a_table_does_not_pass_because_no_train_gets_in() {
    let both_ways =
        "<points id=\"511\" lie=\"reverse\" held-by=\"5A\"/><points id=\"511\" lie=\"normal\"/>";
    let stuck = station("junction").replacen(
        "<points id=\"511\" lie=\"reverse\" held-by=\"5A\"/>",
        both_ways,
        1,
    );
    assert_eq!(checked(&stuck, &[])["unusable_routes"], json!(["5(1M)"]));
    let never = station("junction").replace(
        "<tracks-clear>",
        "<route-reverse id=\"2(1M)\"/><tracks-clear>",
    );
    assert_eq!(verdicts(&checked(&never, &[])), ["unknown"; 4]);
}

#[test]
fn a_layout_with_no_routes_is_never_safe() {
    let scratch = Scratch::new();
    let run = scratch.run(&[
        "check",
        scratch.file("bare.xml", without_table(&station("loop"))),
        "--format",
        "json",
    ]);
    assert_eq!(
        (run.status, verdicts(&run.json())),
        (Some(1), vec!["unknown"; 4])
    );
    assert!(run.stderr.contains("no routes") && run.stderr.contains("--generate"));
    assert_eq!(
        verdicts(&scratch.json(&["check", "bare.xml", "--generate"])),
        ["safe"; 4]
    );
    let unsignalled =
        "<scheme version=\"1\"><layout><track id=\"A\" ends=\"a b\"/></layout></scheme>";
    scratch
        .run(&["check", scratch.file("none.xml", unsignalled), "--generate"])
        .refused(&["none.xml", "add signals"]);
}

#[test]
fn a_limit_reached_is_unknown() {
    let report = checked(&station("loop"), &["--time-limit", "0"]);
    assert_eq!(verdicts(&report), ["unknown"; 4]);
    assert!(
        report["results"][0]["reason"]
            .as_str()
            .unwrap()
            .contains("time limit")
    );
}

#[test]
fn derived_columns_are_filled_and_stated_ones_are_not() {
    let silent = station("loop")
        .replace(" held-by=\"AB\"", "")
        .replace(" from=", " derived=\"holding\" from=");
    let report = checked(&silent, &[]);
    assert_eq!(verdicts(&report), ["safe"; 4]);
    assert!(
        report["notes"]
            .to_string()
            .contains("derived from the layout")
    );
    let lacking = silent.replacen("<points id=\"P101\" lie=\"normal\"/>", "", 1);
    assert_eq!(verdicts(&checked(&lacking, &[]))[0], "unsafe");
}

/// The loop with ids that are keywords, are not ASCII, or are alike once spelt.
fn awkward_names() -> String {
    let renamed = [
        ("AD", "A-D"),
        ("BD", "A.D"),
        ("AB", "cas"),
        ("AG", "Å"),
        ("P101", "P+"),
        ("P102", "P-"),
        ("S11", "S/1"),
        ("S12", "S.1"),
    ];
    renamed.iter().fold(station("loop"), |scheme, (old, new)| {
        scheme.replace(old, new)
    })
}

#[test]
fn awkward_names_change_no_finding() {
    for (plain, awkward) in stations::mutants(&station("loop"))
        .iter()
        .zip(stations::mutants(&awkward_names()))
        .step_by(5)
    {
        let (plain, awkward) = (checked(plain, &[]), checked(&awkward, &[]));
        assert_eq!(
            (verdicts(&plain), causes(&plain).len()),
            (verdicts(&awkward), causes(&awkward).len())
        );
        assert!(!causes(&awkward).contains(&&Value::Null), "{awkward}");
    }
}

#[test]
fn convert_writes_the_four_models_or_one() {
    let scratch = Scratch::new();
    scratch
        .run(&[
            "convert",
            scratch.file("in.xml", station("junction")),
            "-o",
            "model.smv",
        ])
        .ok();
    for check in ["derail", "opplock", "diffpath", "samepath"] {
        assert_eq!(
            scratch
                .read(&format!("model.{check}.smv"))
                .contains("pos_FS"),
            check.ends_with("path")
        );
    }
    scratch
        .run(&["convert", "in.xml", "-o", "one.smv", "--check", "opplock"])
        .ok();
    assert_eq!(scratch.read("one.smv"), scratch.read("model.opplock.smv"));
}

#[test]
fn a_missing_nusmv_is_reported() {
    let scratch = Scratch::new();
    let scheme = scratch.file("in.xml", station("junction"));
    scratch
        .run(&["check", scheme, "--nusmv", "no-such-program"])
        .refused(&["no-such-program", "cannot run NuSMV", "hint:"]);
}

/// Runs only where `TRACKSIDE_NUSMV` names a NuSMV.
#[test]
fn both_engines_agree_on_random_stations() {
    let Some(nusmv) = std::env::var("TRACKSIDE_NUSMV")
        .ok()
        .filter(|program| !program.is_empty())
    else {
        return eprintln!("skipped: TRACKSIDE_NUSMV is not set");
    };
    // The program runs in a scratch folder, where a relative path would lead nowhere.
    let nusmv = if std::path::Path::new(&project(&nusmv)).is_file() {
        project(&nusmv)
    } else {
        nusmv
    };
    let count = std::env::var("TRACKSIDE_STATIONS").map_or(25, |count| count.parse().unwrap());
    let random = (0..).filter_map(|seed| generated(&stations::layout(seed, 7)));
    let small = random
        .filter(|scheme| (4..=9).contains(&rows(scheme).len()))
        .take(count);
    for (seed, whole) in small.chain([awkward_names()]).enumerate() {
        for removed in 0..=2 {
            let scheme = stations::without_elements(&whole, removed, seed as u64);
            let (ours, theirs) = (
                checked(&scheme, &["--fix", "fixed.xml"]),
                checked(&scheme, &["--nusmv", &nusmv]),
            );
            assert_eq!(verdicts(&ours), verdicts(&theirs), "{theirs}\n{scheme}");
            assert_eq!(verdicts(&ours["after_fix"]), ["safe"; 4], "{scheme}");
            assert!(
                causes(&theirs).iter().all(|cause| !cause.is_null()),
                "{theirs}\n{scheme}"
            );
            if removed == 1 {
                assert!(
                    causes(&theirs)
                        .iter()
                        .all(|cause| causes(&ours).contains(cause)),
                    "{ours}\n{theirs}\n{scheme}"
                );
            }
        }
    }
}
