//! Asking for a path in a text field.

use super::{buttons_ui, take_keyboard, title_ui};
use crate::app::action::Action;
use crate::app::picker::Purpose;
use crate::app::widgets;
use crate::scene::Ink;
use eframe::egui::{Key, TextEdit, Ui, vec2};
use std::path::PathBuf;

/// The dialog's state.
pub struct TypedPath {
    pub purpose: Purpose,
    pub text: String,
    /// Whether it stands in for a system dialog that could not be shown.
    pub for_want_of_dialog: bool,
}

impl TypedPath {
    /// The path as a shell or a file manager gives it: perhaps quoted, or from the home folder.
    fn path(&self) -> PathBuf {
        let text = self.text.trim().trim_matches(['"', '\'']);
        text.strip_prefix("~/")
            .zip(std::env::home_dir())
            .map_or_else(|| text.into(), |(rest, home)| home.join(rest))
    }

    pub fn ui(&mut self, ui: &mut Ui, actions: &mut Vec<Action>) -> bool {
        title_ui(ui, 560.0, self.purpose.title());
        if self.for_want_of_dialog {
            let why = "This system has no file dialog, so type the path. Installing xdg-desktop-portal or zenity gives it one.";
            ui.label(widgets::text(ui, why, Ink::Muted));
        }
        let field = TextEdit::singleline(&mut self.text)
            .desired_width(f32::INFINITY)
            .margin(vec2(6.0, 5.0))
            .return_key(None);
        let field = ui
            .add(field.hint_text("Path of the file"))
            .accessible_name("Path");
        take_keyboard(ui, &field);
        let label = match self.purpose.ending() {
            None => "Open",
            Some(_) if self.purpose.completed(&self.path()).is_file() => "Replace",
            Some(_) => "Save",
        };
        if label == "Replace" {
            ui.label(widgets::text(
                ui,
                "A file of this name exists.",
                Ink::Caution,
            ));
        }
        let ready = !self.text.trim().is_empty();
        // Replacing a file takes the button, not just Enter.
        let entered = ready
            && label != "Replace"
            && field.has_focus()
            && ui.input(|input| input.key_pressed(Key::Enter));
        let Some(button) = buttons_ui(ui, &[label, "Cancel"], ready).or(entered.then_some(0))
        else {
            return true;
        };
        actions.push(Action::Picked(
            self.purpose.clone(),
            Vec::from_iter((button == 0).then(|| self.path())),
        ));
        false
    }
}
