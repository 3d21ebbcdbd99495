//! Which parts of a picture are taken, so that a name placed late touches nothing.
//!
//! Each obstacle is listed in the cells of a grid that it may cover, so that a query looks only at
//! its neighbours.

use crate::geometry::polyline::{self, Straight};
use crate::geometry::{Point, Rect};
use rustc_hash::FxHashMap;
use std::ops::RangeInclusive;

/// The side of a cell, in pixels.
const CELL_SIZE: f64 = 48.0;

/// A cell's column and row.
type GridIndex = (i32, i32);

#[derive(Clone, Copy)]
enum DrawnObstacle {
    Rect(Rect),
    Line { straight: Straight, width: f64 },
}

impl DrawnObstacle {
    fn touches(self, rect: Rect) -> bool {
        match self {
            Self::Rect(own) => own.overlaps(rect),
            Self::Line { straight, width } => straight.clipped(rect.grown(width / 2.0)).is_some(),
        }
    }
}

/// The obstacles in one picture.
pub struct ObstacleGrid {
    picture: Rect,
    cells: FxHashMap<GridIndex, Vec<DrawnObstacle>>,
}

impl ObstacleGrid {
    pub fn new(picture: Rect) -> Self {
        Self {
            picture,
            cells: FxHashMap::default(),
        }
    }

    pub fn add_rect(&mut self, rect: Rect) {
        self.list_under(rect, DrawnObstacle::Rect(rect));
    }

    pub fn add_line(&mut self, line: &[Point], width: f64) {
        for straight in polyline::straights(line) {
            if let Some(visible) = straight.clipped(self.picture) {
                self.add_straight(visible, width);
            }
        }
    }

    pub fn touches(&self, rect: Rect) -> bool {
        cells_under(rect)
            .filter_map(|cell| self.cells.get(&cell))
            .flatten()
            .any(|obstacle| obstacle.touches(rect))
    }

    fn add_straight(&mut self, straight: Straight, width: f64) {
        // It is listed in short pieces, or a long diagonal would fill its whole bounding box.
        let extent = straight.step();
        let shorter_side = extent.x.abs().min(extent.y.abs());
        let pieces = (shorter_side / CELL_SIZE).ceil().max(1.0);

        for index in 0..pieces as usize {
            let start = straight.at(index as f64 / pieces);
            let end = straight.at((index + 1) as f64 / pieces);
            let area = Rect::around([start, end]).grown(width / 2.0);
            self.list_under(area, DrawnObstacle::Line { straight, width });
        }
    }

    fn list_under(&mut self, area: Rect, obstacle: DrawnObstacle) {
        for cell in cells_under(area) {
            self.cells.entry(cell).or_default().push(obstacle);
        }
    }
}

fn cells_under(rect: Rect) -> impl Iterator<Item = GridIndex> {
    let columns = cells_between(rect.min.x, rect.max.x);
    let rows = cells_between(rect.min.y, rect.max.y);
    columns.flat_map(move |column| rows.clone().map(move |row| (column, row)))
}

fn cells_between(low: f64, high: f64) -> RangeInclusive<i32> {
    let cell_at = |pixels: f64| (pixels / CELL_SIZE).floor() as i32;
    cell_at(low)..=cell_at(high)
}
