//! An oriented piece of railway: a graph in which every edge runs from left to right.

use super::network::{Port, Site};
use super::orient::Orientation;
use super::part::Part;
use super::room::{Piece, Room};
use crate::scheme::{Hand, Leg, UnitKind};
use std::f64::consts::FRAC_1_SQRT_2;
use std::ops::{Deref, Range};

/// Horizontal distances are whole numbers of ticks, this many to the gap between lines.
pub const TICKS: i64 = 1000;

/// How much is cut off each corner where a line turns back.
pub const CHAMFER: f64 = 0.3;

/// The length of diagonal that a signal takes up.
const SLOPING_SIGNAL: f64 = 0.5;

/// A wanted length in ticks, rounded up to a tidy figure.
pub fn ticks(length: f64) -> i64 {
    (length * 20.0 - 1e-6).ceil() as i64 * (TICKS / 20)
}

/// What a vertex is, and so how its ports are numbered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Boundary,
    Buffer,
    Ring,
    /// Toe, normal, reverse.
    Points,
    /// The left and right ends of one line, then of the other.
    Crossing,
    /// Where a line turns back; both ports are on one side.
    Turn,
}

/// The edges on one side of a vertex, from the top.
#[derive(Clone, Copy, Debug, Default)]
pub struct Side {
    edges: [usize; 2],
    len: usize,
}

impl Side {
    pub fn pair(upper: usize, lower: usize) -> Self {
        Self {
            edges: [upper, lower],
            len: 2,
        }
    }

    pub fn flipped(self, flipped: bool) -> Self {
        if flipped && self.len == 2 {
            Self::pair(self.edges[1], self.edges[0])
        } else {
            self
        }
    }

    pub fn map(mut self, change: impl Fn(usize) -> usize) -> Self {
        self.edges[..self.len]
            .iter_mut()
            .for_each(|edge| *edge = change(*edge));
        self
    }
}

impl Deref for Side {
    type Target = [usize];
    fn deref(&self) -> &[usize] {
        &self.edges[..self.len]
    }
}

/// A node of the network, or a turn.
pub struct Vertex {
    pub kind: Kind,
    /// Both sides are given as they lie when the vertex is not flipped.
    pub left: Side,
    pub right: Side,
    /// Whether it is flipped, where a stated hand decides that.
    pub flipped: Option<bool>,
    /// The [`super::network::Chain::running`] of the line over ports 0 and 1, and of that over 2 and 3.
    pub running: [f32; 2],
    /// The room that signals need beyond an end.
    pub overhang: i64,
}

/// A vertex and one of its ports.
pub type Tip = (usize, usize);

/// A chain, or the part of one between turns.
pub struct Edge {
    /// Left, then right.
    pub tips: [Tip; 2],
    pub running: f32,
    pub needs: Needs,
}

/// What an edge asks of the drawing, in ticks.
#[derive(Clone, Copy)]
pub struct Needs {
    /// Level line for its tracks.
    pub tracks: i64,
    pub tracks_least: i64,
    /// More level line at each tip: if the leg there is level, and if it slopes.
    pub legs: [[i64; 2]; 2],
    /// The half levels that it must climb if it is one diagonal.
    pub rise: i32,
    pub signals: usize,
    /// Its widest circuit label.
    pub label: i64,
}

/// The oriented graph. The first vertices are the network's nodes.
pub struct Flow {
    pub vertices: Vec<Vertex>,
    pub edges: Vec<Edge>,
    /// The edges of each chain in order, and whether the first runs the chain's way; they alternate.
    pub chains: Vec<(Range<usize>, bool)>,
}

impl Flow {
    pub fn new(part: &Part, orientation: &Orientation) -> Self {
        let vertices = (0..part.network.nodes.len())
            .map(|node| vertex(part, orientation, node))
            .collect();
        let mut flow = Self {
            vertices,
            edges: Vec::new(),
            chains: Vec::new(),
        };
        (0..part.network.chains.len()).for_each(|chain| flow.add_chain(part, orientation, chain));
        let mut tips: Vec<_> = (flow.edges.iter().enumerate())
            .flat_map(|(index, edge)| [0, 1].map(|end| (edge.tips[end], end, index)))
            .collect();
        // The lines of a crossing change places, so port 3 lies above port 1.
        tips.sort_by_key(|&((_, port), ..)| (port + 1) % 4);
        for ((vertex, _), end, edge) in tips {
            let vertex = &mut flow.vertices[vertex];
            let side = if end == 0 {
                &mut vertex.right
            } else {
                &mut vertex.left
            };
            side.edges[side.len] = edge;
            side.len += 1;
        }
        flow
    }

