//! Track: each leg in the colour of its state, with gaps at joints and where points are not set.

use super::{Depicts, Drawer, Figure, Ink, Layer, polyline};
use crate::geometry::{Point, Rect};
use crate::layout::SLIP_REACH;
use crate::replay::{Frame, Occupancy, PointsState, RouteState};
use crate::scheme::{IdVec, Leg, Lie, Passage, RouteId, Scheme, Thing, UnitId, UnitKind};

/// The gap at the centre of points, in the leg that is not set.
const UNSET_GAP: f64 = 0.3;

/// The state of a leg; a later one hides an earlier.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Glow {
    Unknown,
    Free,
    Route,
    Occupied,
    Fault,
}

impl Glow {
    fn ink(self) -> Ink {
        match self {
            Self::Unknown => Ink::Unknown,
            Self::Free => Ink::Free,
            Self::Route => Ink::Route,
            Self::Occupied => Ink::Occupied,
            Self::Fault => Ink::Fault,
        }
    }

    /// The strokes of a line in this state. Width and pattern tell the states apart in grey print.
    pub(super) fn strokes(
        self,
        line: Vec<Point>,
        free_width: f64,
    ) -> Vec<(Layer, Ink, Vec<Point>, f64)> {
        let dashes = |layer, ink, period: f64, width: f64| {
            polyline::dashes(&line, free_width * period)
                .map(|dash| (layer, ink, dash, free_width * width))
                .collect()
        };
        let (layer, width, mut strokes) = match self {
            Self::Unknown if free_width > 1.5 => {
                return dashes(Layer::Track, Ink::Unknown, 3.5, 0.8);
            }
            Self::Unknown | Self::Free => (Layer::Track, 1.0, Vec::new()),
            Self::Route => (Layer::LitTrack, 1.2, Vec::new()),
            Self::Occupied => (Layer::LitTrack, 1.65, Vec::new()),
            Self::Fault => (
                Layer::LitTrack,
                1.65,
                dashes(Layer::Symbol, Ink::Paper, 1.8, 0.35),
            ),
        };
        strokes.insert(
            0,
            (
                layer,
                self.ink(),
                line,
                (free_width * width).max(if layer == Layer::Track { 0.0 } else { 2.5 }),
            ),
        );
        strokes
    }
}

/// The routes' green parts: all of a set route, and what is still ahead of each train.
pub(super) fn green_paths<'a>(
    scheme: &'a Scheme,
    frame: &'a Frame,
) -> impl Iterator<Item = (RouteId, &'a [Passage])> {
    let set = frame
        .routes
        .iter()
        .filter(|(_, state)| **state == RouteState::Set);
    let ahead = frame
        .trains
        .iter()
        .filter_map(|train| Some((train.route?, &train.ahead[..])));
    let unset = move |(route, _): &(RouteId, _)| frame.routes[*route] != RouteState::Set;
    set.map(|(route, _)| (route, &scheme.routes[route].path[..]))
        .chain(ahead.filter(unset))
}

/// The state of every leg.
pub(super) fn glows(scheme: &Scheme, frame: Option<&Frame>) -> IdVec<UnitId, [Glow; 4]> {
    let Some(frame) = frame else {
        return scheme.units.map(|_| [Glow::Free; 4]);
    };
    let unknown = |circuit| frame.circuits[circuit] == Occupancy::Unknown;
    let mut glows = scheme.units.map(|unit| {
        [if unknown(unit.circuit) {
            Glow::Unknown
        } else {
            Glow::Free
        }; 4]
    });
    let mut light = |passages: &[Passage], glow: Glow| {
        for (unit, leg) in passages
            .iter()
            .flat_map(|passage| [(passage.unit, passage.from), (passage.unit, passage.to)])
        {
            glows[unit][leg] = glows[unit][leg].max(glow);
        }
    };
    // The legs that the trains use, or the whole circuit where that is not known.
    let used = |circuit, of: &dyn Fn(usize) -> bool| {
        let trains: Vec<_> = frame
            .trains
            .iter()
            .filter(|train| train.circuit == circuit && of(train.index))
            .collect();
        if !trains.is_empty() && trains.iter().all(|train| !train.passages.is_empty()) {
            return trains
                .iter()
                .flat_map(|train| train.passages.clone())
                .collect();
        }
        let units = scheme.circuits[circuit].units.iter();
        let ways = |&unit: &UnitId| {
            scheme.units[unit]
                .kind
                .ways()
                .iter()
                .map(move |&(from, to, _)| Passage { unit, from, to })
        };
        units.flat_map(ways).collect::<Vec<_>>()
    };
    green_paths(scheme, frame).for_each(|(_, path)| light(path, Glow::Route));
    for (circuit, _) in frame
        .circuits
        .iter()
        .filter(|(_, reads)| **reads == Occupancy::Occupied)
    {
        light(&used(circuit, &|_| true), Glow::Occupied);
    }
    for fault in &frame.faults {
        if let Some(circuit) = fault
            .circuit
            .or(fault.points.map(|points| scheme.units[points].circuit))
        {
            light(
                &used(circuit, &|train| {
                    fault.trains.is_empty() || fault.trains.contains(&train)
                }),
                Glow::Fault,
            );
        }
    }
    glows
}

