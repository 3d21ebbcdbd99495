//! The slider over the steps, with event marks and a lane for each train, route and set of points that matters.
//!
//! Everything is drawn by pixel column, so a million steps cost no more than ten.

use crate::app::Shown;
use crate::app::action::Action;
use crate::app::command::Command;
use crate::app::style::{self, SMALL, colour};
use crate::app::widgets::{self, Commands, paint_text};
use crate::case::{Case, capitalised};
use crate::font::{self, Weight};
use crate::replay::{Event, EventKind, Lane, LaneSpan, LaneState, LaneSubject, Step};
use crate::scene::Ink;
use crate::scheme::{Lie, Thing};
use eframe::egui::{
    Align2, Rangef, Rect, Response, Sense, Shape, Stroke, Ui, WidgetInfo, accesskit, pos2, vec2,
};

/// The height of one lane.
pub const LANE: f32 = 19.0;
const RAIL: f32 = 26.0;
/// The width of the buttons, and of the lanes' names under them.
const GUTTER: f32 = 216.0;
/// The fewest steps that zooming shows.
const CLOSEST: f64 = 6.0;

/// The height of the panel, with its card.
pub fn height(lanes: usize) -> f32 {
    RAIL + lanes as f32 * LANE + 27.0
}

/// Which steps the timeline shows.
#[derive(Default)]
pub struct Timeline {
    /// The first step and the number of steps, once zoomed in.
    zoomed: Option<(f64, f64)>,
    length: f64,
    followed: Option<Step>,
}

/// Steps against pixels. Step `n` fills the cell from `n` to `n + 1`.
#[derive(Clone, Copy)]
struct Axis {
    pixels: Rangef,
    first: f64,
    count: f64,
}

impl Axis {
    fn x(self, step: f64) -> f32 {
        self.pixels.min + ((step - self.first) / self.count) as f32 * self.pixels.span()
    }

    fn step(self, x: f32) -> f64 {
        self.first + f64::from((x - self.pixels.min) / self.pixels.span()) * self.count
    }

    /// The middle of a step's cell, if it shows.
    fn middle(self, step: Step) -> Option<f32> {
        Some(self.x(step as f64 + 0.5)).filter(|&x| self.pixels.contains(x))
    }
}

impl Timeline {
    fn window(&self) -> (f64, f64) {
        self.zoomed.unwrap_or((0.0, self.length.max(1.0)))
    }

    fn show_from(&mut self, first: f64, count: f64) {
        self.zoomed = (count < self.length).then(|| (first.clamp(0.0, self.length - count), count));
    }

    /// Zooms, keeping the step `about` where it is.
    pub fn zoom(&mut self, factor: f64, about: f64) {
        let (first, count) = self.window();
        let wanted = (count / factor).max(CLOSEST);
        self.show_from(about - (about - first) * wanted / count, wanted);
    }

    pub fn ui(&mut self, ui: &mut Ui, shown: Shown, most_lanes: usize, actions: &mut Vec<Action>) {
        let Some(trace) = shown.project.trace() else {
            return;
        };
        let (step, lanes) = (
            shown.focus.view.step,
            &shown.focus.lanes[..most_lanes.min(shown.focus.lanes.len())],
        );
        self.length = trace.len() as f64;
        let (first, count) = self.window();
        let lost = self.followed.replace(step) != Some(step)
            && !(first..first + count).contains(&(step as f64 + 0.5));
        self.show_from(
            if lost {
                step as f64 - count / 2.0
            } else {
                first
            },
            if self.zoomed.is_some() {
                count
            } else {
                self.length
            },
        );

        let whole = Rect::from_min_size(
            ui.cursor().min,
            vec2(ui.available_width(), RAIL + lanes.len() as f32 * LANE),
        );
        buttons_ui(ui, shown, actions);
        let area = whole.with_min_x(whole.left() + GUTTER + 8.0);
        let response = ui.allocate_rect(area, Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::slider(true, step as f64 + 1.0, "Timeline"));
        widgets::paint_focus(ui, &response);
        let (first, count) = self.window();
        let axis = Axis {
            pixels: area.x_range().shrink(6.0),
            first,
            count,
        };
        let rail = area.top() + RAIL / 2.0 - 1.0;
        self.rail_ui(ui, shown, axis, rail);
        if let Some(case) = &shown.project.case {
            marks_ui(ui, shown, case, axis, rail);
            for (index, (subject, lane)) in lanes.iter().enumerate() {
                let top = area.top() + RAIL + index as f32 * LANE + 1.0;
                lane_ui(
                    ui,
                    case,
                    (*subject, lane),
                    axis,
                    Rangef::new(top, top + LANE - 3.0),
                );
            }
        }
        if let Some(x) = axis.middle(step) {
            let foot = if lanes.is_empty() {
                rail
            } else {
                area.bottom()
            };
            ui.painter()
                .vline(x, rail..=foot, Stroke::new(1.5, colour(ui, Ink::Text)));
            ui.painter().circle(
                pos2(x, rail),
                7.5,
                colour(ui, Ink::Paper),
                Stroke::new(1.8, colour(ui, Ink::Text)),
            );
            let top = shown
                .project
                .case
                .as_ref()
                .and_then(|case| case.replay.top_event(step));
            ui.painter()
                .circle_filled(pos2(x, rail), 3.5, colour(ui, Ink::of_event(top)));
        }
        self.pointer_ui(ui, response, shown, axis, actions);
    }

