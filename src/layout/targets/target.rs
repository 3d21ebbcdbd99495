//! The kinds of target. Heights are in half levels below the baseline, and x is in ticks.

use super::outline::VertexLook;
use crate::layout::graph::{FlowGraph, PageSide};
use crate::layout::guide::Hold;

/// A flow graph, and what its drawing should keep to.
#[derive(Clone, Copy)]
pub struct DrawingProblem<'a> {
    pub flow: &'a FlowGraph,
    pub targets: &'a Targets,
}

/// All that one flow graph should keep. A part that is drawn afresh has nothing to keep.
#[derive(Default)]
pub struct Targets {
    pub vertices: Vec<VertexTarget>,
    pub levels: Vec<LevelTarget>,
    pub reaches: Vec<ReachTarget>,
    /// For each vertex.
    pub looks: Vec<Option<LookTarget>>,
    /// For each edge, the level line that it had. It need not be given more than that.
    pub lengths: Vec<Option<i64>>,
    /// The y of height 0.
    pub baseline: f64,
}

impl Targets {
    /// Whether any coordinate is held.
    pub fn holds_anything(&self) -> bool {
        !self.vertices.is_empty() || !self.levels.is_empty()
    }
}

/// A height or an x, and how firmly it is wanted.
#[derive(Clone, Copy, Debug)]
pub struct HeldValue {
    pub value: i64,
    pub hold: Hold,
}

/// Where a vertex should stand.
pub struct VertexTarget {
    pub vertex: usize,
    pub x: HeldValue,
    pub height: HeldValue,
}

/// The height of an edge's leftmost or rightmost level stretch.
pub struct LevelTarget {
    pub edge: usize,
    pub side: PageSide,
    pub height: HeldValue,
}

/// How far an edge's level line must reach to the left or right.
pub struct ReachTarget {
    pub edge: usize,
    pub side: PageSide,
    pub x: HeldValue,
    /// Whether it must reach no farther, since its bend is held.
    pub ends_there: bool,
}

/// How a vertex should look, and how much that matters.
#[derive(Clone, Copy)]
pub struct LookTarget {
    pub look: VertexLook,
    pub weight: f32,
}
