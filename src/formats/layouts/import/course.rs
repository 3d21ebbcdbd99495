//! Dividing the drawn course of a stretch among its units.

use crate::geometry::{Point, point};
use crate::scheme::UnitShape;

/// Places, or shares of a length, that differ by less than this differ only by rounding.
const ROUNDING_ERROR: f64 = 1e-9;

/// A line through points, measured along its length.
pub struct Course {
    points: Vec<Point>,
    /// The share of the whole length at each point.
    shares: Vec<f64>,
}

impl Course {
    /// `None` if the points are all at one place.
    pub fn new(mut points: Vec<Point>) -> Option<Self> {
        points.dedup_by(|a, b| a.distance(*b) < ROUNDING_ERROR);

        let mut length = 0.0;
        let mut distances = vec![0.0];
        for pair in points.windows(2) {
            length += pair[0].distance(pair[1]);
            distances.push(length);
        }

        let shares = distances.into_iter().map(|along| along / length).collect();
        (length > 0.0).then_some(Self { points, shares })
    }

    /// The place at a share of the length.
    fn point(&self, share: f64) -> Point {
        let passed = self.shares.partition_point(|&at| at <= share);
        let after = passed.clamp(1, self.points.len() - 1);
        let before = after - 1;

        let segment = (self.shares[after] - self.shares[before]).max(f64::EPSILON);
        let part = (share - self.shares[before]) / segment;
        let at = self.points[before] * (1.0 - part) + self.points[after] * part;

        point(rounded(at.x), rounded(at.y))
    }

    /// The part between two shares of the length, either way round.
    pub fn between(&self, from: f64, to: f64) -> Vec<Point> {
        let low = from.min(to);
        let high = from.max(to);
        let first = self
            .shares
            .partition_point(|&at| at <= low + ROUNDING_ERROR);
        let last = self
            .shares
            .partition_point(|&at| at < high - ROUNDING_ERROR);

        let corners = &self.points[first..last.max(first)];
        let mut part = [&[self.point(low)], corners, &[self.point(high)]].concat();
        if from > to {
            part.reverse();
        }
        part
    }
}

/// To six decimal places, so that a level line stays level and its saved form is short.
fn rounded(coordinate: f64) -> f64 {
    (coordinate * 1e6).round() / 1e6
}

/// The shape of plain track along these points, with its centre half way.
pub fn track_shape(points: Vec<Point>) -> Option<UnitShape> {
    let course = Course::new(points)?;
    Some(UnitShape {
        centre: course.point(0.5),
        legs: vec![course.between(0.5, 0.0), course.between(0.5, 1.0)],
    })
}
