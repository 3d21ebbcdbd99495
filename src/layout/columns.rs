//! Slides joints a little, so that those on neighbouring lines stand above one another rather than nearly so.

use super::joints::FROM_CORNER;
use super::part::Part;
use super::path::{Path, SAME};
use crate::geometry::Point;
use std::collections::BTreeSet;

/// The farthest that a joint slides.
const REACH: f64 = 0.7;
/// How much of its wanted length a piece may give up, and how short that may leave it.
const GIVE: f64 = 0.2;
const SHORTEST: f64 = 0.6;

/// `cuts` holds the distance of each joint along each chain's path. The chains with least to spare lead.
pub fn line_up(part: &Part, paths: &[Path], cuts: &mut [Vec<f64>]) {
    let is_held = |chain: usize| {
        let mut joints = part.network.chains[chain].joints.iter();
        joints.any(|&joint| {
            part.guide
                .joint(part.scheme, joint)
                .is_some_and(|(_, hold)| hold.is_some())
        })
    };
    let spare = |chain: usize| {
        let level = paths[chain]
            .stretches(0.0, paths[chain].length())
            .filter(|stretch| stretch.2);
        let wanted: f64 = part.rooms[chain]
            .pieces
            .iter()
            .map(|piece| piece.wanted)
            .sum();
        level.map(|(from, to, _)| to - from).sum::<f64>() - wanted
    };
    let mut chains: Vec<_> = (0..paths.len()).collect();
    chains.sort_by_cached_key(|&chain| (!is_held(chain), (spare(chain) * 100.0) as i64));
    let mut columns = BTreeSet::new();
    for chain in chains {
        let (path, cuts, is_held) = (&paths[chain], &mut cuts[chain], is_held(chain));
        for joint in 0..cuts.len() {
            let Some((start, end)) = level_stretch(path, cuts[joint]) else {
                continue;
            };
            let at = path.at(cuts[joint]);
            let way = (path.at(end).x - path.at(start).x).signum();
            let shortest =
                |piece: usize| (part.rooms[chain].pieces[piece].wanted - GIVE).max(SHORTEST);
            let before = if joint == 0 { 0.0 } else { cuts[joint - 1] };
            let after = cuts.get(joint + 1).copied().unwrap_or(path.length());
            let least = (before.max(start) + shortest(joint))
                .max(start + FROM_CORNER)
                .min(cuts[joint]);
            let most = (after.min(end) - shortest(joint + 1))
                .min(end - FROM_CORNER)
                .max(cuts[joint]);
            let slides = nearby(&columns, at)
                .map(|x| (x - at.x) * way)
                .filter(|_| !is_held);
            let slides = slides
                .filter(|slide| (least - SAME..=most + SAME).contains(&(cuts[joint] + slide)));
            cuts[joint] += slides
                .min_by(|a, b| a.abs().total_cmp(&b.abs()))
                .unwrap_or(0.0);
            columns.insert(cell(path.at(cuts[joint])));
        }
    }
}

/// The level segment that a joint lies inside, if any.
fn level_stretch(path: &Path, distance: f64) -> Option<(f64, f64)> {
    let segment = path.segment_at(distance);
    let (start, end, level) = path
        .stretches(path.distances[segment], path.distances[segment + 1])
        .next()?;
    (level && start + SAME < distance && distance < end - SAME).then_some((start, end))
}

/// A row, and an x in thousandths.
fn cell(at: Point) -> (i64, i64) {
    ((at.y + 0.25).floor() as i64, (at.x * 1000.0).round() as i64)
}

/// The x of the joints within reach on the two lines above and the two below.
fn nearby(columns: &BTreeSet<(i64, i64)>, at: Point) -> impl Iterator<Item = f64> {
    let ((row, x), reach) = (cell(at), (REACH * 1000.0) as i64);
    let rows = [-1, 1, -2, 2].into_iter().map(move |step| row + step);
    rows.flat_map(move |row| columns.range((row, x - reach)..=(row, x + reach)))
        .map(|&(_, x)| x as f64 / 1000.0)
}
