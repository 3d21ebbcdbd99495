//! From choices to the shape of every unit.

use super::choices::Choices;
use super::columns;
use super::embedding::Embedding;
use super::ends;
use super::flow::{CHAMFER, Flow, TICKS};
use super::joints;
use super::levels::Levels;
use super::network::{Chain, Network, Site};
use super::part::Part;
use super::path::{Path, SAME, is_level, near, simplified, tidy};
use super::search::Setting;
use super::spacing::{Spacing, approach};
use super::sweep::Sweep;
use super::targets::Targets;
use crate::geometry::{Point, point};
use crate::scheme::{UnitId, UnitShape};
use rustc_hash::FxHashMap;

/// A part with more vertices than this gets sound coordinates rather than the best, which would take minutes.
const LARGEST_EXACT: usize = 15_000;

/// The shapes of one part's units.
#[derive(Clone)]
pub struct Drawing {
    pub shapes: Vec<(UnitId, UnitShape)>,
    /// Whether its coordinates come from earlier geometry, so that it should not be moved.
    pub anchored: bool,
    pub flyovers: usize,
}

/// Exact coordinates for an embedding.
struct Coordinates<'a> {
    flow: &'a Flow,
    embedding: Embedding,
    levels: Levels,
    places: Vec<i64>,
    baseline: f64,
}

pub fn draw(part: &Part, setting: &Setting, choices: &Choices) -> Drawing {
    let targets = Targets::new(part, &setting.flow, &setting.outline, true);
    let coordinates = Coordinates::solve(&setting.flow, &targets, choices).unwrap_or_else(|| {
        Coordinates::solve(&setting.flow, &targets, &choices.without_xs(&setting.flow))
            .expect("only an X can make the spacing contradict itself")
    });
    let mut shapes = FxHashMap::default();
    for (node, &site) in part.network.nodes.iter().enumerate() {
        if let Site::Unit(unit) = site {
            let legs = vec![Vec::new(); part.scheme.units[unit].joints.len()];
            shapes.insert(
                unit,
                UnitShape {
                    centre: tidy(coordinates.of_stop(node)),
                    legs,
                },
            );
        }
    }
    let paths: Vec<_> = (0..part.network.chains.len())
        .map(|chain| coordinates.path(chain))
        .collect();
    let mut cuts: Vec<_> = paths
        .iter()
        .enumerate()
        .map(|(chain, path)| joints::place(part, chain, path))
        .collect();
    columns::line_up(part, &paths, &mut cuts);
    for ((chain, path), cuts) in part.network.chains.iter().zip(&paths).zip(&cuts) {
        share_out(part.network, chain, path, cuts, &mut shapes);
    }
    let shapes = part.network.units.iter().map(|&unit| {
        let shape = shapes.remove(&unit).expect("every unit is on a chain");
        let earlier = part.guide.shapes[unit]
            .as_ref()
            .filter(|earlier| same_track(earlier, &shape));
        (
            unit,
            earlier
                .filter(|_| part.guide.to_scale)
                .cloned()
                .unwrap_or(shape),
        )
    });
    Drawing {
        shapes: shapes.collect(),
        anchored: !targets.is_empty(),
        flyovers: coordinates.embedding.flyovers().len(),
    }
}

/// Cuts a chain's path at its joints, and gives each unit its piece.
fn share_out(
    network: &Network,
    chain: &Chain,
    path: &Path,
    cuts: &[f64],
    shapes: &mut FxHashMap<UnitId, UnitShape>,
) {
    for (port, (from, to)) in chain
        .ends
        .into_iter()
        .zip([(0.0, cuts[0]), (path.length(), cuts[cuts.len() - 1])])
    {
        if let Some((unit, leg)) = network.leg_at(port) {
            shapes
                .entry(unit)
                .and_modify(|shape| shape.legs[leg] = path.between(from, to));
        }
    }
    for (&(unit, first_leg), ends) in chain.tracks.iter().zip(cuts.windows(2)) {
        // The centre is where a train is shown, so it goes on level line where there is any to speak of.
        let worth =
            |&(from, to, level): &(f64, f64, bool)| (to - from) * if level { 4.0 } else { 1.0 };
        let best = path
            .stretches(ends[0], ends[1])
            .max_by(|a, b| worth(a).total_cmp(&worth(b)));
        let centre = path.rounded(best.map_or(ends[0], |(from, to, _)| (from + to) / 2.0));
        let legs = [first_leg, 1 - first_leg].map(|end| path.between(centre, ends[end]));
        shapes.insert(
            unit,
            UnitShape {
                centre: path.at(centre),
                legs: legs.into(),
            },
        );
    }
}

