//! Steering the plan, and saving it.

use super::window::{Window, read};
use crate::scheme::UnitShape;
use eframe::egui::{Key, Modifiers, pos2, vec2};

fn junction() -> Window {
    let mut window = Window::new();
    window.open(&window.copy("tests/fixtures/stations/junction.xml", "junction.xml"));
    window
}

fn shapes(window: &Window) -> Vec<UnitShape> {
    window.railway().plan.units.values().cloned().collect()
}

#[test]
fn a_dragged_line_changes_level_and_undo_puts_it_back() {
    let levels_apart = |shapes: &[UnitShape]| (shapes[0].centre.y - shapes[2].centre.y).abs();
    let mut window = junction();
    let before = shapes(&window);
    assert_eq!(levels_apart(&before), 1.0);

    let branch = window.unit_at("1C");
    let one_level = vec2(0.0, branch.y - window.unit_at("8D").y);
    window.click("Arrange by dragging");
    window.drag(branch, branch + one_level, Modifiers::NONE);
    assert_eq!(levels_apart(&shapes(&window)), 2.0);

    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(shapes(&window), before);
    assert!(!window.shows("(edited)"));
}

#[test]
fn a_flipped_and_mirrored_plan_is_saved_and_reopens_the_same() {
    let mut window = junction();
    let points = window.unit_at("511");
    window.drag(points, points, Modifiers::NONE);
    window.key(Key::H);
    window.key(Key::M);
    assert!(window.unit_at("1C").x > window.unit_at("7B").x);
    window.press(Modifiers::COMMAND, Key::S);

    let mut again = Window::new();
    again.open(&window.path("junction.xml"));
    assert_eq!(shapes(&again), shapes(&window));
    again.expect("Adjusted or saved plan");

    again.key(Key::G);
    again.expect("Automatic plan, not geography");
}

#[test]
fn a_pinned_area_stays_while_the_rest_is_drawn_again() {
    let mut window = junction();
    let plan = window.plan_rect().shrink(3.0);
    let past_the_points = pos2(window.unit_at("511").x + 30.0, plan.bottom());
    window.drag(plan.min, past_the_points, Modifiers::SHIFT);
    window.key(Key::P);

    let units = window.railway().scheme.units.values();
    let pinned: Vec<_> = units.map(|unit| unit.pinned).collect();
    assert!(pinned.contains(&true) && pinned.contains(&false));

    let before = shapes(&window);
    window.click("Try another");
    let after = shapes(&window);
    for unit in (0..pinned.len()).filter(|&unit| pinned[unit]) {
        assert_eq!(before[unit], after[unit]);
    }
}

#[test]
fn an_imported_file_is_never_overwritten() {
    let railml = r#"<railml><infrastructure><tracks><track id="t"><trackTopology>
        <trackBegin id="b" pos="0"><openEnd id="west"/></trackBegin>
        <trackEnd id="e" pos="90"><bufferStop id="east"/></trackEnd>
        </trackTopology></track></tracks></infrastructure></railml>"#;
    let mut window = Window::new();
    let siding = window.write("siding.xml", railml);
    window.open(&siding);

    window.press(Modifiers::COMMAND, Key::S);
    window.fill("Path", siding.to_str().unwrap());
    window.click("Replace");

    window.expect("this file is an input, and is not overwritten");
    assert_eq!(read(&siding), railml);
}
