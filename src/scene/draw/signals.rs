//! Signals: a head on an L-shaped stem. A thumbnail shows only those that play a part.

use super::Drawer;
use crate::geometry::Point;
use crate::replay::{Aspect, Frame};
use crate::scene::figure::Figure;
use crate::scene::lighting::green_paths;
use crate::scene::shape::Depicts;
use crate::scene::subject::Subject;
use crate::scene::symbols::SignalHead;
use crate::scheme::{Scheme, SignalId, Thing};

/// Below this scale a head would be a speck.
const SMALLEST_SCALE: f64 = 14.0;
/// The width that names must leave for a stem, in pixels.
const STEM_ROOM: f64 = 1.0;

impl Drawer<'_> {
    pub(super) fn draw_signals(&mut self) {
        for (signal, shape) in self.subject.plan.signals.iter() {
            let centre = self.view.picture_from_plan(shape.head.centre());
            let radius = shape.head.width() / 2.0 * self.view.scale;
            let bounds = Figure::disc(centre, radius).bounds();
            if !self.view.shows(bounds) {
                continue;
            }

            // The halo shows where a marked signal is, even on a plan too small for its head.
            if self.is_marked(signal) {
                self.draw_signal_halo(signal, centre, radius);
            }
            if self.shows_signal(signal) {
                self.obstacles.add_rect(bounds);
                self.draw_signal(signal, centre, radius);
            }
        }
    }

    pub(super) fn shows_signal(&self, signal: SignalId) -> bool {
        if self.view.scale < SMALLEST_SCALE {
            return false;
        }
        if !self.view.is_thumbnail() || self.is_marked(signal) {
            return true;
        }

        let Subject { scheme, frame, .. } = self.subject;
        frame.is_some_and(|frame| plays_a_part(scheme, frame, signal))
    }

    fn is_marked(&self, signal: SignalId) -> bool {
        self.subject.marked.contains(&Thing::Signal(signal))
    }

    fn draw_signal(&mut self, signal: SignalId, centre: Point, radius: f64) {
        let stem_on_plan = self.subject.plan.signals[signal].stem;
        let [foot, corner, neck] = stem_on_plan.map(|at| self.view.picture_from_plan(at));
        let head = SignalHead {
            kind: self.subject.scheme.signals[signal].kind,
            centre,
            radius,
            travel: (neck - corner).unit(),
        };
        let aspect = match self.subject.frame {
            Some(frame) => frame.signals[signal],
            None => Aspect::Unknown,
        };

        let depicts = Depicts::Thing(Thing::Signal(signal));
        let stem = vec![foot, corner, neck];
        self.obstacles.add_line(&stem, STEM_ROOM);
        self.add_line(depicts, head.stem_pen(), stem);
        self.add_all(depicts, head.parts(aspect));
    }
}

/// Whether the frame states a signal's aspect, or shows a route from it in green.
fn plays_a_part(scheme: &Scheme, frame: &Frame, signal: SignalId) -> bool {
    frame.signals[signal] != Aspect::Unknown
        || green_paths(scheme, frame).any(|(route, _)| scheme.routes[route].from == signal)
}
