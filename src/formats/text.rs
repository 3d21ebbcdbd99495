//! The one place where bytes become text. Line numbers are kept, so that messages point into the user's file.

use crate::diagnostic::{Diagnostic, Result, Warned};
use crate::limits;
use encoding_rs::{CoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Decodes a file to text with `\n` line ends and no byte-order marks, colour codes, quote marks or code fences.
pub fn decode(bytes: Vec<u8>) -> Result<Warned<String>> {
    let decoded = characters(bytes)?.map(without_marks);
    if decoded.value.contains('\0') {
        return Err(not_text(decoded.value.as_bytes()).into());
    }
    Ok(decoded
        .map(unix_line_ends)
        .map(without_colour_codes)
        .map(without_markdown))
}

/// Whether a file is an archive or holds zero bytes, which among texts only UTF-16 and padding do.
pub fn is_binary(bytes: &[u8]) -> bool {
    const ZIP: &[u8] = b"PK\x03\x04";
    const OLD_OFFICE: &[u8] = b"\xd0\xcf\x11\xe0";
    if bytes.starts_with(ZIP) || bytes.starts_with(OLD_OFFICE) {
        return true;
    }

    let is_wide = Encoding::for_bom(bytes).is_some() || unmarked_utf16(bytes).is_some();
    let last_unpadded = bytes.iter().rposition(|byte| !matches!(byte, 0 | 0x1a));
    let unpadded = &bytes[..last_unpadded.unwrap_or(0)];
    !is_wide && memchr::memchr(0, unpadded).is_some()
}

/// The error for a binary file that no reader knows, placed at its first zero byte.
pub fn not_text(bytes: &[u8]) -> Diagnostic {
    let first_zero = memchr::memchr(0, bytes).unwrap_or(0);
    Diagnostic::error("this is not a text file")
        .at_line(line_of(&bytes[..first_zero]))
        .hint("Trackside opens track layouts, model checkers' traces and control tables")
}

/// Whether a character has no place in a name: XML forbids most of these, and a terminal would obey them.
pub fn is_unprintable(c: char) -> bool {
    c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}' | '\u{feff}')
}

fn line_of(before: &[u8]) -> usize {
    memchr::memchr_iter(b'\n', before).count() + 1
}

fn characters(mut bytes: Vec<u8>) -> Result<Warned<String>> {
    let (marked, mark) =
        Encoding::for_bom(&bytes).map_or((None, 0), |(encoding, length)| (Some(encoding), length));
    bytes.drain(..mark);
    if let Some(wide) = marked
        .filter(|&encoding| encoding != UTF_8)
        .or_else(|| unmarked_utf16(&bytes))
    {
        return Ok(Warned::clean(transcode(wide, &bytes)?));
    }
    // Valid UTF-8 wins over a declaration: editors re-save files and leave the declaration as it was.
    let error = match String::from_utf8(bytes) {
        Ok(text) => return Ok(Warned::clean(text)),
        Err(error) => error,
    };
    let valid = error.utf8_error().valid_up_to();
    // A UTF-8 file that was cut off in mid-letter is still UTF-8.
    if error.utf8_error().error_len().is_none()
        && (marked.is_some() || !error.as_bytes()[..valid].is_ascii())
    {
        return Ok(Warned::clean(transcode(UTF_8, error.as_bytes())?));
    }
    let bytes = error.as_bytes();
    let line = line_of(&bytes[..valid]);
    let declared = declared_encoding(bytes).filter(|encoding| encoding.output_encoding() != UTF_8);
    let text = transcode(declared.unwrap_or(WINDOWS_1252), bytes)?;
    let assumed = Diagnostic::warning(
        "the text is not UTF-8 and names no code page; Windows-1252 was assumed",
    )
    .at_line(line)
    .hint("if names look wrong, save the file as UTF-8");
    Ok(Warned {
        value: text,
        warnings: declared.is_none().then_some(assumed).into_iter().collect(),
    })
}

