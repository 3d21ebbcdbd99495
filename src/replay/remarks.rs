//! What deserves a word in a frame, though it is no fault.

use super::Replay;
use super::frame::{Frame, Occupancy, Remark, RemarkKind, Step, Train};
use super::phrases::{sentence, train_label};
use crate::binding::ThingKind;
use crate::interlocking::{Check, Following};
use crate::scheme::Thing;
use crate::trace::VariableId;

/// The most variables that one remark quotes.
const MOST_QUOTED: usize = 4;

impl Replay {
    /// The remark on a thing whose variables cannot all be right.
    pub(super) fn contradiction(&self, thing: Thing, step: Step) -> Remark {
        let sources = self.facts.things[&thing].sources.iter();
        let quotes: Vec<_> = sources
            .filter_map(|&variable| self.quote(variable, step))
            .take(MOST_QUOTED)
            .collect();

        let noun = ThingKind::of(thing).noun();
        let name = self.scheme.name_of(thing);
        let quotes = quotes.join(", ");
        Remark {
            kind: RemarkKind::Contradiction,
            about: thing,
            text: format!("The trace gives {noun} {name} no single state: {quotes}"),
        }
    }

    /// `None` where the variable has no value.
    fn quote(&self, variable: VariableId, step: Step) -> Option<String> {
        let name = self.trace.name(variable);
        let value = self.trace.value(variable, step)?;

        // A set may be as long as the layout.
        let is_set = value.starts_with(['{', '∅']);
        if is_set {
            Some(name.to_owned())
        } else {
            Some(format!("{name} = {value}"))
        }
    }

    pub(super) fn remarks_on_trains(&self, frame: &Frame) -> Vec<Remark> {
        // It looks like a collision, but the 2007 paper's models mostly allow it.
        let following = self.check().map(Check::following);
        let may_share_segment = self.facts.has_segments && following != Some(Following::Prevented);

        let mut remarks = Vec::new();
        for (index, train) in frame.trains.iter().enumerate() {
            if frame.circuits[train.circuit] == Occupancy::Clear {
                remarks.push(self.undetected_train(train));
            }

            // Looking only at earlier trains tells each pair once.
            let mut earlier = frame.trains[..index].iter();
            if may_share_segment
                && let Some(other) = earlier.find(|it| self.share_segment(it, train, frame.step))
            {
                remarks.push(self.shared_segment(other, train));
            }
        }
        remarks
    }

    fn share_segment(&self, one: &Train, other: &Train, step: Step) -> bool {
        let position = |train: &Train| self.facts.whereabouts(train.index, step).position;
        one.circuit == other.circuit && position(one) == position(other)
    }

    fn undetected_train(&self, train: &Train) -> Remark {
        let subject = train_label(&train.name);
        let circuit = &self.scheme.circuits[train.circuit].name;
        Remark {
            kind: RemarkKind::Contradiction,
            about: Thing::Circuit(train.circuit),
            text: sentence(format!("{subject} stands on {circuit}, which reads clear")),
        }
    }

    fn shared_segment(&self, first: &Train, second: &Train) -> Remark {
        let trains = format!("Trains {} and {}", first.name, second.name);
        let circuit = &self.scheme.circuits[first.circuit].name;
        Remark {
            kind: RemarkKind::SharedSegment,
            about: Thing::Circuit(first.circuit),
            text: format!("{trains} share {circuit}, which this model allows on purpose"),
        }
    }
}
