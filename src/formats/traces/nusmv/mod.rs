//! The output of NuSMV and nuXmv: a log with traces as text, XML or tables among other lines.

mod line;
mod log;
mod table;
mod write;
mod xml;

pub use log::read;
pub use write::write;

/// The lines of a text, with their numbers.
#[derive(Clone)]
struct Lines<'a> {
    rest: &'a str,
    /// Of the line last given.
    number: usize,
}

impl<'a> Iterator for Lines<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        if self.rest.is_empty() {
            return None;
        }
        let end = memchr::memchr(b'\n', self.rest.as_bytes());
        let line = &self.rest[..end.unwrap_or(self.rest.len())];
        self.rest = end.map_or("", |end| &self.rest[end + 1..]);
        self.number += 1;
        Some(line)
    }
}
