//! A trace printed as text: a heading for each state or set of inputs, and then its assignments.
//! Nothing marks its end, so the log feeds it line by line and decides when it is over.

use super::line::{self, LogLine, StateLabel};
use super::printed::PrintedTrace;
use crate::diagnostic::Diagnostic;
use crate::trace::TraceBuilder;

/// A text trace that is still being read.
pub struct TextTrace {
    pub printed: PrintedTrace,
    /// That of the latest state.
    label: StateLabel,
    /// Whether the latest heading was that of some inputs.
    in_inputs: bool,
    /// Whether a note has come since that heading.
    after_note: bool,
    /// Whether its assignments are indented, which tells them from a note's.
    is_indented: bool,
}

/// The numbers of the states on either side of some that were left out.
pub struct MissingStates {
    pub after: u32,
    pub before: u32,
}

impl TextTrace {
    /// A trace whose first state will have this label.
    pub fn new(mut printed: PrintedTrace, label: StateLabel) -> Self {
        printed.builder = TraceBuilder::starting_at(label.state as usize);
        Self {
            printed,
            label,
            in_inputs: false,
            after_note: false,
            is_indented: false,
        }
    }

    /// Whether a state is a later one of this trace, rather than the start of another.
    pub fn is_continued_by(&self, label: StateLabel) -> bool {
        label.trace == self.label.trace && label.state > self.label.state
    }

    /// Whether inputs have been given for a state that has not come.
    pub fn awaits_state(&self) -> bool {
        self.in_inputs
    }

    pub fn start_loop_at_next_state(&mut self) {
        self.printed.loop_starts.push(self.printed.builder.len());
    }

    /// Opens a state, and says if any were left out before it.
    pub fn start_state(&mut self, label: StateLabel) -> Option<MissingStates> {
        let previous = self.label.state;
        self.label = label;
        self.in_inputs = false;
        self.after_note = false;
        self.printed.builder.next_step();

        if label.state - previous <= 1 {
            return None;
        }

        // Anything may have changed in the states that were left out.
        self.printed.builder.forget_unstated();
        Some(MissingStates {
            after: previous,
            before: label.state,
        })
    }

    pub fn start_inputs(&mut self) {
        self.in_inputs = true;
        self.after_note = false;
    }

    pub fn pass_note(&mut self) {
        self.after_note = true;
    }

    /// Takes an assignment from a line that is indented by `indentation` bytes.
    pub fn assign(&mut self, name: &str, value: &str, indentation: usize) {
        let is_indented = indentation > 0;
        let is_part_of_note = self.after_note && self.is_indented && !is_indented;
        if is_part_of_note {
            return;
        }
        self.is_indented = is_indented;

        if self.in_inputs {
            self.printed.builder.set_input(name, value);
        } else {
            self.printed.builder.set(name, value);
        }
    }

    /// Where the trace was cut off, if the file's last line is only half of one of its lines.
    pub fn place_of_cut(&self, last: &LastLine) -> Option<&'static str> {
        let LastLine { text, is_ended } = *last;
        if !matches!(line::classify(text), LogLine::Other) {
            return None;
        }

        let mut names = self.printed.builder.names();
        if text.starts_with("->") || (!is_ended && text == "-") {
            Some("in the heading of a state")
        } else if let Some(name) = text.strip_suffix('=')
            && line::is_name(name.trim_end())
        {
            Some("before a value")
        } else if !is_ended && names.any(|name| name.starts_with(text)) {
            Some("in a variable's name")
        } else {
            None
        }
    }

    /// A warning if the file stops in a value that is new, but is the start of an earlier one.
    pub fn doubt_last_value(&self, last: &LastLine) -> Option<Diagnostic> {
        let LogLine::Assignment { value, .. } = line::classify(last.text) else {
            return None;
        };

        let builder = &self.printed.builder;
        let is_number = value.parse::<i64>().is_ok();
        if last.is_ended || is_number || builder.values().any(|known| known == value) {
            return None;
        }

        let longer = builder.values().find(|known| known.starts_with(value))?;
        let message =
            format!("the trace may be cut off: it ends in \"{value}\", like half of \"{longer}\"");
        Some(Diagnostic::warning(message).hint("check the file's last line"))
    }
}

/// The last line of a file.
pub struct LastLine<'a> {
    pub text: &'a str,
    /// Whether a line break follows it.
    pub is_ended: bool,
}
