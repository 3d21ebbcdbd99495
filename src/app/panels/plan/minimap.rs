//! The whole plan in miniature, shown while the view holds only part of it.

use crate::app::action::Action;
use crate::app::paint::{from_egui, paint, to_egui, to_point};
use crate::app::style::{colour, theme_of};
use crate::geometry::Rect;
use crate::project::Camera;
use crate::scene::{Ink, Layer, Subject, View};
use eframe::egui::{self, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2};

const LARGEST: [f64; 2] = [220.0, 70.0];

pub fn ui(ui: &mut Ui, subject: Subject, view: &View, actions: &mut Vec<Action>) {
    let (whole, shown) = (subject.plan.bounds, view.area());
    if shown.contains(whole.min) && shown.contains(whole.max) {
        return;
    }
    let size = View::of(
        whole,
        View::fit(whole, Rect::new(0.0, 0.0, LARGEST[0], LARGEST[1]), 10.0).scale,
    );
    let outer = vec2(size.picture.width() as f32, size.picture.height() as f32)
        .max(vec2(20.0, 12.0))
        + vec2(12.0, 12.0);
    let rect = egui::Rect::from_min_size(to_egui(view.picture).max - outer, outer);
    let small = View {
        picture: from_egui(rect),
        ..size
    };
    // It only repeats what the pan keys do, so it takes no keyboard focus.
    let response = ui.interact(
        rect,
        ui.scope_id().with("minimap"),
        Sense::CLICK | Sense::DRAG,
    );
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, "Minimap"));
    let painter = ui.painter_at(rect);
    painter.rect(
        rect,
        5,
        colour(ui, Ink::Paper),
        Stroke::new(1.0, colour(ui, Ink::Rule)),
        StrokeKind::Inside,
    );
    let window = to_egui(Rect::around(
        [shown.min, shown.max].map(|corner| small.picture_from_plan(corner)),
    ))
    .intersect(rect.shrink(1.0));
    painter.rect(
        window,
        2,
        colour(ui, Ink::Chosen),
        Stroke::new(1.0, colour(ui, Ink::Occupied)),
        StrokeKind::Inside,
    );
    let mut scene = Subject {
        marked: &[],
        pins: false,
        ..subject
    }
    .draw(&small);
    scene.shapes.retain(|shape| shape.layer <= Layer::LitTrack);
    paint(&painter, &scene, theme_of(ui));
    if let Some(at) = response
        .interact_pointer_pos()
        .map(|at| small.plan_from_picture(to_point(rect.clamp(at))))
        .filter(|&at| at != view.centre)
    {
        actions.push(Action::SetCamera(Some(Camera {
            centre: at,
            scale: view.scale,
        })));
    }
}
