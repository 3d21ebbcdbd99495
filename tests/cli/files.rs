//! Files as people save them, files past the limits, and output that cannot be written.

use crate::railway::station;
use crate::support::{Scratch, project_text};
use std::fs::{self, File};
use std::io::{Cursor, Write};
use std::process::Command;

const MEBIBYTE: usize = 1 << 20;

fn utf16(text: &str, byte_order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(byte_order).collect()
}

fn each_line_between(before: &str, text: &str, after: &str) -> Vec<u8> {
    let pieces = text.lines().flat_map(|line| [before, line, after]);
    pieces.collect::<String>().into()
}

/// Each way of saving a text, with its name. The text must be Latin-1.
fn as_people_save(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{feff}{text}");
    let powershell = utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes);
    let coloured = each_line_between("\x1b]0;title\x07\x1b[1;32m", text, "\x1b(B\x1b[m\n");
    let fenced = format!("Here it is:\n\n```text\n{text}```\n");

    vec![
        ("byte-order mark", marked.into()),
        ("PowerShell", powershell),
        ("unmarked UTF-16", utf16(text, u16::to_be_bytes)),
        ("Windows-1252", text.chars().map(|c| c as u8).collect()),
        ("old Mac", each_line_between("", text, "\r")),
        ("blank lines first", format!("\n \n{text}").into()),
        ("padded", format!("{text}\x1a\0\0").into()),
        ("colours", coloured),
        ("quoted", each_line_between("> ", text, "\n")),
        ("fenced", fenced.into()),
    ]
}

/// The scheme file that `convert` makes of these inputs.
fn converted(scratch: &Scratch, inputs: &[&str]) -> String {
    let arguments = [&["convert"], inputs, &["-o", "out.xml"]].concat();
    scratch.run(&arguments).ok();
    scratch.read("out.xml")
}

#[test]
fn every_layout_format_reads_alike_however_it_is_saved() {
    // Each has a name that is given a letter outside ASCII.
    let files = [
        ("stations/junction.xml", "Junction"),
        ("imports/loop.railml2.xml", "Stop"),
        ("imports/loop.railml3.xml", "Stop"),
        ("imports/loop.dtu.xml", "Halt"),
        ("imports/fork.bjoernercomplete", "Branch"),
    ];
    let scratch = Scratch::new();

    for (file, name) in files {
        let text = project_text(&format!("tests/fixtures/{file}"))
            .replace(&format!("\"{name}\""), "\"Tønsberg\"");
        let expected = converted(&scratch, &[scratch.file("layout.txt", &text)]);
        assert!(expected.contains("Tønsberg"));

        for (way, bytes) in as_people_save(&text) {
            let layout = scratch.file("layout.txt", bytes);
            assert_eq!(converted(&scratch, &[layout]), expected, "{file}: {way}");
        }
    }
}

#[test]
fn a_table_reads_alike_however_it_is_saved() {
    let scratch = Scratch::new();
    let scheme = project_text("tests/fixtures/stations/junction.xml").replace("8D", "8É");
    let layout = scratch.file("in.xml", &scheme);
    scratch.run(&["convert", layout, "-o", "table.csv"]).ok();
    let text = scratch.read("table.csv").replace('\u{feff}', "");

    let mut ways = as_people_save(&text);
    ways.push(("decomposed accents", text.replace('É', "e\u{301}").into()));

    for (way, bytes) in ways {
        let table = scratch.file("table", bytes);
        let paired = converted(&scratch, &[layout, "--table", table]);
        assert_eq!(paired, scheme, "{way}");
    }
}

#[test]
fn a_declared_code_page_is_used_and_an_undeclared_one_is_reported() {
    let declaration: &[u8] = b"<?xml version='1.0' encoding='windows-1251'?>";
    let scheme: &[u8] =
        b"<scheme name=\"\xcc\xe8\xf0\"><layout><track id=\"A\" ends=\"a b\"/></layout></scheme>";
    let scratch = Scratch::new();

    let declared = scratch.file("declared", [declaration, scheme].concat());
    assert_eq!(scratch.json(&["info", declared])["name"], "Мир");

    let undeclared = scratch.run(&["info", scratch.file("bare", scheme)]);
    assert!(undeclared.stderr.contains("Windows-1252 was assumed"));
}

