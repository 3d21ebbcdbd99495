//! Unique ids and short labels from whatever a file calls its things.

use crate::formats::xml::Element;
use crate::scheme::Name;
use rustc_hash::FxHashMap;
use std::fmt;

/// A label of more characters than this crowds the plan.
const LONGEST_LABEL: usize = 16;

/// Names and ids are cut to this many characters, since each is copied wherever it is used.
const LONGEST_NAME: usize = 200;

/// What a file calls a thing. Either part may be missing or shared with another thing.
#[derive(Clone, Debug, Default)]
pub struct Identity {
    pub id: Option<String>,
    pub name: Option<String>,
    /// The line of the file on which it is stated.
    pub line: usize,
}

impl Identity {
    /// An element's id, with the first of `names` that is more than a bare prefix such as "Sig.".
    pub fn new<'a>(element: &Element, names: impl IntoIterator<Item = Option<&'a str>>) -> Self {
        let mut stated = names.into_iter().flatten();
        let name = stated.find(|name| !name.ends_with('.'));

        Self {
            id: element.attribute("id").map(Into::into),
            name: name.map(tidied),
            line: element.line,
        }
    }

    /// The name, or else the id, if it is short enough to label something with.
    pub fn short(&self) -> Option<&str> {
        let candidates = [self.name.as_deref(), self.id.as_deref()];
        candidates.into_iter().flatten().find(|text| is_short(text))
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

/// A stated name as people would write it on a plan.
fn tidied(name: &str) -> String {
    let name = unbracketed(numbered_part(capped(name)));
    let words: Vec<_> = name.split_whitespace().collect();
    words.join(" ")
}

fn capped(text: &str) -> &str {
    match text.char_indices().nth(LONGEST_NAME) {
        Some((end, _)) => &text[..end],
        None => text,
    }
}

/// Asset registers give names like "Turnout, 615A, North yard", of which people use "615A".
fn numbered_part(name: &str) -> &str {
    if is_short(name) {
        return name;
    }

    let mut parts = name.split(',').map(str::trim);
    let numbered = parts.find(|part| is_short(part) && part.contains(char::is_numeric));
    numbered.unwrap_or(name)
}

/// "A1" for "[A1]".
fn unbracketed(name: &str) -> &str {
    let inside = name
        .strip_prefix('[')
        .and_then(|rest| rest.strip_suffix(']'));
    match inside {
        Some(inside) if !inside.trim().is_empty() => inside,
        _ => name,
    }
}

fn is_short(text: &str) -> bool {
    text.chars().nth(LONGEST_LABEL).is_none()
}

/// Hands out the names of one name space, each once.
#[derive(Default)]
pub struct Namer {
    ids: NamePool,
    labels: NamePool,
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
            None => self.labels.claim_numbered(prefix),
        };

        Name {
            display: (label != id).then_some(label),
            id,
        }
    }

    /// An id as near to `wanted` as lists and uniqueness allow.
    pub fn id(&mut self, wanted: &str) -> String {
        let parts_a_list = |c: char| c.is_whitespace() || c == ',' || c == ';';
        let listable = capped(wanted).replace(parts_a_list, "_");
        self.ids.claim(&listable)
    }

    /// Keeps a name that was given elsewhere from being given here.
    pub fn reserve(&mut self, name: &Name) {
        self.ids.claim(&name.id);
        self.labels.claim(name.label());
    }

    /// `prefix` and the next number that is neither an id nor a label yet.
    pub fn numbered(&mut self, prefix: &str) -> String {
        loop {
            let id = self.ids.claim_numbered(prefix);
            if !self.labels.is_taken(&id) {
                return id;
            }
        }
    }
}

/// The names that have been given out.
#[derive(Default)]
struct NamePool {
    times_asked: FxHashMap<String, usize>,
    /// The last number tried after each prefix.
    last_numbers: FxHashMap<String, usize>,
}

impl NamePool {
    fn is_taken(&self, name: &str) -> bool {
        self.times_asked.contains_key(name)
    }

    /// `wanted` the first time, then `wanted/2`, `wanted/3` and so on.
    fn claim(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();

        // The file may itself have a `wanted/2`.
        loop {
            let times_asked = self.times_asked.entry(name.clone()).or_default();
            *times_asked += 1;
            if *times_asked == 1 {
                return name;
            }
            name = format!("{name}/{times_asked}");
        }
    }

    fn claim_numbered(&mut self, prefix: &str) -> String {
        loop {
            let number = self.last_numbers.entry(prefix.to_owned()).or_default();
            *number += 1;

            let name = format!("{prefix}{number}");
            if !self.is_taken(&name) {
                return self.claim(&name);
            }
        }
    }
}
