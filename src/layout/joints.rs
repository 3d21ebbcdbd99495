//! Where the joints fall along a chain's path.

use super::part::Part;
use super::path::{Path, near};
use super::room::Piece;
use super::targets::Hold;

/// The length of a leg that slopes.
const SLOPING_LEG: f64 = 0.65;
/// A leg grows to this share of what it wants; the tracks take the rest.
const LONGEST_LEG: f64 = 1.3;
/// A joint keeps this far from a bend or a flyover.
pub const FROM_CORNER: f64 = 0.2;
/// A joint that is held is let go rather than leave a piece shorter than this.
const SHORTEST_PIECE: f64 = 0.15;

/// The distance along `path` of each of the chain's joints.
pub fn place(part: &Part, chain: usize, path: &Path) -> Vec<f64> {
    let room = &part.rooms[chain];
    let last = room.pieces.len();
    // Mark `i` lies before piece `i`, so marks 1 to `last - 1` are the joints.
    let mut marks = vec![(0, 0.0)];
    for (mark, distance) in held_marks(part, chain, path)
        .into_iter()
        .chain([(last, path.length())])
    {
        let (before, from) = marks[marks.len() - 1];
        let legs = [before == 0, mark == last];
        let signalled = [room.signals[0] > 0, room.signals[last - 2] > 0];
        let stretch = Stretch {
            path,
            from,
            to: distance,
            pieces: &room.pieces[before..mark],
            legs,
            signalled,
        };
        marks.extend((before + 1..).zip(stretch.cuts()));
        marks.push((mark, distance));
    }
    marks[1..last]
        .iter()
        .map(|&(_, distance)| distance)
        .collect()
}

/// The marks that have no choice: at the ends of the layout, and where earlier geometry holds them.
fn held_marks(part: &Part, index: usize, path: &Path) -> Vec<(usize, f64)> {
    let chain = &part.network.chains[index];
    let [first_leg, last_leg] = chain.ends.map(|port| part.network.leg_at(port));
    let earlier: Vec<_> = chain
        .joints
        .iter()
        .map(|&joint| part.guide.joint(part.scheme, joint))
        .collect();
    let stays = |leg: Option<(_, _)>, joint: usize, distance: f64| {
        let centre =
            leg.map(|(unit, _)| part.guide.shapes[unit].as_ref().map(|shape| shape.centre));
        centre
            .unwrap_or(earlier[joint].map(|(at, _)| at))
            .is_none_or(|at| near(at, path.at(distance)))
    };
    let unmoved = stays(first_leg, 0, 0.0) && stays(last_leg, earlier.len() - 1, path.length());
    let end = (
        earlier.len() + usize::from(last_leg.is_some()),
        path.length(),
    );
    let mut marks = vec![(usize::from(first_leg.is_none()), 0.0)];
    for (mark, earlier) in (1..).zip(earlier) {
        let Some((at, Some(hold))) = earlier else {
            continue;
        };
        let Some(distance) = path.locate(at).filter(|_| unmoved || hold > Hold::Placed) else {
            continue;
        };
        let fits = |(a, from): (usize, f64), (b, to): (usize, f64)| {
            a < b
                && to - from
                    >= (b - a) as f64
                        * if b - a == 1 {
                            SHORTEST_PIECE
                        } else {
                            2.0 * SHORTEST_PIECE
                        }
        };
        if fits(marks[marks.len() - 1], (mark, distance)) && fits((mark, distance), end) {
            marks.push((mark, distance));
        }
    }
    marks.retain(|&(mark, _)| mark > 0);
    marks.extend(last_leg.is_none().then_some(end));
    marks
}

/// A stretch of path to be shared among pieces.
struct Stretch<'a> {
    path: &'a Path,
    from: f64,
    to: f64,
    pieces: &'a [Piece],
    /// Whether the first piece, and the last, is a junction's leg, and whether a signal stands at that leg's joint.
    legs: [bool; 2],
    signalled: [bool; 2],
}

