//! Keeping what is slow to work out until its inputs change.

use std::sync::{Arc, Weak};

/// The latest value of a function, with the inputs that gave it.
pub struct Memo<Inputs, Value> {
    kept: Option<(Inputs, Value)>,
}

impl<Inputs, Value> Default for Memo<Inputs, Value> {
    fn default() -> Self {
        Self { kept: None }
    }
}

impl<Inputs: PartialEq, Value> Memo<Inputs, Value> {
    /// The kept value if the inputs are as they were, and otherwise what `compute` gives.
    pub fn get(&mut self, inputs: Inputs, compute: impl FnOnce() -> Value) -> &Value {
        let value = match self.kept.take() {
            Some((old_inputs, value)) if old_inputs == inputs => value,
            _ => {
                #[cfg(test)]
                COMPUTATIONS.set(COMPUTATIONS.get() + 1);
                compute()
            }
        };

        let (_, value) = self.kept.insert((inputs, value));
        value
    }
}

/// Stands for a shared value among a memo's inputs, and equals only that very value.
///
/// A weak pointer keeps the address from being used again, without keeping a long trace alive.
pub struct ArcIdentity<T>(Weak<T>);

impl<T> ArcIdentity<T> {
    pub fn of(value: &Arc<T>) -> Self {
        Self(Arc::downgrade(value))
    }
}

impl<T> PartialEq for ArcIdentity<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0.ptr_eq(&other.0)
    }
}

#[cfg(test)]
thread_local! {
    static COMPUTATIONS: std::cell::Cell<usize> = const { std::cell::Cell::new(0) };
}

/// How many values all the memos on this thread have worked out.
#[cfg(test)]
pub fn computations() -> usize {
    COMPUTATIONS.get()
}
