//! Choosing what to export, beside a preview of it.

use super::{buttons_ui, title_ui};
use crate::app::Shown;
use crate::app::action::Action;
use crate::app::focus::Focus;
use crate::app::jobs::Task;
use crate::app::paint::{paint_at, to_egui};
use crate::app::style::{colour, rgb};
use crate::app::widgets;
use crate::case::capitalised;
use crate::diagnostic::Result;
use crate::export::{ExportRequest, FileKind, Paper, Picture, parse_steps};
use crate::project::Project;
use crate::scene::{Ink, Scene, Theme};
use eframe::egui::{Align, Button, Layout, Rect, TextEdit, Ui, emath::TSTransform, vec2};

/// How many of the small multiples are offered as the chosen frames.
const OFFERED: usize = 24;

#[derive(Clone, Copy, PartialEq, Eq)]
enum What {
    Sheet,
    Frame,
    KeyFrames,
    Plan,
    Report(FileKind),
}

const CHOICES: [(What, &str); 7] = [
    (What::Sheet, "Sheet: frames and interpretation"),
    (What::Frame, "This frame"),
    (What::KeyFrames, "Chosen key frames"),
    (What::Plan, "The plan alone"),
    (What::Report(FileKind::Pdf), "PDF report"),
    (What::Report(FileKind::Html), "HTML report with a slider"),
    (What::Report(FileKind::Markdown), "Markdown findings"),
];

/// The choices so far, and their preview.
pub struct ExportDialog {
    what: What,
    picture_kind: FileKind,
    scale: f64,
    paper: Paper,
    steps: String,
    page: usize,
    /// The request that is previewed or being drawn.
    previewed: Option<ExportRequest>,
    drawing: Option<Task<Vec<Scene>>>,
    preview: Result<Vec<Scene>>,
}

/// Steps as a list with ranges, counting from 1.
fn listed(steps: &[usize]) -> String {
    let run = |run: &[usize]| {
        if run.len() == 1 {
            format!("{}", run[0] + 1)
        } else {
            format!("{}-{}", run[0] + 1, run[0] + run.len())
        }
    };
    steps
        .chunk_by(|a, b| a + 1 == *b)
        .map(run)
        .collect::<Vec<_>>()
        .join(", ")
}

impl ExportDialog {
    pub fn new(project: &Project, focus: &Focus) -> Self {
        let shown = focus.multiples(project);
        let usual = ExportRequest::new(FileKind::Png);
        Self {
            what: if project.case.is_some() {
                What::Sheet
            } else {
                What::Plan
            },
            picture_kind: usual.kind,
            scale: usual.scale,
            paper: usual.paper,
            steps: listed(&shown[shown.len().saturating_sub(OFFERED)..]),
            page: 0,
            previewed: None,
            drawing: None,
            preview: Ok(Vec::new()),
        }
    }

    fn request(&self, shown: Shown) -> Result<ExportRequest, String> {
        let step = shown.focus.view.step;
        let (kind, picture) = match self.what {
            What::Sheet => (self.picture_kind, Picture::Sheet(parse_steps(&self.steps)?)),
            What::KeyFrames => (
                self.picture_kind,
                Picture::KeyFrames(parse_steps(&self.steps)?),
            ),
            What::Frame => (self.picture_kind, Picture::Frame(step)),
            What::Plan => (self.picture_kind, Picture::Plan),
            What::Report(kind) => (kind, Picture::Plan),
        };
        Ok(ExportRequest {
            kind,
            picture,
            scale: self.scale,
            paper: self.paper,
            start: None,
        })
    }

    /// Whether the preview is still being drawn.
    #[cfg(test)]
    pub fn is_drawing(&self) -> bool {
        self.drawing.is_some()
    }

    /// Starts drawing a changed request once the last drawing is done, so that typing piles up no work.
    fn refresh(&mut self, ui: &Ui, shown: Shown, request: &ExportRequest) {
        if let Some(drawn) = self.drawing.as_ref().and_then(Task::finished) {
            (self.preview, self.drawing, self.page) = (drawn, None, 0);
        }
        if self.drawing.is_none() && self.previewed.as_ref() != Some(request) {
            self.previewed = Some(request.clone());
            let (project, notes, request) = (
                shown.project.clone(),
                shown.focus.view.notes.clone(),
                request.clone(),
            );
            self.drawing = Some(Task::spawn(ui.ctx(), move || {
                project
                    .pack(&notes, !request.kind.is_picture())?
                    .scenes(&request)
            }));
        }
    }

    pub fn ui(&mut self, ui: &mut Ui, shown: Shown, actions: &mut Vec<Action>) -> bool {
        title_ui(ui, 960.0, "Export");
        let height = (ui.ctx().content_rect().height() - 170.0).min(480.0);
        let request = ui.horizontal_top(|ui| {
            ui.allocate_ui_with_layout(vec2(240.0, height), Layout::top_down(Align::Min), |ui| {
                ui.set_width(240.0);
                self.choices_ui(ui, shown);
            });
            let request = self.request(shown);
            request
                .iter()
                .for_each(|request| self.refresh(ui, shown, request));
            ui.vertical(|ui| self.preview_ui(ui, height, request.as_ref().err()));
            request.ok().filter(|_| self.preview.is_ok())
        });
        let labels = &["Save…", "Cancel", "Copy picture"][..if matches!(self.what, What::Report(_))
        {
            2
        } else {
            3
        }];
        match (
            buttons_ui(ui, labels, request.inner.is_some()),
            request.inner,
        ) {
            (Some(0), Some(request)) => actions.push(Action::Export(request)),
            (Some(2), Some(request)) => actions.push(Action::CopyPicture(request)),
            (button, _) => return button != Some(1),
        }
        false
    }

