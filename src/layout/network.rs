//! One connected piece of railway, reduced to its junctions and ends and the chains of plain track between them.

use crate::scheme::{Id, JointId, Leg, Scheme, UnitId, UnitKind};
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

/// What stands at a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Site {
    /// Points, a crossing or a slip.
    Unit(UnitId),
    End(JointId),
    /// The joint at which a ring of plain track is taken to start.
    Ring(JointId),
}

/// One leg of one node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Port {
    pub node: usize,
    pub leg: Leg,
}

/// The plain track from one port to another.
pub struct Chain {
    pub ends: [Port; 2],
    /// One more than `tracks`.
    pub joints: Vec<JointId>,
    /// Each with the leg that faces the chain's start.
    pub tracks: Vec<(UnitId, Leg)>,
    /// From 0 for a siding to 1 for a line that runs from boundary to boundary over normal legs.
    pub running: f32,
}

/// How a line ends.
enum Ending {
    /// At a boundary, or never.
    Open,
    Buffer,
    /// At the reverse leg of points.
    Reverse,
}

/// A connected piece of railway.
pub struct Network {
    pub units: Vec<UnitId>,
    pub nodes: Vec<Site>,
    pub chains: Vec<Chain>,
    /// The chain at each leg of each node.
    chain_at: Vec<[Option<usize>; 4]>,
}

impl Network {
    /// The separate pieces of a scheme, in the order of their first units.
    pub fn parts(scheme: &Scheme) -> Vec<Self> {
        let mut sets = UnionFind::new(scheme.units.len());
        for joint in scheme.joints.values() {
            sets.union(
                joint.legs[0].0.index(),
                joint.legs[joint.legs.len() - 1].0.index(),
            );
        }
        let (mut parts, mut part_of) = (Vec::<Vec<UnitId>>::new(), FxHashMap::default());
        for unit in scheme.units.ids() {
            let part = *part_of
                .entry(sets.find_mut(unit.index()))
                .or_insert(parts.len());
            parts.resize(parts.len().max(part + 1), Vec::new());
            parts[part].push(unit);
        }
        parts
            .into_iter()
            .map(|units| Self::new(scheme, units))
            .collect()
    }

    fn new(scheme: &Scheme, units: Vec<UnitId>) -> Self {
        let mut nodes = Vec::new();
        for &id in &units {
            let unit = &scheme.units[id];
            nodes.extend((unit.kind != UnitKind::Track).then_some(Site::Unit(id)));
            nodes.extend(
                unit.joints
                    .iter()
                    .filter(|&&joint| scheme.joints[joint].is_end())
                    .map(|&at| Site::End(at)),
            );
        }
        if nodes.is_empty() {
            nodes.push(Site::Ring(scheme.units[units[0]].joints[0]));
        }
        let node_at = nodes
            .iter()
            .enumerate()
            .map(|(node, &site)| (site, node))
            .collect();
        let mut network = Self {
            units,
            chain_at: vec![[None; 4]; nodes.len()],
            nodes,
            chains: Vec::new(),
        };
        for node in 0..network.nodes.len() {
            let legs = if let Site::Unit(unit) = network.nodes[node] {
                scheme.units[unit].joints.len()
            } else {
                1
            };
            for leg in 0..legs {
                if network.chain_at[node][leg].is_none() {
                    network.add_chain(scheme, Port { node, leg }, &node_at);
                }
            }
        }
        network.mark_running_lines(scheme);
        network
    }

    fn add_chain(&mut self, scheme: &Scheme, start: Port, node_at: &FxHashMap<Site, usize>) {
        let (mut joint, mut behind) = match self.nodes[start.node] {
            Site::Unit(unit) => (
                scheme.units[unit].joints[start.leg],
                Some((unit, start.leg)),
            ),
            Site::End(joint) | Site::Ring(joint) => (joint, None),
        };
        let (mut joints, mut tracks) = (vec![joint], Vec::new());
        let end = loop {
            let Some(&(unit, leg)) = scheme.joints[joint]
                .legs
                .iter()
                .find(|&&leg| Some(leg) != behind)
            else {
                break Port {
                    node: node_at[&Site::End(joint)],
                    leg: 0,
                };
            };
            if let Some(&node) = node_at.get(&Site::Unit(unit)) {
                break Port { node, leg };
            }
            (joint, behind) = (scheme.units[unit].joints[1 - leg], Some((unit, 1 - leg)));
            tracks.push((unit, leg));
            joints.push(joint);
            if self.nodes[start.node] == Site::Ring(joint) {
                break Port {
                    node: start.node,
                    leg: 1,
                };
            }
        };
        for port in [start, end] {
            self.chain_at[port.node][port.leg] = Some(self.chains.len());
        }
        self.chains.push(Chain {
            ends: [start, end],
            joints,
            tracks,
            running: 0.0,
        });
    }

    /// Rates each line, followed over normal legs, by how it ends.
    fn mark_running_lines(&mut self, scheme: &Scheme) {
        let mut seen = vec![false; self.chains.len()];
        for first in 0..self.chains.len() {
            if std::mem::replace(&mut seen[first], true) {
                continue;
            }
            let mut line = vec![first];
            let ends = self.chains[first]
                .ends
                .map(|port| self.follow(scheme, port, &mut seen, &mut line));
            let running = match ends {
                [Ending::Open, Ending::Open] => 1.0,
                [Ending::Open, Ending::Buffer] | [Ending::Buffer, Ending::Open] => 0.6,
                [Ending::Open, _] | [_, Ending::Open] | [Ending::Buffer, Ending::Buffer] => 0.3,
                _ => 0.0,
            };
            line.into_iter()
                .for_each(|chain| self.chains[chain].running = running);
        }
    }

    /// Goes straight on from arriving at a port, adding the chains on the way to `line`.
    fn follow(
        &self,
        scheme: &Scheme,
        mut port: Port,
        seen: &mut [bool],
        line: &mut Vec<usize>,
    ) -> Ending {
        loop {
            let onward = Port {
                leg: port.leg ^ 1,
                ..port
            };
            match self.nodes[port.node] {
                Site::End(joint) if scheme.joints[joint].buffer => return Ending::Buffer,
                Site::End(_) => return Ending::Open,
                Site::Unit(unit) if onward.leg == scheme.units[unit].joints.len() => {
                    return Ending::Reverse;
                }
                _ => {}
            }
            let chain = self.chain_at(onward);
            if std::mem::replace(&mut seen[chain], true) {
                return Ending::Open;
            }
            line.push(chain);
            port = self.chains[chain].ends[usize::from(self.chains[chain].ends[0] == onward)];
        }
    }

    pub fn chain_at(&self, port: Port) -> usize {
        self.chain_at[port.node][port.leg].expect("every leg has a chain")
    }

    /// The unit and leg at a port, unless the layout ends there.
    pub fn leg_at(&self, port: Port) -> Option<(UnitId, Leg)> {
        if let Site::Unit(unit) = self.nodes[port.node] {
            Some((unit, port.leg))
        } else {
            None
        }
    }

    /// The unit under each piece of a chain: the first node's leg, the tracks, then the last node's leg.
    pub fn pieces(&self, chain: &Chain) -> Vec<Option<(UnitId, Leg)>> {
        let [first, last] = chain.ends.map(|port| self.leg_at(port));
        [first]
            .into_iter()
            .chain(chain.tracks.iter().copied().map(Some))
            .chain([last])
            .collect()
    }
}
