//! Following a log from line to line, and reading the traces that are printed as text.

use super::line::{self, Label, Line, Verdict};
use super::{Lines, table, xml};
use crate::diagnostic::{Diagnostic, Result, Severity};
use crate::formats::traces::{Collected, cut_off};
use crate::trace::{TraceBuilder, TraceKind};

/// Reads a log; `None` when nothing in the text comes from NuSMV or nuXmv.
pub fn read(text: &str, warnings: &mut Vec<Diagnostic>) -> Result<Option<Collected>> {
    let mut log = Log::default();
    if let Err(mut error) = log.read(text) {
        // A checker that was stopped leaves whole traces before the broken one.
        if !log.broken || log.collected.last().is_none() {
            return Err(error.into());
        }
        error
            .message
            .push_str("; only the traces before it were read");
        log.warnings.push(Diagnostic {
            severity: Severity::Warning,
            ..error
        });
    }
    if log.collected.last().is_none() {
        if !log.recognised {
            return Ok(None);
        }
        log.warnings.push(log.no_trace());
    }
    warnings.append(&mut log.warnings);
    Ok(Some(log.collected))
}

/// What the log has said of the trace to come.
#[derive(Default)]
struct Announced {
    property: Option<String>,
    kind: Option<TraceKind>,
    /// Where it promised that a trace follows.
    promise: Option<usize>,
}

/// A text trace that is still being read.
struct Open {
    builder: TraceBuilder,
    announced: Announced,
    line: usize,
    label: Label,
    loop_starts: Vec<usize>,
    /// Whether the latest heading was that of an input block.
    in_input: bool,
    /// Whether a note has come since that heading.
    after_note: bool,
    /// Whether its assignments are indented, which tells them from a note's.
    indented: bool,
}

#[derive(Default)]
struct Log {
    collected: Collected,
    announced: Announced,
    open: Option<Open>,
    loop_starts_next: bool,
    /// Whether the last trace is still the subject: no other property has come since.
    on_last_trace: bool,
    recognised: bool,
    /// Whether an error is a fault in one trace, rather than a limit.
    broken: bool,
    has_gap: bool,
    refuted: usize,
    warnings: Vec<Diagnostic>,
}

impl Log {
    fn read(&mut self, text: &str) -> Result<(), Diagnostic> {
        let mut lines = Lines {
            rest: text,
            number: 0,
        };
        loop {
            let from_here = lines.rest;
            let Some(raw) = lines.next() else {
                return self.end(lines.number);
            };
            let content = line::without_prompts(raw);
            if lines.rest.is_empty() {
                self.check_last_line(content.trim_end(), !text.ends_with('\n'), lines.number)?;
            }
            match line::classify(content) {
                Line::Blank => {}
                Line::Assignment(name, value) => {
                    self.assign(name, value, content.len() < raw.len())
                }
                Line::State(label) => self.state(label, lines.number),
                Line::Input => self
                    .open
                    .iter_mut()
                    .for_each(|open| (open.in_input, open.after_note) = (true, false)),
                Line::LoopStart => self.loop_starts_next = true,
                Line::Property(start) => self.property(start, &mut lines),
                Line::Heading(kind) => {
                    self.close();
                    self.announced.kind = self.announced.kind.or(kind);
                    self.announced.promise = Some(lines.number);
                }
                Line::Spurious => self.spurious(),
                Line::Checker => {
                    self.close();
                    self.recognised = true;
                }
                Line::Other => {
                    self.other(content, &from_here[raw.len() - content.len()..], &mut lines)?
                }
            }
            if let Some(open) = &self.open {
                self.collected.check(&open.builder, lines.number)?;
            }
        }
    }

    fn assign(&mut self, name: &str, value: &str, indented: bool) {
        let Some(open) = &mut self.open else { return };
        if open.after_note && open.indented && !indented {
            return;
        }
        open.indented = indented;
        if open.in_input {
            open.builder.set_input(name, value)
        } else {
            open.builder.set(name, value)
        }
    }

