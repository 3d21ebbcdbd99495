//! Measuring whole runs of a program.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

/// A sample file from the folder beside the project, or a word on why its case is skipped.
#[allow(dead_code, reason = "not every benchmark uses samples")]
pub fn sample(path: &str) -> Option<PathBuf> {
    let project = Path::new(env!("CARGO_MANIFEST_DIR"));
    let sample = project.join("../shared").join(path);

    if !sample.exists() {
        println!("skipped: needs ../shared/{path}");
        return None;
    }
    Some(sample)
}

pub fn trackside() -> Command {
    Command::new(env!("CARGO_BIN_EXE_trackside"))
}

/// The median wall time of `runs` runs, each of which must succeed.
pub fn median(runs: usize, command: &mut Command) -> Duration {
    let mut times: Vec<_> = (0..runs).map(|_| time_one_run(command)).collect();
    times.sort();
    times[runs / 2]
}

fn time_one_run(command: &mut Command) -> Duration {
    let start = Instant::now();
    let status = silenced(command).status().unwrap();
    let time = start.elapsed();

    assert!(status.success(), "{command:?}: {status}");
    time
}

/// The most memory that one run holds, in bytes, on systems that tell it.
#[allow(dead_code, reason = "not every benchmark measures memory")]
pub fn peak_memory(command: &mut Command) -> Option<u64> {
    let mut child = silenced(command).spawn().unwrap();

    // The figure goes when the process ends, and a run may last only milliseconds, so no pauses.
    let mut peak = None;
    while child.try_wait().unwrap().is_none() {
        peak = peak.max(peak_memory_so_far(child.id()));
    }
    peak
}

/// Linux's high-water mark of resident memory, in bytes.
fn peak_memory_so_far(process: u32) -> Option<u64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let (_, figures) = status.split_once("VmHWM:")?;
    let kibibytes: u64 = figures.split_whitespace().next()?.parse().ok()?;
    Some(kibibytes * 1024)
}

fn silenced(command: &mut Command) -> &mut Command {
    command.stdout(Stdio::null()).stderr(Stdio::null())
}
