//! Pictures and reports: what they hold, and that they are safe and repeatable.

use crate::support::{Scratch, project, project_text};
use resvg::tiny_skia::Pixmap;
use sha2::{Digest, Sha256};
use std::collections::BTreeMap;

const GREEN: [u8; 3] = [0x0f, 0x8a, 0x54];
const BLUE: [u8; 3] = [0x1b, 0x66, 0xdc];
const RED: [u8; 3] = [0xd4, 0x22, 0x35];

/// A folder with the junction example as `s.xml` and `t.txt`.
fn junction() -> Scratch {
    let scratch = Scratch::new();
    scratch.file("s.xml", project_text("assets/examples/opplock.xml"));
    scratch.file("t.txt", project_text("assets/examples/opplock.txt"));
    scratch
}

fn export(scratch: &Scratch, name: &str, options: &[&str]) -> Vec<u8> {
    scratch
        .run(&[&["export", "s.xml", "t.txt", "-o", name], options].concat())
        .ok();
    std::fs::read(scratch.path(name)).unwrap()
}

fn text(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes).unwrap()
}

fn pixels_of(picture: &Pixmap, colour: [u8; 3]) -> usize {
    picture
        .pixels()
        .iter()
        .filter(|pixel| [pixel.red(), pixel.green(), pixel.blue()] == colour)
        .count()
}

#[track_caller]
fn assert_holds(whole: &str, parts: &[&str]) {
    for part in parts {
        assert!(whole.contains(part), "no \"{part}\" in:\n{whole}");
    }
}

/// The lines of text in a PDF, read back through its own character maps as a viewer would.
fn pdf_text(pdf: &[u8]) -> String {
    let latin = |bytes: &[u8]| {
        bytes
            .iter()
            .map(|&byte| char::from(byte))
            .collect::<String>()
    };
    let hex = |digits: &str| u32::from_str_radix(digits.trim_matches(['<', '>']), 16).unwrap();
    let whole = latin(pdf);
    let letters = |map: &str| -> BTreeMap<u32, char> {
        let lists = map
            .split("beginbfchar\n")
            .skip(1)
            .flat_map(|list| list.split("endbfchar").next().unwrap().lines());
        let pairs = lists.filter_map(|line| line.split_once(' '));
        pairs
            .map(|(code, letter)| (hex(code), char::from_u32(hex(letter)).unwrap()))
            .collect()
    };
    let fonts: Vec<_> = whole.split("begincmap").skip(1).map(letters).collect();
    let streams = memchr::memmem::find_iter(pdf, b">>\nstream\n").map(|at| &pdf[at + 10..]);
    let pages =
        streams.filter_map(|stream| miniz_oxide::inflate::decompress_to_vec_zlib(stream).ok());
    let (mut font, mut lines) = (0, Vec::new());
    for line in pages.flat_map(|page| latin(&page).lines().map(str::to_owned).collect::<Vec<_>>()) {
        if line.ends_with(" Tf") {
            font = usize::from(line.contains("SemiBold"));
        } else if let Some(shown) = line.strip_suffix(" Tj") {
            let codes = string_bytes(shown);
            let letter =
                |code: &[u8]| fonts[font][&u32::from(u16::from_be_bytes([code[0], code[1]]))];
            lines.push(codes.chunks(2).map(letter).collect::<String>());
        }
    }
    lines.join("\n")
}

/// The bytes of a PDF string, written in hex or with escapes.
fn string_bytes(string: &str) -> Vec<u8> {
    let inner = &string.as_bytes()[1..string.len() - 1];
    let number =
        |digits: &[u8], radix| u8::from_str_radix(str::from_utf8(digits).unwrap(), radix).unwrap();
    if string.starts_with('<') {
        return inner.chunks(2).map(|digits| number(digits, 16)).collect();
    }
    let (mut bytes, mut rest) = (Vec::new(), inner);
    while let [first, ..] = *rest {
        let (byte, length) = match *rest {
            [b'\\', b'0'..=b'3', ..] => (number(&rest[1..4], 8), 4),
            [b'\\', named, ..] => (
                b"nrtbf"
                    .iter()
                    .position(|&own| own == named)
                    .map_or(named, |at| b"\n\r\t\x08\x0c"[at]),
                2,
            ),
            _ => (first, 1),
        };
        bytes.push(byte);
        rest = &rest[length..];
    }
    bytes
}

