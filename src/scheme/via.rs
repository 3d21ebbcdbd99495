//! The path of a route whose file lists its units.
//!
//! Where two of the units meet at two joints, as the points at the ends of a loop may, the list
//! cannot say which joint is meant. So every way through each unit is kept, with the cheapest way
//! of reaching it, and the path is traced back from the exit.

use super::Scheme;
use super::ids::{SignalId, UnitId};
use super::route::Exit;
use super::unit::{Lie, Passage};

/// A way through one of the listed units.
#[derive(Clone, Copy)]
struct ViaStep {
    passage: Passage,
    /// How many of the stated lies the path goes against, up to and including this passage.
    wrong_lies: usize,
    /// Which step through the unit before leads here.
    previous: usize,
}

impl Scheme {
    /// The path through exactly these units that goes against fewest of `lies`.
    pub fn path_via(
        &self,
        from: SignalId,
        to: Exit,
        via: &[UnitId],
        lies: &[(UnitId, Lie)],
    ) -> Option<Vec<Passage>> {
        let steps_by_unit = self.steps_through(from, via, lies);

        let last_steps = steps_by_unit.last()?.iter().enumerate();
        let (mut index, _) = last_steps
            .filter(|(_, step)| self.arrives(step.passage, to))
            .min_by_key(|(_, step)| step.wrong_lies)?;

        let mut path = Vec::with_capacity(via.len());
        for steps in steps_by_unit.iter().rev() {
            path.push(steps[index].passage);
            index = steps[index].previous;
        }
        path.reverse();
        Some(path)
    }

    /// For each listed unit, the ways through it that a train from the signal can take.
    fn steps_through(
        &self,
        from: SignalId,
        via: &[UnitId],
        lies: &[(UnitId, Lie)],
    ) -> Vec<Vec<ViaStep>> {
        let wrong_lies_in = |passage: Passage| match self.lie_for(passage) {
            Some(lie) if lies.contains(&(passage.unit, lie.opposite())) => 1,
            _ => 0,
        };

        let first_steps = self.passages_past(from).map(|passage| ViaStep {
            passage,
            wrong_lies: wrong_lies_in(passage),
            previous: 0,
        });
        let mut steps: Vec<_> = first_steps.collect();

        let mut steps_by_unit = Vec::new();
        for &unit in via {
            steps.retain(|step| step.passage.unit == unit);
            keep_cheapest_of_each_passage(&mut steps);

            let mut onward = Vec::new();
            for (previous, step) in steps.iter().enumerate() {
                onward.extend(self.passages_after(step.passage).map(|passage| ViaStep {
                    passage,
                    wrong_lies: step.wrong_lies + wrong_lies_in(passage),
                    previous,
                }));
            }

            steps_by_unit.push(steps);
            steps = onward;
        }
        steps_by_unit
    }
}

fn keep_cheapest_of_each_passage(steps: &mut Vec<ViaStep>) {
    steps.sort_by_key(|step| (step.passage, step.wrong_lies));
    steps.dedup_by_key(|step| step.passage);
}
