//! What only the window asks of a replay.

use super::*;
use crate::formats::{self, Content};
use crate::scheme::Lie;
use std::path::Path;

fn read(text: &str) -> Content {
    formats::read(Path::new("file"), text.into()).unwrap().value
}

fn trace(text: &str) -> Arc<Trace> {
    let Content::Traces(file) = read(text) else {
        panic!("no trace")
    };
    file.traces[0].clone()
}

fn junction(text: &str, binding: &Binding) -> Replay {
    let Content::Scheme(scheme, ..) =
        read(include_str!("../../tests/fixtures/stations/junction.xml"))
    else {
        panic!("no scheme")
    };
    Replay::new(scheme.into(), trace(text), binding, None)
}

fn thing(replay: &Replay, name: &str) -> Thing {
    replay
        .scheme()
        .things()
        .find(|&thing| replay.scheme().name_of(thing).id == name)
        .unwrap()
}

const OPPLOCK: &str = include_str!("../../tests/fixtures/traces/opplock.changes.txt");

#[test]
fn lanes_span_each_state() {
    let replay = junction(OPPLOCK, &Binding::default());
    let spans = |subject| {
        replay
            .lane(subject)
            .spans
            .iter()
            .map(|s| (s.start, s.end, s.state))
            .collect::<Vec<_>>()
    };
    let of = |name| spans(LaneSubject::Thing(thing(&replay, name)));
    assert_eq!(
        of("5(1M)"),
        [(1, 2, LaneState::RouteSet), (2, 8, LaneState::RouteInUse)]
    );
    assert_eq!(
        of("511"),
        [
            (0, 5, LaneState::Lying(Lie::Reverse)),
            (5, 8, LaneState::Lying(Lie::Normal))
        ]
    );
    assert_eq!(of("8B"), [(3, 4, LaneState::Occupied)]);
    assert_eq!(of("5"), []);
    let Thing::Circuit(last) = thing(&replay, "8A") else {
        panic!("no circuit")
    };
    assert_eq!(
        spans(LaneSubject::Train(0))[3..],
        [(4, 8, LaneState::On(last))]
    );
    assert_eq!(replay.changes_of(thing(&replay, "8B")), [3, 4]);
}

#[test]
fn a_marked_act_is_an_event_like_any_other() {
    let mut replay = junction(OPPLOCK, &Binding::default());
    let points = thing(&replay, "511");
    assert_eq!(
        [0, 5, 7].map(|step| replay.top_event(step)),
        [
            None,
            Some(EventKind::PointsMoved),
            Some(EventKind::Violation)
        ]
    );
    replay.mark_unsafe_act(5, "too soon".into(), vec![points]);
    assert_eq!(replay.top_event(5), Some(EventKind::FirstUnsafeAct));
    assert_eq!(replay.events(5)[0].text, "too soon");
    assert_eq!(
        replay.key_frames(&Filter {
            kinds: [EventKind::FirstUnsafeAct].into(),
            things: [points].into()
        }),
        [5]
    );
}

#[test]
fn a_property_names_things_by_variable_and_by_value() {
    let text = format!("-- invariant !(pos_CR = _8Aa & routelock_8_1M = rtR)  is false\n{OPPLOCK}");
    let replay = junction(&text, &Binding::default());
    assert_eq!(
        replay.things_in_property(),
        ["8A", "8(1M)"].map(|name| thing(&replay, name))
    );
}

#[test]
fn corrections_take_effect_and_survive_saving() {
    let mut binding = Binding::default();
    binding.assign("move_CR", Role::Clear, Some("8D"));
    binding.assign("move_CR", Role::Occupied, Some("7B"));
    binding.ignore("pointState_511");
    binding.rules[0]
        .values
        .insert("a \"b\"".into(), "normal".into());
    for binding in [&binding, &Binding::default()] {
        let Content::Binding(saved) = read(&formats::binding::write(binding)) else {
            panic!("no binding")
        };
        assert_eq!(&saved, binding);
    }
    let replay = junction(OPPLOCK, &binding);
    assert_eq!(
        replay.matches()[1].meaning.as_deref(),
        Some("whether track circuit 7B is occupied")
    );
    assert_eq!(replay.changes_of(thing(&replay, "7B")), [4]);
    assert_eq!(replay.changes_of(thing(&replay, "511")), [0; 0]);
}

#[test]
fn a_written_trace_reads_back_the_same() {
    let written = formats::traces::nusmv::write(&trace(include_str!(
        "../../tests/fixtures/traces/diffpath.txt"
    )));
    let replay = junction(&written, &Binding::default());
    assert_eq!((replay.len(), replay.check()), (6, Some(Check::Diffpath)));
    assert_eq!(formats::traces::nusmv::write(replay.trace()), written);
}
