//! The form in which the user says what one variable means.

use crate::app::action::BindingEdit;
use crate::app::widgets::{self, FIELD_MARGIN};
use crate::replay::{Binding, Match, Replay, Role};
use crate::trace::{Trace, VariableId};
use eframe::egui::{Key, ScrollArea, TextEdit, Ui};
use std::collections::{BTreeMap, BTreeSet};

const TALLEST_ROLE_LIST: f32 = 300.0;
const NAME_FIELD_WIDTH: f32 = 130.0;
/// The hint lists this many of a variable's values, from among its first so many changes.
const MOST_SAMPLES: usize = 8;
const CHANGES_SAMPLED: usize = 1000;

pub struct CorrectionForm {
    pub variable: String,
    role: Option<Role>,
    /// The name on the plan of what it is about.
    thing: String,
    /// As in `0=normal, 1=reverse`.
    translations: String,
    /// A few of the values that the variable takes.
    samples: String,
}

impl CorrectionForm {
    /// Filled in with what the variable is taken to mean now.
    pub fn new(replay: &Replay, binding: &Binding, matched: &Match) -> Self {
        let variable = replay.trace().name(matched.variable);
        let thing = match matched.thing {
            Some(thing) => replay.scheme().name_of(thing).id.clone(),
            None => String::new(),
        };

        Self {
            variable: variable.into(),
            role: matched.role,
            thing,
            translations: translations_of(variable, binding),
            samples: sample_values(replay.trace(), matched.variable),
        }
    }

    /// Gives the correction once the user makes it.
    pub fn ui(&mut self, ui: &mut Ui) -> Option<BindingEdit> {
        ui.horizontal(|ui| {
            self.role_ui(ui);
            field_ui(ui, &mut self.thing, "Name on the plan", NAME_FIELD_WIDTH);
            field_ui(
                ui,
                &mut self.translations,
                "What its values mean",
                f32::INFINITY,
            );
        });

        let samples = &self.samples;
        let help = format!("It takes {samples}. Translate odd values, as in 0=normal, 1=reverse.");
        let (edit, _) = widgets::row_ui(
            ui,
            |ui| self.buttons_ui(ui),
            |ui| widgets::truncated_ui(ui, widgets::small(ui, help)),
        );
        edit
    }

    fn role_ui(&mut self, ui: &mut Ui) {
        let label = self.role.map_or("Choose its meaning", Role::label);
        widgets::drop_down_ui(ui, label, "Meaning", |ui| {
            let list = ScrollArea::vertical().max_height(TALLEST_ROLE_LIST);
            list.show(ui, |ui| {
                for role in Role::ALL {
                    ui.selectable_value(&mut self.role, Some(role), role.label());
                }
            });
        });
    }

    fn buttons_ui(&self, ui: &mut Ui) -> Option<BindingEdit> {
        let filled_in = self.as_edit();
        let bind = widgets::primary_button_ui(ui, "Bind", filled_in.is_some());
        let ignore = ui.button("Ignore");
        let entered =
            ui.ctx().text_edit_focused() && ui.input(|input| input.key_pressed(Key::Enter));

        if ignore.clicked() {
            let variable = self.variable.clone();
            Some(BindingEdit::Ignore { variable })
        } else if bind.clicked() || entered {
            filled_in
        } else {
            None
        }
    }

    /// `None` until it has a role, and translations that can be read.
    fn as_edit(&self) -> Option<BindingEdit> {
        let thing = self.thing.trim();
        Some(BindingEdit::Bind {
            variable: self.variable.clone(),
            role: self.role?,
            thing: (!thing.is_empty()).then(|| thing.to_owned()),
            values: parse_translations(&self.translations)?,
        })
    }
}

fn field_ui(ui: &mut Ui, text: &mut String, name: &str, width: f32) {
    let field = TextEdit::singleline(text)
        .hint_text(name)
        .desired_width(width)
        .margin(FIELD_MARGIN)
        .return_key(None);
    ui.add(field).accessible_name(name);
}

fn sample_values(trace: &Trace, variable: VariableId) -> String {
    let changes = trace.history(variable).take(CHANGES_SAMPLED);
    let values = changes.filter_map(|(_, value)| value);
    let distinct: BTreeSet<_> = values.map(|value| trace.text(value)).collect();

    let samples: Vec<_> = distinct.into_iter().take(MOST_SAMPLES).collect();
    samples.join(", ")
}

/// What the user's own rules for a variable say that its values mean.
fn translations_of(variable: &str, binding: &Binding) -> String {
    let own_rules = binding
        .rules
        .iter()
        .filter(|rule| rule.variable == variable);
    let pairs: Vec<_> = own_rules
        .flat_map(|rule| &rule.values)
        .map(|(value, meaning)| format!("{value}={meaning}"))
        .collect();
    pairs.join(", ")
}

/// `None` if the text is not a list of pairs.
fn parse_translations(text: &str) -> Option<BTreeMap<String, String>> {
    let mut translations = BTreeMap::new();
    for pair in text.split(',').filter(|pair| !pair.trim().is_empty()) {
        let (value, meaning) = pair.split_once('=')?;
        translations.insert(value.trim().into(), meaning.trim().into());
    }
    Some(translations)
}
