//! Opening, saving and closing, without ever losing unsaved work unasked.

use super::App;
use super::action::Action;
use super::command::Command;
use super::dialogs::Dialog;
use super::editing::History;
use super::focus::Focus;
use super::jobs::then;
use super::notice::Notice;
use super::picker::Purpose;
use crate::case::Note;
use crate::diagnostic::Result;
use crate::project::{InputRole, Opened, Project};
use crate::replay::Binding;
use eframe::egui::ViewportCommand;
use std::path::{Path, PathBuf};

/// What the files hold of the reviewer's own work, and what waits for saving to finish.
#[derive(Default)]
pub struct Saving {
    pub review: Option<PathBuf>,
    notes: Vec<Note>,
    binding: Binding,
    after: Option<Action>,
    /// Set once the user has answered for what quitting loses.
    quitting: bool,
}

impl Saving {
    /// A cancelled or failed save also cancels what it was to clear the way for.
    pub fn abandon(&mut self) {
        self.after = None;
    }
}

fn saved(path: &Path) -> Option<Notice> {
    Some(Notice::done(format!("Saved {}", path.display())))
}

impl App {
    fn review_is_edited(&self) -> bool {
        self.focus.view.notes != self.saving.notes || self.project.binding != self.saving.binding
    }

    /// Asks first if `action` would lose edits to the scheme or the review. Returns whether it asked.
    fn asks_before(&mut self, action: Action, loses_scheme: bool, loses_review: bool) -> bool {
        let unsaved = [
            (
                loses_scheme && self.project.is_edited(),
                "changes to the plan or the control table",
            ),
            (
                loses_review && self.review_is_edited(),
                "notes or corrections to the binding",
            ),
        ];
        let lost: Vec<_> = unsaved
            .into_iter()
            .filter(|(lost, _)| *lost)
            .map(|(_, what)| what)
            .collect();
        if !lost.is_empty() {
            self.dialog = Some(Dialog::Unsaved {
                what: lost.join(", and "),
                action,
            });
        }
        !lost.is_empty()
    }

    pub(super) fn discarding(&mut self, action: Action) {
        match action {
            Action::Run(Command::Quit) => {
                self.saving.quitting = true;
                self.context.send_viewport_cmd(ViewportCommand::Close);
            }
            Action::Run(Command::Close) => self.work("Closing", |_, _| {
                then(|app, _| app.start_afresh(Project::default()))
            }),
            Action::Open(_) | Action::OpenExample(_) => self.open(action, true),
            other => self.perform(other),
        }
    }

    pub(super) fn close(&mut self) {
        if !self.asks_before(Action::Run(Command::Close), true, true) {
            self.discarding(Action::Run(Command::Close));
        }
    }

    /// Holds the window open while there is a question to ask.
    pub(super) fn guard_closing(&mut self) {
        let closing = self
            .context
            .input(|input| input.viewport().close_requested());
        if closing
            && !self.saving.quitting
            && self.asks_before(Action::Run(Command::Quit), true, true)
        {
            self.context.send_viewport_cmd(ViewportCommand::CancelClose);
            self.context.request_repaint();
        }
    }

    /// What the files replace is known only once they are read, so the question comes after the reading.
    pub(super) fn open(&mut self, action: Action, discard: bool) {
        self.work("Opening", move |project, watch| {
            let opened = match &action {
                Action::OpenExample(example) => project.open_example(example, watch)?,
                Action::Open(paths) => project.open(paths, watch)?,
                _ => Opened::default(),
            };
            then(move |app, project| {
                let replaces =
                    |roles: &[InputRole]| roles.iter().any(|role| opened.replaced.contains(role));
                let table_edited = app
                    .project
                    .railway
                    .as_ref()
                    .is_some_and(|railway| !railway.edits.is_empty());
                let loses_scheme = replaces(&[InputRole::Layout])
                    || (replaces(&[InputRole::Table]) && table_edited);
                let loses_binding =
                    replaces(&[InputRole::Binding]) && app.project.binding != app.saving.binding;
                if discard
                    || !app.asks_before(
                        action,
                        loses_scheme,
                        loses_binding || replaces(&[InputRole::Layout, InputRole::Traces]),
                    )
                {
                    app.show_opened(project, opened);
                }
            })
        });
    }

