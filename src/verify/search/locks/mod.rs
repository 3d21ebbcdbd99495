//! Pairs of facts that never hold together, whatever happens elsewhere in the station.
//!
//! A wrong rule here would mean a false "safe". So each is worked out from the model's own
//! [`Conditions`](crate::interlocking::Conditions), never from the table; `docs/checking.md` argues
//! each; and the tests hold each against every reachable state of small stations.

mod points;
mod refusals;

use super::pattern::Pattern;
use crate::interlocking::{Model, PlaceId};
use crate::scheme::{Lie, RouteId, UnitId};
use points::KeptPoints;
use refusals::{Only, RouteRefusals, segments_refusing};
use rustc_hash::FxHashMap;

/// What is worked out once for a model, and shared by all its searches.
pub struct LockTables<'s> {
    points: KeptPoints,
    refusals: RouteRefusals<'s>,
}

impl<'s> LockTables<'s> {
    pub fn new(model: &Model<'s>) -> Self {
        Self {
            points: KeptPoints::new(model),
            refusals: RouteRefusals::new(model),
        }
    }

    /// Where two routes are never set together: over how many segments a train on `holder` goes on
    /// keeping `route` refused.
    fn bar(&self, model: &Model, holder: RouteId, route: RouteId) -> Option<usize> {
        let disputed = self.points.disputed(holder, route);
        let by_points = disputed.map(|(segments, _)| segments).max();

        // One refusal alone would leave the routes free to be set in the other order.
        let refuses = |set, requested| {
            let is_refused_by = self.refusals.between(set, requested);
            is_refused_by(Only::Set(set))
        };
        let never_together =
            by_points.is_some() || (refuses(holder, route) && refuses(route, holder));
        if !never_together {
            return None;
        }

        // The train bars the route first through the points, and then while a condition fails.
        let by_points = by_points.unwrap_or(0);
        let is_refused_by = self.refusals.between(holder, route);
        Some(by_points + segments_refusing(model, holder, by_points, is_refused_by))
    }
}

/// Rules out patterns that no reachable state matches. It may miss some, which only costs time.
pub struct Locks<'a> {
    pub model: &'a Model<'a>,
    tables: &'a LockTables<'a>,
    /// The answers of [`LockTables::bar`] so far.
    bars: FxHashMap<(RouteId, RouteId), Option<usize>>,
}

impl<'a> Locks<'a> {
    pub fn new(model: &'a Model<'a>, tables: &'a LockTables<'a>) -> Self {
        Self {
            model,
            tables,
            bars: FxHashMap::default(),
        }
    }

    pub fn rules_out(&mut self, pattern: &Pattern) -> bool {
        if let [Some(one), Some(other)] = pattern.trains
            && self.keeps_apart(one, other)
        {
            return true;
        }
        if pattern.set.iter().any(|&it| self.keeps_unset(pattern, it)) {
            return true;
        }
        let mut lies = pattern.lies.iter();
        lies.any(|&(points, lie)| self.keeps_lying(pattern, points, lie.opposite()))
    }

    /// Whether a pattern's trains and other routes imply that a route is not set.
    pub fn keeps_unset(&mut self, pattern: &Pattern, route: RouteId) -> bool {
        let mut others = pattern.set.iter().filter(|&&other| other != route);
        others.any(|&other| self.bars(other, route).is_some())
            || pattern.places().any(|it| self.train_keeps_unset(it, route))
    }

    fn train_keeps_unset(&mut self, place: PlaceId, route: RouteId) -> bool {
        let place = &self.model.places.all[place];
        let Some(own) = place.route else {
            return place.shuts_out.contains(&route);
        };

        // A route stays set for one step after its train enters.
        if own == route && place.position == 0 {
            return false;
        }
        self.bars(own, route)
            .is_some_and(|segments| place.position < segments)
    }

    /// Whether a pattern's trains and routes imply that points lie so.
    fn keeps_lying(&self, pattern: &Pattern, points: UnitId, lie: Lie) -> bool {
        let kept_over = |route: RouteId| self.tables.points.segments(route, points, lie);
        let is_kept_by_train = |place: PlaceId| {
            let place = &self.model.places.all[place];
            let segments = place.route.and_then(kept_over);
            segments.is_some_and(|segments| place.position < segments)
        };

        pattern.set.iter().any(|&route| kept_over(route).is_some())
            || pattern.places().any(is_kept_by_train)
    }

    /// Whether two trains are never on these places at once.
    fn keeps_apart(&mut self, one: PlaceId, other: PlaceId) -> bool {
        let first = &self.model.places.all[one];
        let second = &self.model.places.all[other];

        let (first_route, second_route) = match (first.route, second.route) {
            (None, None) => return one == other,
            (None, Some(route)) => return first.shuts_out.contains(&route),
            (Some(route), None) => return second.shuts_out.contains(&route),
            // Both can pass the signal in the two steps for which their route stays set.
            (Some(own), Some(theirs)) if own == theirs => return false,
            (Some(own), Some(theirs)) => (own, theirs),
        };

        // Whichever train entered later needed its route set while the other's was set or in use.
        if self.train_keeps_unset(one, second_route) && self.train_keeps_unset(other, first_route) {
            return true;
        }

        // Points cannot lie both ways.
        let mut disputed = self.tables.points.disputed(first_route, second_route);
        disputed.any(|(own, theirs)| first.position < own && second.position < theirs)
    }

    fn bars(&mut self, holder: RouteId, route: RouteId) -> Option<usize> {
        let entry = self.bars.entry((holder, route));
        *entry.or_insert_with(|| self.tables.bar(self.model, holder, route))
    }
}
