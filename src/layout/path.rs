//! Lines through a row of points.

use crate::geometry::{Point, point};
use crate::scheme::UnitShape;

/// Points closer than this are the same place.
pub const SAME: f64 = 5e-4;

pub fn near(a: Point, b: Point) -> bool {
    a.distance(b) < SAME
}

pub fn is_level(a: Point, b: Point) -> bool {
    (a.y - b.y).abs() < SAME
}

/// Drops the noise of arithmetic, so that saved drawings are short and stable.
pub fn tidy(at: Point) -> Point {
    let round = |value: f64| (value * 1e4).round() / 1e4 + 0.0;
    point(round(at.x), round(at.y))
}

/// The straight pieces of a line that have any length.
pub fn segments(line: &[Point]) -> impl DoubleEndedIterator<Item = (Point, Point)> + Clone {
    line.windows(2)
        .map(|pair| (pair[0], pair[1]))
        .filter(|&(a, b)| !near(a, b))
}

/// The straight pieces of all legs.
pub fn shape_segments(shape: &UnitShape) -> impl Iterator<Item = (Point, Point)> + Clone {
    shape.legs.iter().flat_map(|leg| segments(leg))
}

/// The shape with every point moved.
pub fn moved(shape: &UnitShape, to: impl Fn(Point) -> Point) -> UnitShape {
    let legs = shape
        .legs
        .iter()
        .map(|leg| leg.iter().map(|&at| tidy(to(at))).collect())
        .collect();
    UnitShape {
        centre: tidy(to(shape.centre)),
        legs,
    }
}

/// The same line without repeated points, or points where it runs straight on.
pub fn simplified(line: impl IntoIterator<Item = Point>) -> Vec<Point> {
    let mut kept: Vec<Point> = Vec::new();
    for at in line {
        match kept[..] {
            [.., last] if near(last, at) => continue,
            [.., before, last] if last.distance_to_line(before, at) < SAME => drop(kept.pop()),
            _ => {}
        }
        kept.push(at);
    }
    kept
}

/// A line that knows the distance to each of its points.
pub struct Path {
    points: Vec<Point>,
    pub distances: Vec<f64>,
}

impl Path {
    /// There must be two different points at least.
    pub fn new(mut points: Vec<Point>) -> Self {
        points.dedup_by(|a, b| near(*a, *b));
        let mut distances = vec![0.0];
        for pair in points.windows(2) {
            distances.push(distances[distances.len() - 1] + pair[0].distance(pair[1]));
        }
        Self { points, distances }
    }

    pub fn length(&self) -> f64 {
        self.distances[self.distances.len() - 1]
    }

    /// The index of the point that starts the segment at a distance.
    pub fn segment_at(&self, distance: f64) -> usize {
        self.distances
            .partition_point(|&start| start <= distance)
            .clamp(1, self.points.len() - 1)
            - 1
    }

    fn heading(&self, segment: usize) -> Point {
        (self.points[segment + 1] - self.points[segment]).unit()
    }

    pub fn at(&self, distance: f64) -> Point {
        let segment = self.segment_at(distance);
        tidy(self.points[segment] + self.heading(segment) * (distance - self.distances[segment]))
    }

    /// The nearest distance whose point has round coordinates.
    pub fn rounded(&self, distance: f64) -> f64 {
        let segment = self.segment_at(distance);
        let (start, heading) = (self.distances[segment], self.heading(segment));
        let step = 0.01 / heading.x.abs().max(heading.y.abs());
        start + ((distance - start) / step).round() * step
    }

    /// The distance at which the path passes through a point.
    pub fn locate(&self, at: Point) -> Option<f64> {
        let segment = self
            .points
            .windows(2)
            .position(|pair| at.distance_to_line(pair[0], pair[1]) < SAME)?;
        Some(self.distances[segment] + self.points[segment].distance(at))
    }

    /// The parts of segments between two distances, each with whether it is level.
    pub fn stretches(
        &self,
        from: f64,
        to: f64,
    ) -> impl DoubleEndedIterator<Item = (f64, f64, bool)> + Clone {
        (self.segment_at(from)..self.segment_at(to) + 1)
            .map(move |at| {
                let level = is_level(self.points[at], self.points[at + 1]);
                (
                    self.distances[at].max(from),
                    self.distances[at + 1].min(to),
                    level,
                )
            })
            .filter(|&(start, end, _)| end - start > SAME)
    }

    /// The line from one distance to another, which may be the smaller.
    pub fn between(&self, from: f64, to: f64) -> Vec<Point> {
        let (low, high) = (from.min(to), from.max(to));
        let corners = self.points[self.segment_at(low) + 1..=self.segment_at(high)]
            .iter()
            .map(|&at| tidy(at));
        let mut line = simplified(
            [self.at(low)]
                .into_iter()
                .chain(corners)
                .chain([self.at(high)]),
        );
        if from > to {
            line.reverse();
        }
        line
    }
}
