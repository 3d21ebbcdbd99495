//! Lays schemes out with `layout --format json`, and reads the plan that it prints.

use super::rules::{self, Position, list};
use crate::support::Scratch;
use serde_json::Value;

/// The farthest that a unit's label may stand from its track.
const LABEL_REACH: f64 = 0.6;

pub fn plan(scheme: &str, options: &[&str]) -> Value {
    let scratch = Scratch::new();
    let file = scratch.file("scheme.xml", scheme);
    scratch.json(&[&["layout", file], options].concat())
}

/// Lays a scheme out and asserts every rule but that against crossings.
#[track_caller]
pub fn checked_plan(scheme: &str, options: &[&str]) -> Value {
    let plan = plan(scheme, options);
    let facts = rules::check_shapes(&plan);
    rules::check_labels(&plan);
    assert_eq!(plan["bends"], facts.bends);
    assert_eq!(plan["crossings"] == 0, rules::crossings(&plan) == 0);

    let (layout, _) = scheme.split_once("</layout>").unwrap();
    for element in layout.lines() {
        let Some(id) = attribute(element, "id") else {
            continue;
        };
        if let Some(hand) = attribute(element, "hand") {
            assert_eq!(facts.hands[id], hand, "the hand of {id}");
        }
        check_is_labelled(&plan, element, id);
    }
    plan
}

/// Asserts that an element of the layout has its labels.
fn check_is_labelled(plan: &Value, element: &str, id: &str) {
    let circuit = attribute(element, "circuit");
    if let Some(circuit) = circuit {
        rules::label(plan, circuit);
    }

    // A unit that names no circuit is a circuit of its own, under its own name.
    if element.contains("<signal") {
        rules::label(plan, id);
    } else if element.contains("<points") || circuit.is_none() {
        rules::check_label_is_near(plan, id, unit(plan, id), LABEL_REACH);
    }
}

fn attribute<'a>(element: &'a str, name: &str) -> Option<&'a str> {
    let (_, rest) = element.split_once(&format!(" {name}=\""))?;
    rest.split('"').next()
}

pub fn unit<'a>(plan: &'a Value, id: &str) -> &'a Value {
    let mut units = list(&plan["units"]).iter();
    units.find(|unit| unit["id"] == id).unwrap()
}

pub fn centre(plan: &Value, id: &str) -> Position {
    Position::of(&unit(plan, id)["centre"])
}
