//! Changes to the drawing, the table and the replay, with undo and redo.

use crate::app::App;
use crate::app::action::RouteEdit;
use crate::app::jobs::then;
use crate::app::state::{HistoryMove, Notice};
use crate::diagnostic::Diagnostic;
use crate::layout::{self, Edit, LayoutOptions, Origin};
use crate::project::Project;
use crate::scheme::{Scheme, UnitId};
use std::sync::Arc;

impl App {
    /// Changes which trace is shown or how it is read, and replays it.
    pub(super) fn replay(&mut self, change: impl FnOnce(&mut Project) + Send + 'static) {
        self.work("Replaying", |project, _| {
            change(project);
            project.choose(project.choice);
            then(App::adopt)
        });
    }

    pub(super) fn edit_route(&mut self, edit: RouteEdit) {
        self.work("Changing the table", move |project, _| {
            let scheme = project.scheme().ok_or_else(layout_changed)?;
            let edited = edit.applied_to(scheme)?;
            project.edit_table(edited, format!("the row of {} was edited", edit.route));
            then(App::adopt_edit)
        });
    }

    pub(super) fn move_in_history(&mut self, direction: HistoryMove) {
        let destination = move |app: &Self| app.history.destination(direction).cloned();
        self.work_with("Restoring", destination, move |railway, project, _| {
            let Some(railway) = railway else {
                return then(|_, _| {});
            };

            let left = project.restore(railway);
            then(move |app, project| {
                app.history.moved(direction, left);
                app.notice = None;
                app.adopt(project);
            })
        });
    }

    pub(super) fn steer(&mut self, edit: Edit) {
        let Some(seen) = self.project.scheme().cloned() else {
            return;
        };

        self.work("Arranging the plan", move |project, watch| {
            // An edit names its units by index, which means nothing in another layout.
            let railway = project.railway.as_mut();
            let same_layout = railway.filter(|railway| has_same_units(&railway.scheme, &seen));
            let railway = same_layout.ok_or_else(layout_changed)?;

            let (scheme, plan) =
                layout::steer(&railway.scheme, &railway.plan, &edit, watch.progress)?;
            railway.scheme = Arc::new(scheme);
            railway.plan = Arc::new(plan);
            railway.automatic = false;
            railway.arranged = true;
            then(App::adopt_edit)
        });
    }

    /// Steers the unit that was last picked out.
    pub(super) fn steer_unit(&mut self, edit: impl FnOnce(UnitId) -> Edit) {
        if let Some(unit) = self.focus.unit {
            self.steer(edit(unit));
        }
    }

    pub(super) fn try_another_layout(&mut self) {
        self.history.layouts_tried += 1;
        let seed = LayoutOptions::default().seed + self.history.layouts_tried;
        self.steer(Edit::Reanneal { seed });
    }

    pub(super) fn pin_selection(&mut self) {
        let Some(scheme) = self.project.scheme() else {
            return;
        };
        let selection = std::mem::take(&mut self.focus.view.selection);
        let units = selection.iter().flat_map(|&thing| scheme.units_of(thing));
        let pin = Edit::Pin(units.collect());

        // Pins show only while arranging.
        self.focus.arranging = true;
        self.steer(pin);
    }

    /// Switches between the file's own geometry and an automatic plan.
    pub(super) fn switch_geometry(&mut self) {
        self.work("Drawing the plan", |project, watch| {
            let railway = project.railway.as_ref();
            let was_automatic = railway.is_some_and(|railway| railway.automatic);
            project.redraw(!was_automatic, watch);

            let notice = unusable_geometry_notice(project);
            then(|app, project| {
                app.focus.view.camera = None;
                app.notice = notice;
                app.adopt(project);
            })
        });
    }
}

fn has_same_units(one: &Scheme, other: &Scheme) -> bool {
    let names = one.units.values().map(|unit| &unit.name.id);
    let other_names = other.units.values().map(|unit| &unit.name.id);
    names.eq(other_names)
}

fn layout_changed() -> Diagnostic {
    Diagnostic::error("the layout changed while your edit was waiting")
        .hint("your edit was not made")
}

fn unusable_geometry_notice(project: &Project) -> Option<Notice> {
    let railway = project.railway.as_ref()?;
    let fell_back = !railway.automatic && railway.plan.origin == Origin::Automatic;
    let message = "The file's geometry makes no usable plan, so the automatic one stays.";
    fell_back.then(|| Notice::caution(message))
}
