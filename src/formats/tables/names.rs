//! Lists of names as people type them, and the spellings that read back for certain.

use super::record::cell_content;
use crate::diagnostic::Diagnostic;
use crate::scheme::{CircuitId, Exit, Id, Name, NameIndex, RouteId, Scheme, SignalId, UnitId};
use std::ops::Range;

/// No name in a list is taken to have more words than this.
const MOST_WORDS: usize = 12;
/// A message quotes this many characters of an unknown name.
const QUOTED_LENGTH: usize = 60;
/// A signal's name is looked for in this many characters of a route's.
const LONGEST_SIGNAL_NAME: usize = 80;
/// These may stand between the names of a list, as in "5A and 8B".
const CONJUNCTIONS: [&str; 4] = ["and", "&", "+", "/"];

/// Every name that a table can use.
pub struct Vocabulary {
    pub units: NamesOfKind<UnitId>,
    pub points: NamesOfKind<UnitId>,
    pub circuits: NamesOfKind<CircuitId>,
    pub signals: NamesOfKind<SignalId>,
    pub exits: NamesOfKind<Exit>,
    pub routes: NamesOfKind<RouteId>,
}

impl Vocabulary {
    pub fn new(scheme: &Scheme) -> Self {
        let units = scheme.units.iter().map(|(id, unit)| (id, &unit.name));
        let points = scheme.points().map(|id| (id, &scheme.units[id].name));
        let circuits = scheme.circuits.iter().map(|(id, track)| (id, &track.name));
        let signals = scheme.signals.iter().map(|(id, signal)| (id, &signal.name));
        let routes = scheme.routes.values().map(|route| &route.name);

        Self {
            units: NamesOfKind::new("unit", units),
            points: NamesOfKind::new("set of points", points),
            circuits: NamesOfKind::new("track circuit", circuits),
            signals: NamesOfKind::new("signal", signals),
            exits: NamesOfKind::of_exits(scheme),
            routes: NamesOfKind::of_routes(routes),
        }
    }

    /// The signal that a route is named after, as 5 is in "5(1M)", "5-7" and "5A". The longest
    /// name that fits is taken.
    pub fn signal_in(&self, route: &str) -> Option<SignalId> {
        let letters: Vec<_> = route.char_indices().take(LONGEST_SIGNAL_NAME).collect();

        for &[(_, last), (end, next)] in letters.array_windows().rev() {
            let ends_a_number = last.is_ascii_digit() && !next.is_ascii_digit();
            let may_end_a_name = ends_a_number || !next.is_alphanumeric();
            if may_end_a_name && let Some(signal) = self.signals.find(&route[..end]) {
                return Some(signal);
            }
        }
        None
    }
}

/// The names of one kind of thing.
pub struct NamesOfKind<T> {
    /// What messages call such a thing.
    kind: &'static str,
    index: NameIndex<T>,
    /// The most words in any name.
    most_words: usize,
}

impl NamesOfKind<RouteId> {
    /// The names of these routes, numbered in order.
    pub fn of_routes<'a>(names: impl Iterator<Item = &'a Name>) -> Self {
        let ids = (0..).map(RouteId::new);
        Self::new("route", ids.zip(names))
    }
}

impl NamesOfKind<Exit> {
    fn of_exits(scheme: &Scheme) -> Self {
        let mut exits = Self::empty("signal or end");

        for (id, joint) in scheme.joints.iter() {
            if joint.is_end() {
                exits.add(Exit::End(id), &Name::new(&joint.id));
            }
        }
        // Added last, a signal hides an end with the same id, as it does in the scheme file.
        for (id, signal) in scheme.signals.iter() {
            exits.add(Exit::Signal(id), &signal.name);
        }

        exits
    }
}

impl<T: Copy + PartialEq> NamesOfKind<T> {
    fn empty(kind: &'static str) -> Self {
        Self {
            kind,
            index: NameIndex::default(),
            most_words: 1,
        }
    }

    fn new<'a>(kind: &'static str, things: impl Iterator<Item = (T, &'a Name)>) -> Self {
        let mut names = Self::empty(kind);
        for (thing, name) in things {
            names.add(thing, name);
        }
        names
    }

    fn add(&mut self, thing: T, name: &Name) {
        self.index.insert_name(name, thing);

        let words_in_id = word_spans(&name.id).len();
        let words_in_label = word_spans(name.label()).len();
        let words = words_in_id.max(words_in_label).min(MOST_WORDS);
        self.most_words = self.most_words.max(words);
    }

