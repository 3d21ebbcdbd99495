//! What the window remembers between runs. It is all a convenience, so a failure to read or write it is no error.

use crate::formats::files;
use eframe::egui::ThemePreference;
use serde::{Deserialize, Serialize};
use std::path::PathBuf;

const VERSION: u32 = 1;
const RECENT: usize = 6;

/// The remembered choices.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Settings {
    version: u32,
    /// `None` follows the system.
    pub dark: Option<bool>,
    pub window: Option<[f32; 2]>,
    pub maximised: bool,
    pub nusmv: Option<PathBuf>,
    /// Sets of files that were open together, the latest first.
    pub recent: Vec<Vec<PathBuf>>,
    /// Where they are stored; `None` keeps them in memory only.
    #[serde(skip)]
    file: Option<PathBuf>,
}

impl Settings {
    pub fn load() -> Self {
        let file = dirs::config_dir().map(|folder| folder.join("trackside").join("settings.toml"));
        let stored: Self = file
            .as_ref()
            .and_then(|file| toml::from_str(&std::fs::read_to_string(file).ok()?).ok())
            .unwrap_or_default();
        // A newer Trackside's settings are used as far as they are understood, and left as they are.
        Self {
            file: file.filter(|_| stored.version <= VERSION),
            version: VERSION,
            ..stored
        }
    }

    pub fn store(&self) {
        if let (Some(file), Ok(text)) = (&self.file, toml::to_string(self)) {
            let _ = file.parent().map(std::fs::create_dir_all);
            let _ = files::write(file, text.as_bytes());
        }
    }

    pub fn theme(&self) -> ThemePreference {
        self.dark.map_or(ThemePreference::System, |dark| {
            if dark {
                ThemePreference::Dark
            } else {
                ThemePreference::Light
            }
        })
    }

    pub fn remember(&mut self, paths: Vec<PathBuf>) {
        let paths: Vec<_> = paths
            .into_iter()
            .filter_map(|path| std::path::absolute(path).ok())
            .collect();
        if !paths.is_empty() {
            self.recent
                .retain(|old| !old.iter().all(|path| paths.contains(path)));
            self.recent.insert(0, paths);
            self.recent.truncate(RECENT);
            self.store();
        }
    }
}
