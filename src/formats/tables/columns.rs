//! The columns of the control table as Trackside shows and writes it.

use crate::scheme::{Column, Lie};
use std::ops::{Index, IndexMut};

/// A column of van den Berg, Strooper and Johnston's control table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum TableColumn {
    Route,
    To,
    PointsNormal,
    PointsReverse,
    RoutesNormal,
    RoutesReverse,
    HeldBy,
    TracksClear,
}

impl TableColumn {
    /// From left to right.
    pub const ALL: [Self; 8] = [
        Self::Route,
        Self::To,
        Self::PointsNormal,
        Self::PointsReverse,
        Self::RoutesNormal,
        Self::RoutesReverse,
        Self::HeldBy,
        Self::TracksClear,
    ];

    /// The column in which an entry stands.
    pub fn of(entry: Column) -> Self {
        match entry {
            Column::Points(_, Lie::Normal) => Self::PointsNormal,
            Column::Points(_, Lie::Reverse) => Self::PointsReverse,
            Column::RoutesNormal(_) => Self::RoutesNormal,
            Column::TracksClear(_) => Self::TracksClear,
        }
    }

    pub fn heading(self) -> &'static str {
        match self {
            Self::Route => "Route",
            Self::To => "To",
            Self::PointsNormal => "Points normal",
            Self::PointsReverse => "Points reverse",
            Self::RoutesNormal => "Routes normal",
            Self::RoutesReverse => "Routes reverse",
            Self::HeldBy => "Held by tracks occupied",
            Self::TracksClear => "Tracks clear",
        }
    }

    /// Every heading, for a hint.
    pub fn listed() -> String {
        Self::ALL.map(Self::heading).join(", ")
    }

    /// Whether it says what the route requires, rather than which route it is.
    pub fn is_condition(self) -> bool {
        !matches!(self, Self::Route | Self::To)
    }
}

/// One value for each column: a row's cells, or the columns' widths.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ByColumn<T>([T; TableColumn::ALL.len()]);

impl<T> ByColumn<T> {
    pub fn from_fn(value: impl FnMut(TableColumn) -> T) -> Self {
        Self(TableColumn::ALL.map(value))
    }

    /// From left to right.
    pub fn values(&self) -> impl Iterator<Item = &T> {
        self.0.iter()
    }

    /// From left to right.
    pub fn into_values(self) -> impl Iterator<Item = T> {
        self.0.into_iter()
    }

    pub fn iter(&self) -> impl Iterator<Item = (TableColumn, &T)> {
        TableColumn::ALL.into_iter().zip(&self.0)
    }
}

impl<T> Index<TableColumn> for ByColumn<T> {
    type Output = T;

    fn index(&self, column: TableColumn) -> &T {
        &self.0[column as usize]
    }
}

impl<T> IndexMut<TableColumn> for ByColumn<T> {
    fn index_mut(&mut self, column: TableColumn) -> &mut T {
        &mut self.0[column as usize]
    }
}
