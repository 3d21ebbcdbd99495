//! Following a log from line to line, to find its traces and what it says of each.

use super::cursor::LineCursor;
use super::line::{self, LogLine, StateLabel};
use super::printed::{PrintedTrace, TracePreamble};
use super::property::{self, LoggedProperty, LoggedVerdict};
use super::table::{self, TableForm};
use super::text::{LastLine, MissingStates, TextTrace};
use super::xml;
use crate::diagnostic::{Diagnostic, Result, Severity};
use crate::formats::input::Input;
use crate::formats::traces::collected::{Collected, cut_off};
use crate::trace::TraceKind;
use std::mem;

/// Reads a log; `None` when nothing in the file comes from NuSMV or nuXmv.
pub fn read(input: &Input, warnings: &mut Vec<Diagnostic>) -> Result<Option<Collected>> {
    let Some(text) = input.text() else {
        return Ok(None);
    };

    let mut log = LogReader::new(text);
    match log.read_lines() {
        Ok(()) => {}
        // A checker that was stopped leaves whole traces before the broken one.
        Err(LogError::BrokenTrace(mut problem)) if !log.collected.is_empty() => {
            problem.severity = Severity::Warning;
            problem.message += "; only the traces before it were read";
            log.warnings.push(problem);
        }
        Err(LogError::BrokenTrace(error) | LogError::OverLimit(error)) => return Err(error.into()),
    }

    if log.collected.is_empty() {
        if !log.is_from_checker {
            return Ok(None);
        }
        log.warnings.push(log.why_no_trace());
    }

    warnings.append(&mut log.warnings);
    Ok(Some(log.collected))
}

/// Why a log was not read to its end.
enum LogError {
    /// One trace cannot be read, which casts no doubt on those before it.
    BrokenTrace(Diagnostic),
    /// A text trace takes the file over a limit.
    OverLimit(Diagnostic),
}

struct LogReader<'a> {
    lines: LineCursor<'a>,
    collected: Collected,
    warnings: Vec<Diagnostic>,

    /// What has been said of the trace to come.
    preamble: TracePreamble,
    /// The text trace that further states and assignments would belong to.
    open: Option<TextTrace>,
    loop_starts_at_next_state: bool,
    /// Whether the last trace is still the subject: no other property has come since.
    is_on_last_trace: bool,

    /// Whether a verdict or a message has shown the file to be a log, even one with no trace.
    is_from_checker: bool,
    has_false_property: bool,
    has_warned_of_missing_states: bool,
}

impl<'a> LogReader<'a> {
    fn new(text: &'a str) -> Self {
        Self {
            lines: LineCursor::new(text),
            collected: Collected::default(),
            warnings: Vec::new(),
            preamble: TracePreamble::default(),
            open: None,
            loop_starts_at_next_state: false,
            is_on_last_trace: false,
            is_from_checker: false,
            has_false_property: false,
            has_warned_of_missing_states: false,
        }
    }

    fn read_lines(&mut self) -> Result<(), LogError> {
        loop {
            let unread = self.lines.rest;
            let Some(line) = self.lines.next() else {
                return self.finish().map_err(LogError::BrokenTrace);
            };
            self.read_line(line, unread)
                .map_err(LogError::BrokenTrace)?;

            if let Some(open) = &self.open {
                self.collected
                    .check_limits(&open.printed.builder, self.lines.number)
                    .map_err(LogError::OverLimit)?;
            }
        }
    }

    /// Reads a line, and any that belong with it. `onwards` is the log from that line's start.
    fn read_line(&mut self, line: &'a str, onwards: &'a str) -> Result<(), Diagnostic> {
        let content = line::without_prompts(line);
        let indentation = line.len() - content.len();

        if self.lines.rest.is_empty() {
            self.check_last_line(&LastLine {
                text: content.trim_end(),
                is_ended: onwards.ends_with('\n'),
            })?;
        }

        match line::classify(content) {
            LogLine::Blank => {}
            LogLine::Assignment { name, value } => {
                if let Some(open) = &mut self.open {
                    open.assign(name, value, indentation);
                }
            }
            LogLine::State(label) => self.start_state(label),
            LogLine::Input => {
                if let Some(open) = &mut self.open {
                    open.start_inputs();
                }
            }
            LogLine::LoopStart => self.loop_starts_at_next_state = true,
            LogLine::Property(start) => {
                if let Some(property) = property::read(start, &mut self.lines) {
                    self.note_verdict(property);
                }
            }
            LogLine::TraceHeading(kind) => self.expect_trace(kind),
            LogLine::Spurious => self.mark_spurious(),
            LogLine::CheckerMessage => {
                self.close_text_trace();
                self.is_from_checker = true;
            }
            LogLine::Other => self.read_other_line(content, &onwards[indentation..])?,
        }
        Ok(())
    }

    fn start_state(&mut self, label: StateLabel) {
        if let Some(open) = &self.open
            && !open.is_continued_by(label)
        {
            self.close_text_trace();
        }

        let open = self.open.get_or_insert_with(|| {
            let printed = PrintedTrace::new(mem::take(&mut self.preamble), self.lines.number);
            TextTrace::new(printed, label)
        });
        if self.loop_starts_at_next_state {
            open.start_loop_at_next_state();
            self.loop_starts_at_next_state = false;
        }

        let missing = open.start_state(label);
        if let Some(missing) = missing {
            self.warn_once_of(missing);
        }
    }

