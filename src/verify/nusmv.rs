//! Running the user's own NuSMV or nuXmv on the model, as a second opinion.

use super::search::Budget;
use super::{CheckResult, Job, Limit, smv};
use crate::diagnostic::{Diagnostic, Result};
use crate::formats::{self, Content, files};
use crate::interlocking::Check;
use crate::interlocking::Model;
use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::Duration;

/// The environment variable that names the program.
const SETTING: &str = "TRACKSIDE_NUSMV";
/// What the program may be called on the PATH.
const NAMES: [&str; 3] = ["NuSMV", "nusmv", "nuXmv"];
const POLL: Duration = Duration::from_millis(5);

/// Makes one check with the given program, or the one that the setting names, or one on the PATH.
pub fn check(job: &Job, check: Check, program: Option<&Path>) -> Result<CheckResult> {
    let cannot = |error: io::Error| {
        Diagnostic::error(format!("cannot run NuSMV: {error}")).hint("check the temporary folder")
    };
    let folder = tempfile::tempdir().map_err(cannot)?;
    let [model, log] =
        ["smv", "log"].map(|ending| folder.path().join(check.word()).with_extension(ending));
    files::write(
        &model,
        smv::write(&Model::new(job.scheme, job.places, check), job.spelling).as_bytes(),
    )?;
    let child = start(program, &model, &File::create(&log).map_err(cannot)?)?;
    let ended = wait(child, job.budget()).map_err(cannot)?;
    job.progress.advance(1);
    let unknown = |reason: String| CheckResult::new(check, Vec::new(), Some(reason));
    let status = match ended {
        Ok(status) => status,
        Err(limit) => return Ok(unknown(limit.describe(job.options))),
    };
    let output = files::read(&log)?;
    let last_words = last_words(&output);
    Ok(
        match formats::read(Path::new("NuSMV's output"), output).map(|read| read.value) {
            Ok(Content::Traces(file))
                if file
                    .traces
                    .iter()
                    .any(|trace| trace.kind.is_counterexample()) =>
            {
                let traces = file
                    .traces
                    .into_iter()
                    .filter(|trace| trace.kind.is_counterexample());
                CheckResult::new(
                    check,
                    traces
                        .map(|trace| job.counter_example(trace, check))
                        .collect(),
                    None,
                )
            }
            Ok(Content::Traces(file)) if file.proved == 1 && status.success() => {
                CheckResult::new(check, Vec::new(), None)
            }
            _ => unknown(format!("NuSMV gave no verdict ({status}){last_words}")),
        },
    )
}

fn start(program: Option<&Path>, model: &Path, log: &File) -> Result<Child> {
    let chosen = program.map(Path::to_owned).or_else(|| {
        std::env::var_os(SETTING)
            .filter(|set| !set.is_empty())
            .map(PathBuf::from)
    });
    let spawn = |program: &Path| {
        Command::new(program)
            .arg(model)
            .stdin(Stdio::null())
            .stdout(log.try_clone()?)
            .stderr(log.try_clone()?)
            .spawn()
    };
    let started = match &chosen {
        Some(program) => spawn(program).map_err(|error| {
            Diagnostic::error(format!("cannot run NuSMV: {error}")).in_file(program.display())
        }),
        None => NAMES
            .iter()
            .find_map(|name| spawn(Path::new(name)).ok())
            .ok_or(Diagnostic::error("neither NuSMV nor nuXmv is on the PATH")),
    };
    started.map_err(|error| {
        error
            .hint(format!(
                "name the program with --nusmv PATH or {SETTING}, or use the built-in engine"
            ))
            .into()
    })
}

/// Waits for the program to end, or ends it when the budget does.
fn wait(mut child: Child, budget: Budget) -> io::Result<Result<ExitStatus, Limit>> {
    loop {
        if let Some(status) = child.try_wait()? {
            return Ok(Ok(status));
        }
        if let Err(limit) = budget.remains() {
            child.kill()?;
            child.wait()?;
            return Ok(Err(limit));
        }
        std::thread::sleep(POLL);
    }
}

/// The end of a log after its banner, ready to follow a sentence.
fn last_words(log: &[u8]) -> String {
    const SHOWN: usize = 300;
    let tail = String::from_utf8_lossy(&log[log.len().saturating_sub(SHOWN)..]);
    let after_banner = tail.rsplit_once("***").map_or(&*tail, |(_, rest)| {
        rest.split_once('\n').unwrap_or_default().1
    });
    let words: Vec<_> = after_banner.split_whitespace().collect();
    if words.is_empty() {
        String::new()
    } else {
        format!(": {}", words.join(" "))
    }
}
