//! XML as a small tree with line numbers. Namespace prefixes are dropped; only XML's own entities are expanded.

use super::text::is_unprintable;
use crate::diagnostic::{Diagnostic, Result};
use crate::geometry::{Point, point};
use crate::limits;
use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use std::borrow::Cow;

/// No length or coordinate is larger, and sums of such numbers stay exact enough to compare.
const LARGEST_NUMBER: f64 = 1e9;

/// An element, borrowing from the file's text.
#[derive(Clone, Debug, Default)]
pub struct Element<'a> {
    pub name: &'a str,
    /// By local name, those with no prefix first, so that `type` is not hidden by `xsi:type`.
    pub attributes: Vec<(&'a str, Cow<'a, str>)>,
    pub children: Vec<Element<'a>>,
    /// The text directly inside it.
    pub text: String,
    pub line: usize,
}

impl<'a> Element<'a> {
    /// An attribute's value without surrounding space; `None` when absent or empty.
    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes
            .iter()
            .find(|(key, _)| *key == name)
            .map(|(_, value)| value.trim())
            .filter(|v| !v.is_empty())
    }

    /// An attribute as a number of a sensible size.
    pub fn number(&self, name: &str) -> Option<f64> {
        self.attribute(name)?
            .parse()
            .ok()
            .filter(|number: &f64| number.abs() <= LARGEST_NUMBER)
    }

    /// Whether an attribute is this word, in any letter case.
    pub fn says(&self, name: &str, word: &str) -> bool {
        self.attribute(name)
            .is_some_and(|value| value.eq_ignore_ascii_case(word))
    }

    /// The attributes `x` and `y`.
    pub fn point(&self) -> Option<Point> {
        Some(point(self.number("x")?, self.number("y")?))
            .filter(|at| at.x.abs().max(at.y.abs()) <= limits::COORDINATE)
    }

    /// The `ref` of each child with this name.
    pub fn references(&self, name: &str) -> impl Iterator<Item = &str> {
        self.children_named(name)
            .filter_map(|child| child.attribute("ref"))
    }

    /// A reference written either as `<name ref="…"/>` or as the attribute `name="…"`.
    pub fn reference(&self, name: &str) -> Option<&str> {
        self.child(name)
            .and_then(|child| child.attribute("ref"))
            .or_else(|| self.attribute(name))
    }

    pub fn children_named(&self, name: &str) -> impl Iterator<Item = &Element<'a>> {
        self.children.iter().filter(move |child| child.name == name)
    }

    pub fn child(&self, name: &str) -> Option<&Element<'a>> {
        self.children.iter().find(|child| child.name == name)
    }

    /// This element and all inside it, in the file's order.
    pub fn descendants(&self) -> impl Iterator<Item = &Element<'a>> {
        let mut stack = vec![self];
        std::iter::from_fn(move || {
            stack
                .pop()
                .inspect(|element| stack.extend(element.children.iter().rev()))
        })
    }

    pub fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(message).at_line(self.line)
    }

    pub fn warning(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::warning(message).at_line(self.line)
    }
}

/// The local name of the root element, without reading further; `None` for text that does not start as XML.
pub fn root_name(text: &str) -> Option<String> {
    let mut reader = Reader::from_str(text.trim_start());
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) => {
                return Some(tag.local_name().into_inner().to_owned());
            }
            Event::Text(text) if !text.trim().is_empty() => return None,
            Event::Eof => return None,
            _ => {}
        }
    }
}

