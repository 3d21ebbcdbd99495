//! Earlier geometry read as a flow's vertices and edges, and as the choices that would draw it again.

use super::choices::{Choices, Pose};
use super::flow::{CHAMFER, Flow, Kind};
use super::network::{Port, Site};
use super::part::Part;
use super::path::{SAME, is_level, segments, simplified};
use crate::geometry::{Point, point};
use petgraph::algo::toposort;
use petgraph::graph::{DiGraph, NodeIndex};

/// How a junction or turn was drawn.
#[derive(Clone, Copy)]
pub struct Look {
    pub flipped: bool,
    /// `None` where the legs are like none of the poses.
    pub pose: Option<Pose>,
}

/// What is known of each vertex and edge.
pub struct Outline {
    pub places: Vec<Option<Point>>,
    pub looks: Vec<Option<Look>>,
    /// From left to right.
    pub lines: Vec<Option<Vec<Point>>>,
}

impl Outline {
    pub fn new(part: &Part, flow: &Flow) -> Self {
        let place = |&site: &Site| match site {
            Site::Unit(unit) => part.guide.shapes[unit].as_ref().map(|shape| shape.centre),
            Site::End(joint) | Site::Ring(joint) => {
                part.guide.joint(part.scheme, joint).map(|(at, _)| at)
            }
        };
        let mut places: Vec<_> = part.network.nodes.iter().map(place).collect();
        places.resize(flow.vertices.len(), None);
        let mut outline = Self {
            places,
            looks: vec![None; flow.vertices.len()],
            lines: vec![None; flow.edges.len()],
        };
        for chain in 0..flow.chains.len() {
            outline.read_chain(part, flow, chain);
        }
        outline.read_junctions(part, flow);
        outline
    }

    /// Cuts a chain's line where it turns back, if it does so as often as the flow has it.
    fn read_chain(&mut self, part: &Part, flow: &Flow, chain: usize) -> Option<()> {
        let pieces = part.guide.lines(part.network, &part.network.chains[chain]);
        let line = simplified(pieces.into_iter().collect::<Option<Vec<_>>>()?.concat());
        let (edges, mut rightwards) = flow.chains[chain].clone();
        let mut lines = vec![Vec::new()];
        for (a, b) in segments(&line).filter(|(a, b)| (b.x - a.x).abs() > SAME) {
            if (b.x > a.x) != rightwards {
                rightwards = !rightwards;
                lines.push(Vec::new());
            }
            lines.last_mut()?.extend([a, b]);
        }
        if lines.len() != edges.len() || lines.iter().any(Vec::is_empty) {
            return None;
        }
        for (edge, pair) in edges.clone().zip(lines.windows(2)) {
            let (arriving, leaving) = (segments(&pair[0]).next_back()?, segments(&pair[1]).next()?);
            let turn = flow.edges[edge].tips[usize::from(arriving.1.x > arriving.0.x)].0;
            self.places[turn] = Some(apex(arriving, leaving));
            self.looks[turn] = Some(Look {
                flipped: arriving.0.y > leaving.1.y,
                pose: None,
            });
        }
        for (edge, mut line) in edges.zip(lines) {
            line.sort_by(|a, b| a.x.total_cmp(&b.x));
            self.lines[edge] = Some(simplified(line));
        }
        Some(())
    }

    fn read_junctions(&mut self, part: &Part, flow: &Flow) {
        let mut headings = vec![[None; 4]; part.network.nodes.len()];
        for (chain, (edges, rightwards)) in part.network.chains.iter().zip(&flow.chains) {
            let arrives_right = *rightwards == (edges.len() % 2 == 1);
            let tips = [(edges.start, !rightwards), (edges.end - 1, arrives_right)];
            for (Port { node, leg }, (edge, right)) in chain.ends.into_iter().zip(tips) {
                if let Site::Unit(unit) = part.network.nodes[node] {
                    headings[node][flow.edges[edge].tips[usize::from(right)].1] =
                        part.guide.heading(unit, leg);
                }
            }
        }
        for (node, headings) in headings.into_iter().enumerate() {
            self.looks[node] =
                self.places[node].and_then(|at| look(flow.vertices[node].kind, headings, at));
        }
    }

    pub fn is_whole(&self) -> bool {
        self.places.iter().all(Option::is_some)
    }

    /// Sets the choices of the vertices that `follows` picks to those that were drawn.
    pub fn suggest(
        &self,
        flow: &Flow,
        to_scale: bool,
        choices: &mut Choices,
        follows: impl Fn(usize) -> bool,
    ) {
        let exact = to_scale && self.is_whole();
        for vertex in (0..flow.vertices.len()).filter(|&vertex| follows(vertex)) {
            let (Some(look), choice) = (self.looks[vertex], &mut choices.vertices[vertex]) else {
                continue;
            };
            choice.flipped = flow.vertices[vertex].flipped.unwrap_or(look.flipped);
            choice.pose = look.pose.unwrap_or(choice.pose);
            choice.eager = exact;
        }
        for (index, edge) in flow.edges.iter().enumerate().filter(|_| to_scale) {
            if let Some(line) = self.lines[index]
                .as_ref()
                .filter(|_| edge.tips.iter().all(|tip| follows(tip.0)))
            {
                choices.edges[index].stepped = segments(line).any(|(a, b)| is_level(a, b));
            }
        }
    }

