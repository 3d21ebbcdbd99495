//! The text of a PDF, read back through its own character maps as a viewer would.
//!
//! This knows only as much of the format as Trackside writes: an operator to a line, and a regular
//! font followed by a bold one.

use std::collections::BTreeMap;

const STREAM_START: &[u8] = b">>\nstream\n";

/// The letter that each of a font's two-byte codes stands for.
type CharacterMap = BTreeMap<u16, char>;

/// Each string that the pages show, on a line of its own.
pub fn pdf_text(pdf: &[u8]) -> String {
    let [regular, bold] = &character_maps(pdf)[..] else {
        panic!("the PDF does not have two fonts");
    };

    let mut font = regular;
    let mut lines = Vec::new();
    for stream in compressed_streams(pdf) {
        for operation in stream.lines() {
            if let Some(chosen) = operation.strip_suffix(" Tf") {
                let is_bold = chosen.contains("SemiBold");
                font = if is_bold { bold } else { regular };
            } else if let Some(shown) = operation.strip_suffix(" Tj") {
                lines.push(decode(&string_bytes(shown), font));
            }
        }
    }
    lines.join("\n")
}

/// Each byte as one letter, so that binary data can be searched as text.
fn latin_1(bytes: &[u8]) -> String {
    bytes.iter().copied().map(char::from).collect()
}

/// The content of every compressed stream, among which are the pages.
fn compressed_streams(pdf: &[u8]) -> impl Iterator<Item = String> {
    memchr::memmem::find_iter(pdf, STREAM_START)
        .map(|at| &pdf[at + STREAM_START.len()..])
        .filter_map(|stream| miniz_oxide::inflate::decompress_to_vec_zlib(stream).ok())
        .map(|content| latin_1(&content))
}

fn character_maps(pdf: &[u8]) -> Vec<CharacterMap> {
    let whole = latin_1(pdf);
    whole.split("begincmap").skip(1).map(parse_map).collect()
}

/// Reads the lists of lines like `<0003> <0041>`.
fn parse_map(text: &str) -> CharacterMap {
    let hex = |digits: &str| u16::from_str_radix(digits.trim_matches(['<', '>']), 16).unwrap();

    let mut map = CharacterMap::new();
    for from_list in text.split("beginbfchar\n").skip(1) {
        let (list, _) = from_list.split_once("endbfchar").unwrap();
        for (code, letter) in list.lines().filter_map(|line| line.split_once(' ')) {
            map.insert(hex(code), char::from_u32(hex(letter).into()).unwrap());
        }
    }
    map
}

fn decode(codes: &[u8], font: &CharacterMap) -> String {
    let (codes, _) = codes.as_chunks();
    codes
        .iter()
        .map(|&code| font[&u16::from_be_bytes(code)])
        .collect()
}

/// The bytes of a string, which is either `<in hex>` or `(with escapes)`.
fn string_bytes(string: &str) -> Vec<u8> {
    let inner = &string.as_bytes()[1..string.len() - 1];
    if string.starts_with('<') {
        inner.chunks(2).map(|digits| byte(digits, 16)).collect()
    } else {
        unescape(inner)
    }
}

fn unescape(mut rest: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    loop {
        let (value, length) = match *rest {
            [] => return bytes,
            [b'\\', b'0'..=b'3', ..] => (byte(&rest[1..4], 8), 4),
            [b'\\', name, ..] => (named_escape(name), 2),
            [plain, ..] => (plain, 1),
        };
        bytes.push(value);
        rest = &rest[length..];
    }
}

fn named_escape(name: u8) -> u8 {
    match name {
        b'n' => b'\n',
        b'r' => b'\r',
        b't' => b'\t',
        b'b' => 0x08,
        b'f' => 0x0c,
        itself => itself,
    }
}

fn byte(digits: &[u8], radix: u32) -> u8 {
    u8::from_str_radix(str::from_utf8(digits).unwrap(), radix).unwrap()
}