/// Reads a document's root element.
pub fn parse(text: &str) -> Result<Element<'_>> {
    if text.len() as u64 > limits::DOCUMENT_BYTES {
        return Err(over_limit(format!("{} MiB", limits::DOCUMENT_BYTES >> 20), 0).into());
    }
    let mut reader = Reader::from_str(text);
    let mut lines = Lines {
        text,
        offset: 0,
        line: 1,
    };
    let mut open = vec![Element::default()];
    let mut elements = 0;
    loop {
        let start = reader.buffer_position() as usize;
        let event = reader
            .read_event()
            .map_err(|e| malformed(e, lines.at(reader.error_position() as usize)))?;
        let line = lines.at(start);
        if let Event::Start(tag) | Event::Empty(tag) = &event {
            elements += 1;
            if open.len() > limits::NESTING || elements > limits::XML_ELEMENTS {
                let limit = format!(
                    "{} levels or {} elements",
                    limits::NESTING,
                    limits::XML_ELEMENTS
                );
                return Err(over_limit(limit, line).into());
            }
            if open.len() == 1 && !open[0].children.is_empty() {
                return Err(malformed("a second root element follows the first", line).into());
            }
            // The tag's own text, after its `<`, outlives the event.
            open.push(element(&text[start + 1..][..tag.len()], tag, line)?);
        }
        let inner = open.last_mut().expect("the document stays open");
        match event {
            Event::End(_) | Event::Empty(_) => {
                let mut closed = open.pop().expect("the reader matches end tags");
                closed.children.shrink_to_fit();
                open.last_mut()
                    .ok_or_else(|| malformed("an end tag has no start", line))?
                    .children
                    .push(closed);
            }
            Event::Text(piece) if !(inner.text.is_empty() && piece.trim().is_empty()) => {
                inner.text.push_str(&piece)
            }
            Event::CData(piece) => inner.text.push_str(&piece),
            Event::GeneralRef(entity) => inner
                .text
                .push_str(&expand(&entity).map_err(|e| e.at_line(line))?),
            Event::Eof if open.len() > 1 => {
                let inner = &open[open.len() - 1];
                let message = format!(
                    "the file ends inside <{}>, opened on line {}",
                    inner.name, inner.line
                );
                return Err(Diagnostic::error(message)
                    .at_line(line)
                    .hint("the file may have been cut off")
                    .into());
            }
            Event::Eof => {
                return open[0]
                    .children
                    .pop()
                    .ok_or_else(|| malformed("there is no element", line).into());
            }
            _ => {}
        }
    }
}

fn element<'a>(
    source: &'a str,
    tag: &BytesStart<'_>,
    line: usize,
) -> Result<Element<'a>, Diagnostic> {
    let name = &source[..tag.name().into_inner().len()];
    let (mut attributes, mut prefixed) = (Vec::new(), Vec::new());
    for attribute in quick_xml::events::attributes::Attributes::new(source, name.len()) {
        let attribute =
            attribute.map_err(|error| malformed(format!("in <{name}>, {error}"), line))?;
        let value = attribute
            .normalized_value(XmlVersion::Implicit1_0)
            .map_err(|error| malformed(error, line))?;
        if attribute.key.as_namespace_binding().is_none() {
            let list = if attribute.key.prefix().is_some() {
                &mut prefixed
            } else {
                &mut attributes
            };
            let value = if value.contains(is_unprintable) {
                value.replace(is_unprintable, " ").into()
            } else {
                value
            };
            list.push((attribute.key.local_name().into_inner(), value));
        }
    }
    attributes.append(&mut prefixed);
    attributes.shrink_to_fit();
    Ok(Element {
        name: name.rsplit(':').next().unwrap_or(name),
        attributes,
        line,
        ..Element::default()
    })
}

/// The text that a character reference or one of XML's own entities stands for.
pub fn expand(entity: &BytesRef<'_>) -> Result<String, Diagnostic> {
    let character = entity
        .resolve_char_ref()
        .map_err(|error| malformed(error, 0))?;
    let expanded = character
        .map(String::from)
        .or_else(|| quick_xml::escape::resolve_xml_entity(entity).map(Into::into));
    expanded.ok_or_else(|| {
        Diagnostic::error(format!(
            "the entity &{}; is not one of XML's own",
            &**entity
        ))
        .hint("custom entities are never expanded or fetched; write the text out")
    })
}

/// The error for text that is not XML.
pub fn malformed(cause: impl std::fmt::Display, line: usize) -> Diagnostic {
    Diagnostic::error(format!("malformed XML: {cause}"))
        .at_line(line)
        .hint("check the tags and quotes near this line")
}

fn over_limit(limit: String, line: usize) -> Diagnostic {
    Diagnostic::error(format!("the XML is over the limit of {limit}"))
        .at_line(line)
        .hint("split it into areas")
}

/// Counts lines forwards only, so that numbering a whole file is linear.
struct Lines<'a> {
    text: &'a str,
    offset: usize,
    line: usize,
}

impl Lines<'_> {
    fn at(&mut self, offset: usize) -> usize {
        let offset = offset.clamp(self.offset, self.text.len());
        self.line += memchr::memchr_iter(b'\n', &self.text.as_bytes()[self.offset..offset]).count();
        self.offset = offset;
        self.line
    }
}

/// Text made safe for an XML or HTML attribute or element. Characters that XML forbids become spaces.
pub fn escape(text: &str) -> String {
    let allowed = text.replace(|c| is_unprintable(c) && c != '\n', " ");
    quick_xml::escape::escape(allowed).into_owned()
}
