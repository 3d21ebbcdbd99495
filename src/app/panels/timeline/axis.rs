//! Steps against pixels.
//!
//! Positions along the trace are measured in steps, with a fraction: step `n` fills the cell from
//! `n` to `n + 1`.

use crate::replay::Step;
use eframe::egui::Rangef;

/// The fewest steps that zooming shows.
const FEWEST_STEPS: f64 = 6.0;

/// The position of the middle of a step's cell.
pub fn middle_of(step: Step) -> f64 {
    step as f64 + 0.5
}

/// The stretch of the trace that is in sight.
#[derive(Clone, Copy)]
pub struct StepWindow {
    pub first: f64,
    pub count: f64,
}

impl StepWindow {
    pub fn whole(trace_length: usize) -> Self {
        Self {
            first: 0.0,
            count: trace_length.max(1) as f64,
        }
    }

    pub fn end(self) -> f64 {
        self.first + self.count
    }

    pub fn contains(self, position: f64) -> bool {
        (self.first..self.end()).contains(&position)
    }

    /// Magnified, with the position `about` staying where it is on screen.
    pub fn zoomed(self, factor: f64, about: f64) -> Self {
        let count = (self.count / factor).max(FEWEST_STEPS);
        let first = about - (about - self.first) * count / self.count;
        Self { first, count }
    }

    /// Moved so as not to overhang the trace; `None` if it holds all of it.
    pub fn kept_within(self, trace_length: usize) -> Option<Self> {
        let latest_first = trace_length as f64 - self.count;
        (latest_first > 0.0).then(|| Self {
            first: self.first.clamp(0.0, latest_first),
            ..self
        })
    }
}

/// A window laid along the screen's x.
#[derive(Clone, Copy)]
pub struct StepAxis {
    pub pixels: Rangef,
    pub window: StepWindow,
}

impl StepAxis {
    pub fn screen_from_steps(self, position: f64) -> f32 {
        let share = (position - self.window.first) / self.window.count;
        self.pixels.min + share as f32 * self.pixels.span()
    }

    pub fn steps_from_screen(self, x: f32) -> f64 {
        let share = (x - self.pixels.min) / self.pixels.span();
        self.window.first + f64::from(share) * self.window.count
    }

    /// Where a step's cell begins, or the nearer end of the axis if that is out of sight.
    pub fn start_x(self, step: Step) -> f32 {
        self.pixels.clamp(self.screen_from_steps(step as f64))
    }

    /// The middle of a step's cell, if that is in sight.
    pub fn middle_x(self, step: Step) -> Option<f32> {
        let x = self.screen_from_steps(middle_of(step));
        self.pixels.contains(x).then_some(x)
    }

    pub fn pixels_per_step(self) -> f32 {
        self.pixels.span() / self.window.count as f32
    }
}
