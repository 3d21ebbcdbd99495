//! The height of every stop and span.
//!
//! Spans and stops that are joined by level legs form one line, with one height. Heights count half levels downwards:
//! level track has an even height, and a diagonal passes its neighbours at an odd one, so it takes no level of its own.

use super::choices::Choices;
use super::embedding::{Embedding, Form};
use super::flow::Flow;
use super::solver::{BINDING, Solver};
use super::targets::{Target, Targets};

/// One line lies at least `gap` levels below another, and is drawn towards it with the force `pull`.
#[derive(Clone, Copy)]
struct Below {
    upper: usize,
    lower: usize,
    gap: i32,
    pull: i32,
}

#[derive(Clone, Copy, Default)]
struct Line {
    between_levels: bool,
    level: i32,
    placed: bool,
    held: bool,
    /// How many stops lie on it.
    stops: u32,
    /// The sum of the forces on it, downwards.
    pull: i32,
    /// The heads of its lists in [`Levels::next`]: as the upper line, and as the lower. Entries count from 1.
    first: [u32; 2],
    awaited: u32,
}

/// The lines of an embedding, and their heights.
#[derive(Default)]
pub struct Levels {
    pub forms: Vec<Form>,
    pub line_of_stop: Vec<usize>,
    line_of_span: Vec<usize>,
    lines: Vec<Line>,
    rules: Vec<Below>,
    next: Vec<[u32; 2]>,
    /// The lines, each after all that lie above it.
    order: Vec<usize>,
    held: Vec<(usize, Target)>,
}

impl Levels {
    /// Finds the lines and the rules between them, and gives them good heights quickly.
    pub fn estimate(
        &mut self,
        flow: &Flow,
        targets: &Targets,
        choices: &Choices,
        embedding: &Embedding,
    ) {
        self.find_lines(choices, embedding);
        self.find_rules(flow, embedding);
        self.find_held(targets, embedding);
        self.sort();
        self.spread();
        self.tighten();
    }

    /// Replaces the estimate by the heights with the shortest diagonals.
    pub fn perfect(&mut self) {
        let origin = self.lines.len();
        let mut solver = Solver::new(origin + 1);
        for &Below {
            upper,
            lower,
            gap,
            pull,
        } in &self.rules
        {
            solver.at_least(upper, lower, gap.into(), BINDING);
            if pull > 0 {
                solver.at_most(upper, lower, gap.into(), pull.into());
            }
        }
        for &(line, target) in &self.held {
            solver.exactly(
                origin,
                line,
                target.value.div_euclid(2),
                target.hold.price(),
            );
        }
        for (line, level) in self
            .lines
            .iter_mut()
            .zip(solver.solve().unwrap_or_default())
        {
            line.level = level as i32;
        }
    }

    fn height(&self, line: usize) -> i32 {
        2 * self.lines[line].level + i32::from(self.lines[line].between_levels)
    }

    pub fn of_stop(&self, stop: usize) -> i32 {
        self.height(self.line_of_stop[stop])
    }

    pub fn of_span(&self, span: usize) -> i32 {
        self.height(self.line_of_span[span])
    }

    /// The least and the greatest height.
    pub fn range(&self) -> (i32, i32) {
        let heights = (0..self.lines.len()).map(|line| self.height(line));
        heights.fold((i32::MAX, i32::MIN), |(top, bottom), height| {
            (top.min(height), bottom.max(height))
        })
    }

    /// The levels that all diagonals climb, each weighted by its pull.
    pub fn climb(&self) -> f32 {
        let half_levels =
            (0..self.lines.len()).map(|line| -i64::from(self.lines[line].pull * self.height(line)));
        half_levels.sum::<i64>() as f32 / 2.0
    }

    /// What it costs that lines are not at the heights where they are held.
    pub fn strain(&self) -> f32 {
        let missed = |&(line, target): &(usize, Target)| {
            (i64::from(self.height(line)) - target.value).abs() as f32 / 2.0 * target.hold.strain()
        };
        self.held.iter().map(missed).sum()
    }

