//! Slow work, off the window's thread. Jobs run one at a time, each on a copy of the project as it then is.

use super::App;
use super::notice::Notice;
use crate::diagnostic::{Diagnostic, Result};
use crate::layout::Plan;
use crate::progress::Progress;
use crate::project::{Project, Watch};
use crate::scheme::Scheme;
use eframe::egui::Context;
use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, channel};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

/// Quicker work shows no progress, which would only flicker.
const NOTICEABLE: Duration = Duration::from_millis(250);

/// A result that another thread is working on. A panic there arrives as an error.
pub struct Task<T>(Receiver<Result<T>>);

impl<T: Send + 'static> Task<T> {
    pub fn spawn(context: &Context, work: impl FnOnce() -> Result<T> + Send + 'static) -> Self {
        let (sender, receiver) = channel();
        let context = context.clone();
        std::thread::spawn(move || {
            let result = catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
                let cause = panic
                    .downcast_ref::<String>()
                    .map(String::as_str)
                    .or(panic.downcast_ref::<&str>().copied());
                let error = Diagnostic::error(format!(
                    "Trackside failed inside: {}",
                    cause.unwrap_or("no reason was given")
                ));
                Err(error
                    .hint("nothing was changed; please report this, with the files")
                    .into())
            });
            // Nobody waits for a result that has been superseded.
            let _ = sender.send(result);
            context.request_repaint();
        });
        Self(receiver)
    }

    pub fn finished(&self) -> Option<Result<T>> {
        self.0.try_recv().ok()
    }
}

/// What a job does back on the window's thread, with the changed copy of the project.
pub type Finish = Box<dyn FnOnce(&mut App, Project) + Send>;
type Work = Box<dyn FnOnce(&mut Project, &Watch) -> Result<Finish> + Send>;
/// The best plan so far of a long layout.
pub type Preview = (Arc<Scheme>, Arc<Plan>);

/// Boxes a job's last step.
pub fn then(finish: impl FnOnce(&mut App, Project) + Send + 'static) -> Result<Finish> {
    Ok(Box::new(finish))
}

/// The job under way.
pub struct Running {
    pub label: &'static str,
    pub progress: Arc<Progress>,
    started: Instant,
    preview: Arc<Mutex<Option<Preview>>>,
    task: Task<(Project, Finish)>,
}

impl Running {
    pub fn is_noticeable(&self) -> bool {
        self.started.elapsed() >= NOTICEABLE
    }

    pub fn preview(&self) -> Option<Preview> {
        self.preview.lock().ok()?.clone()
    }
}

/// The job under way, and those that wait for it.
#[derive(Default)]
pub struct Jobs {
    running: Option<Running>,
    waiting: VecDeque<(&'static str, Work)>,
}

impl Jobs {
    pub fn running(&self) -> Option<&Running> {
        self.running.as_ref()
    }

    /// Asks the running job to finish with what it has.
    pub fn stop(&self) {
        self.running.iter().for_each(|job| job.progress.stop());
    }
}

impl App {
    /// Queues a job. If it fails, its errors are shown and the project stays as it was.
    pub(super) fn work(
        &mut self,
        label: &'static str,
        work: impl FnOnce(&mut Project, &Watch) -> Result<Finish> + Send + 'static,
    ) {
        self.jobs.waiting.push_back((label, Box::new(work)));
        self.start_job();
    }

    /// From a job's last step: queues a job ahead of all that wait.
    pub(super) fn work_next(
        &mut self,
        label: &'static str,
        work: impl FnOnce(&mut Project, &Watch) -> Result<Finish> + Send + 'static,
    ) {
        self.jobs.waiting.push_front((label, Box::new(work)));
    }

    fn start_job(&mut self) {
        if self.jobs.running.is_some() {
            return;
        }
        let Some((label, work)) = self.jobs.waiting.pop_front() else {
            return;
        };
        let (progress, preview) = (
            Arc::<Progress>::default(),
            Arc::<Mutex<Option<Preview>>>::default(),
        );
        let (mut project, own_progress, own_preview) =
            (self.project.clone(), progress.clone(), preview.clone());
        let task = Task::spawn(&self.context, move || {
            let show = |scheme: &Arc<Scheme>, plan| {
                if let Ok(mut slot) = own_preview.lock() {
                    *slot = Some((scheme.clone(), Arc::new(plan)));
                }
            };
            let finish = work(
                &mut project,
                &Watch {
                    progress: &own_progress,
                    preview: &show,
                },
            )?;
            Ok((project, finish))
        });
        self.jobs.running = Some(Running {
            label,
            progress,
            started: Instant::now(),
            preview,
            task,
        });
    }

    pub(super) fn finish_jobs(&mut self) {
        // The job counts as running through its last step, so that work which that step queues waits its turn.
        if let Some(result) = self
            .jobs
            .running
            .as_ref()
            .and_then(|job| job.task.finished())
        {
            match result {
                Ok((project, finish)) => finish(self, project),
                Err(errors) => {
                    self.saving.abandon();
                    self.notice = Some(Notice::of(errors.0));
                }
            }
            self.jobs.running = None;
            self.start_job();
        }
        if self.jobs.running.is_some() {
            self.context
                .request_repaint_after(Duration::from_millis(100));
        }
    }

    /// Shows a changed project, keeping the view where it still makes sense.
    pub(super) fn adopt(&mut self, project: Project) {
        let old = std::mem::replace(&mut self.project, project);
        match old.scheme().zip(self.project.scheme()) {
            Some((old, new)) if Arc::ptr_eq(old, new) => {}
            Some((old, new)) => {
                self.focus.view.carry_over(old, new);
                let id = self.focus.unit.map(|unit| &old.units[unit].name.id);
                self.focus.unit = new
                    .units
                    .ids()
                    .find(|&unit| Some(&new.units[unit].name.id) == id);
                self.panels.scheme_changed();
            }
            None => {
                (
                    self.focus.view.selection,
                    self.focus.view.filter,
                    self.focus.unit,
                ) = Default::default()
            }
        }
        let key = |project: &Project| {
            (
                project.choice,
                project.case.as_ref().map(|case| case.key.clone()),
            )
        };
        let other_case = key(&old) != key(&self.project);
        if other_case {
            (self.focus.view.selection, self.focus.unit) = Default::default();
        }
        self.focus.refresh(&self.project);
        if other_case {
            self.show_finding();
        }
        self.watcher.watch(&self.project, &self.context);
        self.retitle();
    }

    /// Starts on a newly chosen trace where its property fails.
    pub(super) fn show_finding(&mut self) {
        self.focus.playing = None;
        self.focus.seek(
            self.project.finding().map_or(0, |finding| finding.step),
            &self.project,
        );
        self.panels.case_changed(&self.project);
    }
}
