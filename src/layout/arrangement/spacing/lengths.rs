//! How far a span runs from left to right, in ticks: the slope at each end, and the level line
//! between them.

use super::rule::{SpacingReason, SpacingRule};
use crate::layout::arrangement::embedding::{Embedding, SpanForm};
use crate::layout::arrangement::levels::Levels;
use crate::layout::graph::{Elevation, FlowGraph, PageSide, TICKS, VertexKind};
use crate::layout::targets::DrawingProblem;

/// How far a diagonal runs while it climbs half a level.
pub const HALF_LEVEL_RUN: i64 = TICKS / 2;

/// Even a span with nothing on it wants this much level line.
const SHORTEST_WANTED: i64 = TICKS * 7 / 10;
/// A level leg or a turn must have this much, and so must any span that is not one diagonal.
const LEAST_LEG: i64 = TICKS * 2 / 5;
/// The level line that a span wants beside a flyover.
const BESIDE_FLYOVER: i64 = TICKS / 2;

/// The level line that a span wants, and the least that it can do with.
pub struct LevelRun {
    pub wanted: i64,
    pub least: i64,
}

/// How far a span runs for each half level as it leaves a stop. Where level line turns back, it is
/// upright.
#[inline]
pub fn run_per_half_level(embedding: &Embedding, levels: &Levels, stop: usize, span: usize) -> i64 {
    if embedding.stops[stop].kind == VertexKind::Turn && !levels.forms[span].is_diagonal {
        0
    } else {
        HALF_LEVEL_RUN
    }
}

/// How far a span runs between a stop and its own height.
#[inline]
pub fn approach(embedding: &Embedding, levels: &Levels, stop: usize, span: usize) -> i64 {
    let half_levels = (levels.of_stop(stop) - levels.of_span(span)).abs();
    run_per_half_level(embedding, levels, stop, span) * i64::from(half_levels)
}

pub fn level_run(flow: &FlowGraph, embedding: &Embedding, span: usize, form: SpanForm) -> LevelRun {
    let span = &embedding.spans[span];
    let needs = &flow.edges[span.edge].needs;

    let mut wanted = 0;
    let mut least = 0;
    if form.has_tracks {
        wanted += needs.tracks_wanted;
        least += needs.tracks_least;
    }

    for side in [PageSide::Left, PageSide::Right] {
        let stop = span.tips[side].vertex;
        let leg = needs.legs[side];
        let is_level = form.elevations[side] == Elevation::Level;

        wanted += if embedding.is_flyover(stop) {
            BESIDE_FLYOVER
        } else if is_level {
            leg.if_level
        } else {
            leg.if_sloping
        };

        let has_level_leg = is_level && leg.if_level > 0;
        if embedding.stops[stop].kind == VertexKind::Turn || has_level_leg {
            least += LEAST_LEG;
        }
    }

    let least = least.max(LEAST_LEG);
    let wanted = wanted.max(SHORTEST_WANTED).max(least);
    LevelRun { wanted, least }
}

/// The rule between the two stops of a span.
#[inline]
pub fn rule_along(
    problem: DrawingProblem,
    embedding: &Embedding,
    levels: &Levels,
    span: usize,
) -> SpacingRule {
    let ends = embedding.ends_of(span);
    let slopes = approach(embedding, levels, ends.left, span)
        + approach(embedding, levels, ends.right, span);
    let rule = |wanted, least, reason| SpacingRule {
        from: ends.left,
        to: ends.right,
        wanted: slopes + wanted,
        least: slopes + least,
        reason,
    };

    let form = levels.forms[span];
    if form.is_diagonal {
        return rule(0, 0, SpacingReason::Diagonal);
    }

    // Line that was drawn shorter than it wants to be may stay so.
    let run = level_run(problem.flow, embedding, span, form);
    let wanted = match problem.targets.lengths[embedding.spans[span].edge] {
        Some(drawn) => drawn.clamp(run.least, run.wanted),
        None => run.wanted,
    };
    rule(wanted, run.least, SpacingReason::Track)
}
