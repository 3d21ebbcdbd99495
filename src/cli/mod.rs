//! The command line: one file a subcommand.

mod check;
mod console;
mod convert;
mod explain;
mod export;
mod frames;
mod info;
mod inputs;
mod layout;
mod table_option;

use crate::diagnostic::Result;
use clap::{CommandFactory, Parser, Subcommand};
use console::Console;
use std::path::PathBuf;
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  trackside station.xml trace.txt                       open both in the window
  trackside explain station.xml trace.txt               name the table entry at fault
  trackside check station.railml --table table.xlsx     prove a table safe, or list its faults
  trackside check station.xml -o report.pdf             the same, with a review report
  trackside export station.xml trace.txt -o sheet.png   key frames beside the interpretation
  trackside export --example opplock -o report.html     a report on a bundled example

Exit status: 0 done, 1 check did not prove the table safe, 2 bad input or usage.";

/// See a railway counter-example on a track plan, and find the control-table entry at fault.
#[derive(Parser)]
#[command(name = "trackside", version, args_conflicts_with_subcommands = true, after_help = EXAMPLES)]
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
    /// Write a picture or a review report
    Export(export::Export),
    /// Print a script that completes this command line in a shell
    Completions {
        /// The shell to write it for
        shell: clap_complete::Shell,
    },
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
        Some(Command::Export(command)) => command.run(console),
        Some(Command::Completions { shell }) => {
            // Written to memory first, since the generator panics on a closed pipe.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "trackside", &mut script);
            console
                .write(|out| out.write_all(&script))
                .map(|()| Outcome::Done)
        }
        None => open_window(arguments.files).map(|()| Outcome::Done),
    }
}

#[cfg(feature = "gui")]
use crate::app::launch as open_window;

#[cfg(not(feature = "gui"))]
fn open_window(_: Vec<PathBuf>) -> Result<()> {
    let error = crate::diagnostic::Diagnostic::error("this build of Trackside has no window");
    Err(error
        .hint("use a subcommand (see trackside --help), or install it with its default features")
        .into())
}
