//! The track plan, with its headline above and its legend below.

mod minimap;
mod pointer;

use crate::app::Shown;
use crate::app::action::Action;
use crate::app::command::Command;
use crate::app::jobs::Preview;
use crate::app::paint::{from_egui, paint};
use crate::app::style::{self, colour, theme_of};
use crate::app::widgets::{self, Commands};
use crate::case::{Case, extent};
use crate::export::origin_words;
use crate::font::Weight;
use crate::geometry::{Point, Rect, point};
use crate::layout::Plan;
use crate::project::{Camera, Project, Railway};
use crate::replay::{Frame, Occupancy, PointsState, RouteState, Step};
use crate::scene::{Ink, Legend, Scene, Subject, View, legend};
use crate::scheme::{RouteId, Scheme, Thing};
use eframe::egui::{self, Label, Role, Sense, Ui, WidgetInfo, vec2};

/// A small plan is not blown up beyond this many pixels to the unit.
const LARGEST_FIT: f64 = 105.0;
const LARGEST: f64 = 400.0;
/// Below this scale, showing something means zooming in on it.
const READABLE: f64 = 30.0;

/// The plan panel's own state.
#[derive(Default)]
pub struct PlanPanel {
    /// As last drawn, with the bounds of its plan.
    drawn: Option<(View, Rect)>,
    /// The step last drawn; `None` when the case is new.
    step: Option<Step>,
    to_reveal: Vec<Thing>,
    held_still: bool,
    drag: Option<pointer::Drag>,
}

fn fitted(plan: &Plan, picture: Rect) -> View {
    View::fit(plan.bounds.grown(0.25), picture, LARGEST_FIT)
}

/// A route as its row of the table requires it, for a row that the user has chosen.
fn frame_of_route(scheme: &Scheme, route: RouteId) -> Frame {
    let mut frame = Frame::unknown(scheme, 0);
    frame
        .circuits
        .values_mut()
        .for_each(|circuit| *circuit = Occupancy::Clear);
    frame.routes[route] = RouteState::Set;
    scheme.routes[route]
        .points
        .iter()
        .for_each(|row| frame.points[row.points] = PointsState::Lying(row.lie));
    frame
}

/// The best plan so far of a layout that is still running.
pub fn preview_ui(ui: &mut Ui, (scheme, plan): &Preview) {
    ui.label(widgets::heading(
        ui,
        format!("{}: the best plan so far", scheme.name),
    ));
    let room = ui.available_rect_before_wrap();
    paint(
        &ui.painter_at(room),
        &Subject::plan(scheme, plan).draw(&fitted(plan, from_egui(room))),
        theme_of(ui),
    );
}

impl PlanPanel {
    pub fn case_changed(&mut self) {
        (self.step, self.held_still) = (None, false);
    }

    /// Keeps the view that a review asked for.
    pub fn hold_still(&mut self) {
        self.held_still = true;
    }

    #[cfg(test)]
    pub fn view_drawn(&self) -> View {
        self.drawn.expect("a plan has been drawn").0
    }

    pub fn reveal(&mut self, things: &[Thing]) {
        self.to_reveal = things.to_vec();
    }

    /// The camera after zooming about the centre and moving by some pixels.
    pub fn moved(&self, zoom: f64, by: Point) -> Option<Camera> {
        let (view, bounds) = self.drawn?;
        Some(camera(&view, bounds, zoom, view.picture.centre(), -by))
    }

    pub fn things_in_view(&self, project: &Project) -> Vec<Thing> {
        let both = self.drawn.zip(project.railway.as_ref());
        both.map_or_else(Vec::new, |((view, _), railway)| {
            pointer::things_in(railway, view.area())
        })
    }

