//! Results to standard output and diagnostics to standard error. Unlike `println!`, nothing here
//! panics when its reader has gone.

use crate::diagnostic::{Diagnostic, Result, Warned};
use std::io::{self, BufWriter, Write};

/// How results are printed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum OutputFormat {
    #[default]
    Text,
    Json,
}

pub fn report(diagnostics: &[Diagnostic]) {
    for diagnostic in diagnostics {
        // With standard error closed there is nowhere left to say so.
        let _ = writeln!(io::stderr(), "{diagnostic}");
    }
}

/// Reports the warnings and gives the value.
pub fn accept<T>(warned: Warned<T>) -> T {
    report(&warned.warnings);
    warned.value
}

/// Prints a result as it is made. A reader that stops early, like `head`, is no error.
pub fn stream(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    let written = write(&mut out).and_then(|()| out.flush());

    match written {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Diagnostic::error(format!("cannot write to standard output: {error}")).into())
        }
        _ => Ok(()),
    }
}

/// Prints text with exactly one line break at its end.
pub fn print_text(text: &str) -> Result<()> {
    stream(|out| writeln!(out, "{}", text.trim_end()))
}

pub fn print_json(value: &serde_json::Value) -> Result<()> {
    stream(|out| writeln!(out, "{value:#}"))
}
