//! The discrete choices that the annealer makes. Any set of them gives a sound drawing.

use super::flow::{Flow, Kind, TICKS};
use super::solver::{BINDING, Solver};

/// Which of a junction's legs are level: an index into [`Kind::poses`].
pub type Pose = usize;

impl Kind {
    /// For each pose and port of an unflipped vertex: whether the edge lies above (-1), level (0) or below (1).
    ///
    /// Points have the normal leg level, the reverse leg level, or the same two on a diagonal, as in a ladder.
    /// A crossing has one line level, or is an X centred between levels or on one.
    #[inline]
    pub fn poses(self) -> &'static [[i8; 4]] {
        match self {
            Self::Boundary | Self::Buffer | Self::Ring => &[[0; 4]],
            Self::Points => &[[0, 0, 1, 0], [0, -1, 0, 0], [1, -1, 0, 0], [-1, 0, 1, 0]],
            Self::Crossing => &[[0, 0, 1, -1], [-1, 1, 0, 0], [-1, 1, 1, -1], [-1, 1, 1, -1]],
            Self::Turn => &[[-1, 1, 0, 0]],
        }
    }

    /// Whether the vertex stands half-way between two levels.
    pub fn is_between_levels(self, pose: Pose) -> bool {
        matches!((self, pose), (Self::Crossing, 2) | (Self::Turn, 0))
    }

    pub fn is_x(self, pose: Pose) -> bool {
        self == Self::Crossing && pose >= 2
    }
}

/// What is chosen for one vertex.
#[derive(Clone, Copy, Debug, Default)]
pub struct VertexChoice {
    /// Its place in the sweep from left to right; roughly its x.
    pub key: f32,
    /// Whether its edges lie in the opposite order from top to bottom: the hand of points.
    pub flipped: bool,
    pub pose: Pose,
    /// Whether its two edges join at once, rather than wait for the lines between them to end.
    pub eager: bool,
    /// Which of them crosses any such lines.
    pub first_crosses: bool,
}

/// What is chosen for one edge.
#[derive(Clone, Copy, Debug, Default)]
pub struct EdgeChoice {
    /// Whether it has a level stretch although it could be one diagonal.
    pub stepped: bool,
    /// How many lines it crosses as soon as it starts, downwards if positive.
    pub hop: i8,
    /// The pose of the crossings that it makes.
    pub pose: Pose,
    /// Whether its tracks lie after its crossings rather than before them.
    pub tracks_last: bool,
}

/// The annealer's state.
#[derive(Clone, Debug)]
pub struct Choices {
    pub vertices: Vec<VertexChoice>,
    pub edges: Vec<EdgeChoice>,
}

impl Choices {
    /// Every normal leg level, and the vertices in the order that would keep the edges shortest.
    pub fn plain(flow: &Flow) -> Self {
        let mut solver = Solver::new(flow.vertices.len());
        for edge in &flow.edges {
            let [(from, from_port), (to, to_port)] = edge.tips;
            let crossover = from_port >= 2 && to_port >= 2 && edge.needs.rise <= 2;
            let length = if crossover {
                TICKS
            } else {
                edge.needs.tracks + edge.needs.legs[0][0] + edge.needs.legs[1][0]
            };
            solver.at_least(from, to, length.max(1), BINDING);
            solver.at_most(from, to, length, if crossover { 8 } else { 1 });
        }
        let places = solver.solve().expect("a flow has no cycle");
        let vertices = flow
            .vertices
            .iter()
            .zip(places)
            .map(|(vertex, place)| VertexChoice {
                key: place as f32 / TICKS as f32,
                flipped: vertex.flipped.unwrap_or(false),
                ..VertexChoice::default()
            });
        let edges = flow.edges.iter().map(|edge| EdgeChoice {
            stepped: edge.needs.rise > 4,
            ..EdgeChoice::default()
        });
        Self {
            vertices: vertices.collect(),
            edges: edges.collect(),
        }
    }

    /// The same, but with one line of every crossing level.
    pub fn without_xs(&self, flow: &Flow) -> Self {
        let mut choices = self.clone();
        for (choice, vertex) in choices.vertices.iter_mut().zip(&flow.vertices) {
            choice.pose = if vertex.kind.is_x(choice.pose) {
                0
            } else {
                choice.pose
            };
        }
        choices.edges.iter_mut().for_each(|choice| choice.pose %= 2);
        choices
    }

    /// The vertices by key.
    pub fn order(&self) -> Vec<usize> {
        let mut order: Vec<_> = (0..self.vertices.len()).collect();
        order.sort_by(|&a, &b| self.vertices[a].key.total_cmp(&self.vertices[b].key));
        order
    }
}
