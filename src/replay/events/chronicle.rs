//! The events of every step, indexed once and without their words.

use super::facts::{Run, ThingState, Whereabouts};
use super::matching::Place;
use super::{Event, EventKind, PointsState, Replay, Step, TrainIndex};
use crate::interlocking::Request;
use crate::scheme::{RouteId, SignalId, Thing};
use std::collections::BTreeSet;

/// Which steps are key frames: those with an event of one of the kinds that concerns one of the things.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Filter {
    /// Empty for any kind.
    pub kinds: BTreeSet<EventKind>,
    /// Empty for any thing.
    pub things: BTreeSet<Thing>,
}

/// What an event is about; with its step, enough to tell it.
#[derive(Clone, Copy, Debug)]
pub(super) enum About {
    Thing(Thing),
    Train(u32),
    Request(Request),
    Release(RouteId),
    Faults,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    pub kind: EventKind,
    pub about: About,
}

/// The entries of all steps in one vector, each step's most notable first.
#[derive(Debug, Default)]
pub struct Chronicle {
    /// Where each step's entries start, and then where the last one's end.
    starts: Vec<u32>,
    entries: Vec<Entry>,
}

impl Chronicle {
    fn at(&self, step: Step) -> &[Entry] {
        self.starts.get(step..step + 2).map_or(&[], |bounds| {
            &self.entries[bounds[0] as usize..bounds[1] as usize]
        })
    }

    /// Sorts by counting, which is linear in a trace's length.
    fn new(len: usize, found: Vec<(u32, Entry)>) -> Self {
        let mut starts = vec![0; len + 1];
        found
            .iter()
            .for_each(|&(step, _)| starts[step as usize] += 1);
        (1..=len).for_each(|step| starts[step] += starts[step - 1]);
        let mut entries = vec![
            Entry {
                kind: EventKind::Violation,
                about: About::Faults
            };
            found.len()
        ];
        for (step, entry) in found.into_iter().rev() {
            starts[step as usize] -= 1;
            entries[starts[step as usize] as usize] = entry;
        }
        for bounds in starts.windows(2) {
            entries[bounds[0] as usize..bounds[1] as usize]
                .sort_by_key(|entry| std::cmp::Reverse(entry.kind));
        }
        Self { starts, entries }
    }
}

type Note<'a> = &'a mut dyn FnMut(Step, EventKind, About);

impl Replay {
    /// What happened on the way into a step, most notable first.
    pub fn events(&self, step: Step) -> Vec<Event> {
        let mut events: Vec<_> = self
            .chronicle
            .at(step)
            .iter()
            .map(|&entry| self.tell(step, entry))
            .collect();
        events.extend(self.unsafe_act_at(step).cloned());
        events.sort_by_key(|event| std::cmp::Reverse(event.kind));
        events
    }

    /// The kind of a step's most notable event, in constant time.
    pub fn top_event(&self, step: Step) -> Option<EventKind> {
        self.chronicle
            .at(step)
            .first()
            .map(|entry| entry.kind)
            .max(self.unsafe_act_at(step).map(|act| act.kind))
    }

    /// Adds the first unsafe act, which takes the control table to find, in place of any marked before.
    pub fn mark_unsafe_act(&mut self, step: Step, text: String, things: Vec<Thing>) {
        self.unsafe_act = Some(Event {
            step,
            kind: EventKind::FirstUnsafeAct,
            things,
            train: None,
            text,
        });
    }

    /// The steps that pass a filter, in order.
    pub fn key_frames(&self, filter: &Filter) -> Vec<Step> {
        let is_wanted = |kind| filter.kinds.is_empty() || filter.kinds.contains(&kind);
        let concerns = |things: &[Thing]| things.iter().any(|thing| filter.things.contains(thing));
        let passes = |&step: &Step| {
            let act = self.unsafe_act_at(step).filter(|act| is_wanted(act.kind));
            let mut entries = self
                .chronicle
                .at(step)
                .iter()
                .filter(|entry| is_wanted(entry.kind));
            act.is_some_and(|act| filter.things.is_empty() || concerns(&act.things))
                || entries.any(|&entry| {
                    filter.things.is_empty() || concerns(&self.things_of(step, entry))
                })
        };
        (0..self.len()).filter(passes).collect()
    }

    fn unsafe_act_at(&self, step: Step) -> Option<&Event> {
        self.unsafe_act.as_ref().filter(|act| act.step == step)
    }

    pub(super) fn write_chronicle(&self) -> Chronicle {
        let mut found = Vec::new();
        let mut note = |step: Step, kind, about| found.push((step as u32, Entry { kind, about }));
        self.note_things(&mut note);
        (0..self.facts.trains.len()).for_each(|train| self.note_train(train, &mut note));
        self.note_refusals(&mut note);
        self.note_violations(&mut note);
        Chronicle::new(self.len(), found)
    }

