//! Carrying out actions: the quick ones here, the rest by the file that knows their subject.

use super::App;
use super::action::Action;
use super::command::Command;
use super::dialogs::Dialog;
use super::focus::{after, before};
use super::jobs::then;
use super::panels::Tab;
use super::picker::Purpose;
use crate::case::Note;
use crate::geometry::point;
use crate::layout::Edit;
use crate::project::Project;
use crate::replay::{Filter, Step};
use crate::scheme::{Thing, UnitId};
use eframe::egui::{Theme, ViewportCommand};

/// How far one key press moves a unit sideways, in plan units.
const NUDGE: f64 = 0.5;

impl App {
    pub(super) fn perform(&mut self, action: Action) {
        match action {
            Action::Run(command) => self.run(command),
            Action::Open(_) | Action::OpenExample(_) => self.open(action, false),
            Action::Picked(purpose, paths) => self.picked(purpose, paths),
            Action::Seek(step) => self.seek(Some(step)),
            Action::Peek(step) => (self.focus.view.step, self.focus.playing) = (step, None),
            Action::SetFilter(filter) => self.set_filter(filter),
            Action::SetMultiples(multiples) => self.focus.view.multiples = multiples,
            Action::SetCamera(camera) => self.focus.view.camera = camera,
            Action::Select(things, unit) => self.select(things, unit),
            Action::Reveal(things) => {
                self.panels.plan.reveal(&things);
                let unit = self
                    .project
                    .scheme()
                    .zip(things.first())
                    .and_then(|(scheme, &thing)| scheme.units_of(thing).first().copied());
                self.select(things, unit);
            }
            Action::Choose(choice) => {
                self.replay_with(move |project| project.choice = Some(choice))
            }
            Action::OverrideCheck(check) => self.replay_with(move |project| project.check = check),
            Action::SetBinding(binding) => {
                self.replay_with(move |project| project.binding = binding)
            }
            Action::Steer(edit) => self.steer(edit),
            Action::EditTable(scheme, what) => self.edit_table(*scheme, what),
            Action::SetNote(step, text) => self.set_note(step, text),
            Action::Export(request) => self.pick(Purpose::Export(request)),
            Action::CopyPicture(request) => self.copy_picture(request),
            Action::SaveThen(action) => self.save_all_then(*action),
            Action::SaveSchemeForReview => self.save_scheme_for_review(),
            Action::Discarding(action) => self.discarding(*action),
            Action::DismissNotice => self.notice = None,
        }
    }

