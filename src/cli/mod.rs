//! The command line: one file a subcommand.

mod check;
mod console;
mod convert;
mod explain;
mod frames;
mod info;
mod inputs;
mod layout;
mod table_option;

use crate::diagnostic::Result;
use clap::{Parser, Subcommand};
use console::Console;
use std::path::PathBuf;
use std::process::ExitCode;

/// See a railway counter-example on a track plan, and find the control-table entry at fault.
#[derive(Parser)]
#[command(name = "trackside", version, args_conflicts_with_subcommands = true)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    /// Files to open in the window, in any order
    files: Vec<PathBuf>,
}

#[derive(Subcommand)]
enum Command {
    /// Say what a counter-example means, and which control-table entry is at fault
    Explain(explain::Explain),
    /// Prove a control table safe, or list its faults
    Check(check::Check),
    /// List the railway's state and events at each step of a trace
    Frames(frames::Frames),
    /// Count what a file holds
    Info(info::Info),
    /// Draw a layout's track plan, and print its geometry or a summary
    Layout(layout::Layout),
    /// Write a layout or its control table in another format
    Convert(convert::Convert),
}

/// How a subcommand that met no error ended.
enum Outcome {
    Done,
    NotProvedSafe,
}

/// Runs the program on the process's arguments.
pub fn run() -> ExitCode {
    let arguments = Arguments::parse();
    let mut console = Console::default();
    match dispatch(arguments, &mut console) {
        Ok(Outcome::Done) => ExitCode::SUCCESS,
        Ok(Outcome::NotProvedSafe) => ExitCode::from(1),
        Err(errors) => {
            console.report(errors.diagnostics());
            ExitCode::from(2)
        }
    }
}

fn dispatch(arguments: Arguments, console: &mut Console) -> Result<Outcome> {
    match arguments.command {
        Some(Command::Explain(command)) => command.run(console),
        Some(Command::Check(command)) => command.run(console),
        Some(Command::Frames(command)) => command.run(console),
        Some(Command::Info(command)) => command.run(console),
        Some(Command::Layout(command)) => command.run(console),
        Some(Command::Convert(command)) => command.run(console),
        None => Ok(Outcome::Done),
    }
}
