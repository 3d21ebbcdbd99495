//! Interpreting a trace with no scheme, by section 4 of van den Berg, Strooper and Johnston's "An Automated Approach
//! for the Interpretation of Counter-Examples". It goes by the trace's own names, and names no cause.

use super::{Finding, Prose, foreign};
use crate::interlocking::Check;
use crate::replay::Step;
use crate::trace::{Token, Trace, VariableId};

/// What a trace says by itself. The kind of check is detected unless it is given.
pub fn without_scheme(trace: &Trace, check: Option<Check>) -> Finding {
    let names = Names::new(trace);
    let check = check
        .or_else(|| names.check())
        .filter(|_| trace.kind.is_counterexample());
    let rows = check.and_then(|check| match check {
        Check::Derail => names.derail(),
        Check::Opplock => names.opplock(),
        Check::Diffpath | Check::Samepath => names.collision(check),
    });
    let mut finding = match rows {
        Some(rows) => Finding::of_rows(check, names.last, rows.map(Prose::plain)),
        None => foreign::of_variables(trace),
    };
    finding
        .caveats
        .push("No scheme was given, so no cause is named.".into());
    finding
}

/// The variables of one train.
#[derive(Clone, Copy)]
struct Train {
    position: VariableId,
    route: VariableId,
}

/// A trace read by the paper's variable names.
struct Names<'a> {
    trace: &'a Trace,
    last: Step,
    trains: Vec<Train>,
    /// Each route's spelling, with its lock.
    locks: Vec<(&'a str, VariableId)>,
}

impl<'a> Names<'a> {
    fn new(trace: &'a Trace) -> Self {
        let starting = |start| {
            trace
                .variables()
                .filter_map(move |id| Some((trace.name(id).strip_prefix(start)?, id)))
        };
        let trains = starting("pos_").filter_map(|(name, position)| {
            Some(Train {
                position,
                route: trace.variable(&format!("currentRoute_{name}"))?,
            })
        });
        Self {
            trace,
            last: trace.len() - 1,
            trains: trains.collect(),
            locks: starting("routelock_").collect(),
        }
    }

    fn check(&self) -> Option<Check> {
        let tokens = self.trace.property_tokens();
        let variables = tokens.iter().filter_map(|token| {
            if let Token::Variable(id) = token {
                Some(*id)
            } else {
                None
            }
        });
        let mut kinds: Vec<_> = variables
            .filter_map(|id| self.trace.name(id).split('_').next())
            .collect();
        kinds.sort_unstable();
        kinds.dedup();
        match kinds[..] {
            ["pointState", "pos"] => return Some(Check::Derail),
            ["pos", "routelock"] => return Some(Check::Opplock),
            ["pos"] | [] => {}
            _ => return None,
        }
        let [a, b] = self.trains[..] else { return None };
        let same_segment =
            self.trace.value(a.position, self.last) == self.trace.value(b.position, self.last);
        (self.track(a, self.last)? == self.track(b, self.last)?).then_some(if same_segment {
            Check::Samepath
        } else {
            Check::Diffpath
        })
    }

    /// The route that a value names, whatever its prefix: that prefix, the route's spelling and its lock.
    fn route_named(&self, value: &'a str) -> Option<(&'a str, &'a str, VariableId)> {
        let fitting = self
            .locks
            .iter()
            .filter_map(|&(name, lock)| Some((value.strip_suffix(name)?, name, lock)));
        fitting.min_by_key(|(prefix, ..)| prefix.len())
    }