    fn run(&mut self, command: Command) {
        use Command::*;
        let step = self.focus.view.step;
        match command {
            Open => self.pick(Purpose::Open),
            OpenTyped => self.type_path(Purpose::Open, false),
            SaveScheme => self.save_scheme(),
            SaveSchemeAs => self.pick(Purpose::SaveScheme),
            SaveTable => self.pick(Purpose::SaveTable),
            SaveBinding => self.pick(Purpose::SaveBinding),
            SaveReview => self.save_review(),
            Export => self.dialog = Some(Dialog::export(&self.project, &self.focus)),
            Screenshot => self.pick(Purpose::Screenshot),
            Close => self.close(),
            Quit => self.context.send_viewport_cmd(ViewportCommand::Close),
            Undo => self.undo(),
            Redo => self.redo(),
            Note => self.dialog = Some(Dialog::note(&self.project, &self.focus)),
            CopyPicture => self.copy_current_picture(),
            CopyRows => self.copy_rows(),
            Find | Palette => self.dialog = Some(Dialog::palette(command == Palette)),
            SelectInView => self.select(self.panels.plan.things_in_view(&self.project), None),
            Deselect => self.select(Vec::new(), None),
            ZoomIn => self.focus.view.camera = self.panels.plan.moved(1.3, point(0.0, 0.0)),
            ZoomOut => self.focus.view.camera = self.panels.plan.moved(1.0 / 1.3, point(0.0, 0.0)),
            Fit => self.focus.view.camera = None,
            PanLeft => self.focus.view.camera = self.panels.plan.moved(1.0, point(-120.0, 0.0)),
            PanRight => self.focus.view.camera = self.panels.plan.moved(1.0, point(120.0, 0.0)),
            PanUp => self.focus.view.camera = self.panels.plan.moved(1.0, point(0.0, -80.0)),
            PanDown => self.focus.view.camera = self.panels.plan.moved(1.0, point(0.0, 80.0)),
            TimelineIn => self.panels.timeline.zoom(2.0, step as f64 + 0.5),
            TimelineOut => self.panels.timeline.zoom(0.5, step as f64 + 0.5),
            ShowMultiples => self.panels.tab = Tab::Multiples,
            ShowTable => self.panels.tab = Tab::Table,
            ShowVariables => self.panels.tab = Tab::Variables,
            ShowBindings => self.panels.tab = Tab::Bindings,
            ShowProblems => self.panels.tab = Tab::Problems,
            SwitchTheme => self.switch_theme(),
            Play => self
                .focus
                .toggle_play(&self.project, self.context.input(|input| input.time)),
            Cause => self.seek(self.project.finding().and_then(|finding| finding.act)),
            First => self.seek(Some(0)),
            Previous => self.seek(step.checked_sub(1)),
            Next => self.seek(Some(step + 1)),
            Last => self.seek(Some(Step::MAX)),
            PreviousKeyFrame => self.seek(before(&self.focus.key_frames, step)),
            NextKeyFrame => self.seek(after(&self.focus.key_frames, step)),
            PreviousChange => self.seek(
                self.changes()
                    .filter_map(|steps| before(&steps, step))
                    .max(),
            ),
            NextChange => self.seek(self.changes().filter_map(|steps| after(&steps, step)).min()),
            FilterBySelection => {
                let things = self.focus.view.selection.iter().copied().collect();
                self.set_filter(Some(Filter {
                    things,
                    ..self.focus.view.filter.clone().unwrap_or_default()
                }));
            }
            AllSteps => self.set_filter(None),
            SwitchGeometry => self.switch_geometry(),
            Reanneal => self.reanneal(),
            Arrange => self.focus.arranging = !self.focus.arranging,
            FlipHand => self.steer_unit(Edit::FlipHand),
            Mirror => self.steer(Edit::Mirror),
            Turn => self.steer(Edit::Turn),
            MoveUp => self.steer_unit(|unit| Edit::MoveLevel { unit, levels: -1 }),
            MoveDown => self.steer_unit(|unit| Edit::MoveLevel { unit, levels: 1 }),
            MoveLeft => self.steer_unit(|unit| Edit::MoveSideways { unit, by: -NUDGE }),
            MoveRight => self.steer_unit(|unit| Edit::MoveSideways { unit, by: NUDGE }),
            Pin => self.pin_selection(),
            UnpinAll => self.steer(Edit::UnpinAll),
            Check | CheckWithNuSmv => self.check(command == CheckWithNuSmv),
            ApplyFix => self.apply_fix(),
            Generate => self.generate(),
            ChooseNuSmv => self.pick(Purpose::NuSmv),
            Stop => self.jobs.stop(),
            Shortcuts => self.dialog = Some(Dialog::Shortcuts),
            About => self.dialog = Some(Dialog::About),
        }
    }

    fn seek(&mut self, step: Option<Step>) {
        self.focus.playing = None;
        step.into_iter()
            .for_each(|step| self.focus.seek(step, &self.project));
    }

    /// For each selected thing, the steps at which it changes.
    fn changes(&self) -> impl Iterator<Item = Vec<Step>> {
        self.project.case.iter().flat_map(|case| {
            self.focus
                .view
                .selection
                .iter()
                .map(|&thing| case.replay.changes_of(thing))
        })
    }

    fn set_filter(&mut self, filter: Option<Filter>) {
        self.focus.view.filter = filter;
        self.focus.refresh(&self.project);
    }

    fn select(&mut self, things: Vec<Thing>, unit: Option<UnitId>) {
        (self.focus.view.selection, self.focus.unit) = (things, unit);
        self.focus.refresh(&self.project);
    }

    fn replay_with(&mut self, change: impl FnOnce(&mut Project) + Send + 'static) {
        self.work("Replaying", |project, _| {
            change(project);
            project.choose(project.choice);
            then(App::adopt)
        });
    }

    fn set_note(&mut self, step: Step, text: Option<String>) {
        let Some(case) = &self.project.case else {
            return;
        };
        self.focus
            .view
            .notes
            .retain(|note| (&note.case, note.step) != (&case.key, step));
        self.focus.view.notes.extend(text.map(|text| Note {
            case: case.key.clone(),
            step,
            text,
        }));
        self.retitle();
    }

    fn switch_theme(&mut self) {
        let dark = self.context.theme() == Theme::Light;
        self.context.set_theme(Theme::from_dark_mode(dark));
        self.settings.dark = Some(dark);
        self.settings.store();
    }
}
