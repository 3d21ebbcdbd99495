//! Which way each junction faces, so that as much of the railway as possible runs from left to right.

use super::network::{Chain, Port, Site};
use super::ovals;
use super::parity::Parity;
use super::part::Part;
use crate::scheme::UnitKind;

/// The choices behind an orientation.
#[derive(Clone)]
pub struct Bias {
    /// For each chain. Where a triangle, balloon or oval forces a line to turn back, the least stiff one does.
    pub stiffness: Vec<f32>,
    /// For each diamond, whether leg 0 neighbours leg 3 rather than leg 2, where the railway leaves that open.
    pub twisted: Vec<bool>,
}

/// The way that everything faces.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Orientation {
    /// For each leg of each node, whether it leaves to the right.
    rightward: Vec<[bool; 4]>,
    /// For each chain, whether it turns back twice to close an oval.
    pub wraps: Vec<bool>,
    /// The diamonds whose twist counted.
    pub loose_diamonds: Vec<usize>,
}

impl Bias {
    /// Long sidings bend before running lines do, and what is drawn turning back does so again.
    pub fn natural(part: &Part) -> Self {
        let network = part.network;
        let stiffness = network.chains.iter().map(|chain| {
            let reverse_legs = chain.ends.iter().filter(|port| port.leg == 2).count() as f32;
            let plain =
                2.0 * chain.running - 0.4 * reverse_legs + 2.0 / (1.0 + chain.tracks.len() as f32);
            plain
                + part
                    .guide
                    .turns_back(network, chain)
                    .map_or(0.0, |turns| if turns { -20.0 } else { 20.0 })
        });
        let twisted = network.nodes.iter().map(|&site| {
            let Site::Unit(unit) = site else { return false };
            part.guide
                .heading(unit, 0)
                .zip(part.guide.heading(unit, 2))
                .is_some_and(|(a, b)| a.x * b.x < 0.0)
        });
        Self {
            stiffness: stiffness.collect(),
            twisted: twisted.collect(),
        }
    }
}

impl Orientation {
    pub fn new(part: &Part, bias: &Bias) -> Self {
        let network = part.network;
        let is_diamond = |node: usize| matches!(network.nodes[node], Site::Unit(unit) if part.scheme.units[unit].kind == UnitKind::Crossing);
        // The two lines of a diamond face independently.
        let line = |port: Port| 2 * port.node + usize::from(port.leg >= 2 && is_diamond(port.node));
        let unturned = |port: Port| match network.nodes[port.node] {
            Site::Unit(unit) if part.scheme.units[unit].joints.len() == 4 => port.leg % 2 == 1,
            _ => port.leg > 0,
        };
        let mut chains: Vec<_> = (0..network.chains.len()).collect();
        chains.sort_by(|&a, &b| bias.stiffness[b].total_cmp(&bias.stiffness[a]));
        let mut turned = Parity::new(2 * network.nodes.len());
        for [a, b] in chains.into_iter().map(|chain| network.chains[chain].ends) {
            turned.tie(line(a), line(b), unturned(a) == unturned(b));
        }
        let diamonds = (0..network.nodes.len()).filter(|&node| is_diamond(node));
        let loose_diamonds = diamonds
            .filter(|&node| turned.tie(2 * node, 2 * node + 1, bias.twisted[node]))
            .collect();
        let side = |port| unturned(port) ^ turned.find(line(port)).1;
        let rightward = (0..network.nodes.len())
            .map(|node| [0, 1, 2, 3].map(|leg| side(Port { node, leg })))
            .collect();
        let mut orientation = Self {
            rightward,
            wraps: Vec::new(),
            loose_diamonds,
        };
        if orientation.reads_backwards(part) {
            orientation
                .rightward
                .iter_mut()
                .flatten()
                .for_each(|side| *side = !*side);
        }
        let straight = |chain: &Chain| match chain
            .ends
            .map(|port| (port.node, orientation.leaves_right(port)))
        {
            [(from, true), (to, false)] | [(to, false), (from, true)] => Some((from, to)),
            _ => None,
        };
        orientation.wraps = ovals::wraps(
            &network.chains.iter().map(straight).collect::<Vec<_>>(),
            &bias.stiffness,
        );
        orientation
    }

    pub fn leaves_right(&self, port: Port) -> bool {
        self.rightward[port.node][port.leg]
    }

    /// Goes by earlier geometry, then by mileage, and otherwise puts the file's first joint on the left.
    fn reads_backwards(&self, part: &Part) -> bool {
        let (mut drawn, mut mileage, mut listed) = (0.0, 0.0, 0.0);
        for chain in &part.network.chains {
            let [leaves, arrives] = chain.ends.map(|port| self.leaves_right(port));
            let pieces = part.network.pieces(chain);
            for (index, (unit, leg)) in pieces
                .iter()
                .enumerate()
                .filter_map(|(index, at)| Some((index, (*at)?)))
            {
                let rightward = match index {
                    0 => leaves,
                    _ if index + 1 == pieces.len() => arrives,
                    _ if leaves == arrives => continue,
                    _ => arrives,
                };
                let sign = if rightward { 1.0 } else { -1.0 };
                let weight = if part.scheme.units[unit].pinned {
                    1000.0
                } else {
                    1.0
                };
                drawn += part
                    .guide
                    .heading(unit, leg)
                    .map_or(0.0, |heading| weight * sign * heading.x);
                if unit == part.network.units[0] && leg < 2 {
                    listed += if leg == 0 { -sign } else { sign };
                }
            }
            let miles: Vec<_> = pieces
                .iter()
                .filter_map(|&at| part.scheme.units[at?.0].mileage)
                .collect();
            if let ([first, .., last], true) = (&miles[..], leaves != arrives) {
                mileage += f64::from(last.total_cmp(first) as i8) * if leaves { 1.0 } else { -1.0 };
            }
        }
        [drawn, mileage, listed]
            .into_iter()
            .find(|&vote| vote != 0.0)
            .is_some_and(|vote| vote < 0.0)
    }
}
