//! A scene as pixels, by way of its SVG so that the two cannot differ.

use super::svg;
use crate::diagnostic::{Diagnostic, Result};
use crate::font::Weight;
use crate::limits;
use crate::scene::Scene;
use resvg::tiny_skia::{Color, IntSize, Pixmap, Transform};
use resvg::usvg;

/// An opaque picture.
pub struct Pixels {
    pub size: [usize; 2],
    /// Four bytes a pixel, row by row.
    pub rgba: Vec<u8>,
}

fn failed(cause: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::error(format!("the picture could not be drawn: {cause}"))
}

impl Pixels {
    /// The bytes of a PNG file.
    pub fn png(self) -> Result<Vec<u8>> {
        let size = IntSize::from_wh(self.size[0] as u32, self.size[1] as u32);
        let pixmap = size
            .and_then(|size| Pixmap::from_vec(self.rgba, size))
            .ok_or_else(|| failed("it is empty"))?;
        Ok(pixmap.encode_png().map_err(failed)?)
    }
}

/// Paints a scene with `scale` pixels to each of its own.
pub fn rasterise(scene: &Scene, scale: f64) -> Result<Pixels> {
    let [width, height] =
        [scene.bounds.width(), scene.bounds.height()].map(|length| (length.ceil() * scale).ceil());
    if width * height > limits::PIXELS as f64 {
        let message = format!(
            "the picture would be {width} × {height} pixels; the limit is {} million",
            limits::PIXELS / 1_000_000
        );
        return Err(Diagnostic::error(message)
            .hint("choose a smaller scale, or SVG or PDF")
            .into());
    }
    let mut options = usvg::Options::default();
    for weight in [Weight::Regular, Weight::Bold] {
        options.fontdb_mut().load_font_data(weight.data().to_vec());
    }
    let tree = usvg::Tree::from_str(&svg::document(scene), &options).map_err(failed)?;
    let mut pixmap =
        Pixmap::new(width as u32, height as u32).ok_or_else(|| failed("it is empty"))?;
    pixmap.fill(Color::WHITE);
    resvg::render(
        &tree,
        Transform::from_scale(scale as f32, scale as f32),
        &mut pixmap.as_mut(),
    );
    Ok(Pixels {
        size: [width as usize, height as usize],
        rgba: pixmap.take(),
    })
}
