//! Steering the plan, and saving it.

use super::*;

fn shapes(window: &Window) -> Vec<crate::scheme::UnitShape> {
    window
        .app()
        .project
        .railway
        .as_ref()
        .unwrap()
        .plan
        .units
        .values()
        .cloned()
        .collect()
}

fn junction() -> Window {
    let mut window = Window::new();
    window.open(&window.copy("tests/fixtures/stations/junction.xml", "junction.xml"));
    window
}

#[test]
fn a_dragged_line_changes_level_and_undo_puts_it_back() {
    let mut window = junction();
    let (before, branch, main) = (shapes(&window), window.unit_at("1C"), window.unit_at("8D"));
    window.click("Arrange by dragging");
    window.drag(
        branch,
        branch + vec2(0.0, branch.y - main.y),
        Modifiers::NONE,
    );
    let gap = |shapes: &[crate::scheme::UnitShape]| (shapes[0].centre.y - shapes[2].centre.y).abs();
    assert_eq!((gap(&before), gap(&shapes(&window))), (1.0, 2.0));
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
    let area = window.plan_rect().shrink(3.0);
    window.drag(
        area.min,
        Pos2::new(window.unit_at("511").x + 30.0, area.bottom()),
        Modifiers::SHIFT,
    );
    window.key(Key::P);
    let pinned: Vec<_> = window
        .app()
        .project
        .scheme()
        .unwrap()
        .units
        .values()
        .map(|unit| unit.pinned)
        .collect();
    let before = shapes(&window);
    window.click("Try another");
    assert!(pinned.contains(&true) && pinned.contains(&false));
    assert!(
        pinned
            .iter()
            .zip(before.iter().zip(shapes(&window)))
            .all(|(pinned, (before, after))| !pinned || *before == after)
    );
}

#[test]
fn an_imported_file_is_never_overwritten() {
    let mut window = Window::new();
    let railml = r#"<railml><infrastructure><tracks><track id="t"><trackTopology>
        <trackBegin id="b" pos="0"><openEnd id="west"/></trackBegin><trackEnd id="e" pos="90"><bufferStop id="east"/></trackEnd>
        </trackTopology></track></tracks></infrastructure></railml>"#;
    std::fs::write(window.path("siding.xml"), railml).unwrap();
    window.open(&window.path("siding.xml"));
    window.press(Modifiers::COMMAND, Key::S);
    window.fill("Path", window.path("siding.xml").to_str().unwrap());
    window.click("Replace");
    window.expect("this file is an input, and is not overwritten");
    assert_eq!(
        std::fs::read_to_string(window.path("siding.xml")).unwrap(),
        railml
    );
}
