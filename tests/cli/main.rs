//! The command line, run as users and scripts run it.

mod check;
mod explain;
mod schemes;
mod stations;
mod support;
