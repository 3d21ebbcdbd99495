//! The embedded font, and text measured in it, so that layout, window and exports agree on sizes.
//!
//! The files are Inter with its glyph substitutions removed: they would show a name like `15x15` as `15×15`.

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

    /// The parsed font.
    pub fn face(self) -> &'static Face<'static> {
        static FACES: LazyLock<[Face<'static>; 2]> = LazyLock::new(|| {
            [Weight::Regular, Weight::Bold]
                .map(|weight| Face::parse(weight.data(), 0).expect("embedded font parses"))
        });
        &FACES[self as usize]
    }
}

/// The width of one line of `text` at font size `size`, in the units of `size`.
pub fn width(text: &str, size: f64, weight: Weight) -> f64 {
    let face = weight.face();
    let advance = |c| {
        face.glyph_hor_advance(face.glyph_index(c).unwrap_or_default())
            .map_or(0.0, f64::from)
    };
    text.chars().map(advance).sum::<f64>() * size / f64::from(face.units_per_em())
}

/// Whether the font can print `c`.
pub fn has_glyph(c: char) -> bool {
    c.is_whitespace() || Weight::Regular.face().glyph_index(c).is_some()
}

/// `text`, cut with an ellipsis if it is wider than `room`.
pub fn elide(text: &str, size: f64, weight: Weight, room: f64) -> String {
    if width(text, size, weight) <= room {
        return text.into();
    }
    format!(
        "{}…",
        text[..fitting(text, size, weight, room - width("…", size, weight))].trim_end()
    )
}

/// `text` as lines no wider than `room`, broken at spaces where it has any.
pub fn wrap(text: &str, size: f64, weight: Weight, room: f64) -> Vec<String> {
    let mut lines = Vec::new();
    for mut rest in text.lines().map(str::trim) {
        loop {
            let fits = fitting(rest, size, weight, room);
            let at_space = fits == rest.len() || rest[fits..].starts_with(' ');
            let (line, after) = rest.split_at(
                rest[..fits]
                    .rfind(' ')
                    .filter(|_| !at_space)
                    .unwrap_or(fits),
            );
            lines.push(line.to_owned());
            rest = after.trim_start();
            if rest.is_empty() {
                break;
            }
        }
    }
    lines
}

/// How many bytes of `text` fit in `room`; at least one character's.
fn fitting(text: &str, size: f64, weight: Weight, room: f64) -> usize {
    let mut used = 0.0;
    let overflows = |&(index, c): &(usize, char)| {
        used += width(c.encode_utf8(&mut [0; 4]), size, weight);
        used > room && index > 0
    };
    text.char_indices()
        .find(overflows)
        .map_or(text.len(), |(index, _)| index)
}
