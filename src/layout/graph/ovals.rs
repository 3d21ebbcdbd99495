//! Where closed ovals are opened, so that no line runs rightwards for ever.
//!
//! An oval is a cycle of chains that all run the same way. One of them must wrap round behind the
//! rest, turning back twice. Finding the fewest such chains is the feedback arc set problem, so
//! this is greedy: it cuts one chain of each strongly connected component until none is left.

use super::sides::LeftRight;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;

/// How much it speaks for cutting a chain that every lap uses it, against its stiffness.
const BOTTLENECK: f32 = 6.0;
/// The steps that are run round a component, for each of its nodes.
const STEPS_PER_NODE: usize = 12;

/// The nodes of a network, joined from left to right by the numbers of their chains.
type RightwardGraph = DiGraph<(), usize>;

/// A chain that leads on from a node and lies on some oval.
#[derive(Clone)]
struct OvalLink {
    chain: usize,
    to: usize,
    /// How often the laps have used it.
    traffic: usize,
}

/// For each chain, whether it wraps round. `straight` has the nodes of each chain that has no turn.
pub fn chains_to_wrap(straight: &[Option<LeftRight<usize>>], stiffness: &[f32]) -> Vec<bool> {
    let mut wraps = vec![false; straight.len()];
    loop {
        let graph = rightward_graph(straight, &wraps);
        let components = kosaraju_scc(&graph);
        let mut links = links_within(&components, &graph);

        let mut found_an_oval = false;
        for nodes in &components {
            if let Some(chain) = best_cut(nodes, &mut links, stiffness) {
                wraps[chain] = true;
                found_an_oval = true;
            }
        }
        if !found_an_oval {
            return wraps;
        }
    }
}

fn rightward_graph(straight: &[Option<LeftRight<usize>>], wraps: &[bool]) -> RightwardGraph {
    let unwrapped = (0..straight.len()).filter(|&chain| !wraps[chain]);
    RightwardGraph::from_edges(unwrapped.filter_map(|chain| {
        let nodes = straight[chain]?.map(NodeIndex::new);
        Some((nodes.left, nodes.right, chain))
    }))
}

/// For each node, the chains that lead on to a node of the same component.
fn links_within(components: &[Vec<NodeIndex>], graph: &RightwardGraph) -> Vec<Vec<OvalLink>> {
    let mut component_of = vec![0; graph.node_count()];
    for (component, nodes) in components.iter().enumerate() {
        for node in nodes {
            component_of[node.index()] = component;
        }
    }

    let mut links = vec![Vec::new(); graph.node_count()];
    for edge in graph.edge_references() {
        let from = edge.source().index();
        let to = edge.target().index();
        if component_of[from] == component_of[to] {
            links[from].push(OvalLink {
                chain: *edge.weight(),
                to,
                traffic: 0,
            });
        }
    }
    links
}

/// Runs laps that take each link in turn, to find the chain whose cutting opens most ovals at once.
/// A component that is a lone node has none.
fn best_cut(nodes: &[NodeIndex], links: &mut [Vec<OvalLink>], stiffness: &[f32]) -> Option<usize> {
    let mut at = nodes[0].index();
    let mut busiest = 1;
    for _ in 0..STEPS_PER_NODE * nodes.len() {
        let quietest = links[at].iter_mut().min_by_key(|link| link.traffic)?;
        quietest.traffic += 1;
        busiest = busiest.max(quietest.traffic);
        at = quietest.to;
    }

    let cost =
        |link: &OvalLink| stiffness[link.chain] - BOTTLENECK * link.traffic as f32 / busiest as f32;
    let candidates = nodes.iter().flat_map(|node| &links[node.index()]);
    let cheapest = candidates.min_by(|a, b| cost(a).total_cmp(&cost(b)))?;
    Some(cheapest.chain)
}
