//! One trace on one scheme with its interpretation, and the choice of what to show of it.

mod crop;
mod gap;
mod key;
mod story;

pub(crate) use crate::diagnostic::capitalised;
pub use crop::{Crop, extent};
pub use gap::{Marked, gap_lines};
pub use key::{CaseKey, Note};
pub use story::{Case, FRAMES_AROUND, title};
