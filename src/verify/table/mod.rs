//! Writing the control table from the layout: all of it, the parts that a file had no place for, or
//! one missing element. What a row must hold comes from [`Needs`](crate::interlocking::Needs).

mod fill;
mod fix;
mod generate;
mod paths;

pub use fill::complete;
pub use fix::{add_element, apply_fix, apply_fixes};
pub use generate::generate;
