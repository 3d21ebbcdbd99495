//! Making the frame of one step.

use super::facts::{Run, ThingState, Way, Whereabouts};
use super::matching::{Kind, Place};
use super::wording::sentence;
use super::{Frame, Occupancy, Remark, RemarkKind, Replay, Step, Train, TrainIndex, train_label};
use crate::interlocking::Check;
use crate::interlocking::Following;
use crate::scheme::{Passage, Thing};

impl Replay {
    /// The railway at a step. It costs one binary search for each thing that the trace states.
    pub fn frame(&self, step: Step) -> Frame {
        let step = step.min(self.len() - 1);
        let mut frame = Frame::unknown(&self.scheme, step);
        frame.trains = (0..self.facts.trains.len())
            .filter_map(|train| self.train(train, step))
            .collect();
        self.occupy(&mut frame);
        for (&thing, stated) in &self.facts.things {
            let state = *stated.states.at(step);
            match thing {
                Thing::Circuit(circuit) if state != ThingState::Unknown => {
                    frame.circuits[circuit] = state.occupancy()
                }
                // A circuit whose reading is unknown is not known to be clear.
                Thing::Circuit(circuit) if frame.circuits[circuit] == Occupancy::Clear => {
                    frame.circuits[circuit] = Occupancy::Unknown;
                }
                Thing::Circuit(_) => {}
                Thing::Points(points) => frame.points[points] = state.points(),
                Thing::Signal(signal) => frame.signals[signal] = state.aspect(),
                Thing::Route(route) => frame.routes[route] = state.route(),
            }
            if state == ThingState::Contradictory {
                frame.remarks.push(self.contradiction(thing, step));
            }
        }
        let commands = self.facts.commands.iter();
        frame.commanded = commands
            .filter_map(|(&points, lies)| Some((points, (*lies.at(step))?)))
            .collect();
        frame.request = *self.facts.requests.at(step);
        frame.faults = self.faults(step);
        self.remark_on_trains(&mut frame);
        frame
    }

    pub(super) fn whereabouts(&self, train: TrainIndex, step: Step) -> Whereabouts {
        *self.facts.trains[train].stays.at(step)
    }

    pub(super) fn way(&self, stay: Whereabouts) -> &Way {
        &self.facts.ways[stay.way as usize]
    }

    fn train(&self, index: TrainIndex, step: Step) -> Option<Train> {
        let stay = self.whereabouts(index, step);
        let Way {
            passages,
            direction_known,
        } = self.way(stay).clone();
        let path: &[Passage] = stay
            .route
            .map_or(&[], |route| &self.scheme.routes[route].path);
        let reached = passages
            .last()
            .and_then(|last| path.iter().position(|passage| passage == last));
        Some(Train {
            index,
            name: self.facts.train_names[index].clone(),
            circuit: stay.place.circuit()?,
            arrived: self.facts.trains[index].stays.since(step),
            passages,
            direction_known,
            route: stay.route,
            ahead: reached.map_or_else(Vec::new, |reached| path[reached + 1..].to_vec()),
        })
    }

    /// Occupancy from the trains alone. The rest is clear only if every train is accounted for, to its whole length.
    fn occupy(&self, frame: &mut Frame) {
        let (step, runs) = (frame.step, &self.facts.trains);
        let is_placed = |run: &Run| run.stays.at(step).place != Place::Unknown && !run.has_rear;
        if !runs.is_empty() && runs.iter().all(is_placed) {
            frame
                .circuits
                .values_mut()
                .for_each(|circuit| *circuit = Occupancy::Clear);
        }
        let rears = runs.iter().flat_map(|run| run.also_on.at(step)).copied();
        for circuit in frame.trains.iter().map(|train| train.circuit).chain(rears) {
            frame.circuits[circuit] = Occupancy::Occupied;
        }
    }

    fn contradiction(&self, thing: Thing, step: Step) -> Remark {
        const QUOTED: usize = 4;
        let quote = |&variable| {
            let (name, value) = (self.trace.name(variable), self.trace.value(variable, step)?);
            Some(if value.starts_with(['{', '∅']) {
                name.to_owned()
            } else {
                format!("{name} = {value}")
            })
        };
        let quotes: Vec<_> = self.facts.things[&thing]
            .sources
            .iter()
            .filter_map(quote)
            .take(QUOTED)
            .collect();
        let (noun, name) = (Kind::of(thing).noun(), self.scheme.name_of(thing));
        let text = format!(
            "The trace gives {noun} {name} no single state: {}",
            quotes.join(", ")
        );
        Remark {
            kind: RemarkKind::Contradiction,
            about: thing,
            text,
        }
    }

    fn remark_on_trains(&self, frame: &mut Frame) {
        let may_share = self.facts.has_segments
            && self.check().map(Check::following) != Some(Following::Prevented);
        for (count, train) in frame.trains.iter().enumerate() {
            let (about, circuit) = (
                Thing::Circuit(train.circuit),
                &self.scheme.circuits[train.circuit].name,
            );
            if frame.circuits[train.circuit] == Occupancy::Clear {
                let text = sentence(format!(
                    "{} stands on {circuit}, which reads clear",
                    train_label(&train.name)
                ));
                frame.remarks.push(Remark {
                    kind: RemarkKind::Contradiction,
                    about,
                    text,
                });
            }
            let place = |train: &Train| self.whereabouts(train.index, frame.step).place;
            let shares = |other: &&Train| {
                may_share && other.circuit == train.circuit && place(other) == place(train)
            };
            if let Some(other) = frame.trains[..count].iter().find(shares) {
                let (first, second) = (&other.name, &train.name);
                let text = format!(
                    "Trains {first} and {second} share {circuit}, which this model allows on purpose"
                );
                frame.remarks.push(Remark {
                    kind: RemarkKind::SharedSegment,
                    about,
                    text,
                });
            }
        }
    }
}
