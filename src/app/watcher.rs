//! Noticing when a model checker or an editor rewrites an open file.

use crate::project::Project;
use eframe::egui::Context;
use notify::{EventKind, RecursiveMode, Watcher as _};
use std::path::PathBuf;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

/// A file is read again only once it has been left alone this long, since it may be half written.
const SETTLING: Duration = Duration::from_millis(400);

/// Watches the open files.
#[derive(Default)]
pub struct Watcher {
    paths: Vec<PathBuf>,
    system: Option<notify::RecommendedWatcher>,
    touched: Arc<Mutex<Option<Instant>>>,
}

impl Watcher {
    pub fn watch(&mut self, project: &Project, context: &Context) {
        let on_disk = project.sources.values().filter(|source| !source.bundled);
        let paths: Vec<_> = on_disk
            .filter_map(|source| source.path.canonicalize().ok())
            .collect();
        if paths == self.paths {
            return;
        }
        let (watched, touched, context) = (paths.clone(), self.touched.clone(), context.clone());
        let on_event = move |event: notify::Result<notify::Event>| {
            let written = event.is_ok_and(|event| {
                matches!(event.kind, EventKind::Create(_) | EventKind::Modify(_))
                    && event.paths.iter().any(|path| watched.contains(path))
            });
            if written && let Ok(mut touched) = touched.lock() {
                *touched = Some(Instant::now());
                context.request_repaint();
            }
        };
        // Where the system cannot watch, files simply do not reload. Folders are watched, because many programs
        // replace a file rather than write into it.
        self.system = notify::recommended_watcher(on_event).ok();
        if let Some(system) = &mut self.system {
            paths
                .iter()
                .filter_map(|path| path.parent())
                .for_each(|folder| drop(system.watch(folder, RecursiveMode::NonRecursive)));
        }
        self.paths = paths;
    }

    /// True once after each burst of writing.
    pub fn has_settled(&self, context: &Context) -> bool {
        let Ok(mut touched) = self.touched.lock() else {
            return false;
        };
        let settled = touched.take_if(|at| at.elapsed() >= SETTLING).is_some();
        if touched.is_some() {
            context.request_repaint_after(SETTLING / 2);
        }
        settled
    }
}
