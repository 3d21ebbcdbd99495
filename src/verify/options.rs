//! What the user can choose about a check.

use crate::limits;
use std::path::PathBuf;
use std::time::Duration;

/// What makes the checks.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Engine {
    #[default]
    BuiltIn,
    /// NuSMV or nuXmv: this program, or else the one that `TRACKSIDE_NUSMV` names, or else one on
    /// the PATH.
    NuSmv(Option<PathBuf>),
}

/// How to check.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CheckOptions {
    pub engine: Engine,
    /// For each check; one that is not finished by then is unknown.
    pub time_limit: Duration,
}

impl Default for CheckOptions {
    fn default() -> Self {
        Self {
            engine: Engine::BuiltIn,
            time_limit: Duration::from_secs(limits::CHECK_SECONDS),
        }
    }
}
