//! The drawing rules, checked on the JSON of `layout` with nothing from the program itself.

use serde_json::Value;
use std::collections::BTreeMap;

/// Points closer than this are the same place.
const CLOSE: f64 = 1e-3;
/// No label or signal comes this close to the centre of a line.
const TRACK_MARGIN: f64 = 0.09;
/// Angles are counted in eighths of a turn.
const HALF_TURN: i32 = 4;

pub fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn numbers<const N: usize>(value: &Value) -> [f64; N] {
    std::array::from_fn(|index| value[index].as_f64().unwrap())
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Position {
    pub x: f64,
    pub y: f64,
}

impl Position {
    pub fn of(value: &Value) -> Self {
        let [x, y] = numbers(value);
        Self { x, y }
    }

    fn is_near(self, other: Self) -> bool {
        (self.x - other.x).hypot(self.y - other.y) < CLOSE
    }
}

/// An upright rectangle.
#[derive(Clone, Copy)]
struct Bounds {
    left: f64,
    top: f64,
    right: f64,
    bottom: f64,
}

impl Bounds {
    /// The box of a label or a signal.
    fn of(thing: &Value) -> Self {
        let [left, top, right, bottom] = numbers(&thing["box"]);
        Self {
            left,
            top,
            right,
            bottom,
        }
    }

    fn grown(self, by: f64) -> Self {
        Self {
            left: self.left - by,
            top: self.top - by,
            right: self.right + by,
            bottom: self.bottom + by,
        }
    }

    fn touches(self, other: Self) -> bool {
        self.left <= other.right
            && other.left <= self.right
            && self.top <= other.bottom
            && other.top <= self.bottom
    }
}

/// A straight piece of one leg of a unit.
#[derive(Clone, Copy)]
struct Stroke<'a> {
    unit: &'a Value,
    leg: &'a Value,
    from: Position,
    to: Position,
}

impl Stroke<'_> {
    /// In eighths of a turn, clockwise from the right. Asserts that it is a whole number of them.
    fn heading(&self) -> i32 {
        let Self { from, to, .. } = *self;
        assert!(!from.is_near(to), "a segment has no length at {from:?}");

        let eighths = (to.y - from.y).atan2(to.x - from.x).to_degrees() / 45.0;
        assert!(
            (eighths - eighths.round()).abs() < 0.01,
            "{from:?} to {to:?} is not at a multiple of 45 degrees"
        );
        eighths.round() as i32
    }

    fn bounds(&self) -> Bounds {
        Bounds {
            left: self.from.x.min(self.to.x),
            top: self.from.y.min(self.to.y),
            right: self.from.x.max(self.to.x),
            bottom: self.from.y.max(self.to.y),
        }
    }

    /// Whether any of it lies inside a box, by Liang and Barsky's clipping.
    fn enters(&self, area: Bounds) -> bool {
        // The shares of the way along it between which one coordinate is within two edges.
        let within = |from: f64, to: f64, edges: [f64; 2]| {
            let [first, second] = edges.map(|edge| (edge - from) / (to - from + 1e-12));
            first.min(second)..first.max(second)
        };
        let across = within(self.from.x, self.to.x, [area.left, area.right]);
        let down = within(self.from.y, self.to.y, [area.top, area.bottom]);

        across.start.max(down.start).max(0.0) < across.end.min(down.end).min(1.0)
    }

    /// 1 or -1 for a point on one side or the other of its endless line, and 0 for one on it.
    fn side_of(&self, at: Position) -> f64 {
        let Self { from, to, .. } = *self;
        let area = (to.x - from.x) * (at.y - from.y) - (to.y - from.y) * (at.x - from.x);
        if area.abs() < CLOSE {
            0.0
        } else {
            area.signum()
        }
    }

    fn meets(&self, other: &Self) -> bool {
        self.bounds().grown(CLOSE).touches(other.bounds())
            && self.side_of(other.from) * self.side_of(other.to) <= 0.0
            && other.side_of(self.from) * other.side_of(self.to) <= 0.0
    }

    /// Whether the two lie end to end at a centre, joint or bend that they share.
    fn is_joined_to(&self, other: &Self) -> bool {
        let is_an_end_of_other = |at: Position| at.is_near(other.from) || at.is_near(other.to);
        let are_neighbours =
            self.unit["id"] == other.unit["id"] || self.leg["joint"] == other.leg["joint"];

        are_neighbours && (is_an_end_of_other(self.from) || is_an_end_of_other(self.to))
    }
}

fn strokes_of_leg<'a>(unit: &'a Value, leg: &'a Value) -> Vec<Stroke<'a>> {
    let stroke = |ends: &[Value]| Stroke {
        unit,
        leg,
        from: Position::of(&ends[0]),
        to: Position::of(&ends[1]),
    };
    list(&leg["path"]).windows(2).map(stroke).collect()
}

fn strokes_of_unit(unit: &Value) -> Vec<Stroke<'_>> {
    let legs = list(&unit["legs"]).iter();
    legs.flat_map(|leg| strokes_of_leg(unit, leg)).collect()
}

fn strokes_of_plan(plan: &Value) -> Vec<Stroke<'_>> {
    let units = list(&plan["units"]).iter();
    units.flat_map(strokes_of_unit).collect()
}

