//! A value that changes at some steps.

use super::Step;

/// Only the changes are kept; any step is a binary search away.
#[derive(Clone, Debug)]
pub struct Timeline<T> {
    steps: Vec<u32>,
    /// The value before the first step, then one for each of `steps`.
    values: Vec<T>,
}

impl<T: Default + PartialEq> Default for Timeline<T> {
    fn default() -> Self {
        Self::new(T::default())
    }
}

impl<T: PartialEq> Timeline<T> {
    pub fn new(initial: T) -> Self {
        Self {
            steps: Vec::new(),
            values: vec![initial],
        }
    }

    /// Sets the value from `step` on. Steps must not go back; a second value at one step replaces the first.
    pub fn push(&mut self, step: Step, value: T) {
        if self.steps.pop_if(|last| *last as Step == step).is_some() {
            self.values.pop();
        }
        if *self.latest() != value {
            self.steps.push(step as u32);
            self.values.push(value);
        }
    }

    pub fn latest(&self) -> &T {
        &self.values[self.steps.len()]
    }

    pub fn at(&self, step: Step) -> &T {
        &self.values[self.steps.partition_point(|&change| change as Step <= step)]
    }

    /// The step at which the value at `step` began.
    pub fn since(&self, step: Step) -> Step {
        self.steps[..self.steps.partition_point(|&change| change as Step <= step)]
            .last()
            .map_or(0, |&at| at as Step)
    }

    /// The value in the step before.
    pub fn before(&self, step: Step) -> &T {
        &self.values[self
            .steps
            .partition_point(|&change| (change as Step) < step)]
    }

    /// Each change, with the values before and after.
    pub fn changes(&self) -> impl Iterator<Item = (Step, &T, &T)> + Clone {
        self.steps
            .iter()
            .zip(self.values.windows(2))
            .map(|(&step, pair)| (step as Step, &pair[0], &pair[1]))
    }

    /// The values in order, starting with the one before the first step.
    pub fn values(&self) -> &[T] {
        &self.values
    }

    /// Each stretch of one value in a trace of `len` steps: its start, its exclusive end and the value.
    pub fn runs(&self, len: usize) -> impl Iterator<Item = (Step, Step, &T)> {
        let steps = || self.steps.iter().map(|&step| step as Step);
        let bounds = std::iter::once(0).chain(steps()).zip(steps().chain([len]));
        bounds
            .zip(&self.values)
            .map(|((start, end), value)| (start, end, value))
            .filter(|(start, end, _)| start < end)
    }

    pub fn map<U: PartialEq>(&self, mut change: impl FnMut(&T) -> U) -> Timeline<U> {
        let mut mapped = Timeline::new(change(&self.values[0]));
        self.changes()
            .for_each(|(step, _, value)| mapped.push(step, change(value)));
        mapped
    }

    /// Two timelines as one.
    pub fn zip<U, V: PartialEq>(
        &self,
        other: &Timeline<U>,
        join: impl Fn(&T, &U) -> V,
    ) -> Timeline<V> {
        let mut joined = Timeline::new(join(&self.values[0], &other.values[0]));
        let (mut ours, mut theirs) = (0, 0);
        while let Some(step) = self
            .steps
            .get(ours)
            .into_iter()
            .chain(other.steps.get(theirs))
            .min()
        {
            ours += usize::from(self.steps.get(ours) == Some(step));
            theirs += usize::from(other.steps.get(theirs) == Some(step));
            joined.push(
                *step as Step,
                join(&self.values[ours], &other.values[theirs]),
            );
        }
        joined
    }

    /// Any number of timelines as one. They are joined in pairs, so that no change is copied once for each.
    pub fn join_all(all: Vec<Self>, join: impl Fn(&T, &T) -> T) -> Option<Self> {
        let mut queue = std::collections::VecDeque::from(all);
        loop {
            let first = queue.pop_front()?;
            let Some(second) = queue.pop_front() else {
                return Some(first);
            };
            queue.push_back(first.zip(&second, &join));
        }
    }
}
