//! Distinct strings in one buffer, since a counter in a long trace has a million values.

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;

/// Strings numbered in the order of their first mention.
#[derive(Clone, Debug, Default)]
pub struct StringPool {
    /// All of them, end to end.
    text: String,
    /// Where each ends in `text`, and so where the next starts.
    ends: Vec<u32>,
    table: HashTable<HashedString>,
}

/// A string's number with its hash, so that the table grows without reading the strings again.
#[derive(Clone, Copy, Debug)]
struct HashedString {
    id: u32,
    hash: u32,
}

impl StringPool {
    pub fn get(&self, id: u32) -> &str {
        let index = id as usize;
        let start = if index == 0 { 0 } else { self.ends[index - 1] };
        &self.text[start as usize..self.ends[index] as usize]
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.ends.len() as u32).map(|id| self.get(id))
    }

    pub fn find(&self, string: &str) -> Option<u32> {
        let hash = short_hash(string);
        let is_it = |known: &HashedString| known.hash == hash && self.get(known.id) == string;
        self.table.find(widen(hash), is_it).map(|found| found.id)
    }

    /// The number of a string, which is added if it is new.
    pub fn intern(&mut self, string: &str) -> u32 {
        if let Some(id) = self.find(string) {
            return id;
        }

        let id = self.ends.len() as u32;
        self.text.push_str(string);
        self.ends.push(self.text.len() as u32);

        let hash = short_hash(string);
        let rehash = |known: &HashedString| widen(known.hash);
        self.table
            .insert_unique(widen(hash), HashedString { id, hash }, rehash);
        id
    }
}

/// A hash folded to 32 bits, which keeps each item of the table to eight bytes.
fn short_hash(string: &str) -> u32 {
    let hash = FxBuildHasher.hash_one(string);
    (hash ^ (hash >> 32)) as u32
}

/// The table takes a slot from a hash's low bits and a tag from its high ones, so both are filled.
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