    pub fn ui(
        &mut self,
        ui: &mut Ui,
        shown: Shown,
        lit_route: Option<RouteId>,
        actions: &mut Vec<Action>,
    ) {
        let Some(railway) = &shown.project.railway else {
            return;
        };
        let of_route = lit_route.map(|route| frame_of_route(&railway.scheme, route));
        let frame = of_route.as_ref().or(shown.frame);
        headline_ui(ui, shown, lit_route, actions);
        let width = ui.available_width();
        let key = legend(
            &Legend::needed(&railway.scheme, &Vec::from_iter(shown.frame)),
            width.into(),
        );
        let footer = key.bounds.height() as f32 + 6.0;
        let response = ui.allocate_response(
            vec2(width, (ui.available_height() - footer).max(40.0)),
            Sense::click_and_drag(),
        );
        response.widget_info(|| {
            WidgetInfo::labeled(
                Role::Image,
                true,
                format!("Track plan of {}", railway.scheme.name),
            )
        });
        widgets::paint_focus(ui, &response);

        let view = self.view(shown, railway, from_egui(response.rect), actions);
        self.drawn = Some((view, railway.plan.bounds));
        // A row's own route is green already, and a halo on all of it would drown its conditions.
        let picked = shown
            .focus
            .view
            .selection
            .iter()
            .filter(|&&thing| Some(thing) != lit_route.map(Thing::Route));
        let marked: Vec<_> = picked.chain(&shown.focus.marked).copied().collect();
        let subject = Subject {
            frame,
            marked: &marked,
            pins: shown.focus.arranging,
            ..Subject::plan(&railway.scheme, &railway.plan)
        };
        let scene = subject.draw(&view);
        paint(&ui.painter_at(response.rect), &scene, theme_of(ui));
        minimap::ui(ui, subject, &view, actions);
        let pointing = pointer::Pointing {
            railway,
            frame: shown.frame.filter(|_| of_route.is_none()),
            scene: &scene,
            view,
        };
        pointing.ui(ui, &response, shown, &mut self.drag, actions);
        if let Some(frame) = pointing.frame {
            remarks_ui(ui, response.rect, frame);
        }
        footer_ui(ui, shown, railway, key);
    }

    /// The camera's view, moved if something has to be brought into it.
    fn view(
        &mut self,
        shown: Shown,
        railway: &Railway,
        picture: Rect,
        actions: &mut Vec<Action>,
    ) -> View {
        let chosen = shown.focus.view.camera.map(|camera| View {
            picture,
            centre: camera.centre,
            scale: camera.scale,
        });
        let view = chosen.unwrap_or_else(|| fitted(&railway.plan, picture));
        let step = shown.focus.view.step;
        let arrived =
            self.step.replace(step) != Some(step) && !std::mem::take(&mut self.held_still);
        if let Some(finding) = shown
            .project
            .finding()
            .filter(|finding| arrived && (finding.step == step || finding.act == Some(step)))
        {
            self.to_reveal = finding
                .things
                .iter()
                .copied()
                .filter(|thing| !matches!(thing, Thing::Route(_)))
                .collect();
            if self.to_reveal.is_empty() {
                self.to_reveal.extend(
                    shown
                        .frame
                        .and_then(|frame| frame.trains.first())
                        .map(|train| Thing::Circuit(train.circuit)),
                );
            }
        }
        let wanted = extent(&railway.scheme, &railway.plan, self.to_reveal.drain(..));
        if wanted.is_empty()
            || (view.scale >= READABLE
                && view.area().contains(wanted.min)
                && view.area().contains(wanted.max))
        {
            return view;
        }
        let view = View::fit(
            wanted.grown(1.0),
            picture,
            view.scale.max(View::LEGIBLE * 1.1),
        );
        actions.push(Action::SetCamera(Some(Camera {
            centre: view.centre,
            scale: view.scale,
        })));
        view
    }
}

/// The camera after zooming about a pixel and dragging by some pixels. The plan never leaves the picture.
fn camera(view: &View, bounds: Rect, zoom: f64, about: Point, drag: Point) -> Camera {
    let scale = (view.scale * zoom).clamp(
        View::fit(bounds.grown(1.0), view.picture, 40.0).scale / 2.0,
        LARGEST,
    );
    let centre =
        view.plan_from_picture(about) - (about - view.picture.centre() + drag) * (1.0 / scale);
    Camera {
        centre: point(
            centre.x.clamp(bounds.min.x, bounds.max.x),
            centre.y.clamp(bounds.min.y, bounds.max.y),
        ),
        scale,
    }
}

