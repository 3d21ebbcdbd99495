//! One train's or thing's states along the whole trace, for a timeline.

use super::facts::{ThingState, Whereabouts};
use super::timeline::Timeline;
use super::{Occupancy, PointsState, Replay, Step, TrainIndex};
use crate::scheme::{CircuitId, Lie, Thing};

/// What a lane follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum LaneSubject {
    Train(TrainIndex),
    Thing(Thing),
}

/// What a lane shows over a span.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LaneState {
    On(CircuitId),
    RouteSet,
    /// No longer set, but a train is on it.
    RouteInUse,
    Lying(Lie),
    Moving,
    Occupied,
    Stop,
    Proceed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LaneSpan {
    pub start: Step,
    /// The first step after it.
    pub end: Step,
    pub state: LaneState,
}

/// Spans in order. There is none where the subject is unknown, clear, not set or off the layout.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Lane {
    pub spans: Vec<LaneSpan>,
}

impl Replay {
    /// It costs time in proportion to the subject's changes and the trains' moves, so keep the result.
    pub fn lane(&self, subject: LaneSubject) -> Lane {
        let states = self.lane_states(subject);
        let spans = states.runs(self.len()).filter_map(|(start, end, &state)| {
            Some(LaneSpan {
                start,
                end,
                state: state?,
            })
        });
        Lane {
            spans: spans.collect(),
        }
    }

    /// The steps at which a thing's lane changes, in order.
    pub fn changes_of(&self, thing: Thing) -> Vec<Step> {
        self.lane_states(LaneSubject::Thing(thing))
            .changes()
            .map(|(step, ..)| step)
            .filter(|&step| step > 0)
            .collect()
    }

    fn lane_states(&self, subject: LaneSubject) -> Timeline<Option<LaneState>> {
        let thing = match subject {
            LaneSubject::Thing(thing) => thing,
            LaneSubject::Train(train) => {
                let on = |stay: &Whereabouts| stay.place.circuit().map(LaneState::On);
                return self
                    .facts
                    .trains
                    .get(train)
                    .map(|run| run.stays.map(on))
                    .unwrap_or_default();
            }
        };
        let unstated = Timeline::default();
        let states = self
            .facts
            .things
            .get(&thing)
            .map_or(&unstated, |stated| &stated.states);
        states.zip(&self.has_train(thing), |&state, &has_train| {
            match (thing, state, state.points()) {
                (Thing::Circuit(_), ThingState::Unknown, _) => {
                    has_train.then_some(LaneState::Occupied)
                }
                (Thing::Circuit(_), ..) => {
                    (state.occupancy() == Occupancy::Occupied).then_some(LaneState::Occupied)
                }
                (Thing::Route(_), ThingState::On, _) => Some(LaneState::RouteSet),
                (Thing::Route(_), ..) => has_train.then_some(LaneState::RouteInUse),
                (Thing::Points(_), _, PointsState::Lying(lie)) => Some(LaneState::Lying(lie)),
                (Thing::Points(_), ThingState::Moving, _) => Some(LaneState::Moving),
                (Thing::Signal(_), ThingState::Off, _) => Some(LaneState::Stop),
                (Thing::Signal(_), ThingState::On, _) => Some(LaneState::Proceed),
                _ => None,
            }
        })
    }

    /// When any train is on a circuit or uses a route.
    fn has_train(&self, thing: Thing) -> Timeline<bool> {
        let runs = self.facts.trains.iter();
        let each = match thing {
            Thing::Route(route) => runs
                .map(|run| run.stays.map(|stay| stay.route == Some(route)))
                .collect(),
            Thing::Circuit(circuit) => {
                let is_on = |stay: &Whereabouts, rest: &Vec<_>| {
                    stay.place.circuit() == Some(circuit) || rest.contains(&circuit)
                };
                runs.map(|run| run.stays.zip(&run.also_on, is_on)).collect()
            }
            Thing::Points(_) | Thing::Signal(_) => Vec::new(),
        };
        Timeline::join_all(each, |a, b| a | b).unwrap_or_default()
    }
}
