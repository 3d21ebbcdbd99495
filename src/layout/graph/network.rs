//! One connected part of the railway, reduced to its junctions and ends and the chains of plain
//! track between them.

use crate::scheme::{Id, JointId, Leg, Scheme, UnitId, UnitKind};
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

/// A connected part of the railway.
pub struct ChainNetwork {
    pub units: Vec<UnitId>,
    pub nodes: Vec<NodeSite>,
    pub chains: Vec<Chain>,
    /// The chain at each leg of each node.
    chain_at: Vec<[Option<usize>; 4]>,
}

/// What stands at a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum NodeSite {
    /// Points, a crossing or a slip.
    Junction(UnitId),
    /// A boundary or a buffer stop. It has one leg.
    End(JointId),
    /// The joint at which a ring of plain track is taken to start. The ring leaves by leg 0 and
    /// comes back by leg 1.
    Ring(JointId),
}

/// One leg of one node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NodeLeg {
    pub node: usize,
    pub leg: Leg,
}

/// The plain track from one node's leg to another's.
pub struct Chain {
    /// Where it starts, and where it ends.
    pub ends: [NodeLeg; 2],
    /// One more than `tracks`.
    pub joints: Vec<JointId>,
    /// Each with the leg that faces the chain's start.
    pub tracks: Vec<(UnitId, Leg)>,
    /// How much of a running line it is on: from 0 for a siding, to 1 for a line that runs from
    /// boundary to boundary over normal legs.
    pub running: f32,
}

/// How a line ends, when it is followed straight on through every junction.
enum LineEnding {
    /// At a boundary, or never.
    Open,
    BufferStop,
    /// It joins another line at the reverse leg of points.
    ReverseLeg,
}

impl ChainNetwork {
    /// The separate parts of a scheme, in the order of their first units.
    pub fn parts(scheme: &Scheme) -> Vec<Self> {
        let groups = connected_units(scheme).into_iter();
        groups.map(|units| Self::new(scheme, units)).collect()
    }

    fn new(scheme: &Scheme, units: Vec<UnitId>) -> Self {
        let nodes = node_sites(scheme, &units);
        let node_at: FxHashMap<_, _> = nodes.iter().copied().zip(0..).collect();
        let mut network = Self {
            units,
            chain_at: vec![[None; 4]; nodes.len()],
            nodes,
            chains: Vec::new(),
        };

        for node in 0..network.nodes.len() {
            let legs = match network.nodes[node] {
                NodeSite::Junction(unit) => scheme.units[unit].joints.len(),
                NodeSite::End(_) | NodeSite::Ring(_) => 1,
            };
            for leg in 0..legs {
                if network.chain_at[node][leg].is_none() {
                    let chain = network.trace_chain(scheme, NodeLeg { node, leg }, &node_at);
                    network.add_chain(chain);
                }
            }
        }

        network.rate_running_lines(scheme);
        network
    }

    pub fn chain_at(&self, at: NodeLeg) -> usize {
        self.chain_at[at.node][at.leg].expect("every leg has a chain")
    }

    /// The unit and leg at the end of a chain, unless no junction stands there.
    pub fn junction_leg(&self, at: NodeLeg) -> Option<(UnitId, Leg)> {
        match self.nodes[at.node] {
            NodeSite::Junction(unit) => Some((unit, at.leg)),
            NodeSite::End(_) | NodeSite::Ring(_) => None,
        }
    }

    /// The unit under each of the pieces that a chain's joints cut it into: the first node's leg,
    /// the tracks, then the last node's leg. The piece beyond an end of the layout has none.
    pub fn pieces(&self, chain: &Chain) -> Vec<Option<(UnitId, Leg)>> {
        let [start, end] = chain.ends;
        std::iter::once(self.junction_leg(start))
            .chain(chain.tracks.iter().copied().map(Some))
            .chain([self.junction_leg(end)])
            .collect()
    }

    /// Walks over plain track from `start` to the next node.
    fn trace_chain(
        &self,
        scheme: &Scheme,
        start: NodeLeg,
        node_at: &FxHashMap<NodeSite, usize>,
    ) -> Chain {
        let start_site = self.nodes[start.node];
        let mut behind = self.junction_leg(start);
        let mut joint = match start_site {
            NodeSite::Junction(unit) => scheme.units[unit].joints[start.leg],
            NodeSite::End(joint) | NodeSite::Ring(joint) => joint,
        };

        let mut joints = vec![joint];
        let mut tracks = Vec::new();
        let (node, leg) = loop {
            let mut legs = scheme.joints[joint].legs.iter().copied();
            let Some((unit, near_leg)) = legs.find(|&leg| Some(leg) != behind) else {
                break (node_at[&NodeSite::End(joint)], 0);
            };
            if let Some(&node) = node_at.get(&NodeSite::Junction(unit)) {
                break (node, near_leg);
            }

            let far_leg = 1 - near_leg;
            joint = scheme.units[unit].joints[far_leg];
            behind = Some((unit, far_leg));
            tracks.push((unit, near_leg));
            joints.push(joint);

            if start_site == NodeSite::Ring(joint) {
                break (start.node, 1);
            }
        };

        Chain {
            ends: [start, NodeLeg { node, leg }],
            joints,
            tracks,
            running: 0.0,
        }
    }

