//! Sets of states, each given by a few facts.

use crate::interlocking::{Condition, Detection, Knowledge, Model, PlaceId, Places, TrainPlaces};
use crate::scheme::{Lie, RouteId, UnitId};

/// All the states in which these facts hold. The lists are sorted, once [`Self::tidied`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Pattern {
    /// `None` for a train that the pattern does not mention.
    pub trains: TrainPlaces,
    /// Routes that are set.
    pub set: Vec<RouteId>,
    /// Routes that are not.
    pub unset: Vec<RouteId>,
    pub lies: Vec<(UnitId, Lie)>,
}

impl Pattern {
    pub fn of_trains(trains: TrainPlaces) -> Self {
        Self {
            trains,
            ..Self::default()
        }
    }

    pub fn of_train(place: PlaceId) -> Self {
        Self::of_trains([Some(place), None])
    }

    /// Where the trains that it mentions are.
    pub fn places(&self) -> impl Iterator<Item = PlaceId> + use<> {
        self.trains.into_iter().flatten()
    }

    /// Whether the model has a train that it does not mention.
    pub fn omits_a_train(&self, model: &Model) -> bool {
        self.places().count() < model.check.trains()
    }

    /// Whether every fact about routes and points is also one of `other`'s.
    pub fn asks_no_more_than(&self, other: &Self) -> bool {
        is_subset(&self.set, &other.set)
            && is_subset(&self.unset, &other.unset)
            && is_subset(&self.lies, &other.lies)
    }

    /// Whether one of its trains stands where it will unset a route in the next step.
    pub fn unsets(&self, model: &Model, route: RouteId) -> bool {
        self.places()
            .any(|place| model.places.all[place].unsets.contains(&route))
    }

    /// Whether it still holds after a step in which no train moves.
    pub fn can_wait(&self, model: &Model) -> bool {
        !self.set.iter().any(|&route| self.unsets(model, route))
    }

    /// Whether a condition fails in every one of its states.
    pub fn contradicts(&self, model: &Model, condition: Condition) -> bool {
        condition.fails(&PatternFacts {
            places: model.places,
            pattern: self,
        })
    }

    /// With its lists sorted; `None` where it contradicts itself.
    pub fn tidied(mut self) -> Option<Self> {
        sort_and_dedup(&mut self.set);
        sort_and_dedup(&mut self.unset);
        sort_and_dedup(&mut self.lies);

        let is_also_unset = |route| self.unset.binary_search(route).is_ok();
        let lie_both_ways = |[(points, _), (next, _)]: &[(UnitId, Lie); 2]| points == next;
        if self.set.iter().any(is_also_unset) || self.lies.array_windows().any(lie_both_ways) {
            return None;
        }
        Some(self)
    }
}

fn is_subset<T: Ord>(few: &[T], many: &[T]) -> bool {
    few.len() <= many.len() && few.iter().all(|fact| many.binary_search(fact).is_ok())
}

pub fn sort_and_dedup<T: Ord>(facts: &mut Vec<T>) {
    facts.sort_unstable();
    facts.dedup();
}

/// A pattern as the control table sees it.
struct PatternFacts<'a> {
    places: &'a Places,
    pattern: &'a Pattern,
}

impl Knowledge for PatternFacts<'_> {
    fn lie(&self, points: UnitId) -> Option<Lie> {
        let mut lies = self.pattern.lies.iter();
        let &(_, lie) = lies.find(|&&(other, _)| other == points)?;
        Some(lie)
    }

    fn is_set(&self, route: RouteId) -> Option<bool> {
        if self.pattern.set.contains(&route) {
            Some(true)
        } else if self.pattern.unset.contains(&route) {
            Some(false)
        } else {
            None
        }
    }

    fn trains(&self) -> impl Iterator<Item = Detection> {
        self.places.detect(self.pattern.trains)
    }
}
