//! Upright rectangles.

use super::point::{Point, point};

/// An upright rectangle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rect {
    pub min: Point,
    pub max: Point,
}

impl Rect {
    /// Holds nothing; the start of a union.
    pub const EMPTY: Self = Self {
        min: point(f64::MAX, f64::MAX),
        max: point(f64::MIN, f64::MIN),
    };

    pub fn new(left: f64, top: f64, width: f64, height: f64) -> Self {
        Self {
            min: point(left, top),
            max: point(left + width, top + height),
        }
    }

    pub fn centred(centre: Point, width: f64, height: f64) -> Self {
        Self::new(
            centre.x - width / 2.0,
            centre.y - height / 2.0,
            width,
            height,
        )
    }

    pub fn around(points: impl IntoIterator<Item = Point>) -> Self {
        points.into_iter().fold(Self::EMPTY, |rect, at| {
            rect.union(Self { min: at, max: at })
        })
    }

    pub fn is_empty(self) -> bool {
        self.min.x > self.max.x
    }

    pub fn width(self) -> f64 {
        self.max.x - self.min.x
    }

    pub fn height(self) -> f64 {
        self.max.y - self.min.y
    }

    pub fn centre(self) -> Point {
        (self.min + self.max) * 0.5
    }

    pub fn union(self, other: Self) -> Self {
        Self {
            min: point(self.min.x.min(other.min.x), self.min.y.min(other.min.y)),
            max: point(self.max.x.max(other.max.x), self.max.y.max(other.max.y)),
        }
    }

    pub fn grown(self, by: f64) -> Self {
        Self {
            min: self.min - point(by, by),
            max: self.max + point(by, by),
        }
    }

    pub fn contains(self, at: Point) -> bool {
        self.overlaps(Self { min: at, max: at })
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.min.x <= other.max.x
            && other.min.x <= self.max.x
            && self.min.y <= other.max.y
            && other.min.y <= self.max.y
    }
}
