//! What can be said with no cause: for somebody's own property, a scheme with no table, or a run that proves nothing.

use super::acts::STEPS_SEARCHED;
use super::{Finding, Prose};
use crate::interlocking::Check;
use crate::replay::{EventKind, Filter, Replay, Step};
use crate::scheme::Thing;
use crate::trace::{Failure, Token, Trace};

/// How many names, and how many changes, a row lists.
const NAMES: usize = 12;
const CHANGES: usize = 6;
/// How much of a property is shown. A generated one may run to pages.
const PROPERTY_CHARACTERS: usize = 600;

/// The property, the things that it names, their latest changes, and any harm that the frames show.
pub fn interpret(replay: &Replay) -> Finding {
    let (scheme, trace) = (replay.scheme(), replay.trace());
    let step = replay.failure_step().unwrap_or(replay.len() - 1);
    let named = replay.things_in_property();
    let faults = replay.frame(step).faults;
    let at_fault = faults.iter().flat_map(|f| {
        [
            f.points.map(Thing::Points),
            f.circuit.map(Thing::Circuit),
            f.route.map(Thing::Route),
        ]
    });
    let at_fault: Vec<_> = at_fault.flatten().collect();
    let things: Vec<_> = at_fault
        .iter()
        .chain(named.iter().filter(|thing| !at_fault.contains(thing)))
        .copied()
        .collect();
    let names = match named.len() {
        0 => Prose::plain("No track, points, signal or route."),
        count => Prose::naming(
            scheme,
            &listing(vec!["@"; count]),
            &named[..count.min(NAMES)],
        ),
    };
    let told = faults
        .iter()
        .filter(|fault| fault.circuit.is_some() || trace.property.is_none());
    let told = told.map(|fault| {
        Prose::marking(
            scheme,
            &format!("Step {}: {}.", step + 1, fault.text),
            &at_fault,
        )
    });
    let harm = harm(replay)
        .into_iter()
        .filter(|&(at, _)| at != step || at_fault.is_empty())
        .map(|(_, harm)| harm);
    // A stated fault says more than the absence of a property.
    let speaks = faults.is_empty() || trace.property.is_some() || !trace.kind.is_counterexample();
    let verdict = speaks.then(|| Prose::plain(result(trace)));
    let result = verdict
        .into_iter()
        .chain(told)
        .chain(harm)
        .reduce(Prose::and)
        .unwrap_or_default();
    let mut finding = Finding::of_rows(
        None,
        step,
        [
            property(trace),
            names,
            changes(replay, &things, step),
            result,
        ],
    );
    finding.things = things;
    finding.caveats.extend(
        replay
            .misfit()
            .map(|why| format!("The trace does not fit the scheme: {why}.")),
    );
    finding
}

/// The same from the variables alone.
pub fn of_variables(trace: &Trace) -> Finding {
    let step = if let Failure::At(step) = trace.failure() {
        step
    } else {
        trace.len() - 1
    };
    let mut seen = rustc_hash::FxHashSet::default();
    let tokens = trace.property_tokens().into_iter();
    let named = tokens.filter_map(|token| {
        if let Token::Variable(variable) = token {
            Some(variable)
        } else {
            None
        }
    });
    let named: Vec<_> = named.filter(|&variable| seen.insert(variable)).collect();
    let mut changes: Vec<_> = (named.iter())
        .flat_map(|&variable| {
            let steps = trace.changes(variable).iter().rev().map(|&at| at as Step);
            steps
                .filter(move |&at| (1..=step).contains(&at))
                .take(CHANGES)
                .map(move |at| (at, variable))
        })
        .collect();
    changes.sort();
    let told = changes[changes.len().saturating_sub(CHANGES)..]
        .iter()
        .map(|&(at, variable)| {
            Prose::plain(format!(
                "Step {}: {} becomes {}.",
                at + 1,
                trace.name(variable),
                trace.value(variable, at).unwrap_or("unknown")
            ))
        });
    let names = match named.len() {
        0 => "No variable of the trace.".to_owned(),
        _ => listing(named.iter().map(|&variable| trace.name(variable)).collect()),
    };
    let happened = told
        .reduce(Prose::and)
        .unwrap_or(Prose::plain("Nothing that it names changes."));
    Finding::of_rows(
        None,
        step,
        [
            property(trace),
            Prose::plain(names),
            happened,
            Prose::plain(result(trace)),
        ],
    )
}

