//! Dividing the drawn course of a stretch among its units.

use crate::geometry::{Point, point};
use crate::scheme::UnitShape;

/// A line through points, measured along its length.
pub struct Course {
    points: Vec<Point>,
    /// The share of the whole length at each point.
    shares: Vec<f64>,
}

impl Course {
    /// `None` if the points are all at one place.
    pub fn new(mut points: Vec<Point>) -> Option<Self> {
        points.dedup_by(|a, b| a.distance(*b) < 1e-9);
        let mut length = 0.0;
        let mut shares = vec![0.0];
        for pair in points.windows(2) {
            length += pair[0].distance(pair[1]);
            shares.push(length);
        }
        shares.iter_mut().for_each(|share| *share /= length);
        (length > 0.0).then_some(Self { points, shares })
    }

    fn point(&self, share: f64) -> Point {
        let after = self
            .shares
            .partition_point(|&at| at <= share)
            .clamp(1, self.points.len() - 1);
        let part = (share - self.shares[after - 1])
            / (self.shares[after] - self.shares[after - 1]).max(f64::EPSILON);
        let at = self.points[after - 1] * (1.0 - part) + self.points[after] * part;
        // Rounded, so that a level line stays level and its saved form is short.
        let rounded = |value: f64| (value * 1e6).round() / 1e6;
        point(rounded(at.x), rounded(at.y))
    }

    /// The part between two shares of the length, either way round.
    pub fn between(&self, from: f64, to: f64) -> Vec<Point> {
        let (low, high) = (from.min(to), from.max(to));
        let first = self.shares.partition_point(|&at| at <= low + 1e-9);
        let last = self
            .shares
            .partition_point(|&at| at < high - 1e-9)
            .max(first);
        let mut part = [
            &[self.point(low)],
            &self.points[first..last],
            &[self.point(high)],
        ]
        .concat();
        if from > to {
            part.reverse();
        }
        part
    }
}

/// The shape of plain track along these points.
pub fn track_shape(points: Vec<Point>) -> Option<UnitShape> {
    let course = Course::new(points)?;
    Some(UnitShape {
        centre: course.point(0.5),
        legs: vec![course.between(0.5, 0.0), course.between(0.5, 1.0)],
    })
}
