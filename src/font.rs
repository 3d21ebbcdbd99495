//! The embedded font, and text measured in it, so that layout, window and exports agree on sizes.
//!
//! The files are Inter with its glyph substitutions removed: they would show a name like `15x15`
//! as `15×15`.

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
        static REGULAR: LazyLock<Face> = LazyLock::new(|| Weight::Regular.parse());
        static BOLD: LazyLock<Face> = LazyLock::new(|| Weight::Bold.parse());

        match self {
            Self::Regular => &REGULAR,
            Self::Bold => &BOLD,
        }
    }

    fn parse(self) -> Face<'static> {
        Face::parse(self.data(), 0).expect("the embedded font parses")
    }
}

/// The width of one line of `text` at font size `size`, in the units of `size`.
pub fn width(text: &str, size: f64, weight: Weight) -> f64 {
    let face = weight.face();
    let font_units: f64 = text.chars().map(|letter| advance(face, letter)).sum();
    font_units * size / f64::from(face.units_per_em())
}

/// Whether the font can print a letter.
pub fn has_glyph(letter: char) -> bool {
    letter.is_whitespace() || Weight::Regular.face().glyph_index(letter).is_some()
}

/// `text`, cut with an ellipsis if it is wider than `room`.
pub fn elide(text: &str, size: f64, weight: Weight, room: f64) -> String {
    if width(text, size, weight) <= room {
        return text.into();
    }

    let before_ellipsis = room - width("…", size, weight);
    let kept = fitting_start(text, size, weight, before_ellipsis);
    format!("{}…", kept.trim_end())
}

/// `text` as lines no wider than `room`, broken at spaces where it has any.
pub fn wrap(text: &str, size: f64, weight: Weight, room: f64) -> Vec<String> {
    let mut lines = Vec::new();
    for paragraph in text.lines() {
        let mut rest = paragraph.trim();
        loop {
            let line = first_line(rest, size, weight, room);
            lines.push(line.to_owned());

            rest = rest[line.len()..].trim_start();
            if rest.is_empty() {
                break;
            }
        }
    }
    lines
}

/// As many whole words of `text` as fit in `room`, or else as much of the first as does.
fn first_line(text: &str, size: f64, weight: Weight, room: f64) -> &str {
    let fitting = fitting_start(text, size, weight, room);
    let rest = &text[fitting.len()..];
    if rest.is_empty() || rest.starts_with(' ') {
        return fitting;
    }

    match fitting.rsplit_once(' ') {
        Some((whole_words, _)) => whole_words,
        None => fitting,
    }
}

/// As much of `text` as fits in `room`, but at least one letter, so that wrapping always ends.
fn fitting_start(text: &str, size: f64, weight: Weight, room: f64) -> &str {
    let face = weight.face();
    let units_per_em = f64::from(face.units_per_em());

    let mut used = 0.0;
    for (index, letter) in text.char_indices() {
        used += advance(face, letter) * size / units_per_em;
        if used > room && index > 0 {
            return &text[..index];
        }
    }
    text
}

/// A letter's width in the face's own units. One that the font lacks is measured as its box.
fn advance(face: &Face, letter: char) -> f64 {
    let glyph = face.glyph_index(letter).unwrap_or_default();
    face.glyph_hor_advance(glyph).map_or(0.0, f64::from)
}
