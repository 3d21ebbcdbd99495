//! The routes on which a train can pass each signal.

use crate::scheme::{IdVec, Passage, RouteId, Scheme, SignalId};

/// Signals that stand at one joint and face the same way, such as a main signal and the shunt
/// signal under it, are one to a train: it passes them on a route from any of them.
#[derive(Debug)]
pub struct Departures(IdVec<SignalId, Vec<RouteId>>);

impl Departures {
    pub fn new(scheme: &Scheme) -> Self {
        let mut routes = scheme.signals.map(|_| Vec::new());
        for (id, route) in scheme.routes.iter() {
            for signal in signals_alongside(scheme, route.from) {
                routes[signal].push(id);
            }
        }
        Self(routes)
    }

    /// The routes from a signal and from those alongside it, in table order.
    pub fn past(&self, signal: SignalId) -> &[RouteId] {
        &self.0[signal]
    }

    /// The routes from the signals that admit a train to the leg by which `passage` starts.
    pub fn leading_onto(&self, scheme: &Scheme, passage: Passage) -> &[RouteId] {
        let signals = &scheme.joints[scheme.entry_joint(passage)].signals;
        let admitting = signals
            .iter()
            .find(|&&signal| scheme.signals[signal].into == Some(passage.unit));
        admitting.map_or(&[], |&signal| self.past(signal))
    }
}

/// A signal, and the others at its joint that face the same way.
pub fn signals_alongside(scheme: &Scheme, signal: SignalId) -> impl Iterator<Item = SignalId> {
    let signal = &scheme.signals[signal];
    let at_joint = scheme.joints[signal.at].signals.iter().copied();
    at_joint.filter(|&other| scheme.signals[other].into == signal.into)
}
