//! Cutting and measuring lines of several straight pieces.

use crate::geometry::{Point, Rect};

/// The same line without repeated points, or points in the middle of a straight.
pub fn simplified(points: impl IntoIterator<Item = Point>) -> Vec<Point> {
    let mut line: Vec<Point> = Vec::new();
    for at in points {
        match line[..] {
            [.., last] if last.distance(at) < 1e-6 => continue,
            [.., before, last] if (last - before).unit().dot((at - last).unit()) > 1.0 - 1e-9 => {
                drop(line.pop())
            }
            _ => {}
        }
        line.push(at);
    }
    line
}

pub fn length(line: &[Point]) -> f64 {
    line.windows(2).map(|ends| ends[0].distance(ends[1])).sum()
}

/// The part of a line between two distances along it.
pub fn between(line: &[Point], from: f64, to: f64) -> Vec<Point> {
    let (mut part, mut start) = (Vec::new(), 0.0);
    for ends in line.windows(2) {
        let (length, direction) = (ends[0].distance(ends[1]), (ends[1] - ends[0]).unit());
        let (first, last) = ((from - start).max(0.0), (to - start).min(length));
        if first < last {
            part.extend(part.is_empty().then(|| ends[0] + direction * first));
            part.push(ends[0] + direction * last);
        }
        start += length;
    }
    part
}

/// A line as dashes of a given period.
pub fn dashes(line: &[Point], period: f64) -> impl Iterator<Item = Vec<Point>> {
    let total = length(line);
    let count = (total / period).round().max(1.0);
    let period = total / count;
    (0..count as usize).map(move |dash| {
        between(
            line,
            (dash as f64 + 0.15) * period,
            (dash as f64 + 0.85) * period,
        )
    })
}

/// The straight piece that best carries a symbol: long, and level if possible.
pub fn best_piece<'a>(pieces: impl Iterator<Item = &'a [Point]>) -> Option<(Point, Point)> {
    let merit =
        |&(a, b): &(Point, Point)| a.distance(b) * if (a.y - b.y).abs() < 1e-6 { 1.8 } else { 1.0 };
    pieces
        .map(|ends| (ends[0], ends[1]))
        .max_by(|a, b| merit(a).total_cmp(&merit(b)))
}

/// The part of a straight piece that is inside a rectangle.
pub fn clipped_piece(a: Point, b: Point, rect: Rect) -> Option<(Point, Point)> {
    let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
    for (start, step, low, high) in [
        (a.x, b.x - a.x, rect.min.x, rect.max.x),
        (a.y, b.y - a.y, rect.min.y, rect.max.y),
    ] {
        if step.abs() > 1e-12 {
            let (first, second) = ((low - start) / step, (high - start) / step);
            (enter, leave) = (enter.max(first.min(second)), leave.min(first.max(second)));
        } else if start < low || start > high {
            return None;
        }
    }
    (enter < leave).then(|| (a + (b - a) * enter, a + (b - a) * leave))
}

/// The parts of a line that are inside a rectangle.
pub fn clipped(line: Vec<Point>, rect: Rect) -> Vec<Vec<Point>> {
    if line.len() > 1 && line.iter().all(|&at| rect.contains(at)) {
        return vec![line];
    }
    let mut parts: Vec<Vec<Point>> = Vec::new();
    for (a, b) in line
        .windows(2)
        .filter_map(|ends| clipped_piece(ends[0], ends[1], rect))
    {
        match parts.last_mut() {
            Some(part) if part[part.len() - 1].distance(a) < 1e-6 => part.push(b),
            _ => parts.push(vec![a, b]),
        }
    }
    parts
}
