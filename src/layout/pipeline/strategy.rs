//! Decides for each part how closely to follow the drawing that the scheme has.

use super::LayoutPipeline;
use super::outcome::PartOutcome;
use crate::layout::coordinates::PartDrawing;
use crate::layout::graph::ChainNetwork;
use crate::layout::guide::{Fidelity, Guide};
use crate::layout::plan::Origin;
use crate::layout::shape::is_drawn_against_its_hand;
use crate::scheme::DrawingSource;

/// An imported drawing of less than this share of a part's units is not followed.
const LEAST_COVERAGE: f64 = 0.3;

/// The scheme's drawing, followed more or less closely. A guide has room for every unit of the
/// scheme, so these are made once for all parts.
pub(super) struct GuideVariants {
    /// As closely as it can be.
    pub given: Guide,
    arrangement: Guide,
    as_start: Guide,
    pins_only: Guide,
    blank: Guide,
}

impl LayoutPipeline<'_> {
    pub(super) fn guides(&self) -> GuideVariants {
        let given = if self.scheme.drawing != DrawingSource::Imported {
            Guide::saved(self.scheme)
        } else if self.options.ignore_geometry {
            Guide::blank(self.scheme)
        } else {
            Guide::imported(self.scheme)
        };

        let variant = |fidelity| Guide {
            fidelity,
            ..given.clone()
        };
        GuideVariants {
            arrangement: variant(Fidelity::Arrangement),
            as_start: variant(Fidelity::AsStart),
            pins_only: variant(Fidelity::PinsOnly),
            blank: Guide::blank(self.scheme),
            given,
        }
    }

    /// Draws the part that comes after those that are `finished`.
    pub(super) fn draw_part(
        &self,
        network: &ChainNetwork,
        guides: &GuideVariants,
        finished: &[PartOutcome],
    ) -> PartOutcome {
        let part = PartInHand {
            pipeline: self,
            network,
            guides,
            finished,
        };

        if self.options.ignore_geometry {
            part.draw_around_pins()
        } else if self.scheme.drawing == DrawingSource::Imported {
            part.draw_like_import()
        } else {
            part.draw_as_saved()
        }
    }
}

/// The part that is being drawn.
struct PartInHand<'a> {
    pipeline: &'a LayoutPipeline<'a>,
    network: &'a ChainNetwork,
    guides: &'a GuideVariants,
    finished: &'a [PartOutcome],
}

impl PartInHand<'_> {
    /// Keeps a saved drawing, and completes it if it lacks any unit.
    fn draw_as_saved(&self) -> PartOutcome {
        let units = &self.network.units;
        if let Some(unchanged) = PartOutcome::unchanged(self.network, &self.guides.given) {
            return unchanged;
        }
        if self.guides.given.coverage(units) == 0.0 {
            return self.draw_automatically();
        }

        // A changed hand takes a whole line to the other side, so old places are no use.
        let mut units = units.iter().map(|&unit| &self.pipeline.scheme.units[unit]);
        if units.any(is_drawn_against_its_hand) {
            self.anneal(&self.guides.arrangement, Origin::Mixed)
        } else {
            self.anneal(&self.guides.given, Origin::Mixed)
        }
    }

    /// Anneals all but the pinned units. If no plan is found that keeps them, the saved drawing
    /// stays.
    fn draw_around_pins(&self) -> PartOutcome {
        let guides = self.guides;
        let units = &self.network.units;
        let drawn = units
            .iter()
            .filter(|&&unit| guides.given.shapes[unit].is_some());
        let pins = drawn
            .filter(|&&unit| self.pipeline.scheme.units[unit].pinned)
            .count();

        if pins == 0 {
            return self.draw_automatically();
        }
        if pins < units.len()
            && let Some(best) = self.best_that_keeps_pins()
        {
            return best;
        }

        PartOutcome::unchanged(self.network, &guides.given)
            .unwrap_or_else(|| self.anneal(&guides.given, Origin::Mixed))
    }

    /// Anneals once afresh, and once from the saved arrangement, which is known to fit the pins.
    fn best_that_keeps_pins(&self) -> Option<PartOutcome> {
        let afresh = self.anneal(&self.guides.pins_only, Origin::Mixed);
        let from_saved = self.anneal(&self.guides.as_start, Origin::Mixed);

        let score = |outcome: &PartOutcome| outcome.scores.map_or(0.0, |scores| scores.after);
        [afresh, from_saved]
            .into_iter()
            .filter(|outcome| self.keeps_pins(&outcome.drawing))
            .min_by(|a, b| score(a).total_cmp(&score(b)))
    }

    fn keeps_pins(&self, drawing: &PartDrawing) -> bool {
        drawing.shapes.iter().all(|(unit, shape)| {
            let unit = &self.pipeline.scheme.units[*unit];
            !unit.pinned || unit.shape.as_ref() == Some(shape)
        })
    }

    /// Follows another tool's drawing, unless there is too little of it or it makes lines cross.
    fn draw_like_import(&self) -> PartOutcome {
        let coverage = self.guides.given.coverage(&self.network.units);
        if coverage < LEAST_COVERAGE {
            return self.draw_automatically();
        }

        let origin = if coverage < 1.0 {
            Origin::Mixed
        } else {
            Origin::Imported
        };
        let like_import = self.anneal(&self.guides.given, origin);

        if like_import.drawing.flyovers > 0 {
            let automatic = self.draw_automatically();
            if automatic.drawing.flyovers < like_import.drawing.flyovers {
                return automatic;
            }
        }
        like_import
    }

    fn draw_automatically(&self) -> PartOutcome {
        self.anneal(&self.guides.blank, Origin::Automatic)
    }

    fn anneal(&self, guide: &Guide, origin: Origin) -> PartOutcome {
        self.pipeline
            .anneal(self.network, guide, origin, self.finished)
    }
}
