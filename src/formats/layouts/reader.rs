//! What the reader of a layout format must do.

use super::import::Notes;
use crate::diagnostic::Result;
use crate::formats::input::Input;
use crate::scheme::Scheme;

/// One layout format, whether of text or of bytes.
pub trait LayoutReader {
    /// What people call the format.
    fn label(&self) -> &'static str;

    /// Whether a file is in this format, going by its content and never by its name.
    ///
    /// Every file that is opened comes here first, even a very long trace, so this must be quick.
    fn recognises(&self, input: &Input) -> bool;

    /// Refuses a file that belongs with this format but holds no layout, saying what to open
    /// instead. It is asked only about files that no reader recognises.
    fn refuse_near_miss(&self, input: &Input) -> Result<()>;

    /// Reads a file that it recognises, and notes all that it skips or assumes.
    fn read(&self, input: &Input, notes: &mut Notes) -> Result<Scheme>;
}
