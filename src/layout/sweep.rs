//! From choices to what lies above what: a sweep from left to right.
//!
//! Lines that have not met yet are swept as separate bundles, and a bundle gets its place only when it joins another.
//! So a siding falls into the slot that its points need, and lines cross only where nothing else will do.

use super::choices::Choices;
use super::embedding::{Embedding, Span, Stop};
use super::flow::{Flow, Kind, Side};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

const NONE: usize = usize::MAX;

/// Lines that are connected in what has been swept so far.
#[derive(Default)]
struct Bundle {
    /// The spans that the sweep is cutting, from the top.
    live: Vec<usize>,
    /// Its stops with their times, in order.
    stops: Vec<(usize, usize)>,
    /// The ends of its list in [`Sweep::below`].
    top: usize,
    bottom: usize,
    has_boundary: bool,
}

/// Working memory, kept between sweeps.
#[derive(Default)]
pub struct Sweep {
    bundles: Vec<Bundle>,
    bundles_used: usize,
    /// The bundle of each live span, and its place there.
    places: Vec<(usize, usize)>,
    /// A list of each bundle's spans, past and present, from the top.
    below: Vec<usize>,
    /// The latest span of each edge.
    latest: Vec<usize>,
    /// How many edges each vertex still waits for.
    awaited: Vec<usize>,
    ready: BinaryHeap<Reverse<(i32, u32)>>,
    blocked: Vec<usize>,
    time: usize,
    rank: Vec<usize>,
}

impl Sweep {
    /// The embedding that `choices` give.
    pub fn embed(flow: &Flow, choices: &Choices) -> Embedding {
        let mut embedding = Embedding::default();
        Self::default().run(flow, choices, &mut embedding);
        embedding
    }

    /// Fills `out` with the embedding that `choices` give.
    pub fn run(&mut self, flow: &Flow, choices: &Choices, out: &mut Embedding) {
        self.reset(flow, choices);
        out.reset(flow, choices);
        let mut last = 0;
        loop {
            let free = self
                .blocked
                .iter()
                .position(|&vertex| self.obstruction(flow, out, vertex) == 0);
            let vertex = if let Some(index) = free {
                self.blocked.remove(index)
            } else if let Some(Reverse((_, vertex))) = self.ready.pop() {
                let vertex = vertex as usize;
                if !choices.vertices[vertex].eager && self.obstruction(flow, out, vertex) > 0 {
                    self.blocked.push(vertex);
                    continue;
                }
                vertex
            } else {
                let cheapest = (0..self.blocked.len())
                    .min_by_key(|&at| self.obstruction(flow, out, self.blocked[at]));
                let Some(index) = cheapest else { break };
                self.blocked.remove(index)
            };
            last = self.visit(flow, choices, out, vertex);
        }
        self.finish(last, out);
    }

    fn reset(&mut self, flow: &Flow, choices: &Choices) {
        (self.bundles_used, self.time) = (0, 0);
        self.places.resize(flow.edges.len(), (0, 0));
        self.below.clear();
        self.below.resize(flow.edges.len(), NONE);
        self.latest.clear();
        self.latest.extend(0..flow.edges.len());
        self.awaited.clear();
        self.awaited
            .extend(flow.vertices.iter().map(|vertex| vertex.left.len()));
        for (index, _) in flow
            .vertices
            .iter()
            .enumerate()
            .filter(|(_, vertex)| vertex.left.is_empty())
        {
            self.make_ready(choices, index);
        }
    }

    fn make_ready(&mut self, choices: &Choices, vertex: usize) {
        self.ready.push(Reverse((
            (choices.vertices[vertex].key * 1024.0) as i32,
            vertex as u32,
        )));
    }

    /// Brings the places of some of a bundle's live spans up to date.
    fn renumber(&mut self, bundle: usize, from: usize, count: usize) {
        for (place, &span) in self.bundles[bundle]
            .live
            .iter()
            .enumerate()
            .skip(from)
            .take(count)
        {
            self.places[span] = (bundle, place);
        }
    }

