//! Writing a note on a step.

use super::parts::{DialogAnswer, DialogButtons, DialogState, take_keyboard, title_ui};
use crate::app::action::Action;
use crate::app::state::Focus;
use crate::app::widgets;
use crate::project::Project;
use crate::replay::Step;
use eframe::egui::{Key, Modifiers, ScrollArea, TextEdit, Ui};

const WIDTH: f32 = 440.0;
/// A longer note scrolls.
const TALLEST_FIELD: f32 = 240.0;
const HELP: &str = "Ctrl+Enter keeps the note. It shows on the timeline and in reports, and \
                    File > Save review stores it.";

pub struct NoteDialog {
    step: Step,
    text: String,
    /// The note that the step already has.
    old_text: Option<String>,
}

impl NoteDialog {
    /// For the current step.
    pub fn new(project: &Project, focus: &Focus) -> Self {
        let step = focus.view.step;
        let old_note = focus.notes(project).find(|note| note.step == step);
        let old_text = old_note.map(|note| note.text.clone());
        Self {
            step,
            text: old_text.clone().unwrap_or_default(),
            old_text,
        }
    }

    pub fn has_new_text(&self) -> bool {
        !self.text.is_empty() && Some(&self.text) != self.old_text.as_ref()
    }

    pub fn ui(&mut self, ui: &mut Ui, actions: &mut Vec<Action>) -> DialogState {
        title_ui(ui, WIDTH, &format!("Note on step {}", self.step + 1));
        // Taken out of the input before the field can see it.
        let entered = ui.input_mut(|input| input.consume_key(Modifiers::COMMAND, Key::Enter));
        self.field_ui(ui);
        ui.label(widgets::small(ui, HELP));

        let buttons = DialogButtons {
            main: "Keep note",
            main_enabled: true,
            other: self.old_text.is_some().then_some("Remove"),
        };
        let clicked = buttons.ui(ui);

        match clicked.or(entered.then_some(DialogAnswer::Main)) {
            None => return DialogState::Open,
            Some(DialogAnswer::Main) => {
                let text = self.text.trim().to_owned();
                actions.push(Action::SetNote(self.step, Some(text)));
            }
            Some(DialogAnswer::Other) => actions.push(Action::SetNote(self.step, None)),
            Some(DialogAnswer::Cancel) => {}
        }
        DialogState::Closed
    }

    fn field_ui(&mut self, ui: &mut Ui) {
        let field = TextEdit::multiline(&mut self.text)
            .desired_rows(4)
            .desired_width(f32::INFINITY)
            .hint_text("Leave it empty for a plain bookmark.");
        let scrolled = ScrollArea::vertical()
            .max_height(TALLEST_FIELD)
            .show(ui, |ui| ui.add(field));

        take_keyboard(ui, &scrolled.inner.accessible_name("Note"));
    }
}
