//! The options that `frames` and `explain` share, and the traces that they pick.

use super::console;
use super::parsers::check_parser;
use super::table_option::TableOption;
use crate::binding::Binding;
use crate::diagnostic::{Diagnostic, Result};
use crate::interlocking::Check;
use crate::project::{InputRole, Inputs, Loader, wrong_kind};
use crate::replay::Replay;
use crate::scheme::Scheme;
use crate::trace::Trace;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// How a trace is to be read. Flatten it into a subcommand's arguments.
#[derive(clap::Args)]
pub struct TraceOptions {
    /// Which of the file's traces to use, from 1
    #[arg(long = "trace", value_name = "N")]
    number: Option<NonZeroUsize>,
    /// What the trace's variables mean [default: TRACE.binding.toml or binding.toml beside the
    /// trace]
    #[arg(long, value_name = "FILE")]
    binding: Option<PathBuf>,
    /// The check that the trace violates, in place of the one detected
    #[arg(long, value_name = "KIND", value_parser = check_parser())]
    check: Option<Check>,
    #[command(flatten)]
    table: TableOption,
}

/// The traces that were asked for, with all that is needed to replay them.
pub struct PickedTraces {
    /// The trace file, where one was given.
    pub path: Option<PathBuf>,
    /// The one that `--trace` picks, or else all; none for a log with no counter-example.
    pub traces: Vec<Arc<Trace>>,
    pub scheme: Option<Arc<Scheme>>,
    binding: Binding,
    pub check: Option<Check>,
}

impl TraceOptions {
    /// Loads a layout, a trace file or both, in either order.
    pub fn load(&self, paths: &[PathBuf]) -> Result<PickedTraces> {
        let loader = read_layout_and_traces(paths)?;
        let inputs = loader.into_inputs(self.table.attachments(self.binding.as_deref()))?;
        let scheme = self.scheme(&inputs)?;

        let source = inputs.sources.get(&InputRole::Traces);
        let path = source.map(|source| source.path.clone());
        let traces = match (self.number, &path) {
            (Some(number), Some(path)) => vec![pick(&inputs.traces, number, path)?],
            _ => inputs.traces,
        };

        Ok(PickedTraces {
            path,
            traces,
            scheme,
            binding: inputs.binding,
            check: self.check,
        })
    }

    fn scheme(&self, inputs: &Inputs) -> Result<Option<Arc<Scheme>>> {
        if inputs.has(InputRole::Layout) {
            let scheme = self.table.build_scheme(inputs)?;
            return Ok(Some(Arc::new(scheme)));
        }

        if let Some(table) = self.table.path() {
            let error = Diagnostic::error("a control table needs its layout")
                .in_file(table.display())
                .hint("give the layout's file as well");
            return Err(error.into());
        }
        Ok(None)
    }
}

impl PickedTraces {
    /// Plays one of the traces on the scheme and reports the warnings; `None` with no scheme.
    pub fn replay(&self, trace: &Arc<Trace>) -> Option<Replay> {
        let scheme = self.scheme.clone()?;
        let replay = Replay::new(scheme, trace.clone(), &self.binding, self.check);

        console::report(replay.warnings());
        Some(replay)
    }
}

fn read_layout_and_traces(paths: &[PathBuf]) -> Result<Loader> {
    let mut loader = Loader::without_hashes(console::report);
    let mut unfilled = vec![InputRole::Layout, InputRole::Traces];

    for path in paths {
        let role = loader.read(path)?.role();
        let Some(place) = unfilled.iter().position(|&wanted| role == Some(wanted)) else {
            let wanted = unfilled.first().copied().unwrap_or(InputRole::Traces);
            let error = wrong_kind(path, wanted).hint("give one layout and one trace file");
            return Err(error.into());
        };
        unfilled.remove(place);
    }
    Ok(loader)
}

fn pick(traces: &[Arc<Trace>], number: NonZeroUsize, path: &Path) -> Result<Arc<Trace>> {
    let Some(trace) = traces.get(number.get() - 1) else {
        let count = traces.len();
        let message = format!("there is no trace {number}: the file holds {count}");
        let error = Diagnostic::error(message)
            .in_file(path.display())
            .hint("`trackside info` lists a file's traces");
        return Err(error.into());
    };
    Ok(trace.clone())
}
