//! The questions that the window asks, one at a time.

mod export;
mod help;
mod palette;
mod typed_path;

use super::Shown;
use super::action::Action;
use super::focus::Focus;
use super::picker::Purpose;
use super::style::{self, colour};
use super::widgets;
use crate::font::Weight;
use crate::project::Project;
use crate::replay::Step;
use crate::scene::Ink;
use eframe::egui::{Align2, Frame, Id, Key, Modal, Modifiers, TextEdit, Ui, vec2};

/// The dialog that is up.
pub enum Dialog {
    Export(Box<export::ExportDialog>),
    Palette(palette::Palette),
    Path(typed_path::TypedPath),
    Note {
        step: Step,
        text: String,
        old: Option<String>,
    },
    /// `action` would lose `what`.
    Unsaved {
        what: String,
        action: Action,
    },
    /// A review was asked for while the scheme has unsaved changes.
    SchemeFirst,
    Shortcuts,
    About,
}

impl Dialog {
    pub fn export(project: &Project, focus: &Focus) -> Self {
        Self::Export(Box::new(export::ExportDialog::new(project, focus)))
    }

    pub fn palette(with_commands: bool) -> Self {
        Self::Palette(palette::Palette::new(with_commands))
    }

    pub fn path(purpose: Purpose, text: String, for_want_of_dialog: bool) -> Self {
        Self::Path(typed_path::TypedPath {
            purpose,
            text,
            for_want_of_dialog,
        })
    }

    pub fn note(project: &Project, focus: &Focus) -> Self {
        let old = focus
            .notes(project)
            .find(|note| note.step == focus.view.step);
        Self::Note {
            step: focus.view.step,
            text: old.map(|note| note.text.clone()).unwrap_or_default(),
            old: old.map(|note| note.text.clone()),
        }
    }

    /// Whether it is waiting for a background drawing.
    #[cfg(test)]
    pub fn is_drawing(&self) -> bool {
        matches!(self, Self::Export(dialog) if dialog.is_drawing())
    }

    /// Returns whether it stays up.
    pub fn ui(&mut self, ui: &Ui, shown: Shown, actions: &mut Vec<Action>) -> bool {
        let id = Id::unique("dialog").with(std::mem::discriminant(self));
        let mut modal = Modal::new(id).frame(
            Frame::window(ui.style())
                .inner_margin(16)
                .fill(colour(ui, Ink::Paper)),
        );
        if matches!(self, Self::Palette(_)) {
            // Anchored by its top, so that it does not jump as the list shortens.
            modal = modal.area(Modal::default_area(id).anchor(Align2::CENTER_TOP, vec2(0.0, 60.0)));
        }
        // Only its Cancel button throws a written note away.
        let writing = matches!(self, Self::Note { text, old, .. } if Some(&*text) != old.as_ref() && !text.is_empty());
        let response = modal.show(ui.ctx(), |ui| match self {
            Self::Export(dialog) => dialog.ui(ui, shown, actions),
            Self::Palette(palette) => palette.ui(ui, shown, actions),
            Self::Path(path) => path.ui(ui, actions),
            Self::Note { step, text, old } => note_ui(ui, *step, text, old.is_some(), actions),
            Self::Unsaved { what, action } => unsaved_ui(ui, what, action, actions),
            Self::SchemeFirst => scheme_first_ui(ui, actions),
            Self::Shortcuts => help::shortcuts_ui(ui),
            Self::About => help::about_ui(ui),
        });
        let dismissed = response.should_close() && !writing;
        if let (true, Self::Path(path)) = (dismissed, &self) {
            actions.push(Action::Picked(path.purpose.clone(), Vec::new()));
        }
        response.inner && !dismissed
    }
}

fn title_ui(ui: &mut Ui, width: f32, title: &str) {
    ui.set_width(width.min(ui.ctx().content_rect().width() - 60.0));
    ui.label(widgets::text(ui, title, Ink::Text).font(style::font(16.0, Weight::Bold)));
    ui.add_space(4.0);
}

/// The buttons at the foot of a dialog, the main one rightmost. Gives the index of the one that was clicked.
fn buttons_ui(ui: &mut Ui, labels: &[&str], ready: bool) -> Option<usize> {
    ui.add_space(8.0);
    let mut clicked = None;
    let buttons = |ui: &mut Ui| {
        for (index, label) in labels.iter().enumerate() {
            let response = if index == 0 {
                widgets::primary_ui(ui, label, ready)
            } else {
                ui.button(*label)
            };
            clicked = clicked.or(response.clicked().then_some(index));
        }
    };
    widgets::row(ui, buttons, |_| {});
    clicked
}

/// Gives a field the keyboard unless another control has it.
fn take_keyboard(ui: &Ui, field: &eframe::egui::Response) {
    if ui.memory(|memory| memory.focused().is_none()) {
        field.request_focus();
    }
}

fn note_ui(
    ui: &mut Ui,
    step: Step,
    text: &mut String,
    exists: bool,
    actions: &mut Vec<Action>,
) -> bool {
    title_ui(ui, 440.0, &format!("Note on step {}", step + 1));
    let entered = ui.input_mut(|input| input.consume_key(Modifiers::COMMAND, Key::Enter));
    let field = TextEdit::multiline(text)
        .desired_rows(4)
        .desired_width(f32::INFINITY)
        .hint_text("Leave it empty for a plain bookmark.");
    let field = eframe::egui::ScrollArea::vertical()
        .max_height(240.0)
        .show(ui, |ui| ui.add(field))
        .inner
        .accessible_name("Note");
    take_keyboard(ui, &field);
    ui.label(widgets::small(
        ui,
        "Ctrl+Enter keeps the note. It shows on the timeline and in reports, and File > Save review stores it.",
    ));
    match buttons_ui(
        ui,
        &["Keep note", "Cancel", "Remove"][..2 + usize::from(exists)],
        true,
    )
    .or(entered.then_some(0))
    {
        Some(0) => actions.push(Action::SetNote(step, Some(text.trim().to_owned()))),
        Some(2) => actions.push(Action::SetNote(step, None)),
        other => return other.is_none(),
    }
    false
}

fn unsaved_ui(ui: &mut Ui, what: &str, action: &Action, actions: &mut Vec<Action>) -> bool {
    title_ui(ui, 420.0, "Save your work first?");
    ui.label(format!("You have unsaved {what}."));
    match buttons_ui(ui, &["Save", "Cancel", "Discard"], true) {
        Some(0) => actions.push(Action::SaveThen(Box::new(action.clone()))),
        Some(2) => actions.push(Action::Discarding(Box::new(action.clone()))),
        other => return other.is_none(),
    }
    false
}

fn scheme_first_ui(ui: &mut Ui, actions: &mut Vec<Action>) -> bool {
    title_ui(ui, 440.0, "Save the scheme first?");
    ui.label("A review refers to its files, and your changes to the plan or the control table are in none yet.");
    let button = buttons_ui(ui, &["Save scheme as…", "Cancel"], true);
    actions.extend((button == Some(0)).then_some(Action::SaveSchemeForReview));
    button.is_none()
}
