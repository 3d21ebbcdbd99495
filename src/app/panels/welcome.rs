//! The first screen: how to open files, the bundled examples and the recent files.

use super::menu_bar::names;
use crate::app::Shown;
use crate::app::action::Action;
use crate::app::command::Command;
use crate::app::jobs::Task;
use crate::app::paint::{from_egui, paint};
use crate::app::style::{self, BODY, SMALL, colour};
use crate::app::widgets::{self, Commands, paint_text};
use crate::case::capitalised;
use crate::diagnostic::Result;
use crate::font::Weight;
use crate::progress::Progress;
use crate::project::{EXAMPLES, Example, Project, Watch};
use crate::scene::{Ink, Subject, View};
use eframe::egui::{
    Align, Align2, CentralPanel, Layout, Rect, ScrollArea, Stroke, StrokeKind, Ui, vec2,
};

const WIDTH: f32 = 840.0;
const HEIGHT: f32 = 600.0;

/// The examples, opened in the background for their pictures.
#[derive(Default)]
pub struct Welcome {
    opening: Option<Task<Vec<Project>>>,
    examples: Vec<Project>,
}

fn opened(example: &Example) -> Result<Project> {
    let mut project = Project::default();
    project.open_example(example, &Watch::blind(&Progress::default()))?;
    Ok(project)
}

impl Welcome {
    pub fn ui(&mut self, ui: &mut Ui, shown: Shown, actions: &mut Vec<Action>) {
        let opening = self
            .opening
            .get_or_insert_with(|| Task::spawn(ui.ctx(), || EXAMPLES.iter().map(opened).collect()));
        self.examples
            .extend(opening.finished().into_iter().flatten().flatten());
        page_ui(ui, shown, &self.examples, actions);
    }
}

fn page_ui(ui: &mut Ui, shown: Shown, examples: &[Project], actions: &mut Vec<Action>) {
    CentralPanel::no_frame()
        .frame(widgets::card(ui))
        .show(ui, |ui| {
            let margin =
                ((ui.available_size() - vec2(WIDTH, HEIGHT)) * vec2(0.5, 0.4)).max(vec2(0.0, 8.0));
            ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                ui.add_space(margin.y);
                ui.horizontal_top(|ui| {
                    ui.add_space(margin.x);
                    ui.allocate_ui_with_layout(
                        vec2(WIDTH, 0.0),
                        Layout::top_down(Align::Min),
                        |ui| content_ui(ui, shown, examples, actions),
                    );
                });
            });
        });
}

fn content_ui(ui: &mut Ui, shown: Shown, examples: &[Project], actions: &mut Vec<Action>) {
    ui.label(widgets::text(ui, "Trackside", Ink::Text).font(style::font(32.0, Weight::Bold)));
    ui.label(
        widgets::text(
            ui,
            "See why an interlocking is unsafe, and which control-table entry is at fault.",
            Ink::Text,
        )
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
    if !shown.recent.is_empty() {
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = 16.0;
            ui.label(widgets::bold(ui, "Recent", Ink::Text));
            for paths in shown.recent {
                let full: Vec<_> = paths
                    .iter()
                    .map(|path| path.display().to_string())
                    .collect();
                if ui
                    .link(names(paths))
                    .on_hover_text(full.join("\n"))
                    .clicked()
                {
                    actions.push(Action::Open(paths.clone()));
                }
            }
        });
    }
    ui.add_space(12.0);
    ui.label(widgets::heading(ui, "Examples"));
    for pair in [0..2, 2..4] {
        ui.horizontal(|ui| {
            let clicked =
                pair.filter(|&index| example_ui(ui, &EXAMPLES[index], examples.get(index)));
            actions.extend(clicked.map(|index| Action::OpenExample(&EXAMPLES[index])));
        });
    }
}

fn example_ui(ui: &mut Ui, example: &Example, project: Option<&Project>) -> bool {
    let title = capitalised(example.check.meaning());
    let response = widgets::choice(ui, vec2((WIDTH - 8.0) / 2.0, 178.0), &title, false);
    ui.painter().rect_stroke(
        response.rect,
        5,
        Stroke::new(1.0, colour(ui, Ink::Rule)),
        StrokeKind::Inside,
    );
    let line = |y: f32| {
        Rect::from_min_size(
            response.rect.min + vec2(14.0, y),
            vec2(response.rect.width() - 22.0, 18.0),
        )
    };
    paint_text(ui, line(10.0), &title, (14.0, Weight::Bold), Ink::Occupied);
    paint_text(
        ui,
        line(31.0),
        example.story,
        (BODY, Weight::Regular),
        Ink::Text,
    );
    let station = format!("{} · {}", example.station, example.check.word());
    ui.painter().text(
        line(10.0).right_center() - vec2(4.0, 0.0),
        Align2::RIGHT_CENTER,
        station,
        style::font(SMALL, Weight::Regular),
        colour(ui, Ink::Muted),
    );
    if let Some((railway, case)) =
        project.and_then(|project| project.railway.as_ref().zip(project.case.as_ref()))
    {
        let picture = response
            .rect
            .shrink2(vec2(12.0, 6.0))
            .with_min_y(response.rect.top() + 56.0);
        let view = View::fit(railway.plan.bounds.grown(0.1), from_egui(picture), 40.0);
        let scene = Subject::plan(&railway.scheme, &railway.plan)
            .at(&case.replay.frame(case.finding.step))
            .draw(&view);
        paint(ui.painter(), &scene, style::theme_of(ui));
    }
    response.clicked()
}
