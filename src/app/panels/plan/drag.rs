//! Dragging on the plan: to pan, to select an area, or to move track.

use super::picking::{DrawnPlan, things_in};
use crate::app::action::Action;
use crate::app::state::Focus;
use crate::app::widgets::paint::{paint_scene, to_point};
use crate::app::widgets::style::colour;
use crate::geometry::{Point, Rect, point};
use crate::layout::Edit;
use crate::scene::{Figure, Ink, Scene};
use crate::scheme::UnitId;
use eframe::egui::{self, CursorIcon, Pos2, Response, Stroke, StrokeKind, Ui};

/// Sideways moves snap to this, in plan units.
const SIDEWAYS_SNAP: f64 = 0.25;
/// The width in pixels of the line that shows where track would go.
const GHOST_WIDTH: f64 = 3.0;

/// What a drag is doing, and where on the screen it began.
#[derive(Clone, Copy)]
pub enum PlanDrag {
    Pan,
    SelectArea { from: Pos2 },
    MoveTrack { unit: UnitId, from: Pos2 },
}

impl PlanDrag {
    pub fn start(ui: &Ui, drawn: &DrawnPlan, focus: &Focus) -> Option<Self> {
        let from = ui.input(|input| input.pointer.press_origin())?;
        if ui.input(|input| input.modifiers.shift) {
            return Some(Self::SelectArea { from });
        }

        let depicted = drawn.depicted_at(from);
        match depicted.and_then(|depicted| drawn.unit_of(depicted)) {
            Some(unit) if focus.arranging => Some(Self::MoveTrack { unit, from }),
            _ => Some(Self::Pan),
        }
    }

    pub fn ui(self, ui: &Ui, response: &Response, drawn: &DrawnPlan, actions: &mut Vec<Action>) {
        let Some(to) = ui.input(|input| input.pointer.latest_pos()) else {
            return;
        };

        match self {
            Self::Pan => pan_ui(ui, response, drawn, actions),
            Self::SelectArea { from } if response.drag_stopped() => {
                let area = Rect::around([drawn.plan_from_screen(from), drawn.plan_from_screen(to)]);
                actions.push(Action::Select(things_in(drawn.railway, area), None));
            }
            Self::SelectArea { from } => {
                paint_rubber_band(ui, response.rect, egui::Rect::from_two_pos(from, to));
            }
            Self::MoveTrack { unit, from } => {
                let shift = snapped(drawn.plan_from_screen(to) - drawn.plan_from_screen(from));
                if response.drag_stopped() && shift != Point::default() {
                    actions.push(Action::Steer(edit_moving(unit, shift)));
                }
                paint_scene(ui, response.rect, &ghost(drawn, unit, shift));
            }
        }
    }
}

fn pan_ui(ui: &Ui, response: &Response, drawn: &DrawnPlan, actions: &mut Vec<Action>) {
    ui.ctx().set_cursor_icon(CursorIcon::Grabbing);

    let pixels = to_point(response.drag_delta().to_pos2());
    if pixels != Point::default() {
        let camera = drawn.bounded_view().dragged(pixels);
        actions.push(Action::SetCamera(Some(camera)));
    }
}

fn paint_rubber_band(ui: &Ui, picture: egui::Rect, band: egui::Rect) {
    let blue = colour(ui, Ink::Occupied);
    let wash = blue.gamma_multiply(0.08);
    let painter = ui.painter_at(picture);
    painter.rect(band, 2, wash, Stroke::new(1.0, blue), StrokeKind::Inside);
}

/// Track moves either by whole levels or along its line, whichever the drag is more of.
fn snapped(shift: Point) -> Point {
    if shift.y.abs() > shift.x.abs() {
        point(0.0, shift.y.round())
    } else {
        point((shift.x / SIDEWAYS_SNAP).round() * SIDEWAYS_SNAP, 0.0)
    }
}

fn edit_moving(unit: UnitId, snapped: Point) -> Edit {
    if snapped.x == 0.0 {
        let levels = snapped.y as i32;
        Edit::MoveLevel { unit, levels }
    } else {
        let by = snapped.x;
        Edit::MoveSideways { unit, by }
    }
}

/// A unit's legs where the drag would put them.
fn ghost(drawn: &DrawnPlan, unit: UnitId, shift: Point) -> Scene {
    let view = drawn.view;
    let mut scene = Scene::new(view.picture);
    for leg in &drawn.railway.plan.units[unit].legs {
        let shifted = leg.iter().map(|&at| view.picture_from_plan(at + shift));
        let line = Figure::Line {
            points: shifted.collect(),
            width: GHOST_WIDTH,
        };
        scene.add(Ink::Note, line);
    }
    scene
}
