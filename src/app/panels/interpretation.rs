//! The four rows, and the control table's row with its gap.

use crate::app::Shown;
use crate::app::action::Action;
use crate::app::command::Command;
use crate::app::style::{self, BODY, colour};
use crate::app::widgets::{self, Commands};
use crate::case::{Marked, capitalised, gap_lines};
use crate::explain::Prose;
use crate::font::Weight;
use crate::interlocking::Check;
use crate::project::Choice;
use crate::scene::Ink;
use crate::scheme::{Scheme, TableElement, Thing};
use eframe::egui::{
    Align, CursorIcon, Frame, Label, Layout, Margin, Panel, Role, ScrollArea, Sense, Separator,
    Stroke, StrokeKind, Ui, WidgetInfo, vec2,
};

const HEADINGS_WIDTH: f32 = 96.0;
const LINE: f32 = 16.0;

pub fn ui(ui: &mut Ui, shown: Shown, actions: &mut Vec<Action>) {
    let Some(finding) = shown.project.finding() else {
        return;
    };
    ui.take_available_space();
    let tools = |ui: &mut Ui| {
        if matches!(shown.project.choice, Some(Choice::Trace(_))) {
            check_ui(ui, shown, finding.check, actions);
        }
        if finding.act.is_some() {
            Commands { shown, actions }.button(ui, Command::Cause, "Go to cause");
        }
    };
    widgets::row(ui, tools, |ui| {
        drop(ui.add(Label::new(widgets::heading(ui, "Interpretation")).truncate()))
    });
    // In a low panel the table's row scrolls with the rest, so that it does not hide the four rows.
    let mut cause = shown.project.scheme().zip(finding.cause);
    if let Some((scheme, cause)) = cause.take_if(|_| ui.available_height() > 200.0) {
        let panel = Panel::bottom("gap")
            .frame(Frame::NONE)
            .resizable(false)
            .show_separator_line(false);
        panel.show(ui, |ui| gap_ui(ui, shown, scheme, cause, actions));
    }
    ScrollArea::vertical()
        .auto_shrink(false)
        .min_scrolled_height(20.0)
        .show(ui, |ui| {
            let gap = if ui.available_height() > 170.0 {
                13.0
            } else {
                6.0
            };
            ui.spacing_mut().item_spacing.y = 0.0;
            ui.spacing_mut().interact_size.y = LINE;
            for (index, (heading, prose)) in finding.rows().into_iter().enumerate() {
                if index > 0 {
                    ui.add(Separator::default().spacing(gap));
                }
                let ink = if index == 3 && finding.check.is_some() {
                    Ink::Fault
                } else {
                    Ink::Text
                };
                ui.horizontal_top(|ui| {
                    ui.allocate_ui_with_layout(
                        vec2(HEADINGS_WIDTH, LINE),
                        Layout::top_down(Align::Min),
                        |ui| {
                            ui.set_width(HEADINGS_WIDTH);
                            ui.label(widgets::text(ui, heading, Ink::Muted).size(12.5));
                        },
                    );
                    ui.horizontal_wrapped(|ui| prose_ui(ui, shown, prose, ink, actions));
                });
            }
            for caveat in &finding.caveats {
                ui.add_space(5.0);
                ui.label(widgets::small(ui, caveat));
            }
            if let Some((scheme, cause)) = cause {
                gap_ui(ui, shown, scheme, cause, actions);
            }
            if shown.project.railway.is_none() {
                ui.add_space(10.0);
                ui.label("Open the track layout as well, to see this trace on a plan.");
                ui.add_space(6.0);
                Commands { shown, actions }.primary(ui, Command::Open);
            }
        });
}

fn check_ui(ui: &mut Ui, shown: Shown, detected: Option<Check>, actions: &mut Vec<Action>) {
    let chosen = shown.project.check;
    let label = chosen.map_or_else(
        || detected.map_or("other", Check::word).to_owned(),
        |check| format!("{} (set)", check.word()),
    );
    widgets::drop_down(ui, &label, "Kind of check", false, |ui| {
        for check in [None].into_iter().chain(Check::ALL.map(Some)) {
            let words = check.map_or("Detect from the trace".into(), |check| {
                format!("{} ({})", capitalised(check.meaning()), check.word())
            });
            if ui.selectable_label(check == chosen, words).clicked() {
                actions.push(Action::OverrideCheck(check));
            }
        }
    });
}