    /// The rail, the loop that an infinite trace repeats, and the range on show when zoomed in.
    fn rail_ui(&self, ui: &Ui, shown: Shown, axis: Axis, rail: f32) {
        let small = style::font(10.0, Weight::Regular);
        if let Some(&start) = shown
            .project
            .trace()
            .and_then(|trace| trace.loop_starts.iter().min())
        {
            let band = Rect::from_x_y_ranges(
                axis.pixels.clamp(axis.x(start as f64))..=axis.pixels.max,
                rail - 14.0..=rail + 9.0,
            );
            ui.painter().rect_filled(band, 4, colour(ui, Ink::Chosen));
            let words = if band.width() > 150.0 {
                "loop: repeats for ever"
            } else {
                "loop"
            };
            ui.painter_at(band).text(
                band.left_top() + vec2(4.0, -1.0),
                Align2::LEFT_TOP,
                words,
                small.clone(),
                colour(ui, Ink::Occupied),
            );
        }
        ui.painter()
            .hline(axis.pixels, rail, Stroke::new(3.0, colour(ui, Ink::Rule)));
        if self.zoomed.is_some() {
            let words = format!(
                "steps {} to {}",
                axis.first.floor() + 1.0,
                (axis.first + axis.count).ceil()
            );
            ui.painter().text(
                pos2(axis.pixels.max, rail - 7.0),
                Align2::RIGHT_BOTTOM,
                words,
                small,
                colour(ui, Ink::Muted),
            );
        }
    }

    fn pointer_ui(
        &mut self,
        ui: &Ui,
        response: Response,
        shown: Shown,
        axis: Axis,
        actions: &mut Vec<Action>,
    ) {
        let last = self.length as Step - 1;
        let step_at = |x: f32| (axis.step(x).max(0.0) as Step).min(last);
        let sought = response
            .interact_pointer_pos()
            .map(|at| step_at(axis.pixels.clamp(at.x)));
        actions.extend(
            sought
                .filter(|&step| step != shown.focus.view.step)
                .map(Action::Seek),
        );
        for (request, command) in [
            (accesskit::Action::Increment, Command::Next),
            (accesskit::Action::Decrement, Command::Previous),
        ] {
            actions.extend(
                ui.input(|input| input.has_accesskit_action_request(response.id, request))
                    .then_some(Action::Run(command)),
            );
        }
        let Some(at) = response.hover_pos() else {
            return;
        };
        let (zoom, scroll) = ui.input(|input| (input.zoom_delta(), input.smooth_scroll_delta));
        if zoom != 1.0 || scroll != vec2(0.0, 0.0) {
            self.show_from(axis.step(axis.pixels.min - scroll.x), axis.count);
            self.zoom(
                f64::from(zoom) * (f64::from(scroll.y) / 120.0).exp(),
                axis.step(at.x),
            );
            ui.ctx().request_repaint();
        }
        let step = step_at(at.x);
        response.on_hover_ui_at_pointer(|ui| {
            let summary = shown
                .project
                .case
                .as_ref()
                .map(|case| format!(": {}", case.replay.summary(step)))
                .unwrap_or_default();
            ui.label(format!("Step {}{summary}", step + 1));
            for note in shown
                .focus
                .notes(shown.project)
                .filter(|note| note.step == step && !note.text.is_empty())
            {
                ui.label(widgets::text(ui, &note.text, Ink::Note));
            }
        });
    }
}

fn buttons_ui(ui: &mut Ui, shown: Shown, actions: &mut Vec<Action>) {
    use Command::*;
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        let mut commands = Commands { shown, actions };
        for command in [
            First,
            PreviousKeyFrame,
            Previous,
            Play,
            Next,
            NextKeyFrame,
            Last,
            Note,
        ] {
            commands.icon(
                ui,
                command,
                command == Play && shown.focus.playing.is_some(),
            );
        }
    });
}

