//! Moving through the layout: from passage to passage, and from a signal to a route's exit.

use super::{CircuitId, Exit, JointId, Leg, Lie, Passage, Scheme, SignalId, SignalKind, UnitId};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;

/// One way through one track circuit.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Segment {
    pub circuit: CircuitId,
    pub passages: Vec<Passage>,
}

/// What a search for a route's path found.
pub(super) enum Found {
    One(Vec<Passage>),
    Several(Vec<Passage>),
    Nothing,
}

impl Scheme {
    /// The leg on the other side of a leg's joint; `None` at an end.
    pub fn across(&self, unit: UnitId, leg: Leg) -> Option<(UnitId, Leg)> {
        self.joints[self.units[unit].joints[leg]].legs.iter().copied().find(|&other| other != (unit, leg))
    }

    /// The ways through a unit for a train that enters by `leg`.
    pub fn passages_from(&self, unit: UnitId, leg: Leg) -> impl Iterator<Item = Passage> + use<> {
        self.units[unit].kind.ways().iter().filter_map(move |&(a, b, _)| {
            let to = if a == leg { b } else { (b == leg).then_some(a)? };
            Some(Passage { unit, from: leg, to })
        })
    }

    /// The ways on through the next unit.
    pub fn passages_after(&self, passage: Passage) -> impl Iterator<Item = Passage> {
        self.across(passage.unit, passage.to).into_iter().flat_map(|(unit, leg)| self.passages_from(unit, leg))
    }

    /// The ways through the unit that a signal leads into.
    pub fn passages_past(&self, signal: SignalId) -> impl Iterator<Item = Passage> {
        let signal = &self.signals[signal];
        let entered = self.joints[signal.at].legs.iter().filter(|(unit, _)| Some(*unit) == signal.into);
        entered.flat_map(|&(unit, leg)| self.passages_from(unit, leg))
    }

    /// The lie that a passage needs; `None` on plain track and diamonds.
    pub fn lie_for(&self, passage: Passage) -> Option<Lie> {
        let legs = (passage.from, passage.to);
        self.units[passage.unit].kind.ways().iter().find(|&&(a, b, _)| legs == (a, b) || legs == (b, a))?.2
    }

    pub fn entry_joint(&self, passage: Passage) -> JointId {
        self.units[passage.unit].joints[passage.from]
    }

    pub fn exit_joint(&self, passage: Passage) -> JointId {
        self.units[passage.unit].joints[passage.to]
    }

    /// The signals that face a train at the end of a passage.
    pub fn signals_ahead(&self, passage: Passage) -> impl Iterator<Item = SignalId> {
        let facing = move |&signal: &SignalId| self.signals[signal].into != Some(passage.unit);
        self.joints[self.exit_joint(passage)].signals.iter().copied().filter(facing)
    }

    /// A path cut where the circuit changes.
    pub fn segments(&self, path: &[Passage]) -> Vec<Segment> {
        let circuit = |passage: &Passage| self.units[passage.unit].circuit;
        path.chunk_by(|a, b| circuit(a) == circuit(b))
            .map(|passages| Segment { circuit: circuit(&passages[0]), passages: passages.to_vec() })
            .collect()
    }

    fn arrives(&self, passage: Passage, exit: Exit) -> bool {
        match exit {
            Exit::Signal(signal) => self.signals_ahead(passage).any(|ahead| ahead == signal),
            Exit::End(joint) => self.exit_joint(passage) == joint,
        }
    }

    /// The path through exactly these units.
    pub(super) fn path_via(&self, from: SignalId, to: Exit, via: &[UnitId]) -> Option<Vec<Passage>> {
        let mut choices: Vec<_> = self.passages_past(from).collect();
        let mut path = Vec::new();
        for (index, &unit) in via.iter().enumerate() {
            let leads_on = |passage: Passage| match via.get(index + 1) {
                Some(&next) => self.across(passage.unit, passage.to).is_some_and(|(beyond, _)| beyond == next),
                None => self.arrives(passage, to),
            };
            let passage = choices.iter().copied().find(|&passage| passage.unit == unit && leads_on(passage))?;
            choices = self.passages_after(passage).collect();
            path.push(passage);
        }
        (!path.is_empty()).then_some(path)
    }

    /// The path between a signal and an exit. One that passes no other main signal is preferred.
    pub(super) fn find_path(&self, from: SignalId, to: Exit) -> Found {
        for past_signals in [false, true] {
            let Some(path) = self.shortest_path(from, to, past_signals, None) else { continue };
            // Any other path must leave this one at some set of points.
            let forks = path.iter().filter(|step| self.passages_from(step.unit, step.from).count() > 1);
            let another =
                forks.into_iter().any(|&fork| self.shortest_path(from, to, past_signals, Some(fork)).is_some());
            return if another { Found::Several(path) } else { Found::One(path) };
        }
        Found::Nothing
    }

    fn shortest_path(
        &self,
        from: SignalId,
        to: Exit,
        past_signals: bool,
        avoid: Option<Passage>,
    ) -> Option<Vec<Passage>> {
        let mut before = FxHashMap::default();
        let mut queue: VecDeque<_> = self.passages_past(from).map(|first| (first, None)).collect();
        while let Some((passage, previous)) = queue.pop_front() {
            if Some(passage) == avoid || before.contains_key(&passage) {
                continue;
            }
            before.insert(passage, previous);
            if self.arrives(passage, to) {
                let mut path: Vec<_> = std::iter::successors(Some(passage), |step| before[step]).collect();
                path.reverse();
                // A way round a reversing loop and back over the same points is no route.
                let mut seen = FxHashSet::default();
                if path.iter().all(|step| !self.units[step.unit].kind.has_lie() || seen.insert(step.unit)) {
                    return Some(path);
                }
            } else if past_signals || self.signals_ahead(passage).all(|s| self.signals[s].kind != SignalKind::Main) {
                queue.extend(self.passages_after(passage).map(|next| (next, Some(passage))));
            }
        }
        None
    }
}
