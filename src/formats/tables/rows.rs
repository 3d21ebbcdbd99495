//! A scheme's routes as the rows of the paper's table.

use super::columns::{ByColumn, TableColumn};
use super::header::{Field, HEADINGS};
use super::names::{Names, Vocabulary};
use crate::scheme::{CircuitId, Exit, Lie, Name, PathSearch, Route, RouteId, Scheme};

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
    let writer = Writer {
        scheme,
        names: Vocabulary::new(scheme),
    };
    let rows = |(route, each)| {
        (0..).zip(writer.rows(each)).map(move |(index, cells)| Row {
            route,
            first: index == 0,
            cells: ByColumn(cells),
        })
    };
    scheme.routes.iter().flat_map(rows).collect()
}

/// Whether any of a column of [`HEADINGS`] is worked out by Trackside for this route, rather than stated by its file.
pub fn is_derived(route: &Route, column: TableColumn) -> bool {
    match Field::STANDARD.get(column as usize) {
        Some(Field::PointsNormal | Field::PointsReverse) => {
            route.derived.points || route.derived.trailing_points
        }
        Some(Field::RoutesNormal | Field::RoutesReverse) => route.derived.routes,
        Some(Field::HeldBy) => route.derived.holding,
        Some(Field::TracksClear) => route.derived.tracks_clear,
        _ => false,
    }
}

/// The headings and rows of a file, with whichever extra columns this table needs in order to be read back whole.
pub fn sheet(scheme: &Scheme) -> Vec<Vec<String>> {
    let writer = Writer {
        scheme,
        names: Vocabulary::new(scheme),
    };
    let mut search = PathSearch::new(scheme);
    let extras: Vec<_> = scheme
        .routes
        .values()
        .map(|route| writer.extras(route, &mut search))
        .collect();
    let unnamed = scheme
        .routes
        .values()
        .any(|route| writer.names.signal_in(route.name.label()) != Some(route.from));
    let needed = |&column: &usize| match Field::EXTRA[column].0 {
        Field::From => unnamed,
        _ => extras.iter().any(|cells| !cells[column].is_empty()),
    };
    let columns: Vec<_> = (0..Field::EXTRA.len()).filter(needed).collect();
    let headings = HEADINGS
        .into_iter()
        .chain(columns.iter().map(|&column| Field::EXTRA[column].1));
    let mut sheet = vec![headings.map(String::from).collect()];
    for (route, mut extras) in scheme.routes.values().zip(extras.iter().cloned()) {
        for cells in writer.rows(route) {
            sheet.push(
                cells
                    .into_iter()
                    .chain(
                        columns
                            .iter()
                            .map(|&column| std::mem::take(&mut extras[column])),
                    )
                    .collect(),
            );
        }
    }
    sheet
}

struct Writer<'a> {
    scheme: &'a Scheme,
    names: Vocabulary,
}

fn append<T: Copy + PartialEq>(cell: &mut String, names: &Names<T>, thing: T, name: &Name) {
    if !cell.is_empty() {
        cell.push_str(names.separator());
    }
    cell.push_str(names.spelling(thing, name));
}

impl Writer<'_> {
    fn circuits(&self, circuits: &[CircuitId]) -> String {
        let mut cell = String::new();
        circuits.iter().for_each(|&id| {
            append(
                &mut cell,
                &self.names.circuits,
                id,
                &self.scheme.circuits[id].name,
            )
        });
        cell
    }

    fn rows(&self, route: &Route) -> Vec<[String; 8]> {
        let (scheme, names) = (self.scheme, &self.names);
        let mut rows = Continued::default();
        for row in &route.points {
            let field = if row.lie == Lie::Normal {
                Field::PointsNormal
            } else {
                Field::PointsReverse
            };
            append(
                rows.cell(field, self.circuits(&row.held_by)),
                &names.points,
                row.points,
                &scheme.units[row.points].name,
            );
        }
        for row in &route.routes_normal {
            let cell = rows.cell(Field::RoutesNormal, self.circuits(&row.held_by));
            append(
                cell,
                &names.routes,
                row.route,
                &scheme.routes[row.route].name,
            );
        }
        for &other in &route.routes_reverse {
            append(
                rows.cell(Field::RoutesReverse, String::new()),
                &names.routes,
                other,
                &scheme.routes[other].name,
            );
        }
        let mut rows = rows.0;
        rows.resize(rows.len().max(1), Default::default());
        rows[0][Field::Route as usize] = route.name.label().into();
        rows[0][Field::To as usize] = match route.to {
            Exit::Signal(signal) => names
                .exits
                .spelling(route.to, &scheme.signals[signal].name)
                .into(),
            Exit::End(joint) => scheme.joints[joint].id.clone(),
        };
        rows[0][Field::TracksClear as usize] = self.circuits(&route.tracks_clear);
        rows
    }

    /// In the order of [`Field::EXTRA`].
    fn extras(&self, route: &Route, search: &mut PathSearch) -> [String; 4] {
        let (scheme, mut via) = (self.scheme, String::new());
        for unit in search.via(route) {
            append(&mut via, &self.names.units, unit, &scheme.units[unit].name);
        }
        let id = if Name::from_label(route.name.label()) == route.name {
            ""
        } else {
            &route.name.id
        };
        [
            self.names
                .signals
                .spelling(route.from, &scheme.signals[route.from].name)
                .into(),
            via,
            route.derived.words(),
            id.into(),
        ]
    }
}

/// Rows filled so that reading them, left to right and down, gives the entries in their order.
#[derive(Default)]
struct Continued(Vec<[String; 8]>);

impl Continued {
    /// The cell for the next entry, on a new row unless the last has the same held-by tracks.
    fn cell(&mut self, field: Field, held_by: String) -> &mut String {
        let (column, held) = (field as usize, Field::HeldBy as usize);
        if self.0.last().is_none_or(|row| {
            row[held] != held_by || row[column + 1..held].iter().any(|cell| !cell.is_empty())
        }) {
            self.0.push(Default::default());
        }
        let row = self.0.last_mut().expect("a row was just added");
        row[held] = held_by;
        &mut row[column]
    }
}
