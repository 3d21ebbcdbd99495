//! One laying out of a scheme: each part is kept, completed or annealed, and then all are packed and lettered.

use super::draw::{Drawing, draw};
use super::guide::{Following, Guide};
use super::labels::finish;
use super::network::Network;
use super::pack::{bounds, pack};
use super::part::Part;
use super::plan::{Origin, Plan};
use super::search::{Scores, Search, full_work};
use super::sources::{coverage, fitting, has_wrong_hand, imported};
use crate::progress::Progress;
use crate::scheme::{DrawingSource, Scheme};

/// The annealing, in vertices scored, that the parts of a scheme share. It bounds the time on a large layout.
const WORK: usize = 4_500_000;
/// What drawing a part counts for in the progress, beside its annealing.
const PART_WORK: usize = 1000;
/// The work between two showings of the best plan so far.
const SHOW_EVERY: usize = WORK / 5;

/// Is shown the best plan so far.
pub type Watcher<'a> = &'a (dyn Fn(Plan) + Sync);

/// A scheme being laid out.
pub struct Job<'a> {
    scheme: &'a Scheme,
    pub networks: Vec<Network>,
    seed: u64,
    progress: &'a Progress,
    watcher: Option<Watcher<'a>>,
    /// What the parts would take if each had a full run.
    demand: usize,
}

/// A part's drawing, and how it came about.
#[derive(Clone)]
pub struct Outcome {
    pub drawing: Drawing,
    pub origin: Origin,
    pub scores: Option<Scores>,
}

impl<'a> Job<'a> {
    pub fn new(
        scheme: &'a Scheme,
        seed: u64,
        progress: &'a Progress,
        watcher: Option<Watcher<'a>>,
    ) -> Self {
        let networks = Network::parts(scheme);
        let demand = networks
            .iter()
            .map(|network| full_work(network.nodes.len()))
            .sum();
        Self {
            scheme,
            networks,
            seed,
            progress,
            watcher,
            demand,
        }
    }

    /// Draws every part from the geometry that the scheme has.
    pub fn run(&self, ignore_geometry: bool) -> (Plan, Option<Scores>) {
        let from_import = self.scheme.drawing == DrawingSource::Imported;
        let guide = match (from_import, ignore_geometry) {
            (true, true) => Guide::none(self.scheme),
            (true, false) => imported(self.scheme),
            (false, _) => Guide::new(fitting(self.scheme), Following::Places),
        };
        let guides = Guides::new(self.scheme, guide);
        self.progress.expect(self.networks.len() * PART_WORK);
        let mut outcomes = Vec::new();
        for network in &self.networks {
            let show = |drawing: Drawing| self.show(&outcomes, drawing);
            let outcome = match (from_import, ignore_geometry) {
                (true, false) => self.like_import(network, &guides, &show),
                (_, true) => self.afresh(network, &guides, &show),
                (false, false) => self.as_saved(network, &guides, &show),
            };
            outcomes.push(outcome);
            self.progress.advance(PART_WORK);
        }
        let keep_order = outcomes
            .iter()
            .all(|outcome| outcome.origin == Origin::Imported);
        if keep_order {
            let top = |outcome: &Outcome| {
                bounds(
                    outcome
                        .drawing
                        .shapes
                        .iter()
                        .filter_map(|(unit, _)| guides.given.shapes[*unit].as_ref()),
                )
                .min
            };
            outcomes.sort_by(|a, b| {
                top(a)
                    .y
                    .total_cmp(&top(b).y)
                    .then(top(a).x.total_cmp(&top(b).x))
            });
        }
        let scores = outcomes.iter().filter_map(|outcome| outcome.scores);
        let scores = scores.reduce(|a, b| Scores {
            before: a.before + b.before,
            after: a.after + b.after,
        });
        let origin = outcomes[0].origin;
        let origin = if outcomes.iter().all(|outcome| outcome.origin == origin) {
            origin
        } else {
            Origin::Mixed
        };
        (self.assemble(outcomes, keep_order, origin), scores)
    }

