//! The scheme's names as models spell them.

use super::{Kind, is_nothing};
use crate::scheme::{CircuitId, Scheme, Thing};
use crate::trace::{spell, spell_apart};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

/// The most that a model puts before a name.
const LONGEST_PREFIX: usize = 16;

/// Where a train is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Place {
    #[default]
    Unknown,
    Outside,
    /// `segment` is the model's own letter for the way through the circuit, or 0.
    On {
        circuit: CircuitId,
        segment: u16,
    },
}

impl Place {
    pub fn circuit(self) -> Option<CircuitId> {
        if let Self::On { circuit, .. } = self {
            Some(circuit)
        } else {
            None
        }
    }
}

/// How one model writes its positions.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Style {
    prefix: String,
    lettered: bool,
}

/// One spelling's thing of each kind; `Some(None)` where several share it.
type Entry = [Option<Option<Thing>>; 4];

pub struct Lexicon {
    exact: FxHashMap<String, Entry>,
    loose: FxHashMap<String, Entry>,
    style: Style,
}

impl Lexicon {
    pub fn new(scheme: &Scheme) -> Self {
        let mut lexicon = Self {
            exact: FxHashMap::default(),
            loose: FxHashMap::default(),
            style: Style::default(),
        };
        lexicon.add(
            scheme
                .things()
                .map(|thing| (&*scheme.name_of(thing).id, thing)),
        );
        // The models that Trackside writes number the ids that are alike once spelt.
        for things in Vec::from_iter(scheme.things()).chunk_by(|&a, &b| Kind::of(a) == Kind::of(b))
        {
            let ids = || things.iter().map(|&thing| &*scheme.name_of(thing).id);
            let apart: Vec<_> = spell_apart(ids()).zip(ids()).zip(things).collect();
            let numbered = apart.iter().filter(|((apart, id), _)| *apart != spell(id));
            lexicon.add(numbered.map(|((apart, _), thing)| (&**apart, **thing)));
        }
        lexicon.add(
            scheme
                .things()
                .map(|thing| (scheme.name_of(thing).label(), thing)),
        );
        // Models often put a train on a set of points rather than on its circuit.
        lexicon.add(
            scheme
                .units
                .values()
                .map(|unit| (&*unit.name.id, Thing::Circuit(unit.circuit))),
        );
        lexicon.add(
            scheme
                .units
                .values()
                .map(|unit| (unit.name.label(), Thing::Circuit(unit.circuit))),
        );
        lexicon
    }

