//! The patterns that a search has met, and the way from each to its target.

use super::pattern::Pattern;
use crate::interlocking::{TrainPlaces, Turn};
use crate::scheme::{Id, IdVec, Lie, UnitId, typed_ids};
use rustc_hash::FxHashMap;

typed_ids! {
    /// A pattern that has been met. Later ones have higher ids.
    StageId,
}

/// One step towards the target: once `pattern` holds and the points are put to `lies`, take `turn`.
#[derive(Clone, Debug)]
pub struct Stage {
    pub pattern: Pattern,
    /// The pattern's lies before it was simplified.
    pub lies: Vec<(UnitId, Lie)>,
    pub turn: Turn,
    /// `None` for the target itself.
    pub leads_to: Option<StageId>,
}

/// What a pattern means by leaving a train out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Omission {
    /// The train may be anywhere, so the pattern covers those that place it.
    Unconstrained,
    /// The train is outside.
    Outside,
}

#[derive(Default)]
pub struct Explored {
    pub stages: IdVec<StageId, Stage>,
    by_trains: FxHashMap<TrainPlaces, Vec<StageId>>,
}

impl Explored {
    pub fn add(&mut self, stage: Stage) -> StageId {
        let trains = in_order(stage.pattern.trains);
        let id = self.stages.push(stage);
        self.by_trains.entry(trains).or_default().push(id);
        id
    }

    /// Whether a pattern that was met, after `since` if that is given, has every state of this one.
    pub fn covers(&self, pattern: &Pattern, omission: Omission, since: Option<StageId>) -> bool {
        let [first, second] = pattern.trains;
        let candidates: &[TrainPlaces] = match omission {
            Omission::Outside => &[pattern.trains],
            Omission::Unconstrained => &[pattern.trains, [first, None], [second, None], [None; 2]],
        };

        candidates
            .iter()
            .filter_map(|&trains| self.by_trains.get(&in_order(trains)))
            .flatten()
            .filter(|&&id| since.is_none_or(|since| id > since))
            .any(|&id| self.stages[id].pattern.asks_no_more_than(pattern))
    }

    /// The stages from one to the target.
    pub fn way_from(&self, start: StageId) -> Vec<Stage> {
        let ids = std::iter::successors(Some(start), |&id| self.stages[id].leads_to);
        ids.map(|id| self.stages[id].clone()).collect()
    }
}

/// The two trains are alike, so it does not matter which is where.
fn in_order([first, second]: TrainPlaces) -> TrainPlaces {
    [first.max(second), first.min(second)]
}
