//! A `<counter-example>` element, read as a stream since it may hold millions of states.

use super::{Lines, line};
use crate::diagnostic::Diagnostic;
use crate::formats::traces::{Collected, cut_off};
use crate::limits;
use crate::trace::{TraceBuilder, TraceKind};
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use std::borrow::Cow;

/// Where in a line an XML trace starts.
pub fn start(line: &str) -> Option<usize> {
    line.starts_with('<')
        .then(|| line.find("<counter-example"))?
}

#[derive(Default)]
pub struct XmlTrace {
    pub builder: TraceBuilder,
    pub kind: Option<TraceKind>,
    pub loop_starts: Vec<usize>,
    first_number: usize,
    in_input: bool,
    /// The variable whose value is being read.
    variable: String,
    text: String,
}

/// Reads the element at the start of `text`, which is on the line last given by `lines`, and leaves `lines` at its end.
pub fn read<'a>(
    text: &'a str,
    lines: &mut Lines<'a>,
    file: &Collected,
) -> Result<XmlTrace, Diagnostic> {
    let first_line = lines.number;
    let line_at = |offset: u64| {
        first_line
            + memchr::memchr_iter(
                b'\n',
                text.as_bytes()[..text.len().min(offset as usize)].trim_ascii_end(),
            )
            .count()
    };
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let mut trace = XmlTrace::default();
    let mut depth = 0;
    loop {
        let event = reader.read_event();
        let offset = reader.buffer_position();
        let outcome = match event {
            Ok(Event::Eof) | Err(quick_xml::Error::Syntax(_))
                if offset as usize >= text.trim_end().len() =>
            {
                Err(cut_off("before </counter-example>", 0))
            }
            Ok(Event::Start(_)) if depth >= limits::NESTING => {
                Err(malformed("the elements are nested too deeply"))
            }
            Ok(event) => {
                depth += usize::from(matches!(event, Event::Start(_)));
                depth -= usize::from(matches!(event, Event::End(_)));
                trace
                    .take(event)
                    .and_then(|()| file.check(&trace.builder, 0))
            }
            Err(error) => Err(malformed(error)),
        };
        outcome.map_err(|error| error.at_line(line_at(offset)))?;
        if depth == 0 {
            break;
        }
    }
    if trace.builder.len() == 0 {
        return Err(cut_off("before its first state", first_line));
    }
    trace.builder.forget_unstated();
    let end = reader.buffer_position();
    *lines = Lines {
        rest: &text[end as usize..],
        number: line_at(end),
    };
    Ok(trace)
}

impl XmlTrace {
    fn take(&mut self, event: Event<'_>) -> Result<(), Diagnostic> {
        match event {
            Event::Start(tag) => self.open(&tag)?,
            Event::Text(text) => self.text.push_str(&text),
            Event::CData(text) => self.text.push_str(&text),
            Event::GeneralRef(entity) => self.text.push_str(&crate::formats::xml::expand(&entity)?),
            Event::End(tag) => self.close(tag.local_name().into_inner()),
            _ => {}
        }
        Ok(())
    }

    fn open(&mut self, tag: &BytesStart<'_>) -> Result<(), Diagnostic> {
        self.text.clear();
        match tag.local_name().into_inner() {
            "counter-example" => {
                let simulation = attribute(tag, "type")? == "1";
                self.kind = line::kind(&attribute(tag, "desc")?)
                    .or(simulation.then_some(TraceKind::Simulation));
            }
            "state" => {
                if self.builder.len() == 0 {
                    self.first_number = attribute(tag, "id")?
                        .parse::<u32>()
                        .map_or(1, |number| number as usize);
                    self.builder = TraceBuilder::starting_at(self.first_number);
                }
                // Each state lists all that is known of it.
                self.builder.forget_unstated();
                self.builder.next_step();
                self.in_input = false;
            }
            "input" | "combinatorial" => self.in_input = true,
            "value" => {
                self.variable.clear();
                self.variable.push_str(&attribute(tag, "variable")?);
                if self.variable.is_empty() {
                    return Err(malformed("a <value> names no variable"));
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, name: &str) {
        let text = self.text.trim();
        match name {
            "value" if text.is_empty() || self.builder.len() == 0 => {}
            "value" if self.in_input => self.builder.set_input(&self.variable, text),
            "value" => self.builder.set(&self.variable, text),
            "loops" => {
                let numbers = text
                    .split([',', ' ', '\n', '\t'])
                    .filter_map(|number| number.parse::<usize>().ok());
                let steps = numbers.filter_map(|number| number.checked_sub(self.first_number));
                self.loop_starts = steps.filter(|&step| step < self.builder.len()).collect();
                self.loop_starts.sort_unstable();
                self.loop_starts.dedup();
            }
            _ => {}
        }
        self.text.clear();
    }
}

/// An attribute's value; empty where there is none.
fn attribute<'a>(tag: &'a BytesStart<'_>, name: &str) -> Result<Cow<'a, str>, Diagnostic> {
    let Some(found) = tag.try_get_attribute(name).map_err(malformed)? else {
        return Ok("".into());
    };
    found
        .normalized_value(XmlVersion::Implicit1_0)
        .map_err(malformed)
}

fn malformed(cause: impl std::fmt::Display) -> Diagnostic {
    crate::formats::xml::malformed(cause, 0)
}
