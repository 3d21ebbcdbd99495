//! What the annealer minimises. Every arrangement is sound, so this only tells good from better.

use crate::layout::arrangement::{
    Choices, Embedding, HALF_LEVEL_RUN, Levels, Spacing, SpanForm, level_run,
};
use crate::layout::graph::{
    Elevation, FIRST_LINE_LEVEL, FlowGraph, FlowVertex, LeftRight, NORMAL_LEG_LEVEL, PageSide,
    Pose, SECOND_LINE_LEVEL, TICKS, VertexKind,
};
use crate::layout::targets::DrawingProblem;

const CROSSING: f32 = 80.0;
const BEND: f32 = 10.0;
/// On top of a bend's own cost: any change of direction on a running line, at points too.
const RUNNING_LINE_TURN: f32 = 6.0;
const TURN_BACK: f32 = 26.0;
/// For each level line that enters a turn. It is a bend, but a round turn looks better than a
/// pointed one.
const ROUND_TURN: f32 = 2.0;
/// A saving, for each row in which parallel lines turn back together.
const NESTED_TURN: f32 = 3.0;
/// For each pose of points. A straight normal leg reads best.
const POINTS_POSE: [f32; 4] = [0.0, 1.5, 0.5, 2.0];
const SIGNAL_ON_SLOPE: f32 = 7.0;
const CIRCUIT_ON_SLOPE: f32 = 1.0;
const BOUNDARY_SHUT_IN: f32 = 6.0;

/// For a pose that differs from the one drawn, and how many times worse another hand is.
const UNLIKE_THE_DRAWING: f32 = 14.0;
const OTHER_HAND_FACTOR: f32 = 3.0;

// For each level of diagonal, height, width, spare track and missing track.
const CLIMB: f32 = 1.2;
const HEIGHT: f32 = 1.0;
const WIDTH: f32 = 0.7;
const SLACK: f32 = 0.08;
const CRAMP: f32 = 6.0;

/// Working memory for scoring.
#[derive(Default)]
pub struct Scorer {
    levels: Levels,
    spacing: Spacing,
    /// The part of the last score that is due to held things being moved.
    pub strain: f32,
}

impl Scorer {
    pub fn score(
        &mut self,
        problem: DrawingProblem,
        choices: &Choices,
        embedding: &Embedding,
    ) -> f32 {
        self.levels.estimate(problem, choices, embedding);
        self.spacing.find_rules(problem, embedding, &self.levels);
        let estimate = self.spacing.estimate();
        let (top, bottom) = self.levels.top_and_bottom();
        let height = (bottom - top) as f32 / 2.0;

        let shapes = self.cost_of_shapes(problem, choices, embedding);
        let size = CLIMB * self.levels.climb() + HEIGHT * height + WIDTH * estimate.width;
        let fit = SLACK * estimate.slack + CRAMP * self.cramp(problem.flow, choices, embedding);
        self.strain = self.levels.strain() + self.spacing.strain();

        crossings_cost(embedding) + shapes + size + fit + self.strain
    }

    fn cost_of_shapes(
        &self,
        problem: DrawingProblem,
        choices: &Choices,
        embedding: &Embedding,
    ) -> f32 {
        let vertices: f32 = (0..problem.flow.vertices.len())
            .map(|vertex| vertex_cost(problem, choices, embedding, vertex))
            .sum();

        let forms = self.levels.forms.iter().enumerate();
        let spans: f32 = forms
            .map(|(span, &form)| span_cost(problem.flow, embedding, span, form))
            .sum();

        let rows = BOUNDARY_SHUT_IN * self.spacing.boundaries_shut_in()
            - NESTED_TURN * self.spacing.nested_turns() as f32;

        vertices + spans + rows
    }

    /// How cramped the scissors are. The arms of an X fix the length of the lines between them, so
    /// those may lack room.
    fn cramp(&self, flow: &FlowGraph, choices: &Choices, embedding: &Embedding) -> f32 {
        let mut lacking = 0;
        for (index, stop) in embedding.stops.iter().enumerate() {
            if embedding.is_x(choices, index) {
                for (&left, &right) in stop.left.iter().zip(stop.right.iter()) {
                    let arms = LeftRight { left, right };
                    lacking += self.length_lacking_between(flow, embedding, arms);
                }
            }
        }

        // Beyond one level, the cost grows as the square.
        let lacking = lacking as f32 / TICKS as f32;
        lacking * lacking.max(1.0)
    }

