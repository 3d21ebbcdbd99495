//! Telling a file's encoding, and turning it into UTF-8.

use super::lines::line_after;
use crate::diagnostic::{Diagnostic, Result, Warned};
use crate::limits;
use encoding_rs::{CoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// UTF-16 with no mark is told from this many bytes.
const UTF16_SAMPLE_BYTES: usize = 400;
/// An XML declaration's encoding is looked for in this many bytes.
const DECLARATION_BYTES: usize = 200;
/// Transcoded text grows by at least this much at a time.
const LEAST_GROWTH_BYTES: usize = 1 << 20;

/// A file's characters, without the byte-order mark at its start. UTF-8 is not copied.
pub fn decode(mut bytes: Vec<u8>) -> Result<Warned<String>> {
    let marked = take_byte_order_mark(&mut bytes);

    let utf16 = match marked {
        Some(encoding) if encoding != UTF_8 => Some(encoding),
        _ => unmarked_utf16(&bytes),
    };
    if let Some(encoding) = utf16 {
        return Ok(Warned::clean(transcode(encoding, &bytes)?));
    }

    // Valid UTF-8 wins over a declaration, which editors leave as it was when they save a file.
    let invalid = match String::from_utf8(bytes) {
        Ok(text) => return Ok(Warned::clean(text)),
        Err(invalid) => invalid,
    };
    let bytes = invalid.as_bytes();
    let valid_part = &bytes[..invalid.utf8_error().valid_up_to()];

    // A UTF-8 file that was cut off in mid-letter is still UTF-8.
    let ends_in_mid_letter = invalid.utf8_error().error_len().is_none();
    let began_as_utf8 = marked.is_some() || !valid_part.is_ascii();
    if ends_in_mid_letter && began_as_utf8 {
        return Ok(Warned::clean(transcode(UTF_8, bytes)?));
    }

    decode_code_page(bytes, line_after(valid_part))
}

/// Whether a file starts with a byte-order mark, or looks like UTF-16 without one.
pub fn is_marked_or_utf16(bytes: &[u8]) -> bool {
    Encoding::for_bom(bytes).is_some() || unmarked_utf16(bytes).is_some()
}

fn take_byte_order_mark(bytes: &mut Vec<u8>) -> Option<&'static Encoding> {
    let (encoding, length) = Encoding::for_bom(bytes)?;
    bytes.drain(..length);
    Some(encoding)
}

/// UTF-16 with no mark shows as Latin text with every other byte zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(UTF16_SAMPLE_BYTES)];

    // Half the sample would be zeros if all of it were Latin; a third will do.
    let is_mostly_zero_from = |first: usize| {
        let every_other = sample.iter().skip(first).step_by(2);
        let zeros = every_other.filter(|&&byte| byte == 0).count();
        zeros * 3 > sample.len()
    };

    match (is_mostly_zero_from(0), is_mostly_zero_from(1)) {
        (false, true) => Some(UTF_16LE),
        (true, false) => Some(UTF_16BE),
        _ => None,
    }
}

/// Decodes a file that stops being UTF-8 on `line`.
fn decode_code_page(bytes: &[u8], line: usize) -> Result<Warned<String>> {
    // A declaration of UTF-8 or UTF-16 is false by now; both have UTF-8 as their output encoding.
    if let Some(declared) = declared_encoding(bytes)
        && declared.output_encoding() != UTF_8
    {
        return Ok(Warned::clean(transcode(declared, bytes)?));
    }

    let message = "the text is not UTF-8 and names no code page; Windows-1252 was assumed";
    let warning = Diagnostic::warning(message)
        .at_line(line)
        .hint("if names look wrong, save the file as UTF-8");

    Ok(Warned {
        value: transcode(WINDOWS_1252, bytes)?,
        warnings: vec![warning],
    })
}

/// The encoding in `<?xml version="1.0" encoding="…"?>`.
fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let bytes = bytes.trim_ascii_start();
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(DECLARATION_BYTES)]);

    let declaration = start.strip_prefix("<?xml")?.split("?>").next()?;
    let (_, after_key) = declaration.split_once("encoding")?;
    let quoted = after_key.split(['"', '\'']).nth(1)?;
    Encoding::for_label(quoted.as_bytes())
}

/// Decodes piece by piece, since room for the worst case would be three times the file.
fn transcode(encoding: &'static Encoding, mut bytes: &[u8]) -> Result<String, Diagnostic> {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut text = String::new();

    while text.len() as u64 <= limits::TRACE_BYTES {
        text.reserve_exact((bytes.len() / 8).max(LEAST_GROWTH_BYTES));

        let (result, read, _) = decoder.decode_to_string(bytes, &mut text, true);
        if result == CoderResult::InputEmpty {
            return Ok(text);
        }
        bytes = &bytes[read..];
    }

    let mebibytes = limits::TRACE_BYTES >> 20;
    let message = format!("as UTF-8, the text is over the limit of {mebibytes} MiB");
    Err(Diagnostic::error(message).hint("use a smaller file"))
}
