//! Small multiples: frames side by side, cropped to where things happen.

use crate::app::action::Action;
use crate::app::state::memo::{ArcIdentity, Memo};
use crate::app::state::{SharedSteps, Shown};
use crate::app::widgets::paint::{from_egui, paint_outline, paint_scene};
use crate::app::widgets::style::{SMALL, stroke};
use crate::app::widgets::{self, TextLook, offset_showing, paint_text};
use crate::case::{Case, Crop, capitalised};
use crate::layout::Plan;
use crate::project::Multiples;
use crate::replay::Step;
use crate::scene::{Ink, Subject};
use crate::scheme::Thing;
use eframe::egui::{Rect, Response, ScrollArea, Ui, Vec2, vec2};
use std::ops::RangeInclusive;

const SMALLEST_CARD: Vec2 = vec2(176.0, 100.0);
const GAP: Vec2 = Vec2::splat(6.0);
const SCROLL_BAR_SIZE: Vec2 = vec2(8.0, 0.0);
/// The cards are sized for at least this many, so that one or two do not fill the panel.
const FEWEST_COLUMNS: usize = 3;
const FEWEST_ROWS: usize = 2;
const CAPTION_HEIGHT: f32 = 22.0;
/// In pixels to a plan unit.
const SCALES: RangeInclusive<f64> = 27.0..=56.0;
/// The choices of how many frames to show on each side of a step.
const REACHES: [usize; 5] = [1, 2, 3, 5, 10];

/// The choice between frames around a step and all key frames.
pub fn frames_shown_ui(ui: &mut Ui, shown: Shown, actions: &mut Vec<Action>) {
    let current = shown.focus.view.multiples;
    widgets::drop_down_ui(ui, &label_of(current), "Frames shown", |ui| {
        let around = REACHES.into_iter().map(Multiples::Around);
        for choice in around.chain([Multiples::KeyFrames]) {
            if ui
                .selectable_label(choice == current, label_of(choice))
                .clicked()
            {
                actions.push(Action::SetMultiples(choice));
            }
        }
    });
}

fn label_of(multiples: Multiples) -> String {
    match multiples {
        Multiples::Around(reach) => format!("{reach} before, {reach} after"),
        Multiples::KeyFrames => "All of the filter".into(),
    }
}

#[derive(Default)]
pub struct MultiplesPanel {
    scroll_offset: f32,
    /// What was last scrolled to. Until that changes, the user may scroll away from it.
    followed: Option<CardPlace>,
    crop: Memo<CropInputs, Crop>,
}

/// Where a step's card is in the grid.
#[derive(Clone, Copy, PartialEq)]
struct CardPlace {
    step: Step,
    row: usize,
    row_height: f32,
}

#[derive(PartialEq)]
struct CropInputs {
    case: ArcIdentity<Case>,
    plan: ArcIdentity<Plan>,
    steps: SharedSteps,
}

impl MultiplesPanel {
    pub fn ui(&mut self, ui: &mut Ui, shown: Shown, actions: &mut Vec<Action>) {
        let (Some(case), Some(railway)) = (&shown.project.case, &shown.project.railway) else {
            return;
        };
        let steps = shown.focus.multiples(shown.project);
        if steps.is_empty() {
            widgets::placeholder_ui(ui, "No step passes the filter.");
            return;
        }

        let plan = &railway.plan;
        let inputs = CropInputs {
            case: ArcIdentity::of(case),
            plan: ArcIdentity::of(plan),
            steps: steps.clone(),
        };
        let cards = FrameCards {
            case,
            plan,
            crop: *self.crop.get(inputs, || Crop::new(case, plan, &steps)),
            marked: [&shown.focus.view.selection[..], &shown.focus.marked].concat(),
            current: shown.focus.view.step,
        };

        self.grid_ui(ui, &cards, &steps, actions);
    }