/// A line of `count` tracks with a signal, far wider than a page.
fn long_line(count: usize) -> String {
    let tracks: String = (0..count)
        .map(|n| format!("<track id=\"T{n}\" ends=\"j{n} j{}\"/>", n + 1))
        .collect();
    format!("<scheme version=\"1\" name=\"Long\"><layout>{tracks}</layout></scheme>")
}

#[test]
fn a_frame_is_on_white_with_its_states_in_colour() {
    let scratch = junction();
    let frame = |step| Pixmap::decode_png(&export(&scratch, "f.png", &["--step", step])).unwrap();
    let (start, running, fault) = (frame("1"), frame("3"), frame("8"));
    assert!(pixels_of(&start, [255; 3]) > start.pixels().len() * 8 / 10);
    // The legend has a sample of each colour, so the start is the measure.
    let more =
        |picture: &Pixmap, colour| pixels_of(picture, colour) > pixels_of(&start, colour) + 500;
    assert_eq!(
        [GREEN, BLUE, RED].map(|colour| more(&running, colour)),
        [true, true, false]
    );
    assert!(more(&fault, RED));
}

#[test]
fn the_scale_sets_the_size_of_a_png_within_a_limit() {
    let scratch = junction();
    let width = |scale| {
        Pixmap::decode_png(&export(
            &scratch,
            "f.png",
            &["--step", "1", "--scale", scale],
        ))
        .unwrap()
        .width()
    };
    assert_eq!(width("3"), width("1") * 3);
    scratch
        .run(&["export", "s.xml", "t.txt", "-o", "f.png", "--scale", "16"])
        .refused(&["the limit is", "smaller scale"]);
}

#[test]
fn chosen_steps_are_the_only_frames() {
    let scratch = junction();
    let chosen = text(export(&scratch, "chosen.svg", &["--steps", "2,7-8"]));
    assert_eq!(
        ["2", "3", "7", "8"].map(|step| chosen.contains(&format!(">{step} · "))),
        [true, false, true, true]
    );
}

#[test]
fn a_pdf_holds_the_evidence_and_names_its_inputs() {
    let scratch = junction();
    let pdf = export(&scratch, "r.pdf", &[]);
    let digest: String = Sha256::digest(scratch.read("t.txt"))
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect();
    let error = "5(1M) does not hold 8(1M) normal while 8A is occupied.";
    let version = format!("Trackside {}", env!("CARGO_PKG_VERSION"));
    assert_holds(
        &pdf_text(&pdf),
        &[
            &digest,
            &version,
            error,
            "missing: 8A",
            "Key frames",
            "Train moves to 8B.",
            "Page 1 of",
        ],
    );
    assert_holds(&String::from_utf8_lossy(&pdf), &["/MediaBox [0 0 841.8"]);
    assert_holds(
        &String::from_utf8_lossy(&export(&scratch, "r.pdf", &["--paper", "A3"])),
        &["/MediaBox [0 0 1190.5"],
    );
}

#[test]
fn a_wide_station_is_split_over_pages_with_every_name() {
    let scratch = Scratch::new();
    scratch
        .run(&[
            "export",
            scratch.file("long.xml", long_line(90)),
            "-o",
            "long.pdf",
        ])
        .ok();
    let words = pdf_text(&std::fs::read(scratch.path("long.pdf")).unwrap());
    assert_holds(&words, &["Part 3 of", "says nothing about safety"]);
    assert!((0..90).all(|n| words.lines().any(|line| line == format!("T{n}"))));
}

