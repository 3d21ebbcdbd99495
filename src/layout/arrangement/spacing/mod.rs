//! The x of every stop, in ticks.
//!
//! Each span keeps its two stops apart, and each level is a row whose contents keep their order and
//! their distance. This file finds those rules, and `places` finds positions that keep to them.

mod lengths;
mod places;
mod rows;
mod rule;

pub use lengths::{HALF_LEVEL_RUN, approach, level_run};
pub use rule::SpacingRule;

use super::embedding::Embedding;
use super::levels::Levels;
use crate::layout::graph::{FlowGraph, PageSide, VertexKind};
use crate::layout::targets::DrawingProblem;
use lengths::{rule_along, run_per_half_level};
use rows::{LevelRows, RowMark};

/// How much it matters that even the boundary of a siding has nothing beyond it in its row.
const LEAST_OPENNESS: f32 = 0.02;

/// The rules for an embedding with given heights.
#[derive(Default)]
pub struct Spacing {
    /// The drawing's own rules in the order of the sweep, and then those that hold things in place.
    rules: Vec<SpacingRule>,
    first_held_rule: usize,
    /// The stand-in for x = 0, numbered after the stops.
    origin: usize,
    rows: LevelRows,
    /// Working memory for the estimates.
    places: Vec<i64>,
}

impl Spacing {
    pub fn find_rules(&mut self, problem: DrawingProblem, embedding: &Embedding, levels: &Levels) {
        let (top, bottom) = levels.top_and_bottom();
        self.rows.reset(top, bottom);
        self.rules.clear();
        self.origin = embedding.stops.len();

        for &stop in &embedding.order {
            self.sweep_past(problem, embedding, levels, stop);
        }

        self.first_held_rule = self.rules.len();
        self.add_held_rules(problem, embedding, levels);
    }

    pub fn rules(&self) -> &[SpacingRule] {
        &self.rules
    }

    /// The boundaries that have something in their row on the outer side, each weighted by how much
    /// of a running line it ends.
    pub fn boundaries_shut_in(&self) -> f32 {
        self.rows.boundaries_shut_in
    }

    /// The rows in which one turn lies just inside another.
    pub fn nested_turns(&self) -> usize {
        self.rows.nested_turns
    }

    /// Adds the rules that lead up to a stop, marking each row that it or its slopes reach.
    #[inline]
    fn sweep_past(
        &mut self,
        problem: DrawingProblem,
        embedding: &Embedding,
        levels: &Levels,
        index: usize,
    ) {
        let Self { rules, rows, .. } = self;
        let flow = problem.flow;
        let stop = &embedding.stops[index];
        let height = levels.of_stop(index);
        let own = plain_mark(embedding, levels, index);

        for &span in stop.left.iter() {
            rules.push(rule_along(problem, embedding, levels, span));

            let far = levels.of_span(span);
            let run = -run_per_half_level(embedding, levels, index, span);
            if !levels.forms[span].is_diagonal {
                // The span has had its row to itself, so its end needs no clearance.
                rows.extend(far, own.shifted(run, far - height));
            }
            let margin = label_beside_diagonal(flow, embedding, levels, span);
            rows.put_between(height, far, run, RowMark { margin, ..own }, rules);
        }

        let is_on_a_level = height % 2 == 0;
        if is_on_a_level {
            rows.put(height, with_needs_of_vertex(own, flow), rules);
        }

        for &span in stop.right.iter() {
            let far = levels.of_span(span);
            let run = run_per_half_level(embedding, levels, index, span);
            let margin = label_beside_diagonal(flow, embedding, levels, span);
            rows.put_between(height, far, run, RowMark { margin, ..own }, rules);

            if !levels.forms[span].is_diagonal && far != height {
                rows.put(far, own.shifted(run, far - height), rules);
            }
        }
    }

    /// Adds the rules that keep earlier geometry where it is.
    fn add_held_rules(&mut self, problem: DrawingProblem, embedding: &Embedding, levels: &Levels) {
        let origin = self.origin;

        for target in &problem.targets.vertices {
            let rule = SpacingRule::held(origin, target.vertex, target.x.value, target.x.hold);
            self.rules.extend([rule, rule.reversed()]);
        }

        for target in &problem.targets.reaches {
            let vertex = problem.flow.ends_of(target.edge)[target.side];
            let x = target.x;

            // The vertex stands beyond the end of the level line by the run of its slope.
            let rule = match target.side {
                PageSide::Left => {
                    let slope = approach(embedding, levels, vertex, target.edge);
                    SpacingRule::held(vertex, origin, slope - x.value, x.hold)
                }
                PageSide::Right => {
                    let span = embedding.spans_of(target.edge).last();
                    let slope = approach(embedding, levels, vertex, span.unwrap_or(target.edge));
                    SpacingRule::held(origin, vertex, x.value + slope, x.hold)
                }
            };

            self.rules.push(rule);
            if target.ends_there {
                self.rules.push(rule.reversed());
            }
        }
    }
}

/// What a stop's marks have in common, in whichever row they are.
#[inline]
fn plain_mark(embedding: &Embedding, levels: &Levels, index: usize) -> RowMark {
    let stop = &embedding.stops[index];
    let mut mark = RowMark {
        stop: index,
        ..RowMark::default()
    };

    if stop.kind == VertexKind::Turn {
        mark.turn = Some(if stop.right.is_empty() {
            PageSide::Right
        } else {
            PageSide::Left
        });

        let is_pointed = stop.spans().any(|span| levels.forms[span].is_diagonal);
        if is_pointed {
            mark.bulge = HALF_LEVEL_RUN;
        }
    }
    mark
}

/// A stop's mark in its own row, where an end of the layout wants room beyond it.
#[inline]
fn with_needs_of_vertex(mut mark: RowMark, flow: &FlowGraph) -> RowMark {
    if let Some(vertex) = flow.vertices.get(mark.stop) {
        mark.margin = vertex.overhang;
        if vertex.kind == VertexKind::Boundary {
            mark.openness = LEAST_OPENNESS + vertex.running.powi(2);
        }
    }
    mark
}

/// The width of the circuit label that stands beside a span, if its tracks lie on a diagonal.
#[inline]
fn label_beside_diagonal(
    flow: &FlowGraph,
    embedding: &Embedding,
    levels: &Levels,
    span: usize,
) -> i64 {
    let form = levels.forms[span];
    if form.is_diagonal && form.has_tracks {
        flow.edges[embedding.spans[span].edge].needs.label
    } else {
        0
    }
}
