//! Asking for a file: the system's own dialog, or a typed path where the system has none.

use super::App;
use super::dialogs::Dialog;
use super::jobs::Task;
use crate::export::ExportRequest;
use crate::formats;
use crate::project::InputRole;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// What a file is being asked for.
#[derive(Clone, Debug)]
pub enum Purpose {
    Open,
    SaveScheme,
    SaveTable,
    SaveBinding,
    SaveReview,
    Export(ExportRequest),
    Screenshot,
    NuSmv,
}

impl Purpose {
    pub fn title(&self) -> &'static str {
        match self {
            Self::Open => "Open a layout, trace, table or review",
            Self::SaveScheme => "Save the scheme",
            Self::SaveTable => "Save the control table as CSV or xlsx",
            Self::SaveBinding => "Save the binding",
            Self::SaveReview => "Save the review",
            Self::Export(_) => "Export to",
            Self::Screenshot => "Save a screenshot",
            Self::NuSmv => "Choose the NuSMV or nuXmv program",
        }
    }

    /// The usual ending of the file that is written; `None` when one is read.
    pub fn ending(&self) -> Option<&'static str> {
        match self {
            Self::Open | Self::NuSmv => None,
            Self::SaveScheme => Some("xml"),
            Self::SaveTable => Some("csv"),
            Self::SaveBinding => Some("toml"),
            Self::SaveReview => Some("review.toml"),
            Self::Export(request) => Some(request.kind.ending()),
            Self::Screenshot => Some("png"),
        }
    }

    /// A new file's name with the usual ending, if it was given none.
    pub fn completed(&self, path: &Path) -> PathBuf {
        let bare = path.extension().is_none() && !path.exists();
        self.ending()
            .filter(|_| bare)
            .map_or_else(|| path.to_owned(), |ending| path.with_extension(ending))
    }
}

/// `rfd` answers a missing dialog like a cancelled one, and tells them apart only in its log.
struct DialogLog;

static DIALOG_FAILED: AtomicBool = AtomicBool::new(false);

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

/// The system dialog that is up, if any.
#[derive(Default)]
pub struct Picker {
    asking: Option<(Purpose, Task<Vec<PathBuf>>)>,
    /// Set once the system has turned out to have no dialog.
    pub typed_only: bool,
}

fn ask(purpose: &Purpose, suggestion: &Path) -> Vec<PathBuf> {
    if log::set_logger(&DialogLog).is_ok() {
        log::set_max_level(log::LevelFilter::Error);
    }
    let mut dialog = rfd::FileDialog::new().set_title(purpose.title());
    if let Some(folder) = suggestion.parent().filter(|folder| folder.is_dir()) {
        dialog = dialog.set_directory(folder);
    }
    match purpose {
        Purpose::Open => dialog.pick_files().unwrap_or_default(),
        Purpose::NuSmv => dialog.pick_file().into_iter().collect(),
        _ => dialog
            .set_file_name(suggestion.file_name().unwrap_or_default().to_string_lossy())
            .save_file()
            .into_iter()
            .collect(),
    }
}

impl App {
    /// Beside the open files, and named after them.
    fn suggestion(&self, purpose: &Purpose) -> PathBuf {
        let sources = &self.project.sources;
        let beside = sources
            .values()
            .find(|source| !source.bundled)
            .map(|source| &source.path)
            .or(self.settings.recent.iter().flatten().next());
        let folder =
            beside.and_then(|path| std::path::absolute(path).ok()?.parent().map(Path::to_owned));
        let folder = folder.or(std::env::current_dir().ok()).unwrap_or_default();
        let stem = sources
            .values()
            .next()
            .and_then(|source| source.path.file_stem())
            .map_or("trackside".into(), |stem| stem.to_string_lossy());
        match (
            purpose,
            sources.get(&InputRole::Traces),
            &self.saving.review,
        ) {
            (Purpose::SaveBinding, Some(traces), _) => folder.join(formats::binding::path_for(
                &std::path::absolute(&traces.path).unwrap_or_default(),
            )),
            (Purpose::SaveReview, _, Some(review)) => review.clone(),
            (Purpose::SaveTable, ..) if sources.contains_key(&InputRole::Table) => {
                std::path::absolute(&sources[&InputRole::Table].path).unwrap_or_default()
            }
            (Purpose::SaveScheme, ..) if self.project.scheme_path().is_none() => {
                folder.join(format!("{stem}.scheme.xml"))
            }
            _ => folder.join(format!("{stem}.{}", purpose.ending().unwrap_or_default())),
        }
    }

    pub(super) fn pick(&mut self, purpose: Purpose) {
        if self.picker.typed_only {
            self.type_path(purpose, true);
        } else if self.picker.asking.is_none() {
            let (own, suggestion) = (purpose.clone(), self.suggestion(&purpose));
            self.picker.asking = Some((
                purpose,
                Task::spawn(&self.context, move || Ok(ask(&own, &suggestion))),
            ));
        }
    }

    pub(super) fn type_path(&mut self, purpose: Purpose, for_want_of_dialog: bool) {
        let text = purpose
            .ending()
            .map(|_| self.suggestion(&purpose).display().to_string())
            .unwrap_or_default();
        self.dialog = Some(Dialog::path(purpose, text, for_want_of_dialog));
    }

    pub(super) fn finish_picking(&mut self) {
        let Some(answer) = self
            .picker
            .asking
            .as_ref()
            .and_then(|(_, task)| task.finished())
        else {
            return;
        };
        let Some((purpose, _)) = self.picker.asking.take() else {
            return;
        };
        match answer {
            Ok(paths) if !DIALOG_FAILED.swap(false, Relaxed) => self.picked(purpose, paths),
            _ => {
                self.picker.typed_only = true;
                self.type_path(purpose, true);
            }
        }
    }
}
