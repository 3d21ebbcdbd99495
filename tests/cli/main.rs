//! The command line, run as users and scripts run it.

mod bindings;
mod check;
mod damaged_traces;
mod explain;
mod files;
mod frames;
mod imports;
mod ontrack_traces;
mod railway;
mod schemes;
mod stations;
mod support;
mod tables;
mod traces;
