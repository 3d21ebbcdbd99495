//! Telling a variable's role from the words in its name and from its values.

use super::values::read_state;
use super::vocabulary::{self as words, Atom, Words};
use super::{BETWEEN, Kind, Lexicon, OFF, ON, Operation, Role, Target, read_request};
use crate::scheme::{Hand, Scheme, Thing, UnitKind};
use crate::trace::{Member, members};
use std::ops::Range;

/// A name with more words is a sentence, and no plain fact.
const MOST_ATOMS: usize = 24;

/// One variable, cut into words, with some of its values.
pub struct Clues<'a> {
    name: &'a str,
    atoms: Vec<Atom>,
    pub values: Vec<&'a str>,
    /// The members of those values, if they are sets.
    pub members: Option<Vec<Member<'a>>>,
}

pub fn hand(scheme: &Scheme, thing: Thing) -> Option<Hand> {
    let Thing::Points(points) = thing else {
        return None;
    };
    if let UnitKind::Points { hand } = scheme.units[points].kind {
        hand
    } else {
        None
    }
}

/// Whether at least half of some items pass, and at least one.
pub fn mostly<T>(items: impl IntoIterator<Item = T>, passes: impl Fn(T) -> bool) -> bool {
    let (passed, all) = items.into_iter().fold((0, 0), |(passed, all), item| {
        (passed + usize::from(passes(item)), all + 1)
    });
    passed > 0 && passed * 2 >= all
}

impl<'a> Clues<'a> {
    pub fn new(name: &'a str, values: Vec<&'a str>) -> Self {
        let mut atoms = if name.len() <= super::pattern::LONGEST {
            words::atoms(name)
        } else {
            Vec::new()
        };
        if atoms.len() > MOST_ATOMS {
            atoms.clear();
        }
        let sets: Option<Vec<_>> = values.iter().map(|value| members(value)).collect();
        Self {
            name,
            atoms,
            members: sets
                .filter(|sets| !sets.is_empty())
                .map(|sets| sets.concat()),
            values,
        }
    }

    pub fn says(&self, list: Words) -> bool {
        self.atoms.iter().any(|atom| list.has(&atom.word))
    }

