//! The model in NuSMV's input language.

use crate::interlocking::{Condition, Model, Next, PlaceId, Request};
use crate::scheme::{CircuitId, Lie, RouteId, UnitId, unique};
use crate::verify::spelling::{
    NO_ROUTE, NOT_SET, NOWHERE, OUTSIDE, SET, Spelling, TRAINS, lie_value,
};

const LIES: [Lie; 2] = [Lie::Normal, Lie::Reverse];

/// The text of one check's model.
pub fn write_model(model: &Model, spelling: &Spelling) -> String {
    let mut out = SmvWriter {
        model,
        spelling,
        trains: &TRAINS[..model.check.trains()],
        text: String::new(),
    };

    let word = model.check.word();
    let meaning = model.check.meaning();
    out.line(&format!(
        "-- The {word} check ({meaning}), written by Trackside."
    ));
    out.line("MODULE main");

    out.line("VAR");
    out.declare_requests();
    for train in out.trains {
        out.declare_train(train);
    }
    out.declare_arrivals();
    out.declare_points_and_routes();

    out.line("ASSIGN");
    for points in model.scheme.points() {
        out.assign_points(points);
    }
    for route in model.scheme.routes.ids() {
        out.assign_route(route);
    }
    for train in out.trains {
        out.assign_train(train);
    }

    out.line(&format!("INVARSPEC !{}", any_of(&out.violations())));
    out.text
}

fn any_of(terms: &[String]) -> String {
    if terms.is_empty() {
        return "FALSE".into();
    }
    format!("({})", terms.join(" | "))
}

/// One line of a `case` expression.
struct Branch {
    when: String,
    value: String,
}

impl Branch {
    fn new(when: &str, value: &str) -> Self {
        Self {
            when: when.to_owned(),
            value: value.to_owned(),
        }
    }
}

/// One way in which a train can move.
struct TrainTransition {
    when: String,
    /// `None` is outside.
    to: Option<PlaceId>,
    /// Whether the train appears or passes a signal, rather than going on along its route.
    starts_anew: bool,
}

struct SmvWriter<'a> {
    model: &'a Model<'a>,
    spelling: &'a Spelling,
    trains: &'static [&'static str],
    text: String,
}

/// The `VAR` section.
impl SmvWriter<'_> {
    fn line(&mut self, line: &str) {
        self.text.push_str(line);
        self.text.push('\n');
    }

    fn declare(&mut self, name: &str, values: impl IntoIterator<Item = impl Into<String>>) {
        let values: Vec<String> = values.into_iter().map(Into::into).collect();
        self.line(&format!("  {name} : {{{}}};", values.join(", ")));
    }

    fn declare_requests(&mut self) {
        let Model { scheme, places, .. } = self.model;
        let mut requests: Vec<_> = scheme.routes.ids().map(Request::SetRoute).collect();

        for signal in scheme.signals.ids() {
            let mut routes = places.departures.past(signal).iter();
            if routes.any(|&route| scheme.routes[route].from == signal) {
                requests.push(Request::Cancel(signal));
            }
        }
        for points in scheme.points() {
            requests.extend(LIES.map(|lie| Request::MovePoints(points, lie)));
        }

        let values = requests.into_iter().map(|it| self.spelling.request(it));
        self.declare("request", values);
    }

    fn declare_train(&mut self, train: &str) {
        let places = self.model.places;
        let spelling = self.spelling;
        self.line(&format!("  move_{train} : boolean;"));

        let used = places.segments.all.ids().filter(|&id| places.is_used(id));
        let mut positions = vec![OUTSIDE];
        positions.extend(used.map(|segment| spelling.segments[segment].as_str()));
        self.declare(&format!("pos_{train}"), positions);

        let taken = places
            .of_route
            .iter()
            .filter(|(_, along)| !along.is_empty());
        let mut routes = vec![NO_ROUTE.to_owned()];
        routes.extend(taken.map(|(route, _)| spelling.route_value(route)));
        self.declare(&format!("currentRoute_{train}"), routes);

        if spelling.has_waiting {
            let entries = places.entries.iter().copied();
            let off_plan = entries.filter(|&entry| places.all[entry].segment.is_none());
            let mut signals = vec![NOWHERE.to_owned()];
            signals.extend(off_plan.map(|entry| spelling.entry(places, entry)));
            self.declare(&format!("waiting_{train}"), signals);
        }
    }

    /// The free choices of which train may come in, and where.
    fn declare_arrivals(&mut self) {
        if self.trains.len() > 1 {
            self.declare("incoming_train", TRAINS);
        }

        let places = self.model.places;
        let entries = places.entries.iter();
        self.declare("entry", entries.map(|&it| self.spelling.entry(places, it)));
    }

    fn declare_points_and_routes(&mut self) {
        for points in self.model.scheme.points() {
            self.declare(&self.spelling.lie(points), LIES.map(lie_value));
        }
        for route in self.model.scheme.routes.ids() {
            self.declare(&self.spelling.lock(route), [NOT_SET, SET]);
        }
    }
}

