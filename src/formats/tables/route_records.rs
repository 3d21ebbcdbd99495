//! One route's rows to a route, whether they come from a file or from the editor.

use super::columns::TableColumn;
use super::conditions;
use super::field::{ExtraColumn, Field};
use super::names::Vocabulary;
use super::path::{RoutePlacer, RoutePlacing};
use super::record::{RecordCell, TableRecord};
use crate::diagnostic::Diagnostic;
use crate::scheme::{EntryCount, Name, Route, Scheme};

/// The rows of one route.
pub struct RouteRecords<'a> {
    /// The first cell that names the route.
    pub name: &'a RecordCell,
    pub records: Vec<&'a TableRecord>,
}

impl<'a> RouteRecords<'a> {
    /// The one value that the rows give for a field. They may repeat it, but not differ.
    pub fn single(&self, field: impl Into<Field>) -> Result<Option<&'a RecordCell>, Diagnostic> {
        let field = field.into();
        let mut cells = self.records.iter().filter_map(|record| record.cell(field));
        let Some(first) = cells.next() else {
            return Ok(None);
        };

        if let Some(other) = cells.find(|cell| cell.text != first.text) {
            let message = format!(
                "\"{}\" differs from \"{}\" in {}, for route {}",
                other.text, first.text, first.place.name, self.name.text
            );
            let hint = "give each route a name of its own, on its first row";
            return Err(other.error(message, hint));
        }
        Ok(Some(first))
    }
}

/// Reads the routes of one table, which share the limits on entries and on searching for paths.
pub struct RecordsReader<'a> {
    names: &'a Vocabulary,
    pub placer: RoutePlacer<'a>,
    pub entries: EntryCount,
}

impl<'a> RecordsReader<'a> {
    pub fn new(scheme: &'a Scheme, names: &'a Vocabulary) -> Self {
        Self {
            names,
            placer: RoutePlacer::new(scheme, names),
            entries: EntryCount::default(),
        }
    }

    /// The route that the rows state, with nothing marked as derived. Where they do not say how it
    /// runs, it runs as its `namesake` in the layout does.
    pub fn route(
        &mut self,
        rows: &RouteRecords,
        name: Name,
        namesake: Option<&Route>,
    ) -> Result<Route, Diagnostic> {
        let required = conditions::read(&rows.records, self.names, &mut self.entries)?;

        let placing = RoutePlacing {
            name: rows.name,
            from: rows.single(ExtraColumn::From)?,
            to: rows.single(TableColumn::To)?,
            via: rows.single(ExtraColumn::Via)?,
            required: &required,
            namesake,
        };
        let mut route = self.placer.place(name, &placing)?;

        required.give_to(&mut route);
        Ok(route)
    }
}
