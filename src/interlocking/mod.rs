//! The rules of the interlocking, written once for both explaining and checking.

mod checks;
mod conditions;
mod model;
mod needs;
mod places;
mod request;
mod ways;

pub use checks::Check;
pub use conditions::{Condition, Conditions, View};
pub use model::{Model, Move, State, Turn};
pub use places::{Next, PlaceId, Places};
pub use request::Request;
pub use ways::{Meeting, SegmentId, Ways};
