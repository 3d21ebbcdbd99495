//! The exit statuses, on which scripts rely.

use std::process::ExitCode;

#[derive(Clone, Copy)]
pub enum ExitStatus {
    Done = 0,
    NotProvedSafe = 1,
    /// Also what `clap` exits with on bad usage.
    BadInput = 2,
}

impl From<ExitStatus> for ExitCode {
    fn from(status: ExitStatus) -> Self {
        Self::from(status as u8)
    }
}
