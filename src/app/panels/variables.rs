//! The trace's raw values against steps, with changes highlighted and the names always in sight.

use super::trace_picker::trace_picker_ui;
use crate::app::action::Action;
use crate::app::state::Shown;
use crate::app::widgets::paint::paint_box;
use crate::app::widgets::style::{COMPACT, SMALL};
use crate::app::widgets::{self, SCROLL_BAR_ROOM, TextLook, paint_text};
use crate::replay::Step;
use crate::scene::Ink;
use crate::trace::{Trace, VariableId};
use eframe::egui::{Pos2, Rect, Role, Sense, Ui, Vec2, WidgetInfo, vec2};
use std::ops::Range;

const ROW_HEIGHT: f32 = 20.0;
const CELL_PADDING: Vec2 = vec2(5.0, 0.0);
/// Room for the heading "Step 9999". Each further digit takes [`DIGIT_WIDTH`].
const NARROWEST_COLUMN: f32 = 74.0;
const DIGITS_IN_NARROWEST: usize = 4;
const DIGIT_WIDTH: f32 = 7.0;
const WIDEST_COLUMN: f32 = 220.0;
const NAMES_PADDING: f32 = 24.0;
/// The most of the panel's width that the names may take.
const NAMES_SHARE: f32 = 0.45;
const NAME_LOOK: TextLook = TextLook::regular(COMPACT, Ink::Text);

/// The search, and which steps show.
#[derive(Default)]
pub struct VariablesPanel {
    search: String,
    changing_only: bool,
    /// It has a fraction, so that slow scrolling adds up.
    first_step: f64,
    /// The step last brought into sight. Until that changes, the user may scroll away from it.
    followed: Option<Step>,
}

impl VariablesPanel {
    pub fn ui(&mut self, ui: &mut Ui, shown: Shown, actions: &mut Vec<Action>) {
        let Some(trace) = shown.project.trace() else {
            return;
        };
        ui.horizontal(|ui| self.tools_ui(ui, shown, actions));

        let variables = self.listed(trace);
        if variables.is_empty() {
            widgets::placeholder_ui(ui, "No variable matches.");
            return;
        }

        let grid = self.grid(ui, trace, &variables, shown.focus.view.step);
        ui.spacing_mut().item_spacing.y = 0.0;
        grid.headings_ui(ui);

        let list = widgets::panel_scroll_area("variables", ROW_HEIGHT);
        list.show_rows(ui, ROW_HEIGHT, variables.len(), |ui, rows| {
            for &variable in &variables[rows] {
                grid.row_ui(ui, variable, actions);
            }
        });
    }

    fn tools_ui(&mut self, ui: &mut Ui, shown: Shown, actions: &mut Vec<Action>) {
        widgets::variable_search_ui(ui, &mut self.search);
        ui.checkbox(&mut self.changing_only, "Only those that change");

        // With a layout, the picker is above the list of steps.
        if shown.project.railway.is_none() {
            trace_picker_ui(ui, shown.project, actions);
        }
    }

    fn listed(&self, trace: &Trace) -> Vec<VariableId> {
        let search = self.search.to_lowercase();
        let changes = |variable| trace.changes(variable).last().is_some_and(|&step| step > 0);

        trace
            .variables()
            .filter(|&variable| trace.name(variable).to_lowercase().contains(&search))
            .filter(|&variable| !self.changing_only || changes(variable))
            .collect()
    }

