//! The drawing rules, checked on the JSON of `layout` with nothing from the program itself.

use serde_json::Value;
use std::collections::BTreeMap;

type Point = [f64; 2];
type Segment = [Point; 2];

const CLOSE: f64 = 1e-3;

pub fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

pub fn numbers<const N: usize>(value: &Value) -> [f64; N] {
    std::array::from_fn(|index| value[index].as_f64().unwrap())
}

fn near(a: Point, b: Point) -> bool {
    (a[0] - b[0]).hypot(a[1] - b[1]) < CLOSE
}

fn segments(leg: &Value) -> Vec<Segment> {
    list(&leg["path"])
        .windows(2)
        .map(|pair| [numbers(&pair[0]), numbers(&pair[1])])
        .collect()
}

/// In eighths of a turn, clockwise from the right.
fn heading([a, b]: Segment) -> i32 {
    assert!(!near(a, b), "a segment has no length at {a:?}");
    let eighths = (b[1] - a[1]).atan2(b[0] - a[0]).to_degrees() / 45.0;
    assert!(
        (eighths - eighths.round()).abs() < 0.01,
        "{a:?} to {b:?} is not at a multiple of 45 degrees"
    );
    eighths.round() as i32
}

fn turn(from: i32, to: i32) -> i32 {
    (to - from + 4).rem_euclid(8) - 4
}

/// Asserts the angles of every line and junction, and gives the number of bends and the hand of all points.
pub fn check_shapes(plan: &Value) -> (usize, BTreeMap<String, &'static str>) {
    let (mut turns, mut hands, mut joints) = (Vec::new(), BTreeMap::new(), BTreeMap::new());
    for unit in list(&plan["units"]) {
        let mut leaving = Vec::new();
        for leg in list(&unit["legs"]) {
            let segments = segments(leg);
            assert!(near(segments[0][0], numbers(&unit["centre"])), "{unit}");
            turns.extend(
                segments
                    .windows(2)
                    .map(|pair| turn(heading(pair[0]), heading(pair[1]))),
            );
            leaving.push(heading(segments[0]));
            let last = segments[segments.len() - 1];
            if let Some(other) = joints.insert(leg["joint"].as_str(), last) {
                assert!(
                    near(other[1], last[1]),
                    "the legs at {} do not meet",
                    leg["joint"]
                );
                turns.push(turn(heading(other), heading(last) + 4));
            }
        }
        match leaving[..] {
            [a, b] => turns.push(turn(a + 4, b)),
            [toe, normal, reverse] => {
                let (normal, reverse) = (turn(toe + 4, normal), turn(toe + 4, reverse));
                assert_eq!(
                    normal.abs() + reverse.abs(),
                    1,
                    "points have one straight leg: {unit}"
                );
                hands.insert(
                    unit["id"].as_str().unwrap().to_owned(),
                    if reverse < normal { "left" } else { "right" },
                );
            }
            [a, a_end, b, b_end] => {
                assert!(
                    turn(a + 4, a_end) == 0 && turn(b + 4, b_end) == 0 && turn(a, b) % 4 != 0,
                    "{unit}"
                );
            }
            _ => panic!("{unit}"),
        }
    }
    assert!(
        turns.iter().all(|turn| turn.abs() <= 1),
        "a line turns by more than 45 degrees"
    );
    (turns.iter().filter(|&&turn| turn != 0).count(), hands)
}

/// Every segment, with its unit and leg.
fn all_segments(plan: &Value) -> Vec<(&Value, &Value, Segment)> {
    let legs = list(&plan["units"])
        .iter()
        .flat_map(|unit| list(&unit["legs"]).iter().map(move |leg| (unit, leg)));
    legs.flat_map(|(unit, leg)| {
        segments(leg)
            .into_iter()
            .map(move |segment| (unit, leg, segment))
    })
    .collect()
}

/// The shares of the way along a segment between which it is inside a box.
fn clip([a, b]: Segment, area: [f64; 4]) -> Option<(f64, f64)> {
    let (mut enters, mut leaves) = (0.0_f64, 1.0_f64);
    for axis in 0..2 {
        let [low, high] =
            [area[axis], area[axis + 2]].map(|edge| (edge - a[axis]) / (b[axis] - a[axis] + 1e-12));
        (enters, leaves) = (enters.max(low.min(high)), leaves.min(low.max(high)));
    }
    (enters < leaves).then_some((enters, leaves))
}

/// The number of pairs of segments that meet other than at a centre, joint or bend that they share.
pub fn crossings(plan: &Value) -> usize {
    let side = |[a, b]: Segment, at: Point| {
        let area = (b[0] - a[0]) * (at[1] - a[1]) - (b[1] - a[1]) * (at[0] - a[0]);
        if area.abs() < CLOSE {
            0.0
        } else {
            area.signum()
        }
    };
    let meet = |s: Segment, t: Segment| {
        let overlap = |i: usize| {
            s[0][i].min(s[1][i]) < t[0][i].max(t[1][i]) + CLOSE
                && t[0][i].min(t[1][i]) < s[0][i].max(s[1][i]) + CLOSE
        };
        overlap(0)
            && overlap(1)
            && side(s, t[0]) * side(s, t[1]) <= 0.0
            && side(t, s[0]) * side(t, s[1]) <= 0.0
    };
    let segments = all_segments(plan);
    let pairs = segments
        .iter()
        .enumerate()
        .flat_map(|(index, a)| segments[..index].iter().map(move |b| (a, b)));
    let wrong = pairs.filter(|(a, b)| meet(a.2, b.2)).filter(|(a, b)| {
        let end_to_end =
            a.2.iter()
                .any(|&end| b.2.iter().any(|&other| near(end, other)));
        !(end_to_end && (a.0["id"] == b.0["id"] || a.1["joint"] == b.1["joint"]))
    });
    wrong.count()
}

/// Asserts that no label or signal touches another, or any track.
pub fn check_labels(plan: &Value) {
    let things = list(&plan["labels"]).iter().chain(list(&plan["signals"]));
    let boxes: Vec<(&Value, [f64; 4])> = things
        .map(|thing| (thing, numbers(&thing["box"])))
        .collect();
    let segments = all_segments(plan);
    for (index, &(thing, area)) in boxes.iter().enumerate() {
        for (other, its) in &boxes[..index] {
            assert!(
                (0..2).any(|axis| area[axis] > its[axis + 2] || its[axis] > area[axis + 2]),
                "{thing} touches {other}"
            );
        }
        let with_margin = [
            area[0] - 0.09,
            area[1] - 0.09,
            area[2] + 0.09,
            area[3] + 0.09,
        ];
        assert!(
            segments
                .iter()
                .all(|&(.., segment)| clip(segment, with_margin).is_none()),
            "{thing} is on track"
        );
    }
}

/// Asserts that a label lies within `reach` of a unit's track.
pub fn check_label_is_near(plan: &Value, text: &str, unit: &Value, reach: f64) {
    let label = list(&plan["labels"])
        .iter()
        .find(|label| label["text"] == text);
    let [left, top, right, bottom] =
        numbers(&label.unwrap_or_else(|| panic!("{text} has no label"))["box"]);
    let around = [left - reach, top - reach, right + reach, bottom + reach];
    let mut track = list(&unit["legs"]).iter().flat_map(segments);
    assert!(
        track.any(|segment| clip(segment, around).is_some()),
        "the label of {text} is far from it"
    );
}
