//! Giving each slip in a route's row the lie that the route's path needs.
//!
//! Files state a slip's position as left or right for each of its two halves. A scheme's slip has
//! one lie, straight or curved, which neither half tells alone.

use super::notes::Notes;
use crate::scheme::{Lie, PointsRow, Route, Scheme, UnitId, UnitKind};
use rustc_hash::FxHashSet;

pub fn settle(scheme: &mut Scheme, notes: &mut Notes) {
    for route in scheme.routes.ids() {
        let stated = std::mem::take(&mut scheme.routes[route].points);
        scheme.routes[route].points = settled_rows(scheme, &scheme.routes[route], stated, notes);
    }
}

/// One row for each stated slip that is on the path, and none for one that is off it.
fn settled_rows(
    scheme: &Scheme,
    route: &Route,
    stated: Vec<PointsRow>,
    notes: &mut Notes,
) -> Vec<PointsRow> {
    let mut rows = Vec::new();
    let mut slips_seen = FxHashSet::default();

    for row in stated {
        let unit = &scheme.units[row.points];
        if !matches!(unit.kind, UnitKind::Slip { .. }) {
            rows.push(row);
            continue;
        }

        let message = "the lie of these slips in each route was taken from the route's path";
        notes.add(message, &unit.name, 0);

        let is_first_half = slips_seen.insert(row.points);
        if is_first_half && let Some(lie) = lie_on_path(scheme, route, row.points) {
            rows.push(PointsRow { lie, ..row });
        }
    }

    rows
}

fn lie_on_path(scheme: &Scheme, route: &Route, slip: UnitId) -> Option<Lie> {
    let passage = route.path.iter().find(|passage| passage.unit == slip)?;
    scheme.lie_for(*passage)
}
