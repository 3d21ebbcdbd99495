//! Which parts of a picture are taken, so that a label placed late touches nothing.

use super::polyline::clipped_piece;
use crate::geometry::{Point, Rect};
use rustc_hash::FxHashMap;

const CELL: f64 = 48.0;

#[derive(Clone, Copy)]
enum Taken {
    Box(Rect),
    Line(Point, Point, f64),
}

/// A grid over the picture, of what each cell holds.
pub struct Room {
    picture: Rect,
    cells: FxHashMap<(i32, i32), Vec<Taken>>,
}

fn cells(rect: Rect) -> impl Iterator<Item = (i32, i32)> {
    let span = |low: f64, high: f64| (low / CELL).floor() as i32..=(high / CELL).floor() as i32;
    span(rect.min.x, rect.max.x)
        .flat_map(move |x| span(rect.min.y, rect.max.y).map(move |y| (x, y)))
}

impl Room {
    pub fn new(picture: Rect) -> Self {
        Self {
            picture,
            cells: FxHashMap::default(),
        }
    }

    pub fn take(&mut self, rect: Rect) {
        cells(rect).for_each(|cell| self.cells.entry(cell).or_default().push(Taken::Box(rect)));
    }

    pub fn take_line(&mut self, line: &[Point], width: f64) {
        for (a, b) in line
            .windows(2)
            .filter_map(|ends| clipped_piece(ends[0], ends[1], self.picture))
        {
            // In short lengths, or a long diagonal would fill its whole bounding box.
            let lengths = ((a.x - b.x).abs().min((a.y - b.y).abs()) / CELL)
                .ceil()
                .max(1.0);
            let at = |index: usize| a + (b - a) * (index as f64 / lengths);
            for index in 0..lengths as usize {
                for cell in cells(Rect::around([at(index), at(index + 1)]).grown(width / 2.0)) {
                    self.cells
                        .entry(cell)
                        .or_default()
                        .push(Taken::Line(a, b, width));
                }
            }
        }
    }

    pub fn shows(&self, rect: Rect) -> bool {
        self.picture.contains(rect.min) && self.picture.contains(rect.max)
    }

    /// Whether a rectangle is wholly in the picture and touches nothing.
    pub fn is_free(&self, rect: Rect) -> bool {
        let touches = |taken: &Taken| match *taken {
            Taken::Box(other) => other.overlaps(rect),
            Taken::Line(a, b, width) => clipped_piece(a, b, rect.grown(width / 2.0)).is_some(),
        };
        self.shows(rect)
            && !cells(rect)
                .filter_map(|cell| self.cells.get(&cell))
                .flatten()
                .any(touches)
    }
}
