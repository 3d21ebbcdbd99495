//! What can be said on a scheme with no cause: for somebody's own property, a scheme with no table,
//! or a run that proves nothing.

use super::acts::STEPS_SEARCHED;
use super::finding::{Finding, FindingRows};
use super::property::{self, CHANGES_LISTED, NAMES_LISTED, NO_CHANGE};
use super::prose::Prose;
use crate::diagnostic::first_few;
use crate::interlocking::Check;
use crate::replay::{Event, EventKind, Fault, Filter, Replay, Step};
use crate::scheme::{CircuitId, Scheme, Thing};

/// Events that change nothing on the plan, or that another event or row already tells.
const NOT_CHANGES: [EventKind; 4] = [
    EventKind::RequestRefused,
    EventKind::FirstUnsafeAct,
    EventKind::Violation,
    EventKind::TrainPassesSignal,
];

/// The property, the things that it names, their latest changes, and any harm that the frames show.
pub fn interpret(replay: &Replay) -> Finding {
    let step = replay.failure_step().unwrap_or(replay.len() - 1);
    let faults = replay.frame(step).faults;
    let named = replay.things_in_property();

    let at_fault: Vec<_> = faults.iter().flat_map(Fault::things).collect();
    let mut things = at_fault.clone();
    things.extend(named.iter().filter(|thing| !at_fault.contains(thing)));

    let rows = FindingRows {
        route_tested: property::as_written(replay.trace()),
        action: names(replay.scheme(), &named),
        what_happened: latest_changes(replay, &things, step),
        error: result(replay, &faults, step),
    };
    let mut finding = Finding::new(None, step, rows);
    finding.things = things;

    match replay.misfit() {
        Some(why) => finding.with_caveat(&format!("The trace does not fit the scheme: {why}.")),
        None => finding,
    }
}

fn names(scheme: &Scheme, things: &[Thing]) -> Prose {
    if things.is_empty() {
        return Prose::plain("No track, points, signal or route.");
    }
    let template = first_few(&vec!["@"; things.len()], NAMES_LISTED);
    Prose::naming(scheme, &template, &things[..things.len().min(NAMES_LISTED)])
}

/// The latest events up to a step that concern these things, or any things if there are none.
fn latest_changes(replay: &Replay, things: &[Thing], last: Step) -> Prose {
    let kinds = EventKind::ALL.into_iter();
    let filter = Filter {
        kinds: kinds.filter(|kind| !NOT_CHANGES.contains(kind)).collect(),
        things: things.iter().copied().collect(),
    };
    let is_wanted = |event: &Event| {
        let concerns = things.is_empty() || event.things.iter().any(|it| things.contains(it));
        filter.kinds.contains(&event.kind) && concerns
    };

    let newest_first = replay.key_frames(&filter).into_iter().rev();
    let latest: Vec<_> = newest_first
        .skip_while(|&step| step > last)
        .flat_map(|step| replay.events(step))
        .filter(is_wanted)
        .take(CHANGES_LISTED)
        .collect();

    let oldest_first = latest.iter().rev();
    let sentences = oldest_first.map(|it| at_step(replay.scheme(), it.step, &it.text, &it.things));
    match Prose::joined(sentences) {
        Some(changes) => changes,
        None if things.is_empty() => Prose::plain("Nothing changes on the plan."),
        None => Prose::plain(NO_CHANGE),
    }
}

fn at_step(scheme: &Scheme, step: Step, text: &str, things: &[Thing]) -> Prose {
    Prose::marking(scheme, &format!("Step {}: {text}.", step + 1), things)
}

/// What becomes of the property, the faults in the step where it fails, and any other harm.
fn result(replay: &Replay, faults: &[Fault], step: Step) -> Prose {
    let trace = replay.trace();
    let has_property = trace.property.is_some();
    let at_fault: Vec<_> = faults.iter().flat_map(Fault::things).collect();
    let mut sentences = Vec::new();

    // A stated fault says more than the absence of a property.
    if has_property || faults.is_empty() || !trace.kind.is_counterexample() {
        sentences.push(property::result(trace));
    }

    // A fault with no place would only repeat that the property fails.
    for fault in faults {
        if fault.circuit.is_some() || !has_property {
            sentences.push(at_step(replay.scheme(), step, &fault.text, &at_fault));
        }
    }

    let steps = eventful_steps(replay);
    let harms = [
        first_derailment(replay, &steps),
        first_collision(replay, &steps),
    ];
    for (harm_step, harm) in harms.into_iter().flatten() {
        let is_already_told = harm_step == step && !at_fault.is_empty();
        if !is_already_told {
            sentences.push(harm);
        }
    }

    Prose::joined(sentences).unwrap_or_default()
}

/// The latest steps in which harm could begin, in order.
fn eventful_steps(replay: &Replay) -> Vec<Step> {
    let mut steps: Vec<_> = (0..replay.len())
        .rev()
        .filter(|&step| step == 0 || replay.top_event(step).is_some())
        .take(STEPS_SEARCHED)
        .collect();
    steps.reverse();
    steps
}

fn first_derailment(replay: &Replay, steps: &[Step]) -> Option<(Step, Prose)> {
    let (step, points) = steps.iter().find_map(|&step| {
        let faults = replay.violations(Check::Derail, step);
        Some((step, faults.first()?.points?))
    })?;

    let number = step + 1;
    let template = format!("A train is on @ points, which do not lie for it, at step {number}.");
    let sentence = Prose::naming(replay.scheme(), &template, &[Thing::Points(points)]);
    Some((step, sentence))
}

fn first_collision(replay: &Replay, steps: &[Step]) -> Option<(Step, Prose)> {
    if replay.train_names().len() < 2 {
        return None;
    }
    let (step, circuit) = steps
        .iter()
        .find_map(|&step| Some((step, collision_at(replay, step)?)))?;

    let template = format!("Two trains are in @ at step {}.", step + 1);
    let sentence = Prose::naming(replay.scheme(), &template, &[Thing::Circuit(circuit)]);
    Some((step, sentence))
}

fn collision_at(replay: &Replay, step: Step) -> Option<CircuitId> {
    // The paper's model lets trains share a segment on purpose.
    if replay.has_segments() {
        return replay.violations(Check::Diffpath, step).first()?.circuit;
    }

    let trains = replay.frame(step).trains;
    let mut circuits: Vec<_> = trains.iter().map(|train| train.circuit).collect();
    circuits.sort();
    let &[shared, _] = circuits.array_windows().find(|[one, next]| one == next)?;
    Some(shared)
}
