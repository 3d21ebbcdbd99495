//! A signal's head: a disc for a main signal, a quarter circle for a shunt signal and a diamond
//! for a distant one. It is hollow unless the trace states its aspect.

use super::part::{Pen, SymbolPart};
use crate::geometry::{Point, point};
use crate::replay::Aspect;
use crate::scene::colour::Ink;
use crate::scene::figure::Figure;
use crate::scene::shape::Layer;
use crate::scheme::SignalKind;
use std::f64::consts::FRAC_PI_2;

/// The width of the outline and the stem, as a share of the head's radius.
const OUTLINE_WIDTH: f64 = 0.2;
const LEAST_OUTLINE_PIXELS: f64 = 0.9;
/// The width of the bar across the face, as a multiple of the outline's.
const BAR_WIDTH: f64 = 1.3;

/// How many straights stand for a quarter circle.
const ARC_STEPS: u32 = 8;
/// How much of its radius a quarter circle loses for each unit of inset. Its corner moves in as
/// well as its arc.
const ARC_LOSS_PER_INSET: f64 = 2.3;
/// A diamond's corners move in about √2 times as far as its sides.
const CORNER_LOSS_PER_INSET: f64 = 1.41;

/// A head of any kind fills the square round the circle of this centre and radius.
#[derive(Clone, Copy)]
pub struct SignalHead {
    pub kind: SignalKind,
    pub centre: Point,
    pub radius: f64,
    /// The direction of the trains that it governs.
    pub travel: Point,
}

impl SignalHead {
    pub fn stem_pen(self) -> Pen {
        Pen::new(Layer::Symbol, Ink::Text, self.outline_width())
    }

    /// The outline is a whole dark head, with a smaller face laid over it.
    pub fn parts(self, aspect: Aspect) -> Vec<SymbolPart> {
        let outline = SymbolPart::new(Layer::Symbol, Ink::Text, self.figure(0.0));
        let face = |ink| SymbolPart::new(Layer::SymbolFace, ink, self.figure(self.outline_width()));

        // Stop has a level bar and proceed an upright one, so that both read without colour.
        let level = point(self.radius * 0.5, 0.0);
        let upright = point(0.0, self.radius * 0.5);
        match aspect {
            Aspect::Unknown => vec![outline, face(Ink::Paper)],
            Aspect::Stop => vec![outline, face(Ink::Fault), self.bar(level)],
            Aspect::Proceed => vec![outline, face(Ink::Route), self.bar(upright)],
        }
    }

    fn outline_width(self) -> f64 {
        (self.radius * OUTLINE_WIDTH).max(LEAST_OUTLINE_PIXELS)
    }

    fn bar(self, to_end: Point) -> SymbolPart {
        let pen = Pen::new(Layer::Label, Ink::Paper, self.outline_width() * BAR_WIDTH);
        pen.stroke(vec![self.centre - to_end, self.centre + to_end])
    }

    /// The head's shape, drawn `inset` pixels inside its edge.
    fn figure(self, inset: f64) -> Figure {
        match self.kind {
            SignalKind::Main => Figure::disc(self.centre, self.radius - inset),
            SignalKind::Shunt => self.quarter_circle(inset),
            SignalKind::Distant => self.diamond(inset),
        }
    }

    fn quarter_circle(self, inset: f64) -> Figure {
        let forward = self.travel * self.radius;
        let left = self.travel.left() * self.radius;
        let corner = self.centre - (forward + left) * (1.0 - inset / self.radius);
        let reach = 2.0 - ARC_LOSS_PER_INSET * inset / self.radius;

        let arc = (0..=ARC_STEPS).map(|step| {
            let angle = f64::from(step) * FRAC_PI_2 / f64::from(ARC_STEPS);
            corner + (forward * angle.cos() + left * angle.sin()) * reach
        });
        Figure::Polygon(arc.chain([corner]).collect())
    }

    fn diamond(self, inset: f64) -> Figure {
        let forward = self.travel * self.radius;
        let left = self.travel.left() * self.radius;
        let reach = 1.0 - CORNER_LOSS_PER_INSET * inset / self.radius;

        let corners = [forward, left, -forward, -left].map(|offset| self.centre + offset * reach);
        Figure::Polygon(corners.into())
    }
}