    fn note_things(&self, note: Note<'_>) {
        for (&thing, stated) in &self.facts.things {
            for (step, &before, &after) in stated.states.changes() {
                // A state that is first given is no change, though in mid-trace it is news.
                let is_first = before == ThingState::Unknown;
                let kind = match (thing, after) {
                    _ if is_first && step == 0 => continue,
                    (_, ThingState::Unknown | ThingState::Contradictory) => continue,
                    (Thing::Route(_) | Thing::Circuit(_), ThingState::Off) if is_first => continue,
                    (Thing::Route(_), ThingState::On) => EventKind::RouteSet,
                    (Thing::Route(_), _) => EventKind::RouteReleased,
                    (Thing::Points(_), _) => EventKind::PointsMoved,
                    (Thing::Signal(_), _) => EventKind::AspectChanged,
                    (Thing::Circuit(circuit), _) => {
                        let accounts = |run: &Run| {
                            let [was, is] = [run.stays.before(step), run.stays.at(step)]
                                .map(|stay| stay.place.circuit());
                            was != is
                                && if after == ThingState::On { is } else { was } == Some(circuit)
                        };
                        if before.occupancy() == after.occupancy()
                            || self.facts.trains.iter().any(accounts)
                        {
                            continue;
                        }
                        EventKind::OccupancyChanged
                    }
                };
                note(step, kind, About::Thing(thing));
            }
        }
    }

    fn note_train(&self, train: TrainIndex, note: Note<'_>) {
        let about = About::Train(train as u32);
        for (step, &before, &after) in self.facts.trains[train].stays.changes() {
            let kind = match (before.place, after.place) {
                (Place::Outside, Place::On { .. }) => EventKind::TrainAppears,
                (Place::On { .. }, Place::Outside) => EventKind::TrainLeaves,
                (Place::Unknown, Place::On { .. }) if step > 0 => EventKind::TrainMoves,
                (Place::On { .. }, Place::On { .. }) if before.place != after.place => {
                    EventKind::TrainMoves
                }
                _ => continue,
            };
            note(step, kind, about);
            if self.signal_passed(before, after).is_some() {
                note(step, EventKind::TrainPassesSignal, about);
            }
        }
    }

    /// The signal that faces a train as it moves from one stay to the next.
    pub(super) fn signal_passed(
        &self,
        before: Whereabouts,
        after: Whereabouts,
    ) -> Option<SignalId> {
        let (scheme, way) = (&self.scheme, self.way(after));
        let first = *way
            .passages
            .first()
            .filter(|_| way.direction_known && before.way != after.way)?;
        let (behind, _) = scheme.across(first.unit, first.from)?;
        let signals = scheme.joints[scheme.entry_joint(first)]
            .signals
            .iter()
            .copied();
        let mut facing = signals.filter(|&signal| scheme.signals[signal].into == Some(first.unit));
        facing
            .next()
            .filter(|_| before.place.circuit() == Some(scheme.units[behind].circuit))
    }

    /// A request is refused if the next state shows that what it asks for is still not so.
    fn note_refusals(&self, note: Note<'_>) {
        for (start, end, &request) in self.facts.requests.runs(self.len() - 1) {
            let Some(request) = request else { continue };
            for step in (start + 1..=end).filter(|&step| step < self.len()) {
                let stays = |route, state| {
                    [step - 1, step]
                        .iter()
                        .all(|&at| self.facts.state(Thing::Route(route), at) == state)
                };
                let is_refused = match request {
                    Request::SetRoute(route) => stays(route, ThingState::Off),
                    Request::Cancel(signal) => self.routes_from[signal]
                        .iter()
                        .any(|&route| stays(route, ThingState::On)),
                    Request::MovePoints(points, lie) => {
                        self.facts.state(Thing::Points(points), step).points()
                            == PointsState::Lying(lie.opposite())
                    }
                };
                if is_refused {
                    note(step, EventKind::RequestRefused, About::Request(request));
                }
            }
        }
        for refusal in &self.facts.refusals {
            let about = if refusal.release {
                About::Release(refusal.route)
            } else {
                About::Request(Request::SetRoute(refusal.route))
            };
            note(refusal.step, EventKind::RequestRefused, about);
        }
    }

    fn note_violations(&self, note: Note<'_>) {
        let mut note = |step| note(step, EventKind::Violation, About::Faults);
        if !self.claim.is_overridden {
            return self
                .facts
                .announced
                .iter()
                .map(|fault| fault.step)
                .chain(self.claim.step)
                .for_each(note);
        }
        let mut held = false;
        for step in 0..self.len() {
            let holds = !self.faults(step).is_empty();
            if holds && !held {
                note(step);
            }
            held = holds;
        }
    }
}
