//! Exports, screenshots and the clipboard.

use super::App;
use super::jobs::then;
use super::notice::Notice;
use crate::diagnostic::Diagnostic;
use crate::export::{ExportRequest, FileKind, Picture, Pixels, rasterise, rows_as_text};
use crate::formats::files;
use eframe::egui::ColorImage;
use std::path::PathBuf;
use std::time::Duration;

/// Long enough for a closed dialog to have faded, and too short to be noticed as progress.
const DIALOG_FADE: Duration = Duration::from_millis(150);

impl App {
    pub(super) fn export(&mut self, mut request: ExportRequest, path: PathBuf) {
        let notes = self.focus.view.notes.clone();
        self.work("Exporting", move |project, _| {
            // The name's ending wins, since a system dialog lets the user change it.
            request.kind = FileKind::of(&path)?;
            project.guard(&path, None)?;
            let exported = project
                .pack(&notes, !request.kind.is_picture())?
                .export(&request)?
                .in_file(path.display());
            files::write(&path, &exported.value)?;
            let done = Notice::done(format!("Exported {}", path.display()));
            let notice = if exported.warnings.is_empty() {
                done
            } else {
                Notice::of(exported.warnings)
            };
            then(|app, _| app.notice = Some(notice))
        });
    }

    pub(super) fn copy_current_picture(&mut self) {
        let picture = if self.project.case.is_some() {
            Picture::Frame(self.focus.view.step)
        } else {
            Picture::Plan
        };
        self.copy_picture(ExportRequest {
            picture,
            ..ExportRequest::new(FileKind::Png)
        });
    }

    pub(super) fn copy_picture(&mut self, request: ExportRequest) {
        let notes = self.focus.view.notes.clone();
        self.work("Copying", move |project, _| {
            let pixels = rasterise(
                &project.pack(&notes, false)?.scenes(&request)?[0],
                request.scale,
            )?;
            then(move |app, _| {
                app.context.copy_image(ColorImage::from_rgba_premultiplied(
                    pixels.size,
                    &pixels.rgba,
                ));
                app.notice = Some(Notice::done("Copied the picture."));
            })
        });
    }

    pub(super) fn copy_rows(&mut self) {
        if let Some(finding) = self.project.finding() {
            self.context.copy_text(rows_as_text(finding));
            self.notice = Some(Notice::done("Copied the interpretation."));
        }
    }

    pub(super) fn screenshot(&mut self, path: PathBuf) {
        let context = self.context.clone();
        self.notice = None;
        self.work("", move |project, _| {
            project.guard(&path, None)?;
            std::thread::sleep(DIALOG_FADE);
            let (sender, receiver) = std::sync::mpsc::channel();
            context.request_screenshot(move |image| drop(sender.send(image)));
            let unseen = |_| {
                Diagnostic::error("the window could not be captured")
                    .hint("make sure that it is visible, and try again")
            };
            let image = receiver
                .recv_timeout(Duration::from_secs(10))
                .map_err(unseen)?;
            let rgba = image
                .pixels
                .iter()
                .flat_map(|pixel| [pixel.r(), pixel.g(), pixel.b(), 255])
                .collect();
            files::write(
                &path,
                &Pixels {
                    size: image.size,
                    rgba,
                }
                .png()?,
            )?;
            then(move |app, _| app.notice = Some(Notice::done(format!("Saved {}", path.display()))))
        });
    }
}
