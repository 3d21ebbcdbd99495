//! A place in a log, which the readers of its several forms hand to one another.

/// Gives the lines of a text, and counts them. A clone looks ahead at no cost.
#[derive(Clone)]
pub struct LineCursor<'a> {
    /// The text that has not been given yet.
    pub rest: &'a str,
    /// The number of the line last given, from 1.
    pub number: usize,
}

impl<'a> LineCursor<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            rest: text,
            number: 0,
        }
    }

    /// The next line that is not blank, without the space around it.
    pub fn next_filled(&mut self) -> Option<&'a str> {
        self.map(str::trim).find(|line| !line.is_empty())
    }

    /// Moves to the next line, from part-way along one that has been counted already.
    pub fn skip_rest_of_line(&mut self) {
        self.take_line();
    }

    fn take_line(&mut self) -> &'a str {
        let (line, rest) = match memchr::memchr(b'\n', self.rest.as_bytes()) {
            Some(end) => (&self.rest[..end], &self.rest[end + 1..]),
            None => (self.rest, ""),
        };
        self.rest = rest;
        line
    }
}

impl<'a> Iterator for LineCursor<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        if self.rest.is_empty() {
            return None;
        }

        self.number += 1;
        Some(self.take_line())
    }
}
