//! The paths from a signal to the next signals or ends.

use crate::scheme::{Exit, Passage, Scheme, SignalId, SignalKind};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;

/// The most paths from one signal that are all listed. A ladder of crossovers doubles them at each.
pub const PATHS_FROM_A_SIGNAL: usize = 64;
/// The most passages tried in listing every path from one signal.
const PASSAGES_TRIED: usize = 100_000;

/// Where a route could run.
pub struct RoutePath {
    pub passages: Vec<Passage>,
    pub exit: Exit,
}

/// Every path from a signal, depth first with normal legs first; `None` where there are too many.
pub fn every_path(scheme: &Scheme, from: SignalId) -> Option<Vec<RoutePath>> {
    let mut paths = Vec::new();
    let mut path: Vec<Passage> = Vec::new();
    let mut units_on_path = FxHashSet::default();

    // Each passage still to try, with the length of the path that leads to it.
    let mut open: Vec<_> = scheme.passages_past(from).map(|first| (0, first)).collect();
    open.reverse();

    for _ in 0..PASSAGES_TRIED {
        let Some((length, passage)) = open.pop() else {
            return Some(paths);
        };
        for abandoned in path.drain(length..) {
            units_on_path.remove(&abandoned.unit);
        }

        // A path that comes back to a unit has gone round a loop.
        let is_new = units_on_path.insert(passage.unit);
        if !is_new {
            continue;
        }
        path.push(passage);

        match exit_after(scheme, from, passage) {
            Some(_) if paths.len() == PATHS_FROM_A_SIGNAL => return None,
            Some(exit) => paths.push(RoutePath {
                passages: path.clone(),
                exit,
            }),
            None => {
                let first_added = open.len();
                open.extend(
                    scheme
                        .passages_after(passage)
                        .map(|next| (length + 1, next)),
                );
                open[first_added..].reverse();
            }
        }
    }

    None
}

/// The shortest path to each exit, breadth first.
pub fn shortest_paths(scheme: &Scheme, from: SignalId) -> Vec<RoutePath> {
    let mut paths = Vec::new();
    let mut exits_served = FxHashSet::default();
    let mut came_from = FxHashMap::default();

    let mut open: VecDeque<_> = scheme.passages_past(from).map(|it| (it, None)).collect();
    while let Some((passage, previous)) = open.pop_front() {
        if came_from.contains_key(&passage) {
            continue;
        }
        came_from.insert(passage, previous);

        let Some(exit) = exit_after(scheme, from, passage) else {
            open.extend(
                scheme
                    .passages_after(passage)
                    .map(|next| (next, Some(passage))),
            );
            continue;
        };

        let backwards = std::iter::successors(Some(passage), |step| came_from[step]);
        let mut passages: Vec<_> = backwards.collect();
        passages.reverse();

        let units: FxHashSet<_> = passages.iter().map(|passage| passage.unit).collect();
        let has_loop = units.len() < passages.len();
        if !has_loop && !exits_served.contains(&exit) {
            exits_served.insert(exit);
            paths.push(RoutePath { passages, exit });
        }
    }

    paths
}

/// Where a route from `from` ends, if it does after this passage. A main route runs past shunt
/// signals, and a shunt route ends at one.
fn exit_after(scheme: &Scheme, from: SignalId, passage: Passage) -> Option<Exit> {
    let facing = |kind: SignalKind| {
        let mut signals = scheme.signals_ahead(passage);
        signals.find(|&signal| scheme.signals[signal].kind == kind)
    };
    if let Some(signal) = facing(SignalKind::Main).or_else(|| facing(scheme.signals[from].kind)) {
        return Some(Exit::Signal(signal));
    }

    let joint = scheme.exit_joint(passage);
    scheme.joints[joint].is_end().then_some(Exit::End(joint))
}
