//! Names on the plan. On a small picture they keep a readable size, and the least important give way.

use super::lines::green_paths;
use super::{Align, Depicts, Drawer, Figure, Ink, Layer, Text, View};
use crate::font::Weight;
use crate::geometry::{Point, Rect, point};
use crate::layout::{LABEL_SIZE, Label};
use crate::replay::{Frame, Occupancy, PointsState};
use crate::scheme::{Lie, Thing};

/// Below this scale the lines are closer than a label is high, so only what matters now is named.
const CROWDED: f64 = 20.0;
/// From this scale up, a label without room is set smaller before it is left out.
const NEARLY_LEGIBLE: f64 = 28.0;

impl Drawer<'_> {
    pub(super) fn labels(&mut self) {
        let area = self.view.area();
        let mut labels: Vec<_> = self
            .subject
            .plan
            .labels
            .iter()
            .filter(|label| label.bounds.overlaps(area))
            .collect();
        if self.view.scale < View::LEGIBLE {
            labels.retain(|label| self.view.scale >= CROWDED || self.rank(label) == 0);
            labels.retain(
                |label| !matches!(label.of, Thing::Signal(signal) if !self.shows_signal(signal)),
            );
            labels.sort_by_cached_key(|label| self.rank(label));
        }
        labels.into_iter().for_each(|label| self.label(label));
        if let Some(frame) = self.subject.frame {
            self.route_names(frame);
        }
    }

    /// Lower ranks get room first.
    fn rank(&self, label: &Label) -> u8 {
        let occupied = |circuit| {
            self.subject
                .frame
                .is_some_and(|frame| frame.circuits[circuit] == Occupancy::Occupied)
        };
        match label.of {
            thing if self.subject.marked.len() < 50 && self.subject.marked.contains(&thing) => 0,
            Thing::Circuit(circuit) if occupied(circuit) => 0,
            Thing::Points(_) => 1,
            Thing::Circuit(_) => 2,
            _ => 3,
        }
    }

    fn label(&mut self, label: &Label) {
        let lie = match (label.of, self.subject.frame) {
            (Thing::Points(points), Some(frame)) => match frame.points[points] {
                PointsState::Lying(Lie::Normal) => " N",
                PointsState::Lying(Lie::Reverse) => " R",
                PointsState::Moving => " ~",
                PointsState::Unknown => "",
            },
            _ => "",
        };
        let at = self.view.picture_from_plan(label.bounds.centre());
        let text = Text::new(
            format!("{}{lie}", label.text),
            at,
            self.view.text_size(),
            Label::weight(label.of),
            Align::Centre,
        );
        let ink = if matches!(label.of, Thing::Circuit(_)) {
            Ink::Muted
        } else {
            Ink::Text
        };
        if self.view.scale >= View::LEGIBLE {
            if self.room.shows(text.bounds()) {
                self.write(text, ink, label.of);
            }
            return;
        }
        // Enlarged, it no longer fits the room that the layout kept, so it may move by as much as it grew.
        let bounds = text.bounds();
        let sideways =
            (bounds.width() - label.bounds.width() * self.view.scale).max(0.0) / 2.0 + 3.0;
        let upwards =
            (bounds.height() - label.bounds.height() * self.view.scale).max(0.0) / 2.0 + 3.0;
        let moves = [0.0, -upwards, upwards]
            .into_iter()
            .flat_map(|y| [0.0, -sideways, sideways].map(|x| at + point(x, y)));
        let nearly_fits = self.view.scale >= NEARLY_LEGIBLE && !self.view.is_sparse();
        if !self.write_where_free(text.clone(), ink, label.of, moves.clone(), 3.0) && nearly_fits {
            self.write_where_free(
                Text {
                    size: (LABEL_SIZE * self.view.scale).max(8.0),
                    ..text
                },
                ink,
                label.of,
                moves,
                0.0,
            );
        }
    }

    fn write(&mut self, text: Text, ink: Ink, of: Thing) {
        self.room.take(text.bounds());
        self.add(Layer::Label, ink, Depicts::Thing(of), Figure::Text(text));
    }

    fn write_where_free(
        &mut self,
        text: Text,
        ink: Ink,
        of: Thing,
        mut places: impl Iterator<Item = Point>,
        margin: f64,
    ) -> bool {
        let (width, height) = (text.width() + 2.0 * margin, text.size * 0.8 + margin * 0.3);
        let free = places.find(|&at| self.room.is_free(Rect::centred(at, width, height)));
        free.map(|at| self.write(Text { at, ..text }, ink, of))
            .is_some()
    }

    /// Each green route's name, beside a level part of it where there is room.
    fn route_names(&mut self, frame: &Frame) {
        let (scheme, size) = (self.subject.scheme, (self.view.text_size() * 0.9).max(9.0));
        let mut named = Vec::new();
        for (route, path) in green_paths(scheme, frame) {
            if path.is_empty() || named.contains(&route) {
                continue;
            }
            named.push(route);
            let clear = |passage: &&crate::scheme::Passage| {
                frame.circuits[scheme.units[passage.unit].circuit] != Occupancy::Occupied
            };
            let lines: Vec<_> = path
                .iter()
                .filter(clear)
                .map(|&passage| self.in_picture(&self.subject.path(&[passage])))
                .collect();
            let mut pieces: Vec<_> = lines
                .iter()
                .flat_map(|line| line.windows(2))
                .filter(|ends| (ends[0].y - ends[1].y).abs() < 1e-6)
                .collect();
            pieces.sort_by_key(|ends| {
                -(ends[0].distance(ends[1]) / self.view.scale)
                    .min(1.2)
                    .round() as i32
            });
            let offset = self.view.pixels(0.27, size + 1.0);
            let places = [offset, -offset].into_iter().flat_map(|y| {
                let beside = move |ends: &&[Point]| {
                    [0.5, 0.3, 0.7]
                        .map(|share| ends[0] + (ends[1] - ends[0]) * share + point(0.0, y))
                };
                pieces.iter().flat_map(beside)
            });
            let text = Text::new(
                scheme.routes[route].name.label(),
                Point::default(),
                size,
                Weight::Bold,
                Align::Centre,
            );
            self.write_where_free(text, Ink::Route, Thing::Route(route), places, size * 0.5);
        }
    }
}
