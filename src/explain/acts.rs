//! Finding the unsafe acts of a trace: the requests that were granted although the layout made them dangerous.

use crate::interlocking::{Check, Request};
use crate::interlocking::{View, Ways};
use crate::replay::{Frame, PointsState, Replay, RouteState, Step, Train};
use crate::scheme::{CircuitId, Column, Lie, RouteId, Scheme, TableElement, UnitId};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// How many steps before the violation are searched.
pub const STEPS_SEARCHED: usize = 10_000;

/// An unsafe act, and the element of the table that is there to refuse it.
#[derive(Clone, Copy, Debug)]
pub struct Act {
    /// The first step that shows its effect.
    pub step: Step,
    pub request: Request,
    /// Its track is where the endangered train stood, whether or not the table has the row.
    pub element: TableElement,
}

impl Act {
    /// The route that it endangers and the route that it sets.
    fn routes(&self) -> impl Iterator<Item = RouteId> {
        let requested = if let Request::SetRoute(route) = self.request {
            Some(route)
        } else {
            None
        };
        std::iter::once(self.element.route).chain(requested)
    }

    /// Whether the danger is still there.
    fn stands_in(&self, frame: &Frame) -> bool {
        let is_live = |route| {
            frame.is_set(route) == Some(true) || frame.trains.iter().any(|t| t.route == Some(route))
        };
        let put_right = matches!(self.element.column, Column::Points(points, lie) if frame.lie(points) == Some(lie));
        self.routes().all(is_live) && !put_right
    }

    /// Whether it is about the routes of the violation.
    fn concerns(&self, last: &Frame) -> bool {
        let is_involved = |route| {
            last.trains.iter().any(|train| train.route == Some(route))
                || last.faults.iter().any(|f| f.route == Some(route))
        };
        self.routes().all(is_involved)
    }

    /// Whether it is the kind of act that leads straight to the violation.
    fn explains(&self, check: Check, last: &Frame) -> bool {
        match (check, self.element.column) {
            (Check::Derail, Column::Points(points, lie)) => {
                last.lie(points) != Some(lie)
                    && last
                        .trains
                        .iter()
                        .any(|t| t.passages.iter().any(|p| p.unit == points))
            }
            (Check::Opplock | Check::Diffpath | Check::Samepath, Column::RoutesNormal(_)) => true,
            (_, column) => matches!(column, Column::TracksClear(_)),
        }
    }
}

impl View for Frame {
    fn lie(&self, points: UnitId) -> Option<Lie> {
        if let PointsState::Lying(lie) = self.points[points] {
            Some(lie)
        } else {
            None
        }
    }

    fn is_set(&self, route: RouteId) -> Option<bool> {
        (self.routes[route] != RouteState::Unknown).then(|| self.routes[route] == RouteState::Set)
    }

    fn trains(&self) -> impl Iterator<Item = (CircuitId, Option<RouteId>)> {
        self.trains.iter().map(|train| (train.circuit, train.route))
    }
}

/// The requests whose effect a frame is the first to show.
pub fn granted(scheme: &Scheme, before: &Frame, after: &Frame) -> Vec<Request> {
    let set = scheme
        .routes
        .ids()
        .filter(|&id| before.is_set(id) == Some(false) && after.is_set(id) == Some(true));
    let moved = scheme.points().filter_map(|points| {
        let lie = before.lie(points)?.opposite();
        (after.lie(points) == Some(lie)).then_some(Request::MovePoints(points, lie))
    });
    set.map(Request::SetRoute).chain(moved).collect()
}