/// The turn from one heading to another, clockwise if positive.
fn turn(from: i32, to: i32) -> i32 {
    (to - from + HALF_TURN).rem_euclid(2 * HALF_TURN) - HALF_TURN
}

/// The turn of a train that comes in over one leg of a unit and leaves over another, given the
/// headings with which both leave the centre.
fn turn_between_legs(first: i32, second: i32) -> i32 {
    turn(first + HALF_TURN, second)
}

/// What the shapes of a plan show.
pub struct ShapeFacts {
    pub bends: usize,
    /// The hand of each set of points, by its id.
    pub hands: BTreeMap<String, &'static str>,
}

/// Asserts the angles of every line and junction.
pub fn check_shapes(plan: &Value) -> ShapeFacts {
    let mut turns = turns_at_joints(plan);
    let mut hands = BTreeMap::new();

    for unit in list(&plan["units"]) {
        let mut leg_headings = Vec::new();
        for leg in list(&unit["legs"]) {
            let strokes = strokes_of_leg(unit, leg);
            assert!(
                strokes[0].from.is_near(Position::of(&unit["centre"])),
                "{unit}"
            );

            leg_headings.push(strokes[0].heading());
            for pair in strokes.windows(2) {
                turns.push(turn(pair[0].heading(), pair[1].heading()));
            }
        }

        match leg_headings[..] {
            [first, second] => turns.push(turn_between_legs(first, second)),
            [toe, normal, reverse] => {
                let id = unit["id"].as_str().unwrap().to_owned();
                hands.insert(id, check_points(unit, [toe, normal, reverse]));
            }
            [a, a_end, b, b_end] => {
                assert_eq!(turn_between_legs(a, a_end), 0, "{unit}");
                assert_eq!(turn_between_legs(b, b_end), 0, "{unit}");
                assert_ne!(turn(a, b) % HALF_TURN, 0, "{unit}");
            }
            _ => panic!("{unit}"),
        }
    }

    let is_gentle = turns.iter().all(|turn| turn.abs() <= 1);
    assert!(is_gentle, "a line turns by more than 45 degrees");

    let bends = turns.iter().filter(|&&turn| turn != 0).count();
    ShapeFacts { bends, hands }
}

/// Asserts that the two legs at each joint meet, and gives the turn between them.
fn turns_at_joints(plan: &Value) -> Vec<i32> {
    let mut turns = Vec::new();
    let mut arrivals = BTreeMap::new();

    for unit in list(&plan["units"]) {
        for leg in list(&unit["legs"]) {
            let joint = &leg["joint"];
            let last = strokes_of_leg(unit, leg).pop().unwrap();

            if let Some(other) = arrivals.insert(joint.as_str(), last) {
                assert!(other.to.is_near(last.to), "the legs at {joint} do not meet");
                turns.push(turn(other.heading(), last.heading() + HALF_TURN));
            }
        }
    }
    turns
}

/// Asserts that a set of points has one straight leg, and gives its hand.
fn check_points(unit: &Value, [toe, normal, reverse]: [i32; 3]) -> &'static str {
    let to_normal = turn_between_legs(toe, normal);
    let to_reverse = turn_between_legs(toe, reverse);
    let spread = to_normal.abs() + to_reverse.abs();
    assert_eq!(spread, 1, "points have one straight leg: {unit}");

    if to_reverse < to_normal {
        "left"
    } else {
        "right"
    }
}

/// The number of pairs of segments that meet where the railway does not join them.
pub fn crossings(plan: &Value) -> usize {
    let strokes = strokes_of_plan(plan);

    let mut crossings = 0;
    for (index, stroke) in strokes.iter().enumerate() {
        for other in &strokes[..index] {
            if stroke.meets(other) && !stroke.is_joined_to(other) {
                crossings += 1;
            }
        }
    }
    crossings
}

/// Asserts that no label or signal touches another, or any track.
pub fn check_labels(plan: &Value) {
    let things = list(&plan["labels"]).iter().chain(list(&plan["signals"]));
    let boxes: Vec<_> = things.map(|thing| (thing, Bounds::of(thing))).collect();
    let strokes = strokes_of_plan(plan);

    for (index, &(thing, bounds)) in boxes.iter().enumerate() {
        for &(other, other_bounds) in &boxes[..index] {
            assert!(!bounds.touches(other_bounds), "{thing} touches {other}");
        }

        let with_margin = bounds.grown(TRACK_MARGIN);
        let is_on_track = strokes.iter().any(|stroke| stroke.enters(with_margin));
        assert!(!is_on_track, "{thing} is on track");
    }
}

/// The label with this text. Asserts that there is one.
pub fn label<'a>(plan: &'a Value, text: &str) -> &'a Value {
    let mut labels = list(&plan["labels"]).iter();
    let found = labels.find(|label| label["text"] == text);
    found.unwrap_or_else(|| panic!("{text} has no label"))
}

/// Asserts that a label lies within `reach` of a unit's track.
pub fn check_label_is_near(plan: &Value, text: &str, unit: &Value, reach: f64) {
    let around = Bounds::of(label(plan, text)).grown(reach);
    let is_near = strokes_of_unit(unit)
        .iter()
        .any(|stroke| stroke.enters(around));
    assert!(is_near, "the label of {text} is far from it");
}
