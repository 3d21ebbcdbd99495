//! The controls that run commands. Each is greyed while its command can do nothing, and names the
//! command and its keys when hovered.

use super::controls::{choice_ui, primary_button_ui};
use super::icons::{Icon, paint_icon};
use super::style::CONTROL_HEIGHT;
use crate::app::action::{Action, Command};
use crate::app::state::Shown;
use eframe::egui::{Button, Response, Ui, Vec2, vec2};

const ICON_BUTTON_SIZE: Vec2 = vec2(26.0, CONTROL_HEIGHT);

pub fn command_button_ui(
    ui: &mut Ui,
    shown: Shown,
    command: Command,
    label: &str,
    actions: &mut Vec<Action>,
) {
    let response = ui.add_enabled(shown.allows(command), Button::new(label));
    run_on_click(response, command, actions);
}

/// A filled button with the command's own label.
pub fn command_primary_ui(ui: &mut Ui, shown: Shown, command: Command, actions: &mut Vec<Action>) {
    let response = primary_button_ui(ui, command.label(), shown.allows(command));
    run_on_click(response, command, actions);
}

pub fn command_icon_ui(
    ui: &mut Ui,
    shown: Shown,
    command: Command,
    icon: Icon,
    actions: &mut Vec<Action>,
) {
    let is_switched_on = command == Command::Arrange && shown.focus.arranging;
    let button = ui.add_enabled_ui(shown.allows(command), |ui| {
        let response = choice_ui(ui, ICON_BUTTON_SIZE, command.label(), is_switched_on);
        paint_icon(ui, response.rect.center(), icon);
        response
    });
    run_on_click(button.inner, command, actions);
}

fn run_on_click(response: Response, command: Command, actions: &mut Vec<Action>) {
    let tooltip = format!("{}   {}", command.label(), command.keys());
    if response.on_hover_text(tooltip.trim_end()).clicked() {
        actions.push(Action::Run(command));
    }
}
