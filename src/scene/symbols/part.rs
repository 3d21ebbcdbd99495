//! The parts that symbols are made of.

use crate::geometry::Point;
use crate::scene::colour::Ink;
use crate::scene::figure::Figure;
use crate::scene::shape::Layer;

/// A shape that does not yet know what it depicts.
pub struct SymbolPart {
    pub layer: Layer,
    pub ink: Ink,
    pub figure: Figure,
}

impl SymbolPart {
    pub fn new(layer: Layer, ink: Ink, figure: Figure) -> Self {
        Self { layer, ink, figure }
    }
}

/// How a line is drawn.
#[derive(Clone, Copy)]
pub struct Pen {
    layer: Layer,
    ink: Ink,
    /// In pixels.
    width: f64,
}

impl Pen {
    pub fn new(layer: Layer, ink: Ink, width: f64) -> Self {
        Self { layer, ink, width }
    }

    pub fn stroke(self, line: Vec<Point>) -> SymbolPart {
        SymbolPart::new(self.layer, self.ink, Figure::line(line, self.width))
    }
}
