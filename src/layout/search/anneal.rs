//! Simulated annealing over the choices for one flow graph.
//!
//! Scoring is most of the work. So each trial draws its luck first, as the worst score that would
//! be accepted, and a change that plainly cannot reach that is dropped without being scored.

use super::moves::Mover;
use super::random::SeededRandom;
use super::score::{Scorer, cost_around, crossings_cost};
use crate::layout::arrangement::{Choices, Embedding, Sweep};
use crate::layout::targets::DrawingProblem;
use rand::RngExt;
use std::ops::ControlFlow;

/// The temperatures at which a run starts and ends; a bend costs 10.
const HOT: f32 = 3.0;
const COLD: f32 = 0.15;
/// The passes over all junctions that straightening makes.
const STRAIGHTENING_ROUNDS: usize = 60;

/// The share of trials that rearrange rather than change poses: usually, and while lines cross.
const REARRANGE: f64 = 0.55;
const REARRANGE_WHILE_TANGLED: f64 = 0.8;
/// The chance that a change of poses goes no farther, after each vertex.
const END_THE_WALK: f64 = 0.45;

/// The most that one change of poses is likely to save in size. One that adds more in bends is not
/// worth scoring.
const LIKELY_SAVING: f32 = 6.0;
/// How many changes of poses one trial may drop unscored.
const MOST_UNSCORED: usize = 12;
/// The trials between two reports.
const REPORT_EVERY: usize = 64;

/// A set of choices with its score.
pub struct ScoredChoices {
    pub choices: Choices,
    pub score: f32,
    pub crossings: usize,
}

/// The state of one run.
pub struct Annealer<'a> {
    problem: DrawingProblem<'a>,
    mover: Mover<'a>,
    sweep: Sweep,
    scorer: Scorer,
    /// The embedding and score of the choices that were last kept.
    embedding: Embedding,
    score: f32,
    /// The embedding of a rearrangement that is on trial.
    trial_embedding: Embedding,
    best: ScoredChoices,
}

impl<'a> Annealer<'a> {
    pub fn new(problem: DrawingProblem<'a>, flip_groups: &'a [Vec<usize>], start: Choices) -> Self {
        let mut sweep = Sweep::default();
        let mut embedding = Embedding::default();
        sweep.run(problem.flow, &start, &mut embedding);

        let mut scorer = Scorer::default();
        let score = scorer.score(problem, &start, &embedding);
        let best = ScoredChoices {
            choices: start.clone(),
            score,
            crossings: embedding.flyovers().len(),
        };

        Self {
            problem,
            mover: Mover::new(problem.flow, flip_groups, start),
            sweep,
            scorer,
            embedding,
            score,
            trial_embedding: Embedding::default(),
            best,
        }
    }

    pub fn into_best(self) -> ScoredChoices {
        self.best
    }

    /// Whether the choices that it was made with put everything where it is held, with no crossing.
    pub fn is_as_drawn(&self) -> bool {
        self.scorer.strain == 0.0 && self.embedding.flyovers().is_empty()
    }

    /// Anneals the poses by their bends alone. That needs no coordinates, so it is quick at any
    /// size.
    pub fn straighten(&mut self, random: &mut SeededRandom) {
        for round in 0..STRAIGHTENING_ROUNDS {
            let temperature = cooled(2.0 * HOT, 2.0 * COLD, round, STRAIGHTENING_ROUNDS);

            for (index, vertex) in self.problem.flow.vertices.iter().enumerate() {
                if !vertex.kind.has_choice_of_pose() {
                    continue;
                }
                let added = self.change_poses_from(index, random);
                if added > tolerance(temperature, random) {
                    self.mover.undo();
                } else {
                    self.mover.keep();
                }
            }
        }

        let score = self.score_with_kept_embedding();
        self.accept(score);
    }

    /// Cools once, over so many trials. Before each batch, `report` hears of its size and of the
    /// best choices so far, and may end the run.
    pub fn cool(
        &mut self,
        trials: usize,
        random: &mut SeededRandom,
        report: &mut dyn FnMut(usize, &Choices) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        for done in 0..trials {
            if done % REPORT_EVERY == 0 {
                report(REPORT_EVERY.min(trials - done), &self.best.choices)?;
            }
            self.trial(cooled(HOT, COLD, done, trials), random);
        }
        ControlFlow::Continue(())
    }

