//! The built-in checker: every way to violate a check, searched one verification area at a time.

use super::locks::{KeptPoints, Locks};
use super::pattern::Pattern;
use super::run::Run;
use super::search::{Budget, Purpose, Search};
use super::{CheckResult, CounterExample, Job, Limit, table};
use crate::interlocking::Check;
use crate::interlocking::{Model, PlaceId, Places};
use crate::limits;
use crate::scheme::{RouteId, Scheme};
use rayon::prelude::*;
use std::borrow::Cow;

/// The places of one route, or one entry, and how far the search of their violations has come.
struct Area<'a> {
    places: &'a [PlaceId],
    /// How many of its violations are settled.
    settled: usize,
    limit: Option<Limit>,
}

fn areas(places: &Places) -> impl Iterator<Item = &[PlaceId]> {
    places.entries.chunks(1).chain(
        places
            .of_route
            .values()
            .map(Vec::as_slice)
            .filter(|route| !route.is_empty()),
    )
}

/// How much progress one check makes.
pub fn work(places: &Places) -> usize {
    areas(places).count()
}

/// Proves a check or lists its faults. Each fault found is mended in a copy of the table, so that the next search can
/// only find another. A mended table only refuses more, so its runs are runs of the real one, and proofs still hold.
pub fn check(job: &Job, check: Check) -> CheckResult {
    let budget = job.budget();
    let mut mended = Cow::Borrowed(&**job.scheme);
    let mut open: Vec<_> = areas(job.places)
        .map(|places| Area {
            places,
            settled: 0,
            limit: None,
        })
        .collect();
    let (mut faults, mut limit) = (Vec::<CounterExample>::new(), None);
    while !open.is_empty() {
        let model = Model::new(&mended, job.places, check);
        let kept = KeptPoints::new(&model);
        let found: Vec<_> = open
            .par_iter_mut()
            .map(|area| area.next_fault(job, &model, &kept, budget))
            .collect();
        let known = faults.len();
        let mut still_open = Vec::new();
        for (mut area, fault) in open.into_iter().zip(found) {
            limit = limit.or(area.limit);
            let Some(fault) = fault else { continue };
            let is_same = |other: &CounterExample| other.is_same_fault(&fault);
            // Searching again would only find a fault that cannot be mended once more.
            area.settled +=
                usize::from(fault.finding.cause.is_none() || faults[..known].iter().any(is_same));
            still_open.push(area);
            match faults.iter().position(is_same) {
                Some(other) if fault.trace.len() < faults[other].trace.len() => {
                    faults[other] = fault
                }
                Some(_) => {}
                None => faults.push(fault),
            }
        }
        open = still_open;
        if faults.len() > limits::FAULTS {
            faults.truncate(limits::FAULTS);
            job.progress.advance(open.len());
            limit = Some(Limit::Faults);
            break;
        }
        for cause in faults[known..]
            .iter()
            .filter_map(|fault| fault.finding.cause)
        {
            table::add_element(mended.to_mut(), &job.places.ways, cause);
        }
    }
    faults.sort_by_key(|fault| (fault.finding.cause.is_none(), fault.finding.cause));
    CheckResult::new(
        check,
        faults,
        limit.map(|limit| limit.describe(job.options)),
    )
}

impl Area<'_> {
    /// A counter-example for the first violation that is not yet settled; `None` when the area is done.
    fn next_fault(
        &mut self,
        job: &Job,
        model: &Model,
        kept: &KeptPoints,
        budget: Budget,
    ) -> Option<CounterExample> {
        if let Err(limit) = budget.remains() {
            self.limit = Some(limit);
            job.progress.advance(1);
            return None;
        }
        let mut search = Search::new(Locks::new(model, kept), budget);
        for violation in self
            .places
            .iter()
            .flat_map(|&place| violations(model, place))
            .skip(self.settled)
        {
            match search.reach(&violation, Purpose::FirstViolation) {
                Ok(None) => {}
                Ok(Some(stages)) => match Run::to_violation(model, &stages) {
                    Some(run) => {
                        return Some(
                            job.counter_example(job.spelling.trace(model, &run), model.check),
                        );
                    }
                    None => self.limit = Some(Limit::Unconfirmed),
                },
                Err(limit) => self.limit = Some(limit),
            }
            self.settled += 1;
        }
        job.progress.advance(1);
        None
    }
}

/// The ways for a train on a place to violate the check. Of two places, the first has the pair.
fn violations(model: &Model, place: PlaceId) -> Vec<Pattern> {
    let (places, alone) = (model.places, Pattern::of_trains([Some(place), None]));
    match model.check {
        Check::Derail => (model.lies_under(place).iter())
            .map(|&(points, lie)| Pattern {
                lies: vec![(points, lie.opposite())],
                ..alone.clone()
            })
            .collect(),
        Check::Opplock => places.all[place]
            .opposing
            .iter()
            .map(|&route| Pattern {
                set: vec![route],
                ..alone.clone()
            })
            .collect(),
        Check::Diffpath | Check::Samepath => (places.all[place].segment.iter())
            .flat_map(|&segment| &places.ways.all[segment].meets)
            .filter(|&&(_, meeting)| Some(meeting) == model.collision())
            .flat_map(|&(segment, _)| &places.on_segment[segment])
            .filter(|&&other| other >= place)
            .map(|&other| Pattern::of_trains([Some(place), Some(other)]))
            .collect(),
    }
}

/// The routes that no train can use under the whole table, tracks clear included. A preset route is used with the
/// routes that need it.
pub fn unusable_routes(
    scheme: &Scheme,
    places: &Places,
    budget: Budget,
) -> Result<Vec<RouteId>, Limit> {
    let model = Model::new(scheme, places, Check::Samepath);
    let kept = KeptPoints::new(&model);
    let mut search = Search::new(Locks::new(&model, &kept), budget);
    let mut starts: Vec<_> = places
        .of_route
        .iter()
        .filter_map(|(route, along)| Some((*along.first()?, route)))
        .collect();
    starts.sort_by_key(|&(first, _)| places.all[first].distance);
    let mut usable = scheme.routes.map(|_| false);
    for (first, route) in starts {
        let is_reached = |place: PlaceId| {
            places.all[place]
                .route
                .is_some_and(|earlier| usable[earlier])
        };
        let way = search.reach(
            &Pattern::of_trains([Some(first), None]),
            Purpose::Reaching(&is_reached),
        )?;
        usable[route] = way.is_some();
    }
    let mut needed: Vec<_> = usable.ids().filter(|&route| usable[route]).collect();
    while let Some(route) = needed.pop() {
        let presets = scheme.routes[route].routes_reverse.iter();
        needed.extend(presets.filter(|&&preset| !std::mem::replace(&mut usable[preset], true)));
    }
    Ok(usable.ids().filter(|&route| !usable[route]).collect())
}
