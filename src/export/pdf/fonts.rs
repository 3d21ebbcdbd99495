//! The glyphs that a PDF uses, embedded with the letters that they stand for.
//!
//! Each face is a composite font, since a simple one holds only 256 characters. A text is then a
//! string of two-byte codes, each the number of a glyph in the subset.

use super::file::PdfFile;
use crate::diagnostic::{Diagnostic, Result};
use crate::font::Weight;
use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Name, Pdf, Rect, Ref, Str};
use std::collections::BTreeMap;
use subsetter::GlyphRemapper;
use ttf_parser::GlyphId;

/// Says that codes belong to no standard character collection.
const IDENTITY: SystemInfo = SystemInfo {
    registry: Str(b"Adobe"),
    ordering: Str(b"Identity"),
    supplement: 0,
};

/// A descriptor must give the width of upright strokes. The font does not, so this is a guess.
const STEM_WIDTH: f32 = 90.0;

/// A subset of each face.
pub struct FontSubsets {
    regular: FontSubset,
    bold: FontSubset,
}

impl FontSubsets {
    pub fn new(file: &mut PdfFile) -> Self {
        // A subset's name must start with a tag of six capitals.
        Self {
            regular: FontSubset::new(Weight::Regular, b"TRACKA+Inter-Regular", file.new_id()),
            bold: FontSubset::new(Weight::Bold, b"TRACKB+Inter-SemiBold", file.new_id()),
        }
    }

    pub fn of_weight(&mut self, weight: Weight) -> &mut FontSubset {
        match weight {
            Weight::Regular => &mut self.regular,
            Weight::Bold => &mut self.bold,
        }
    }

    /// What a page lists in order to use the fonts: the name and the object of each.
    pub fn resources(&self) -> [(Name<'static>, Ref); 2] {
        [&self.regular, &self.bold].map(|subset| (subset.name, subset.id))
    }

    pub fn embed(&self, file: &mut PdfFile) -> Result<()> {
        self.regular.embed(file)?;
        self.bold.embed(file)
    }
}

/// The glyphs of one face that are used so far.
pub struct FontSubset {
    weight: Weight,
    name: Name<'static>,
    id: Ref,
    glyphs: GlyphRemapper,
    /// What each code stands for, so that text can be searched and copied.
    letter_of_code: BTreeMap<u16, char>,
}

impl FontSubset {
    fn new(weight: Weight, name: &'static [u8], id: Ref) -> Self {
        Self {
            weight,
            name: Name(name),
            id,
            glyphs: GlyphRemapper::new(),
            letter_of_code: BTreeMap::new(),
        }
    }

    pub fn name(&self) -> Name<'static> {
        self.name
    }

    /// The codes that show a text. Its glyphs join the subset.
    pub fn encode(&mut self, text: &str) -> Vec<u8> {
        let mut codes = Vec::new();
        for letter in text.chars() {
            codes.extend(self.code_of(letter).to_be_bytes());
        }
        codes
    }

    fn code_of(&mut self, letter: char) -> u16 {
        let letter = if letter.is_whitespace() { ' ' } else { letter };

        // Glyph 0 is the box that stands for every letter that the font lacks.
        let (GlyphId(glyph), shown) = match self.weight.face().glyph_index(letter) {
            Some(glyph) => (glyph, letter),
            None => (GlyphId(0), char::REPLACEMENT_CHARACTER),
        };

        let code = self.glyphs.remap(glyph);
        self.letter_of_code.entry(code).or_insert(shown);
        code
    }

    fn embed(&self, file: &mut PdfFile) -> Result<()> {
        let descendant = file.new_id();
        let descriptor = file.new_id();
        let unicode_map = file.new_id();
        let outlines = file.new_id();

        file.pdf
            .type0_font(self.id)
            .base_font(self.name)
            .encoding_predefined(Name(b"Identity-H"))
            .descendant_font(descendant)
            .to_unicode(unicode_map);

        self.write_descendant(&mut file.pdf, descendant, descriptor);
        self.write_descriptor(&mut file.pdf, descriptor, outlines);
        self.write_unicode_map(&mut file.pdf, unicode_map);
        self.write_outlines(file, outlines)
    }

    /// The font that the composite one draws on, with the width of each glyph.
    fn write_descendant(&self, pdf: &mut Pdf, id: Ref, descriptor: Ref) {
        let face = self.weight.face();
        let widths = self.glyphs.remapped_gids().map(|glyph| {
            let advance = face.glyph_hor_advance(GlyphId(glyph)).unwrap_or_default();
            self.thousandths(advance)
        });

        let mut font = pdf.cid_font(id);
        font.subtype(CidFontType::Type0)
            .base_font(self.name)
            .system_info(IDENTITY)
            .font_descriptor(descriptor);
        font.widths().consecutive(0, widths);
    }

    /// The measures of the face as a whole.
    fn write_descriptor(&self, pdf: &mut Pdf, id: Ref, outlines: Ref) {
        let face = self.weight.face();
        let reach = face.global_bounding_box();
        let bounds = Rect::new(
            self.thousandths(reach.x_min),
            self.thousandths(reach.y_min),
            self.thousandths(reach.x_max),
            self.thousandths(reach.y_max),
        );

        pdf.font_descriptor(id)
            .name(self.name)
            .flags(FontFlags::SYMBOLIC)
            .bbox(bounds)
            .italic_angle(0.0)
            .ascent(self.thousandths(face.ascender()))
            .descent(self.thousandths(face.descender()))
            .cap_height(self.thousandths(face.capital_height().unwrap_or_default()))
            .stem_v(STEM_WIDTH)
            .font_file3(outlines);
    }

    fn write_unicode_map(&self, pdf: &mut Pdf, id: Ref) {
        let mut map = UnicodeCmap::new(Name(b"Letters"), IDENTITY);
        for (&code, &letter) in &self.letter_of_code {
            map.pair(code, letter);
        }
        pdf.cmap(id, &map.finish());
    }

    fn write_outlines(&self, file: &mut PdfFile, id: Ref) -> Result<()> {
        let font = subsetter::subset(self.weight.data(), 0, &self.glyphs).map_err(|error| {
            Diagnostic::error(format!("the font could not be embedded: {error}"))
        })?;

        file.write_compressed(id, &font, Some(Name(b"OpenType")));
        Ok(())
    }

    /// A length in the face's own units as PDF gives it: in thousandths of the font's size.
    fn thousandths(&self, font_units: impl Into<f32>) -> f32 {
        font_units.into() * 1000.0 / f32::from(self.weight.face().units_per_em())
    }
}
