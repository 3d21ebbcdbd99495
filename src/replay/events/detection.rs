//! Finding the events of a whole trace. It walks each series' changes rather than the steps, so a
//! thing that never changes costs nothing.

use super::chronicle::{Chronicle, ChronicleBuilder, EventTopic};
use super::event::EventKind;
use super::moves::TrainMove;
use crate::interlocking::Request;
use crate::replay::Replay;
use crate::replay::facts::{RouteOrder, ThingState};
use crate::replay::frame::Step;
use crate::replay::series::ValueChange;
use crate::scheme::{CircuitId, IdVec, RouteId, Scheme, SignalId, Thing};

impl Replay {
    pub(in crate::replay) fn write_chronicle(&self) -> Chronicle {
        let mut chronicle = ChronicleBuilder::default();

        self.note_changes_of_state(&mut chronicle);
        self.note_moves(&mut chronicle);
        self.note_refused_requests(&mut chronicle);
        self.note_refused_orders(&mut chronicle);
        for step in self.steps_of_violations() {
            chronicle.note(step, EventKind::Violation, EventTopic::Faults);
        }

        chronicle.finish(self.len())
    }

    fn note_changes_of_state(&self, chronicle: &mut ChronicleBuilder) {
        for (&thing, stated) in &self.facts.things {
            for change in stated.states.changes() {
                if let Some(kind) = self.kind_of_change(thing, &change) {
                    chronicle.note(change.step, kind, EventTopic::Thing(thing));
                }
            }
        }
    }

    /// `None` for a change that is not worth telling.
    fn kind_of_change(
        &self,
        thing: Thing,
        change: &ValueChange<'_, ThingState>,
    ) -> Option<EventKind> {
        // A state that is first given is no change, though in mid-trace it is news.
        let is_first_given = *change.before == ThingState::Unknown;
        if (is_first_given && change.step == 0) || !change.after.is_established() {
            return None;
        }

        match (thing, *change.after) {
            // Nothing has been released or vacated that anyone saw set or occupied.
            (Thing::Route(_) | Thing::Circuit(_), ThingState::Off) if is_first_given => None,
            (Thing::Route(_), ThingState::On) => Some(EventKind::RouteSet),
            (Thing::Route(_), _) => Some(EventKind::RouteReleased),
            (Thing::Points(_), _) => Some(EventKind::PointsMoved),
            (Thing::Signal(_), _) => Some(EventKind::AspectChanged),
            (Thing::Circuit(circuit), _) => {
                let shows = change.before.occupancy() != change.after.occupancy();
                let is_news = shows && !self.is_due_to_move(circuit, change);
                is_news.then_some(EventKind::OccupancyChanged)
            }
        }
    }

    /// Whether a train enters a circuit as it becomes occupied, or leaves it as it clears.
    fn is_due_to_move(&self, circuit: CircuitId, change: &ValueChange<'_, ThingState>) -> bool {
        let becomes_occupied = *change.after == ThingState::On;

        self.facts.journeys.iter().any(|journey| {
            let moved = TrainMove::at(journey, change.step);
            let was_on = moved.before.circuit() == Some(circuit);
            let is_on = moved.after.circuit() == Some(circuit);
            was_on != is_on && is_on == becomes_occupied
        })
    }

    fn note_moves(&self, chronicle: &mut ChronicleBuilder) {
        for (train, journey) in self.facts.journeys.iter().enumerate() {
            let topic = EventTopic::Train(train as u32);

            for moved in TrainMove::all_of(journey) {
                let Some(kind) = moved.kind() else {
                    continue;
                };
                chronicle.note(moved.step, kind, topic);
                if moved.signal_passed(&self.scheme, &self.facts).is_some() {
                    chronicle.note(moved.step, EventKind::TrainPassesSignal, topic);
                }
            }
        }
    }

    fn note_refused_requests(&self, chronicle: &mut ChronicleBuilder) {
        let routes_from = routes_by_signal(&self.scheme);

        // A request in the last state has no answer.
        for (steps, &request) in self.facts.requests.spans(self.len() - 1) {
            let Some(request) = request else {
                continue;
            };
            for asked in steps {
                if self.is_refused(request, asked, &routes_from) {
                    let topic = EventTopic::RefusedRequest(request);
                    chronicle.note(asked + 1, EventKind::RequestRefused, topic);
                }
            }
        }
    }

    /// A request is refused if the next state shows that what it asks for is still not so.
    fn is_refused(
        &self,
        request: Request,
        asked: Step,
        routes_from: &IdVec<SignalId, Vec<RouteId>>,
    ) -> bool {
        let answered = asked + 1;
        let stays = |route, state| {
            self.facts.state(Thing::Route(route), asked) == state
                && self.facts.state(Thing::Route(route), answered) == state
        };

        match request {
            Request::SetRoute(route) => stays(route, ThingState::Off),
            Request::Cancel(signal) => routes_from[signal]
                .iter()
                .any(|&route| stays(route, ThingState::On)),
            Request::MovePoints(points, lie) => {
                self.facts.state(Thing::Points(points), answered).lie() == Some(lie.opposite())
            }
        }
    }

    /// OnTrack's events carry their own answers.
    fn note_refused_orders(&self, chronicle: &mut ChronicleBuilder) {
        for refusal in &self.facts.refusals {
            let topic = match refusal.order {
                RouteOrder::Set(route) => EventTopic::RefusedRequest(Request::SetRoute(route)),
                RouteOrder::Release(route) => EventTopic::RefusedRelease(route),
            };
            chronicle.note(refusal.step, EventKind::RequestRefused, topic);
        }
    }

    fn steps_of_violations(&self) -> Vec<Step> {
        if !self.claim.is_check_chosen {
            let announced = self.facts.announced.iter().map(|fault| fault.step);
            return announced.chain(self.claim.step).collect();
        }

        // A chosen check is made in every step, and a violation that lasts is one event.
        let mut steps = Vec::new();
        let mut was_violated = false;
        for step in 0..self.len() {
            let is_violated = !self.faults(step).is_empty();
            if is_violated && !was_violated {
                steps.push(step);
            }
            was_violated = is_violated;
        }
        steps
    }
}

fn routes_by_signal(scheme: &Scheme) -> IdVec<SignalId, Vec<RouteId>> {
    let mut routes_from = scheme.signals.map(|_| Vec::new());
    for (id, route) in scheme.routes.iter() {
        routes_from[route.from].push(id);
    }
    routes_from
}
