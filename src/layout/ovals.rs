//! Where closed ovals are opened, so that no line runs rightwards for ever.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;

/// How much it speaks for cutting a chain that every lap uses it, against its stiffness.
const BOTTLENECK: f32 = 6.0;
const LAPS: usize = 12;

/// For each chain, whether it is wrapped round. `rightward` gives the left and right node of chains with no turn.
pub fn wraps(rightward: &[Option<(usize, usize)>], stiffness: &[f32]) -> Vec<bool> {
    let mut wraps = vec![false; rightward.len()];
    loop {
        let open = rightward
            .iter()
            .enumerate()
            .filter(|&(chain, _)| !wraps[chain]);
        let edges = open.filter_map(|(chain, ends)| {
            ends.map(|(from, to)| (NodeIndex::new(from), NodeIndex::new(to), chain))
        });
        let graph = DiGraph::<(), usize>::from_edges(edges);
        let groups = kosaraju_scc(&graph);
        let mut group_of = vec![0; graph.node_count()];
        for (group, nodes) in groups.iter().enumerate() {
            nodes.iter().for_each(|node| group_of[node.index()] = group);
        }
        let mut onward = vec![Vec::new(); graph.node_count()];
        for edge in graph
            .edge_references()
            .filter(|edge| group_of[edge.source().index()] == group_of[edge.target().index()])
        {
            onward[edge.source().index()].push(Way {
                chain: *edge.weight(),
                to: edge.target().index(),
                traffic: 0,
            });
        }
        let cuts: Vec<_> = groups
            .iter()
            .filter_map(|nodes| best_cut(nodes, &mut onward, stiffness))
            .collect();
        if cuts.is_empty() {
            return wraps;
        }
        cuts.into_iter().for_each(|chain| wraps[chain] = true);
    }
}

#[derive(Clone)]
struct Way {
    chain: usize,
    to: usize,
    traffic: usize,
}

/// Runs laps that take each way in turn, to find the chains whose cutting opens most cycles at once.
fn best_cut(nodes: &[NodeIndex], onward: &mut [Vec<Way>], stiffness: &[f32]) -> Option<usize> {
    let (mut at, mut busiest) = (nodes[0].index(), 1);
    for _ in 0..LAPS * nodes.len() {
        let way = onward[at].iter_mut().min_by_key(|way| way.traffic)?;
        way.traffic += 1;
        (at, busiest) = (way.to, busiest.max(way.traffic));
    }
    let cost = |way: &Way| stiffness[way.chain] - BOTTLENECK * way.traffic as f32 / busiest as f32;
    let ways = nodes.iter().flat_map(|node| &onward[node.index()]);
    ways.min_by(|a, b| cost(a).total_cmp(&cost(b)))
        .map(|way| way.chain)
}
