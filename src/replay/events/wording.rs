//! Events in plain words.

use super::chronicle::{About, Entry};
use super::facts::{ThingState, Whereabouts};
use super::matching::Place;
use super::{Event, EventKind, Replay, Step, TrainIndex, train_label};
use crate::interlocking::Request;
use crate::scheme::Thing;

/// Gives text a capital letter, unless it starts with a name.
pub fn sentence(mut text: String) -> String {
    let starts_with_word = ["train ", "points ", "cancelling ", "releasing ", "first "]
        .iter()
        .any(|word| text.starts_with(word));
    if starts_with_word {
        text[..1].make_ascii_uppercase();
    }
    text
}

impl Replay {
    /// A step in a line, such as "5(1M) set; train enters 1C".
    pub fn summary(&self, step: Step) -> String {
        const TOLD: usize = 6;
        let events = self.events(step);
        let is_told = |event: &&Event| match event.kind {
            // The signal's event says where the train goes.
            EventKind::TrainMoves => !events
                .iter()
                .any(|e| e.kind == EventKind::TrainPassesSignal && e.train == event.train),
            // A checker's signaller asks for something in every step, mostly in vain.
            EventKind::RequestRefused => events[0].kind == EventKind::RequestRefused,
            EventKind::FirstUnsafeAct | EventKind::Violation => false,
            _ => true,
        };
        let mut texts: Vec<_> = events
            .iter()
            .filter(is_told)
            .map(|event| event.text.clone())
            .collect();
        if texts.len() > TOLD {
            let more = texts.split_off(TOLD - 1).len();
            texts.push(format!("{more} more"));
        }
        match (texts.is_empty(), events.first()) {
            (false, _) => sentence(texts.join("; ")),
            (true, Some(first)) if step > 0 => first.text.clone(),
            _ if step == 0 => "Start".to_owned(),
            _ => "No change on the plan".to_owned(),
        }
    }

    pub(super) fn tell(&self, step: Step, entry: Entry) -> Event {
        let name = |thing| self.scheme.name_of(thing);
        let text = match entry.about {
            About::Thing(thing) => self.tell_change(step, thing),
            About::Train(train) => self.tell_move(step, entry.kind, train as TrainIndex),
            About::Request(Request::SetRoute(route)) => {
                format!("{} refused", name(Thing::Route(route)))
            }
            About::Request(Request::Cancel(signal)) => {
                format!(
                    "cancelling at signal {} refused",
                    name(Thing::Signal(signal))
                )
            }
            About::Request(Request::MovePoints(points, lie)) => {
                format!(
                    "points {} {} refused",
                    name(Thing::Points(points)),
                    lie.word()
                )
            }
            About::Release(route) => format!("releasing {} refused", name(Thing::Route(route))),
            About::Faults => self
                .faults(step)
                .into_iter()
                .map(|fault| fault.text)
                .collect::<Vec<_>>()
                .join("; "),
        };
        let train = if let About::Train(train) = entry.about {
            Some(train as TrainIndex)
        } else {
            None
        };
        Event {
            step,
            kind: entry.kind,
            things: self.things_of(step, entry),
            train,
            text,
        }
    }

    pub(super) fn things_of(&self, step: Step, entry: Entry) -> Vec<Thing> {
        match entry.about {
            About::Thing(thing) => vec![thing],
            About::Train(train) => {
                let (before, after) = self.move_of(train as TrainIndex, step);
                let signal = self
                    .signal_passed(before, after)
                    .filter(|_| entry.kind == EventKind::TrainPassesSignal);
                let circuits = [after, before]
                    .into_iter()
                    .filter_map(|stay| stay.place.circuit());
                signal
                    .map(Thing::Signal)
                    .into_iter()
                    .chain(circuits.map(Thing::Circuit))
                    .collect()
            }
            About::Request(Request::SetRoute(route)) | About::Release(route) => {
                vec![Thing::Route(route)]
            }
            About::Request(Request::Cancel(signal)) => vec![Thing::Signal(signal)],
            About::Request(Request::MovePoints(points, _)) => vec![Thing::Points(points)],
            About::Faults => (self.faults(step).into_iter())
                .flat_map(|f| {
                    [
                        f.points.map(Thing::Points),
                        f.circuit.map(Thing::Circuit),
                        f.route.map(Thing::Route),
                    ]
                })
                .flatten()
                .collect(),
        }
    }

    fn move_of(&self, train: TrainIndex, step: Step) -> (Whereabouts, Whereabouts) {
        let stays = &self.facts.trains[train].stays;
        (*stays.before(step), *stays.at(step))
    }

    fn tell_change(&self, step: Step, thing: Thing) -> String {
        let states = &self.facts.things[&thing].states;
        let was_known = !matches!(
            states.before(step),
            ThingState::Unknown | ThingState::Contradictory
        );
        let words = match (thing, *states.at(step), was_known) {
            (Thing::Route(_), ThingState::On, _) => "set",
            (Thing::Route(_), ..) => "released",
            (Thing::Points(_), ThingState::Off, true) => "moved normal",
            (Thing::Points(_), ThingState::On, true) => "moved reverse",
            (Thing::Points(_), ThingState::Off, false) => "lie normal",
            (Thing::Points(_), ThingState::On, false) => "lie reverse",
            (Thing::Points(_), ..) => "moving",
            (Thing::Signal(_), ThingState::On, _) => "shows proceed",
            (Thing::Signal(_), ..) => "shows stop",
            (Thing::Circuit(_), ThingState::On, _) => "reads occupied",
            (Thing::Circuit(_), ..) => "reads clear",
        };
        let noun = if matches!(thing, Thing::Points(_)) {
            "points "
        } else {
            ""
        };
        format!("{noun}{} {words}", self.scheme.name_of(thing))
    }

    fn tell_move(&self, step: Step, kind: EventKind, train: TrainIndex) -> String {
        let names = &self.facts.train_names;
        let train_name = if names.len() == 1 {
            "train".to_owned()
        } else {
            train_label(&names[train])
        };
        let (before, after) = self.move_of(train, step);
        let [from, to] = [before, after].map(|stay| {
            stay.place
                .circuit()
                .map_or("", |c| self.scheme.circuits[c].name.label())
        });
        let act = match (kind, self.signal_passed(before, after)) {
            (EventKind::TrainAppears, _) => format!("enters {to}"),
            (EventKind::TrainLeaves, _) => format!("leaves from {from}"),
            (EventKind::TrainPassesSignal, Some(signal)) => {
                format!(
                    "passes signal {} into {to}",
                    self.scheme.signals[signal].name
                )
            }
            _ if before.place == Place::Unknown => format!("is on {to}"),
            _ if before.place.circuit() == after.place.circuit() => format!("moves within {to}"),
            _ => format!("moves to {to}"),
        };
        format!("{train_name} {act}")
    }
}
