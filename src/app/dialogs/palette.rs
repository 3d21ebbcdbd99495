//! One search box for commands, and for anything on the railway by name.

use super::parts::{DialogState, take_keyboard};
use crate::app::action::{Action, Command};
use crate::app::state::Shown;
use crate::app::widgets::style::{BODY, SMALL};
use crate::app::widgets::{self, TextLook, paint_text, paint_text_at};
use crate::scene::{Ink, full_name};
use crate::scheme::{Scheme, Thing};
use eframe::egui::{Align2, Key, Modifiers, Response, TextEdit, Ui, vec2};

const WIDTH: f32 = 480.0;
const ROW_HEIGHT: f32 = 28.0;
const PADDING: f32 = 8.0;
const MOST_LISTED: usize = 10;

/// What the palette searches.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PaletteScope {
    Names,
    NamesAndCommands,
}

/// The search so far.
pub struct PaletteDialog {
    scope: PaletteScope,
    query: String,
    /// The index of the hit that Enter takes.
    chosen: usize,
}

/// The order in which hits are listed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum HitRank {
    ExactName,
    Command,
    PartOfName,
}

/// A command or a thing that fits the query.
struct PaletteHit {
    rank: HitRank,
    words: String,
    keys: String,
    action: Action,
}

impl PaletteDialog {
    pub fn new(scope: PaletteScope) -> Self {
        Self {
            scope,
            query: String::new(),
            chosen: 0,
        }
    }

    pub fn ui(&mut self, ui: &mut Ui, shown: Shown, actions: &mut Vec<Action>) -> DialogState {
        ui.set_width(WIDTH);

        // These work the list, so the field must not see them.
        let take_key = |key| ui.input_mut(|input| input.consume_key(Modifiers::NONE, key));
        if take_key(Key::ArrowDown) {
            self.chosen += 1;
        }
        if take_key(Key::ArrowUp) {
            self.chosen = self.chosen.saturating_sub(1);
        }
        let entered = take_key(Key::Enter);

        if self.field_ui(ui).changed() {
            self.chosen = 0;
        }
        let hits = self.hits(shown);
        self.chosen = self.chosen.min(hits.len().saturating_sub(1));
        if hits.is_empty() {
            ui.label(widgets::text(ui, "Nothing has that name.", Ink::Muted));
        }

        ui.spacing_mut().item_spacing.y = 0.0;
        let first = (self.chosen + 1).saturating_sub(MOST_LISTED);
        for (index, hit) in hits.into_iter().enumerate().skip(first).take(MOST_LISTED) {
            let chosen = index == self.chosen;
            if hit.ui(ui, chosen).clicked() || (entered && chosen) {
                actions.push(hit.action);
                return DialogState::Closed;
            }
        }
        DialogState::Open
    }

    fn field_ui(&mut self, ui: &mut Ui) -> Response {
        let hint = match self.scope {
            PaletteScope::Names => "Type the name of a track, points, signal or route",
            PaletteScope::NamesAndCommands => "Type a command or a name",
        };
        let field = TextEdit::singleline(&mut self.query)
            .hint_text(hint)
            .desired_width(f32::INFINITY)
            .margin(vec2(PADDING, 7.0));
        let response = ui.add(field).accessible_name("Search");

        take_keyboard(ui, &response);
        response
    }

    fn hits(&self, shown: Shown) -> Vec<PaletteHit> {
        let query = self.query.trim().to_lowercase();
        let mut hits = Vec::new();

        if self.scope == PaletteScope::NamesAndCommands {
            let allowed = Command::all().filter(|&command| shown.allows(command));
            hits.extend(allowed.filter_map(|command| PaletteHit::of_command(command, &query)));
        }
        if let Some(scheme) = shown.project.scheme() {
            let things = scheme.things();
            hits.extend(things.filter_map(|thing| PaletteHit::of_thing(scheme, thing, &query)));
        }

        hits.sort_by_key(|hit| hit.rank);
        hits
    }
}

impl PaletteHit {
    fn of_command(command: Command, query: &str) -> Option<Self> {
        fits(command.label(), query).then(|| Self {
            rank: HitRank::Command,
            words: command.label().to_owned(),
            keys: command.keys(),
            action: Action::Run(command),
        })
    }

    fn of_thing(scheme: &Scheme, thing: Thing, query: &str) -> Option<Self> {
        let name = scheme.name_of(thing);
        let words = full_name(scheme, thing);
        if !fits(&words, query) && !fits(&name.id, query) {
            return None;
        }

        let is_exact = name.label().to_lowercase() == query || name.id.to_lowercase() == query;
        Some(Self {
            rank: if is_exact {
                HitRank::ExactName
            } else {
                HitRank::PartOfName
            },
            words,
            keys: String::new(),
            action: Action::Reveal(vec![thing]),
        })
    }

    fn ui(&self, ui: &mut Ui, chosen: bool) -> Response {
        let response = widgets::choice_ui(ui, vec2(WIDTH, ROW_HEIGHT), &self.words, chosen);
        let line = response.rect.shrink2(vec2(PADDING, 0.0));
        paint_text(ui, line, &self.words, TextLook::regular(BODY, Ink::Text));

        let quiet = TextLook::regular(SMALL, Ink::Muted);
        paint_text_at(
            ui,
            line.right_center(),
            Align2::RIGHT_CENTER,
            &self.keys,
            quiet,
        );
        response
    }
}

/// Whether some words hold every word of a lower-case query, in any order.
fn fits(words: &str, query: &str) -> bool {
    let words = words.to_lowercase();
    query.split_whitespace().all(|part| words.contains(part))
}
