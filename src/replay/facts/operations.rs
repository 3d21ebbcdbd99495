//! The events of OnTrack's CSP‖B models, replayed from an empty railway.

use super::trains::{self, Told};
use super::{AnnouncedFault, Reader, Refusal, Stated, ThingState};
use crate::replay::matching::{Kind, Link, Operation, Place};
use crate::replay::timeline::Timeline;
use crate::replay::{Step, TrainIndex};
use crate::scheme::{RouteId, SignalKind, Thing};
use crate::trace::VariableId;
use std::collections::{BTreeMap, BTreeSet};

/// A train reads the signal ahead of it.
pub(super) struct Sighting {
    variable: VariableId,
    step: Step,
    train: TrainIndex,
    aspect: ThingState,
}

/// What the events so far have done.
#[derive(Default)]
struct Progress {
    trains: BTreeMap<TrainIndex, Told>,
    routes: BTreeMap<RouteId, Timeline<ThingState>>,
    set: BTreeSet<RouteId>,
    moved_last: Option<TrainIndex>,
}

impl Progress {
    fn put(&mut self, step: Step, route: RouteId, state: ThingState) {
        self.routes
            .entry(route)
            .or_insert_with(|| Timeline::new(ThingState::Off))
            .push(step, state);
        if state == ThingState::On {
            self.set.insert(route)
        } else {
            self.set.remove(&route)
        };
    }
}

impl Reader<'_> {
    pub(super) fn read_events(&mut self, link: &Link<'_>) {
        let trace = self.trace;
        let mut progress = Progress::default();
        let ends = trace
            .changes(link.variable)
            .iter()
            .skip(1)
            .map(|&step| step as Step)
            .chain([trace.len()]);
        for ((start, value), end) in trace.history(link.variable).zip(ends) {
            let Some(operation) =
                value.and_then(|value| Operation::parse(link.translate(trace.text(value))))
            else {
                continue;
            };
            // An event that comes twice running is no change of value.
            for step in start..end {
                self.perform(link.variable, step, operation, &mut progress);
            }
        }
        for (train, told) in progress.trains {
            let stated = &mut self.trains[train];
            if stated.places.values().len() == 1 {
                stated.places = told.places;
            }
            if stated.routes.values().len() == 1 {
                stated.routes = told.routes;
            }
        }
        if progress.routes.is_empty() && self.facts.refusals.is_empty() {
            return;
        }
        for route in self
            .scheme
            .routes
            .ids()
            .filter(|&route| !self.claims.has(Thing::Route(route)))
        {
            let states = progress
                .routes
                .remove(&route)
                .unwrap_or(Timeline::new(ThingState::Off));
            self.facts.things.insert(
                Thing::Route(route),
                Stated {
                    states,
                    sources: vec![link.variable],
                },
            );
        }
    }

    /// `None` where the event names something that is not there.
    fn perform(
        &mut self,
        variable: VariableId,
        step: Step,
        operation: Operation<'_>,
        progress: &mut Progress,
    ) -> Option<()> {
        match operation {
            Operation::Move { train, to } => {
                let train = self.train(train)?;
                let place = to.map_or(Place::Outside, |to| {
                    trains::place(self.lexicon, to, &mut self.facts.doubts)
                });
                self.advance(step, train, place, progress);
            }
            Operation::NextSignal { train, aspect } => {
                let (train, aspect) = (self.train(train)?, ThingState::of(Kind::Signal, aspect));
                self.sightings.push(Sighting {
                    variable,
                    step,
                    train,
                    aspect,
                });
            }
            Operation::Request { route, granted } | Operation::Release { route, granted } => {
                let route = trains::route(self.lexicon, route, &mut self.facts.doubts)?;
                let release = matches!(operation, Operation::Release { .. });
                if granted {
                    progress.put(
                        step,
                        route,
                        if release {
                            ThingState::Off
                        } else {
                            ThingState::On
                        },
                    );
                } else {
                    self.facts.refusals.push(Refusal {
                        step,
                        route,
                        release,
                    });
                }
            }
            Operation::Fault(kind) => self.facts.announced.push(AnnouncedFault {
                step,
                kind,
                train: progress.moved_last,
            }),
        }
        Some(())
    }

    /// Moves a train. A set route that it enters becomes its own, and stays so until it leaves that route's tracks.
    fn advance(&self, step: Step, train: TrainIndex, to: Place, progress: &mut Progress) {
        let scheme = self.scheme;
        let told = progress.trains.entry(train).or_insert_with(Told::outside);
        let from = told.places.latest().circuit();
        let circuit = |unit| Some(scheme.units[unit].circuit);
        let mut entered = progress.set.iter().copied().filter(|&route| {
            let first = scheme.routes[route].path[0];
            circuit(first.unit) == to.circuit()
                && scheme
                    .across(first.unit, first.from)
                    .and_then(|leg| circuit(leg.0))
                    == from
        });
        let entered = entered.next().filter(|_| entered.next().is_none());
        let leads_here = |route: &RouteId| {
            scheme.routes[*route]
                .path
                .iter()
                .any(|step| circuit(step.unit) == to.circuit())
        };
        told.routes
            .push(step, entered.or(told.routes.latest().filter(leads_here)));
        told.places.push(step, to);
        progress.moved_last = Some(train);
        if let Some(route) = entered {
            progress.put(step, route, ThingState::Off);
        }
    }

    /// Gives a signal the aspect that a train read on it, for that step alone, unless a variable states it.
    pub(super) fn place_sightings(&mut self) {
        let mut seen = BTreeMap::<Thing, Stated>::new();
        for Sighting {
            variable,
            step,
            train,
            aspect,
        } in std::mem::take(&mut self.sightings)
        {
            let way = &self.facts.ways[self.facts.trains[train].stays.at(step).way as usize];
            let passages = way.passages.iter().filter(|_| way.direction_known);
            let mut ahead = passages.flat_map(|&passage| self.scheme.signals_ahead(passage));
            let Some(signal) =
                ahead.find(|&signal| self.scheme.signals[signal].kind != SignalKind::Distant)
            else {
                continue;
            };
            let stated = seen.entry(Thing::Signal(signal)).or_insert(Stated {
                sources: vec![variable],
                ..Stated::default()
            });
            stated.states.push(step, aspect);
            if step + 1 < self.trace.len() {
                stated.states.push(step + 1, ThingState::Unknown);
            }
        }
        for (signal, stated) in seen {
            self.facts.things.entry(signal).or_insert(stated);
        }
    }
}
