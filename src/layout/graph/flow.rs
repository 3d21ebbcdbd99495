//! An oriented part of the railway: a graph in which every edge runs from left to right.

use super::needs::{EdgeNeeds, ticks_for};
use super::network::NodeLeg;
use super::orientation::Orientation;
use super::part::RailwayPart;
use super::pose::VertexKind;
use super::sides::{LeftRight, PageSide};
use super::vertex::FlowVertex;
use std::ops::Range;

/// The oriented graph. It has no cycle.
pub struct FlowGraph {
    /// The network's nodes under their own numbers, and then the turns.
    pub vertices: Vec<FlowVertex>,
    pub edges: Vec<FlowEdge>,
    /// For each of the network's chains.
    pub chains: Vec<ChainEdges>,
}

/// A chain, or the part of one between turns.
pub struct FlowEdge {
    pub tips: LeftRight<Tip>,
    /// How much of a running line it is on, from 0 to 1.
    pub running: f32,
    pub needs: EdgeNeeds,
}

/// Where an edge meets a vertex.
#[derive(Clone, Copy, Debug)]
pub struct Tip {
    pub vertex: usize,
    /// Numbered as [`VertexKind`] says.
    pub port: usize,
}

/// The edges that a chain is cut into by its turns.
pub struct ChainEdges {
    /// From the chain's start to its end.
    pub edges: Range<usize>,
    /// The way that the chain runs along the first of them.
    pub first_heading: PageSide,
}

impl ChainEdges {
    pub fn turns_back(&self) -> bool {
        self.edges.len() > 1
    }

    /// The way that the chain runs along one of its edges.
    pub fn heading(&self, edge: usize) -> PageSide {
        let turns_passed = edge - self.edges.start;
        if turns_passed.is_multiple_of(2) {
            self.first_heading
        } else {
            self.first_heading.opposite()
        }
    }
}

impl FlowGraph {
    pub fn new(part: &RailwayPart, orientation: &Orientation) -> Self {
        let vertex_of = |node| FlowVertex::of_node(part, orientation, node);
        let mut flow = Self {
            vertices: (0..part.network.nodes.len()).map(vertex_of).collect(),
            edges: Vec::new(),
            chains: Vec::new(),
        };

        for chain in 0..part.network.chains.len() {
            flow.add_chain(part, orientation, chain);
        }
        flow.fill_fans();
        flow
    }

    /// The edges that meet at a vertex.
    pub fn edges_at(&self, vertex: usize) -> impl Iterator<Item = usize> {
        let vertex = &self.vertices[vertex];
        vertex.left.iter().chain(vertex.right.iter()).copied()
    }

    /// The vertices at the two ends of an edge.
    pub fn ends_of(&self, edge: usize) -> LeftRight<usize> {
        self.edges[edge].tips.map(|tip| tip.vertex)
    }

    /// The vertex at the other end of an edge.
    pub fn beyond(&self, vertex: usize, edge: usize) -> usize {
        let LeftRight { left, right } = self.ends_of(edge);
        if vertex == left { right } else { left }
    }

    /// The tips at which a chain starts and ends.
    pub fn tips_of_chain(&self, chain: usize) -> [Tip; 2] {
        let chain = &self.chains[chain];
        let first = chain.edges.start;
        let last = chain.edges.end - 1;
        [
            self.edges[first].tips[chain.heading(first).opposite()],
            self.edges[last].tips[chain.heading(last)],
        ]
    }

    /// Adds the edges of a chain, and a vertex wherever it turns back.
    fn add_chain(&mut self, part: &RailwayPart, orientation: &Orientation, index: usize) {
        let chain = &part.network.chains[index];
        let room = &part.rooms[index];
        for (end, overhang) in chain.ends.iter().zip(room.overhang) {
            self.vertices[end.node].overhang += ticks_for(overhang);
        }

        let [start, end] = chain.ends;
        let turns = orientation.turns(part, index);
        let mut heading = orientation.side_of(start);
        self.chains.push(ChainEdges {
            edges: self.edges.len()..self.edges.len() + turns + 1,
            first_heading: heading,
        });

        let mut from = self.tip_at(orientation, start);
        for step in 0..=turns {
            let to = if step < turns {
                self.add_turn()
            } else {
                self.tip_at(orientation, end)
            };
            self.edges.push(FlowEdge {
                tips: LeftRight::running(heading, from, to),
                running: chain.running,
                needs: EdgeNeeds::new(room, step, turns, heading),
            });

            from = Tip { port: 1, ..to };
            heading = heading.opposite();
        }
    }

    /// Adds a turn, and gives the tip by which its chain arrives. The chain leaves by port 1.
    fn add_turn(&mut self) -> Tip {
        let vertex = self.vertices.len();
        self.vertices.push(FlowVertex::bare(VertexKind::Turn));
        Tip { vertex, port: 0 }
    }

    /// A leg keeps its number as a port, except that each line of a crossing counts from the left.
    fn tip_at(&self, orientation: &Orientation, at: NodeLeg) -> Tip {
        let left_port_of_line = at.leg - at.leg % 2;
        let port = match (self.vertices[at.node].kind, orientation.side_of(at)) {
            (VertexKind::Crossing, PageSide::Left) => left_port_of_line,
            (VertexKind::Crossing, PageSide::Right) => left_port_of_line + 1,
            _ => at.leg,
        };
        Tip {
            vertex: at.node,
            port,
        }
    }

    /// Tells each vertex its edges, from the top.
    fn fill_fans(&mut self) {
        // Points have the normal leg, 1, above the reverse leg, 2. A crossing has 0 above 2 on its
        // left; its lines, 0 to 1 and 2 to 3, change places, so on its right 3 lies above 1.
        const PORTS_FROM_THE_TOP: [usize; 4] = [3, 0, 1, 2];

        for port in PORTS_FROM_THE_TOP {
            for (index, edge) in self.edges.iter().enumerate() {
                let LeftRight { left, right } = edge.tips;
                if left.port == port {
                    self.vertices[left.vertex].right.push(index);
                }
                if right.port == port {
                    self.vertices[right.vertex].left.push(index);
                }
            }
        }
    }
}
