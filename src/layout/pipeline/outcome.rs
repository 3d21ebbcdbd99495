//! What becomes of one part, and what the outcomes of all parts come to.

use crate::layout::coordinates::PartDrawing;
use crate::layout::graph::ChainNetwork;
use crate::layout::guide::Guide;
use crate::layout::plan::Origin;
use crate::layout::search::Scores;
use crate::layout::shape::bounds_of;

/// A part's drawing, and how it came about.
pub struct PartOutcome {
    pub drawing: PartDrawing,
    pub origin: Origin,
    /// `None` if it was not drawn again.
    pub scores: Option<Scores>,
}

impl PartOutcome {
    /// The part just as the guide has it, if it has all of it.
    pub fn unchanged(network: &ChainNetwork, guide: &Guide) -> Option<Self> {
        let mut shapes = Vec::new();
        for &unit in &network.units {
            shapes.push((unit, guide.shapes[unit].clone()?));
        }

        Some(Self {
            drawing: PartDrawing {
                shapes,
                is_anchored: true,
                flyovers: 0,
            },
            origin: Origin::Saved,
            scores: None,
        })
    }
}

pub fn common_origin(outcomes: &[PartOutcome]) -> Origin {
    let first = outcomes[0].origin;
    if outcomes.iter().all(|outcome| outcome.origin == first) {
        first
    } else {
        Origin::Mixed
    }
}

pub fn total_scores(outcomes: &[PartOutcome]) -> Option<Scores> {
    let scores = outcomes.iter().filter_map(|outcome| outcome.scores);
    scores.reduce(|total, part| Scores {
        before: total.before + part.before,
        after: total.after + part.after,
    })
}

/// Puts parts in the order that the guide has them: from the top, and then from the left.
pub fn sort_as_drawn(outcomes: &mut [PartOutcome], guide: &Guide) {
    let top_left = |outcome: &PartOutcome| {
        let units = outcome.drawing.units();
        bounds_of(units.filter_map(|unit| guide.shapes[unit].as_ref())).min
    };

    outcomes.sort_by(|a, b| {
        let a = top_left(a);
        let b = top_left(b);
        a.y.total_cmp(&b.y).then(a.x.total_cmp(&b.x))
    });
}
