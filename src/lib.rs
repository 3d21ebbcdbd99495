//! Trackside shows a railway interlocking's counter-example on a track plan and names the
//! control-table entry at fault. `docs/architecture.md` says what each module does.

// The window alone uses some of the core, such as steering and lanes. The default build finds what
// is really unused.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]

#[cfg(feature = "gui")]
mod app;
#[doc(hidden)]
pub mod benchmark;
mod binding;
mod case;
mod cli;
mod diagnostic;
mod explain;
mod export;
mod font;
mod formats;
mod geometry;
mod interlocking;
mod layout;
mod limits;
mod progress;
mod project;
mod replay;
mod scene;
mod scheme;
mod trace;
mod verify;

pub use cli::run;
#[cfg(fuzzing)]
pub use formats::exercise::exercise;
