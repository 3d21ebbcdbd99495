//! Where the joints fall along a chain's path.
//!
//! Some have no choice: those at the ends of the layout, and those that earlier geometry holds. The
//! path between two such places is shared among the pieces that lie there.

use super::sharing::{SharedStretch, StretchEnd};
use crate::geometry::polyline::near;
use crate::layout::graph::{Chain, RailwayPart};
use crate::layout::guide::{DrawnJoint, Hold};
use crate::layout::path::TrackPath;

/// A joint keeps this far from a bend or a flyover.
pub const FROM_CORNER: f64 = 0.2;
/// No joint is held or nudged so as to leave a piece shorter than this.
const SHORTEST_PIECE: f64 = 0.15;

/// A chain's path, and the distance along it of each of the chain's joints.
pub struct JointedPath {
    pub path: TrackPath,
    pub joints: Vec<f64>,
}

/// A place on the path that is settled beforehand.
#[derive(Clone, Copy)]
struct FixedCut {
    /// The number of the chain's pieces that lie before it. Joint 0 has one.
    pieces_before: usize,
    distance: f64,
}

pub fn place(part: &RailwayPart, chain: usize, path: TrackPath) -> JointedPath {
    let room = &part.rooms[chain];
    let fixed = fixed_cuts(part, &part.network.chains[chain], &path);

    let mut joints = Vec::new();
    for &[start, end] in fixed.array_windows() {
        let is_first = start.pieces_before == 0;
        let is_last = end.pieces_before == room.pieces.len();
        let mut stretch = SharedStretch {
            path: &path,
            from: start.distance,
            to: end.distance,
            pieces: &room.pieces[start.pieces_before..end.pieces_before],
            first: StretchEnd::Track,
            last: StretchEnd::Track,
        };
        if is_first {
            let has_signal = room.has_signal_at_first_joint();
            stretch.first = StretchEnd::Leg { has_signal };
        }
        if is_last {
            let has_signal = room.has_signal_at_last_joint();
            stretch.last = StretchEnd::Leg { has_signal };
        }

        let mut cuts = stretch.cuts();
        nudge_clear_of_corners(&stretch, &mut cuts);
        joints.extend(cuts);
        if !is_last {
            joints.push(end.distance);
        }
    }

    JointedPath { path, joints }
}

/// The path's two ends, and between them the joints that have no choice.
fn fixed_cuts(part: &RailwayPart, chain: &Chain, path: &TrackPath) -> Vec<FixedCut> {
    let [start, end] = chain.ends;
    let at_start = |pieces_before| FixedCut {
        pieces_before,
        distance: 0.0,
    };
    let at_end = |pieces_before| FixedCut {
        pieces_before,
        distance: path.length(),
    };

    // Where no junction stands, the outermost piece has no length.
    let mut opening = vec![at_start(0)];
    if part.network.junction_leg(start).is_none() {
        opening.push(at_start(1));
    }
    let mut closing = vec![at_end(chain.joints.len() + 1)];
    if part.network.junction_leg(end).is_none() {
        closing.insert(0, at_end(chain.joints.len()));
    }

    let mut cuts = opening;
    for held in held_joints(part, chain, path) {
        if leaves_room(cuts[cuts.len() - 1], held) && leaves_room(held, closing[0]) {
            cuts.push(held);
        }
    }
    cuts.extend(closing);
    cuts
}

/// The joints that earlier geometry holds at places that are still on the path.
fn held_joints(part: &RailwayPart, chain: &Chain, path: &TrackPath) -> Vec<FixedCut> {
    let [start, end] = chain.ends;
    let stays = |node, distance| {
        let drawn = part.drawn_place(node);
        drawn.is_none_or(|at| near(at, path.at(distance)))
    };
    // Once either end has moved, joints that were merely saved there are spread out afresh.
    let ends_stay = stays(start.node, 0.0) && stays(end.node, path.length());

    let mut held = Vec::new();
    for (index, &joint) in chain.joints.iter().enumerate() {
        if let Some(DrawnJoint { at, hold }) = part.drawn_joint(joint)
            && hold.is_some_and(|hold| ends_stay || hold > Hold::Placed)
            && let Some(distance) = path.locate(at)
        {
            held.push(FixedCut {
                pieces_before: index + 1,
                distance,
            });
        }
    }
    held
}

/// Whether the pieces between two cuts fit there. Several pieces need more each, since they will
/// not share the length equally.
fn leaves_room(start: FixedCut, end: FixedCut) -> bool {
    let length = end.distance - start.distance;
    match end.pieces_before.saturating_sub(start.pieces_before) {
        0 => false,
        1 => length >= SHORTEST_PIECE,
        pieces => length >= pieces as f64 * (2.0 * SHORTEST_PIECE),
    }
}

/// Moves each cut away from corners and on to round coordinates, where its neighbours leave room.
fn nudge_clear_of_corners(stretch: &SharedStretch, cuts: &mut [f64]) {
    let mut before = stretch.from;
    for index in 0..cuts.len() {
        let after = cuts.get(index + 1).copied().unwrap_or(stretch.to);

        let straight = stretch.path.stretch_at(cuts[index]);
        let margin = FROM_CORNER.min(straight.length() / 2.0);
        let clear = cuts[index]
            .max(straight.from + margin)
            .min(straight.to - margin);
        let nudged = stretch.path.rounded(clear);

        if nudged - before > SHORTEST_PIECE && after - nudged > SHORTEST_PIECE {
            cuts[index] = nudged;
        }
        before = cuts[index];
    }
}
