//! Signals and their labels. A signal stands left of its line, and points the way of travel.

use super::obstacles::Obstacle;
use super::page::LetteringPage;
use crate::geometry::polyline::{Straight, straights};
use crate::geometry::{Point, Rect, point};
use crate::layout::plan::{
    LABEL_HEIGHT, SIGNAL_ARM, SIGNAL_HEAD, SIGNAL_LABEL_GAP, SIGNAL_OFFSET, SignalShape,
};
use crate::scheme::{IdVec, SignalId, Thing};

/// From the middle of the line to the foot of the stem.
const FOOT: f64 = 0.08;
/// A label keeps this much farther from a stem than from a head.
const BEHIND_STEM: f64 = 0.01;
/// Between a head and a label above or below it.
const BEYOND_HEAD: f64 = 0.03;

/// A signal with no room at its joint slides along its line by steps, up to this many each way.
const SLIDE_STEP: f64 = 0.1;
const MOST_SLIDES: i32 = 39;
/// Failing that, its stem grows by this much times 1, 4, 9 and so on.
const STEM_STEP: f64 = 0.3;

/// Every signal that can stands at its joint before any label takes the room. Those are labelled,
/// and then the rest make do with what is left.
pub fn place_all(page: &mut LetteringPage) -> IdVec<SignalId, SignalShape> {
    let mut at_joints: IdVec<SignalId, _> = IdVec::default();
    for signal in page.scheme.signals.ids() {
        let shape = SignalPost::of(page, signal).shape(0.0, 0.0);
        if has_room(page, &shape) {
            erect(page, &shape);
            at_joints.push(Some(shape));
        } else {
            at_joints.push(None);
        }
    }

    for (signal, shape) in at_joints.iter() {
        if let Some(shape) = shape {
            label(page, signal, shape);
        }
    }

    let mut shapes = IdVec::default();
    for (signal, shape) in at_joints.iter() {
        shapes.push(match shape {
            Some(shape) => shape.clone(),
            None => place_away_from_joint(page, signal),
        });
    }
    shapes
}

/// A signal's joint, and the direction of travel there.
#[derive(Clone, Copy)]
struct SignalPost {
    joint: Point,
    travel: Point,
}

impl SignalPost {
    fn of(page: &LetteringPage, signal: SignalId) -> Self {
        let signal = &page.scheme.signals[signal];

        // A signal that faces out of the layout leads into no unit, and goes by the one behind it.
        let legs = &page.scheme.joints[signal.at].legs;
        let leg_ahead = legs.iter().find(|&&(unit, _)| Some(unit) == signal.into);
        let &(unit, leg) = leg_ahead.unwrap_or(&legs[0]);

        let shape = &page.units[unit];
        let Straight { from, to: joint } = straights(&shape.legs[leg])
            .next_back()
            .unwrap_or(Straight::new(shape.centre, shape.centre));
        let travel = match signal.into {
            Some(_) => (from - joint).unit(),
            None => (joint - from).unit(),
        };

        Self { joint, travel }
    }

    /// The signal moved along its line by `slide`, on a stem that is longer by `extra_stem`.
    fn shape(self, slide: f64, extra_stem: f64) -> SignalShape {
        let on_line = self.joint + self.travel * slide;
        let foot = on_line + self.travel.left() * FOOT;
        let corner = on_line + self.travel.left() * (SIGNAL_OFFSET + extra_stem);
        let neck = corner + self.travel * (SIGNAL_ARM - SIGNAL_HEAD / 2.0);

        SignalShape {
            stem: [foot, corner, neck],
            head: Rect::centred(corner + self.travel * SIGNAL_ARM, SIGNAL_HEAD, SIGNAL_HEAD),
        }
    }
}

/// Slides a signal along its line until it and its label are clear, and failing that lengthens its
/// stem until it is.
fn place_away_from_joint(page: &mut LetteringPage, signal: SignalId) -> SignalShape {
    let post = SignalPost::of(page, signal);
    let width = page.label_width(Thing::Signal(signal));

    let slid = (1..=MOST_SLIDES)
        .flat_map(|steps| [steps, -steps])
        .map(|steps| post.shape(SLIDE_STEP * f64::from(steps), 0.0))
        .filter(|shape| has_room(page, shape) && free_label_place(page, shape, width).is_some());
    let lengthened = (1..)
        .map(|steps| post.shape(0.0, STEM_STEP * f64::from(steps * steps)))
        .filter(|shape| has_room(page, shape));
    let shape = slid.chain(lengthened).next().expect("the page has an edge");

    erect(page, &shape);
    label(page, signal, &shape);
    shape
}

fn has_room(page: &LetteringPage, shape: &SignalShape) -> bool {
    let [_, corner, _] = shape.stem;
    page.obstacles.is_free(shape.head) && page.obstacles.is_free(Rect::around([corner]))
}

fn erect(page: &mut LetteringPage, shape: &SignalShape) {
    for segment in straights(&shape.stem) {
        page.obstacles.add(Obstacle::Stem(segment));
    }
    page.obstacles.add(Obstacle::Head(shape.head));
}

fn label(page: &mut LetteringPage, signal: SignalId, shape: &SignalShape) {
    let thing = Thing::Signal(signal);
    let place = free_label_place(page, shape, page.label_width(thing));
    page.write(thing, place, shape.head.centre());
}

fn free_label_place(page: &LetteringPage, shape: &SignalShape, width: f64) -> Option<Rect> {
    label_centres(shape, width)
        .into_iter()
        .map(|centre| Rect::centred(centre, width, LABEL_HEIGHT))
        .find(|&place| page.obstacles.is_free(place))
}

/// The best first: ahead of the head, behind the stem, then beyond the head on the side away from
/// the line.
fn label_centres(shape: &SignalShape, width: f64) -> [Point; 5] {
    let [foot, corner, _] = shape.stem;
    let head = shape.head.centre();
    let outwards = corner - foot;

    // On an upright line, nothing is ahead across the page, so the label goes outwards.
    let is_upright = (head.x - corner.x).abs() <= 1e-6;
    let forwards = if is_upright {
        outwards.x
    } else {
        head.x - corner.x
    };
    let forwards_by = |distance: f64| point(forwards.signum() * distance, 0.0);

    let ahead = head + forwards_by((SIGNAL_HEAD + width) / 2.0 + SIGNAL_LABEL_GAP);
    let behind = corner - forwards_by(width / 2.0 + SIGNAL_LABEL_GAP + BEHIND_STEM);

    let clear_of_head = (SIGNAL_HEAD + LABEL_HEIGHT) / 2.0 + BEYOND_HEAD;
    let beyond = head + point(0.0, clear_of_head.copysign(outwards.y));
    let to_be_flush = forwards_by((width - SIGNAL_HEAD).max(0.0) / 2.0);

    [
        ahead,
        behind,
        beyond,
        beyond + to_be_flush,
        beyond - to_be_flush,
    ]
}
