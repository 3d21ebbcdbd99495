//! The questions about unsaved work.

use super::parts::{DialogAnswer, DialogButtons, DialogState, title_ui};
use crate::app::action::{Action, Leaving};
use eframe::egui::Ui;

/// Which kinds of work no file holds.
#[derive(Clone, Copy)]
pub struct UnsavedWork {
    /// Changes to the plan or the control table.
    pub scheme: bool,
    /// Notes, or corrections to the binding.
    pub review: bool,
}

impl UnsavedWork {
    pub fn any(self) -> bool {
        self.scheme || self.review
    }

    fn in_words(self) -> String {
        let mut kinds = Vec::new();
        if self.scheme {
            kinds.push("changes to the plan or the control table");
        }
        if self.review {
            kinds.push("notes or corrections to the binding");
        }
        kinds.join(", and ")
    }
}

pub fn unsaved_ui(
    ui: &mut Ui,
    lost: UnsavedWork,
    leaving: &Leaving,
    actions: &mut Vec<Action>,
) -> DialogState {
    title_ui(ui, 420.0, "Save your work first?");
    ui.label(format!("You have unsaved {}.", lost.in_words()));

    let buttons = DialogButtons {
        main: "Save",
        main_enabled: true,
        other: Some("Discard"),
    };
    match buttons.ui(ui) {
        None => return DialogState::Open,
        Some(DialogAnswer::Main) => actions.push(Action::SaveThen(leaving.clone())),
        Some(DialogAnswer::Other) => actions.push(Action::DiscardThen(leaving.clone())),
        Some(DialogAnswer::Cancel) => {}
    }
    DialogState::Closed
}

pub fn scheme_first_ui(ui: &mut Ui, actions: &mut Vec<Action>) -> DialogState {
    title_ui(ui, 440.0, "Save the scheme first?");
    ui.label(
        "A review refers to its files, and your changes to the plan or the control table are in \
         none yet.",
    );

    let buttons = DialogButtons {
        main: "Save scheme as…",
        main_enabled: true,
        other: None,
    };
    match buttons.ui(ui) {
        None => return DialogState::Open,
        Some(DialogAnswer::Main) => actions.push(Action::SaveSchemeForReview),
        Some(_) => {}
    }
    DialogState::Closed
}
