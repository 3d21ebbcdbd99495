//! The trace's raw values against steps, with changes highlighted and the names always in sight.

use crate::app::Shown;
use crate::app::action::Action;
use crate::app::style::{SMALL, colour};
use crate::app::widgets::{self, paint_text};
use crate::font::{self, Weight};
use crate::replay::Step;
use crate::scene::Ink;
use crate::trace::{Trace, VariableId};
use eframe::egui::{Rect, Role, ScrollArea, Sense, TextEdit, Ui, WidgetInfo, vec2};

const ROW: f32 = 20.0;
const NARROWEST: f32 = 74.0;
const TEXT: f32 = 12.0;

/// The search, and which steps show.
#[derive(Default)]
pub struct Variables {
    search: String,
    changing_only: bool,
    /// The first step on show; it has a fraction so that slow scrolling adds up.
    first: f64,
    followed: Option<Step>,
}

/// Where the columns are.
struct Columns {
    names: f32,
    width: f32,
    steps: std::ops::Range<Step>,
}

impl Columns {
    fn cell(&self, row: Rect, step: Step) -> Rect {
        Rect::from_min_size(
            row.min
                + vec2(
                    self.names + (step - self.steps.start) as f32 * self.width,
                    0.0,
                ),
            vec2(self.width, ROW),
        )
    }
}

/// A search field, as the lists of variables have.
pub fn search_ui(ui: &mut Ui, search: &mut String) {
    let field = TextEdit::singleline(search)
        .hint_text("Search variables")
        .desired_width(170.0)
        .margin(vec2(6.0, 4.0));
    ui.add(field).accessible_name("Search variables");
}

impl Variables {
    pub fn ui(&mut self, ui: &mut Ui, shown: Shown, actions: &mut Vec<Action>) {
        let Some(trace) = shown.project.trace() else {
            return;
        };
        ui.horizontal(|ui| {
            search_ui(ui, &mut self.search);
            ui.checkbox(&mut self.changing_only, "Only those that change");
            if shown.project.railway.is_none() {
                super::checks::trace_picker_ui(ui, shown, actions);
            }
        });
        let wanted = self.search.to_lowercase();
        let changes = |variable| trace.changes(variable).last().is_some_and(|&step| step > 0);
        let listed = |&variable: &VariableId| {
            trace.name(variable).to_lowercase().contains(&wanted)
                && (!self.changing_only || changes(variable))
        };
        let variables: Vec<_> = trace.variables().filter(listed).collect();
        if variables.is_empty() {
            return widgets::placeholder(ui, "No variable matches.");
        }
        let current = shown.focus.view.step;
        let columns = self.columns(ui, trace, &variables, current);
        ui.spacing_mut().item_spacing.y = 0.0;
        let (_, heading) = ui.allocate_space(vec2(ui.available_width(), ROW));
        for step in columns.steps.clone() {
            let ink = if step == current {
                Ink::Occupied
            } else {
                Ink::Muted
            };
            paint_text(
                ui,
                columns.cell(heading, step).shrink2(vec2(5.0, 0.0)),
                &format!("Step {}", step + 1),
                (SMALL, Weight::Bold),
                ink,
            );
        }
        ScrollArea::vertical()
            .id_salt("variables")
            .auto_shrink(false)
            .min_scrolled_height(ROW)
            .show_rows(ui, ROW, variables.len(), |ui, rows| {
                let clicked = variables[rows]
                    .iter()
                    .filter_map(|&variable| row_ui(ui, trace, variable, &columns, current));
                actions.extend(clicked.map(Action::Seek));
            });
    }

    fn columns(
        &mut self,
        ui: &Ui,
        trace: &Trace,
        variables: &[VariableId],
        current: Step,
    ) -> Columns {
        let room = ui.available_width() - 10.0;
        let longest = variables
            .iter()
            .map(|&variable| trace.name(variable))
            .max_by_key(|name| name.len())
            .unwrap_or_default();
        let names =
            (font::width(longest, TEXT.into(), Weight::Regular) as f32 + 24.0).min(room * 0.45);
        let narrowest = NARROWEST + 7.0 * trace.len().to_string().len().saturating_sub(4) as f32;
        let count = (((room - names) / narrowest) as usize).clamp(1, trace.len().max(1));
        if self.followed.replace(current) != Some(current)
            && !(self.first..self.first.floor() + count as f64).contains(&(current as f64))
        {
            self.first = current as f64 - (count / 2) as f64;
        }
        if ui.rect_contains_pointer(ui.available_rect_before_wrap()) {
            self.first -= f64::from(ui.input(|input| input.smooth_scroll_delta.x) / NARROWEST);
        }
        self.first = self
            .first
            .clamp(0.0, trace.len().saturating_sub(count) as f64);
        Columns {
            names,
            width: ((room - names) / count as f32).min(220.0),
            steps: self.first as Step..self.first as Step + count,
        }
    }
}

/// Gives the step that was clicked, if any.
fn row_ui(
    ui: &mut Ui,
    trace: &Trace,
    variable: VariableId,
    columns: &Columns,
    current: Step,
) -> Option<Step> {
    let (name, value) = (trace.name(variable), |step| {
        trace.value(variable, step).unwrap_or("unknown")
    });
    let response = ui.allocate_response(vec2(ui.available_width(), ROW), Sense::click());
    response.widget_info(|| {
        WidgetInfo::labeled(Role::Row, true, format!("{name} = {}", value(current)))
    });
    widgets::paint_focus(ui, &response);
    paint_text(
        ui,
        response
            .rect
            .with_max_x(response.rect.left() + columns.names - 8.0),
        name,
        (TEXT, Weight::Regular),
        Ink::Text,
    );
    for step in columns.steps.clone() {
        let cell = columns.cell(response.rect, step);
        let changed = step > 0 && trace.value(variable, step) != trace.value(variable, step - 1);
        if step == current {
            ui.painter().rect_filled(cell, 0, colour(ui, Ink::Chosen));
        }
        if changed {
            ui.painter()
                .rect_filled(cell.shrink(1.5), 3, colour(ui, Ink::Halo));
        }
        let (weight, ink) = if changed {
            (Weight::Bold, Ink::Text)
        } else {
            (Weight::Regular, Ink::Muted)
        };
        paint_text(
            ui,
            cell.shrink2(vec2(5.0, 0.0)),
            value(step),
            (TEXT, weight),
            ink,
        );
    }
    let pointed = response.hover_pos().and_then(|at| {
        columns
            .steps
            .clone()
            .find(|&step| columns.cell(response.rect, step).contains(at))
    });
    let clicked = response.clicked();
    response.on_hover_ui_at_pointer(|ui| {
        drop(ui.label(format!("{name} = {}", value(pointed.unwrap_or(current)))))
    });
    pointed.filter(|_| clicked)
}