    /// Sets the keys to the order from left to right that was drawn. What was not drawn stays near its neighbours.
    pub fn suggest_order(&self, flow: &Flow, to_scale: bool, choices: &mut Choices) {
        let mut keys: Vec<_> = self
            .places
            .iter()
            .map(|place| place.map(|at| at.x as f32))
            .collect();
        let mut pending: Vec<_> = (0..keys.len())
            .filter(|&vertex| keys[vertex].is_some())
            .collect();
        while let Some(vertex) = pending.pop() {
            for next in flow.edges_at(vertex).map(|edge| flow.beyond(vertex, edge)) {
                if keys[next].is_none() {
                    keys[next] = keys[vertex]
                        .map(|key| key + choices.vertices[next].key - choices.vertices[vertex].key);
                    pending.push(next);
                }
            }
        }
        choices
            .vertices
            .iter_mut()
            .zip(keys)
            .for_each(|(choice, key)| choice.key = key.unwrap_or(choice.key));
        let along = flow
            .edges
            .iter()
            .map(|edge| (edge.tips[0].0, edge.tips[1].0));
        let beside = if to_scale {
            self.row_neighbours(flow)
        } else {
            Vec::new()
        };
        if !keep_order(along.clone().chain(beside), choices) {
            keep_order(along, choices);
        }
    }

    /// Pairs of vertices whose track follows one another on some level.
    fn row_neighbours(&self, flow: &Flow) -> Vec<(usize, usize)> {
        let Some(baseline) = self.baseline() else {
            return Vec::new();
        };
        let mut marks = Vec::new();
        for (edge, line) in flow.edges.iter().zip(&self.lines) {
            let Some(line) = line else { continue };
            let mut vertex = edge.tips[0].0;
            for (a, b) in segments(line) {
                if is_level(a, b) {
                    marks.extend(
                        [(a, vertex), (b, edge.tips[1].0)]
                            .map(|(at, by)| ((at.y - baseline).round(), at.x, by)),
                    );
                    vertex = edge.tips[1].0;
                    continue;
                }
                let rows = (a.y.min(b.y) - baseline + 0.01).ceil() as i32
                    ..(a.y.max(b.y) - baseline - 0.01).ceil() as i32;
                marks.extend(
                    rows.map(f64::from)
                        .map(|row| (row, a.x + (row + baseline - a.y).abs(), vertex)),
                );
            }
        }
        marks.sort_by(|a, b| (a.0 as i64).cmp(&(b.0 as i64)).then(a.1.total_cmp(&b.1)));
        let pairs = marks
            .windows(2)
            .filter(|pair| pair[0].0 == pair[1].0 && pair[0].2 != pair[1].2);
        pairs.map(|pair| (pair[0].2, pair[1].2)).collect()
    }

    fn baseline(&self) -> Option<f64> {
        self.lines
            .iter()
            .flatten()
            .flat_map(|line| segments(line))
            .find(|&(a, b)| is_level(a, b))
            .map(|(a, _)| a.y)
    }
}

/// Raises keys until the first of each pair comes before the second. Says whether that can be done.
fn keep_order(pairs: impl Iterator<Item = (usize, usize)>, choices: &mut Choices) -> bool {
    let graph =
        DiGraph::<(), ()>::from_edges(pairs.map(|(a, b)| (NodeIndex::new(a), NodeIndex::new(b))));
    let Ok(order) = toposort(&graph, None) else {
        return false;
    };
    for before in order {
        for after in graph.neighbors(before) {
            let least = choices.vertices[before.index()].key + 0.02;
            let key = &mut choices.vertices[after.index()].key;
            *key = key.max(least);
        }
    }
    true
}

/// Where a turn's vertex stands, given the last segment before its upright and the first after.
fn apex(arriving: (Point, Point), leaving: (Point, Point)) -> Point {
    let is_chamfer = |(a, b): (Point, Point)| (a.y - b.y).abs() < CHAMFER + SAME;
    let (from, to) = (arriving.1, leaving.0);
    match (is_chamfer(arriving), is_chamfer(leaving)) {
        (true, true) => point(from.x, from.y + (0.5 - CHAMFER).copysign(to.y - from.y)),
        (false, true) => from,
        (true, false) => to,
        (false, false) => {
            (from + to) * 0.5 + point(((to.y - from.y) / 2.0).copysign(from.x - arriving.0.x), 0.0)
        }
    }
}

/// Reads a junction from the direction of each port.
fn look(kind: Kind, headings: [Option<Point>; 4], centre: Point) -> Option<Look> {
    let [first, second, third] = [headings[0]?, headings[1]?, headings[2]?];
    let (upper, lower) = if kind == Kind::Points {
        (second, third)
    } else {
        (first, third)
    };
    if (upper.y - lower.y).abs() < SAME {
        return None;
    }
    let flipped = upper.y > lower.y;
    let side = |heading: Point| {
        if heading.y.abs() < 0.1 {
            0
        } else {
            1 - 2 * i8::from((heading.y < 0.0) != flipped)
        }
    };
    let sides = headings.map(|heading| heading.map_or(0, side));
    let pose = kind.poses().iter().position(|&pose| pose == sides);
    let on_level = (centre.y - centre.y.round()).abs() < 0.25;
    Some(Look {
        flipped,
        pose: pose.map(|pose| pose + usize::from(kind.is_x(pose) && on_level)),
    })
}
