//! One variable's values along a trace, kept as its changes alone.

/// An index into a trace's variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VariableId(pub(super) u32);

impl VariableId {
    /// Its place in the order of the trace's variables.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// An index into a trace's distinct values: equal ids are equal texts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ValueId(pub(super) u32);

impl ValueId {
    /// Stands for no value, since an `Option` would double the size of every stored one.
    pub(super) const UNKNOWN: Self = Self(u32::MAX);

    fn known(self) -> Option<Self> {
        (self != Self::UNKNOWN).then_some(self)
    }
}

/// The steps at which a variable changes, and its value from each on.
#[derive(Clone, Debug, Default)]
pub struct VariableHistory {
    steps: Vec<u32>,
    values: Vec<ValueId>,
    /// An input stands in the state that reads it, the one before its effect.
    pub is_input: bool,
}

impl VariableHistory {
    /// Sets the value from `step` on, and says whether that is a change. Steps must not go back; a
    /// second value at one step replaces the first.
    pub fn record(&mut self, step: u32, value: ValueId) -> bool {
        if self.steps.last() == Some(&step) {
            self.steps.pop();
            self.values.pop();
        }

        let is_change = self.values.last() != Some(&value);
        if is_change {
            self.steps.push(step);
            self.values.push(value);
        }
        is_change
    }

    pub fn shrink_to_fit(&mut self) {
        self.steps.shrink_to_fit();
        self.values.shrink_to_fit();
    }

    pub fn at(&self, step: usize) -> Option<ValueId> {
        let changes_so_far = self.steps.partition_point(|&at| at as usize <= step);
        let latest = changes_so_far.checked_sub(1)?;
        self.values[latest].known()
    }

    pub fn steps(&self) -> &[u32] {
        &self.steps
    }

    /// Each change's step, with the value from then on.
    pub fn changes(&self) -> impl Iterator<Item = (usize, Option<ValueId>)> {
        let changes = self.steps.iter().zip(&self.values);
        changes.map(|(&step, value)| (step as usize, value.known()))
    }
}
