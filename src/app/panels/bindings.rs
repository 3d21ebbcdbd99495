//! What each variable was taken to mean, and the place to correct that.

use super::variables::search_ui;
use crate::app::Shown;
use crate::app::action::Action;
use crate::app::command::Command;
use crate::app::widgets::{self, Commands, paint_text};
use crate::case::capitalised;
use crate::font::Weight;
use crate::replay::{Binding, Match, Replay, Role};
use crate::scene::Ink;
use eframe::egui::{Key, Label, ScrollArea, TextEdit, Ui, vec2};
use std::collections::{BTreeMap, BTreeSet};

const ROW: f32 = 22.0;

/// The search, and the correction under way.
#[derive(Default)]
pub struct Bindings {
    search: String,
    unmatched_only: bool,
    correction: Option<Correction>,
}

struct Correction {
    variable: String,
    role: Option<Role>,
    thing: String,
    /// As in `0=normal, 1=reverse`.
    values: String,
    /// The first few values that the variable takes.
    seen: String,
}

impl Correction {
    fn new(replay: &Replay, binding: &Binding, each: &Match) -> Self {
        let (trace, variable) = (replay.trace(), replay.trace().name(each.variable));
        let own = binding
            .rules
            .iter()
            .filter(|rule| rule.variable == variable)
            .flat_map(|rule| &rule.values);
        let taken = trace
            .history(each.variable)
            .take(1000)
            .filter_map(|(_, value)| Some(trace.text(value?)));
        Self {
            variable: variable.into(),
            role: each.role,
            thing: each
                .thing
                .map(|thing| replay.scheme().name_of(thing).id.clone())
                .unwrap_or_default(),
            values: own
                .map(|(value, meaning)| format!("{value}={meaning}"))
                .collect::<Vec<_>>()
                .join(", "),
            seen: BTreeSet::from_iter(taken)
                .into_iter()
                .take(8)
                .collect::<Vec<_>>()
                .join(", "),
        }
    }

    fn fields_ui(&mut self, ui: &mut Ui) {
        widgets::drop_down(
            ui,
            self.role.map_or("Choose its meaning", Role::label),
            "Meaning",
            false,
            |ui| {
                ScrollArea::vertical().max_height(300.0).show(ui, |ui| {
                    Role::ALL.into_iter().for_each(|role| {
                        drop(ui.selectable_value(&mut self.role, Some(role), role.label()))
                    });
                });
            },
        );
        for (text, name, width) in [
            (&mut self.thing, "Name on the plan", 130.0),
            (&mut self.values, "What its values mean", f32::INFINITY),
        ] {
            let field = TextEdit::singleline(text)
                .hint_text(name)
                .desired_width(width)
                .return_key(None);
            ui.add(field.margin(vec2(6.0, 4.0))).accessible_name(name);
        }
    }

    /// `None` if the text is not a list of pairs.
    fn values(&self) -> Option<BTreeMap<String, String>> {
        let pairs = self
            .values
            .split(',')
            .filter(|pair| !pair.trim().is_empty());
        pairs
            .map(|pair| {
                pair.split_once('=')
                    .map(|(value, meaning)| (value.trim().into(), meaning.trim().into()))
            })
            .collect()
    }
}

