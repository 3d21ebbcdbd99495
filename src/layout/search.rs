//! The search for one part's arrangement: over orientations where there is a choice, then annealing.

use super::anneal::{Annealer, Candidate};
use super::choices::Choices;
use super::flow::{Flow, Kind};
use super::guide::Following;
use super::hands;
use super::moves::{Random, any};
use super::orient::{Bias, Orientation};
use super::outline::Outline;
use super::part::Part;
use super::score::Task;
use super::sweep::Sweep;
use super::targets::{Targets, vertex_holds};
use rand::{RngExt, SeedableRng};
use rustc_hash::FxHashSet;

/// The trials for each vertex in a full run, and in the short run that judges an orientation.
const FULL_RUN: usize = 120;
const SHORT_RUN: usize = 20;
/// More runs are made while lines cross, up to this many.
const RUNS_TO_UNTANGLE: usize = 6;
const MOST_ORIENTATIONS: usize = 60;

/// The annealer's score for the plan that it started from and for the one that it chose. Lower is better.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Scores {
    pub before: f32,
    pub after: f32,
}

/// An orientation of a part, ready to be annealed.
pub struct Setting {
    pub flow: Flow,
    pub outline: Outline,
    targets: Targets,
    groups: Vec<Vec<usize>>,
    start: Choices,
    /// The work of scoring it once, which grows with its flyovers.
    size: usize,
}

/// Hears of work done, counted in vertices scored, and of the best choices so far. Says whether to go on.
pub type Report<'a> = &'a mut dyn FnMut(usize, &Setting, &Choices) -> bool;

/// The work of a full run on a part with this many nodes.
pub fn full_work(nodes: usize) -> usize {
    FULL_RUN * nodes * nodes
}

impl Setting {
    fn new(part: &Part, orientation: &Orientation) -> Self {
        let flow = Flow::new(part, orientation);
        let outline = Outline::new(part, &flow);
        let targets = Targets::new(part, &flow, &outline, false);
        let (mut start, guide) = (Choices::plain(&flow), part.guide);
        let follows_all = guide.following != Following::Not;
        if follows_all {
            outline.suggest_order(&flow, guide.to_scale, &mut start);
        }
        let holds = vertex_holds(part, &flow);
        let drawn = |vertex: usize| {
            outline.looks[vertex].filter(|_| follows_all || holds[vertex].is_some())
        };
        let groups = hands::guess(&flow, &mut start, |vertex| {
            drawn(vertex).map(|look| look.flipped)
        });
        outline.suggest(&flow, guide.to_scale && follows_all, &mut start, |vertex| {
            drawn(vertex).is_some() || follows_all
        });
        let size = Sweep::embed(&flow, &start).stops.len();
        Self {
            flow,
            outline,
            targets,
            groups,
            start,
            size,
        }
    }

    fn annealer(&self, choices: Choices) -> Annealer<'_> {
        Annealer::new(
            Task {
                flow: &self.flow,
                targets: &self.targets,
            },
            &self.groups,
            choices,
        )
    }
}

/// The search for one part.
pub struct Search<'a> {
    part: &'a Part<'a>,
    random: Random,
    /// The most work that one stage may take.
    work: usize,
    report: Report<'a>,
    stopped: bool,
}

impl<'a> Search<'a> {
    pub fn new(part: &'a Part<'a>, seed: u64, work: usize, report: Report<'a>) -> Self {
        Self {
            part,
            random: Random::seed_from_u64(seed),
            work,
            report,
            stopped: false,
        }
    }

