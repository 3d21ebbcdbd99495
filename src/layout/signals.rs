//! Signals and their labels, placed from the track's geometry alone.

use super::labels::Page;
use super::obstacles::Obstacle;
use super::path::segments;
use super::plan::{LABEL_HEIGHT, SIGNAL_HEAD, SIGNAL_OFFSET, SignalShape};
use crate::geometry::{Point, Rect, point};
use crate::scheme::{IdVec, SignalId, Thing};

/// From the middle of the line to the foot of the stem.
const FOOT: f64 = 0.08;
/// From the stem's corner to the centre of the head.
const ARM: f64 = 0.22;
const LABEL_GAP: f64 = 0.05;
/// From a signal's joint to the start of its label.
pub const REACH: f64 = ARM + SIGNAL_HEAD / 2.0 + LABEL_GAP;

/// Where a signal stands, and the way of travel there.
#[derive(Clone, Copy)]
struct Post {
    at: Point,
    way: Point,
}

impl Post {
    /// The signal moved `along` its line, on a stem longer by `out`.
    fn shape(self, along: f64, out: f64) -> SignalShape {
        let at = self.at + self.way * along;
        let corner = at + self.way.left() * (SIGNAL_OFFSET + out);
        let stem = [
            at + self.way.left() * FOOT,
            corner,
            corner + self.way * (ARM - SIGNAL_HEAD / 2.0),
        ];
        SignalShape {
            stem,
            head: Rect::centred(corner + self.way * ARM, SIGNAL_HEAD, SIGNAL_HEAD),
        }
    }
}

impl Page<'_> {
    /// Every signal that can stands at its joint before any label takes the room.
    pub fn place_signals(&mut self) -> IdVec<SignalId, SignalShape> {
        let posts: IdVec<SignalId, Post> = self
            .scheme
            .signals
            .ids()
            .map(|signal| self.post(signal))
            .collect();
        let at_home = posts.map(|post| {
            let shape = post.shape(0.0, 0.0);
            self.has_room(&shape).then(|| self.erect(shape))
        });
        for (signal, shape) in at_home.iter() {
            shape
                .iter()
                .for_each(|shape| self.label_signal(signal, shape));
        }
        let mut displaced = |signal: SignalId| {
            let shape = self.erect(self.nearest_room(signal, posts[signal]));
            self.label_signal(signal, &shape);
            shape
        };
        at_home
            .iter()
            .map(|(signal, shape)| shape.clone().unwrap_or_else(|| displaced(signal)))
            .collect()
    }

    fn post(&self, signal: SignalId) -> Post {
        let signal = &self.scheme.signals[signal];
        let legs = &self.scheme.joints[signal.at].legs;
        let &(unit, leg) = legs
            .iter()
            .find(|&&(unit, _)| Some(unit) == signal.into)
            .unwrap_or(&legs[0]);
        let shape = &self.units[unit];
        let (inner, at) = segments(&shape.legs[leg])
            .next_back()
            .unwrap_or((shape.centre, shape.centre));
        Post {
            at,
            way: if signal.into.is_some() {
                inner - at
            } else {
                at - inner
            }
            .unit(),
        }
    }

    fn has_room(&self, shape: &SignalShape) -> bool {
        self.obstacles.is_free(shape.head) && self.obstacles.is_free(Rect::around([shape.stem[1]]))
    }

    fn erect(&mut self, shape: SignalShape) -> SignalShape {
        segments(&shape.stem).for_each(|(a, b)| self.obstacles.add(Obstacle::Stem(a, b)));
        self.obstacles.add(Obstacle::Head(shape.head));
        shape
    }

    /// Slides a signal along its line, and failing that lengthens its stem, until it is clear.
    fn nearest_room(&self, signal: SignalId, post: Post) -> SignalShape {
        let slides =
            (1..40).flat_map(|step| [0.1, -0.1].map(|way| post.shape(way * f64::from(step), 0.0)));
        let width = self.width(Thing::Signal(signal));
        let labelled = |shape: &SignalShape| {
            label_places(shape, width)
                .iter()
                .any(|&at| self.obstacles.is_free(at))
        };
        let stems = (1..).map(|step| post.shape(0.0, 0.3 * f64::from(step * step)));
        let mut clear = slides.filter(|shape| self.has_room(shape) && labelled(shape));
        clear
            .next()
            .or_else(|| stems.into_iter().find(|shape| self.has_room(shape)))
            .expect("the page has an edge")
    }

    fn label_signal(&mut self, signal: SignalId, shape: &SignalShape) {
        let thing = Thing::Signal(signal);
        let place = label_places(shape, self.width(thing))
            .into_iter()
            .find(|&at| self.obstacles.is_free(at));
        self.write(thing, place, shape.head.centre());
    }
}

/// The best first: ahead of the head, behind the stem, then beyond the head on the side away from the line.
fn label_places(shape: &SignalShape, width: f64) -> [Rect; 5] {
    let (head, corner) = (shape.head.centre(), shape.stem[1]);
    let outwards = corner - shape.stem[0];
    let ahead = if (head.x - corner.x).abs() > 1e-6 {
        head.x - corner.x
    } else {
        outwards.x
    }
    .signum();
    let beyond = head
        + point(
            0.0,
            ((SIGNAL_HEAD + LABEL_HEIGHT) / 2.0 + 0.03).copysign(outwards.y),
        );
    let flush = point(ahead * (width - SIGNAL_HEAD).max(0.0) / 2.0, 0.0);
    let centres = [
        head + point(ahead * ((SIGNAL_HEAD + width) / 2.0 + LABEL_GAP), 0.0),
        corner - point(ahead * (width / 2.0 + LABEL_GAP + 0.01), 0.0),
        beyond,
        beyond + flush,
        beyond - flush,
    ];
    centres.map(|centre| Rect::centred(centre, width, LABEL_HEIGHT))
}
