//! Makes one plan of the drawings of all parts.

use super::LayoutPipeline;
use super::outcome::PartOutcome;
use crate::layout::coordinates::{PackingOrder, pack};
use crate::layout::lettering::letter;
use crate::layout::plan::{Origin, Plan};

/// The room round a part's track that is its own: just under half the gap between lines.
const MARGIN: f64 = 0.45;

impl LayoutPipeline<'_> {
    /// Packs and letters the parts.
    pub fn assemble(
        &self,
        mut outcomes: Vec<PartOutcome>,
        order: PackingOrder,
        origin: Origin,
    ) -> Plan {
        self.release_overlapping_parts(&mut outcomes);

        let drawings = outcomes.into_iter().map(|outcome| outcome.drawing);
        let units = pack(self.scheme, &drawings.collect::<Vec<_>>(), order);
        letter(self.scheme, units, origin)
    }

    /// Where a part was redrawn into another's room, the smaller of the two that has no pin loses
    /// its anchor, so that packing moves it.
    fn release_overlapping_parts(&self, outcomes: &mut [PartOutcome]) {
        let room = |outcome: &PartOutcome| outcome.drawing.bounds().grown(MARGIN);
        let rooms: Vec<_> = outcomes.iter().map(room).collect();
        let anchored: Vec<_> = (0..outcomes.len())
            .filter(|&part| outcomes[part].drawing.is_anchored)
            .collect();

        for &part in &anchored {
            let was_redrawn = outcomes[part].scores.is_some();
            if !was_redrawn {
                continue;
            }

            for &other in &anchored {
                if other != part && rooms[part].overlaps(rooms[other]) {
                    self.release_one_of([part, other], outcomes);
                }
            }
        }
    }

    fn release_one_of(&self, pair: [usize; 2], outcomes: &mut [PartOutcome]) {
        let drawing = |part: usize| &outcomes[part].drawing;
        let has_pin = |part| drawing(part).units().any(|id| self.scheme.units[id].pinned);

        let is_settled = pair.iter().any(|&part| !drawing(part).is_anchored);
        if is_settled {
            return;
        }

        let movable = pair.into_iter().filter(|&part| !has_pin(part));
        if let Some(smaller) = movable.min_by_key(|&part| drawing(part).shapes.len()) {
            outcomes[smaller].drawing.is_anchored = false;
        }
    }
}
