//! The four rows for a counter-example to one of the four checks, on a scheme with a control table.

use super::acts::{self, Act, STEPS_SEARCHED};
use super::{Finding, Prose};
use crate::interlocking::{Check, Request};
use crate::interlocking::{Condition, Conditions};
use crate::replay::{EventKind, Fault, FaultKind, Filter, Frame, Replay, Step};
use crate::scheme::Thing::{Circuit, Points, Route};
use crate::scheme::{Column, Scheme, TableElement, Thing};

pub fn interpret(replay: &Replay, check: Check) -> Finding {
    let scheme = replay.scheme();
    let last = violation_frame(replay);
    if let Some(why) = replay.misfit() {
        return no_cause(
            scheme,
            check,
            &last,
            &format!("The trace does not fit the scheme: {why}. No table entry is blamed."),
        );
    }
    let Some(fault) = last
        .faults
        .iter()
        .find(|fault| fault.kind != FaultKind::Property)
    else {
        let error = format!(
            "No step shows the {} check failing on this scheme, so no table entry is blamed.",
            check.word()
        );
        return no_cause(scheme, check, &last, &error);
    };
    let Some((act, stands)) = acts::first_unsafe_act(replay, check, &last) else {
        let mut finding = no_cause(
            scheme,
            check,
            &last,
            "The trace shows no unsafe request, so no table entry is blamed.",
        );
        if last.step > STEPS_SEARCHED {
            finding.caveats.push(format!(
                "Only the last {STEPS_SEARCHED} steps were searched."
            ));
        }
        return finding;
    };
    let conditions = Conditions::new(scheme, check);
    let refusal = conditions.refusal(act.request, &replay.frame(act.step - 1));
    let has_row = scheme.routes[act.element.route]
        .row(act.element.column)
        .is_some();
    let missing = TableElement {
        track: act.element.track.filter(|_| has_row),
        ..act.element
    };
    let rows = [
        Prose::naming(scheme, "@", &[Route(missing.route)]),
        action(scheme, &act),
        effect(scheme, act.request).and(outcome(scheme, fault, act.step == last.step)),
        refusal.map_or_else(
            || gap(scheme, missing, act.request),
            |refusal| refused(scheme, refusal),
        ),
    ];
    let mut finding = Finding::of_rows(Some(check), last.step, rows);
    finding.act = Some(act.step);
    finding.cause = refusal.is_none().then_some(missing);
    finding.things = named(&finding, fault.circuit.map(Circuit));
    if refusal.is_some() {
        finding
            .caveats
            .push("This table would have refused the act: the trace comes from another, or from before a fix.".into());
    } else if let Some(step) = first_refused_step(replay, &conditions) {
        finding.caveats.push(format!(
            "This table would have refused step {}, so the trace comes from another.",
            step + 1
        ));
    }
    if !stands {
        finding.caveats.push(
            "The danger from this act had passed before the violation; it only led up to it."
                .into(),
        );
    }
    finding
}

/// Where the property fails or, for a check that was chosen by hand and fails elsewhere, its latest violation.
fn violation_frame(replay: &Replay) -> Frame {
    let frame = replay.frame(replay.failure_step().unwrap_or(replay.len() - 1));
    let violations = Filter {
        kinds: [EventKind::Violation].into(),
        ..Filter::default()
    };
    let elsewhere = frame
        .faults
        .is_empty()
        .then(|| replay.key_frames(&violations).pop())
        .flatten();
    elsewhere.map_or(frame, |step| replay.frame(step))
}

/// The first step that shows a request granted which these conditions refuse.
pub fn first_refused_step(replay: &Replay, conditions: &Conditions) -> Option<Step> {
    let mut before = replay.frame(replay.len().saturating_sub(STEPS_SEARCHED + 1));
    (before.step + 1..replay.len()).find(|&step| {
        let earlier = std::mem::replace(&mut before, replay.frame(step));
        let requests = acts::granted(replay.scheme(), &earlier, &before);
        requests
            .into_iter()
            .any(|request| conditions.refusal(request, &earlier).is_some())
    })
}

/// The things that the rows name, each once, and then `more`.
fn named(finding: &Finding, more: Option<Thing>) -> Vec<Thing> {
    let spans = finding.rows().into_iter().flat_map(|(_, prose)| &prose.0);
    let mut things = Vec::new();
    for thing in spans.filter_map(|span| span.thing).chain(more) {
        if !things.contains(&thing) {
            things.push(thing);
        }
    }
    things
}

/// Says where the trains are in the last frame, and why nothing is blamed.
fn no_cause(scheme: &Scheme, check: Check, last: &Frame, why: &str) -> Finding {
    let route = last.trains.iter().find_map(|train| train.route);
    let trains = last.trains.iter().enumerate().map(|(index, train)| {
        let which = if index == 0 { "A train" } else { "Another" };
        match train.route {
            Some(route) => Prose::naming(
                scheme,
                &format!("{which} on @ occupies @."),
                &[Route(route), Circuit(train.circuit)],
            ),
            None => Prose::naming(
                scheme,
                &format!("{which} occupies @."),
                &[Circuit(train.circuit)],
            ),
        }
    });
    let rows = [
        route.map_or(Prose::plain("Not known"), |route| {
            Prose::naming(scheme, "@", &[Route(route)])
        }),
        trains
            .reduce(Prose::and)
            .unwrap_or(Prose::plain("No train is on this layout in the last step.")),
        last.faults
            .first()
            .map_or(Prose::plain("Not known."), |fault| {
                Prose::plain(format!("{}.", fault.text))
            }),
        Prose::plain(why),
    ];
    let mut finding = Finding::of_rows(Some(check), last.step, rows);
    finding.things = named(&finding, None);
    finding
}

