//! What a running job lets the window see of it.

use crate::layout::Plan;
use crate::progress::Progress;
use crate::scheme::Scheme;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

/// Quicker work shows no progress, which would only flicker.
const NOTICEABLE: Duration = Duration::from_millis(250);

/// The best plan so far of a long layout.
#[derive(Clone)]
pub struct PlanPreview {
    pub scheme: Arc<Scheme>,
    pub plan: Arc<Plan>,
}

/// Shared between a job's thread and the window's.
pub struct JobStatus {
    pub label: &'static str,
    pub progress: Progress,
    started: Instant,
    preview: Mutex<Option<PlanPreview>>,
}

impl JobStatus {
    /// The label of a job whose progress is never shown.
    pub const UNANNOUNCED: &str = "";

    pub fn new(label: &'static str) -> Self {
        Self {
            label,
            progress: Progress::default(),
            started: Instant::now(),
            preview: Mutex::new(None),
        }
    }

    pub fn shows_progress(&self) -> bool {
        self.label != Self::UNANNOUNCED && self.started.elapsed() >= NOTICEABLE
    }

    pub fn preview(&self) -> Option<PlanPreview> {
        self.preview.lock().ok()?.clone()
    }

    pub fn set_preview(&self, scheme: &Arc<Scheme>, plan: Plan) {
        if let Ok(mut preview) = self.preview.lock() {
            *preview = Some(PlanPreview {
                scheme: scheme.clone(),
                plan: Arc::new(plan),
            });
        }
    }
}
