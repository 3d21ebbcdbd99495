//! The state of a sweep: the order from top to bottom of the lines that it has passed.
//!
//! Lines that have not met yet are kept in separate bundles, and a bundle gets its place only when
//! it joins another. So a siding falls into the slot that its points need.

use super::embedding::{EmbeddedStop, Embedding};

/// Ends a list in [`Bundles::next_below`].
const NO_SPAN: usize = usize::MAX;

/// All the bundles of one sweep.
#[derive(Default)]
pub struct Bundles {
    /// Those from `in_use` on are left from earlier sweeps, and are kept for their memory.
    bundles: Vec<LineBundle>,
    in_use: usize,
    /// For each live span.
    slots: Vec<BundleSlot>,
    /// Links each bundle's spans, past and present, into a list from the top.
    next_below: Vec<usize>,
    /// The number of stops passed so far.
    time: usize,
    /// Working memory: each span's position in the final list.
    ranks: Vec<usize>,
}

/// Lines that are connected in what has been swept so far.
#[derive(Default)]
struct LineBundle {
    /// The spans that the sweep is cutting, from the top.
    live: Vec<usize>,
    /// Its stops from left to right.
    passed: Vec<PassedStop>,
    /// The ends of its list in [`Bundles::next_below`].
    top: usize,
    bottom: usize,
    /// Whether any of its lines comes in from a boundary.
    has_boundary: bool,
}

#[derive(Clone, Copy)]
struct PassedStop {
    time: usize,
    stop: usize,
}

/// Where a live span is.
#[derive(Clone, Copy, Default)]
pub struct BundleSlot {
    pub bundle: usize,
    /// The number of the bundle's live spans that lie above it.
    pub depth: usize,
}

impl Bundles {
    pub fn reset(&mut self, spans: usize) {
        self.in_use = 0;
        self.time = 0;
        self.next_below.clear();
        self.make_room_for(spans);
    }

    pub fn make_room_for(&mut self, spans: usize) {
        self.slots.resize(spans, BundleSlot::default());
        self.next_below.resize(spans, NO_SPAN);
    }

    #[inline]
    pub fn slot_of(&self, span: usize) -> BundleSlot {
        self.slots[span]
    }

    /// The number of live spans under a slot, in its own bundle.
    pub fn count_below(&self, slot: BundleSlot) -> usize {
        self.bundles[slot.bundle].live.len() - 1 - slot.depth
    }

    pub fn span_above(&self, span: usize) -> Option<usize> {
        let BundleSlot { bundle, depth } = self.slots[span];
        Some(self.bundles[bundle].live[depth.checked_sub(1)?])
    }

    pub fn span_below(&self, span: usize) -> Option<usize> {
        let BundleSlot { bundle, depth } = self.slots[span];
        self.bundles[bundle].live.get(depth + 1).copied()
    }

    pub fn has_boundary(&self, bundle: usize) -> bool {
        self.bundles[bundle].has_boundary
    }

    pub fn note_boundary(&mut self, bundle: usize) {
        self.bundles[bundle].has_boundary = true;
    }

    /// Replaces the spans on the left of a stop by those on its right, and gives its bundle. Those
    /// on the left must be neighbours.
    pub fn pass(&mut self, embedding: &Embedding, stop: usize) -> usize {
        let EmbeddedStop { left, right, .. } = &embedding.stops[stop];
        let slot = match left.first() {
            Some(&arriving) => {
                let slot = self.slots[arriving];
                self.list_under(slot.bundle, arriving, right);
                slot
            }
            None => self.start_bundle(right),
        };

        let bundle = &mut self.bundles[slot.bundle];
        replace(&mut bundle.live, slot.depth, left.len(), right);
        bundle.passed.push(PassedStop {
            time: self.time,
            stop,
        });
        self.time += 1;

        // The spans farther down keep their depth unless the number of lines has changed.
        let moved_until = if left.len() == right.len() {
            slot.depth + right.len()
        } else {
            bundle.live.len()
        };
        self.update_slots(slot.bundle, slot.depth..moved_until);

        slot.bundle
    }

    /// Opens a bundle whose list holds `spans`, and gives the slot at its top.
    fn start_bundle(&mut self, spans: &[usize]) -> BundleSlot {
        let index = self.in_use;
        self.in_use += 1;
        if index == self.bundles.len() {
            self.bundles.push(LineBundle::default());
        }

        // A bundle from an earlier sweep has no live spans left, since every line ends.
        let bundle = &mut self.bundles[index];
        bundle.passed.clear();
        bundle.top = spans[0];
        bundle.bottom = spans[0];
        bundle.has_boundary = false;
        self.list_under(index, spans[0], &spans[1..]);

        BundleSlot {
            bundle: index,
            depth: 0,
        }
    }

