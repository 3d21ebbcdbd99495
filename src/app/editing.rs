//! Changes to the drawing and the table, with undo and redo.

use super::App;
use super::jobs::then;
use crate::layout::{self, Edit};
use crate::project::{Project, Railway};
use crate::scheme::{Scheme, UnitId};
use std::sync::Arc;

/// Older edits are forgotten.
const REMEMBERED: usize = 200;

/// The railway before each edit, and after each that was undone.
#[derive(Default)]
pub struct History {
    undo: Vec<Railway>,
    redo: Vec<Railway>,
    /// How many other layouts have been tried; each try has its own seed.
    tries: u64,
}

impl History {
    pub fn can_undo(&self) -> bool {
        !self.undo.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.redo.is_empty()
    }
}

impl App {
    /// Shows an edited project, so that the edit can be undone.
    pub(super) fn adopt_edit(&mut self, project: Project) {
        self.history.undo.extend(self.project.railway.clone());
        self.history
            .undo
            .drain(..self.history.undo.len().saturating_sub(REMEMBERED));
        self.history.redo.clear();
        self.notice = None;
        self.adopt(project);
    }

    pub(super) fn undo(&mut self) {
        self.travel(|history| (&mut history.undo, &mut history.redo));
    }

    pub(super) fn redo(&mut self) {
        self.travel(|history| (&mut history.redo, &mut history.undo));
    }

    /// Moves one railway from the first stack into view.
    fn travel(&mut self, stacks: fn(&mut History) -> (&mut Vec<Railway>, &mut Vec<Railway>)) {
        // An edit may still be under way, so the stack is read only once that is done.
        self.work("Restoring", move |_, _| {
            then(move |app, _| {
                let Some(railway) = stacks(&mut app.history).0.last().cloned() else {
                    return;
                };
                app.work_next("Restoring", move |project, _| {
                    let left = project.restore(railway);
                    then(move |app, project| {
                        let (from, to) = stacks(&mut app.history);
                        from.pop();
                        to.extend(left);
                        app.notice = None;
                        app.adopt(project);
                    })
                });
            })
        });
    }

    pub(super) fn steer(&mut self, edit: Edit) {
        self.work("Arranging the plan", move |project, watch| {
            if let Some(railway) = &mut project.railway {
                let (scheme, plan) =
                    layout::steer(&railway.scheme, &railway.plan, &edit, watch.progress)?;
                (railway.scheme, railway.plan, railway.automatic) =
                    (Arc::new(scheme), Arc::new(plan), false);
                railway.arranged = true;
            }
            then(App::adopt_edit)
        });
    }

    pub(super) fn steer_unit(&mut self, edit: impl FnOnce(UnitId) -> Edit) {
        if let Some(unit) = self.focus.unit {
            self.steer(edit(unit));
        }
    }

    pub(super) fn reanneal(&mut self) {
        self.history.tries += 1;
        self.steer(Edit::Reanneal {
            seed: layout::LayoutOptions::default().seed + self.history.tries,
        });
    }

    pub(super) fn pin_selection(&mut self) {
        let Some(scheme) = self.project.scheme() else {
            return;
        };
        let units = self
            .focus
            .view
            .selection
            .iter()
            .flat_map(|&thing| scheme.units_of(thing))
            .collect();
        self.focus.view.selection.clear();
        self.focus.arranging = true;
        self.steer(Edit::Pin(units));
    }

    pub(super) fn switch_geometry(&mut self) {
        self.work("Drawing the plan", |project, watch| {
            project.redraw(
                !project
                    .railway
                    .as_ref()
                    .is_some_and(|railway| railway.automatic),
                watch,
            );
            then(|app, project| {
                app.focus.view.camera = None;
                let wanted = project
                    .railway
                    .as_ref()
                    .filter(|railway| !railway.automatic);
                let unusable =
                    wanted.is_some_and(|railway| railway.plan.origin == layout::Origin::Automatic);
                app.notice = unusable.then(|| {
                    super::Notice::caution(
                        "The file's geometry makes no usable plan, so the automatic one stays.",
                    )
                });
                app.adopt(project);
            })
        });
    }

    pub(super) fn edit_table(&mut self, scheme: Scheme, what: String) {
        self.work("Changing the table", |project, _| {
            project.edit_table(scheme, what);
            then(App::adopt_edit)
        });
    }
}
