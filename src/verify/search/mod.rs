//! The built-in checker. It works backwards from each violation, and so looks only at the part of
//! the station that could lead there.
//!
//! From the top down:
//! - `areas` goes through every violating pair, and mends each fault that it finds.
//! - `reach` decides whether one *pattern*, a set of states given by a few facts, can be reached.
//! - `backwards` gives the patterns one step earlier; `locks` rules out the impossible ones,
//!   `simplify` widens the rest, and `explored` drops those that are already covered.
//! - `run` plays what was found forwards in the whole model, to be sure that it is real.

mod areas;
mod backwards;
mod explored;
mod locks;
mod pattern;
mod reach;
mod run;
mod simplify;
mod usable;

pub use areas::{area_count, check};
pub use usable::unusable_routes;
#[cfg(test)]
pub use {
    locks::{LockTables, Locks},
    pattern::Pattern,
    reach::{BackwardSearch, Goal},
};
