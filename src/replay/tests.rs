//! What only the window asks of a replay.

use super::*;
use crate::formats::{self, Content};
use crate::scheme::Lie;
use std::ops::Range;
use std::path::Path;

const JUNCTION: &str = include_str!("../../tests/fixtures/stations/junction.xml");
const OPPLOCK: &str = include_str!("../../tests/fixtures/traces/opplock.changes.txt");
const DIFFPATH: &str = include_str!("../../tests/fixtures/traces/diffpath.txt");

fn read(text: &str) -> Content {
    formats::read(Path::new("file"), text.into()).unwrap().value
}

fn read_trace(text: &str) -> Arc<Trace> {
    let Content::Traces(file) = read(text) else {
        panic!("no trace")
    };
    file.traces[0].clone()
}

fn play_on_junction(trace: &str, binding: &Binding) -> Replay {
    let Content::Scheme(scheme, ..) = read(JUNCTION) else {
        panic!("no scheme")
    };
    Replay::new(scheme.into(), read_trace(trace), binding, None)
}

fn thing(replay: &Replay, id: &str) -> Thing {
    let scheme = replay.scheme();
    let mut things = scheme.things();
    things.find(|&it| scheme.name_of(it).id == id).unwrap()
}

fn spans(replay: &Replay, subject: LaneSubject) -> Vec<(Range<Step>, LaneState)> {
    let spans = replay.lane(subject).spans.into_iter();
    spans.map(|it| (it.start..it.end, it.state)).collect()
}

fn saved_and_read_back(binding: &Binding) -> Binding {
    let Content::Binding(saved) = read(&formats::binding::write(binding)) else {
        panic!("no binding")
    };
    saved
}

#[test]
fn lanes_span_each_state() {
    let replay = play_on_junction(OPPLOCK, &Binding::default());
    let spans_of = |id| spans(&replay, LaneSubject::Thing(thing(&replay, id)));

    assert_eq!(
        spans_of("5(1M)"),
        [(1..2, LaneState::RouteSet), (2..8, LaneState::RouteInUse)]
    );
    assert_eq!(
        spans_of("511"),
        [
            (0..5, LaneState::Lying(Lie::Reverse)),
            (5..8, LaneState::Lying(Lie::Normal))
        ]
    );
    assert_eq!(spans_of("8B"), [(3..4, LaneState::Occupied)]);
    assert_eq!(replay.changes_of(thing(&replay, "8B")), [3, 4]);
    assert_eq!(spans_of("5"), [], "the model has no aspects");

    let Thing::Circuit(last) = thing(&replay, "8A") else {
        panic!("no circuit")
    };
    let of_train = spans(&replay, LaneSubject::Train(0));
    assert_eq!(of_train[3..], [(4..8, LaneState::On(last))]);
}

#[test]
fn a_marked_act_is_an_event_like_any_other() {
    let mut replay = play_on_junction(OPPLOCK, &Binding::default());
    let points = thing(&replay, "511");
    assert_eq!(replay.top_event(0), None);
    assert_eq!(replay.top_event(5), Some(EventKind::PointsMoved));
    assert_eq!(replay.top_event(7), Some(EventKind::Violation));

    replay.mark_unsafe_act(5, "too soon".into(), vec![points]);

    assert_eq!(replay.top_event(5), Some(EventKind::FirstUnsafeAct));
    assert_eq!(replay.events(5)[0].text, "too soon");
    let acts_at_points = Filter {
        kinds: [EventKind::FirstUnsafeAct].into(),
        things: [points].into(),
    };
    assert_eq!(replay.key_frames(&acts_at_points), [5]);
}

#[test]
fn a_property_names_things_by_variable_and_by_value() {
    let verdict = "-- invariant !(pos_CR = _8Aa & routelock_8_1M = rtR)  is false";
    let replay = play_on_junction(&format!("{verdict}\n{OPPLOCK}"), &Binding::default());

    let named = [thing(&replay, "8A"), thing(&replay, "8(1M)")];
    assert_eq!(replay.things_in_property(), named);
}

#[test]
fn corrections_take_effect_and_survive_saving() {
    let mut binding = Binding::default();
    assert_eq!(saved_and_read_back(&binding), binding);

    binding.assign("move_CR", Role::Clear, Some("8D"));
    binding.assign("move_CR", Role::Occupied, Some("7B"));
    binding.ignore("pointState_511");
    let values = &mut binding.rules[0].values;
    values.insert("a \"b\"".into(), "normal".into());
    assert_eq!(saved_and_read_back(&binding), binding);

    let replay = play_on_junction(OPPLOCK, &binding);
    let meaning = replay.matches()[1].meaning.as_deref();
    assert_eq!(meaning, Some("whether track circuit 7B is occupied"));
    assert_eq!(replay.changes_of(thing(&replay, "7B")), [4]);
    assert!(replay.changes_of(thing(&replay, "511")).is_empty());
}

#[test]
fn a_written_trace_reads_back_the_same() {
    let written = formats::traces::nusmv::write(&read_trace(DIFFPATH));
    let replay = play_on_junction(&written, &Binding::default());

    assert_eq!(replay.len(), 6);
    assert_eq!(replay.check(), Some(Check::Diffpath));
    assert_eq!(formats::traces::nusmv::write(replay.trace()), written);
}
