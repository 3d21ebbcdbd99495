//! Closing, quitting and opening something else, without ever losing unsaved work unasked.

use crate::app::App;
use crate::app::action::Leaving;
use crate::app::dialogs::{Dialog, UnsavedWork};
use crate::app::jobs::then;
use crate::project::Project;
use eframe::egui::ViewportCommand;

impl App {
    pub(super) fn unsaved_work(&self) -> UnsavedWork {
        let notes_are_edited = self.focus.view.notes != self.saving.notes;
        UnsavedWork {
            scheme: self.project.is_edited(),
            review: notes_are_edited || self.binding_is_edited(),
        }
    }

    pub(super) fn has_unsaved_work(&self) -> bool {
        self.unsaved_work().any()
    }

    pub(super) fn binding_is_edited(&self) -> bool {
        self.project.inputs.binding != self.saving.binding
    }

    /// Leaves what is open, but asks first if that would lose anything.
    pub(super) fn leave(&mut self, leaving: Leaving) {
        match leaving {
            // It comes back to `guard_quitting`, as the window's own close button does.
            Leaving::Quit => self.context.send_viewport_cmd(ViewportCommand::Close),
            Leaving::Close if self.has_unsaved_work() => self.ask_before(leaving),
            Leaving::Close => self.close(),
            Leaving::Open(files) => self.open(files),
        }
    }

    pub(super) fn leave_discarding(&mut self, leaving: Leaving) {
        match leaving {
            Leaving::Quit => {
                self.saving.may_quit = true;
                self.context.send_viewport_cmd(ViewportCommand::Close);
            }
            Leaving::Close => self.close(),
            Leaving::Open(files) => self.open_discarding(files),
        }
    }

    /// Holds the window open while there is a question to ask.
    pub(in crate::app) fn guard_quitting(&mut self) {
        let quitting = self
            .context
            .input(|input| input.viewport().close_requested());
        if quitting && !self.saving.may_quit && self.has_unsaved_work() {
            self.ask_before(Leaving::Quit);
            self.context.send_viewport_cmd(ViewportCommand::CancelClose);
            self.context.request_repaint();
        }
    }

    fn ask_before(&mut self, leaving: Leaving) {
        let lost = self.unsaved_work();
        self.dialog = Some(Dialog::Unsaved { lost, leaving });
    }

    /// It is a job, so that no work still under way brings the project back.
    fn close(&mut self) {
        self.work("Closing", |_, _| {
            then(|app, _| app.start_afresh(Project::default()))
        });
    }
}
