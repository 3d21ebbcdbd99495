//! Left and right on the page, and the edges that a vertex has on each side.

use std::ops::{Deref, Index};

/// A side of something, or the way that something runs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum PageSide {
    #[default]
    Left,
    Right,
}

impl PageSide {
    pub fn opposite(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
        }
    }

    /// The sign of a step in x towards this side.
    pub fn sign(self) -> i8 {
        match self {
            Self::Left => -1,
            Self::Right => 1,
        }
    }
}

/// A value for each end of something that runs from left to right.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct LeftRight<T> {
    pub left: T,
    pub right: T,
}

impl<T> LeftRight<T> {
    /// The ends of something that runs from `start` to `end`, towards the side `heading`.
    pub fn running(heading: PageSide, start: T, end: T) -> Self {
        match heading {
            PageSide::Right => Self {
                left: start,
                right: end,
            },
            PageSide::Left => Self {
                left: end,
                right: start,
            },
        }
    }

    pub fn map<U>(self, change: impl Fn(T) -> U) -> LeftRight<U> {
        LeftRight {
            left: change(self.left),
            right: change(self.right),
        }
    }
}

impl<T> Index<PageSide> for LeftRight<T> {
    type Output = T;

    fn index(&self, side: PageSide) -> &T {
        match side {
            PageSide::Left => &self.left,
            PageSide::Right => &self.right,
        }
    }
}

/// The edges on one side of a vertex, from the top. There are two at most.
#[derive(Clone, Copy, Debug, Default)]
pub struct Fan {
    edges: [usize; 2],
    len: usize,
}

impl Fan {
    pub fn pair(upper: usize, lower: usize) -> Self {
        Self {
            edges: [upper, lower],
            len: 2,
        }
    }

    /// Adds an edge at the bottom.
    pub fn push(&mut self, edge: usize) {
        self.edges[self.len] = edge;
        self.len += 1;
    }

    pub fn upside_down(self) -> Self {
        match self.len {
            2 => Self::pair(self.edges[1], self.edges[0]),
            _ => self,
        }
    }

    pub fn map(mut self, change: impl Fn(usize) -> usize) -> Self {
        for edge in &mut self.edges[..self.len] {
            *edge = change(*edge);
        }
        self
    }
}

impl Deref for Fan {
    type Target = [usize];

    fn deref(&self) -> &[usize] {
        &self.edges[..self.len]
    }
}
