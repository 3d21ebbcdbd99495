//! The steps in plain words, and the filter that picks key frames from them.

use super::offset_showing;
use crate::app::Shown;
use crate::app::action::Action;
use crate::app::command::Command;
use crate::app::style::{self, BODY, SMALL, colour};
use crate::app::widgets::{self, Commands, paint_text};
use crate::case::{Case, capitalised};
use crate::font::{self, Weight};
use crate::replay::{EventKind, Filter, Step};
use crate::scene::Ink;
use eframe::egui::{Align2, Rect, ScrollArea, Ui, pos2, vec2};

/// Room for two lines of words.
const ROW: f32 = 36.0;

/// The step list's scrolling.
#[derive(Default)]
pub struct Steps {
    offset: f32,
    /// The step and the number of rows when the list last followed the timeline.
    followed: Option<(Step, usize)>,
}

fn kind_words(kind: EventKind) -> String {
    match kind {
        EventKind::TrainPassesSignal => "Train passes a signal".into(),
        _ => capitalised(&kind.word().replace('-', " ")),
    }
}

impl Steps {
    pub fn ui(&mut self, ui: &mut Ui, shown: Shown, actions: &mut Vec<Action>) {
        let Some(case) = &shown.project.case else {
            return;
        };
        super::checks::trace_picker_ui(ui, shown, actions);
        filter_ui(ui, shown, case, actions);
        let (step, keys) = (
            shown.focus.view.step,
            shown
                .focus
                .view
                .filter
                .as_ref()
                .map(|_| &shown.focus.key_frames),
        );
        let count = keys.map_or(case.replay.len(), Vec::len);
        if count == 0 {
            return widgets::placeholder(ui, "No step passes this filter.");
        }
        if self.followed.replace((step, count)) != Some((step, count)) {
            let row = keys.map_or(step, |keys| {
                keys.partition_point(|&key| key < step).min(count - 1)
            });
            self.offset = offset_showing(row, ROW, self.offset, ui.available_height());
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        let list = ScrollArea::vertical()
            .auto_shrink(false)
            .vertical_scroll_offset(self.offset);
        let scrolled = list.show_rows(ui, ROW, count, |ui, rows| {
            let clicked = rows
                .map(|row| keys.map_or(row, |keys| keys[row]))
                .filter(|&step| ui.push_id(step, |ui| step_ui(ui, shown, case, step)).inner);
            actions.extend(clicked.map(Action::Seek));
        });
        self.offset = scrolled.state.clamped_offset().y;
    }
}

fn step_ui(ui: &mut Ui, shown: Shown, case: &Case, step: Step) -> bool {
    let (summary, current) = (
        capitalised(&case.replay.summary(step)),
        step == shown.focus.view.step,
    );
    let response = widgets::choice(
        ui,
        vec2(ui.available_width(), ROW),
        &format!("Step {}: {summary}", step + 1),
        current,
    );
    let (rect, top) = (response.rect, case.replay.top_event(step));
    let digits = rect.left() + 6.0 + 7.5 * case.replay.len().to_string().len() as f32;
    let number = style::font(SMALL, Weight::Regular);
    ui.painter().text(
        pos2(digits, rect.center().y),
        Align2::RIGHT_CENTER,
        step + 1,
        number,
        colour(ui, Ink::Muted),
    );
    ui.painter().circle_filled(
        pos2(digits + 12.0, rect.center().y),
        4.0,
        colour(ui, Ink::of_event(top)),
    );
    let note = shown
        .focus
        .notes(shown.project)
        .find(|note| note.step == step);
    if note.is_some() {
        ui.painter().rect_filled(
            Rect::from_center_size(rect.right_center() - vec2(3.0, 0.0), vec2(4.0, ROW - 12.0)),
            2,
            colour(ui, Ink::Note),
        );
    }
    let (left, right) = (digits + 24.0, rect.right() - 8.0);
    let mut lines = font::wrap(
        &summary,
        BODY.into(),
        Weight::Regular,
        f64::from(right - left),
    );
    if lines.len() > 2 {
        lines = vec![lines[0].clone(), lines[1..].join(" ")];
    }
    let ink = if top == Some(EventKind::Violation) {
        Ink::Fault
    } else {
        Ink::Text
    };
    for (index, line) in lines.iter().enumerate() {
        let y = rect.center().y + (index as f32 - (lines.len() - 1) as f32 / 2.0) * 15.0;
        paint_text(
            ui,
            Rect::from_x_y_ranges(left..=right, y..=y),
            line,
            (BODY, Weight::Regular),
            ink,
        );
    }
    let response = response.on_hover_ui(|ui| {
        ui.spacing_mut().item_spacing.y = 2.0;
        ui.label(widgets::bold(ui, format!("Step {}", step + 1), Ink::Text));
        case.in_words(step)
            .into_iter()
            .for_each(|sentence| drop(ui.label(sentence)));
        note.iter()
            .for_each(|note| drop(ui.label(widgets::text(ui, &note.text, Ink::Note))));
    });
    response.clicked()
}

fn filter_words(case: &Case, filter: Option<&Filter>) -> String {
    let Some(filter) = filter else {
        return "All steps".into();
    };
    let kinds = match Vec::from_iter(&filter.kinds)[..] {
        [] => "Any event".into(),
        [&kind] => kind_words(kind),
        ref several => format!("{} kinds of event", several.len()),
    };
    match Vec::from_iter(&filter.things)[..] {
        [] => kinds,
        [&thing] => format!("{kinds} at {}", case.replay.scheme().name_of(thing)),
        _ => format!("{kinds} in an area"),
    }
}

fn filter_ui(ui: &mut Ui, shown: Shown, case: &Case, actions: &mut Vec<Action>) {
    let filter = shown.focus.view.filter.as_ref();
    let mut all = Vec::new();
    let back = |ui: &mut Ui| {
        if filter.is_some() {
            Commands {
                shown,
                actions: &mut all,
            }
            .button(ui, Command::AllSteps, "All");
        }
    };
    widgets::row(ui, back, |ui| {
        let label = if filter.is_some() {
            filter_words(case, filter)
        } else {
            "Filter: all steps".into()
        };
        widgets::drop_down(ui, &label, "Key-frame filter", true, |ui| {
            ScrollArea::vertical()
                .max_height(ui.ctx().content_rect().height() - 160.0)
                .show(ui, |ui| filter_menu_ui(ui, shown, actions));
        });
    });
    actions.append(&mut all);
}

fn filter_menu_ui(ui: &mut Ui, shown: Shown, actions: &mut Vec<Action>) {
    ui.spacing_mut().item_spacing.y = 0.0;
    let filter = shown.focus.view.filter.clone();
    if ui.radio(filter.is_none(), "All steps").clicked() {
        actions.push(Action::SetFilter(None));
    }
    let current = filter.clone().unwrap_or_default();
    if ui
        .radio(filter.is_some() && current.kinds.is_empty(), "Any event")
        .clicked()
    {
        actions.push(Action::SetFilter(Some(Filter {
            things: current.things.clone(),
            ..Filter::default()
        })));
    }
    ui.separator();
    for kind in EventKind::ALL {
        if ui
            .checkbox(&mut current.kinds.contains(&kind), kind_words(kind))
            .changed()
        {
            actions.push(Action::SetFilter(Some(Filter {
                kinds: &current.kinds ^ &[kind].into(),
                ..current.clone()
            })));
        }
    }
    ui.separator();
    let mut placed = !current.things.is_empty();
    let selected = Command::FilterBySelection.is_enabled(shown);
    let only = ui.add_enabled(
        placed || selected,
        eframe::egui::Checkbox::new(&mut placed, "Only the selection"),
    );
    if only
        .on_disabled_hover_text("Click something on the plan, or Shift+drag over an area.")
        .changed()
    {
        let anywhere = Action::SetFilter(Some(Filter {
            kinds: current.kinds,
            ..Filter::default()
        }));
        actions.push(if placed {
            Action::Run(Command::FilterBySelection)
        } else {
            anywhere
        });
    }
}
