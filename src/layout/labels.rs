//! Finishes a plan: signals and labels follow from the track's geometry alone, so a saved drawing reopens as it was.

use super::guide::heading;
use super::measure::cross;
use super::obstacles::{Obstacle, Obstacles, distance_to_line};
use super::pack::bounds;
use super::path::{is_level, near, shape_segments};
use super::plan::{LABEL_HEIGHT, LINE_CLEARANCE, Label, Origin, Plan, SLIP_REACH};
use super::room::named_by_points;
use crate::geometry::{Point, Rect, point};
use crate::scheme::{CircuitId, IdVec, Scheme, Thing, UnitId, UnitKind, UnitShape};
use std::f64::consts::TAU;

/// The places tried along a line lie this far apart, and there are this many on each side of the best.
const STEP: f64 = 0.05;
const STEPS: i32 = 40;
/// The longest lines of a circuit that are tried.
const LINES_TRIED: usize = 8;
/// What speaks against a place, as a distance from the ideal one.
const WRONG_SIDE: f64 = 0.85;
const ON_SLOPE: f64 = 1.3;
const NEAR_OTHER_TRACK: f64 = 1.0;
const NEAR_OTHER_LABEL: f64 = 0.7;
const OVERHANG: f64 = 3.0;

/// A plan being lettered.
pub struct Page<'a> {
    pub scheme: &'a Scheme,
    pub units: &'a IdVec<UnitId, UnitShape>,
    pub obstacles: Obstacles,
    labels: Vec<Label>,
}

/// The plan with these shapes.
pub fn finish(scheme: &Scheme, units: IdVec<UnitId, UnitShape>, origin: Origin) -> Plan {
    let mut page = Page {
        scheme,
        units: &units,
        obstacles: Obstacles::of_tracks(&units),
        labels: Vec::new(),
    };
    scheme
        .points()
        .for_each(|points| page.keep_curves_clear(points));
    let signals = page.place_signals();
    scheme.points().for_each(|points| page.label_points(points));
    // Those with the least line have the least choice.
    let mut circuits: Vec<_> = scheme
        .circuits
        .ids()
        .filter(|&circuit| !named_by_points(scheme, circuit))
        .collect();
    circuits.sort_by_cached_key(|&circuit| {
        (page.lines(&scheme.circuits[circuit].units)[0].worth() * 100.0) as i64
    });
    circuits
        .into_iter()
        .for_each(|circuit| page.label_circuit(circuit));
    let mut labels = page.labels;
    labels.sort_by_key(|label| label.of);
    let boxes = labels
        .iter()
        .map(|label| label.bounds)
        .chain(signals.values().map(|signal| signal.head));
    let bounds = boxes.fold(bounds(units.values()).grown(LINE_CLEARANCE), Rect::union);
    Plan {
        units,
        signals,
        labels,
        bounds,
        origin,
    }
}

/// A straight stretch of track, from left to right.
#[derive(Clone, Copy)]
struct Line(Point, Point);

impl Line {
    fn is_level(self) -> bool {
        is_level(self.0, self.1)
    }

    fn worth(self) -> f64 {
        self.0.distance(self.1) * if self.is_level() { 1.0 } else { 0.2 }
    }

