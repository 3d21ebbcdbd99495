//! The control table as the conditions on which each request is granted.

use super::{Check, Request};
use crate::scheme::{CircuitId, IdVec, Lie, RouteId, Scheme, UnitId};

/// One thing that must be so in the state before a request is granted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition<'s> {
    Lies(UnitId, Lie),
    Set(RouteId),
    NotSet(RouteId),
    Clear(CircuitId),
    /// The route is not set, and no train using it is on one of these circuits.
    NotHeld(RouteId, &'s [CircuitId]),
}

/// What is known of one state of the railway.
pub trait View {
    fn lie(&self, points: UnitId) -> Option<Lie>;
    fn is_set(&self, route: RouteId) -> Option<bool>;
    /// The circuit and route of each train known to be on the layout.
    fn trains(&self) -> impl Iterator<Item = (CircuitId, Option<RouteId>)>;
}

impl Condition<'_> {
    /// Whether what is known is enough to refuse the request.
    pub fn fails(self, view: &impl View) -> bool {
        match self {
            Self::Lies(points, lie) => view.lie(points) == Some(lie.opposite()),
            Self::Set(route) => view.is_set(route) == Some(false),
            Self::NotSet(route) => view.is_set(route) == Some(true),
            Self::Clear(circuit) => view.trains().any(|(on, _)| on == circuit),
            Self::NotHeld(route, held_by) => {
                view.is_set(route) == Some(true)
                    || view
                        .trains()
                        .any(|(on, using)| using == Some(route) && held_by.contains(&on))
            }
        }
    }
}

/// The conditions of every request, in the model that one check uses.
#[derive(Debug)]
pub struct Conditions<'s> {
    pub to_set: IdVec<RouteId, Vec<Condition<'s>>>,
    pub to_move: IdVec<UnitId, Vec<Condition<'s>>>,
    /// The routes that need each route set, and so keep it from being cancelled.
    pub needed_by: IdVec<RouteId, Vec<RouteId>>,
}

impl<'s> Conditions<'s> {
    pub fn new(scheme: &'s Scheme, check: Check) -> Self {
        let mut to_set = scheme.routes.map(|_| Vec::new());
        let mut to_move = scheme
            .units
            .map(|unit| vec![Condition::Clear(unit.circuit)]);
        let mut needed_by = scheme.routes.map(|_| Vec::new());
        for (id, route) in scheme.routes.iter() {
            to_set[id].push(Condition::NotSet(id));
            for row in &route.points {
                to_set[id].push(Condition::Lies(row.points, row.lie));
                to_move[row.points].push(Condition::NotHeld(id, &row.held_by));
            }
            for row in &route.routes_normal {
                to_set[id].push(Condition::NotSet(row.route));
                to_set[row.route].push(Condition::NotHeld(id, &row.held_by));
            }
            for &preset in &route.routes_reverse {
                to_set[id].push(Condition::Set(preset));
                needed_by[preset].push(id);
            }
            // The other checks leave this column out, so that it cannot hide a gap in the locking.
            if check == Check::Samepath {
                to_set[id].extend(
                    route
                        .tracks_clear
                        .iter()
                        .map(|&circuit| Condition::Clear(circuit)),
                );
            }
        }
        Self {
            to_set,
            to_move,
            needed_by,
        }
    }

    /// The first condition that is known to refuse a request. Cancelling is never refused as a whole.
    pub fn refusal(&self, request: Request, view: &impl View) -> Option<Condition<'s>> {
        let conditions = match request {
            Request::SetRoute(route) => &self.to_set[route],
            Request::MovePoints(points, _) => &self.to_move[points],
            Request::Cancel(_) => return None,
        };
        conditions
            .iter()
            .copied()
            .find(|condition| condition.fails(view))
    }
}
