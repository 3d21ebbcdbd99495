//! What happens between one frame and the next.
//!
//! The events of the whole trace are found once and kept in a [`Chronicle`], without their words.
//! They are put in words only for the steps that are shown.

mod chronicle;
mod detection;
mod event;
mod moves;
mod queries;
mod wording;

pub use chronicle::Chronicle;
pub use event::{Event, EventKind};
pub use queries::Filter;
