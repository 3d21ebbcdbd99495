//! The few controls and kinds of text that all panels share.

use super::Shown;
use super::action::Action;
use super::command::Command;
use super::style::{self, BODY, HEADING, SMALL, colour};
use crate::font::{self, Weight};
use crate::scene::Ink;
use eframe::egui::{
    self, Align, Align2, Button, Frame, Layout, Margin, Pos2, Rect, Response, RichText, Role,
    Sense, Shape, Stroke, StrokeKind, Ui, WidgetInfo, vec2,
};

pub fn text(ui: &Ui, words: impl Into<String>, ink: Ink) -> RichText {
    RichText::new(words).color(colour(ui, ink))
}

pub fn bold(ui: &Ui, words: impl Into<String>, ink: Ink) -> RichText {
    text(ui, words, ink).font(style::font(BODY, Weight::Bold))
}

pub fn small(ui: &Ui, words: impl Into<String>) -> RichText {
    text(ui, words, Ink::Muted).size(SMALL)
}

pub fn heading(ui: &Ui, words: impl Into<String>) -> RichText {
    text(ui, words, Ink::Text).font(style::font(HEADING, Weight::Bold))
}

/// The frame of a panel: a white card on the desk.
pub fn card(ui: &Ui) -> Frame {
    let frame = Frame::new()
        .fill(colour(ui, Ink::Paper))
        .stroke(Stroke::new(1.0, colour(ui, Ink::Rule)));
    frame
        .corner_radius(8)
        .inner_margin(Margin::symmetric(12, 8))
        .outer_margin(4)
}

/// A row whose right-hand controls are placed first, so that the text on the left gets what remains.
pub fn row(ui: &mut Ui, right: impl FnOnce(&mut Ui), left: impl FnOnce(&mut Ui)) {
    ui.horizontal(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            right(ui);
            ui.with_layout(Layout::left_to_right(Align::Center), left);
        });
    });
}

/// Paints one line of text from the left of `rect`, cut to fit.
pub fn paint_text(ui: &Ui, rect: Rect, words: &str, (size, weight): (f32, Weight), ink: Ink) {
    let fitted = font::elide(words, size.into(), weight, rect.width().into());
    ui.painter().text(
        rect.left_center(),
        Align2::LEFT_CENTER,
        fitted,
        style::font(size, weight),
        colour(ui, ink),
    );
}

pub fn paint_focus(ui: &Ui, response: &Response) {
    if response.has_focus() {
        ui.painter().rect_stroke(
            response.rect,
            5,
            Stroke::new(1.5, colour(ui, Ink::Occupied)),
            StrokeKind::Inside,
        );
        if response.gained_focus() {
            response.scroll_to_me(None);
        }
    }
}

/// A clickable area with a name, and a ground that shows whether it is chosen or hovered. The caller paints on it.
pub fn choice(ui: &mut Ui, size: egui::Vec2, name: &str, chosen: bool) -> Response {
    let response = ui.allocate_response(size, Sense::click());
    response.widget_info(|| WidgetInfo::selected(Role::Button, ui.is_enabled(), chosen, name));
    if chosen || response.hovered() {
        ui.painter().rect_filled(
            response.rect,
            5,
            colour(ui, if chosen { Ink::Chosen } else { Ink::Desk }),
        );
    }
    paint_focus(ui, &response);
    response
}

pub fn tab(ui: &mut Ui, label: &str, chosen: bool) -> Response {
    let width = font::width(label, BODY.into(), Weight::Bold) as f32 + 16.0;
    let response = choice(ui, vec2(width, 26.0), label, chosen);
    let (weight, ink) = if chosen {
        (Weight::Bold, Ink::Text)
    } else {
        (Weight::Regular, Ink::Muted)
    };
    ui.painter().text(
        response.rect.center(),
        Align2::CENTER_CENTER,
        label,
        style::font(BODY, weight),
        colour(ui, ink),
    );
    response
}

pub fn primary(ui: &Ui, label: &str) -> Button<'static> {
    Button::new(bold(ui, label, Ink::OnColour))
        .fill(colour(ui, Ink::Occupied))
        .stroke(Stroke::NONE)
}

/// A filled button, with a ring when it has the keyboard.
pub fn primary_ui(ui: &mut Ui, label: &str, enabled: bool) -> Response {
    let response = ui.add_enabled(enabled, primary(ui, label));
    if response.has_focus() {
        ui.painter().rect_stroke(
            response.rect.expand(1.0),
            6,
            Stroke::new(1.5, colour(ui, Ink::Text)),
            StrokeKind::Outside,
        );
    }
    response
}

