//! Shapes as the operators of a page's content, in the scene's own coordinates.

use super::fonts::FontSubsets;
use crate::geometry::{Point, Rect, point};
use crate::scene::{Figure, Shape, Text, Theme};
use pdf_writer::{Content, Str};

/// The handle length, as a share of the radius, at which a cubic best follows a quarter circle.
const ARC_HANDLE: f64 = 0.5523;

pub fn paint_shape(content: &mut Content, shape: &Shape, fonts: &mut FontSubsets) {
    let rgb = shape.ink.rgb(Theme::Light);
    let [red, green, blue] = rgb.map(|channel| f32::from(channel) / 255.0);
    content.set_fill_rgb(red, green, blue);

    match &shape.figure {
        Figure::Line { points, width } => {
            content.set_stroke_rgb(red, green, blue);
            content.set_line_width(*width as f32);
            path_through(content, points);
            content.stroke();
        }
        Figure::Polygon(corners) => {
            path_through(content, corners);
            content.fill_nonzero();
        }
        // A disc is a square whose corners are rounded all the way.
        Figure::Disc { radius, .. } | Figure::Box { radius, .. } => {
            rounded_path(content, shape.figure.bounds(), *radius);
            content.fill_nonzero();
        }
        Figure::Text(text) => paint_text(content, text, fonts),
    }
}

fn paint_text(content: &mut Content, text: &Text, fonts: &mut FontSubsets) {
    let along = point(text.angle.cos(), text.angle.sin());
    let up = along.left();
    let start = text.baseline() - along * text.lead(text.width());
    let scene_from_text = [along.x, along.y, up.x, up.y, start.x, start.y];

    let font = fonts.of_weight(text.weight);
    let codes = font.encode(&text.text);
    content
        .begin_text()
        .set_font(font.name(), text.size as f32)
        .set_text_matrix(scene_from_text.map(|entry| entry as f32))
        .show(Str(&codes))
        .end_text();
}

fn path_through(content: &mut Content, points: &[Point]) {
    let Some((&first, rest)) = points.split_first() else {
        return;
    };

    move_to(content, first);
    for &at in rest {
        line_to(content, at);
    }
}

/// Clockwise from the top left: a side and then a quarter circle, four times.
fn rounded_path(content: &mut Content, rect: Rect, radius: f64) {
    let Rect { min, max } = rect.grown(-radius);
    let arc_centres = [min, point(max.x, min.y), max, point(min.x, max.y)];

    // From an arc's centre to its start, and to its end.
    let mut to_start = point(-radius, 0.0);
    move_to(content, min + to_start);
    for centre in arc_centres {
        let to_end = -to_start.left();
        let first_handle = centre + (to_start + to_end * ARC_HANDLE);
        let second_handle = centre + (to_end + to_start * ARC_HANDLE);

        line_to(content, centre + to_start);
        curve_to(content, first_handle, second_handle, centre + to_end);
        to_start = to_end;
    }
}

fn move_to(content: &mut Content, at: Point) {
    content.move_to(at.x as f32, at.y as f32);
}

fn line_to(content: &mut Content, at: Point) {
    content.line_to(at.x as f32, at.y as f32);
}

fn curve_to(content: &mut Content, first_handle: Point, second_handle: Point, end: Point) {
    content.cubic_to(
        first_handle.x as f32,
        first_handle.y as f32,
        second_handle.x as f32,
        second_handle.y as f32,
        end.x as f32,
        end.y as f32,
    );
}
