//! Unique ids and short labels from whatever a file calls its things.

use crate::formats::xml::Element;
use crate::scheme::Name;
use rustc_hash::FxHashMap;
use std::fmt;

/// A label longer than this crowds the plan.
const LONGEST_LABEL: usize = 16;

/// Names and ids are cut to this many characters, since each is copied wherever it is used.
const LONGEST_NAME: usize = 200;

/// What a file calls a thing. Either part may be missing or shared with another thing.
#[derive(Clone, Debug, Default)]
pub struct Identity {
    pub id: Option<String>,
    pub name: Option<String>,
    pub line: usize,
}

impl Identity {
    /// An element's id, with the first of `names` that is more than a bare prefix such as "Sig.".
    pub fn new<'a>(element: &Element, names: impl IntoIterator<Item = Option<&'a str>>) -> Self {
        let name = names
            .into_iter()
            .flatten()
            .find(|name| !name.ends_with('.'))
            .map(shortened);
        Self {
            id: element.attribute("id").map(Into::into),
            name,
            line: element.line,
        }
    }

    /// The name, or else the id, if it is short enough to label something with.
    pub fn short(&self) -> Option<&str> {
        [&self.name, &self.id]
            .into_iter()
            .flatten()
            .map(String::as_str)
            .find(|text| is_short(text))
    }
}

impl fmt::Display for Identity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.name.as_ref().or(self.id.as_ref()) {
            Some(text) => f.write_str(text),
            None => write!(f, "the one on line {}", self.line),
        }
    }
}

fn capped(text: &str) -> &str {
    text.char_indices()
        .nth(LONGEST_NAME)
        .map_or(text, |(end, _)| &text[..end])
}

fn is_short(text: &str) -> bool {
    text.chars().nth(LONGEST_LABEL).is_none()
}

/// Asset registers give names like "Turnout, 615A, North yard", of which people use the numbered part.
fn shortened(name: &str) -> String {
    let name = capped(name);
    let numbered = name
        .split(',')
        .map(str::trim)
        .find(|part| is_short(part) && part.contains(char::is_numeric));
    let name = numbered.filter(|_| !is_short(name)).unwrap_or(name);
    let bare = name
        .strip_prefix('[')
        .and_then(|rest| rest.strip_suffix(']'))
        .filter(|bare| !bare.trim().is_empty());
    bare.unwrap_or(name)
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ")
}

/// Hands out the names of one name space, each once.
#[derive(Default)]
pub struct Namer {
    ids: Taken,
    labels: Taken,
}

impl Namer {
    /// The file's id and name as far as they serve; otherwise `prefix` and a number.
    pub fn name(&mut self, identity: &Identity, prefix: &str) -> Name {
        let id = match identity.id.as_ref().or(identity.name.as_ref()) {
            Some(wanted) => self.id(wanted),
            None => self.numbered(prefix),
        };
        let label = match &identity.name {
            Some(name) => self.labels.claim(name),
            None if is_short(&id) => self.labels.claim(&id),
            None => self.labels.numbered(prefix),
        };
        Name {
            display: (label != id).then_some(label),
            id,
        }
    }

    /// An id as near to `wanted` as lists and uniqueness allow.
    pub fn id(&mut self, wanted: &str) -> String {
        self.ids.claim(
            &capped(wanted).replace(|c: char| c.is_whitespace() || c == ',' || c == ';', "_"),
        )
    }

    /// Keeps a name that was given elsewhere from being given here.
    pub fn reserve(&mut self, name: &Name) {
        self.ids.claim(&name.id);
        self.labels.claim(name.label());
    }

    /// `prefix` and the next number that is neither an id nor a label yet.
    pub fn numbered(&mut self, prefix: &str) -> String {
        loop {
            let id = self.ids.numbered(prefix);
            if !self.labels.names.contains_key(&id) {
                return id;
            }
        }
    }
}

#[derive(Default)]
struct Taken {
    /// How often each name was asked for.
    names: FxHashMap<String, usize>,
    counters: FxHashMap<String, usize>,
}

impl Taken {
    fn claim(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        loop {
            let asked = self.names.entry(name.clone()).or_default();
            *asked += 1;
            if *asked == 1 {
                return name;
            }
            name = format!("{name}/{asked}");
        }
    }

    fn numbered(&mut self, prefix: &str) -> String {
        loop {
            let counter = self.counters.entry(prefix.to_owned()).or_default();
            *counter += 1;
            let name = format!("{prefix}{counter}");
            if !self.names.contains_key(&name) {
                return self.claim(&name);
            }
        }
    }
}
