//! Making the frame of one step.

use super::Replay;
use super::facts::{Journey, ThingState};
use super::frame::{Frame, Occupancy, Step, Train, TrainIndex};
use super::matching::TrainPosition;
use crate::scheme::{Passage, RouteId, Thing};

impl Replay {
    /// The railway at a step. It costs one binary search for each thing that the trace states.
    pub fn frame(&self, step: Step) -> Frame {
        let step = step.min(self.len() - 1);
        let mut frame = Frame::unknown(&self.scheme, step);

        frame.trains = (0..self.facts.journeys.len())
            .filter_map(|train| self.train_on_layout(train, step))
            .collect();
        // A circuit's own reading, where there is one, then replaces what the trains imply.
        self.fill_occupancy_from_trains(&mut frame);
        self.fill_stated_things(&mut frame);

        for (&points, lies) in &self.facts.commands {
            if let Some(lie) = *lies.at(step) {
                frame.commanded.push((points, lie));
            }
        }
        frame.request = *self.facts.requests.at(step);

        frame.faults = self.faults(step);
        let on_trains = self.remarks_on_trains(&frame);
        frame.remarks.extend(on_trains);

        frame
    }

    fn train_on_layout(&self, index: TrainIndex, step: Step) -> Option<Train> {
        let whereabouts = self.facts.whereabouts(index, step);
        let circuit = whereabouts.circuit()?;
        let way = self.facts.way(whereabouts);

        let ahead = match (whereabouts.route, way.passages.last()) {
            (Some(route), Some(&reached)) => self.path_after(route, reached),
            _ => &[],
        };

        Some(Train {
            index,
            name: self.facts.train_names[index].clone(),
            circuit,
            arrived: self.facts.journeys[index].whereabouts.since(step),
            passages: way.passages.clone(),
            direction_known: way.direction_known,
            route: whereabouts.route,
            ahead: ahead.to_vec(),
        })
    }

    /// Empty if the passage is not on the route.
    fn path_after(&self, route: RouteId, reached: Passage) -> &[Passage] {
        let path = &self.scheme.routes[route].path;
        match path.iter().position(|&passage| passage == reached) {
            Some(index) => &path[index + 1..],
            None => &[],
        }
    }

    /// The circuits under the trains are occupied. The rest are clear only if every train is
    /// accounted for, to its whole length.
    fn fill_occupancy_from_trains(&self, frame: &mut Frame) {
        let step = frame.step;
        let journeys = &self.facts.journeys;

        let is_accounted_for = |journey: &Journey| {
            journey.whereabouts.at(step).position != TrainPosition::Unknown && !journey.has_rear
        };
        if !journeys.is_empty() && journeys.iter().all(is_accounted_for) {
            for occupancy in frame.circuits.values_mut() {
                *occupancy = Occupancy::Clear;
            }
        }

        for train in &frame.trains {
            frame.circuits[train.circuit] = Occupancy::Occupied;
        }
        for &circuit in journeys.iter().flat_map(|it| it.also_on.at(step)) {
            frame.circuits[circuit] = Occupancy::Occupied;
        }
    }

    fn fill_stated_things(&self, frame: &mut Frame) {
        for (&thing, stated) in &self.facts.things {
            let state = *stated.states.at(frame.step);

            match thing {
                Thing::Circuit(circuit) => {
                    // An unknown reading leaves a train's circuit occupied, but none clear.
                    let has_train = frame.circuits[circuit] == Occupancy::Occupied;
                    if state != ThingState::Unknown || !has_train {
                        frame.circuits[circuit] = state.occupancy();
                    }
                }
                Thing::Points(points) => frame.points[points] = state.points(),
                Thing::Signal(signal) => frame.signals[signal] = state.aspect(),
                Thing::Route(route) => frame.routes[route] = state.route(),
            }

            if state == ThingState::Contradictory {
                frame.remarks.push(self.contradiction(thing, frame.step));
            }
        }
    }
}
