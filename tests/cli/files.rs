//! Files as people save them, files past the limits, and output that cannot be written.

use crate::support::{Scratch, project, project_text};
use std::io::{Cursor, Write};
use std::process::Command;

/// Each way of saving a text, with its name.
fn as_people_save(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let each_line = |before: &str, after: &str| {
        text.lines()
            .flat_map(|line| [before, line, after])
            .collect::<String>()
            .into()
    };
    vec![
        ("byte-order mark", format!("\u{feff}{text}").into()),
        (
            "PowerShell",
            utf16(
                &format!("\u{feff}{}", text.replace('\n', "\r\n")),
                u16::to_le_bytes,
            ),
        ),
        ("unmarked UTF-16", utf16(text, u16::to_be_bytes)),
        ("Windows-1252", text.chars().map(|c| c as u8).collect()),
        ("old Mac", each_line("", "\r")),
        ("blank lines first", format!("\n \n{text}").into()),
        ("padded", format!("{text}\x1a\0\0").into()),
        (
            "colours",
            each_line("\x1b]0;title\x07\x1b[1;32m", "\x1b(B\x1b[m\n"),
        ),
        ("quoted", each_line("> ", "\n")),
        (
            "fenced",
            format!("Here it is:\n\n```text\n{text}```\n").into(),
        ),
    ]
}

fn converted(scratch: &Scratch, arguments: &[&str]) -> String {
    scratch
        .run(&[&["convert"], arguments, &["-o", "out.xml"]].concat())
        .ok();
    scratch.read("out.xml")
}

#[test]
fn every_layout_format_reads_alike_however_it_is_saved() {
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
            assert_eq!(
                converted(&scratch, &[scratch.file("layout.txt", bytes)]),
                expected,
                "{file}: {way}"
            );
        }
    }
}

#[test]
fn a_table_reads_alike_however_it_is_saved() {
    let scratch = Scratch::new();
    let layout = scratch.file(
        "in.xml",
        project_text("tests/fixtures/stations/junction.xml").replace("8D", "8É"),
    );
    scratch.run(&["convert", layout, "-o", "table.csv"]).ok();
    let (text, expected) = (
        scratch.read("table.csv").replace('\u{feff}', ""),
        scratch.read(layout),
    );
    let decomposed = ("decomposed accents", text.replace('É', "e\u{301}").into());
    for (way, bytes) in as_people_save(&text).into_iter().chain([decomposed]) {
        assert_eq!(
            converted(&scratch, &[layout, "--table", scratch.file("table", bytes)]),
            expected,
            "{way}"
        );
    }
}

#[test]
fn a_declared_code_page_is_used_and_an_undeclared_one_is_reported() {
    let scheme =
        b"<scheme name=\"\xcc\xe8\xf0\"><layout><track id=\"A\" ends=\"a b\"/></layout></scheme>";
    let scratch = Scratch::new();
    let declared = [
        b"<?xml version='1.0' encoding='windows-1251'?>",
        &scheme[..],
    ]
    .concat();
    assert_eq!(
        scratch.json(&["info", scratch.file("declared", declared)])["name"],
        "Мир"
    );
    assert!(
        scratch
            .run(&["info", scratch.file("bare", scheme)])
            .stderr
            .contains("Windows-1252 was assumed")
    );
}

#[test]
fn joints_that_differ_only_in_case_are_pointed_out() {
    let scheme =
        "<scheme><layout><track id='A' ends='a j'/><track id='B' ends='J b'/></layout></scheme>";
    let scratch = Scratch::new();
    assert!(
        scratch
            .run(&["info", scratch.file("in.xml", scheme)])
            .stderr
            .contains("only in case")
    );
}

#[test]
fn files_past_a_limit_are_refused() {
    let tracks: String = (0..50_001)
        .map(|n| format!("<track id='t{n}' ends='j{n} j{}'/>", n + 1))
        .collect();
    let laughs = "<!DOCTYPE scheme [<!ENTITY a 'ha'><!ENTITY b '&a;&a;&a;'>]><scheme>&b;</scheme>";
    let fetched = "<!DOCTYPE scheme [<!ENTITY a SYSTEM 'other.txt'>]><scheme name='&a;'/>";
    let files = [
        (format!("<scheme>{}", "<a>".repeat(100_000)), "200 levels"),
        (
            format!("<scheme><layout>{tracks}</layout></scheme>"),
            "the limit is 50000",
        ),
        (
            format!("Route,To,Tracks clear\nR{}x", ",".repeat(2000)),
            "1024 columns",
        ),
        (
            format!("<railml>{}</railml>", "<netElement/>".repeat(200_001)),
            "limit of 50000 units",
        ),
        (laughs.into(), "never expanded or fetched"),
        (fetched.into(), "entity"),
        (String::new(), "the file is empty"),
    ];
    let scratch = Scratch::new();
    for (text, cause) in files {
        scratch
            .run(&["info", scratch.file("big", text)])
            .refused(&[cause, "hint:"]);
    }
    std::fs::File::create(scratch.path("huge"))
        .unwrap()
        .set_len(513 << 20)
        .unwrap();
    scratch.run(&["info", "huge"]).refused(&["512 MiB"]);
}

#[test]
fn a_small_workbook_that_unpacks_to_a_huge_one_is_refused() {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let options = zip::write::SimpleFileOptions::default().compression_level(Some(1));
    archive.start_file("xl/sharedStrings.xml", options).unwrap();
    (0..65).for_each(|_| archive.write_all(&vec![b' '; 1 << 20]).unwrap());
    let scratch = Scratch::new();
    let file = scratch.file("table.xlsx", archive.finish().unwrap().into_inner());
    scratch
        .run(&["info", file])
        .refused(&["unpacked", "64 MiB"]);
}

#[test]
fn a_file_that_cannot_be_written_is_left_as_it_was() {
    let (scratch, junction) = (
        Scratch::new(),
        project("tests/fixtures/stations/junction.xml"),
    );
    scratch
        .run(&["convert", &junction, "-o", "missing/out.xml"])
        .refused(&["no such file or folder"]);
    let kept = scratch.file("kept.xml", "old");
    let mut permissions = std::fs::metadata(scratch.path(kept)).unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(scratch.path(kept), permissions).unwrap();
    scratch
        .run(&["convert", &junction, "-o", kept])
        .refused(&["permission denied"]);
    assert_eq!(scratch.read(kept), "old");
}

#[test]
fn a_closed_pipe_is_no_error() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut command = Command::new(env!("CARGO_BIN_EXE_trackside"));
    let done = command
        .args(["info", &project("tests/fixtures/stations/junction.xml")])
        .stdout(writer)
        .output()
        .unwrap();
    assert_eq!((done.status.code(), &done.stderr[..]), (Some(0), &b""[..]));
}