#[test]
fn html_needs_no_network_and_grows_with_the_changes() {
    let scratch = junction();
    let short = text(export(&scratch, "short.html", &[]));
    assert_holds(
        &short,
        &[
            "type=\"range\"",
            "max=\"8\"",
            "<title>Points 511</title>",
            "default-src 'none'",
        ],
    );
    assert!(!short.replace("http-equiv", "").contains("http"));

    let start = scratch
        .read("t.txt")
        .split("-> State: 1.2")
        .next()
        .unwrap()
        .to_owned();
    let lap = [
        "pointState_511 = setN\nroutelock_7_1M = rtR",
        "routelock_7_1M = rtN",
        "pointState_511 = setR\nroutelock_5_1M = rtR",
        "routelock_5_1M = rtN",
    ];
    let states: String = (2..=1000)
        .map(|n| format!("-> State: 1.{n} <-\n{}\n", lap[n % 4]))
        .collect();
    scratch.file("t.txt", start + &states);
    let long = text(export(&scratch, "long.html", &[]));
    assert!(
        long.contains("max=\"1000\"") && long.len() < 1_000_000,
        "{} bytes",
        long.len()
    );
}

#[test]
fn names_stay_text_in_every_format() {
    let scratch = junction();
    let name = "Žďár Ωμέγα Москва &lt;script&gt;x&lt;/script&gt; | *[a](b)*";
    scratch.file(
        "s.xml",
        scratch
            .read("s.xml")
            .replace("Junction", name)
            .replace("id=\"8A\"", "id=\"8A\" name=\"&lt;b&gt;\""),
    );
    for file in ["n.svg", "n.html", "n.md"] {
        let written = text(export(&scratch, file, &[]));
        assert!(
            written.contains("Žďár Ωμέγα Москва")
                && !written.contains("<script>x")
                && !written.contains(" <b> "),
            "{file}"
        );
    }
    assert_holds(&scratch.read("n.md"), &[r"\| \*\[a\](b)\*", r"\<b\>"]);
    assert_holds(
        &pdf_text(&export(&scratch, "n.pdf", &[])),
        &["Žďár Ωμέγα Москва <script>x</script>"],
    );
    assert_eq!(scratch.run(&["export", "s.xml", "-o", "n.pdf"]).stderr, "");
}

#[test]
fn a_glyph_that_the_font_lacks_gets_a_warning() {
    let scratch = junction();
    scratch.file("s.xml", scratch.read("s.xml").replace("Junction", "東京"));
    for file in ["n.png", "n.pdf"] {
        let run = scratch.run(&["export", "s.xml", "-o", file]);
        assert_holds(&run.stderr, &["no glyph for", "U+6771"]);
        run.ok();
    }
}

#[test]
fn the_same_inputs_give_the_same_bytes() {
    let (here, there) = (junction(), junction());
    for file in ["a.png", "a.svg", "a.pdf", "a.html", "a.md"] {
        assert!(
            export(&here, file, &[]) == export(&there, file, &[]),
            "{file}"
        );
    }
}

#[test]
fn a_failed_export_leaves_the_old_file_and_no_other() {
    let scratch = junction();
    scratch.file("old.png", "as it was");
    scratch
        .run(&["export", "s.xml", "t.txt", "-o", "old.png", "--step", "9"])
        .refused(&["no step 9", "1 to 8"]);
    scratch
        .run(&["export", "s.xml", "-o", "old.png", "--step", "1"])
        .refused(&["no trace"]);
    scratch
        .run(&["export", "s.xml", "-o", "old.gif"])
        .refused(&["old.gif", ".png"]);
    scratch
        .run(&["export", "s.xml", "-o", "nowhere/new.png"])
        .refused(&["new.png", "no such file or folder"]);
    scratch
        .run(&["export", "t.txt", "-o", "old.png"])
        .refused(&["no track layout"]);
    assert_eq!(scratch.read("old.png"), "as it was");
    assert_eq!(std::fs::read_dir(scratch.path("")).unwrap().count(), 3);
}

