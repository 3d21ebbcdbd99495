//! Track plans: the drawing rules on known and random stations, and the use of geometry from files.

mod rules;
mod stations;

use crate::support::{Scratch, project_text};
use insta::assert_snapshot;
use rules::{list, numbers};
use serde_json::Value;
use stations::{Feature, random_station};

const STATIONS: [&str; 4] = ["junction", "loop", "double-junction", "terminus"];

fn station(name: &str) -> String {
    project_text(&format!("tests/fixtures/stations/{name}.xml"))
}

fn scheme(layout: &str) -> String {
    format!("<scheme version=\"1\" name=\"Test\"><layout>\n{layout}\n</layout></scheme>")
}

fn plan(scheme: &str, options: &[&str]) -> Value {
    let scratch = Scratch::new();
    scratch.json(&[&["layout", scratch.file("scheme.xml", scheme)], options].concat())
}

fn attribute<'a>(element: &'a str, name: &str) -> Option<&'a str> {
    element
        .split_once(&format!(" {name}=\""))?
        .1
        .split('"')
        .next()
}

fn unit<'a>(plan: &'a Value, id: &str) -> &'a Value {
    list(&plan["units"])
        .iter()
        .find(|unit| unit["id"] == id)
        .unwrap()
}

fn centre(plan: &Value, id: &str) -> [f64; 2] {
    numbers(&unit(plan, id)["centre"])
}

/// Lays a scheme out and asserts every rule but that against crossings.
#[track_caller]
fn checked_plan(scheme: &str, options: &[&str]) -> Value {
    let plan = plan(scheme, options);
    let (bends, hands) = rules::check_shapes(&plan);
    rules::check_labels(&plan);
    assert_eq!(plan["bends"], bends);
    assert_eq!(plan["crossings"] == 0, rules::crossings(&plan) == 0);
    for element in scheme.split("</layout>").next().unwrap().lines() {
        let Some(id) = attribute(element, "id") else {
            continue;
        };
        if let Some(hand) = attribute(element, "hand") {
            assert_eq!(hands[id], hand, "the hand of {id}");
        }
        if !element.contains("<signal")
            && (element.contains("<points") || !element.contains("circuit="))
        {
            rules::check_label_is_near(&plan, id, unit(&plan, id), 0.6);
        }
        for name in [
            Some(id).filter(|_| element.contains("<signal")),
            attribute(element, "circuit"),
        ]
        .into_iter()
        .flatten()
        {
            assert!(
                list(&plan["labels"])
                    .iter()
                    .any(|label| label["text"] == name),
                "{name} has no label"
            );
        }
    }
    plan
}

/// The scheme with a drawing of the units that `keep` picks, each point passed through `place`.
fn with_drawing(
    scheme: &str,
    plan: &Value,
    source: &str,
    keep: impl Fn(&str) -> Option<bool>,
    place: fn([f64; 2]) -> [f64; 2],
) -> String {
    let mut drawing = format!("<drawing source=\"{source}\">");
    for unit in list(&plan["units"]) {
        let id = unit["id"].as_str().unwrap();
        let Some(pinned) = keep(id) else { continue };
        drawing += &format!("<unit id=\"{id}\" pinned=\"{pinned}\">");
        for leg in list(&unit["legs"]) {
            let path = list(&leg["path"])
                .iter()
                .map(|at| place(numbers(at)))
                .map(|[x, y]| format!("{x},{y} "));
            drawing += &format!("<leg>{}</leg>", path.collect::<String>());
        }
        drawing += "</unit>";
    }
    scheme.replace("</scheme>", &format!("{drawing}</drawing></scheme>"))
}

fn saved(scheme: &str, plan: &Value, keep: impl Fn(&str) -> Option<bool>) -> String {
    with_drawing(scheme, plan, "saved", keep, |at| at)
}

#[test]
fn the_example_stations_have_the_fewest_bends_whatever_the_seed() {
    for (name, bends) in STATIONS.into_iter().zip([1, 2, 2, 1]) {
        for seed in ["1", "2", "3"] {
            let plan = checked_plan(&station(name), &["--seed", seed]);
            assert_eq!(
                [&plan["bends"], &plan["crossings"]],
                [bends, 0],
                "{name}, seed {seed}"
            );
            assert_eq!(plan["origin"], "automatic");
        }
    }
}

#[test]
fn one_seed_gives_one_plan_and_annealing_improves_it() {
    let station = random_station(3, 30, Feature::Plain);
    let first = plan(&station, &["--seed", "7"]);
    assert_eq!(first, plan(&station, &["--seed", "7"]));
    assert_ne!(first["units"], plan(&station, &["--seed", "8"])["units"]);
    assert!(first["score"]["after"].as_f64() < first["score"]["before"].as_f64());
}

