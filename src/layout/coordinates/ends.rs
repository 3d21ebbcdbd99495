//! Lengthens lines so that their ends stand in line: boundaries at the margins, and neighbouring
//! sidings together.
//!
//! Each side of the page is done in turn. A *reach* is an x in ticks that grows outwards, so that
//! the same code serves both.

use crate::layout::arrangement::{Levels, SpacingRule};
use crate::layout::graph::{FlowGraph, PageSide, TICKS, VertexKind};
use std::collections::BTreeSet;

/// The most that is added to a line to reach its neighbour's end.
const TO_NEIGHBOUR: i64 = 4 * TICKS;
/// The most that is added to a branch line, and to a through line, to reach the margin.
const BRANCH_TO_MARGIN: i64 = 5 * TICKS;
const THROUGH_LINE_TO_MARGIN: i64 = 15 * TICKS;

/// An end of the layout that can be moved outwards.
struct LooseEnd {
    vertex: usize,
    /// In half levels.
    height: i32,
    reach: i64,
    /// The reach beyond which it would crowd something.
    limit: i64,
}

/// `places` has the x of each stop, and last that of the origin.
pub fn line_up(flow: &FlowGraph, levels: &Levels, rules: &[SpacingRule], places: &mut [i64]) {
    for side in [PageSide::Right, PageSide::Left] {
        let outwards = i64::from(side.sign());
        let reaches: Vec<_> = places.iter().map(|x| x * outwards).collect();
        let limits = limits(rules, &reaches, side);

        let mut ends: Vec<_> = (0..flow.vertices.len())
            .filter(|&vertex| is_loose_end(flow, vertex, side))
            .map(|vertex| LooseEnd {
                vertex,
                height: levels.of_stop(vertex),
                reach: reaches[vertex],
                limit: limits[vertex],
            })
            .collect();

        let margin = reaches[..reaches.len() - 1].iter().copied().max();
        extend_boundaries(flow, &mut ends, margin.unwrap_or(0));
        extend_to_neighbours(&mut ends);

        for end in ends {
            places[end.vertex] = end.reach * outwards;
        }
    }
}

/// How far each stop can reach towards `side` while the others stay where they are.
fn limits(rules: &[SpacingRule], reaches: &[i64], side: PageSide) -> Vec<i64> {
    let mut limits = vec![i64::MAX; reaches.len()];
    for rule in rules {
        let (inner, outer) = match side {
            PageSide::Right => (rule.from, rule.to),
            PageSide::Left => (rule.to, rule.from),
        };
        limits[inner] = limits[inner].min(reaches[outer] - rule.wanted);
    }
    limits
}

fn is_loose_end(flow: &FlowGraph, index: usize, side: PageSide) -> bool {
    let vertex = &flow.vertices[index];
    let is_end = matches!(vertex.kind, VertexKind::Boundary | VertexKind::Buffer);
    let outer_edges = match side {
        PageSide::Left => vertex.left,
        PageSide::Right => vertex.right,
    };

    // A bare leg of points is no line to lengthen.
    let has_tracks = |edge: usize| flow.edges[edge].needs.tracks_wanted > 0;
    is_end && outer_edges.is_empty() && flow.edges_at(index).all(has_tracks)
}

fn extend_boundaries(flow: &FlowGraph, ends: &mut [LooseEnd], margin: i64) {
    for end in ends {
        let vertex = &flow.vertices[end.vertex];
        let most_added = if vertex.is_on_through_line() {
            THROUGH_LINE_TO_MARGIN
        } else {
            BRANCH_TO_MARGIN
        };

        let can_reach = margin <= end.limit && margin - end.reach <= most_added;
        if vertex.kind == VertexKind::Boundary && can_reach {
            end.reach = margin;
        }
    }
}

/// Takes each end out to the nearest end beyond it on the level above or below.
fn extend_to_neighbours(ends: &mut [LooseEnd]) {
    // The farthest first, so that a whole fan of sidings follows its longest.
    ends.sort_by_key(|end| -end.reach);

    let mut settled = BTreeSet::new();
    for end in ends {
        let farthest = end.limit.clamp(end.reach, end.reach + TO_NEIGHBOUR);
        let nearest_at = |height: i32| {
            let mut within_reach = settled.range((height, end.reach)..=(height, farthest));
            within_reach.next().map(|&(_, reach)| reach)
        };

        let neighbours = [nearest_at(end.height - 2), nearest_at(end.height + 2)];
        if let Some(reach) = neighbours.into_iter().flatten().min() {
            end.reach = reach;
        }
        settled.insert((end.height, end.reach));
    }
}
