//! The five kinds of figure that the window and the exporters know how to paint.

use crate::font::{self, Weight};
use crate::geometry::polyline;
use crate::geometry::{Point, Rect, point};

/// The height of the font's capitals, as a share of its size.
const CAPITAL_HEIGHT: f64 = 0.727;

/// A shape's geometry.
#[derive(Clone, Debug, PartialEq)]
pub enum Figure {
    /// With square ends and mitred corners.
    Line {
        points: Vec<Point>,
        width: f64,
    },
    /// Convex and filled.
    Polygon(Vec<Point>),
    Disc {
        centre: Point,
        radius: f64,
    },
    /// Filled, with round corners.
    Box {
        rect: Rect,
        radius: f64,
    },
    Text(Text),
}

impl Figure {
    pub fn line(points: Vec<Point>, width: f64) -> Self {
        Self::Line { points, width }
    }

    pub fn disc(centre: Point, radius: f64) -> Self {
        Self::Disc { centre, radius }
    }

    pub fn rounded_box(rect: Rect, radius: f64) -> Self {
        Self::Box { rect, radius }
    }

    pub fn bounds(&self) -> Rect {
        match self {
            Self::Line { points, width } => Rect::around(points.iter().copied()).grown(width / 2.0),
            Self::Polygon(points) => Rect::around(points.iter().copied()),
            Self::Disc { centre, radius } => Rect::centred(*centre, 2.0 * radius, 2.0 * radius),
            Self::Box { rect, .. } => *rect,
            Self::Text(text) => text.bounds(),
        }
    }

    /// Zero inside the figure. All but lines are compact enough to be measured by their bounds.
    pub(super) fn distance_to(&self, at: Point) -> f64 {
        if let Self::Line { points, width } = self {
            let to_middle = polyline::straights(points)
                .map(|straight| straight.distance_to(at))
                .fold(f64::MAX, f64::min);
            return (to_middle - width / 2.0).max(0.0);
        }

        let Rect { min, max } = self.bounds();
        let nearest = point(at.x.max(min.x).min(max.x), at.y.max(min.y).min(max.y));
        at.distance(nearest)
    }

    pub(super) fn shift(&mut self, by: Point) {
        match self {
            Self::Line { points, .. } | Self::Polygon(points) => {
                for at in points {
                    *at = *at + by;
                }
            }
            Self::Disc { centre, .. } => *centre = *centre + by,
            Self::Box { rect, .. } => {
                rect.min = rect.min + by;
                rect.max = rect.max + by;
            }
            Self::Text(text) => text.at = text.at + by,
        }
    }
}

/// Which part of a text stands at its position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Align {
    Left,
    Centre,
    Right,
}

/// One line of text.
#[derive(Clone, Debug, PartialEq)]
pub struct Text {
    pub text: String,
    /// Level with the middle of its capitals.
    pub at: Point,
    pub size: f64,
    pub weight: Weight,
    pub align: Align,
    /// Clockwise about `at`, in radians.
    pub angle: f64,
}

impl Text {
    /// Level text in the regular face, which starts at `at`.
    pub fn new(text: impl Into<String>, at: Point, size: f64) -> Self {
        Self {
            text: text.into(),
            at,
            size,
            weight: Weight::Regular,
            align: Align::Left,
            angle: 0.0,
        }
    }

    pub fn in_weight(self, weight: Weight) -> Self {
        Self { weight, ..self }
    }

    pub fn aligned(self, align: Align) -> Self {
        Self { align, ..self }
    }

    pub fn turned(self, angle: f64) -> Self {
        Self { angle, ..self }
    }

    pub fn width(&self) -> f64 {
        font::width(&self.text, self.size, self.weight)
    }

    /// The point on the baseline below `at`.
    pub fn baseline(&self) -> Point {
        let down = point(-self.angle.sin(), self.angle.cos());
        self.at + down * (self.size * CAPITAL_HEIGHT / 2.0)
    }

    /// How far before `at` a text of this width starts.
    pub fn lead(&self, width: f64) -> f64 {
        match self.align {
            Align::Left => 0.0,
            Align::Centre => width / 2.0,
            Align::Right => width,
        }
    }

    /// The room that it takes when level.
    pub fn bounds(&self) -> Rect {
        let width = self.width();
        let left = self.at.x - self.lead(width);
        let top = self.at.y - self.size / 2.0;
        Rect::new(left, top, width, self.size)
    }
}