    /// Adds names that never hide those added before.
    fn add<'a>(&mut self, names: impl Iterator<Item = (&'a str, Thing)>) {
        let mut added: [FxHashMap<String, Entry>; 2] = Default::default();
        for (name, thing) in names {
            let spelt = spell(name);
            for (map, key) in added.iter_mut().zip([spelt.clone(), loosen(&spelt)]) {
                map.entry(key).or_default()[Kind::of(thing) as usize]
                    .get_or_insert(Some(thing))
                    .take_if(|t| *t != thing);
            }
        }
        for (map, added) in [&mut self.exact, &mut self.loose].into_iter().zip(added) {
            for (key, new) in added.into_iter().filter(|(key, _)| !key.is_empty()) {
                map.entry(key)
                    .or_default()
                    .iter_mut()
                    .zip(new)
                    .for_each(|(old, new)| *old = old.or(new));
            }
        }
    }

    /// The thing with this name, letter for letter.
    pub fn exact(&self, kind: Kind, name: &str) -> Option<Thing> {
        self.exact.get(&spell(name))?[kind as usize]?
    }

    /// The one thing with this name, in any letter case.
    pub fn named(&self, kind: Kind, name: &str) -> Option<Thing> {
        let spelt = spell(name);
        let entry = |map: &FxHashMap<String, Entry>, key: &str| map.get(key)?[kind as usize];
        entry(&self.exact, &spelt).or_else(|| entry(&self.loose, &loosen(&spelt)))?
    }

    /// The thing with this name, perhaps after the prefix that the model's positions have.
    pub fn find(&self, kind: Kind, name: &str) -> Option<Thing> {
        let prefix = Some(&*self.style.prefix).filter(|prefix| !prefix.is_empty());
        self.named(kind, name)
            .or_else(|| self.named(kind, name.strip_prefix(prefix?)?))
    }

    /// The thing with this name after any prefix of letters, for text that is known to name one.
    pub fn find_prefixed(&self, kind: Kind, name: &str) -> Option<Thing> {
        let starts_word = |&cut: &usize| {
            name[..cut].ends_with('_') || name[cut..].starts_with(|c: char| !c.is_alphabetic())
        };
        self.find(kind, name)
            .or_else(|| {
                prefix_ends(name)
                    .filter(starts_word)
                    .find_map(|cut| self.named(kind, &name[cut..]))
            })
            .or_else(|| {
                prefix_ends(name).find_map(|cut| {
                    self.exact(kind, &name[cut..])
                        .filter(|_| name.len() - cut > 3)
                })
            })
    }

    /// Whether a position is a circuit's name and a letter for the segment, as in the 2007 paper.
    pub fn has_segments(&self) -> bool {
        self.style.lettered
    }

    /// The place that a position names; `None` for a name that is not in the scheme.
    pub fn place(&self, value: &str) -> Option<Place> {
        let on = |(circuit, segment, _)| Place::On { circuit, segment };
        let is_outside = is_nothing(value.strip_prefix(&self.style.prefix).unwrap_or(value))
            || is_nothing(value);
        let is_outside = is_outside && self.named(Kind::Circuit, value).is_none();
        if is_outside {
            Some(Place::Outside)
        } else {
            self.read(&self.style, value).map(on)
        }
    }

    /// Settles on the one style that explains most of the model's positions. `expects_letters` breaks ties.
    pub fn learn(&mut self, positions: &BTreeSet<&str>, expects_letters: bool) {
        const TRIED: usize = 8;
        let positions: Vec<_> = positions
            .iter()
            .filter(|value| !is_nothing(value))
            .collect();
        let mut votes = BTreeMap::<Style, usize>::new();
        for value in &positions {
            let is_lettered = expects_letters || value.ends_with(|c: char| c.is_ascii_lowercase());
            let bodies = [
                Some((**value, false)),
                without_letters(value, 1).map(|(body, _)| (body, true)),
            ];
            for (body, lettered) in bodies
                .into_iter()
                .flatten()
                .filter(|&(_, lettered)| is_lettered || !lettered)
            {
                for cut in [0].into_iter().chain(prefix_ends(body)) {
                    if self.named(Kind::Circuit, &body[cut..]).is_some() {
                        *votes
                            .entry(Style {
                                prefix: body[..cut].to_owned(),
                                lettered,
                            })
                            .or_default() += 1;
                    }
                }
            }
        }
        let mut styles: Vec<_> = votes.into_iter().collect();
        styles.sort_by_key(|&(_, votes)| Reverse(votes));
        let score = |style: &Style| {
            let read: Vec<_> = positions
                .iter()
                .filter_map(|value| self.read(style, value))
                .collect();
            let exact = read.iter().filter(|(_, _, exact)| *exact).count();
            (
                read.len(),
                exact,
                style.lettered == expects_letters,
                Reverse(style.prefix.len()),
            )
        };
        self.style = styles
            .into_iter()
            .take(TRIED)
            .map(|(style, _)| style)
            .max_by_key(score)
            .unwrap_or_default();
    }

    /// The circuit, the segment, and whether the letter case is the scheme's.
    fn read(&self, style: &Style, value: &str) -> Option<(CircuitId, u16, bool)> {
        let letters: &[usize] = if style.lettered { &[1, 2, 0] } else { &[0] };
        let mut bodies = letters
            .iter()
            .filter_map(|&count| without_letters(value, count));
        bodies.find_map(|(body, segment)| {
            [body.strip_prefix(&style.prefix), Some(body)]
                .into_iter()
                .flatten()
                .find_map(|name| {
                    let Thing::Circuit(circuit) = self.named(Kind::Circuit, name)? else {
                        return None;
                    };
                    Some((circuit, segment, self.exact(Kind::Circuit, name).is_some()))
                })
        })
    }
}

/// In lower case, and with `t_1` as `t1`.
fn loosen(spelt: &str) -> String {
    let bytes = spelt.as_bytes();
    let parts_number =
        |at: usize| bytes[at - 1].is_ascii_alphabetic() && bytes[at + 1].is_ascii_digit();
    let kept = spelt
        .char_indices()
        .filter(|&(at, c)| c != '_' || !parts_number(at));
    kept.map(|(_, c)| c.to_ascii_lowercase()).collect()
}

/// Where a prefix of letters and underscores could end.
fn prefix_ends(name: &str) -> impl Iterator<Item = usize> + use<> {
    1..=name
        .bytes()
        .take(LONGEST_PREFIX)
        .take_while(|byte| byte.is_ascii_alphabetic() || *byte == b'_')
        .count()
}

/// Splits off a segment's letters: one of either case, or two small ones.
fn without_letters(value: &str, count: usize) -> Option<(&str, u16)> {
    let (body, letters) = value.split_at_checked(value.len().checked_sub(count)?)?;
    let fits = |byte: u8| byte.is_ascii_lowercase() || (count == 1 && byte.is_ascii_uppercase());
    letters.bytes().all(fits).then(|| {
        (
            body,
            letters
                .bytes()
                .fold(0, |code, byte| code << 8 | u16::from(byte)),
        )
    })
}
