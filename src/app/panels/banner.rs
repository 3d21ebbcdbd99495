//! What stands across the top of the panels: a notice, and the hint while files are dragged over the window.

use crate::app::Shown;
use crate::app::action::Action;
use crate::app::style::{self, colour};
use crate::app::widgets::{self, card};
use crate::font::Weight;
use crate::scene::Ink;
use eframe::egui::{Align, Align2, Id, LayerId, Layout, Margin, Order, Panel, Stroke, Ui};

/// How many messages show at once; the rest are counted.
const LINES: usize = 4;

pub fn ui(ui: &mut Ui, shown: Shown, actions: &mut Vec<Action>) {
    let Some(notice) = shown.notice else { return };
    let ink = colour(ui, notice.ink);
    let frame = card(ui)
        .fill(colour(ui, Ink::Paper).lerp_to_gamma(ink, 0.08))
        .stroke(Stroke::new(1.0, ink))
        .inner_margin(Margin::symmetric(12, 5));
    Panel::top("notice")
        .frame(frame)
        .resizable(false)
        .show_separator_line(false)
        .show(ui, |ui| {
            ui.with_layout(Layout::right_to_left(Align::Min), |ui| {
                if ui.button("Dismiss").clicked() {
                    actions.push(Action::DismissNotice);
                }
                ui.with_layout(Layout::top_down(Align::Min), |ui| {
                    ui.spacing_mut().item_spacing.y = 2.0;
                    ui.add_space(4.0);
                    for (message, hint) in notice.lines.iter().take(LINES) {
                        ui.label(widgets::text(
                            ui,
                            message,
                            if notice.ink == Ink::Fault {
                                Ink::Fault
                            } else {
                                Ink::Text
                            },
                        ));
                        hint.iter()
                            .for_each(|hint| drop(ui.label(widgets::small(ui, hint))));
                    }
                    if notice.lines.len() > LINES {
                        ui.label(widgets::small(
                            ui,
                            format!("And {} more.", notice.lines.len() - LINES),
                        ));
                    }
                });
            });
        });
}

pub fn drop_hint_ui(ui: &Ui) {
    if ui.input(|input| !input.raw.hovered_files.is_empty()) {
        let (painter, window) = (
            ui.ctx()
                .layer_painter(LayerId::new(Order::Foreground, Id::unique("drop"))),
            ui.ctx().content_rect(),
        );
        painter.rect_filled(window, 0, colour(ui, Ink::Chosen).gamma_multiply(0.9));
        painter.text(
            window.center(),
            Align2::CENTER_CENTER,
            "Drop to open",
            style::font(24.0, Weight::Bold),
            colour(ui, Ink::Occupied),
        );
    }
}
