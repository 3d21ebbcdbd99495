//! The built-in checker against NuSMV. NuSMV's answers for a fixed set of stations are on record,
//! so the comparison needs no NuSMV; a second test, run on request, confirms the record.

use super::{awkward_names, causes, checked, generated, route_lines, verdicts};
use crate::stations;
use crate::support::{project, project_text};
use serde_json::{Value, json};
use sha2::{Digest, Sha256};
use std::path::Path;

const RECORD: &str = "tests/fixtures/nusmv-answers.jsonl";
const RECORDED_STATIONS: usize = 25;

/// A table that lacks some of its elements.
struct Mutant {
    name: String,
    scheme: String,
    removed: usize,
}

/// The loop with awkward names and then some random stations, each less 0, 1 and 2 elements.
fn mutants(random_stations: usize) -> Vec<Mutant> {
    let random = (0..)
        .filter_map(|seed| generated(&stations::layout(seed, 7)))
        .filter(|scheme| (4..=9).contains(&route_lines(scheme).len()))
        .take(random_stations);

    let mut mutants = Vec::new();
    for (number, whole) in (0..).zip([awkward_names()].into_iter().chain(random)) {
        for removed in 0..=2 {
            mutants.push(Mutant {
                name: format!("station {number} less {removed}"),
                scheme: stations::without_elements(&whole, removed, number),
                removed,
            });
        }
    }
    mutants
}

impl Mutant {
    /// Ties a recorded answer to the very scheme that NuSMV was given.
    fn fingerprint(&self) -> String {
        let digest = Sha256::digest(&self.scheme);
        digest[..6].iter().map(|it| format!("{it:02x}")).collect()
    }

    fn ask_nusmv(&self, program: &str) -> Value {
        let report = checked(&self.scheme, &["--nusmv", program]);
        json!({
            "name": self.name,
            "scheme": self.fingerprint(),
            "verdicts": verdicts(&report),
            "causes": causes(&report),
        })
    }

    fn assert_agrees_with(&self, theirs: &Value) {
        let ours = checked(&self.scheme, &["--fix", "fixed.xml"]);
        let context = format!("{theirs}\n{ours}\n{}", self.scheme);

        assert_eq!(json!(verdicts(&ours)), theirs["verdicts"], "{context}");
        assert_eq!(verdicts(&ours["after_fix"]), ["safe"; 4], "{context}");

        // With several gaps, NuSMV's one trace may blame one that we find only after another's fix.
        for cause in theirs["causes"].as_array().unwrap() {
            assert!(!cause.is_null(), "{context}");
            assert!(
                self.removed > 1 || causes(&ours).contains(&cause),
                "{context}"
            );
        }
    }
}

#[test]
fn verdicts_are_those_that_nusmv_gave() {
    let record = project_text(RECORD);
    let parse = |line| serde_json::from_str(line).unwrap();
    let answers: Vec<Value> = record.lines().map(parse).collect();
    let mutants = mutants(RECORDED_STATIONS);
    assert_eq!(mutants.len(), answers.len());

    for (mutant, answer) in mutants.iter().zip(&answers) {
        let advice = "the station has changed: record it again, as docs/checking.md says";
        assert_eq!(answer["scheme"], mutant.fingerprint(), "{advice}");
        mutant.assert_agrees_with(answer);
    }

    for check in 0..4 {
        for verdict in ["safe", "unsafe"] {
            let has_occurred = answers.iter().any(|it| it["verdicts"][check] == verdict);
            assert!(has_occurred, "check {check} was never {verdict}");
        }
    }
}

#[test]
#[ignore = "needs NuSMV, named by TRACKSIDE_NUSMV"]
fn nusmv_still_gives_the_recorded_answers() {
    let program = std::env::var("TRACKSIDE_NUSMV").expect("TRACKSIDE_NUSMV names a NuSMV");
    // It runs in a scratch folder, where a relative path would lead nowhere.
    let in_project = project(&program);
    let is_path = Path::new(&in_project).is_file();
    let program = if is_path { in_project } else { program };

    let mut fresh = String::new();
    for mutant in mutants(stations::count_or(RECORDED_STATIONS).max(RECORDED_STATIONS)) {
        let answer = mutant.ask_nusmv(&program);
        mutant.assert_agrees_with(&answer);
        fresh += &format!("{answer}\n");
    }

    let saved = Path::new(env!("CARGO_TARGET_TMPDIR")).join("nusmv-answers.jsonl");
    std::fs::write(&saved, &fresh).unwrap();
    let is_as_recorded = fresh.starts_with(&project_text(RECORD));
    assert!(is_as_recorded, "{RECORD} differs from {}", saved.display());
}
