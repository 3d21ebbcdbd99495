//! Which way each junction faces, so that as much of the railway as possible runs from left to
//! right.
//!
//! A chain runs straight through if it leaves one node to the right and the other to the left. That
//! ties the ways that the two nodes face. The ties are made along a spanning tree of the stiffest
//! chains, as in Kruskal's method, and a chain that then disagrees has to turn back.

use super::network::{Chain, NodeLeg, NodeSite};
use super::ovals;
use super::parity::ParityForest;
use super::part::RailwayPart;
use super::sides::{LeftRight, PageSide};
use crate::layout::shape::REVERSE_LEG;
use crate::scheme::{Leg, UnitId, UnitKind};

// What makes a chain stiff, or soft.
const RUNNING_LINE_STIFFNESS: f32 = 2.0;
const SHORT_CHAIN_STIFFNESS: f32 = 2.0;
const REVERSE_LEG_SOFTNESS: f32 = 0.4;
/// Outweighs the others, so that the chains that turn back are those that were drawn so.
const DRAWN_STIFFNESS: f32 = 20.0;

/// A pinned leg has this many votes on which way round the part lies, and any other leg one.
const PINNED_VOTES: f64 = 1000.0;

/// The choices behind an orientation.
#[derive(Clone)]
pub struct OrientationBias {
    /// For each chain. Where a triangle, balloon or oval forces a line to turn back, the least
    /// stiff one does.
    pub stiffness: Vec<f32>,
    /// For each diamond, whether leg 0 neighbours leg 3 rather than leg 2, where the railway leaves
    /// that open.
    pub twisted: Vec<bool>,
}

impl OrientationBias {
    /// Long sidings bend before running lines do, and what is drawn turning back does so again.
    pub fn natural(part: &RailwayPart) -> Self {
        let chains = part.network.chains.iter();
        let nodes = part.network.nodes.iter();
        Self {
            stiffness: chains.map(|chain| natural_stiffness(part, chain)).collect(),
            twisted: nodes.map(|&site| is_drawn_twisted(part, site)).collect(),
        }
    }
}

fn natural_stiffness(part: &RailwayPart, chain: &Chain) -> f32 {
    let reverse_legs = chain.ends.iter().filter(|end| end.leg == REVERSE_LEG);
    let own = RUNNING_LINE_STIFFNESS * chain.running
        - REVERSE_LEG_SOFTNESS * reverse_legs.count() as f32
        + SHORT_CHAIN_STIFFNESS / (1.0 + chain.tracks.len() as f32);

    match part.is_drawn_turning_back(chain) {
        Some(true) => own - DRAWN_STIFFNESS,
        Some(false) => own + DRAWN_STIFFNESS,
        None => own,
    }
}

/// Whether the guide has legs 0 and 2 of a junction on opposite sides.
fn is_drawn_twisted(part: &RailwayPart, site: NodeSite) -> bool {
    if let NodeSite::Junction(unit) = site
        && let Some(first) = part.guide.leg_direction(unit, 0)
        && let Some(second) = part.guide.leg_direction(unit, 2)
    {
        first.x * second.x < 0.0
    } else {
        false
    }
}

/// The way that everything faces.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Orientation {
    /// The side on which each leg leaves each node.
    sides: Vec<[PageSide; 4]>,
    /// For each chain, whether it turns back twice to close an oval.
    closes_oval: Vec<bool>,
    /// The diamonds whose twist the railway left open, so that the bias decided it.
    pub loose_diamonds: Vec<usize>,
}

impl Orientation {
    pub fn new(part: &RailwayPart, bias: &OrientationBias) -> Self {
        let mut facings = Facings::new(part);
        facings.tie_along_chains(&bias.stiffness);
        let loose_diamonds = facings.tie_diamonds(&bias.twisted);

        let mut orientation = Self {
            sides: facings.sides(),
            closes_oval: Vec::new(),
            loose_diamonds,
        };
        if orientation.reads_backwards(part) {
            for side in orientation.sides.iter_mut().flatten() {
                *side = side.opposite();
            }
        }

        let chains = part.network.chains.iter();
        let straight: Vec<_> = chains
            .map(|chain| orientation.nodes_if_straight(chain))
            .collect();
        orientation.closes_oval = ovals::chains_to_wrap(&straight, &bias.stiffness);
        orientation
    }

    /// The side on which a leg leaves its node.
    pub fn side_of(&self, at: NodeLeg) -> PageSide {
        self.sides[at.node][at.leg]
    }

    /// How often a chain turns back.
    pub fn turns(&self, part: &RailwayPart, chain: usize) -> usize {
        match self.heading(&part.network.chains[chain]) {
            _ if self.closes_oval[chain] => 2,
            None => 1,
            Some(_) => 0,
        }
    }

    /// The way that a chain runs from its start, unless its ends make it turn back.
    fn heading(&self, chain: &Chain) -> Option<PageSide> {
        let [start, end] = chain.ends;
        let heading = self.side_of(start);
        (heading != self.side_of(end)).then_some(heading)
    }

    fn nodes_if_straight(&self, chain: &Chain) -> Option<LeftRight<usize>> {
        let [start, end] = chain.ends;
        let heading = self.heading(chain)?;
        Some(LeftRight::running(heading, start.node, end.node))
    }

