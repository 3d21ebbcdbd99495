//! The options and files that `frames` and `explain` share. Neither needs a plan, so they do not open a project.

use super::console::Console;
use super::table_option::TableOption;
use crate::diagnostic::{Diagnostic, Errors, Result};
use crate::formats::{self, Content};
use crate::interlocking::Check;
use crate::replay::{Binding, Replay};
use crate::scheme::Scheme;
use crate::trace::Trace;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// How a trace is to be read. Flatten it into a subcommand's arguments.
#[derive(clap::Args)]
pub struct TraceOptions {
    /// Which of the file's traces to use, from 1
    #[arg(long = "trace", value_name = "N")]
    number: Option<NonZeroUsize>,
    /// What the trace's variables mean [default: TRACE.binding.toml or binding.toml beside the trace]
    #[arg(long, value_name = "FILE")]
    binding: Option<PathBuf>,
    /// The check that the trace violates, in place of the one detected
    #[arg(long, value_name = "KIND", value_parser = check_parser())]
    check: Option<Check>,
    #[command(flatten)]
    table: TableOption,
}

/// Reads a check's name on the command line.
pub fn check_parser() -> impl TypedValueParser<Value = Check> {
    PossibleValuesParser::new(Check::ALL.map(Check::word)).try_map(|word| {
        Check::ALL
            .into_iter()
            .find(|check| check.word() == word)
            .ok_or("no such check")
    })
}

/// A scheme, traces and their binding, each where given.
#[derive(Default)]
pub struct Inputs {
    pub scheme: Option<Arc<Scheme>>,
    /// The trace file, where one was given.
    pub trace_path: Option<PathBuf>,
    /// The one that `--trace` picks, or else all; none for a log with no counter-example.
    pub traces: Vec<Arc<Trace>>,
    pub binding: Binding,
    pub check: Option<Check>,
}

impl Inputs {
    /// Reads a layout, a trace file or both, in either order, and reports their warnings.
    pub fn load<P: AsRef<Path>>(
        paths: impl IntoIterator<Item = P>,
        options: &TraceOptions,
        console: &mut Console,
    ) -> Result<Self> {
        let mut inputs = Self {
            check: options.check,
            ..Self::default()
        };
        for path in paths {
            let path = path.as_ref();
            match console.accept(formats::open(path)?) {
                Content::Scheme(scheme, ..) if inputs.scheme.is_none() => {
                    inputs.scheme = Some(options.table.apply(*scheme, console)?.into());
                }
                Content::Traces(file) if inputs.trace_path.is_none() => {
                    inputs.traces = pick(file.traces, options.number, path)?;
                    inputs.trace_path = Some(path.to_owned());
                }
                _ => {
                    let wanted = if inputs.scheme.is_some() {
                        "a model checker's trace"
                    } else {
                        "a track layout"
                    };
                    return Err(refusal(
                        format!("this is not {wanted}"),
                        path,
                        "give one layout and one trace file",
                    ));
                }
            }
        }
        if let (Some(table), None) = (options.table.path(), &inputs.scheme) {
            return Err(refusal(
                "a control table needs its layout".into(),
                table,
                "give the layout's file as well",
            ));
        }
        let binding = options
            .binding
            .clone()
            .or_else(|| formats::binding::beside(inputs.trace_path.as_ref()?));
        if let Some(path) = &binding {
            inputs.binding = console.accept(formats::binding::open(path)?);
        }
        Ok(inputs)
    }

    /// Plays one of the traces on the scheme and reports the warnings; `None` with no scheme.
    pub fn replay(&self, trace: &Arc<Trace>, console: &mut Console) -> Option<Replay> {
        let replay = Replay::new(
            self.scheme.clone()?,
            trace.clone(),
            &self.binding,
            self.check,
        );
        console.report(replay.warnings());
        Some(replay)
    }

    /// Plays the trace that `--trace` picks, or else the first; `None` with no scheme or no trace.
    pub fn first_replay(&self, console: &mut Console) -> Option<Replay> {
        self.replay(self.traces.first()?, console)
    }
}

fn pick(
    traces: Vec<Arc<Trace>>,
    number: Option<NonZeroUsize>,
    path: &Path,
) -> Result<Vec<Arc<Trace>>> {
    let Some(number) = number else {
        return Ok(traces);
    };
    let missing = || {
        let message = format!(
            "there is no trace {number}: the file holds {}",
            traces.len()
        );
        refusal(message, path, "`trackside info` lists a file's traces")
    };
    Ok(vec![
        traces.get(number.get() - 1).ok_or_else(missing)?.clone(),
    ])
}

fn refusal(message: String, path: &Path, hint: &str) -> Errors {
    Diagnostic::error(message)
        .in_file(path.display())
        .hint(hint)
        .into()
}
