//! The discrete choices that the annealer makes. Any set of them gives a sound drawing.

use super::simplex::{BINDING, SeparationSystem};
use crate::layout::graph::{
    FIRST_LINE_LEVEL, FlowEdge, FlowGraph, PageSide, Pose, SECOND_LINE_LEVEL, TICKS,
    X_BETWEEN_LEVELS, X_ON_A_LEVEL,
};
use crate::layout::shape::REVERSE_LEG;

/// The price of stretching a crossover in the first order, where any other edge's is 1.
const STRETCHED_CROSSOVER: i64 = 8;
/// An edge that would climb more half levels than this as one diagonal starts with a level step.
const LONGEST_PLAIN_RISE: i32 = 4;

/// The annealer's state.
#[derive(Clone, Debug)]
pub struct Choices {
    pub vertices: Vec<VertexChoice>,
    pub edges: Vec<EdgeChoice>,
}

/// What is chosen for one vertex.
#[derive(Clone, Copy, Debug, Default)]
pub struct VertexChoice {
    /// Its place in the sweep from left to right; roughly its x, in levels.
    pub sweep_key: f32,
    /// Whether its edges lie in the opposite order from top to bottom: the hand of points.
    pub flipped: bool,
    pub pose: Pose,
    /// Whether the two edges on its left join at once, rather than wait for the lines between them
    /// to end.
    pub joins_at_once: bool,
    /// Whether the first of those edges is the one that crosses any such lines.
    pub first_edge_crosses: bool,
}

/// What is chosen for one edge.
#[derive(Clone, Copy, Debug, Default)]
pub struct EdgeChoice {
    /// Whether it has a level stretch although it could be one diagonal.
    pub stepped: bool,
    /// How many lines it crosses as soon as it starts, downwards if positive.
    pub hop: i8,
    /// The pose of the flyovers that it makes.
    pub flyover_pose: Pose,
    /// The side of its flyovers on which its tracks lie.
    pub tracks_side: PageSide,
}

impl Choices {
    /// Every normal leg level, and the vertices in the order that would keep the edges shortest.
    pub fn plain(flow: &FlowGraph) -> Self {
        let placed = flow.vertices.iter().zip(places_for_short_edges(flow));
        let vertices = placed.map(|(vertex, x)| VertexChoice {
            sweep_key: x as f32 / TICKS as f32,
            flipped: vertex.stated_flip.unwrap_or(false),
            ..VertexChoice::default()
        });

        let edges = flow.edges.iter().map(|edge| EdgeChoice {
            stepped: edge.needs.rise > LONGEST_PLAIN_RISE,
            ..EdgeChoice::default()
        });

        Self {
            vertices: vertices.collect(),
            edges: edges.collect(),
        }
    }

    /// The same, but with one line of every crossing level.
    pub fn without_xs(&self, flow: &FlowGraph) -> Self {
        let mut choices = self.clone();

        for (choice, vertex) in choices.vertices.iter_mut().zip(&flow.vertices) {
            if vertex.kind.is_x(choice.pose) {
                choice.pose = FIRST_LINE_LEVEL;
            }
        }
        for choice in &mut choices.edges {
            choice.flyover_pose = match choice.flyover_pose {
                X_BETWEEN_LEVELS => FIRST_LINE_LEVEL,
                X_ON_A_LEVEL => SECOND_LINE_LEVEL,
                pose => pose,
            };
        }

        choices
    }

    /// The vertices from left to right.
    pub fn sweep_order(&self) -> Vec<usize> {
        let key = |vertex: usize| self.vertices[vertex].sweep_key;
        let mut order: Vec<_> = (0..self.vertices.len()).collect();
        order.sort_by(|&a, &b| key(a).total_cmp(&key(b)));
        order
    }
}

/// An x for each vertex, in ticks, that gives every edge its length and as little more as can be.
fn places_for_short_edges(flow: &FlowGraph) -> Vec<i64> {
    let mut system = SeparationSystem::new(flow.vertices.len());
    for edge in &flow.edges {
        let (length, price_of_stretching) = if is_crossover(edge) {
            (TICKS, STRETCHED_CROSSOVER)
        } else {
            let legs = edge.needs.legs.map(|leg| leg.if_level);
            (edge.needs.tracks_wanted + legs.left + legs.right, 1)
        };

        let ends = edge.tips.map(|tip| tip.vertex);
        system.at_least(ends.left, ends.right, length.max(1), BINDING);
        system.at_most(ends.left, ends.right, length, price_of_stretching);
    }

    system.solve().expect("a flow graph has no cycle")
}

/// Whether an edge is short, and joins reverse legs or the second lines of crossings.
fn is_crossover(edge: &FlowEdge) -> bool {
    let branches_off = edge.tips.map(|tip| tip.port >= REVERSE_LEG);
    branches_off.left && branches_off.right && edge.needs.fits_a_crossover()
}
