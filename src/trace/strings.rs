//! Distinct strings in one buffer, since a counter in a long trace has a million values.

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;

/// Strings numbered in the order of their first mention.
#[derive(Clone, Debug, Default)]
pub struct Strings {
    text: String,
    ends: Vec<u32>,
    ids: HashTable<u32>,
}

fn slice<'a>(text: &'a str, ends: &[u32], id: u32) -> &'a str {
    let start = id.checked_sub(1).map_or(0, |before| ends[before as usize]);
    &text[start as usize..ends[id as usize] as usize]
}

impl Strings {
    pub fn get(&self, id: u32) -> &str {
        slice(&self.text, &self.ends, id)
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.ends.len() as u32).map(|id| self.get(id))
    }

    pub fn find(&self, string: &str) -> Option<u32> {
        self.ids.find(FxBuildHasher.hash_one(string), |&id| self.get(id) == string).copied()
    }

    pub fn intern(&mut self, string: &str) -> u32 {
        self.find(string).unwrap_or_else(|| {
            let id = self.ends.len() as u32;
            self.text.push_str(string);
            self.ends.push(self.text.len() as u32);
            let rehash = |&id: &u32| FxBuildHasher.hash_one(slice(&self.text, &self.ends, id));
            self.ids.insert_unique(FxBuildHasher.hash_one(string), id, rehash);
            id
        })
    }
}
