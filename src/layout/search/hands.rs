//! A first guess at unknown hands, and the groups of them that can only flip together.
//!
//! Two lines that do not cross keep their order from top to bottom for as long as both run. That
//! ties the hands of the junctions on them as equal or opposite, and a ring of ties that disagrees
//! is a crossing. The earlier tie wins, so they are made in order of importance.

use crate::layout::arrangement::Choices;
use crate::layout::graph::{FlowGraph, ParityForest, SignedUnknown, VertexKind};
use crate::layout::targets::VertexLook;
use rustc_hash::FxHashMap;

/// More pairs of lines than this are left to the annealer alone.
const MOST_PAIRS: usize = 1 << 20;

/// Sets the open hands in `choices`, and gives the groups of vertices that are worth flipping as
/// one. Where the railway leaves a hand free, it follows any of the `looks` that it has.
pub fn guess(
    flow: &FlowGraph,
    looks: &[Option<VertexLook>],
    choices: &mut Choices,
) -> Vec<Vec<usize>> {
    let open: Vec<_> = (0..flow.vertices.len())
        .filter(|&vertex| flow.vertices[vertex].can_flip())
        .collect();
    if open.is_empty() {
        return Vec::new();
    }
    let mut ties = HandTies::of_stated_hands(flow);

    // Loops come first, since a dead end fits anywhere.
    let mut order = choices.sweep_order();
    ties.tie_lines(&order, &without_dead_ends(flow, |_| false));
    let mut groups = ties.groups_among(&open);

    // Then lines to boundaries are kept on the outside, by running them to the edges of the page.
    let is_boundary = |vertex: usize| flow.vertices[vertex].kind == VertexKind::Boundary;
    order.sort_by_key(|&vertex| match flow.vertices[vertex].left[..] {
        [] if is_boundary(vertex) => -1,
        [_] if is_boundary(vertex) => 1,
        _ => 0,
    });
    ties.tie_lines(&order, &without_dead_ends(flow, is_boundary));
    groups.extend(ties.groups_among(&open));

    for &vertex in &open {
        if let Some(look) = looks[vertex] {
            ties.suggest(vertex, look.flipped);
        }
    }
    for &vertex in &open {
        ties.suggest(vertex, false);
        choices.vertices[vertex].flipped = ties.is_flipped(vertex);
    }
    groups
}

/// For each edge, whether it is left when dead ends are pruned back, other than those to spare.
fn without_dead_ends(flow: &FlowGraph, is_spared: impl Fn(usize) -> bool) -> Vec<bool> {
    let mut kept = vec![true; flow.edges.len()];
    let mut pending: Vec<_> = (0..flow.vertices.len()).collect();

    while let Some(vertex) = pending.pop() {
        let edges: Vec<_> = flow.edges_at(vertex).filter(|&edge| kept[edge]).collect();
        if let [only_edge] = edges[..]
            && !is_spared(vertex)
        {
            kept[only_edge] = false;
            pending.push(flow.beyond(vertex, only_edge));
        }
    }
    kept
}

/// What is known about which vertices are flipped.
struct HandTies<'a> {
    flow: &'a FlowGraph,
    /// Has an unknown for each vertex under its own number, then `never`, then those for pairs of
    /// lines.
    forest: ParityForest,
    /// An unknown that stands for "no".
    never: usize,
    /// For pairs of edges with the lower number first, the unknown "the first lies below".
    pairs: FxHashMap<(usize, usize), usize>,
}

impl<'a> HandTies<'a> {
    fn of_stated_hands(flow: &'a FlowGraph) -> Self {
        let mut forest = ParityForest::new(flow.vertices.len());
        let never = forest.add();
        let mut ties = Self {
            flow,
            forest,
            never,
            pairs: FxHashMap::default(),
        };

        for (index, vertex) in flow.vertices.iter().enumerate() {
            if let Some(flipped) = vertex.stated_flip {
                ties.suggest(index, flipped);
            }
        }
        ties
    }

    /// Settles whether a vertex is flipped, unless that is already settled.
    fn suggest(&mut self, vertex: usize, flipped: bool) {
        self.forest.tie(vertex, self.never, flipped);
    }

    /// Of a vertex that is settled.
    fn is_flipped(&self, vertex: usize) -> bool {
        self.forest.root_of(vertex).is_opposite != self.forest.root_of(self.never).is_opposite
    }

    /// The sets of two or more of `vertices` that are tied together.
    fn groups_among(&self, vertices: &[usize]) -> Vec<Vec<usize>> {
        let root = |vertex: usize| self.forest.root_of(vertex).unknown;
        let mut by_root = vertices.to_vec();
        by_root.sort_by_cached_key(|&vertex| root(vertex));

        by_root
            .chunk_by(|&a, &b| root(a) == root(b))
            .filter(|group| group.len() > 1)
            .map(<[usize]>::to_vec)
            .collect()
    }

    /// Sweeps the vertices in `order`, and makes the ties that stop `kept` edges from crossing.
    fn tie_lines(&mut self, order: &[usize], kept: &[bool]) {
        self.pairs.clear();

        let mut passing: Vec<usize> = Vec::new();
        for &index in order {
            if self.pairs.len() > MOST_PAIRS {
                return;
            }
            let vertex = &self.flow.vertices[index];
            passing.retain(|edge| !vertex.left.contains(edge));

            // A line that passes the vertex has all of the vertex's edges on the same side of it.
            let edges = self.flow.edges_at(index);
            let own: Vec<_> = edges.filter(|&edge| kept[edge]).collect();
            for &other in &passing {
                for pair in own.windows(2) {
                    let first = self.lies_below(pair[0], other);
                    let second = self.lies_below(pair[1], other);
                    let differ = first.is_opposite != second.is_opposite;
                    self.forest.tie(first.unknown, second.unknown, differ);
                }
            }

            // Its upper edge lies below its lower one exactly if it is flipped.
            for fan in [vertex.left, vertex.right] {
                if let [upper, lower] = fan[..]
                    && kept[upper]
                    && kept[lower]
                {
                    let swapped = self.lies_below(upper, lower);
                    self.forest.tie(swapped.unknown, index, swapped.is_opposite);
                }
            }

            passing.extend(vertex.right.iter().filter(|&&edge| kept[edge]));
        }
    }

    /// The unknown for "`edge` lies below `other`".
    fn lies_below(&mut self, edge: usize, other: usize) -> SignedUnknown {
        let pair = self.pairs.entry((edge.min(other), edge.max(other)));
        SignedUnknown {
            unknown: *pair.or_insert_with(|| self.forest.add()),
            is_opposite: edge > other,
        }
    }
}
