//! What the annealer minimises.

use super::choices::Choices;
use super::embedding::{Embedding, Form};
use super::flow::{Flow, Kind, TICKS};
use super::levels::Levels;
use super::spacing::{HALF, Spacing, level_run};
use super::targets::Targets;

const CROSSING: f32 = 80.0;
const BEND: f32 = 10.0;
/// On top of a bend's own cost: any change of direction on a running line, at points too.
const RUNNING_LINE_TURN: f32 = 6.0;
const TURN_BACK: f32 = 26.0;
/// For each level line that enters a turn. It is a bend, but a round turn looks better than a pointed one.
const ROUND_TURN: f32 = 2.0;
/// For each pose of points. A straight normal leg reads best.
const POINTS_POSE: [f32; 4] = [0.0, 1.5, 0.5, 2.0];
const SIGNAL_ON_SLOPE: f32 = 7.0;
const CIRCUIT_ON_SLOPE: f32 = 1.0;
const BOUNDARY_SHUT_IN: f32 = 6.0;
/// A saving, for each row in which parallel lines turn back together.
const NESTED_TURN: f32 = 3.0;
const UNLIKE_THE_FILE: f32 = 14.0;
/// For each level of diagonal, height, width, spare track and missing track.
const CLIMB: f32 = 1.2;
const HEIGHT: f32 = 1.0;
const WIDTH: f32 = 0.7;
const SLACK: f32 = 0.08;
const CRAMP: f32 = 6.0;

/// A flow, and what its drawing should keep to.
#[derive(Clone, Copy)]
pub struct Task<'a> {
    pub flow: &'a Flow,
    pub targets: &'a Targets,
}

/// Working memory for scoring.
#[derive(Default)]
pub struct Scorer {
    pub levels: Levels,
    pub spacing: Spacing,
    /// The part of the last score that is due to held things being moved.
    pub strain: f32,
}

impl Scorer {
    pub fn score(&mut self, task: Task, choices: &Choices, embedding: &Embedding) -> f32 {
        self.levels
            .estimate(task.flow, task.targets, choices, embedding);
        self.spacing
            .find_rules(task.flow, task.targets, embedding, &self.levels);
        let (extent, (top, bottom)) = (self.spacing.estimate(), self.levels.range());
        let stops =
            (0..embedding.stops.len()).map(|stop| stop_cost(task, choices, embedding, stop));
        let spans = self
            .levels
            .forms
            .iter()
            .enumerate()
            .map(|(span, &form)| span_cost(task, embedding, span, form));
        let rows =
            BOUNDARY_SHUT_IN * self.spacing.shut_in - NESTED_TURN * self.spacing.nested as f32;
        let shapes = stops.sum::<f32>() + spans.sum::<f32>() + rows;
        let size = CLIMB * self.levels.climb()
            + HEIGHT * (bottom - top) as f32 / 2.0
            + WIDTH * extent.width;
        let fit = SLACK * extent.slack + CRAMP * self.cramp(task, choices, embedding);
        self.strain = self.levels.strain() + self.spacing.strain();
        crossings_cost(embedding) + shapes + size + fit + self.strain
    }

    /// The length that the lines between the arms of each X lack, since the arms fix it.
    fn cramp(&self, task: Task, choices: &Choices, embedding: &Embedding) -> f32 {
        let levels = &self.levels;
        let mut lacking = 0;
        for (index, stop) in embedding.stops.iter().enumerate() {
            if !stop.kind.is_x(embedding.pose(choices, index)) {
                continue;
            }
            for (&left, &right) in stop.left.iter().zip(stop.right.iter()) {
                let (mut at, end) = (
                    embedding.spans[left].tips[0].0,
                    embedding.spans[right].tips[1].0,
                );
                let rigid = levels.forms[left].diagonal && levels.forms[right].diagonal;
                if !rigid || levels.line_of_stop[at] != levels.line_of_stop[end] {
                    continue;
                }
                let mut spare =
                    2 * HALF * i64::from((levels.of_stop(at) - levels.of_stop(index)).abs());
                let level = |span: &&usize| levels.forms[**span].sides == [0, 0];
                while let Some(&span) = embedding.stops[at]
                    .right
                    .iter()
                    .find(level)
                    .filter(|_| at != end)
                {
                    let (wanted, least) = level_run(task.flow, embedding, span, levels.forms[span]);
                    spare -= (wanted + least) / 2;
                    at = embedding.spans[span].tips[1].0;
                }
                lacking += (-spare).max(0);
            }
        }
        let lacking = lacking as f32 / TICKS as f32;
        lacking * lacking.max(1.0)
    }
}

pub fn crossings_cost(embedding: &Embedding) -> f32 {
    CROSSING * embedding.flyovers().len() as f32
}

/// The part of the score that a stop's pose changes directly.
pub fn cost_around(task: Task, choices: &Choices, embedding: &Embedding, stop: usize) -> f32 {
    let spans = embedding.stops[stop]
        .spans()
        .map(|span| span_cost(task, embedding, span, embedding.form(choices, span)));
    stop_cost(task, choices, embedding, stop) + spans.sum::<f32>()
}

fn stop_cost(task: Task, choices: &Choices, embedding: &Embedding, stop: usize) -> f32 {
    let Some(vertex) = task.flow.vertices.get(stop) else {
        return 0.0;
    };
    let pose = choices.vertices[stop].pose;
    let own = match vertex.kind {
        Kind::Points if pose > 0 => POINTS_POSE[pose] + RUNNING_LINE_TURN * vertex.running[0],
        Kind::Crossing => {
            let sloping = [
                vertex.running[1],
                vertex.running[0],
                vertex.running[0] + vertex.running[1],
            ];
            RUNNING_LINE_TURN * sloping[pose.min(2)]
        }
        Kind::Turn => TURN_BACK,
        _ => 0.0,
    };
    let Some(Some((drawn, weight))) = task.targets.looks.get(stop) else {
        return own;
    };
    let unlike = usize::from(drawn.pose.is_some_and(|drawn| drawn != pose))
        + 3 * usize::from(drawn.flipped != embedding.stops[stop].flipped);
    own + UNLIKE_THE_FILE * weight * unlike as f32
}

fn span_cost(task: Task, embedding: &Embedding, span: usize, form: Form) -> f32 {
    let edge = &task.flow.edges[embedding.spans[span].edge];
    if !form.diagonal {
        let bend = |end: usize| match embedding.stops[embedding.spans[span].tips[end].0].kind {
            _ if form.sides[end] == 0 => 0.0,
            Kind::Turn => ROUND_TURN,
            _ => BEND + RUNNING_LINE_TURN * edge.running,
        };
        bend(0) + bend(1)
    } else if form.has_tracks {
        let circuits = if edge.needs.label > 0 {
            (edge.needs.rise - 1).pow(2) as f32
        } else {
            0.0
        };
        SIGNAL_ON_SLOPE * edge.needs.signals as f32 + CIRCUIT_ON_SLOPE * circuits
    } else {
        0.0
    }
}
