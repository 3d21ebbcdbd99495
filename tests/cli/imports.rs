//! Other tools' layouts, seen through the scheme files that they convert to.

use crate::support::{Scratch, project, project_text};

fn fixture(name: &str) -> String {
    project_text(&format!("tests/fixtures/imports/{name}"))
}

/// A converted file and the warnings about it.
struct Imported {
    scheme: String,
    warnings: String,
}

impl Imported {
    /// The file has no ending, so only its content can tell its format.
    fn new(text: &str) -> Self {
        let scratch = Scratch::new();
        Self::at(&scratch, scratch.file("layout", text))
    }

    /// Also checks that the scheme file holds all that was read.
    fn at(scratch: &Scratch, path: &str) -> Self {
        let run = scratch.run(&["convert", path, "-o", "first.xml"]);
        let warnings = run.stderr.clone();
        run.ok();
        scratch
            .run(&["convert", "first.xml", "-o", "second.xml"])
            .ok();
        assert_eq!(scratch.read("first.xml"), scratch.read("second.xml"));
        Self {
            scheme: scratch.read("first.xml"),
            warnings,
        }
    }

    #[track_caller]
    fn has(&self, parts: &[&str]) -> &Self {
        let flat = self.scheme.lines().map(str::trim).collect::<String>();
        parts
            .iter()
            .for_each(|part| assert!(flat.contains(part), "no {part} in\n{}", self.scheme));
        self
    }

    #[track_caller]
    fn warns(&self, words: &str) -> &Self {
        assert!(
            self.warnings.contains(words),
            "no \"{words}\" in: {}",
            self.warnings
        );
        self
    }
}

#[test]
fn info_names_each_format() {
    let formats = [
        ("loop.railml2.xml", "railML 2", [2, 5, 2]),
        ("loop.railml3.xml", "railML 3", [2, 3, 2]),
        ("loop.dtu.xml", "DTU interlocking XML", [2, 3, 2]),
        ("fork.bjoernercomplete", "OnTrack", [1, 2, 2]),
    ];
    for (file, format, counts) in formats {
        let info =
            Scratch::new().json(&["info", &project(&format!("tests/fixtures/imports/{file}"))]);
        assert_eq!(info["format"], format);
        assert_eq!(
            [&info["points"], &info["signals"], &info["routes"]],
            counts,
            "{file}"
        );
    }
}

#[test]
fn railml2_is_cut_at_its_detectors_and_signals() {
    let imported = Imported::new(&fixture("loop.railml2.xml"));
    assert_eq!(imported.warnings, "");
    imported.has(&[
        r#"<points id="sw1" name="W 1" toe="j2" normal="j3" reverse="j6" hand="left" mileage="5300"/>"#,
        r#"<points id="sw2" name="W2" toe="j5" normal="j4" reverse="j7" hand="right""#,
        r#"<track id="a1" name="P1" ends="j3 j4""#,
        r#"<buffer at="Stop"/>"#,
        // A signal goes to the detector just past it, and a distant signal divides no circuit.
        r#"<signal id="s1" name="A" at="j2" into="sw1"/>"#,
        r#"<signal id="s3" name="Va" at="j1" into="T1.2" kind="distant"/>"#,
        r#"<track id="T1.2" circuit="T1""#,
        r#"<signal id="s4" name="R" at="j5" into="sw2" kind="shunt"/>"#,
        r#"from="s1" to="s5" derived="routes holding tracks-clear"><points id="sw1" lie="reverse"/>"#,
        r#"<drawing source="imported">"#,
        "<leg>300,50 330,20 ",
    ]);
}

