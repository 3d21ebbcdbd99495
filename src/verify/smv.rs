//! The model in NuSMV's input language, with the variable names of the 2007 paper.

use super::spelling::{NO_ROUTE, NOWHERE, OUTSIDE, Spelling, TRAINS, lie_value};
use crate::interlocking::{Check, Request};
use crate::interlocking::{Condition, Model, Next, PlaceId, SegmentId};
use crate::scheme::{CircuitId, Lie, RouteId, UnitId};

/// The text of one check's model.
pub fn write(model: &Model, spelling: &Spelling) -> String {
    let mut out = Writer {
        model,
        spelling,
        trains: &TRAINS[..model.trains()],
        text: String::new(),
    };
    out.line(format!(
        "-- The {} check ({}), written by Trackside.",
        model.check.word(),
        model.check.meaning()
    ));
    out.line("MODULE main\nVAR");
    out.variables();
    out.line("ASSIGN");
    model.scheme.points().for_each(|points| out.points(points));
    model.scheme.routes.ids().for_each(|route| out.route(route));
    out.trains.iter().for_each(|train| out.train(train));
    let violations = out.violations();
    out.line(format!("INVARSPEC !{}", any(violations)));
    out.text
}

fn any(terms: impl IntoIterator<Item = String>) -> String {
    let terms: Vec<_> = terms.into_iter().collect();
    if terms.is_empty() {
        "FALSE".into()
    } else {
        format!("({})", terms.join(" | "))
    }
}

struct Writer<'a> {
    model: &'a Model<'a>,
    spelling: &'a Spelling,
    trains: &'static [&'static str],
    text: String,
}

