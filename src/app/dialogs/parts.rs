//! What dialogs have in common: a title above, and buttons below.

use crate::app::widgets::{self, style};
use crate::font::Weight;
use crate::scene::Ink;
use eframe::egui::{Response, Ui};

const TITLE_SIZE: f32 = 16.0;
/// A dialog's contents are at least this much narrower than the window.
const SIDE_ROOM: f32 = 60.0;
const ABOVE_BUTTONS: f32 = 8.0;

/// Whether a dialog stays up after this pass.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DialogState {
    Open,
    Closed,
}

/// Sets the dialog's width too.
pub fn title_ui(ui: &mut Ui, width: f32, title: &str) {
    let widest = ui.ctx().content_rect().width() - SIDE_ROOM;
    ui.set_width(width.min(widest));

    let font = style::font(TITLE_SIZE, Weight::Bold);
    ui.label(widgets::text(ui, title, Ink::Text).font(font));
    ui.add_space(4.0);
}

/// Gives a field the keyboard unless another control has it.
pub fn take_keyboard(ui: &Ui, field: &Response) {
    if ui.memory(|memory| memory.focused().is_none()) {
        field.request_focus();
    }
}

/// Which of the [`DialogButtons`] was clicked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DialogAnswer {
    Main,
    Cancel,
    Other,
}

/// The buttons at the foot of a question. From the right: the main one, Cancel, and any other.
pub struct DialogButtons {
    pub main: &'static str,
    pub main_enabled: bool,
    pub other: Option<&'static str>,
}

impl DialogButtons {
    pub fn ui(&self, ui: &mut Ui) -> Option<DialogAnswer> {
        ui.add_space(ABOVE_BUTTONS);
        widgets::right_aligned_ui(ui, |ui| {
            let mut answer = None;
            if widgets::primary_button_ui(ui, self.main, self.main_enabled).clicked() {
                answer = Some(DialogAnswer::Main);
            }
            if ui.button("Cancel").clicked() {
                answer = Some(DialogAnswer::Cancel);
            }
            if let Some(other) = self.other
                && ui.button(other).clicked()
            {
                answer = Some(DialogAnswer::Other);
            }
            answer
        })
    }
}

/// The foot of a dialog that asks nothing.
pub fn close_button_ui(ui: &mut Ui) -> DialogState {
    ui.add_space(ABOVE_BUTTONS);
    let close = widgets::right_aligned_ui(ui, |ui| widgets::primary_button_ui(ui, "Close", true));

    if close.clicked() {
        DialogState::Closed
    } else {
        DialogState::Open
    }
}
