//! A trace read by the 2007 paper's variable names: `pos_T`, `currentRoute_T`, `pointState_P` and
//! `routelock_R`.

use crate::explain::property;
use crate::interlocking::Check;
use crate::replay::Step;
use crate::scheme::Lie;
use crate::trace::{Trace, VariableId};

#[derive(Clone, Copy)]
pub struct TrainVariables {
    position: VariableId,
    route: VariableId,
}

/// A route that is set, or has a train on it, in the last state.
pub struct RouteInUse {
    pub name: String,
    pub set_at: Step,
}

/// Points that do not lie for the train on them in the last state.
pub struct WrongPoints<'a> {
    pub name: &'a str,
    pub lie: Lie,
    pub since: Step,
}

/// A variable that is about one named thing, such as `routelock_5_1M`.
#[derive(Clone, Copy)]
struct NamedVariable<'a> {
    /// What follows the kind of variable: `5_1M`.
    spelling: &'a str,
    id: VariableId,
}

pub struct PaperTrace<'a> {
    trace: &'a Trace,
    pub last: Step,
    pub trains: Vec<TrainVariables>,
    route_locks: Vec<NamedVariable<'a>>,
}

impl<'a> PaperTrace<'a> {
    pub fn new(trace: &'a Trace) -> Self {
        let of_kind = |kind: &'static str| {
            trace.variables().filter_map(move |id| {
                let spelling = trace.name(id).strip_prefix(kind)?;
                Some(NamedVariable { spelling, id })
            })
        };
        let trains = of_kind("pos_").filter_map(|position| {
            Some(TrainVariables {
                position: position.id,
                route: trace.variable(&format!("currentRoute_{}", position.spelling))?,
            })
        });

        Self {
            trace,
            last: trace.len() - 1,
            trains: trains.collect(),
            route_locks: of_kind("routelock_").collect(),
        }
    }

    /// The check, from the kinds of variable in the property and from where the trains end up.
    pub fn check(&self) -> Option<Check> {
        let variables = property::variables(self.trace).into_iter();
        let mut kinds: Vec<_> = variables
            .filter_map(|id| self.trace.name(id).split('_').next())
            .collect();
        kinds.sort_unstable();
        kinds.dedup();

        match kinds[..] {
            ["pointState", "pos"] => Some(Check::Derail),
            ["pos", "routelock"] => Some(Check::Opplock),
            ["pos"] | [] => self.kind_of_collision(),
            _ => None,
        }
    }

    fn kind_of_collision(&self) -> Option<Check> {
        let [one, other] = self.trains[..] else {
            return None;
        };
        if self.track(one, self.last)? != self.track(other, self.last)? {
            return None;
        }

        if self.last_value(one.position) == self.last_value(other.position) {
            Some(Check::Samepath)
        } else {
            Some(Check::Diffpath)
        }
    }

    /// The track under a train, less the model's prefix and the segment's letter.
    pub fn track(&self, train: TrainVariables, step: Step) -> Option<&'a str> {
        let mut position = self.trace.value(train.position, step)?;
        if position == "outside" {
            return None;
        }

        // A model puts one prefix on all its values, and a route's value shows what it is.
        if let Some((prefix, _)) = self.last_route_lock(train) {
            position = position.strip_prefix(prefix).unwrap_or(position);
        }
        position
            .trim_start_matches('_')
            .strip_suffix(|letter: char| letter.is_ascii_alphabetic())
    }

    /// The route that a train uses at the end, as it was set for that train.
    pub fn last_route(&self, train: TrainVariables) -> Option<RouteInUse> {
        let (_, lock) = self.last_route_lock(train)?;
        let before_entering = self.entered_last_route(train).saturating_sub(1);
        Some(RouteInUse {
            name: route_name(lock.spelling),
            set_at: self.unchanged_since(lock.id, before_entering),
        })
    }

    pub fn entered_last_route(&self, train: TrainVariables) -> Step {
        self.unchanged_since(train.route, self.last)
    }

    /// The prefix on the value of a train's last route, and that route's lock.
    fn last_route_lock(&self, train: TrainVariables) -> Option<(&'a str, NamedVariable<'a>)> {
        let value = self.last_value(train.route)?;

        // `_15_1M` also ends in `5_1M`, so the longest fit is the right one.
        self.route_locks
            .iter()
            .filter_map(|&lock| Some((value.strip_suffix(lock.spelling)?, lock)))
            .min_by_key(|(prefix, _)| prefix.len())
    }

    pub fn wrong_points(&self, train: TrainVariables) -> Option<WrongPoints<'a>> {
        let points = self.culprit(train, "pointState_")?;
        let is_normal = self.last_value(points.id)? == "setN";
        Some(WrongPoints {
            name: points.spelling,
            lie: if is_normal { Lie::Normal } else { Lie::Reverse },
            since: self.unchanged_since(points.id, self.last),
        })
    }

    pub fn opposing_route(&self, train: TrainVariables) -> Option<RouteInUse> {
        let lock = self.culprit(train, "routelock_")?;
        Some(RouteInUse {
            name: route_name(lock.spelling),
            set_at: self.unchanged_since(lock.id, self.last),
        })
    }

    /// The variable of this kind that makes the property fail. The property lists violations, as in
    /// `(pos_CR = _8Ba & pointState_511 != setR) | …`, and one of those is true at the end.
    fn culprit(&self, train: TrainVariables, kind: &str) -> Option<NamedVariable<'a>> {
        let position = self.last_value(train.position)?;
        let mut terms = self.trace.property.as_ref()?.split('|');

        terms.find_map(|term| {
            let words: Vec<_> = term
                .split(|c: char| c.is_whitespace() || c == '(' || c == ')')
                .filter(|word| !word.is_empty())
                .collect();
            if !words.contains(&position) {
                return None;
            }

            let mut comparisons = words.array_windows::<3>();
            let &[name, operator, value] = comparisons.find(|[name, ..]| name.starts_with(kind))?;
            let id = self.trace.variable(name)?;
            let is_equal = self.last_value(id)? == value;
            let holds = if operator == "=" { is_equal } else { !is_equal };

            let spelling = &self.trace.name(id)[kind.len()..];
            holds.then_some(NamedVariable { spelling, id })
        })
    }

    fn last_value(&self, variable: VariableId) -> Option<&'a str> {
        self.trace.value(variable, self.last)
    }

    /// The step from which a variable has had the value that it has at `step`.
    fn unchanged_since(&self, variable: VariableId, step: Step) -> Step {
        let changes = self.trace.changes(variable).iter().map(|&it| it as Step);
        changes.take_while(|&it| it <= step).last().unwrap_or(0)
    }
}

/// `5_1M` is `5(1M)`; any other spelling stands as it is.
fn route_name(spelling: &str) -> String {
    let is_number_and_class = |tail: &str| {
        let number = tail.strip_suffix(['M', 'S']);
        number.is_some_and(|number| number.parse::<u32>().is_ok())
    };
    match spelling.rsplit_once('_') {
        Some((signal, tail)) if is_number_and_class(tail) => format!("{signal}({tail})"),
        _ => spelling.to_owned(),
    }
}