    fn start_afresh(&mut self, project: Project) {
        (self.focus, self.history, self.notice) = (Focus::default(), History::default(), None);
        self.saving = Saving {
            binding: project.binding.clone(),
            ..Saving::default()
        };
        self.project = Project::default();
        self.adopt(project);
        self.show_finding();
        self.panels.scheme_changed();
    }

    fn show_opened(&mut self, project: Project, opened: Opened) {
        if opened.replaced.contains(&InputRole::Layout) {
            self.start_afresh(project);
        } else if opened.replaced.contains(&InputRole::Traces) {
            (self.focus.view.notes, self.focus.view.filter) = Default::default();
            self.saving = Saving {
                binding: project.binding.clone(),
                ..Saving::default()
            };
            self.adopt(project);
            self.show_finding();
        } else {
            if opened.replaced.contains(&InputRole::Binding) {
                self.saving.binding = project.binding.clone();
            }
            if opened.replaced.contains(&InputRole::Table) {
                self.history = History::default();
            }
            self.adopt(project);
        }
        if let Some((path, view)) = opened.review {
            (self.saving.review, self.saving.notes) = (Some(path), view.notes.clone());
            (self.focus.anchor, self.focus.view) = (view.step, view);
            self.focus.refresh(&self.project);
            self.panels.plan.hold_still();
            self.retitle();
        }
        self.notice = (!opened.remarks.is_empty()).then(|| Notice::of(opened.remarks));
        self.remember_files();
    }

    fn remember_files(&mut self) {
        let on_disk = self
            .project
            .sources
            .values()
            .filter(|source| !source.bundled)
            .map(|source| source.path.clone());
        let paths = self
            .saving
            .review
            .clone()
            .map_or_else(|| on_disk.collect(), |review| vec![review]);
        self.settings.remember(paths);
    }

    /// Reads files again once whoever is rewriting them has paused.
    pub(super) fn follow_files(&mut self) {
        if !self.watcher.has_settled(&self.context) {
            return;
        }
        let corrected =
            (self.project.binding != self.saving.binding).then(|| self.project.binding.clone());
        self.work("Reading changed files", |project, watch| {
            let opened = project.reload(watch);
            let stored = project.binding.clone();
            if let Some(binding) =
                corrected.filter(|_| opened.replaced.contains(&InputRole::Binding))
            {
                project.binding = binding;
                project.choose(project.choice);
            }
            then(move |app, project| {
                let names: Vec<_> = opened
                    .replaced
                    .iter()
                    .filter_map(|role| project.sources.get(role))
                    .map(|source| source.name())
                    .collect();
                let at_fault = app
                    .project
                    .finding()
                    .is_some_and(|finding| finding.step == app.focus.view.step);
                app.adopt(project);
                if opened.replaced.contains(&InputRole::Layout)
                    || opened.replaced.contains(&InputRole::Table)
                {
                    app.history = History::default();
                }
                if opened.replaced.contains(&InputRole::Binding) {
                    app.saving.binding = stored;
                }
                if !names.is_empty() {
                    let words =
                        format!("Read {} again after a change on disk.", names.join(" and "));
                    let noted = opened.replaced.contains(&InputRole::Traces)
                        && !app.focus.view.notes.is_empty();
                    let doubt = format!(
                        "{words} Your notes keep their step numbers, so check that they still fit."
                    );
                    app.notice = Some(if noted {
                        Notice::caution(doubt)
                    } else {
                        Notice::done(words)
                    });
                }
                if let Some(finding) = app.project.finding().filter(|_| at_fault) {
                    app.focus.seek(finding.step, &app.project);
                }
                if !opened.remarks.is_empty() {
                    app.notice = Some(Notice::of(opened.remarks));
                }
            })
        });
    }

