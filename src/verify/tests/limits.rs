//! A check that is cut short says why, and is never safe.

use super::support::{first_stations, read};
use crate::interlocking::{Check, Model, Places};
use crate::progress::Progress;
use crate::scheme::Scheme;
use crate::verify::budget::Budget;
use crate::verify::search::{BackwardSearch, Goal, LockTables, Locks, Pattern};
use crate::verify::{self, CheckOptions, Verdict};
use std::sync::Arc;

#[test]
fn a_cancelled_check_is_unknown() {
    let (_, scheme) = first_stations(1, 8, 3..=20).next().unwrap();
    let progress = Progress::default();
    progress.stop();

    let report = verify::check(&Arc::new(scheme), &CheckOptions::default(), &progress).unwrap();

    for result in report.results {
        assert_eq!(result.verdict, Verdict::Unknown);
    }
}

/// A line whose one main route needs `count` routes of the shunt signal that it passes.
fn line_with_presets(count: usize) -> Scheme {
    let each = |line: fn(usize) -> String| (0..count).map(line).collect::<String>();
    let needed = each(|number| format!(r#"<route-reverse id="P{number}"/>"#));
    let presets = each(|number| format!(r#"<route id="P{number}" from="S" to="d"/>"#));
    read(&format!(
        r#"<scheme version="1"><layout>
             <track id="A" ends="a b"/><track id="B" ends="b c"/><track id="C" ends="c d"/>
             <signal id="M" at="b" into="B"/><signal id="S" at="c" into="C" kind="shunt"/>
           </layout><control-table>
             <route id="main" from="M" to="d">{needed}</route>{presets}
           </control-table></scheme>"#
    ))
}

#[test]
fn too_many_alternatives_are_not_reported_as_too_many_patterns() {
    let scheme = line_with_presets(13);
    let places = Places::new(&scheme);
    let model = Model::new(&scheme, &places, Check::Derail);
    let tables = LockTables::new(&model);
    let options = CheckOptions::default();
    let progress = Progress::default();
    let budget = Budget::starting_now(options.time_limit, &progress);

    // Each preset was unset already or was spared by nothing: 2 to the 13th ways back.
    let all_presets_unset = Pattern {
        unset: scheme.routes.ids().skip(1).collect(),
        ..Pattern::of_train(places.entries[0])
    };
    let mut search = BackwardSearch::new(Locks::new(&model, &tables), budget);
    let limit = search
        .reach(&all_presets_unset, Goal::FirstViolation)
        .unwrap_err();

    assert_eq!(
        limit.describe(&options),
        "a signal's routes reverse gave a search over 4096 alternatives"
    );
}
