//! What sits on the line: routes' arrows, trains, and the badges of faults and contradictions.

use super::lines::green_paths;
use super::{Align, Depicts, Drawer, Figure, Ink, Layer, Text, polyline};
use crate::font::{self, Weight};
use crate::geometry::{Point, Rect};
use crate::replay::{Frame, Occupancy, RemarkKind, Train};
use crate::scheme::{CircuitId, Passage, Thing, UnitId};
use std::collections::BTreeMap;

type Figures = Vec<(Layer, Ink, Figure)>;

pub(super) fn arrow(at: Point, travel: Point, size: f64) -> Figure {
    let (back, half) = (at - travel * (size * 0.45), travel.left() * (size * 0.55));
    Figure::Polygon(vec![at + travel * (size * 0.55), back + half, back - half])
}

pub(super) fn badge(centre: Point, height: f64, ink: Ink, sign: &str) -> Figures {
    vec![
        (
            Layer::MarkerEdge,
            Ink::Paper,
            Figure::Disc {
                centre,
                radius: height * 0.64,
            },
        ),
        (
            Layer::Marker,
            ink,
            Figure::Disc {
                centre,
                radius: height * 0.55,
            },
        ),
        (
            Layer::MarkerText,
            Ink::OnColour,
            Figure::Text(Text::new(
                sign,
                centre,
                height * 0.85,
                Weight::Bold,
                Align::Centre,
            )),
        ),
    ]
}

/// A train's marker.
pub(super) struct Marker {
    pub name: String,
    pub height: f64,
    pub along: Point,
    /// Whether it has a nose, pointing `along`.
    pub pointed: bool,
}

impl Marker {
    fn text_size(&self) -> f64 {
        self.height * 0.66
    }

    pub fn length(&self) -> f64 {
        (font::width(&self.name, self.text_size(), Weight::Bold) + self.height * 0.85)
            .max(self.height * 1.5)
    }

    pub fn figures(&self, centre: Point) -> Figures {
        let nose = if self.pointed {
            self.height * 0.42
        } else {
            0.0
        };
        let outline = |edge: f64| {
            let (half, side) = (
                self.along * (self.length() / 2.0 + edge),
                self.along.left() * (self.height / 2.0 + edge),
            );
            let (back, shoulder) = (centre - half, centre + half - self.along * nose);
            let tip = self
                .pointed
                .then_some(centre + half + self.along * (edge * 0.4));
            Figure::Polygon(
                [back + side, shoulder + side]
                    .into_iter()
                    .chain(tip)
                    .chain([shoulder - side, back - side])
                    .collect(),
            )
        };
        let reading = if self.along.x < -1e-6 {
            -self.along
        } else {
            self.along
        };
        let text = Text::new(
            &*self.name,
            centre - self.along * (nose * 0.35),
            self.text_size(),
            Weight::Bold,
            Align::Centre,
        );
        let name = Figure::Text(Text {
            angle: reading.y.atan2(reading.x),
            ..text
        });
        let mut figures = vec![
            (Layer::MarkerEdge, Ink::Paper, outline(self.height * 0.08)),
            (Layer::Marker, Ink::Occupied, outline(0.0)),
        ];
        figures.extend((!self.name.is_empty()).then_some((Layer::MarkerText, Ink::OnColour, name)));
        figures
    }
}

/// A train's name without the word "train", cut to fit a marker.
fn short_name(name: &str) -> String {
    const LETTERS: usize = 7;
    let last = name.rsplit('.').next().unwrap_or(name);
    let rest = last
        .get(..5)
        .filter(|word| word.eq_ignore_ascii_case("train"))
        .map(|_| last[5..].trim_start_matches(['_', ' ']));
    let short = rest.filter(|rest| !rest.is_empty()).unwrap_or(last);
    match short.chars().count() {
        ..=LETTERS => short.into(),
        count => std::iter::once('…')
            .chain(short.chars().skip(count + 1 - LETTERS))
            .collect(),
    }
}

