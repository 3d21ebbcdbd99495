//! Interpreting a trace with no scheme, by section 4 of van den Berg, Strooper and Johnston's "An
//! Automated Approach for the Interpretation of Counter-Examples". It goes by the trace's own
//! names, and names no cause.

mod trace;

use super::finding::{Finding, FindingRows};
use super::prose::Prose;
use super::variables;
use crate::interlocking::Check;
use crate::replay::Step;
use crate::trace::Trace;
use trace::{PaperTrace, RouteInUse, TrainVariables};

/// What a trace says by itself. The kind of check is detected unless it is given.
pub fn without_scheme(trace: &Trace, check: Option<Check>) -> Finding {
    let finding = by_the_paper(trace, check).unwrap_or_else(|| variables::interpret(trace));
    finding.with_caveat("No scheme was given, so no cause is named.")
}

/// `None` for a trace that is not in the paper's form.
fn by_the_paper(trace: &Trace, check: Option<Check>) -> Option<Finding> {
    if !trace.kind.is_counterexample() {
        return None;
    }

    let paper = PaperTrace::new(trace);
    let check = check.or_else(|| paper.check())?;
    let rows = match check {
        Check::Derail => derailment(&paper),
        Check::Opplock => opposing_route(&paper),
        Check::Diffpath | Check::Samepath => collision(&paper, check),
    };
    Some(Finding::new(Some(check), paper.last, rows?))
}

/// Either the points moved after the route was set, or it was set over points that lay wrong.
fn derailment(paper: &PaperTrace) -> Option<FindingRows> {
    let train = *paper.trains.first()?;
    let route = paper.last_route(train)?;
    let wrong = paper.wrong_points(train)?;
    let name = &route.name;
    let points = wrong.name;
    let lie = wrong.lie.word();

    if wrong.since <= route.set_at {
        return Some(FindingRows {
            route_tested: Prose::plain(name),
            action: Prose::plain(&format!("{points} points lie {lie}. {name} is requested.")),
            what_happened: Prose::plain(&format!("{name} was set.")),
            error: Prose::plain(&format!("{name} was set with {points} points {lie}.")),
        });
    }

    let LiveRoute { sentence, state } = LiveRoute::before(paper, train, name, wrong.since);
    Some(FindingRows {
        route_tested: Prose::plain(name),
        action: Prose::plain(&format!("{sentence} {points} points are called {lie}.")),
        what_happened: Prose::plain(&format!("{points} points moved to {lie}.")),
        error: Prose::plain(&format!("{points} points moved while {name} was {state}.")),
    })
}

/// The route under test is the one that was set first.
fn opposing_route(paper: &PaperTrace) -> Option<FindingRows> {
    let train = *paper.trains.first()?;
    let own = paper.last_route(train)?;
    let opposing = paper.opposing_route(train)?;

    if opposing.set_at > own.set_at {
        return Some(set_against_train(paper, train, &own, &opposing));
    }
    let live = LiveRoute::set(&opposing.name);
    Some(set_against(&opposing.name, live, &own.name))
}

/// The primary train is the one whose route was set first, or that has come in with none.
fn collision(paper: &PaperTrace, check: Check) -> Option<FindingRows> {
    let [one, other] = paper.trains[..] else {
        return None;
    };
    let mut trains = [one, other];
    trains.sort_by_key(|&train| paper.last_route(train).map(|route| route.set_at));
    let [primary, secondary] = trains;
    let later = paper.last_route(secondary)?;

    if check == Check::Diffpath
        && let Some(earlier) = paper.last_route(primary)
    {
        return Some(set_against_train(paper, primary, &earlier, &later));
    }

    let track = paper.track(primary, later.set_at.saturating_sub(1))?;
    let name = &later.name;
    Some(FindingRows {
        route_tested: Prose::plain(name),
        action: Prose::plain(&format!("A train occupies {track}. {name} is requested.")),
        what_happened: Prose::plain(&format!("{name} was set.")),
        error: Prose::plain(&format!("{name} was set with {track} occupied.")),
    })
}

fn set_against_train(
    paper: &PaperTrace,
    train: TrainVariables,
    own: &RouteInUse,
    other: &RouteInUse,
) -> FindingRows {
    let live = LiveRoute::before(paper, train, &own.name, other.set_at);
    set_against(&own.name, live, &other.name)
}

fn set_against(route: &str, live: LiveRoute, other: &str) -> FindingRows {
    let LiveRoute { sentence, state } = live;
    FindingRows {
        route_tested: Prose::plain(route),
        action: Prose::plain(&format!("{sentence} {other} is requested.")),
        what_happened: Prose::plain(&format!("{other} was set.")),
        error: Prose::plain(&format!("{other} was set while {route} was {state}.")),
    }
}

/// That a route is set or in use, said in two ways.
struct LiveRoute {
    sentence: String,
    /// To follow "while the route was".
    state: String,
}

impl LiveRoute {
    fn set(route: &str) -> Self {
        Self {
            sentence: format!("{route} is set."),
            state: "set".into(),
        }
    }

    /// A train's last route as it was just before a step.
    fn before(paper: &PaperTrace, train: TrainVariables, route: &str, step: Step) -> Self {
        let has_entered = paper.entered_last_route(train) < step;
        match paper.track(train, step.saturating_sub(1)) {
            Some(track) if has_entered => Self {
                sentence: format!("A train on {route} occupies {track}."),
                state: format!("in use with {track} occupied"),
            },
            _ => Self::set(route),
        }
    }
}