/// The state before the act, and the request.
fn action(scheme: &Scheme, act: &Act) -> Prose {
    let TableElement {
        route,
        column,
        track,
    } = act.element;
    let state = match (column, track) {
        (_, Some(track)) => Prose::naming(
            scheme,
            "A train on @ occupies @.",
            &[Route(route), Circuit(track)],
        ),
        (Column::TracksClear(circuit), _) => {
            Prose::naming(scheme, "A train occupies @.", &[Circuit(circuit)])
        }
        (Column::Points(points, lie), _) if act.request == Request::SetRoute(route) => {
            Prose::naming(
                scheme,
                &format!("@ points lie {}.", lie.opposite().word()),
                &[Points(points)],
            )
        }
        _ => Prose::naming(scheme, "@ is set.", &[Route(route)]),
    };
    state.and(match act.request {
        Request::MovePoints(points, lie) => Prose::naming(
            scheme,
            &format!("@ points are called {}.", lie.word()),
            &[Points(points)],
        ),
        Request::SetRoute(route) => Prose::naming(scheme, "@ is requested.", &[Route(route)]),
        Request::Cancel(_) => Prose::default(),
    })
}

fn effect(scheme: &Scheme, request: Request) -> Prose {
    match request {
        Request::MovePoints(points, lie) => Prose::naming(
            scheme,
            &format!("@ points moved to {}.", lie.word()),
            &[Points(points)],
        ),
        Request::SetRoute(route) => Prose::naming(scheme, "@ was set.", &[Route(route)]),
        Request::Cancel(_) => Prose::default(),
    }
}

/// What the act led to, unless the act is the violation itself.
fn outcome(scheme: &Scheme, fault: &Fault, at_once: bool) -> Prose {
    match (fault.kind, fault.points, fault.circuit, fault.route) {
        (FaultKind::OpposingRoute, ..) if at_once => Prose::default(),
        (FaultKind::OpposingRoute, _, Some(circuit), Some(route)) => Prose::naming(
            scheme,
            "A train ran onto @ against @.",
            &[Circuit(circuit), Route(route)],
        ),
        (FaultKind::Derailment, Some(points), ..) => {
            Prose::naming(scheme, "A train derailed on @ points.", &[Points(points)])
        }
        (FaultKind::RunThrough, Some(points), ..) => {
            Prose::naming(scheme, "A train ran through @ points.", &[Points(points)])
        }
        (FaultKind::Collision, _, Some(circuit), _) => {
            Prose::naming(scheme, "Two trains collided on @.", &[Circuit(circuit)])
        }
        _ => Prose::plain(format!("{}.", fault.text)),
    }
}

/// The missing element, in words.
fn gap(
    scheme: &Scheme,
    TableElement {
        route,
        column,
        track,
    }: TableElement,
    request: Request,
) -> Prose {
    let entry = match column {
        Column::Points(_, lie) => format!("@ points {}", lie.word()),
        Column::RoutesNormal(_) => "@ normal".into(),
        Column::TracksClear(_) => "@ clear".into(),
    };
    let template = match (track, column) {
        (Some(_), _) => format!("@ does not hold {entry} while @ is occupied."),
        (None, Column::Points(points, lie))
            if scheme.routes[route]
                .row(Column::Points(points, lie.opposite()))
                .is_some() =>
        {
            format!(
                "@ needs {entry}, but its row has them {}.",
                lie.opposite().word()
            )
        }
        _ if request == Request::SetRoute(route) => format!("@ does not require {entry}."),
        _ => format!("@ neither requires nor holds {entry}."),
    };
    let things: Vec<_> = [Route(route), column.entry()]
        .into_iter()
        .chain(track.map(Circuit))
        .collect();
    Prose::naming(scheme, &template, &things)
}

/// Why the table is not to blame.
fn refused(scheme: &Scheme, condition: Condition) -> Prose {
    let (why, thing) = match condition {
        Condition::Lies(points, lie) => {
            (format!("it needs @ points {}", lie.word()), Points(points))
        }
        Condition::Set(route) => ("it needs @ set".into(), Route(route)),
        Condition::NotSet(route) => ("it needs @ normal".into(), Route(route)),
        Condition::Clear(circuit) => ("it needs @ clear".into(), Circuit(circuit)),
        Condition::NotHeld(route, _) => ("@ holds against it".into(), Route(route)),
    };
    Prose::naming(
        scheme,
        &format!("None in this table, which would have refused the request: {why}."),
        &[thing],
    )
}
