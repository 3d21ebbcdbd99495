//! The x of every stop: each level is a row whose contents keep their order and their distance.

use super::embedding::{Embedding, Form};
use super::flow::{Flow, Kind, TICKS};
use super::levels::Levels;
use super::solver::{BINDING, Solver};
use super::targets::{Hold, Target, Targets};

/// How far a diagonal runs while it climbs half a level.
pub const HALF: i64 = TICKS / 2;
const CLEARANCE: i64 = TICKS * 9 / 10;
const LEAST_CLEARANCE: i64 = TICKS / 2;
const SHORTEST_RUN: i64 = TICKS * 7 / 10;
const LEAST_LEG: i64 = TICKS * 2 / 5;
/// The prices, for each tick, of cramping a level stretch and of crowding a neighbour; a tick of track costs 1.
const CRAMPED: i64 = 20_000;
const CROWDED: i64 = 60;

/// Why one stop must lie to the right of another.
#[derive(Clone, Copy, PartialEq)]
pub enum Reason {
    Diagonal,
    Track,
    Clearance,
    Held(Hold),
}

/// `to` should lie `wanted` ticks to the right of `from`, and must lie `least`.
#[derive(Clone, Copy)]
pub struct Rule {
    pub from: usize,
    pub to: usize,
    pub wanted: i64,
    pub least: i64,
    pub reason: Reason,
}

/// The rightmost thing in a row so far.
#[derive(Clone, Copy)]
struct Mark {
    stop: usize,
    offset: i64,
    /// The room that it wants beyond the usual clearance, and the room that it must have.
    margin: i64,
    bulge: i64,
    /// For a boundary, how much it matters that its row is free on the outer side.
    openness: f32,
    /// For a turn, whether it lies to the right of its lines.
    turn: Option<bool>,
}

/// The rules for an embedding with given heights, in the order of the sweep.
#[derive(Default)]
pub struct Spacing {
    pub rules: Vec<Rule>,
    /// The boundaries that have something in their row on the outer side, weighted by their lines.
    pub shut_in: f32,
    /// The rows in which one turn lies just inside another.
    pub nested: usize,
    rows: Vec<Option<Mark>>,
    top: i32,
    /// The stand-in for x = 0, after the stops.
    origin: usize,
    places: Vec<i64>,
}

/// A quick measure of a plan, in levels.
pub struct Extent {
    pub width: f32,
    /// The track beyond what its contents need.
    pub slack: f32,
}

impl Spacing {
    pub fn find_rules(
        &mut self,
        flow: &Flow,
        targets: &Targets,
        embedding: &Embedding,
        levels: &Levels,
    ) {
        let (top, bottom) = levels.range();
        (self.top, self.shut_in, self.origin) = (top, 0.0, embedding.stops.len());
        self.nested = 0;
        self.rows.clear();
        self.rows.resize((bottom - top) as usize / 2 + 1, None);
        self.rules.clear();
        for &index in &embedding.order {
            let (stop, height) = (&embedding.stops[index], levels.of_stop(index));
            let pointed =
                stop.kind == Kind::Turn && stop.spans().any(|span| levels.forms[span].diagonal);
            let turn = (stop.kind == Kind::Turn).then_some(stop.right.is_empty());
            let bulge = if pointed { HALF } else { 0 };
            let own = Mark {
                stop: index,
                offset: 0,
                margin: 0,
                bulge,
                openness: 0.0,
                turn,
            };
            let beside = |span: usize| {
                let form = levels.forms[span];
                let label = flow.edges[embedding.spans[span].edge].needs.label;
                Mark {
                    margin: if form.diagonal && form.has_tracks {
                        label
                    } else {
                        0
                    },
                    ..own
                }
            };
            for &span in stop.left.iter() {
                self.rules
                    .push(along(flow, targets, embedding, levels, span));
                let (far, slope) = (levels.of_span(span), -slope(embedding, levels, index, span));
                if !levels.forms[span].diagonal {
                    *self.row(far) = Some(Mark {
                        offset: slope * i64::from((far - height).abs()),
                        ..own
                    });
                }
                self.pass_rows(height, far, slope, beside(span));
            }
            if height % 2 == 0 {
                let margin = flow.vertices.get(index).map_or(0, |vertex| vertex.overhang);
                let openness = if stop.kind == Kind::Boundary {
                    0.02 + flow.vertices[index].running[0].powi(2)
                } else {
                    0.0
                };
                self.put(
                    height,
                    Mark {
                        margin,
                        openness,
                        ..own
                    },
                );
            }
            for &span in stop.right.iter() {
                let (far, slope) = (levels.of_span(span), slope(embedding, levels, index, span));
                self.pass_rows(height, far, slope, beside(span));
                if !levels.forms[span].diagonal && far != height {
                    self.put(
                        far,
                        Mark {
                            offset: slope * i64::from((far - height).abs()),
                            ..own
                        },
                    );
                }
            }
        }
        self.hold(flow, targets, embedding, levels);
    }

