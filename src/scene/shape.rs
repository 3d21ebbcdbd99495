//! The shapes that a scene is made of.

use super::Ink;
use crate::font::{self, Weight};
use crate::geometry::{Point, Rect, point};
use crate::replay::TrainIndex;
use crate::scheme::{Thing, UnitId};

/// The height of the font's capitals, as a share of its size.
const CAPITAL_HEIGHT: f64 = 0.727;

/// What a shape stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Depicts {
    Nothing,
    /// A piece of track.
    Unit(UnitId),
    Thing(Thing),
    Train(TrainIndex),
    /// An index into the frame's faults.
    Fault(usize),
    /// An index into the frame's remarks.
    Remark(usize),
}

/// Later layers cover earlier ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Layer {
    Halo,
    Track,
    LitTrack,
    Symbol,
    SymbolFace,
    Label,
    MarkerEdge,
    Marker,
    MarkerText,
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
    pub fn new(
        text: impl Into<String>,
        at: Point,
        size: f64,
        weight: Weight,
        align: Align,
    ) -> Self {
        Self {
            text: text.into(),
            at,
            size,
            weight,
            align,
            angle: 0.0,
        }
    }

    pub fn width(&self) -> f64 {
        font::width(&self.text, self.size, self.weight)
    }

    /// The point on the baseline below `at`.
    pub fn baseline(&self) -> Point {
        self.at + point(-self.angle.sin(), self.angle.cos()) * (self.size * CAPITAL_HEIGHT / 2.0)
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
        Rect::new(
            self.at.x - self.lead(width),
            self.at.y - self.size / 2.0,
            width,
            self.size,
        )
    }
}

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
    pub fn bounds(&self) -> Rect {
        match self {
            Self::Line { points, width } => Rect::around(points.iter().copied()).grown(width / 2.0),
            Self::Polygon(points) => Rect::around(points.iter().copied()),
            Self::Disc { centre, radius } => Rect::centred(*centre, 2.0 * radius, 2.0 * radius),
            Self::Box { rect, .. } => *rect,
            Self::Text(text) => text.bounds(),
        }
    }

    fn distance_to(&self, at: Point) -> f64 {
        match self {
            Self::Line { points, width } => {
                let nearest = points
                    .windows(2)
                    .map(|ends| at.distance_to_line(ends[0], ends[1]))
                    .fold(f64::MAX, f64::min);
                (nearest - width / 2.0).max(0.0)
            }
            _ => {
                let Rect { min, max } = self.bounds();
                at.distance(point(
                    at.x.max(min.x).min(max.x),
                    at.y.max(min.y).min(max.y),
                ))
            }
        }
    }

    fn shift(&mut self, by: Point) {
        match self {
            Self::Line { points, .. } | Self::Polygon(points) => {
                points.iter_mut().for_each(|at| *at = *at + by)
            }
            Self::Disc { centre: at, .. } | Self::Text(Text { at, .. }) => *at = *at + by,
            Self::Box { rect, .. } => {
                *rect = Rect {
                    min: rect.min + by,
                    max: rect.max + by,
                }
            }
        }
    }
}

/// A figure in a colour, which remembers what it depicts.
#[derive(Clone, Debug, PartialEq)]
pub struct Shape {
    pub figure: Figure,
    pub ink: Ink,
    pub layer: Layer,
    pub depicts: Depicts,
}

/// A picture: shapes in the order that they are painted.
#[derive(Clone, Debug, PartialEq)]
pub struct Scene {
    pub shapes: Vec<Shape>,
    pub bounds: Rect,
}

impl Scene {
    pub fn new(bounds: Rect) -> Self {
        Self {
            shapes: Vec::new(),
            bounds,
        }
    }

    /// Paints a figure that stands for nothing on the railway.
    pub fn add(&mut self, ink: Ink, figure: Figure) {
        self.shapes.push(Shape {
            figure,
            ink,
            layer: Layer::Label,
            depicts: Depicts::Nothing,
        });
    }

    /// Paints another scene over this one, moved by `by`.
    pub fn place(&mut self, other: Self, by: Point) {
        self.shapes
            .extend(other.shapes.into_iter().map(|mut shape| {
                shape.figure.shift(by);
                shape
            }));
    }

    /// The rectangle that the shapes really cover.
    pub fn content(&self) -> Rect {
        self.shapes
            .iter()
            .fold(Rect::EMPTY, |all, shape| all.union(shape.figure.bounds()))
    }

    /// What is drawn nearest to `at`, if anything is within `reach`.
    pub fn depicted_at(&self, at: Point, reach: f64) -> Option<Depicts> {
        let telling = self
            .shapes
            .iter()
            .rev()
            .filter(|shape| shape.depicts != Depicts::Nothing);
        let near = telling
            .map(|shape| (shape.figure.distance_to(at), shape.depicts))
            .filter(|(far, _)| *far <= reach);
        near.min_by(|a, b| a.0.total_cmp(&b.0))
            .map(|(_, depicts)| depicts)
    }

    pub fn texts(&self) -> impl Iterator<Item = &Text> {
        self.shapes.iter().filter_map(|shape| {
            if let Figure::Text(text) = &shape.figure {
                Some(text)
            } else {
                None
            }
        })
    }
}