    /// The ticks that a level line lacks between the two upper or the two lower arms of an X.
    fn length_lacking_between(
        &self,
        flow: &FlowGraph,
        embedding: &Embedding,
        arms: LeftRight<usize>,
    ) -> i64 {
        let levels = &self.levels;
        let start = embedding.ends_of(arms.left).left;
        let centre = embedding.ends_of(arms.left).right;
        let end = embedding.ends_of(arms.right).right;

        let is_rigid = levels.forms[arms.left].is_diagonal && levels.forms[arms.right].is_diagonal;
        if !is_rigid || !levels.are_on_one_line(start, end) {
            return 0;
        }
        let half_levels = (levels.of_stop(start) - levels.of_stop(centre)).abs();
        let available = 2 * HALF_LEVEL_RUN * i64::from(half_levels);

        let mut needed = 0;
        let mut stop = start;
        while stop != end {
            let mut onward = embedding.stops[stop].right.iter().copied();
            let Some(span) = onward.find(|&span| levels.forms[span].is_level()) else {
                break;
            };

            let run = level_run(flow, embedding, span, levels.forms[span]);
            needed += (run.wanted + run.least) / 2;
            stop = embedding.ends_of(span).right;
        }

        (needed - available).max(0)
    }
}

pub fn crossings_cost(embedding: &Embedding) -> f32 {
    CROSSING * embedding.flyovers().len() as f32
}

/// The part of the score that a vertex's pose changes directly. It needs no coordinates.
pub fn cost_around(
    problem: DrawingProblem,
    choices: &Choices,
    embedding: &Embedding,
    vertex: usize,
) -> f32 {
    let cost_of = |span| span_cost(problem.flow, embedding, span, embedding.form(choices, span));
    let spans: f32 = embedding.stops[vertex].spans().map(cost_of).sum();

    vertex_cost(problem, choices, embedding, vertex) + spans
}

#[inline]
fn vertex_cost(
    problem: DrawingProblem,
    choices: &Choices,
    embedding: &Embedding,
    vertex: usize,
) -> f32 {
    let pose = choices.vertices[vertex].pose;
    let own = pose_cost(&problem.flow.vertices[vertex], pose);
    let Some(target) = problem.targets.looks[vertex] else {
        return own;
    };

    let mut unlikeness = 0.0;
    if target.look.pose.is_some_and(|drawn| drawn != pose) {
        unlikeness += 1.0;
    }
    if target.look.flipped != embedding.stops[vertex].flipped {
        unlikeness += OTHER_HAND_FACTOR;
    }
    own + UNLIKE_THE_DRAWING * target.weight * unlikeness
}

#[inline]
fn pose_cost(vertex: &FlowVertex, pose: Pose) -> f32 {
    match (vertex.kind, pose) {
        (VertexKind::Points, NORMAL_LEG_LEVEL) => 0.0,
        (VertexKind::Points, _) => POINTS_POSE[pose] + RUNNING_LINE_TURN * vertex.running,

        // A line that slopes through a crossing has had to turn.
        (VertexKind::Crossing, FIRST_LINE_LEVEL) => RUNNING_LINE_TURN * vertex.running_across,
        (VertexKind::Crossing, SECOND_LINE_LEVEL) => RUNNING_LINE_TURN * vertex.running,
        (VertexKind::Crossing, _) => RUNNING_LINE_TURN * (vertex.running + vertex.running_across),

        (VertexKind::Turn, _) => TURN_BACK,
        (VertexKind::Boundary | VertexKind::Buffer | VertexKind::Ring, _) => 0.0,
    }
}

/// The bends of a span with level line, or else what lies on its diagonal.
#[inline]
fn span_cost(flow: &FlowGraph, embedding: &Embedding, span: usize, form: SpanForm) -> f32 {
    let span = &embedding.spans[span];
    let edge = &flow.edges[span.edge];

    if !form.is_diagonal {
        let bend = |side: PageSide| {
            if form.elevations[side] == Elevation::Level {
                0.0
            } else if embedding.stops[span.tips[side].vertex].kind == VertexKind::Turn {
                ROUND_TURN
            } else {
                BEND + RUNNING_LINE_TURN * edge.running
            }
        };
        return bend(PageSide::Left) + bend(PageSide::Right);
    }
    if !form.has_tracks {
        return 0.0;
    }

    let mut cost = SIGNAL_ON_SLOPE * edge.needs.signals as f32;
    if edge.needs.label > 0 {
        // A short circuit on a crossover is usual; a row of them on a slope is hard to read.
        cost += CIRCUIT_ON_SLOPE * (edge.needs.rise - 1).pow(2) as f32;
    }
    cost
}
