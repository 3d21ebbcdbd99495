//! A train's move from one step to the next.

use super::event::EventKind;
use crate::replay::facts::{Facts, Journey, Whereabouts};
use crate::replay::frame::Step;
use crate::replay::matching::TrainPosition;
use crate::scheme::{Scheme, SignalId};

/// Where a train is on either side of the way into a step. It may well have stood still.
#[derive(Clone, Copy)]
pub struct TrainMove {
    pub step: Step,
    pub before: Whereabouts,
    pub after: Whereabouts,
}

impl TrainMove {
    pub fn at(journey: &Journey, step: Step) -> Self {
        Self {
            step,
            before: *journey.whereabouts.before(step),
            after: *journey.whereabouts.at(step),
        }
    }

    /// Those in which a train's position, route or way changes.
    pub fn all_of(journey: &Journey) -> impl Iterator<Item = Self> {
        journey.whereabouts.changes().map(|change| Self {
            step: change.step,
            before: *change.before,
            after: *change.after,
        })
    }

    /// `None` if the train is not seen to go anywhere.
    pub fn kind(self) -> Option<EventKind> {
        use TrainPosition::{On, Outside, Unknown};

        match (self.before.position, self.after.position) {
            (Outside, On { .. }) => Some(EventKind::TrainAppears),
            (On { .. }, Outside) => Some(EventKind::TrainLeaves),
            // Where a train starts is no event, but a position first given in mid-trace is news.
            (Unknown, On { .. }) if self.step > 0 => Some(EventKind::TrainMoves),
            (from @ On { .. }, to @ On { .. }) if from != to => Some(EventKind::TrainMoves),
            _ => None,
        }
    }

    /// The signal that faces the train at the joint that it crosses.
    pub fn signal_passed(self, scheme: &Scheme, facts: &Facts) -> Option<SignalId> {
        if self.before.way == self.after.way {
            return None;
        }

        // A train that comes from anywhere but just behind the joint is not seen to cross it.
        let first = *facts.way(self.after).directed().first()?;
        let (behind, _) = scheme.across(first.unit, first.from)?;
        if self.before.circuit() != Some(scheme.units[behind].circuit) {
            return None;
        }

        let at_joint = &scheme.joints[scheme.entry_joint(first)].signals;
        let faces_train = |&signal: &SignalId| scheme.signals[signal].into == Some(first.unit);
        at_joint.iter().copied().find(faces_train)
    }
}
