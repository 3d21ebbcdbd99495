//! The names of circuits, points and signals.
//!
//! From [`View::LEGIBLE`] up, each has the room that the layout kept for it. Below that scale they
//! keep a readable size, and the least important give way.

use super::Drawer;
use crate::geometry::{Point, point};
use crate::layout::{LABEL_SIZE, Label};
use crate::replay::{Occupancy, PointsState};
use crate::scene::colour::Ink;
use crate::scene::figure::{Align, Text};
use crate::scene::view::{SymbolSize, View};
use crate::scheme::{CircuitId, Lie, Thing};

/// Below this scale the lines leave little room between them, so only what matters now is named.
const CROWDED_SCALE: f64 = 20.0;
/// From this scale up, a label without room is set smaller before it is left out.
const NEARLY_LEGIBLE_SCALE: f64 = 28.0;
const SHRUNK_SIZE: SymbolSize = SymbolSize::units(LABEL_SIZE).at_least_pixels(8.0);

/// The room kept free on either side of an enlarged label, in pixels.
const MARGIN: f64 = 3.0;
/// How many pixels further than it has grown an enlarged label may move.
const LEEWAY: f64 = 3.0;

/// When this many things are marked, being marked gives a label no priority.
const TOO_MANY_MARKED: usize = 50;

/// The order in which labels get room.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum LabelPriority {
    MarkedOrOccupied,
    Points,
    Circuit,
    Signal,
}

impl Drawer<'_> {
    pub(super) fn draw_labels(&mut self) {
        let area = self.view.area();
        let all = &self.subject.plan.labels;
        let visible = all.iter().filter(|label| label.bounds.overlaps(area));

        if self.view.scale >= View::LEGIBLE {
            for label in visible {
                self.draw_label_in_its_room(label);
            }
            return;
        }

        let mut wanted: Vec<_> = visible
            .filter(|label| self.is_worth_naming(label.of))
            .collect();
        wanted.sort_by_cached_key(|label| self.priority(label.of));
        for label in wanted {
            self.draw_label_where_free(label);
        }
    }

    /// Whether a thing competes for room on a plan that is too small for every label.
    fn is_worth_naming(&self, thing: Thing) -> bool {
        let crowded = self.view.scale < CROWDED_SCALE;
        if crowded && self.priority(thing) != LabelPriority::MarkedOrOccupied {
            return false;
        }

        match thing {
            Thing::Signal(signal) => self.shows_signal(signal),
            _ => true,
        }
    }

    fn priority(&self, thing: Thing) -> LabelPriority {
        let marked = self.subject.marked;
        if marked.len() < TOO_MANY_MARKED && marked.contains(&thing) {
            return LabelPriority::MarkedOrOccupied;
        }

        match thing {
            Thing::Circuit(circuit) if self.is_occupied(circuit) => LabelPriority::MarkedOrOccupied,
            Thing::Points(_) => LabelPriority::Points,
            Thing::Circuit(_) => LabelPriority::Circuit,
            Thing::Signal(_) | Thing::Route(_) => LabelPriority::Signal,
        }
    }

    fn is_occupied(&self, circuit: CircuitId) -> bool {
        let frame = self.subject.frame;
        frame.is_some_and(|frame| frame.circuits[circuit] == Occupancy::Occupied)
    }

    fn draw_label_in_its_room(&mut self, label: &Label) {
        let text = self.text_of(label);
        if self.view.shows(text.bounds()) {
            self.add_name(label.of, ink_of(label), text);
        }
    }

    fn draw_label_where_free(&mut self, label: &Label) {
        let mut text = self.text_of(label);
        let places = self.places_near(label, &text);
        let mut free = self.free_place_for(&text, MARGIN, places.clone());

        let may_shrink = self.view.scale >= NEARLY_LEGIBLE_SCALE && !self.view.is_thumbnail();
        if free.is_none() && may_shrink {
            text.size = self.view.pixels(SHRUNK_SIZE);
            free = self.free_place_for(&text, 0.0, places);
        }

        if let Some(at) = free {
            self.add_name(label.of, ink_of(label), Text { at, ..text });
        }
    }

    /// A label's own place, then the eight around it. Its text is larger than the room that the
    /// layout kept, so it may move by as much as it sticks out.
    fn places_near(
        &self,
        label: &Label,
        text: &Text,
    ) -> impl Iterator<Item = Point> + Clone + use<> {
        let needed = text.bounds();
        let extra_width = needed.width() - label.bounds.width() * self.view.scale;
        let extra_height = needed.height() - label.bounds.height() * self.view.scale;
        let sideways = extra_width.max(0.0) / 2.0 + LEEWAY;
        let vertically = extra_height.max(0.0) / 2.0 + LEEWAY;

        let own = text.at;
        let row_at = move |y| [0.0, -sideways, sideways].map(|x| own + point(x, y));
        [0.0, -vertically, vertically].into_iter().flat_map(row_at)
    }

    fn text_of(&self, label: &Label) -> Text {
        let words = format!("{}{}", label.text, self.lie_suffix(label.of));
        let at = self.view.picture_from_plan(label.bounds.centre());

        Text::new(words, at, self.view.text_size())
            .in_weight(Label::weight(label.of))
            .aligned(Align::Centre)
    }

    /// What follows the name of points whose state is known.
    fn lie_suffix(&self, thing: Thing) -> &'static str {
        let (Thing::Points(points), Some(frame)) = (thing, self.subject.frame) else {
            return "";
        };

        match frame.points[points] {
            PointsState::Lying(Lie::Normal) => " N",
            PointsState::Lying(Lie::Reverse) => " R",
            PointsState::Moving => " ~",
            PointsState::Unknown => "",
        }
    }
}

fn ink_of(label: &Label) -> Ink {
    match label.of {
        Thing::Circuit(_) => Ink::Muted,
        _ => Ink::Text,
    }
}
