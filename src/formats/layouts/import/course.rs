//! Dividing the drawn course of a stretch among its units.

use crate::geometry::polyline::MeasuredLine;
use crate::geometry::{Point, point};
use crate::scheme::UnitShape;

/// A drawn line, on which a place is given as a share of its length.
pub struct Course(MeasuredLine);

impl Course {
    /// `None` if the points are all at one place.
    pub fn new(points: Vec<Point>) -> Option<Self> {
        MeasuredLine::new(points).map(Self)
    }

    /// The part between two shares of the length, either way round.
    pub fn between(&self, from: f64, to: f64) -> Vec<Point> {
        let length = self.0.length();
        let mut part = self.0.between(from * length, to * length);

        // The corners are the file's own, and only the two ends were worked out.
        for end in [0, part.len() - 1] {
            part[end] = rounded(part[end]);
        }
        part
    }
}

/// To six decimal places, so that a level line stays level and its saved form is short.
fn rounded(at: Point) -> Point {
    let round = |coordinate: f64| (coordinate * 1e6).round() / 1e6;
    point(round(at.x), round(at.y))
}

/// The shape of plain track along these points, with its centre half way.
pub fn track_shape(points: Vec<Point>) -> Option<UnitShape> {
    let course = Course::new(points)?;
    let legs = vec![course.between(0.5, 0.0), course.between(0.5, 1.0)];
    Some(UnitShape {
        centre: legs[0][0],
        legs,
    })
}
