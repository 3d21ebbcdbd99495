//! The pivots of the network simplex method.
//!
//! The arcs of a spanning tree are met exactly, which fixes the potentials. Every other arc is
//! empty or full. The answer is the cheapest once no empty arc is missed and no full arc has room
//! to spare; until then, each pivot brings one such arc into the tree.

use super::tree::BasisTree;

/// The fewest arcs that one search for an entering arc looks at.
const SMALLEST_BLOCK: usize = 8;

/// An arc: `to` should lie at least `gap` beyond `from`.
#[derive(Clone, Copy)]
pub struct Separation {
    from: usize,
    to: usize,
    gap: i64,
    /// The cost of each unit by which it is missed, and so the most flow that it can carry.
    pub price: i64,
    /// The force with which it pushes its ends apart.
    flow: i64,
}

impl Separation {
    pub fn new(from: usize, to: usize, gap: i64, price: i64) -> Self {
        Self {
            from,
            to,
            gap,
            price,
            flow: 0,
        }
    }
}

/// A flow that balances at every node, and its spanning tree.
pub struct Circulation {
    /// The arcs that were stated, and then an artificial one from each node to the tree's root.
    arcs: Vec<Separation>,
    stated_arcs: usize,
    tree: BasisTree,
    /// Where the search for an entering arc goes on, and how many arcs it compares.
    next_candidate: usize,
    block_size: usize,
}

/// The cycle that an entering arc closes in the tree. Flow goes down the tree from `apex` to
/// `tail`, over the entering arc to `head`, and up again to `apex`.
#[derive(Clone, Copy)]
struct PivotCycle {
    apex: usize,
    tail: usize,
    head: usize,
}

/// The tree arc that a pivot fills or empties.
#[derive(Clone, Copy)]
struct LeavingArc {
    /// The node that hangs by it.
    child: usize,
    /// The end of the entering arc that lies in that node's subtree.
    cut_off_end: usize,
}

impl Circulation {
    /// No flow at all, with every node at potential 0 and hanging from an added root.
    pub fn new(nodes: usize, mut arcs: Vec<Separation>) -> Self {
        let stated_arcs = arcs.len();
        let root = nodes;
        arcs.extend((0..nodes).map(|node| Separation::new(node, root, 0, i64::MAX)));

        Self {
            arcs,
            stated_arcs,
            tree: BasisTree::star(root, stated_arcs),
            next_candidate: 0,
            block_size: stated_arcs.isqrt().max(SMALLEST_BLOCK),
        }
    }

    pub fn potential(&self, node: usize) -> i64 {
        self.tree.potential(node)
    }

    /// The stated arcs whose ends lie too close together.
    pub fn missed(&self) -> impl Iterator<Item = &Separation> {
        let stated = self.arcs[..self.stated_arcs].iter();
        stated.filter(|arc| self.slack(arc) < 0)
    }

    /// The arc most out of balance in the next block, or else the first such arc after the block.
    /// Looking at every arc would give fewer pivots, but take longer.
    pub fn find_entering_arc(&mut self) -> Option<usize> {
        let mut worst = None;
        let mut worst_imbalance = 0;

        for seen in 1..=self.stated_arcs {
            let candidate = self.next_candidate;
            self.next_candidate += 1;
            if self.next_candidate == self.stated_arcs {
                self.next_candidate = 0;
            }

            let imbalance = self.imbalance(&self.arcs[candidate]);
            if imbalance > worst_imbalance {
                worst = Some(candidate);
                worst_imbalance = imbalance;
            }
            if worst.is_some() && seen >= self.block_size {
                break;
            }
        }
        worst
    }

    /// Sends flow round the cycle that `entering` closes, and swaps it for the tree arc that fills
    /// or empties first.
    pub fn pivot(&mut self, entering: usize) {
        let arc = self.arcs[entering];
        let is_empty = arc.flow == 0;
        let (tail, head) = if is_empty {
            (arc.from, arc.to)
        } else {
            (arc.to, arc.from)
        };
        let apex = self.tree.common_ancestor(tail, head);
        let cycle = PivotCycle { apex, tail, head };

        let (amount, leaving) = self.bottleneck(cycle, arc.price);
        if amount > 0 {
            self.arcs[entering].flow += if is_empty { amount } else { -amount };
            self.send_up(tail, apex, -amount);
            self.send_up(head, apex, amount);
        }

        // If the entering arc is itself the bottleneck, the tree stays as it is.
        let Some(LeavingArc { child, cut_off_end }) = leaving else {
            return;
        };

        // What was cut off moves as one, until the entering arc is met exactly.
        let slack = self.slack(&arc);
        let (other_end, shift) = if cut_off_end == arc.from {
            (arc.to, slack)
        } else {
            (arc.from, -slack)
        };
        self.tree.rehang(child, cut_off_end, other_end, entering);
        self.tree.shift_subtree(cut_off_end, shift);
    }

    /// How much farther apart an arc's ends lie than it asks.
    fn slack(&self, arc: &Separation) -> i64 {
        self.potential(arc.to) - self.potential(arc.from) - arc.gap
    }

    /// Positive for an empty arc that is missed, and for a full one that has room to spare.
    fn imbalance(&self, arc: &Separation) -> i64 {
        if arc.flow == 0 {
            -self.slack(arc)
        } else {
            self.slack(arc)
        }
    }

    /// The most flow that can go round a cycle, and the tree arc that limits it, if one does.
    ///
    /// Of arcs that tie, it takes the last that the flow meets on its way from the apex. That is
    /// Cunningham's rule, which keeps the tree strongly feasible so that the method cannot cycle.
    fn bottleneck(&self, cycle: PivotCycle, entering_room: i64) -> (i64, Option<LeavingArc>) {
        let mut amount = entering_room;
        let mut leaving = None;

        let cut_off_end = cycle.tail;
        for child in self.tree.path(cycle.tail, cycle.apex) {
            let room = self.room_downwards(child);
            if room < amount {
                amount = room;
                leaving = Some(LeavingArc { child, cut_off_end });
            }
        }

        let cut_off_end = cycle.head;
        for child in self.tree.path(cycle.head, cycle.apex) {
            let room = self.room_upwards(child);
            if room <= amount {
                amount = room;
                leaving = Some(LeavingArc { child, cut_off_end });
            }
        }

        (amount, leaving)
    }

    /// How much more can flow from a node to its parent.
    fn room_upwards(&self, child: usize) -> i64 {
        let arc = &self.arcs[self.tree.arc_above(child)];
        if arc.from == child {
            arc.price - arc.flow
        } else {
            arc.flow
        }
    }

    /// How much more can flow to a node from its parent.
    fn room_downwards(&self, child: usize) -> i64 {
        self.arcs[self.tree.arc_above(child)].price - self.room_upwards(child)
    }

    /// Sends flow up the tree from a node to one of its ancestors, or down if it is negative.
    fn send_up(&mut self, node: usize, ancestor: usize, amount: i64) {
        for child in self.tree.path(node, ancestor) {
            let arc = &mut self.arcs[self.tree.arc_above(child)];
            arc.flow += if arc.from == child { amount } else { -amount };
        }
    }
}