fn listing(names: Vec<&str>) -> String {
    let more = if names.len() > NAMES {
        format!(" and {} more", names.len() - NAMES)
    } else {
        String::new()
    };
    names[..names.len().min(NAMES)].join(", ") + &more
}

fn property(trace: &Trace) -> Prose {
    let property = trace.property.as_deref().unwrap_or("None is stated.");
    let cut = property.char_indices().nth(PROPERTY_CHARACTERS);
    Prose::plain(cut.map_or(property.to_owned(), |(end, _)| {
        format!("{} …", &property[..end])
    }))
}

/// What the trace establishes.
fn result(trace: &Trace) -> String {
    if let Some(why) = trace.kind.caveat() {
        return format!(
            "This is a {}, not a counter-example: {why}.",
            trace.kind.describe()
        );
    }
    match (
        trace.property.as_ref().map(|_| trace.failure()),
        trace.loop_starts.first(),
    ) {
        (None, _) => "The trace states no property.".into(),
        (Some(Failure::At(step)), _) => format!("The property is false at step {}.", step + 1),
        (Some(Failure::Run), Some(start)) => {
            format!(
                "The property fails on this run, which loops from step {}.",
                start + 1
            )
        }
        (Some(Failure::Run), None) => "The property fails on this run as a whole.".into(),
        (Some(Failure::NotShown), _) => {
            "The property holds in every state given, so the trace may be cut off.".into()
        }
    }
}

/// The latest events up to a step that concern these things, or any things if there are none.
fn changes(replay: &Replay, things: &[Thing], last: Step) -> Prose {
    let told = [
        EventKind::RequestRefused,
        EventKind::FirstUnsafeAct,
        EventKind::Violation,
        EventKind::TrainPassesSignal,
    ];
    let kinds = EventKind::ALL
        .into_iter()
        .filter(|kind| !told.contains(kind))
        .collect();
    let filter = Filter {
        kinds,
        things: things.iter().copied().collect(),
    };
    let steps = replay
        .key_frames(&filter)
        .into_iter()
        .rev()
        .skip_while(|&step| step > last);
    let events = steps.flat_map(|step| replay.events(step)).filter(|event| {
        filter.kinds.contains(&event.kind)
            && (things.is_empty() || event.things.iter().any(|thing| things.contains(thing)))
    });
    let latest: Vec<_> = events.take(CHANGES).collect();
    let sentences = (latest.iter().rev()).map(|event| {
        Prose::marking(
            replay.scheme(),
            &format!("Step {}: {}.", event.step + 1, event.text),
            &event.things,
        )
    });
    let nothing = if things.is_empty() {
        "Nothing changes on the plan."
    } else {
        "Nothing that it names changes."
    };
    sentences
        .reduce(Prose::and)
        .unwrap_or(Prose::plain(nothing))
}

/// The first derailment and the first collision that the frames show, whatever the property is.
fn harm(replay: &Replay) -> Vec<(Step, Prose)> {
    let scheme = replay.scheme();
    let eventful = (0..replay.len())
        .rev()
        .filter(|&step| step == 0 || replay.top_event(step).is_some());
    let steps: Vec<_> = eventful.take(STEPS_SEARCHED).collect();
    let derailment = steps.iter().rev().find_map(|&step| {
        let points = replay.violations(Check::Derail, step).first()?.points?;
        let text = format!(
            "A train is on @ points, which do not lie for it, at step {}.",
            step + 1
        );
        Some((step, Prose::naming(scheme, &text, &[Thing::Points(points)])))
    });
    let collision = steps
        .iter()
        .rev()
        .filter(|_| replay.train_names().len() > 1)
        .find_map(|&step| {
            // The paper's model lets trains share a segment on purpose.
            let circuit = if replay.has_segments() {
                replay.violations(Check::Diffpath, step).first()?.circuit?
            } else {
                let mut circuits: Vec<_> = replay
                    .frame(step)
                    .trains
                    .iter()
                    .map(|train| train.circuit)
                    .collect();
                circuits.sort();
                circuits.windows(2).find(|pair| pair[0] == pair[1])?[0]
            };
            Some((
                step,
                Prose::naming(
                    scheme,
                    &format!("Two trains are in @ at step {}.", step + 1),
                    &[Thing::Circuit(circuit)],
                ),
            ))
        });
    derailment.into_iter().chain(collision).collect()
}
