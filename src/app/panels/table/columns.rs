//! Sharing the panel's width among the table's columns.

use crate::app::widgets::style::{BODY, SMALL};
use crate::app::widgets::{TextLook, paint_text};
use crate::formats::tables::{ByColumn, Row, TableColumn};
use crate::scene::Ink;
use eframe::egui::{Rect, Ui, vec2};

pub const ROW_HEIGHT: f32 = 23.0;
/// Left of the first cell's text, and between the others'.
const CELL_GAP: f32 = 6.0;
/// What a column wants beyond the width of its text.
const PADDING: f32 = 14.0;
/// However long its cells, a column wants no more than this for them.
const WIDEST_WANTED: f32 = 300.0;
/// Even a column that wants nothing more claims this much, so that spare room goes to all.
const LEAST_CLAIM: f32 = 10.0;
/// A route's name, or its exit's, is sure of one part in this many of the width.
const PARTS_FOR_A_NAME: f32 = 6.0;
const HEADING_LOOK: TextLook = TextLook::bold(SMALL, Ink::Muted);

/// How wide each column would like to be, for its longest cell.
pub fn wanted_widths(rows: &[Row]) -> ByColumn<f32> {
    let widest_look = TextLook::bold(BODY, Ink::Text);
    ByColumn::from_fn(|column| {
        let cells = rows.iter().map(|row| row.cells[column].as_str());
        let longest = cells.max_by_key(|text| text.len()).unwrap_or_default();
        widest_look.width(longest).min(WIDEST_WANTED) + PADDING
    })
}

pub struct ColumnWidths {
    widths: ByColumn<f32>,
}

impl ColumnWidths {
    /// Every heading and route name fits if it can, and the rest goes where the cells want it.
    pub fn sharing(room: f32, wanted: &ByColumn<f32>) -> Self {
        let least = ByColumn::from_fn(|column| {
            let heading = HEADING_LOOK.width(column.heading()) + PADDING;
            if column.is_condition() {
                heading
            } else {
                heading.max(wanted[column].min(room / PARTS_FOR_A_NAME))
            }
        });
        let needed: f32 = least.values().sum();
        let squeeze = (room / needed).min(1.0);
        let spare = (room - needed).max(0.0);

        let claims =
            ByColumn::from_fn(|column| (wanted[column] - least[column]).max(0.0) + LEAST_CLAIM);
        let claimed: f32 = claims.values().sum();

        let width = |column| least[column] * squeeze + claims[column] / claimed * spare;
        Self {
            widths: ByColumn::from_fn(width),
        }
    }

    /// The room for text in each cell of a row.
    pub fn cells(&self, row: Rect) -> ByColumn<Rect> {
        let mut cells = ByColumn::from_fn(|_| row);
        let mut left = row.left() + CELL_GAP;
        for column in TableColumn::ALL {
            let next = left + self.widths[column];
            cells[column] = Rect::from_x_y_ranges(left..=next - CELL_GAP, row.y_range());
            left = next;
        }
        cells
    }

    pub fn column_at(&self, row: Rect, x: f32) -> TableColumn {
        let cells = self.cells(row);
        let mut columns = TableColumn::ALL.into_iter();
        let found = columns.rfind(|&column| cells[column].left() <= x);
        found.unwrap_or(TableColumn::Route)
    }

    pub fn headings_ui(&self, ui: &mut Ui) {
        let (_, row) = ui.allocate_space(vec2(ui.available_width(), ROW_HEIGHT));
        for (column, &cell) in self.cells(row).iter() {
            paint_text(ui, cell, column.heading(), HEADING_LOOK);
        }
    }
}
