//! Frames and control table to a finding.

mod finding;

pub use finding::{Finding, Prose, Span};
