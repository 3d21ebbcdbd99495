//! Noticing when a model checker or an editor rewrites an open file.

use crate::project::Project;
use eframe::egui::Context;
use notify::{Event, EventKind, RecommendedWatcher, RecursiveMode, Watcher as _};
use std::path::PathBuf;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

/// A file is read again only once it has been left alone this long, since it may be half written.
const SETTLING: Duration = Duration::from_millis(400);

/// Watches the open files.
#[derive(Default)]
pub struct FileWatcher {
    paths: Vec<PathBuf>,
    /// Watches for as long as it is kept. Where the system has none, files simply do not reload.
    system: Option<RecommendedWatcher>,
    last_written: Arc<Mutex<Option<Instant>>>,
}

impl FileWatcher {
    /// Watches this project's files in place of any others.
    pub fn watch(&mut self, project: &Project, context: &Context) {
        let on_disk = project
            .inputs
            .sources
            .values()
            .filter(|source| !source.bundled);
        let paths: Vec<_> = on_disk
            .filter_map(|source| source.path.canonicalize().ok())
            .collect();

        if paths != self.paths {
            self.paths = paths;
            self.system = self.system_watcher(context.clone());
        }
    }

    fn system_watcher(&self, context: Context) -> Option<RecommendedWatcher> {
        let paths = self.paths.clone();
        let last_written = self.last_written.clone();
        let on_event = move |event: notify::Result<Event>| {
            if event.is_ok_and(|event| writes_to(&event, &paths))
                && let Ok(mut last_written) = last_written.lock()
            {
                *last_written = Some(Instant::now());
                context.request_repaint();
            }
        };
        let mut system = notify::recommended_watcher(on_event).ok()?;

        // Folders are watched, because many programs replace a file rather than write into it.
        for folder in self.paths.iter().filter_map(|path| path.parent()) {
            system.watch(folder, RecursiveMode::NonRecursive).ok();
        }
        Some(system)
    }

    /// True once after each burst of writing.
    pub fn take_settled(&self, context: &Context) -> bool {
        let Ok(mut last_written) = self.last_written.lock() else {
            return false;
        };

        let settled = last_written.take_if(|time| time.elapsed() >= SETTLING);
        if last_written.is_some() {
            context.request_repaint_after(SETTLING / 2);
        }
        settled.is_some()
    }
}

fn writes_to(event: &Event, paths: &[PathBuf]) -> bool {
    matches!(event.kind, EventKind::Create(_) | EventKind::Modify(_))
        && event.paths.iter().any(|path| paths.contains(path))
}
