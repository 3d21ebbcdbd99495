//! What the user can ask for. Panels and dialogs return these; `perform` carries them out.

use super::command::Command;
use super::picker::Purpose;
use crate::export::ExportRequest;
use crate::interlocking::Check;
use crate::layout::Edit;
use crate::project::{Camera, Choice, Example, Multiples};
use crate::replay::{Binding, Filter, Step};
use crate::scheme::{Scheme, Thing, UnitId};
use std::path::PathBuf;

/// One request from the user.
#[derive(Clone, Debug)]
pub enum Action {
    /// Anything that needs no argument.
    Run(Command),
    Open(Vec<PathBuf>),
    OpenExample(&'static Example),
    /// The answer to a file dialog.
    Picked(Purpose, Vec<PathBuf>),
    /// Goes to a step and centres the small multiples on it.
    Seek(Step),
    /// Goes to a step and leaves the small multiples as they are.
    Peek(Step),
    SetFilter(Option<Filter>),
    SetMultiples(Multiples),
    SetCamera(Option<Camera>),
    /// Picks things out, and names the unit that steering acts on.
    Select(Vec<Thing>, Option<UnitId>),
    /// Picks things out and brings them into view.
    Reveal(Vec<Thing>),
    Choose(Choice),
    OverrideCheck(Option<Check>),
    SetBinding(Binding),
    Steer(Edit),
    /// A validated table, and what changed in words.
    EditTable(Box<Scheme>, String),
    /// Writes a step's note, or with `None` removes its bookmark.
    SetNote(Step, Option<String>),
    Export(ExportRequest),
    CopyPicture(ExportRequest),
    /// Saves all unsaved work, then goes on.
    SaveThen(Box<Action>),
    /// Asks where to save the scheme, and then the review.
    SaveSchemeForReview,
    /// Goes on without asking about unsaved work.
    Discarding(Box<Action>),
    DismissNotice,
}