/// Decodes piece by piece, since room for the worst case would be three times the file.
fn transcode(encoding: &'static Encoding, mut bytes: &[u8]) -> Result<String, Diagnostic> {
    const PIECE: usize = 1 << 20;
    let (mut decoder, mut text) = (encoding.new_decoder_without_bom_handling(), String::new());
    while text.len() as u64 <= limits::TRACE_BYTES {
        text.reserve_exact((bytes.len() / 8).max(PIECE));
        let (result, read, _) = decoder.decode_to_string(bytes, &mut text, true);
        if result == CoderResult::InputEmpty {
            return Ok(text);
        }
        bytes = &bytes[read..];
    }
    let message = format!(
        "as UTF-8, the text is over the limit of {} MiB",
        limits::TRACE_BYTES >> 20
    );
    Err(Diagnostic::error(message).hint("use a smaller file"))
}

/// Files joined end to end have a byte-order mark for each, and some old tools pad the end.
fn without_marks(mut text: String) -> String {
    if memchr::memmem::find(text.as_bytes(), "\u{feff}".as_bytes()).is_some() {
        text.retain(|c| c != '\u{feff}');
    }
    let unpadded = text.trim_end_matches(['\0', '\x1a']).len();
    text.truncate(if unpadded > 0 { unpadded } else { text.len() });
    text
}

/// UTF-16 with no mark shows as Latin text with every other byte zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(400)];
    let mostly_zero = |start| {
        head.iter()
            .skip(start)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
            * 3
            > head.len()
    };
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
    Encoding::for_label(
        declaration
            .split_once("encoding")?
            .1
            .split(['"', '\''])
            .nth(1)?
            .as_bytes(),
    )
}

/// Works in place, since a trace may fill much of the memory.
fn unix_line_ends(text: String) -> String {
    let Some(first) = memchr::memchr(b'\r', text.as_bytes()) else {
        return text;
    };
    let mut bytes = text.into_bytes();
    let (mut read, mut written) = (first, first);
    while read < bytes.len() {
        let returns = bytes[read..]
            .iter()
            .take_while(|&&byte| byte == b'\r')
            .count();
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

/// How far into a terminal's escape sequence the text is.
#[derive(Clone, Copy, PartialEq)]
enum Escape {
    Outside,
    Begun,
    /// A colour or cursor code, which a letter ends.
    Code,
    /// A window title or a link, which a bell or another escape ends.
    Command,
}

fn without_colour_codes(mut text: String) -> String {
    if memchr::memchr(0x1b, text.as_bytes()).is_some() {
        let mut state = Escape::Outside;
        text.retain(|c| {
            let keep = c == '\n' || (state == Escape::Outside && c != '\x1b');
            state = match (state, c) {
                (_, '\x1b') => Escape::Begun,
                (Escape::Outside, _) | (_, '\n') | (Escape::Command, '\x07') => Escape::Outside,
                (Escape::Begun, ']') | (Escape::Command, _) => Escape::Command,
                (Escape::Begun, '[' | '(' | ')') => Escape::Code,
                (Escape::Code, _) if !c.is_ascii_alphabetic() => Escape::Code,
                _ => Escape::Outside,
            };
            keep
        });
    }
    text
}

fn unquoted(mut line: &str) -> &str {
    while let Some(rest) = line.strip_prefix('>') {
        line = rest.strip_prefix(' ').unwrap_or(rest);
    }
    line
}

fn is_fence(line: &str) -> bool {
    line.starts_with("```") || line.starts_with("~~~")
}

/// Takes off the `> ` of a quoted message and blanks code fences. Prose round fenced XML is blanked too; round
/// anything else it stays, since it may be part of a trace.
fn without_markdown(text: String) -> String {
    let starts_a_line = |mark: &str| {
        text.starts_with(mark)
            || memchr::memmem::find(text.as_bytes(), format!("\n{mark}").as_bytes()).is_some()
    };
    // In XML a line may well start with the `>` that closes a tag.
    if text.trim_start().starts_with('<') || ![">", "```", "~~~"].into_iter().any(starts_a_line) {
        return text;
    }
    let lines = text.split_inclusive('\n').map(unquoted);
    let mut fenced = lines
        .clone()
        .skip_while(|line| !is_fence(line))
        .skip(1)
        .map(str::trim);
    let only_xml = fenced
        .find(|line| !line.is_empty())
        .is_some_and(|first| first.starts_with('<'))
        && fenced.filter(|line| is_fence(line)).count() <= 1;
    let (mut plain, mut inside) = (String::with_capacity(text.len()), false);
    for line in lines {
        inside ^= is_fence(line);
        plain.push_str(if is_fence(line) || (only_xml && !inside) {
            "\n"
        } else {
            line
        });
    }
    plain
}
