//! Looking names up as people type them.

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

/// One spelling for all letter cases, and for the ways that systems encode an accent.
fn folded(name: &str) -> String {
    if name.is_ascii() {
        name.to_ascii_lowercase()
    } else {
        name.nfkc().flat_map(char::to_lowercase).collect()
    }
}

/// One name space: exact ids first, then display names and other letter cases where only one thing fits.
#[derive(Debug)]
pub struct NameIndex<T> {
    exact: FxHashMap<String, T>,
    /// `None` where several things share a spelling.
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

    /// Adds another name for a thing, which never hides an id.
    pub fn alias(&mut self, name: &str, value: T) {
        let slot = self.loose.entry(folded(name)).or_insert(Some(value));
        slot.take_if(|other| *other != value);
    }

    pub fn exact(&self, id: &str) -> Option<T> {
        self.exact.get(id).copied()
    }

    pub fn find(&self, name: &str) -> Option<T> {
        self.exact(name).or_else(|| *self.loose.get(&folded(name))?)
    }

    /// Whether several things answer to this name.
    pub fn is_shared(&self, name: &str) -> bool {
        self.loose.get(&folded(name)).is_some_and(Option::is_none)
    }

    /// A hint for a name that is not here, with the ids most like it.
    pub fn hint(&self, name: &str) -> String {
        const SHOWN: usize = 6;
        // Ranking is linear in the names, so it is skipped where a file could make the total quadratic.
        const RANKED: usize = 2000;
        if self.exact.is_empty() || self.exact.len() > RANKED {
            return "check the spelling, or add it to the scheme".into();
        }
        let lower = name.to_lowercase();
        let shared = |id: &str| {
            id.to_lowercase()
                .chars()
                .zip(lower.chars())
                .take_while(|(a, b)| a == b)
                .count()
        };
        let mut ids: Vec<&str> = self.exact.keys().map(String::as_str).collect();
        ids.sort_by_cached_key(|id| {
            (
                std::cmp::Reverse(shared(id)),
                id.len().abs_diff(name.len()),
                *id,
            )
        });
        let more = if ids.len() > SHOWN { ", …" } else { "" };
        ids.truncate(SHOWN);
        format!("the scheme has {}{more}", ids.join(", "))
    }
}
