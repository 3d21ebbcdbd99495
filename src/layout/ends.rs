//! Lengthens lines so that their ends stand in line: boundaries at the margins, and neighbouring sidings together.

use super::flow::{Flow, Kind, TICKS};
use super::levels::Levels;
use super::spacing::Rule;

/// The most that is added to a line to reach its neighbour's end, and to a branch line to reach the margin.
const TO_NEIGHBOUR: i64 = 4 * TICKS;
const TO_MARGIN: i64 = 5 * TICKS;

/// An end of the layout. Its distances grow outwards, whichever way it points.
struct End {
    vertex: usize,
    height: i32,
    reach: i64,
    limit: i64,
}

pub fn align(flow: &Flow, levels: &Levels, rules: &[Rule], places: &mut [i64]) {
    for outwards in [1, -1] {
        let mut ends = ends(flow, levels, rules, places, outwards);
        let margin = places[..places.len() - 1]
            .iter()
            .map(|place| place * outwards)
            .max()
            .unwrap_or(0);
        for end in ends
            .iter_mut()
            .filter(|end| flow.vertices[end.vertex].kind == Kind::Boundary)
        {
            let runs_through = flow.vertices[end.vertex].running[0] > 0.9;
            let most = if runs_through {
                3 * TO_MARGIN
            } else {
                TO_MARGIN
            };
            if margin <= end.limit && margin - end.reach <= most {
                end.reach = margin;
            }
        }
        // The farthest first, so that a whole fan of sidings follows its longest.
        ends.sort_by_key(|end| -end.reach);
        let mut settled = std::collections::BTreeSet::new();
        for end in ends {
            let within = |height| {
                (height, end.reach)
                    ..=(
                        height,
                        end.limit.min(end.reach + TO_NEIGHBOUR).max(end.reach),
                    )
            };
            let beside = [-2, 2]
                .into_iter()
                .filter_map(|step| settled.range(within(end.height + step)).next());
            let reach = beside.map(|&(_, reach)| reach).min().unwrap_or(end.reach);
            settled.insert((end.height, reach));
            places[end.vertex] = reach * outwards;
        }
    }
}

fn ends(flow: &Flow, levels: &Levels, rules: &[Rule], places: &[i64], outwards: i64) -> Vec<End> {
    let mut limits = vec![i64::MAX; places.len()];
    for rule in rules {
        let (inner, outer) = if outwards > 0 {
            (rule.from, rule.to)
        } else {
            (rule.to, rule.from)
        };
        limits[inner] = limits[inner].min(places[outer] * outwards - rule.wanted);
    }
    let points_outwards = |&index: &usize| {
        // A bare leg of points is no line to lengthen.
        let (vertex, has_tracks) = (
            &flow.vertices[index],
            flow.edges_at(index)
                .all(|edge| flow.edges[edge].needs.tracks > 0),
        );
        has_tracks
            && matches!(vertex.kind, Kind::Boundary | Kind::Buffer)
            && vertex.right.is_empty() == (outwards > 0)
    };
    let end = |vertex| End {
        vertex,
        height: levels.of_stop(vertex),
        reach: places[vertex] * outwards,
        limit: limits[vertex],
    };
    (0..flow.vertices.len())
        .filter(points_outwards)
        .map(end)
        .collect()
}
