//! The coordinates and looks that a drawing of a flow should keep from earlier geometry.

use super::flow::{Flow, TICKS};
use super::guide::{Drag, Following};
use super::network::Site;
use super::outline::{Look, Outline};
use super::part::Part;
use super::path::{SAME, is_level, near, segments, shape_segments, simplified};
use super::room::Piece;
use crate::geometry::Point;

/// How firmly something keeps its coordinates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Hold {
    /// It was saved there, and moves only to make room.
    Placed,
    Dragged,
    Pinned,
}

impl Hold {
    /// The solver's price for moving it.
    pub fn price(self) -> i64 {
        [100, 1 << 24, 1 << 32][self as usize]
    }

    /// The annealer's cost for each level that it is moved.
    pub fn strain(self) -> f32 {
        [12.0, 12.0, 300.0][self as usize]
    }
}

/// A height in half levels, or an x in ticks.
#[derive(Clone, Copy, Debug)]
pub struct Target {
    pub value: i64,
    pub hold: Hold,
}

/// The height of an edge's first or last level stretch.
pub struct Run {
    pub edge: usize,
    pub is_last: bool,
    pub height: Target,
}

/// How far an edge's level stretch must reach to the left or right.
pub struct Cover {
    pub edge: usize,
    pub is_right: bool,
    pub x: Target,
    /// Whether it must reach no farther, since its bend is held.
    pub ends_there: bool,
}

/// Empty for a part that is drawn afresh.
#[derive(Default)]
pub struct Targets {
    /// For vertices.
    pub heights: Vec<(usize, Target)>,
    pub places: Vec<(usize, Target)>,
    /// Each with the weight of keeping it.
    pub looks: Vec<Option<(Look, f32)>>,
    /// For edges.
    pub runs: Vec<Run>,
    pub covers: Vec<Cover>,
    pub lengths: Vec<Option<i64>>,
    /// The y of height 0.
    pub baseline: f64,
}

impl Targets {
    /// Whether no coordinate is held.
    pub fn is_empty(&self) -> bool {
        self.heights.is_empty() && self.runs.is_empty()
    }

    /// The user's drag counts only if `dragging`, since it changes coordinates and no choices.
    pub fn new(part: &Part, flow: &Flow, outline: &Outline, dragging: bool) -> Self {
        let holds = vertex_holds(part, flow);
        let weight = |vertex: usize| match (holds[vertex], part.guide.following) {
            (Some(Hold::Pinned), _) => Some(50.0),
            (Some(_), _) => Some(3.0),
            (_, Following::Arrangement) => Some(1.0),
            _ => None,
        };
        let looks = outline
            .looks
            .iter()
            .enumerate()
            .map(|(vertex, look)| look.zip(weight(vertex)))
            .collect();
        let targets = Self {
            looks,
            baseline: baseline(part),
            ..Self::default()
        };
        let mut reader = Reader {
            part,
            flow,
            outline,
            holds,
            drag: part.guide.drag.as_ref().filter(|_| dragging),
            targets,
        };
        (0..flow.vertices.len()).for_each(|vertex| reader.hold_vertex(vertex));
        (0..flow.chains.len()).for_each(|chain| reader.hold_chain(chain));
        reader.targets
    }
}

/// The y, within half a level of 0, of the level on which the most firmly held track lies.
fn baseline(part: &Part) -> f64 {
    let levels = part.network.units.iter().filter_map(|&unit| {
        let (at, _) =
            shape_segments(part.guide.shapes[unit].as_ref()?).find(|&(a, b)| is_level(a, b))?;
        Some((part.guide.hold(part.scheme, unit)?, at.y))
    });
    levels
        .max_by_key(|&(hold, _)| hold)
        .map_or(0.0, |(_, y)| y - y.round())
}

/// How firmly each vertex stays. A pinned track that is not level pins the vertices that fix its slope.
pub fn vertex_holds(part: &Part, flow: &Flow) -> Vec<Option<Hold>> {
    let own = |&site: &Site| match site {
        Site::Unit(unit) => part.guide.hold(part.scheme, unit),
        Site::End(joint) | Site::Ring(joint) => part.guide.joint(part.scheme, joint)?.1,
    };
    let mut holds: Vec<_> = part.network.nodes.iter().map(own).collect();
    holds.resize(flow.vertices.len(), None);
    for (index, (edges, _)) in flow.chains.iter().enumerate() {
        let (hold, bent) = chain_hold(part, index);
        for (vertex, _) in edges.clone().flat_map(|edge| flow.edges[edge].tips) {
            if vertex >= part.network.nodes.len()
                || (hold == Some(Hold::Pinned) && (bent || edges.len() > 1))
            {
                holds[vertex] = holds[vertex].max(hold);
            }
        }
    }
    holds
}

/// The firmest hold on a chain's tracks, or on its junctions if it has none; and whether a pinned track slopes.
fn chain_hold(part: &Part, chain: usize) -> (Option<Hold>, bool) {
    let chain = &part.network.chains[chain];
    let hold = |unit| part.guide.hold(part.scheme, unit);
    let slopes = |unit| {
        part.guide.shapes[unit]
            .iter()
            .flat_map(shape_segments)
            .any(|(a, b)| !is_level(a, b))
    };
    let tracks = chain.tracks.iter().map(|&(unit, _)| unit);
    let junctions = chain
        .ends
        .iter()
        .filter_map(|&port| hold(part.network.leg_at(port)?.0))
        .max();
    let firmest = tracks.clone().map(hold).max().unwrap_or(junctions);
    (
        firmest,
        tracks
            .filter(|&unit| hold(unit) == Some(Hold::Pinned))
            .any(slopes),
    )
}

