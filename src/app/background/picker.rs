//! The system's own file dialog, and finding out that it has none.

use super::task::BackgroundTask;
use crate::app::action::FilePurpose;
use eframe::egui::Context;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// How a system dialog ended.
pub enum PickerAnswer {
    /// No paths if it was cancelled.
    Picked(FilePurpose, Vec<PathBuf>),
    /// It could not be shown.
    NoDialog(FilePurpose),
}

#[derive(Default)]
pub struct FilePicker {
    /// The dialog that is up, if any.
    asking: Option<(FilePurpose, BackgroundTask<Vec<PathBuf>>)>,
    /// Set once the system has turned out to have no dialog.
    pub typed_only: bool,
}

impl FilePicker {
    /// Puts a dialog up, unless one is up already.
    pub fn ask(&mut self, context: &Context, purpose: FilePurpose, suggestion: PathBuf) {
        if self.asking.is_some() {
            return;
        }

        let asked = purpose.clone();
        let task = BackgroundTask::spawn(context, move || Ok(run_dialog(&asked, &suggestion)));
        self.asking = Some((purpose, task));
    }

    /// Gives the answer once, as soon as the dialog has ended.
    pub fn take_answer(&mut self) -> Option<PickerAnswer> {
        let (_, task) = self.asking.as_ref()?;
        let result = task.finished()?;
        let (purpose, _) = self.asking.take()?;

        let failed = DIALOG_FAILED.swap(false, Relaxed);
        match result {
            Ok(paths) if !failed => Some(PickerAnswer::Picked(purpose, paths)),
            _ => {
                self.typed_only = true;
                Some(PickerAnswer::NoDialog(purpose))
            }
        }
    }
}

/// Blocks until the user has answered.
fn run_dialog(purpose: &FilePurpose, suggestion: &Path) -> Vec<PathBuf> {
    DialogLog::install();

    let mut dialog = rfd::FileDialog::new().set_title(purpose.title());
    if let Some(folder) = suggestion.parent().filter(|folder| folder.is_dir()) {
        dialog = dialog.set_directory(folder);
    }

    let picked = match purpose {
        FilePurpose::Open => dialog.pick_files(),
        FilePurpose::NuSmv => dialog.pick_file().map(|path| vec![path]),
        _ => {
            let name = suggestion.file_name().unwrap_or_default().to_string_lossy();
            let path = dialog.set_file_name(name).save_file();
            path.map(|path| vec![path])
        }
    };
    picked.unwrap_or_default()
}

static DIALOG_FAILED: AtomicBool = AtomicBool::new(false);

/// `rfd` answers a missing dialog like a cancelled one, and tells them apart only in its log.
struct DialogLog;

impl DialogLog {
    /// Only the first call has any effect.
    fn install() {
        if log::set_logger(&Self).is_ok() {
            log::set_max_level(log::LevelFilter::Error);
        }
    }
}

impl log::Log for DialogLog {
    fn enabled(&self, metadata: &log::Metadata) -> bool {
        metadata.target().starts_with("rfd")
    }

    fn log(&self, record: &log::Record) {
        // The desktop portal's failure is logged too, but then zenity is still to be tried.
        if self.enabled(record.metadata()) && record.args().to_string().contains("zenity") {
            DIALOG_FAILED.store(true, Relaxed);
        }
    }

    fn flush(&self) {}
}
