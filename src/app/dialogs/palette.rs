//! One search box for commands, and for anything on the railway by name.

use crate::app::Shown;
use crate::app::action::Action;
use crate::app::command::Command;
use crate::app::style::{self, BODY, SMALL, colour};
use crate::app::widgets::{self, paint_text};
use crate::font::Weight;
use crate::scene::{Ink, full_name};
use eframe::egui::{Align2, Key, Modifiers, TextEdit, Ui, vec2};

const WIDTH: f32 = 480.0;
const LISTED: usize = 10;

/// The search so far.
pub struct Palette {
    with_commands: bool,
    query: String,
    chosen: usize,
}

impl Palette {
    pub fn new(with_commands: bool) -> Self {
        Self {
            with_commands,
            query: String::new(),
            chosen: 0,
        }
    }

    /// Each match's words, keys and action; a thing of exactly that name first.
    fn matches(&self, shown: Shown) -> Vec<(String, String, Action)> {
        let query = self.query.trim().to_lowercase();
        let fits = |words: &str| {
            let words = words.to_lowercase();
            query.split_whitespace().all(|part| words.contains(part))
        };
        let commands = Command::all().filter(|command| {
            self.with_commands && command.is_enabled(shown) && fits(command.label())
        });
        let mut found: Vec<_> = commands
            .map(|command| {
                (
                    1,
                    command.label().to_owned(),
                    command.keys(),
                    Action::Run(command),
                )
            })
            .collect();
        if let Some(scheme) = shown.project.scheme() {
            for thing in scheme.things() {
                let (name, words) = (scheme.name_of(thing), full_name(scheme, thing));
                if fits(&words) || fits(&name.id) {
                    let exact = [name.label(), &name.id]
                        .iter()
                        .any(|own| own.to_lowercase() == query);
                    found.push((
                        if exact { 0 } else { 2 },
                        words,
                        String::new(),
                        Action::Reveal(vec![thing]),
                    ));
                }
            }
        }
        found.sort_by_key(|(rank, ..)| *rank);
        found
            .into_iter()
            .map(|(_, words, keys, action)| (words, keys, action))
            .collect()
    }

    pub fn ui(&mut self, ui: &mut Ui, shown: Shown, actions: &mut Vec<Action>) -> bool {
        ui.set_width(WIDTH);
        let [down, up, enter] = [Key::ArrowDown, Key::ArrowUp, Key::Enter]
            .map(|key| ui.input_mut(|input| input.consume_key(Modifiers::NONE, key)));
        let hint = if self.with_commands {
            "Type a command or a name"
        } else {
            "Type the name of a track, points, signal or route"
        };
        let field = ui.add(
            TextEdit::singleline(&mut self.query)
                .hint_text(hint)
                .desired_width(f32::INFINITY)
                .margin(vec2(8.0, 7.0)),
        );
        let field = field.accessible_name("Search");
        super::take_keyboard(ui, &field);
        let matches = self.matches(shown);
        let moved = (self.chosen + usize::from(down)).saturating_sub(usize::from(up));
        self.chosen = if field.changed() {
            0
        } else {
            moved.min(matches.len().saturating_sub(1))
        };
        if matches.is_empty() {
            ui.label(widgets::text(ui, "Nothing has that name.", Ink::Muted));
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        let first = (self.chosen + 1).saturating_sub(LISTED);
        for (index, (words, keys, action)) in
            matches.into_iter().enumerate().skip(first).take(LISTED)
        {
            let response = widgets::choice(ui, vec2(WIDTH, 28.0), &words, index == self.chosen);
            let rect = response.rect.shrink2(vec2(8.0, 0.0));
            paint_text(ui, rect, &words, (BODY, Weight::Regular), Ink::Text);
            ui.painter().text(
                rect.right_center(),
                Align2::RIGHT_CENTER,
                keys,
                style::font(SMALL, Weight::Regular),
                colour(ui, Ink::Muted),
            );
            if response.clicked() || (enter && index == self.chosen) {
                actions.push(action);
                return false;
            }
        }
        true
    }
}
