//! The command line, run as users and scripts run it.

mod schemes;
mod support;