    fn row(&mut self, height: i32) -> &mut Option<Mark> {
        &mut self.rows[(height - self.top) as usize / 2]
    }

    /// Marks the rows strictly between two heights, which a diagonal passes at `slope` ticks a half level.
    fn pass_rows(&mut self, from: i32, to: i32, slope: i64, mark: Mark) {
        let mut height = (from.min(to) + 2) & !1;
        while height < from.max(to) {
            self.put(
                height,
                Mark {
                    offset: slope * i64::from((height - from).abs()),
                    ..mark
                },
            );
            height += 2;
        }
    }

    fn put(&mut self, height: i32, mark: Mark) {
        let Some(last) = self
            .row(height)
            .replace(mark)
            .filter(|last| last.stop != mark.stop)
        else {
            return;
        };
        self.shut_in += last.openness + mark.openness;
        self.nested += usize::from(mark.turn.is_some() && mark.turn == last.turn);
        let touching = last.offset - mark.offset + last.bulge + mark.bulge;
        let (wanted, least) = (
            touching + CLEARANCE + last.margin + mark.margin,
            touching + LEAST_CLEARANCE,
        );
        self.rules.push(Rule {
            from: last.stop,
            to: mark.stop,
            wanted,
            least,
            reason: Reason::Clearance,
        });
    }

    /// Adds the rules that keep earlier geometry where it is.
    fn hold(&mut self, flow: &Flow, targets: &Targets, embedding: &Embedding, levels: &Levels) {
        let origin = self.origin;
        let mut hold = |from, to, gap, hold| {
            self.rules.push(Rule {
                from,
                to,
                wanted: gap,
                least: gap,
                reason: Reason::Held(hold),
            });
        };
        for &(vertex, target) in &targets.places {
            hold(origin, vertex, target.value, target.hold);
            hold(vertex, origin, -target.value, target.hold);
        }
        for cover in &targets.covers {
            let [(from, _), (to, _)] = flow.edges[cover.edge].tips;
            let last = embedding.spans_of(cover.edge).last().unwrap_or(cover.edge);
            let Target { value, hold: how } = cover.x;
            let (left, right) = (
                approach(embedding, levels, from, cover.edge) - value,
                value + approach(embedding, levels, to, last),
            );
            let (start, end, gap) = if cover.is_right {
                (origin, to, right)
            } else {
                (from, origin, left)
            };
            hold(start, end, gap, how);
            if cover.ends_there {
                hold(end, start, -gap, how);
            }
        }
    }

    /// Packs everything leftwards in one pass.
    pub fn estimate(&mut self) -> Extent {
        let places = &mut self.places;
        places.clear();
        places.resize(self.origin, 0);
        for rule in self
            .rules
            .iter()
            .take_while(|rule| !matches!(rule.reason, Reason::Held(_)))
        {
            places[rule.to] = places[rule.to].max(places[rule.from] + rule.wanted);
        }
        let width = places.iter().max().copied().unwrap_or(0);
        // What starts at the left margin is free to move up.
        let tied = |rule: &&Rule| {
            matches!(rule.reason, Reason::Track | Reason::Diagonal) && places[rule.from] > 0
        };
        let slack = self
            .rules
            .iter()
            .filter(tied)
            .map(|rule| places[rule.to] - places[rule.from] - rule.wanted);
        Extent {
            width: width as f32 / TICKS as f32,
            slack: slack.sum::<i64>() as f32 / TICKS as f32,
        }
    }

    /// What it costs that held stops are pushed from their places.
    pub fn strain(&mut self) -> f32 {
        let (free, held) = self.rules.split_at(
            self.rules
                .partition_point(|r| !matches!(r.reason, Reason::Held(_))),
        );
        if held.is_empty() {
            return 0.0;
        }
        let places = &mut self.places;
        places.clear();
        places.resize(self.origin, i64::MIN / 2);
        places.push(0);
        for rule in held
            .iter()
            .filter(|rule| rule.from == self.origin)
            .chain(free)
        {
            places[rule.to] =
                places[rule.to].max(places[rule.from] + rule.wanted.min(rule.least + HALF));
        }
        let missed = |rule: &Rule| match rule.reason {
            Reason::Held(hold) if rule.to == self.origin => {
                (places[rule.from] + rule.least).max(0) as f32 / TICKS as f32 * hold.strain()
            }
            _ => 0.0,
        };
        held.iter().map(missed).sum()
    }