    /// Whether the whole part should face the other way. That goes by earlier geometry, then by
    /// mileage, and otherwise puts the file's first joint on the left.
    fn reads_backwards(&self, part: &RailwayPart) -> bool {
        let mut votes = DirectionVotes::default();
        for chain in &part.network.chains {
            let [start, end] = chain.ends;
            let heading = self.heading(chain);

            votes.count_leg(part, part.network.junction_leg(start), self.side_of(start));
            if let Some(heading) = heading {
                for &track in &chain.tracks {
                    votes.count_leg(part, Some(track), heading.opposite());
                }
                votes.count_mileage(part, chain, heading);
            }
            votes.count_leg(part, part.network.junction_leg(end), self.side_of(end));
        }

        let by_rank = [votes.drawn, votes.mileage, votes.listed];
        let deciding = by_rank.into_iter().find(|&vote| vote != 0.0);
        deciding.is_some_and(|vote| vote < 0.0)
    }
}

/// For each node, the unknown of whether it is turned round. A diamond has one for each of its
/// lines, since no train runs from one to the other.
struct Facings<'a> {
    part: &'a RailwayPart<'a>,
    turned: ParityForest,
}

impl<'a> Facings<'a> {
    fn new(part: &'a RailwayPart<'a>) -> Self {
        let turned = ParityForest::new(2 * part.network.nodes.len());
        Self { part, turned }
    }

    /// Makes each chain run straight through, unless stiffer ones have already ruled that out.
    fn tie_along_chains(&mut self, stiffness: &[f32]) {
        let chains = &self.part.network.chains;
        let mut stiffest_first: Vec<_> = (0..chains.len()).collect();
        stiffest_first.sort_by(|&a, &b| stiffness[b].total_cmp(&stiffness[a]));

        for chain in stiffest_first {
            let [start, end] = chains[chain].ends;
            let one_must_turn = self.unturned_side(start) == self.unturned_side(end);
            self.turned
                .tie(self.unknown(start), self.unknown(end), one_must_turn);
        }
    }

    /// Ties together the lines of each diamond that are still free, and lists those diamonds.
    fn tie_diamonds(&mut self, twisted: &[bool]) -> Vec<usize> {
        let mut loose = Vec::new();
        for (node, &is_twisted) in twisted.iter().enumerate() {
            if !self.is_diamond(node) {
                continue;
            }

            let first_line = self.unknown(NodeLeg { node, leg: 0 });
            let second_line = self.unknown(NodeLeg { node, leg: 2 });
            let was_free = self.turned.tie(first_line, second_line, is_twisted);
            if was_free {
                loose.push(node);
            }
        }
        loose
    }

    fn sides(&self) -> Vec<[PageSide; 4]> {
        let sides_at = |node| std::array::from_fn(|leg| self.side_of(NodeLeg { node, leg }));
        (0..self.part.network.nodes.len()).map(sides_at).collect()
    }

    fn side_of(&self, at: NodeLeg) -> PageSide {
        let side = self.unturned_side(at);
        let is_turned = self.turned.root_of(self.unknown(at)).is_opposite;
        if is_turned { side.opposite() } else { side }
    }

    /// Unless a node is turned, each of its lines starts on the left, as does the toe of points.
    fn unturned_side(&self, at: NodeLeg) -> PageSide {
        match (at.leg, self.unit_kind(at.node)) {
            (0, _) | (2, Some(UnitKind::Crossing | UnitKind::Slip { .. })) => PageSide::Left,
            _ => PageSide::Right,
        }
    }

    fn unknown(&self, at: NodeLeg) -> usize {
        if at.leg >= 2 && self.is_diamond(at.node) {
            2 * at.node + 1
        } else {
            2 * at.node
        }
    }

    fn is_diamond(&self, node: usize) -> bool {
        self.unit_kind(node) == Some(UnitKind::Crossing)
    }

    fn unit_kind(&self, node: usize) -> Option<UnitKind> {
        match self.part.network.nodes[node] {
            NodeSite::Junction(unit) => Some(self.part.scheme.units[unit].kind),
            NodeSite::End(_) | NodeSite::Ring(_) => None,
        }
    }
}

/// Evidence on which way round a part lies: positive for leaving it, negative for turning it.
#[derive(Default)]
struct DirectionVotes {
    /// Legs point the way that they were drawn.
    drawn: f64,
    /// Mileage rises to the right.
    mileage: f64,
    /// The part's first unit has its leg 0 on the left.
    listed: f64,
}

impl DirectionVotes {
    /// Counts a leg that leaves its unit's centre on `side`.
    fn count_leg(&mut self, part: &RailwayPart, leg: Option<(UnitId, Leg)>, side: PageSide) {
        let Some((unit, leg)) = leg else { return };
        let sign = f64::from(side.sign());

        if let Some(direction) = part.guide.leg_direction(unit, leg) {
            let is_pinned = part.scheme.units[unit].pinned;
            let votes = if is_pinned { PINNED_VOTES } else { 1.0 };
            self.drawn += votes * sign * direction.x;
        }

        if unit == part.network.units[0] {
            match leg {
                0 => self.listed -= sign,
                1 => self.listed += sign,
                _ => {}
            }
        }
    }

    fn count_mileage(&mut self, part: &RailwayPart, chain: &Chain, heading: PageSide) {
        let pieces = part.network.pieces(chain).into_iter().flatten();
        let mut mileages = pieces.filter_map(|(unit, _)| part.scheme.units[unit].mileage);

        if let Some(first) = mileages.next()
            && let Some(last) = mileages.next_back()
        {
            let rise = last.total_cmp(&first) as i8;
            self.mileage += f64::from(rise * heading.sign());
        }
    }
}
