//! Scheme to plan: geometry, with room for every label. `docs/layout.md` describes the method.

// The railway as a graph.
mod flow;
mod network;
mod orient;
mod ovals;
mod parity;
mod part;
mod room;
// Earlier geometry.
mod guide;
mod outline;
mod sources;
mod targets;
// From choices to coordinates.
mod choices;
mod embedding;
mod ends;
mod levels;
mod solver;
mod spacing;
mod sweep;
// The search for the best choices.
mod anneal;
mod hands;
mod moves;
mod score;
mod search;
// From coordinates to the plan.
mod columns;
mod draw;
mod joints;
mod labels;
mod measure;
mod obstacles;
mod pack;
mod path;
mod plan;
mod signals;
// The whole.
mod job;
mod steer;
#[cfg(test)]
mod tests;

pub use plan::*;
pub use search::Scores;
pub use steer::{Edit, steer, with_drawing};

use crate::diagnostic::Diagnostic;
use crate::progress::Progress;
use crate::scheme::{DrawingSource, Scheme};
use job::Job;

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

/// The plan of a scheme, and the annealer's scores if it had anything to do.
pub fn lay_out_scored(scheme: &Scheme, options: &LayoutOptions) -> (Plan, Option<Scores>) {
    Job::new(scheme, options.seed, &Progress::default(), None).run(options.ignore_geometry)
}

/// The same plan as [`lay_out_scored`], unless it is stopped. A long run now and then shows the best plan so far.
pub fn lay_out_watched(
    scheme: &Scheme,
    options: &LayoutOptions,
    progress: &Progress,
    best_so_far: &(dyn Fn(Plan) + Sync),
) -> Plan {
    Job::new(scheme, options.seed, progress, Some(best_so_far))
        .run(options.ignore_geometry)
        .0
}

/// A warning if the plan could not keep a pin, as when the layout was edited by hand after it was drawn.
pub fn moved_pins(scheme: &Scheme, plan: &Plan) -> Option<Diagnostic> {
    let mut pinned = scheme
        .units
        .iter()
        .filter(|(_, unit)| unit.pinned && scheme.drawing == DrawingSource::Saved);
    let (_, unit) = pinned.find(|&(id, unit)| unit.shape.as_ref() != Some(&plan.units[id]))?;
    let message = format!(
        "{} is pinned, but its shape no longer fits the layout, so it was drawn afresh",
        unit.name
    );
    Some(Diagnostic::warning(message).hint("check the plan, then pin and save it again"))
}
