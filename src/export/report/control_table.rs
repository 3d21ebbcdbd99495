//! The control table in a report: the whole of it, or the route at fault with its gap marked.

use crate::case::gap_lines;
use crate::export::blocks::{Block, ReportTable, ReportText};
use crate::formats::tables::{self, ByColumn, TableColumn};
use crate::scheme::{Scheme, TableElement};

/// Every route, with a dagger on each cell that its file did not state.
pub fn whole_table_blocks(scheme: &Scheme) -> Vec<Block<'static>> {
    let mut table = empty_table();
    let mut any_derived = false;

    for row in tables::rows(scheme) {
        let route = &scheme.routes[row.route];
        let mut cells = Vec::new();
        for (column, text) in row.cells.iter() {
            if !text.is_empty() && tables::is_derived(route, column) {
                any_derived = true;
                cells.push(ReportText::muted(format!("{text} †")));
            } else {
                cells.push(ReportText::plain(text));
            }
        }
        table.add_row(cells);
    }

    let mut blocks = Vec::new();
    if any_derived {
        let key = "† Derived by Trackside, because the file has no place for it.";
        blocks.push(Block::Paragraph(ReportText::muted(key)));
    }
    blocks.push(Block::Table(table));
    blocks
}

/// The route at fault in the control table's own columns, with a row for each entry.
pub fn gap_as_rows(scheme: &Scheme, cause: TableElement) -> ReportTable {
    // The last line is the tracks clear, which need no row of their own.
    let mut lines = gap_lines(scheme, cause);
    let tracks_clear = lines.pop().map(|line| line.entry).unwrap_or_default();

    let blank_row = ByColumn::from_fn(|_| ReportText::plain(""));
    let mut rows = vec![blank_row; lines.len().max(1)];
    for (row, line) in rows.iter_mut().zip(&lines) {
        row[line.column] = ReportText::marked(&line.entry);
        row[TableColumn::HeldBy] = ReportText::marked(&line.held_by);
    }

    let route = &scheme.routes[cause.route];
    let first_row = &mut rows[0];
    first_row[TableColumn::Route] = ReportText::plain(&route.name);
    first_row[TableColumn::To] = ReportText::plain(scheme.exit_label(route.to));
    first_row[TableColumn::TracksClear] = ReportText::marked(&tracks_clear);

    let mut table = empty_table();
    for row in &rows {
        table.add_row(row.values().cloned());
    }
    table
}

/// The route at fault in three columns, for where the table's own do not fit.
pub fn gap_as_list(scheme: &Scheme, cause: TableElement) -> ReportTable {
    let held_by = TableColumn::HeldBy.heading();
    let mut table = ReportTable::new([("Column", 1.0), ("Entry", 1.3), (held_by, 1.65)]);

    for line in gap_lines(scheme, cause) {
        table.add_row([
            ReportText::muted(line.column.heading()),
            ReportText::marked(&line.entry),
            ReportText::marked(&line.held_by),
        ]);
    }
    table
}

fn empty_table() -> ReportTable {
    ReportTable::new(TableColumn::ALL.map(|column| (column.heading(), relative_width(column))))
}

fn relative_width(column: TableColumn) -> f64 {
    match column {
        TableColumn::Route => 1.3,
        TableColumn::To => 0.8,
        TableColumn::PointsNormal => 1.2,
        TableColumn::PointsReverse | TableColumn::RoutesReverse => 1.25,
        TableColumn::RoutesNormal => 1.5,
        TableColumn::HeldBy | TableColumn::TracksClear => 2.0,
    }
}
