//! Sets of states, each given by a few facts, and the model's step run backwards over them.

use super::locks::Locks;
use crate::interlocking::Request;
use crate::interlocking::{Condition, Model, Move, Next, PlaceId, Turn, View};
use crate::scheme::{CircuitId, Lie, RouteId, SignalId, UnitId};

/// The most ways for one cancellation to come about that are followed.
const ALTERNATIVES: usize = 4096;
/// The longest chain of routes that need one another that is followed.
const CHAIN: usize = 8;

/// All the states in which these facts hold. The lists are sorted.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Pattern {
    pub trains: [Option<PlaceId>; 2],
    pub set: Vec<RouteId>,
    pub unset: Vec<RouteId>,
    pub lies: Vec<(UnitId, Lie)>,
}

/// A step has too many possible causes to list.
pub struct TooMany;

impl Pattern {
    pub fn of_trains(trains: [Option<PlaceId>; 2]) -> Self {
        Self {
            trains,
            ..Self::default()
        }
    }

    pub fn places(&self) -> impl Iterator<Item = PlaceId> + use<> {
        self.trains.into_iter().flatten()
    }

    /// Whether every fact about routes and points is also one of `other`'s.
    pub fn asks_no_more_than(&self, other: &Self) -> bool {
        fn within<T: Ord>(few: &[T], many: &[T]) -> bool {
            few.len() <= many.len() && few.iter().all(|fact| many.binary_search(fact).is_ok())
        }
        within(&self.set, &other.set)
            && within(&self.unset, &other.unset)
            && within(&self.lies, &other.lies)
    }

    /// Whether it still holds after a step in which no train moves.
    pub fn can_wait(&self, model: &Model) -> bool {
        !self.set.iter().any(|&route| self.releases(model, route))
    }

    /// Drops the facts that the rest imply, or that the signaller can bring about while the trains wait.
    pub fn simplify(&mut self, locks: &mut Locks) {
        let model = locks.model;
        let can_wait = self.can_wait(model);
        let (mut unset, mut lies) = (
            std::mem::take(&mut self.unset),
            std::mem::take(&mut self.lies),
        );
        unset.retain(|&route| match can_wait {
            true => !self.can_unset(locks, route, CHAIN),
            false => !locks.keeps_unset(self, route),
        });
        let mut can_meet = |condition: Condition| match condition {
            _ if condition.fails(&Known(model, self)) => false,
            Condition::NotHeld(holder, _) => self.can_unset(locks, holder, CHAIN),
            _ => true,
        };
        lies.retain(|&(points, _)| {
            !(can_wait
                && model.conditions.to_move[points]
                    .iter()
                    .all(|&one| can_meet(one)))
        });
        (self.unset, self.lies) = (unset, lies);
    }

    fn can_unset(&self, locks: &mut Locks, route: RouteId, chain: usize) -> bool {
        let (routes, needed_by) = (
            &locks.model.scheme.routes,
            &locks.model.conditions.needed_by[route],
        );
        let can_cancel = chain > 0
            && self
                .set
                .iter()
                .all(|&other| routes[other].from != routes[route].from)
            && needed_by
                .iter()
                .all(|&other| self.can_unset(locks, other, chain - 1));
        can_cancel || !self.set.contains(&route) && locks.keeps_unset(self, route)
    }

    fn releases(&self, model: &Model, route: RouteId) -> bool {
        self.places()
            .any(|place| model.places.all[place].releases.contains(&route))
    }

    /// The places at which a train would unset one of the routes that must be unset.
    pub fn places_that_help(&self, model: &Model) -> Vec<PlaceId> {
        let mut places: Vec<_> = self
            .unset
            .iter()
            .flat_map(|&route| model.places.releasing(route))
            .collect();
        places.sort();
        places.dedup();
        places
    }

