//! From discrete choices to a drawing that cannot overlap.
//!
//! In goes a flow graph with its targets, and any [`Choices`] at all. Out comes a sound drawing, in
//! three steps:
//!
//! 1. A [`Sweep`] from left to right finds what lies above what, and where lines must cross: an
//!    [`Embedding`].
//! 2. [`Levels`] gives each level line a height below all that lie above it.
//! 3. [`Spacing`] keeps the things on each level apart, which gives the x of everything.
//!
//! The last two come down to rules of the form "this lies at least so far beyond that". Each has a
//! quick estimate for the annealer, and an exact answer by the network simplex method for the plan
//! that is drawn. The annealer runs all three for every trial, so they keep their memory from one
//! run to the next.

mod bundles;
mod choices;
mod embedding;
mod levels;
mod simplex;
mod spacing;
mod stacking;
mod sweep;

pub use choices::{Choices, EdgeChoice, VertexChoice};
pub use embedding::{Embedding, SpanForm};
pub use levels::Levels;
pub use spacing::{HALF_LEVEL_RUN, Spacing, SpacingRule, approach, level_run};
pub use sweep::Sweep;
