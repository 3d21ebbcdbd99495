//! Random numbers that are the same on every machine.

use rand::RngExt;

pub type SeededRandom = rand::rngs::Xoshiro256PlusPlus;

/// A number from 0 up to, but not including, `count`. It is drawn at a fixed width, whatever that
/// of `usize`.
#[inline]
pub fn index_below(count: usize, random: &mut SeededRandom) -> usize {
    random.random_range(0..count as u32) as usize
}

/// One of `items`, if there are any. A number is drawn either way.
#[inline]
pub fn pick<'a, T>(items: &'a [T], random: &mut SeededRandom) -> Option<&'a T> {
    items.get(index_below(items.len().max(1), random))
}