    /// Every pattern from which one step leads into this one. A train that it lacks may also have made one of `lacking`.
    pub fn predecessors(
        &self,
        model: &Model,
        lacking: &[(PlaceId, Move)],
    ) -> Result<Vec<(Self, Turn)>, TooMany> {
        let origins = |train: usize| {
            let mut origins = vec![(self.trains[train], Move::Stay)];
            match self.trains[train].map(|place| (place, &model.places.all[place])) {
                Some((entry, at)) if at.route.is_none() => {
                    origins.push((None, Move::Appear(entry)))
                }
                Some((_, at)) => {
                    origins.extend(at.previous.iter().map(|&place| (Some(place), Move::Go)))
                }
                None if train < model.trains() => {
                    origins.extend(lacking.iter().map(|&(place, made)| (Some(place), made)))
                }
                None => {}
            }
            origins
        };
        let (firsts, seconds, requests) = (origins(0), origins(1), self.useful_requests(model));
        let mut found = Vec::new();
        for &(first, first_move) in &firsts {
            for &(second, second_move) in &seconds {
                for &request in &requests {
                    let turn = Turn {
                        request,
                        moves: [first_move, second_move],
                    };
                    let Some(before) = self.before(model, [first, second], &turn) else {
                        continue;
                    };
                    let choices = match request {
                        Some(Request::Cancel(signal)) => {
                            self.before_cancelling(model, signal, before)?
                        }
                        _ => vec![before],
                    };
                    found.extend(
                        choices
                            .into_iter()
                            .filter_map(Self::sorted)
                            .map(|before| (before, turn)),
                    );
                }
            }
        }
        Ok(found)
    }

    /// No request, and those that bring one of the facts about. Any other could only get in the way.
    fn useful_requests(&self, model: &Model) -> Vec<Option<Request>> {
        let mut signals: Vec<_> = self
            .unset
            .iter()
            .map(|&route| model.scheme.routes[route].from)
            .collect();
        signals.sort();
        signals.dedup();
        let useful = (self.set.iter().map(|&route| Request::SetRoute(route)))
            .chain(
                self.lies
                    .iter()
                    .map(|&(points, lie)| Request::MovePoints(points, lie)),
            )
            .chain(signals.into_iter().map(Request::Cancel));
        std::iter::once(None).chain(useful.map(Some)).collect()
    }

    /// What must hold, with the trains at `trains`, for a step to lead into this pattern.
    fn before(&self, model: &Model, trains: [Option<PlaceId>; 2], turn: &Turn) -> Option<Self> {
        let mut before = Self::of_trains(trains);
        for &route in self
            .set
            .iter()
            .filter(|&&route| turn.request != Some(Request::SetRoute(route)))
        {
            if before.releases(model, route) {
                return None;
            }
            before.set.push(route);
        }
        let stays_unset = |&route: &RouteId| {
            !before.releases(model, route)
                && turn.request != Some(Request::Cancel(model.scheme.routes[route].from))
        };
        before.unset = self.unset.iter().copied().filter(stays_unset).collect();
        before.lies.extend(
            self.lies
                .iter()
                .filter(|&&(at, lie)| turn.request != Some(Request::MovePoints(at, lie))),
        );
        if matches!(turn.moves, [Move::Appear(_), Move::Appear(_)]) {
            return None;
        }
        for (train, &movement) in turn.moves.iter().enumerate() {
            match (
                movement,
                trains[train].map(|place| model.places.all[place].next),
            ) {
                (Move::Appear(entry), _) if !model.may_appear(entry, trains, turn.request) => {
                    return None;
                }
                (Move::Appear(entry), _) => before.unset.extend(&model.places.all[entry].shuts_out),
                (Move::Go, Some(Next::Signal(signal))) => {
                    let taken = model.places.all[self.trains[train]?].route?;
                    before.unset.extend(
                        model.places.departures[signal]
                            .iter()
                            .take_while(|&&route| route != taken),
                    );
                    before.set.push(taken);
                }
                _ => {}
            }
        }
        match turn.request {
            Some(Request::SetRoute(route)) if model.is_shut_out(route, trains) => None,
            Some(Request::SetRoute(route)) => {
                before.meeting(model, &model.conditions.to_set[route])
            }
            Some(Request::MovePoints(points, _)) => {
                before.meeting(model, &model.conditions.to_move[points])
            }
            _ => Some(before),
        }
    }

