//! A scheme's routes as the rows of the paper's table.

use super::columns::{ByColumn, TableColumn};
use super::names::Vocabulary;
use crate::scheme::{CircuitId, Exit, Lie, Route, RouteId, Scheme};

/// The columns that a route's entries stand in, from left to right.
const ENTRY_COLUMNS: [TableColumn; 4] = [
    TableColumn::PointsNormal,
    TableColumn::PointsReverse,
    TableColumn::RoutesNormal,
    TableColumn::RoutesReverse,
];

/// One row of the table. A route takes a further row for each change of held-by tracks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Row {
    pub route: RouteId,
    /// Whether it is the route's first row, which names it.
    pub first: bool,
    pub cells: ByColumn<String>,
}

/// The rows of every route.
pub fn rows(scheme: &Scheme) -> Vec<Row> {
    let writer = RowWriter::new(scheme);
    let mut rows = Vec::new();

    for (id, route) in scheme.routes.iter() {
        for (index, cells) in writer.rows(route).into_iter().enumerate() {
            rows.push(Row {
                route: id,
                first: index == 0,
                cells,
            });
        }
    }
    rows
}

/// Whether Trackside worked out any of a route's column, rather than its file stating it.
pub fn is_derived(route: &Route, column: TableColumn) -> bool {
    let derived = route.derived;

    match column {
        TableColumn::Route | TableColumn::To => false,
        TableColumn::PointsNormal | TableColumn::PointsReverse => {
            derived.points || derived.trailing_points
        }
        TableColumn::RoutesNormal | TableColumn::RoutesReverse => derived.routes,
        TableColumn::HeldBy => derived.holding,
        TableColumn::TracksClear => derived.tracks_clear,
    }
}

/// Spells out a scheme's routes in names that read back as the same things.
pub struct RowWriter<'a> {
    pub scheme: &'a Scheme,
    pub names: Vocabulary,
}

impl<'a> RowWriter<'a> {
    pub fn new(scheme: &'a Scheme) -> Self {
        Self {
            scheme,
            names: Vocabulary::new(scheme),
        }
    }

    /// A route's rows, of which there is at least one.
    pub fn rows(&self, route: &Route) -> Vec<ByColumn<String>> {
        let mut rows = self.entry_rows(route);
        if rows.is_empty() {
            rows.push(ByColumn::default());
        }

        let first = &mut rows[0];
        first[TableColumn::Route] = route.name.label().into();
        first[TableColumn::To] = self.exit(route.to).into();
        first[TableColumn::TracksClear] = self.tracks(&route.tracks_clear);
        rows
    }

    /// The points and routes that a route requires, with their held-by tracks.
    fn entry_rows(&self, route: &Route) -> Vec<ByColumn<String>> {
        let Self { scheme, names } = self;
        let mut rows = Vec::new();

        for entry in &route.points {
            let column = match entry.lie {
                Lie::Normal => TableColumn::PointsNormal,
                Lie::Reverse => TableColumn::PointsReverse,
            };
            let cell = next_cell(&mut rows, column, self.tracks(&entry.held_by));
            let name = &scheme.units[entry.points].name;
            names.points.append(cell, entry.points, name);
        }

        for entry in &route.routes_normal {
            let held_by = self.tracks(&entry.held_by);
            let cell = next_cell(&mut rows, TableColumn::RoutesNormal, held_by);
            let name = &scheme.routes[entry.route].name;
            names.routes.append(cell, entry.route, name);
        }

        for &other in &route.routes_reverse {
            let cell = next_cell(&mut rows, TableColumn::RoutesReverse, String::new());
            names.routes.append(cell, other, &scheme.routes[other].name);
        }

        rows
    }

    fn exit(&self, exit: Exit) -> &str {
        match exit {
            Exit::Signal(signal) => {
                let name = &self.scheme.signals[signal].name;
                self.names.exits.spelling(exit, name)
            }
            Exit::End(joint) => &self.scheme.joints[joint].id,
        }
    }

    fn tracks(&self, circuits: &[CircuitId]) -> String {
        let mut cell = String::new();
        for &circuit in circuits {
            let name = &self.scheme.circuits[circuit].name;
            self.names.circuits.append(&mut cell, circuit, name);
        }
        cell
    }
}

/// The cell for a route's next entry, on a new row unless it can share the last.
fn next_cell(
    rows: &mut Vec<ByColumn<String>>,
    column: TableColumn,
    held_by: String,
) -> &mut String {
    let shares_last_row = rows
        .last()
        .is_some_and(|last| can_share(last, column, &held_by));
    if !shares_last_row {
        rows.push(ByColumn::default());
    }

    let row = rows
        .last_mut()
        .expect("there is a row to share or a new one");
    row[TableColumn::HeldBy] = held_by;
    &mut row[column]
}

/// Whether an entry can join a row. It needs the same held-by tracks, and no entry to its right,
/// so that reading across and then down gives the entries in their order.
fn can_share(row: &ByColumn<String>, column: TableColumn, held_by: &str) -> bool {
    let mut to_the_right = ENTRY_COLUMNS.into_iter().filter(|&other| other > column);
    row[TableColumn::HeldBy] == held_by && to_the_right.all(|other| row[other].is_empty())
}
