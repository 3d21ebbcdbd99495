//! Guessing that a variable gives the state of a circuit, set of points, signal or route.
//!
//! `P101_locked_curved` holds a name from the scheme, the words beside that name give the role, and
//! the values must make sense in that role. A set such as `occupiedTracks` has only the words, and
//! its members hold the names.

use super::clues::{NameMention, VariableClues, is_most, mostly};
use super::lexicon::Lexicon;
use super::link::Referent;
use super::values::{hand_of, read_state};
use super::vocabulary::{
    COMMAND, MODULE, NOT_THE_PRESENT, is_alien, names_kind, side, state_of_word, states_of_words,
    suits,
};
use super::words::NameWord;
use crate::binding::{Role, StateSet, ThingKind};
use crate::scheme::{Hand, Scheme, Thing};
use crate::trace::{Member, truth};
use std::ops::Range;

/// The role and referent of a variable that gives the state of one thing, or of a set's members.
pub fn guess_state(
    scheme: &Scheme,
    lexicon: &Lexicon,
    clues: &VariableClues<'_>,
) -> Option<(Role, Referent)> {
    let guesser = StateGuesser {
        scheme,
        lexicon,
        clues,
    };

    if let Some(members) = &clues.members {
        let role = guesser.only_set_role(members)?;
        return Some((role, Referent::Members));
    }
    let guess = guesser.best_guess()?;
    Some((guess.role, Referent::Thing(guess.thing)))
}

/// One way to read a variable about a single thing.
#[derive(Clone, Copy)]
struct StateGuess {
    thing: Thing,
    role: Role,
    strength: GuessStrength,
}

/// Earlier fields weigh more.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct GuessStrength {
    name_length: usize,
    values_understood: usize,
    is_name_exact: bool,
}

struct StateGuesser<'a> {
    scheme: &'a Scheme,
    lexicon: &'a Lexicon,
    clues: &'a VariableClues<'a>,
}

impl<'a> StateGuesser<'a> {
    /// The strongest guess, unless one about another thing is as strong.
    fn best_guess(&self) -> Option<StateGuess> {
        let mut guesses = Vec::new();
        for kind in ThingKind::ALL {
            // Only words that suit the kind may follow the name: `AB_occupied_timer` is a timer.
            let words = &self.clues.words;
            let last_unsuited = words.iter().rposition(|word| !suits(kind, &word.text));
            let reaching = last_unsuited.unwrap_or(0);

            let mentions = self.clues.mentions(kind, self.lexicon, reaching);
            guesses.extend(mentions.iter().filter_map(|it| self.guess_from(it)));
        }

        let best = *guesses.iter().max_by_key(|guess| guess.strength)?;
        let is_rival =
            |other: &StateGuess| other.strength == best.strength && other.thing != best.thing;
        if guesses.iter().any(is_rival) {
            return None;
        }
        Some(best)
    }

    fn guess_from(&self, mention: &NameMention<'_>) -> Option<StateGuess> {
        let thing = mention.thing;
        let kind = ThingKind::of(thing);
        if kind == ThingKind::Circuit && self.is_about_free_points(mention.text) {
            return None;
        }

        let hand = hand_of(self.scheme, thing);
        let beside = self.words_beside(mention.words.clone(), kind)?;
        let role = self.role_from_words(&beside, kind, hand)?;

        let values = &self.clues.values;
        let is_understood = |value: &&&str| read_state(role, value, hand).is_some();
        let values_understood = values.iter().filter(is_understood).count();
        if !is_most(values_understood, values.len()) {
            return None;
        }

        let strength = GuessStrength {
            name_length: mention.text.len(),
            values_understood,
            is_name_exact: self.lexicon.find_exact(kind, mention.text).is_some(),
        };
        Some(StateGuess {
            thing,
            role,
            strength,
        })
    }

    /// The name of points also stands for their circuit. But points that are "free" are unlocked,
    /// which says nothing of the circuit, unless the variable is at other times "occupied".
    fn is_about_free_points(&self, name: &str) -> bool {
        let VariableClues { words, values, .. } = self.clues;
        let says_free = words.iter().any(|word| word.text == "free")
            || values.iter().any(|it| it.eq_ignore_ascii_case("free"));
        let means_occupied = |value: &&str| {
            state_of_word(ThingKind::Circuit, &value.to_lowercase(), None) == Some(StateSet::ON)
        };

        says_free
            && self.lexicon.find(ThingKind::Points, name).is_some()
            && !values.iter().any(means_occupied)
    }

    /// The words that count around those of a thing's name; `None` if one before the name shows
    /// that the variable is about something other than its state.
    fn words_beside(&self, name: Range<usize>, kind: ThingKind) -> Option<Vec<&'a str>> {
        let words = &self.clues.words;
        let name_part = words.get(name.start).map_or(0, |first| first.part);

        let mut beside = Vec::new();
        for word in &words[..name.start] {
            // A single letter before a name is a prefix, such as the `R` of `R1`.
            let is_prefix = word.text.len() == 1;
            let names_module = word.part != name_part && MODULE.has(&word.text);
            if is_prefix || names_module {
                continue;
            }
            if misleads(word, name_part, kind) {
                return None;
            }
            beside.push(word.text.as_str());
        }

