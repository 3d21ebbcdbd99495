//! Guessing that a variable says where a train is, or which route it is on.
//!
//! Trains are not in the scheme, so there is no name to look for. The variable's words suggest a
//! role, its values must name the scheme's circuits or routes, and the words left over are the
//! train's name.

use super::clues::{VariableClues, mostly};
use super::lexicon::Lexicon;
use super::link::Referent;
use super::vocabulary::{
    BESIDE_TRAIN_NAME, ELSEWHERE, NOT_THE_PRESENT, POSITION, REAR, TRAIN, WEAK_POSITION,
    is_nothing, names_kind,
};
use super::words::NameWord;
use crate::binding::{Role, ThingKind};

/// The role and referent of a variable about one train, or of a relation about several.
pub fn guess_train(lexicon: &Lexicon, clues: &VariableClues<'_>) -> Option<(Role, Referent)> {
    let role = train_role_by_name(clues)?;
    let referent = match clues.members {
        Some(_) => Referent::Members,
        None => Referent::Train(train_name(clues)),
    };

    if is_about_fixed_things(lexicon, clues, &referent) && !clues.says(TRAIN) {
        return None;
    }
    values_bear_out(lexicon, clues, role).then_some((role, referent))
}

/// The role that the name suggests for a variable about a train. Its values must still bear that
/// out.
pub fn train_role_by_name(clues: &VariableClues<'_>) -> Option<Role> {
    if clues.says(NOT_THE_PRESENT) || clues.says(ELSEWHERE) {
        return None;
    }

    let means_route = |word: &NameWord| names_kind(ThingKind::Route, &word.text);
    if clues.words.iter().any(means_route) {
        return Some(Role::CurrentRoute);
    }
    if clues.says(REAR) {
        return Some(Role::Rear);
    }

    let changes = clues.values.len() > 1;
    let is_position =
        clues.says(POSITION) || clues.says(TRAIN) || (changes && clues.says(WEAK_POSITION));
    is_position.then_some(Role::Position)
}

/// A train's name in a variable's: `train_A` in `env.train_A.location`. It is in the last dotted
/// part that has more than the words for "position" and the like.
pub fn train_name(clues: &VariableClues<'_>) -> String {
    let gives_role = |word: &NameWord| {
        let lists = [POSITION, WEAK_POSITION, REAR, BESIDE_TRAIN_NAME];
        lists.iter().any(|list| list.has(&word.text))
    };
    let telling: Vec<_> = clues.words.iter().filter(|it| !gives_role(it)).collect();

    let Some(last) = telling.last() else {
        return "train".to_owned();
    };
    let first = telling.iter().find(|word| word.part == last.part);
    let start = first.unwrap_or(last).bytes.start;
    let name = &clues.name[start..last.bytes.end];

    // The last word of `trains[0]` ends before its bracket does.
    if name.contains('[') {
        format!("{name}]")
    } else {
        name.to_owned()
    }
}

/// Whether a value names what a train's variable in this role should: a route, or else a position.
pub fn suits_train_role(lexicon: &Lexicon, role: Role, value: &str) -> bool {
    if role == Role::CurrentRoute {
        let route = lexicon.find_after_any_prefix(ThingKind::Route, value);
        route.is_some()
    } else {
        lexicon.position(value).is_some()
    }
}

/// Whether the supposed trains are things of the scheme: `S1.track = T2` is about a signal, and a
/// relation may give each route its tracks.
fn is_about_fixed_things(
    lexicon: &Lexicon,
    clues: &VariableClues<'_>,
    referent: &Referent,
) -> bool {
    let is_one_of = |kinds: &[ThingKind], name: &str| {
        kinds
            .iter()
            .any(|&it| lexicon.find_exact(it, name).is_some())
    };

    if let Referent::Train(name) = referent {
        // A train `T1` may well run on a layout that has a circuit `T1`.
        let kinds = [ThingKind::Points, ThingKind::Signal, ThingKind::Route];
        return is_one_of(&kinds, name);
    }
    let members = clues.members.as_deref().unwrap_or_default();
    mostly(members, |member| is_one_of(&ThingKind::ALL, member.key))
}

fn values_bear_out(lexicon: &Lexicon, clues: &VariableClues<'_>, role: Role) -> bool {
    let mut values = clues.names_in_values();
    if values.is_empty() {
        return false;
    }

    values.retain(|value| !is_nothing(value));
    if values.is_empty() {
        // A train that never comes onto the layout has only its variable's name to go by.
        return clues.says(TRAIN) && clues.says(POSITION);
    }
    mostly(&values, |value| suits_train_role(lexicon, role, value))
}
