//! Where each train is, and on which route.

use super::ways::{Around, Ways};
use super::{Doubts, Reader, decode};
use crate::limits;
use crate::replay::matching::{Kind, Lexicon, Link, Place, Role, is_nothing};
use crate::replay::timeline::Timeline;
use crate::replay::{Step, TrainIndex, train_label};
use crate::scheme::{CircuitId, RouteId, Thing};
use crate::trace::members;
use std::collections::BTreeMap;

/// A train in one place and on one route.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Whereabouts {
    pub place: Place,
    pub route: Option<RouteId>,
    /// An index into the ways; way 0 is the one that is not established.
    pub way: u32,
}

/// One train's run through the trace.
#[derive(Debug)]
pub struct Run {
    pub stays: Timeline<Whereabouts>,
    /// The other circuits under a train that has a length.
    pub also_on: Timeline<Vec<CircuitId>>,
    /// Whether only its front and rear are stated, and not what lies between.
    pub has_rear: bool,
}

/// What the trace says of a train, before its ways are worked out.
#[derive(Default)]
pub(super) struct Told {
    pub places: Timeline<Place>,
    pub routes: Timeline<Option<RouteId>>,
    also_on: Timeline<Vec<CircuitId>>,
    has_rear: bool,
}

impl Reader<'_> {
    /// The train with this name, made if need be; `None` past the limit.
    pub(super) fn train(&mut self, name: &str) -> Option<TrainIndex> {
        let names = &mut self.facts.train_names;
        if let Some(index) = names.iter().position(|known| known == name) {
            return Some(index);
        }
        if names.len() == limits::TRAINS {
            Doubts::note(&mut self.facts.doubts.dropped, || train_label(name));
            return None;
        }
        names.push(name.to_owned());
        self.trains.push(Told::default());
        Some(names.len() - 1)
    }

    pub(super) fn read_train(&mut self, link: &Link<'_>, name: &str) {
        let known = self
            .facts
            .train_names
            .iter()
            .position(|known| known == name);
        if link.role == Role::CurrentRoute {
            // A route alone makes no train.
            let Some(train) = known else { return };
            let doubts = &mut self.facts.doubts;
            let read = |value: &str| route(self.lexicon, link.translate(value), doubts);
            self.trains[train].routes = decode(self.trace, link.variable, None, read);
            return;
        }
        let doubts = &mut self.facts.doubts;
        let read = |value: &str| place(self.lexicon, link.translate(value), doubts);
        let places = decode(self.trace, link.variable, Place::Unknown, read);
        if link.role == Role::Rear {
            let Some(train) = known else { return };
            self.trains[train].set_rear(&places);
        } else if known
            .is_none_or(|train| !self.trains[train].places.changes().eq(places.changes()))
        {
            // One train may go by two variables, and two trains by one short name.
            let name = if known.is_some() {
                self.trace.name(link.variable)
            } else {
                name
            };
            let Some(train) = self.train(name) else {
                return;
            };
            self.trains[train].places = places;
        }
    }

    /// Reads a relation from trains to their places or routes. A train that is not in it has none.
    pub(super) fn read_trains(&mut self, link: &Link<'_>) {
        let mut timelines = BTreeMap::<TrainIndex, Told>::new();
        let start = self
            .trace
            .changes(link.variable)
            .first()
            .map_or(0, |&step| step as Step);
        for (step, value) in self.trace.history(link.variable) {
            let members = value.and_then(|value| members(self.trace.text(value)));
            let mut named = BTreeMap::<TrainIndex, Vec<&str>>::new();
            for member in members.iter().flatten() {
                let Some(train) = self.train(member.key) else {
                    continue;
                };
                named
                    .entry(train)
                    .or_default()
                    .extend(member.value.map(|value| link.translate(value)));
                timelines.entry(train).or_default().start_outside(start);
            }
            for (train, told) in &mut timelines {
                let (names, doubts) = (
                    named.get(train).into_iter().flatten(),
                    &mut self.facts.doubts,
                );
                if link.role == Role::CurrentRoute {
                    told.routes.push(
                        step,
                        names
                            .into_iter()
                            .find_map(|name| route(self.lexicon, name, doubts)),
                    );
                } else if members.is_some() {
                    told.stand(
                        step,
                        &names
                            .map(|name| place(self.lexicon, name, doubts))
                            .collect::<Vec<_>>(),
                    );
                } else {
                    told.stand(step, &[Place::Unknown]);
                }
            }
        }
        for (train, told) in timelines {
            let train = &mut self.trains[train];
            match link.role {
                Role::CurrentRoute => train.routes = told.routes,
                Role::Rear => train.set_rear(&told.places),
                _ => (train.places, train.also_on) = (told.places, told.also_on),
            }
        }
    }

    /// Works out each train's way through each circuit, and notes the first move that the layout does not allow.
    pub(super) fn follow_trains(&mut self) {
        let mut ways = Ways::new(self.scheme);
        for (train, told) in std::mem::take(&mut self.trains).into_iter().enumerate() {
            let stays = self.follow(train, &told, &mut ways);
            self.facts.trains.push(Run {
                stays,
                also_on: told.also_on,
                has_rear: told.has_rear,
            });
        }
        self.facts.ways = ways.finish();
    }

    fn follow(
        &mut self,
        train: TrainIndex,
        told: &Told,
        ways: &mut Ways<'_>,
    ) -> Timeline<Whereabouts> {
        let states = told
            .places
            .zip(&told.routes, |&place, &route| (place, route));
        let mut stays = Timeline::new(Whereabouts {
            place: states.values()[0].0,
            ..Whereabouts::default()
        });
        let mut later = told
            .places
            .changes()
            .map(|(step, _, &place)| (step, place))
            .peekable();
        let mut came_from = Whereabouts::default();
        for (step, _, &(place, route)) in states.changes() {
            let last = *stays.latest();
            let Some(circuit) = place.circuit() else {
                stays.push(
                    step,
                    Whereabouts {
                        place,
                        ..Whereabouts::default()
                    },
                );
                continue;
            };
            if last.place.circuit() != Some(circuit) {
                came_from = last;
            }
            while later
                .next_if(|&(at, next)| at <= step || next.circuit() == Some(circuit))
                .is_some()
            {}
            let around = Around {
                came_from,
                goes_to: later.peek().map_or(Place::Unknown, |&(_, next)| next),
            };
            let on_route = route.and_then(|route| ways.on_route(route, circuit, &around));
            let lie = |points| self.facts.state(Thing::Points(points), step).points();
            let kept = (last.place == place).then_some(last.way);
            let way = on_route
                .or(kept)
                .unwrap_or_else(|| ways.between(circuit, &around, lie));
            if self.facts.doubts.moves.is_none() {
                let from = last
                    .place
                    .circuit()
                    .filter(|&from| from != circuit && !ways.are_neighbours(from, circuit));
                let off_route = route.filter(|_| on_route.is_none() && self.facts.has_segments);
                self.facts.doubts.moves =
                    self.impossible_move(train, step, circuit, from, off_route);
            }
            stays.push(step, Whereabouts { place, route, way });
        }
        stays
    }

    fn impossible_move(
        &self,
        train: TrainIndex,
        step: Step,
        to: CircuitId,
        far_from: Option<CircuitId>,
        off_route: Option<RouteId>,
    ) -> Option<String> {
        let name = |circuit| &self.scheme.circuits[circuit].name;
        let act = match far_from {
            Some(from) => format!(
                "moves from {} to {}, which do not meet",
                name(from),
                name(to)
            ),
            None => {
                format!(
                    "is on {} using {}, which does not lead there",
                    name(to),
                    self.scheme.routes[off_route?].name
                )
            }
        };
        Some(format!(
            "at step {}, {} {act}",
            step + 1,
            train_label(&self.facts.train_names[train])
        ))
    }
}

