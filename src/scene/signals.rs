//! Signals: a head on an L-shaped stem, hollow unless the trace states its aspect.

use super::lines::green_paths;
use super::{Depicts, Drawer, Figure, Ink, Layer, Subject};
use crate::geometry::{Point, point};
use crate::replay::{Aspect, Frame};
use crate::scheme::{SignalId, SignalKind, Thing};
use std::f64::consts::FRAC_PI_2;

/// Below this scale a head would be a speck.
const SMALLEST_SCALE: f64 = 14.0;

/// A head of the given kind that fits a circle, drawn `inset` inside its outline.
fn head(kind: SignalKind, centre: Point, radius: f64, travel: Point, inset: f64) -> Figure {
    let (forward, up) = (travel * radius, travel.left() * radius);
    match kind {
        SignalKind::Main => Figure::Disc {
            centre,
            radius: radius - inset,
        },
        SignalKind::Shunt => {
            let corner = centre - (forward + up) * (1.0 - inset / radius);
            let reach = 2.0 - 2.3 * inset / radius;
            let arc = (0..=8).map(|step| f64::from(step) * FRAC_PI_2 / 8.0);
            Figure::Polygon(
                arc.map(|turn| corner + (forward * turn.cos() + up * turn.sin()) * reach)
                    .chain([corner])
                    .collect(),
            )
        }
        SignalKind::Distant => {
            let size = 1.0 - 1.41 * inset / radius;
            Figure::Polygon(
                [forward, up, -forward, -up]
                    .map(|corner| centre + corner * size)
                    .into(),
            )
        }
    }
}

/// The figures of a head. Stop has a level bar and proceed an upright one, so that both read without colour.
pub(super) fn head_figures(
    kind: SignalKind,
    aspect: Aspect,
    centre: Point,
    radius: f64,
    travel: Point,
) -> Vec<(Layer, Ink, Figure)> {
    let pen = (radius * 0.2).max(0.9);
    let (face, bar) = match aspect {
        Aspect::Unknown => (Ink::Paper, None),
        Aspect::Stop => (Ink::Fault, Some(point(radius * 0.5, 0.0))),
        Aspect::Proceed => (Ink::Route, Some(point(0.0, radius * 0.5))),
    };
    let bar = bar.map(|half| {
        (
            Layer::Label,
            Ink::Paper,
            Figure::Line {
                points: vec![centre - half, centre + half],
                width: pen * 1.3,
            },
        )
    });
    let outline = (
        Layer::Symbol,
        Ink::Text,
        head(kind, centre, radius, travel, 0.0),
    );
    [
        outline,
        (
            Layer::SymbolFace,
            face,
            head(kind, centre, radius, travel, pen),
        ),
    ]
    .into_iter()
    .chain(bar)
    .collect()
}

impl Drawer<'_> {
    pub(super) fn shows_signal(&self, signal: SignalId) -> bool {
        let Subject {
            scheme,
            frame,
            marked,
            ..
        } = self.subject;
        let plays_a_part = |frame: &Frame| {
            let starts_a_route =
                green_paths(scheme, frame).any(|(route, _)| scheme.routes[route].from == signal);
            frame.signals[signal] != Aspect::Unknown || starts_a_route
        };
        let wanted = !self.view.is_sparse()
            || marked.contains(&Thing::Signal(signal))
            || frame.is_some_and(plays_a_part);
        wanted && self.view.scale >= SMALLEST_SCALE
    }

    pub(super) fn signals(&mut self) {
        for (id, shape) in self.subject.plan.signals.iter() {
            let (centre, radius) = (
                self.view.picture_from_plan(shape.head.centre()),
                shape.head.width() / 2.0 * self.view.scale,
            );
            let bounds = Figure::Disc { centre, radius }.bounds();
            if !self.room.shows(bounds) {
                continue;
            }
            let depicts = Depicts::Thing(Thing::Signal(id));
            if self.subject.marked.contains(&Thing::Signal(id)) {
                self.add(
                    Layer::Halo,
                    Ink::Halo,
                    depicts,
                    Figure::Disc {
                        centre,
                        radius: (radius * 1.9).max(5.0),
                    },
                );
            }
            if !self.shows_signal(id) {
                continue;
            }
            let stem = self.in_picture(&shape.stem);
            let travel = (stem[2] - stem[1]).unit();
            self.room.take(bounds);
            self.room.take_line(&stem, 1.0);
            self.line(
                Layer::Symbol,
                Ink::Text,
                depicts,
                stem,
                (radius * 0.2).max(0.9),
            );
            let aspect = self
                .subject
                .frame
                .map_or(Aspect::Unknown, |frame| frame.signals[id]);
            for (layer, ink, figure) in head_figures(
                self.subject.scheme.signals[id].kind,
                aspect,
                centre,
                radius,
                travel,
            ) {
                self.add(layer, ink, depicts, figure);
            }
        }
    }
}
