//! Control tables as CSV and xlsx files.

use crate::railway::{STATIONS, station, station_text};
use crate::support::{Run, Scratch, assert_holds, project_text};
use insta::assert_snapshot;
use rust_xlsxwriter::{Workbook, Worksheet};

const HEADINGS: &str = "Route,To,Points normal,Points reverse,Routes normal,Routes reverse,\
                        Held by tracks occupied,Tracks clear\n";
/// Two routes of the junction, in the paper's shape.
const ROWS: &str = "\
    5(1M),1,,511,,,5A,5A 8B 8A 7A\n\
    ,,,,2(1M),,5A 8B,\n\
    2(1M),8,,,5(1M),,7A,7A\n";

/// The same two routes under the paper's own headings, which are merged over several rows, and
/// with lists that wrap on to the next row.
const AS_IN_THE_PAPER: &str = "\
    Signal,Route,Requires\n\
    Route,To,Points,,Routes,,Route Holding,Tracks\n\
    No.,,Normal,Reverse,Normal,Reverse,Maint. By,Clear\n\
    ,,,,,,Tracks Occ.\n\
    5(1M),1,,511,,,5A,5A 8B\n\
    ,,,,,,,8A 7A\n\
    ,,,,2(1M),,5A\n\
    ,,,,,,8B\n\
    2(1M),8,,,5(1M),,7A,7A";

/// The same with one row a route, and each entry's held-by tracks in brackets.
const ROWS_WITH_BRACKETS: &str = "\
    5(1M),1,,511 [5A],2(1M) [5A 8B],,,5A 8B 8A 7A\n\
    2(1M),8,,,5(1M),,7A,7A";

/// The same as a Markdown table with other headings, and each entry named before its tracks.
const AS_MARKDOWN: &str = "\
    No.|Entry signal|Exit signal|Route name|Points|Conflicting routes|heldBy|\
    Track circuits|Remarks\n\
    --|--\n\
    1|5|1|5(1M)|511R|2(1M)|511: 5A; 2(1M): 5A 8B|5A 8B 8A 7A|fast\n\
    2|2|8|2(1M)|none|5(1M)|7A|7A|";

fn without_routes(scheme: &str) -> String {
    let (before, rest) = scheme.split_once("  <control-table>").unwrap();
    let (_, after) = rest.split_once("</control-table>\n").unwrap();
    format!("{before}{after}")
}

/// Pairs a table with a station's layout, and writes `out.xml`.
fn pair(scratch: &Scratch, station: &str, table: impl AsRef<[u8]>) -> Run {
    let layout = scratch.file("layout.xml", without_routes(&station_text(station)));
    let table = scratch.file("table", table);
    scratch.run(&["convert", layout, "--table", table, "-o", "out.xml"])
}

/// The junction's scheme file with this table in it.
#[track_caller]
fn junction_with(table: impl AsRef<[u8]>) -> String {
    let scratch = Scratch::new();
    pair(&scratch, "junction", table).ok();
    scratch.read("out.xml")
}

#[test]
fn a_table_is_written_in_the_papers_shape() {
    let scratch = Scratch::new();
    let junction = station("junction");
    scratch.run(&["convert", &junction, "-o", "table.csv"]).ok();

    let first_route = "\
        5(1M),1,,511,,,5A,5A 8B 8A 7A\n\
        ,,,,2(1M),,5A 8B 8A 7A,\n\
        ,,,,8(1M) 8(2M),,5A 8B 8A,\n\
        ,,,,6(2S),,5A 8B,\n";
    let table = scratch.read("table.csv");
    assert!(table.starts_with(&format!("{HEADINGS}{first_route}")));
    assert_eq!(scratch.json(&["info", "table.csv"])["routes"], 8);
}

/// Writes a scheme's table as `table.xlsx` and `table.csv`, and pairs each with its bare layout.
#[track_caller]
fn assert_table_reads_back(scratch: &Scratch, scheme: &str) {
    let original = scratch.file("in.xml", scheme);
    let layout = scratch.file("layout.xml", without_routes(scheme));
    scratch.run(&["convert", original, "-o", "whole.xml"]).ok();
    let expected = scratch.read("whole.xml");

    for table in ["table.xlsx", "table.csv"] {
        scratch.run(&["convert", original, "-o", table]).ok();
        scratch
            .run(&["convert", layout, "--table", table, "-o", "out.xml"])
            .ok();
        assert_eq!(scratch.read("out.xml"), expected, "{table}");
    }
}

