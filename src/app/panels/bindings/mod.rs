//! What each variable was taken to mean, and the place to correct that.

mod form;

use crate::app::action::{Action, Command};
use crate::app::state::Shown;
use crate::app::widgets::style::COMPACT;
use crate::app::widgets::{self, TextLook, paint_text};
use crate::case::capitalised;
use crate::replay::{Match, Replay};
use crate::scene::Ink;
use eframe::egui::{Response, Ui, vec2};
use form::CorrectionForm;

const ROW_HEIGHT: f32 = 22.0;
/// The share of a row that the variable's name gets.
const NAME_SHARE: f32 = 0.46;

/// The search, and the correction under way.
#[derive(Default)]
pub struct BindingsPanel {
    search: String,
    unmatched_only: bool,
    form: Option<CorrectionForm>,
}

impl BindingsPanel {
    pub fn ui(&mut self, ui: &mut Ui, shown: Shown, actions: &mut Vec<Action>) {
        let Some(case) = &shown.project.case else {
            return;
        };
        let replay = &case.replay;

        widgets::row_ui(
            ui,
            |ui| widgets::command_button_ui(ui, shown, Command::SaveBinding, "Save…", actions),
            |ui| self.search_ui(ui, replay),
        );
        self.form_ui(ui, actions);

        let listed = self.listed(replay);
        if listed.is_empty() {
            widgets::placeholder_ui(ui, "No variable matches.");
            return;
        }

        ui.spacing_mut().item_spacing.y = 0.0;
        let list = widgets::panel_scroll_area("bindings", ROW_HEIGHT);
        list.show_rows(ui, ROW_HEIGHT, listed.len(), |ui, rows| {
            for &matched in &listed[rows] {
                if self.row_ui(ui, replay, matched).clicked() {
                    self.form = Some(CorrectionForm::new(
                        replay,
                        &shown.project.inputs.binding,
                        matched,
                    ));
                    if let Some(thing) = matched.thing {
                        actions.push(Action::Reveal(vec![thing]));
                    }
                }
            }
        });
    }

    fn search_ui(&mut self, ui: &mut Ui, replay: &Replay) {
        widgets::variable_search_ui(ui, &mut self.search);
        ui.checkbox(&mut self.unmatched_only, "Unmatched");

        let all = replay.matches();
        let understood = all.iter().filter(|matched| matched.meaning.is_some());
        let tally = format!("{} of {} matched", understood.count(), all.len());
        let ink = if replay.binds_little() {
            Ink::Caution
        } else {
            Ink::Muted
        };
        widgets::truncated_ui(ui, widgets::text(ui, tally, ink));
    }

    fn form_ui(&mut self, ui: &mut Ui, actions: &mut Vec<Action>) {
        let Some(form) = &mut self.form else {
            ui.label(widgets::small(ui, "Click a variable to say what it means."));
            return;
        };

        if let Some(edit) = form.ui(ui) {
            actions.push(Action::EditBinding(edit));
            self.form = None;
        }
    }

    fn listed<'a>(&self, replay: &'a Replay) -> Vec<&'a Match> {
        let search = self.search.to_lowercase();
        let name_of = |matched: &Match| replay.trace().name(matched.variable).to_lowercase();

        let all = replay.matches().iter();
        all.filter(|matched| name_of(matched).contains(&search))
            .filter(|matched| !self.unmatched_only || matched.meaning.is_none())
            .collect()
    }

    fn row_ui(&self, ui: &mut Ui, replay: &Replay, matched: &Match) -> Response {
        let name = replay.trace().name(matched.variable);
        let (meaning, ink) = match &matched.meaning {
            Some(meaning) => (capitalised(meaning), Ink::Route),
            None => ("Not matched".to_owned(), Ink::Muted),
        };

        let chosen = self.form.as_ref().is_some_and(|form| form.variable == name);
        let size = vec2(ui.available_width(), ROW_HEIGHT);
        let response = widgets::choice_ui(ui, size, &format!("{name}: {meaning}"), chosen);

        let line = response.rect.shrink2(vec2(6.0, 0.0));
        let (left, right) = line.split_left_right_at_fraction(NAME_SHARE);
        let left = left.with_max_x(left.right() - 8.0);
        paint_text(ui, left, name, TextLook::regular(COMPACT, Ink::Text));
        paint_text(ui, right, &meaning, TextLook::regular(COMPACT, ink));

        response.on_hover_text_at_pointer(format!("{name}\n{meaning}"))
    }
}