#[test]
fn random_stations_keep_the_drawing_rules() {
    for feature in [
        Feature::Plain,
        Feature::Balloon,
        Feature::Triangle,
        Feature::Oval,
    ] {
        for seed in 0..12 {
            let station = random_station(seed, 2 + 2 * seed as usize, feature);
            assert_eq!(
                checked_plan(&station, &[])["crossings"],
                0,
                "{feature:?} {seed}\n{station}"
            );
        }
    }
}

#[test]
fn tangled_railways_keep_every_other_rule() {
    for seed in 0..9 {
        checked_plan(&random_station(seed, 14, Feature::Tangle), &[]);
    }
}

#[test]
fn a_flyover_is_one_crossing() {
    let layout = r#"<track id="W" ends="west a"/><track id="M" ends="b c"/><track id="E" ends="d east"/>
        <points id="1" toe="a" normal="b" reverse="e" hand="left"/>
        <points id="2" toe="d" normal="c" reverse="f" hand="left"/>
        <track id="Over" ends="e f"/>"#;
    assert_eq!(checked_plan(&scheme(layout), &[])["crossings"], 1);
}

#[test]
fn a_ring_of_plain_track_is_an_oval() {
    let plan = checked_plan(
        &scheme(
            r#"<track id="A" ends="a b"/><track id="B" ends="b c"/><track id="C" ends="c a"/>"#,
        ),
        &[],
    );
    assert_eq!([&plan["bends"], &plan["crossings"]], [8, 0]);
}

#[test]
fn scissors_lie_between_straight_lines() {
    let layout = r#"<track id="UW" ends="uw a"/><track id="UE" ends="c ue"/>
        <track id="DW" ends="dw d"/><track id="DE" ends="f de"/>
        <points id="1" toe="a" normal="b" reverse="p"/><points id="2" toe="c" normal="b" reverse="r"/>
        <points id="3" toe="d" normal="e" reverse="s"/><points id="4" toe="f" normal="e" reverse="q"/>
        <crossing id="X" a="p q" b="r s"/>"#;
    let plan = checked_plan(&scheme(layout), &[]);
    let [upper, lower] =
        [["UW", "UE"], ["DW", "DE"]].map(|ends| ends.map(|id| centre(&plan, id)[1]));
    assert_eq!(
        [upper[0], lower[0], centre(&plan, "X")[1]],
        [upper[1], lower[1], (upper[0] + lower[0]) / 2.0]
    );
    assert_eq!([&plan["bends"], &plan["crossings"]], [0, 0]);
}

#[test]
fn a_fan_of_sidings_is_a_ladder() {
    let rungs = (1..=6).map(|n| {
        format!("<points id=\"P{n}\" toe=\"l{n}\" normal=\"l{}\" reverse=\"s{n}\"/><track id=\"S{n}\" ends=\"s{n} e{n}\"/><buffer at=\"e{n}\"/>", n + 1)
    });
    let line = r#"<track id="W" ends="west a"/><points id="P0" toe="a" normal="b" reverse="l1"/>
        <track id="E" ends="b east"/><track id="S7" ends="l7 e7"/><buffer at="e7"/>"#;
    let plan = checked_plan(
        &scheme(&format!("{line}\n{}", rungs.collect::<String>())),
        &[],
    );
    let [x, y] = centre(&plan, "P0");
    for n in 1..=6 {
        let at = centre(&plan, &format!("P{n}"));
        assert!(
            (at[0] - x - f64::from(n)).abs() < 1e-6 && (at[1] - y).abs() == f64::from(n),
            "P{n} is at {at:?}"
        );
    }
}

#[test]
fn separate_parts_and_crowded_signals_stay_apart() {
    let parts =
        (0..7).map(|n| format!("<track id=\"A long name for part {n}\" ends=\"a{n} b{n}\"/>\n"));
    let signals = (0..4)
        .map(|n| format!("<signal id=\"S{n}\" at=\"a0\" into=\"A long name for part 0\"/>\n"));
    assert_eq!(
        checked_plan(&scheme(&parts.chain(signals).collect::<String>()), &[])["crossings"],
        0
    );
}

#[test]
fn a_saved_drawing_reopens_identically() {
    for feature in [Feature::Plain, Feature::Oval, Feature::Tangle] {
        let station = random_station(4, 12, feature);
        let drawn = plan(&station, &["--seed", "5"]);
        let scratch = Scratch::new();
        scratch
            .run(&[
                "convert",
                scratch.file("in.xml", saved(&station, &drawn, |_| Some(false))),
                "-o",
                "out.xml",
            ])
            .ok();
        let reopened = scratch.json(&["layout", "out.xml"]);
        assert_eq!(reopened["origin"], "saved");
        assert!(
            ["units", "labels", "signals"]
                .iter()
                .all(|key| reopened[key] == drawn[key])
        );
    }
}

