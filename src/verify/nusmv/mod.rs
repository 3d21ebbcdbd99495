//! NuSMV as a second opinion: the model in its language, and running it.

mod model;
mod processes;
mod program;

pub use model::write_model;
pub use program::check;
