//! One `<track>` to lines, divided at its switches and crossings.

use super::connections::TrackConnections;
use super::drawing::TrackVisualisation;
use super::extent::{TrackEndElements, TrackExtent};
use super::junctions::{self, ThroughLine};
use super::marks;
use super::names::identity;
use super::positions::SwitchCourses;
use super::turnouts::{self, Turnout};
use crate::formats::layouts::import::{
    EndPair, Extremity, LineEnd, LineMark, LineNetwork, MarkKind, Notes, PlainLine,
};
use crate::formats::xml::Element;
use crate::geometry::polyline::MeasuredLine;

/// Adds one track after another to a network.
#[derive(Default)]
pub struct TrackReader<'a> {
    /// With no links yet, since a connection may refer to a later track.
    pub network: LineNetwork,
    pub connections: TrackConnections<'a>,
    pub switch_courses: SwitchCourses,
}

/// A turnout so many metres up its track.
struct PlacedTurnout<'a> {
    at: f64,
    turnout: Turnout<'a>,
}

/// The part of a track from one turnout to the next.
struct TrackPart {
    /// Metres up the track at which it starts.
    from: f64,
    ends: EndPair<LineEnd>,
}

impl<'a> TrackReader<'a> {
    pub fn add_track(
        &mut self,
        track: &'a Element<'a>,
        visualisation: &TrackVisualisation,
        notes: &mut Notes,
    ) {
        let topology = track.child("trackTopology").unwrap_or(track);
        let ends = EndPair {
            start: topology.child("trackBegin"),
            finish: topology.child("trackEnd"),
        };
        if ends.complete().is_none() {
            let message = "these tracks lack a begin or an end, and are unconnected there";
            notes.about(&identity(track), message);
        }

        let extent = TrackExtent::new(track, ends);
        let turnouts = turnouts_in_order(topology, ends, &extent, notes);
        let course = visualisation.course(track, ends, &extent);

        let parts = self.add_lines(track, &extent, &turnouts, course.as_ref());
        self.add_marks(track, &extent, &parts, notes);

        for (placed, around) in turnouts.iter().zip(parts.windows(2)) {
            let through = ThroughLine {
                below: around[0].ends.finish,
                above: around[1].ends.start,
            };
            self.add_junction(&placed.turnout, through, notes);
        }

        if let Some(begin) = ends.start {
            self.add_track_end(parts[0].ends.start, begin);
        }
        if let Some(end) = ends.finish {
            self.add_track_end(parts[parts.len() - 1].ends.finish, end);
        }
    }

    /// Adds a line before each turnout, and one after the last.
    fn add_lines(
        &mut self,
        track: &Element,
        extent: &TrackExtent,
        turnouts: &[PlacedTurnout],
        course: Option<&MeasuredLine>,
    ) -> Vec<TrackPart> {
        let name = identity(track).name;
        let mut parts = Vec::new();
        let mut from = 0.0;

        let turnout_offsets = turnouts.iter().map(|placed| placed.at);
        for to in turnout_offsets.chain([extent.length()]) {
            let mileage = EndPair {
                start: extent.mileage_at(from),
                finish: extent.mileage_at(to),
            };
            let ends = self.network.add_line(PlainLine {
                name: name.clone(),
                length: to - from,
                marks: Vec::new(),
                mileage: mileage.complete(),
                course: course.map(|it| it.between(from, to)).unwrap_or_default(),
            });

            parts.push(TrackPart { from, ends });
            from = to;
        }

        parts
    }

    fn add_marks(
        &mut self,
        track: &Element,
        extent: &TrackExtent,
        parts: &[TrackPart],
        notes: &mut Notes,
    ) {
        for (element, kind) in marks::on_track(track, notes) {
            let at = extent.offset(element, notes);
            let part = part_for_mark(parts, at, kind);

            self.network.lines[part.ends.start.line]
                .marks
                .push(LineMark {
                    identity: identity(element),
                    at: at - part.from,
                    kind,
                });
        }
    }

    fn add_junction(&mut self, turnout: &Turnout<'a>, through: ThroughLine, notes: &mut Notes) {
        let junction = match turnout {
            Turnout::Switch(branch) => {
                let leg = self.add_branch(branch.switch, branch.connection, through);
                junctions::points(branch, through, leg, &mut self.switch_courses, notes)
            }
            Turnout::Crossing(crossing) => {
                let across = ThroughLine {
                    below: self.add_branch(crossing.element, crossing.incoming, through),
                    above: self.add_branch(crossing.element, crossing.outgoing, through),
                };
                junctions::crossing(crossing, through, across, notes)
            }
        };
        self.network.junctions.push(junction);
    }

    /// Adds a line of no length for a branch, and gives the end that is the junction's leg.
    ///
    /// A line end cannot be both a leg and linked, and a branch may lead straight to another.
    fn add_branch(
        &mut self,
        owner: &'a Element<'a>,
        connection: &'a Element<'a>,
        through: ThroughLine,
    ) -> LineEnd {
        let mileage = self.network.mileage_at(through.below);
        let ends = self.network.add_line(PlainLine {
            mileage: mileage.map(EndPair::both),
            ..PlainLine::default()
        });

        self.connections.add(ends.finish, owner, Some(connection));
        ends.start
    }

    fn add_track_end(&mut self, end: LineEnd, track_end: &'a Element<'a>) {
        let connection = track_end.child("connection");
        let layout_end = marks::layout_end(track_end);

        // An end that says nothing of itself may still be named by another's connection.
        if connection.is_some() || layout_end.is_none() {
            self.connections.add(end, track_end, connection);
        }

        if let Some((element, kind)) = layout_end {
            let line = &mut self.network.lines[end.line];
            let at = match end.extremity {
                Extremity::Start => 0.0,
                Extremity::Finish => line.length,
            };
            line.marks.push(LineMark {
                identity: identity(element),
                at,
                kind,
            });
        }
    }
}

fn turnouts_in_order<'a>(
    topology: &'a Element<'a>,
    ends: TrackEndElements,
    extent: &TrackExtent,
    notes: &mut Notes,
) -> Vec<PlacedTurnout<'a>> {
    let mut placed = Vec::new();
    for element in topology.descendants_named(&["switch", "crossing"]) {
        let at = extent.offset(element, notes);
        for turnout in turnouts::of(element, ends, notes) {
            placed.push(PlacedTurnout { at, turnout });
        }
    }

    // Where two stand at one place, lines join the track before others leave it.
    placed.sort_by(|a, b| {
        let joining_first = a.turnout.faces_up().cmp(&b.turnout.faces_up());
        a.at.total_cmp(&b.at).then(joining_first)
    });
    placed
}

/// A signal at the very place of a switch stands before it, as its own trains see it.
fn part_for_mark(parts: &[TrackPart], at: f64, kind: MarkKind) -> &TrackPart {
    let after_turnouts = &parts[1..];
    let turnouts_below = match kind {
        MarkKind::Signal {
            towards: Extremity::Start,
            ..
        } => after_turnouts.partition_point(|part| part.from <= at),
        _ => after_turnouts.partition_point(|part| part.from < at),
    };
    &parts[turnouts_below]
}
