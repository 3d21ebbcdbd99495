//! What runs on other threads, so that the window's own never waits.

mod picker;
mod status;
mod task;
mod watcher;
mod writer;

pub use picker::{FilePicker, PickerAnswer};
pub use status::{JobStatus, PlanPreview};
pub use task::BackgroundTask;
pub use watcher::FileWatcher;
pub use writer::BackgroundWriter;
