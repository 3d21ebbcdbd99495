//! The window's panels, and how they share its area.

mod banner;
mod bindings;
mod checks;
mod interpretation;
mod menu_bar;
mod multiples;
mod plan;
mod problems;
mod steps;
mod table;
mod timeline;
mod variables;
mod welcome;

use super::Shown;
use super::action::Action;
use super::command::Command;
use super::style::colour;
use super::widgets::{self, card};
use crate::project::{Choice, Project};
use crate::scene::Ink;
use eframe::egui::{CentralPanel, Frame, Margin, Panel, Ui};

/// What the lower panel shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tab {
    #[default]
    Multiples,
    Table,
    Variables,
    Bindings,
    Problems,
}

/// What the left panel shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Side {
    #[default]
    Steps,
    Checks,
}

/// Each panel's own state: scrolling, typing and dragging.
#[derive(Default)]
pub struct Panels {
    pub tab: Tab,
    pub side: Side,
    pub plan: plan::PlanPanel,
    pub timeline: timeline::Timeline,
    welcome: welcome::Welcome,
    steps: steps::Steps,
    multiples: multiples::SmallMultiples,
    table: table::TablePanel,
    variables: variables::Variables,
    bindings: bindings::Bindings,
}

impl Panels {
    pub fn scheme_changed(&mut self) {
        self.table.scheme_changed();
    }

    pub fn case_changed(&mut self, project: &Project) {
        (self.timeline, self.steps, self.multiples, self.bindings) = Default::default();
        self.plan.case_changed();
        if let Some(case) = &project.case {
            self.tab = if case.replay.binds_little() {
                Tab::Bindings
            } else {
                Tab::Multiples
            };
        }
        if matches!(project.choice, Some(Choice::Trace(_))) {
            self.side = Side::Steps;
        }
    }

    pub fn ui(&mut self, ui: &mut Ui, shown: Shown, actions: &mut Vec<Action>) {
        let bar = Frame::new()
            .fill(colour(ui, Ink::Paper))
            .inner_margin(Margin::symmetric(8, 5));
        Panel::top("menu")
            .frame(bar)
            .show(ui, |ui| menu_bar::ui(ui, shown, actions));
        let desk = Frame::new().fill(colour(ui, Ink::Desk)).inner_margin(4);
        CentralPanel::no_frame().frame(desk).show(ui, |ui| {
            banner::ui(ui, shown, actions);
            let preview = shown.jobs.running().and_then(|job| job.preview());
            if let Some(preview) = preview {
                CentralPanel::no_frame()
                    .frame(card(ui))
                    .show(ui, |ui| plan::preview_ui(ui, &preview));
            } else if shown.project.railway.is_none() && shown.project.trace().is_none() {
                self.welcome.ui(ui, shown, actions);
            } else {
                self.workspace_ui(ui, shown, actions);
            }
        });
        banner::drop_hint_ui(ui);
    }

    fn workspace_ui(&mut self, ui: &mut Ui, shown: Shown, actions: &mut Vec<Action>) {
        let (whole, project) = (ui.available_size(), shown.project);
        let quiet = |panel: Panel, frame| panel.frame(frame).show_separator_line(false);
        if project.railway.is_some() {
            let side = Panel::left("side")
                .default_size((whole.x * 0.19).clamp(210.0, 300.0))
                .size_range(200.0..=whole.x * 0.35);
            quiet(side, card(ui)).show(ui, |ui| self.side_ui(ui, shown, actions));
        }
        let tabs = tabs(shown);
        let tab = tabs
            .iter()
            .map(|(tab, _)| *tab)
            .find(|&tab| tab == self.tab)
            .or(tabs.first().map(|(tab, _)| *tab));
        if project.railway.is_none() {
            quiet(Panel::bottom("timeline"), card(ui))
                .resizable(false)
                .show(ui, |ui| self.timeline.ui(ui, shown, 0, actions));
            return self.lower_ui(ui, shown, &tabs, tab, actions);
        }
        if tab.is_some() {
            // Problems alone start in a low panel, which leaves the room to the plan.
            let slight = tabs.iter().all(|(tab, _)| *tab == Tab::Problems);
            let share = if slight { 0.0 } else { 0.4 };
            let least = if project.trace().is_some() {
                (whole.y * 0.4).min(300.0)
            } else {
                130.0
            };
            let lower = Panel::bottom(("lower", slight))
                .resizable(true)
                .default_size(whole.y * share)
                .size_range(least..=(whole.y * 0.62).max(least));
            quiet(lower, Frame::NONE).show(ui, |ui| self.lower_ui(ui, shown, &tabs, tab, actions));
        }
        if project.trace().is_some() {
            let lanes = ((ui.available_height() - 290.0) / timeline::LANE).max(0.0) as usize;
            let timeline = Panel::bottom("timeline")
                .resizable(false)
                .exact_size(timeline::height(lanes.min(shown.focus.lanes.len())));
            quiet(timeline, card(ui)).show(ui, |ui| self.timeline.ui(ui, shown, lanes, actions));
        }
        let lit_route = table::TablePanel::lit_route(shown).filter(|_| tab == Some(Tab::Table));
        CentralPanel::no_frame()
            .frame(card(ui))
            .show(ui, |ui| self.plan.ui(ui, shown, lit_route, actions));
    }

