//! What there is to go by in telling a variable's role: the words of its name, and its values.

use super::lexicon::Lexicon;
use super::vocabulary::WordList;
use super::words::{LONGEST_NAME, NameWord, cut_into_words};
use crate::binding::ThingKind;
use crate::scheme::Thing;
use crate::trace::{Member, Trace, VariableId, members};
use rustc_hash::FxHashSet;
use std::ops::Range;

/// A name with more words is a sentence, and no plain fact.
const MOST_WORDS: usize = 24;

/// How many of a variable's distinct values are looked at.
const VALUES_SAMPLED: usize = 200;

/// One variable, cut into words, with some of its values.
pub struct VariableClues<'a> {
    pub name: &'a str,
    /// Empty for a name that is too long to guess from.
    pub words: Vec<NameWord>,
    /// Its first distinct values.
    pub values: Vec<&'a str>,
    /// The members of those values, if they are all sets.
    pub members: Option<Vec<Member<'a>>>,
}

/// A thing's name inside a variable's.
pub struct NameMention<'a> {
    pub thing: Thing,
    /// As the variable writes it.
    pub text: &'a str,
    /// Which of the variable's words it takes up.
    pub words: Range<usize>,
}

impl<'a> VariableClues<'a> {
    pub fn gather(trace: &'a Trace, variable: VariableId) -> Self {
        let name = trace.name(variable);
        let values = sample_values(trace, variable);
        Self {
            name,
            words: words_to_guess_from(name),
            members: members_of_all(&values),
            values,
        }
    }

    /// Whether its name has a word from the list.
    pub fn says(&self, list: WordList) -> bool {
        self.words.iter().any(|word| list.has(&word.text))
    }

    /// The values that would name places or routes: a scalar's own, or those that a relation maps
    /// to.
    pub fn names_in_values(&self) -> Vec<&'a str> {
        match &self.members {
            Some(members) => members.iter().filter_map(|member| member.value).collect(),
            None => self.values.clone(),
        }
    }

    /// The thing of this kind whose name is the longest in the variable's.
    pub fn longest_named(&self, kind: ThingKind, lexicon: &Lexicon) -> Option<Thing> {
        let mentions = self.mentions(kind, lexicon, 0);
        let longest = mentions.iter().max_by_key(|mention| mention.text.len())?;
        Some(longest.thing)
    }

    /// Each run of words that names a thing of this kind, and ends no earlier than word `reaching`.
    pub fn mentions(
        &self,
        kind: ThingKind,
        lexicon: &Lexicon,
        reaching: usize,
    ) -> Vec<NameMention<'a>> {
        let mut mentions = Vec::new();
        for last in reaching..self.words.len() {
            for first in (0..=last).filter(|&first| !self.follows_number(first)) {
                let text = &self.name[self.words[first].bytes.start..self.words[last].bytes.end];
                if let Some(thing) = lexicon.find(kind, text) {
                    let words = first..last + 1;
                    mentions.push(NameMention { thing, text, words });
                }
            }
        }
        mentions
    }

    /// What follows a number is only the tail of a longer name, as `1M` is in `S11_1M`.
    fn follows_number(&self, index: usize) -> bool {
        let part = self.words[index].part;
        let earlier = &self.words[..index];
        earlier.iter().any(|it| it.part == part && it.is_number())
    }
}

/// Whether at least half of some items pass, and at least one.
pub fn mostly<T>(items: &[T], passes: impl Fn(&T) -> bool) -> bool {
    let passed = items.iter().filter(|item| passes(item)).count();
    is_most(passed, items.len())
}

/// Whether a count is at least half of all, and at least one.
pub fn is_most(count: usize, all: usize) -> bool {
    count > 0 && count * 2 >= all
}

fn words_to_guess_from(name: &str) -> Vec<NameWord> {
    if name.len() > LONGEST_NAME {
        return Vec::new();
    }

    let words = cut_into_words(name);
    if words.len() > MOST_WORDS {
        return Vec::new();
    }
    words
}

fn sample_values(trace: &Trace, variable: VariableId) -> Vec<&str> {
    let mut seen = FxHashSet::default();
    let mut sample = Vec::new();

    for value in trace.history(variable).filter_map(|(_, value)| value) {
        let is_new = seen.insert(value);
        if is_new {
            sample.push(trace.text(value));
        }
        if sample.len() == VALUES_SAMPLED {
            break;
        }
    }
    sample
}

/// `None` unless there are values, and each is a set.
fn members_of_all<'a>(values: &[&'a str]) -> Option<Vec<Member<'a>>> {
    if values.is_empty() {
        return None;
    }

    let mut all = Vec::new();
    for value in values {
        all.extend(members(value)?);
    }
    Some(all)
}
