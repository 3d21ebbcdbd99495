//! Scheme to plan: geometry, with room for every label.

mod plan;

pub use plan::*;
