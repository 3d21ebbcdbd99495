//! What a table file holds, in any format: the paper's table, and whichever extra columns it needs
//! in order to be read back whole.

use super::columns::TableColumn;
use super::field::ExtraColumn;
use super::rows::RowWriter;
use crate::scheme::{Name, PathSearch, Route, Scheme};

/// The rows of a file, all of one length. The headings come first.
pub fn cells(scheme: &Scheme) -> Vec<Vec<String>> {
    let writer = RowWriter::new(scheme);
    let extras = needed_extras(&writer);

    let standard_headings = TableColumn::ALL.into_iter().map(TableColumn::heading);
    let extra_headings = extras.iter().map(|extra| extra.column.heading());
    let headings = standard_headings.chain(extra_headings).map(String::from);
    let mut sheet = vec![headings.collect()];

    for (route_index, route) in scheme.routes.values().enumerate() {
        for (row_index, standard_cells) in writer.rows(route).into_iter().enumerate() {
            let extra_cells = extras.iter().map(|extra| match row_index {
                0 => extra.cell_by_route[route_index].clone(),
                _ => String::new(),
            });
            sheet.push(standard_cells.into_values().chain(extra_cells).collect());
        }
    }
    sheet
}

/// An extra column, with its cell for each route's first row.
struct FilledColumn {
    column: ExtraColumn,
    cell_by_route: Vec<String>,
}

fn needed_extras(writer: &RowWriter) -> Vec<FilledColumn> {
    let mut search = PathSearch::new(writer.scheme);
    let mut extras = Vec::new();

    for column in ExtraColumn::ALL {
        let routes = writer.scheme.routes.values();
        let cell_by_route: Vec<_> = routes
            .map(|route| extra_cell(writer, column, route, &mut search))
            .collect();

        let is_needed = match column {
            ExtraColumn::From => !routes_are_named_after_signals(writer),
            _ => cell_by_route.iter().any(|cell| !cell.is_empty()),
        };
        if is_needed {
            extras.push(FilledColumn {
                column,
                cell_by_route,
            });
        }
    }
    extras
}

fn routes_are_named_after_signals(writer: &RowWriter) -> bool {
    let mut routes = writer.scheme.routes.values();
    routes.all(|route| writer.names.signal_in(route.name.label()) == Some(route.from))
}

fn extra_cell(
    RowWriter { scheme, names }: &RowWriter,
    column: ExtraColumn,
    route: &Route,
    search: &mut PathSearch,
) -> String {
    match column {
        ExtraColumn::From => {
            let name = &scheme.signals[route.from].name;
            names.signals.spelling(route.from, name).into()
        }
        ExtraColumn::Via => {
            let mut cell = String::new();
            for unit in search.via(route) {
                names
                    .units
                    .append(&mut cell, unit, &scheme.units[unit].name);
            }
            cell
        }
        ExtraColumn::Derived => route.derived.words(),
        ExtraColumn::FileId => {
            let follows_from_label = Name::from_label(route.name.label()) == route.name;
            if follows_from_label {
                String::new()
            } else {
                route.name.id.clone()
            }
        }
    }
}
