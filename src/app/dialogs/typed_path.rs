//! Asking for a path in a text field.

use super::parts::{DialogAnswer, DialogButtons, DialogState, take_keyboard, title_ui};
use crate::app::action::{Action, FilePurpose};
use crate::app::widgets;
use crate::scene::Ink;
use eframe::egui::{Key, Response, TextEdit, Ui, vec2};
use std::path::PathBuf;

const WIDTH: f32 = 560.0;
const NO_SYSTEM_DIALOG: &str = "This system has no file dialog, so type the path. Installing \
                                xdg-desktop-portal or zenity gives it one.";

/// Why a path is typed rather than picked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TypingReason {
    Chosen,
    NoSystemDialog,
    /// The name that was picked is that of an existing file, once its ending is added.
    NameTaken,
}

pub struct PathDialog {
    pub purpose: FilePurpose,
    pub text: String,
    pub reason: TypingReason,
}

impl PathDialog {
    pub fn ui(&mut self, ui: &mut Ui, actions: &mut Vec<Action>) -> DialogState {
        title_ui(ui, WIDTH, self.purpose.title());
        if self.reason == TypingReason::NoSystemDialog {
            ui.label(widgets::text(ui, NO_SYSTEM_DIALOG, Ink::Muted));
        }
        let field = self.field_ui(ui);

        let writes = self.purpose.ending().is_some();
        let replaces = writes && self.purpose.completed(&self.path()).is_file();
        if replaces {
            let warning = "A file of this name exists.";
            ui.label(widgets::text(ui, warning, Ink::Caution));
        }

        // Replacing a file takes the button, not just Enter.
        let has_path = !self.text.trim().is_empty();
        let takes_enter = has_path && !replaces && field.has_focus();
        let entered = takes_enter && ui.input(|input| input.key_pressed(Key::Enter));

        let buttons = DialogButtons {
            main: if replaces {
                "Replace"
            } else if writes {
                "Save"
            } else {
                "Open"
            },
            main_enabled: has_path,
            other: None,
        };
        let clicked = buttons.ui(ui);

        let action = match clicked.or(entered.then_some(DialogAnswer::Main)) {
            None => return DialogState::Open,
            Some(DialogAnswer::Main) => Action::Picked(self.purpose.clone(), vec![self.path()]),
            Some(_) => self.cancellation(),
        };
        actions.push(action);
        DialogState::Closed
    }

    /// Whatever was waiting for the path has to hear that none is coming.
    pub fn cancellation(&self) -> Action {
        Action::Picked(self.purpose.clone(), Vec::new())
    }

    fn field_ui(&mut self, ui: &mut Ui) -> Response {
        let field = TextEdit::singleline(&mut self.text)
            .hint_text("Path of the file")
            .desired_width(f32::INFINITY)
            .margin(vec2(6.0, 5.0))
            .return_key(None);
        let response = ui.add(field).accessible_name("Path");

        take_keyboard(ui, &response);
        response
    }

    /// The path as a shell or a file manager gives it: perhaps quoted, or from the home folder.
    fn path(&self) -> PathBuf {
        let text = self.text.trim().trim_matches(['"', '\'']);
        match (text.strip_prefix("~/"), std::env::home_dir()) {
            (Some(rest), Some(home)) => home.join(rest),
            _ => text.into(),
        }
    }
}
