//! How the holds on units and joints carry over to vertices and chains.

use crate::layout::graph::{Chain, FlowGraph, NodeSite, RailwayPart};
use crate::layout::guide::Hold;
use crate::layout::shape::shape_segments;

/// How firmly each vertex stays where it was drawn.
pub fn vertex_holds(part: &RailwayPart, flow: &FlowGraph) -> Vec<Option<Hold>> {
    let nodes = &part.network.nodes;
    let hold_of = |&site: &NodeSite| match site {
        NodeSite::Junction(unit) => part.hold(unit),
        NodeSite::End(joint) | NodeSite::Ring(joint) => part.drawn_joint(joint)?.hold,
    };
    let mut holds: Vec<_> = nodes.iter().map(hold_of).collect();
    holds.resize(flow.vertices.len(), None);

    for (chain, course) in part.network.chains.iter().zip(&flow.chains) {
        let hold = chain_hold(part, chain);
        // A slope or a turn gets its place from the chain's nodes, so pinning it pins them.
        let pins_its_nodes =
            hold == Some(Hold::Pinned) && (course.turns_back() || has_pinned_slope(part, chain));

        for edge in course.edges.clone() {
            let ends = flow.ends_of(edge);
            for vertex in [ends.left, ends.right] {
                let is_turn = vertex >= nodes.len();
                if is_turn || pins_its_nodes {
                    holds[vertex] = holds[vertex].max(hold);
                }
            }
        }
    }
    holds
}

/// The firmest hold on a chain's tracks, or on its junctions if it has no tracks.
pub fn chain_hold(part: &RailwayPart, chain: &Chain) -> Option<Hold> {
    if chain.tracks.is_empty() {
        let ends = chain.ends.iter();
        let junctions = ends.filter_map(|&end| part.network.junction_leg(end));
        junctions.filter_map(|(unit, _)| part.hold(unit)).max()
    } else {
        let tracks = chain.tracks.iter();
        tracks.filter_map(|&(unit, _)| part.hold(unit)).max()
    }
}

fn has_pinned_slope(part: &RailwayPart, chain: &Chain) -> bool {
    let tracks = chain.tracks.iter().map(|&(unit, _)| unit);
    tracks
        .filter(|&unit| part.hold(unit) == Some(Hold::Pinned))
        .filter_map(|unit| part.guide.shapes[unit].as_ref())
        .flat_map(shape_segments)
        .any(|segment| !segment.is_level())
}
