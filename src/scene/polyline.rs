//! Cutting and measuring lines made of several straights.

use crate::geometry::{Point, Rect};

/// Places that are closer than this differ only by rounding.
const SAME_PLACE: f64 = 1e-6;
/// Unit directions whose dot product is above this differ only by rounding.
const SAME_DIRECTION: f64 = 1.0 - 1e-9;
/// A straight that moves less than this along an axis is square to it.
const NO_MOVEMENT: f64 = 1e-12;

/// Where a dash starts and ends, as shares of its period.
const DASH_START: f64 = 0.15;
const DASH_END: f64 = 0.85;

/// As a place for a symbol, a level straight is worth a sloping one this many times as long.
const LEVEL_PREFERENCE: f64 = 1.8;

/// The part of a line between two neighbouring points.
#[derive(Clone, Copy)]
pub struct Straight {
    pub start: Point,
    pub end: Point,
}

impl Straight {
    pub fn length(self) -> f64 {
        self.start.distance(self.end)
    }

    pub fn direction(self) -> Point {
        (self.end - self.start).unit()
    }

    pub fn middle(self) -> Point {
        (self.start + self.end) * 0.5
    }

    /// The point at a share of the way along, from 0 to 1.
    pub fn at(self, share: f64) -> Point {
        self.start + (self.end - self.start) * share
    }

    pub fn is_level(self) -> bool {
        (self.start.y - self.end.y).abs() < SAME_PLACE
    }

    pub fn distance_to(self, at: Point) -> f64 {
        at.distance_to_line(self.start, self.end)
    }

    pub fn passes_through(self, at: Point) -> bool {
        self.distance_to(at) < SAME_PLACE
    }

    /// The part that is inside a rectangle, by Liang and Barsky's method: each axis narrows the
    /// range of shares that can be inside.
    pub fn clipped(self, rect: Rect) -> Option<Self> {
        let axes = [
            (self.start.x, self.end.x, rect.min.x, rect.max.x),
            (self.start.y, self.end.y, rect.min.y, rect.max.y),
        ];

        let mut enter: f64 = 0.0;
        let mut leave: f64 = 1.0;
        for (start, end, low, high) in axes {
            let movement = end - start;
            if movement.abs() > NO_MOVEMENT {
                let at_low = (low - start) / movement;
                let at_high = (high - start) / movement;
                enter = enter.max(at_low.min(at_high));
                leave = leave.min(at_low.max(at_high));
            } else if start < low || start > high {
                return None;
            }
        }

        (enter < leave).then(|| Self {
            start: self.at(enter),
            end: self.at(leave),
        })
    }
}

pub fn straights(line: &[Point]) -> impl Iterator<Item = Straight> {
    line.windows(2).map(|ends| Straight {
        start: ends[0],
        end: ends[1],
    })
}

/// The straight that best carries a symbol: long, and level if possible.
pub fn best_for_symbol(straights: impl Iterator<Item = Straight>) -> Option<Straight> {
    let merit = |straight: &Straight| {
        if straight.is_level() {
            straight.length() * LEVEL_PREFERENCE
        } else {
            straight.length()
        }
    };
    straights.max_by(|one, other| merit(one).total_cmp(&merit(other)))
}

/// The same line without repeated points, or points in the middle of a straight.
pub fn simplified(points: impl IntoIterator<Item = Point>) -> Vec<Point> {
    let mut line: Vec<Point> = Vec::new();
    for at in points {
        if let [.., last] = line[..]
            && last.distance(at) < SAME_PLACE
        {
            continue;
        }

        if let [.., before, last] = line[..]
            && (last - before).unit().dot((at - last).unit()) > SAME_DIRECTION
        {
            line.pop();
        }
        line.push(at);
    }
    line
}

pub fn length(line: &[Point]) -> f64 {
    straights(line).map(Straight::length).sum()
}

/// The part of a line between two distances along it.
pub fn between(line: &[Point], from: f64, to: f64) -> Vec<Point> {
    let mut part = Vec::new();
    let mut travelled = 0.0;
    for straight in straights(line) {
        let length = straight.length();
        let enter = (from - travelled).max(0.0);
        let leave = (to - travelled).min(length);

        if enter < leave {
            let direction = straight.direction();
            if part.is_empty() {
                part.push(straight.start + direction * enter);
            }
            part.push(straight.start + direction * leave);
        }
        travelled += length;
    }
    part
}

/// A line as dashes. The period is stretched so that a whole number of them fit.
pub fn dashes(line: &[Point], rough_period: f64) -> impl Iterator<Item = Vec<Point>> {
    let total = length(line);
    let count = (total / rough_period).round().max(1.0);
    let period = total / count;

    (0..count as usize).map(move |index| {
        let from = (index as f64 + DASH_START) * period;
        let to = (index as f64 + DASH_END) * period;
        between(line, from, to)
    })
}

/// The parts of a line that are inside a rectangle.
pub fn clipped(line: Vec<Point>, rect: Rect) -> Vec<Vec<Point>> {
    if line.len() > 1 && line.iter().all(|&at| rect.contains(at)) {
        return vec![line];
    }

    let mut parts: Vec<Vec<Point>> = Vec::new();
    for Straight { start, end } in straights(&line).filter_map(|straight| straight.clipped(rect)) {
        match parts.last_mut() {
            Some(part) if part[part.len() - 1].distance(start) < SAME_PLACE => part.push(end),
            _ => parts.push(vec![start, end]),
        }
    }
    parts
}