    pub(super) fn retitle(&self) {
        let name = self
            .project
            .scheme()
            .map(|scheme| scheme.name.clone())
            .or(self
                .project
                .sources
                .values()
                .next()
                .map(|source| source.name()));
        let unsaved = if self.project.is_edited() || self.review_is_edited() {
            "• "
        } else {
            ""
        };
        let title = name.map_or("Trackside".into(), |name| {
            format!("{unsaved}{name} – Trackside")
        });
        self.context
            .send_viewport_cmd(ViewportCommand::Title(title));
    }

    pub(super) fn save_scheme(&mut self) {
        match self.project.scheme_path() {
            Some(path) => self.picked(Purpose::SaveScheme, vec![path.to_owned()]),
            None => self.pick(Purpose::SaveScheme),
        }
    }

    /// A review names its scheme by file, so edits to the scheme have to be saved first.
    pub(super) fn save_review(&mut self) {
        if self.project.is_edited() {
            self.dialog = Some(Dialog::SchemeFirst);
        } else {
            self.pick(Purpose::SaveReview);
        }
    }

    pub(super) fn save_scheme_for_review(&mut self) {
        self.saving.after = Some(Action::Run(Command::SaveReview));
        self.pick(Purpose::SaveScheme);
    }

    pub(super) fn save_all_then(&mut self, action: Action) {
        if !self.project.is_edited() && !self.review_is_edited() {
            return self.perform(action);
        }
        self.saving.after = Some(Action::SaveThen(Box::new(action)));
        match self.saving.review.clone() {
            _ if self.project.is_edited() => self.save_scheme(),
            Some(path) => self.picked(Purpose::SaveReview, vec![path]),
            None => self.pick(Purpose::SaveReview),
        }
    }

    /// Runs a save as a job, and then whatever was waiting for it.
    fn save(
        &mut self,
        path: PathBuf,
        write: impl FnOnce(&mut Project, &Path) -> Result<()> + Send + 'static,
        mark: impl FnOnce(&mut Self, &Path) + Send + 'static,
    ) {
        self.work("Saving", move |project, _| {
            write(project, &path)?;
            then(move |app, project| {
                app.adopt(project);
                app.notice = saved(&path);
                mark(app, &path);
                app.retitle();
                app.remember_files();
                app.saving
                    .after
                    .take()
                    .into_iter()
                    .for_each(|action| app.perform(action));
            })
        });
    }

    /// Does what a file dialog was opened for.
    pub(super) fn picked(&mut self, purpose: Purpose, paths: Vec<PathBuf>) {
        let Some(path) = paths.first().map(|path| purpose.completed(path)) else {
            return self.saving.abandon();
        };
        match purpose {
            Purpose::Open => self.open(Action::Open(paths), false),
            Purpose::SaveScheme => {
                let table = self
                    .project
                    .sources
                    .get(&InputRole::Table)
                    .map(|source| source.name());
                self.save(path, Project::save_scheme, |app, path| {
                    let words = |table| {
                        format!(
                            "Saved {}, which now holds the table. {table} was not changed.",
                            path.display()
                        )
                    };
                    app.notice = table.map(words).map(Notice::caution).or(app.notice.take());
                });
            }
            Purpose::SaveTable => self.save(path, Project::save_table, |_, _| {}),
            Purpose::SaveBinding => self.save(path, Project::save_binding, |app, _| {
                app.saving.binding = app.project.binding.clone()
            }),
            Purpose::SaveReview => {
                let (view, notes) = (self.focus.view.clone(), self.focus.view.notes.clone());
                self.save(
                    path,
                    move |project, path| project.save_review(path, &view),
                    |app, path| {
                        (app.saving.review, app.saving.notes, app.saving.binding) =
                            (Some(path.to_owned()), notes, app.project.binding.clone());
                    },
                );
            }
            Purpose::Export(request) => self.export(request, path),
            Purpose::Screenshot => self.screenshot(path),
            Purpose::NuSmv => {
                self.notice = Some(Notice::done(format!(
                    "Check with NuSMV will run {}",
                    path.display()
                )));
                self.settings.nusmv = Some(path);
                self.settings.store();
            }
        }
    }
}
