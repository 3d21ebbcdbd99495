//! The one place where bytes become text. Line numbers are kept, so that messages point into the user's file.

use crate::diagnostic::{Diagnostic, Result, Warned};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Decodes a file to text with `\n` line ends and no colour codes, quote marks or code fences.
pub fn decode(bytes: Vec<u8>) -> Result<Warned<String>> {
    let decoded = characters(bytes)?;
    if let Some(at) = memchr::memchr(0, decoded.value.as_bytes()) {
        let error = Diagnostic::error("this is not a text file").at_line(line_of(&decoded.value.as_bytes()[..at]));
        return Err(error.hint("Trackside opens track layouts, model checkers' traces and control tables").into());
    }
    Ok(decoded.map(unix_line_ends).map(without_colour_codes).map(without_markdown))
}

fn line_of(before: &[u8]) -> usize {
    memchr::memchr_iter(b'\n', before).count() + 1
}

fn characters(mut bytes: Vec<u8>) -> Result<Warned<String>> {
    let (marked, mark) = Encoding::for_bom(&bytes).map_or((None, 0), |(encoding, length)| (Some(encoding), length));
    bytes.drain(..mark);
    if let Some(wide) = marked.filter(|&encoding| encoding != UTF_8).or_else(|| unmarked_utf16(&bytes)) {
        let text = wide.decode_without_bom_handling(&bytes).0;
        return Ok(Warned::clean(text.trim_start_matches('\u{feff}').to_owned()));
    }
    // Valid UTF-8 wins over a declaration: editors re-save files and leave the declaration as it was.
    let error = match String::from_utf8(bytes) {
        Ok(text) => return Ok(Warned::clean(text)),
        Err(error) => error,
    };
    let bytes = error.as_bytes();
    let line = line_of(&bytes[..error.utf8_error().valid_up_to()]);
    let declared = declared_encoding(bytes).filter(|encoding| encoding.output_encoding() != UTF_8);
    let text = declared.unwrap_or(WINDOWS_1252).decode_without_bom_handling(bytes).0.into_owned();
    let assumed = Diagnostic::warning("the text is not UTF-8 and names no code page; Windows-1252 was assumed")
        .at_line(line)
        .hint("if names look wrong, save the file as UTF-8");
    Ok(Warned { value: text, warnings: declared.is_none().then_some(assumed).into_iter().collect() })
}

/// UTF-16 with no mark shows as Latin text with every other byte zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(400)];
    let mostly_zero = |start| head.iter().skip(start).step_by(2).filter(|&&byte| byte == 0).count() * 3 > head.len();
    match (mostly_zero(0), mostly_zero(1)) {
        (false, true) => Some(UTF_16LE),
        (true, false) => Some(UTF_16BE),
        _ => None,
    }
}

fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = bytes.trim_ascii_start();
    let head = String::from_utf8_lossy(&head[..head.len().min(200)]);
    let declaration = head.strip_prefix("<?xml")?.split("?>").next()?;
    Encoding::for_label(declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?.as_bytes())
}

/// Works in place, since a trace may fill much of the memory.
fn unix_line_ends(text: String) -> String {
    let Some(first) = memchr::memchr(b'\r', text.as_bytes()) else { return text };
    let mut bytes = text.into_bytes();
    let (mut read, mut written) = (first, first);
    while read < bytes.len() {
        let returns = bytes[read..].iter().take_while(|&&byte| byte == b'\r').count();
        read += returns;
        // Any run of returns before a line feed is one line end; a file converted twice has two.
        if bytes.get(read) != Some(&b'\n') {
            bytes[written..written + returns].fill(b'\n');
            written += returns;
        }
        let run = memchr::memchr(b'\r', &bytes[read..]).unwrap_or(bytes.len() - read);
        bytes.copy_within(read..read + run, written);
        (read, written) = (read + run, written + run);
    }
    bytes.truncate(written);
    String::from_utf8(bytes).expect("only ASCII was changed")
}

fn without_colour_codes(mut text: String) -> String {
    if memchr::memchr(0x1b, text.as_bytes()).is_some() {
        let mut in_code = false;
        text.retain(|c| {
            let keep = c == '\n' || !(in_code || c == '\x1b');
            in_code = c == '\x1b' || (in_code && c != '\n' && !c.is_ascii_alphabetic());
            keep
        });
    }
    text
}

/// Takes off the `> ` of a quoted message and blanks code fences.
fn without_markdown(text: String) -> String {
    let starts_a_line = |mark: &str| {
        text.starts_with(mark) || memchr::memmem::find(text.as_bytes(), format!("\n{mark}").as_bytes()).is_some()
    };
    // In XML a line may well start with the `>` that closes a tag.
    if text.trim_start().starts_with('<') || ![">", "```", "~~~"].into_iter().any(starts_a_line) {
        return text;
    }
    let mut plain = String::with_capacity(text.len());
    for mut line in text.split_inclusive('\n') {
        while let Some(rest) = line.strip_prefix('>') {
            line = rest.strip_prefix(' ').unwrap_or(rest);
        }
        let fence = line.starts_with("```") || line.starts_with("~~~");
        plain.push_str(if fence { "\n" } else { line });
    }
    plain
}
