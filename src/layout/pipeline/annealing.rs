//! Searches and draws one part within its share of the work, and reports on the way.

use super::LayoutPipeline;
use super::outcome::PartOutcome;
use crate::layout::arrangement::Choices;
use crate::layout::coordinates::{PackingOrder, PartDrawing, draw, pack};
use crate::layout::graph::{ChainNetwork, RailwayPart};
use crate::layout::guide::Guide;
use crate::layout::lettering::letter;
use crate::layout::plan::{Origin, Plan};
use crate::layout::search::{ArrangementSearch, OrientedPart, work_of_full_run};
use crate::progress::Progress;
use std::ops::ControlFlow;

/// The annealing, in stops scored, that the parts of a scheme share. It bounds the time on a large
/// layout.
const TOTAL_BUDGET: usize = 4_500_000;
/// The work between two showings of the best plan so far.
const SHOW_EVERY: usize = TOTAL_BUDGET / 5;

impl LayoutPipeline<'_> {
    /// Draws a part by a guide. A watcher sees it beside the parts before it, which are `finished`.
    pub fn anneal(
        &self,
        network: &ChainNetwork,
        guide: &Guide,
        origin: Origin,
        finished: &[PartOutcome],
    ) -> PartOutcome {
        let part = RailwayPart::new(self.scheme, network, guide);
        let demand = work_of_full_run(network.nodes.len());
        let budget = (TOTAL_BUDGET as f64 * demand as f64 / self.total_demand as f64) as usize;

        let expected = budget.min(demand);
        let is_worth_watching = expected >= SHOW_EVERY;
        let mut meter = WorkMeter::start(self.progress, expected);

        let mut listener = |work: usize, oriented: &OrientedPart, best: &Choices| {
            let is_time_to_show = is_worth_watching && meter.done % SHOW_EVERY < work;
            if is_time_to_show && let Some(watcher) = self.watcher {
                watcher(self.plan_so_far(finished, draw(&part, oriented, best)));
            }
            meter.advance(work)
        };
        let best = ArrangementSearch::new(&part, self.options.seed, budget, &mut listener).run();
        meter.finish();

        PartOutcome {
            drawing: draw(&part, &best.oriented, &best.choices),
            origin,
            scores: Some(best.scores),
        }
    }

    /// The finished parts, the one in hand, and a first sketch of the rest.
    fn plan_so_far(&self, finished: &[PartOutcome], in_hand: PartDrawing) -> Plan {
        let finished = finished.iter().map(|outcome| outcome.drawing.clone());
        let mut drawings: Vec<_> = finished.chain([in_hand]).collect();

        let blank = Guide::blank(self.scheme);
        for network in &self.networks[drawings.len()..] {
            drawings.push(self.sketch(&RailwayPart::new(self.scheme, network, &blank)));
        }

        let units = pack(self.scheme, &drawings, PackingOrder::LargestFirst);
        letter(self.scheme, units, Origin::Automatic)
    }

    /// What a search with no budget makes of a part.
    fn sketch(&self, part: &RailwayPart) -> PartDrawing {
        let mut stop = |_: usize, _: &OrientedPart, _: &Choices| ControlFlow::Break(());
        let best = ArrangementSearch::new(part, self.options.seed, 0, &mut stop).run();
        draw(part, &best.oriented, &best.choices)
    }
}

/// Reports the progress of a search, which may take more or less work than was expected.
struct WorkMeter<'a> {
    progress: &'a Progress,
    announced: usize,
    done: usize,
}

impl<'a> WorkMeter<'a> {
    fn start(progress: &'a Progress, expected: usize) -> Self {
        progress.expect(expected);
        Self {
            progress,
            announced: expected,
            done: 0,
        }
    }

    /// Records some work, and says whether to go on.
    fn advance(&mut self, work: usize) -> ControlFlow<()> {
        self.done += work;
        if self.done > self.announced {
            self.progress.expect(self.done - self.announced);
            self.announced = self.done;
        }
        self.progress.advance(work);

        if self.progress.is_stopped() {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }

    /// Counts the work that was announced and not needed as done.
    fn finish(self) {
        self.progress.advance(self.announced - self.done);
    }
}