enum Item {
    Train(Marker),
    Badge(Ink, &'static str),
}

/// Items that share one place, side by side along the line.
struct Row {
    centre: Point,
    along: Point,
    /// Whether it ends at `centre`, as a train does at points that it cannot pass.
    halted: bool,
    /// Each with its rank from the back of the row.
    items: Vec<(i8, Item, Depicts)>,
}

impl Drawer<'_> {
    pub(super) fn markers(&mut self) {
        let Some(frame) = self.subject.frame else {
            return;
        };
        self.arrows(frame);
        let scheme = self.subject.scheme;
        let mut rows: BTreeMap<CircuitId, Vec<Row>> = BTreeMap::new();
        // The latest arrival first, since a row is filled from the back.
        let mut trains = Vec::from_iter(&frame.trains);
        trains.sort_by_key(|train| std::cmp::Reverse(train.arrived));
        for train in trains {
            let derailed = frame
                .faults
                .iter()
                .filter(|fault| fault.trains.contains(&train.index))
                .find_map(|fault| fault.points);
            self.seat(train, derailed, rows.entry(train.circuit).or_default());
        }
        let faults = frame
            .faults
            .iter()
            .enumerate()
            .filter_map(|(index, fault)| {
                let circuit = fault
                    .circuit
                    .or(fault.points.map(|points| scheme.units[points].circuit))?;
                Some((circuit, Item::Badge(Ink::Fault, "!"), Depicts::Fault(index)))
            });
        let contradictions = frame
            .remarks
            .iter()
            .enumerate()
            .filter_map(|(index, remark)| {
                let on_track = matches!(remark.about, Thing::Circuit(_) | Thing::Points(_));
                let unit = *scheme
                    .units_of(remark.about)
                    .first()
                    .filter(|_| on_track && remark.kind == RemarkKind::Contradiction)?;
                Some((
                    scheme.units[unit].circuit,
                    Item::Badge(Ink::Caution, "?"),
                    Depicts::Remark(index),
                ))
            });
        for (circuit, item, depicts) in faults.chain(contradictions) {
            let rows = rows.entry(circuit).or_default();
            if rows.is_empty() {
                rows.extend(self.piece_of(circuit, &[]).map(|(centre, along)| Row {
                    centre,
                    along,
                    halted: false,
                    items: Vec::new(),
                }));
            }
            if let Some(row) = rows.first_mut() {
                row.items.push((0, item, depicts));
            }
        }
        rows.into_values().flatten().for_each(|row| self.row(row));
    }

    fn marker_height(&self) -> f64 {
        self.view
            .pixels(0.24, if self.view.scale < 22.0 { 8.0 } else { 12.5 })
    }

    /// The middle and direction of the best piece of a way, or of the whole circuit where no way is known.
    fn piece_of(&self, circuit: CircuitId, way: &[Passage]) -> Option<(Point, Point)> {
        let scheme = self.subject.scheme;
        let units = scheme.circuits[circuit].units.iter();
        let any_way = units.map(|&unit| {
            self.subject.path(&[Passage {
                unit,
                from: 0,
                to: 1,
            }])
        });
        let line = match way {
            [] => any_way.max_by(|a, b| polyline::length(a).total_cmp(&polyline::length(b)))?,
            _ => self.subject.path(way),
        };
        // Out on a long leg of points, a train would seem to be on the next track.
        let centres: Vec<_> = way
            .iter()
            .filter(|step| scheme.units[step.unit].kind.has_lie())
            .map(|step| self.subject.plan.units[step.unit].centre)
            .collect();
        let at_points = |ends: &&[Point]| {
            centres
                .iter()
                .any(|centre| centre.distance_to_line(ends[0], ends[1]) < 1e-6)
        };
        let pieces = line
            .windows(2)
            .filter(|ends| centres.is_empty() || at_points(ends));
        let (a, b) = polyline::best_piece(pieces)?;
        Some((self.view.picture_from_plan((a + b) * 0.5), (b - a).unit()))
    }

