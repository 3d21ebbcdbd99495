//! `trackside convert`

use super::Outcome;
use super::console::Console;
use crate::diagnostic::Result;
use crate::formats::{files, native};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Convert {
    /// A layout in any format that Trackside reads
    input: PathBuf,
    /// The file to write; its ending gives the format
    #[arg(short, long)]
    output: PathBuf,
}

impl Convert {
    pub fn run(self, console: &mut Console) -> Result<Outcome> {
        let scheme = console.scheme(&self.input)?;
        files::write(&self.output, native::write(&scheme).as_bytes())?;
        Ok(Outcome::Done)
    }
}
