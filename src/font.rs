//! The embedded font, and text measured in it, so that layout, window and exports agree on sizes.

use std::sync::LazyLock;
use ttf_parser::Face;

/// The two faces of the embedded family.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Weight {
    Regular,
    Bold,
}

impl Weight {
    /// The font file.
    pub fn data(self) -> &'static [u8] {
        match self {
            Self::Regular => include_bytes!("../assets/fonts/Inter-Regular.otf"),
            Self::Bold => include_bytes!("../assets/fonts/Inter-SemiBold.otf"),
        }
    }

    fn face(self) -> &'static Face<'static> {
        static FACES: LazyLock<[Face<'static>; 2]> = LazyLock::new(|| {
            [Weight::Regular, Weight::Bold].map(|weight| Face::parse(weight.data(), 0).expect("embedded font parses"))
        });
        &FACES[self as usize]
    }
}

/// The width of one line of `text` at font size `size`, in the units of `size`.
pub fn width(text: &str, size: f64, weight: Weight) -> f64 {
    let face = weight.face();
    let advance = |c| face.glyph_hor_advance(face.glyph_index(c).unwrap_or_default()).map_or(0.0, f64::from);
    text.chars().map(advance).sum::<f64>() * size / f64::from(face.units_per_em())
}

/// Whether the font can print `c`.
pub fn has_glyph(c: char) -> bool {
    c.is_whitespace() || Weight::Regular.face().glyph_index(c).is_some()
}
