//! Running the program on files in a scratch folder.

use serde_json::Value;
use std::path::{Path, PathBuf};
use std::process::Command;

/// What one run printed.
pub struct Run {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    /// Standard output of a run that must have succeeded.
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!(self.status, Some(0), "{}", self.stderr);
        self.stdout
    }

    /// Standard output as JSON, from a run that was not refused.
    #[track_caller]
    pub fn json(&self) -> Value {
        assert!(matches!(self.status, Some(0 | 1)), "{}", self.stderr);
        serde_json::from_str(&self.stdout).expect("the output is JSON")
    }

    /// All that it printed, and how it ended, for a snapshot.
    pub fn transcript(&self) -> String {
        let status = self.status.expect("no signal ended the program");
        let diagnostics = self.stderr.lines().map(|line| format!("stderr: {line}\n"));
        let diagnostics: String = diagnostics.collect();
        format!("{}{diagnostics}exit status {status}", self.stdout)
    }

    /// Asserts a refusal whose message holds every one of `words`.
    #[track_caller]
    pub fn refused(&self, words: &[&str]) {
        assert_eq!(self.status, Some(2), "{}{}", self.stdout, self.stderr);
        for word in words {
            assert!(
                self.stderr.contains(word),
                "no \"{word}\" in: {}",
                self.stderr
            );
        }
    }
}

/// A folder that the program runs in, removed afterwards.
pub struct Scratch(tempfile::TempDir);

impl Scratch {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// Writes a file and gives its name back.
    pub fn file<'a>(&self, name: &'a str, content: impl AsRef<[u8]>) -> &'a str {
        std::fs::write(self.path(name), content).unwrap();
        name
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn run(&self, arguments: &[&str]) -> Run {
        let done = Command::new(env!("CARGO_BIN_EXE_trackside"))
            .args(arguments)
            .current_dir(&self.0)
            .output()
            .unwrap();
        let text = |bytes: Vec<u8>| String::from_utf8(bytes).unwrap();
        Run {
            status: done.status.code(),
            stdout: text(done.stdout),
            stderr: text(done.stderr),
        }
    }

    /// Runs with `--format json`.
    #[track_caller]
    pub fn json(&self, arguments: &[&str]) -> Value {
        self.run(&[arguments, &["--format", "json"]].concat())
            .json()
    }
}

/// The full path of a file in the project.
pub fn project(path: &str) -> String {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join(path)
        .to_str()
        .unwrap()
        .to_owned()
}

/// The text of a file in the project.
pub fn project_text(path: &str) -> String {
    std::fs::read_to_string(project(path)).unwrap()
}

#[track_caller]
pub fn assert_holds(whole: &str, parts: &[&str]) {
    for part in parts {
        assert!(whole.contains(part), "no \"{part}\" in:\n{whole}");
    }
}