fn headline_ui(ui: &mut Ui, shown: Shown, lit_route: Option<RouteId>, actions: &mut Vec<Action>) {
    let project = shown.project;
    let tools = |ui: &mut Ui| {
        let mut commands = Commands { shown, actions };
        ui.spacing_mut().item_spacing.x = 2.0;
        [Command::Fit, Command::ZoomIn, Command::ZoomOut]
            .into_iter()
            .for_each(|command| commands.icon(ui, command, false));
        commands.icon(ui, Command::Arrange, shown.focus.arranging);
        ui.spacing_mut().item_spacing.x = 6.0;
        if shown.focus.arranging {
            let labels = [
                (Command::Reanneal, "Try another"),
                (Command::Pin, "Pin"),
                (Command::Turn, "Turn"),
                (Command::Mirror, "Mirror"),
                (Command::FlipHand, "Flip hand"),
            ];
            labels
                .into_iter()
                .for_each(|(command, label)| commands.button(ui, command, label));
        } else if Command::SwitchGeometry.is_enabled(shown) && project.case.is_none() {
            let automatic = project
                .railway
                .as_ref()
                .is_some_and(|railway| railway.automatic);
            commands.button(
                ui,
                Command::SwitchGeometry,
                if automatic {
                    "Use the drawn plan"
                } else {
                    "Draw automatically"
                },
            );
        }
    };
    widgets::row(ui, tools, |ui| {
        let Some(scheme) = project.scheme() else {
            return;
        };
        let (title, words, ink) = match (lit_route, project.case.as_ref().zip(shown.frame)) {
            _ if shown.focus.arranging => (
                "Arranging".into(),
                "Drag a line; Shift+drag selects. Pinned track is purple.".into(),
                Ink::Muted,
            ),
            (Some(route), _) => (
                format!("Route {}", scheme.routes[route].name),
                "as its row requires it, with its conditions in yellow".into(),
                Ink::Muted,
            ),
            (None, Some((case, frame))) => {
                let ink = if frame.faults.is_empty() {
                    Ink::Text
                } else {
                    Ink::Fault
                };
                (
                    format!("Step {} of {}", frame.step + 1, case.replay.len()),
                    case.headline(frame),
                    ink,
                )
            }
            (None, None) => (scheme.name.clone(), String::new(), Ink::Muted),
        };
        ui.add(Label::new(widgets::heading(ui, title)).truncate());
        ui.add(Label::new(widgets::text(ui, words, ink).size(14.0)).truncate());
    });
}

/// A frame's quiet notes lie over the plan, which would jump from step to step if they took room from it.
fn remarks_ui(ui: &Ui, picture: egui::Rect, frame: &Frame) {
    let words = Case::remarks(frame).take(2).collect::<Vec<_>>().join("\n");
    let galley = ui.painter().layout(
        words,
        style::font(12.0, Weight::Regular),
        colour(ui, Ink::Muted),
        picture.width(),
    );
    let at = picture.left_top() - vec2(0.0, 5.0);
    ui.painter().rect_filled(
        egui::Rect::from_min_size(at, galley.size()),
        2,
        colour(ui, Ink::Paper).gamma_multiply(0.9),
    );
    ui.painter().galley(at, galley, colour(ui, Ink::Muted));
}

fn footer_ui(ui: &mut Ui, shown: Shown, railway: &Railway, key: Scene) {
    ui.spacing_mut().interact_size.y = 16.0;
    let aspects = shown
        .project
        .case
        .as_ref()
        .and_then(|case| case.aspects_remark());
    let room = f64::from(ui.available_width()) - key.bounds.width() - 8.0;
    let aspects = aspects.filter(|_| room > 390.0);
    let words = [origin_words(railway.plan.origin)]
        .into_iter()
        .chain(aspects)
        .collect::<Vec<_>>()
        .join(" · ");
    ui.horizontal(|ui| {
        let (_, rect) =
            ui.allocate_space(vec2(key.bounds.width() as f32, key.bounds.height() as f32));
        let mut placed = Scene::new(from_egui(rect));
        placed.place(key, from_egui(rect).min);
        paint(ui.painter(), &placed, theme_of(ui));
        widgets::row(
            ui,
            |ui| drop(ui.add(Label::new(widgets::small(ui, words)).truncate())),
            |_| {},
        );
    });
}
