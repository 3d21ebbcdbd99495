//! The shortcut list and the About box.

use super::{buttons_ui, title_ui};
use crate::app::command::{Command, GROUPS};
use crate::app::widgets;
use crate::scene::Ink;
use eframe::egui::{Label, ScrollArea, Ui};

const MOUSE: [(&str, &str); 6] = [
    ("Pan the plan", "Drag"),
    ("Zoom the plan or timeline", "Wheel"),
    ("Select", "Click"),
    ("Select an area", "Shift+drag"),
    ("Move between controls", "Tab"),
    ("Scale the window", "Ctrl+Plus, Minus"),
];

fn section_ui(ui: &mut Ui, title: &str, lines: impl IntoIterator<Item = (&'static str, String)>) {
    ui.spacing_mut().interact_size.y = 15.0;
    ui.spacing_mut().item_spacing.y = 3.0;
    ui.label(widgets::heading(ui, title));
    for (what, keys) in lines {
        let what = |ui: &mut Ui| drop(ui.add(Label::new(what.trim_end_matches('…')).truncate()));
        widgets::row(
            ui,
            |ui| drop(ui.label(widgets::text(ui, keys, Ink::Muted))),
            what,
        );
    }
    ui.add_space(8.0);
}

pub fn shortcuts_ui(ui: &mut Ui) -> bool {
    title_ui(ui, 1000.0, "Keys and mouse");
    let room = ui.ctx().content_rect().height() - 160.0;
    ScrollArea::vertical()
        .max_height(room)
        .min_scrolled_height(room)
        .show(ui, |ui| {
            ui.spacing_mut().item_spacing.x = 28.0;
            ui.columns(3, |columns| {
                let menus: [&[&str]; 3] = [
                    &["File", "Edit", "Check", "Help"],
                    &["Go", "Plan"],
                    &["View"],
                ];
                for (column, menu) in menus
                    .into_iter()
                    .enumerate()
                    .flat_map(|(column, menus)| menus.iter().map(move |menu| (column, *menu)))
                {
                    let commands = GROUPS
                        .iter()
                        .filter(|(own, _)| *own == menu)
                        .flat_map(|(_, commands)| commands.iter().copied());
                    let keyed = commands.filter(|command: &Command| command.shortcut().is_some());
                    section_ui(
                        &mut columns[column],
                        menu,
                        keyed.map(|command| (command.label(), command.keys())),
                    );
                }
                section_ui(
                    &mut columns[2],
                    "Mouse and more",
                    MOUSE.map(|(what, how)| (what, how.to_owned())),
                );
            });
        });
    buttons_ui(ui, &["Close"], true).is_none()
}

pub fn about_ui(ui: &mut Ui) -> bool {
    title_ui(
        ui,
        460.0,
        &format!("Trackside {}", env!("CARGO_PKG_VERSION")),
    );
    ui.label(
        "Shows a railway interlocking's counter-example on a track plan, and names the control-table entry at fault.",
    );
    ui.label(widgets::text(
        ui,
        "Its interlocking model and four-row interpretation follow van den Berg, Strooper and Johnston, \
         “An Automated Approach for the Interpretation of Counter-Examples”.",
        Ink::Muted,
    ));
    ui.label(widgets::small(
        ui,
        "MIT licence. Set in Inter, under the SIL Open Font License.",
    ));
    buttons_ui(ui, &["Close"], true).is_none()
}
