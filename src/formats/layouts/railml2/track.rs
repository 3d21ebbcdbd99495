//! One `<track>` to lines, divided at its switches and crossings.

use super::junctions::{self, Turnout};
use super::{Reader, drawing, identity, marks};
use crate::formats::layouts::import::{Line, LineEnd, Mark};
use crate::formats::xml::Element;
use crate::geometry::Point;

/// Metres of track after the last thing on it, where a track does not say how long it is.
const UNSTATED_LENGTH: f64 = 100.0;

/// How positions along a track relate to its lines.
struct Extent {
    begin: f64,
    end: f64,
    mileage: Option<[f64; 2]>,
}

impl Extent {
    fn new(track: &Element, ends: [Option<&Element>; 2]) -> Self {
        let begin = ends[0].and_then(|end| end.number("pos")).unwrap_or(0.0);
        let mileages = ends.map(|end| end?.number("absPos"));
        let mileage = mileages[0].zip(mileages[1]).map(Into::into);
        let end = (ends[1].and_then(|end| end.number("pos")))
            .or_else(|| mileage.map(|[from, to]: [f64; 2]| begin + (to - from).abs()))
            .unwrap_or_else(|| {
                track
                    .descendants()
                    .filter_map(|e| e.number("pos"))
                    .fold(begin, f64::max)
                    + UNSTATED_LENGTH
            });
        Self {
            begin,
            end,
            mileage,
        }
    }

    fn length(&self) -> f64 {
        (self.end - self.begin).abs()
    }

    /// Metres from the track's begin, which may be before it or past its end.
    fn offset(&self, element: &Element) -> Option<f64> {
        let by_position = element
            .number("pos")
            .map(|pos| (pos - self.begin) * (self.end - self.begin).signum());
        by_position.or_else(|| {
            let [from, to] = self.mileage?;
            Some((element.number("absPos")? - from) * (to - from).signum())
        })
    }

    fn mileage_at(&self, offset: f64) -> Option<f64> {
        self.mileage
            .map(|[from, to]| from + (to - from) * offset / self.length().max(f64::EPSILON))
    }
}

impl<'a> Reader<'a, '_> {
    pub(super) fn add_track(&mut self, track: &'a Element<'a>) {
        let topology = track.child("trackTopology").unwrap_or(track);
        let ends = [topology.child("trackBegin"), topology.child("trackEnd")];
        if ends.iter().any(Option::is_none) {
            self.notes.add(
                "these tracks lack a begin or an end, and are unconnected there",
                identity(track),
                track.line,
            );
        }
        let extent = Extent::new(track, ends);
        let mut turnouts = Vec::new();
        for element in topology
            .descendants()
            .filter(|element| matches!(element.name, "switch" | "crossing"))
        {
            let at = self.offset(&extent, element);
            turnouts.extend(
                junctions::turnouts(element, ends, self.notes)
                    .into_iter()
                    .map(|turnout| (at, turnout)),
            );
        }
        // Where two stand at one place, lines join the track before others leave it.
        turnouts.sort_by(|(a, first), (b, second)| {
            a.total_cmp(b)
                .then(first.faces_up().cmp(&second.faces_up()))
        });
        let bounds: Vec<_> = [0.0]
            .into_iter()
            .chain(turnouts.iter().map(|t| t.0))
            .chain([extent.length()])
            .collect();
        let lines = self.add_lines(track, &extent, &bounds, &self.course(track, ends, &extent));
        for (element, kind) in marks::on_track(track, self.notes) {
            let at = self.offset(&extent, element);
            let index = marks::line_for(&bounds, at, kind);
            let mark = Mark {
                identity: identity(element),
                at: at - bounds[index],
                kind,
            };
            self.network.lines[lines[index][0].line].marks.push(mark);
        }
        self.add_turnouts(turnouts.into_iter().map(|(_, turnout)| turnout), &lines);
        for (end, element) in [lines[0][0], lines[lines.len() - 1][1]]
            .into_iter()
            .zip(ends)
        {
            element
                .into_iter()
                .for_each(|element| self.add_end(end, element));
        }
    }

    fn offset(&mut self, extent: &Extent, element: &Element) -> f64 {
        let stated = extent.offset(element);
        let offset = stated.unwrap_or(0.0).clamp(0.0, extent.length());
        if stated.is_none_or(|stated| (stated - offset).abs() > 1.0) {
            let message =
                "these have no position within their track, and were put at its nearest end";
            self.notes.add(message, identity(element), element.line);
        }
        offset
    }

    fn add_lines(
        &mut self,
        track: &Element,
        extent: &Extent,
        bounds: &[f64],
        course: &[(f64, Point)],
    ) -> Vec<[LineEnd; 2]> {
        let name = identity(track).name;
        let line = |bounds: &[f64]| Line {
            name: name.clone(),
            length: bounds[1] - bounds[0],
            marks: Vec::new(),
            mileage: extent
                .mileage_at(bounds[0])
                .zip(extent.mileage_at(bounds[1]))
                .map(Into::into),
            course: drawing::between(course, bounds[0], bounds[1]),
        };
        bounds
            .windows(2)
            .map(|bounds| self.network.add_line(line(bounds)))
            .collect()
    }

    fn add_turnouts(
        &mut self,
        turnouts: impl Iterator<Item = Turnout<'a>>,
        lines: &[[LineEnd; 2]],
    ) {
        for (turnout, around) in turnouts.zip(lines.windows(2)) {
            self.add_junction(&turnout, [around[0][1], around[1][0]]);
        }
    }

    fn add_end(&mut self, end: LineEnd, element: &'a Element<'a>) {
        let connection = element.child("connection");
        let terminal = marks::terminal(element);
        if connection.is_some() || terminal.is_none() {
            self.connections.add(end, element, connection);
        }
        if let Some((element, kind)) = terminal {
            let line = &mut self.network.lines[end.line];
            line.marks.push(Mark {
                identity: identity(element),
                at: if end.finish { line.length } else { 0.0 },
                kind,
            });
        }
    }

    /// The drawn points of a track by their offsets. Signals are drawn beside the line, and so are no guide to it.
    fn course(
        &self,
        track: &Element,
        ends: [Option<&Element>; 2],
        extent: &Extent,
    ) -> Vec<(f64, Point)> {
        let [Some(begin), Some(end)] = ends.map(|end| self.drawing.place(track, end?)) else {
            return Vec::new();
        };
        let on_line = track
            .descendants()
            .filter(|element| matches!(element.name, "switch" | "crossing" | "geoMapping"));
        let mut course: Vec<_> = on_line
            .filter_map(|element| {
                Some((extent.offset(element)?, self.drawing.place(track, element)?))
            })
            .filter(|&(offset, _)| offset > 0.0 && offset < extent.length())
            .collect();
        course.extend([(0.0, begin), (extent.length(), end)]);
        course.sort_by(|a, b| a.0.total_cmp(&b.0));
        course
    }
}
