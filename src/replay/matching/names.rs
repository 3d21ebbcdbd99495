//! Looking up the scheme's things by their names, as a model's identifiers spell them.

use crate::binding::ThingKind;
use crate::scheme::{Scheme, Thing};
use crate::trace::{spell, spell_apart};
use rustc_hash::FxHashMap;
use std::ops::RangeInclusive;

/// The most letters that a model puts before a name.
const LONGEST_PREFIX: usize = 16;

/// Every name that a model could have for a thing.
#[derive(Default)]
pub struct ThingNames {
    exact: SpellingTable,
    /// By [`loosen`]ed spelling.
    loose: SpellingTable,
}

impl ThingNames {
    pub fn new(scheme: &Scheme) -> Self {
        let things: Vec<_> = scheme.things().collect();
        let mut names = Self::default();

        names.add(
            things
                .iter()
                .map(|&it| (scheme.name_of(it).id.as_str(), it)),
        );
        for of_one_kind in things.chunk_by(|&a, &b| ThingKind::of(a) == ThingKind::of(b)) {
            let numbered = numbered_ids(scheme, of_one_kind);
            names.add(numbered.iter().map(|(id, thing)| (id.as_str(), *thing)));
        }
        names.add(things.iter().map(|&it| (scheme.name_of(it).label(), it)));

        // Models often put a train on a set of points rather than on its circuit.
        let units = || scheme.units.values();
        names.add(units().map(|unit| (unit.name.id.as_str(), Thing::Circuit(unit.circuit))));
        names.add(units().map(|unit| (unit.name.label(), Thing::Circuit(unit.circuit))));

        names
    }

    /// Adds names of one rank. They can clash with each other, but never hide those added before.
    fn add<'a>(&mut self, names: impl Iterator<Item = (&'a str, Thing)>) {
        let mut added = Self::default();
        for (name, thing) in names {
            let spelt = spell(name);
            if !spelt.is_empty() {
                added.loose.insert(loosen(&spelt), thing);
                added.exact.insert(spelt, thing);
            }
        }

        self.exact.fill_gaps_from(added.exact);
        self.loose.fill_gaps_from(added.loose);
    }

    /// The one thing with this name, letter for letter.
    pub fn find_exact(&self, kind: ThingKind, name: &str) -> Option<Thing> {
        self.exact.get(kind, &spell(name)).thing()
    }

    /// The one thing with this name, letter for letter or else in any letter case.
    pub fn find(&self, kind: ThingKind, name: &str) -> Option<Thing> {
        let spelt = spell(name);
        match self.exact.get(kind, &spelt) {
            Bearer::Nothing => self.loose.get(kind, &loosen(&spelt)).thing(),
            bearer => bearer.thing(),
        }
    }
}

/// What bears one spelling, among the things of one kind.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Bearer {
    #[default]
    Nothing,
    One(Thing),
    Several,
}

impl Bearer {
    fn thing(self) -> Option<Thing> {
        match self {
            Self::One(thing) => Some(thing),
            Self::Nothing | Self::Several => None,
        }
    }
}

/// For each spelling, its bearer of each [`ThingKind`].
#[derive(Default)]
struct SpellingTable(FxHashMap<String, [Bearer; ThingKind::ALL.len()]>);

impl SpellingTable {
    fn get(&self, kind: ThingKind, spelling: &str) -> Bearer {
        let bearers = self.0.get(spelling);
        bearers.map_or(Bearer::Nothing, |bearers| bearers[kind as usize])
    }

    fn insert(&mut self, spelling: String, thing: Thing) {
        let bearers = self.0.entry(spelling).or_default();
        let bearer = &mut bearers[ThingKind::of(thing) as usize];

        *bearer = match *bearer {
            Bearer::Nothing => Bearer::One(thing),
            Bearer::One(known) if known == thing => Bearer::One(thing),
            Bearer::One(_) | Bearer::Several => Bearer::Several,
        };
    }

    fn fill_gaps_from(&mut self, other: Self) {
        for (spelling, their_bearers) in other.0 {
            let our_bearers = self.0.entry(spelling).or_default();
            for (ours, theirs) in our_bearers.iter_mut().zip(their_bearers) {
                if *ours == Bearer::Nothing {
                    *ours = theirs;
                }
            }
        }
    }
}

/// The models that Trackside writes number the ids that are alike once spelt.
fn numbered_ids(scheme: &Scheme, things: &[Thing]) -> Vec<(String, Thing)> {
    let id_of = |thing: Thing| scheme.name_of(thing).id.as_str();

    spell_apart(things.iter().copied().map(id_of))
        .zip(things.iter().copied())
        .filter(|(apart, thing)| *apart != spell(id_of(*thing)))
        .collect()
}

/// A spelling in lower case, and with `t_1` as `t1`.
fn loosen(spelt: &str) -> String {
    // A spelling is ASCII, and has no underscore at either end.
    let bytes = spelt.as_bytes();
    let only_parts_off_number = |at: usize| {
        bytes[at] == b'_' && bytes[at - 1].is_ascii_alphabetic() && bytes[at + 1].is_ascii_digit()
    };

    spelt
        .char_indices()
        .filter(|&(at, _)| !only_parts_off_number(at))
        .map(|(_, c)| c.to_ascii_lowercase())
        .collect()
}

/// The lengths that a prefix of letters and underscores could have.
pub fn prefix_lengths(name: &str) -> RangeInclusive<usize> {
    let longest = name
        .bytes()
        .take(LONGEST_PREFIX)
        .take_while(|&byte| byte.is_ascii_alphabetic() || byte == b'_')
        .count();
    1..=longest
}