    /// Puts `spans` into a bundle's list, directly under the span `above`.
    #[inline]
    fn list_under(&mut self, bundle: usize, mut above: usize, spans: &[usize]) {
        let bundle = &mut self.bundles[bundle];
        for &span in spans {
            self.next_below[span] = self.next_below[above];
            self.next_below[above] = span;
            if bundle.bottom == above {
                bundle.bottom = span;
            }
            above = span;
        }
    }

    /// Makes one bundle of two, so that `lower` comes as close under `upper` as it can.
    pub fn join(&mut self, upper: BundleSlot, lower: BundleSlot) {
        // Either the lines above `lower` or those below `upper` will be left between the two.
        if lower.depth <= self.count_below(upper) {
            self.insert_bundle(lower.bundle, upper.bundle, upper.depth + 1);
        } else {
            self.insert_bundle(upper.bundle, lower.bundle, lower.depth);
        }
    }

    /// Moves all of the bundle `guest` into `host`, under the top `depth` of its live spans.
    fn insert_bundle(&mut self, guest: usize, host: usize, depth: usize) {
        let both = self.bundles.get_disjoint_mut([guest, host]);
        let [from, into] = both.expect("the bundles differ");
        let goes_outside = depth == into.live.len();

        let above = if goes_outside {
            into.bottom
        } else {
            into.live[depth - 1]
        };
        self.next_below[from.bottom] = self.next_below[above];
        self.next_below[above] = from.top;
        if above == into.bottom {
            into.bottom = from.bottom;
        }

        into.live.splice(depth..depth, from.live.drain(..));
        into.has_boundary |= from.has_boundary;

        if goes_outside {
            // The two lie side by side all along, so every stop keeps its time.
            let guest_start = from.passed[0].time;
            let earlier = into.passed.partition_point(|stop| stop.time < guest_start);
            into.passed.append(&mut from.passed);
            into.passed[earlier..].sort_by_key(|stop| stop.time);
        } else {
            // The slot may have only just opened, so all that goes into it happens now.
            let time = self.time;
            let delayed = from.passed.drain(..).map(|at| PassedStop { time, ..at });
            into.passed.extend(delayed);
        }

        let live_count = into.live.len();
        self.update_slots(host, depth..live_count);
    }

    fn update_slots(&mut self, bundle: usize, depths: std::ops::Range<usize>) {
        let spans = &self.bundles[bundle].live[depths.clone()];
        for (depth, &span) in depths.zip(spans) {
            self.slots[span] = BundleSlot { bundle, depth };
        }
    }

    /// Writes the order of the stops and the spans that are ever neighbours, given the bundle that
    /// all others have joined. It sweeps once more, since only now has every span its place.
    pub fn finish(&mut self, bundle: usize, embedding: &mut Embedding) {
        self.rank_spans(bundle, embedding.spans.len());

        let LineBundle { live, passed, .. } = &mut self.bundles[bundle];
        for &PassedStop { stop, .. } in passed.iter() {
            let EmbeddedStop { left, right, .. } = &embedding.stops[stop];
            let topmost = if left.is_empty() { right[0] } else { left[0] };
            let own_rank = self.ranks[topmost];
            let depth = live.partition_point(|&span| self.ranks[span] < own_rank);
            replace(live, depth, left.len(), right);

            // The stop's new spans, and the one on either side of them.
            let around = depth.saturating_sub(1)..live.len().min(depth + right.len() + 1);
            let neighbours = live[around].windows(2).map(|pair| (pair[0], pair[1]));
            embedding.stacked.extend(neighbours);
            embedding.order.push(stop);
        }
    }

    fn rank_spans(&mut self, bundle: usize, span_count: usize) {
        self.ranks.resize(span_count, 0);

        let mut span = self.bundles[bundle].top;
        let mut rank = 0;
        while span != NO_SPAN {
            self.ranks[span] = rank;
            rank += 1;
            span = self.next_below[span];
        }
    }
}

/// Replaces `old_count` items from `start` on. Like `Vec::splice`, but quicker for so few.
fn replace(list: &mut Vec<usize>, start: usize, old_count: usize, new: &[usize]) {
    for _ in new.len()..old_count {
        list.remove(start);
    }
    for (index, &item) in new.iter().enumerate() {
        if index < old_count {
            list[start + index] = item;
        } else {
            list.insert(start + index, item);
        }
    }
}