#[test]
fn only_what_a_saved_drawing_lacks_is_drawn_afresh() {
    for name in STATIONS {
        let drawn = plan(&station(name), &[]);
        for missing in list(&drawn["units"]) {
            let partial = saved(&station(name), &drawn, |id| {
                (missing["id"] != id).then_some(false)
            });
            let completed = checked_plan(&partial, &[]);
            assert_eq!(completed["origin"], "mixed");
            let mut units = list(&drawn["units"]).iter().zip(list(&completed["units"]));
            assert!(
                units.all(|(old, new)| old == new || old == missing),
                "{name} without {}",
                missing["id"]
            );
        }
    }
}

#[test]
fn a_drawing_follows_a_layout_that_was_edited_by_hand() {
    let old = saved(
        &station("junction"),
        &plan(&station("junction"), &[]),
        |_| Some(false),
    );
    let rehanded = checked_plan(&old.replace("hand=\"right\"", "hand=\"left\""), &[]);
    assert!(centre(&rehanded, "1C")[1] > centre(&rehanded, "8D")[1]);
    let siding = "ends=\"j7 n1\"/>\n<points id=\"9\" toe=\"n1\" normal=\"east\" reverse=\"n2\"/>\n<track id=\"SD\" ends=\"n2 n3\"/>";
    let extended = checked_plan(&old.replace("ends=\"j7 east\"/>", siding), &[]);
    assert_eq!([&extended["bends"], &extended["crossings"]], [2, 0]);
    assert_eq!(centre(&extended, "1C"), centre(&plan(&old, &[]), "1C"));
}

#[test]
fn pinned_units_stay_while_the_rest_is_annealed_again() {
    let mut redrawn = 0;
    for seed in 0..6 {
        let station = random_station(
            3 * seed,
            14,
            [Feature::Plain, Feature::Balloon][seed as usize % 2],
        );
        let drawn = plan(&station, &[]);
        let is_pinned = |id: &str| (3.0..9.0).contains(&centre(&drawn, id)[0]);
        let again = checked_plan(
            &saved(&station, &drawn, |id| Some(is_pinned(id))),
            &["--ignore-geometry", "--seed", "2"],
        );
        for old in list(&drawn["units"])
            .iter()
            .filter(|unit| is_pinned(unit["id"].as_str().unwrap()))
        {
            assert_eq!(old, unit(&again, old["id"].as_str().unwrap()));
        }
        assert_eq!(again["crossings"], 0);
        redrawn += usize::from(again["units"] != drawn["units"]);
    }
    assert!(redrawn > 0, "nothing but the pinned units should be held");
}

#[test]
fn a_lone_pinned_track_anchors_the_plan() {
    let drawing = r#"<drawing><unit id="8A" pinned="true"><leg>12,4.7 10.3,4.7</leg><leg>12,4.7 13.1,4.7</leg></unit></drawing>"#;
    let plan = checked_plan(
        &station("junction").replace("</scheme>", &format!("{drawing}</scheme>")),
        &[],
    );
    assert_eq!(
        [centre(&plan, "8A"), [0.0, centre(&plan, "7B")[1]]],
        [[12.0, 4.7], [0.0, 4.7]]
    );
}

#[test]
fn an_imported_drawing_keeps_its_arrangement_at_any_scale() {
    let station = station("terminus");
    let automatic = plan(&station, &[]);
    let turned = with_drawing(
        &station,
        &automatic,
        "imported",
        |_| Some(false),
        |[x, y]| [9000.0 - 310.0 * x, -70.0 * y],
    );
    let imported = checked_plan(&turned, &[]);
    assert_eq!(imported["origin"], "imported");
    assert!(centre(&imported, "PL1")[0] < centre(&imported, "T1")[0]);
    assert!(centre(&imported, "PL1")[1] > centre(&imported, "PL3")[1]);
    assert_eq!(plan(&turned, &["--ignore-geometry"]), automatic);
    let useless = with_drawing(
        &station,
        &automatic,
        "imported",
        |_| Some(false),
        |_| [5.0, 5.0],
    );
    assert_eq!(plan(&useless, &[]), automatic);
}

#[test]
fn the_summary_says_what_the_plan_is() {
    let scratch = Scratch::new();
    let text = scratch
        .run(&["layout", scratch.file("loop.xml", station("loop"))])
        .ok();
    assert_snapshot!(text);
}