    pub fn run(mut self) -> (Setting, Choices, Scores) {
        let bias = Bias::natural(self.part);
        let orientation = Orientation::new(self.part, &bias);
        let mut setting = Setting::new(self.part, &orientation);
        let first = setting.annealer(setting.start.clone());
        let (mut best, as_drawn) = (first.best.clone(), first.is_as_drawn());
        let before = best.score;
        let settled = self.part.guide.following == Following::Places
            && setting.outline.is_whole()
            && as_drawn;
        if settled || setting.flow.edges.len() == 1 {
            return (
                setting,
                best.choices,
                Scores {
                    before,
                    after: before,
                },
            );
        }
        let turns = setting
            .flow
            .vertices
            .iter()
            .filter(|vertex| vertex.kind == Kind::Turn)
            .count();
        if turns + orientation.loose_diamonds.len() > 0 && self.part.guide.drag.is_none() {
            (setting, best) = self.orient(bias, orientation, setting);
        }
        let trials = self.trials(&setting, FULL_RUN, self.work);
        let runs = (self.work / (trials * setting.size).max(1)).clamp(1, RUNS_TO_UNTANGLE);
        for run in 0..runs {
            let start = if run % 2 == 0 {
                &best.choices
            } else {
                &setting.start
            };
            let found = self.anneal(&setting, start.clone(), trials);
            best = if found.score < best.score {
                found
            } else {
                best
            };
            if best.crossings == 0 && run + 1 >= small_part_runs(&setting.flow) {
                break;
            }
        }
        (
            setting,
            best.choices,
            Scores {
                before,
                after: best.score,
            },
        )
    }

    fn trials(&self, setting: &Setting, each_vertex: usize, work: usize) -> usize {
        (each_vertex * setting.flow.vertices.len()).min(work / setting.size)
    }

    fn anneal(&mut self, setting: &Setting, start: Choices, trials: usize) -> Candidate {
        let mut annealer = setting.annealer(start);
        if !self.stopped {
            annealer.straighten(&mut self.random);
            annealer.run(trials, &mut self.random, &mut |done, best| {
                self.stopped |= !(self.report)(done * setting.size, setting, &best.choices);
                !self.stopped
            });
        }
        annealer.best
    }

    /// Climbs towards the best places for lines to turn back, and the best twists for diamonds.
    fn orient(
        &mut self,
        mut bias: Bias,
        mut orientation: Orientation,
        mut setting: Setting,
    ) -> (Setting, Candidate) {
        let trials = self.trials(&setting, SHORT_RUN, self.work / 16);
        let affordable = self.work / 2 / (trials.max(SHORT_RUN) * setting.size);
        let mut best = self.anneal(&setting, setting.start.clone(), trials);
        let mut seen = FxHashSet::from_iter([orientation.clone()]);
        for _ in 0..8 * MOST_ORIENTATIONS {
            let enough = if best.crossings == 0 {
                MOST_ORIENTATIONS / 6
            } else {
                MOST_ORIENTATIONS
            };
            if seen.len() >= enough.min(affordable) || self.stopped {
                break;
            }
            let other_bias = self.vary(&bias, &orientation, &setting.flow);
            let other = Orientation::new(self.part, &other_bias);
            if seen.insert(other.clone()) {
                let other_setting = Setting::new(self.part, &other);
                let found = self.anneal(&other_setting, other_setting.start.clone(), trials);
                // A near tie goes to the way that the file lists things.
                if found.score + 0.5 < best.score {
                    (bias, orientation, setting, best) = (other_bias, other, other_setting, found);
                }
            }
        }
        (setting, best)
    }

    /// Twists a diamond, or stiffens chains that turn back and softens others.
    fn vary(&mut self, bias: &Bias, orientation: &Orientation, flow: &Flow) -> Bias {
        let mut bias = bias.clone();
        let turning: Vec<_> = (0..flow.chains.len())
            .filter(|&chain| flow.chains[chain].0.len() > 1)
            .collect();
        loop {
            let random = &mut self.random;
            let diamond = any(&orientation.loose_diamonds, random)
                .filter(|_| turning.is_empty() || random.random());
            match (diamond, any(&turning, random)) {
                (Some(&diamond), _) => bias.twisted[diamond] ^= true,
                (_, Some(&chain)) if random.random() => {
                    bias.stiffness[chain] += random.random_range(0.0..6.0)
                }
                _ => {
                    bias.stiffness[random.random_range(0..flow.chains.len() as u32) as usize] -= 8.0
                }
            }
            if random.random() {
                return bias;
            }
        }
    }
}

/// A small part is annealed more than once, since that costs next to nothing.
fn small_part_runs(flow: &Flow) -> usize {
    (60 / flow.vertices.len()).clamp(1, 3)
}