struct Reader<'a> {
    part: &'a Part<'a>,
    flow: &'a Flow,
    outline: &'a Outline,
    holds: Vec<Option<Hold>>,
    drag: Option<&'a Drag>,
    targets: Targets,
}

fn to_ticks(x: f64) -> i64 {
    (x * TICKS as f64).round() as i64
}

impl Reader<'_> {
    fn height(&self, at: Point, hold: Hold) -> Target {
        let value = ((at.y - self.targets.baseline) * 2.0).round() as i64;
        match self.drag {
            Some(&Drag::Line {
                left,
                right,
                levels,
            }) if at.distance_to_line(left, right) < SAME => Target {
                value: value + 2 * i64::from(levels),
                hold: hold.max(Hold::Dragged),
            },
            _ => Target { value, hold },
        }
    }

    fn hold_vertex(&mut self, vertex: usize) {
        let Some((at, hold)) = self.outline.places[vertex].zip(self.holds[vertex]) else {
            return;
        };
        let x = match (self.drag, self.part.network.nodes.get(vertex)) {
            (Some(&Drag::Junction(dragged, by)), Some(&Site::Unit(unit))) if unit == dragged => {
                Target {
                    value: to_ticks(at.x + by),
                    hold: Hold::Dragged,
                }
            }
            _ => Target {
                value: to_ticks(at.x),
                hold,
            },
        };
        self.targets.places.push((vertex, x));
        self.targets.heights.push((vertex, self.height(at, hold)));
    }

    fn hold_chain(&mut self, index: usize) {
        let (edges, rightwards) = self.flow.chains[index].clone();
        let hold = chain_hold(self.part, index)
            .0
            .filter(|&hold| hold == Hold::Placed || edges.len() > 1);
        for edge in edges.clone() {
            let runs = self.outline.lines[edge]
                .iter()
                .flat_map(|line| segments(line))
                .filter(|&(a, b)| is_level(a, b));
            let mut length = None;
            if let (Some(hold), Some(first), Some(last)) =
                (hold, runs.clone().next(), runs.clone().next_back())
            {
                for (is_last, (at, _)) in [(false, first), (true, last)] {
                    self.targets.runs.push(Run {
                        edge,
                        is_last,
                        height: self.height(at, hold),
                    });
                }
                length = Some(to_ticks(runs.map(|(a, b)| b.x - a.x).sum()));
            }
            self.targets.lengths.push(length);
        }
        if edges.len() == 1 {
            self.hold_pieces(index, edges.start, rightwards);
        }
    }

    /// Keeps an edge's level stretch under those of its pieces that are held more firmly than its vertices.
    fn hold_pieces(&mut self, index: usize, edge: usize, rightwards: bool) {
        let (part, chain) = (self.part, &self.part.network.chains[index]);
        let units = part.network.pieces(chain);
        let room = &part.rooms[index].pieces;
        let mut held = Vec::new();
        for (piece, line) in part
            .guide
            .lines(part.network, chain)
            .into_iter()
            .enumerate()
        {
            let Some((line, hold)) =
                line.zip(units[piece].and_then(|(unit, _)| part.guide.hold(part.scheme, unit)))
            else {
                continue;
            };
            let line = simplified(line);
            let bent = |at: Point| !near(at, line[0]) && !near(at, line[line.len() - 1]);
            held.extend(
                segments(&line)
                    .filter(|&(a, b)| is_level(a, b))
                    .map(|(a, b)| (piece, [a, b].map(|at| (at, bent(at))), hold)),
            );
        }
        let Some(firmest) = held.iter().map(|&(.., hold)| hold).max() else {
            return;
        };
        held.retain(|&(.., hold)| hold == firmest);
        for (at_end, (piece, line, hold)) in [(false, held[0]), (true, held[held.len() - 1])] {
            let (is_right, (at, ends_there)) = (at_end == rightwards, line[usize::from(at_end)]);
            self.targets.runs.push(Run {
                edge,
                is_last: is_right,
                height: self.height(at, hold),
            });
            let vertex = self.flow.edges[edge].tips[usize::from(is_right)].0;
            if self.holds[vertex] >= Some(hold) && self.outline.places[vertex].is_some() {
                continue;
            }
            if ends_there {
                self.targets.covers.push(Cover {
                    edge,
                    is_right,
                    x: Target {
                        value: to_ticks(at.x),
                        hold,
                    },
                    ends_there,
                });
                continue;
            }
            let rest = if at_end {
                &room[piece + 1..]
            } else {
                &room[..piece]
            };
            let sum = |length: fn(&Piece) -> f64| rest.iter().map(length).sum::<f64>();
            let least = (sum(|piece| piece.least) - 0.25).max(0.0);
            let wanted = self.holds[vertex]
                .is_none()
                .then(|| (sum(|piece| piece.wanted), Hold::Placed));
            for (length, hold) in [(least, hold)].into_iter().chain(wanted) {
                let value = to_ticks(if is_right {
                    at.x + length
                } else {
                    at.x - length
                });
                self.targets.covers.push(Cover {
                    edge,
                    is_right,
                    x: Target { value, hold },
                    ends_there,
                });
            }
        }
    }
}
