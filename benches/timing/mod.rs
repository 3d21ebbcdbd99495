//! Timing whole runs of a program.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

/// A sample file from the folder beside the project, or a word on why its case is skipped.
#[allow(
    dead_code,
    reason = "each benchmark compiles this module, and not all of them use samples"
)]
pub fn sample(path: &str) -> Option<PathBuf> {
    let sample = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../shared")
        .join(path);
    if !sample.exists() {
        println!("skipped: needs ../shared/{path}");
    }
    sample.exists().then_some(sample)
}

pub fn trackside() -> Command {
    Command::new(env!("CARGO_BIN_EXE_trackside"))
}

/// The median wall time of `runs` runs, each of which must succeed.
pub fn median(runs: usize, command: &mut Command) -> Duration {
    let mut time = || {
        let start = Instant::now();
        let status = command
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .status()
            .unwrap();
        assert!(status.success(), "{command:?}: {status}");
        start.elapsed()
    };
    let mut times: Vec<_> = (0..runs).map(|_| time()).collect();
    times.sort();
    times[runs / 2]
}
