//! Trackside's own scheme file; `docs/scheme-format.md` describes it.

mod read;
mod write;

pub use read::read;
pub use write::write;

/// The newest version of the format, and the one that is written.
const VERSION: u32 = 1;
