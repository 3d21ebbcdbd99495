//! Distinct strings in one buffer, since a counter in a long trace has a million values.

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;

/// Strings numbered in the order of their first mention.
#[derive(Clone, Debug, Default)]
pub struct Strings {
    text: String,
    ends: Vec<u32>,
    /// Each id with its string's hash, so that the table grows without reading the strings again.
    ids: HashTable<(u32, u32)>,
}

fn hash(string: &str) -> u32 {
    let hash = FxBuildHasher.hash_one(string);
    (hash ^ (hash >> 32)) as u32
}

/// The table takes a slot from a hash's low bits and a tag from its high ones.
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Strings {
    pub fn get(&self, id: u32) -> &str {
        let start = id
            .checked_sub(1)
            .map_or(0, |before| self.ends[before as usize]);
        &self.text[start as usize..self.ends[id as usize] as usize]
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.ends.len() as u32).map(|id| self.get(id))
    }

    pub fn find(&self, string: &str) -> Option<u32> {
        let hash = hash(string);
        self.ids
            .find(widen(hash), |&(id, known)| {
                known == hash && self.get(id) == string
            })
            .map(|&(id, _)| id)
    }

    pub fn intern(&mut self, string: &str) -> u32 {
        self.find(string).unwrap_or_else(|| {
            let (id, hash) = (self.ends.len() as u32, hash(string));
            self.text.push_str(string);
            self.ends.push(self.text.len() as u32);
            self.ids
                .insert_unique(widen(hash), (id, hash), |&(_, hash)| widen(hash));
            id
        })
    }
}