    /// The blades of points and the way that they are approached, for a train that does not get past them.
    fn short_of(&self, points: UnitId, way: &[Passage]) -> Option<(Point, Point)> {
        let leg = &self.subject.plan.units[points].legs
            [way.iter().find(|step| step.unit == points)?.from];
        let along = (*leg.first()? - *leg.get(1)?).unit();
        Some((self.view.picture_from_plan(leg[0]), along))
    }

    /// Puts a train in the row of the trains that it would otherwise cover, or in a row of its own.
    fn seat(&self, train: &Train, derailed: Option<UnitId>, rows: &mut Vec<Row>) {
        let stopped = derailed.and_then(|points| self.short_of(points, &train.passages));
        let Some((centre, along)) =
            stopped.or_else(|| self.piece_of(train.circuit, &train.passages))
        else {
            return;
        };
        let height = self.marker_height();
        let name = if height > 10.0 {
            short_name(&train.name)
        } else {
            String::new()
        };
        let mut marker = Marker {
            name,
            height,
            along,
            pointed: train.direction_known && !train.passages.is_empty(),
        };
        let near = |row: &Row| row.centre.distance(centre) < (marker.length() + height) * 1.6;
        let index = rows.iter().position(near).unwrap_or_else(|| {
            rows.push(Row {
                centre,
                along,
                halted: stopped.is_some(),
                items: Vec::new(),
            });
            rows.len() - 1
        });
        let row = &mut rows[index];
        // The badge goes between the trains, and opposing ones face each other across it.
        let with_the_row = row.along.dot(along) >= 0.0;
        marker.along = if with_the_row { row.along } else { -row.along };
        row.items.push((
            if row.items.is_empty() { -1 } else { 1 },
            Item::Train(marker),
            Depicts::Train(train.index),
        ));
    }

    fn row(&mut self, mut row: Row) {
        let height = self.marker_height();
        let length = |item: &Item| {
            height * 0.1
                + if let Item::Train(marker) = item {
                    marker.length()
                } else {
                    height * 1.1
                }
        };
        row.items.sort_by_key(|(rank, ..)| *rank);
        let total: f64 = row.items.iter().map(|(_, item, _)| length(item)).sum();
        let mut offset = if row.halted {
            height * 0.6 - total
        } else {
            -total / 2.0
        };
        for (_, item, depicts) in &row.items {
            let centre = row.centre + row.along * (offset + length(item) / 2.0);
            offset += length(item);
            let figures = match item {
                Item::Train(marker) => marker.figures(centre),
                Item::Badge(ink, sign) => badge(centre, height, *ink, sign),
            };
            if self.room.shows(figures[1].2.bounds()) {
                self.room.take(figures[1].2.bounds());
                figures
                    .into_iter()
                    .for_each(|(layer, ink, figure)| self.add(layer, ink, *depicts, figure));
            }
        }
    }

    /// One arrow on each green segment, towards its far end, so that opposing routes' arrows stand apart.
    fn arrows(&mut self, frame: &Frame) {
        let scheme = self.subject.scheme;
        let size = self
            .view
            .pixels(0.2, if self.view.scale < 22.0 { 5.0 } else { 8.0 });
        for (route, path) in green_paths(scheme, frame) {
            for segment in scheme.segments(path) {
                let in_use = |train: &Train| train.circuit == segment.circuit;
                if frame.circuits[segment.circuit] == Occupancy::Occupied
                    || frame.trains.iter().any(in_use)
                {
                    continue;
                }
                let Some((a, b)) = polyline::best_piece(
                    self.in_picture(&self.subject.path(&segment.passages))
                        .windows(2),
                ) else {
                    continue;
                };
                let travel = (b - a).unit();
                let at = b - travel * (a.distance(b) * 0.25).min(size * 2.0);
                if self.view.picture.contains(at) && a.distance(b) > size * 1.3 {
                    self.room.take(Rect::centred(at, size, size));
                    self.add(
                        Layer::Symbol,
                        Ink::Route,
                        Depicts::Thing(Thing::Route(route)),
                        arrow(at, travel, size),
                    );
                }
            }
        }
    }
}
