//! The points that a route keeps in their lie, and for how long.

use super::refusals::segments_refusing;
use crate::interlocking::{Condition, Model};
use crate::scheme::{IdVec, Lie, RouteId, UnitId};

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
                let keeps = |train| hold.fails(&train) || clear.iter().any(|it| it.fails(&train));
                let segments = segments_refusing(model, route, 0, keeps);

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
    pub fn segments(&self, route: RouteId, points: UnitId, lie: Lie) -> Option<usize> {
        let rows = &self.0[route];
        let first = rows.partition_point(|kept| kept.points < points);
        let mut same_points = rows[first..].iter().take_while(|it| it.points == points);
        Some(same_points.find(|kept| kept.lie == lie)?.segments)
    }

    /// For each set of points that two routes keep opposite ways, over how many segments each does.
    pub fn disputed(&self, one: RouteId, other: RouteId) -> impl Iterator<Item = (usize, usize)> {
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
