//! The page that is being lettered, and the last resort for a label that has no good place.

use super::obstacles::{Obstacle, Obstacles};
use crate::geometry::polyline::Straight;
use crate::geometry::{Point, Rect, point};
use crate::layout::plan::{LABEL_HEIGHT, Label, SLIP_REACH};
use crate::layout::shape::leg_direction;
use crate::scheme::{IdVec, Scheme, Thing, UnitId, UnitKind, UnitShape};
use std::f64::consts::TAU;

/// Even an empty name has a box this wide.
const NARROWEST_LABEL: f64 = 0.1;
/// The search for free room tries this many places on each ring.
const PLACES_ON_A_RING: usize = 24;
/// On this many of the innermost rings, it first tries only the places that are in sight.
const NEARBY_RINGS: usize = 14;

/// Finished track, and what has been placed beside it so far.
pub struct LetteringPage<'a> {
    pub scheme: &'a Scheme,
    pub units: &'a IdVec<UnitId, UnitShape>,
    pub obstacles: Obstacles,
    labels: Vec<Label>,
}

impl<'a> LetteringPage<'a> {
    pub fn new(scheme: &'a Scheme, units: &'a IdVec<UnitId, UnitShape>) -> Self {
        let mut obstacles = Obstacles::of_tracks(units);
        for (id, unit) in scheme.units.iter() {
            if matches!(unit.kind, UnitKind::Slip { .. }) {
                add_slip_curves(&mut obstacles, unit.kind, &units[id]);
            }
        }

        Self {
            scheme,
            units,
            obstacles,
            labels: Vec::new(),
        }
    }

    /// The labels in the order of what they name.
    pub fn into_labels(mut self) -> Vec<Label> {
        self.labels.sort_by_key(|label| label.of);
        self.labels
    }

    pub fn label_width(&self, thing: Thing) -> f64 {
        Label::width(thing, self.scheme.name_of(thing).label()).max(NARROWEST_LABEL)
    }

    /// Writes a label at `place`, or else in the free room nearest to `anchor`.
    pub fn write(&mut self, of: Thing, place: Option<Rect>, anchor: Point) {
        let bounds = place.unwrap_or_else(|| self.nearest_free(anchor, self.label_width(of)));
        let text = self.scheme.name_of(of).label().to_owned();

        self.obstacles.add(Obstacle::Label(bounds));
        self.labels.push(Label { of, text, bounds });
    }

    /// A place that no other line parts from `anchor` is preferred, even if it is a little farther.
    fn nearest_free(&self, anchor: Point, width: f64) -> Rect {
        let nearby = places_around(anchor, width).take(NEARBY_RINGS * PLACES_ON_A_RING);
        nearby
            .filter(|&place| self.is_in_sight(anchor, place))
            .chain(places_around(anchor, width))
            .find(|&place| self.obstacles.is_free(place))
            .expect("the page has an edge")
    }

    fn is_in_sight(&self, anchor: Point, place: Rect) -> bool {
        // The anchor may be on track itself, so the line of sight starts just off it.
        const HEAD_START: f64 = 0.05;

        let start = anchor + (place.centre() - anchor).unit() * HEAD_START;
        let sight = Straight::new(start, place.centre());

        let mut nearby = self.obstacles.near(Rect::around([sight.from, sight.to]));
        !nearby.any(|obstacle| matches!(obstacle, Obstacle::Track(_, line) if sight.crosses(line)))
    }
}

/// A slip's curves are drawn across the corners between its legs.
fn add_slip_curves(obstacles: &mut Obstacles, kind: UnitKind, shape: &UnitShape) {
    let on_leg = |leg| shape.centre + leg_direction(shape, leg).unwrap_or_default() * SLIP_REACH;
    for &(from, to, _) in kind.ways() {
        obstacles.add(Obstacle::Stem(Straight::new(on_leg(from), on_leg(to))));
    }
}

/// Boxes on ever wider rings round `anchor`, without end. Each ring goes clockwise from the top,
/// and is stretched to suit the box.
fn places_around(anchor: Point, width: f64) -> impl Iterator<Item = Rect> {
    const FIRST_GAP: f64 = 0.15;
    const ABOUT_HALF_THE_HEIGHT: f64 = 0.1;

    // The rings spread ever faster, so even a crowded page is soon left behind.
    let gaps = std::iter::successors(Some(FIRST_GAP), |gap| Some(gap * 1.05 + 0.04));
    gaps.flat_map(move |gap| {
        let across = gap + width / 2.0;
        let up = gap + ABOUT_HALF_THE_HEIGHT;
        (0..PLACES_ON_A_RING).map(move |step| {
            let (sin, cos) = (step as f64 * TAU / PLACES_ON_A_RING as f64).sin_cos();
            Rect::centred(anchor + point(sin * across, -cos * up), width, LABEL_HEIGHT)
        })
    })
}
