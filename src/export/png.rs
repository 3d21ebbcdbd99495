//! A scene as pixels, by way of its SVG so that the two cannot differ.

use super::svg;
use crate::diagnostic::{Diagnostic, Result};
use crate::font::Weight;
use crate::limits;
use crate::scene::Scene;
use resvg::tiny_skia::{Color, IntSize, Pixmap, Transform};
use resvg::usvg;
use std::fmt::Display;

/// An opaque picture.
pub struct Pixels {
    /// Width and height.
    pub size: [usize; 2],
    /// Four bytes a pixel, row by row.
    pub rgba: Vec<u8>,
}

impl Pixels {
    /// The bytes of a PNG file.
    pub fn png(self) -> Result<Vec<u8>> {
        let [width, height] = self.size;
        let size = IntSize::from_wh(width as u32, height as u32).ok_or_else(empty_picture)?;
        let pixmap = Pixmap::from_vec(self.rgba, size).ok_or_else(empty_picture)?;

        Ok(pixmap.encode_png().map_err(not_drawn)?)
    }
}

/// Paints a scene with `scale` pixels to each of its own.
pub fn rasterise(scene: &Scene, scale: f64) -> Result<Pixels> {
    // The SVG's own size is rounded up to whole pixels before it is scaled.
    let width = (scene.bounds.width().ceil() * scale).ceil();
    let height = (scene.bounds.height().ceil() * scale).ceil();
    if width * height > limits::PIXELS as f64 {
        return Err(too_large(width, height).into());
    }

    let tree = svg_tree(scene)?;
    let pixels_from_scene = Transform::from_scale(scale as f32, scale as f32);
    let mut pixmap = Pixmap::new(width as u32, height as u32).ok_or_else(empty_picture)?;
    pixmap.fill(Color::WHITE);
    resvg::render(&tree, pixels_from_scene, &mut pixmap.as_mut());

    Ok(Pixels {
        size: [width as usize, height as usize],
        rgba: pixmap.take(),
    })
}

/// Only the embedded font is loaded, so that every machine gives the same pixels.
fn svg_tree(scene: &Scene) -> Result<usvg::Tree, Diagnostic> {
    let mut options = usvg::Options::default();
    for weight in [Weight::Regular, Weight::Bold] {
        options.fontdb_mut().load_font_data(weight.data().to_vec());
    }
    usvg::Tree::from_str(&svg::document(scene), &options).map_err(not_drawn)
}

fn too_large(width: f64, height: f64) -> Diagnostic {
    let millions = limits::PIXELS / 1_000_000;
    let message =
        format!("the picture would be {width} × {height} pixels; the limit is {millions} million");
    Diagnostic::error(message).hint("choose a smaller scale, or SVG or PDF")
}

fn empty_picture() -> Diagnostic {
    not_drawn("it is empty")
}

fn not_drawn(cause: impl Display) -> Diagnostic {
    Diagnostic::error(format!("the picture could not be drawn: {cause}"))
}
