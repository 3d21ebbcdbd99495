//! A first guess at unknown hands, and the groups of them that can only flip together.
//!
//! Two lines that do not cross keep their order from top to bottom for as long as both run. That ties the hands of
//! the junctions on them as equal or opposite, and a ring of ties that disagrees is a crossing.

use super::choices::Choices;
use super::flow::{Flow, Kind};
use super::parity::Parity;
use rustc_hash::FxHashMap;

/// More pairs of lines than this are left to the annealer alone.
const MOST_PAIRS: usize = 1 << 20;

/// Sets the open hands in `choices`, and gives the groups of vertices that are worth flipping as one.
/// `drawn` tells whether a vertex was flipped in earlier geometry.
pub fn guess(
    flow: &Flow,
    choices: &mut Choices,
    drawn: impl Fn(usize) -> Option<bool>,
) -> Vec<Vec<usize>> {
    let open: Vec<_> = (0..flow.vertices.len())
        .filter(|&vertex| flow.vertices[vertex].can_flip())
        .collect();
    if open.is_empty() {
        return Vec::new();
    }
    let truth = flow.vertices.len();
    let mut flips = Parity::new(truth + 1);
    for (index, vertex) in flow.vertices.iter().enumerate() {
        vertex
            .flipped
            .map(|flipped| flips.tie(index, truth, flipped));
    }
    let (mut order, mut groups) = (choices.order(), Vec::new());
    // Loops come first, since a dead end fits anywhere. Then lines to boundaries are kept on the outside.
    for keep_boundaries in [false, true] {
        if keep_boundaries {
            order.sort_by_key(|&vertex| match &flow.vertices[vertex] {
                vertex if vertex.kind == Kind::Boundary => 2 * vertex.left.len(),
                _ => 1,
            });
        }
        tie_orders(
            flow,
            &order,
            &without_dead_ends(flow, keep_boundaries),
            &mut flips,
        );
        let mut members: Vec<_> = open
            .iter()
            .map(|&vertex| (flips.find(vertex).0, vertex))
            .collect();
        members.sort_unstable();
        let classes = members
            .chunk_by(|a, b| a.0 == b.0)
            .filter(|class| class.len() > 1);
        groups.extend(classes.map(|class| class.iter().map(|&(_, vertex)| vertex).collect()));
    }
    for &vertex in &open {
        drawn(vertex).map(|flipped| flips.tie(vertex, truth, flipped));
    }
    for vertex in open {
        flips.tie(vertex, truth, false);
        choices.vertices[vertex].flipped = flips.find(vertex).1 != flips.find(truth).1;
    }
    groups
}

/// For each edge, whether it is left when dead ends are pruned.
fn without_dead_ends(flow: &Flow, keep_boundaries: bool) -> Vec<bool> {
    let mut kept = vec![true; flow.edges.len()];
    let mut pending: Vec<_> = (0..flow.vertices.len()).collect();
    while let Some(vertex) = pending.pop() {
        let edges: Vec<_> = flow.edges_at(vertex).filter(|&edge| kept[edge]).collect();
        if let ([edge], false) = (
            &edges[..],
            keep_boundaries && flow.vertices[vertex].kind == Kind::Boundary,
        ) {
            kept[*edge] = false;
            pending.push(flow.beyond(vertex, *edge));
        }
    }
    kept
}

fn tie_orders(flow: &Flow, order: &[usize], kept: &[bool], flips: &mut Parity) {
    let mut pairs = FxHashMap::default();
    let mut running: Vec<usize> = Vec::new();
    for &index in order {
        if pairs.len() > MOST_PAIRS {
            return;
        }
        // The unknown for "a lies below b", and whether it stands for the opposite.
        let mut below = |flips: &mut Parity, a: usize, b: usize| {
            (
                *pairs
                    .entry((a.min(b), a.max(b)))
                    .or_insert_with(|| flips.add()),
                a > b,
            )
        };
        let vertex = &flow.vertices[index];
        running.retain(|edge| !vertex.left.contains(edge));
        let own: Vec<_> = flow.edges_at(index).filter(|&edge| kept[edge]).collect();
        for (&other, pair) in running
            .iter()
            .flat_map(|other| own.windows(2).map(move |pair| (other, pair)))
        {
            let (a, b) = (below(flips, pair[0], other), below(flips, pair[1], other));
            flips.tie(a.0, b.0, a.1 != b.1);
        }
        for side in [vertex.left, vertex.right] {
            if let [upper, lower] = side[..]
                && kept[upper]
                && kept[lower]
            {
                let (unknown, opposite) = below(flips, upper, lower);
                flips.tie(unknown, index, opposite);
            }
        }
        running.extend(vertex.right.iter().filter(|&&edge| kept[edge]));
    }
}