    fn meeting(mut self, model: &Model, conditions: &[Condition]) -> Option<Self> {
        if conditions
            .iter()
            .any(|condition| condition.fails(&Known(model, &self)))
        {
            return None;
        }
        for &condition in conditions {
            match condition {
                Condition::Lies(points, lie) => self.lies.push((points, lie)),
                Condition::Set(route) => self.set.push(route),
                Condition::NotSet(route) | Condition::NotHeld(route, _) => self.unset.push(route),
                Condition::Clear(_) => {}
            }
        }
        Some(self)
    }

    /// A signal's route outlasts a cancellation exactly when a route that needs it is set.
    fn before_cancelling(
        &self,
        model: &Model,
        signal: SignalId,
        before: Self,
    ) -> Result<Vec<Self>, TooMany> {
        let cancelled = |route: &&RouteId| model.scheme.routes[**route].from == signal;
        let needed_by = &model.conditions.needed_by;
        let adding = |choice: &Self, set: &[RouteId], unset: &[RouteId]| Self {
            set: [&choice.set, set].concat(),
            unset: [&choice.unset, unset].concat(),
            ..choice.clone()
        };
        let mut choices = vec![before.clone()];
        for &route in self.set.iter().filter(cancelled) {
            let kept = |choice| {
                needed_by[route]
                    .iter()
                    .map(move |&other| adding(choice, &[other], &[]))
            };
            choices = at_most(choices.iter().flat_map(kept))?;
        }
        for &route in self.unset.iter().filter(cancelled) {
            if !needed_by[route].is_empty() && !before.releases(model, route) {
                let gone = |choice| {
                    [
                        adding(choice, &[], &[route]),
                        adding(choice, &[], &needed_by[route]),
                    ]
                };
                choices = at_most(choices.iter().flat_map(gone))?;
            }
        }
        Ok(choices)
    }

    /// `None` where it contradicts itself.
    fn sorted(mut self) -> Option<Self> {
        fn tidy<T: Ord>(facts: &mut Vec<T>) {
            facts.sort_unstable();
            facts.dedup();
        }
        tidy(&mut self.set);
        tidy(&mut self.unset);
        tidy(&mut self.lies);
        let contradicts = self
            .set
            .iter()
            .any(|route| self.unset.binary_search(route).is_ok())
            || self.lies.windows(2).any(|pair| pair[0].0 == pair[1].0);
        (!contradicts).then_some(self)
    }
}

fn at_most(choices: impl Iterator<Item = Pattern>) -> Result<Vec<Pattern>, TooMany> {
    let choices: Vec<_> = choices.take(ALTERNATIVES + 1).collect();
    if choices.len() > ALTERNATIVES {
        Err(TooMany)
    } else {
        Ok(choices)
    }
}

/// A pattern as the control table sees it.
struct Known<'a>(&'a Model<'a>, &'a Pattern);

impl View for Known<'_> {
    fn lie(&self, points: UnitId) -> Option<Lie> {
        self.1
            .lies
            .iter()
            .find(|&&(other, _)| other == points)
            .map(|&(_, lie)| lie)
    }

    fn is_set(&self, route: RouteId) -> Option<bool> {
        if self.1.set.contains(&route) {
            Some(true)
        } else {
            self.1.unset.contains(&route).then_some(false)
        }
    }

    fn trains(&self) -> impl Iterator<Item = (CircuitId, Option<RouteId>)> {
        self.0.places.detected(self.1.trains)
    }
}
