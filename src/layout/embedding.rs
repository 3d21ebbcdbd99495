//! A drawing without coordinates: what comes before what, what lies above what, and where lines cross.

use super::choices::{Choices, Pose};
use super::flow::{Flow, Kind, Side, Tip};

/// A vertex, or a place where one edge crosses another without a diamond.
#[derive(Clone, Copy, Debug)]
pub struct Stop {
    pub kind: Kind,
    /// The edge that crosses here, over ports 2 and 3.
    pub flyover: Option<usize>,
    pub flipped: bool,
    /// Spans, from the top.
    pub left: Side,
    pub right: Side,
}

impl Stop {
    pub fn flip(&mut self) {
        (self.flipped, self.left, self.right) = (
            !self.flipped,
            self.left.flipped(true),
            self.right.flipped(true),
        );
    }

    pub fn spans(&self) -> impl Iterator<Item = usize> {
        self.left.iter().chain(self.right.iter()).copied()
    }
}

/// An edge, or the part of one between flyovers.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    pub edge: usize,
    /// Its stops: left, then right.
    pub tips: [Tip; 2],
}

/// A span's shape: a level stretch with perhaps a diagonal at either end, or else one diagonal.
#[derive(Clone, Copy, Debug, Default)]
pub struct Form {
    /// Whether it lies above (-1), level with (0) or below (1) the stop at each end.
    pub sides: [i8; 2],
    pub diagonal: bool,
    /// Whether the edge's tracks lie on this span.
    pub has_tracks: bool,
}

/// The first stops are the flow's vertices, and the first spans start its edges.
#[derive(Clone, Debug, Default)]
pub struct Embedding {
    pub stops: Vec<Stop>,
    pub spans: Vec<Span>,
    /// The stops from left to right.
    pub order: Vec<usize>,
    /// Pairs of spans of which the first lies directly above the second.
    pub stacked: Vec<(usize, usize)>,
    pub vertices: usize,
}

impl Embedding {
    /// Starts again from the bare flow.
    pub fn reset(&mut self, flow: &Flow, choices: &Choices) {
        self.stops.clear();
        self.stops.extend(
            flow.vertices
                .iter()
                .zip(&choices.vertices)
                .map(|(vertex, choice)| {
                    let [left, right] =
                        [vertex.left, vertex.right].map(|side| side.flipped(choice.flipped));
                    Stop {
                        kind: vertex.kind,
                        flyover: None,
                        flipped: choice.flipped,
                        left,
                        right,
                    }
                }),
        );
        self.spans.clear();
        self.spans
            .extend(flow.edges.iter().enumerate().map(|(index, edge)| Span {
                edge: index,
                tips: edge.tips,
            }));
        self.order.clear();
        self.stacked.clear();
        self.vertices = flow.vertices.len();
    }

    pub fn flyovers(&self) -> &[Stop] {
        &self.stops[self.vertices..]
    }

    #[inline]
    pub fn pose(&self, choices: &Choices, stop: usize) -> Pose {
        self.stops[stop].flyover.map_or_else(
            || choices.vertices[stop].pose,
            |edge| choices.edges[edge].pose,
        )
    }

    #[inline]
    pub fn form(&self, choices: &Choices, span: usize) -> Form {
        let Span { edge, tips } = &self.spans[span];
        let (sides, choice) = (
            [self.side(choices, tips[0]), self.side(choices, tips[1])],
            &choices.edges[*edge],
        );
        let has_tracks = tips[usize::from(choice.tracks_last)].0 < self.vertices;
        Form {
            sides,
            diagonal: sides[0] * sides[1] < 0 && !(choice.stepped && has_tracks),
            has_tracks,
        }
    }

    #[inline(always)]
    fn side(&self, choices: &Choices, (index, port): Tip) -> i8 {
        let stop = &self.stops[index];
        let side = stop.kind.poses()[self.pose(choices, index)][port];
        if stop.flipped { -side } else { side }
    }

    /// The spans of an edge from left to right.
    pub fn spans_of(&self, edge: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(edge), move |&span| {
            let (index, port) = self.spans[span].tips[1];
            let stop = &self.stops[index];
            stop.flyover.and(
                stop.right
                    .iter()
                    .copied()
                    .find(|&next| self.spans[next].tips[0].1 == port + 1),
            )
        })
    }
}
