//! One trace on one scheme with its interpretation, and the choice of what to show of it.

mod crop;
mod gap;

pub(crate) use crate::diagnostic::capitalised;
pub use crop::{Crop, extent};
pub use gap::{Marked, gap_lines};

use crate::explain::{self, Finding};
use crate::interlocking::Check;
use crate::replay::{Binding, EventKind, Filter, Frame, Replay, Step};
use crate::scheme::{Scheme, Thing};
use crate::trace::Trace;
use std::sync::Arc;

/// How many frames are shown on each side of a key event, unless the user chooses.
pub const FRAMES_AROUND: usize = 5;

/// A replayed and interpreted trace.
pub struct Case {
    /// Names it among the cases of a review, whatever their order.
    pub key: String,
    pub replay: Replay,
    pub finding: Finding,
}

/// A bookmark on a step, with what the reviewer wrote there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    /// The [`Case::key`] that it belongs to.
    pub case: String,
    pub step: Step,
    pub text: String,
}

/// What a trace is about, in a few words.
pub fn title(trace: &Trace, finding: &Finding) -> String {
    match finding.check {
        _ if !trace.kind.is_counterexample() => trace.kind.describe().to_owned(),
        Some(check) => format!("{} ({})", check.meaning(), check.word()),
        None if trace.property.is_some() => "the model's own property".into(),
        None => "no property stated".into(),
    }
}

impl Case {
    pub fn new(
        key: String,
        scheme: Arc<Scheme>,
        trace: Arc<Trace>,
        binding: &Binding,
        check: Option<Check>,
    ) -> Self {
        let mut replay = Replay::new(scheme, trace, binding, check);
        let finding = explain::annotate(&mut replay);
        Self {
            key,
            replay,
            finding,
        }
    }

    pub fn title(&self) -> String {
        title(self.replay.trace(), &self.finding)
    }

    /// A frame's fault, or else what happened in it.
    pub fn headline(&self, frame: &Frame) -> String {
        frame.faults.first().map_or_else(
            || self.replay.summary(frame.step),
            |fault| capitalised(&fault.text),
        )
    }

    /// What a frame contradicts or allows.
    pub fn remarks(frame: &Frame) -> impl Iterator<Item = String> {
        frame.remarks.iter().map(|remark| capitalised(&remark.text))
    }

    /// Why the signals are hollow, if they are.
    pub fn aspects_remark(&self) -> Option<&'static str> {
        let silent = !self.replay.states_aspects() && !self.replay.scheme().signals.is_empty();
        silent.then_some("Signal aspects are not in this trace")
    }

    /// All that happens in a step, a sentence each: the most notable first, but what went wrong last.
    pub fn in_words(&self, step: Step) -> Vec<String> {
        let mut events = self.replay.events(step);
        let passing: Vec<_> = events
            .iter()
            .filter(|e| e.kind == EventKind::TrainPassesSignal)
            .map(|e| e.train)
            .collect();
        events
            .retain(|event| event.kind != EventKind::TrainMoves || !passing.contains(&event.train));
        events.sort_by_key(|event| event.kind.max(EventKind::RouteSet));
        let words: Vec<_> = events
            .iter()
            .map(|event| capitalised(&event.text))
            .collect();
        if words.is_empty() {
            vec![self.replay.summary(step)]
        } else {
            words
        }
    }

    /// The steps up to `reach` before and after one.
    pub fn around(&self, step: Step, reach: usize) -> Vec<Step> {
        (step.saturating_sub(reach)
            ..self
                .replay
                .len()
                .min(step.saturating_add(reach).saturating_add(1)))
            .collect()
    }

    /// At most `most` steps that tell the story: the latest that touch the finding, with the act and the violation.
    pub fn key_frames(&self, most: usize) -> Vec<Step> {
        let kinds = EventKind::ALL
            .into_iter()
            .filter(|&kind| kind != EventKind::RequestRefused)
            .collect();
        let mut filter = Filter {
            kinds,
            ..Filter::default()
        };
        let mut steps = self.replay.key_frames(&filter);
        if steps.len() > most && !self.finding.things.is_empty() {
            filter.things = self.finding.things.iter().copied().collect();
            steps = self.replay.key_frames(&filter);
        }
        let needed: Vec<_> = self
            .finding
            .act
            .into_iter()
            .chain([self.finding.step])
            .collect();
        steps.retain(|step| !needed.contains(step));
        steps.drain(
            ..steps
                .len()
                .saturating_sub(most.saturating_sub(needed.len())),
        );
        steps.extend(needed);
        steps.sort_unstable();
        steps.dedup();
        steps
    }

    /// The things that a foreign property names, which are marked on every plan.
    pub fn marked(&self) -> Vec<Thing> {
        if self.finding.check.is_none() {
            self.replay.things_in_property()
        } else {
            Vec::new()
        }
    }
}