impl Told {
    /// A train that is off the layout before the first step.
    pub fn outside() -> Self {
        Self {
            places: Timeline::new(Place::Outside),
            ..Self::default()
        }
    }

    fn set_rear(&mut self, places: &Timeline<Place>) {
        self.also_on = places.map(|place| place.circuit().into_iter().collect());
        self.has_rear = true;
    }

    fn start_outside(&mut self, step: Step) {
        if self.places.values().len() == 1 && self.also_on.values().len() == 1 {
            self.places.push(step, Place::Outside);
        }
    }

    /// Puts the train on all of `places`. Its front is the one that it has just reached.
    fn stand(&mut self, step: Step, places: &[Place]) {
        let (old, behind) = (*self.places.latest(), self.also_on.latest());
        let is_new = |place: &&Place| {
            **place != old
                && place
                    .circuit()
                    .is_none_or(|c| behind.binary_search(&c).is_err())
        };
        let front = places
            .iter()
            .find(is_new)
            .or(places.iter().find(|&&place| place == old))
            .or(places.first());
        let front = front.copied().unwrap_or(Place::Outside);
        let mut rest: Vec<_> = places
            .iter()
            .filter(|&&place| place != front)
            .filter_map(|place| place.circuit())
            .collect();
        rest.sort_unstable();
        self.places.push(step, front);
        self.also_on.push(step, rest);
    }
}

/// The place that a position names. A model with plain positions may have one of its own for "off the layout".
pub(super) fn place(lexicon: &Lexicon, value: &str, doubts: &mut Doubts) -> Place {
    lexicon.place(value).unwrap_or_else(|| {
        if !lexicon.has_segments()
            && doubts.outside.get_or_insert_with(|| value.to_owned()) == value
        {
            return Place::Outside;
        }
        Doubts::note(&mut doubts.names, || value.to_owned());
        Place::Unknown
    })
}

pub(super) fn route(lexicon: &Lexicon, value: &str, doubts: &mut Doubts) -> Option<RouteId> {
    // The word for "no route" may carry the model's prefix too.
    let is_none = is_nothing(value) || value.ends_with("NoRoute");
    let found = if is_none {
        lexicon.exact(Kind::Route, value)
    } else {
        lexicon.find_prefixed(Kind::Route, value)
    };
    if found.is_none() && !is_none {
        Doubts::note(&mut doubts.names, || value.to_owned());
    }
    if let Thing::Route(route) = found? {
        Some(route)
    } else {
        None
    }
}