/// The `ASSIGN` section, which mirrors [`Model::step`].
impl SmvWriter<'_> {
    /// A variable that takes the value of its first branch that holds, and otherwise keeps its own.
    /// With no `initial` value it starts with any.
    fn assign(&mut self, name: &str, initial: Option<&str>, branches: &[Branch]) {
        if let Some(initial) = initial {
            self.line(&format!("  init({name}) := {initial};"));
        }

        self.line(&format!("  next({name}) := case"));
        for Branch { when, value } in branches {
            self.line(&format!("    {when} : {value};"));
        }
        self.line(&format!("    TRUE : {name};"));
        self.line("  esac;");
    }

    fn assign_points(&mut self, points: UnitId) {
        let branches = LIES.map(|lie| {
            let granted = self.granted(Request::MovePoints(points, lie));
            Branch::new(&granted, lie_value(lie))
        });
        self.assign(&self.spelling.lie(points), None, &branches);
    }

    fn assign_route(&mut self, route: RouteId) {
        let Model { scheme, places, .. } = self.model;

        let mut granted = self.granted(Request::SetRoute(route));
        if !places.shut_out_by[route].is_empty() {
            granted += &format!(" & !{}", self.any_train_at(&places.shut_out_by[route]));
        }

        let unsetting: Vec<_> = places.unsetting(route).collect();
        let entered = self.any_train_at(&unsetting);

        let mut cancelled = self.requested(Request::Cancel(scheme.routes[route].from));
        for &needing in &self.model.conditions.needed_by[route] {
            cancelled += &format!(" & {}", self.is_unset(needing));
        }

        let branches = [
            Branch::new(&granted, SET),
            Branch::new(&entered, NOT_SET),
            Branch::new(&cancelled, NOT_SET),
        ];
        self.assign(&self.spelling.lock(route), Some(NOT_SET), &branches);
    }

    fn assign_train(&mut self, train: &str) {
        let mut positions = Vec::new();
        let mut routes = Vec::new();
        let mut waits = Vec::new();

        for transition in self.transitions(train) {
            let when = format!("move_{train} & {}", transition.when);
            let values = self.spelling.place(self.model.places, transition.to);

            positions.push(Branch::new(&when, &values.position));
            if transition.starts_anew || transition.to.is_none() {
                routes.push(Branch::new(&when, &values.route));
            }
            if transition.starts_anew {
                waits.push(Branch::new(&when, &values.waiting));
            }
        }

        self.assign(&format!("pos_{train}"), Some(OUTSIDE), &positions);
        self.assign(&format!("currentRoute_{train}"), Some(NO_ROUTE), &routes);
        if self.spelling.has_waiting {
            self.assign(&format!("waiting_{train}"), Some(NOWHERE), &waits);
        }
    }

    /// In table order, so that a train takes the first route that is set.
    fn transitions(&self, train: &str) -> Vec<TrainTransition> {
        let places = self.model.places;
        let mut transitions = Vec::new();

        for &entry in &places.entries {
            transitions.push(TrainTransition {
                when: self.appears(train, entry),
                to: Some(entry),
                starts_anew: true,
            });
        }

        for (route, along) in places.of_route.iter() {
            let Some(&first) = along.first() else {
                continue;
            };
            let approaches = places.all[first].previous.iter();
            let at_signal: Vec<_> = approaches.map(|&place| self.at(train, place)).collect();
            transitions.push(TrainTransition {
                when: format!("{} & {}", any_of(&at_signal), self.is_set(route)),
                to: Some(first),
                starts_anew: true,
            });

            for &place in along {
                let to = match places.all[place].next {
                    Next::Place(next) => Some(next),
                    Next::Outside => None,
                    Next::Signal(_) => continue,
                };
                transitions.push(TrainTransition {
                    when: self.at(train, place),
                    to,
                    starts_anew: false,
                });
            }
        }

        transitions
    }

    fn appears(&self, train: &str, entry: PlaceId) -> String {
        let places = self.model.places;
        let spelling = self.spelling;

        // This train is outside, and is the one chosen to come in here.
        let mut terms = vec![
            format!("pos_{train} = {OUTSIDE}"),
            format!("entry = {}", spelling.entry(places, entry)),
        ];
        if spelling.has_waiting {
            terms.push(format!("waiting_{train} = {NOWHERE}"));
        }
        if self.trains.len() > 1 {
            terms.push(format!("incoming_train = {train}"));
        }

        // The track is free.
        terms.push(match places.circuit(entry) {
            Some(circuit) => self.condition(Condition::Clear(circuit)),
            None => format!("!{}", self.any_train_at(&[entry])),
        });

        // No route over it is set, requested or in use.
        for &route in &places.all[entry].shuts_out {
            terms.push(self.is_unset(route));
            terms.push(format!(
                "request != {}",
                spelling.request(Request::SetRoute(route))
            ));
            if !places.of_route[route].is_empty() {
                let value = spelling.route_value(route);
                for train in self.trains {
                    terms.push(format!("currentRoute_{train} != {value}"));
                }
            }
        }

        terms.join(" & ")
    }
}