/// Whether two shapes draw the same lines, wherever a plain track's centre is.
fn same_track(a: &UnitShape, b: &UnitShape) -> bool {
    let lines = |shape: &UnitShape| match &shape.legs[..] {
        [first, second] => vec![simplified(first.iter().rev().chain(second).copied())],
        legs => legs
            .iter()
            .map(|leg| simplified(leg.iter().copied()))
            .collect(),
    };
    let same = |(a, b): (Vec<Point>, Vec<Point>)| {
        a.len() == b.len() && a.iter().zip(b).all(|(&a, b)| near(a, b))
    };
    lines(a).into_iter().zip(lines(b)).all(same)
}

impl<'a> Coordinates<'a> {
    fn solve(flow: &'a Flow, targets: &Targets, choices: &Choices) -> Option<Self> {
        let (embedding, mut levels, mut spacing) = (
            Sweep::embed(flow, choices),
            Levels::default(),
            Spacing::default(),
        );
        let exact = flow.vertices.len() + 8 * embedding.flyovers().len() <= LARGEST_EXACT;
        levels.estimate(flow, targets, choices, &embedding);
        if exact {
            levels.perfect();
        }
        spacing.find_rules(flow, targets, &embedding, &levels);
        let has_x = (0..embedding.stops.len()).any(|stop| {
            embedding.stops[stop]
                .kind
                .is_x(embedding.pose(choices, stop))
        });
        let mut places = if exact {
            spacing.solve()
        } else {
            (!has_x).then(|| spacing.pack_left())
        }?;
        ends::align(flow, &levels, &spacing.rules, &mut places);
        Some(Self {
            flow,
            embedding,
            levels,
            places,
            baseline: targets.baseline,
        })
    }

    fn at(&self, x: i64, height: i32) -> Point {
        point(
            x as f64 / TICKS as f64,
            self.baseline + f64::from(height) / 2.0,
        )
    }

    fn of_stop(&self, stop: usize) -> Point {
        self.at(self.places[stop], self.levels.of_stop(stop))
    }

    /// An edge's line from left to right, with a point at each of its flyovers.
    fn line(&self, edge: usize) -> Vec<Point> {
        let mut line = vec![self.of_stop(self.flow.edges[edge].tips[0].0)];
        for span in self.embedding.spans_of(edge) {
            let [(from, _), (to, _)] = self.embedding.spans[span].tips;
            if !self.levels.forms[span].diagonal {
                let approach = |stop| approach(&self.embedding, &self.levels, stop, span);
                let bends = [
                    self.places[from] + approach(from),
                    self.places[to] - approach(to),
                ];
                line.extend(bends.map(|x| self.at(x, self.levels.of_span(span))));
            }
            line.push(self.of_stop(to));
        }
        line
    }

    fn path(&self, chain: usize) -> Path {
        let (edges, rightwards) = self.flow.chains[chain].clone();
        let mut points = Vec::new();
        for (step, edge) in edges.enumerate() {
            let line = self.line(edge);
            if rightwards == (step % 2 == 0) {
                points.extend(line)
            } else {
                points.extend(line.into_iter().rev())
            }
        }
        points.dedup_by(|a, b| near(*a, *b));
        Path::new(chamfered(&points))
    }
}

/// Cuts off the right angles that a line makes where it turns back.
fn chamfered(points: &[Point]) -> Vec<Point> {
    let mut line = vec![points[0]];
    for three in points.windows(3) {
        let (corner, back, on) = (
            three[1],
            (three[0] - three[1]).unit(),
            (three[2] - three[1]).unit(),
        );
        if back.dot(on).abs() > SAME {
            line.push(corner);
        } else if is_level(three[0], corner) || is_level(corner, three[2]) {
            line.extend([back, on].map(|way| corner + way * CHAMFER));
        } else {
            line.extend(
                [back, on].map(|way| corner + way * (CHAMFER * std::f64::consts::FRAC_1_SQRT_2)),
            );
        }
    }
    line.extend(points.last());
    line
}
