//! Which of a `<switch>`'s or `<crossing>`'s connections are its branches.
//!
//! The track that a switch stands on is its way through, and railML lists only the other legs as
//! connections. Some files list the way through as well, and it must not become a branch.

use super::extent::TrackEndElements;
use super::names::identity;
use crate::formats::layouts::import::Notes;
use crate::formats::xml::Element;

/// What makes one junction on a track.
pub enum Turnout<'a> {
    Switch(SwitchBranch<'a>),
    Crossing(CrossingBranches<'a>),
}

/// A switch with one of its branches. A three-way switch is two of these.
pub struct SwitchBranch<'a> {
    pub switch: &'a Element<'a>,
    pub connection: &'a Element<'a>,
}

/// A crossing with the connections of the line that crosses the track.
pub struct CrossingBranches<'a> {
    pub element: &'a Element<'a>,
    pub incoming: &'a Element<'a>,
    pub outgoing: &'a Element<'a>,
}

impl Turnout<'_> {
    /// Whether it is points that a train running up the track meets from the toe.
    pub fn faces_up(&self) -> bool {
        match self {
            Self::Switch(branch) => branch.faces_up(),
            Self::Crossing(_) => false,
        }
    }
}

impl SwitchBranch<'_> {
    /// Whether a train running up the track meets it from the toe.
    pub fn faces_up(&self) -> bool {
        self.stated_to_face_up()
            .unwrap_or_else(|| !self.switch.says("dir", "down"))
    }

    /// An outgoing branch leaves the track as one looks up it, and an incoming one joins it.
    pub fn stated_to_face_up(&self) -> Option<bool> {
        let orientations = [("outgoing", true), ("incoming", false)];
        self.connection.one_of("orientation", &orientations)
    }
}

/// The turnouts of a switch or crossing on the track that has these ends.
pub fn of<'a>(
    element: &'a Element<'a>,
    ends: TrackEndElements,
    notes: &mut Notes,
) -> Vec<Turnout<'a>> {
    let mut branches: Vec<_> = element.children_named("connection").collect();
    drop_references_to_own_track(&mut branches, ends);
    drop_surplus_straight(&mut branches, element);

    if element.name == "crossing" {
        crossing_turnouts(element, branches, notes)
    } else {
        switch_turnouts(element, branches, notes)
    }
}

/// A lone connection is kept, since a reversing loop does lead back to its own track's end.
fn drop_references_to_own_track(branches: &mut Vec<&Element>, ends: TrackEndElements) {
    if branches.len() < 2 {
        return;
    }

    let own_ids = ends.map(|end| end?.child_attribute("connection", "id"));
    branches.retain(|branch| {
        let target = branch.attribute("ref");
        !own_ids.present().any(|own| Some(own) == target)
    });
}

/// Where there are too many connections, a straight one is the track itself, unless that bends.
fn drop_surplus_straight(branches: &mut Vec<&Element>, element: &Element) {
    let is_simple_switch = element.name == "switch" && !element.says("type", "threeWaySwitch");
    let expected = if is_simple_switch { 1 } else { 2 };
    let track_bends =
        element.says("trackContinueCourse", "left") || element.says("trackContinueCourse", "right");
    let turns_off = |branch: &&Element| !branch.says("course", "straight");

    if branches.len() > expected && !track_bends && branches.iter().any(turns_off) {
        branches.retain(turns_off);
    }
}

fn crossing_turnouts<'a>(
    element: &'a Element<'a>,
    mut branches: Vec<&'a Element<'a>>,
    notes: &mut Notes,
) -> Vec<Turnout<'a>> {
    branches.sort_by_key(|branch| !branch.says("orientation", "incoming"));

    let [incoming, outgoing] = branches[..] else {
        let message = "crossings without exactly two connections were left out";
        notes.about(&identity(element), message);
        return Vec::new();
    };

    vec![Turnout::Crossing(CrossingBranches {
        element,
        incoming,
        outgoing,
    })]
}

fn switch_turnouts<'a>(
    switch: &'a Element<'a>,
    branches: Vec<&'a Element<'a>>,
    notes: &mut Notes,
) -> Vec<Turnout<'a>> {
    if branches.is_empty() {
        let message = "switches with no connection were left out";
        notes.about(&identity(switch), message);
    } else if branches.len() > 1 {
        let message = "each branch of these switches became a set of points";
        notes.about(&identity(switch), message);
    }

    let turnout = |connection| Turnout::Switch(SwitchBranch { switch, connection });
    branches.into_iter().map(turnout).collect()
}
