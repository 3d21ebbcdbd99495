//! The choices that would draw an outline again, as a start for the annealer.

use crate::geometry::Point;
use crate::geometry::polyline::{Straight, straights};
use crate::layout::arrangement::Choices;
use crate::layout::graph::{FlowGraph, LeftRight};
use crate::layout::guide::Guide;
use crate::layout::targets::{Outline, VertexLook};
use petgraph::algo::toposort;
use petgraph::graph::{DiGraph, NodeIndex};

/// The least by which a sweep key exceeds one that must come before it.
const KEY_GAP: f32 = 0.02;

/// Gives each vertex that has a look its hand and pose. A stated hand wins over a drawn one.
pub fn take_looks(flow: &FlowGraph, looks: &[Option<VertexLook>], choices: &mut Choices) {
    for (vertex, look) in looks.iter().enumerate() {
        let Some(look) = look else { continue };

        let choice = &mut choices.vertices[vertex];
        choice.flipped = flow.vertices[vertex].stated_flip.unwrap_or(look.flipped);
        if let Some(pose) = look.pose {
            choice.pose = pose;
        }
    }
}

/// Takes what only a drawing to our own scale can tell.
pub fn take_details(outline: &Outline, choices: &mut Choices) {
    // With every place known, the order is exact and no junction should wait out of turn.
    if outline.is_whole() {
        for (choice, look) in choices.vertices.iter_mut().zip(&outline.looks) {
            choice.joins_at_once = look.is_some();
        }
    }

    for (choice, line) in choices.edges.iter_mut().zip(&outline.lines) {
        if let Some(line) = line {
            choice.stepped = straights(line).any(|segment| segment.is_level());
        }
    }
}

/// Sets the sweep keys to the order from left to right that was drawn.
pub fn take_order(flow: &FlowGraph, outline: &Outline, guide: &Guide, choices: &mut Choices) {
    let keys = drawn_keys(flow, outline, choices);
    for (choice, key) in choices.vertices.iter_mut().zip(keys) {
        if let Some(key) = key {
            choice.sweep_key = key;
        }
    }

    // Slopes lean, so what follows in a row may belong to a vertex that stands farther left.
    let along_edges = (0..flow.edges.len()).map(|edge| flow.ends_of(edge));
    let along_rows = if guide.to_scale {
        neighbours_in_rows(flow, outline)
    } else {
        Vec::new()
    };

    let keeps_both = raise_keys(along_edges.clone().chain(along_rows), choices);
    if !keeps_both {
        raise_keys(along_edges, choices);
    }
}

/// The drawn x of each vertex. One that was not drawn keeps its distance from a neighbour.
fn drawn_keys(flow: &FlowGraph, outline: &Outline, choices: &Choices) -> Vec<Option<f32>> {
    let key_at = |place: &Option<Point>| place.map(|at| at.x as f32);
    let plain_key = |vertex: usize| choices.vertices[vertex].sweep_key;

    let mut keys: Vec<_> = outline.places.iter().map(key_at).collect();
    let mut pending: Vec<_> = (0..keys.len())
        .filter_map(|vertex| Some((vertex, keys[vertex]?)))
        .collect();

    while let Some((vertex, key)) = pending.pop() {
        for edge in flow.edges_at(vertex) {
            let next = flow.beyond(vertex, edge);
            if keys[next].is_none() {
                let next_key = key + plain_key(next) - plain_key(vertex);
                keys[next] = Some(next_key);
                pending.push((next, next_key));
            }
        }
    }
    keys
}

/// Raises keys until the left of each pair comes before the right. Says whether that can be done,
/// and changes nothing if not.
fn raise_keys(pairs: impl Iterator<Item = LeftRight<usize>>, choices: &mut Choices) -> bool {
    let arcs = pairs.map(|pair| (NodeIndex::new(pair.left), NodeIndex::new(pair.right)));
    let graph = DiGraph::<(), ()>::from_edges(arcs);
    let Ok(order) = toposort(&graph, None) else {
        return false;
    };

    for left in order {
        let least = choices.vertices[left.index()].sweep_key + KEY_GAP;
        for right in graph.neighbors(left) {
            let key = &mut choices.vertices[right.index()].sweep_key;
            *key = key.max(least);
        }
    }
    true
}

/// A place where drawn track starts, ends or passes on some level, with the vertex at which the
/// sweep deals with it.
struct RowVisit {
    row: i64,
    x: f64,
    vertex: usize,
}

/// Pairs of vertices whose track follows one another on some level.
fn neighbours_in_rows(flow: &FlowGraph, outline: &Outline) -> Vec<LeftRight<usize>> {
    let lines = outline.lines.iter().flatten();
    let mut all_segments = lines.flat_map(|line| straights(line));
    let Some(any_level) = all_segments.find(Straight::is_level) else {
        return Vec::new();
    };

    let mut visits = Vec::new();
    for (edge, line) in outline.lines.iter().enumerate() {
        if let Some(line) = line {
            visit_rows(line, flow.ends_of(edge), any_level.from.y, &mut visits);
        }
    }
    visits.sort_by(|a, b| a.row.cmp(&b.row).then(a.x.total_cmp(&b.x)));

    visits
        .windows(2)
        .filter(|pair| pair[0].row == pair[1].row && pair[0].vertex != pair[1].vertex)
        .map(|pair| LeftRight {
            left: pair[0].vertex,
            right: pair[1].vertex,
        })
        .collect()
}

/// Adds the visits of one edge's line. Rows are counted from the one at y = `baseline`.
fn visit_rows(line: &[Point], ends: LeftRight<usize>, baseline: f64, visits: &mut Vec<RowVisit>) {
    /// A slope does not pass a row that it ends this close to.
    const MARGIN: f64 = 0.01;

    // All up to the start of level line goes with the left vertex, and the rest with the right.
    let mut vertex = ends.left;
    for segment in straights(line) {
        let Straight { from, to } = segment;

        if segment.is_level() {
            for (at, vertex) in [(from, vertex), (to, ends.right)] {
                let row = (at.y - baseline).round() as i64;
                let x = at.x;
                visits.push(RowVisit { row, x, vertex });
            }
            vertex = ends.right;
        } else {
            let first_row = (from.y.min(to.y) - baseline + MARGIN).ceil() as i64;
            let end_row = (from.y.max(to.y) - baseline - MARGIN).ceil() as i64;
            for row in first_row..end_row {
                let x = from.x + (row as f64 + baseline - from.y).abs();
                visits.push(RowVisit { row, x, vertex });
            }
        }
    }
}
