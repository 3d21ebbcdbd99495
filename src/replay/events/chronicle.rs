//! The events of every step, indexed by step and without their words.

use super::event::EventKind;
use crate::interlocking::Request;
use crate::replay::frame::{Step, TrainIndex};
use crate::scheme::{RouteId, Thing};
use std::cmp::Reverse;

/// What an event is about. With the step, it is enough to look up the rest.
#[derive(Clone, Copy, Debug)]
pub enum EventTopic {
    /// A thing's change of state.
    Thing(Thing),
    /// The move of the train with this index, kept narrow since there may be millions.
    Train(u32),
    RefusedRequest(Request),
    RefusedRelease(RouteId),
    /// All of the step's faults.
    Faults,
}

impl EventTopic {
    pub fn train(self) -> Option<TrainIndex> {
        match self {
            Self::Train(train) => Some(train as TrainIndex),
            _ => None,
        }
    }
}

/// An event as it is stored.
#[derive(Clone, Copy, Debug)]
pub struct Occurrence {
    pub kind: EventKind,
    pub topic: EventTopic,
}

/// The occurrences of all steps in one vector, since a vector for each would outweigh its contents.
#[derive(Debug, Default)]
pub struct Chronicle {
    /// Where each step's occurrences start, and then where the last one's end.
    starts: Vec<u32>,
    occurrences: Vec<Occurrence>,
}

impl Chronicle {
    /// A step's occurrences, most notable first; none for a step past the end.
    pub(super) fn at(&self, step: Step) -> &[Occurrence] {
        match self.starts.get(step..step + 2) {
            Some(&[start, end]) => &self.occurrences[start as usize..end as usize],
            _ => &[],
        }
    }
}

/// Takes occurrences in any order of step.
#[derive(Default)]
pub struct ChronicleBuilder {
    noted: Vec<(u32, Occurrence)>,
}

impl ChronicleBuilder {
    pub fn note(&mut self, step: Step, kind: EventKind, topic: EventTopic) {
        self.noted.push((step as u32, Occurrence { kind, topic }));
    }

    /// Indexes a trace of `len` steps by a counting sort, which is linear and keeps the order in
    /// which one step's occurrences were noted.
    pub fn finish(self, len: usize) -> Chronicle {
        // Each step's bound is at first where its occurrences end.
        let mut bounds = vec![0_u32; len + 1];
        for &(step, _) in &self.noted {
            bounds[step as usize] += 1;
        }
        for step in 1..=len {
            bounds[step] += bounds[step - 1];
        }

        // Filling each step from its end leaves its bound at its start.
        let placeholder = Occurrence {
            kind: EventKind::Violation,
            topic: EventTopic::Faults,
        };
        let mut occurrences = vec![placeholder; self.noted.len()];
        for (step, occurrence) in self.noted.into_iter().rev() {
            let bound = &mut bounds[step as usize];
            *bound -= 1;
            occurrences[*bound as usize] = occurrence;
        }

        for step in 0..len {
            let of_step = &mut occurrences[bounds[step] as usize..bounds[step + 1] as usize];
            of_step.sort_by_key(|occurrence| Reverse(occurrence.kind));
        }

        Chronicle {
            starts: bounds,
            occurrences,
        }
    }
}