    fn state(&mut self, label: Label, line: usize) {
        if self
            .open
            .as_ref()
            .is_some_and(|open| label.trace != open.label.trace || label.state <= open.label.state)
        {
            self.close();
        }
        let open = self.open.get_or_insert_with(|| Open {
            builder: TraceBuilder::starting_at(label.state as usize),
            announced: std::mem::take(&mut self.announced),
            line,
            label,
            loop_starts: Vec::new(),
            in_input: false,
            after_note: false,
            indented: false,
        });
        if std::mem::take(&mut self.loop_starts_next) {
            open.loop_starts.push(open.builder.len());
        }
        open.builder.next_step();
        if label.state - open.label.state > 1 {
            // Anything may have changed in the states that were left out.
            open.builder.forget_unstated();
            if !std::mem::replace(&mut self.has_gap, true) {
                let message = format!(
                    "states are missing between {} and {}",
                    open.label.state, label.state
                );
                let hint = "each variable is unknown from here until it is stated again; use the whole trace";
                self.warnings
                    .push(Diagnostic::warning(message).at_line(line).hint(hint));
            }
        }
        (open.label, open.in_input, open.after_note) = (label, false, false);
    }

    fn property(&mut self, start: &str, lines: &mut Lines<'_>) {
        /// Mail and Markdown wrap a long property over at most this many lines.
        const WRAPPED: usize = 2000;
        let mut text = start.to_owned();
        let mut ahead = lines.clone();
        let mut tail = 0;
        while line::verdict(&text[tail..]).is_none() {
            let continues =
                |next: &&str| matches!(line::classify(next), Line::Other | Line::Assignment(..));
            let next = ahead.next().map(str::trim).filter(continues);
            let Some(next) = next.filter(|_| ahead.number - lines.number <= WRAPPED) else {
                return;
            };
            tail = text.floor_char_boundary(text.len().saturating_sub(" is true or false".len()));
            text.extend([" ", next]);
        }
        let Some((property, verdict)) = line::verdict(&text) else {
            return;
        };
        *lines = ahead;
        self.close();
        (self.recognised, self.on_last_trace) = (true, false);
        self.collected.proved += usize::from(verdict == Verdict::True);
        self.refuted += usize::from(verdict == Verdict::False);
        self.announced = Announced {
            property: matches!(verdict, Verdict::False | Verdict::InductionFails)
                .then(|| property.to_owned()),
            kind: (verdict == Verdict::InductionFails).then_some(TraceKind::FailedInduction),
            promise: None,
        };
    }

    fn spurious(&mut self) {
        if let Some(open) = &mut self.open {
            open.announced.kind = Some(TraceKind::Spurious);
        } else if let Some(trace) = self.collected.last().filter(|_| self.on_last_trace) {
            trace.kind = TraceKind::Spurious;
        }
    }

