//! Asking a replay what happens at a step, and at which steps something happens.

use super::chronicle::Occurrence;
use super::event::{Event, EventKind};
use crate::replay::Replay;
use crate::replay::frame::Step;
use crate::replay::phrases::sentence;
use crate::scheme::Thing;
use std::cmp::Reverse;
use std::collections::BTreeSet;

/// The most clauses in a step's summary, counting the last one's "3 more".
const MOST_CLAUSES: usize = 6;

/// Which steps are key frames: those with an event of one of the kinds that concerns one of the
/// things.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Filter {
    /// Empty for any kind.
    pub kinds: BTreeSet<EventKind>,
    /// Empty for any thing.
    pub things: BTreeSet<Thing>,
}

impl Filter {
    /// An event's things take work to find, so they are asked for only if they matter.
    fn passes(&self, kind: EventKind, things: impl FnOnce() -> Vec<Thing>) -> bool {
        if !self.kinds.is_empty() && !self.kinds.contains(&kind) {
            return false;
        }
        self.things.is_empty() || things().iter().any(|thing| self.things.contains(thing))
    }
}

impl Replay {
    /// What happened on the way into a step, most notable first.
    pub fn events(&self, step: Step) -> Vec<Event> {
        let occurrences = self.chronicle.at(step).iter();
        let mut events: Vec<_> = occurrences.map(|&it| self.tell(step, it)).collect();

        if let Some(act) = self.unsafe_act_at(step) {
            events.push(act.clone());
            events.sort_by_key(|event| Reverse(event.kind));
        }
        events
    }

    /// The kind of a step's most notable event, in constant time.
    pub fn top_event(&self, step: Step) -> Option<EventKind> {
        let chronicled = self.chronicle.at(step).first().map(|first| first.kind);
        let marked = self.unsafe_act_at(step).map(|act| act.kind);
        chronicled.max(marked)
    }

    /// A step in a line, such as "5(1M) set; train enters 1C".
    pub fn summary(&self, step: Step) -> String {
        let events = self.events(step);
        let mut clauses: Vec<_> = events
            .iter()
            .filter(|event| belongs_in_summary(event, &events))
            .map(|event| event.text.clone())
            .collect();

        if clauses.len() > MOST_CLAUSES {
            let left_out = clauses.split_off(MOST_CLAUSES - 1);
            clauses.push(format!("{} more", left_out.len()));
        }

        if !clauses.is_empty() {
            sentence(clauses.join("; "))
        } else if step == 0 {
            "Start".to_owned()
        } else if let Some(event) = events.first() {
            event.text.clone()
        } else {
            "No change on the plan".to_owned()
        }
    }

    /// The steps that pass a filter, in order.
    pub fn key_frames(&self, filter: &Filter) -> Vec<Step> {
        (0..self.len())
            .filter(|&step| self.is_key_frame(step, filter))
            .collect()
    }

    fn is_key_frame(&self, step: Step, filter: &Filter) -> bool {
        if let Some(act) = self.unsafe_act_at(step)
            && filter.passes(act.kind, || act.things.clone())
        {
            return true;
        }

        let passes = |&occurrence: &Occurrence| {
            filter.passes(occurrence.kind, || self.things_concerned(step, occurrence))
        };
        self.chronicle.at(step).iter().any(passes)
    }

    /// Adds the first unsafe act, which takes the control table to find, in place of any marked
    /// before.
    pub fn mark_unsafe_act(&mut self, step: Step, text: String, things: Vec<Thing>) {
        self.unsafe_act = Some(Event {
            step,
            kind: EventKind::FirstUnsafeAct,
            things,
            train: None,
            text,
        });
    }

    fn unsafe_act_at(&self, step: Step) -> Option<&Event> {
        self.unsafe_act.as_ref().filter(|act| act.step == step)
    }
}

/// Whether an event adds to the summary of its step, whose events are `all`.
fn belongs_in_summary(event: &Event, all: &[Event]) -> bool {
    match event.kind {
        // The signal's event says where the train goes.
        EventKind::TrainMoves => !all
            .iter()
            .any(|other| other.kind == EventKind::TrainPassesSignal && other.train == event.train),
        // A checker's signaller asks for something in every step, mostly in vain.
        EventKind::RequestRefused => all.iter().all(|other| other.kind == event.kind),
        // They judge what happened, and are shown beside the summary.
        EventKind::FirstUnsafeAct | EventKind::Violation => false,
        _ => true,
    }
}
