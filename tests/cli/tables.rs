//! Control tables as CSV and xlsx files.

use crate::support::{Run, Scratch, project, project_text};
use insta::assert_snapshot;

const HEADINGS: &str = "Route,To,Points normal,Points reverse,Routes normal,Routes reverse,Held by tracks occupied,Tracks clear\n";
/// Two routes of the junction, in the paper's shape.
const ROWS: &str = "5(1M),1,,511,,,5A,5A 8B 8A 7A\n,,,,2(1M),,5A 8B,\n2(1M),8,,,5(1M),,7A,7A\n";

fn without_routes(scheme: &str) -> String {
    let (layout, rest) = scheme.split_once("  <control-table>").unwrap();
    format!(
        "{layout}{}",
        rest.split_once("</control-table>\n").unwrap().1
    )
}

/// Pairs a table with a station's layout, and writes `out.xml`.
fn pair(scratch: &Scratch, station: &str, table: impl AsRef<[u8]>) -> Run {
    let layout = without_routes(&project_text(&format!(
        "tests/fixtures/stations/{station}.xml"
    )));
    scratch.run(&[
        "convert",
        scratch.file("layout.xml", layout),
        "--table",
        scratch.file("table", table),
        "-o",
        "out.xml",
    ])
}

#[track_caller]
fn read(table: impl AsRef<[u8]>) -> String {
    let scratch = Scratch::new();
    pair(&scratch, "junction", table).ok();
    scratch.read("out.xml")
}

#[test]
fn a_table_is_written_in_the_papers_shape() {
    let scratch = Scratch::new();
    scratch
        .run(&[
            "convert",
            &project("tests/fixtures/stations/junction.xml"),
            "-o",
            "table.csv",
        ])
        .ok();
    let rows = "5(1M),1,,511,,,5A,5A 8B 8A 7A\n,,,,2(1M),,5A 8B 8A 7A,\n,,,,8(1M) 8(2M),,5A 8B 8A,\n,,,,6(2S),,5A 8B,\n";
    assert!(
        scratch
            .read("table.csv")
            .starts_with(&format!("{HEADINGS}{rows}"))
    );
    assert_eq!(scratch.json(&["info", "table.csv"])["routes"], 8);
}

#[test]
fn written_tables_read_back_whole() {
    let stations = ["junction", "double-junction", "loop", "terminus"]
        .map(|name| format!("stations/{name}.xml"));
    let texts = stations.map(|file| project_text(&format!("tests/fixtures/{file}")));
    // Names that could pass for formulas, numbers or two names, and a mark of derivation.
    let awkward = (texts[0]
        .replace("5(1M)", "=5+1")
        .replace("8B", "@8,B")
        .replace("8A", "007"))
    .replace(
        "id=\"7(1M)\" from",
        "id=\"7(1M)\" name=\"Up main, fast\" derived=\"holding\" from",
    )
    .replace("<track id=\"5A\"", "<track id=\"5A\" name=\"Vía 5\"");
    let scratch = Scratch::new();
    for text in texts.into_iter().chain([awkward]) {
        scratch
            .run(&["convert", scratch.file("in.xml", &text), "-o", "whole.xml"])
            .ok();
        for table in ["table.xlsx", "table.csv"] {
            scratch.run(&["convert", "in.xml", "-o", table]).ok();
            let layout = scratch.file("layout.xml", without_routes(&text));
            scratch
                .run(&["convert", layout, "--table", table, "-o", "out.xml"])
                .ok();
            assert_eq!(
                scratch.read("out.xml"),
                scratch.read("whole.xml"),
                "{table}"
            );
        }
    }
    assert!(scratch.read("table.csv").contains("\n'=5+1,"));
}

#[test]
fn tables_as_people_lay_them_out_read_alike() {
    let plain = format!("{HEADINGS}{ROWS}");
    let tables = [
        format!("Junction control table\nIssue 3,draft\n\n{HEADINGS}\n{ROWS},,,\n{HEADINGS}Checked and signed\n"),
        plain.replace(',', ";").replace("5A 8B 8A 7A", "5a, 8b, 8a, 7a"),
        plain.replace(',', "\t").replace("5A 8B 8A", "5A/8B; 8A").replace("(1M)\t\t", " (1m)\t\t"),
        plain.replace("\n,,", "\n5(1M),1,").replace("511", "511.0").replace(",,", ",-,"),
        // The paper's headings, merged over several rows, with a list that wraps on to the next.
        "Signal,Route,Requires\nRoute,To,Points,,Routes,,Route Holding,Tracks\nNo.,,Normal,Reverse,Normal,Reverse,Maint. By,Clear\n\
         ,,,,,,Tracks Occ.\n5(1M),1,,511,,,5A,5A 8B\n,,,,,,,8A 7A\n,,,,2(1M),,5A\n,,,,,,8B\n2(1M),8,,,5(1M),,7A,7A"
            .into(),
        // One row a route, in two ways.
        format!("{HEADINGS}5(1M),1,,511 [5A],2(1M) [5A 8B],,,5A 8B 8A 7A\n2(1M),8,,,5(1M),,7A,7A"),
        "No.|Entry signal|Exit signal|Route name|Points|Conflicting routes|heldBy|Track circuits|Remarks\n--|--\n\
         1|5|1|5(1M)|511R|2(1M)|511: 5A; 2(1M): 5A 8B|5A 8B 8A 7A|fast\n2|2|8|2(1M)|none|5(1M)|7A|7A|"
            .into(),
    ];
    let expected = read(plain);
    assert!(expected.contains(
        "<points id=\"511\" lie=\"reverse\" held-by=\"5A\"/>\n      <route-normal id=\"2(1M)\" held-by=\"5A 8B\"/>"
    ));
    for table in tables {
        assert_eq!(read(&table), expected, "{table}");
    }
}

