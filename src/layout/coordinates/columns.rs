//! Slides joints a little, so that those on neighbouring lines stand above one another rather than
//! nearly so.

use super::joints::{FROM_CORNER, JointedPath};
use crate::geometry::Point;
use crate::geometry::polyline::SAME;
use crate::layout::graph::{PieceRoom, RailwayPart};
use crate::layout::path::{PathStretch, TrackPath};
use std::collections::BTreeSet;

/// The farthest that a joint slides.
const FARTHEST_SLIDE: f64 = 0.7;
/// How much of its wanted length a piece may give up, and how short that may leave it.
const MOST_GIVEN_UP: f64 = 0.2;
const SHORTEST_LEFT: f64 = 0.6;

/// The chains that are held lead, then those with least to spare, and the rest line up with them.
pub fn line_up(part: &RailwayPart, chains: &mut [JointedPath]) {
    let mut order: Vec<_> = (0..chains.len()).collect();
    order.sort_by_cached_key(|&chain| {
        let spare = spare_length(&chains[chain].path, &part.rooms[chain].pieces);
        (!is_held(part, chain), (spare * 100.0) as i64)
    });

    let mut columns = JointColumns::default();
    for index in order {
        let chain = &mut chains[index];
        let pieces = &part.rooms[index].pieces;
        let may_slide = !is_held(part, index);

        for joint in 0..chain.joints.len() {
            let Some(level) = level_line_around(&chain.path, chain.joints[joint]) else {
                continue;
            };
            if may_slide && let Some(slide) = best_slide(chain, pieces, joint, level, &columns) {
                chain.joints[joint] += slide;
            }
            columns.add(chain.path.at(chain.joints[joint]));
        }
    }
}

fn is_held(part: &RailwayPart, chain: usize) -> bool {
    let joints = part.network.chains[chain].joints.iter();
    joints
        .filter_map(|&joint| part.drawn_joint(joint))
        .any(|drawn| drawn.hold.is_some())
}

/// The level line that a chain has beyond what its pieces want.
fn spare_length(path: &TrackPath, pieces: &[PieceRoom]) -> f64 {
    let level: f64 = path
        .stretches(0.0, path.length())
        .filter(|stretch| stretch.is_level)
        .map(|stretch| stretch.length())
        .sum();
    let wanted: f64 = pieces.iter().map(|piece| piece.wanted).sum();
    level - wanted
}

/// The level segment that a distance lies inside, if any.
fn level_line_around(path: &TrackPath, distance: f64) -> Option<PathStretch> {
    let stretch = path.stretch_at(distance);
    let is_inside = stretch.from + SAME < distance && distance < stretch.to - SAME;
    (stretch.is_level && is_inside).then_some(stretch)
}

/// The shortest slide along its `level` line that puts a joint in a column, and leaves the pieces
/// on both sides of it long enough.
fn best_slide(
    chain: &JointedPath,
    pieces: &[PieceRoom],
    joint: usize,
    level: PathStretch,
    columns: &JointColumns,
) -> Option<f64> {
    let JointedPath { path, joints } = chain;
    let now = joints[joint];
    let before = if joint == 0 { 0.0 } else { joints[joint - 1] };
    let after = joints.get(joint + 1).copied().unwrap_or(path.length());

    let shortest = |piece: usize| (pieces[piece].wanted - MOST_GIVEN_UP).max(SHORTEST_LEFT);
    let earliest = (before.max(level.from) + shortest(joint)).max(level.from + FROM_CORNER);
    let latest = (after.min(level.to) - shortest(joint + 1)).min(level.to - FROM_CORNER);
    let allowed = earliest.min(now) - SAME..=latest.max(now) + SAME;

    let at = path.at(now);
    let rightwards = (path.at(level.to).x - path.at(level.from).x).signum();
    columns
        .near(at)
        .map(|x| (x - at.x) * rightwards)
        .filter(|slide| allowed.contains(&(now + slide)))
        .min_by(|a, b| a.abs().total_cmp(&b.abs()))
}

/// The joints that have been settled, each as its row and its x in steps.
#[derive(Default)]
struct JointColumns(BTreeSet<(i64, i64)>);

impl JointColumns {
    const STEPS_PER_LEVEL: f64 = 1000.0;

    fn add(&mut self, at: Point) {
        self.0.insert(Self::row_and_x(at));
    }

    /// The x of the joints within reach on the two lines above and the two below.
    fn near(&self, at: Point) -> impl Iterator<Item = f64> {
        let (row, x) = Self::row_and_x(at);
        let reach = (FARTHEST_SLIDE * Self::STEPS_PER_LEVEL) as i64;

        [row - 1, row + 1, row - 2, row + 2]
            .into_iter()
            .flat_map(move |row| self.0.range((row, x - reach)..=(row, x + reach)))
            .map(|&(_, x)| x as f64 / Self::STEPS_PER_LEVEL)
    }

    fn row_and_x(at: Point) -> (i64, i64) {
        // The quarter keeps lines at whole and half levels away from the edges of rows.
        let row = (at.y + 0.25).floor() as i64;
        let x = (at.x * Self::STEPS_PER_LEVEL).round() as i64;
        (row, x)
    }
}
