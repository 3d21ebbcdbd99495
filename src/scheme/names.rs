//! What things are called, and looking them up as people type them.

use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::fmt;
use unicode_normalization::UnicodeNormalization;

/// How many ids a hint offers.
const SUGGESTED_IDS: usize = 6;
/// A hint ranks every id, so with more than this a file full of bad names would take too long.
const MOST_RANKED_IDS: usize = 2000;

/// What a thing is called: an id for files and programs, and perhaps another name for people.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Name {
    pub id: String,
    pub display: Option<String>,
}

impl Name {
    pub fn new(id: impl Into<String>) -> Self {
        Self {
            id: id.into(),
            display: None,
        }
    }

    /// A name for something that people have named: its id is the label without white space.
    pub fn from_label(label: &str) -> Self {
        let words: Vec<_> = label.split_whitespace().collect();
        let id = words.join("_");
        let display = (id != label).then(|| label.to_owned());

        Self { id, display }
    }

    /// What people read.
    pub fn label(&self) -> &str {
        self.display.as_deref().unwrap_or(&self.id)
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.label())
    }
}

/// One name space. An exact id comes first; a display name or another letter case counts where
/// only one thing fits it.
#[derive(Debug)]
pub struct NameIndex<T> {
    exact: FxHashMap<String, T>,
    /// By [`folded`] spelling; `None` where several things share one.
    loose: FxHashMap<String, Option<T>>,
}

impl<T> Default for NameIndex<T> {
    fn default() -> Self {
        Self {
            exact: FxHashMap::default(),
            loose: FxHashMap::default(),
        }
    }
}

impl<T: Copy + PartialEq> NameIndex<T> {
    pub fn insert(&mut self, id: &str, value: T) {
        self.exact.insert(id.to_owned(), value);
        self.alias(id, value);
    }

    /// Adds a thing under both its id and its label.
    pub fn insert_name(&mut self, name: &Name, value: T) {
        self.insert(&name.id, value);
        self.alias(name.label(), value);
    }

    /// Adds another name for a thing, which never hides an id.
    pub fn alias(&mut self, name: &str, value: T) {
        let owner = self.loose.entry(folded(name)).or_insert(Some(value));
        if *owner != Some(value) {
            *owner = None;
        }
    }

    pub fn exact(&self, id: &str) -> Option<T> {
        self.exact.get(id).copied()
    }

    pub fn find(&self, name: &str) -> Option<T> {
        self.exact(name)
            .or_else(|| self.loose.get(&folded(name)).copied().flatten())
    }

    /// Whether several things answer to this name.
    pub fn is_shared(&self, name: &str) -> bool {
        self.loose.get(&folded(name)).is_some_and(Option::is_none)
    }

    /// A hint for a name that is not here, with the ids most like it.
    pub fn hint(&self, name: &str) -> String {
        if self.exact.is_empty() || self.exact.len() > MOST_RANKED_IDS {
            return "check the spelling, or add it to the scheme".into();
        }

        let mut ids = self.ids_by_likeness(name);
        if ids.len() > SUGGESTED_IDS {
            ids.truncate(SUGGESTED_IDS);
            ids.push("…");
        }

        format!("the scheme has {}", ids.join(", "))
    }

    /// Every id: first those that start most like `name`, and of those the nearest in length.
    fn ids_by_likeness(&self, name: &str) -> Vec<&str> {
        let lower_case_name = name.to_lowercase();

        let mut ids: Vec<_> = self.exact.keys().map(String::as_str).collect();
        ids.sort_by_cached_key(|&id| {
            let shared = shared_prefix_length(&id.to_lowercase(), &lower_case_name);
            (Reverse(shared), id.len().abs_diff(name.len()), id)
        });
        ids
    }
}

/// One spelling for all letter cases, and for the ways that systems encode an accent.
fn folded(name: &str) -> String {
    if name.is_ascii() {
        name.to_ascii_lowercase()
    } else {
        name.nfkc().flat_map(char::to_lowercase).collect()
    }
}

fn shared_prefix_length(first: &str, second: &str) -> usize {
    let pairs = first.chars().zip(second.chars());
    pairs.take_while(|(left, right)| left == right).count()
}
