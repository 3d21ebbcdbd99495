//! Notes through saving and reopening a review. The command line cannot save one.

use super::{Project, Viewpoint, Watch};
use crate::case::{CaseKey, Note};
use crate::explain::{Finding, Prose};
use crate::formats::review::{CaseId, GapColumn, GapId};
use crate::progress::Progress;
use crate::verify::CheckOptions;
use std::path::PathBuf;
use std::sync::Arc;
use tempfile::TempDir;

/// Its one fault is that 5(1M) does not hold 8(1M) normal while 8A is occupied.
const JUNCTION: &str = include_str!("../../assets/examples/opplock.xml");

/// A folder with the junction in it.
struct ReviewFolder(TempDir);

impl ReviewFolder {
    /// Gives these routes display names, each as an id and a name.
    fn with_route_names(names: &[(&str, &str)]) -> Self {
        let mut scheme = JUNCTION.to_owned();
        for (id, name) in names {
            let tag = format!(r#"<route id="{id}""#);
            scheme = scheme.replace(&tag, &format!(r#"{tag} name="{name}""#));
        }

        let folder = Self(tempfile::tempdir().unwrap());
        std::fs::write(folder.path("scheme.xml"), scheme).unwrap();
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn open(&self, name: &str) -> (Project, Viewpoint) {
        let mut project = Project::default();
        let progress = Progress::default();
        let opened = project.open(&[self.path(name)], &Watch::blind(&progress));

        let review = opened.unwrap().review;
        (project, review.map(|(_, view)| view).unwrap_or_default())
    }

    /// Opens a version 1 review with one note that has this key. It does not run the check.
    fn open_version_1(&self, key: &str) -> (Project, Viewpoint) {
        let review = format!(
            r#"trackside-review = 1
            inputs = [{{ role = "layout", path = "scheme.xml", sha256 = "" }}]
            notes = [{{ case = "{key}", step = 1, text = "Kept" }}]"#
        );
        std::fs::write(self.path("old.toml"), review).unwrap();
        self.open("old.toml")
    }

    fn upgraded(&self, key: &str) -> CaseId {
        let (_, view) = self.open_version_1(key);
        view.notes[0].case.clone()
    }

    fn save_and_reopen(&self, project: &Project, view: &Viewpoint) -> (Project, Viewpoint) {
        project.save_review(&self.path("new.toml"), view).unwrap();
        self.open("new.toml")
    }
}

fn check(project: &mut Project) {
    let checked = project.run_check(&CheckOptions::default(), &Progress::default());
    checked.unwrap();
}

fn key_on_show(project: &Project) -> CaseKey {
    project.case.as_ref().unwrap().key.clone()
}

/// Stands in for a release whose check says something else of each fault.
fn change_findings(project: &mut Project, change: fn(&mut Finding)) {
    let mut report = Arc::unwrap_or_clone(project.report().unwrap().clone());
    for result in &mut report.results {
        for fault in &mut result.faults {
            change(&mut fault.finding);
        }
    }
    project.show_report(Arc::new(report));
}

fn reword(finding: &mut Finding) {
    finding.error = Prose::default();
    finding.things.clear();
}

fn view_with_note_on(key: CaseKey) -> Viewpoint {
    let case = key.id().clone();
    let text = "Kept".to_owned();
    Viewpoint {
        notes: vec![Note {
            case,
            step: 0,
            text,
        }],
        ..Viewpoint::default()
    }
}

fn gap(route: &str, column: GapColumn, entry: &str, track: Option<&str>) -> CaseId {
    CaseId::Gap(GapId {
        check: "derail".into(),
        route: route.into(),
        column,
        entry: entry.into(),
        track: track.map(String::from),
    })
}

#[test]
fn a_saved_note_stays_with_its_fault_when_the_finding_is_reworded() {
    let folder = ReviewFolder::with_route_names(&[]);
    let (mut project, _) = folder.open("scheme.xml");
    check(&mut project);
    let view = view_with_note_on(key_on_show(&project));

    let (mut project, view) = folder.save_and_reopen(&project, &view);
    change_findings(&mut project, reword);

    assert!(key_on_show(&project).answers_to(&view.notes[0].case));
    let saved = std::fs::read_to_string(folder.path("new.toml")).unwrap();
    assert!(saved.starts_with("trackside-review = 2\n"), "{saved}");
}

#[test]
fn a_fault_with_no_cause_goes_by_where_its_trains_are() {
    let folder = ReviewFolder::with_route_names(&[("5(1M)", "Branch to east")]);
    let (mut project, _) = folder.open("scheme.xml");
    check(&mut project);
    change_findings(&mut project, |finding| finding.cause = None);
    let view = view_with_note_on(key_on_show(&project));

    let (_, view) = folder.save_and_reopen(&project, &view);
    change_findings(&mut project, reword);

    let key = &view.notes[0].case;
    assert_eq!(key, key_on_show(&project).id());
    assert!(key.to_string().contains("in 8A on route 5(1M)"), "{key}");
}

#[test]
fn every_sentence_of_version_1_is_read_though_its_fault_does_not_arise() {
    use GapColumn::{PointsNormal, PointsReverse, RoutesNormal, TracksClear};
    let folder = ReviewFolder::with_route_names(&[]);

    for (sentence, expected) in [
        (
            "7(1M) does not hold 511 points normal while 8C is occupied.",
            gap("7(1M)", PointsNormal, "511", Some("8C")),
        ),
        (
            "7(1M) does not hold 2(1M) normal while 8B is occupied.",
            gap("7(1M)", RoutesNormal, "2(1M)", Some("8B")),
        ),
        (
            "7(1M) needs 511 points normal, but its row has them reverse.",
            gap("7(1M)", PointsNormal, "511", None),
        ),
        (
            "5(1M) needs 511 points reverse, but its row has them normal.",
            gap("5(1M)", PointsReverse, "511", None),
        ),
        (
            "1(1M) does not require 7B clear.",
            gap("1(1M)", TracksClear, "7B", None),
        ),
        (
            "2(1M) neither requires nor holds 5(1M) normal.",
            gap("2(1M)", RoutesNormal, "5(1M)", None),
        ),
    ] {
        assert_eq!(folder.upgraded(&format!("derail: {sentence}")), expected);
    }
}

#[test]
fn names_in_version_1_may_hold_spaces_and_the_words_of_the_sentence() {
    let folder = ReviewFolder::with_route_names(&[
        ("5(1M)", "Up: does not require"),
        ("7(1M)", "Up"),
        ("8(1M)", "Down points normal"),
    ]);

    let key = "derail: Up: does not require does not require Down points normal normal.";
    let expected = gap("5(1M)", GapColumn::RoutesNormal, "8(1M)", None);
    assert_eq!(folder.upgraded(key), expected);
}

#[test]
fn a_name_in_version_1_is_a_display_name_before_it_is_an_id() {
    let folder = ReviewFolder::with_route_names(&[("5(1M)", "7(1M)"), ("7(1M)", "Main")]);

    let upgraded = folder.upgraded("derail: 7(1M) does not require 8A clear.");
    assert_eq!(upgraded, gap("5(1M)", GapColumn::TracksClear, "8A", None));
}

#[test]
fn a_key_that_cannot_be_placed_is_saved_as_written() {
    let folder = ReviewFolder::with_route_names(&[("8(1M)", "511 points")]);

    for key in [
        "samepath: The trace shows no unsafe request, so no table entry is blamed.",
        "derail: 9(1M) does not require 8A clear.",
        // Either the points or the route of that name.
        "derail: 7(1M) does not require 511 points normal.",
        "trace one",
    ] {
        let (project, view) = folder.open_version_1(key);
        let (_, view) = folder.save_and_reopen(&project, &view);

        assert_eq!(view.notes[0].case, CaseId::Sentence(key.into()));
    }
}

#[test]
fn a_key_that_cannot_be_placed_stays_with_the_fault_that_has_its_sentence() {
    let folder = ReviewFolder::with_route_names(&[("5(1M)", "Up"), ("7(1M)", "Up")]);
    let (mut project, _) = folder.open("scheme.xml");
    check(&mut project);
    let key = format!("opplock: {}", project.finding().unwrap().error);

    let (mut project, view) = folder.open_version_1(&key);
    check(&mut project);
    assert!(key_on_show(&project).answers_to(&view.notes[0].case));

    let (mut project, view) = folder.save_and_reopen(&project, &view);
    assert!(key_on_show(&project).answers_to(&view.notes[0].case));
    assert_eq!(view.notes[0].case, CaseId::Sentence(key));

    change_findings(&mut project, reword);
    assert!(!key_on_show(&project).answers_to(&view.notes[0].case));
}