    /// Sound places for a layout too large to solve, with each stop as far left as it goes. It must have no X.
    pub fn pack_left(&self) -> Vec<i64> {
        let mut places = vec![0; self.origin + 1];
        let rules = self.rules.iter().filter(|rule| rule.to != self.origin);
        loop {
            let before = places.clone();
            rules.clone().for_each(|rule| {
                places[rule.to] = places[rule.to].max(places[rule.from] + rule.wanted)
            });
            for rule in rules
                .clone()
                .rev()
                .filter(|rule| rule.reason == Reason::Diagonal)
            {
                places[rule.from] = places[rule.from].max(places[rule.to] - rule.wanted);
            }
            if places == before {
                return places;
            }
        }
    }

    /// The x of each stop, in ticks, that gives the least track; `None` if an X leaves too little room.
    pub fn solve(&self) -> Option<Vec<i64>> {
        let mut solver = Solver::new(self.origin + 1);
        for &Rule {
            from,
            to,
            wanted,
            least,
            reason,
        } in &self.rules
        {
            match reason {
                Reason::Held(hold) => solver.at_least(from, to, wanted, hold.price()),
                Reason::Diagonal => solver.exactly(from, to, wanted, BINDING),
                Reason::Clearance => {
                    solver.at_least(from, to, least, BINDING);
                    solver.at_least(from, to, wanted, CROWDED);
                }
                Reason::Track => {
                    solver.at_least(from, to, least, BINDING);
                    solver.at_least(from, to, wanted, CRAMPED);
                    solver.at_most(from, to, wanted, 1);
                    // A rising price shares spare length among the tracks of a line.
                    solver.at_most(from, to, wanted + (wanted - least) + HALF, 1);
                }
            }
        }
        solver.solve()
    }
}

/// The ticks that a span runs for each half level as it leaves a stop. Where a line turns back, it is upright.
fn slope(embedding: &Embedding, levels: &Levels, stop: usize, span: usize) -> i64 {
    if embedding.stops[stop].kind == Kind::Turn && !levels.forms[span].diagonal {
        0
    } else {
        HALF
    }
}

/// The ticks that a span runs between a stop and its own height.
pub fn approach(embedding: &Embedding, levels: &Levels, stop: usize, span: usize) -> i64 {
    slope(embedding, levels, stop, span)
        * i64::from((levels.of_stop(stop) - levels.of_span(span)).abs())
}

/// The level line that a span wants, and the least that it can do with.
pub fn level_run(flow: &Flow, embedding: &Embedding, span: usize, form: Form) -> (i64, i64) {
    let span = &embedding.spans[span];
    let needs = &flow.edges[span.edge].needs;
    let (mut wanted, mut least) = if form.has_tracks {
        (needs.tracks, needs.tracks_least)
    } else {
        (0, 0)
    };
    for end in 0..2 {
        let slopes = form.sides[end] != 0;
        wanted += if span.tips[end].0 < embedding.vertices {
            needs.legs[end][usize::from(slopes)]
        } else {
            HALF
        };
        let is_turn = embedding.stops[span.tips[end].0].kind == Kind::Turn;
        least += if is_turn || (!slopes && needs.legs[end][0] > 0) {
            LEAST_LEG
        } else {
            0
        };
    }
    let least = least.max(LEAST_LEG);
    (wanted.max(SHORTEST_RUN).max(least), least)
}

/// The rule between the two stops of a span.
fn along(
    flow: &Flow,
    targets: &Targets,
    embedding: &Embedding,
    levels: &Levels,
    span: usize,
) -> Rule {
    let [(from, _), (to, _)] = embedding.spans[span].tips;
    let form = levels.forms[span];
    let slopes = approach(embedding, levels, from, span) + approach(embedding, levels, to, span);
    if form.diagonal {
        return Rule {
            from,
            to,
            wanted: slopes,
            least: slopes,
            reason: Reason::Diagonal,
        };
    }
    let (wanted, least) = level_run(flow, embedding, span, form);
    let drawn = targets
        .lengths
        .get(embedding.spans[span].edge)
        .copied()
        .flatten()
        .unwrap_or(wanted);
    Rule {
        from,
        to,
        wanted: slopes + drawn.clamp(least, wanted),
        least: slopes + least,
        reason: Reason::Track,
    }
}