    /// A line that is the start of an XML trace or a table, or else a note. `from_here` is the text from its start.
    fn other<'a>(
        &mut self,
        content: &'a str,
        from_here: &'a str,
        lines: &mut Lines<'a>,
    ) -> Result<(), Diagnostic> {
        let (xml, table) = (xml::start(content), table::Form::of(content, lines));
        if xml.is_none() && table.is_none() {
            self.open.iter_mut().for_each(|open| open.after_note = true);
            return Ok(());
        }
        self.close();
        self.broken = true;
        match table {
            Some(form) => {
                let (line, announced) = (lines.number, std::mem::take(&mut self.announced));
                let builder = table::read(form, content, lines, &self.collected)?;
                self.push(builder, announced, Vec::new(), line);
            }
            None => self.xml(&from_here[xml.unwrap_or(0)..], lines)?,
        }
        self.broken = false;
        Ok(())
    }

    /// Reads the XML trace at the start of `text` and any that follow it at once, and skips the rest of the line.
    fn xml<'a>(&mut self, mut text: &'a str, lines: &mut Lines<'a>) -> Result<(), Diagnostic> {
        loop {
            let (line, mut announced) = (lines.number, std::mem::take(&mut self.announced));
            let read = xml::read(text, lines, &self.collected)?;
            announced.kind = announced.kind.or(read.kind);
            self.push(read.builder, announced, read.loop_starts, line);
            let near = &lines.rest[..lines.rest.floor_char_boundary(100)];
            let Some(next) = near
                .lines()
                .next()
                .and_then(|rest| xml::start(rest.trim_start()).and(rest.find("<counter")))
            else {
                break;
            };
            text = &lines.rest[next..];
        }
        lines.rest = lines.rest.split_once('\n').map_or("", |(_, rest)| rest);
        Ok(())
    }

    fn close(&mut self) {
        if let Some(open) = self.open.take() {
            self.push(open.builder, open.announced, open.loop_starts, open.line);
        }
    }

    fn push(
        &mut self,
        builder: TraceBuilder,
        announced: Announced,
        loop_starts: Vec<usize>,
        line: usize,
    ) {
        let trace = self.collected.push(builder, line);
        trace.kind = announced.kind.unwrap_or_default();
        trace.property = announced
            .property
            .filter(|_| trace.kind != TraceKind::Simulation);
        trace.loop_starts = loop_starts;
        self.on_last_trace = true;
    }

    /// Looks for half a line at the end of the file.
    fn check_last_line(
        &mut self,
        last: &str,
        unended: bool,
        line: usize,
    ) -> Result<(), Diagnostic> {
        let Some(open) = &self.open else {
            return Ok(());
        };
        let place = match line::classify(last) {
            Line::Assignment(_, value) if unended => {
                let is_new = open.builder.values().all(|known| known != value)
                    && value.parse::<i64>().is_err();
                if let Some(longer) = open
                    .builder
                    .values()
                    .find(|known| is_new && known.starts_with(value))
                {
                    let message = format!(
                        "the trace may be cut off: it ends in \"{value}\", like half of \"{longer}\""
                    );
                    self.warnings.push(
                        Diagnostic::warning(message)
                            .at_line(line)
                            .hint("check the file's last line"),
                    );
                }
                return Ok(());
            }
            Line::Other if last.starts_with("->") || (unended && last == "-") => {
                "in the heading of a state"
            }
            Line::Other
                if last
                    .strip_suffix('=')
                    .is_some_and(|name| line::is_name(name.trim_end())) =>
            {
                "before a value"
            }
            Line::Other if unended && open.builder.names().any(|name| name.starts_with(last)) => {
                "in a variable's name"
            }
            _ => return Ok(()),
        };
        self.broken = true;
        Err(cut_off(place, line))
    }

    fn end(&mut self, line: usize) -> Result<(), Diagnostic> {
        let awaits_state = self
            .open
            .as_ref()
            .is_some_and(|open| open.in_input || self.loop_starts_next);
        if awaits_state || self.announced.promise.is_some() {
            self.broken = true;
            return Err(cut_off(
                if awaits_state {
                    "before its last state"
                } else {
                    "before its first state"
                },
                line,
            ));
        }
        self.close();
        Ok(())
    }

    fn no_trace(&self) -> Diagnostic {
        let (why, hint) = match (self.refuted, self.collected.proved) {
            (0, 0) => (
                "it reports no property true or false".into(),
                "look in the log for an error or a bound",
            ),
            (0, 1) => (
                "its one property is true".into(),
                "there is nothing to replay",
            ),
            (0, proved) => (
                format!("all its {proved} properties are true"),
                "there is nothing to replay",
            ),
            _ => (
                "a property is false, but no trace was printed".to_owned(),
                "run the checker again without -dcx",
            ),
        };
        Diagnostic::warning(format!("this log holds no counter-example: {why}")).hint(hint)
    }
}
