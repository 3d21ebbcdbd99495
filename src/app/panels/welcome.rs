//! The first screen: how to open files, the bundled examples and the recent files.

use super::menu_bar::names;
use crate::app::Shown;
use crate::app::action::Action;
use crate::app::command::Command;
use crate::app::style::{self, BODY, SMALL, colour};
use crate::app::widgets::{self, Commands, paint_text};
use crate::case::capitalised;
use crate::font::Weight;
use crate::project::{EXAMPLES, Example};
use crate::scene::Ink;
use eframe::egui::{Align, CentralPanel, Layout, Rect, ScrollArea, Stroke, StrokeKind, Ui, vec2};

const WIDTH: f32 = 760.0;
const HEIGHT: f32 = 480.0;

pub fn ui(ui: &mut Ui, shown: Shown, actions: &mut Vec<Action>) {
    CentralPanel::no_frame().frame(widgets::card(ui)).show(ui, |ui| {
        let margin = ((ui.available_size() - vec2(WIDTH, HEIGHT)) * vec2(0.5, 0.4)).max(vec2(0.0, 8.0));
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.add_space(margin.y);
            ui.horizontal_top(|ui| {
                ui.add_space(margin.x);
                ui.allocate_ui_with_layout(vec2(WIDTH, 0.0), Layout::top_down(Align::Min), |ui| {
                    content_ui(ui, shown, actions)
                });
            });
        });
    });
}

fn content_ui(ui: &mut Ui, shown: Shown, actions: &mut Vec<Action>) {
    ui.label(widgets::text(ui, "Trackside", Ink::Text).font(style::font(32.0, Weight::Bold)));
    ui.label(
        widgets::text(ui, "See why an interlocking is unsafe, and which control-table entry is at fault.", Ink::Text)
            .size(16.0),
    );
    ui.add_space(14.0);
    ui.horizontal(|ui| {
        Commands { shown, actions }.primary(ui, Command::Open);
        ui.label("or drop files on this window, in any order.");
    });
    let kinds = "A layout (scheme XML, railML, DTU or OnTrack), and with it a counter-example (NuSMV, nuXmv or ProB) \
                 or a control table (CSV or xlsx). A layout with its table is enough: Trackside can check it itself.";
    ui.label(widgets::text(ui, kinds, Ink::Muted));
    ui.add_space(18.0);
    ui.label(widgets::heading(ui, "Examples"));
    for pair in EXAMPLES.chunks(2) {
        ui.horizontal(|ui| {
            actions.extend(pair.iter().filter(|example| example_ui(ui, example)).map(Action::OpenExample))
        });
    }
    if !shown.recent.is_empty() {
        ui.add_space(14.0);
        ui.label(widgets::heading(ui, "Recent"));
        for paths in shown.recent {
            let full: Vec<_> = paths.iter().map(|path| path.display().to_string()).collect();
            if ui.link(names(paths)).on_hover_text(full.join("\n")).clicked() {
                actions.push(Action::Open(paths.clone()));
            }
        }
    }
}

fn example_ui(ui: &mut Ui, example: &Example) -> bool {
    let title = capitalised(example.check.meaning());
    let response = widgets::choice(ui, vec2((WIDTH - 8.0) / 2.0, 78.0), &title, false);
    ui.painter().rect_stroke(response.rect, 5, Stroke::new(1.0, colour(ui, Ink::Rule)), StrokeKind::Inside);
    let line =
        |y: f32| Rect::from_min_size(response.rect.min + vec2(14.0, y), vec2(response.rect.width() - 22.0, 18.0));
    paint_text(ui, line(10.0), &title, (14.0, Weight::Bold), Ink::Occupied);
    paint_text(ui, line(31.0), example.story, (BODY, Weight::Regular), Ink::Text);
    paint_text(
        ui,
        line(51.0),
        &format!("{} · {}", example.station, example.check.word()),
        (SMALL, Weight::Regular),
        Ink::Muted,
    );
    response.clicked()
}