/// Sentences in which each name is bold, and picks its thing out on the plan.
fn prose_ui(ui: &mut Ui, shown: Shown, prose: &Prose, ink: Ink, actions: &mut Vec<Action>) {
    ui.spacing_mut().item_spacing.x = 0.0;
    for span in &prose.0 {
        let Some(thing) = span.thing.filter(|_| shown.project.railway.is_some()) else {
            ui.label(widgets::text(ui, &span.text, ink));
            continue;
        };
        let chosen = shown.focus.view.selection == [thing];
        let words = widgets::bold(ui, &span.text, if chosen { Ink::Text } else { ink });
        let words = if chosen {
            words.background_color(colour(ui, Ink::Halo))
        } else {
            words
        };
        let response = ui.link(words).on_hover_cursor(CursorIcon::PointingHand);
        if response.clicked() {
            actions.push(if chosen {
                Action::Select(Vec::new(), None)
            } else {
                Action::Reveal(vec![thing])
            });
        }
    }
}

fn gap_ui(
    ui: &mut Ui,
    shown: Shown,
    scheme: &Scheme,
    cause: TableElement,
    actions: &mut Vec<Action>,
) {
    let Some(line) = gap_lines(scheme, cause)
        .into_iter()
        .find(|line| line.has_gap())
    else {
        return;
    };
    let edge = colour(ui, Ink::CautionWash).lerp_to_gamma(colour(ui, Ink::Caution), 0.3);
    let frame = Frame::new()
        .fill(colour(ui, Ink::CautionWash))
        .stroke(Stroke::new(1.0, edge))
        .corner_radius(6);
    frame
        .inner_margin(Margin::symmetric(10, 6))
        .outer_margin(Margin {
            top: 4,
            ..Margin::ZERO
        })
        .show(ui, |ui| {
            ui.take_available_width();
            ui.spacing_mut().item_spacing.y = 2.0;
            let mut fix = Vec::new();
            widgets::row(
                ui,
                |ui| {
                    Commands {
                        shown,
                        actions: &mut fix,
                    }
                    .button(ui, Command::ApplyFix, "Apply fix")
                },
                |ui| {
                    let title = widgets::text(
                        ui,
                        format!("Control table, route {}", scheme.routes[cause.route].name),
                        Ink::Text,
                    )
                    .size(12.5);
                    if ui
                        .add(
                            Label::new(title.underline())
                                .truncate()
                                .sense(Sense::click()),
                        )
                        .on_hover_text("Show the whole row")
                        .clicked()
                    {
                        actions.extend([
                            Action::Select(vec![Thing::Route(cause.route)], None),
                            Action::Run(Command::ShowTable),
                        ]);
                    }
                },
            );
            actions.append(&mut fix);
            ui.spacing_mut().interact_size.y = 20.0;
            let held = line.held_by != Marked::default();
            ui.columns(1 + usize::from(held), |columns| {
                cell_ui(&mut columns[0], line.column, &line.entry);
                columns
                    .get_mut(1)
                    .into_iter()
                    .for_each(|ui| cell_ui(ui, "Held by tracks occupied", &line.held_by));
            });
        });
}

fn cell_ui(ui: &mut Ui, heading: &str, cell: &Marked) {
    ui.label(widgets::small(ui, heading));
    ui.horizontal_wrapped(|ui| {
        if !cell.stated.is_empty() {
            ui.label(&cell.stated);
        }
        if let Some(missing) = &cell.missing {
            let words = ui.painter().layout_no_wrap(
                format!("+ {missing}"),
                style::font(BODY, Weight::Bold),
                colour(ui, Ink::Caution),
            );
            let response = ui.allocate_response(words.size() + vec2(14.0, 4.0), Sense::hover());
            response.widget_info(|| {
                WidgetInfo::labeled(Role::Label, true, format!("Missing: {missing}"))
            });
            ui.painter().rect(
                response.rect,
                4,
                colour(ui, Ink::Paper),
                Stroke::new(1.5, colour(ui, Ink::Caution)),
                StrokeKind::Inside,
            );
            ui.painter().galley(
                response.rect.min + vec2(7.0, 2.0),
                words,
                colour(ui, Ink::Caution),
            );
            response
                .on_hover_text("The table lacks this; with it, the first unsafe act is refused.");
        }
    });
}