/// Expressions about one state.
impl SmvWriter<'_> {
    /// A term for each of the check's violating pairs.
    fn violations(&self) -> Vec<String> {
        let places = self.model.places;
        let is_used = |segment| places.is_used(segment);

        let mut terms = Vec::new();
        for segment in places.segments.all.ids().filter(|&id| is_used(id)) {
            for &hazard in &self.model.hazards[segment] {
                terms.extend(self.spelling.violations(places, segment, hazard, is_used));
            }
        }

        unique(terms)
    }

    /// The request is made, and its conditions hold.
    fn granted(&self, request: Request) -> String {
        let mut terms = vec![self.requested(request)];
        for &condition in self.model.conditions.of(request) {
            terms.push(self.condition(condition));
        }
        terms.join(" & ")
    }

    fn condition(&self, condition: Condition) -> String {
        let places = self.model.places;
        match condition {
            Condition::Lies(points, lie) => {
                format!("{} = {}", self.spelling.lie(points), lie_value(lie))
            }
            Condition::Set(route) => self.is_set(route),
            Condition::NotSet(route) => self.is_unset(route),
            Condition::Clear(circuit) => format!("!{}", self.occupied(circuit)),
            Condition::NotHeld(route, held_by) => {
                let mut holding = places.of_route[route].clone();
                holding.retain(|&it| places.circuit(it).is_some_and(|on| held_by.contains(&on)));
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
        let segments = places.segments.in_circuit[circuit].iter();

        let mut terms = Vec::new();
        for &segment in segments.filter(|&&segment| places.is_used(segment)) {
            for train in self.trains {
                terms.push(format!("pos_{train} = {}", self.spelling.segments[segment]));
            }
        }
        any_of(&terms)
    }

    fn any_train_at(&self, places: &[PlaceId]) -> String {
        let mut terms = Vec::new();
        for train in self.trains {
            terms.extend(places.iter().map(|&place| self.at(train, place)));
        }
        any_of(&terms)
    }

    fn at(&self, train: &str, place: PlaceId) -> String {
        let values = self.spelling.place(self.model.places, Some(place));
        if values.waiting != NOWHERE {
            return format!("waiting_{train} = {}", values.waiting);
        }
        format!(
            "pos_{train} = {} & currentRoute_{train} = {}",
            values.position, values.route
        )
    }

    fn requested(&self, request: Request) -> String {
        format!("request = {}", self.spelling.request(request))
    }

    fn is_set(&self, route: RouteId) -> String {
        format!("{} = {SET}", self.spelling.lock(route))
    }

    fn is_unset(&self, route: RouteId) -> String {
        format!("{} = {NOT_SET}", self.spelling.lock(route))
    }
}
