//! Routes and a safe control table from a layout's signals.

use super::table;
use crate::diagnostic::{Diagnostic, Result, Warned};
use crate::interlocking::Ways;
use crate::limits;
use crate::scheme::{Derived, Exit, IdVec, Name, Passage, Route, Scheme, SignalId, SignalKind};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;

/// The most paths from one signal that all become routes. Beyond it, only the shortest to each exit does.
const PATHS_FROM_A_SIGNAL: usize = 64;
/// The most passages tried in listing every path from one signal.
const PASSAGES_TRIED: usize = 100_000;

const EVERY_PART: Derived = Derived {
    trailing_points: true,
    points: true,
    routes: true,
    holding: true,
    tracks_clear: true,
};

/// The scheme with its table replaced by a generated one: a route for each path from a signal to the next.
pub fn generate(scheme: &Scheme) -> Result<Warned<Scheme>> {
    let mut generated = Scheme {
        routes: IdVec::default(),
        ..scheme.clone()
    };
    let mut warnings = Vec::new();
    for (id, signal) in scheme
        .signals
        .iter()
        .filter(|(_, signal)| signal.kind != SignalKind::Distant)
    {
        let mut paths = every_path(scheme, id).unwrap_or_else(|| {
            let message = format!(
                "signal {} has over {PATHS_FROM_A_SIGNAL} paths to the next signals",
                signal.name
            );
            warnings.push(Diagnostic::warning(format!(
                "{message}; only the shortest to each became a route"
            )));
            shortest_paths(scheme, id)
        });
        let found = paths.len();
        paths.retain(|(_, path)| enters_each_circuit_once(scheme, path));
        if paths.len() < found {
            let message = format!(
                "a path from signal {} enters one track circuit twice, and was left out",
                signal.name
            );
            warnings.push(
                Diagnostic::warning(message)
                    .hint("divide the circuit: no table can protect that path"),
            );
        }
        for (index, (to, path)) in paths.into_iter().enumerate() {
            generated
                .routes
                .push(bare_route(scheme, id, index + 1, to, path));
        }
        if generated.routes.len() > limits::GENERATED_ROUTES {
            let message = format!(
                "the layout has over {} routes, the limit for a generated table",
                limits::GENERATED_ROUTES
            );
            return Err(Diagnostic::error(message)
                .hint("split the layout into areas")
                .into());
        }
    }
    if generated.routes.is_empty() {
        let error = Diagnostic::error(
            "no table can be generated: no main or shunt signal leads to a signal or an end",
        );
        return Err(error
            .hint("a route runs from a signal, so add signals to the layout")
            .into());
    }
    let ways = Ways::new(&generated);
    let filled = generated.routes.iter().map(|(id, bare)| {
        let mut route = bare.clone();
        table::fill(&generated, &ways, id, EVERY_PART, &mut route);
        route
    });
    generated.routes = filled.collect();
    Ok(Warned {
        value: generated,
        warnings,
    })
}

/// Named as in `5(1M)`: the first route from signal 5, a main route.
fn bare_route(
    scheme: &Scheme,
    from: SignalId,
    number: usize,
    to: Exit,
    path: Vec<Passage>,
) -> Route {
    let signal = &scheme.signals[from];
    let class = if signal.kind == SignalKind::Shunt {
        'S'
    } else {
        'M'
    };
    let named = |signal: &String| format!("{signal}({number}{class})");
    Route {
        name: Name {
            id: named(&signal.name.id),
            display: signal.name.display.as_ref().map(named),
        },
        from,
        to,
        path,
        points: Vec::new(),
        routes_normal: Vec::new(),
        routes_reverse: Vec::new(),
        tracks_clear: Vec::new(),
        derived: Derived::default(),
    }
}

/// Where a route from `from` ends, if it does after this passage. A shunt route also ends at a shunt signal.
fn exit_after(scheme: &Scheme, from: SignalId, passage: Passage) -> Option<Exit> {
    let of_kind = |kind| {
        scheme
            .signals_ahead(passage)
            .find(|&signal| scheme.signals[signal].kind == kind)
    };
    let joint = scheme.exit_joint(passage);
    let signal = of_kind(SignalKind::Main).or_else(|| of_kind(scheme.signals[from].kind));
    signal
        .map(Exit::Signal)
        .or(scheme.joints[joint].is_end().then_some(Exit::End(joint)))
}

/// The paths from a signal, normal legs first; `None` where there are too many.
fn every_path(scheme: &Scheme, from: SignalId) -> Option<Vec<(Exit, Vec<Passage>)>> {
    let mut paths = Vec::new();
    let (mut path, mut on_path) = (Vec::<Passage>::new(), FxHashSet::default());
    let mut open: Vec<_> = scheme.passages_past(from).map(|first| (0, first)).collect();
    open.reverse();
    for _ in 0..PASSAGES_TRIED {
        let Some((length, passage)) = open.pop() else {
            return Some(paths);
        };
        path.drain(length..)
            .for_each(|undone| _ = on_path.remove(&undone.unit));
        if !on_path.insert(passage.unit) {
            continue;
        }
        path.push(passage);
        match exit_after(scheme, from, passage) {
            Some(_) if paths.len() == PATHS_FROM_A_SIGNAL => break,
            Some(exit) => paths.push((exit, path.clone())),
            None => {
                let first = open.len();
                open.extend(
                    scheme
                        .passages_after(passage)
                        .map(|next| (length + 1, next)),
                );
                open[first..].reverse();
            }
        }
    }
    None
}

fn shortest_paths(scheme: &Scheme, from: SignalId) -> Vec<(Exit, Vec<Passage>)> {
    let (mut paths, mut reached) = (Vec::new(), FxHashSet::default());
    let mut before = FxHashMap::default();
    let mut open: VecDeque<_> = scheme
        .passages_past(from)
        .map(|first| (first, None))
        .collect();
    while let Some((passage, previous)) = open.pop_front() {
        if before.contains_key(&passage) {
            continue;
        }
        before.insert(passage, previous);
        let Some(exit) = exit_after(scheme, from, passage) else {
            open.extend(
                scheme
                    .passages_after(passage)
                    .map(|next| (next, Some(passage))),
            );
            continue;
        };
        let mut path: Vec<_> = std::iter::successors(Some(passage), |step| before[step]).collect();
        path.reverse();
        let mut units = FxHashSet::default();
        if path.iter().all(|step| units.insert(step.unit)) && reached.insert(exit) {
            paths.push((exit, path));
        }
    }
    paths
}

fn enters_each_circuit_once(scheme: &Scheme, path: &[Passage]) -> bool {
    let mut circuits = FxHashSet::default();
    scheme
        .segments(path)
        .iter()
        .all(|segment| circuits.insert(segment.circuit))
}