        beside.extend(words[name.end..].iter().map(|word| word.text.as_str()));
        Some(beside)
    }

    fn role_from_words(&self, words: &[&str], kind: ThingKind, hand: Option<Hand>) -> Option<Role> {
        let is_points = kind == ThingKind::Points;

        // Without the points' hand, left and right could each be either lie.
        if is_points && hand.is_none() && words.iter().any(|word| side(word).is_some()) {
            return None;
        }

        let named = states_of_words(kind, words, hand);
        let is_boolean = self.clues.values.iter().any(|it| truth(it).is_some());
        if named == StateSet::EMPTY && is_boolean {
            return role_of_bare_boolean(kind, words);
        }

        if is_points && words.iter().any(|word| COMMAND.has(word)) {
            command_role(named)
        } else {
            state_role(kind, named)
        }
    }

    /// The role of a set, if it has one for exactly one kind of thing.
    fn only_set_role(&self, members: &[Member<'_>]) -> Option<Role> {
        let roles: Vec<_> = ThingKind::ALL
            .into_iter()
            .filter_map(|kind| self.set_role(kind, members))
            .collect();

        match roles[..] {
            [role] => Some(role),
            _ => None,
        }
    }

    /// The role of a set such as `normalPoints`, or of a relation such as `signalStatus`.
    fn set_role(&self, kind: ThingKind, members: &[Member<'_>]) -> Option<Role> {
        // No thing is named, so every word counts as standing before the name.
        let end = self.clues.words.len();
        let beside = self.words_beside(end..end, kind)?;
        let role = self.role_from_words(&beside, kind, None)?;

        let own_words = self.words_of_last_part()?;
        if own_words.iter().any(|word| is_alien(kind, word)) {
            return None;
        }
        let names_state = states_of_words(kind, &own_words, None) != StateSet::EMPTY;

        // A set that is always empty has only its name to go by.
        if members.is_empty() {
            let is_plain = names_state
                && own_words.iter().all(|word| suits(kind, word))
                && own_words.iter().any(|word| names_kind(kind, word));
            return is_plain.then_some(role);
        }

        let fits = |member: &Member<'_>| {
            let Some(thing) = self.lexicon.find(kind, member.key) else {
                return false;
            };
            let Some(value) = member.value else {
                return names_state;
            };
            // `occupiedBy` maps each circuit to its train, whose name is no state.
            read_state(role, value, hand_of(self.scheme, thing)).is_some()
                || (names_state && role == Role::Occupied)
        };
        mostly(members, fits).then_some(role)
    }

    /// The variable's own words, without those of the modules that it is in.
    fn words_of_last_part(&self) -> Option<Vec<&'a str>> {
        let words = &self.clues.words;
        let last_part = words.last()?.part;
        let own = words.iter().filter(|word| word.part == last_part);
        Some(own.map(|word| word.text.as_str()).collect())
    }
}

/// Whether a word before a thing's name makes the variable something other than its state.
fn misleads(word: &NameWord, name_part: usize, kind: ThingKind) -> bool {
    // A module may be called almost anything, but `cmd.S1` is no aspect.
    let bears_on_name = word.part == name_part || COMMAND.has(&word.text);
    NOT_THE_PRESENT.has(&word.text) || (bears_on_name && is_alien(kind, &word.text))
}

/// The role of a Boolean whose name has no word for a state. `T1 = TRUE` could mean occupied or
/// clear, but `train_on_T1` and `route_R1` are plain enough.
fn role_of_bare_boolean(kind: ThingKind, words: &[&str]) -> Option<Role> {
    match kind {
        ThingKind::Circuit if words.contains(&"train") => Some(Role::Occupied),
        ThingKind::Route if words.iter().any(|word| names_kind(kind, word)) => Some(Role::RouteSet),
        _ => None,
    }
}

/// The role of a variable whose name has words for these states. With none, its values say which.
fn state_role(kind: ThingKind, named: StateSet) -> Option<Role> {
    let role = match (kind, named) {
        (ThingKind::Circuit, StateSet::EMPTY | StateSet::ON) => Role::Occupied,
        (ThingKind::Circuit, StateSet::OFF) => Role::Clear,
        (ThingKind::Points, StateSet::EMPTY) => Role::Lie,
        (ThingKind::Points, StateSet::OFF) => Role::Normal,
        (ThingKind::Points, StateSet::ON) => Role::Reverse,
        (ThingKind::Points, StateSet::BETWEEN) => Role::Moving,
        (ThingKind::Signal, StateSet::EMPTY) => Role::Aspect,
        (ThingKind::Signal, StateSet::OFF) => Role::Stop,
        (ThingKind::Signal, StateSet::ON) => Role::Proceed,
        (ThingKind::Signal, StateSet::BETWEEN) => Role::Caution,
        (ThingKind::Route, StateSet::EMPTY | StateSet::ON) => Role::RouteSet,
        (ThingKind::Route, StateSet::OFF) => Role::RouteUnset,
        _ => return None,
    };
    Some(role)
}

/// The role of a command to points whose name has words for these states.
fn command_role(named: StateSet) -> Option<Role> {
    match named {
        StateSet::EMPTY => Some(Role::CommandedLie),
        StateSet::OFF => Some(Role::CommandedNormal),
        StateSet::ON => Some(Role::CommandedReverse),
        _ => None,
    }
}
