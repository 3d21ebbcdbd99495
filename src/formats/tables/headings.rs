//! Finding a table's headings, which may stand under title rows and spread over several rows.

use super::columns::TableColumn;
use super::field::Field;
use super::grid::{GridRow, SheetGrid};
use super::heading_words;
use std::collections::BTreeMap;
use std::ops::Range;

/// The headings must start within this many rows that are not empty.
const TITLE_ROWS: usize = 50;
/// Headings take up to this many rows.
const HEADING_ROWS: usize = 5;
/// No later row has a bearing on the headings.
pub const ROWS_SEARCHED: usize = TITLE_ROWS + HEADING_ROWS;

/// A row with this many headings is a row of headings, however many other cells it has.
const CONVINCING_HEADINGS: usize = 4;
/// A table has at least this many columns besides the route's name and remarks.
const FEWEST_TELLING_COLUMNS: usize = 2;

/// Where a grid's headings are, and what they say.
pub struct SheetHeadings {
    /// Indices into the grid's rows.
    pub rows: Range<usize>,
    /// By column, for those that are understood.
    pub fields: BTreeMap<usize, Field>,
}

impl SheetHeadings {
    /// The first run of rows that reads as the headings of a control table.
    pub fn find(grid: &SheetGrid) -> Option<Self> {
        let title_rows = grid.rows().len().min(TITLE_ROWS);
        (0..title_rows).find_map(|first| Self::starting_at(grid, first))
    }

    fn starting_at(grid: &SheetGrid, first: usize) -> Option<Self> {
        let greatest_height = grid.rows()[first..]
            .iter()
            .take(HEADING_ROWS)
            .take_while(|row| looks_like_headings(row))
            .count();

        // A first route could be called "R" or "Exit", so a further row counts as headings only
        // if it spoils none.
        (1..=greatest_height)
            .filter_map(|height| Self::read(grid, first..first + height))
            .max_by_key(|headings| (headings.known_columns(), headings.has(TableColumn::To)))
    }

    /// Takes these rows as headings; `None` if they are not those of a control table.
    fn read(grid: &SheetGrid, rows: Range<usize>) -> Option<Self> {
        let mut parts_by_column: BTreeMap<usize, Vec<&str>> = BTreeMap::new();
        for cell in grid.rows()[rows.clone()].iter().flat_map(|row| &row.cells) {
            let parts = parts_by_column.entry(cell.column).or_default();
            parts.push(&cell.text);
        }

        let texts = parts_by_column.values().map(|parts| parts.join(" "));
        let meanings = heading_words::fields(texts);
        let fields = parts_by_column
            .into_keys()
            .zip(meanings)
            .filter_map(|(column, field)| Some((column, field?)))
            .collect();

        let headings = Self { rows, fields };
        headings.are_of_a_control_table().then_some(headings)
    }

    fn are_of_a_control_table(&self) -> bool {
        let is_telling =
            |field: &&Field| !matches!(field, Field::Standard(TableColumn::Route) | Field::Remarks);
        let telling_columns = self.fields.values().filter(is_telling).count();

        self.has(TableColumn::Route) && telling_columns >= FEWEST_TELLING_COLUMNS
    }

    /// How many columns are understood.
    pub fn known_columns(&self) -> usize {
        self.fields.len()
    }

    /// Whether none of the paper's columns is missing, bar the routes reverse, which few need.
    pub fn are_complete(&self) -> bool {
        TableColumn::ALL
            .into_iter()
            .all(|column| self.has(column) || column == TableColumn::RoutesReverse)
    }

    fn has(&self, column: TableColumn) -> bool {
        self.fields.values().any(|field| field.covers(column))
    }
}

fn looks_like_headings(row: &GridRow) -> bool {
    let headings = row
        .cells
        .iter()
        .filter(|cell| heading_words::is_heading(&cell.text))
        .count();

    let are_most = headings * 2 > row.cells.len();
    are_most || headings >= CONVINCING_HEADINGS
}