#[test]
fn a_workbook_may_have_a_cover_sheet_numbers_and_a_stray_cell() {
    let mut book = rust_xlsxwriter::Workbook::new();
    book.add_worksheet()
        .write(0, 0, "Cover")
        .unwrap()
        .write(1_048_575, 1000, "stray")
        .unwrap();
    let sheet = book.add_worksheet().set_name("Routes").unwrap();
    for (row, line) in (2..).zip(format!("{HEADINGS}{ROWS}").lines()) {
        for (column, cell) in (1..).zip(line.split(',')) {
            match cell.parse::<f64>() {
                Ok(number) => sheet.write(row, column, number).unwrap(),
                Err(_) => sheet.write(row, column, cell).unwrap(),
            };
        }
    }
    assert_eq!(
        read(book.save_to_buffer().unwrap()),
        read(format!("{HEADINGS}{ROWS}"))
    );
    book.worksheet_from_index(1)
        .unwrap()
        .write(3, 4, 512)
        .unwrap();
    pair(&Scratch::new(), "junction", book.save_to_buffer().unwrap())
        .refused(&["cell E4 of sheet \"Routes\"", "512"]);
}

#[test]
fn what_is_wrong_or_ambiguous_names_its_cell() {
    let mistakes = [
        (
            "5A 8B,",
            "5A 9Z,",
            "table:4: cell G4: no track circuit is called \"9Z\"",
        ),
        (
            "5(1M),1,",
            "5(1M),7,",
            "cell B3: route 5(1M) has no path from 5 to 7",
        ),
        (
            "\n,,,,",
            "\n,8,,,",
            "cell B4: \"8\" differs from \"1\" in cell B3",
        ),
        (
            "2(1M)",
            "Down",
            "cell A5: route Down does not say which signal it starts at",
        ),
        (",511,", ",,", "cell G3: these tracks hold nothing"),
        (
            "511,,,5A,",
            "511,2(1M),,5A; 5A 8B,",
            "cell G3: this could be one list for the whole row, or one for each entry",
        ),
        (
            "5A 8B 8A 7A",
            "5A,8B",
            "cell I3: \"8B\" is under no heading",
        ),
        (
            "Tracks clear",
            "Trax clear",
            "cell H1: the heading \"Trax clear\" is not understood",
        ),
        (
            "Routes reverse",
            "Exit",
            "cell F1: \"Exit\" repeats an earlier column",
        ),
    ];
    let scratch = Scratch::new();
    for (right, wrong, message) in mistakes {
        pair(
            &scratch,
            "junction",
            format!("{HEADINGS}\n{ROWS}").replace(right, wrong),
        )
        .refused(&[message, "hint:"]);
    }
}

#[test]
fn a_missing_column_is_derived_and_said_to_be() {
    let scratch = Scratch::new();
    let run = pair(
        &scratch,
        "junction",
        "Route,To,Points normal,Points reverse,Tracks clear\n5(1M),1,,511,5A\n",
    );
    assert_snapshot!(run.stderr);
    assert!(
        scratch
            .read("out.xml")
            .contains("derived=\"routes holding\"")
    );
}

#[test]
fn of_two_paths_the_row_must_choose_one() {
    let scratch = Scratch::new();
    pair(&scratch, "terminus", format!("{HEADINGS}H1(1M),stop2\n")).refused(&[
        "cell B2",
        "more than one path",
        "Via",
    ]);
    let run = pair(
        &scratch,
        "terminus",
        format!("{HEADINGS}H1(1M),stop2,31A\n"),
    );
    assert_snapshot!(run.stderr);
    assert!(
        scratch
            .read("out.xml")
            .contains("via=\"T2 31A 32B 33 PL2\"")
    );
}

#[test]
fn convert_refuses_unknown_endings_and_keeps_its_inputs() {
    let scratch = Scratch::new();
    let railml = project_text("tests/fixtures/imports/loop.railml2.xml");
    let input = scratch.file("loop.xml", &railml);
    scratch
        .run(&["convert", input, "-o", "loop.doc"])
        .refused(&["loop.doc", ".xml, .csv, .xlsx"]);
    scratch
        .run(&["convert", input, "-o", "./loop.xml"])
        .refused(&["would replace an input"]);
    assert_eq!(scratch.read(input), railml);
    scratch.run(&["convert", input, "-o", "table.CSV"]).ok();
    scratch
        .run(&["convert", input, "--table", "table.CSV", "-o", "table.CSV"])
        .refused(&["would replace an input"]);
    scratch
        .run(&["info", input, "--table", input])
        .refused(&["not a control table", "Tracks clear"]);
}
