//! Lists of names as people type them, and the spellings that read back for certain.

use super::grid;
use crate::diagnostic::Diagnostic;
use crate::scheme::{CircuitId, Exit, Id, Name, NameIndex, RouteId, Scheme, SignalId, UnitId};
use std::ops::Range;

/// No name has more words than this.
const MOST_WORDS: usize = 12;

/// The names of one kind of thing.
pub struct Names<T> {
    kind: &'static str,
    index: NameIndex<T>,
    /// The most words in any name.
    longest: usize,
}

fn is_separator(c: char) -> bool {
    c.is_whitespace() || matches!(c, ',' | ';' | '|')
}

fn words(text: &str) -> Vec<Range<usize>> {
    let offset = |word: &str| word.as_ptr().addr() - text.as_ptr().addr();
    text.split(is_separator)
        .filter(|word| !word.is_empty())
        .map(|word| offset(word)..offset(word) + word.len())
        .collect()
}

impl<T: Copy + PartialEq> Names<T> {
    fn new<'a>(kind: &'static str, things: impl Iterator<Item = (T, &'a Name)>) -> Self {
        let mut names = Self {
            kind,
            index: NameIndex::default(),
            longest: 1,
        };
        things.for_each(|(thing, name)| names.add(thing, name));
        names
    }

    fn add(&mut self, thing: T, name: &Name) {
        self.index.insert(&name.id, thing);
        self.index.alias(name.label(), thing);
        self.longest = self
            .longest
            .max(words(&name.id).len())
            .max(words(name.label()).len())
            .min(MOST_WORDS);
    }

    /// The thing with this name, allowing for "5 (1M)", and for the "511.0" of a tool that took it for a number.
    pub fn find(&self, name: &str) -> Option<T> {
        let whole = || {
            name.strip_suffix(".0")
                .filter(|digits| digits.bytes().all(|digit| digit.is_ascii_digit()))
        };
        (self.index.find(name))
            .or_else(|| {
                name.contains(" (")
                    .then(|| self.index.find(&name.replace(" (", "(")))?
            })
            .or_else(|| self.index.find(whole()?))
    }

    /// The one thing that a cell names.
    pub fn one(&self, name: &str) -> Result<T, Diagnostic> {
        self.find(name).ok_or_else(|| {
            let shown: String = name.chars().take(60).collect();
            let cause = if self.index.is_shared(name) {
                "more than one"
            } else {
                "no"
            };
            Diagnostic::error(format!("{cause} {} is called \"{shown}\"", self.kind))
                .hint(self.index.hint(name))
        })
    }

    /// The things that a cell lists. A name may itself have spaces or commas, so the longest that fits is taken.
    pub fn list(&self, text: &str) -> Result<Vec<T>, Diagnostic> {
        let (words, mut things) = (words(text), Vec::new());
        let mut rest = &words[..];
        while let Some(first) = rest.first() {
            let run = |count: usize| &text[first.start..rest[count - 1].end];
            let found = (1..=rest.len().min(self.longest + 1))
                .rev()
                .find_map(|count| Some((count, self.find(run(count))?)));
            match found {
                Some((count, _))
                    if count > 1
                        && rest[..count]
                            .iter()
                            .all(|word| self.find(&text[word.clone()]).is_some()) =>
                {
                    let error = Diagnostic::error(format!(
                        "\"{}\" could be one name or {count}",
                        run(count)
                    ));
                    return Err(error.hint("put commas between names, or use the id"));
                }
                Some((_, thing)) => things.push(thing),
                None if ["and", "&", "+", "/"].contains(&run(1)) => {}
                None => things.extend(self.joined(run(1))?),
            }
            rest = &rest[found.map_or(1, |(count, _)| count)..];
        }
        Ok(things)
    }

    /// Names run together, as in "5A/8B".
    fn joined(&self, word: &str) -> Result<Vec<T>, Diagnostic> {
        let parts = word
            .split(['/', '+', '&'])
            .map(|part| self.find(part))
            .collect::<Option<Vec<_>>>();
        parts.map_or_else(|| self.one(word).map(|thing| vec![thing]), Ok)
    }

    /// A thing's label if that reads back as it, otherwise its id.
    pub fn spelling<'a>(&self, thing: T, name: &'a Name) -> &'a str {
        let label = name.label();
        let reads_back = || {
            grid::content(label) == Some(label)
                && self.list(label).is_ok_and(|read| read == [thing])
        };
        if name.display.is_some() && reads_back() {
            label
        } else {
            &name.id
        }
    }

    /// What to put between names.
    pub fn separator(&self) -> &'static str {
        if self.longest > 1 { ", " } else { " " }
    }
}

/// Every name that a table can use.
pub struct Vocabulary {
    pub units: Names<UnitId>,
    pub points: Names<UnitId>,
    pub circuits: Names<CircuitId>,
    pub signals: Names<SignalId>,
    pub exits: Names<Exit>,
    pub routes: Names<RouteId>,
}

impl Vocabulary {
    pub fn new(scheme: &Scheme) -> Self {
        let signals = scheme.signals.iter().map(|(id, signal)| (id, &signal.name));
        let ends = scheme.joints.iter().filter(|(_, joint)| joint.is_end());
        let ends: Vec<_> = ends
            .map(|(id, joint)| (Exit::End(id), Name::new(&joint.id)))
            .collect();
        // A signal hides an end with the same id, as it does in the scheme file.
        let exits = ends
            .iter()
            .map(|(end, name)| (*end, name))
            .chain(signals.clone().map(|(id, name)| (Exit::Signal(id), name)));
        Self {
            units: Names::new(
                "unit",
                scheme.units.iter().map(|(id, unit)| (id, &unit.name)),
            ),
            points: Names::new(
                "set of points",
                scheme.points().map(|id| (id, &scheme.units[id].name)),
            ),
            circuits: Names::new(
                "track circuit",
                scheme
                    .circuits
                    .iter()
                    .map(|(id, circuit)| (id, &circuit.name)),
            ),
            exits: Names::new("signal or end", exits),
            signals: Names::new("signal", signals),
            routes: Self::routes(scheme.routes.values().map(|route| &route.name)),
        }
    }

    /// The names of these routes, numbered in order.
    pub fn routes<'a>(names: impl Iterator<Item = &'a Name>) -> Names<RouteId> {
        Names::new(
            "route",
            names
                .enumerate()
                .map(|(index, name)| (RouteId::new(index), name)),
        )
    }

    /// The signal that a route is named after, as 5 is in "5(1M)", "5-7" and "5A".
    pub fn signal_in(&self, route: &str) -> Option<SignalId> {
        const LONGEST: usize = 80;
        let letters: Vec<_> = route.char_indices().take(LONGEST).collect();
        let ends_a_name = |pair: &&[(usize, char)]| {
            !pair[1].1.is_alphanumeric()
                || (pair[0].1.is_ascii_digit() && !pair[1].1.is_ascii_digit())
        };
        letters
            .windows(2)
            .rev()
            .filter(ends_a_name)
            .find_map(|pair| self.signals.find(&route[..pair[1].0]))
    }
}
