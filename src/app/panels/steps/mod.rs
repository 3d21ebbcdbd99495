//! The steps in plain words: all of them, or those that pass the filter.

mod filter;

use super::trace_picker::trace_picker_ui;
use crate::app::action::Action;
use crate::app::state::Shown;
use crate::app::widgets::paint::{paint_box, paint_dot};
use crate::app::widgets::style::{BODY, LINE_GAP, SMALL};
use crate::app::widgets::{self, TextLook, offset_showing, paint_text, paint_text_at};
use crate::case::{Case, Note, capitalised};
use crate::font::{self, Weight};
use crate::replay::{EventKind, Step};
use crate::scene::Ink;
use eframe::egui::{Align2, Rect, Response, ScrollArea, Ui, Vec2, pos2, vec2};

/// Room for two lines of words.
const ROW_HEIGHT: f32 = 36.0;
const LINE_HEIGHT: f32 = 15.0;
const DIGIT_WIDTH: f32 = 7.5;
/// From the step's number to its dot, and from there to its words.
const DOT_SPACING: f32 = 12.0;
const DOT_RADIUS: f32 = 4.0;
/// The bar at the right of a step that has a note.
const NOTE_BAR_SIZE: Vec2 = vec2(4.0, 24.0);

/// The steps in the list, one to a row.
#[derive(Clone, Copy)]
enum ListedSteps<'a> {
    All { count: usize },
    KeyFrames(&'a [Step]),
}

impl ListedSteps<'_> {
    fn count(self) -> usize {
        match self {
            Self::All { count } => count,
            Self::KeyFrames(steps) => steps.len(),
        }
    }

    fn step_in(self, row: usize) -> Step {
        match self {
            Self::All { .. } => row,
            Self::KeyFrames(steps) => steps[row],
        }
    }

    /// A step that is not listed goes by the next that is, or else by the last.
    fn row_of(self, step: Step) -> usize {
        match self {
            Self::All { .. } => step,
            Self::KeyFrames(steps) => {
                let row = steps.partition_point(|&other| other < step);
                row.min(steps.len() - 1)
            }
        }
    }
}

#[derive(Default)]
pub struct StepsPanel {
    scroll_offset: f32,
    /// The current step and the number of rows when the list last scrolled to that step. Until one
    /// of them changes, the user may scroll away.
    followed: Option<(Step, usize)>,
}

impl StepsPanel {
    pub fn ui(&mut self, ui: &mut Ui, shown: Shown, actions: &mut Vec<Action>) {
        let Some(case) = &shown.project.case else {
            return;
        };
        trace_picker_ui(ui, shown.project, actions);
        filter::filter_ui(ui, shown, case.replay.scheme(), actions);

        let listed = match shown.focus.view.filter {
            Some(_) => ListedSteps::KeyFrames(&shown.focus.key_frames),
            None => ListedSteps::All {
                count: case.replay.len(),
            },
        };
        if listed.count() == 0 {
            widgets::placeholder_ui(ui, "No step passes this filter.");
            return;
        }
        self.follow(shown.focus.view.step, listed, ui.available_height());

        ui.spacing_mut().item_spacing.y = 0.0;
        let list = ScrollArea::vertical()
            .auto_shrink(false)
            .vertical_scroll_offset(self.scroll_offset);
        let scrolled = list.show_rows(ui, ROW_HEIGHT, listed.count(), |ui, rows| {
            for step in rows.map(|row| listed.step_in(row)) {
                let response = ui.push_id(step, |ui| step_ui(ui, shown, case, step)).inner;
                if response.clicked() {
                    actions.push(Action::Seek(step));
                }
            }
        });
        self.scroll_offset = scrolled.state.clamped_offset().y;
    }

    fn follow(&mut self, current: Step, listed: ListedSteps, height: f32) {
        let target = Some((current, listed.count()));
        if self.followed != target {
            self.followed = target;
            let row = listed.row_of(current);
            self.scroll_offset = offset_showing(row, ROW_HEIGHT, self.scroll_offset, height);
        }
    }
}

/// A step's number, a dot in the colour of its most notable event, and its summary.
fn step_ui(ui: &mut Ui, shown: Shown, case: &Case, step: Step) -> Response {
    let number = (step + 1).to_string();
    let summary = capitalised(&case.replay.summary(step));
    let size = vec2(ui.available_width(), ROW_HEIGHT);
    let is_current = step == shown.focus.view.step;
    let response = widgets::choice_ui(ui, size, &format!("Step {number}: {summary}"), is_current);
    let row = response.rect;

    let most_digits = case.replay.len().to_string().len();
    let number_end = pos2(
        row.left() + 6.0 + DIGIT_WIDTH * most_digits as f32,
        row.center().y,
    );
    let quiet = TextLook::regular(SMALL, Ink::Muted);
    paint_text_at(ui, number_end, Align2::RIGHT_CENTER, &number, quiet);

    let event = case.replay.top_event(step);
    let dot = number_end + vec2(DOT_SPACING, 0.0);
    paint_dot(ui, dot, DOT_RADIUS, Ink::of_event(event));

    let note = shown
        .focus
        .notes(shown.project)
        .find(|note| note.step == step);
    if note.is_some() {
        let centre = row.right_center() - vec2(3.0, 0.0);
        paint_box(
            ui,
            Rect::from_center_size(centre, NOTE_BAR_SIZE),
            2,
            Ink::Note,
        );
    }

    let room = row
        .with_min_x(dot.x + DOT_SPACING)
        .with_max_x(row.right() - 8.0);
    let ink = match event {
        Some(EventKind::Violation) => Ink::Fault,
        _ => Ink::Text,
    };
    paint_summary(ui, room, &summary, ink);

    response.on_hover_ui(|ui| tooltip_ui(ui, case, step, note))
}

/// One line or two, centred on the row. Whatever more there is, the second line cuts short.
fn paint_summary(ui: &Ui, room: Rect, summary: &str, ink: Ink) {
    let look = TextLook::regular(BODY, ink);
    let lines = font::wrap(summary, BODY.into(), Weight::Regular, room.width().into());

    match &lines[..] {
        [] => {}
        [only] => paint_text(ui, room, only, look),
        [first, rest @ ..] => {
            let half_a_line = vec2(0.0, LINE_HEIGHT / 2.0);
            paint_text(ui, room.translate(-half_a_line), first, look);
            paint_text(ui, room.translate(half_a_line), &rest.join(" "), look);
        }
    }
}

fn tooltip_ui(ui: &mut Ui, case: &Case, step: Step, note: Option<&Note>) {
    ui.spacing_mut().item_spacing.y = LINE_GAP;
    ui.label(widgets::bold(ui, format!("Step {}", step + 1), Ink::Text));

    for sentence in case.in_words(step) {
        ui.label(sentence);
    }
    if let Some(note) = note {
        ui.label(widgets::text(ui, &note.text, Ink::Note));
    }
}