    /// The track under a train, less the model's prefix and the segment's letter.
    fn track(&self, train: Train, step: Step) -> Option<&'a str> {
        let position = self
            .trace
            .value(train.position, step)
            .filter(|&value| value != "outside")?;
        let prefix = self
            .trace
            .value(train.route, self.last)
            .and_then(|value| self.route_named(value));
        let position = prefix
            .and_then(|(prefix, ..)| position.strip_prefix(prefix))
            .unwrap_or(position);
        position
            .trim_start_matches('_')
            .strip_suffix(|c: char| c.is_ascii_alphabetic())
    }

    /// The route that a train uses at the end, and the step at which it was set for that train.
    fn last_route(&self, train: Train) -> Option<(String, Step)> {
        let (_, name, lock) = self.route_named(self.trace.value(train.route, self.last)?)?;
        Some((
            route_name(name),
            self.last_change(
                lock,
                self.last_change(train.route, self.last).saturating_sub(1),
            ),
        ))
    }

    /// The step from which a variable has had the value that it has at `step`.
    fn last_change(&self, variable: VariableId, step: Step) -> Step {
        let changes = self
            .trace
            .changes(variable)
            .iter()
            .map(|&change| change as Step);
        changes
            .take_while(|&change| change <= step)
            .last()
            .unwrap_or(0)
    }

    /// The variable of this kind that makes the property fail: the one in the term about the train's last position.
    fn culprit(&self, train: Train, start: &str) -> Option<(&'a str, VariableId)> {
        let position = self.trace.value(train.position, self.last)?;
        self.trace.property.as_ref()?.split('|').find_map(|term| {
            let words: Vec<_> = term
                .split(|c: char| c.is_whitespace() || "()".contains(c))
                .filter(|w| !w.is_empty())
                .collect();
            let test = words
                .windows(3)
                .find(|test| test[0].starts_with(start) && words.contains(&position))?;
            let variable = self.trace.variable(test[0])?;
            let holds = (self.trace.value(variable, self.last)? == test[2]) == (test[1] == "=");
            holds.then(|| (&self.trace.name(variable)[start.len()..], variable))
        })
    }

    /// Where a train was just before a step, as a sentence about its route.
    fn before(&self, train: Train, route: &str, step: Step) -> (String, String) {
        let entered = self.last_change(train.route, self.last) < step;
        match self
            .track(train, step.saturating_sub(1))
            .filter(|_| entered)
        {
            Some(track) => (
                format!("A train on {route} occupies {track}."),
                format!("in use with {track} occupied"),
            ),
            None => (format!("{route} is set."), "set".into()),
        }
    }

    fn derail(&self) -> Option<[String; 4]> {
        let train = *self.trains.first()?;
        let ((route, set), (points, variable)) =
            (self.last_route(train)?, self.culprit(train, "pointState_")?);
        let lie = if self.trace.value(variable, self.last)? == "setN" {
            "normal"
        } else {
            "reverse"
        };
        let moved = self.last_change(variable, self.last);
        Some(if moved > set {
            let (state, how) = self.before(train, &route, moved);
            let error = format!("{points} points moved while {route} was {how}.");
            [
                route,
                format!("{state} {points} points are called {lie}."),
                format!("{points} points moved to {lie}."),
                error,
            ]
        } else {
            let action = format!("{points} points lie {lie}. {route} is requested.");
            let (happened, error) = (
                format!("{route} was set."),
                format!("{route} was set with {points} points {lie}."),
            );
            [route, action, happened, error]
        })
    }

    fn opplock(&self) -> Option<[String; 4]> {
        let train = *self.trains.first()?;
        let ((route, set), (opposing, lock)) =
            (self.last_route(train)?, self.culprit(train, "routelock_")?);
        let (opposing, opposing_set) = (route_name(opposing), self.last_change(lock, self.last));
        Some(match opposing_set > set {
            true => set_against(self.before(train, &route, opposing_set), route, &opposing),
            false => set_against(
                (format!("{opposing} is set."), "set".into()),
                opposing,
                &route,
            ),
        })
    }

    /// The primary route is the one that has been in use longer.
    fn collision(&self, check: Check) -> Option<[String; 4]> {
        let [a, b] = self.trains[..] else { return None };
        let mut trains = [a, b].map(|train| (train, self.last_route(train)));
        trains.sort_by_key(|(_, route)| route.as_ref().map(|&(_, set)| set));
        let [(first, primary), (_, secondary)] = trains;
        let (secondary, set) = secondary?;
        let track = self.track(first, set.saturating_sub(1));
        Some(match (check, primary, track) {
            (Check::Diffpath, Some((primary, _)), _) => {
                set_against(self.before(first, &primary, set), primary, &secondary)
            }
            (_, _, track) => {
                let action = format!("A train occupies {}. {secondary} is requested.", track?);
                let error = format!("{secondary} was set with {} occupied.", track?);
                [
                    secondary.clone(),
                    action,
                    format!("{secondary} was set."),
                    error,
                ]
            }
        })
    }
}

fn set_against((state, how): (String, String), route: String, other: &str) -> [String; 4] {
    let error = format!("{other} was set while {route} was {how}.");
    [
        route,
        format!("{state} {other} is requested."),
        format!("{other} was set."),
        error,
    ]
}

/// `5_1M` is `5(1M)`; any other spelling stands as it is.
fn route_name(spelt: &str) -> String {
    let is_number_and_class = |tail: &str| {
        tail.strip_suffix(['M', 'S'])
            .is_some_and(|number| number.parse::<u32>().is_ok())
    };
    match spelt.rsplit_once('_') {
        Some((signal, tail)) if is_number_and_class(tail) => format!("{signal}({tail})"),
        _ => spelt.to_owned(),
    }
}