    fn add_chain(&mut self, chain: Chain) {
        for end in chain.ends {
            self.chain_at[end.node][end.leg] = Some(self.chains.len());
        }
        self.chains.push(chain);
    }

    /// Rates each line, followed over normal legs, by how it ends.
    fn rate_running_lines(&mut self, scheme: &Scheme) {
        let mut seen = vec![false; self.chains.len()];
        for first in 0..self.chains.len() {
            if seen[first] {
                continue;
            }
            seen[first] = true;

            let mut line = vec![first];
            let [start, end] = self.chains[first].ends;
            let behind = self.follow_line(scheme, start, &mut seen, &mut line);
            let ahead = self.follow_line(scheme, end, &mut seen, &mut line);

            let running = running_weight(behind, ahead);
            for chain in line {
                self.chains[chain].running = running;
            }
        }
    }

    /// Goes straight on from arriving at a leg, adding the chains on the way to `line`.
    fn follow_line(
        &self,
        scheme: &Scheme,
        mut arrival: NodeLeg,
        seen: &mut [bool],
        line: &mut Vec<usize>,
    ) -> LineEnding {
        loop {
            // Legs 0 and 1 make a straight line, as do 2 and 3. Points have no leg 3.
            let onward = NodeLeg {
                leg: arrival.leg ^ 1,
                ..arrival
            };
            match self.nodes[arrival.node] {
                NodeSite::End(joint) if scheme.joints[joint].buffer => {
                    return LineEnding::BufferStop;
                }
                NodeSite::End(_) => return LineEnding::Open,
                NodeSite::Junction(unit) if onward.leg == scheme.units[unit].joints.len() => {
                    return LineEnding::ReverseLeg;
                }
                NodeSite::Junction(_) | NodeSite::Ring(_) => {}
            }

            let chain = self.chain_at(onward);
            if seen[chain] {
                return LineEnding::Open;
            }
            seen[chain] = true;
            line.push(chain);

            let [start, end] = self.chains[chain].ends;
            arrival = if start == onward { end } else { start };
        }
    }
}

/// The units of a scheme, grouped by what is joined to what.
fn connected_units(scheme: &Scheme) -> Vec<Vec<UnitId>> {
    let mut sets = UnionFind::new(scheme.units.len());
    for joint in scheme.joints.values() {
        if let [(first, _), (second, _)] = joint.legs[..] {
            sets.union(first.index(), second.index());
        }
    }

    let mut groups: Vec<Vec<UnitId>> = Vec::new();
    let mut group_of_set = FxHashMap::default();
    for unit in scheme.units.ids() {
        let set = sets.find_mut(unit.index());
        let group = *group_of_set.entry(set).or_insert(groups.len());
        if group == groups.len() {
            groups.push(Vec::new());
        }
        groups[group].push(unit);
    }
    groups
}

fn node_sites(scheme: &Scheme, units: &[UnitId]) -> Vec<NodeSite> {
    let mut sites = Vec::new();
    for &id in units {
        let unit = &scheme.units[id];
        if unit.kind != UnitKind::Track {
            sites.push(NodeSite::Junction(id));
        }
        for &joint in &unit.joints {
            if scheme.joints[joint].is_end() {
                sites.push(NodeSite::End(joint));
            }
        }
    }

    if sites.is_empty() {
        sites.push(NodeSite::Ring(scheme.units[units[0]].joints[0]));
    }
    sites
}

/// The [`Chain::running`] of a line with these ends.
fn running_weight(one_end: LineEnding, other_end: LineEnding) -> f32 {
    use LineEnding::{BufferStop, Open, ReverseLeg};

    match (one_end, other_end) {
        // A through line.
        (Open, Open) => 1.0,
        // A line into a terminus.
        (Open, BufferStop) | (BufferStop, Open) => 0.6,
        // A branch, or a line that stays within the station.
        (Open, ReverseLeg) | (ReverseLeg, Open) | (BufferStop, BufferStop) => 0.3,
        // A siding, loop or crossover.
        (ReverseLeg, ReverseLeg | BufferStop) | (BufferStop, ReverseLeg) => 0.0,
    }
}
