//! The station in figures, the button that checks its table, and the verdicts with their faults.

use crate::app::action::{Action, Command};
use crate::app::state::Shown;
use crate::app::widgets;
use crate::app::widgets::style::{COMPACT, SMALL, colour};
use crate::case::capitalised;
use crate::project::{Choice, Project};
use crate::scene::Ink;
use crate::scheme::{RouteId, Scheme, Thing};
use crate::verify::{CheckResult, CounterExample, Report};
use eframe::egui::{Button, Response, ScrollArea, Ui, vec2};

const SECTION_GAP: f32 = 10.0;

const NO_SIGNALS: &str = "This layout has no signals, so it has no routes to check.";
const NO_TABLE: &str = "This layout has no control table yet. Open one (CSV or xlsx), or generate \
                        it from the signals.";
const NOT_CHECKED: &str = "Not checked yet. The check looks at every state that trains and \
                           signaller can reach, and lists each fault.";
const NO_TRACE: &str =
    "To replay a model checker's counter-example on this plan, drop it on the window.";
const UNUSABLE_ROUTES: &str =
    "No train could use these routes, so the verdicts say nothing of them:";

pub fn checks_ui(ui: &mut Ui, shown: Shown, actions: &mut Vec<Action>) {
    let project = shown.project;
    let Some(scheme) = project.scheme() else {
        return;
    };

    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        if scheme.signals.is_empty() {
            advice_ui(ui, NO_SIGNALS);
        } else if scheme.routes.is_empty() {
            advice_ui(ui, NO_TABLE);
            widgets::command_primary_ui(ui, shown, Command::Generate, actions);
        } else {
            widgets::command_primary_ui(ui, shown, Command::Check, actions);
            table_origin_ui(ui, project);
            match project.report() {
                Some(report) => report_ui(ui, shown, scheme, report, actions),
                None => advice_ui(ui, NOT_CHECKED),
            }
        }

        if project.case.is_none() {
            ui.add_space(SECTION_GAP);
            station_ui(ui, project, scheme);
        }
        if project.case.is_none() && project.report().is_none() {
            ui.add_space(SECTION_GAP);
            advice_ui(ui, NO_TRACE);
            widgets::command_button_ui(ui, shown, Command::Open, "Open a trace or table…", actions);
        }
    });
}

fn advice_ui(ui: &mut Ui, words: &str) {
    ui.label(widgets::text(ui, words, Ink::Muted));
}

/// Says exactly which table the verdicts are about.
fn table_origin_ui(ui: &mut Ui, project: &Project) {
    ui.label(format!("Table: {}", project.table_origin()));

    for source in project.inputs.sources.values() {
        if source.stale.is_some() {
            let name = source.name();
            let words = format!("{name} has changed on disk; this is about its earlier version.");
            ui.label(widgets::text(ui, words, Ink::Caution));
        }
    }
}

fn station_ui(ui: &mut Ui, project: &Project, scheme: &Scheme) {
    let counts = [
        ("Track circuits", scheme.circuits.len()),
        ("Points and slips", scheme.points().count()),
        ("Signals", scheme.signals.len()),
        ("Routes", scheme.routes.len()),
    ];

    ui.label(widgets::heading(ui, "Layout"));
    ui.scope(|ui| {
        ui.spacing_mut().interact_size.y = 14.0;
        if let Some(format) = project.inputs.format {
            figure_ui(ui, "Format", format.label());
        }
        for (name, count) in counts {
            figure_ui(ui, name, &count.to_string());
        }
    });
}

fn figure_ui(ui: &mut Ui, name: &str, value: &str) {
    let name = widgets::text(ui, name, Ink::Muted);
    widgets::row_ui(ui, |ui| ui.label(value), |ui| ui.label(name));
}

fn report_ui(
    ui: &mut Ui,
    shown: Shown,
    scheme: &Scheme,
    report: &Report,
    actions: &mut Vec<Action>,
) {
    // Faults are numbered through all the checks.
    let mut fault_index = 0;
    for result in &report.results {
        ui.separator();
        verdict_ui(ui, result);

        for fault in &result.faults {
            let choice = Choice::Fault(fault_index);
            if fault_ui(ui, fault, shown.project.choice == Some(choice)).clicked() {
                actions.push(Action::Choose(choice));
            }
            fault_index += 1;
        }
    }

    ui.separator();
    if !report.unusable_routes.is_empty() {
        unusable_routes_ui(ui, scheme, &report.unusable_routes, actions);
    }
    for note in &report.notes {
        ui.label(widgets::small(ui, capitalised(note)));
    }
}

fn verdict_ui(ui: &mut Ui, result: &CheckResult) {
    let check = widgets::bold(ui, result.check.word(), Ink::Text);
    let ink = Ink::of_verdict(result.verdict);
    let verdict = widgets::bold(ui, capitalised(result.verdict.word()), ink);

    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 1.0;
        ui.spacing_mut().interact_size.y = 16.0;
        widgets::row_ui(ui, |ui| ui.label(verdict), |ui| ui.label(check));
        ui.label(widgets::small(ui, capitalised(result.check.meaning())));
    });

    if let Some(reason) = &result.reason {
        ui.label(widgets::text(ui, capitalised(reason), Ink::Caution).size(SMALL));
    }
}

fn fault_ui(ui: &mut Ui, fault: &CounterExample, chosen: bool) -> Response {
    let words = widgets::text(ui, fault.finding.error.to_string(), Ink::Text).size(COMPACT);
    let ground = if chosen { Ink::Chosen } else { Ink::Paper };

    // The empty text on the right pushes the words to the left.
    let button = Button::new(words)
        .right_text("")
        .wrap()
        .fill(colour(ui, ground))
        .min_size(vec2(ui.available_width(), 0.0));
    ui.add(button)
}

fn unusable_routes_ui(ui: &mut Ui, scheme: &Scheme, routes: &[RouteId], actions: &mut Vec<Action>) {
    ui.label(widgets::text(ui, UNUSABLE_ROUTES, Ink::Caution));
    ui.horizontal_wrapped(|ui| {
        for &route in routes {
            if ui.link(scheme.routes[route].name.label()).clicked() {
                actions.push(Action::Reveal(vec![Thing::Route(route)]));
            }
        }
    });
}