    fn trial(&mut self, temperature: f32, random: &mut SeededRandom) {
        let worst_accepted = self.score + tolerance(temperature, random);
        let chance_of_rearranging = if self.embedding.flyovers().is_empty() {
            REARRANGE
        } else {
            REARRANGE_WHILE_TANGLED
        };

        let rearranges = random.random_bool(chance_of_rearranging);
        let score = if rearranges {
            self.try_rearranging(worst_accepted, random)
        } else {
            self.try_poses(worst_accepted, random)
        };

        match score {
            Some(score) if score <= worst_accepted => {
                if rearranges {
                    std::mem::swap(&mut self.embedding, &mut self.trial_embedding);
                }
                self.accept(score);
            }
            _ => self.mover.undo(),
        }
    }

    /// Makes a rearrangement and gives its score, unless it is not worth scoring.
    fn try_rearranging(&mut self, worst_accepted: f32, random: &mut SeededRandom) -> Option<f32> {
        let problem = self.problem;
        let embedding = &mut self.trial_embedding;
        self.mover.rearrange(&self.embedding, random);
        self.sweep
            .run(problem.flow, self.mover.choices(), embedding);

        // New crossings seldom win back half their cost, unless they ease a strain on held things.
        let added = crossings_cost(embedding) - crossings_cost(&self.embedding);
        let is_hopeless = added > 0.0 && self.score + added / 2.0 > worst_accepted;
        if is_hopeless && !problem.targets.holds_anything() {
            return None;
        }

        self.mover
            .settle_poses(|choices, vertex| cost_around(problem, choices, embedding, vertex));
        Some(self.scorer.score(problem, self.mover.choices(), embedding))
    }

    /// Looks for a change of poses that is worth scoring, makes it and gives its score.
    fn try_poses(&mut self, worst_accepted: f32, random: &mut SeededRandom) -> Option<f32> {
        for _ in 0..MOST_UNSCORED {
            let vertex = self.mover.any_junction(random)?;
            let added = self.change_poses_from(vertex, random);

            // Where things are held, any change may ease a strain that outweighs its bends.
            let is_promising = self.score + added - LIKELY_SAVING <= worst_accepted;
            if is_promising || self.problem.targets.holds_anything() {
                return Some(self.score_with_kept_embedding());
            }
            self.mover.undo();
        }
        None
    }

    /// Changes the poses along a short random walk, and gives what that adds to the cost of bends.
    fn change_poses_from(&mut self, mut vertex: usize, random: &mut SeededRandom) -> f32 {
        let mut added = 0.0;
        loop {
            added -= self.cost_around(vertex);
            self.mover.change_pose(vertex, random);
            added += self.cost_around(vertex);

            vertex = self.mover.any_neighbour(vertex, random);
            if random.random_bool(END_THE_WALK) {
                return added;
            }
        }
    }

    fn cost_around(&self, vertex: usize) -> f32 {
        cost_around(self.problem, self.mover.choices(), &self.embedding, vertex)
    }

    fn score_with_kept_embedding(&mut self) -> f32 {
        let choices = self.mover.choices();
        self.scorer.score(self.problem, choices, &self.embedding)
    }

    /// Keeps the changes that led to `score`, and remembers them if they are the best so far.
    fn accept(&mut self, score: f32) {
        self.mover.keep();
        self.score = score;

        if score < self.best.score {
            // Field by field, so that the vectors' memory is used again.
            let choices = self.mover.choices();
            self.best.choices.vertices.clone_from(&choices.vertices);
            self.best.choices.edges.clone_from(&choices.edges);
            self.best.score = score;
            self.best.crossings = self.embedding.flyovers().len();
        }
    }
}

/// The temperature part of the way through a geometric cooling.
fn cooled(hot: f32, cold: f32, done: usize, total: usize) -> f32 {
    hot * (cold / hot).powf(done as f32 / total as f32)
}

/// How much worse a trial may be and still be taken: the Metropolis rule, drawn in advance.
fn tolerance(temperature: f32, random: &mut SeededRandom) -> f32 {
    -temperature * (1.0 - random.random::<f32>()).ln()
}
