//! A `<counter-example>` element, read as a stream since it may hold millions of states.

use super::cursor::LineCursor;
use super::line;
use super::printed::PrintedTrace;
use crate::diagnostic::Diagnostic;
use crate::formats::text::line_after;
use crate::formats::traces::collected::{Collected, cut_off};
use crate::formats::xml;
use crate::limits;
use crate::trace::{TraceBuilder, TraceKind};
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use std::borrow::Cow;
use std::fmt::Display;

/// The root's `type` for a simulation.
const SIMULATION_TYPE: &str = "1";
/// How far past the end of one trace the next is looked for. A whole file may be on one line.
const BYTES_BETWEEN_TRACES: usize = 100;

/// Where in a line an XML trace starts, perhaps after a declaration.
pub fn start_in(line: &str) -> Option<usize> {
    if !line.starts_with('<') {
        return None;
    }
    line.find("<counter-example")
}

/// Where another trace starts in the text after one, if that is on the same line.
pub fn next_start_in(after_trace: &str) -> Option<usize> {
    let near = &after_trace[..after_trace.floor_char_boundary(BYTES_BETWEEN_TRACES)];
    let rest_of_line = near.lines().next()?;

    let content = rest_of_line.trim_start();
    let indentation = rest_of_line.len() - content.len();
    Some(indentation + start_in(content)?)
}

/// Fills `printed` from the element at the start of `text`, which is on the line last given by
/// `lines`, and leaves `lines` at the element's end.
pub fn read<'a>(
    text: &'a str,
    printed: &mut PrintedTrace,
    lines: &mut LineCursor<'a>,
    collected: &Collected,
) -> Result<(), Diagnostic> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;

    let mut trace = XmlTrace::new(printed);
    let outcome = trace.read_element(&mut reader, text, collected);
    let own_kind = trace.kind;

    // Lines are counted once, up to wherever reading stopped.
    let end = text.len().min(reader.buffer_position() as usize);
    let consumed = text.as_bytes()[..end].trim_ascii_end();
    let last_line = lines.number + line_after(consumed) - 1;
    outcome.map_err(|error| error.at_line(last_line))?;

    if printed.builder.len() == 0 {
        return Err(cut_off("before its first state", lines.number));
    }
    printed.builder.forget_unstated();
    printed.preamble.kind = printed.preamble.kind.or(own_kind);

    *lines = LineCursor {
        rest: &text[end..],
        number: last_line,
    };
    Ok(())
}

/// An XML trace that is being read. Its errors have no line yet.
struct XmlTrace<'a> {
    printed: &'a mut PrintedTrace,
    /// What the root element says, where that is not a counter-example.
    kind: Option<TraceKind>,
    /// How many elements are open.
    depth: usize,
    /// The `id` of the first state, by which the loops are numbered too.
    first_state: usize,
    in_inputs: bool,
    /// The variable whose value is being read.
    variable: String,
    /// The text since the last tag.
    text: String,
}

impl<'a> XmlTrace<'a> {
    fn new(printed: &'a mut PrintedTrace) -> Self {
        Self {
            printed,
            kind: None,
            depth: 0,
            first_state: 0,
            in_inputs: false,
            variable: String::new(),
            text: String::new(),
        }
    }

    fn read_element(
        &mut self,
        reader: &mut Reader<&[u8]>,
        text: &str,
        collected: &Collected,
    ) -> Result<(), Diagnostic> {
        loop {
            match reader.read_event() {
                Ok(Event::Eof) | Err(quick_xml::Error::Syntax(_))
                    if reader.buffer_position() as usize >= text.trim_end().len() =>
                {
                    return Err(cut_off("before </counter-example>", 0));
                }
                Ok(event) => self.take(event)?,
                Err(error) => return Err(malformed(error)),
            }

            collected.check_limits(&self.printed.builder, 0)?;
            if self.depth == 0 {
                return Ok(());
            }
        }
    }

    fn take(&mut self, event: Event) -> Result<(), Diagnostic> {
        match event {
            Event::Start(tag) => self.open(&tag)?,
            Event::End(tag) => self.close(tag.local_name().into_inner()),
            Event::Text(text) => self.text.push_str(&text),
            Event::CData(text) => self.text.push_str(&text),
            Event::GeneralRef(entity) => self.text.push_str(&xml::expand(&entity)?),
            _ => {}
        }
        Ok(())
    }

    fn open(&mut self, tag: &BytesStart) -> Result<(), Diagnostic> {
        if self.depth >= limits::NESTING {
            return Err(malformed("the elements are nested too deeply"));
        }
        self.depth += 1;
        self.text.clear();

        match tag.local_name().into_inner() {
            "counter-example" => self.read_kind(tag)?,
            "state" => self.start_state(tag)?,
            "input" | "combinatorial" => self.in_inputs = true,
            "value" => self.start_value(tag)?,
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, name: &str) {
        match name {
            "value" => self.end_value(),
            "loops" => self.end_loops(),
            _ => {}
        }

        self.depth -= 1;
        self.text.clear();
    }

    fn read_kind(&mut self, root: &BytesStart) -> Result<(), Diagnostic> {
        let is_simulation = attribute(root, "type")? == SIMULATION_TYPE;
        let by_type = is_simulation.then_some(TraceKind::Simulation);
        let by_description = line::described_kind(&attribute(root, "desc")?);

        self.kind = by_description.or(by_type);
        Ok(())
    }

    fn start_state(&mut self, tag: &BytesStart) -> Result<(), Diagnostic> {
        let builder = &mut self.printed.builder;
        if builder.len() == 0 {
            let id: u32 = attribute(tag, "id")?.parse().unwrap_or(1);
            self.first_state = id as usize;
            *builder = TraceBuilder::starting_at(self.first_state);
        }

        // Each state lists all that is known of it.
        builder.forget_unstated();
        builder.next_step();
        self.in_inputs = false;
        Ok(())
    }

    fn start_value(&mut self, tag: &BytesStart) -> Result<(), Diagnostic> {
        self.variable.clear();
        self.variable.push_str(&attribute(tag, "variable")?);

        if self.variable.is_empty() {
            return Err(malformed("a <value> names no variable"));
        }
        Ok(())
    }

    fn end_value(&mut self) {
        let builder = &mut self.printed.builder;
        let value = self.text.trim();
        if value.is_empty() || builder.len() == 0 {
            return;
        }

        if self.in_inputs {
            builder.set_input(&self.variable, value);
        } else {
            builder.set(&self.variable, value);
        }
    }

    /// `<loops>` lists the states that the last may loop back to.
    fn end_loops(&mut self) {
        let words = self.text.trim().split([',', ' ', '\n', '\t']);
        let mut steps: Vec<_> = words
            .filter_map(|word| word.parse::<usize>().ok())
            .filter_map(|state| state.checked_sub(self.first_state))
            .filter(|&step| step < self.printed.builder.len())
            .collect();

        steps.sort_unstable();
        steps.dedup();
        self.printed.loop_starts = steps;
    }
}

/// An attribute's value; empty where there is none.
fn attribute<'a>(tag: &'a BytesStart, name: &str) -> Result<Cow<'a, str>, Diagnostic> {
    let Some(found) = tag.try_get_attribute(name).map_err(malformed)? else {
        return Ok("".into());
    };
    found
        .normalized_value(XmlVersion::Implicit1_0)
        .map_err(malformed)
}

fn malformed(cause: impl Display) -> Diagnostic {
    xml::malformed(cause, 0)
}
