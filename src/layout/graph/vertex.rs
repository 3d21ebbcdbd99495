//! A vertex of the flow graph.

use super::network::{NodeLeg, NodeSite};
use super::orientation::Orientation;
use super::part::RailwayPart;
use super::pose::VertexKind;
use super::sides::{Fan, PageSide};
use crate::layout::shape::NORMAL_LEG;
use crate::scheme::{Hand, UnitKind};

/// A node of the network, or a turn.
///
/// To flip a vertex is to turn it upside down, which for points changes their hand. Unflipped
/// points have the reverse leg below the normal leg.
pub struct FlowVertex {
    pub kind: VertexKind,
    /// Its edges on each side, as they lie when it is not flipped.
    pub left: Fan,
    pub right: Fan,
    /// Whether it is flipped, where a stated hand decides that.
    pub stated_flip: Option<bool>,
    /// How much of a running line, from 0 to 1, passes over ports 0 and 1.
    pub running: f32,
    /// The same for ports 2 and 3 of a crossing.
    pub running_across: f32,
    /// The room that signals need beyond an end, in ticks.
    pub overhang: i64,
}

impl FlowVertex {
    /// A vertex with no edges yet.
    pub(super) fn bare(kind: VertexKind) -> Self {
        Self {
            kind,
            left: Fan::default(),
            right: Fan::default(),
            stated_flip: None,
            running: 0.0,
            running_across: 0.0,
            overhang: 0,
        }
    }

    pub(super) fn of_node(part: &RailwayPart, orientation: &Orientation, node: usize) -> Self {
        let network = part.network;
        let running_at = |leg| network.chains[network.chain_at(NodeLeg { node, leg })].running;
        let on_line = |kind| Self {
            running: running_at(0),
            ..Self::bare(kind)
        };

        match network.nodes[node] {
            NodeSite::Ring(_) => Self::bare(VertexKind::Ring),
            NodeSite::End(joint) if part.scheme.joints[joint].buffer => on_line(VertexKind::Buffer),
            NodeSite::End(_) => on_line(VertexKind::Boundary),
            NodeSite::Junction(unit) => match part.scheme.units[unit].kind {
                UnitKind::Points { hand } => Self {
                    stated_flip: hand.map(|hand| is_flipped(orientation, node, hand)),
                    ..on_line(VertexKind::Points)
                },
                _ => Self {
                    running_across: running_at(2),
                    ..on_line(VertexKind::Crossing)
                },
            },
        }
    }

    /// Whether it has two edges on one side, whose order is open.
    pub fn can_flip(&self) -> bool {
        self.stated_flip.is_none() && (self.left.len() == 2 || self.right.len() == 2)
    }

    /// Whether it is on a line that runs from boundary to boundary.
    pub fn is_on_through_line(&self) -> bool {
        self.running > 0.9
    }
}

/// Whether points of this hand have their reverse leg above their normal leg.
fn is_flipped(orientation: &Orientation, node: usize, hand: Hand) -> bool {
    let normal_leg = NodeLeg {
        node,
        leg: NORMAL_LEG,
    };
    // Looking to the right of the page, one's left is up.
    match orientation.side_of(normal_leg) {
        PageSide::Right => hand == Hand::Left,
        PageSide::Left => hand == Hand::Right,
    }
}
