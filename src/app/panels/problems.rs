//! Everything that was skipped or assumed in the open files.

use crate::app::state::Shown;
use crate::app::widgets::{self, style::LINE_GAP};
use crate::case::capitalised;
use crate::diagnostic::Diagnostic;
use eframe::egui::{Label, Ui};
use std::path::Path;

const LINE_HEIGHT: f32 = 20.0;

pub fn problems_ui(ui: &mut Ui, shown: Shown) {
    widgets::panel_scroll_area("problems", LINE_HEIGHT).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = LINE_GAP;

        for (index, problem) in shown.project.problems().enumerate() {
            if index > 0 {
                ui.separator();
            }
            ui.add(Label::new(capitalised(&problem.message)).selectable(true));
            ui.label(widgets::small(ui, place_and_hint(problem)));
        }
    });
}

fn place_and_hint(problem: &Diagnostic) -> String {
    let mut parts = Vec::new();
    if let Some(file) = &problem.file
        && let Some(name) = Path::new(file).file_name()
    {
        parts.push(name.to_string_lossy().into_owned());
    }
    if let Some(line) = problem.line {
        parts.push(format!("line {line}"));
    }
    if let Some(hint) = &problem.hint {
        parts.push(hint.clone());
    }
    parts.join(" · ")
}