    fn choices_ui(&mut self, ui: &mut Ui, shown: Shown) {
        ui.spacing_mut().item_spacing.y = 2.0;
        let needs_trace = |what| matches!(what, What::Sheet | What::Frame | What::KeyFrames);
        for (what, label) in CHOICES
            .into_iter()
            .filter(|(what, _)| shown.project.case.is_some() || !needs_trace(*what))
        {
            ui.radio_value(&mut self.what, what, label);
        }
        ui.add_space(6.0);
        ui.spacing_mut().item_spacing.y = 6.0;
        ui.separator();
        if matches!(self.what, What::Sheet | What::KeyFrames) {
            option_ui(ui, "Steps", |ui| {
                drop(
                    ui.add(TextEdit::singleline(&mut self.steps).margin(vec2(6.0, 4.0)))
                        .accessible_name("Steps to export"),
                )
            });
        }
        match self.what {
            What::Report(FileKind::Pdf) => {
                pick_ui(ui, "Paper", &mut self.paper, &[(Paper::A4, "A4"), (Paper::A3, "A3")])
            }
            What::Report(FileKind::Html) => drop(ui.label(widgets::small(
                ui,
                "One file that works offline. It has the content shown here, and a slider over every step.",
            ))),
            What::Report(_) => {
                drop(ui.label(widgets::small(ui, "The words and tables shown here, without the pictures.")))
            }
            _ => {
                pick_ui(ui, "Format", &mut self.picture_kind, &[(FileKind::Png, "PNG"), (FileKind::Svg, "SVG")]);
                if self.picture_kind == FileKind::Png {
                    pick_ui(ui, "Scale", &mut self.scale, &[(1.0, "1×"), (2.0, "2×"), (3.0, "3×"), (4.0, "4×")]);
                }
            }
        }
    }

    fn preview_ui(&mut self, ui: &mut Ui, height: f32, problem: Option<&String>) {
        let (_, room) = ui.allocate_space(vec2(ui.available_width(), height - 30.0));
        ui.painter().rect_filled(room, 6, colour(ui, Ink::Desk));
        let failure = self
            .preview
            .as_ref()
            .err()
            .and_then(|errors| errors.diagnostics().first())
            .map(|error| &error.message);
        if let Some(problem) = problem.or(failure) {
            ui.label(widgets::text(ui, capitalised(problem), Ink::Fault));
            return;
        }
        let pages = self.preview.as_deref().unwrap_or_default();
        let Some(scene) = pages.get(self.page) else {
            return drop(ui.label(widgets::small(ui, "Drawing the preview…")));
        };
        let bounds = to_egui(scene.bounds);
        let scale = ((room.size() - vec2(20.0, 20.0)) / bounds.size())
            .min_elem()
            .min(1.0);
        let sheet = Rect::from_center_size(room.center(), bounds.size() * scale);
        ui.painter()
            .rect_filled(sheet, 0, rgb(Ink::Paper, Theme::Light));
        paint_at(
            &ui.painter_at(sheet),
            scene,
            Theme::Light,
            TSTransform::new(sheet.min - bounds.min * scale, scale),
        );
        ui.horizontal(|ui| match self.what {
            What::Report(_) => {
                self.page -= usize::from(
                    ui.add_enabled(self.page > 0, Button::new("Previous page"))
                        .clicked(),
                );
                self.page += usize::from(
                    ui.add_enabled(self.page + 1 < pages.len(), Button::new("Next page"))
                        .clicked(),
                );
                ui.label(widgets::small(
                    ui,
                    format!("Page {} of {}", self.page + 1, pages.len()),
                ));
            }
            _ if self.picture_kind == FileKind::Png => {
                let size = bounds.size().ceil() * self.scale as f32;
                ui.label(widgets::small(
                    ui,
                    format!("{} × {} pixels", size.x, size.y),
                ));
            }
            _ => drop(ui.label(widgets::small(ui, "Scalable, with real text"))),
        });
    }
}

fn option_ui(ui: &mut Ui, name: &str, control: impl FnOnce(&mut Ui)) {
    ui.horizontal(|ui| {
        let label = ui.label(widgets::text(ui, name, Ink::Muted));
        ui.add_space(46.0 - label.rect.width());
        ui.spacing_mut().item_spacing.x = 4.0;
        control(ui);
    });
}

fn pick_ui<T: Copy + PartialEq>(ui: &mut Ui, name: &str, value: &mut T, options: &[(T, &str)]) {
    option_ui(ui, name, |ui| {
        options
            .iter()
            .for_each(|&(option, label)| drop(ui.selectable_value(value, option, label)))
    });
}
