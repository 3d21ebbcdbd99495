//! Small multiples: frames side by side, cropped to where things happen.

use super::offset_showing;
use crate::app::Shown;
use crate::app::action::Action;
use crate::app::paint::{from_egui, paint};
use crate::app::style::{SMALL, colour, theme_of};
use crate::app::widgets::{self, paint_text};
use crate::case::{Case, Crop, capitalised};
use crate::font::Weight;
use crate::layout::Plan;
use crate::project::Multiples;
use crate::replay::Step;
use crate::scene::{Ink, Subject};
use eframe::egui::{Rect, ScrollArea, Stroke, StrokeKind, Ui, Vec2, vec2};

const SMALLEST: Vec2 = vec2(176.0, 100.0);
const GAP: f32 = 6.0;
const CAPTION: f32 = 22.0;

/// The grid's scrolling.
#[derive(Default)]
pub struct SmallMultiples {
    offset: f32,
    /// The row that was last scrolled to, and its height.
    followed: Option<(Step, usize, f32)>,
}

fn words(multiples: Multiples) -> String {
    match multiples {
        Multiples::Around(reach) => format!("{reach} before, {reach} after"),
        Multiples::KeyFrames => "All of the filter".into(),
    }
}

/// The choice between frames around the key event and all key frames.
pub fn choice_ui(ui: &mut Ui, shown: Shown, actions: &mut Vec<Action>) {
    let current = shown.focus.view.multiples;
    widgets::drop_down(ui, &words(current), "Frames shown", false, |ui| {
        let choices = [1, 2, 3, 5, 10]
            .map(Multiples::Around)
            .into_iter()
            .chain([Multiples::KeyFrames]);
        actions.extend(
            choices
                .filter(|&each| ui.selectable_label(each == current, words(each)).clicked())
                .map(Action::SetMultiples),
        );
    });
}

impl SmallMultiples {
    pub fn ui(&mut self, ui: &mut Ui, shown: Shown, actions: &mut Vec<Action>) {
        let (Some(case), Some(railway)) = (&shown.project.case, &shown.project.railway) else {
            return;
        };
        let steps = shown.focus.multiples(shown.project);
        if steps.is_empty() {
            return widgets::placeholder(ui, "No step passes the filter.");
        }
        let room = ui.available_size() - vec2(8.0, 0.0) + Vec2::splat(GAP);
        let fit = (room / (SMALLEST + Vec2::splat(GAP)))
            .floor()
            .max(Vec2::splat(1.0));
        // The fewest columns that still show everything, for the largest pictures.
        let columns = steps
            .len()
            .div_ceil(fit.y as usize)
            .max(3)
            .min(fit.x as usize);
        let rows = steps.len().div_ceil(columns);
        let size = room / vec2(columns as f32, fit.y.min(rows.max(2) as f32)) - Vec2::splat(GAP);
        let current = shown.focus.view.step;
        let row = steps
            .partition_point(|&step| step < current)
            .min(steps.len() - 1)
            / columns;
        if self.followed.replace((current, row, size.y)) != Some((current, row, size.y)) {
            self.offset = offset_showing(row, size.y + GAP, self.offset, room.y);
        }
        let crop = Crop::new(case, &railway.plan, &steps);
        ui.spacing_mut().item_spacing = Vec2::splat(GAP);
        let grid = ScrollArea::vertical()
            .id_salt("multiples")
            .auto_shrink(false)
            .vertical_scroll_offset(self.offset);
        let scrolled = grid.show_rows(ui, size.y, rows, |ui, rows| {
            for row in steps.chunks(columns).skip(rows.start).take(rows.len()) {
                ui.horizontal(|ui| {
                    let clicked = row.iter().filter(|&&step| {
                        Card {
                            shown,
                            case,
                            plan: &railway.plan,
                            crop,
                        }
                        .ui(ui, step, size)
                    });
                    actions.extend(clicked.copied().map(Action::Peek));
                });
            }
        });
        self.offset = scrolled.state.clamped_offset().y;
    }
}

struct Card<'a> {
    shown: Shown<'a>,
    case: &'a Case,
    plan: &'a Plan,
    crop: Crop,
}

impl Card<'_> {
    fn ui(&self, ui: &mut Ui, step: Step, size: Vec2) -> bool {
        let Self {
            shown,
            case,
            plan,
            crop,
        } = *self;
        let summary = capitalised(&case.replay.summary(step));
        let response = widgets::choice(ui, size, &format!("Frame {}: {summary}", step + 1), false);
        let (rect, current) = (response.rect, step == shown.focus.view.step);
        let alarm = Some(Ink::of_event(case.replay.top_event(step)))
            .filter(|ink| matches!(ink, Ink::Fault | Ink::Caution));
        let edge = alarm.unwrap_or(if current { Ink::Occupied } else { Ink::Rule });
        ui.painter().rect_stroke(
            rect,
            5,
            Stroke::new(if current { 2.0 } else { 1.0 }, colour(ui, edge)),
            StrokeKind::Inside,
        );
        let caption = Rect::from_min_size(
            rect.min + vec2(8.0, 3.0),
            vec2(size.x - 14.0, CAPTION - 3.0),
        );
        paint_text(
            ui,
            caption,
            &format!("{} · {summary}", step + 1),
            (SMALL, Weight::Regular),
            alarm.unwrap_or(Ink::Text),
        );
        let picture = rect
            .shrink2(vec2(6.0, 3.0))
            .with_min_y(rect.top() + CAPTION);
        let (view, frame) = (
            crop.view(case, plan, step, from_egui(picture), 27.0..=56.0),
            case.replay.frame(step),
        );
        let marked = [&shown.focus.view.selection[..], &shown.focus.marked].concat();
        let scene = Subject {
            marked: &marked,
            ..Subject::plan(case.replay.scheme(), plan)
        }
        .at(&frame)
        .draw(&view);
        paint(&ui.painter_at(picture), &scene, theme_of(ui));
        response.on_hover_text(summary).clicked()
    }
}
