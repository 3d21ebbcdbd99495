//! Which part of a plan a picture shows, and how large its symbols are.

use crate::geometry::{Point, Rect};
use crate::layout::LABEL_SIZE;

/// Text is never drawn smaller than this, in pixels; labels that then lack room are left out.
const SMALLEST_TEXT: f64 = 9.5;

/// A window onto a plan.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct View {
    /// The picture's rectangle, in its own pixels.
    pub picture: Rect,
    /// The place on the plan at the picture's centre.
    pub centre: Point,
    /// Pixels to one plan unit.
    pub scale: f64,
}

impl View {
    /// The smallest scale at which every label has its full room.
    pub const LEGIBLE: f64 = SMALLEST_TEXT / LABEL_SIZE;

    /// All of `area` in `picture`, at no more than `largest` pixels to the unit.
    pub fn fit(area: Rect, picture: Rect, largest: f64) -> Self {
        let scale = (picture.width() / area.width())
            .min(picture.height() / area.height())
            .min(largest);
        Self {
            picture,
            centre: area.centre(),
            scale: scale.max(1e-6),
        }
    }

    /// A picture just large enough for `area` at `scale`.
    pub fn of(area: Rect, scale: f64) -> Self {
        Self {
            picture: Rect::new(0.0, 0.0, area.width() * scale, area.height() * scale),
            centre: area.centre(),
            scale,
        }
    }

    pub fn picture_from_plan(&self, at: Point) -> Point {
        self.picture.centre() + (at - self.centre) * self.scale
    }

    pub fn plan_from_picture(&self, at: Point) -> Point {
        self.centre + (at - self.picture.centre()) * (1.0 / self.scale)
    }

    /// The part of the plan that shows.
    pub fn area(&self) -> Rect {
        Rect {
            min: self.plan_from_picture(self.picture.min),
            max: self.plan_from_picture(self.picture.max),
        }
    }

    /// A length in plan units as pixels, but never fewer than `least`.
    pub(super) fn pixels(&self, length: f64, least: f64) -> f64 {
        (length * self.scale).max(least)
    }

    /// Whether signals that play no part are left out, to keep a small picture clear.
    pub(super) fn is_sparse(&self) -> bool {
        self.scale < 34.0 && self.picture.width() < 400.0
    }

    pub(super) fn text_size(&self) -> f64 {
        // Past a comfortable size, text grows more slowly than the plan.
        self.pixels(LABEL_SIZE, SMALLEST_TEXT)
            .min(self.pixels(LABEL_SIZE * 0.75, 14.0))
    }

    /// The width of a free line.
    pub(super) fn line_width(&self) -> f64 {
        self.pixels(0.07, (self.scale * 0.12).clamp(1.0, 3.0))
    }
}
