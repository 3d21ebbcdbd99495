//! Simulated annealing over the choices for one flow.

use super::choices::Choices;
use super::embedding::Embedding;
use super::moves::{Mover, Random};
use super::score::{Scorer, Task, cost_around, crossings_cost};
use super::sweep::Sweep;
use rand::RngExt;

/// The temperatures at which a run starts and ends; a bend costs 10.
const HOT: f32 = 3.0;
const COLD: f32 = 0.15;
/// The most that one change of poses is likely to save in size. One that adds more in bends is not worth scoring.
const LIKELY_SAVING: f32 = 6.0;
/// How many changes may be turned down unscored for each one that is scored.
const UNSCORED: usize = 12;
/// The scorings between two reports.
const REPORT_EVERY: usize = 64;

/// A set of choices with its score.
#[derive(Clone)]
pub struct Candidate {
    pub choices: Choices,
    pub score: f32,
    pub crossings: usize,
}

/// The state of the search.
pub struct Annealer<'a> {
    task: Task<'a>,
    mover: Mover<'a>,
    sweep: Sweep,
    scorer: Scorer,
    choices: Choices,
    embedding: Embedding,
    trial: Embedding,
    score: f32,
    pub best: Candidate,
}

impl<'a> Annealer<'a> {
    pub fn new(task: Task<'a>, groups: &'a [Vec<usize>], choices: Choices) -> Self {
        let (mut sweep, mut scorer, mut embedding) =
            (Sweep::default(), Scorer::default(), Embedding::default());
        sweep.run(task.flow, &choices, &mut embedding);
        let score = scorer.score(task, &choices, &embedding);
        let best = Candidate {
            choices: choices.clone(),
            score,
            crossings: embedding.flyovers().len(),
        };
        let mover = Mover::new(task.flow, groups);
        Self {
            task,
            mover,
            sweep,
            scorer,
            choices,
            embedding,
            trial: Embedding::default(),
            score,
            best,
        }
    }

    /// Whether the choices that it was made with put everything where it is held.
    pub fn is_as_drawn(&self) -> bool {
        self.scorer.strain == 0.0 && self.embedding.flyovers().is_empty()
    }

    /// Anneals the poses by their bends alone. That needs no coordinates, so it is quick at any size.
    pub fn straighten(&mut self, random: &mut Random) {
        const ROUNDS: usize = 60;
        let flow = self.task.flow;
        for round in 0..ROUNDS {
            let temperature = cooled(2.0 * HOT, 2.0 * COLD, round, ROUNDS);
            for vertex in (0..flow.vertices.len())
                .filter(|&vertex| flow.vertices[vertex].kind.poses().len() > 1)
            {
                if self.change_poses(vertex, random) > tolerance(temperature, random) {
                    self.mover.undo(&mut self.choices);
                }
                self.mover.keep();
            }
        }
        self.score = self.scorer.score(self.task, &self.choices, &self.embedding);
        self.remember();
    }

    /// Cools once, over `scorings` trials. `report` hears of the trials done and says whether to go on.
    pub fn run(
        &mut self,
        scorings: usize,
        random: &mut Random,
        report: &mut dyn FnMut(usize, &Candidate) -> bool,
    ) {
        for done in 0..scorings {
            if done % REPORT_EVERY == 0 && !report(REPORT_EVERY.min(scorings - done), &self.best) {
                return;
            }
            self.step(cooled(HOT, COLD, done, scorings), random);
        }
    }

    fn step(&mut self, temperature: f32, random: &mut Random) {
        let limit = self.score + tolerance(temperature, random);
        let rearranges = random.random_bool(if self.embedding.flyovers().is_empty() {
            0.55
        } else {
            0.8
        });
        let score = if rearranges {
            self.try_rearranging(limit, random)
        } else {
            self.try_poses(limit, random)
        };
        match score.filter(|&score| score <= limit) {
            Some(score) => {
                if rearranges {
                    std::mem::swap(&mut self.embedding, &mut self.trial);
                }
                self.score = score;
                self.mover.keep();
                self.remember();
            }
            None => self.mover.undo(&mut self.choices),
        }
    }

    fn try_rearranging(&mut self, limit: f32, random: &mut Random) -> Option<f32> {
        self.mover
            .rearrange(&mut self.choices, &self.embedding, random);
        self.sweep
            .run(self.task.flow, &self.choices, &mut self.trial);
        let added = crossings_cost(&self.trial) - crossings_cost(&self.embedding);
        let hopeless =
            added > 0.0 && self.task.targets.is_empty() && self.score + added / 2.0 > limit;
        if hopeless {
            return None;
        }
        for vertex in self.mover.take_flipped() {
            self.settle(vertex);
        }
        Some(self.scorer.score(self.task, &self.choices, &self.trial))
    }

    /// Gives a vertex that has flipped the pose that suits its neighbours.
    fn settle(&mut self, vertex: usize) {
        let mut best = (
            cost_around(self.task, &self.choices, &self.trial, vertex),
            self.choices.vertices[vertex].pose,
        );
        for pose in 0..self.task.flow.vertices[vertex].kind.poses().len() {
            self.choices.vertices[vertex].pose = pose;
            let cost = cost_around(self.task, &self.choices, &self.trial, vertex);
            best = if cost < best.0 { (cost, pose) } else { best };
        }
        self.choices.vertices[vertex].pose = best.1;
    }

    fn try_poses(&mut self, limit: f32, random: &mut Random) -> Option<f32> {
        for attempt in 0..UNSCORED {
            let vertex = self.mover.junction(random)?;
            let added = self.change_poses(vertex, random);
            let held = attempt == 0 && !self.task.targets.is_empty();
            if held || self.score + added - LIKELY_SAVING <= limit {
                return Some(self.scorer.score(self.task, &self.choices, &self.embedding));
            }
            self.mover.undo(&mut self.choices);
        }
        None
    }

    /// Changes the poses along a short random walk, and gives what that adds to the cost of bends.
    fn change_poses(&mut self, mut vertex: usize, random: &mut Random) -> f32 {
        let mut added = 0.0;
        loop {
            added -= cost_around(self.task, &self.choices, &self.embedding, vertex);
            self.mover.repose(&mut self.choices, vertex, random);
            added += cost_around(self.task, &self.choices, &self.embedding, vertex);
            vertex = self.mover.neighbour(vertex, random);
            if random.random_bool(0.45) {
                return added;
            }
        }
    }

    fn remember(&mut self) {
        if self.score < self.best.score {
            self.best
                .choices
                .vertices
                .clone_from(&self.choices.vertices);
            self.best.choices.edges.clone_from(&self.choices.edges);
            (self.best.score, self.best.crossings) = (self.score, self.embedding.flyovers().len());
        }
    }
}

fn cooled(hot: f32, cold: f32, done: usize, total: usize) -> f32 {
    hot * (cold / hot).powf(done as f32 / total as f32)
}

/// How much worse a trial may be and still be taken: the Metropolis rule, drawn in advance.
fn tolerance(temperature: f32, random: &mut Random) -> f32 {
    -temperature * (1.0 - random.random::<f32>()).ln()
}
