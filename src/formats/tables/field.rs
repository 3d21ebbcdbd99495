//! What a column of a table file can hold, which is more than the paper's table has.

use super::columns::TableColumn;

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    Standard(TableColumn),
    Extra(ExtraColumn),
    /// Points normal and reverse in one column, as in "511R 512N".
    PointsWithLies,
    /// Anything that is no condition.
    Remarks,
}

impl Field {
    /// Whether several columns can hold it, such as one for a route's own points and one for its
    /// flank.
    pub fn may_repeat(self) -> bool {
        match self {
            Self::Standard(TableColumn::Route | TableColumn::To | TableColumn::HeldBy) => false,
            Self::Extra(_) => false,
            Self::Standard(_) | Self::PointsWithLies | Self::Remarks => true,
        }
    }

    /// Whether it says what one of the paper's columns would.
    pub fn covers(self, column: TableColumn) -> bool {
        match self {
            Self::Standard(own) => own == column,
            Self::PointsWithLies => {
                matches!(
                    column,
                    TableColumn::PointsNormal | TableColumn::PointsReverse
                )
            }
            Self::Extra(_) | Self::Remarks => false,
        }
    }
}

impl From<TableColumn> for Field {
    fn from(column: TableColumn) -> Self {
        Self::Standard(column)
    }
}

impl From<ExtraColumn> for Field {
    fn from(column: ExtraColumn) -> Self {
        Self::Extra(column)
    }
}

/// A further column, which is written only where a table needs it in order to read back whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExtraColumn {
    /// The entry signal, where the route's name does not give it.
    From,
    /// The route's units, where the layout has several paths.
    Via,
    /// The parts of the row that Trackside worked out.
    Derived,
    /// The route's id, where that is not its name.
    FileId,
}

impl ExtraColumn {
    /// From left to right.
    pub const ALL: [Self; 4] = [Self::From, Self::Via, Self::Derived, Self::FileId];

    pub fn heading(self) -> &'static str {
        match self {
            Self::From => "From",
            Self::Via => "Via",
            Self::Derived => "Derived",
            Self::FileId => "File id",
        }
    }
}
