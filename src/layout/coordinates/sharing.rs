//! Shares a stretch of path among the pieces that lie on it, in proportion to what they want.
//!
//! Signals and labels read best beside level line, so only level line is shared if there is enough.

use crate::layout::graph::PieceRoom;
use crate::layout::path::{PathStretch, TrackPath};

/// The length of a leg that ends on a slope, and the most of that slope that it may take.
const SLOPING_LEG: f64 = 0.65;
const SHARE_OF_SLOPE: f64 = 0.65;
/// A level leg grows to this many times what it wants; the tracks take the rest.
const LONGEST_LEG: f64 = 1.3;
/// Less level line than this is not worth sharing.
const LEAST_LEVEL_LINE: f64 = 0.35;
/// Level line that falls short by only this much still counts as enough.
const TOLERANCE: f64 = 0.01;

/// A stretch of path, and the pieces that must fill it.
pub struct SharedStretch<'a> {
    pub path: &'a TrackPath,
    pub from: f64,
    pub to: f64,
    pub pieces: &'a [PieceRoom],
    pub first: StretchEnd,
    pub last: StretchEnd,
}

/// What the first or the last piece of a stretch is.
#[derive(Clone, Copy, PartialEq)]
pub enum StretchEnd {
    Track,
    /// A junction's leg, perhaps with a signal at its joint.
    Leg {
        has_signal: bool,
    },
}

impl SharedStretch<'_> {
    /// The distances along the path at which one piece gives way to the next.
    pub fn cuts(&self) -> Vec<f64> {
        if self.pieces.len() < 2 {
            return Vec::new();
        }

        let straights: Vec<_> = self.path.stretches(self.from, self.to).collect();
        if self.has_enough_level_line(&straights) {
            self.cuts_on_level_line(&straights)
        } else {
            self.cuts_on_slope()
        }
    }

    fn has_enough_level_line(&self, straights: &[PathStretch]) -> bool {
        let tracks = (0..self.pieces.len()).filter(|&piece| !self.is_leg(piece));
        let least: f64 = tracks.map(|piece| self.pieces[piece].least).sum();

        level_length(straights) >= least.max(LEAST_LEVEL_LINE) - TOLERANCE
    }

    fn cuts_on_slope(&self) -> Vec<f64> {
        let wants: Vec<_> = self.pieces.iter().map(|piece| piece.least).collect();
        let offsets = self.share(self.to - self.from, &wants, |_| SLOPING_LEG);
        offsets.iter().map(|offset| self.from + offset).collect()
    }

    /// Puts the joints on level line, except those of legs that end on their slopes.
    fn cuts_on_level_line(&self, straights: &[PathStretch]) -> Vec<f64> {
        let last_piece = self.pieces.len() - 1;
        let first_straight = straights[0];
        let last_straight = straights[straights.len() - 1];

        let mut wants: Vec<_> = self.pieces.iter().map(|piece| piece.wanted).collect();
        wants[0] = self.level_line_wanted(0, self.first, first_straight);
        wants[last_piece] = self.level_line_wanted(last_piece, self.last, last_straight);

        let offsets = self.share(level_length(straights), &wants, |want| want * LONGEST_LEG);
        let mut cuts = along_level_line(straights, offsets);

        if self.ends_on_slope(self.first, first_straight) {
            cuts[0] = self.from + sloping_leg_length(first_straight);
        }
        if self.ends_on_slope(self.last, last_straight) {
            cuts[last_piece - 1] = self.to - sloping_leg_length(last_straight);
        }
        cuts
    }

    /// What the first or last piece wants, given the straight on which it starts.
    fn level_line_wanted(&self, piece: usize, end: StretchEnd, straight: PathStretch) -> f64 {
        if end == StretchEnd::Track || straight.is_level {
            self.pieces[piece].wanted
        } else if self.ends_on_slope(end, straight) {
            0.0
        } else {
            self.pieces[piece].wanted_after_slope()
        }
    }

    /// A sloping leg runs on to level line only for a signal, or to meet another leg.
    fn ends_on_slope(&self, end: StretchEnd, straight: PathStretch) -> bool {
        let is_plain_leg = end == StretchEnd::Leg { has_signal: false };
        is_plain_leg && !straight.is_level && !self.is_two_legs()
    }

    /// Shares `length` in proportion to `wants`, but gives no leg more than `longest_leg` of its
    /// want while a track could have it. Gives the offsets of the cuts between the shares.
    fn share(&self, length: f64, wants: &[f64], longest_leg: impl Fn(f64) -> f64) -> Vec<f64> {
        let scale = length / wants.iter().sum::<f64>();
        let mut shares: Vec<_> = wants.iter().map(|want| want * scale).collect();

        let (elastic, legs): (Vec<_>, Vec<_>) =
            (0..wants.len()).partition(|&piece| self.is_elastic(piece));
        let elastic_want: f64 = elastic.iter().map(|&piece| wants[piece]).sum();
        if elastic_want > 0.0 {
            let mut for_legs = 0.0;
            for piece in legs {
                shares[piece] = shares[piece].min(longest_leg(wants[piece]));
                for_legs += shares[piece];
            }
            for piece in elastic {
                shares[piece] = (length - for_legs) * wants[piece] / elastic_want;
            }
        }

        let mut offsets = Vec::new();
        let mut offset = 0.0;
        for share in &shares[..shares.len() - 1] {
            offset += share;
            offsets.push(offset);
        }
        offsets
    }

    /// Whether a piece takes up spare length. Tracks do. Between two legs, the one on the approach
    /// to a signal does, so that the signal stands close to the points that it protects.
    fn is_elastic(&self, piece: usize) -> bool {
        if self.is_two_legs() {
            !self.pieces[piece].guarded && self.pieces[1 - piece].guarded
        } else {
            !self.is_leg(piece)
        }
    }

    fn is_leg(&self, piece: usize) -> bool {
        let is_first_leg = piece == 0 && self.first != StretchEnd::Track;
        let is_last_leg = piece == self.pieces.len() - 1 && self.last != StretchEnd::Track;
        is_first_leg || is_last_leg
    }

    /// Whether two junctions meet with no track between them.
    fn is_two_legs(&self) -> bool {
        self.pieces.len() == 2 && self.is_leg(0) && self.is_leg(1)
    }
}

fn level_length(straights: &[PathStretch]) -> f64 {
    let level = straights.iter().filter(|straight| straight.is_level);
    level.map(PathStretch::length).sum()
}

fn sloping_leg_length(slope: PathStretch) -> f64 {
    SLOPING_LEG.min(slope.length() * SHARE_OF_SLOPE)
}

/// Turns rising offsets that count level line alone into distances along the path.
fn along_level_line(straights: &[PathStretch], offsets: Vec<f64>) -> Vec<f64> {
    let mut level = straights.iter().filter(|straight| straight.is_level);
    let mut current = level.next().expect("there is level line");
    let mut passed = 0.0;

    let mut distances = Vec::new();
    for offset in offsets {
        while offset > passed + current.to - current.from
            && let Some(next) = level.next()
        {
            passed += current.length();
            current = next;
        }
        distances.push(offset + (current.from - passed));
    }
    distances
}
