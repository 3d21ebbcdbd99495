//! Filling in the control table from the layout: one missing element, or the parts that a file had no place for.

use crate::interlocking::Ways;
use crate::scheme::{
    CircuitId, Column, Derived, PointsRow, Route, RouteId, RouteRow, Scheme, TableElement, UnitId,
};

/// The scheme with a missing element added. A whole row comes with the held-by tracks that it needs, and takes the
/// place of a row that has the same points lying the other way.
pub fn apply_fix(scheme: &Scheme, element: TableElement) -> Scheme {
    apply_fixes(scheme, &[element])
}

/// [`apply_fix`] for several elements at once.
pub fn apply_fixes(scheme: &Scheme, elements: &[TableElement]) -> Scheme {
    let (mut fixed, ways) = (scheme.clone(), Ways::new(scheme));
    for &element in elements {
        if let Column::Points(points, lie) = element.column {
            fixed.routes[element.route]
                .points
                .retain(|row| row.points != points || row.lie == lie);
        }
        add_element(&mut fixed, &ways, element);
    }
    fixed
}

/// Adds an element and takes nothing away, so that the table only refuses more.
pub(super) fn add_element(
    scheme: &mut Scheme,
    ways: &Ways,
    TableElement {
        route: id,
        column,
        track,
    }: TableElement,
) {
    let tracks = match (track, column) {
        (Some(track), _) | (None, Column::TracksClear(track)) => vec![track],
        (None, Column::Points(points, _)) => before_points(ways, id, points),
        (None, Column::RoutesNormal(other)) => ways.leading_circuits(
            id,
            ways.to_lock(scheme, id).get(&other).copied().unwrap_or(0),
        ),
    };
    let order = scheme.circuits_on(id);
    let list = row_tracks(&mut scheme.routes[id], column);
    for track in tracks {
        if !list.contains(&track) {
            let earlier = &order[..order
                .iter()
                .position(|&circuit| circuit == track)
                .unwrap_or(order.len())];
            list.insert(
                list.iter()
                    .rposition(|circuit| earlier.contains(circuit))
                    .map_or(0, |last| last + 1),
                track,
            );
        }
    }
}

/// The list of tracks in a row, which is added if the route lacks it.
fn row_tracks(route: &mut Route, column: Column) -> &mut Vec<CircuitId> {
    fn find_or_add<T>(rows: &mut Vec<T>, is_it: impl Fn(&T) -> bool, new: T) -> &mut T {
        let index = rows.iter().position(is_it).unwrap_or_else(|| {
            rows.push(new);
            rows.len() - 1
        });
        &mut rows[index]
    }
    match column {
        Column::Points(points, lie) => {
            let new = PointsRow {
                points,
                lie,
                held_by: Vec::new(),
            };
            &mut find_or_add(
                &mut route.points,
                |row| (row.points, row.lie) == (points, lie),
                new,
            )
            .held_by
        }
        Column::RoutesNormal(other) => {
            let new = RouteRow {
                route: other,
                held_by: Vec::new(),
            };
            &mut find_or_add(&mut route.routes_normal, |row| row.route == other, new).held_by
        }
        Column::TracksClear(_) => &mut route.tracks_clear,
    }
}

/// The circuits that a route runs over before it reaches these points; none for points off its path.
fn before_points(ways: &Ways, route: RouteId, points: UnitId) -> Vec<CircuitId> {
    let position = ways
        .lies_on(route)
        .find(|&(other, ..)| other == points)
        .map_or(0, |(.., position)| position);
    ways.leading_circuits(route, position)
}

/// The scheme with every part that is marked as derived worked out from the layout. Stated parts stay as they are.
pub fn complete(scheme: &Scheme) -> Scheme {
    let mut completed = scheme.clone();
    if scheme
        .routes
        .values()
        .any(|route| route.derived != Derived::default())
    {
        let ways = Ways::new(scheme);
        for (id, route) in scheme.routes.iter() {
            fill(scheme, &ways, id, route.derived, &mut completed.routes[id]);
        }
    }
    completed
}

/// Works out these parts of the row of route `id`.
pub(super) fn fill(scheme: &Scheme, ways: &Ways, id: RouteId, parts: Derived, route: &mut Route) {
    for &passage in &scheme.routes[id].path {
        let Some(lie) = scheme.lie_for(passage) else {
            continue;
        };
        let trailing = scheme.passages_from(passage.unit, passage.from).count() == 1;
        let wanted = parts.points || parts.trailing_points && trailing;
        if wanted && route.points.iter().all(|row| row.points != passage.unit) {
            route.points.push(PointsRow {
                points: passage.unit,
                lie,
                held_by: before_points(ways, id, passage.unit),
            });
        }
    }
    let to_lock = if parts.routes || parts.holding {
        ways.to_lock(scheme, id)
    } else {
        Default::default()
    };
    if parts.holding {
        for row in route.points.iter_mut().filter(|row| row.held_by.is_empty()) {
            row.held_by = before_points(ways, id, row.points);
        }
        for row in route
            .routes_normal
            .iter_mut()
            .filter(|row| row.held_by.is_empty())
        {
            row.held_by = ways.leading_circuits(id, to_lock.get(&row.route).copied().unwrap_or(0));
        }
    }
    if parts.routes {
        let mut missing = to_lock;
        route
            .routes_normal
            .iter()
            .for_each(|row| _ = missing.remove(&row.route));
        let rows = missing.into_iter().map(|(other, count)| RouteRow {
            route: other,
            held_by: ways.leading_circuits(id, count),
        });
        route.routes_normal.extend(rows);
        if route.routes_reverse.is_empty() {
            route.routes_reverse = ways.presets(scheme, id);
        }
    }
    if parts.tracks_clear {
        let mut missing = ways.leading_circuits(id, usize::MAX);
        missing.retain(|circuit| !route.tracks_clear.contains(circuit));
        route.tracks_clear.extend(missing);
    }
}
