//! How slow work reports its progress and is told to stop.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

/// Shared between slow work and whoever waits for it.
///
/// No other memory is handed over through these values, so relaxed ordering is enough.
#[derive(Debug, Default)]
pub struct Progress {
    done: AtomicUsize,
    total: AtomicUsize,
    stopped: AtomicBool,
}

impl Progress {
    /// Announces `amount` more work.
    pub fn expect(&self, amount: usize) {
        self.total.fetch_add(amount, Relaxed);
    }

    /// Records `amount` of work as done.
    pub fn advance(&self, amount: usize) {
        self.done.fetch_add(amount, Relaxed);
    }

    /// From 0 to 1; `None` until work is announced.
    pub fn share_done(&self) -> Option<f32> {
        let total = self.total.load(Relaxed);
        if total == 0 {
            return None;
        }

        let done = self.done.load(Relaxed);
        Some((done as f32 / total as f32).min(1.0))
    }

    /// Asks the work to finish with what it has.
    pub fn stop(&self) {
        self.stopped.store(true, Relaxed);
    }

    /// Whether the work has been asked to finish.
    pub fn is_stopped(&self) -> bool {
        self.stopped.load(Relaxed)
    }
}
