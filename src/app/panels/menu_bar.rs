//! The menus, the title or the progress of slow work, and the export button.

use crate::app::Shown;
use crate::app::action::Action;
use crate::app::command::{Command, GROUPS, MENUS};
use crate::app::widgets::{self, Commands};
use crate::project::Choice;
use crate::scene::Ink;
use eframe::egui::{Align, Button, Label, Layout, MenuBar, ProgressBar, ScrollArea, Ui};
use std::path::PathBuf;

pub fn ui(ui: &mut Ui, shown: Shown, actions: &mut Vec<Action>) {
    ui.horizontal(|ui| {
        ui.allocate_ui([350.0, 24.0].into(), |ui| {
            MenuBar::new().ui(ui, |ui| {
                ui.spacing_mut().button_padding.x = 8.0;
                ui.spacing_mut().item_spacing.x = 0.0;
                for menu in MENUS {
                    ui.menu_button(menu, |ui| {
                        let room = ui.ctx().content_rect().height() - 70.0;
                        ScrollArea::vertical()
                            .max_height(room)
                            .min_scrolled_height(room)
                            .show(ui, |ui| menu_ui(ui, menu, shown, actions));
                    });
                }
            });
        });
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let mut commands = Commands { shown, actions };
            if Command::Export.is_enabled(shown) {
                commands.primary(ui, Command::Export);
            }
            match shown
                .jobs
                .running()
                .filter(|job| job.is_noticeable() && !job.label.is_empty())
            {
                Some(job) => {
                    if let Some(share) = job.progress.share_done() {
                        commands.button(ui, Command::Stop, "Stop");
                        ui.add(
                            ProgressBar::new(share)
                                .desired_width(160.0)
                                .desired_height(8.0)
                                .fill(crate::app::style::colour(ui, Ink::Occupied)),
                        )
                        .accessible_name(job.label);
                    } else {
                        ui.spinner();
                    }
                    ui.label(format!("{}…", job.label));
                }
                None => {
                    let title = widgets::text(ui, title(shown), Ink::Muted);
                    ui.centered_and_justified(|ui| ui.add(Label::new(title).truncate()));
                }
            }
        });
    });
}

fn title(shown: Shown) -> String {
    let project = shown.project;
    let name = project.scheme().map(|scheme| {
        format!(
            "{}{}",
            scheme.name,
            if project.is_edited() { " (edited)" } else { "" }
        )
    });
    let place = project.choice.map(|choice| match choice {
        Choice::Trace(index) => format!("trace {} of {}", index + 1, project.traces.len()),
        Choice::Fault(index) => format!(
            "counter-example {} of {}",
            index + 1,
            project.faults().count()
        ),
    });
    let name = name.or_else(|| project.sources.values().next().map(|source| source.name()));
    [name, place, project.title()]
        .into_iter()
        .flatten()
        .collect::<Vec<_>>()
        .join(" · ")
}

/// The names of files that were open together.
pub fn names(paths: &[PathBuf]) -> String {
    paths
        .iter()
        .map(|path| path.file_name().unwrap_or_default().to_string_lossy())
        .collect::<Vec<_>>()
        .join(" + ")
}

fn menu_ui(ui: &mut Ui, menu: &str, shown: Shown, actions: &mut Vec<Action>) {
    ui.spacing_mut().item_spacing.y = 0.0;
    ui.spacing_mut().button_padding.x = 8.0;
    for (index, (_, commands)) in GROUPS.iter().filter(|(own, _)| *own == menu).enumerate() {
        if index > 0 {
            ui.separator();
        }
        for &command in *commands {
            let button =
                Button::new(command.label()).shortcut_text(format!("    {}", command.keys()));
            if ui
                .add_enabled(command.is_enabled(shown), button)
                .accessible_name(command.label())
                .clicked()
            {
                actions.push(Action::Run(command));
            }
        }
        if commands.contains(&Command::Open) && !shown.recent.is_empty() {
            ui.menu_button("Open recent", |ui| {
                let chosen = shown
                    .recent
                    .iter()
                    .filter(|paths| ui.button(names(paths)).clicked());
                actions.extend(chosen.cloned().map(Action::Open));
            });
        }
    }
}
