//! Positions and displacements.

use std::ops::{Add, Mul, Neg, Sub};

/// A displacement shorter than this has no direction, and is not divided by.
pub(super) const NO_LENGTH: f64 = 1e-12;

/// A position or a displacement.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

pub const fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Point {
    pub fn length(self) -> f64 {
        self.x.hypot(self.y)
    }

    pub fn distance(self, other: Self) -> f64 {
        (other - self).length()
    }

    /// The same direction at length 1; rightwards for no direction at all.
    pub fn unit(self) -> Self {
        let length = self.length();
        if length > NO_LENGTH {
            self * (1.0 / length)
        } else {
            point(1.0, 0.0)
        }
    }

    /// A quarter turn to the left of this direction, as seen on the page.
    pub fn left(self) -> Self {
        point(self.y, -self.x)
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// The distance to the nearest point of the line from `a` to `b`.
    pub fn distance_to_line(self, a: Self, b: Self) -> f64 {
        let along = b - a;
        let share = (self - a).dot(along) / along.dot(along).max(NO_LENGTH);
        self.distance(a + along * share.clamp(0.0, 1.0))
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Neg for Point {
    type Output = Self;
    fn neg(self) -> Self {
        self * -1.0
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        point(self.x * factor, self.y * factor)
    }
}