    fn grid_ui(
        &mut self,
        ui: &mut Ui,
        cards: &FrameCards,
        steps: &[Step],
        actions: &mut Vec<Action>,
    ) {
        // Every card counts with the gap after it, so the room gets one gap more.
        let room = ui.available_size() - SCROLL_BAR_SIZE + GAP;
        let grid = CardGrid::fitting(steps.len(), room);
        self.follow(grid.place_of(cards.current, steps), room.y);

        ui.spacing_mut().item_spacing = GAP;
        let list = ScrollArea::vertical()
            .id_salt("multiples")
            .auto_shrink(false)
            .vertical_scroll_offset(self.scroll_offset);
        let scrolled = list.show_rows(ui, grid.card_size.y, grid.rows, |ui, rows| {
            for row in steps.chunks(grid.columns).skip(rows.start).take(rows.len()) {
                ui.horizontal(|ui| cards.row_ui(ui, row, grid.card_size, actions));
            }
        });
        self.scroll_offset = scrolled.state.clamped_offset().y;
    }

    fn follow(&mut self, place: CardPlace, height: f32) {
        if self.followed != Some(place) {
            self.followed = Some(place);
            self.scroll_offset =
                offset_showing(place.row, place.row_height, self.scroll_offset, height);
        }
    }
}

struct CardGrid {
    columns: usize,
    rows: usize,
    card_size: Vec2,
}

impl CardGrid {
    /// The fewest columns that still show every card, for the largest pictures. Cards that do not
    /// fit even at their smallest go below, to be scrolled to.
    fn fitting(count: usize, room: Vec2) -> Self {
        let most = (room / (SMALLEST_CARD + GAP)).floor().max(Vec2::splat(1.0));
        let most_columns = most.x as usize;
        let most_rows = most.y as usize;

        let columns = count
            .div_ceil(most_rows)
            .max(FEWEST_COLUMNS)
            .min(most_columns);
        let rows = count.div_ceil(columns);
        let rows_in_sight = rows.max(FEWEST_ROWS).min(most_rows);

        Self {
            columns,
            rows,
            card_size: room / vec2(columns as f32, rows_in_sight as f32) - GAP,
        }
    }

    /// A step that has no card goes by the next that has, or else by the last.
    fn place_of(&self, step: Step, steps: &[Step]) -> CardPlace {
        let index = steps.partition_point(|&other| other < step);
        CardPlace {
            step,
            row: index.min(steps.len() - 1) / self.columns,
            row_height: self.card_size.y + GAP.y,
        }
    }
}

/// What all the cards share.
struct FrameCards<'a> {
    case: &'a Case,
    plan: &'a Plan,
    crop: Crop,
    marked: Vec<Thing>,
    current: Step,
}

impl FrameCards<'_> {
    fn row_ui(&self, ui: &mut Ui, steps: &[Step], size: Vec2, actions: &mut Vec<Action>) {
        for &step in steps {
            if self.card_ui(ui, step, size).clicked() {
                actions.push(Action::Peek(step));
            }
        }
    }

    fn card_ui(&self, ui: &mut Ui, step: Step, size: Vec2) -> Response {
        let summary = capitalised(&self.case.replay.summary(step));
        let name = format!("Frame {}: {summary}", step + 1);
        let response = widgets::choice_ui(ui, size, &name, false);
        let card = response.rect;

        // The violation and the unsafe act keep their own colours, even when current.
        let event_ink = Ink::of_event(self.case.replay.top_event(step));
        let alarm = matches!(event_ink, Ink::Fault | Ink::Caution).then_some(event_ink);
        let edge = if step == self.current {
            stroke(ui, 2.0, alarm.unwrap_or(Ink::Occupied))
        } else {
            stroke(ui, 1.0, alarm.unwrap_or(Ink::Rule))
        };
        paint_outline(ui, card, edge);

        let inside = card.shrink2(vec2(6.0, 3.0));
        let (caption, picture) = inside.split_top_bottom_at_y(card.top() + CAPTION_HEIGHT);
        let caption = caption.with_min_x(caption.left() + 2.0);
        let look = TextLook::regular(SMALL, alarm.unwrap_or(Ink::Text));
        paint_text(ui, caption, &format!("{} · {summary}", step + 1), look);
        self.paint_frame(ui, picture, step);

        response.on_hover_text(summary)
    }

    fn paint_frame(&self, ui: &Ui, picture: Rect, step: Step) {
        let Self { case, plan, .. } = *self;
        let view = self.crop.view(case, plan, step, from_egui(picture), SCALES);
        let frame = case.replay.frame(step);

        let subject = Subject {
            marked: &self.marked,
            ..Subject::plan(case.replay.scheme(), plan)
        };
        paint_scene(ui, picture, &subject.at(&frame).draw(&view));
    }
}
