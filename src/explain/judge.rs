//! Judging a request by the layout alone: which table elements are there to refuse it.

use crate::interlocking::{Check, Following, Knowledge, Needs, Request, Segments};
use crate::replay::{Frame, Train};
use crate::scheme::{Column, RouteId, Scheme, TableElement};
use rustc_hash::FxHashMap;

pub struct Judge<'a> {
    scheme: &'a Scheme,
    segments: Segments,
    following: Following,
    /// Worked out when first wanted, since a trace touches few of a large station's routes.
    needs: FxHashMap<RouteId, Needs>,
}

impl<'a> Judge<'a> {
    pub fn new(scheme: &'a Scheme, check: Check) -> Self {
        Self {
            scheme,
            segments: Segments::new(scheme),
            following: check.following(),
            needs: FxHashMap::default(),
        }
    }

    /// The elements with which a safe table refuses a request in this state. Each one's track is
    /// where the endangered train stands, whether or not the real table has that row.
    pub fn elements_refusing(&mut self, request: Request, state: &Frame) -> Vec<TableElement> {
        let mut elements = Vec::new();

        for route in self.scheme.routes.ids() {
            if state.is_set(route) == Some(true) {
                elements.extend(self.held_by_set_route(route, request));
            }
        }
        for train in &state.trains {
            elements.extend(self.held_by_train(train, request));
        }
        if let Request::SetRoute(route) = request {
            elements.extend(self.unmet_needs(route, state));
        }

        elements
    }

    fn needs_of(&mut self, route: RouteId) -> &Needs {
        let work_out = || Needs::new(self.scheme, &self.segments, route, self.following);
        self.needs.entry(route).or_insert_with(work_out)
    }

    fn held_by_set_route(&mut self, route: RouteId, request: Request) -> Option<TableElement> {
        let need = self.needs_of(route).iter().find(|it| it.forbids(request))?;
        Some(TableElement {
            route,
            column: need.column,
            track: None,
        })
    }

    fn held_by_train(&mut self, train: &Train, request: Request) -> Option<TableElement> {
        let route = train.route?;
        let is_under_train = |circuit| circuit == train.circuit;
        let position = self
            .segments
            .circuits_along(route)
            .position(is_under_train)?;

        let mut needs = self.needs_of(route).iter();
        let need = needs.find(|it| it.forbids(request) && it.protects_train_at(position))?;
        Some(TableElement {
            route,
            column: need.column,
            track: Some(train.circuit),
        })
    }

    /// What a route needs before it is set, and is known to lack: its points, then its tracks.
    fn unmet_needs(&mut self, route: RouteId, state: &Frame) -> Vec<TableElement> {
        let scheme = self.scheme;
        let needs = self.needs_of(route);
        let mut columns = Vec::new();

        for need in needs.iter() {
            if let Column::Points(points, lie) = need.column
                && state.lie(points) == Some(lie.opposite())
            {
                columns.push(need.column);
            }
        }

        for train in &state.trains {
            let clear = Column::TracksClear(train.circuit);
            let is_needed = needs.iter().any(|need| need.column == clear);
            if is_needed && !is_waiting_for(scheme, train, route) {
                columns.push(clear);
            }
        }

        let whole_row = |column| TableElement {
            route,
            column,
            track: None,
        };
        columns.into_iter().map(whole_row).collect()
    }
}

/// Whether a train stands at a route's signal. Where that signal is inside a circuit, the train
/// occupies the route's first track without being in its way.
fn is_waiting_for(scheme: &Scheme, train: &Train, route: RouteId) -> bool {
    let Some(&last) = train.passages.last() else {
        return false;
    };
    let from = scheme.routes[route].from;
    train.ahead.is_empty() && scheme.signals_ahead(last).any(|signal| signal == from)
}