/// A button that opens a menu, with a painted arrow.
pub fn drop_down(
    ui: &mut Ui,
    label: &str,
    name: &str,
    stays_open: bool,
    menu: impl FnOnce(&mut Ui),
) {
    let response = ui
        .add(Button::new(label).right_text("   ").truncate())
        .accessible_name(name);
    let at = response.rect.right_center() - vec2(13.0, 0.0);
    let arrow = vec![
        at + vec2(-3.5, -1.5),
        at + vec2(0.0, 2.0),
        at + vec2(3.5, -1.5),
    ];
    ui.painter()
        .line(arrow, Stroke::new(1.3, colour(ui, Ink::Muted)));
    let closing = if stays_open {
        egui::PopupCloseBehavior::CloseOnClickOutside
    } else {
        egui::PopupCloseBehavior::CloseOnClick
    };
    egui::Popup::menu(&response)
        .close_behavior(closing)
        .show(menu);
}

/// The controls that run commands. Each names the command and its keys when hovered.
pub struct Commands<'a, 'b> {
    pub shown: Shown<'a>,
    pub actions: &'b mut Vec<Action>,
}

impl Commands<'_, '_> {
    fn wire(&mut self, response: Response, command: Command) {
        let tip = format!("{}   {}", command.label(), command.keys());
        if response.on_hover_text(tip.trim_end()).clicked() {
            self.actions.push(Action::Run(command));
        }
    }

    pub fn button(&mut self, ui: &mut Ui, command: Command, label: &str) {
        self.wire(
            ui.add_enabled(command.is_enabled(self.shown), Button::new(label)),
            command,
        );
    }

    pub fn primary(&mut self, ui: &mut Ui, command: Command) {
        self.wire(
            primary_ui(ui, command.label(), command.is_enabled(self.shown)),
            command,
        );
    }

    pub fn icon(&mut self, ui: &mut Ui, command: Command, lit: bool) {
        let response = ui.add_enabled_ui(command.is_enabled(self.shown), |ui| {
            let response = choice(
                ui,
                vec2(26.0, 24.0),
                command.label(),
                lit && command != Command::Play,
            );
            ui.painter().extend(icon(
                command,
                lit,
                response.rect.center(),
                colour(ui, Ink::Text),
            ));
            response
        });
        self.wire(response.inner, command);
    }
}

/// Icons are painted, since the font has no transport symbols.
fn icon(command: Command, lit: bool, centre: Pos2, colour: egui::Color32) -> Vec<Shape> {
    use Command::*;
    let flip = if matches!(command, First | Previous | PreviousKeyFrame) {
        -1.0
    } else {
        1.0
    };
    let at = |points: &[(f32, f32)]| {
        points
            .iter()
            .map(|&(x, y)| centre + vec2(x * flip, y))
            .collect::<Vec<_>>()
    };
    let line = |points: &[(f32, f32)]| Shape::line(at(points), Stroke::new(1.6, colour));
    let solid = |points: &[(f32, f32)]| Shape::convex_polygon(at(points), colour, Stroke::NONE);
    let chevron = |x: f32| line(&[(x - 2.5, -5.0), (x + 2.5, 0.0), (x - 2.5, 5.0)]);
    let bar = |x: f32| solid(&[(x, -5.5), (x + 3.0, -5.5), (x + 3.0, 5.5), (x, 5.5)]);
    match command {
        First | Last => vec![chevron(-2.0), line(&[(4.0, -5.5), (4.0, 5.5)])],
        Previous | Next => vec![chevron(0.0)],
        PreviousKeyFrame | NextKeyFrame => vec![chevron(-2.8), chevron(2.8)],
        Play if lit => vec![bar(-4.5), bar(1.5)],
        Play => vec![solid(&[(-4.0, -6.0), (6.0, 0.0), (-4.0, 6.0)])],
        ZoomIn => vec![
            line(&[(-5.0, 0.0), (5.0, 0.0)]),
            line(&[(0.0, -5.0), (0.0, 5.0)]),
        ],
        ZoomOut => vec![line(&[(-5.0, 0.0), (5.0, 0.0)])],
        Fit => [(1.0, 1.0), (1.0, -1.0), (-1.0, 1.0), (-1.0, -1.0)]
            .map(|(x, y)| line(&[(2.0 * x, 5.5 * y), (6.0 * x, 5.5 * y), (6.0 * x, 2.0 * y)]))
            .into(),
        Note => vec![Shape::closed_line(
            at(&[
                (-4.0, -6.0),
                (4.0, -6.0),
                (4.0, 6.0),
                (0.0, 2.5),
                (-4.0, 6.0),
            ]),
            Stroke::new(1.4, colour),
        )],
        _ => vec![
            line(&[(-6.5, 4.0), (6.5, 4.0)]),
            line(&[(-3.0, 4.0), (3.0, -3.0)]),
            Shape::circle_filled(centre + vec2(3.5, -3.5), 2.8, colour),
        ],
    }
}

/// A quiet sentence in the middle of a panel that has nothing else to show.
pub fn placeholder(ui: &mut Ui, words: &str) {
    ui.add_space((ui.available_height() / 2.0 - 36.0).max(4.0));
    ui.vertical_centered(|ui| ui.label(text(ui, words, Ink::Muted)));
}
