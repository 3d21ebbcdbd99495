//! The height of every stop and span.
//!
//! Spans and stops that are joined by level legs form one line, with one height. Heights count half
//! levels downwards: level track has an even height, and a diagonal passes its neighbours at an odd
//! one, so it takes no level of its own.

use super::choices::Choices;
use super::embedding::{Embedding, SpanForm};
use super::stacking::LineStack;
use crate::layout::graph::{Elevation, FlowGraph, FlowVertex, LeftRight, PageSide};
use crate::layout::targets::{DrawingProblem, Targets};

// How strongly two lines are drawn towards each other.
const NO_PULL: i32 = 0;
const SLOPE_PULL: i32 = 1;
/// Through lines that a crossover joins belong side by side.
const THROUGH_CROSSOVER_PULL: i32 = 2;

/// The lines of an embedding, and their heights.
#[derive(Default)]
pub struct Levels {
    /// For each span.
    pub forms: Vec<SpanForm>,
    line_of_stop: Vec<usize>,
    line_of_span: Vec<usize>,
    stack: LineStack,
}

impl Levels {
    /// Finds the lines and the rules between them, and gives them good heights quickly.
    pub fn estimate(&mut self, problem: DrawingProblem, choices: &Choices, embedding: &Embedding) {
        self.stack.clear();
        self.find_lines(choices, embedding);

        self.stack_neighbours(embedding);
        for span in 0..embedding.spans.len() {
            self.stack_slopes(problem.flow, embedding, span);
        }
        self.hold_lines(problem.targets, embedding);

        self.stack.estimate();
    }

    /// Replaces the estimate by the heights with the shortest diagonals.
    pub fn solve(&mut self) {
        self.stack.solve();
    }

    #[inline]
    pub fn of_stop(&self, stop: usize) -> i32 {
        self.stack.height(self.line_of_stop[stop])
    }

    #[inline]
    pub fn of_span(&self, span: usize) -> i32 {
        self.stack.height(self.line_of_span[span])
    }

    pub fn are_on_one_line(&self, stop: usize, other_stop: usize) -> bool {
        self.line_of_stop[stop] == self.line_of_stop[other_stop]
    }

    /// The heights of the top line and of the bottom one.
    pub fn top_and_bottom(&self) -> (i32, i32) {
        self.stack.top_and_bottom()
    }

    /// The levels that all slopes and diagonals climb, each weighted by its pull.
    pub fn climb(&self) -> f32 {
        self.stack.climb()
    }

    /// What it costs that lines are not at the heights where they are held.
    pub fn strain(&self) -> f32 {
        self.stack.strain()
    }

    /// From left to right, each stop and span carries on the line that runs level into it, or else
    /// starts a new one.
    fn find_lines(&mut self, choices: &Choices, embedding: &Embedding) {
        let forms = (0..embedding.spans.len()).map(|span| embedding.form(choices, span));
        self.forms.clear();
        self.forms.extend(forms);
        self.line_of_stop.resize(embedding.stops.len(), 0);
        self.line_of_span.resize(embedding.spans.len(), 0);

        for &index in &embedding.order {
            let stop = &embedding.stops[index];
            let arrives_level =
                |&span: &usize| self.forms[span].elevations.right == Elevation::Level;
            let line = match stop.left.iter().copied().find(arrives_level) {
                Some(span) => self.line_of_span[span],
                None => {
                    let pose = embedding.pose(choices, index);
                    self.stack.add_line(stop.kind.is_between_levels(pose))
                }
            };
            self.line_of_stop[index] = line;
            self.stack.count_stop(line);

            for &span in stop.right.iter() {
                let form = self.forms[span];
                self.line_of_span[span] = match form.elevations.left {
                    Elevation::Level => line,
                    Elevation::Above | Elevation::Below => self.stack.add_line(form.is_diagonal),
                };
            }
        }
    }

    /// Keeps the order from top to bottom that the sweep found.
    fn stack_neighbours(&mut self, embedding: &Embedding) {
        for &(upper_span, lower_span) in &embedding.stacked {
            let upper = self.line_of_span[upper_span];
            let lower = self.line_of_span[lower_span];

            // Two lines side by side are listed again at each of their junctions.
            if self.stack.latest_line_below(upper) != Some(lower) {
                self.stack.keep_below(upper, lower, 0, NO_PULL);
            }
        }
    }

    /// Keeps a span above or below its stops, as their poses have it.
    #[inline]
    fn stack_slopes(&mut self, flow: &FlowGraph, embedding: &Embedding, span: usize) {
        let form = self.forms[span];
        let own = self.line_of_span[span];
        let ends = embedding.ends_of(span).map(|stop| self.line_of_stop[stop]);

        // A diagonal pulls its two stops together, so its own height does not matter.
        let pull = if form.is_diagonal {
            NO_PULL
        } else {
            SLOPE_PULL
        };
        for side in [PageSide::Left, PageSide::Right] {
            match form.elevations[side] {
                Elevation::Below => self.stack.keep_below(ends[side], own, 0, pull),
                Elevation::Above => self.stack.keep_below(own, ends[side], 0, pull),
                Elevation::Level => {}
            }
        }

        if form.is_diagonal {
            let (upper, lower) = match form.elevations.left {
                Elevation::Below => (ends.left, ends.right),
                _ => (ends.right, ends.left),
            };
            let rise = if form.has_tracks {
                flow.edges[embedding.spans[span].edge].needs.rise
            } else {
                1
            };
            let pull = diagonal_pull(flow, embedding.ends_of(span));
            self.stack.keep_below(upper, lower, rise, pull);
        }
    }

    fn hold_lines(&mut self, targets: &Targets, embedding: &Embedding) {
        for target in &targets.vertices {
            let line = self.line_of_stop[target.vertex];
            self.stack.hold(line, target.height);
        }

        for target in &targets.levels {
            let spans = embedding.spans_of(target.edge);
            let mut with_level_line = spans.filter(|&span| !self.forms[span].is_diagonal);
            let outermost = match target.side {
                PageSide::Left => with_level_line.next(),
                PageSide::Right => with_level_line.last(),
            };

            let line = self.line_of_span[outermost.unwrap_or(target.edge)];
            self.stack.hold(line, target.height);
        }
    }
}

fn diagonal_pull(flow: &FlowGraph, stops: LeftRight<usize>) -> i32 {
    let is_on_through_line = |stop: usize| {
        let vertex = flow.vertices.get(stop);
        vertex.is_some_and(FlowVertex::is_on_through_line)
    };

    if is_on_through_line(stops.left) && is_on_through_line(stops.right) {
        THROUGH_CROSSOVER_PULL
    } else {
        SLOPE_PULL
    }
}
