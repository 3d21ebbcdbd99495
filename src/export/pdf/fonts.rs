//! The glyphs that a PDF uses, embedded with the letters that they stand for.

use super::deflate;
use crate::diagnostic::{Diagnostic, Result};
use crate::font::Weight;
use crate::scene::Text;
use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Filter, Finish, Name, Pdf, Rect, Ref, Str};
use std::collections::BTreeMap;
use subsetter::GlyphRemapper;
use ttf_parser::GlyphId;

const IDENTITY: SystemInfo = SystemInfo {
    registry: Str(b"Adobe"),
    ordering: Str(b"Identity"),
    supplement: 0,
};

struct Subset {
    weight: Weight,
    /// With the six-letter tag that marks a subset.
    name: Name<'static>,
    id: Ref,
    glyphs: GlyphRemapper,
    letters: BTreeMap<u16, char>,
}

/// A subset of each face, indexed by [`Weight`].
pub struct Fonts([Subset; 2]);

impl Fonts {
    pub fn new(next: &mut Ref) -> Self {
        let faces: [(_, &[u8]); 2] = [
            (Weight::Regular, b"TRACKA+Inter-Regular"),
            (Weight::Bold, b"TRACKB+Inter-SemiBold"),
        ];
        Self(faces.map(|(weight, name)| Subset {
            weight,
            name: Name(name),
            id: next.bump(),
            glyphs: GlyphRemapper::new(),
            letters: BTreeMap::new(),
        }))
    }

    pub fn resources(&self) -> [(Name<'static>, Ref); 2] {
        self.0.each_ref().map(|subset| (subset.name, subset.id))
    }

    /// The font and the character codes that show a text.
    pub fn encode(&mut self, text: &Text) -> (Name<'static>, Vec<u8>) {
        let subset = &mut self.0[text.weight as usize];
        let mut codes = Vec::new();
        for letter in text
            .text
            .chars()
            .map(|letter| if letter.is_whitespace() { ' ' } else { letter })
        {
            let glyph = text.weight.face().glyph_index(letter);
            let code = subset.glyphs.remap(glyph.unwrap_or_default().0);
            subset
                .letters
                .entry(code)
                .or_insert(glyph.map_or(char::REPLACEMENT_CHARACTER, |_| letter));
            codes.extend(code.to_be_bytes());
        }
        (subset.name, codes)
    }

    pub fn embed(&self, pdf: &mut Pdf, next: &mut Ref) -> Result<()> {
        self.0.iter().try_for_each(|subset| subset.embed(pdf, next))
    }
}

impl Subset {
    fn embed(&self, pdf: &mut Pdf, next: &mut Ref) -> Result<()> {
        let face = self.weight.face();
        let thousandths = |units: f32| units * 1000.0 / f32::from(face.units_per_em());
        let [descendant, descriptor, unicode, file] = [(); 4].map(|()| next.bump());
        let mut font = pdf.type0_font(self.id);
        font.base_font(self.name)
            .encoding_predefined(Name(b"Identity-H"))
            .descendant_font(descendant)
            .to_unicode(unicode);
        font.finish();

        let advance = |glyph| {
            thousandths(
                face.glyph_hor_advance(GlyphId(glyph))
                    .unwrap_or_default()
                    .into(),
            )
        };
        let mut cid = pdf.cid_font(descendant);
        cid.subtype(CidFontType::Type0)
            .base_font(self.name)
            .system_info(IDENTITY)
            .font_descriptor(descriptor);
        cid.widths()
            .consecutive(0, self.glyphs.remapped_gids().map(advance));
        cid.finish();

        let reach = face.global_bounding_box();
        let metrics = [
            reach.x_min,
            reach.y_min,
            reach.x_max,
            reach.y_max,
            face.ascender(),
            face.descender(),
            face.capital_height().unwrap_or_default(),
        ];
        let [left, bottom, right, top, ascent, descent, capitals] =
            metrics.map(|units| thousandths(units.into()));
        let mut described = pdf.font_descriptor(descriptor);
        described
            .name(self.name)
            .flags(FontFlags::SYMBOLIC)
            .bbox(Rect::new(left, bottom, right, top))
            .italic_angle(0.0);
        described
            .ascent(ascent)
            .descent(descent)
            .cap_height(capitals)
            .stem_v(90.0)
            .font_file3(file);
        described.finish();

        let mut map = UnicodeCmap::new(Name(b"Letters"), IDENTITY);
        self.letters
            .iter()
            .for_each(|(&code, &letter)| map.pair(code, letter));
        pdf.cmap(unicode, &map.finish());

        let subset = subsetter::subset(self.weight.data(), 0, &self.glyphs);
        let subset = subset.map_err(|error| {
            Diagnostic::error(format!("the font could not be embedded: {error}"))
        })?;
        pdf.stream(file, &deflate(&subset))
            .filter(Filter::FlateDecode)
            .pair(Name(b"Subtype"), Name(b"OpenType"));
        Ok(())
    }
}
