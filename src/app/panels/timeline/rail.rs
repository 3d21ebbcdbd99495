//! The slider's rail, with the marks and the handle on it.

use super::axis::StepAxis;
use crate::app::state::Shown;
use crate::app::widgets::paint::{paint_box, paint_dot};
use crate::app::widgets::style::{self, colour, stroke};
use crate::app::widgets::{TextLook, paint_text_at};
use crate::case::Case;
use crate::font::Weight;
use crate::replay::Step;
use crate::scene::Ink;
use eframe::egui::{Align2, Pos2, Rect, Shape, Stroke, Ui, pos2, vec2};

/// The height of the strip that the rail runs along.
pub const RAIL_HEIGHT: f32 = 26.0;
const CAPTION_SIZE: f32 = 10.0;
/// A narrower loop has room for one word only.
const WIDTH_FOR_LOOP_SENTENCE: f32 = 150.0;

// The radii of marks.
const SMALLEST_MARK: f32 = 1.8;
const LARGEST_MARK: f32 = 4.0;
const FAULT_MARK: f32 = 4.5;
const HANDLE: f32 = 7.5;
const HANDLE_CORE: f32 = 3.5;
/// Marks are at least this many radii apart, so they overlap only just.
const MARK_SPACING: f32 = 1.9;

pub struct TimelineRail {
    axis: StepAxis,
    y: f32,
}

impl TimelineRail {
    /// For the strip that starts at `top`.
    pub fn new(axis: StepAxis, top: f32) -> Self {
        let y = top + RAIL_HEIGHT / 2.0 - 1.0;
        Self { axis, y }
    }

    /// `None` for a step that is out of sight.
    fn place_of(&self, step: Step) -> Option<Pos2> {
        Some(pos2(self.axis.middle_x(step)?, self.y))
    }

    pub fn paint_line(&self, ui: &Ui) {
        ui.painter()
            .hline(self.axis.pixels, self.y, stroke(ui, 3.0, Ink::Rule));
    }

    /// The band over the steps that an infinite trace repeats.
    pub fn paint_loop(&self, ui: &Ui, start: Step) {
        let across = self.axis.start_x(start)..=self.axis.pixels.max;
        let band = Rect::from_x_y_ranges(across, self.y - 14.0..=self.y + 9.0);
        paint_box(ui, band, 4, Ink::Chosen);

        let words = if band.width() > WIDTH_FOR_LOOP_SENTENCE {
            "loop: repeats for ever"
        } else {
            "loop"
        };
        ui.painter_at(band).text(
            band.left_top() + vec2(4.0, -1.0),
            Align2::LEFT_TOP,
            words,
            style::font(CAPTION_SIZE, Weight::Regular),
            colour(ui, Ink::Occupied),
        );
    }

    /// Says which steps are in sight.
    pub fn paint_range(&self, ui: &Ui) {
        let first = self.axis.window.first.floor() + 1.0;
        let last = self.axis.window.end().ceil();
        let words = format!("steps {first} to {last}");

        let corner = pos2(self.axis.pixels.max, self.y - 7.0);
        let look = TextLook::regular(CAPTION_SIZE, Ink::Muted);
        paint_text_at(ui, corner, Align2::RIGHT_BOTTOM, &words, look);
    }

    /// A dot for each key frame, larger ones for the act and the violation, and flags for notes.
    pub fn paint_marks(&self, ui: &Ui, shown: Shown, case: &Case) {
        self.paint_key_frames(ui, case, &shown.focus.key_frames);

        if let Some(act) = case.finding.act {
            self.paint_mark(ui, case, act, FAULT_MARK);
        }
        if case.replay.trace().kind.is_counterexample() {
            self.paint_mark(ui, case, case.finding.step, FAULT_MARK);
        }

        for note in shown.focus.notes(shown.project) {
            self.paint_flag(ui, note.step);
        }
    }

    fn paint_key_frames(&self, ui: &Ui, case: &Case, steps: &[Step]) {
        let axis = self.axis;
        let radius = (axis.pixels_per_step() / 2.0).clamp(SMALLEST_MARK, LARGEST_MARK);
        let first_from = |position: f64| steps.partition_point(|&step| (step as f64) < position);

        let mut index = first_from(axis.window.first.floor());
        let end = first_from(axis.window.end());
        while index < end {
            let step = steps[index];
            self.paint_mark(ui, case, step, radius);

            // Skips all that this mark would cover.
            let clear_x = axis.screen_from_steps(step as f64) + radius * MARK_SPACING;
            index = first_from(axis.steps_from_screen(clear_x)).max(index + 1);
        }
    }

    fn paint_mark(&self, ui: &Ui, case: &Case, step: Step, radius: f32) {
        if let Some(centre) = self.place_of(step) {
            paint_dot(
                ui,
                centre,
                radius,
                Ink::of_event(case.replay.top_event(step)),
            );
        }
    }

    /// A triangle that points down at a step.
    fn paint_flag(&self, ui: &Ui, step: Step) {
        let Some(at) = self.place_of(step) else {
            return;
        };

        let corners = vec![
            at + vec2(-4.5, -16.0),
            at + vec2(4.5, -16.0),
            at + vec2(0.0, -8.5),
        ];
        let flag = Shape::convex_polygon(corners, colour(ui, Ink::Note), Stroke::NONE);
        ui.painter().add(flag);
    }

    /// The ring at the current step, with a line down through any lanes.
    pub fn paint_handle(&self, ui: &Ui, shown: Shown, lanes_bottom: Option<f32>) {
        let step = shown.focus.view.step;
        let Some(centre) = self.place_of(step) else {
            return;
        };

        let painter = ui.painter();
        let down = self.y..=lanes_bottom.unwrap_or(self.y);
        painter.vline(centre.x, down, stroke(ui, 1.5, Ink::Text));
        painter.circle(
            centre,
            HANDLE,
            colour(ui, Ink::Paper),
            stroke(ui, 1.8, Ink::Text),
        );

        let case = shown.project.case.as_ref();
        let event = case.and_then(|case| case.replay.top_event(step));
        paint_dot(ui, centre, HANDLE_CORE, Ink::of_event(event));
    }
}