    fn warn_once_of(&mut self, MissingStates { after, before }: MissingStates) {
        if self.has_warned_of_missing_states {
            return;
        }
        self.has_warned_of_missing_states = true;

        let message = format!("states are missing between {after} and {before}");
        let hint =
            "each variable is unknown from here until it is stated again; use the whole trace";
        let warning = Diagnostic::warning(message).hint(hint);
        self.warnings.push(warning.at_line(self.lines.number));
    }

    fn note_verdict(&mut self, property: LoggedProperty) {
        self.close_text_trace();
        self.is_from_checker = true;
        self.is_on_last_trace = false;
        self.preamble = TracePreamble::default();

        match property.verdict {
            LoggedVerdict::True => self.collected.proved += 1,
            LoggedVerdict::False => {
                self.has_false_property = true;
                self.preamble.property = Some(property.text);
            }
            LoggedVerdict::InductionFails => {
                self.preamble.property = Some(property.text);
                self.preamble.kind = Some(TraceKind::FailedInduction);
            }
            LoggedVerdict::Unknown => {}
        }
    }

    /// A trace may have several headings, and the first to give its kind is believed.
    fn expect_trace(&mut self, kind: Option<TraceKind>) {
        self.close_text_trace();
        self.preamble.kind = self.preamble.kind.or(kind);
        self.preamble.promises_trace = true;
    }

    fn mark_spurious(&mut self) {
        if let Some(open) = &mut self.open {
            open.printed.preamble.kind = Some(TraceKind::Spurious);
        } else if self.is_on_last_trace
            && let Some(trace) = self.collected.last_mut()
        {
            trace.kind = TraceKind::Spurious;
        }
    }

    /// Reads a line that starts a table or an XML trace, or else is a note.
    fn read_other_line(&mut self, content: &'a str, onwards: &'a str) -> Result<(), Diagnostic> {
        if let Some(form) = TableForm::headed_by(content, &self.lines) {
            return self.read_table(form, content);
        }
        if let Some(start) = xml::start_in(content) {
            return self.read_xml_traces(&onwards[start..]);
        }

        if let Some(open) = &mut self.open {
            open.pass_note();
        }
        Ok(())
    }

    fn read_table(&mut self, form: TableForm, header: &'a str) -> Result<(), Diagnostic> {
        let mut printed = self.start_trace();
        printed.builder = table::read(form, header, &mut self.lines, &self.collected)?;
        self.keep(printed);
        Ok(())
    }

    /// Reads the XML trace at the start of `text`, and any that start on the line where one ends.
    fn read_xml_traces(&mut self, mut text: &'a str) -> Result<(), Diagnostic> {
        loop {
            let mut printed = self.start_trace();
            xml::read(text, &mut printed, &mut self.lines, &self.collected)?;
            self.keep(printed);

            match xml::next_start_in(self.lines.rest) {
                Some(start) => text = &self.lines.rest[start..],
                None => break,
            }
        }

        self.lines.skip_rest_of_line();
        Ok(())
    }

    /// An empty trace that starts on this line, and takes over the preamble.
    fn start_trace(&mut self) -> PrintedTrace {
        self.close_text_trace();
        PrintedTrace::new(mem::take(&mut self.preamble), self.lines.number)
    }

    fn close_text_trace(&mut self) {
        if let Some(open) = self.open.take() {
            self.keep(open.printed);
        }
    }

    fn keep(&mut self, printed: PrintedTrace) {
        printed.add_to(&mut self.collected);
        self.is_on_last_trace = true;
    }

    /// Looks for half a line of a text trace at the end of the file.
    fn check_last_line(&mut self, last: &LastLine) -> Result<(), Diagnostic> {
        let Some(open) = &self.open else {
            return Ok(());
        };

        if let Some(place) = open.place_of_cut(last) {
            return Err(cut_off(place, self.lines.number));
        }
        if let Some(doubt) = open.doubt_last_value(last) {
            self.warnings.push(doubt.at_line(self.lines.number));
        }
        Ok(())
    }

    fn finish(&mut self) -> Result<(), Diagnostic> {
        if let Some(open) = &self.open
            && (open.awaits_state() || self.loop_starts_at_next_state)
        {
            return Err(cut_off("before its last state", self.lines.number));
        }
        if self.preamble.promises_trace {
            return Err(cut_off("before its first state", self.lines.number));
        }

        self.close_text_trace();
        Ok(())
    }

    fn why_no_trace(&self) -> Diagnostic {
        let warning = |why: &str, hint: &str| {
            Diagnostic::warning(format!("this log holds no counter-example: {why}")).hint(hint)
        };

        match self.collected.proved {
            _ if self.has_false_property => warning(
                "a property is false, but no trace was printed",
                "run the checker again without -dcx",
            ),
            0 => warning(
                "it reports no property true or false",
                "look in the log for an error or a bound",
            ),
            1 => warning("its one property is true", "there is nothing to replay"),
            proved => warning(
                &format!("all its {proved} properties are true"),
                "there is nothing to replay",
            ),
        }
    }
}
