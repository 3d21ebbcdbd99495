//! What the linked variables say about the railway, as one timeline for each thing and train.

mod operations;
mod states;
mod trains;
mod ways;

pub use states::{Stated, ThingState};
pub use trains::{Run, Whereabouts};
pub use ways::Way;

use super::matching::{Lexicon, Link, Links, Role, Target, is_nothing, read_request};
use super::timeline::Timeline;
use super::{FaultKind, Step, TrainIndex};
use crate::interlocking::Request;
use crate::scheme::{Lie, RouteId, Scheme, Thing, UnitId};
use crate::trace::{Trace, VariableId};
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};

/// A route that an event asks to set or release, in vain.
#[derive(Clone, Copy, Debug)]
pub struct Refusal {
    pub step: Step,
    pub route: RouteId,
    pub release: bool,
}

/// A fault that the trace itself announces.
#[derive(Clone, Copy, Debug)]
pub struct AnnouncedFault {
    pub step: Step,
    pub kind: FaultKind,
    /// The train that moved last.
    pub train: Option<TrainIndex>,
}

/// Where the trace and the scheme disagree, or the trace was not understood.
#[derive(Debug, Default)]
pub struct Doubts {
    /// Names in the trace that are not in the scheme.
    pub names: BTreeSet<String>,
    /// The one position of a model that is no place in the scheme, taken to be off the layout.
    pub outside: Option<String>,
    /// Values that mean nothing in their variable's role, as `variable = value`.
    pub values: BTreeSet<String>,
    /// The first move that the layout does not allow, as a sentence.
    pub moves: Option<String>,
    /// The patterns of the user's rules that decide no variable.
    pub idle_rules: BTreeSet<String>,
    /// Variables and trains that were left out because of a limit.
    pub dropped: BTreeSet<String>,
}

impl Doubts {
    /// More than this are of no use in a message, and a trace may have millions.
    const KEPT: usize = 100;

    fn note(list: &mut BTreeSet<String>, item: impl FnOnce() -> String) {
        if list.len() < Self::KEPT {
            list.insert(item());
        }
    }
}

#[derive(Debug, Default)]
pub struct Facts {
    pub things: BTreeMap<Thing, Stated>,
    pub commands: BTreeMap<UnitId, Timeline<Option<Lie>>>,
    pub train_names: Vec<String>,
    pub trains: Vec<Run>,
    pub ways: Vec<Way>,
    /// Whether positions are the segments of the 2007 paper's model.
    pub has_segments: bool,
    pub requests: Timeline<Option<Request>>,
    pub refusals: Vec<Refusal>,
    pub announced: Vec<AnnouncedFault>,
    pub doubts: Doubts,
}

impl Facts {
    pub fn new(scheme: &Scheme, trace: &Trace, links: &Links<'_>) -> Self {
        /// Each set costs a timeline for every thing of its kind.
        const MOST_SETS: usize = 40;
        let mut reader = Reader {
            scheme,
            trace,
            lexicon: &links.lexicon,
            facts: Self {
                has_segments: links.lexicon.has_segments(),
                ..Self::default()
            },
            claims: states::Claims::default(),
            trains: Vec::new(),
            sightings: Vec::new(),
        };
        // Events come last: they only add what no variable states.
        let mut ordered: Vec<_> = links.links.iter().collect();
        ordered.sort_by_key(|link| (link.role == Role::Event, link.role != Role::Position));
        let (mut sets, mut has_events) = (0, false);
        for link in ordered {
            sets += usize::from(link.target == Target::Members);
            let is_second_events =
                link.role == Role::Event && std::mem::replace(&mut has_events, true);
            if is_second_events || (link.target == Target::Members && sets > MOST_SETS) {
                Doubts::note(&mut reader.facts.doubts.dropped, || {
                    trace.name(link.variable).to_owned()
                });
            } else {
                reader.read(link);
            }
        }
        for &variable in &links.strangers {
            Doubts::note(&mut reader.facts.doubts.names, || {
                trace.name(variable).to_owned()
            });
        }
        for rule in &links.idle_rules {
            Doubts::note(&mut reader.facts.doubts.idle_rules, || {
                rule.variable.clone()
            });
        }
        reader.finish()
    }

    /// A thing's state as the trace gives it.
    pub fn state(&self, thing: Thing, step: Step) -> ThingState {
        self.things
            .get(&thing)
            .map_or(ThingState::Unknown, |stated| *stated.states.at(step))
    }
}

/// Facts in the making.
struct Reader<'a> {
    scheme: &'a Scheme,
    trace: &'a Trace,
    lexicon: &'a Lexicon,
    facts: Facts,
    claims: states::Claims,
    trains: Vec<trains::Told>,
    sightings: Vec<operations::Sighting>,
}

impl Reader<'_> {
    fn read(&mut self, link: &Link<'_>) {
        match (link.role, &link.target) {
            (Role::Event, _) => self.read_events(link),
            (Role::Request, _) => self.read_requests(link),
            (_, &Target::Thing(thing)) => self.read_state(link, thing),
            (_, Target::Train(name)) => self.read_train(link, name),
            (role, _) if role.is_of_train() => self.read_trains(link),
            _ => self.read_set(link),
        }
    }

    fn read_requests(&mut self, link: &Link<'_>) {
        let names = &mut self.facts.doubts.names;
        let requests = decode(self.trace, link.variable, None, |value| {
            let request = read_request(self.lexicon, link.translate(value));
            if request.is_none() && value.starts_with("req") && !is_nothing(value) {
                Doubts::note(names, || value.to_owned());
            }
            request
        });
        if self.facts.requests.values().len() == 1 {
            self.facts.requests = requests;
        }
    }

    fn finish(mut self) -> Facts {
        self.settle_states();
        self.follow_trains();
        self.place_sightings();
        self.facts
    }
}

/// A variable's timeline, with each of its distinct values read once.
fn decode<T: Copy + PartialEq>(
    trace: &Trace,
    variable: VariableId,
    unknown: T,
    mut read: impl FnMut(&str) -> T,
) -> Timeline<T> {
    let mut meanings = FxHashMap::default();
    let mut timeline = Timeline::new(unknown);
    for (step, value) in trace.history(variable) {
        let meaning = value.map(|value| {
            *meanings
                .entry(value)
                .or_insert_with(|| read(trace.text(value)))
        });
        timeline.push(step, meaning.unwrap_or(unknown));
    }
    timeline
}
