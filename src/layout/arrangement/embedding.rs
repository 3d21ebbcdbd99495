//! A drawing without coordinates: what comes before what, what lies above what, and where lines
//! cross.
//!
//! It is the flow graph made planar. Each place where two edges cross without a diamond, a flyover,
//! becomes a vertex of its own. To tell the two graphs apart, this one has *stops* and *spans* for
//! vertices and edges.

use super::choices::Choices;
use crate::layout::graph::{Elevation, Fan, FlowGraph, LeftRight, Pose, Tip, VertexKind};

#[derive(Clone, Debug, Default)]
pub struct Embedding {
    /// The flow graph's vertices under their own numbers, and then the flyovers.
    pub stops: Vec<EmbeddedStop>,
    /// The leftmost span of each edge under the edge's own number, and then the rest.
    pub spans: Vec<EmbeddedSpan>,
    /// The stops from left to right.
    pub order: Vec<usize>,
    /// Pairs of spans of which the first lies directly above the second.
    pub stacked: Vec<(usize, usize)>,
    vertex_count: usize,
}

/// A vertex, or a place where one edge crosses another without a diamond.
#[derive(Clone, Copy, Debug)]
pub struct EmbeddedStop {
    pub kind: VertexKind,
    /// For a flyover, the edge that crosses here, over ports 2 and 3.
    pub flyover: Option<usize>,
    pub flipped: bool,
    /// Its spans on each side, from the top.
    pub left: Fan,
    pub right: Fan,
}

/// An edge, or the part of one between flyovers.
#[derive(Clone, Copy, Debug)]
pub struct EmbeddedSpan {
    pub edge: usize,
    /// The vertex of each tip is a stop.
    pub tips: LeftRight<Tip>,
}

/// A span's shape: a level stretch with perhaps a slope at either end, or else one diagonal.
#[derive(Clone, Copy, Debug)]
pub struct SpanForm {
    /// Where it lies, seen from the stop at each end.
    pub elevations: LeftRight<Elevation>,
    pub is_diagonal: bool,
    /// Whether the edge's tracks lie on this span.
    pub has_tracks: bool,
}

impl EmbeddedStop {
    pub fn flip(&mut self) {
        self.flipped = !self.flipped;
        self.left = self.left.upside_down();
        self.right = self.right.upside_down();
    }

    pub fn spans(&self) -> impl Iterator<Item = usize> {
        self.left.iter().chain(self.right.iter()).copied()
    }
}

impl SpanForm {
    /// Whether it is level from stop to stop.
    pub fn is_level(&self) -> bool {
        self.elevations.left == Elevation::Level && self.elevations.right == Elevation::Level
    }
}

impl Embedding {
    /// Starts again from the bare flow graph, with no order and no flyovers.
    pub(super) fn reset(&mut self, flow: &FlowGraph, choices: &Choices) {
        let vertices = flow.vertices.iter().zip(&choices.vertices);
        let stops = vertices.map(|(vertex, choice)| {
            let mut stop = EmbeddedStop {
                kind: vertex.kind,
                flyover: None,
                flipped: false,
                left: vertex.left,
                right: vertex.right,
            };
            if choice.flipped {
                stop.flip();
            }
            stop
        });
        self.stops.clear();
        self.stops.extend(stops);

        let tips = flow.edges.iter().map(|edge| edge.tips).enumerate();
        let spans = tips.map(|(edge, tips)| EmbeddedSpan { edge, tips });
        self.spans.clear();
        self.spans.extend(spans);

        self.order.clear();
        self.stacked.clear();
        self.vertex_count = flow.vertices.len();
    }

    pub fn flyovers(&self) -> &[EmbeddedStop] {
        &self.stops[self.vertex_count..]
    }

    pub fn is_flyover(&self, stop: usize) -> bool {
        stop >= self.vertex_count
    }

    /// The stops at the two ends of a span.
    #[inline]
    pub fn ends_of(&self, span: usize) -> LeftRight<usize> {
        self.spans[span].tips.map(|tip| tip.vertex)
    }

    /// The spans of an edge from left to right.
    pub fn spans_of(&self, edge: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(edge), |&span| self.span_after(span))
    }

    /// The span that carries on from this one, if it ends at a flyover.
    fn span_after(&self, span: usize) -> Option<usize> {
        let Tip { vertex: stop, port } = self.spans[span].tips.right;
        if !self.is_flyover(stop) {
            return None;
        }

        let mut onward = self.stops[stop].right.iter().copied();
        onward.find(|&next| self.spans[next].tips.left.port == port + 1)
    }

    #[inline]
    pub fn pose(&self, choices: &Choices, stop: usize) -> Pose {
        match self.stops[stop].flyover {
            Some(edge) => choices.edges[edge].flyover_pose,
            None => choices.vertices[stop].pose,
        }
    }

    /// Whether a stop is a crossing of two diagonals.
    #[inline]
    pub fn is_x(&self, choices: &Choices, stop: usize) -> bool {
        self.stops[stop].kind.is_x(self.pose(choices, stop))
    }

    #[inline]
    pub fn form(&self, choices: &Choices, span: usize) -> SpanForm {
        let EmbeddedSpan { edge, tips } = &self.spans[span];
        let choice = &choices.edges[*edge];
        let left = self.elevation(choices, tips.left);
        let right = self.elevation(choices, tips.right);

        // Below one of its stops and above the other, it can run straight from one to the other.
        let lies_between_stops = left != Elevation::Level && right == left.opposite();
        let has_tracks = !self.is_flyover(tips[choice.tracks_side].vertex);

        SpanForm {
            elevations: LeftRight { left, right },
            is_diagonal: lies_between_stops && !(choice.stepped && has_tracks),
            has_tracks,
        }
    }

    #[inline(always)]
    fn elevation(&self, choices: &Choices, tip: Tip) -> Elevation {
        let stop = &self.stops[tip.vertex];
        let unflipped = stop.kind.poses()[self.pose(choices, tip.vertex)][tip.port];
        if stop.flipped {
            unflipped.opposite()
        } else {
            unflipped
        }
    }
}
