//! The output of NuSMV and nuXmv: a log with traces as text, XML or tables among other lines.
//!
//! `line` says what each line is, and `log` follows the lines, handing each trace to the reader of
//! its form: `text`, `xml` or `table`.

mod cursor;
mod line;
mod log;
mod printed;
mod property;
mod table;
mod text;
mod write;
mod xml;

pub(super) use log::read;
pub use write::write;
