//! The states of the railway that undo and redo lead to.

use crate::project::Railway;

/// Older edits are forgotten.
const MOST_UNDOS: usize = 200;

#[derive(Clone, Copy)]
pub enum HistoryMove {
    Undo,
    Redo,
}

/// The railway before each edit, and after each that was undone.
#[derive(Default)]
pub struct EditHistory {
    undo: Vec<Railway>,
    redo: Vec<Railway>,
    /// How many other layouts have been tried; each try has its own seed.
    pub layouts_tried: u64,
}

impl EditHistory {
    /// Takes the railway as it was before an edit.
    pub fn record(&mut self, before: Railway) {
        if self.undo.len() == MOST_UNDOS {
            self.undo.remove(0);
        }
        self.undo.push(before);
        self.redo.clear();
    }

    /// The railway that a move would lead to.
    pub fn destination(&self, direction: HistoryMove) -> Option<&Railway> {
        match direction {
            HistoryMove::Undo => self.undo.last(),
            HistoryMove::Redo => self.redo.last(),
        }
    }

    /// Takes the railway that a move has left behind, for the opposite move to lead back to.
    pub fn moved(&mut self, direction: HistoryMove, left: Option<Railway>) {
        let (ahead, behind) = match direction {
            HistoryMove::Undo => (&mut self.undo, &mut self.redo),
            HistoryMove::Redo => (&mut self.redo, &mut self.undo),
        };

        ahead.pop();
        if let Some(left) = left {
            behind.push(left);
        }
    }
}
