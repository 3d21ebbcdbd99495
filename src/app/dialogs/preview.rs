//! The preview in the export dialog, drawn in the background.

use crate::app::background::BackgroundTask;
use crate::app::state::Shown;
use crate::app::widgets;
use crate::app::widgets::paint::{ScenePainter, to_egui};
use crate::app::widgets::style::rgb;
use crate::diagnostic::Result;
use crate::export::ExportRequest;
use crate::scene::{Ink, Scene, Theme};
use eframe::egui::{Button, Context, Rect, Ui, Vec2, emath::TSTransform};

/// Between a page and the edge of the room for it.
const PAGE_MARGIN: f32 = 10.0;

pub struct ExportPreview {
    /// The request that is on show or being drawn.
    request: Option<ExportRequest>,
    drawing: Option<BackgroundTask<Vec<Scene>>>,
    pages: Result<Vec<Scene>>,
    page_index: usize,
}

impl ExportPreview {
    pub fn new() -> Self {
        Self {
            request: None,
            drawing: None,
            pages: Ok(Vec::new()),
            page_index: 0,
        }
    }

    #[cfg(test)]
    pub fn is_drawing(&self) -> bool {
        self.drawing.is_some()
    }

    /// Starts on a changed request only once the last drawing is done, so typing piles up no work.
    pub fn refresh(&mut self, context: &Context, shown: Shown, request: &ExportRequest) {
        if let Some(pages) = self.drawing.as_ref().and_then(BackgroundTask::finished) {
            self.pages = pages;
            self.page_index = 0;
            self.drawing = None;
        }

        if self.drawing.is_none() && self.request.as_ref() != Some(request) {
            self.request = Some(request.clone());
            self.drawing = Some(start_drawing(context, shown, request.clone()));
        }
    }

    /// Why the request could not be drawn, if it could not.
    pub fn failure(&self) -> Option<&str> {
        let errors = self.pages.as_ref().err()?;
        Some(&errors.diagnostics().first()?.message)
    }

    /// `None` until the first drawing is done.
    pub fn page(&self) -> Option<&Scene> {
        self.pages.as_ref().ok()?.get(self.page_index)
    }

    pub fn page_turner_ui(&mut self, ui: &mut Ui) {
        let count = self.pages.as_ref().map_or(0, Vec::len);

        let previous = ui.add_enabled(self.page_index > 0, Button::new("Previous page"));
        if previous.clicked() {
            self.page_index -= 1;
        }
        let next = ui.add_enabled(self.page_index + 1 < count, Button::new("Next page"));
        if next.clicked() {
            self.page_index += 1;
        }

        let place = format!("Page {} of {count}", self.page_index + 1);
        ui.label(widgets::small(ui, place));
    }
}

fn start_drawing(
    context: &Context,
    shown: Shown,
    request: ExportRequest,
) -> BackgroundTask<Vec<Scene>> {
    let project = shown.project.clone();
    let notes = shown.focus.view.notes.clone();
    BackgroundTask::spawn(context, move || {
        let every_case = !request.kind.is_picture();
        project.pack(&notes, every_case)?.scenes(&request)
    })
}

/// Paints a page in the middle of `room`, shrunk to fit. Exports are light whatever the theme.
pub fn paint_page(ui: &Ui, room: Rect, page: &Scene) {
    let bounds = to_egui(page.bounds);
    let largest = room.size() - Vec2::splat(2.0 * PAGE_MARGIN);
    let scale = (largest / bounds.size()).min_elem().min(1.0);

    let paper = Rect::from_center_size(room.center(), bounds.size() * scale);
    let white = rgb(Ink::Paper, Theme::Light);
    ui.painter().rect_filled(paper, 0, white);

    let painter = ScenePainter {
        painter: ui.painter_at(paper),
        theme: Theme::Light,
        screen_from_scene: TSTransform::new(paper.min - bounds.min * scale, scale),
    };
    painter.paint(page);
}
