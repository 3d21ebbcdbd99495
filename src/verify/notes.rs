//! What a report says about the limits of its own verdicts.

use super::job::CheckJob;
use super::options::Engine;
use crate::diagnostic::first_few;
use crate::scheme::{Column, Derived, Scheme};

/// How many items a note names.
const NAMED: usize = 12;

/// What the model leaves out or assumed, a sentence each.
pub fn notes(job: &CheckJob) -> Vec<String> {
    let always = [
        "The model leaves out reversing trains, train length, overruns past signals and timing.",
        "It has at most two trains, and no equipment fails.",
    ];
    let mut notes = Vec::from(always.map(String::from));

    notes.extend(inner_starts(job));
    notes.extend(untested_points(job));
    notes.extend(derived_parts(job.scheme));

    if job.options.engine != Engine::BuiltIn {
        let note = "NuSMV stops at one counter-example a check, \
                    so there may be more faults than it lists.";
        notes.push(note.into());
    }
    notes
}

fn inner_starts(job: &CheckJob) -> Option<String> {
    let signals = job.places.inner_starts.iter();
    let names: Vec<_> = signals
        .map(|&signal| job.scheme.signals[signal].name.to_string())
        .collect();

    let lead = "No route leads to these signals, \
                so trains start at them and their way there is not checked";
    listing(lead, &names)
}

/// The points rows that preset shunt routes lack. In the model the main route's rows make up for
/// them, but a real shunt move would have none.
fn untested_points(job: &CheckJob) -> Option<String> {
    let mut gaps = Vec::new();
    for (id, route) in job.scheme.routes.iter() {
        let is_taken = !job.places.of_route[id].is_empty();
        if is_taken {
            continue;
        }
        for (points, lie) in job.places.segments.lies_along(id) {
            if route.row(Column::Points(points, lie)).is_none() {
                let points = &job.scheme.units[points].name;
                gaps.push(format!("{} needs {points} {}", route.name, lie.word()));
            }
        }
    }

    let lead = "No train takes these routes alone, \
                so no check shows that they lack points on their path";
    listing(lead, &gaps)
}

fn derived_parts(scheme: &Scheme) -> Option<String> {
    let in_any_route = |is_derived: fn(Derived) -> bool| {
        let mut routes = scheme.routes.values();
        routes.any(|route| is_derived(route.derived))
    };
    let only_trailing = |derived: Derived| derived.trailing_points && !derived.points;
    let candidates = [
        ("points", in_any_route(|it| it.points)),
        ("trailing points", in_any_route(only_trailing)),
        ("routes normal and reverse", in_any_route(|it| it.routes)),
        ("held-by tracks", in_any_route(|it| it.holding)),
        ("tracks clear", in_any_route(|it| it.tracks_clear)),
    ];
    let parts: Vec<_> = candidates
        .into_iter()
        .filter(|&(_, is_derived)| is_derived)
        .map(|(part, _)| part.to_owned())
        .collect();

    let lead = "The file does not state these, \
                so they were derived from the layout and say nothing of the design";
    listing(lead, &parts)
}

/// A sentence that ends in the first few of some items; `None` with no items.
fn listing(lead: &str, items: &[String]) -> Option<String> {
    if items.is_empty() {
        return None;
    }

    Some(format!("{lead}: {}.", first_few(items, NAMED)))
}
