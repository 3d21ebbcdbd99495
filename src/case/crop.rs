//! Cropping a plan to where things happen, so that small pictures of a big station stay legible.

use super::Case;
use crate::geometry::{Point, Rect, point};
use crate::layout::Plan;
use crate::replay::Step;
use crate::scene::View;
use crate::scheme::{Scheme, Thing};

/// Room round the track for its labels and signals, in plan units.
const MARGIN: f64 = 0.5;

/// The part of a plan that some things cover.
pub fn extent(scheme: &Scheme, plan: &Plan, things: impl IntoIterator<Item = Thing>) -> Rect {
    let cover = |thing| match thing {
        Thing::Signal(signal) => plan.signals[signal].head,
        _ => Rect::around(
            scheme
                .units_of(thing)
                .iter()
                .flat_map(|&unit| plan.units[unit].legs.concat()),
        ),
    };
    things
        .into_iter()
        .fold(Rect::EMPTY, |all, thing| all.union(cover(thing)))
}

/// The area that a run of frames shares, so that they can be compared.
#[derive(Clone, Copy, Debug)]
pub struct Crop {
    shared: Rect,
}

impl Crop {
    /// Around the finding, and whatever happens in these steps.
    pub fn new(case: &Case, plan: &Plan, steps: &[Step]) -> Self {
        // A sample is as good as the whole of a long filter.
        let sample = steps.iter().rev().step_by(steps.len() / 40 + 1);
        let happening = sample
            .flat_map(|&step| case.replay.events(step))
            .flat_map(|event| event.things);
        let placed = happening
            .chain(case.finding.things.iter().copied())
            .filter(|thing| !matches!(thing, Thing::Route(_)));
        let shared = extent(case.replay.scheme(), plan, placed);
        Self {
            shared: if shared.is_empty() {
                plan.bounds
            } else {
                shared.grown(MARGIN)
            },
        }
    }

    /// The view of one step at a scale in `scales`: the shared area where it fits, or else round the step's own event.
    pub fn view(
        self,
        case: &Case,
        plan: &Plan,
        step: Step,
        picture: Rect,
        scales: std::ops::RangeInclusive<f64>,
    ) -> View {
        let fitted = View::fit(self.shared, picture, *scales.end());
        let mut view = View {
            scale: fitted.scale.max(*scales.start()),
            ..fitted
        };
        let half = point(view.area().width(), view.area().height()) * 0.5;
        let own = own_area(case, plan, step);
        if !own.is_empty() {
            // Moves no further than it must, so that neighbouring frames mostly keep one crop.
            view.centre = within(view.centre, own.grown(2.0 * MARGIN), |low, high| {
                (high - half, low + half)
            });
        }
        view.centre = within(view.centre, plan.bounds.grown(0.1), |low, high| {
            (low + half, high - half)
        });
        view
    }
}

/// `at` moved between the limits that `limits` gives for a rectangle; their middle where they cross.
fn within(at: Point, rect: Rect, limits: impl Fn(Point, Point) -> (Point, Point)) -> Point {
    let (low, high) = limits(rect.min, rect.max);
    let axis = |at: f64, low: f64, high: f64| {
        if low <= high {
            at.clamp(low, high)
        } else {
            (low + high) / 2.0
        }
    };
    point(axis(at.x, low.x, high.x), axis(at.y, low.y, high.y))
}

/// Where a step's fault or most notable event is. A route counts by its signal, since all of it may not fit.
fn own_area(case: &Case, plan: &Plan, step: Step) -> Rect {
    let (scheme, frame) = (case.replay.scheme(), case.replay.frame(step));
    let mut things: Vec<_> = frame
        .faults
        .iter()
        .filter_map(|fault| fault.circuit)
        .map(Thing::Circuit)
        .collect();
    if things.is_empty() {
        things = case
            .replay
            .events(step)
            .into_iter()
            .next()
            .map_or_else(Vec::new, |event| event.things);
    }
    let placed = things
        .iter()
        .copied()
        .filter(|thing| !matches!(thing, Thing::Route(_)));
    let signals = things.iter().filter_map(|thing| match thing {
        Thing::Route(route) => Some(Thing::Signal(scheme.routes[*route].from)),
        _ => None,
    });
    extent(scheme, plan, placed.chain(signals).take(2))
}
