//! The window. Panels read a [`Shown`] and return [`Action`]s; slow work runs on a copy of the
//! project, off this thread.
//!
//! Each part imports only from those above it:
//!
//! | part | its one job |
//! |---|---|
//! | `action` | What the user can ask for. |
//! | `background` | What runs on other threads. |
//! | `state` | What the window holds besides the project. |
//! | `widgets` | The look, and the controls that are shared. |
//! | `panels`, `dialogs`, `keyboard` | Drawing the state, and turning input into actions. |
//! | `jobs` | The queue of slow work. |
//! | `perform` | Carrying actions out. |
//! | `launch` | The real window round it all. |

mod action;
mod background;
mod dialogs;
mod jobs;
mod keyboard;
mod launch;
mod panels;
mod perform;
mod state;
#[cfg(test)]
mod tests;
mod widgets;

pub use launch::launch;

use crate::project::Project;
use action::{Action, FilesToOpen};
use background::{FilePicker, FileWatcher};
use dialogs::{Dialog, DialogState};
use eframe::egui::{Context, Ui};
use jobs::JobQueue;
use panels::Panels;
use state::{EditHistory, Focus, Notice, Saving, Settings, Shown};
use std::path::PathBuf;

/// The whole state of the window.
pub struct App {
    context: Context,
    project: Project,
    focus: Focus,
    panels: Panels,
    dialog: Option<Dialog>,
    notice: Option<Notice>,
    jobs: JobQueue,
    picker: FilePicker,
    history: EditHistory,
    saving: Saving,
    watcher: FileWatcher,
    settings: Settings,
}

impl App {
    fn new(context: &Context, settings: Settings, files: Vec<PathBuf>) -> Self {
        widgets::style::install(context, settings.theme());

        let mut app = Self {
            context: context.clone(),
            project: Project::default(),
            focus: Focus::default(),
            panels: Panels::default(),
            dialog: None,
            notice: None,
            jobs: JobQueue::default(),
            picker: FilePicker::default(),
            history: EditHistory::default(),
            saving: Saving::default(),
            watcher: FileWatcher::spawn(context),
            settings,
        };

        if !files.is_empty() {
            app.perform(Action::Open(FilesToOpen::Paths(files)));
        }
        app
    }

    /// One pass: takes in finished work, draws, and carries out what the user asked for.
    fn ui(&mut self, ui: &mut Ui) {
        self.finish_jobs();
        self.finish_picking();
        self.reload_changed_files();
        self.focus.play(&self.project, &self.context);

        let mut actions = Vec::new();
        self.contents_ui(ui, &mut actions);
        let dropped = dropped_files(ui);
        if !dropped.is_empty() {
            actions.push(Action::Open(FilesToOpen::Paths(dropped)));
        }
        self.guard_quitting();

        // This pass is already drawn, so it takes another to show what the actions did.
        if !actions.is_empty() {
            self.context.request_repaint();
        }
        for action in actions {
            self.perform(action);
        }
    }

    fn contents_ui(&mut self, ui: &mut Ui, actions: &mut Vec<Action>) {
        let case = self.project.case.as_ref();
        let frame = case.map(|case| case.replay.frame(self.focus.view.step));
        let shown = Shown {
            project: &self.project,
            focus: &self.focus,
            frame: frame.as_ref(),
            job: self.jobs.running(),
            history: &self.history,
            notice: self.notice.as_ref(),
            recent: &self.settings.recent,
        };

        if self.dialog.is_none() {
            let commands = keyboard::take_commands(ui, shown);
            actions.extend(commands.into_iter().map(Action::Run));
        }
        self.panels.ui(ui, shown, actions);

        if let Some(dialog) = &mut self.dialog {
            let state = dialog.ui(ui, shown, actions);
            if state == DialogState::Closed {
                self.dialog = None;
            }
        }
    }
}

fn dropped_files(ui: &Ui) -> Vec<PathBuf> {
    ui.input(|input| {
        let files = input.raw.dropped_files.iter();
        files.map(|file| file.path().to_owned()).collect()
    })
}
