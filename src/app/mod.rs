//! The window. Panels read a [`Shown`] and return [`Action`]s; slow work runs on a copy of the project, off this thread.

mod action;
mod checking;
mod command;
mod dialogs;
mod editing;
mod exporting;
mod files;
mod focus;
mod jobs;
mod launch;
mod notice;
mod paint;
mod panels;
mod perform;
mod picker;
mod settings;
mod style;
#[cfg(test)]
mod tests;
mod watcher;
mod widgets;

pub use launch::launch;

use crate::project::Project;
use crate::replay::Frame;
use action::Action;
use dialogs::Dialog;
use eframe::egui::{Context, Ui};
use focus::Focus;
use notice::Notice;
use std::path::PathBuf;

/// The whole state of the window.
pub struct App {
    context: Context,
    project: Project,
    focus: Focus,
    panels: panels::Panels,
    dialog: Option<Dialog>,
    notice: Option<Notice>,
    jobs: jobs::Jobs,
    picker: picker::Picker,
    history: editing::History,
    saving: files::Saving,
    watcher: watcher::Watcher,
    settings: settings::Settings,
}

/// What panels may read.
#[derive(Clone, Copy)]
struct Shown<'a> {
    project: &'a Project,
    focus: &'a Focus,
    /// The frame of the current step.
    frame: Option<&'a Frame>,
    jobs: &'a jobs::Jobs,
    history: &'a editing::History,
    notice: Option<&'a Notice>,
    recent: &'a [Vec<PathBuf>],
}

impl App {
    fn new(context: &Context, settings: settings::Settings, files: Vec<PathBuf>) -> Self {
        style::install(context, settings.theme());
        let mut app = Self {
            context: context.clone(),
            project: Project::default(),
            focus: Focus::default(),
            panels: panels::Panels::default(),
            dialog: None,
            notice: None,
            jobs: jobs::Jobs::default(),
            picker: picker::Picker::default(),
            history: editing::History::default(),
            saving: files::Saving::default(),
            watcher: watcher::Watcher::default(),
            settings,
        };
        if !files.is_empty() {
            app.perform(Action::Open(files));
        }
        app
    }

    /// One pass: takes in finished work, draws, and carries out what the user asked for.
    fn ui(&mut self, ui: &mut Ui) {
        self.finish_jobs();
        self.finish_picking();
        self.follow_files();
        self.focus.play(&self.project, &self.context);
        let frame = self
            .project
            .case
            .as_ref()
            .map(|case| case.replay.frame(self.focus.view.step));
        let shown = Shown {
            project: &self.project,
            focus: &self.focus,
            frame: frame.as_ref(),
            jobs: &self.jobs,
            history: &self.history,
            notice: self.notice.as_ref(),
            recent: &self.settings.recent,
        };
        let mut actions = Vec::new();
        if self.dialog.is_none() {
            actions.extend(command::pressed(ui, shown).map(Action::Run));
        }
        self.panels.ui(ui, shown, &mut actions);
        if self
            .dialog
            .as_mut()
            .is_some_and(|dialog| !dialog.ui(ui, shown, &mut actions))
        {
            self.dialog = None;
        }
        let dropped: Vec<_> = ui.input(|input| {
            input
                .raw
                .dropped_files
                .iter()
                .map(|file| file.path().to_owned())
                .collect()
        });
        actions.extend((!dropped.is_empty()).then_some(Action::Open(dropped)));
        self.guard_closing();
        if !actions.is_empty() {
            self.context.request_repaint();
        }
        actions.into_iter().for_each(|action| self.perform(action));
    }
}