fn marks_ui(ui: &Ui, shown: Shown, case: &Case, axis: Axis, rail: f32) {
    let mark = |step: Step, radius: f32| {
        let ink = colour(ui, Ink::of_event(case.replay.top_event(step)));
        axis.middle(step)
            .map(|x| ui.painter().circle_filled(pos2(x, rail), radius, ink));
    };
    let steps = &shown.focus.key_frames;
    let radius = (axis.pixels.span() / axis.count as f32 / 2.0).clamp(1.8, 4.0);
    let mut next = steps.partition_point(|&step| (step as f64) < axis.first.floor());
    while let Some(&step) = steps
        .get(next)
        .filter(|&&step| (step as f64) < axis.first + axis.count)
    {
        mark(step, radius);
        let clear = axis.step(axis.x(step as f64) + radius * 1.9);
        next = steps
            .partition_point(|&other| (other as f64) < clear)
            .max(next + 1);
    }
    let fails = case
        .replay
        .trace()
        .kind
        .is_counterexample()
        .then_some(case.finding.step);
    case.finding
        .act
        .into_iter()
        .chain(fails)
        .for_each(|step| mark(step, 4.5));
    for x in shown
        .focus
        .notes(shown.project)
        .filter_map(|note| axis.middle(note.step))
    {
        let flag = vec![
            pos2(x - 4.5, rail - 16.0),
            pos2(x + 4.5, rail - 16.0),
            pos2(x, rail - 8.5),
        ];
        ui.painter().add(Shape::convex_polygon(
            flag,
            colour(ui, Ink::Note),
            Stroke::NONE,
        ));
    }
}

/// A span's words, ground and text colour. The span that the unsafe act began is red.
fn look<'a>(case: &'a Case, subject: LaneSubject, span: &LaneSpan) -> (&'a str, Ink, Ink) {
    let (words, ground, text) = match span.state {
        LaneState::On(circuit) => (
            case.replay.scheme().circuits[circuit].name.label(),
            Ink::Occupied,
            Ink::OnColour,
        ),
        LaneState::Occupied => ("occupied", Ink::Occupied, Ink::OnColour),
        LaneState::RouteSet => ("set", Ink::Route, Ink::OnColour),
        LaneState::RouteInUse => ("in use", Ink::RouteInUse, Ink::Text),
        LaneState::Lying(Lie::Normal) => ("normal", Ink::Rule, Ink::Text),
        LaneState::Lying(Lie::Reverse) => ("reverse", Ink::Muted, Ink::OnColour),
        LaneState::Moving => ("moving", Ink::Halo, Ink::Text),
        LaneState::Stop => ("stop", Ink::Rule, Ink::Text),
        LaneState::Proceed => ("proceed", Ink::Route, Ink::OnColour),
    };
    let acted = |thing| {
        let is_act =
            |event: &&Event| matches!(event.kind, EventKind::RouteSet | EventKind::PointsMoved);
        let events = case.replay.events(span.start);
        let blamed = |event: &Event| {
            event.kind == EventKind::FirstUnsafeAct && event.things.contains(&thing)
        };
        events
            .iter()
            .filter(is_act)
            .any(|event| event.things.first() == Some(&thing))
            && events.iter().any(blamed)
    };
    match subject {
        LaneSubject::Thing(thing) if case.finding.act == Some(span.start) && acted(thing) => {
            (words, Ink::Fault, Ink::OnColour)
        }
        _ => (words, ground, text),
    }
}

fn lane_ui(ui: &Ui, case: &Case, (subject, lane): (LaneSubject, &Lane), axis: Axis, row: Rangef) {
    let name = match subject {
        LaneSubject::Train(index) => capitalised(&crate::replay::train_label(
            &case.replay.train_names()[index],
        )),
        LaneSubject::Thing(thing @ Thing::Circuit(_)) => {
            format!("Track {}", case.replay.scheme().name_of(thing))
        }
        LaneSubject::Thing(thing) => crate::scene::full_name(case.replay.scheme(), thing),
    };
    let name = font::elide(
        &name,
        SMALL.into(),
        Weight::Regular,
        f64::from(GUTTER) - 8.0,
    );
    ui.painter().text(
        pos2(axis.pixels.min - 12.0, row.center()),
        Align2::RIGHT_CENTER,
        name,
        style::font(SMALL, Weight::Regular),
        colour(ui, Ink::Muted),
    );
    let mut next = lane
        .spans
        .partition_point(|span| (span.end as f64) <= axis.first);
    while let Some(span) = lane
        .spans
        .get(next)
        .filter(|span| (span.start as f64) < axis.first + axis.count)
    {
        let (left, right) = (
            axis.pixels.clamp(axis.x(span.start as f64)),
            axis.pixels.clamp(axis.x(span.end as f64)),
        );
        let rect = Rect::from_x_y_ranges(
            left..=if right - left > 6.0 {
                right - 1.5
            } else {
                right.max(left + 1.5)
            },
            row,
        );
        let (words, ground, text) = look(case, subject, span);
        ui.painter().rect_filled(
            rect,
            if rect.width() > 8.0 { 3 } else { 0 },
            colour(ui, ground),
        );
        if f64::from(rect.width()) > font::width(words, 11.0, Weight::Regular) + 9.0 {
            paint_text(
                ui,
                rect.shrink2(vec2(4.0, 0.0)),
                words,
                (11.0, Weight::Regular),
                text,
            );
        }
        let clear = axis.step(rect.right());
        next = lane
            .spans
            .partition_point(|other| (other.end as f64) <= clear)
            .max(next + 1);
    }
}