impl Drawer<'_> {
    pub(super) fn lines(&mut self) {
        let scheme = self.subject.scheme;
        let glows = glows(scheme, self.subject.frame);
        let area = self.view.area();
        for (unit, shape) in self.subject.plan.units.iter() {
            if Rect::around(shape.legs.iter().flatten().copied())
                .grown(0.2)
                .overlaps(area)
            {
                self.unit(unit, glows[unit]);
            }
        }
        for &thing in self.subject.marked {
            match thing {
                Thing::Route(route) => {
                    self.halo(&self.subject.path(&scheme.routes[route].path), Ink::Halo)
                }
                Thing::Circuit(_) | Thing::Points(_) => scheme
                    .units_of(thing)
                    .into_iter()
                    .for_each(|unit| self.unit_halo(unit, Ink::Halo)),
                Thing::Signal(_) => {}
            }
        }
    }

    fn halo(&mut self, path: &[Point], ink: Ink) {
        self.line(
            Layer::Halo,
            ink,
            Depicts::Nothing,
            self.in_picture(path),
            self.view.pixels(0.24, 7.0),
        );
    }

    fn unit_halo(&mut self, unit: UnitId, ink: Ink) {
        for &(from, to, _) in self.subject.scheme.units[unit].kind.ways() {
            self.halo(&self.subject.path(&[Passage { unit, from, to }]), ink);
        }
    }

    fn unit(&mut self, id: UnitId, glows: [Glow; 4]) {
        let unit = &self.subject.scheme.units[id];
        if self.subject.pins && unit.pinned {
            self.unit_halo(id, Ink::Pinned);
        }
        let state = self
            .subject
            .frame
            .map_or(PointsState::Unknown, |frame| frame.points[id]);
        let through: &[(Leg, Leg)] = match (unit.kind, state) {
            (UnitKind::Track, _) | (UnitKind::Points { .. }, PointsState::Lying(Lie::Normal)) => {
                &[(0, 1)]
            }
            (UnitKind::Points { .. }, PointsState::Lying(Lie::Reverse)) => &[(0, 2)],
            (UnitKind::Points { .. }, PointsState::Moving) => &[],
            (UnitKind::Points { .. }, PointsState::Unknown) => &[(0, 1), (0, 2)],
            (UnitKind::Crossing | UnitKind::Slip { .. }, _) => &[(0, 1), (2, 3)],
        };
        let mut drawn = [false; 4];
        // Two legs in one state are one line, so that a bend at the centre has a clean corner.
        for &(from, to) in through
            .iter()
            .filter(|&&(from, to)| glows[from] == glows[to] && glows[to] != Glow::Unknown)
        {
            let line = self
                .leg(id, from, 0.0)
                .into_iter()
                .rev()
                .chain(self.leg(id, to, 0.0));
            self.track(id, polyline::simplified(line), glows[to]);
            (drawn[from], drawn[to]) = (true, true);
        }
        for leg in (0..unit.joints.len()).filter(|&leg| !drawn[leg]) {
            let set = leg == 0 || through.iter().any(|&(from, to)| leg == from || leg == to);
            self.track(
                id,
                self.leg(id, leg, if set { 0.0 } else { UNSET_GAP }),
                glows[leg],
            );
        }
        if matches!(unit.kind, UnitKind::Slip { .. }) {
            self.slip_curves(id);
        }
        (0..unit.joints.len()).for_each(|leg| self.leg_end(id, leg, glows[leg]));
    }

    /// A leg in the picture, from `gap` past the centre to just short of an insulated joint.
    fn leg(&self, unit: UnitId, leg: Leg, gap: f64) -> Vec<Point> {
        let line = self.in_picture(&self.subject.plan.units[unit].legs[leg]);
        let length = polyline::length(&line);
        let joint = if self.is_insulated(unit, leg) {
            self.view.pixels(0.025, (self.view.scale / 25.0).min(1.0))
        } else {
            0.0
        };
        polyline::between(
            &line,
            (gap * self.view.scale).min(length * 0.7),
            length - joint.min(length * 0.2),
        )
    }

    fn is_insulated(&self, unit: UnitId, leg: Leg) -> bool {
        let scheme = self.subject.scheme;
        scheme
            .across(unit, leg)
            .is_some_and(|(other, _)| scheme.units[other].circuit != scheme.units[unit].circuit)
    }

    fn track(&mut self, unit: UnitId, line: Vec<Point>, glow: Glow) {
        let width = self.view.line_width();
        self.room.take_line(&line, width * 1.65);
        for part in polyline::clipped(line, self.view.picture) {
            for (layer, ink, points, width) in glow.strokes(part, width) {
                self.add(
                    layer,
                    ink,
                    Depicts::Unit(unit),
                    Figure::Line { points, width },
                );
            }
        }
    }

    fn slip_curves(&mut self, unit: UnitId) {
        let ways = self.subject.scheme.units[unit].kind.ways();
        for &(from, to, _) in ways.iter().filter(|way| way.2 == Some(Lie::Reverse)) {
            let along = |leg| {
                polyline::between(&self.leg(unit, leg, 0.0), 0.0, SLIP_REACH * self.view.scale)
                    .pop()
            };
            let curve = [from, to].into_iter().filter_map(along).collect();
            self.line(
                Layer::Track,
                Ink::Muted,
                Depicts::Unit(unit),
                curve,
                self.view.line_width() * 0.45,
            );
        }
    }

    /// A buffer stop, or the corner between two units of one circuit.
    fn leg_end(&mut self, unit: UnitId, leg: Leg, glow: Glow) {
        let (scheme, plan) = (self.subject.scheme, self.subject.plan);
        let heading = |unit: UnitId, leg: Leg| match plan.units[unit].legs[leg][..] {
            [.., before, end] => Some((end, (end - before).unit())),
            _ => None,
        };
        let Some((end, outward)) = heading(unit, leg) else {
            return;
        };
        let (end, width) = (self.view.picture_from_plan(end), self.view.line_width());
        if scheme.joints[scheme.units[unit].joints[leg]].buffer {
            let (half, lip) = (
                outward.left() * self.view.pixels(0.12, 2.0),
                outward * self.view.pixels(0.06, 1.0),
            );
            let bar = vec![end + half + lip, end + half, end - half, end - half + lip];
            self.line(
                Layer::Symbol,
                Ink::Muted,
                Depicts::Unit(unit),
                bar,
                width * 0.55,
            );
        } else if let Some((_, onward)) = scheme
            .across(unit, leg)
            .and_then(|(other, leg)| heading(other, leg))
            && !self.is_insulated(unit, leg)
            && glow != Glow::Unknown
        {
            // Laps over the join, which would otherwise show as a hairline or a notch.
            let reach = if outward.dot(onward) < -0.999 {
                0.7
            } else {
                width * 0.6
            };
            let lap = vec![end - outward * reach, end, end - onward * reach];
            let (layer, ink, points, width) = glow
                .strokes(polyline::simplified(lap), width)
                .swap_remove(0);
            self.line(layer, ink, Depicts::Unit(unit), points, width);
        }
    }
}
