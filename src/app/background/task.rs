//! One piece of work on a thread of its own.

use crate::diagnostic::{Diagnostic, Result};
use eframe::egui::Context;
use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, channel};

/// A result that another thread is working on. A panic there arrives as an error.
pub struct BackgroundTask<T> {
    result: Receiver<Result<T>>,
}

impl<T: Send + 'static> BackgroundTask<T> {
    /// Starts the work, and wakes the window when it is done.
    pub fn spawn(context: &Context, work: impl FnOnce() -> Result<T> + Send + 'static) -> Self {
        let (sender, receiver) = channel();
        let context = context.clone();

        std::thread::spawn(move || {
            let result = catch_unwind(AssertUnwindSafe(work))
                .unwrap_or_else(|panic| Err(internal_failure(panic.as_ref()).into()));

            // Nobody waits for a result that has been superseded.
            sender.send(result).ok();
            context.request_repaint();
        });
        Self { result: receiver }
    }

    /// Gives the result once, as soon as there is one.
    pub fn finished(&self) -> Option<Result<T>> {
        self.result.try_recv().ok()
    }
}

fn internal_failure(panic: &(dyn Any + Send)) -> Diagnostic {
    let formatted = panic.downcast_ref::<String>().map(String::as_str);
    let literal = panic.downcast_ref::<&str>().copied();
    let cause = formatted.or(literal).unwrap_or("no reason was given");

    Diagnostic::error(format!("Trackside failed inside: {cause}"))
        .hint("nothing was changed; please report this, with the files")
}