    /// Boxes on both sides, outwards from the point nearest to `ideal`, each with its cost; `below` is that of the lower side.
    fn places(self, ideal: Point, width: f64, below: f64) -> impl Iterator<Item = (f64, Rect)> {
        let (way, length) = ((self.1 - self.0).unit(), self.0.distance(self.1));
        let (up, nearest) = (way.left(), (ideal - self.0).dot(way).clamp(0.0, length));
        let offset = LINE_CLEARANCE + 0.02 + (up.x.abs() * width + up.y.abs() * LABEL_HEIGHT) / 2.0;
        let steps = (-STEPS..=STEPS).map(move |step| nearest + STEP * f64::from(step));
        steps
            .filter(move |along| (0.0..=length).contains(along))
            .flat_map(move |along| {
                let overhang = (width / 2.0 + 0.05 - along.min(length - along)).max(0.0);
                [1.0, -1.0].map(|side| {
                    let on = self.0 + way * along;
                    // Beside a slope, the box's nearest corner is what the eye ties to the line.
                    let corner = point(up.x.signum() * width, up.y.signum() * LABEL_HEIGHT) * 0.5;
                    let sloping = on + (up * (LINE_CLEARANCE + 0.01) + corner) * side;
                    let centre = if self.is_level() || way.x.abs() < 0.1 {
                        on + up * (offset * side)
                    } else {
                        sloping
                    };
                    let fit = if self.is_level() {
                        OVERHANG * overhang
                    } else {
                        ON_SLOPE
                    };
                    let cost = on.distance(ideal)
                        + fit
                        + if side < 0.0 && self.is_level() {
                            below
                        } else {
                            0.0
                        };
                    (cost, Rect::centred(centre, width, LABEL_HEIGHT))
                })
            })
    }
}

