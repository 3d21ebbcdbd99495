//! Takes a whole scheme through the phases.
//!
//! In goes a scheme with a seed, and out comes its plan. Each separate part is kept, completed or
//! annealed, according to how much of a drawing it has. Then all are packed and lettered together.

mod annealing;
mod assembly;
mod outcome;
mod strategy;

pub use outcome::PartOutcome;

use super::coordinates::PackingOrder;
use super::graph::ChainNetwork;
use super::plan::{Origin, Plan};
use super::search::{Scores, work_of_full_run};
use crate::progress::Progress;
use crate::scheme::Scheme;

/// What drawing a part counts for in the progress, beside its annealing.
const WORK_OF_DRAWING: usize = 1000;

/// How a scheme is laid out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LayoutOptions {
    /// One seed gives one plan.
    pub seed: u64,
    /// Whether to anneal all but the pinned units, even if the scheme has a drawing.
    pub ignore_geometry: bool,
}

impl Default for LayoutOptions {
    fn default() -> Self {
        Self {
            seed: 1,
            ignore_geometry: false,
        }
    }
}

/// Is shown the best plan so far.
type PlanWatcher<'a> = &'a (dyn Fn(Plan) + Sync);

/// A scheme being laid out.
pub struct LayoutPipeline<'a> {
    scheme: &'a Scheme,
    options: LayoutOptions,
    /// The separate parts of the scheme.
    pub networks: Vec<ChainNetwork>,
    /// The work that the parts would take if each had a full run.
    total_demand: usize,
    progress: &'a Progress,
    watcher: Option<PlanWatcher<'a>>,
}

impl<'a> LayoutPipeline<'a> {
    pub fn new(scheme: &'a Scheme, options: LayoutOptions, progress: &'a Progress) -> Self {
        let networks = ChainNetwork::parts(scheme);
        let demand = |network: &ChainNetwork| work_of_full_run(network.nodes.len());

        Self {
            scheme,
            options,
            total_demand: networks.iter().map(demand).sum(),
            networks,
            progress,
            watcher: None,
        }
    }

    pub fn watched_by(self, watcher: PlanWatcher<'a>) -> Self {
        Self {
            watcher: Some(watcher),
            ..self
        }
    }

    /// The plan, and the scores of all that was annealed.
    pub fn run(&self) -> (Plan, Option<Scores>) {
        let guides = self.guides();
        self.progress.expect(self.networks.len() * WORK_OF_DRAWING);

        let mut outcomes = Vec::new();
        for network in &self.networks {
            outcomes.push(self.draw_part(network, &guides, &outcomes));
            self.progress.advance(WORK_OF_DRAWING);
        }

        let origin = outcome::common_origin(&outcomes);
        let order = if origin == Origin::Imported {
            outcome::sort_as_drawn(&mut outcomes, &guides.given);
            PackingOrder::AsGiven
        } else {
            PackingOrder::LargestFirst
        };

        let scores = outcome::total_scores(&outcomes);
        (self.assemble(outcomes, order, origin), scores)
    }
}
