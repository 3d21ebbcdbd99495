//! Everything that was skipped or assumed in the open files.

use crate::app::Shown;
use crate::app::widgets;
use crate::case::capitalised;
use eframe::egui::{Label, ScrollArea, Ui};
use std::path::Path;

pub fn ui(ui: &mut Ui, shown: Shown) {
    ScrollArea::vertical()
        .id_salt("problems")
        .auto_shrink(false)
        .min_scrolled_height(20.0)
        .show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            for (index, problem) in shown.project.problems().enumerate() {
                if index > 0 {
                    ui.separator();
                }
                ui.add(Label::new(capitalised(&problem.message)).selectable(true));
                let file = problem
                    .file
                    .as_ref()
                    .and_then(|file| Path::new(file).file_name())
                    .map(|name| name.to_string_lossy().into_owned());
                let more = [
                    file,
                    problem.line.map(|line| format!("line {line}")),
                    problem.hint.clone(),
                ];
                ui.label(widgets::small(
                    ui,
                    more.into_iter().flatten().collect::<Vec<_>>().join(" · "),
                ));
            }
        });
}
