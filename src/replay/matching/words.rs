//! Cutting a model's name or value into words.

use std::ops::Range;

/// In bytes. No name, value or pattern that people write is longer, and trying every cut of a
/// longer one would be slow.
pub const LONGEST_NAME: usize = 200;

/// A word or number in a name.
pub struct NameWord {
    /// In lower case.
    pub text: String,
    /// Where it is in the name.
    pub bytes: Range<usize>,
    /// Which of the name's dotted parts it is in, from 0. All but the last name modules.
    pub part: usize,
}

impl NameWord {
    pub fn is_number(&self) -> bool {
        self.text.starts_with(|c: char| c.is_ascii_digit())
    }
}

/// Cuts `env.occT1A_now` into `env`, `occ`, `t`, `1`, `a` and `now`.
pub fn cut_into_words(name: &str) -> Vec<NameWord> {
    let mut words = Vec::<NameWord>::new();
    let mut part = 0;
    let mut previous = ' ';

    for (start, c) in name.char_indices() {
        let end = start + c.len_utf8();

        if c == '.' {
            part += 1;
        } else if c.is_alphanumeric() {
            match words.last_mut() {
                Some(word) if continues_word(previous, c, &name[end..]) => {
                    word.text.extend(c.to_lowercase());
                    word.bytes.end = end;
                }
                _ => words.push(NameWord {
                    text: c.to_lowercase().collect(),
                    bytes: start..end,
                    part,
                }),
            }
        }
        previous = c;
    }
    words
}

/// Whether a letter or digit belongs to the same word as the character before it.
fn continues_word(previous: char, c: char, rest: &str) -> bool {
    let is_same_class = previous.is_ascii_digit() == c.is_ascii_digit();
    // A capital starts a word in `occAB` and in `ABOccupied`, but not within `AB`.
    let starts_word =
        c.is_uppercase() && (previous.is_lowercase() || rest.starts_with(char::is_lowercase));

    previous.is_alphanumeric() && is_same_class && !starts_word
}
