//! What the user can ask of an export.

use crate::diagnostic::{Diagnostic, Result};
use crate::replay::Step;
use std::ops::Range;
use std::path::Path;

/// More would make a picture that nobody can take in.
const MOST_FRAMES: usize = 120;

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
    const ALL: [Self; 5] = [Self::Png, Self::Svg, Self::Pdf, Self::Html, Self::Markdown];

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
        for kind in Self::ALL {
            if ending.eq_ignore_ascii_case(kind.ending()) {
                return Ok(kind);
            }
        }

        let error = Diagnostic::error("the name's ending is not a format that can be exported")
            .in_file(path.display())
            .hint("end it in .png, .svg, .pdf, .html or .md");
        Err(error.into())
    }

    pub fn is_picture(self) -> bool {
        matches!(self, Self::Png | Self::Svg)
    }
}

/// What a PNG or SVG shows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Picture {
    Plan,
    Frame(Step),
    KeyFrames(Vec<Step>),
    /// The plan at the fault, these frames and the interpretation. With none, the key frames.
    Sheet(Vec<Step>),
}

/// The size of a report's pages, which lie landscape as plans do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Paper {
    #[default]
    A4,
    A3,
}

/// Steps from a list like `2, 5-8`, which counts from 1.
pub fn parse_steps(list: &str) -> Result<Vec<Step>, String> {
    let mut steps = Vec::new();
    for part in list.split([',', ';', ' ']).filter(|part| !part.is_empty()) {
        let Some(range) = parse_range(part) else {
            return Err(format!(
                "\"{part}\" is not a step or a range; steps count from 1, as in 2,5-8"
            ));
        };

        if range.len() > MOST_FRAMES - steps.len() {
            return Err(format!("a picture holds at most {MOST_FRAMES} frames"));
        }
        steps.extend(range);
    }

    if steps.is_empty() {
        return Err("name at least one step, as in 2,5-8".into());
    }
    Ok(steps)
}

/// The steps of `2` or of `5-8`.
fn parse_range(text: &str) -> Option<Range<Step>> {
    let (first, last) = text.split_once(['-', '–']).unwrap_or((text, text));
    let first: usize = first.parse().ok()?;
    let last: usize = last.parse().ok()?;

    (1..=last).contains(&first).then(|| first - 1..last)
}
