//! The scheme's names as one model writes them.

use super::names::{ThingNames, prefix_lengths};
use super::positions::{ModelDialect, PositionStyle, TrainPosition};
use crate::binding::ThingKind;
use crate::scheme::{Scheme, Thing};
use std::collections::BTreeSet;

/// A shorter name could be the end of any word, so it must start a word of its own.
const SHORTEST_NAME_INSIDE_WORD: usize = 4;

/// Finds what a model's names stand for. Each `find` method is more lenient than the one before.
pub struct Lexicon {
    names: ThingNames,
    style: PositionStyle,
}

impl Lexicon {
    /// Learns the model's style from the values that it gives to its trains' positions.
    pub(super) fn new(scheme: &Scheme, positions: &BTreeSet<&str>, dialect: ModelDialect) -> Self {
        let names = ThingNames::new(scheme);
        let style = PositionStyle::learn(&names, positions, dialect);
        Self { names, style }
    }

    /// The thing with this name, letter for letter.
    pub fn find_exact(&self, kind: ThingKind, name: &str) -> Option<Thing> {
        self.names.find_exact(kind, name)
    }

    /// The thing with this name in any letter case, perhaps after the prefix that the model's
    /// positions have.
    pub fn find(&self, kind: ThingKind, name: &str) -> Option<Thing> {
        let found = self.names.find(kind, name);
        if found.is_some() || self.style.prefix.is_empty() {
            return found;
        }

        let unprefixed = name.strip_prefix(&self.style.prefix)?;
        self.names.find(kind, unprefixed)
    }

    /// The thing with this name after any prefix of letters, for text that is known to name one.
    pub fn find_after_any_prefix(&self, kind: ThingKind, name: &str) -> Option<Thing> {
        self.find(kind, name)
            .or_else(|| self.find_after_word(kind, name))
            .or_else(|| self.find_inside_word(kind, name))
    }

    /// Finds `S1` in `sig_S1`, and `5(1M)` in `NG5_1M`.
    fn find_after_word(&self, kind: ThingKind, name: &str) -> Option<Thing> {
        let is_word_break = |&(prefix, rest): &(&str, &str)| {
            prefix.ends_with('_') || rest.starts_with(|c: char| !c.is_alphabetic())
        };

        prefix_lengths(name)
            .map(|length| name.split_at(length))
            .filter(is_word_break)
            .find_map(|(_, rest)| self.names.find(kind, rest))
    }

    /// Finds `P101` in `NGP101`.
    fn find_inside_word(&self, kind: ThingKind, name: &str) -> Option<Thing> {
        prefix_lengths(name)
            .map(|length| &name[length..])
            .filter(|rest| rest.len() >= SHORTEST_NAME_INSIDE_WORD)
            .find_map(|rest| self.find_exact(kind, rest))
    }

    /// Whether a position is a circuit's name and a letter for the segment, as in the 2007 paper.
    pub fn has_segments(&self) -> bool {
        self.style.is_lettered
    }

    /// The position that a value names; `None` for a name that is not in the scheme.
    pub fn position(&self, value: &str) -> Option<TrainPosition> {
        self.style.read(&self.names, value)
    }
}
