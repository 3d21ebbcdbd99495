//! What a drawing of a flow graph should keep from earlier geometry.
//!
//! In goes a part with its guide, and its flow graph. A guide speaks of units and joints, so an
//! [`Outline`] first reads it again as the graph's vertices and edges. Out come [`Targets`]:
//! heights and x positions, each with a price for missing it. Since they are prices and not
//! commands, a drawing that keeps to them still keeps every drawing rule.

mod holds;
mod outline;
mod reader;
mod target;

pub use holds::vertex_holds;
pub use outline::{Outline, VertexLook};
pub use target::{DrawingProblem, HeldValue, Targets};