    fn add_chain(&mut self, part: &Part, orientation: &Orientation, index: usize) {
        let (chain, room) = (&part.network.chains[index], &part.rooms[index]);
        let [leaves, arrives] = chain.ends.map(|port| orientation.leaves_right(port));
        let turns = if orientation.wraps[index] {
            2
        } else {
            usize::from(leaves == arrives)
        };
        let [mut from, last] = chain
            .ends
            .map(|port| (port.node, self.port_of(orientation, port)));
        for (port, overhang) in chain.ends.iter().zip(room.overhang) {
            self.vertices[port.node].overhang += ticks(overhang);
        }
        self.chains
            .push((self.edges.len()..self.edges.len() + turns + 1, leaves));
        for step in 0..=turns {
            let to = if step == turns {
                last
            } else {
                (self.vertices.len(), 0)
            };
            if step < turns {
                self.vertices.push(Vertex::new(Kind::Turn));
            }
            let mut edge = Edge {
                tips: [from, to],
                running: chain.running,
                needs: Needs::new(room, step, turns),
            };
            if leaves != (step % 2 == 0) {
                edge.tips.reverse();
                edge.needs.legs.reverse();
            }
            self.edges.push(edge);
            from = (to.0, 1);
        }
    }

    fn port_of(&self, orientation: &Orientation, port: Port) -> Leg {
        match self.vertices[port.node].kind {
            Kind::Crossing => (port.leg & 2) + usize::from(orientation.leaves_right(port)),
            _ => port.leg,
        }
    }

    /// The edges that meet at a vertex.
    pub fn edges_at(&self, vertex: usize) -> impl Iterator<Item = usize> {
        self.vertices[vertex]
            .left
            .iter()
            .chain(self.vertices[vertex].right.iter())
            .copied()
    }

    /// The vertex at the other end of an edge.
    pub fn beyond(&self, vertex: usize, edge: usize) -> usize {
        let [(from, _), (to, _)] = self.edges[edge].tips;
        from + to - vertex
    }
}

impl Vertex {
    fn new(kind: Kind) -> Self {
        Self {
            kind,
            left: Side::default(),
            right: Side::default(),
            flipped: None,
            running: [0.0; 2],
            overhang: 0,
        }
    }

    /// Whether it has two edges on one side, whose order is open.
    pub fn can_flip(&self) -> bool {
        self.flipped.is_none() && self.left.len.max(self.right.len) == 2
    }
}

fn vertex(part: &Part, orientation: &Orientation, node: usize) -> Vertex {
    let running = |leg| part.network.chains[part.network.chain_at(Port { node, leg })].running;
    match part.network.nodes[node] {
        Site::End(joint) => {
            let kind = if part.scheme.joints[joint].buffer {
                Kind::Buffer
            } else {
                Kind::Boundary
            };
            Vertex {
                running: [running(0), 0.0],
                ..Vertex::new(kind)
            }
        }
        Site::Ring(_) => Vertex::new(Kind::Ring),
        Site::Unit(unit) => match part.scheme.units[unit].kind {
            UnitKind::Points { hand } => {
                let divides = orientation.leaves_right(Port { node, leg: 1 });
                let flipped = hand.map(|hand| (hand == Hand::Left) == divides);
                Vertex {
                    flipped,
                    running: [running(0), 0.0],
                    ..Vertex::new(Kind::Points)
                }
            }
            _ => Vertex {
                running: [running(0), running(2)],
                ..Vertex::new(Kind::Crossing)
            },
        },
    }
}

impl Needs {
    /// The share of a chain's needs that falls to the edge after `step` of its `turns`.
    fn new(room: &Room, step: usize, turns: usize) -> Self {
        let last = room.pieces.len() - 1;
        let tracks = &room.pieces[1..last];
        let share = |length: fn(&Piece) -> f64| {
            tracks.iter().map(length).sum::<f64>() / (turns + 1).min(2) as f64
        };
        // An oval's tracks lie mostly on the side opposite its junctions.
        let part = if turns == 2 && step != 1 { 0.5 } else { 1.0 };
        let leg = |piece: usize, joint: usize| {
            let wanted = room.pieces[piece].wanted;
            [
                wanted,
                if room.signals[joint] > 0 {
                    (wanted - 0.5).max(0.3)
                } else {
                    0.0
                },
            ]
            .map(ticks)
        };
        let (own, corner) = ([step == 0, step == turns], [ticks(CHAMFER); 2]);
        let least = share(|piece| piece.least) * part;
        let tight_legs = [0, last].map(|piece| room.pieces[piece].least);
        let signals = room.signals.iter().sum();
        let sloping = least
            + SLOPING_SIGNAL * signals as f64 / (turns + 1) as f64
            + (0..2)
                .map(|end| if own[end] { tight_legs[end] } else { 0.25 })
                .sum::<f64>();
        Self {
            tracks: ticks(share(|piece| piece.wanted) * part),
            tracks_least: ticks(least),
            legs: [
                if own[0] { leg(0, 0) } else { corner },
                if own[1] { leg(last, last - 1) } else { corner },
            ],
            rise: (sloping / FRAC_1_SQRT_2).ceil() as i32,
            signals,
            label: ticks(tracks.iter().map(|piece| piece.label).fold(0.0, f64::max)),
        }
    }
}