    /// Shares the width between the names and as many steps as fit, and scrolls to those steps.
    fn grid<'a>(
        &mut self,
        ui: &Ui,
        trace: &'a Trace,
        variables: &[VariableId],
        current: Step,
    ) -> ValueGrid<'a> {
        let width = ui.available_width() - SCROLL_BAR_ROOM;
        let names = variables.iter().map(|&variable| trace.name(variable));
        let longest = names.max_by_key(|name| name.len()).unwrap_or_default();
        let names_width = (NAME_LOOK.width(longest) + NAMES_PADDING).min(width * NAMES_SHARE);

        let values_width = width - names_width;
        let further_digits = trace
            .len()
            .to_string()
            .len()
            .saturating_sub(DIGITS_IN_NARROWEST);
        let narrowest = NARROWEST_COLUMN + DIGIT_WIDTH * further_digits as f32;
        let count = ((values_width / narrowest) as usize).clamp(1, trace.len().max(1));

        self.follow(current, count);
        self.scroll(ui, trace.len().saturating_sub(count));

        let first = self.first_step as Step;
        ValueGrid {
            trace,
            current,
            steps: first..first + count,
            names_width,
            column_width: (values_width / count as f32).min(WIDEST_COLUMN),
        }
    }

    /// Centres on a newly current step, unless it is among the `count` in sight.
    fn follow(&mut self, current: Step, count: usize) {
        let in_sight = self.first_step..self.first_step.floor() + count as f64;
        if self.followed != Some(current) && !in_sight.contains(&(current as f64)) {
            self.first_step = current as f64 - (count / 2) as f64;
        }
        self.followed = Some(current);
    }

    fn scroll(&mut self, ui: &Ui, latest_first_step: Step) {
        if ui.rect_contains_pointer(ui.available_rect_before_wrap()) {
            let pixels = ui.input(|input| input.smooth_scroll_delta.x);
            self.first_step -= f64::from(pixels / NARROWEST_COLUMN);
        }
        self.first_step = self.first_step.clamp(0.0, latest_first_step as f64);
    }
}

/// A column of names, and then a column for each step in sight.
struct ValueGrid<'a> {
    trace: &'a Trace,
    current: Step,
    steps: Range<Step>,
    names_width: f32,
    column_width: f32,
}

impl ValueGrid<'_> {
    fn cell(&self, row: Rect, step: Step) -> Rect {
        let left = self.names_width + (step - self.steps.start) as f32 * self.column_width;
        let size = vec2(self.column_width, ROW_HEIGHT);
        Rect::from_min_size(row.min + vec2(left, 0.0), size)
    }

    fn step_at(&self, row: Rect, at: Pos2) -> Option<Step> {
        self.steps
            .clone()
            .find(|&step| self.cell(row, step).contains(at))
    }

    fn value(&self, variable: VariableId, step: Step) -> &str {
        self.trace.value(variable, step).unwrap_or("unknown")
    }

    fn equation(&self, variable: VariableId, step: Step) -> String {
        format!(
            "{} = {}",
            self.trace.name(variable),
            self.value(variable, step)
        )
    }

    fn headings_ui(&self, ui: &mut Ui) {
        let (_, row) = ui.allocate_space(vec2(ui.available_width(), ROW_HEIGHT));
        for step in self.steps.clone() {
            let ink = if step == self.current {
                Ink::Occupied
            } else {
                Ink::Muted
            };
            let room = self.cell(row, step).shrink2(CELL_PADDING);
            let heading = format!("Step {}", step + 1);
            paint_text(ui, room, &heading, TextLook::bold(SMALL, ink));
        }
    }

    fn row_ui(&self, ui: &mut Ui, variable: VariableId, actions: &mut Vec<Action>) {
        let response = ui.allocate_response(vec2(ui.available_width(), ROW_HEIGHT), Sense::click());
        response.widget_info(|| {
            WidgetInfo::labeled(Role::Row, true, self.equation(variable, self.current))
        });
        widgets::paint_focus(ui, &response);

        let row = response.rect;
        let name_room = row.with_max_x(row.left() + self.names_width - 8.0);
        paint_text(ui, name_room, self.trace.name(variable), NAME_LOOK);
        for step in self.steps.clone() {
            self.paint_cell(ui, self.cell(row, step), variable, step);
        }

        let pointed = response.hover_pos().and_then(|at| self.step_at(row, at));
        if response.clicked()
            && let Some(step) = pointed
        {
            actions.push(Action::Seek(step));
        }
        response.on_hover_ui_at_pointer(|ui| {
            ui.label(self.equation(variable, pointed.unwrap_or(self.current)));
        });
    }

    fn paint_cell(&self, ui: &Ui, cell: Rect, variable: VariableId, step: Step) {
        if step == self.current {
            paint_box(ui, cell, 0, Ink::Chosen);
        }

        let value_at = |step| self.trace.value(variable, step);
        let changed = step > 0 && value_at(step) != value_at(step - 1);
        if changed {
            paint_box(ui, cell.shrink(1.5), 3, Ink::Halo);
        }

        let look = if changed {
            TextLook::bold(COMPACT, Ink::Text)
        } else {
            TextLook::regular(COMPACT, Ink::Muted)
        };
        paint_text(
            ui,
            cell.shrink2(CELL_PADDING),
            self.value(variable, step),
            look,
        );
    }
}