impl Bindings {
    pub fn ui(&mut self, ui: &mut Ui, shown: Shown, actions: &mut Vec<Action>) {
        let Some(case) = &shown.project.case else {
            return;
        };
        let (replay, matches) = (&case.replay, case.replay.matches());
        let matched = matches.iter().filter(|each| each.meaning.is_some()).count();
        widgets::row(
            ui,
            |ui| Commands { shown, actions }.button(ui, Command::SaveBinding, "Save…"),
            |ui| {
                search_ui(ui, &mut self.search);
                ui.checkbox(&mut self.unmatched_only, "Unmatched");
                let count = format!("{matched} of {} matched", matches.len());
                ui.add(
                    Label::new(widgets::text(
                        ui,
                        count,
                        if replay.binds_little() {
                            Ink::Caution
                        } else {
                            Ink::Muted
                        },
                    ))
                    .truncate(),
                );
            },
        );
        self.correction_ui(ui, shown, actions);
        let wanted = self.search.to_lowercase();
        let listed = |each: &&Match| {
            replay
                .trace()
                .name(each.variable)
                .to_lowercase()
                .contains(&wanted)
                && !(self.unmatched_only && each.meaning.is_some())
        };
        let listed: Vec<_> = matches.iter().filter(listed).collect();
        if listed.is_empty() {
            return widgets::placeholder(ui, "No variable matches.");
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        ScrollArea::vertical()
            .id_salt("bindings")
            .auto_shrink(false)
            .min_scrolled_height(ROW)
            .show_rows(ui, ROW, listed.len(), |ui, rows| {
                listed[rows].iter().for_each(|each| {
                    self.row_ui(ui, replay, &shown.project.binding, each, actions)
                });
            });
    }

    fn row_ui(
        &mut self,
        ui: &mut Ui,
        replay: &Replay,
        binding: &Binding,
        each: &Match,
        actions: &mut Vec<Action>,
    ) {
        let name = replay.trace().name(each.variable);
        let meaning = each
            .meaning
            .as_deref()
            .map_or("Not matched".into(), capitalised);
        let chosen = self
            .correction
            .as_ref()
            .is_some_and(|correction| correction.variable == name);
        let response = widgets::choice(
            ui,
            vec2(ui.available_width(), ROW),
            &format!("{name}: {meaning}"),
            chosen,
        );
        let (left, right) = response
            .rect
            .shrink2(vec2(6.0, 0.0))
            .split_left_right_at_fraction(0.46);
        paint_text(
            ui,
            left.with_max_x(left.right() - 8.0),
            name,
            (12.0, Weight::Regular),
            Ink::Text,
        );
        paint_text(
            ui,
            right,
            &meaning,
            (12.0, Weight::Regular),
            if each.meaning.is_some() {
                Ink::Route
            } else {
                Ink::Muted
            },
        );
        if response
            .on_hover_text_at_pointer(format!("{name}\n{meaning}"))
            .clicked()
        {
            self.correction = Some(Correction::new(replay, binding, each));
            actions.extend(each.thing.map(|thing| Action::Reveal(vec![thing])));
        }
    }

    fn correction_ui(&mut self, ui: &mut Ui, shown: Shown, actions: &mut Vec<Action>) {
        let Some(correction) = &mut self.correction else {
            ui.label(widgets::small(ui, "Click a variable to say what it means."));
            return;
        };
        let entered =
            ui.ctx().text_edit_focused() && ui.input(|input| input.key_pressed(Key::Enter));
        ui.horizontal(|ui| correction.fields_ui(ui));
        let (mut binding, mut changed) = (shown.project.binding.clone(), false);
        let buttons = |ui: &mut Ui| {
            let meaning = correction.role.zip(correction.values());
            let bind = widgets::primary_ui(ui, "Bind", meaning.is_some()).clicked() || entered;
            if let Some((role, values)) = meaning.filter(|_| bind) {
                binding.assign(
                    &correction.variable,
                    role,
                    Some(correction.thing.trim()).filter(|name| !name.is_empty()),
                );
                let own = binding
                    .rules
                    .iter_mut()
                    .filter(|rule| rule.variable == correction.variable);
                own.for_each(|rule| rule.values.clone_from(&values));
                changed = true;
            }
            if ui.button("Ignore").clicked() {
                binding.ignore(&correction.variable);
                changed = true;
            }
        };
        let help = format!(
            "It takes {}. Translate odd values, as in 0=normal, 1=reverse.",
            correction.seen
        );
        widgets::row(ui, buttons, |ui| {
            drop(ui.add(Label::new(widgets::small(ui, help)).truncate()))
        });
        if changed {
            self.correction = None;
            actions.push(Action::SetBinding(binding));
        }
    }
}
