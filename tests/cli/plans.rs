//! Track plans: the drawing rules on known and random stations.

mod drawings;
mod printed;
mod rules;
mod stations;

use crate::railway::{STATIONS, station_text};
use crate::support::Scratch;
use insta::assert_snapshot;
use printed::{centre, checked_plan, plan};
use stations::{Feature, random_station};

fn scheme(layout: &str) -> String {
    format!("<scheme version=\"1\" name=\"Test\"><layout>\n{layout}\n</layout></scheme>")
}

#[test]
fn the_example_stations_have_the_fewest_bends_whatever_the_seed() {
    for (name, bends) in STATIONS.into_iter().zip([1, 2, 2, 1]) {
        for seed in ["1", "2", "3"] {
            let plan = checked_plan(&station_text(name), &["--seed", seed]);

            assert_eq!(plan["bends"], bends, "{name}, seed {seed}");
            assert_eq!(plan["crossings"], 0, "{name}, seed {seed}");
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
    for feature in Feature::UNTANGLED {
        for seed in 0..12 {
            let station = random_station(seed, 2 + 2 * seed as usize, feature);
            let plan = checked_plan(&station, &[]);

            assert_eq!(plan["crossings"], 0, "{feature:?} {seed}\n{station}");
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
    // The hands put the loop above the main line at one end, and below it at the other.
    let layout = r#"
        <track id="W" ends="west a"/>
        <track id="M" ends="b c"/>
        <track id="E" ends="d east"/>
        <points id="1" toe="a" normal="b" reverse="e" hand="left"/>
        <points id="2" toe="d" normal="c" reverse="f" hand="left"/>
        <track id="Over" ends="e f"/>"#;
    let plan = checked_plan(&scheme(layout), &[]);

    assert_eq!(plan["crossings"], 1);
}

#[test]
fn a_ring_of_plain_track_is_an_oval() {
    let layout = r#"
        <track id="A" ends="a b"/>
        <track id="B" ends="b c"/>
        <track id="C" ends="c a"/>"#;
    let plan = checked_plan(&scheme(layout), &[]);

    assert_eq!(plan["bends"], 8);
    assert_eq!(plan["crossings"], 0);
}

#[test]
fn scissors_lie_between_straight_lines() {
    let layout = r#"
        <track id="UW" ends="uw a"/>
        <track id="UE" ends="c ue"/>
        <track id="DW" ends="dw d"/>
        <track id="DE" ends="f de"/>
        <points id="1" toe="a" normal="b" reverse="p"/>
        <points id="2" toe="c" normal="b" reverse="r"/>
        <points id="3" toe="d" normal="e" reverse="s"/>
        <points id="4" toe="f" normal="e" reverse="q"/>
        <crossing id="X" a="p q" b="r s"/>"#;
    let plan = checked_plan(&scheme(layout), &[]);
    let y_of = |id| centre(&plan, id).y;

    assert_eq!(y_of("UW"), y_of("UE"));
    assert_eq!(y_of("DW"), y_of("DE"));
    assert_eq!(y_of("X"), (y_of("UW") + y_of("DW")) / 2.0);
    assert_eq!(plan["bends"], 0);
    assert_eq!(plan["crossings"], 0);
}

#[test]
fn a_fan_of_sidings_is_a_ladder() {
    let mut layout = String::from(
        r#"<track id="W" ends="west a"/>
        <points id="P0" toe="a" normal="b" reverse="l1"/>
        <track id="E" ends="b east"/>
        <track id="S7" ends="l7 e7"/><buffer at="e7"/>"#,
    );
    for rung in 1..=6 {
        let next = rung + 1;
        layout += &format!(
            r#"
            <points id="P{rung}" toe="l{rung}" normal="l{next}" reverse="s{rung}"/>
            <track id="S{rung}" ends="s{rung} e{rung}"/><buffer at="e{rung}"/>"#
        );
    }
    let plan = checked_plan(&scheme(&layout), &[]);

    let foot = centre(&plan, "P0");
    for rung in 1..=6 {
        let at = centre(&plan, &format!("P{rung}"));
        let steps = f64::from(rung);
        assert!((at.x - foot.x - steps).abs() < 1e-6, "P{rung} is at {at:?}");
        assert_eq!((at.y - foot.y).abs(), steps, "P{rung} is at {at:?}");
    }
}

#[test]
fn separate_parts_and_crowded_signals_stay_apart() {
    let name = "A long name for part";
    let mut layout = String::new();
    for part in 0..7 {
        layout += &format!("<track id=\"{name} {part}\" ends=\"a{part} b{part}\"/>\n");
    }
    for signal in 0..4 {
        layout += &format!("<signal id=\"S{signal}\" at=\"a0\" into=\"{name} 0\"/>\n");
    }
    let plan = checked_plan(&scheme(&layout), &[]);

    assert_eq!(plan["crossings"], 0);
}

#[test]
fn the_summary_says_what_the_plan_is() {
    let scratch = Scratch::new();
    let file = scratch.file("loop.xml", station_text("loop"));
    let text = scratch.run(&["layout", file]).ok();

    assert_snapshot!(text);
}