    fn add_line(&mut self, between_levels: bool) -> usize {
        self.lines.push(Line {
            between_levels,
            ..Line::default()
        });
        self.lines.len() - 1
    }

    fn find_lines(&mut self, choices: &Choices, embedding: &Embedding) {
        self.forms.clear();
        self.forms
            .extend((0..embedding.spans.len()).map(|span| embedding.form(choices, span)));
        self.lines.clear();
        self.line_of_stop.resize(embedding.stops.len(), 0);
        self.line_of_span.resize(embedding.spans.len(), 0);
        for &index in &embedding.order {
            let stop = &embedding.stops[index];
            let line = match stop
                .left
                .iter()
                .find(|&&span| self.forms[span].sides[1] == 0)
            {
                Some(&span) => self.line_of_span[span],
                None => self.add_line(stop.kind.is_between_levels(embedding.pose(choices, index))),
            };
            self.line_of_stop[index] = line;
            self.lines[line].stops += 1;
            for &span in stop.right.iter() {
                let form = self.forms[span];
                self.line_of_span[span] = if form.sides[0] == 0 {
                    line
                } else {
                    self.add_line(form.diagonal)
                };
            }
        }
    }

    /// Keeps `lower` at least `half_levels` below `upper`; at 0, two diagonals may pass between the same levels.
    #[inline(always)]
    fn add_rule(&mut self, upper: usize, lower: usize, half_levels: i32, pull: i32) {
        let (above, below) = (
            i32::from(self.lines[upper].between_levels),
            i32::from(self.lines[lower].between_levels),
        );
        let gap = ((half_levels + above - below + 1) / 2).max(1 - below);
        self.rules.push(Below {
            upper,
            lower,
            gap,
            pull,
        });
        let entry = self.rules.len() as u32;
        let downwards = std::mem::replace(&mut self.lines[upper].first[0], entry);
        self.next.push([
            downwards,
            std::mem::replace(&mut self.lines[lower].first[1], entry),
        ]);
        self.lines[upper].pull += pull;
        self.lines[lower].pull -= pull;
        self.lines[lower].awaited += 1;
    }

    fn find_rules(&mut self, flow: &Flow, embedding: &Embedding) {
        self.rules.clear();
        self.next.clear();
        for &(upper, lower) in &embedding.stacked {
            let (upper, lower) = (self.line_of_span[upper], self.line_of_span[lower]);
            // Two lines side by side are listed again at each of their junctions.
            if self
                .rules_of(upper, 0)
                .next()
                .is_none_or(|last| last.lower != lower)
            {
                self.add_rule(upper, lower, 0, 0);
            }
        }
        for (index, span) in embedding.spans.iter().enumerate() {
            let (form, own) = (self.forms[index], self.line_of_span[index]);
            let ends = [
                self.line_of_stop[span.tips[0].0],
                self.line_of_stop[span.tips[1].0],
            ];
            for (&end, side) in ends.iter().zip(&form.sides) {
                match side.signum() {
                    1 => self.add_rule(end, own, 0, i32::from(!form.diagonal)),
                    -1 => self.add_rule(own, end, 0, i32::from(!form.diagonal)),
                    _ => {}
                }
            }
            if form.diagonal {
                let (upper, lower) = if form.sides[0] > 0 {
                    (ends[0], ends[1])
                } else {
                    (ends[1], ends[0])
                };
                let rise = if form.has_tracks {
                    flow.edges[span.edge].needs.rise
                } else {
                    1
                };
                // Running lines that a crossover joins belong side by side.
                let running = |stop: usize| {
                    flow.vertices
                        .get(stop)
                        .is_some_and(|vertex| vertex.running[0] > 0.9)
                };
                self.add_rule(
                    upper,
                    lower,
                    rise,
                    1 + i32::from(running(span.tips[0].0) && running(span.tips[1].0)),
                );
            }
        }
    }

