//! Keeping a file up to date without waiting for the disk.

use crate::formats::files;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread::JoinHandle;

/// Writes the versions of one file on one thread, so that an earlier never replaces a later.
/// It is for files that are only a convenience: a failure to write is not reported.
pub struct BackgroundWriter {
    versions: Sender<String>,
    thread: JoinHandle<()>,
}

impl BackgroundWriter {
    pub fn spawn(file: PathBuf) -> Self {
        let (versions, received) = channel();
        let thread = std::thread::spawn(move || write_versions(&file, &received));
        Self { versions, thread }
    }

    pub fn write(&self, text: String) {
        self.versions.send(text).ok();
    }

    /// Waits until the last version is on disk.
    pub fn finish(self) {
        // The thread ends once the channel is closed and empty.
        drop(self.versions);
        self.thread.join().ok();
    }
}

fn write_versions(file: &Path, versions: &Receiver<String>) {
    while let Ok(next) = versions.recv() {
        // Of those that piled up behind a slow disk, only the latest matters.
        let latest = versions.try_iter().last().unwrap_or(next);

        if let Some(folder) = file.parent() {
            std::fs::create_dir_all(folder).ok();
        }
        files::write(file, latest.as_bytes()).ok();
    }
}