#[test]
fn explain_and_check_write_markdown_and_a_pack() {
    let scratch = junction();
    let row = "- **Error:** 5(1M) does not hold 8(1M) normal while 8A is occupied.";
    assert_holds(
        &scratch
            .run(&["explain", "s.xml", "t.txt", "--format", "markdown"])
            .ok(),
        &[row, "5A 8B **missing: 8A**"],
    );
    let checked = scratch.run(&["check", "s.xml", "--format", "markdown", "-o", "pack.pdf"]);
    assert_eq!(checked.status, Some(1));
    assert_holds(
        &checked.stdout,
        &[
            row,
            "| opplock | Opposing route not locked | unsafe |",
            "reversing trains",
        ],
    );
    assert_holds(
        &pdf_text(&std::fs::read(scratch.path("pack.pdf")).unwrap()),
        &["unsafe", "missing: 8A", "s.xml"],
    );

    scratch
        .run(&[
            "check",
            &project("tests/fixtures/stations/loop.xml"),
            "--generate",
            "-o",
            "safe.html",
        ])
        .ok();
    assert_holds(
        &scratch.read("safe.html"),
        &["The check found no counter-example.", "were generated"],
    );
}

#[test]
fn the_bundled_examples_export_without_any_file() {
    let scratch = Scratch::new();
    scratch
        .run(&["export", "--example", "samepath", "-o", "r.md"])
        .ok();
    assert_holds(
        &scratch.read("r.md"),
        &["22(1M) does not require DE clear."],
    );
}

#[test]
fn help_version_and_completions_are_printed() {
    let scratch = Scratch::new();
    assert_holds(
        &scratch.run(&["--help"]).ok(),
        &["Examples:", "Exit status"],
    );
    assert_holds(
        &scratch.run(&["--version"]).ok(),
        &[env!("CARGO_PKG_VERSION")],
    );
    assert_holds(
        &scratch.run(&["completions", "powershell"]).ok(),
        &["explain", "--paper"],
    );
}

#[test]
fn the_train_that_runs_into_another_is_drawn_behind_it() {
    let scratch = Scratch::new();
    scratch
        .run(&[
            "export",
            "--example",
            "samepath",
            "--step",
            "11",
            "-o",
            "f.svg",
        ])
        .ok();
    let picture = scratch.read("f.svg");
    let x = |name: &str| -> f64 {
        let element = picture
            .lines()
            .find(|line| line.contains(&format!(">{name}</text>")))
            .unwrap();
        element.split('"').nth(1).unwrap().parse().unwrap()
    };
    // Both came from DA, and CR came first.
    assert!((x("FS") - x("DA")).abs() < (x("CR") - x("DA")).abs());
}

#[test]
fn what_an_import_assumed_reaches_the_report_of_the_saved_scheme() {
    let scratch = Scratch::new();
    let dangling = r#"<railml><infrastructure><tracks><track id="t"><trackTopology>
        <trackBegin id="b" pos="0"><connection id="c" ref="gone"/></trackBegin><trackEnd id="e" pos="9"/>
        </trackTopology></track></tracks></infrastructure></railml>"#;
    let imported = scratch.run(&[
        "convert",
        scratch.file("in.railml", dangling),
        "-o",
        "saved.xml",
    ]);
    let warning = imported
        .stderr
        .lines()
        .next()
        .unwrap()
        .splitn(3, ": ")
        .last()
        .unwrap();
    assert_holds(
        &scratch.run(&["export", "saved.xml", "-o", "r.md"]).stderr,
        &[warning],
    );
    assert_holds(&scratch.read("r.md"), &["saved.xml: on import: "]);
}
