//! The checker against a plain enumeration of every reachable state, which the command line cannot ask for.

#[path = "../../tests/cli/stations.rs"]
mod stations;

use super::*;
use crate::formats::layouts::native;
use crate::formats::{self, Content};
use crate::interlocking::Request;
use crate::interlocking::{Move, State, Turn};
use crate::scheme::{Lie, RouteId};
use rustc_hash::FxHashSet;
use std::path::Path;

fn read(xml: &str) -> Scheme {
    match formats::read(Path::new("test.xml"), xml.into())
        .unwrap()
        .value
    {
        Content::Scheme(scheme, _) => *scheme,
        _ => panic!("not a scheme"),
    }
}

fn report(scheme: &Scheme) -> Report {
    check(
        &Arc::new(scheme.clone()),
        &CheckOptions::default(),
        &Progress::default(),
    )
    .unwrap()
}

/// Seeded random stations with their generated tables. `TRACKSIDE_STATIONS` asks for a longer run.
fn generated(
    count: usize,
    units: usize,
    most_routes: usize,
) -> impl Iterator<Item = (u64, Scheme)> {
    let count = std::env::var("TRACKSIDE_STATIONS").map_or(count, |count| count.parse().unwrap());
    let tables = (0..).filter_map(move |seed| {
        Some((
            seed,
            generate(&read(&stations::layout(seed, units))).ok()?.value,
        ))
    });
    tables
        .filter(move |(_, scheme)| (3..=most_routes).contains(&scheme.routes.len()))
        .take(count)
}

fn every_turn(model: &Model, state: &State) -> Vec<Turn> {
    let scheme = model.scheme;
    let requests = (scheme.routes.ids().map(Request::SetRoute))
        .chain(
            state
                .set
                .iter()
                .map(|&route| Request::Cancel(scheme.routes[route].from)),
        )
        .chain(
            scheme
                .points()
                .map(|points| Request::MovePoints(points, state.lies[points].opposite())),
        );
    let moves = |train: usize| -> Vec<Move> {
        match state.trains[train] {
            _ if train >= model.trains() => vec![Move::Stay],
            Some(_) => vec![Move::Stay, Move::Go],
            None => model
                .places
                .entries
                .iter()
                .map(|&entry| Move::Appear(entry))
                .chain([Move::Stay])
                .collect(),
        }
    };
    let pairs: Vec<_> = moves(0)
        .into_iter()
        .flat_map(|a| moves(1).into_iter().map(move |b| [a, b]))
        .collect();
    requests
        .map(Some)
        .chain([None])
        .flat_map(|request| pairs.iter().map(move |&moves| Turn { request, moves }))
        .collect()
}

fn reachable(model: &Model) -> FxHashSet<State> {
    let mut open = vec![State::start(model.scheme.units.map(|_| Lie::Normal))];
    let mut seen: FxHashSet<_> = open.iter().cloned().collect();
    while let Some(state) = open.pop() {
        for next in every_turn(model, &state)
            .iter()
            .map(|turn| model.step(&state, turn))
        {
            if !seen.contains(&next) {
                seen.insert(next.clone());
                open.push(next);
            }
        }
    }
    seen
}

fn agrees_with_enumeration(scheme: &Scheme) {
    let (places, report) = (Places::new(scheme), report(scheme));
    for result in &report.results {
        let model = Model::new(scheme, &places, result.check);
        let states = reachable(&model);
        let expected = if states.iter().any(|state| model.is_violated(state)) {
            Verdict::Unsafe
        } else {
            Verdict::Safe
        };
        assert_eq!(
            result.verdict,
            expected,
            "{:?} {:?}\n{}",
            result.check,
            result.reason,
            native::write(scheme)
        );
        assert_eq!(result.reason, None, "{}", native::write(scheme));
        if result.check == Check::Samepath {
            for (route, along) in places
                .of_route
                .iter()
                .filter(|&(route, _)| !is_preset(scheme, route))
            {
                let used = along.first().is_some_and(|first| {
                    states.iter().any(|state| state.trains[0] == Some(*first))
                });
                assert_ne!(
                    used,
                    report.unusable_routes.contains(&route),
                    "{}",
                    native::write(scheme)
                );
            }
        }
    }
}

fn is_preset(scheme: &Scheme, route: RouteId) -> bool {
    scheme
        .routes
        .values()
        .any(|other| other.routes_reverse.contains(&route))
}

#[test]
fn verdicts_are_those_of_every_reachable_state() {
    for (seed, scheme) in generated(40, 5, 6) {
        let removed = [1, 2, 4, 8][seed as usize % 4];
        agrees_with_enumeration(&read(&stations::without_elements(
            &native::write(&scheme),
            removed,
            seed,
        )));
    }
}

#[test]
fn generated_tables_are_safe_and_read_back_with_the_same_paths() {
    let (mut routes, mut unusable) = (0, 0);
    for (_, scheme) in generated(150, 14, 60) {
        let (report, text) = (report(&scheme), native::write(&scheme));
        assert!(report.is_safe(), "{report:?}\n{text}");
        assert!(read(&text).routes == scheme.routes, "{text}");
        routes += scheme.routes.len();
        unusable += report.unusable_routes.len();
    }
    // Some random circuits lie both behind a signal and further along its route, which no table can allow.
    assert!(unusable * 50 < routes, "{unusable} of {routes}");
}

#[test]
fn the_listed_fixes_end_each_counter_example_and_make_the_table_safe() {
    for (seed, whole) in generated(120, 10, 24) {
        let scheme = read(&stations::without_elements(
            &native::write(&whole),
            1 + seed as usize % 5,
            seed,
        ));
        // Between units that meet twice only the points rows tell a route's path.
        if scheme
            .routes
            .values()
            .zip(whole.routes.values())
            .any(|(one, other)| one.path != other.path)
        {
            continue;
        }
        let found = report(&scheme);
        for fault in found.results.iter().flat_map(|result| &result.faults) {
            let cause = fault
                .finding
                .cause
                .unwrap_or_else(|| panic!("{:?}\n{}", fault.finding, native::write(&scheme)));
            let needed = whole.routes[cause.route].row(cause.column);
            assert!(
                needed
                    .is_some_and(|tracks| cause.track.is_none_or(|track| tracks.contains(&track))),
                "{:?}\n{}",
                fault.finding,
                native::write(&scheme)
            );
            let replay = Replay::new(
                Arc::new(scheme.clone()),
                fault.trace.clone(),
                &Binding::default(),
                None,
            );
            assert_eq!(
                explain::interpret(&replay),
                fault.finding,
                "{}",
                native::write(&scheme)
            );
            assert!(
                still_possible(&replay, &scheme)
                    && !still_possible(&replay, &apply_fix(&scheme, cause))
            );
        }
        let fixed = apply_fixes(&scheme, &found.fixes());
        assert!(report(&fixed).is_safe(), "{}", native::write(&fixed));
    }
}

#[test]
fn a_cancelled_check_is_unknown() {
    let progress = Progress::default();
    progress.stop();
    let (_, scheme) = generated(1, 8, 20).next().unwrap();
    let report = check(&Arc::new(scheme), &CheckOptions::default(), &progress).unwrap();
    assert!(
        report
            .results
            .iter()
            .all(|result| result.verdict == Verdict::Unknown)
    );
}
