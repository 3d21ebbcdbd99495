//! Steering and watching, which only the window can reach.

#[path = "../../tests/cli/plans/stations.rs"]
mod stations;

use super::guide::drawn_hand;
use super::path::{is_level, shape_segments};
use super::*;
use crate::formats;
use crate::formats::layouts::native;
use crate::scheme::{UnitId, UnitKind};
use stations::{Feature, random_station};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

type Drawn = (Scheme, Plan);

fn read(xml: &str) -> Scheme {
    match formats::read("scheme.xml".as_ref(), xml.into())
        .unwrap()
        .value
    {
        formats::Content::Scheme(scheme, _) => *scheme,
        _ => panic!("not a scheme"),
    }
}

fn drawn(xml: &str) -> Drawn {
    let scheme = read(xml);
    let plan = lay_out_scored(&scheme, &LayoutOptions::default()).0;
    (scheme, plan)
}

fn junction() -> Drawn {
    drawn(include_str!("../../tests/fixtures/stations/junction.xml"))
}

fn id(scheme: &Scheme, name: &str) -> UnitId {
    scheme
        .units
        .iter()
        .find(|(_, unit)| unit.name.id == name)
        .unwrap()
        .0
}

/// Applies an edit, and asserts that the result keeps its hands and reopens as it is.
fn try_edit((scheme, plan): &Drawn, edit: Edit) -> Result<Drawn, String> {
    let (scheme, plan) =
        steer(scheme, plan, &edit, &Progress::default()).map_err(|refusal| refusal.message)?;
    let reopened = lay_out_scored(&read(&native::write(&scheme)), &LayoutOptions::default()).0;
    assert!(
        reopened
            == Plan {
                origin: Origin::Saved,
                ..plan.clone()
            },
        "{edit:?} does not reopen"
    );
    for step in plan
        .units
        .values()
        .flat_map(shape_segments)
        .map(|(a, b)| (b - a).unit())
    {
        assert!(
            (step.x * step.y * (step.x.abs() - step.y.abs())).abs() < 1e-3,
            "{edit:?} leaves an odd angle"
        );
    }
    Ok((scheme, plan))
}

fn edit(drawn: &Drawn, edit: Edit) -> Drawn {
    try_edit(drawn, edit).unwrap()
}

#[test]
fn flipping_a_hand_takes_the_branch_to_the_other_side() {
    let before = junction();
    let [points, branch, main] = ["511", "1C", "8D"].map(|name| id(&before.0, name));
    let (scheme, plan) = edit(&before, Edit::FlipHand(points));
    assert_ne!(scheme.units[points].kind, before.0.units[points].kind);
    assert_eq!(plan.units[branch].centre.y, plan.units[main].centre.y + 1.0);
    assert_eq!(plan.units[points].centre, before.1.units[points].centre);
    assert_eq!(
        try_edit(&before, Edit::FlipHand(main)).unwrap_err(),
        "8D has no hand"
    );
}

#[test]
fn mirroring_changes_hands_and_turning_does_not() {
    let before = drawn(&random_station(1, 10, Feature::Triangle));
    for (change, keeps_hands) in [(Edit::Mirror, false), (Edit::Turn, true)] {
        let after = edit(&before, change.clone());
        for (points, _) in before
            .0
            .units
            .iter()
            .filter(|(_, unit)| matches!(unit.kind, UnitKind::Points { .. }))
        {
            assert_eq!(
                drawn_hand(&after.1.units[points]) == drawn_hand(&before.1.units[points]),
                keeps_hands
            );
        }
        assert_eq!(edit(&after, change).1.units, before.1.units);
    }
}

#[test]
fn a_line_moves_to_another_level_if_there_is_room() {
    let before = junction();
    let [branch, main] = ["1C", "8D"].map(|name| id(&before.0, name));
    let (_, plan) = edit(
        &before,
        Edit::MoveLevel {
            unit: branch,
            levels: -2,
        },
    );
    assert_eq!(
        plan.units[branch].centre.y,
        before.1.units[branch].centre.y - 2.0
    );
    assert_eq!(plan.units[main], before.1.units[main]);
    let refusal = try_edit(
        &before,
        Edit::MoveLevel {
            unit: branch,
            levels: 1,
        },
    )
    .err();
    assert_eq!(
        refusal.as_deref(),
        Some("there is no room to move 1C that way")
    );
}

