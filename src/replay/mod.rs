//! Scheme and trace to frames and events, through a binding of variables to railway things.

mod event;
mod frame;

pub use event::{Event, EventKind};
pub use frame::*;
