//! Pairs of facts that never hold together, whatever happens elsewhere in the station.
//!
//! A wrong rule here would mean a false "safe". So each is worked out from the model's own
//! [`Conditions`](crate::interlocking::Conditions), never from the table; `docs/checking.md` argues
//! each; and the tests hold each against every reachable state of small stations.

use super::pattern::Pattern;
use crate::interlocking::{Condition, Detection, Knowledge, Model, PlaceId, Request};
use crate::scheme::{CircuitId, IdVec, Lie, RouteId, UnitId};
use rustc_hash::FxHashMap;

/// A state of which only one thing is known. What it refuses is refused in every such state.
#[derive(Clone, Copy)]
enum Only {
    Set(RouteId),
    Train(RouteId, CircuitId),
}

impl Knowledge for Only {
    fn lie(&self, _: UnitId) -> Option<Lie> {
        None
    }

    fn is_set(&self, route: RouteId) -> Option<bool> {
        matches!(*self, Self::Set(set) if set == route).then_some(true)
    }

    fn trains(&self) -> impl Iterator<Item = Detection> {
        let train = match *self {
            Self::Set(_) => None,
            Self::Train(route, circuit) => Some(Detection {
                circuit,
                route: Some(route),
            }),
        };
        train.into_iter()
    }
}

/// On how many of a route's segments in a row, from `start` on, its train fails some condition.
fn segments_refusing(
    model: &Model,
    route: RouteId,
    start: usize,
    conditions: &[Condition],
) -> usize {
    let refuses = |&circuit: &CircuitId| {
        let train = Only::Train(route, circuit);
        conditions.iter().any(|condition| condition.fails(&train))
    };
    let circuits = model.places.segments.circuits_along(route);
    circuits.skip(start).take_while(refuses).count()
}

/// Points that lie so while a route is set, and while its train is on its first few segments.
#[derive(Clone, Copy, Debug)]
struct KeptLie {
    points: UnitId,
    lie: Lie,
    segments: usize,
}

/// The lies that each route keeps, in the order of their points' ids.
pub struct KeptPoints(IdVec<RouteId, Vec<KeptLie>>);

impl KeptPoints {
    /// A route keeps points that it both requires and holds.
    pub fn new(model: &Model) -> Self {
        let required = model.conditions.to_set.map(|it| required_lies(it));
        let mut kept = model.scheme.routes.map(|_| Vec::new());

        for (points, conditions) in model.conditions.to_move.iter() {
            // Beside its own route's hold, a train is obeyed wherever a track must be clear.
            let mut clear = conditions.clone();
            clear.retain(|condition| matches!(condition, Condition::Clear(_)));

            for &hold in conditions {
                let Condition::NotHeld(route, _) = hold else {
                    continue;
                };
                let segments = segments_refusing(model, route, 0, &[&clear[..], &[hold]].concat());
                for &(_, lie) in required[route].iter().filter(|&&(it, _)| it == points) {
                    kept[route].push(KeptLie {
                        points,
                        lie,
                        segments,
                    });
                }
            }
        }

        Self(kept)
    }

    /// Over how many segments a route's train keeps points so; `None` if the route does not.
    fn segments(&self, route: RouteId, points: UnitId, lie: Lie) -> Option<usize> {
        let rows = &self.0[route];
        let first = rows.partition_point(|kept| kept.points < points);
        let mut same_points = rows[first..].iter().take_while(|it| it.points == points);
        Some(same_points.find(|kept| kept.lie == lie)?.segments)
    }

    /// For each set of points that two routes keep opposite ways, over how many segments each does.
    fn disputed(&self, one: RouteId, other: RouteId) -> impl Iterator<Item = (usize, usize)> {
        self.0[one].iter().filter_map(move |own| {
            let theirs = self.segments(other, own.points, own.lie.opposite())?;
            Some((own.segments, theirs))
        })
    }
}

fn required_lies(conditions: &[Condition]) -> Vec<(UnitId, Lie)> {
    let lie = |condition: &Condition| match *condition {
        Condition::Lies(points, lie) => Some((points, lie)),
        _ => None,
    };
    conditions.iter().filter_map(lie).collect()
}

/// Rules out patterns that no reachable state matches. It may miss some, which only costs time.
pub struct Locks<'a> {
    pub model: &'a Model<'a>,
    kept: &'a KeptPoints,
    /// The answers of [`Self::bars`] so far.
    bars: FxHashMap<(RouteId, RouteId), Option<usize>>,
}

impl<'a> Locks<'a> {
    pub fn new(model: &'a Model<'a>, kept: &'a KeptPoints) -> Self {
        Self {
            model,
            kept,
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
        let kept_over = |route: RouteId| self.kept.segments(route, points, lie);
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
        let mut disputed = self.kept.disputed(first_route, second_route);
        disputed.any(|(own, theirs)| first.position < own && second.position < theirs)
    }

    /// Where two routes are never set together: over how many segments a train on `holder` goes on
    /// keeping `route` refused.
    fn bars(&mut self, holder: RouteId, route: RouteId) -> Option<usize> {
        let entry = self.bars.entry((holder, route));
        *entry.or_insert_with(|| work_out_bar(self.model, self.kept, holder, route))
    }
}

fn work_out_bar(
    model: &Model,
    kept: &KeptPoints,
    holder: RouteId,
    route: RouteId,
) -> Option<usize> {
    let disputed = kept.disputed(holder, route);
    let by_points = disputed.map(|(segments, _)| segments).max();

    // One refusal alone would leave the routes free to be set in the other order.
    let refuses = |set: RouteId, requested: RouteId| {
        let request = Request::SetRoute(requested);
        model.conditions.refusal(request, &Only::Set(set)).is_some()
    };
    let never_together = by_points.is_some() || (refuses(holder, route) && refuses(route, holder));
    if !never_together {
        return None;
    }

    // The train bars the route first through the points, and then for as long as a condition fails.
    let by_points = by_points.unwrap_or(0);
    let conditions = &model.conditions.to_set[route];
    Some(by_points + segments_refusing(model, holder, by_points, conditions))
}
