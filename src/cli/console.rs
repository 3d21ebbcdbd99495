//! Results to standard output and diagnostics to standard error.

use crate::diagnostic::{Diagnostic, Result, Warned};
use crate::formats::{self, Content};
use crate::scheme::Scheme;
use std::io::{self, BufWriter, Write};
use std::path::Path;

/// How results are printed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Json,
}

/// How findings are printed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum FindingsFormat {
    #[default]
    Text,
    Json,
    Markdown,
}

/// The two output streams. Neither panics when its reader has gone.
#[derive(Default)]
pub struct Console {
    /// Every diagnostic so far, for reports that list what was assumed.
    pub reported: Vec<Diagnostic>,
}

impl Console {
    pub fn report(&mut self, diagnostics: &[Diagnostic]) {
        for diagnostic in diagnostics {
            // With standard error closed there is nowhere left to say so.
            let _ = writeln!(io::stderr(), "{diagnostic}");
        }
        self.reported.extend_from_slice(diagnostics);
    }

    /// Reports the warnings and gives the value.
    pub fn accept<T>(&mut self, warned: Warned<T>) -> T {
        self.report(&warned.warnings);
        warned.value
    }

    /// Reads a file that must be a layout.
    pub fn scheme(&mut self, path: &Path) -> Result<Scheme> {
        match self.accept(formats::open(path)?) {
            Content::Scheme(scheme, _) => Ok(*scheme),
            _ => Err(Diagnostic::error("this is not a track layout")
                .in_file(path.display())
                .hint("give a scheme, railML, DTU or OnTrack file here")
                .into()),
        }
    }

    /// Streams a result. A reader that stops early, like `head`, is no error.
    pub fn write(&mut self, result: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        let mut out = BufWriter::new(io::stdout().lock());
        match result(&mut out).and_then(|()| out.flush()) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(Diagnostic::error(format!("cannot write to standard output: {error}")).into())
            }
            _ => Ok(()),
        }
    }

    pub fn text(&mut self, text: &str) -> Result<()> {
        self.write(|out| writeln!(out, "{}", text.trim_end()))
    }

    pub fn json(&mut self, value: &serde_json::Value) -> Result<()> {
        self.write(|out| writeln!(out, "{value:#}"))
    }
}