#[test]
fn written_tables_read_back_whole() {
    let scratch = Scratch::new();
    for name in STATIONS {
        assert_table_reads_back(&scratch, &station_text(name));
    }

    // Names that could pass for formulas, numbers or two names, and a mark of derivation.
    let awkward = station_text("junction")
        .replace("5(1M)", "=5+1")
        .replace("8B", "@8,B")
        .replace("8A", "007")
        .replace(
            r#"id="7(1M)" from"#,
            r#"id="7(1M)" name="Up main, fast" derived="holding" from"#,
        )
        .replace(r#"<track id="5A""#, r#"<track id="5A" name="Vía 5""#);
    assert_table_reads_back(&scratch, &awkward);
    assert_holds(&scratch.read("table.csv"), &["\n'=5+1,"]);
}

#[test]
fn tables_as_people_lay_them_out_read_alike() {
    let plain = format!("{HEADINGS}{ROWS}");
    let expected = junction_with(&plain);
    assert_holds(
        &expected,
        &[
            "<points id=\"511\" lie=\"reverse\" held-by=\"5A\"/>\n      \
         <route-normal id=\"2(1M)\" held-by=\"5A 8B\"/>",
        ],
    );

    let printed = format!(
        "Junction control table\nIssue 3,draft\n\n\
         {HEADINGS}\n{ROWS},,,\n{HEADINGS}Checked and signed\n"
    );
    let with_semicolons = plain
        .replace(',', ";")
        .replace("5A 8B 8A 7A", "5a, 8b, 8a, 7a");
    let with_tabs = plain
        .replace(',', "\t")
        .replace("5A 8B 8A", "5A/8B; 8A")
        .replace("(1M)\t\t", " (1m)\t\t");
    let filled_in = plain
        .replace("\n,,", "\n5(1M),1,")
        .replace("511", "511.0")
        .replace(",,", ",-,");
    let with_brackets = format!("{HEADINGS}{ROWS_WITH_BRACKETS}");

    for table in [
        &printed,
        &with_semicolons,
        &with_tabs,
        &filled_in,
        AS_IN_THE_PAPER,
        &with_brackets,
        AS_MARKDOWN,
    ] {
        assert_eq!(junction_with(table), expected, "{table}");
    }
}

/// Enters a table from cell B3 as a person would, so that names like 511 become numbers.
fn type_into(sheet: &mut Worksheet, csv: &str) {
    for (row, line) in (2..).zip(csv.lines()) {
        for (column, cell) in (1..).zip(line.split(',')) {
            match cell.parse::<f64>() {
                Ok(number) => sheet.write(row, column, number).unwrap(),
                Err(_) => sheet.write(row, column, cell).unwrap(),
            };
        }
    }
}

#[test]
fn a_workbook_may_have_a_cover_sheet_numbers_and_a_stray_cell() {
    const EXCELS_LAST_ROW: u32 = 1_048_575;
    let csv = format!("{HEADINGS}{ROWS}");

    let mut book = Workbook::new();
    let cover = book.add_worksheet();
    cover.write(0, 0, "Cover").unwrap();
    cover.write(EXCELS_LAST_ROW, 1000, "stray").unwrap();
    type_into(book.add_worksheet().set_name("Routes").unwrap(), &csv);

    let sound = book.save_to_buffer().unwrap();
    assert_eq!(junction_with(sound), junction_with(&csv));

    let routes = book.worksheet_from_name("Routes").unwrap();
    routes.write(3, 4, 512).unwrap();
    let with_unknown_points = book.save_to_buffer().unwrap();
    pair(&Scratch::new(), "junction", with_unknown_points)
        .refused(&["cell E4 of sheet \"Routes\"", "512"]);
}

/// Asserts how a table is refused once `right` is replaced by `wrong`. Its routes start on row 3.
#[track_caller]
fn assert_mistake(right: &str, wrong: &str, message: &str) {
    let table = format!("{HEADINGS}\n{ROWS}").replace(right, wrong);
    pair(&Scratch::new(), "junction", table).refused(&[message, "hint:"]);
}

#[test]
fn what_is_wrong_or_ambiguous_names_its_cell() {
    assert_mistake(
        "5A 8B,",
        "5A 9Z,",
        "table:4: cell G4: no track circuit is called \"9Z\"",
    );
    assert_mistake(
        "5(1M),1,",
        "5(1M),7,",
        "cell B3: route 5(1M) has no path from 5 to 7",
    );
    assert_mistake(
        "\n,,,,",
        "\n,8,,,",
        "cell B4: \"8\" differs from \"1\" in cell B3",
    );
    assert_mistake(
        "2(1M)",
        "Down",
        "cell A5: route Down does not say which signal it starts at",
    );
    assert_mistake(",511,", ",,", "cell G3: these tracks hold nothing");
    assert_mistake(
        "511,,,5A,",
        "511,2(1M),,5A; 5A 8B,",
        "cell G3: this could be one list for the whole row, or one for each entry",
    );
}

#[test]
fn a_column_that_cannot_be_read_names_its_cell() {
    assert_mistake(
        "5A 8B 8A 7A",
        "5A,8B",
        "cell I3: \"8B\" is under no heading",
    );
    assert_mistake(
        "Tracks clear",
        "Trax clear",
        "cell H1: the heading \"Trax clear\" is not understood",
    );
    assert_mistake(
        "Routes reverse",
        "Exit",
        "cell F1: \"Exit\" repeats an earlier column",
    );
}

#[test]
fn a_missing_column_is_derived_and_said_to_be() {
    let scratch = Scratch::new();
    let table = "Route,To,Points normal,Points reverse,Tracks clear\n5(1M),1,,511,5A\n";

    let run = pair(&scratch, "junction", table);

    assert_snapshot!(run.stderr);
    assert_holds(&scratch.read("out.xml"), &["derived=\"routes holding\""]);
}

#[test]
fn of_two_paths_the_row_must_choose_one() {
    let scratch = Scratch::new();

    let undecided = pair(&scratch, "terminus", format!("{HEADINGS}H1(1M),stop2\n"));
    undecided.refused(&["cell B2", "more than one path", "Via"]);

    let run = pair(
        &scratch,
        "terminus",
        format!("{HEADINGS}H1(1M),stop2,31A\n"),
    );
    assert_snapshot!(run.stderr);
    assert_holds(&scratch.read("out.xml"), &["via=\"T2 31A 32B 33 PL2\""]);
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
