//! The two ends of a length of track, and values that it has at each.

use std::ops::{Index, IndexMut};

/// Which end of a length of track. Distances along it run from its start.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Extremity {
    Start,
    Finish,
}

impl Extremity {
    pub const BOTH: [Self; 2] = [Self::Start, Self::Finish];

    pub fn opposite(self) -> Self {
        match self {
            Self::Start => Self::Finish,
            Self::Finish => Self::Start,
        }
    }

    /// The end nearer to a place, given as its share of the way along.
    pub fn nearer(share: f64) -> Self {
        if share > 0.5 {
            Self::Finish
        } else {
            Self::Start
        }
    }
}

/// One value for each end.
#[derive(Clone, Copy, Debug, Default)]
pub struct EndPair<T> {
    pub start: T,
    pub finish: T,
}

impl<T: Copy> EndPair<T> {
    pub fn both(value: T) -> Self {
        Self {
            start: value,
            finish: value,
        }
    }

    pub fn map<U>(self, change: impl Fn(T) -> U) -> EndPair<U> {
        EndPair {
            start: change(self.start),
            finish: change(self.finish),
        }
    }
}

impl<T: Copy> EndPair<Option<T>> {
    /// The pair, if neither end lacks its value.
    pub fn complete(self) -> Option<EndPair<T>> {
        Some(EndPair {
            start: self.start?,
            finish: self.finish?,
        })
    }

    /// The values that there are, the start's first.
    pub fn present(self) -> impl Iterator<Item = T> {
        [self.start, self.finish].into_iter().flatten()
    }
}

impl EndPair<f64> {
    /// How much the value grows from start to finish; negative if it falls.
    pub fn rise(self) -> f64 {
        self.finish - self.start
    }
}

impl<T> Index<Extremity> for EndPair<T> {
    type Output = T;

    fn index(&self, extremity: Extremity) -> &T {
        match extremity {
            Extremity::Start => &self.start,
            Extremity::Finish => &self.finish,
        }
    }
}

impl<T> IndexMut<Extremity> for EndPair<T> {
    fn index_mut(&mut self, extremity: Extremity) -> &mut T {
        match extremity {
            Extremity::Start => &mut self.start,
            Extremity::Finish => &mut self.finish,
        }
    }
}
