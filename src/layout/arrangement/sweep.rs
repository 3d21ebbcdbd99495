//! From choices to what lies above what: a sweep from left to right.
//!
//! The sweep visits the vertices in the order of their keys, each after all that lead into it. Two
//! edges can join only if they are neighbours, so a vertex with other lines between its edges waits
//! for those to end. Lines therefore cross only where nothing else will do, or the choices say so.

use super::bundles::{BundleSlot, Bundles};
use super::choices::Choices;
use super::embedding::{EmbeddedSpan, EmbeddedStop, Embedding};
use crate::layout::graph::{Fan, FlowGraph, LeftRight, Tip, VertexKind};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Keys are compared as whole numbers, this many to a level.
const KEY_STEPS: f32 = 1024.0;

// What speaks against joining two edges now.
const CROSSING_A_LINE: usize = 2;
const SHUTTING_IN_A_BOUNDARY: usize = 1;

/// Working memory, kept between sweeps.
#[derive(Default)]
pub struct Sweep {
    bundles: Bundles,
    /// For each edge, the span that the sweep has reached.
    current_span: Vec<usize>,
    /// For each vertex, how many of the edges on its left have yet to start.
    awaited: Vec<usize>,
    /// The vertices that await nothing, leftmost first.
    ready: BinaryHeap<Reverse<ReadyVertex>>,
    /// The vertices whose turn has come, but whose edges have something between them.
    blocked: Vec<usize>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct ReadyVertex {
    key: i32,
    vertex: u32,
}

/// The way that an edge goes to cross its neighbour.
#[derive(Clone, Copy, PartialEq)]
enum CrossingWay {
    Up,
    Down,
}

impl Sweep {
    /// The embedding that `choices` give.
    pub fn embed(flow: &FlowGraph, choices: &Choices) -> Embedding {
        let mut embedding = Embedding::default();
        Self::default().run(flow, choices, &mut embedding);
        embedding
    }

    /// Overwrites `embedding` with the one that `choices` give.
    pub fn run(&mut self, flow: &FlowGraph, choices: &Choices, embedding: &mut Embedding) {
        self.reset(flow, choices);
        embedding.reset(flow, choices);

        // The graph is connected, so the last vertex is in a bundle that holds everything.
        let mut last_bundle = 0;
        while let Some(vertex) = self.take_next(flow, choices, embedding) {
            last_bundle = self.visit(flow, choices, embedding, vertex);
        }
        self.bundles.finish(last_bundle, embedding);
    }

    fn reset(&mut self, flow: &FlowGraph, choices: &Choices) {
        self.bundles.reset(flow.edges.len());

        self.current_span.clear();
        self.current_span.extend(0..flow.edges.len());

        let edges_on_left = flow.vertices.iter().map(|vertex| vertex.left.len());
        self.awaited.clear();
        self.awaited.extend(edges_on_left);

        for (index, vertex) in flow.vertices.iter().enumerate() {
            if vertex.left.is_empty() {
                self.make_ready(choices, index);
            }
        }
    }

    fn make_ready(&mut self, choices: &Choices, vertex: usize) {
        self.ready.push(Reverse(ReadyVertex {
            key: (choices.vertices[vertex].sweep_key * KEY_STEPS) as i32,
            vertex: vertex as u32,
        }));
    }

    /// The vertex to visit next: a blocked one that has come free, or else the leftmost that is not
    /// blocked, or else the blocked one that does least harm.
    fn take_next(
        &mut self,
        flow: &FlowGraph,
        choices: &Choices,
        embedding: &Embedding,
    ) -> Option<usize> {
        let is_free = |&vertex: &usize| self.obstruction(flow, embedding, vertex) == 0;
        if let Some(index) = self.blocked.iter().position(is_free) {
            return Some(self.blocked.remove(index));
        }

        while let Some(Reverse(leftmost)) = self.ready.pop() {
            let vertex = leftmost.vertex as usize;
            let is_impatient = choices.vertices[vertex].joins_at_once;
            if is_impatient || self.obstruction(flow, embedding, vertex) == 0 {
                return Some(vertex);
            }
            self.blocked.push(vertex);
        }

        let harm = |&index: &usize| self.obstruction(flow, embedding, self.blocked[index]);
        let least_harmful = (0..self.blocked.len()).min_by_key(harm)?;
        Some(self.blocked.remove(least_harmful))
    }

    #[inline]
    fn slot_of(&self, edge: usize) -> BundleSlot {
        self.bundles.slot_of(self.current_span[edge])
    }

    /// What speaks against joining the edges on the left of a vertex now.
    fn obstruction(&self, flow: &FlowGraph, embedding: &Embedding, vertex: usize) -> usize {
        let [upper_edge, lower_edge] = embedding.stops[vertex].left[..] else {
            return 0;
        };
        let upper = self.slot_of(upper_edge);
        let lower = self.slot_of(lower_edge);

        if upper.bundle == lower.bundle {
            let mut crossings = upper.depth.abs_diff(lower.depth) - 1;
            if upper.depth > lower.depth && !flow.vertices[vertex].can_flip() {
                // They arrive the wrong way round, and must cross each other too.
                crossings += 1;
            }
            return CROSSING_A_LINE * crossings;
        }

        let below_upper = self.bundles.count_below(upper);
        let above_lower = lower.depth;
        if below_upper == 0 && above_lower == 0 {
            return 0;
        }

        // One bundle has to go between the lines of the other.
        let inner_bundle = if above_lower <= below_upper {
            lower.bundle
        } else {
            upper.bundle
        };
        let mut obstruction = CROSSING_A_LINE * above_lower.min(below_upper);
        if self.bundles.has_boundary(inner_bundle) {
            obstruction += SHUTTING_IN_A_BOUNDARY;
        }
        obstruction
    }

