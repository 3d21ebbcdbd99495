//! What is on the page already, found by place.

use super::path::shape_segments;
use super::plan::LINE_CLEARANCE;
use crate::geometry::{Point, Rect, point};
use crate::scheme::{IdVec, UnitId, UnitShape};
use rustc_hash::FxHashMap;

/// The side of a cell of the index.
const CELL: f64 = 2.0;
/// The space between two labels or heads: across, and down.
const SPACE: Point = point(0.045, 0.02);
const STEM_CLEARANCE: f64 = 0.045;

/// Something that labels keep off.
#[derive(Clone, Copy)]
pub enum Obstacle {
    Track(UnitId, Point, Point),
    /// A thin line: a signal's stem or a slip's curve.
    Stem(Point, Point),
    Head(Rect),
    Label(Rect),
}

/// A grid of obstacles.
#[derive(Default)]
pub struct Obstacles {
    all: Vec<Obstacle>,
    cells: FxHashMap<(i64, i64), Vec<usize>>,
}

fn cells(area: Rect) -> impl Iterator<Item = (i64, i64)> {
    let cell = |value: f64| (value / CELL).floor() as i64;
    (cell(area.min.x)..=cell(area.max.x))
        .flat_map(move |x| (cell(area.min.y)..=cell(area.max.y)).map(move |y| (x, y)))
}

/// Small boxes that together cover a line.
pub fn boxes_along(a: Point, b: Point) -> impl Iterator<Item = Rect> {
    let steps = (a.distance(b) / CELL).ceil().max(1.0);
    let at = move |step: usize| a + (b - a) * (step as f64 / steps);
    (0..steps as usize).map(move |step| Rect::around([at(step), at(step + 1)]))
}

impl Obstacles {
    pub fn of_tracks(units: &IdVec<UnitId, UnitShape>) -> Self {
        let mut obstacles = Self::default();
        for (unit, shape) in units.iter() {
            shape_segments(shape).for_each(|(a, b)| obstacles.add(Obstacle::Track(unit, a, b)));
        }
        obstacles
    }

    pub fn add(&mut self, obstacle: Obstacle) {
        let areas: Vec<_> = match obstacle {
            Obstacle::Track(_, a, b) | Obstacle::Stem(a, b) => boxes_along(a, b).collect(),
            Obstacle::Head(area) | Obstacle::Label(area) => vec![area],
        };
        for cell in areas.into_iter().flat_map(cells) {
            let listed = self.cells.entry(cell).or_default();
            listed.extend(Some(self.all.len()).filter(|index| listed.last() != Some(index)));
        }
        self.all.push(obstacle);
    }

    /// All that may touch an area, some of it more than once.
    pub fn near(&self, area: Rect) -> impl Iterator<Item = Obstacle> {
        cells(area)
            .filter_map(|cell| self.cells.get(&cell))
            .flatten()
            .map(|&index| self.all[index])
    }

    pub fn is_free(&self, area: Rect) -> bool {
        let spaced = |times: f64| Rect {
            min: area.min - point(SPACE.x * times, SPACE.y),
            max: area.max + point(SPACE.x * times, SPACE.y),
        };
        !self
            .near(area.grown(LINE_CLEARANCE))
            .any(|obstacle| match obstacle {
                Obstacle::Track(_, a, b) => distance_to_line(area, a, b) < LINE_CLEARANCE - 1e-6,
                Obstacle::Stem(a, b) => distance_to_line(area, a, b) < STEM_CLEARANCE,
                Obstacle::Head(head) => head.overlaps(spaced(1.0)),
                // Two names close together would read as one.
                Obstacle::Label(label) => label.overlaps(spaced(3.0)),
            })
    }
}

/// The distance between a box and a line; 0 if they meet.
pub fn distance_to_line(area: Rect, a: Point, b: Point) -> f64 {
    let corners = [
        area.min,
        point(area.max.x, area.min.y),
        area.max,
        point(area.min.x, area.max.y),
    ];
    let sides = corners.map(|corner| (b - a).left().dot(corner - a) > 0.0);
    if area.overlaps(Rect::around([a, b])) && sides.contains(&true) && sides.contains(&false) {
        return 0.0;
    }
    let nearest = |at: Point| {
        point(
            at.x.clamp(area.min.x, area.max.x),
            at.y.clamp(area.min.y, area.max.y),
        )
    };
    let from_ends = [a, b].map(|end| end.distance(nearest(end)));
    corners
        .map(|corner| corner.distance_to_line(a, b))
        .into_iter()
        .chain(from_ends)
        .fold(f64::MAX, f64::min)
}
