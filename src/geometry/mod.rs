//! Points, rectangles and lines, in any unit. x points right and y down.

mod point;
pub mod polyline;
mod rect;

pub use point::{Point, point};
pub use rect::Rect;
