//! Puts separate parts on one page.

use super::draw::Drawing;
use super::path::moved;
use crate::geometry::{Point, Rect, point};
use crate::scheme::{IdVec, Scheme, UnitId, UnitShape};

/// Between the tracks of two parts: across, and down.
const GAP: Point = point(3.0, 2.0);
/// The page is at least this many times as wide as it is high.
const ASPECT: f64 = 2.5;

pub fn bounds<'a>(shapes: impl IntoIterator<Item = &'a UnitShape>) -> Rect {
    Rect::around(
        shapes
            .into_iter()
            .flat_map(|shape| shape.legs.iter().flatten().copied()),
    )
}

impl Drawing {
    pub fn bounds(&self) -> Rect {
        bounds(self.shapes.iter().map(|(_, shape)| shape))
    }
}

/// Leaves anchored parts where they are, and sets the others in rows below them: in the order given if
/// `keep_order`, and otherwise the largest first.
pub fn pack(scheme: &Scheme, drawings: &[Drawing], keep_order: bool) -> IdVec<UnitId, UnitShape> {
    let mut units = scheme.units.map(|_| UnitShape::default());
    let (anchored, mut loose): (Vec<_>, Vec<_>) =
        drawings.iter().partition(|drawing| drawing.anchored);
    for (unit, shape) in anchored.iter().flat_map(|drawing| &drawing.shapes) {
        units[*unit] = shape.clone();
    }
    if !keep_order {
        loose.sort_by_key(|drawing| std::cmp::Reverse(drawing.shapes.len()));
    }
    let taken = bounds(units.values());
    let sizes = drawings.iter().map(Drawing::bounds);
    let area: f64 = sizes
        .clone()
        .map(|size| (size.width() + GAP.x) * (size.height() + GAP.y))
        .sum();
    let page = sizes
        .map(Rect::width)
        .fold((area * ASPECT).sqrt(), f64::max);
    let corner = if taken.is_empty() {
        Point::default()
    } else {
        point(taken.min.x, taken.max.y.ceil() + GAP.y)
    };
    let (mut at, mut row_height) = (Point::default(), 0.0_f64);
    for drawing in loose {
        let size = drawing.bounds();
        if at.x > 0.0 && (keep_order && drawings.len() <= 4 || at.x + size.width() > page) {
            (at, row_height) = (point(0.0, at.y + row_height + GAP.y), 0.0);
        }
        // Whole levels keep the lines of all parts on one grid.
        let by = corner + at - point(size.min.x, size.min.y.floor());
        drawing
            .shapes
            .iter()
            .for_each(|(unit, shape)| units[*unit] = moved(shape, |place| place + by));
        (at.x, row_height) = (
            at.x + size.width() + GAP.x,
            row_height.max(size.height().ceil()),
        );
    }
    units
}
