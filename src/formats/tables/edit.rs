//! Changing one route by editing its rows.

use super::apply::Rows;
use super::columns::ByColumn;
use super::grid::{self, Cell, Record};
use super::header::{Field, HEADINGS};
use super::names::Vocabulary;
use super::path::Placer;
use crate::diagnostic::{Diagnostic, Result};
use crate::scheme::{Column, Derived, EntryCount, Name, Route, RouteId, Scheme};

/// The scheme with one route as these rows state it. Every id stays as it was, and empty rows are ignored.
///
/// The route keeps its signal, and its path unless its exit changes. A part that was edited is no longer derived.
pub fn with_rows(scheme: &Scheme, id: RouteId, rows: &[ByColumn<String>]) -> Result<Scheme> {
    let records: Vec<_> = rows
        .iter()
        .enumerate()
        .map(|(index, row)| record(index + 1, row))
        .collect();
    let mut names = records
        .iter()
        .filter_map(|record| record.cell(Field::Route));
    let name = names.next().ok_or_else(|| {
        Diagnostic::error("the route has no name").hint("name it on its first row")
    })?;
    if let Some(other) = names.find(|other| other.text != name.text) {
        return Err(other
            .error(
                format!("these rows are for route {} alone", name.text),
                "leave this cell empty",
            )
            .into());
    }
    let (old, vocabulary) = (&scheme.routes[id], Vocabulary::new(scheme));
    let new_name = renamed(scheme, id, name)?;
    let rows = Rows {
        name,
        records: records.iter().collect(),
    };
    let route = rows.route(
        new_name,
        Some(old),
        &vocabulary,
        &mut Placer::new(scheme, &vocabulary),
        &mut EntryCount::default(),
    )?;
    let mut edited = scheme.clone();
    edited.routes[id] = Route {
        derived: still_derived(old, &route),
        ..route
    };
    Ok(edited)
}

fn renamed(scheme: &Scheme, id: RouteId, cell: &Cell) -> Result<Name, Diagnostic> {
    let old = &scheme.routes[id].name;
    let new = match &old.display {
        _ if cell.text == old.label() || cell.text == old.id => return Ok(old.clone()),
        Some(_) => Name {
            id: old.id.clone(),
            display: Some(cell.text.clone()),
        },
        None => Name::from_label(&cell.text),
    };
    let clashes =
        |other: &Name| other.id == new.id || other.id == cell.text || other.label() == cell.text;
    if scheme
        .routes
        .iter()
        .any(|(other, route)| other != id && clashes(&route.name))
    {
        return Err(cell.error("another route has this name", "choose another"));
    }
    Ok(new)
}

fn record(number: usize, ByColumn(row): &ByColumn<String>) -> Record {
    let cells =
        row.iter()
            .zip(Field::STANDARD)
            .zip(HEADINGS)
            .filter_map(|((text, field), heading)| {
                Some(Cell {
                    field,
                    text: grid::content(text)?.into(),
                    place: format!("{heading}, row {number}"),
                    line: 0,
                })
            });
    Record(cells.collect())
}

fn still_derived(old: &Route, new: &Route) -> Derived {
    fn same<T: Ord>(old: &Route, new: &Route, part: impl Fn(&Route) -> Vec<T>) -> bool {
        let [mut old, mut new] = [old, new].map(part);
        old.sort();
        new.sort();
        old == new
    }
    let points = same(old, new, |route| {
        route
            .points
            .iter()
            .map(|row| (row.points, row.lie))
            .collect()
    });
    let routes = same(old, new, |route| {
        route.routes_normal.iter().map(|row| row.route).collect()
    }) && same(old, new, |route| route.routes_reverse.clone());
    let held = (new
        .points
        .iter()
        .map(|row| (Column::Points(row.points, row.lie), &row.held_by)))
    .chain(
        new.routes_normal
            .iter()
            .map(|row| (Column::RoutesNormal(row.route), &row.held_by)),
    );
    // Adding or removing a whole entry leaves the holding of the others derived.
    let holding = held
        .into_iter()
        .all(|(entry, tracks)| old.row(entry).is_none_or(|before| before == tracks));
    Derived {
        trailing_points: old.derived.trailing_points && points,
        points: old.derived.points && points,
        routes: old.derived.routes && routes,
        holding: old.derived.holding && holding,
        tracks_clear: old.derived.tracks_clear
            && same(old, new, |route| route.tracks_clear.clone()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::layouts::native;
    use crate::formats::tables::{is_derived, rows};
    use crate::formats::{Content, read};
    use crate::scheme::Id;

    fn open(text: &str) -> Scheme {
        let Content::Scheme(scheme, _) = read("scheme".as_ref(), text.into()).unwrap().value else {
            panic!()
        };
        *scheme
    }

    fn junction() -> Scheme {
        open(include_str!(
            "../../../tests/fixtures/stations/junction.xml"
        ))
    }

    fn cells(scheme: &Scheme, route: RouteId) -> Vec<ByColumn<String>> {
        rows(scheme)
            .into_iter()
            .filter(|row| row.route == route)
            .map(|row| row.cells)
            .collect()
    }

    fn edited(scheme: &Scheme, (row, column): (usize, usize), text: &str) -> Result<Scheme> {
        let mut rows = cells(scheme, RouteId::new(0));
        rows[row].0[column] = text.into();
        rows.push(Default::default());
        with_rows(scheme, RouteId::new(0), &rows)
    }

    #[test]
    fn unedited_rows_change_nothing() {
        let scheme = open(include_str!(
            "../../../tests/fixtures/stations/terminus.xml"
        ));
        for route in scheme.routes.ids() {
            assert_eq!(
                with_rows(&scheme, route, &cells(&scheme, route))
                    .unwrap()
                    .routes,
                scheme.routes
            );
        }
    }

    #[test]
    fn an_edit_changes_its_cell_and_never_the_path() {
        let scheme = junction();
        let text = native::write(&scheme);
        let shorter = native::write(&edited(&scheme, (1, 6), "5a, 8b").unwrap());
        assert_eq!(
            shorter,
            text.replacen("held-by=\"5A 8B 8A 7A\"", "held-by=\"5A 8B\"", 1)
        );
        let renamed = native::write(&edited(&scheme, (0, 0), "Main").unwrap());
        assert_eq!(renamed, text.replace("5(1M)", "Main"));
    }

    #[test]
    fn a_bad_edit_names_its_cell() {
        let mistakes = [
            (
                (2, 6),
                "9Z",
                "Held by tracks occupied, row 3: no track circuit is called \"9Z\"",
            ),
            (
                (0, 1),
                "7",
                "To, row 1: route 5(1M) has no path from 5 to 7",
            ),
            ((0, 0), "7(1M)", "Route, row 1: another route has this name"),
            ((0, 0), "", "the route has no name"),
        ];
        for (cell, text, message) in mistakes {
            assert_eq!(
                edited(&junction(), cell, text).unwrap_err().diagnostics()[0].message,
                message
            );
        }
    }

    #[test]
    fn only_the_edited_part_stops_being_derived() {
        let mut scheme = junction();
        scheme.routes[RouteId::new(0)]
            .derived
            .add_words("holding tracks-clear")
            .unwrap();
        let scheme = edited(&scheme, (0, 7), "5A").unwrap();
        assert_eq!(
            [
                super::super::TableColumn::HeldBy,
                super::super::TableColumn::TracksClear
            ]
            .map(|column| is_derived(&scheme.routes[RouteId::new(0)], column)),
            [true, false]
        );
    }
}
