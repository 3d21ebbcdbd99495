//! Lines through a row of points, and the straight segments that they are made of.

use crate::geometry::{Point, point};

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
    // Adding zero turns -0 into 0.
    let round = |value: f64| (value * 1e4).round() / 1e4 + 0.0;
    point(round(at.x), round(at.y))
}

/// A straight piece of a line.
#[derive(Clone, Copy)]
pub struct LineSegment {
    pub from: Point,
    pub to: Point,
}

impl LineSegment {
    pub fn new(from: Point, to: Point) -> Self {
        Self { from, to }
    }

    pub fn is_level(&self) -> bool {
        is_level(self.from, self.to)
    }

    pub fn length(self) -> f64 {
        self.from.distance(self.to)
    }

    /// The displacement from its start to its end.
    pub fn step(self) -> Point {
        self.to - self.from
    }

    pub fn direction(self) -> Point {
        self.step().unit()
    }

    pub fn middle(self) -> Point {
        (self.from + self.to) * 0.5
    }

    pub fn distance_to(self, at: Point) -> f64 {
        at.distance_to_line(self.from, self.to)
    }

    pub fn passes_through(self, at: Point) -> bool {
        self.distance_to(at) < SAME
    }

    /// Whether two segments meet, other than end to end.
    pub fn crosses(self, other: Self) -> bool {
        self.is_touched_by_an_end_of(other)
            || other.is_touched_by_an_end_of(self)
            || (self.parts_the_ends_of(other) && other.parts_the_ends_of(self))
    }

    fn is_touched_by_an_end_of(self, other: Self) -> bool {
        let is_inside = |at| self.passes_through(at) && !near(at, self.from) && !near(at, self.to);
        is_inside(other.from) || is_inside(other.to)
    }

    /// Whether the ends of `other` lie on opposite sides of the endless line through this segment.
    fn parts_the_ends_of(self, other: Self) -> bool {
        let across = self.direction().left();
        let first = across.dot(other.from - self.from);
        let second = across.dot(other.to - self.from);
        first.min(second) < -SAME && first.max(second) > SAME
    }
}

/// The straight pieces of a line that have any length.
pub fn segments(line: &[Point]) -> impl DoubleEndedIterator<Item = LineSegment> + Clone {
    line.windows(2)
        .filter(|pair| !near(pair[0], pair[1]))
        .map(|pair| LineSegment::new(pair[0], pair[1]))
}

/// The same line without repeated points, or points where it runs straight on.
pub fn simplified(line: impl IntoIterator<Item = Point>) -> Vec<Point> {
    let mut kept: Vec<Point> = Vec::new();
    for at in line {
        match kept[..] {
            [.., last] if near(last, at) => continue,
            [.., before, last] if last.distance_to_line(before, at) < SAME => {
                kept.pop();
            }
            _ => {}
        }
        kept.push(at);
    }
    kept
}

/// A line on which a place is given by its distance from the start.
pub struct MeasuredPath {
    points: Vec<Point>,
    /// The distance to each point.
    distances: Vec<f64>,
}

/// A straight part of a [`MeasuredPath`], between two distances.
#[derive(Clone, Copy)]
pub struct PathStretch {
    pub from: f64,
    pub to: f64,
    pub is_level: bool,
}

impl PathStretch {
    pub fn length(&self) -> f64 {
        self.to - self.from
    }
}

impl MeasuredPath {
    /// There must be two different points at least.
    pub fn new(mut points: Vec<Point>) -> Self {
        points.dedup_by(|a, b| near(*a, *b));

        let mut travelled = 0.0;
        let mut distances = vec![travelled];
        for pair in points.windows(2) {
            travelled += pair[0].distance(pair[1]);
            distances.push(travelled);
        }

        Self { points, distances }
    }

    pub fn length(&self) -> f64 {
        self.distances[self.distances.len() - 1]
    }

    pub fn at(&self, distance: f64) -> Point {
        let index = self.segment_index(distance);
        let segment = self.segment(index);
        tidy(segment.from + segment.direction() * (distance - self.distances[index]))
    }

    /// The nearest distance whose point has round coordinates.
    pub fn rounded(&self, distance: f64) -> f64 {
        const GRID: f64 = 0.01;

        let index = self.segment_index(distance);
        let start = self.distances[index];
        let direction = self.segment(index).direction();

        let step = GRID / direction.x.abs().max(direction.y.abs());
        start + ((distance - start) / step).round() * step
    }

    /// The distance at which the path passes through a point.
    pub fn locate(&self, at: Point) -> Option<f64> {
        let mut indices = 0..self.points.len() - 1;
        let index = indices.find(|&index| self.segment(index).passes_through(at))?;
        Some(self.distances[index] + self.points[index].distance(at))
    }

    /// The whole of the segment that a distance lies on.
    pub fn stretch_at(&self, distance: f64) -> PathStretch {
        self.stretch(self.segment_index(distance))
    }

    /// The parts of segments that lie between two distances.
    pub fn stretches(&self, from: f64, to: f64) -> impl Iterator<Item = PathStretch> {
        let clipped = move |whole: PathStretch| PathStretch {
            from: whole.from.max(from),
            to: whole.to.min(to),
            ..whole
        };
        (self.segment_index(from)..=self.segment_index(to))
            .map(move |index| clipped(self.stretch(index)))
            .filter(|stretch| stretch.length() > SAME)
    }

    /// The line from one distance to another, which may be the smaller.
    pub fn between(&self, from: f64, to: f64) -> Vec<Point> {
        let low = from.min(to);
        let high = from.max(to);

        let corners = &self.points[self.segment_index(low) + 1..=self.segment_index(high)];
        let points = std::iter::once(self.at(low))
            .chain(corners.iter().copied().map(tidy))
            .chain([self.at(high)]);

        let mut line = simplified(points);
        if from > to {
            line.reverse();
        }
        line
    }

    /// The segment that a distance lies on; the first or the last for one that is off the path.
    fn segment_index(&self, distance: f64) -> usize {
        let passed = self.distances.partition_point(|&start| start <= distance);
        passed.clamp(1, self.points.len() - 1) - 1
    }

    fn segment(&self, index: usize) -> LineSegment {
        LineSegment::new(self.points[index], self.points[index + 1])
    }

    fn stretch(&self, index: usize) -> PathStretch {
        PathStretch {
            from: self.distances[index],
            to: self.distances[index + 1],
            is_level: self.segment(index).is_level(),
        }
    }
}