impl Stretch<'_> {
    /// The distances between one piece and the next.
    fn cuts(&self) -> Vec<f64> {
        if self.pieces.len() < 2 {
            return Vec::new();
        }
        let mut cuts = self.on_level_line().unwrap_or_else(|| self.on_slope());
        for index in 0..cuts.len() {
            let before = if index == 0 {
                self.from
            } else {
                cuts[index - 1]
            };
            let after = cuts.get(index + 1).copied().unwrap_or(self.to);
            let segment = self.path.segment_at(cuts[index]);
            let (start, end) = (
                self.path.distances[segment],
                self.path.distances[segment + 1],
            );
            let margin = FROM_CORNER.min((end - start) / 2.0);
            let clear = self
                .path
                .rounded(cuts[index].max(start + margin).min(end - margin));
            if clear - before > SHORTEST_PIECE && after - clear > SHORTEST_PIECE {
                cuts[index] = clear;
            }
        }
        cuts
    }

    fn is_leg(&self, piece: usize) -> bool {
        (piece == 0 && self.legs[0]) || (piece + 1 == self.pieces.len() && self.legs[1])
    }

    /// Shares `length` in proportion to `wants`, but gives no leg more than `longest` while a track could have it.
    fn shares(&self, length: f64, wants: &[f64], longest: impl Fn(f64) -> f64) -> Vec<f64> {
        let scale = length / wants.iter().sum::<f64>();
        let mut shares: Vec<_> = wants.iter().map(|want| want * scale).collect();
        // Between two legs, a signal stands close to the points that it protects.
        let approach = |piece: usize| {
            self.legs == [true; 2]
                && matches!(self.pieces, [a, b] if a.guarded != b.guarded)
                && !self.pieces[piece].guarded
        };
        let (stretchy, legs): (Vec<_>, Vec<_>) =
            (0..wants.len()).partition(|&piece| !self.is_leg(piece) || approach(piece));
        let tracks: f64 = stretchy.iter().map(|&piece| wants[piece]).sum();
        if tracks > 0.0 {
            legs.iter()
                .for_each(|&piece| shares[piece] = shares[piece].min(longest(wants[piece])));
            let rest = length - legs.iter().map(|&piece| shares[piece]).sum::<f64>();
            stretchy
                .iter()
                .for_each(|&piece| shares[piece] = rest * wants[piece] / tracks);
        }
        shares.pop();
        (1..shares.len()).for_each(|piece| shares[piece] += shares[piece - 1]);
        shares
    }

    fn on_slope(&self) -> Vec<f64> {
        let wants: Vec<_> = self.pieces.iter().map(|piece| piece.least).collect();
        self.shares(self.to - self.from, &wants, |_| SLOPING_LEG)
            .into_iter()
            .map(|share| self.from + share)
            .collect()
    }

    /// Puts the joints on level line, except those of sloping legs that have no signal; `None` if there is too little.
    fn on_level_line(&self) -> Option<Vec<f64>> {
        let stretches = self.path.stretches(self.from, self.to);
        let level: Vec<_> = stretches.clone().filter(|stretch| stretch.2).collect();
        let length: f64 = level.iter().map(|(from, to, _)| to - from).sum();
        let last = self.pieces.len() - 1;
        let least: f64 = (0..=last)
            .filter(|&piece| !self.is_leg(piece))
            .map(|piece| self.pieces[piece].least)
            .sum();
        if length < least.max(0.35) - 0.01 {
            return None;
        }
        let outer = [stretches.clone().next()?, stretches.clone().next_back()?];
        let mut wants: Vec<_> = self.pieces.iter().map(|piece| piece.wanted).collect();
        let mut sloping = [None; 2];
        for (end, piece) in [(0, 0), (1, last)]
            .into_iter()
            .filter(|&(end, _)| self.legs[end] && !outer[end].2)
        {
            let stays_level = self.signalled[end] || (last == 1 && self.legs == [true; 2]);
            wants[piece] = if stays_level {
                (wants[piece] - 0.5).max(0.3)
            } else {
                0.0
            };
            sloping[end] =
                (!stays_level).then(|| SLOPING_LEG.min((outer[end].1 - outer[end].0) * 0.65));
        }
        let mut cuts = self.shares(length, &wants, |wanted| wanted * LONGEST_LEG);
        let (mut stretch, mut passed) = (0, 0.0);
        for cut in &mut cuts {
            while stretch + 1 < level.len() && *cut > passed + level[stretch].1 - level[stretch].0 {
                passed += level[stretch].1 - level[stretch].0;
                stretch += 1;
            }
            *cut += level[stretch].0 - passed;
        }
        cuts[0] = sloping[0].map_or(cuts[0], |leg| self.from + leg);
        cuts[last - 1] = sloping[1].map_or(cuts[last - 1], |leg| self.to - leg);
        Some(cuts)
    }
}
