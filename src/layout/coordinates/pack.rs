//! Puts separate parts on one page.

use super::drawing::PartDrawing;
use crate::geometry::{Point, Rect, point};
use crate::layout::shape::{bounds_of, moved};
use crate::scheme::{IdVec, Scheme, UnitId, UnitShape};
use std::cmp::Reverse;

/// Between the tracks of two parts: across, and down.
const GAP: Point = point(3.0, 2.0);
/// The page is at least this many times as wide as it is high.
const ASPECT: f64 = 2.5;
/// Up to this many parts that keep their order get a row each.
const FEW_PARTS: usize = 4;

/// The order in which parts are set on the page.
#[derive(Clone, Copy, PartialEq)]
pub enum PackingOrder {
    AsGiven,
    LargestFirst,
}

/// Leaves anchored parts where they are, and sets the others in rows below them.
pub fn pack(
    scheme: &Scheme,
    drawings: &[PartDrawing],
    order: PackingOrder,
) -> IdVec<UnitId, UnitShape> {
    let (anchored, mut loose): (Vec<_>, Vec<_>) =
        drawings.iter().partition(|drawing| drawing.is_anchored);
    if order == PackingOrder::LargestFirst {
        loose.sort_by_key(|drawing| Reverse(drawing.shapes.len()));
    }

    let mut units = scheme.units.map(|_| UnitShape::default());
    for (unit, shape) in anchored.iter().flat_map(|drawing| &drawing.shapes) {
        units[*unit] = shape.clone();
    }

    let corner = corner_below(bounds_of(units.values()));
    let page_width = page_width(drawings);
    let one_to_a_row = order == PackingOrder::AsGiven && drawings.len() <= FEW_PARTS;

    let mut cursor = Point::default();
    let mut row_height = 0.0_f64;
    for drawing in loose {
        let bounds = drawing.bounds();
        let is_row_full = one_to_a_row || cursor.x + bounds.width() > page_width;
        if cursor.x > 0.0 && is_row_full {
            cursor = point(0.0, cursor.y + row_height + GAP.y);
            row_height = 0.0;
        }

        // Moving by whole levels keeps the lines of all parts on one grid.
        let shift = corner + cursor - point(bounds.min.x, bounds.min.y.floor());
        for (unit, shape) in &drawing.shapes {
            units[*unit] = moved(shape, |at| at + shift);
        }

        cursor.x = cursor.x + bounds.width() + GAP.x;
        row_height = row_height.max(bounds.height().ceil());
    }
    units
}

/// The top left corner of the free page.
fn corner_below(taken: Rect) -> Point {
    if taken.is_empty() {
        Point::default()
    } else {
        point(taken.min.x, taken.max.y.ceil() + GAP.y)
    }
}

/// Wide enough for the widest part, and to give all of them together the page's aspect.
fn page_width(drawings: &[PartDrawing]) -> f64 {
    let mut area = 0.0;
    let mut widest = 0.0_f64;
    for bounds in drawings.iter().map(PartDrawing::bounds) {
        area += (bounds.width() + GAP.x) * (bounds.height() + GAP.y);
        widest = widest.max(bounds.width());
    }
    widest.max((area * ASPECT).sqrt())
}
