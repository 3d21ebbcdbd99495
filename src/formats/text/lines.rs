//! Line ends, and the line numbers that follow from them.

/// The number of the line, from 1, that the next byte after these is on.
pub fn line_after(before: &[u8]) -> usize {
    memchr::memchr_iter(b'\n', before).count() + 1
}

/// Makes `\n` of Windows' and old Macs' line ends. It works in place, since a trace may fill much
/// of the memory.
pub fn with_unix_ends(text: String) -> String {
    let Some(first_return) = memchr::memchr(b'\r', text.as_bytes()) else {
        return text;
    };

    let mut bytes = text.into_bytes();
    let mut read = first_return;
    let mut written = first_return;

    // Each round takes a run of carriage returns, and then the text up to the next.
    while read < bytes.len() {
        let is_return = |byte: &&u8| **byte == b'\r';
        let returns = bytes[read..].iter().take_while(is_return).count();
        read += returns;

        // Before a line feed, any number are part of one line end: a file converted twice has two.
        if bytes.get(read) != Some(&b'\n') {
            bytes[written..written + returns].fill(b'\n');
            written += returns;
        }

        let length = memchr::memchr(b'\r', &bytes[read..]).unwrap_or(bytes.len() - read);
        bytes.copy_within(read..read + length, written);
        read += length;
        written += length;
    }

    bytes.truncate(written);
    String::from_utf8(bytes).expect("only ASCII was changed")
}
