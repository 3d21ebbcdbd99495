//! Exact coordinates for an arrangement, and the path that each chain then takes.

use super::ends;
use crate::geometry::polyline::{SAME, is_level, near};
use crate::geometry::{Point, point};
use crate::layout::arrangement::{Choices, Embedding, Levels, Spacing, Sweep, approach};
use crate::layout::graph::{CHAMFER, FlowGraph, LeftRight, PageSide, TICKS};
use crate::layout::path::TrackPath;
use crate::layout::targets::DrawingProblem;
use std::f64::consts::FRAC_1_SQRT_2;

/// A part with more vertices than this gets sound coordinates rather than the best, which would
/// take minutes.
const LARGEST_EXACT: usize = 15_000;
/// A flyover counts as this many vertices.
const FLYOVER_WEIGHT: usize = 8;

/// An embedding with a place for every stop.
pub struct SolvedArrangement<'a> {
    flow: &'a FlowGraph,
    embedding: Embedding,
    levels: Levels,
    /// The x of each stop, in ticks.
    places: Vec<i64>,
    /// The y of height 0.
    baseline: f64,
}

impl<'a> SolvedArrangement<'a> {
    /// `None` if the choices have an X that cannot be given room.
    pub fn new(problem: DrawingProblem<'a>, choices: &Choices) -> Option<Self> {
        let flow = problem.flow;
        let embedding = Sweep::embed(flow, choices);
        let size = flow.vertices.len() + FLYOVER_WEIGHT * embedding.flyovers().len();
        let can_be_exact = size <= LARGEST_EXACT;

        let mut levels = Levels::default();
        levels.estimate(problem, choices, &embedding);
        if can_be_exact {
            levels.solve();
        }

        let mut spacing = Spacing::default();
        spacing.find_rules(problem, &embedding, &levels);
        let mut places = if can_be_exact {
            spacing.solve()?
        } else if (0..embedding.stops.len()).any(|stop| embedding.is_x(choices, stop)) {
            return None;
        } else {
            spacing.pack_left()
        };
        ends::line_up(flow, &levels, spacing.rules(), &mut places);

        Some(Self {
            flow,
            embedding,
            levels,
            places,
            baseline: problem.targets.baseline,
        })
    }

    pub fn flyovers(&self) -> usize {
        self.embedding.flyovers().len()
    }

    pub fn place_of(&self, stop: usize) -> Point {
        self.point_at(self.places[stop], self.levels.of_stop(stop))
    }

    /// The path of a chain from its start to its end.
    pub fn path_of(&self, chain: usize) -> TrackPath {
        let course = &self.flow.chains[chain];

        let mut points = Vec::new();
        for edge in course.edges.clone() {
            let mut line = self.line_of(edge);
            if course.heading(edge) == PageSide::Left {
                line.reverse();
            }
            points.extend(line);
        }
        points.dedup_by(|a, b| near(*a, *b));

        TrackPath::new(chamfered(&points))
    }

    /// An edge's line from left to right, with a point at each of its flyovers.
    fn line_of(&self, edge: usize) -> Vec<Point> {
        let mut line = vec![self.place_of(self.flow.ends_of(edge).left)];

        for span in self.embedding.spans_of(edge) {
            let LeftRight { left, right } = self.embedding.ends_of(span);
            if !self.levels.forms[span].is_diagonal {
                let slope_at = |stop| approach(&self.embedding, &self.levels, stop, span);
                let height = self.levels.of_span(span);
                line.push(self.point_at(self.places[left] + slope_at(left), height));
                line.push(self.point_at(self.places[right] - slope_at(right), height));
            }
            line.push(self.place_of(right));
        }
        line
    }

    fn point_at(&self, ticks: i64, half_levels: i32) -> Point {
        let x = ticks as f64 / TICKS as f64;
        let y = self.baseline + f64::from(half_levels) / 2.0;
        point(x, y)
    }
}

/// Cuts off the right angles that a line makes where it turns back.
fn chamfered(points: &[Point]) -> Vec<Point> {
    let mut line = vec![points[0]];

    for &[before, corner, after] in points.array_windows() {
        let back = (before - corner).unit();
        let onward = (after - corner).unit();
        if back.dot(onward).abs() > SAME {
            line.push(corner);
            continue;
        }

        let is_between_diagonals = !is_level(before, corner) && !is_level(corner, after);
        let cut = if is_between_diagonals {
            CHAMFER * FRAC_1_SQRT_2
        } else {
            CHAMFER
        };
        line.extend([corner + back * cut, corner + onward * cut]);
    }

    line.push(points[points.len() - 1]);
    line
}
