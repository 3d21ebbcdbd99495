//! What is known about one connected part of the railway before it is arranged.

use super::network::{Chain, ChainNetwork, NodeSite};
use super::room::ChainRoom;
use crate::geometry::Point;
use crate::geometry::polyline::{SAME, straights};
use crate::layout::guide::{DrawnJoint, Guide, Hold};
use crate::scheme::{JointId, Leg, Scheme, UnitId};

/// A part of the railway, its needs, and what earlier geometry says about it.
pub struct RailwayPart<'a> {
    pub scheme: &'a Scheme,
    pub network: &'a ChainNetwork,
    /// For each chain.
    pub rooms: Vec<ChainRoom>,
    pub guide: &'a Guide,
}

impl<'a> RailwayPart<'a> {
    pub fn new(scheme: &'a Scheme, network: &'a ChainNetwork, guide: &'a Guide) -> Self {
        let room_of = |chain| ChainRoom::of(scheme, network, chain);
        Self {
            scheme,
            network,
            rooms: network.chains.iter().map(room_of).collect(),
            guide,
        }
    }

    /// How firmly a unit keeps its coordinates.
    pub fn hold(&self, unit: UnitId) -> Option<Hold> {
        self.guide.hold(self.scheme, unit)
    }

    pub fn drawn_joint(&self, joint: JointId) -> Option<DrawnJoint> {
        self.guide.joint(self.scheme, joint)
    }

    /// Where the guide has a node.
    pub fn drawn_place(&self, node: usize) -> Option<Point> {
        match self.network.nodes[node] {
            NodeSite::Junction(unit) => Some(self.guide.shapes[unit].as_ref()?.centre),
            NodeSite::End(joint) | NodeSite::Ring(joint) => Some(self.drawn_joint(joint)?.at),
        }
    }

    /// The guide's line for each piece of a chain, running the chain's way. It is `None` for a
    /// piece that is not drawn, and empty for the piece beyond an end of the layout.
    pub fn drawn_lines(&self, chain: &Chain) -> Vec<Option<Vec<Point>>> {
        let pieces = self.network.pieces(chain).into_iter().enumerate();
        pieces
            .map(|(index, piece)| match piece {
                Some((unit, leg)) => self.drawn_line(chain, index, unit, leg),
                None => Some(Vec::new()),
            })
            .collect()
    }

    fn drawn_line(
        &self,
        chain: &Chain,
        piece: usize,
        unit: UnitId,
        leg: Leg,
    ) -> Option<Vec<Point>> {
        // Every leg is stored from its unit's centre outwards.
        let legs = &self.guide.shapes[unit].as_ref()?.legs;
        if piece == 0 {
            return Some(legs[leg].clone());
        }

        let mut line: Vec<_> = legs[leg].iter().rev().copied().collect();
        let is_track = piece <= chain.tracks.len();
        if is_track {
            line.extend(&legs[1 - leg]);
        }
        Some(line)
    }

    /// Whether the guide has a chain running both leftwards and rightwards; `None` if neither.
    pub fn is_drawn_turning_back(&self, chain: &Chain) -> Option<bool> {
        let mut runs_left = false;
        let mut runs_right = false;
        for line in self.drawn_lines(chain).iter().flatten() {
            for segment in straights(line) {
                runs_left |= segment.step().x < -SAME;
                runs_right |= segment.step().x > SAME;
            }
        }

        (runs_left || runs_right).then_some(runs_left && runs_right)
    }
}