impl Page<'_> {
    pub fn width(&self, thing: Thing) -> f64 {
        Label::width(thing, self.scheme.name_of(thing).label()).max(0.1)
    }

    /// A slip's curves are drawn across the corners between its legs.
    fn keep_curves_clear(&mut self, unit: UnitId) {
        let (kind, shape) = (self.scheme.units[unit].kind, &self.units[unit]);
        for &(from, to, _) in kind
            .ways()
            .iter()
            .filter(|_| matches!(kind, UnitKind::Slip { .. }))
        {
            let [a, b] = [from, to]
                .map(|leg| shape.centre + heading(shape, leg).unwrap_or_default() * SLIP_REACH);
            self.obstacles.add(Obstacle::Stem(a, b));
        }
    }

    /// Writes a label at `place`, or else in the free room nearest to `around`.
    pub fn write(&mut self, of: Thing, place: Option<Rect>, around: Point) {
        let bounds = place.unwrap_or_else(|| self.nearest_free(around, self.width(of)));
        self.obstacles.add(Obstacle::Label(bounds));
        self.labels.push(Label {
            of,
            text: self.scheme.name_of(of).label().to_owned(),
            bounds,
        });
    }

    /// A place that no other line parts from `around` is preferred, even if it is a little farther.
    fn nearest_free(&self, around: Point, width: f64) -> Rect {
        const WAYS: usize = 24;
        const NEARBY: usize = 14 * WAYS;
        let ways = (0..WAYS).map(|way| (way as f64 * TAU / WAYS as f64).sin_cos());
        let distances = std::iter::successors(Some(0.15), |distance| Some(distance * 1.05 + 0.04));
        let centres = distances.flat_map(|by| {
            ways.clone()
                .map(move |(x, y)| around + point(x * (by + width / 2.0), -y * (by + 0.1)))
        });
        let places = centres.map(|centre| Rect::centred(centre, width, LABEL_HEIGHT));
        let in_sight = |place: &Rect| {
            let sight = [
                around + (place.centre() - around).unit() * 0.05,
                place.centre(),
            ];
            let mut near = self.obstacles.near(Rect::around(sight));
            !near.any(
                |obstacle| matches!(obstacle, Obstacle::Track(_, a, b) if cross(sight, [a, b])),
            )
        };
        let mut places = places.clone().take(NEARBY).filter(in_sight).chain(places);
        places
            .find(|&place| self.obstacles.is_free(place))
            .expect("the page has an edge")
    }

    /// The straight stretches of some units, the best for a label first.
    fn lines(&self, units: &[UnitId]) -> Vec<Line> {
        let pieces = units
            .iter()
            .flat_map(|&unit| shape_segments(&self.units[unit]));
        let mut pieces: Vec<_> = pieces
            .map(|(a, b)| {
                if (a.x, a.y) < (b.x, b.y) {
                    Line(a, b)
                } else {
                    Line(b, a)
                }
            })
            .collect();
        // Pieces of one straight line come together when sorted by direction, then by offset, then along it.
        let track = |line: &Line| {
            let up = (line.1 - line.0).unit().left();
            [up.x, up.y, up.dot(line.0)].map(|value| (value * 100.0).round() as i64)
        };
        pieces.sort_by(|a, b| {
            track(a)
                .cmp(&track(b))
                .then(a.0.x.total_cmp(&b.0.x))
                .then(a.0.y.total_cmp(&b.0.y))
        });
        pieces.dedup_by(|next, line| {
            let continues = near(line.1, next.0) && line.1.distance_to_line(line.0, next.1) < 1e-3;
            line.1 = if continues { next.1 } else { line.1 };
            continues
        });
        pieces.sort_by(|a, b| b.worth().total_cmp(&a.worth()));
        pieces.truncate(LINES_TRIED);
        let centre = self.units[units[0]].centre;
        if pieces.is_empty() {
            vec![Line(centre, centre)]
        } else {
            pieces
        }
    }

    fn label_points(&mut self, points: UnitId) {
        let (thing, centre) = (Thing::Points(points), self.units[points].centre);
        let width = self.width(thing);
        let places = self
            .lines(&[points])
            .into_iter()
            .flat_map(|line| line.places(centre, width, 0.05));
        // Closeness to the blades matters more than the side.
        let places = places.map(|(cost, place)| {
            (
                0.3 * cost
                    + distance_to_line(place, centre, centre)
                    + 0.5 * place.centre().distance(centre),
                place,
            )
        });
        let place = self.cheapest(places.collect(), |unit| unit == points);
        self.write(thing, place, centre);
    }

    fn label_circuit(&mut self, circuit: CircuitId) {
        let thing = Thing::Circuit(circuit);
        let (lines, width) = (
            self.lines(&self.scheme.circuits[circuit].units),
            self.width(thing),
        );
        let middle = |line: Line| (line.0 + line.1) * 0.5;
        let places = lines.iter().flat_map(|&line| {
            let shorter = 0.3 * (1.0 - line.worth() / lines[0].worth().max(1e-6));
            line.places(middle(line), width, WRONG_SIDE)
                .map(move |(cost, place)| (cost + shorter, place))
        });
        let place = self.cheapest(places.collect(), |unit| {
            self.scheme.units[unit].circuit == circuit
        });
        self.write(thing, place, middle(lines[0]));
    }

    /// The best of the places that are free, counting against each how near it is to what is not its `own`.
    fn cheapest(&self, mut places: Vec<(f64, Rect)>, own: impl Fn(UnitId) -> bool) -> Option<Rect> {
        places.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut best: Option<(f64, Rect)> = None;
        for (cost, place) in places {
            if best.is_some_and(|(least, _)| least <= cost) {
                break;
            }
            if self.obstacles.is_free(place) {
                let cost = cost + self.confusion(place, &own);
                best = best
                    .filter(|&(least, _)| least <= cost)
                    .or(Some((cost, place)));
            }
        }
        best.map(|(_, place)| place)
    }

    /// How likely a label is to be taken for another track's, or to be read together with the one beside it.
    fn confusion(&self, place: Rect, own: impl Fn(UnitId) -> bool) -> f64 {
        const CLEAR_OF_TRACK: f64 = 0.3;
        const CLEAR_OF_LABEL: f64 = 0.5;
        let (mut track, mut label) = (CLEAR_OF_TRACK, CLEAR_OF_LABEL);
        for obstacle in self.obstacles.near(place.grown(CLEAR_OF_LABEL)) {
            match obstacle {
                Obstacle::Track(unit, a, b) if !own(unit) => {
                    track = track.min(distance_to_line(place, a, b))
                }
                Obstacle::Label(other)
                    if other.min.y < place.max.y && place.min.y < other.max.y =>
                {
                    label = label.min((other.min.x - place.max.x).max(place.min.x - other.max.x));
                }
                _ => {}
            }
        }
        let track = (CLEAR_OF_TRACK - track) / (CLEAR_OF_TRACK - LINE_CLEARANCE);
        NEAR_OTHER_TRACK * track * track + NEAR_OTHER_LABEL * (1.0 - label / CLEAR_OF_LABEL)
    }
}
