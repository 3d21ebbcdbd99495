//! The station in figures, the button that checks its table, and the verdicts with their faults.

use crate::app::Shown;
use crate::app::action::Action;
use crate::app::command::Command;
use crate::app::style::{self, colour};
use crate::app::widgets::{self, Commands};
use crate::case::capitalised;
use crate::font::Weight;
use crate::project::Choice;
use crate::scene::Ink;
use crate::scheme::{Scheme, Thing};
use crate::verify::Report;
use eframe::egui::{Button, ScrollArea, Ui, vec2};

/// A picker of the file's traces, each with its property, where there is a choice.
pub fn trace_picker_ui(ui: &mut Ui, shown: Shown, actions: &mut Vec<Action>) {
    let project = shown.project;
    let label = match project.choice {
        Some(Choice::Trace(index)) if project.traces.len() > 1 => {
            format!("Trace {} of {}", index + 1, project.traces.len())
        }
        Some(Choice::Fault(_)) if !project.traces.is_empty() => "Back to the file's traces".into(),
        _ => return,
    };
    widgets::drop_down(ui, &label, "Trace", false, |ui| {
        ScrollArea::vertical().max_height(380.0).show_rows(
            ui,
            24.0,
            project.traces.len(),
            |ui, rows| {
                for (index, trace) in rows.map(|index| (index, &project.traces[index])) {
                    let about = trace
                        .property
                        .as_deref()
                        .filter(|_| trace.kind.is_counterexample())
                        .unwrap_or(trace.kind.describe());
                    let about =
                        crate::font::elide(about, style::BODY.into(), Weight::Regular, 520.0);
                    let words = format!("{}.  {about}  ({} steps)", index + 1, trace.len());
                    if ui
                        .selectable_label(project.choice == Some(Choice::Trace(index)), words)
                        .clicked()
                    {
                        actions.push(Action::Choose(Choice::Trace(index)));
                    }
                }
            },
        );
    });
}

pub fn ui(ui: &mut Ui, shown: Shown, actions: &mut Vec<Action>) {
    let Some(scheme) = shown.project.scheme() else {
        return;
    };
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        let mut commands = Commands { shown, actions };
        let say = |ui: &mut Ui, words: &str| drop(ui.label(widgets::text(ui, words, Ink::Muted)));
        if scheme.signals.is_empty() {
            say(ui, "This layout has no signals, so it has no routes to check.");
        } else if scheme.routes.is_empty() {
            say(ui, "This layout has no control table yet. Open one (CSV or xlsx), or generate it from the signals.");
            commands.primary(ui, Command::Generate);
        } else {
            commands.primary(ui, Command::Check);
            ui.label(format!("Table: {}", shown.project.table_origin()));
            for source in shown.project.sources.values().filter(|source| source.stale.is_some()) {
                let words = format!("{} has changed on disk; this is about its earlier version.", source.name());
                ui.label(widgets::text(ui, words, Ink::Caution));
            }
            match shown.project.report() {
                Some(report) => report_ui(ui, shown, scheme, report, commands.actions),
                None => say(ui, "Not checked yet. The check looks at every state that trains and signaller can reach, and lists each fault."),
            }
        }
        if shown.project.case.is_none() {
            ui.add_space(10.0);
            station_ui(ui, shown, scheme);
        }
        if shown.project.case.is_none() && shown.project.report().is_none() {
            ui.add_space(10.0);
            say(ui, "To replay a model checker's counter-example on this plan, drop it on the window.");
            commands.button(ui, Command::Open, "Open a trace or table…");
        }
    });
}

fn station_ui(ui: &mut Ui, shown: Shown, scheme: &Scheme) {
    ui.label(widgets::heading(ui, "Layout"));
    let format = shown
        .project
        .format
        .map(|format| ("Format", format.label().to_owned()));
    let counts = [
        ("Track circuits", scheme.circuits.len()),
        ("Points and slips", scheme.points().count()),
        ("Signals", scheme.signals.len()),
        ("Routes", scheme.routes.len()),
    ];
    ui.scope(|ui| {
        ui.spacing_mut().interact_size.y = 14.0;
        for (what, value) in format
            .into_iter()
            .chain(counts.map(|(what, count)| (what, count.to_string())))
        {
            widgets::row(
                ui,
                |ui| drop(ui.label(value)),
                |ui| drop(ui.label(widgets::text(ui, what, Ink::Muted))),
            );
        }
    });
}

fn report_ui(
    ui: &mut Ui,
    shown: Shown,
    scheme: &Scheme,
    report: &Report,
    actions: &mut Vec<Action>,
) {
    let mut index = 0;
    for result in &report.results {
        ui.separator();
        let verdict = widgets::bold(
            ui,
            capitalised(result.verdict.word()),
            Ink::of_verdict(result.verdict),
        );
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.y = 1.0;
            ui.spacing_mut().interact_size.y = 16.0;
            widgets::row(
                ui,
                |ui| drop(ui.label(verdict)),
                |ui| drop(ui.label(widgets::bold(ui, result.check.word(), Ink::Text))),
            );
            ui.label(widgets::small(ui, capitalised(result.check.meaning())));
        });
        result.reason.iter().for_each(|reason| {
            drop(ui.label(widgets::text(ui, capitalised(reason), Ink::Caution).size(style::SMALL)))
        });
        for fault in &result.faults {
            let choice = Choice::Fault(index);
            index += 1;
            let words = widgets::text(ui, fault.finding.error.to_string(), Ink::Text).size(12.0);
            let fill = colour(
                ui,
                if shown.project.choice == Some(choice) {
                    Ink::Chosen
                } else {
                    Ink::Paper
                },
            );
            if ui
                .add(
                    Button::new(words)
                        .right_text("")
                        .wrap()
                        .fill(fill)
                        .min_size(vec2(ui.available_width(), 0.0)),
                )
                .clicked()
            {
                actions.push(Action::Choose(choice));
            }
        }
    }
    ui.separator();
    if !report.unusable_routes.is_empty() {
        ui.label(widgets::text(
            ui,
            "No train could use these routes, so the verdicts say nothing of them:",
            Ink::Caution,
        ));
        ui.horizontal_wrapped(|ui| {
            let clicked = report
                .unusable_routes
                .iter()
                .filter(|&&route| ui.link(scheme.routes[route].name.label()).clicked());
            actions.extend(clicked.map(|&route| Action::Reveal(vec![Thing::Route(route)])));
        });
    }
    report
        .notes
        .iter()
        .for_each(|note| drop(ui.label(widgets::small(ui, capitalised(note)))));
}