    /// What speaks against joining a vertex's edges now: 2 for each crossing, and 1 for shutting in a boundary.
    fn obstruction(&self, flow: &Flow, out: &Embedding, vertex: usize) -> usize {
        let [upper, lower] = out.stops[vertex].left[..] else {
            return 0;
        };
        let ((a, i), (b, j)) = (
            self.places[self.latest[upper]],
            self.places[self.latest[lower]],
        );
        if a == b {
            return 2 * (i.abs_diff(j) - usize::from(i < j || flow.vertices[vertex].can_flip()));
        }
        match (self.bundles[a].live.len() - 1 - i, j) {
            (0, 0) => 0,
            (under, over) if over <= under => 2 * over + usize::from(self.bundles[b].has_boundary),
            (under, _) => 2 * under + usize::from(self.bundles[a].has_boundary),
        }
    }

    /// Sweeps past a vertex, and gives its bundle.
    fn visit(
        &mut self,
        flow: &Flow,
        choices: &Choices,
        out: &mut Embedding,
        vertex: usize,
    ) -> usize {
        if out.stops[vertex].left.len() == 2 {
            self.bring_together(flow, choices, out, vertex);
        }
        out.stops[vertex].left = out.stops[vertex].left.map(|edge| self.latest[edge]);
        let bundle = self.pass(out, vertex);
        self.bundles[bundle].has_boundary |=
            out.stops[vertex].kind == Kind::Boundary && out.stops[vertex].left.is_empty();
        for &edge in flow.vertices[vertex].right.iter() {
            let hop = choices.edges[edge].hop;
            (0..hop.abs()).for_each(|_| self.cross(out, edge, hop > 0));
            let next = flow.edges[edge].tips[1].0;
            self.awaited[next] -= 1;
            if self.awaited[next] == 0 {
                self.make_ready(choices, next);
            }
        }
        bundle
    }

    /// Makes the two edges that end at a vertex neighbours, in the right order.
    fn bring_together(
        &mut self,
        flow: &Flow,
        choices: &Choices,
        out: &mut Embedding,
        vertex: usize,
    ) {
        let places = |sweep: &Self, stop: &Stop| {
            [0, 1].map(|index| sweep.places[sweep.latest[stop.left[index]]])
        };
        let [(a, i), (b, j)] = places(self, &out.stops[vertex]);
        if a != b {
            self.join(a, i, b, j);
        } else if i > j && flow.vertices[vertex].can_flip() {
            out.stops[vertex].flip();
        }
        let mover =
            flow.vertices[vertex].left[usize::from(!choices.vertices[vertex].first_crosses)];
        let [(_, i), (_, j)] = places(self, &out.stops[vertex]);
        let downwards = (mover == out.stops[vertex].left[0]) == (i < j);
        (0..i.abs_diff(j) - usize::from(i < j)).for_each(|_| self.cross(out, mover, downwards));
    }

    /// Makes one bundle of two, so that span `j` of `b` comes as close as it can under span `i` of `a`.
    fn join(&mut self, a: usize, i: usize, b: usize, j: usize) {
        let under = self.bundles[a].live.len() - 1 - i;
        let (host, guest, slot) = if j <= under { (a, b, i + 1) } else { (b, a, j) };
        let [into, from] = self
            .bundles
            .get_disjoint_mut([host, guest])
            .expect("two bundles");
        let outside = slot == into.live.len();
        let after = if outside {
            into.bottom
        } else {
            into.live[slot - 1]
        };
        self.below[from.bottom] = std::mem::replace(&mut self.below[after], from.top);
        if after == into.bottom {
            into.bottom = from.bottom;
        }

        into.live.splice(slot..slot, from.live.drain(..));
        into.has_boundary |= from.has_boundary;
        if outside {
            let overlap = into
                .stops
                .partition_point(|&(time, _)| time < from.stops[0].0);
            into.stops.append(&mut from.stops);
            into.stops[overlap..].sort_by_key(|&(time, _)| time);
        } else {
            // The slot may have only just opened, so all that goes into it happens now.
            into.stops
                .extend(from.stops.drain(..).map(|(_, stop)| (self.time, stop)));
        }
        self.renumber(host, slot, usize::MAX);
    }