    /// Packs and letters the parts. One that was redrawn into another's room gives way, unless it is pinned.
    pub fn assemble(&self, mut outcomes: Vec<Outcome>, keep_order: bool, origin: Origin) -> Plan {
        let areas: Vec<_> = outcomes
            .iter()
            .map(|outcome| outcome.drawing.bounds().grown(0.45))
            .collect();
        let pinned = |outcome: &Outcome| {
            outcome
                .drawing
                .shapes
                .iter()
                .any(|(unit, _)| self.scheme.units[*unit].pinned)
        };
        let anchored: Vec<_> = (0..outcomes.len())
            .filter(|&part| outcomes[part].drawing.anchored)
            .collect();
        let redrawn: Vec<_> = anchored
            .iter()
            .copied()
            .filter(|&part| outcomes[part].scores.is_some())
            .collect();
        for pair in redrawn
            .iter()
            .flat_map(|&a| anchored.iter().map(move |&b| [a, b]))
        {
            let [a, b] = pair;
            if a != b
                && areas[a].overlaps(areas[b])
                && pair.iter().all(|&part| outcomes[part].drawing.anchored)
            {
                let movable = pair.into_iter().filter(|&part| !pinned(&outcomes[part]));
                if let Some(part) = movable.min_by_key(|&part| outcomes[part].drawing.shapes.len())
                {
                    outcomes[part].drawing.anchored = false;
                }
            }
        }
        let drawings: Vec<_> = outcomes
            .into_iter()
            .map(|outcome| outcome.drawing)
            .collect();
        finish(
            self.scheme,
            pack(self.scheme, &drawings, keep_order),
            origin,
        )
    }

    /// Shows the finished parts, the one in hand, and a first sketch of the rest.
    fn show(&self, finished: &[Outcome], in_hand: Drawing) {
        let Some(watcher) = self.watcher else { return };
        let guide = Guide::none(self.scheme);
        let sketches = self.networks[finished.len() + 1..].iter().map(|network| {
            let part = Part::new(self.scheme, network, &guide);
            let (setting, choices, _) =
                Search::new(&part, self.seed, 0, &mut |_, _, _| false).run();
            draw(&part, &setting, &choices)
        });
        let drawings = finished
            .iter()
            .map(|outcome| outcome.drawing.clone())
            .chain([in_hand])
            .chain(sketches);
        watcher(finish(
            self.scheme,
            pack(self.scheme, &drawings.collect::<Vec<_>>(), false),
            Origin::Automatic,
        ));
    }

    /// The part as the guide has it, if it has all of it.
    pub fn standing(network: &Network, guide: &Guide) -> Option<Outcome> {
        let shapes = network
            .units
            .iter()
            .map(|&unit| Some((unit, guide.shapes[unit].clone()?)))
            .collect::<Option<_>>()?;
        Some(Outcome {
            drawing: Drawing {
                shapes,
                anchored: true,
                flyovers: 0,
            },
            origin: Origin::Saved,
            scores: None,
        })
    }

    fn as_saved(&self, network: &Network, guides: &Guides, show: &dyn Fn(Drawing)) -> Outcome {
        if let Some(outcome) = Self::standing(network, &guides.given) {
            return outcome;
        }
        if coverage(&guides.given, network) == 0.0 {
            return self.anneal(network, &guides.none, Origin::Automatic, show);
        }
        // A changed hand takes a whole line to the other side, so old places are no use.
        let mut units = network.units.iter().map(|&unit| &self.scheme.units[unit]);
        let rehanded = units.any(|unit| {
            unit.shape
                .as_ref()
                .is_some_and(|shape| has_wrong_hand(unit, shape))
        });
        self.anneal(
            network,
            if rehanded {
                &guides.arranged
            } else {
                &guides.given
            },
            Origin::Mixed,
            show,
        )
    }