    /// Sweeps past a vertex, and gives its bundle.
    fn visit(
        &mut self,
        flow: &FlowGraph,
        choices: &Choices,
        embedding: &mut Embedding,
        vertex: usize,
    ) -> usize {
        if embedding.stops[vertex].left.len() == 2 {
            self.bring_together(flow, choices, embedding, vertex);
        }

        // Until now the stop has listed edges. What arrives is the last span of each.
        let stop = &mut embedding.stops[vertex];
        stop.left = stop.left.map(|edge| self.current_span[edge]);
        let comes_from_boundary = stop.kind == VertexKind::Boundary && stop.left.is_empty();

        let bundle = self.bundles.pass(embedding, vertex);
        if comes_from_boundary {
            self.bundles.note_boundary(bundle);
        }

        for &edge in flow.vertices[vertex].right.iter() {
            self.hop(embedding, edge, choices.edges[edge].hop);

            let next = flow.ends_of(edge).right;
            self.awaited[next] -= 1;
            if self.awaited[next] == 0 {
                self.make_ready(choices, next);
            }
        }
        bundle
    }

    /// Makes the two edges that end at a vertex neighbours, in the right order.
    fn bring_together(
        &mut self,
        flow: &FlowGraph,
        choices: &Choices,
        embedding: &mut Embedding,
        vertex: usize,
    ) {
        let stop = &mut embedding.stops[vertex];
        let upper = self.slot_of(stop.left[0]);
        let lower = self.slot_of(stop.left[1]);
        if upper.bundle != lower.bundle {
            self.bundles.join(upper, lower);
        } else if upper.depth > lower.depth && flow.vertices[vertex].can_flip() {
            stop.flip();
        }

        let edges = &flow.vertices[vertex].left;
        let (mover, stayer) = if choices.vertices[vertex].first_edge_crosses {
            (edges[0], edges[1])
        } else {
            (edges[1], edges[0])
        };
        let from = self.slot_of(mover).depth;
        let to = self.slot_of(stayer).depth;
        let way = if from < to {
            CrossingWay::Down
        } else {
            CrossingWay::Up
        };

        // It crosses the lines between, and the other edge too if it is on the wrong side of that.
        let belongs_above = mover == stop.left[0];
        let mut crossings = from.abs_diff(to) - 1;
        if belongs_above != (from < to) {
            crossings += 1;
        }
        for _ in 0..crossings {
            self.cross(embedding, mover, way);
        }
    }

    /// Takes an edge that has just started over some lines, downwards if their number is positive.
    fn hop(&mut self, embedding: &mut Embedding, edge: usize, lines: i8) {
        let way = if lines > 0 {
            CrossingWay::Down
        } else {
            CrossingWay::Up
        };
        for _ in 0..lines.abs() {
            self.cross(embedding, edge, way);
        }
    }

    /// Takes an edge over the next line, if there is one.
    fn cross(&mut self, embedding: &mut Embedding, edge: usize, way: CrossingWay) {
        let mover = self.current_span[edge];
        let neighbour = match way {
            CrossingWay::Up => self.bundles.span_above(mover),
            CrossingWay::Down => self.bundles.span_below(mover),
        };
        let Some(crossed) = neighbour else { return };

        let stop = embedding.stops.len();
        let at_port = |port| Tip { vertex: stop, port };
        let crossed_onward = self.cut_span(embedding, crossed, at_port(0));
        let mover_onward = self.cut_span(embedding, mover, at_port(2));
        self.bundles.make_room_for(embedding.spans.len());

        let mut flyover = EmbeddedStop {
            kind: VertexKind::Crossing,
            flyover: Some(edge),
            flipped: false,
            left: Fan::pair(crossed, mover),
            right: Fan::pair(mover_onward, crossed_onward),
        };
        if way == CrossingWay::Down {
            flyover.flip();
        }
        embedding.stops.push(flyover);
        self.bundles.pass(embedding, stop);
    }

    /// Ends a span at a flyover's port, and gives the new span that carries on from the next port.
    fn cut_span(&mut self, embedding: &mut Embedding, span: usize, arrival: Tip) -> usize {
        let EmbeddedSpan { edge, tips } = embedding.spans[span];
        embedding.spans[span].tips.right = arrival;

        let left = Tip {
            port: arrival.port + 1,
            ..arrival
        };
        let onward = embedding.spans.len();
        embedding.spans.push(EmbeddedSpan {
            edge,
            tips: LeftRight { left, ..tips },
        });

        self.current_span[edge] = onward;
        onward
    }
}