#[test]
fn joints_that_differ_only_in_case_are_pointed_out() {
    let scheme =
        "<scheme><layout><track id='A' ends='a j'/><track id='B' ends='J b'/></layout></scheme>";
    let scratch = Scratch::new();

    let run = scratch.run(&["info", scratch.file("in.xml", scheme)]);

    assert!(run.stderr.contains("only in case"));
}

#[track_caller]
fn assert_refused(text: &str, cause: &str) {
    let scratch = Scratch::new();
    let run = scratch.run(&["info", scratch.file("input", text)]);
    run.refused(&[cause, "hint:"]);
}

#[test]
fn files_past_a_limit_are_refused() {
    let deep = format!("<scheme>{}", "<a>".repeat(100_000));
    assert_refused(&deep, "200 levels");

    let tracks: String = (0..50_001)
        .map(|index| format!("<track id='t{index}' ends='j{index} j{}'/>", index + 1))
        .collect();
    let long = format!("<scheme><layout>{tracks}</layout></scheme>");
    assert_refused(&long, "the limit is 50000");

    let wide = format!("Route,To,Tracks clear\nR{}x", ",".repeat(2000));
    assert_refused(&wide, "1024 columns");

    let railml = format!("<railml>{}</railml>", "<netElement/>".repeat(200_001));
    assert_refused(&railml, "limit of 50000 units");

    let scratch = Scratch::new();
    let huge = File::create(scratch.path("huge")).unwrap();
    huge.set_len(513 * MEBIBYTE as u64).unwrap();
    scratch.run(&["info", "huge"]).refused(&["512 MiB"]);
}

#[test]
fn custom_entities_are_refused() {
    let nested = "<!DOCTYPE scheme [<!ENTITY a 'ha'><!ENTITY b '&a;&a;&a;'>]><scheme>&b;</scheme>";
    assert_refused(nested, "never expanded or fetched");

    let external = "<!DOCTYPE scheme [<!ENTITY a SYSTEM 'other.txt'>]><scheme name='&a;'/>";
    assert_refused(external, "entity");
}

#[test]
fn an_empty_file_is_refused() {
    assert_refused("", "the file is empty");
}

#[test]
fn a_small_workbook_that_unpacks_to_a_huge_one_is_refused() {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let options = zip::write::SimpleFileOptions::default().compression_level(Some(1));
    archive.start_file("xl/sharedStrings.xml", options).unwrap();
    archive.write_all(&vec![b' '; 65 * MEBIBYTE]).unwrap();
    let workbook = archive.finish().unwrap().into_inner();

    let scratch = Scratch::new();
    let run = scratch.run(&["info", scratch.file("table.xlsx", workbook)]);

    run.refused(&["unpacked", "64 MiB"]);
}

#[test]
fn a_file_that_cannot_be_written_is_left_as_it_was() {
    let scratch = Scratch::new();
    let junction = station("junction");
    let convert_to = |output| scratch.run(&["convert", &junction, "-o", output]);

    convert_to("missing/out.xml").refused(&["no such file or folder"]);

    let kept = scratch.file("kept.xml", "old");
    let mut permissions = fs::metadata(scratch.path(kept)).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(scratch.path(kept), permissions).unwrap();

    convert_to(kept).refused(&["permission denied"]);
    assert_eq!(scratch.read(kept), "old");
}

#[test]
fn a_closed_pipe_is_no_error() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);

    let done = Command::new(env!("CARGO_BIN_EXE_trackside"))
        .args(["info", &station("junction")])
        .stdout(writer)
        .output()
        .unwrap();

    assert_eq!(done.status.code(), Some(0));
    assert_eq!(done.stderr, b"");
}
