//! From the best choices to the shape of every unit.
//!
//! In goes a part with the orientation and choices that the search found. Out comes a
//! [`PartDrawing`]. The search saw only junctions and estimates; here the arrangement is solved
//! exactly, each chain becomes a path, and the path is cut at its joints into the shapes of units.
//! Finally [`pack`] sets the drawings of all parts on one page.

mod columns;
mod drawing;
mod ends;
mod joints;
mod pack;
mod paths;
mod sharing;
mod unit_shapes;

pub use drawing::PartDrawing;
pub use pack::{PackingOrder, pack};

use super::arrangement::Choices;
use super::graph::RailwayPart;
use super::search::OrientedPart;
use super::targets::{DrawingProblem, Targets};
use paths::SolvedArrangement;

/// The drawing that `choices` give.
pub fn draw(part: &RailwayPart, oriented: &OrientedPart, choices: &Choices) -> PartDrawing {
    let flow = &oriented.flow;
    let targets = &Targets::new(part, flow, &oriented.outline, part.guide.drag.as_ref());
    let problem = DrawingProblem { flow, targets };

    let solved = SolvedArrangement::new(problem, choices)
        .or_else(|| SolvedArrangement::new(problem, &choices.without_xs(flow)))
        .expect("only an X can make the spacing contradict itself");

    let mut chains: Vec<_> = (0..flow.chains.len())
        .map(|chain| joints::place(part, chain, solved.path_of(chain)))
        .collect();
    columns::line_up(part, &mut chains);

    PartDrawing {
        shapes: unit_shapes::cut(part, &solved, &chains),
        is_anchored: targets.holds_anything(),
        flyovers: solved.flyovers(),
    }
}