/// The first unsafe act behind the violation in `last`, and whether its danger lasts until then. An act that has
/// nothing to do with the violation comes second, since a table may have other gaps.
pub fn first_unsafe_act(replay: &Replay, check: Check, last: &Frame) -> Option<(Act, bool)> {
    let scheme = replay.scheme();
    let mut judge = Judge {
        scheme,
        check,
        ways: Ways::new(scheme),
        to_lock: FxHashMap::default(),
    };
    let (mut standing, mut past) = (Vec::new(), Vec::new());
    let mut before = replay.frame(last.step.saturating_sub(STEPS_SEARCHED));
    for step in before.step + 1..=last.step {
        let after = replay.frame(step);
        for request in granted(scheme, &before, &after) {
            let elements = judge.refusing(request, &before);
            standing.extend(elements.into_iter().map(|element| Act {
                step,
                request,
                element,
            }));
        }
        past.extend(standing.extract_if(.., |act| !act.stands_in(&after)));
        before = after;
    }
    let acts = standing
        .into_iter()
        .map(|act| (act, true))
        .chain(past.into_iter().map(|act| (act, false)));
    acts.min_by_key(|&(act, stands)| {
        (
            !stands,
            !act.concerns(last),
            !act.explains(check, last),
            act.step,
        )
    })
}

/// Judges requests by the layout alone.
struct Judge<'a> {
    scheme: &'a Scheme,
    check: Check,
    ways: Ways,
    to_lock: FxHashMap<RouteId, BTreeMap<RouteId, usize>>,
}

impl Judge<'_> {
    /// The elements that a safe table has to refuse a request in this state.
    fn refusing(&mut self, request: Request, state: &Frame) -> Vec<TableElement> {
        let mut elements = Vec::new();
        for (route, train) in self.live_routes(state) {
            let (reached, track) = train.map_or((None, None), |(position, circuit)| {
                (Some(position), Some(circuit))
            });
            let column = match request {
                Request::MovePoints(points, to) => (self.ways.lies_on(route))
                    .any(|(other, lie, at)| {
                        other == points && lie != to && reached.is_none_or(|reached| reached <= at)
                    })
                    .then_some(Column::Points(points, to.opposite())),
                Request::SetRoute(other) => (self.locked_by(route).get(&other))
                    .filter(|&&held| reached.is_none_or(|reached| reached < held))
                    .map(|_| Column::RoutesNormal(other)),
                Request::Cancel(_) => None,
            };
            elements.extend(column.map(|column| TableElement {
                route,
                column,
                track,
            }));
        }
        if let Request::SetRoute(route) = request {
            let wrong = self
                .ways
                .lies_on(route)
                .filter(|&(points, lie, _)| state.lie(points) == Some(lie.opposite()));
            let occupied = state
                .trains
                .iter()
                .filter(|train| self.check == Check::Samepath && self.is_on(train, route));
            let columns = (wrong.map(|(points, lie, _)| Column::Points(points, lie)))
                .chain(occupied.map(|train| Column::TracksClear(train.circuit)));
            elements.extend(columns.map(|column| TableElement {
                route,
                column,
                track: None,
            }));
        }
        elements
    }

    /// The routes that are set, and then those in use, each with its train's position on it and circuit.
    fn live_routes(&self, state: &Frame) -> Vec<(RouteId, Option<(usize, CircuitId)>)> {
        let set = self
            .scheme
            .routes
            .ids()
            .filter(|&route| state.is_set(route) == Some(true));
        let in_use = state.trains.iter().filter_map(|train| {
            let segments = &self.ways.of_route[train.route?];
            let position = segments
                .iter()
                .position(|&segment| self.ways.circuit(segment) == train.circuit)?;
            Some((train.route?, Some((position, train.circuit))))
        });
        set.map(|route| (route, None)).chain(in_use).collect()
    }

    /// Whether a train occupies one of a route's tracks, other than by waiting at a signal inside it.
    fn is_on(&self, train: &Train, route: RouteId) -> bool {
        let from = self.scheme.routes[route].from;
        let waits = train.ahead.is_empty()
            && train
                .passages
                .last()
                .is_some_and(|&last| self.scheme.signals_ahead(last).any(|signal| signal == from));
        !waits
            && self.ways.of_route[route]
                .iter()
                .any(|&segment| self.ways.circuit(segment) == train.circuit)
    }

    fn locked_by(&mut self, route: RouteId) -> &BTreeMap<RouteId, usize> {
        self.to_lock
            .entry(route)
            .or_insert_with(|| match self.check {
                Check::Samepath => self.ways.to_lock(self.scheme, route),
                _ => self.ways.opposed(route),
            })
    }
}
