//! The use of the geometry that a file brings: saved, pinned and imported.

use super::printed::{centre, checked_plan, plan, unit};
use super::rules::{Position, list};
use super::stations::{Feature, random_station};
use crate::railway::{STATIONS, station_text};
use crate::support::Scratch;
use serde_json::Value;

/// What a saved drawing has of a unit.
#[derive(Clone, Copy, PartialEq)]
enum Saved {
    Missing,
    Free,
    Pinned,
}

/// A unit of a plan as an element of a drawing, with each point passed through `place`.
fn unit_element(unit: &Value, saved: Saved, place: fn(Position) -> Position) -> String {
    if saved == Saved::Missing {
        return String::new();
    }

    let id = unit["id"].as_str().unwrap();
    let pinned = saved == Saved::Pinned;
    let mut element = format!(r#"<unit id="{id}" pinned="{pinned}">"#);
    for leg in list(&unit["legs"]) {
        element += "<leg>";
        for at in list(&leg["path"]) {
            let Position { x, y } = place(Position::of(at));
            element += &format!("{x},{y} ");
        }
        element += "</leg>";
    }
    element + "</unit>"
}

fn with_element(scheme: &str, element: &str) -> String {
    scheme.replace("</scheme>", &format!("{element}</scheme>"))
}

/// The scheme with a plan as its saved drawing, as far as `saved` says of each unit's id.
fn with_saved(scheme: &str, plan: &Value, saved: impl Fn(&str) -> Saved) -> String {
    let element = |unit: &Value| unit_element(unit, saved(unit["id"].as_str().unwrap()), |at| at);
    let units: String = list(&plan["units"]).iter().map(element).collect();
    with_element(
        scheme,
        &format!(r#"<drawing source="saved">{units}</drawing>"#),
    )
}

/// The scheme with a plan as another tool's drawing, each point passed through `place`.
fn with_imported(scheme: &str, plan: &Value, place: fn(Position) -> Position) -> String {
    let element = |unit: &Value| unit_element(unit, Saved::Free, place);
    let units: String = list(&plan["units"]).iter().map(element).collect();
    with_element(
        scheme,
        &format!(r#"<drawing source="imported">{units}</drawing>"#),
    )
}

#[test]
fn a_saved_drawing_reopens_identically() {
    for feature in [Feature::Plain, Feature::Oval, Feature::Tangle] {
        let station = random_station(4, 12, feature);
        let drawn = plan(&station, &["--seed", "5"]);

        let scratch = Scratch::new();
        let file = scratch.file("in.xml", with_saved(&station, &drawn, |_| Saved::Free));
        scratch.run(&["convert", file, "-o", "out.xml"]).ok();
        let reopened = scratch.json(&["layout", "out.xml"]);

        assert_eq!(reopened["origin"], "saved");
        for key in ["units", "labels", "signals"] {
            assert_eq!(reopened[key], drawn[key]);
        }
    }
}

#[test]
fn only_what_a_saved_drawing_lacks_is_drawn_afresh() {
    for name in STATIONS {
        let station = station_text(name);
        let drawn = plan(&station, &[]);

        for missing in list(&drawn["units"]).iter().map(|unit| &unit["id"]) {
            let all_but_one = |id: &str| {
                if missing == id {
                    Saved::Missing
                } else {
                    Saved::Free
                }
            };
            let completed = checked_plan(&with_saved(&station, &drawn, all_but_one), &[]);

            assert_eq!(completed["origin"], "mixed");
            for (old, new) in list(&drawn["units"]).iter().zip(list(&completed["units"])) {
                assert!(
                    old == new || old["id"] == *missing,
                    "{name} without {missing}"
                );
            }
        }
    }
}

#[test]
fn a_drawing_follows_a_layout_that_was_edited_by_hand() {
    let junction = station_text("junction");
    let old = with_saved(&junction, &plan(&junction, &[]), |_| Saved::Free);

    let rehanded = checked_plan(&old.replace(r#"hand="right""#, r#"hand="left""#), &[]);
    assert!(centre(&rehanded, "1C").y > centre(&rehanded, "8D").y);

    let with_siding = r#"ends="j7 n1"/>
        <points id="9" toe="n1" normal="east" reverse="n2"/>
        <track id="SD" ends="n2 n3"/>"#;
    let extended = checked_plan(&old.replace(r#"ends="j7 east"/>"#, with_siding), &[]);
    assert_eq!(extended["bends"], 2);
    assert_eq!(extended["crossings"], 0);
    assert_eq!(centre(&extended, "1C"), centre(&plan(&old, &[]), "1C"));
}

#[test]
fn pinned_units_stay_while_the_rest_is_annealed_again() {
    let mut any_was_redrawn = false;

    let features = [Feature::Plain, Feature::Balloon].into_iter().cycle();
    for (seed, feature) in (0..6).zip(features) {
        let station = random_station(3 * seed, 14, feature);
        let drawn = plan(&station, &[]);
        let pin_a_band = |id: &str| match centre(&drawn, id).x {
            3.0..9.0 => Saved::Pinned,
            _ => Saved::Free,
        };

        let pinned = with_saved(&station, &drawn, pin_a_band);
        let again = checked_plan(&pinned, &["--ignore-geometry", "--seed", "2"]);

        for old in list(&drawn["units"]) {
            let id = old["id"].as_str().unwrap();
            if pin_a_band(id) == Saved::Pinned {
                assert_eq!(old, unit(&again, id));
            }
        }
        assert_eq!(again["crossings"], 0);
        any_was_redrawn |= again["units"] != drawn["units"];
    }

    assert!(
        any_was_redrawn,
        "nothing but the pinned units should be held"
    );
}

#[test]
fn a_lone_pinned_track_anchors_the_plan() {
    let drawing = r#"<drawing><unit id="8A" pinned="true">
        <leg>12,4.7 10.3,4.7</leg><leg>12,4.7 13.1,4.7</leg>
    </unit></drawing>"#;
    let plan = checked_plan(&with_element(&station_text("junction"), drawing), &[]);

    assert_eq!(centre(&plan, "8A"), Position { x: 12.0, y: 4.7 });
    assert_eq!(centre(&plan, "7B").y, 4.7);
}

#[test]
fn an_imported_drawing_keeps_its_arrangement_at_any_scale() {
    let station = station_text("terminus");
    let automatic = plan(&station, &[]);

    let turned_and_stretched = with_imported(&station, &automatic, |at| Position {
        x: 9000.0 - 310.0 * at.x,
        y: -70.0 * at.y,
    });
    let imported = checked_plan(&turned_and_stretched, &[]);
    assert_eq!(imported["origin"], "imported");
    assert!(centre(&imported, "PL1").x < centre(&imported, "T1").x);
    assert!(centre(&imported, "PL1").y > centre(&imported, "PL3").y);
    assert_eq!(
        plan(&turned_and_stretched, &["--ignore-geometry"]),
        automatic
    );

    let all_in_one_place = with_imported(&station, &automatic, |_| Position { x: 5.0, y: 5.0 });
    assert_eq!(plan(&all_in_one_place, &[]), automatic);
}