#[test]
fn junctions_ends_and_tracks_move_sideways() {
    let before = junction();
    for (name, by, centre_moves) in [("511", 0.5, 0.5), ("7B", 2.0, 1.0), ("7A", -0.3, -0.3)] {
        let unit = id(&before.0, name);
        let (_, plan) = edit(&before, Edit::MoveSideways { unit, by });
        let moved = plan.units[unit].centre - before.1.units[unit].centre;
        assert!(
            (moved.x - centre_moves).abs() < 0.02 && moved.y == 0.0,
            "{name} moved by {moved:?}"
        );
    }
}

#[test]
fn what_would_move_a_pin_is_refused_until_it_is_unpinned() {
    let before = junction();
    let [pin, on_its_line] = ["8A", "8D"].map(|name| id(&before.0, name));
    let (pinned, lower) = (
        edit(&before, Edit::Pin(vec![pin])),
        Edit::MoveLevel {
            unit: on_its_line,
            levels: 1,
        },
    );
    assert_eq!(
        try_edit(&pinned, lower.clone()).unwrap_err(),
        "8A is pinned, and this would move it"
    );
    assert!(try_edit(&edit(&pinned, Edit::UnpinAll), lower).is_ok());
}

#[test]
fn no_run_of_edits_moves_a_pin() {
    let (mut tried, mut done) = (0, 0);
    for (seed, feature) in (0..).zip([
        Feature::Plain,
        Feature::Balloon,
        Feature::Triangle,
        Feature::Oval,
        Feature::Tangle,
    ]) {
        let start = drawn(&random_station(seed, 10, feature));
        let pins: Vec<_> = start.0.units.ids().skip(2).take(3).collect();
        let mut now = edit(&start, Edit::Pin(pins.clone()));
        for (step, unit) in start.0.units.ids().enumerate().skip(8) {
            let way = if step % 8 < 4 { 1 } else { -1 };
            let edits = [
                Edit::MoveLevel { unit, levels: way },
                Edit::MoveSideways {
                    unit,
                    by: 0.75 * f64::from(way),
                },
                Edit::FlipHand(unit),
                Edit::Reanneal { seed: step as u64 },
            ];
            tried += 1;
            if let Ok(next) = try_edit(&now, edits[step % 4].clone()) {
                assert!(
                    pins.iter()
                        .all(|&pin| next.1.units[pin] == start.1.units[pin])
                );
                (now, done) = (next, done + 1);
            }
        }
    }
    assert!(2 * done > tried, "only {done} of {tried} edits were made");
}

#[test]
fn a_drag_that_has_room_moves_nothing_else_up_or_down() {
    for (seed, feature) in (0..12).zip(
        [
            Feature::Plain,
            Feature::Balloon,
            Feature::Triangle,
            Feature::Oval,
        ]
        .into_iter()
        .cycle(),
    ) {
        let before = drawn(&random_station(seed, 16, feature));
        let ends = before
            .0
            .joints
            .values()
            .filter(|joint| joint.is_end())
            .map(|joint| joint.legs[0].0);
        let level =
            ends.filter(|&unit| shape_segments(&before.1.units[unit]).any(|(a, b)| is_level(a, b)));
        let Some(unit) = level.max_by(|&a, &b| {
            before.1.units[a]
                .centre
                .x
                .total_cmp(&before.1.units[b].centre.x)
        }) else {
            continue;
        };
        let (_, plan) = edit(&before, Edit::MoveSideways { unit, by: 0.5 });
        let changed = plan
            .units
            .iter()
            .filter(|&(id, shape)| shape.centre.y != before.1.units[id].centre.y);
        assert_eq!(changed.count(), 0, "{feature:?} {seed}");
    }
}

#[test]
fn a_long_run_shows_plans_and_stops_when_told() {
    let scheme = read(&random_station(2, 150, Feature::Plain));
    let (progress, shown) = (Progress::default(), AtomicUsize::new(0));
    let plan = lay_out_watched(&scheme, &LayoutOptions::default(), &progress, &|plan| {
        assert_eq!(plan.units.len(), scheme.units.len());
        if shown.fetch_add(1, Relaxed) == 1 {
            assert!(
                progress
                    .share_done()
                    .is_some_and(|share| share > 0.0 && share < 1.0)
            );
            progress.stop();
        }
    });
    assert_eq!(
        (shown.into_inner(), plan.crossings(), progress.share_done()),
        (2, 0, Some(1.0))
    );
}
