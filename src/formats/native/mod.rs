//! Trackside's own scheme file; `docs/scheme-format.md` describes it.

mod read;
mod write;

pub use read::read;
pub use write::write;

use crate::scheme::Derived;

/// The newest version of the format, and the one that is written.
const VERSION: u32 = 1;

/// Each word of a route's `derived` attribute, with its flag.
fn derived_flags(derived: &mut Derived) -> [(&'static str, &mut bool); 5] {
    [
        ("trailing-points", &mut derived.trailing_points),
        ("points", &mut derived.points),
        ("routes", &mut derived.routes),
        ("holding", &mut derived.holding),
        ("tracks-clear", &mut derived.tracks_clear),
    ]
}