    /// The thing with this name, allowing for what people and spreadsheets do to names.
    pub fn find(&self, name: &str) -> Option<T> {
        if let Some(thing) = self.index.find(name) {
            return Some(thing);
        }

        // "5 (1M)" for "5(1M)".
        if name.contains(" (") {
            return self.index.find(&name.replace(" (", "("));
        }

        // "511.0", from a tool that took the name for a number.
        match name.strip_suffix(".0") {
            Some(whole) if whole.bytes().all(|byte| byte.is_ascii_digit()) => {
                self.index.find(whole)
            }
            _ => None,
        }
    }

    /// The one thing that a cell names.
    pub fn one(&self, name: &str) -> Result<T, Diagnostic> {
        self.find(name).ok_or_else(|| self.unknown(name))
    }

    fn unknown(&self, name: &str) -> Diagnostic {
        let how_many = if self.index.is_shared(name) {
            "more than one"
        } else {
            "no"
        };
        let quoted: String = name.chars().take(QUOTED_LENGTH).collect();

        Diagnostic::error(format!("{how_many} {} is called \"{quoted}\"", self.kind))
            .hint(self.index.hint(name))
    }

    /// The things that a cell lists.
    pub fn list(&self, text: &str) -> Result<Vec<T>, Diagnostic> {
        let words = word_spans(text);
        let mut unread = &words[..];
        let mut things = Vec::new();

        while !unread.is_empty() {
            if let Some((thing, word_count)) = self.longest_name(text, unread) {
                self.check_is_one_name(text, &unread[..word_count])?;
                things.push(thing);
                unread = &unread[word_count..];
            } else {
                let word = phrase(text, &unread[..1]);
                if !CONJUNCTIONS.contains(&word) {
                    things.extend(self.run_together(word)?);
                }
                unread = &unread[1..];
            }
        }
        Ok(things)
    }

    /// The thing that most of the first words name, and how many words that takes. A name may
    /// itself have spaces or commas.
    fn longest_name(&self, text: &str, words: &[Range<usize>]) -> Option<(T, usize)> {
        // One more, for a space before a bracket.
        let most_words = words.len().min(self.most_words + 1);

        (1..=most_words).rev().find_map(|word_count| {
            let thing = self.find(phrase(text, &words[..word_count]))?;
            Some((thing, word_count))
        })
    }

    /// Refuses a name of several words that are each a name too.
    fn check_is_one_name(&self, text: &str, words: &[Range<usize>]) -> Result<(), Diagnostic> {
        let is_name = |word: &Range<usize>| self.find(&text[word.clone()]).is_some();

        if words.len() > 1 && words.iter().all(is_name) {
            let name = phrase(text, words);
            let message = format!("\"{name}\" could be one name or {}", words.len());
            return Err(Diagnostic::error(message).hint("put commas between names, or use the id"));
        }
        Ok(())
    }

    /// The things in a word that is no name itself, such as "5A/8B".
    fn run_together(&self, word: &str) -> Result<Vec<T>, Diagnostic> {
        let parts = word.split(['/', '+', '&']);
        let things: Option<Vec<_>> = parts.map(|part| self.find(part)).collect();
        things.ok_or_else(|| self.unknown(word))
    }

    /// A thing's label if that reads back as it, otherwise its id.
    pub fn spelling<'a>(&self, thing: T, name: &'a Name) -> &'a str {
        match &name.display {
            Some(label) if self.reads_back_as(label, thing) => label,
            _ => &name.id,
        }
    }

    fn reads_back_as(&self, text: &str, thing: T) -> bool {
        cell_content(text) == Some(text) && self.list(text).is_ok_and(|read| read == [thing])
    }

    /// Adds a thing to the list in a cell.
    pub fn append(&self, cell: &mut String, thing: T, name: &Name) {
        if !cell.is_empty() {
            // Spaces would not show where one name ends, if names have spaces in them.
            cell.push_str(if self.most_words > 1 { ", " } else { " " });
        }
        cell.push_str(self.spelling(thing, name));
    }
}

/// Where each word is in the text.
fn word_spans(text: &str) -> Vec<Range<usize>> {
    let is_separator = |c: char| c.is_whitespace() || matches!(c, ',' | ';' | '|');
    let span_of = |word: &str| {
        let start = word.as_ptr().addr() - text.as_ptr().addr();
        start..start + word.len()
    };

    text.split(is_separator)
        .filter(|word| !word.is_empty())
        .map(span_of)
        .collect()
}

/// The text from the first of these words to the last, with whatever stands between them.
fn phrase<'a>(text: &'a str, words: &[Range<usize>]) -> &'a str {
    &text[words[0].start..words[words.len() - 1].end]
}