    fn find_held(&mut self, targets: &Targets, embedding: &Embedding) {
        self.held.clear();
        self.held.extend(
            targets
                .heights
                .iter()
                .map(|&(vertex, target)| (self.line_of_stop[vertex], target)),
        );
        for run in &targets.runs {
            let mut spans = embedding
                .spans_of(run.edge)
                .filter(|&span| !self.forms[span].diagonal);
            let span = if run.is_last {
                spans.last()
            } else {
                spans.next()
            };
            self.held
                .push((self.line_of_span[span.unwrap_or(run.edge)], run.height));
        }
    }

    /// The rules in which `line` is the upper (`role` 0) or the lower (1).
    fn rules_of(&self, line: usize, role: usize) -> impl Iterator<Item = Below> {
        let mut entry = self.lines[line].first[role];
        std::iter::from_fn(move || {
            let index = (entry as usize).checked_sub(1)?;
            entry = self.next[index][role];
            Some(self.rules[index])
        })
    }

    fn sort(&mut self) {
        self.order.clear();
        self.order
            .extend((0..self.lines.len()).filter(|&line| self.lines[line].awaited == 0));
        for done in 0..self.lines.len() {
            let mut entry = self.lines[self.order[done]].first[0] as usize;
            while entry > 0 {
                let lower = self.rules[entry - 1].lower;
                self.lines[lower].awaited -= 1;
                if self.lines[lower].awaited == 0 {
                    self.order.push(lower);
                }
                entry = self.next[entry - 1][0] as usize;
            }
        }
    }

    /// The highest level that the placed lines above leave to `line`, or the lowest that those below do.
    fn limit(&self, line: usize, from_above: bool) -> Option<i32> {
        let placed = |line: usize| Some(&self.lines[line]).filter(|line| line.placed);
        if from_above {
            self.rules_of(line, 1)
                .filter_map(|rule| Some(placed(rule.upper)?.level + rule.gap))
                .max()
        } else {
            self.rules_of(line, 0)
                .filter_map(|rule| Some(placed(rule.lower)?.level - rule.gap))
                .min()
        }
    }

    /// The line at a step of a pass downwards or upwards.
    fn line_at(&self, step: usize, downwards: bool) -> usize {
        self.order[if downwards {
            step
        } else {
            self.order.len() - 1 - step
        }]
    }

    /// Starts from the held lines, or else the busiest, and stacks the rest against them in waves.
    fn spread(&mut self) {
        for &(line, target) in &self.held {
            let line = &mut self.lines[line];
            (line.level, line.placed, line.held) = (target.value.div_euclid(2) as i32, true, true);
        }
        if let Some(busiest) = self
            .lines
            .iter_mut()
            .max_by_key(|line| line.stops)
            .filter(|_| self.held.is_empty())
        {
            busiest.placed = true;
        }
        let (mut downwards, mut first_wave) = (true, true);
        while first_wave || self.lines.iter().any(|line| !line.placed) {
            for step in 0..self.order.len() {
                let index = self.line_at(step, downwards);
                if (first_wave || !self.lines[index].placed)
                    && let Some(limit) = self.limit(index, downwards)
                {
                    let line = &mut self.lines[index];
                    (line.level, line.placed) = (
                        if line.placed {
                            line.level.max(limit)
                        } else {
                            limit
                        },
                        true,
                    );
                }
            }
            (downwards, first_wave) = (!downwards, false);
        }
    }

    /// Moves each line as far as it can go the way that it is pulled.
    fn tighten(&mut self) {
        for downwards in [false, true] {
            for step in 0..self.order.len() {
                let index = self.line_at(step, downwards);
                let Line { pull, held, .. } = self.lines[index];
                if !held
                    && (if downwards { pull < 0 } else { pull > 0 })
                    && let Some(limit) = self.limit(index, downwards)
                {
                    self.lines[index].level = limit;
                }
            }
        }
    }
}