impl Writer<'_> {
    fn line(&mut self, line: impl AsRef<str>) {
        self.text.extend([line.as_ref(), "\n"]);
    }

    fn declare(&mut self, name: &str, values: impl IntoIterator<Item = impl Into<String>>) {
        let values: Vec<String> = values.into_iter().map(Into::into).collect();
        self.line(format!("  {name} : {{{}}};", values.join(", ")));
    }

    /// A variable that takes the value of its first case that holds, and otherwise keeps its own.
    fn assign(
        &mut self,
        name: &str,
        first: Option<&str>,
        cases: impl IntoIterator<Item = (String, impl AsRef<str>)>,
    ) {
        first
            .into_iter()
            .for_each(|first| self.line(format!("  init({name}) := {first};")));
        self.line(format!("  next({name}) := case"));
        cases
            .into_iter()
            .for_each(|(when, value)| self.line(format!("    {when} : {};", value.as_ref())));
        self.line(format!("    TRUE : {name};\n  esac;"));
    }

    fn variables(&mut self) {
        let (Model { scheme, places, .. }, spelling) = (self.model, self.spelling);
        let starts = scheme.signals.ids().filter(|&id| {
            places.departures[id]
                .iter()
                .any(|&r| scheme.routes[r].from == id)
        });
        let moves = scheme.points().flat_map(|points| {
            [Lie::Normal, Lie::Reverse].map(|lie| Request::MovePoints(points, lie))
        });
        let requests = scheme
            .routes
            .ids()
            .map(Request::SetRoute)
            .chain(starts.map(Request::Cancel))
            .chain(moves);
        self.declare("request", requests.map(|request| spelling.request(request)));
        for train in self.trains {
            let segments = places
                .on_segment
                .iter()
                .filter(|(_, on)| !on.is_empty())
                .map(|(id, _)| &*spelling.segments[id]);
            let routes = places
                .of_route
                .iter()
                .filter(|(_, along)| !along.is_empty());
            self.line(format!("  move_{train} : boolean;"));
            self.declare(
                &format!("pos_{train}"),
                std::iter::once(OUTSIDE).chain(segments),
            );
            let routes = std::iter::once(NO_ROUTE.into())
                .chain(routes.map(|(id, _)| spelling.route_value(id)));
            self.declare(&format!("currentRoute_{train}"), routes);
            if spelling.has_waiting(places) {
                let signals = places
                    .entries
                    .iter()
                    .filter_map(|&entry| spelling.waiting(places, entry));
                self.declare(
                    &format!("waiting_{train}"),
                    std::iter::once(NOWHERE.into()).chain(signals),
                );
            }
        }
        if self.trains.len() > 1 {
            self.declare("incoming_train", TRAINS);
        }
        self.declare(
            "entry",
            places
                .entries
                .iter()
                .map(|&entry| spelling.entry(places, entry)),
        );
        scheme
            .points()
            .for_each(|points| self.declare(&spelling.lie(points), ["setN", "setR"]));
        scheme
            .routes
            .ids()
            .for_each(|route| self.declare(&spelling.lock(route), ["rtN", "rtR"]));
    }

    fn points(&mut self, points: UnitId) {
        let free = self.all_of(&self.model.conditions.to_move[points]);
        let cases = [Lie::Normal, Lie::Reverse].map(|lie| {
            (
                format!(
                    "{} & {free}",
                    self.requested(Request::MovePoints(points, lie))
                ),
                lie_value(lie),
            )
        });
        self.assign(&self.spelling.lie(points), None, cases);
    }

    fn route(&mut self, route: RouteId) {
        let Model {
            scheme,
            places,
            conditions,
            ..
        } = self.model;
        let mut granted = format!(
            "{} & {}",
            self.requested(Request::SetRoute(route)),
            self.all_of(&conditions.to_set[route])
        );
        if !places.shut_out_by[route].is_empty() {
            granted += &format!(" & !{}", self.any_train_at(&places.shut_out_by[route]));
        }
        let releasing: Vec<_> = places.releasing(route).collect();
        let mut cancelled = self.requested(Request::Cancel(scheme.routes[route].from));
        cancelled.extend(
            conditions.needed_by[route]
                .iter()
                .map(|&other| format!(" & {}", self.is_unset(other))),
        );
        let cases = [
            (granted, "rtR"),
            (self.any_train_at(&releasing), "rtN"),
            (cancelled, "rtN"),
        ];
        self.assign(&self.spelling.lock(route), Some("rtN"), cases);
    }

    fn train(&mut self, train: &str) {
        let (places, spelling) = (self.model.places, self.spelling);
        let moves = self.moves(train);
        let cases = |variable: usize, changes: fn(&Option<PlaceId>) -> bool| {
            let moves = moves
                .iter()
                .filter(move |(_, to, passes_signal)| *passes_signal || changes(to));
            moves.map(move |(when, to, _)| {
                (
                    format!("move_{train} & {when}"),
                    spelling.place(places, *to)[variable].clone(),
                )
            })
        };
        self.assign(&format!("pos_{train}"), Some(OUTSIDE), cases(0, |_| true));
        self.assign(
            &format!("currentRoute_{train}"),
            Some(NO_ROUTE),
            cases(1, Option::is_none),
        );
        if spelling.has_waiting(places) {
            self.assign(
                &format!("waiting_{train}"),
                Some(NOWHERE),
                cases(2, |_| false),
            );
        }
    }

    /// When a train moves, where to, and whether it appears or passes a signal in doing so.
    fn moves(&self, train: &str) -> Vec<(String, Option<PlaceId>, bool)> {
        let places = self.model.places;
        let mut moves: Vec<_> = places
            .entries
            .iter()
            .map(|&entry| (self.appears(train, entry), Some(entry), true))
            .collect();
        for (route, along) in places.of_route.iter() {
            let Some(&first) = along.first() else {
                continue;
            };
            let waiting = any(places.all[first]
                .previous
                .iter()
                .map(|&place| self.at(train, place)));
            moves.push((
                format!("{waiting} & {} = rtR", self.spelling.lock(route)),
                Some(first),
                true,
            ));
            moves.extend(
                along
                    .iter()
                    .filter_map(|&place| match places.all[place].next {
                        Next::Place(next) => Some((self.at(train, place), Some(next), false)),
                        Next::Outside => Some((self.at(train, place), None, false)),
                        Next::Signal(_) => None,
                    }),
            );
        }
        moves
    }

    fn appears(&self, train: &str, entry: PlaceId) -> String {
        let places = self.model.places;
        let mut terms = vec![
            format!("pos_{train} = {OUTSIDE}"),
            format!("entry = {}", self.spelling.entry(places, entry)),
        ];
        terms.extend(
            self.spelling
                .has_waiting(places)
                .then(|| format!("waiting_{train} = {NOWHERE}")),
        );
        terms.extend((self.trains.len() > 1).then(|| format!("incoming_train = {train}")));
        terms.push(match places.circuit(entry) {
            Some(circuit) => self.condition(Condition::Clear(circuit)),
            None => format!("!{}", self.any_train_at(&[entry])),
        });
        for &route in &places.all[entry].shuts_out {
            terms.extend([
                self.is_unset(route),
                format!(
                    "request != {}",
                    self.spelling.request(Request::SetRoute(route))
                ),
            ]);
            if !places.of_route[route].is_empty() {
                let value = self.spelling.route_value(route);
                terms.extend(
                    self.trains
                        .iter()
                        .map(|train| format!("currentRoute_{train} != {value}")),
                );
            }
        }
        terms.join(" & ")
    }

    fn violations(&self) -> Vec<String> {
        let (model, spelling) = (self.model, self.spelling);
        let used = model
            .places
            .on_segment
            .iter()
            .filter_map(|(segment, on)| Some((segment, *on.first()?)));
        let mut terms =
            Vec::from_iter((model.check == Check::Samepath).then(|| spelling.collision(None)));
        for (segment, place) in used {
            match model.check {
                Check::Derail => terms.extend(
                    model
                        .lies_under(place)
                        .iter()
                        .map(|&lie| spelling.derailment(segment, lie)),
                ),
                Check::Opplock => {
                    terms.extend(
                        model.places.all[place]
                            .opposing
                            .iter()
                            .map(|&route| spelling.opposition(segment, route)),
                    );
                }
                Check::Diffpath | Check::Samepath => {
                    let others =
                        model.places.ways.all[segment]
                            .meets
                            .iter()
                            .filter(|&&(other, meeting)| {
                                other != segment
                                    && Some(meeting) == model.collision()
                                    && !model.places.on_segment[other].is_empty()
                            });
                    terms.extend(
                        others.map(|&(other, _)| spelling.collision(Some((segment, other)))),
                    );
                }
            }
        }
        terms
    }

    fn all_of(&self, conditions: &[Condition]) -> String {
        conditions
            .iter()
            .map(|&condition| self.condition(condition))
            .collect::<Vec<_>>()
            .join(" & ")
    }

    fn condition(&self, condition: Condition) -> String {
        let places = self.model.places;
        match condition {
            Condition::Lies(points, lie) => {
                format!("{} = {}", self.spelling.lie(points), lie_value(lie))
            }
            Condition::Set(route) => format!("{} = rtR", self.spelling.lock(route)),
            Condition::NotSet(route) => self.is_unset(route),
            Condition::Clear(circuit) => format!("!{}", self.occupied(circuit)),
            Condition::NotHeld(route, held_by) => {
                let holds = |place: &PlaceId| {
                    places
                        .circuit(*place)
                        .is_some_and(|circuit| held_by.contains(&circuit))
                };
                let holding: Vec<_> = places.of_route[route]
                    .iter()
                    .copied()
                    .filter(holds)
                    .collect();
                format!(
                    "{} & !{}",
                    self.is_unset(route),
                    self.any_train_at(&holding)
                )
            }
        }
    }

    fn occupied(&self, circuit: CircuitId) -> String {
        let places = self.model.places;
        let segments = places.ways.in_circuit[circuit]
            .iter()
            .filter(|&&segment| !places.on_segment[segment].is_empty());
        let on = |&segment: &SegmentId| {
            self.trains
                .iter()
                .map(move |t| format!("pos_{t} = {}", self.spelling.segments[segment]))
        };
        any(segments.flat_map(on))
    }

    fn any_train_at(&self, places: &[PlaceId]) -> String {
        any(self
            .trains
            .iter()
            .flat_map(|train| places.iter().map(|&place| self.at(train, place))))
    }

    fn at(&self, train: &str, place: PlaceId) -> String {
        let [position, route, waiting] = self.spelling.place(self.model.places, Some(place));
        match waiting == NOWHERE {
            true => format!("pos_{train} = {position} & currentRoute_{train} = {route}"),
            false => format!("waiting_{train} = {waiting}"),
        }
    }

    fn requested(&self, request: Request) -> String {
        format!("request = {}", self.spelling.request(request))
    }

    fn is_unset(&self, route: RouteId) -> String {
        format!("{} = rtN", self.spelling.lock(route))
    }
}
