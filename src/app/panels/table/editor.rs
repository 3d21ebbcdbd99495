//! Editing one route's rows as text.

use super::columns::{ColumnWidths, ROW_HEIGHT};
use crate::app::action::RouteEdit;
use crate::app::widgets;
use crate::case::capitalised;
use crate::diagnostic::Diagnostic;
use crate::formats::tables::{self, ByColumn, TableColumn};
use crate::scene::Ink;
use crate::scheme::{RouteId, Scheme};
use eframe::egui::{Key, Rect, RichText, TextEdit, Ui, vec2};

/// Between the fields of one row and those of the next.
const ROW_GAP: f32 = 3.0;
/// A field starts this far left of its cell, so that its text stays under the heading.
const FIELD_INSET: f32 = 4.0;

/// A cell among one route's rows.
#[derive(Clone, Copy)]
pub struct CellPosition {
    pub row: usize,
    pub column: TableColumn,
}

pub enum EditorOutcome {
    StillEditing,
    Applied(RouteEdit),
    Cancelled,
}

pub struct RouteEditor {
    route: RouteId,
    original: Vec<ByColumn<String>>,
    rows: Vec<ByColumn<String>>,
    /// The cell that is still to be given the keyboard.
    caret: Option<CellPosition>,
    /// Why the last try to apply the rows was refused.
    problem: Option<String>,
}

impl RouteEditor {
    pub fn new(route: RouteId, rows: Vec<ByColumn<String>>, caret: CellPosition) -> Self {
        Self {
            route,
            original: rows.clone(),
            rows,
            caret: Some(caret),
            problem: None,
        }
    }

    /// What is wrong, or else how to go about it.
    pub fn status(&self, ui: &Ui, scheme: &Scheme) -> RichText {
        if let Some(problem) = &self.problem {
            return widgets::text(ui, problem, Ink::Fault);
        }

        let name = &scheme.routes[self.route].name;
        let help =
            format!("Editing {name}. Separate names with spaces; Enter applies, Esc cancels.");
        widgets::text(ui, help, Ink::Muted)
    }

    pub fn buttons_ui(&mut self, ui: &mut Ui, scheme: &Scheme) -> EditorOutcome {
        let behind_a_dialog = ui.memory(|memory| memory.top_modal_layer().is_some());
        let pressed = |key| !behind_a_dialog && ui.input(|input| input.key_pressed(key));
        let entered = pressed(Key::Enter) && ui.ctx().text_edit_focused();
        let escaped = pressed(Key::Escape);

        let apply = widgets::primary_button_ui(ui, "Apply", true);
        let cancel = ui.button("Cancel");
        if apply.clicked() || entered {
            self.apply(scheme)
        } else if cancel.clicked() || escaped {
            EditorOutcome::Cancelled
        } else {
            EditorOutcome::StillEditing
        }
    }

    /// The rows are tried on the scheme on show, so that a mistake is told while it can be mended.
    fn apply(&mut self, scheme: &Scheme) -> EditorOutcome {
        if let Err(errors) = tables::with_rows(scheme, self.route, &self.rows) {
            self.problem = errors.diagnostics().first().map(problem_words);
            return EditorOutcome::StillEditing;
        }

        EditorOutcome::Applied(RouteEdit {
            route: scheme.routes[self.route].name.clone(),
            before: self.original.clone(),
            after: self.rows.clone(),
        })
    }

    pub fn fields_ui(&mut self, ui: &mut Ui, widths: &ColumnWidths) {
        // There is always an empty row in which to add a condition.
        let is_empty = |row: &ByColumn<String>| row.values().all(String::is_empty);
        if !self.rows.last().is_some_and(is_empty) {
            self.rows.push(ByColumn::default());
        }

        for row in 0..self.rows.len() {
            let (_, rect) = ui.allocate_space(vec2(ui.available_width(), ROW_HEIGHT + ROW_GAP));
            for (column, &cell) in widths.cells(rect).iter() {
                // Only the first row names the route and its exit.
                if row == 0 || column.is_condition() {
                    self.field_ui(ui, cell, CellPosition { row, column });
                }
            }
        }
    }

    fn field_ui(&mut self, ui: &mut Ui, cell: Rect, position: CellPosition) {
        let CellPosition { row, column } = position;
        let rect = cell
            .with_min_x(cell.left() - FIELD_INSET)
            .shrink2(vec2(0.0, ROW_GAP / 2.0));
        let field = TextEdit::singleline(&mut self.rows[row][column])
            .id_salt((row, column.heading()))
            .return_key(None);
        let name = format!("{}, row {}", column.heading(), row + 1);
        let response = ui.place(rect, field).accessible_name(name);

        // A caret in a cell that has no field goes to the next that has.
        if self
            .caret
            .is_some_and(|caret| caret.row == row && caret.column <= column)
        {
            self.caret = None;
            response.request_focus();
        }
    }
}

fn problem_words(error: &Diagnostic) -> String {
    let message = capitalised(&error.message);
    match &error.hint {
        Some(hint) => format!("{message} ({hint})"),
        None => message,
    }
}
