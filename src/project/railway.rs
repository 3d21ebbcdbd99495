//! The part of a project that the user edits, and that undo brings back.

use super::inputs::SchemeHashes;
use crate::layout::Plan;
use crate::scheme::Scheme;
use crate::verify::Report;
use std::sync::Arc;

/// How generating the table is listed among the edits.
pub(super) const GENERATED: &str = "its routes and conditions were generated";

/// A scheme with its plan, and the verdicts on exactly that table.
#[derive(Clone)]
pub struct Railway {
    pub scheme: Arc<Scheme>,
    pub plan: Arc<Plan>,
    pub report: Option<Arc<Report>>,
    /// Whether the plan ignores the scheme's own geometry.
    pub automatic: bool,
    /// Whether the drawing has changes that no file holds.
    pub arranged: bool,
    /// How the table differs from that of the files, in words.
    pub edits: Vec<String>,
    /// The versions of the files that `edits` is relative to.
    pub(super) based_on: SchemeHashes,
}

impl Railway {
    /// Whether the table was generated since it was last read or saved.
    pub(super) fn is_generated(&self) -> bool {
        self.edits.iter().any(|edit| edit == GENERATED)
    }
}
