//! Which trains a trace has, and what its variables say of each one's position and route.

use super::decoder::ValueDecoder;
use super::doubts::Doubts;
use crate::binding::Role;
use crate::limits;
use crate::replay::frame::{Step, TrainIndex};
use crate::replay::matching::{Link, TrainPosition};
use crate::replay::phrases::train_label;
use crate::replay::series::TimeSeries;
use crate::scheme::{CircuitId, RouteId};
use crate::trace::{Member, members};
use std::collections::BTreeMap;

/// What the trace says of a train, before its ways are worked out.
#[derive(Default)]
pub struct StatedTrain {
    /// Those of its front.
    pub positions: TimeSeries<TrainPosition>,
    pub routes: TimeSeries<Option<RouteId>>,
    /// The other circuits under a train that has a length, in order of id.
    pub also_on: TimeSeries<Vec<CircuitId>>,
    /// Whether only its front and rear are stated, and not what lies between.
    pub has_rear: bool,
}

impl StatedTrain {
    /// A train that is off the layout before the first step.
    pub fn outside() -> Self {
        Self {
            positions: TimeSeries::new(TrainPosition::Outside),
            ..Self::default()
        }
    }

    fn set_rear(&mut self, positions: &TimeSeries<TrainPosition>) {
        self.also_on = positions.map(|position| Vec::from_iter(position.circuit()));
        self.has_rear = true;
    }

    /// Puts it off the layout from `step` on, unless something is known of it already.
    fn start_outside(&mut self, step: Step) {
        if self.positions.is_constant() && self.also_on.is_constant() {
            self.positions.push(step, TrainPosition::Outside);
        }
    }

    /// Puts it on all of `positions` at once, or with none off the layout.
    fn stand_on(&mut self, step: Step, positions: &[TrainPosition]) {
        let front = self.front_among(positions);

        let mut behind: Vec<_> = positions
            .iter()
            .filter(|&&position| position != front)
            .filter_map(|position| position.circuit())
            .collect();
        behind.sort_unstable();

        self.positions.push(step, front);
        self.also_on.push(step, behind);
    }

    /// A set has no order, so the front is the position that the train has just reached.
    fn front_among(&self, positions: &[TrainPosition]) -> TrainPosition {
        let old_front = *self.positions.latest();
        let was_behind = |circuit| self.also_on.latest().binary_search(&circuit).is_ok();
        let is_new = |position: &TrainPosition| {
            *position != old_front && !position.circuit().is_some_and(was_behind)
        };

        if let Some(reached) = positions.iter().copied().find(is_new) {
            return reached;
        }
        if positions.contains(&old_front) {
            return old_front;
        }
        positions.first().copied().unwrap_or(TrainPosition::Outside)
    }
}

/// The trains met so far. Both lists go by [`TrainIndex`].
#[derive(Default)]
pub struct TrainRoster {
    pub names: Vec<String>,
    pub trains: Vec<StatedTrain>,
}

impl TrainRoster {
    fn find(&self, name: &str) -> Option<TrainIndex> {
        self.names.iter().position(|known| known == name)
    }

    /// The train with this name, added if it is new; `None` past the limit.
    pub fn find_or_add(&mut self, name: &str, doubts: &mut Doubts) -> Option<TrainIndex> {
        if let Some(train) = self.find(name) {
            return Some(train);
        }
        if self.names.len() == limits::TRAINS {
            doubts.dropped.note(train_label(name));
            return None;
        }

        self.names.push(name.to_owned());
        self.trains.push(StatedTrain::default());
        Some(self.names.len() - 1)
    }

    /// Reads a variable about one train. Only a position makes a train; a route or a rear alone
    /// does not.
    pub fn read_train(&mut self, decoder: &mut ValueDecoder<'_>, link: &Link<'_>, name: &str) {
        match link.role {
            Role::CurrentRoute => {
                if let Some(train) = self.find(name) {
                    self.trains[train].routes = decoder.routes(link);
                }
            }
            Role::Rear => {
                let positions = decoder.positions(link);
                if let Some(train) = self.find(name) {
                    self.trains[train].set_rear(&positions);
                }
            }
            _ => self.read_front(decoder, link, name),
        }
    }

    fn read_front(&mut self, decoder: &mut ValueDecoder<'_>, link: &Link<'_>, short_name: &str) {
        let positions = decoder.positions(link);

        let name = match self.find(short_name) {
            None => short_name,
            // One train may go by two variables.
            Some(namesake) if self.trains[namesake].positions == positions => return,
            // Two trains may have one short name, so the second goes by its variable's.
            Some(_) => decoder.trace.name(link.variable),
        };

        if let Some(train) = self.find_or_add(name, &mut decoder.doubts) {
            self.trains[train].positions = positions;
        }
    }

    /// Reads a relation from trains to their positions, rears or routes.
    pub fn read_relation(&mut self, decoder: &mut ValueDecoder<'_>, link: &Link<'_>) {
        for (index, related) in self.trains_in_relation(decoder, link) {
            let train = &mut self.trains[index];
            match link.role {
                Role::CurrentRoute => train.routes = related.routes,
                Role::Rear => train.set_rear(&related.positions),
                _ => {
                    train.positions = related.positions;
                    train.also_on = related.also_on;
                }
            }
        }
    }

    /// What one relation says of each train that it ever lists. While a train is not in it, that
    /// train is off the layout, or has no route.
    fn trains_in_relation(
        &mut self,
        decoder: &mut ValueDecoder<'_>,
        link: &Link<'_>,
    ) -> BTreeMap<TrainIndex, StatedTrain> {
        let trace = decoder.trace;
        let first_change = trace.changes(link.variable).first();
        let first_step = first_change.map_or(0, |&step| step as Step);

        let mut related = BTreeMap::<TrainIndex, StatedTrain>::new();
        for (step, value) in trace.history(link.variable) {
            let members = value.and_then(|value| members(trace.text(value)));
            let maplets = members.as_deref().unwrap_or_default();
            let values = self.values_by_train(maplets, link, &mut decoder.doubts);
            for &index in values.keys() {
                related.entry(index).or_default().start_outside(first_step);
            }

            for (index, train) in &mut related {
                let names = values.get(index).map(Vec::as_slice).unwrap_or_default();
                if link.role == Role::CurrentRoute {
                    let route = names.iter().find_map(|name| decoder.route(name));
                    train.routes.push(step, route);
                } else if members.is_some() {
                    let positions: Vec<_> = names.iter().map(|it| decoder.position(it)).collect();
                    train.stand_on(step, &positions);
                } else {
                    train.stand_on(step, &[TrainPosition::Unknown]);
                }
            }
        }
        related
    }

    /// What each train maps to. A long train maps to every track that it stands on.
    fn values_by_train<'v>(
        &mut self,
        maplets: &[Member<'v>],
        link: &'v Link<'_>,
        doubts: &mut Doubts,
    ) -> BTreeMap<TrainIndex, Vec<&'v str>> {
        let mut values = BTreeMap::<TrainIndex, Vec<&str>>::new();
        for maplet in maplets {
            let Some(train) = self.find_or_add(maplet.key, doubts) else {
                continue;
            };
            let of_train = values.entry(train).or_default();
            if let Some(value) = maplet.value {
                of_train.push(link.translate(value));
            }
        }
        values
    }
}
