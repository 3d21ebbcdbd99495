//! A scene as SVG, with real text.

use crate::font::Weight;
use crate::formats::xml::escape;
use crate::geometry::{Point, Rect};
use crate::scene::{Align, Figure, Ink, Scene, Shape, Theme};

/// The fallbacks are no wider than the embedded font, so that text keeps to its room without it.
pub const FONTS: &str = "Inter, Arial, Helvetica, sans-serif";

pub fn colour(ink: Ink) -> String {
    let [red, green, blue] = ink.rgb(Theme::Light);
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// Two decimals are finer than any printer. Adding zero turns -0 into 0.
fn number(value: f64) -> f64 {
    (value * 100.0).round() / 100.0 + 0.0
}

fn points(points: &[Point]) -> String {
    points
        .iter()
        .map(|at| format!("{},{}", number(at.x), number(at.y)))
        .collect::<Vec<_>>()
        .join(" ")
}

fn place(rect: Rect) -> String {
    let [x, y, width, height] = [rect.min.x, rect.min.y, rect.width(), rect.height()].map(number);
    format!(r#"x="{x}" y="{y}" width="{width}" height="{height}""#)
}

/// One shape's element.
pub fn element(shape: &Shape) -> String {
    let ink = colour(shape.ink);
    match &shape.figure {
        Figure::Line {
            points: line,
            width,
        } => {
            format!(
                r#"<polyline points="{}" stroke="{ink}" stroke-width="{}"/>"#,
                points(line),
                number(*width)
            )
        }
        Figure::Polygon(corners) => {
            format!(r#"<polygon points="{}" fill="{ink}"/>"#, points(corners))
        }
        Figure::Disc { centre, radius } => {
            format!(
                r#"<circle cx="{}" cy="{}" r="{}" fill="{ink}"/>"#,
                number(centre.x),
                number(centre.y),
                number(*radius)
            )
        }
        Figure::Box { rect, radius } => format!(
            r#"<rect {} rx="{}" fill="{ink}"/>"#,
            place(*rect),
            number(*radius)
        ),
        Figure::Text(text) => {
            let (x, y, degrees) = (
                number(text.baseline().x),
                number(text.baseline().y),
                number(text.angle.to_degrees()),
            );
            let anchor = match text.align {
                Align::Left => "",
                Align::Centre => r#" text-anchor="middle""#,
                Align::Right => r#" text-anchor="end""#,
            };
            let weight = if text.weight == Weight::Bold {
                r#" font-weight="600""#
            } else {
                ""
            };
            let turn = if degrees == 0.0 {
                String::new()
            } else {
                format!(r#" transform="rotate({degrees} {x} {y})""#)
            };
            let (size, words) = (number(text.size), escape(&text.text));
            format!(
                r#"<text x="{x}" y="{y}" font-size="{size}" fill="{ink}"{anchor}{weight}{turn}>{words}</text>"#
            )
        }
    }
}

/// The attributes of an `svg` element that shows `bounds`.
pub fn frame(bounds: Rect) -> String {
    let [x, y, width, height] = [
        bounds.min.x.floor(),
        bounds.min.y.floor(),
        bounds.width().ceil(),
        bounds.height().ceil(),
    ];
    format!(
        r#"width="{width}" height="{height}" viewBox="{x} {y} {width} {height}" fill="none" font-family="{FONTS}" style="font-variant-ligatures:none""#
    )
}

pub fn elements(scene: &Scene) -> String {
    scene
        .shapes
        .iter()
        .map(|shape| element(shape) + "\n")
        .collect()
}

/// A file of its own.
pub fn document(scene: &Scene) -> String {
    let paper = format!(
        r#"<rect {} fill="{}"/>"#,
        place(scene.bounds.grown(2.0)),
        colour(Ink::Paper)
    );
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" {}>\n{paper}\n{}</svg>\n",
        frame(scene.bounds),
        elements(scene)
    )
}
