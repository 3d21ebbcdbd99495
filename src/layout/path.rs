//! Lines on the plan, cut at tidy coordinates.

use crate::geometry::polyline::{MeasuredLine, SAME, simplified};
use crate::geometry::{Point, point};

/// Drops the noise of arithmetic, so that saved drawings are short and stable.
pub fn tidy(at: Point) -> Point {
    // Adding zero turns -0 into 0.
    let round = |value: f64| (value * 1e4).round() / 1e4 + 0.0;
    point(round(at.x), round(at.y))
}

/// The line of some track, on which a place is given by its distance from the start.
pub struct TrackPath(MeasuredLine);

/// A straight part of a [`TrackPath`], between two distances.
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

impl TrackPath {
    pub fn new(points: Vec<Point>) -> Self {
        Self(MeasuredLine::new(points).expect("track is drawn with some length"))
    }

    pub fn length(&self) -> f64 {
        self.0.length()
    }

    pub fn at(&self, distance: f64) -> Point {
        tidy(self.0.at(distance))
    }

    /// The distance at which the path passes through a point.
    pub fn locate(&self, at: Point) -> Option<f64> {
        self.0.locate(at)
    }

    /// The line from one distance to another, which may be the smaller.
    pub fn between(&self, from: f64, to: f64) -> Vec<Point> {
        simplified(self.0.between(from, to).into_iter().map(tidy))
    }

    /// The nearest distance whose point has round coordinates.
    pub fn rounded(&self, distance: f64) -> f64 {
        const GRID: f64 = 0.01;

        let index = self.0.index_at(distance);
        let (start, _) = self.0.span(index);
        let direction = self.0.straight(index).direction();

        let step = GRID / direction.x.abs().max(direction.y.abs());
        start + ((distance - start) / step).round() * step
    }

    /// The whole of the straight that a distance lies on.
    pub fn stretch_at(&self, distance: f64) -> PathStretch {
        self.stretch(self.0.index_at(distance))
    }

    /// The parts of straights that lie between two distances.
    pub fn stretches(&self, from: f64, to: f64) -> impl Iterator<Item = PathStretch> {
        let clipped = move |whole: PathStretch| PathStretch {
            from: whole.from.max(from),
            to: whole.to.min(to),
            ..whole
        };
        (self.0.index_at(from)..=self.0.index_at(to))
            .map(move |index| clipped(self.stretch(index)))
            .filter(|stretch| stretch.length() > SAME)
    }

    fn stretch(&self, index: usize) -> PathStretch {
        let (from, to) = self.0.span(index);
        let is_level = self.0.straight(index).is_level();
        PathStretch { from, to, is_level }
    }
}