    /// The values that would name places or routes: a scalar's own, or those that a relation maps to.
    pub fn names_in_values(&self) -> Vec<&'a str> {
        self.members
            .as_ref()
            .map_or(self.values.clone(), |members| {
                members.iter().filter_map(|m| m.value).collect()
            })
    }

    /// The role that the name suggests for a variable about a train; its values must still bear that out.
    pub fn train_role(&self) -> Option<Role> {
        if self.says(words::VETO) || self.says(words::ELSEWHERE) {
            return None;
        }
        let is_route = self
            .atoms
            .iter()
            .any(|atom| words::names_kind(Kind::Route, &atom.word));
        let is_place = self.says(words::POSITION) || self.says(words::TRAIN);
        let roles = [
            (is_route, Role::CurrentRoute),
            (self.says(words::REAR), Role::Rear),
            (
                is_place || (self.says(words::WEAK_POSITION) && self.values.len() > 1),
                Role::Position,
            ),
        ];
        roles
            .into_iter()
            .find(|(fits, _)| *fits)
            .map(|(_, role)| role)
    }

    /// What is left of the name's last telling part without the words for "position" and the like.
    pub fn train_name(&self) -> String {
        let lists = [
            words::POSITION,
            words::WEAK_POSITION,
            words::REAR,
            words::CURRENT,
        ];
        let telling: Vec<_> = self
            .atoms
            .iter()
            .filter(|atom| !lists.iter().any(|list| list.has(&atom.word)))
            .collect();
        let Some(last) = telling.last() else {
            return "train".to_owned();
        };
        let first = telling
            .iter()
            .find(|atom| atom.part == last.part)
            .unwrap_or(last);
        let name = &self.name[first.span.start..last.span.end];
        if name.contains('[') {
            format!("{name}]")
        } else {
            name.to_owned()
        }
    }

    /// The role of a variable that holds requests or events.
    pub fn whole_role(&self, lexicon: &Lexicon) -> Option<Role> {
        let values = || self.values.iter().filter(|value| !super::is_nothing(value));
        if self.says(words::EVENT) && values().any(|value| Operation::parse(value).is_some()) {
            return Some(Role::Event);
        }
        let is_request =
            self.says(words::REQUEST) && !self.says(words::VETO) && !self.says(words::TRAIN);
        (is_request && mostly(values(), |value| read_request(lexicon, value).is_some()))
            .then_some(Role::Request)
    }

    /// The role and subject of a variable that gives the state of one thing, or of a set's members.
    pub fn state_role(&self, scheme: &Scheme, lexicon: &Lexicon) -> Option<(Role, Target)> {
        if self.members.is_some() {
            let mut roles = Kind::ALL
                .into_iter()
                .filter_map(|kind| self.set_role(kind, scheme, lexicon));
            return roles
                .next()
                .filter(|_| roles.next().is_none())
                .map(|role| (role, Target::Members));
        }
        let mut readings = Vec::new();
        for kind in Kind::ALL {
            for (span, text, thing) in self.things(kind, lexicon) {
                // Points that are "free" are unlocked, which says nothing of their circuit.
                let is_free = self.atoms.iter().any(|a| a.word == "free")
                    || self.values.iter().any(|v| v.eq_ignore_ascii_case("free"));
                if kind == Kind::Circuit
                    && is_free
                    && lexicon.find(Kind::Points, text).is_some()
                    && !self.says_occupied()
                {
                    continue;
                }
                let hand = hand(scheme, thing);
                let Some(role) = self.role_beside(span, kind, hand) else {
                    continue;
                };
                let understood = self
                    .values
                    .iter()
                    .filter(|value| read_state(role, value, hand).is_some())
                    .count();
                if understood > 0 && understood * 2 >= self.values.len() {
                    readings.push((
                        (text.len(), understood, lexicon.exact(kind, text).is_some()),
                        role,
                        thing,
                    ));
                }
            }
        }
        let &(best, role, thing) = readings.iter().max_by_key(|reading| reading.0)?;
        readings
            .iter()
            .all(|other| other.0 < best || other.2 == thing)
            .then_some((role, Target::Thing(thing)))
    }

    fn says_occupied(&self) -> bool {
        self.values
            .iter()
            .any(|value| words::state(Kind::Circuit, &value.to_lowercase(), None) == Some(ON))
    }

    /// The thing of this kind whose name is the longest in the variable's.
    pub fn thing(&self, kind: Kind, lexicon: &Lexicon) -> Option<Thing> {
        let spans = (1..=self.atoms.len()).flat_map(|end| (0..end).map(move |start| start..end));
        spans
            .filter_map(|span| self.named_by(span, kind, lexicon))
            .max_by_key(|found| found.1.len())
            .map(|found| found.2)
    }

    /// The things whose names are followed only by words that suit them.
    fn things(&self, kind: Kind, lexicon: &Lexicon) -> Vec<(Range<usize>, &'a str, Thing)> {
        let first_end = self
            .atoms
            .iter()
            .rposition(|atom| !words::suits(kind, &atom.word))
            .map_or(1, |last| last + 1);
        let spans =
            (first_end..=self.atoms.len()).flat_map(|end| (0..end).map(move |start| start..end));
        spans
            .filter_map(|span| self.named_by(span, kind, lexicon))
            .collect()
    }

    fn named_by(
        &self,
        span: Range<usize>,
        kind: Kind,
        lexicon: &Lexicon,
    ) -> Option<(Range<usize>, &'a str, Thing)> {
        let first = &self.atoms[span.start];
        // After a number, this is only the tail of a longer name.
        if self.atoms[..span.start]
            .iter()
            .any(|atom| atom.part == first.part && atom.is_number())
        {
            return None;
        }
        let text = &self.name[first.span.start..self.atoms[span.end - 1].span.end];
        Some((span, text, lexicon.find(kind, text)?))
    }

    /// The role that the words around a thing's name give.
    fn role_beside(&self, span: Range<usize>, kind: Kind, hand: Option<Hand>) -> Option<Role> {
        let (before, after) = (&self.atoms[..span.start], &self.atoms[span.end..]);
        let part = self.atoms.get(span.start).map_or(0, |first| first.part);
        // A single letter before a name is a prefix, such as the `R` of `R1`.
        let before = before.iter().filter(|atom| {
            atom.word.len() > 1 && (atom.part == part || !words::MODULE.has(&atom.word))
        });
        let misleads = |atom: &Atom| {
            let is_alien = || {
                Kind::ALL
                    .iter()
                    .any(|&other| words::suits(other, &atom.word))
            };
            let is_close = atom.part == part || words::COMMAND.has(&atom.word);
            words::VETO.has(&atom.word)
                || (is_close && !words::suits(kind, &atom.word) && is_alien())
        };
        if before.clone().any(misleads) {
            return None;
        }
        let beside: Vec<_> = before.chain(after).map(|atom| &*atom.word).collect();
        let is_side = |word: &&str| kind == Kind::Points && matches!(*word, "left" | "right");
        if hand.is_none() && beside.iter().any(is_side) {
            return None;
        }
        let flag = beside
            .iter()
            .filter_map(|word| words::state(kind, word, hand))
            .fold(0, |all, state| all | state);
        let is_command = kind == Kind::Points && beside.iter().any(|word| words::COMMAND.has(word));
        let is_boolean = self
            .values
            .iter()
            .any(|value| crate::trace::truth(value).is_some());
        let says = |wanted: &dyn Fn(&str) -> bool| beside.iter().any(|word| wanted(word));
        Some(match (kind, flag, is_command) {
            (Kind::Circuit, 0, _) if is_boolean && says(&|word| word == "train") => Role::Occupied,
            (Kind::Route, 0, _) if is_boolean && says(&|word| words::names_kind(kind, word)) => {
                Role::RouteSet
            }
            // `T1 = TRUE` could mean occupied or clear.
            (_, 0, _) if is_boolean => return None,
            (Kind::Circuit, 0 | ON, _) => Role::Occupied,
            (Kind::Circuit, OFF, _) => Role::Clear,
            (Kind::Points, 0, false) => Role::Lie,
            (Kind::Points, OFF, false) => Role::Normal,
            (Kind::Points, ON, false) => Role::Reverse,
            (Kind::Points, BETWEEN, false) => Role::Moving,
            (Kind::Points, 0, true) => Role::CommandedLie,
            (Kind::Points, OFF, true) => Role::CommandedNormal,
            (Kind::Points, ON, true) => Role::CommandedReverse,
            (Kind::Signal, 0, _) => Role::Aspect,
            (Kind::Signal, OFF, _) => Role::Stop,
            (Kind::Signal, ON, _) => Role::Proceed,
            (Kind::Signal, BETWEEN, _) => Role::Caution,
            (Kind::Route, 0 | ON, _) => Role::RouteSet,
            (Kind::Route, OFF, _) => Role::RouteUnset,
            _ => return None,
        })
    }

    /// The role of a set such as `normalPoints`, or of a relation such as `signalStatus`.
    fn set_role(&self, kind: Kind, scheme: &Scheme, lexicon: &Lexicon) -> Option<Role> {
        let members = self.members.as_ref()?;
        let role = self.role_beside(self.atoms.len()..self.atoms.len(), kind, None)?;
        let last_part = self.atoms.last()?.part;
        let own = || {
            self.atoms
                .iter()
                .filter(|atom| atom.part == last_part)
                .map(|atom| &*atom.word)
        };
        let is_alien = |word| {
            !words::suits(kind, word) && Kind::ALL.iter().any(|&other| words::suits(other, word))
        };
        let has_flag = own().any(|word| words::state(kind, word, None).is_some());
        let fits = |member: &Member<'_>| {
            let Some(thing) = lexicon.find(kind, member.key) else {
                return false;
            };
            let understood = member
                .value
                .is_some_and(|value| read_state(role, value, hand(scheme, thing)).is_some());
            understood || (has_flag && (member.value.is_none() || role == Role::Occupied))
        };
        // A set that is always empty has only its name to go by.
        let is_plain = || {
            has_flag
                && own().all(|word| words::suits(kind, word))
                && own().any(|word| words::names_kind(kind, word))
        };
        (!own().any(is_alien)
            && if members.is_empty() {
                is_plain()
            } else {
                mostly(members, fits)
            })
        .then_some(role)
    }
}
