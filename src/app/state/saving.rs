//! What the files hold of the reviewer's own work, and what waits for saving to finish.

use crate::app::action::Leaving;
use crate::case::Note;
use crate::project::Project;
use crate::replay::Binding;
use std::path::PathBuf;

/// What a save is clearing the way for.
pub enum AfterSaving {
    SaveReview,
    /// First saves whatever else is still unsaved.
    Leave(Leaving),
}

#[derive(Default)]
pub struct Saving {
    /// The review file that was last opened or saved.
    pub review: Option<PathBuf>,
    /// The notes as that file has them.
    pub notes: Vec<Note>,
    /// The binding as it was last opened or saved.
    pub binding: Binding,
    pub after: Option<AfterSaving>,
    /// Set once the user has answered for what quitting loses.
    pub may_quit: bool,
}

impl Saving {
    /// For a project that has just been read from its files.
    pub fn of(project: &Project) -> Self {
        Self {
            binding: project.inputs.binding.clone(),
            ..Self::default()
        }
    }

    /// A cancelled or failed save also cancels what it was to clear the way for.
    pub fn abandon(&mut self) {
        self.after = None;
    }
}
