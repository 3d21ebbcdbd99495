//! Which routes a train can use at all.

use super::locks::{LockTables, Locks};
use super::pattern::Pattern;
use super::reach::{BackwardSearch, Goal};
use crate::interlocking::{Check, Model, PlaceId, Places};
use crate::scheme::{IdVec, RouteId, Scheme};
use crate::verify::budget::{Budget, Limit};

/// The routes that no train can use under the whole table.
pub fn unusable_routes(
    scheme: &Scheme,
    places: &Places,
    budget: Budget,
) -> Result<Vec<RouteId>, Limit> {
    // This is the model that obeys every column, tracks clear included.
    let model = Model::new(scheme, places, Check::Samepath);
    let tables = LockTables::new(&model);
    let mut search = BackwardSearch::new(Locks::new(&model, &tables), budget);

    // Nearest to an entry first, so that each search can stop at a route that is already settled.
    let mut first_places: Vec<_> = places
        .of_route
        .iter()
        .filter_map(|(route, along)| Some((route, *along.first()?)))
        .collect();
    first_places.sort_by_key(|&(_, place)| places.all[place].distance);

    let mut is_usable = scheme.routes.map(|_| false);
    for (route, first) in first_places {
        let is_reached = |place: PlaceId| places.all[place].route.is_some_and(|it| is_usable[it]);
        let way = search.reach(&Pattern::of_train(first), Goal::AnyState(&is_reached))?;
        is_usable[route] = way.is_some();
    }
    mark_presets(scheme, &mut is_usable);

    Ok(is_usable.ids().filter(|&it| !is_usable[it]).collect())
}

/// No train takes a preset route by itself: it is used with the routes that need it.
fn mark_presets(scheme: &Scheme, is_usable: &mut IdVec<RouteId, bool>) {
    let mut open: Vec<_> = is_usable.ids().filter(|&it| is_usable[it]).collect();
    while let Some(route) = open.pop() {
        for &preset in &scheme.routes[route].routes_reverse {
            if !is_usable[preset] {
                is_usable[preset] = true;
                open.push(preset);
            }
        }
    }
}
