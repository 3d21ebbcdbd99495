//! Moving through the layout: from passage to passage, and from a signal to a route's exit.

use super::{CircuitId, Exit, JointId, Leg, Lie, Passage, Scheme, SignalId, UnitId};

/// One way through one track circuit.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Segment {
    pub circuit: CircuitId,
    pub passages: Vec<Passage>,
}

impl Scheme {
    /// The leg on the other side of a leg's joint; `None` at an end.
    pub fn across(&self, unit: UnitId, leg: Leg) -> Option<(UnitId, Leg)> {
        self.joints[self.units[unit].joints[leg]]
            .legs
            .iter()
            .copied()
            .find(|&other| other != (unit, leg))
    }

    /// The ways through a unit for a train that enters by `leg`.
    pub fn passages_from(&self, unit: UnitId, leg: Leg) -> impl Iterator<Item = Passage> + use<> {
        self.units[unit]
            .kind
            .ways()
            .iter()
            .filter_map(move |&(a, b, _)| {
                let to = if a == leg {
                    b
                } else {
                    (b == leg).then_some(a)?
                };
                Some(Passage {
                    unit,
                    from: leg,
                    to,
                })
            })
    }

    /// The ways on through the next unit.
    pub fn passages_after(&self, passage: Passage) -> impl Iterator<Item = Passage> {
        self.across(passage.unit, passage.to)
            .into_iter()
            .flat_map(|(unit, leg)| self.passages_from(unit, leg))
    }

    /// The ways through the unit that a signal leads into.
    pub fn passages_past(&self, signal: SignalId) -> impl Iterator<Item = Passage> {
        let signal = &self.signals[signal];
        let entered = self.joints[signal.at]
            .legs
            .iter()
            .filter(|(unit, _)| Some(*unit) == signal.into);
        entered.flat_map(|&(unit, leg)| self.passages_from(unit, leg))
    }

    /// The lie that a passage needs; `None` on plain track and diamonds.
    pub fn lie_for(&self, passage: Passage) -> Option<Lie> {
        let legs = (passage.from, passage.to);
        self.units[passage.unit]
            .kind
            .ways()
            .iter()
            .find(|&&(a, b, _)| legs == (a, b) || legs == (b, a))?
            .2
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
        self.joints[self.exit_joint(passage)]
            .signals
            .iter()
            .copied()
            .filter(facing)
    }

    /// A path cut where the circuit changes.
    pub fn segments(&self, path: &[Passage]) -> Vec<Segment> {
        let circuit = |passage: &Passage| self.units[passage.unit].circuit;
        path.chunk_by(|a, b| circuit(a) == circuit(b))
            .map(|passages| Segment {
                circuit: circuit(&passages[0]),
                passages: passages.to_vec(),
            })
            .collect()
    }

    pub(super) fn arrives(&self, passage: Passage, exit: Exit) -> bool {
        match exit {
            Exit::Signal(signal) => self.signals_ahead(passage).any(|ahead| ahead == signal),
            Exit::End(joint) => self.exit_joint(passage) == joint,
        }
    }

    /// The path through exactly these units. Where two of them meet at two joints, the list cannot say which is
    /// meant, and the path that goes against fewest of `lies` is taken.
    pub fn path_via(
        &self,
        from: SignalId,
        to: Exit,
        via: &[UnitId],
        lies: &[(UnitId, Lie)],
    ) -> Option<Vec<Passage>> {
        let cost = |passage: Passage| {
            usize::from(
                self.lie_for(passage)
                    .is_some_and(|lie| lies.contains(&(passage.unit, lie.opposite()))),
            )
        };
        // For each unit, its passages by their cost so far, each with its place in the list before.
        let mut layers: Vec<Vec<(usize, Passage, usize)>> = Vec::new();
        let mut choices: Vec<_> = self
            .passages_past(from)
            .map(|first| (cost(first), first, 0))
            .collect();
        for &unit in via {
            choices.retain(|(_, passage, _)| passage.unit == unit);
            choices.sort_by_key(|&(so_far, passage, _)| (passage, so_far));
            choices.dedup_by_key(|&mut (_, passage, _)| passage);
            let onward = choices
                .iter()
                .enumerate()
                .flat_map(|(index, &(so_far, passage, _))| {
                    self.passages_after(passage)
                        .map(move |next| (so_far + cost(next), next, index))
                });
            let onward = onward.collect();
            layers.push(std::mem::replace(&mut choices, onward));
        }
        let arriving = layers
            .last()?
            .iter()
            .enumerate()
            .filter(|(_, (_, passage, _))| self.arrives(*passage, to));
        let (mut index, _) = arriving.min_by_key(|(_, (so_far, ..))| so_far)?;
        let back = layers.iter().rev().map(|layer| {
            let passage;
            (_, passage, index) = layer[index];
            passage
        });
        Some(Vec::from_iter(back).into_iter().rev().collect())
    }
}
