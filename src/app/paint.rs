//! Painting a scene with egui.

use super::style::{font, rgb};
use crate::geometry::{Point, Rect, point};
use crate::scene::{Figure, Scene, Theme};
use eframe::egui::{
    self, Painter, Pos2, Shape, Stroke, emath::Rot2, emath::TSTransform, epaint::RectShape,
    epaint::TextShape, pos2, vec2,
};

pub fn to_pos(at: Point) -> Pos2 {
    pos2(at.x as f32, at.y as f32)
}

pub fn to_point(at: Pos2) -> Point {
    point(at.x.into(), at.y.into())
}

pub fn to_egui(rect: Rect) -> egui::Rect {
    egui::Rect::from_min_max(to_pos(rect.min), to_pos(rect.max))
}

pub fn from_egui(rect: egui::Rect) -> Rect {
    Rect {
        min: to_point(rect.min),
        max: to_point(rect.max),
    }
}

/// Paints a scene whose pixels are the screen's.
pub fn paint(painter: &Painter, scene: &Scene, theme: Theme) {
    paint_at(painter, scene, theme, TSTransform::IDENTITY);
}

/// Paints a scene moved and scaled. Text is set afresh at its size on screen, so it stays sharp.
pub fn paint_at(painter: &Painter, scene: &Scene, theme: Theme, screen_from_scene: TSTransform) {
    let place = |at: Point| screen_from_scene * to_pos(at);
    let length = |length: f64| length as f32 * screen_from_scene.scaling;
    let line = |points: &[Point]| points.iter().copied().map(place).collect::<Vec<_>>();
    let shapes = scene.shapes.iter().map(|shape| {
        let colour = rgb(shape.ink, theme);
        match &shape.figure {
            Figure::Line { points, width } => {
                Shape::line(line(points), Stroke::new(length(*width), colour))
            }
            Figure::Polygon(corners) => Shape::convex_polygon(line(corners), colour, Stroke::NONE),
            Figure::Disc { centre, radius } => {
                Shape::circle_filled(place(*centre), length(*radius), colour)
            }
            Figure::Box { rect, radius } => {
                RectShape::filled(screen_from_scene * to_egui(*rect), length(*radius), colour)
                    .with_round_to_pixels(false)
                    .into()
            }
            Figure::Text(text) => {
                // Few sizes, or zooming would fill the glyph atlas.
                let size = ((length(text.size) * 4.0).floor() / 4.0).max(1.0);
                let galley =
                    painter.layout_no_wrap(text.text.clone(), font(size, text.weight), colour);
                let corner = vec2(
                    -text.lead(galley.size().x.into()) as f32,
                    -galley.size().y / 2.0,
                );
                let angle = text.angle as f32;
                TextShape::new(
                    place(text.at) + Rot2::from_angle(angle) * corner,
                    galley,
                    colour,
                )
                .with_angle(angle)
                .into()
            }
        }
    });
    painter.extend(shapes.collect::<Vec<_>>());
}