    /// Takes an edge over the next line, if there is one.
    fn cross(&mut self, out: &mut Embedding, edge: usize, downwards: bool) {
        let mover = self.latest[edge];
        let (bundle, place) = self.places[mover];
        let next = if downwards {
            place + 1
        } else {
            place.wrapping_sub(1)
        };
        let Some(&crossed) = self.bundles[bundle].live.get(next) else {
            return;
        };
        let stop = out.stops.len();
        let [crossed_on, mover_on] = [(crossed, 0), (mover, 2)].map(|(span, port)| {
            let Span {
                edge,
                tips: [_, end],
            } = out.spans[span];
            out.spans[span].tips[1] = (stop, port);
            self.latest[edge] = out.spans.len();
            out.spans.push(Span {
                edge,
                tips: [(stop, port + 1), end],
            });
            self.latest[edge]
        });
        self.places.resize(out.spans.len(), (0, 0));
        self.below.resize(out.spans.len(), NONE);
        let (left, right) = (Side::pair(crossed, mover), Side::pair(mover_on, crossed_on));
        out.stops.push(Stop {
            kind: Kind::Crossing,
            flyover: Some(edge),
            flipped: false,
            left,
            right,
        });
        if downwards {
            out.stops[stop].flip();
        }
        self.pass(out, stop);
    }

    /// Replaces the spans on the left of a stop by those on its right, and gives its bundle.
    fn pass(&mut self, out: &Embedding, stop: usize) -> usize {
        let Stop { left, right, .. } = out.stops[stop];
        let (index, place) = left
            .first()
            .map_or((self.bundles_used, 0), |&span| self.places[span]);
        if left.is_empty() {
            self.bundles_used += 1;
            self.bundles
                .resize_with(self.bundles.len().max(self.bundles_used), Bundle::default);
            let bundle = &mut self.bundles[index];
            bundle.stops.clear();
            (bundle.top, bundle.bottom, bundle.has_boundary) = (right[0], right[0], false);
        }
        let bundle = &mut self.bundles[index];
        let mut after = left.first().copied();
        for &span in right.iter() {
            if let Some(after) = after {
                self.below[span] = std::mem::replace(&mut self.below[after], span);
                bundle.bottom = if bundle.bottom == after {
                    span
                } else {
                    bundle.bottom
                };
            }
            after = Some(span);
        }
        replace(&mut bundle.live, place, left.len(), &right);
        bundle.stops.push((self.time, stop));
        self.time += 1;
        self.renumber(
            index,
            place,
            if left.len() == right.len() {
                right.len()
            } else {
                usize::MAX
            },
        );
        index
    }

    /// Sweeps once more, now that every span has its place, to list the spans that are ever neighbours.
    fn finish(&mut self, bundle: usize, out: &mut Embedding) {
        let Bundle {
            live, stops, top, ..
        } = &mut self.bundles[bundle];
        self.rank.resize(out.spans.len(), 0);
        let list = std::iter::successors(Some(*top), |&span| {
            Some(self.below[span]).filter(|&next| next != NONE)
        });
        list.enumerate()
            .for_each(|(rank, span)| self.rank[span] = rank);
        for &(_, stop) in &*stops {
            let Stop { left, right, .. } = out.stops[stop];
            let own = self.rank[if left.is_empty() { right[0] } else { left[0] }];
            let place = live.partition_point(|&span| self.rank[span] < own);
            replace(live, place, left.len(), &right);
            let near = &live[place.saturating_sub(1)..live.len().min(place + right.len() + 1)];
            out.stacked
                .extend(near.windows(2).map(|pair| (pair[0], pair[1])));
            out.order.push(stop);
        }
    }
}

/// Like `Vec::splice`, but quicker for so few items.
fn replace(list: &mut Vec<usize>, place: usize, old: usize, new: &[usize]) {
    for _ in new.len()..old {
        list.remove(place);
    }
    for (index, &item) in new.iter().enumerate() {
        if index < old {
            list[place + index] = item
        } else {
            list.insert(place + index, item)
        }
    }
}