#[test]
fn a_main_signal_far_from_any_detector_is_said_to_divide_its_circuit() {
    Imported::new(&fixture("loop.railml2.xml").replace("type=\"distant\"", "type=\"main\""))
        .has(&[r#"<signal id="s3" name="Va" at="j1" into="T2"/>"#])
        .warns("taken to change at each: Va");
}

#[test]
fn either_convention_for_a_trailing_switchs_side_gives_the_same_hands() {
    let documented = fixture("loop.railml2.xml");
    let from_the_toe = documented.replace(
        r#""incoming" course="left""#,
        r#""incoming" course="right""#,
    );
    assert_eq!(
        Imported::new(&from_the_toe).scheme,
        Imported::new(&documented).scheme
    );
}

#[test]
fn hands_that_force_a_crossing_are_left_open() {
    let twisted = fixture("loop.railml3.xml").replace(
        r#"<leftBranch netRelationRef="me"/><rightBranch netRelationRef="le"/>"#,
        r#"<leftBranch netRelationRef="le"/><rightBranch netRelationRef="me"/>"#,
    );
    let imported = Imported::new(&twisted);
    assert!(!imported.warns("left open: W1, W2").scheme.contains("hand="));
}

#[test]
fn a_normal_position_on_the_branch_swaps_the_legs() {
    Imported::new(&fixture("loop.railml2.xml").replacen(
        "normalPosition=\"straight\"",
        "normalPosition=\"left\"",
        1,
    ))
    .has(&[
        r#"toe="j2" normal="j6" reverse="j3" hand="right""#,
        r#"<points id="sw1" lie="normal"/>"#,
    ]);
}

#[test]
fn a_drawing_is_turned_upright_or_set_aside() {
    let upright = fixture("loop.railml2.xml");
    Imported::new(&upright.replace(" y=\"", " y=\"-")).has(&["<leg>300,50 330,20 "]);
    let folded = Imported::new(&upright.replace("x=\"330\"", "x=\"20\""));
    assert!(!folded.warns("double back").scheme.contains("<drawing"));
}

#[test]
fn railml2_has_diamonds_slips_and_ovals() {
    Imported::new(&fixture("crossings.railml2.xml"))
        .warns("no train detectors")
        .has(&[
            r#"<crossing id="X" a="j1 j2" b="j5 j6"/>"#,
            // The curve joins the first joint of `a`, which leads east, to the second of `b`, on the passable branch.
            r#"<slip id="S" a="j4 j3" b="j8 j7" kind="single"/>"#,
            r#"<track id="T3" ends="j4 east"/>"#,
            r#"<track id="T5" ends="j6 j7"/>"#,
            r#"<track id="T7.2" circuit="T7" ends="j10 j9"/>"#,
        ]);
}

#[test]
fn broken_references_lose_no_track() {
    let broken = fixture("loop.railml2.xml")
        .replace(r#"id="c3" ref="c4""#, r#"id="c3" ref="gone""#)
        .replace(r#"id="c4" ref="c3""#, r#"id="c4" ref="lost""#)
        .replace(r#"id="s2""#, r#"id="s1""#);
    Imported::new(&broken)
        .warns("layout:14: these connections lead to no free track end, so the layout ends at each: c3, c4")
        .warns("start at no signal of the layout were left out: N1-Stop")
        .has(&[r#"<track id="T4" ends="j7 End1""#, r#"reverse="End2""#, r#"<signal id="s1/2" name="N1""#]);
}

#[test]
fn railml3_has_its_sections_and_route_conditions() {
    Imported::new(&fixture("loop.railml3.xml")).warns("no authority to move were left out: 80").has(&[
        r#"<points id="w1" name="W1" circuit="t1" toe="j1" normal="j2" reverse="j5" hand="left"/>"#,
        r#"<track id="t3" name="Platform 2" ends="j4 j5"/>"#,
        r#"<signal id="s3" name="N2" at="j4" into="w2"/>"#,
        r#"<route id="r1" name="A-N1" from="s1" to="s2" derived="trailing-points holding">"#,
        r#"<points id="w1" lie="normal"/><route-normal id="r2"/><tracks-clear>t1 t2</tracks-clear>"#,
        r#"<points id="w1" lie="reverse"/><tracks-clear>t1 t3</tracks-clear>"#,
    ]);
}

#[test]
fn a_route_with_no_name_keeps_its_id_as_its_label() {
    let unnamed = fixture("loop.railml3.xml")
        .replace("Route A-N2", "")
        .replace("\"r2\"", "\"home-to-loop-platform\"");
    Imported::new(&unnamed).has(&[r#"<route id="home-to-loop-platform" from="s1""#]);
}

#[test]
fn railml3_pre_release_spellings_read_alike() {
    let released = fixture("loop.railml3.xml");
    let early = ["switchIS", "switchesIS", "signalIS", "signalsIS"]
        .into_iter()
        .fold(released.clone(), |text, name| {
            text.replace(name, name.trim_end_matches("IS"))
        });
    assert_eq!(
        Imported::new(&early).scheme,
        Imported::new(&released).scheme
    );
}

#[test]
fn a_column_with_a_broken_reference_is_derived_not_blamed() {
    Imported::new(&fixture("loop.railml3.xml").replace(
        r#"<hasTvdSection ref="t3"/>"#,
        r#"<hasTvdSection ref="t9"/>"#,
    ))
    .warns("derived, not checked: A-N2")
    .has(&[r#"to="s3" derived="trailing-points holding tracks-clear""#]);
}

/// Net elements a to d, whose finishes all meet in these ways.
fn meeting(ways: &[&str], things: &str) -> Imported {
    let elements = ["a", "b", "c", "d"].map(|id| format!("<netElement id='{id}' length='5'/><border isOpenEnd='true' id='{id}'><spotLocation netElementRef='{id}' pos='0'/></border>"));
    let relation = |way: &&str| {
        let (a, b) = way.split_at(1);
        format!(
            "<netRelation id='{way}' positionOnA='1' positionOnB='1'><elementA ref='{a}'/><elementB ref='{b}'/></netRelation>"
        )
    };
    Imported::new(&format!(
        "<railML>{}{}{things}</railML>",
        elements.concat(),
        ways.iter().map(relation).collect::<String>()
    ))
}

#[test]
fn railml3_relations_make_diamonds_slips_and_three_way_points() {
    let diamond = "<crossing id='X'><straightBranch netRelationRef='ab'/><straightBranch netRelationRef='cd'/></crossing>";
    meeting(&["ab", "cd"], diamond).has(&[r#"<crossing id="X" a="a b" b="c d"/>"#]);
    meeting(&["ab", "cd", "ad"], "").has(&[r#"a="a b" b="c d" kind="single""#]);
    let slip = |straight| {
        format!("<switchIS id='S'><straightBranch netRelationRef='{straight}'/></switchIS>")
    };
    meeting(&["ab", "cd", "ad", "cb"], &slip("cd")).has(&[r#"a="a b" b="c d" kind="double""#]);
    meeting(&["ab", "cd", "ad", "cb"], &slip("cb")).has(&[r#"a="a d" b="c b" kind="double""#]);
    meeting(&["ab", "ac", "ad"], "").warns("three-way").has(&[
        r#"toe="a" normal="j1" reverse="b""#,
        r#"toe="j1" normal="c" reverse="d""#,
    ]);
}

#[test]
fn dtu_routes_take_the_path_that_their_tracks_give() {
    Imported::new(&fixture("loop.dtu.xml")).has(&[
        r#"<points id="P2" toe="j6" normal="j4" reverse="j5"/>"#,
        r#"<signal id="B" at="east-up"/><signal id="C" at="j3" into="P1"/>"#,
        r#"<route id="round" from="A" to="B" via="P1 02 P2 east" derived="holding"><points id="P1" lie="reverse"/>"#,
        r#"<route-normal id="through"/><tracks-clear>P1 02 P2 east</tracks-clear>"#,
    ]);
    // Wrong points rows are the table's fault, and must not move the route.
    Imported::new(&fixture("loop.dtu.xml").replace("val=\"minus\"", "val=\"plus\""))
        .has(&[r#"via="P1 02 P2 east""#]);
}

#[test]
fn ontrack_has_its_routes_and_the_diagram_beside_it() {
    Imported::at(&Scratch::new(), &project("tests/fixtures/imports/fork.bjoernercomplete")).warns("carried on").has(&[
        r#"<points id="P7" circuit="TP" toe="j1" normal="j2" reverse="j3"/>"#,
        r#"from="S1" to="S3" derived="routes holding"><points id="P7" lie="normal"/><tracks-clear>TP Up Out<"#,
        r#"<route id="1B" from="S1" to="Branch-end""#,
        "<leg>170,20 220,70</leg>",
    ]);
}

#[test]
fn both_ontrack_metamodels_read_alike() {
    let later = fixture("fork.bjoernercomplete");
    let earlier = later
        .replace("b:Track", "b:Linear")
        .replace("hasC3_Point", "hasC3")
        .replace("OnTrack", "OnLinear");
    assert_eq!(
        Imported::new(&earlier.replace("/0/@", "//@")).scheme,
        Imported::new(&later).scheme
    );
}

#[test]
fn files_with_no_layout_say_what_they_are() {
    let scratch = Scratch::new();
    scratch
        .run(&[
            "info",
            scratch.file("trains.xml", "<railml><timetable/></railml>"),
        ])
        .refused(&["no track topology"]);
    let diagram = project("tests/fixtures/imports/fork.bjoernercomplete_diagram");
    scratch
        .run(&["info", &diagram])
        .refused(&["open the .bjoernercomplete file"]);
}
