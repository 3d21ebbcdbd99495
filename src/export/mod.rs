//! Scenes and reports to SVG, PNG, PDF, HTML and Markdown. All are on white, and the same inputs give the same bytes.

mod blocks;
mod flow;
mod html;
mod markdown;
mod pdf;
mod pictures;
mod png;
mod report;
mod svg;

pub use flow::Paper;
pub use markdown::{findings_markdown, rows_as_text};
pub use pictures::{Picture, parse_steps};
pub use png::{Pixels, rasterise};
pub use report::origin_words;

use crate::case::{Case, Note};
use crate::diagnostic::{Diagnostic, Result, Warned};
use crate::font;
use crate::layout::Plan;
use crate::replay::Step;
use crate::scene::Scene;
use crate::scheme::Scheme;
use crate::verify::Report;
use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

/// The evidence that exports are made from.
#[derive(Clone)]
pub struct Pack {
    pub scheme: Arc<Scheme>,
    pub plan: Arc<Plan>,
    /// Each input file's name and SHA-256.
    pub inputs: Vec<(String, String)>,
    /// What was skipped, assumed or edited since those files were read.
    pub assumptions: Vec<String>,
    pub check: Option<Arc<Report>>,
    /// Pictures show the first.
    pub cases: Vec<Arc<Case>>,
    pub notes: Vec<Note>,
}

/// The kinds of file that can be exported.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    Png,
    Svg,
    Pdf,
    Html,
    Markdown,
}

impl FileKind {
    pub fn ending(self) -> &'static str {
        match self {
            Self::Png => "png",
            Self::Svg => "svg",
            Self::Pdf => "pdf",
            Self::Html => "html",
            Self::Markdown => "md",
        }
    }

    /// The kind that a file's name asks for.
    pub fn of(path: &Path) -> Result<Self> {
        let ending = path.extension().unwrap_or_default();
        let kinds = [Self::Png, Self::Svg, Self::Pdf, Self::Html, Self::Markdown];
        kinds
            .into_iter()
            .find(|kind| ending.eq_ignore_ascii_case(kind.ending()))
            .ok_or_else(|| {
                let error =
                    Diagnostic::error("the name's ending is not a format that can be exported")
                        .in_file(path.display());
                error
                    .hint("end it in .png, .svg, .pdf, .html or .md")
                    .into()
            })
    }

    pub fn is_picture(self) -> bool {
        matches!(self, Self::Png | Self::Svg)
    }
}

/// What to export, and how.
#[derive(Clone, Debug, PartialEq)]
pub struct ExportRequest {
    pub kind: FileKind,
    /// For PNG and SVG.
    pub picture: Picture,
    /// A PNG's pixels to each pixel of the scene.
    pub scale: f64,
    pub paper: Paper,
    /// The step at which an HTML report's first slider starts; otherwise the fault.
    pub start: Option<Step>,
}

impl ExportRequest {
    /// The usual choices for a kind of file.
    pub fn new(kind: FileKind) -> Self {
        Self {
            kind,
            picture: Picture::Plan,
            scale: 2.0,
            paper: Paper::A4,
            start: None,
        }
    }
}

impl Pack {
    /// The bytes of the file.
    pub fn export(&self, request: &ExportRequest) -> Result<Warned<Vec<u8>>> {
        if let Some(step) = request.start {
            self.case_with(&[step])?;
        }
        let scenes = match request.kind {
            FileKind::Html => return Ok(Warned::clean(html::write(self, request.start).into())),
            FileKind::Markdown => return Ok(Warned::clean(self.markdown().into())),
            _ => self.scenes(request)?,
        };
        let value = match request.kind {
            FileKind::Png => rasterise(&scenes[0], request.scale)?.png()?,
            FileKind::Svg => svg::document(&scenes[0]).into(),
            _ => pdf::write(&scenes, &self.title())?,
        };
        Ok(Warned {
            value,
            warnings: missing_glyphs(&scenes).into_iter().collect(),
        })
    }

    /// The picture, or the pages of the report.
    pub fn scenes(&self, request: &ExportRequest) -> Result<Vec<Scene>> {
        Ok(if request.kind.is_picture() {
            vec![self.picture(&request.picture)?]
        } else {
            self.pages(request.paper)
        })
    }
}

fn missing_glyphs(scenes: &[Scene]) -> Option<Diagnostic> {
    let letters = scenes
        .iter()
        .flat_map(Scene::texts)
        .flat_map(|text| text.text.chars());
    let missing: BTreeSet<_> = letters.filter(|&letter| !font::has_glyph(letter)).collect();
    let listed: Vec<_> = missing
        .iter()
        .take(12)
        .map(|&letter| format!("{letter} (U+{:04X})", u32::from(letter)))
        .collect();
    let warning = Diagnostic::warning(format!("the font has no glyph for {}", listed.join(", ")));
    (!missing.is_empty()).then(|| {
        warning.hint("these may print as boxes; an HTML report uses the reader's own fonts")
    })
}