    fn side_ui(&mut self, ui: &mut Ui, shown: Shown, actions: &mut Vec<Action>) {
        ui.take_available_space();
        let side = if shown.project.case.is_some() {
            self.side
        } else {
            Side::Checks
        };
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            let sides = [(Side::Steps, "Steps"), (Side::Checks, "Checks")];
            for (each, label) in sides
                .into_iter()
                .skip(usize::from(shown.project.case.is_none()))
            {
                if widgets::tab(ui, label, each == side).clicked() {
                    self.side = each;
                }
            }
        });
        match side {
            Side::Steps => self.steps.ui(ui, shown, actions),
            Side::Checks => checks::ui(ui, shown, actions),
        }
    }

    fn lower_ui(
        &mut self,
        ui: &mut Ui,
        shown: Shown,
        tabs: &[(Tab, String)],
        tab: Option<Tab>,
        actions: &mut Vec<Action>,
    ) {
        let Some(tab) = tab else { return };
        let width = ui.available_width();
        // The table's eight columns need the whole width of a small window.
        if shown.project.finding().is_some() && (tab != Tab::Table || width > 1350.0) {
            let panel = Panel::right("interpretation")
                .default_size((width * 0.42).clamp(340.0, 560.0))
                .size_range(300.0..=width * 0.55);
            panel
                .frame(card(ui))
                .show_separator_line(false)
                .show(ui, |ui| interpretation::ui(ui, shown, actions));
        }
        CentralPanel::no_frame().frame(card(ui)).show(ui, |ui| {
            ui.horizontal_wrapped(|ui| {
                ui.spacing_mut().item_spacing.x = 2.0;
                for (each, label) in tabs {
                    if widgets::tab(ui, label, *each == tab).clicked() {
                        self.tab = *each;
                    }
                }
                if tab == Tab::Multiples {
                    widgets::row(ui, |ui| multiples::choice_ui(ui, shown, actions), |_| {});
                }
            });
            match tab {
                Tab::Multiples => self.multiples.ui(ui, shown, actions),
                Tab::Table => self.table.ui(ui, shown, actions),
                Tab::Variables => self.variables.ui(ui, shown, actions),
                Tab::Bindings => self.bindings.ui(ui, shown, actions),
                Tab::Problems => problems::ui(ui, shown),
            }
        });
    }
}

/// The tabs that have something to show.
fn tabs(shown: Shown) -> Vec<(Tab, String)> {
    let problems = shown.project.problems().count();
    let has_routes = shown
        .project
        .scheme()
        .is_some_and(|scheme| !scheme.routes.is_empty());
    let all = [
        (
            Tab::Multiples,
            "Key frames".into(),
            Command::ShowMultiples.is_enabled(shown),
        ),
        (Tab::Table, "Table".into(), has_routes),
        (
            Tab::Variables,
            "Variables".into(),
            Command::ShowVariables.is_enabled(shown),
        ),
        (
            Tab::Bindings,
            "Bindings".into(),
            Command::ShowBindings.is_enabled(shown),
        ),
        (
            Tab::Problems,
            format!("Problems ({problems})"),
            problems > 0,
        ),
    ];
    all.into_iter()
        .filter(|(.., present)| *present)
        .map(|(tab, label, _)| (tab, label))
        .collect()
}

/// Scrolls a list of equal rows just enough to show one of them.
fn offset_showing(row: usize, row_height: f32, offset: f32, height: f32) -> f32 {
    let top = row as f32 * row_height;
    offset.max(top + row_height - height).min(top)
}
