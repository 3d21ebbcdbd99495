//! Drawing one row of the table.

use super::columns::{ColumnWidths, ROW_HEIGHT};
use crate::app::widgets::paint::paint_box;
use crate::app::widgets::style::{BODY, hairline};
use crate::app::widgets::{self, TextLook, paint_text};
use crate::formats::tables::{self, Row, TableColumn};
use crate::scene::Ink;
use crate::scheme::{RouteId, Scheme};
use eframe::egui::{Response, Ui, vec2};

/// What decides how the rows look, besides their cells.
pub struct RowLook<'a> {
    pub scheme: &'a Scheme,
    pub widths: ColumnWidths,
    pub chosen: Option<RouteId>,
    /// The route whose row the counter-example blames.
    pub at_fault: Option<RouteId>,
}

impl RowLook<'_> {
    pub fn row_ui(&self, ui: &mut Ui, row: &Row) -> Response {
        let in_words = self.in_words(row);
        let is_chosen = self.chosen == Some(row.route);
        let size = vec2(ui.available_width(), ROW_HEIGHT);
        let response = widgets::choice_ui(ui, size, &in_words.join("; "), is_chosen);
        let rect = response.rect;

        if is_chosen {
            // Square, so that the rows of one route join up. That covers the focus ring.
            paint_box(ui, rect, 0, Ink::Chosen);
            widgets::paint_focus(ui, &response);
        }
        if row.first {
            ui.painter().hline(rect.x_range(), rect.top(), hairline(ui));
        }
        for (column, &cell) in self.widths.cells(rect).iter() {
            paint_text(
                ui,
                cell,
                &row.cells[column],
                self.cell_look(row.route, column),
            );
        }

        response.on_hover_text_at_pointer(in_words.join("\n"))
    }

    /// The route and each of the row's conditions, for the tooltip and for screen readers.
    fn in_words(&self, row: &Row) -> Vec<String> {
        let mut parts = vec![format!("Route {}", self.scheme.routes[row.route].name)];
        for (column, text) in row.cells.iter() {
            if column.is_condition() && !text.is_empty() {
                parts.push(format!("{}: {text}", column.heading()));
            }
        }
        parts
    }

    fn cell_look(&self, route: RouteId, column: TableColumn) -> TextLook {
        let is_derived = tables::is_derived(&self.scheme.routes[route], column);
        match column {
            TableColumn::Route if self.at_fault == Some(route) => TextLook::bold(BODY, Ink::Fault),
            TableColumn::Route => TextLook::bold(BODY, Ink::Text),
            _ if is_derived => TextLook::regular(BODY, Ink::Note),
            _ => TextLook::regular(BODY, Ink::Text),
        }
    }
}
