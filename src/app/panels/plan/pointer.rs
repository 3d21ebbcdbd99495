//! The pointer on the plan: hovering, picking, panning, zooming, selecting an area and dragging track.

use super::camera;
use crate::app::Shown;
use crate::app::action::Action;
use crate::app::paint::{paint, to_point};
use crate::app::style::{colour, theme_of};
use crate::app::widgets;
use crate::case::capitalised;
use crate::geometry::{Point, Rect, point};
use crate::layout::Edit;
use crate::project::Railway;
use crate::replay::Frame;
use crate::scene::{Depicts, Figure, Ink, Scene, View};
use crate::scheme::{Thing, UnitId};
use eframe::egui::{self, CursorIcon, Pos2, Response, Stroke, StrokeKind, Ui};

/// How near the pointer must be to a shape, in pixels.
const REACH: f64 = 7.0;
/// Sideways moves snap to this, in plan units.
const SNAP: f64 = 0.25;

/// What a drag is doing, and where it began.
#[derive(Clone, Copy)]
pub enum Drag {
    Pan,
    Area(Pos2),
    Track(UnitId, Pos2),
}

/// The circuits, points and signals in an area of the plan, and the routes from those signals.
pub fn things_in(Railway { scheme, plan, .. }: &Railway, area: Rect) -> Vec<Thing> {
    let inside = |&thing: &Thing| match thing {
        Thing::Signal(signal) => area.overlaps(plan.signals[signal].head),
        Thing::Route(route) => area.overlaps(plan.signals[scheme.routes[route].from].head),
        _ => scheme
            .units_of(thing)
            .iter()
            .any(|&unit| area.contains(plan.units[unit].centre)),
    };
    scheme.things().filter(inside).collect()
}

/// What the pointer is over.
pub struct Pointing<'a> {
    pub railway: &'a Railway,
    pub frame: Option<&'a Frame>,
    pub scene: &'a Scene,
    pub view: View,
}

impl Pointing<'_> {
    fn under(&self, at: Pos2) -> Option<Depicts> {
        self.scene.depicted_at(to_point(at), REACH)
    }

    fn unit_of(&self, depicts: Depicts) -> Option<UnitId> {
        match depicts {
            Depicts::Unit(unit) => Some(unit),
            _ => self
                .railway
                .scheme
                .units_of(depicts.thing(&self.railway.scheme, self.frame)?)
                .first()
                .copied(),
        }
    }

    pub fn ui(
        &self,
        ui: &Ui,
        response: &Response,
        shown: Shown,
        drag: &mut Option<Drag>,
        actions: &mut Vec<Action>,
    ) {
        let (origin, now, shift) = ui.input(|input| {
            (
                input.pointer.press_origin(),
                input.pointer.latest_pos(),
                input.modifiers.shift,
            )
        });
        if let Some(origin) = origin.filter(|_| response.drag_started()) {
            let track = self
                .under(origin)
                .and_then(|depicts| self.unit_of(depicts))
                .filter(|_| shown.focus.arranging);
            *drag = Some(if shift {
                Drag::Area(origin)
            } else {
                track.map_or(Drag::Pan, |unit| Drag::Track(unit, origin))
            });
        }
        if let (Some(kind), Some(now)) = (*drag, now) {
            self.drag_ui(ui, response, kind, now, actions);
        }
        if !response.dragged() {
            *drag = None;
        }
        let Some(at) = response.hover_pos().filter(|_| drag.is_none()) else {
            return;
        };
        let (zoom, scroll) = ui.input(|input| (input.zoom_delta(), input.smooth_scroll_delta));
        let zoom = f64::from(zoom) * (f64::from(scroll.y) / 250.0).exp();
        if zoom != 1.0 || scroll.x != 0.0 {
            let moved = camera(
                &self.view,
                self.railway.plan.bounds,
                zoom,
                to_point(at),
                point(scroll.x.into(), 0.0),
            );
            actions.push(Action::SetCamera(Some(moved)));
        }
        let under = self.under(at);
        if response.double_clicked() && under.is_none() {
            actions.push(Action::SetCamera(None));
        } else if response.clicked() {
            let mut things = if shift {
                shown.focus.view.selection.clone()
            } else {
                Vec::new()
            };
            things
                .extend(under.and_then(|depicts| depicts.thing(&self.railway.scheme, self.frame)));
            actions.push(Action::Select(
                things,
                under.and_then(|depicts| self.unit_of(depicts)),
            ));
        }
        let scheme = &self.railway.scheme;
        if let Some((name, facts)) = under.and_then(|under| {
            under
                .name(scheme, self.frame)
                .zip(under.facts(scheme, self.frame))
        }) {
            ui.ctx().set_cursor_icon(if shown.focus.arranging {
                CursorIcon::Move
            } else {
                CursorIcon::PointingHand
            });
            response.clone().on_hover_ui_at_pointer(|ui| {
                ui.set_max_width(320.0);
                ui.spacing_mut().item_spacing.y = 2.0;
                ui.label(widgets::bold(ui, name, Ink::Text));
                facts
                    .iter()
                    .for_each(|fact| drop(ui.label(capitalised(fact))));
            });
        }
    }

    fn drag_ui(
        &self,
        ui: &Ui,
        response: &Response,
        drag: Drag,
        now: Pos2,
        actions: &mut Vec<Action>,
    ) {
        let painter = ui.painter_at(response.rect);
        let in_plan = |at| self.view.plan_from_picture(to_point(at));
        match drag {
            Drag::Pan => {
                let by = to_point(response.drag_delta().to_pos2());
                ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
                let moved = || {
                    camera(
                        &self.view,
                        self.railway.plan.bounds,
                        1.0,
                        self.view.picture.centre(),
                        by,
                    )
                };
                actions.extend((by != Point::default()).then(|| Action::SetCamera(Some(moved()))));
            }
            Drag::Area(origin) if response.drag_stopped() => {
                actions.push(Action::Select(
                    things_in(self.railway, Rect::around([origin, now].map(in_plan))),
                    None,
                ));
            }
            Drag::Area(origin) => {
                let ink = colour(ui, Ink::Occupied);
                painter.rect(
                    egui::Rect::from_two_pos(origin, now),
                    2,
                    ink.gamma_multiply(0.08),
                    Stroke::new(1.0, ink),
                    StrokeKind::Inside,
                );
            }
            Drag::Track(unit, origin) => {
                let by = in_plan(now) - in_plan(origin);
                let by = if by.y.abs() > by.x.abs() {
                    point(0.0, by.y.round())
                } else {
                    point((by.x / SNAP).round() * SNAP, 0.0)
                };
                if response.drag_stopped() && by != Point::default() {
                    let level = Edit::MoveLevel {
                        unit,
                        levels: by.y as i32,
                    };
                    actions.push(Action::Steer(if by.x == 0.0 {
                        level
                    } else {
                        Edit::MoveSideways { unit, by: by.x }
                    }));
                }
                let mut ghost = Scene::new(self.view.picture);
                for leg in &self.railway.plan.units[unit].legs {
                    ghost.add(
                        Ink::Note,
                        Figure::Line {
                            points: leg
                                .iter()
                                .map(|&at| self.view.picture_from_plan(at + by))
                                .collect(),
                            width: 3.0,
                        },
                    );
                }
                paint(&painter, &ghost, theme_of(ui));
            }
        }
    }
}
