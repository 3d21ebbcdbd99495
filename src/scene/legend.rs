//! The key to a plan's symbols, drawn with the symbols themselves.

use super::lines::Glow;
use super::markers::{Marker, arrow, badge};
use super::signals::head_figures;
use super::{Align, Figure, Ink, Scene, Text};
use crate::font::Weight;
use crate::geometry::{Point, Rect, point};
use crate::replay::{Aspect, Frame, Occupancy, RemarkKind};
use crate::scheme::{Scheme, SignalKind};

const ROW: f64 = 20.0;
const SAMPLE: f64 = 30.0;
const TEXT: f64 = 11.5;

/// One entry of a legend.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Legend {
    Route,
    Occupied,
    Train,
    Fault,
    Free,
    Unknown,
    Contradiction,
    Stop,
    Proceed,
    Track,
    Signal(SignalKind),
}

impl Legend {
    /// The entries that explain some frames, or the plan alone when there are none.
    pub fn needed(scheme: &Scheme, frames: &[&Frame]) -> Vec<Self> {
        if frames.is_empty() {
            let kinds = [SignalKind::Main, SignalKind::Shunt, SignalKind::Distant].into_iter();
            let present =
                kinds.filter(|&kind| scheme.signals.values().any(|signal| signal.kind == kind));
            return std::iter::once(Self::Track)
                .chain(present.map(Self::Signal))
                .collect();
        }
        let any = |has: fn(&Frame) -> bool| frames.iter().any(|frame| has(frame));
        let aspects = any(|frame| {
            frame
                .signals
                .values()
                .any(|&aspect| aspect != Aspect::Unknown)
        });
        let entries = [
            (Self::Route, !scheme.routes.is_empty()),
            (Self::Occupied, true),
            (Self::Train, true),
            (Self::Fault, true),
            (Self::Free, true),
            (
                Self::Unknown,
                any(|frame| {
                    frame
                        .circuits
                        .values()
                        .any(|&reads| reads == Occupancy::Unknown)
                }),
            ),
            (Self::Stop, aspects),
            (Self::Proceed, aspects),
            (
                Self::Contradiction,
                any(|frame| {
                    frame
                        .remarks
                        .iter()
                        .any(|remark| remark.kind == RemarkKind::Contradiction)
                }),
            ),
        ];
        entries
            .into_iter()
            .filter(|(_, needed)| *needed)
            .map(|(entry, _)| entry)
            .collect()
    }

    fn words(self) -> &'static str {
        match self {
            Self::Route => "Route",
            Self::Occupied => "Occupied",
            Self::Train => "Train",
            Self::Fault => "Fault",
            Self::Free => "Free",
            Self::Unknown => "Not stated",
            Self::Contradiction => "Trace contradicts itself",
            Self::Stop => "Stop",
            Self::Proceed => "Proceed",
            Self::Track => "Track; a gap ends a circuit",
            Self::Signal(SignalKind::Main) => "Main signal",
            Self::Signal(SignalKind::Shunt) => "Shunt signal",
            Self::Signal(SignalKind::Distant) => "Distant signal",
        }
    }

    fn figures(self, centre: Point) -> Vec<(Ink, Figure)> {
        let right = point(1.0, 0.0);
        let line = |glow: Glow| {
            let strokes = glow.strokes(
                vec![
                    centre - right * (SAMPLE / 2.0),
                    centre + right * (SAMPLE / 2.0),
                ],
                4.0,
            );
            strokes
                .into_iter()
                .map(|(_, ink, points, width)| (ink, Figure::Line { points, width }))
                .collect::<Vec<_>>()
        };
        let plain = |figures: Vec<(_, Ink, Figure)>| {
            figures
                .into_iter()
                .map(|(_, ink, figure)| (ink, figure))
                .collect()
        };
        match self {
            Self::Route => [
                line(Glow::Route),
                vec![(Ink::Route, arrow(centre, right, 11.0))],
            ]
            .concat(),
            Self::Occupied => line(Glow::Occupied),
            Self::Train => plain(
                Marker {
                    name: String::new(),
                    height: 12.0,
                    along: right,
                    pointed: true,
                }
                .figures(centre),
            ),
            Self::Fault => [
                line(Glow::Fault),
                plain(badge(centre, 12.0, Ink::Fault, "!")),
            ]
            .concat(),
            Self::Free | Self::Track => line(Glow::Free),
            Self::Unknown => line(Glow::Unknown),
            Self::Contradiction => plain(badge(centre, 12.0, Ink::Caution, "?")),
            Self::Stop => plain(head_figures(
                SignalKind::Main,
                Aspect::Stop,
                centre,
                6.5,
                right,
            )),
            Self::Proceed => plain(head_figures(
                SignalKind::Main,
                Aspect::Proceed,
                centre,
                6.5,
                right,
            )),
            Self::Signal(kind) => plain(head_figures(kind, Aspect::Unknown, centre, 6.0, right)),
        }
    }
}

/// The entries in rows no wider than `width`, starting at the origin.
pub fn legend(entries: &[Legend], width: f64) -> Scene {
    let mut scene = Scene::new(Rect::new(0.0, 0.0, 0.0, ROW));
    let mut at = point(0.0, ROW / 2.0);
    for entry in entries {
        let mut item = Scene::new(Rect::EMPTY);
        entry
            .figures(Point::default())
            .into_iter()
            .for_each(|(ink, figure)| item.add(ink, figure));
        let words = Text::new(
            entry.words(),
            point(item.content().max.x + 6.0, 0.0),
            TEXT,
            Weight::Regular,
            Align::Left,
        );
        item.add(Ink::Muted, Figure::Text(words));
        let extent = item.content();
        if at.x > 0.0 && at.x + extent.width() > width {
            at = point(0.0, at.y + ROW);
        }
        scene.place(item, at - point(extent.min.x, 0.0));
        scene.bounds = scene
            .bounds
            .union(Rect::new(at.x, at.y, extent.width(), ROW / 2.0));
        at.x += extent.width() + 16.0;
    }
    scene
}
