//! Turnouts to points, diamonds and slips: which leg is which, and the hand.
//!
//! railML calls each way through a switch by its course: left, right or straight. The branch's is
//! its connection's `course`, and the track's own is the switch's `trackContinueCourse`.

use super::names::identity;
use super::positions::SwitchCourses;
use super::turnouts::{CrossingBranches, SwitchBranch};
use crate::formats::layouts::import::{LineEnd, LineJunction, Notes};
use crate::formats::xml::Element;
use crate::scheme::{Hand, Lie, UnitKind};
use std::cmp::Ordering;

/// The legs by which one line runs through a junction.
#[derive(Clone, Copy)]
pub struct ThroughLine {
    /// Towards the track's begin.
    pub below: LineEnd,
    /// Towards the track's end.
    pub above: LineEnd,
}

pub fn points(
    branch: &SwitchBranch,
    track: ThroughLine,
    branch_leg: LineEnd,
    courses: &mut SwitchCourses,
    notes: &mut Notes,
) -> LineJunction {
    let identity = identity(branch.switch);
    if branch.stated_to_face_up().is_none() {
        let message = "these switches do not say which way they face, so a way was assumed";
        notes.about(&identity, message);
    }

    let normal_course = normal_course(branch.switch);
    if normal_course.is_none() {
        let message = "these switches state no normal position, so the track that each stands on \
                       was taken as normal";
        notes.about(&identity, message);
    }

    let branch_course = distinct_course(branch);
    let branch_lie = if normal_course.is_some() && normal_course == branch_course {
        Lie::Normal
    } else {
        Lie::Reverse
    };
    courses.add(&identity, branch_course, branch_lie);

    let legs = match (branch.faces_up(), branch_lie) {
        (true, Lie::Reverse) => vec![track.below, track.above, branch_leg],
        (true, Lie::Normal) => vec![track.below, branch_leg, track.above],
        (false, Lie::Reverse) => vec![track.above, track.below, branch_leg],
        (false, Lie::Normal) => vec![track.above, branch_leg, track.below],
    };

    LineJunction {
        identity,
        kind: UnitKind::Points {
            hand: hand(branch, branch_lie),
        },
        legs,
        // Some authors give an incoming branch's course as seen from the toe.
        hand_in_doubt: !branch.faces_up(),
    }
}

fn normal_course<'a>(switch: &'a Element) -> Option<&'a str> {
    let stated = switch.attribute("normalPosition");
    stated.filter(|word| matches!(*word, "left" | "right" | "straight"))
}

/// The branch's course, unless the track has the same, so that the word would name neither.
fn distinct_course<'a>(branch: &SwitchBranch<'a>) -> Option<&'a str> {
    let course = branch.connection.attribute("course")?;
    let track_course = branch.switch.attribute("trackContinueCourse");
    (track_course != Some(course)).then_some(course)
}

fn hand(branch: &SwitchBranch, branch_lie: Lie) -> Option<Hand> {
    let mut side = side_of_track(branch)?;

    // railML looks up the track, so from the toe of trailing points the sides are swapped.
    if !branch.faces_up() {
        side = side.opposite();
    }

    // A hand is the side of the reverse leg.
    match branch_lie {
        Lie::Reverse => Some(side),
        Lie::Normal => Some(side.opposite()),
    }
}

/// The side of the track on which a branch lies, looking up the track.
fn side_of_track(branch: &SwitchBranch) -> Option<Hand> {
    let course = branch.connection.attribute("course");
    let track_course = branch.switch.attribute("trackContinueCourse");

    match (course, track_course) {
        (Some("left"), _) => Some(Hand::Left),
        (Some("right"), _) => Some(Hand::Right),
        // The track bends away from a straight branch.
        (Some("straight") | None, Some("right")) => Some(Hand::Left),
        (Some("straight") | None, Some("left")) => Some(Hand::Right),
        _ => None,
    }
}

/// A diamond or slip. `across` runs from the incoming branch to the outgoing one.
pub fn crossing(
    crossing: &CrossingBranches,
    track: ThroughLine,
    across: ThroughLine,
    notes: &mut Notes,
) -> LineJunction {
    let identity = identity(crossing.element);
    let kind = crossing_kind(crossing.element);
    let mut legs = vec![track.below, track.above, across.below, across.above];

    // A single slip's curve joins its first leg to its last. It must serve the passable branch.
    if kind == (UnitKind::Slip { double: false }) {
        match Passable::of(crossing.incoming).cmp(&Passable::of(crossing.outgoing)) {
            Ordering::Greater => legs = vec![track.above, track.below, across.above, across.below],
            Ordering::Less => {}
            Ordering::Equal => {
                let message = "these single slips do not say where their curve is, so it leads to \
                               the outgoing branch";
                notes.about(&identity, message);
            }
        }
    }

    LineJunction {
        identity,
        kind,
        legs,
        hand_in_doubt: false,
    }
}

fn crossing_kind(crossing: &Element) -> UnitKind {
    let slips = [
        ("doubleSwitchCrossing", UnitKind::Slip { double: true }),
        ("simpleSwitchCrossing", UnitKind::Slip { double: false }),
        // railML 3's word for the same.
        ("singleSwitchCrossing", UnitKind::Slip { double: false }),
    ];
    crossing
        .one_of("type", &slips)
        .unwrap_or(UnitKind::Crossing)
}

/// Whether a train can turn between the track and a branch, from least to most likely.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Passable {
    No,
    Unstated,
    Yes,
}

impl Passable {
    fn of(connection: &Element) -> Self {
        let words = [("true", Self::Yes), ("false", Self::No)];
        connection
            .one_of("passable", &words)
            .unwrap_or(Self::Unstated)
    }
}
