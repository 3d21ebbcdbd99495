//! Reading a variable that speaks of many things at once: a set of those that are in some state,
//! such as `normalPoints`, or a relation from things to their states, such as `signalStatus`.

use super::decoder::ValueDecoder;
use crate::binding::{StateSet, ThingKind};
use crate::replay::frame::Step;
use crate::replay::matching::Link;
use crate::replay::series::TimeSeries;
use crate::scheme::{Scheme, Thing};
use crate::trace::{Member, members};
use std::collections::BTreeMap;

/// The states that a variable leaves possible, for each thing of which it ever says anything.
pub fn read_set(
    decoder: &mut ValueDecoder<'_>,
    link: &Link<'_>,
) -> BTreeMap<Thing, TimeSeries<StateSet>> {
    let trace = decoder.trace;
    let Some(mut reader) = SetReader::new(decoder.scheme, link) else {
        return BTreeMap::new();
    };

    for (step, value) in trace.history(link.variable) {
        let Some(members) = value.and_then(|value| members(trace.text(value))) else {
            // To go on after a gap would cost a change for every thing, each time.
            reader.forget_all(step);
            break;
        };
        reader.read_members(decoder, step, &members);
    }

    reader.possible.retain(|_, series| !series.is_constant());
    reader.possible
}

struct SetReader<'a> {
    link: &'a Link<'a>,
    kind: ThingKind,
    /// What it means for a thing to be a member, with no state of its own beside it.
    if_member: StateSet,
    /// What it means for a thing to be left out.
    if_absent: StateSet,
    /// The members of the last value. Only they can be newly absent from the next.
    last_members: Vec<Thing>,
    possible: BTreeMap<Thing, TimeSeries<StateSet>>,
}

impl<'a> SetReader<'a> {
    /// `None` if the scheme has no thing of the kind that the variable is about.
    fn new(scheme: &Scheme, link: &'a Link<'a>) -> Option<Self> {
        let kind = link.role.kind()?;
        let is_of_kind = |thing: &Thing| ThingKind::of(*thing) == kind;
        let things: Vec<_> = scheme.things().filter(is_of_kind).collect();

        // Membership is a Boolean, which means the same for every thing.
        let any_thing = *things.first()?;
        let meaning_of = |value| link.read_state(scheme, any_thing, value);
        let unknown = |&thing| (thing, TimeSeries::new(StateSet::ANY));

        Some(Self {
            link,
            kind,
            if_member: meaning_of("TRUE").unwrap_or(StateSet::ANY),
            if_absent: meaning_of("FALSE").unwrap_or(StateSet::ANY),
            possible: things.iter().map(unknown).collect(),
            // Any of them may be absent from the first value.
            last_members: things,
        })
    }

    fn read_members(&mut self, decoder: &mut ValueDecoder<'_>, step: Step, members: &[Member<'_>]) {
        let mut stated = Vec::new();
        for member in members {
            let name = self.link.translate(member.key);
            match decoder.lexicon.find(self.kind, name) {
                Some(thing) => {
                    stated.push((thing, self.read_member(decoder.scheme, thing, member)))
                }
                None => decoder.doubts.unknown_names.note(member.key),
            }
        }

        // Those that are still members get a second value at this step, which replaces the first.
        for thing in std::mem::take(&mut self.last_members) {
            self.record(thing, step, self.if_absent);
        }
        for (thing, states) in stated {
            self.record(thing, step, states);
            self.last_members.push(thing);
        }
    }

    fn read_member(&mut self, scheme: &Scheme, thing: Thing, member: &Member<'_>) -> StateSet {
        let read = |value| self.link.read_state(scheme, thing, value);
        let Some(own_states) = member.value.and_then(read) else {
            return self.if_member;
        };

        // So it is a relation, in which being listed or left out says nothing by itself.
        self.if_member = StateSet::ANY;
        self.if_absent = StateSet::ANY;
        own_states
    }

    fn record(&mut self, thing: Thing, step: Step, states: StateSet) {
        if let Some(series) = self.possible.get_mut(&thing) {
            series.push(step, states);
        }
    }

    fn forget_all(&mut self, step: Step) {
        for series in self.possible.values_mut() {
            series.push(step, StateSet::ANY);
        }
    }
}
