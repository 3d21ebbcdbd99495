//! Scheme and trace to frames and events, through a binding of variables to railway things.

mod chronicle;
mod claim;
mod event;
mod facts;
mod faults;
mod frame;
mod lanes;
mod matching;
mod snapshot;
#[cfg(test)]
mod tests;
mod timeline;
mod warnings;
mod wording;

pub use crate::binding::{Binding, Role};
pub use chronicle::Filter;
pub use event::{Event, EventKind};
pub use frame::*;
pub use lanes::{Lane, LaneSpan, LaneState, LaneSubject};
pub use matching::Match;
pub use wording::sentence;

use crate::diagnostic::Diagnostic;
use crate::interlocking::{Check, Departures};
use crate::scheme::{IdVec, RouteId, Scheme, SignalId, Thing};
use crate::trace::Trace;
use std::sync::Arc;

/// A trace played on a scheme. It keeps only changes; frames and sentences are made when asked for.
#[derive(Debug)]
pub struct Replay {
    scheme: Arc<Scheme>,
    trace: Arc<Trace>,
    matches: Vec<Match>,
    facts: facts::Facts,
    departures: Departures,
    routes_from: IdVec<SignalId, Vec<RouteId>>,
    claim: claim::Claim,
    chronicle: chronicle::Chronicle,
    unsafe_act: Option<Event>,
    warnings: Vec<Diagnostic>,
}

impl Replay {
    /// Binds a trace to a scheme. `check` overrides the check that is detected.
    pub fn new(
        scheme: Arc<Scheme>,
        trace: Arc<Trace>,
        binding: &Binding,
        check: Option<Check>,
    ) -> Self {
        let mut links = matching::Links::new(&scheme, &trace, binding);
        let mut routes_from = scheme.signals.map(|_| Vec::new());
        scheme
            .routes
            .iter()
            .for_each(|(id, route)| routes_from[route.from].push(id));
        let mut replay = Self {
            facts: facts::Facts::new(&scheme, &trace, &links),
            matches: std::mem::take(&mut links.matches),
            departures: Departures::new(&scheme),
            scheme,
            trace,
            routes_from,
            claim: claim::Claim::default(),
            chronicle: chronicle::Chronicle::default(),
            unsafe_act: None,
            warnings: Vec::new(),
        };
        replay.claim = replay.judge(&links.lexicon, check);
        replay.chronicle = replay.write_chronicle();
        replay.warnings = replay.find_warnings();
        replay
    }

    pub fn scheme(&self) -> &Arc<Scheme> {
        &self.scheme
    }

    pub fn trace(&self) -> &Arc<Trace> {
        &self.trace
    }

    /// The number of steps: at least one.
    pub fn len(&self) -> usize {
        self.trace.len()
    }

    /// Which of the four checks the trace violates; `None` for any other property.
    pub fn check(&self) -> Option<Check> {
        self.claim.check
    }

    /// What was assumed, and what does not fit.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// What each variable was taken to mean, in the trace's order.
    pub fn matches(&self) -> &[Match] {
        &self.matches
    }

    /// By [`TrainIndex`].
    pub fn train_names(&self) -> &[String] {
        &self.facts.train_names
    }

    /// Whether the trace says what any signal shows.
    pub fn states_aspects(&self) -> bool {
        self.facts
            .things
            .keys()
            .any(|thing| matches!(thing, Thing::Signal(_)))
    }

    /// Whether its positions are the segments of the 2007 paper's model.
    pub fn has_segments(&self) -> bool {
        self.facts.has_segments
    }

    /// The things that the property names, in its order.
    pub fn things_in_property(&self) -> Vec<Thing> {
        self.claim.named.clone()
    }
}

/// A train's name in a sentence: "train CR", but not "train train_A".
pub fn train_label(name: &str) -> String {
    let says_train = name
        .get(..5)
        .is_some_and(|start| start.eq_ignore_ascii_case("train"));
    if says_train {
        name.to_owned()
    } else {
        format!("train {name}")
    }
}