    /// Anneals all but the pinned units. If they cannot be kept that way, it starts from the saved drawing.
    fn afresh(&self, network: &Network, guides: &Guides, show: &dyn Fn(Drawing)) -> Outcome {
        let pinned = network
            .units
            .iter()
            .filter(|&&unit| self.scheme.units[unit].pinned && guides.given.shapes[unit].is_some());
        let standing = Self::standing(network, &guides.given);
        match (pinned.count(), standing) {
            (0, _) => self.anneal(network, &guides.none, Origin::Automatic, show),
            (count, Some(standing)) if count == network.units.len() => standing,
            (_, standing) => {
                let tries = [&guides.pins_only, &guides.start]
                    .map(|guide| self.anneal(network, guide, Origin::Mixed, show));
                let score = |outcome: &Outcome| outcome.scores.map_or(0.0, |scores| scores.after);
                let kept = tries
                    .into_iter()
                    .filter(|outcome| self.keeps_pins(&outcome.drawing));
                (kept
                    .min_by(|a, b| score(a).total_cmp(&score(b)))
                    .or(standing))
                .unwrap_or_else(|| self.anneal(network, &guides.given, Origin::Mixed, show))
            }
        }
    }

    fn like_import(&self, network: &Network, guides: &Guides, show: &dyn Fn(Drawing)) -> Outcome {
        let covered = coverage(&guides.given, network);
        if covered < 0.3 {
            return self.anneal(network, &guides.none, Origin::Automatic, show);
        }
        let like = self.anneal(
            network,
            &guides.given,
            if covered < 1.0 {
                Origin::Mixed
            } else {
                Origin::Imported
            },
            show,
        );
        if like.drawing.flyovers == 0 {
            return like;
        }
        let automatic = self.anneal(network, &guides.none, Origin::Automatic, show);
        if automatic.drawing.flyovers < like.drawing.flyovers {
            automatic
        } else {
            like
        }
    }

    pub fn keeps_pins(&self, drawing: &Drawing) -> bool {
        let mut units = drawing
            .shapes
            .iter()
            .map(|(unit, shape)| (&self.scheme.units[*unit], shape));
        units.all(|(unit, shape)| !unit.pinned || unit.shape.as_ref() == Some(shape))
    }

    pub fn anneal(
        &self,
        network: &Network,
        guide: &Guide,
        origin: Origin,
        show: &dyn Fn(Drawing),
    ) -> Outcome {
        let part = Part::new(self.scheme, network, guide);
        let wanted = full_work(network.nodes.len());
        let work = (WORK as f64 * wanted as f64 / self.demand as f64) as usize;
        let (mut announced, mut done) = (work.min(wanted), 0);
        self.progress.expect(announced);
        let mut report = |amount: usize, setting: &_, choices: &_| {
            if self.watcher.is_some()
                && work.min(wanted) >= SHOW_EVERY
                && done % SHOW_EVERY < amount
            {
                show(draw(&part, setting, choices));
            }
            done += amount;
            self.progress.expect(done.saturating_sub(announced));
            announced = announced.max(done);
            self.progress.advance(amount);
            !self.progress.is_stopped()
        };
        let (setting, choices, scores) = Search::new(&part, self.seed, work, &mut report).run();
        self.progress.advance(announced - done);
        Outcome {
            drawing: draw(&part, &setting, &choices),
            origin,
            scores: Some(scores),
        }
    }
}

/// The same shapes, followed more or less closely.
struct Guides {
    given: Guide,
    arranged: Guide,
    start: Guide,
    pins_only: Guide,
    none: Guide,
}

impl Guides {
    fn new(scheme: &Scheme, given: Guide) -> Self {
        let [arranged, start, pins_only] =
            [Following::Arrangement, Following::Start, Following::Not].map(|following| Guide {
                following,
                ..given.clone()
            });
        Self {
            given,
            arranged,
            start,
            pins_only,
            none: Guide::none(scheme),
        }
    }
}
