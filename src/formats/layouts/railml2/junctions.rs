//! `<switch>` and `<crossing>` to points, diamonds and slips.

use super::{Reader, identity};
use crate::formats::layouts::import::{Junction, Line, LineEnd, Notes};
use crate::formats::xml::Element;
use crate::scheme::{Hand, UnitKind};

/// One junction on a track. A three-way switch is two.
pub struct Turnout<'a> {
    element: &'a Element<'a>,
    branches: Branches<'a>,
}

enum Branches<'a> {
    One(&'a Element<'a>),
    /// The line that comes in, and the one that goes out.
    Across([&'a Element<'a>; 2]),
}

impl Turnout<'_> {
    /// Whether a train running up the track meets it from the toe.
    pub fn faces_up(&self) -> bool {
        let Branches::One(branch) = self.branches else {
            return false;
        };
        branch.says("orientation", "outgoing")
            || !(is_incoming(branch) || self.element.says("dir", "down"))
    }
}

fn is_incoming(connection: &Element) -> bool {
    connection.says("orientation", "incoming")
}

/// The junctions of a switch or crossing on the track with these ends.
pub fn turnouts<'a>(
    element: &'a Element<'a>,
    ends: [Option<&Element>; 2],
    notes: &mut Notes,
) -> Vec<Turnout<'a>> {
    let mut branches: Vec<_> = element.children_named("connection").collect();
    // Some files list the track's own way through as well.
    let own = ends.map(|end| end?.child("connection")?.attribute("id"));
    if branches.len() > 1 {
        branches.retain(|branch| {
            branch
                .attribute("ref")
                .is_none_or(|target| !own.contains(&Some(target)))
        });
    }
    let most = if element.name == "switch" && !element.says("type", "threeWaySwitch") {
        1
    } else {
        2
    };
    let bends =
        element.says("trackContinueCourse", "left") || element.says("trackContinueCourse", "right");
    if branches.len() > most
        && !bends
        && branches
            .iter()
            .any(|branch| !branch.says("course", "straight"))
    {
        branches.retain(|branch| !branch.says("course", "straight"));
    }
    if element.name == "crossing" {
        branches.sort_by_key(|branch| !is_incoming(branch));
        if let [incoming, outgoing] = branches[..] {
            return vec![Turnout {
                element,
                branches: Branches::Across([incoming, outgoing]),
            }];
        }
        notes.add(
            "crossings without exactly two connections were left out",
            identity(element),
            element.line,
        );
        return Vec::new();
    }
    match branches.len() {
        0 => notes.add(
            "switches with no connection were left out",
            identity(element),
            element.line,
        ),
        1 => {}
        _ => notes.add(
            "each branch of these switches became a set of points",
            identity(element),
            element.line,
        ),
    }
    branches
        .into_iter()
        .map(|branch| Turnout {
            element,
            branches: Branches::One(branch),
        })
        .collect()
}

impl<'a> Reader<'a, '_> {
    /// Joins the lines before and after a turnout, and a line of no length for each of its branches.
    pub(super) fn add_junction(&mut self, turnout: &Turnout<'a>, through: [LineEnd; 2]) {
        let junction = match turnout.branches {
            Branches::One(branch) => self.points(turnout, branch, through),
            Branches::Across(branches) => self.crossing(turnout.element, branches, through),
        };
        self.network.junctions.push(junction);
    }

    fn branch(
        &mut self,
        owner: &'a Element<'a>,
        connection: &'a Element<'a>,
        beside: LineEnd,
    ) -> LineEnd {
        let mileage = self.network.lines[beside.line]
            .mileage
            .map(|ends| [ends[usize::from(beside.finish)]; 2]);
        let [near, far] = self.network.add_line(Line {
            mileage,
            ..Line::default()
        });
        self.connections.add(far, owner, Some(connection));
        near
    }

    fn points(
        &mut self,
        turnout: &Turnout<'a>,
        branch: &'a Element<'a>,
        [before, after]: [LineEnd; 2],
    ) -> Junction {
        let (switch, identity) = (turnout.element, identity(turnout.element));
        if !is_incoming(branch) && !branch.says("orientation", "outgoing") {
            self.notes.add(
                "these switches do not say which way they face, so a way was assumed",
                &identity,
                switch.line,
            );
        }
        let (course, onward) = (
            branch.attribute("course"),
            switch.attribute("trackContinueCourse"),
        );
        let normal = switch
            .attribute("normalPosition")
            .filter(|word| matches!(*word, "left" | "right" | "straight"));
        if normal.is_none() {
            let message = "these switches state no normal position, so the track that each stands on was taken as normal";
            self.notes.add(message, &identity, switch.line);
        }
        let branch_course = course.filter(|_| course != onward);
        let branch_is_normal = normal.is_some() && normal == branch_course;
        self.positions
            .add(&identity, branch_course, branch_is_normal);
        let on_left = match (course, onward) {
            (Some("left"), _) | (Some("straight") | None, Some("right")) => Some(true),
            (Some("right"), _) | (Some("straight") | None, Some("left")) => Some(false),
            _ => None,
        };
        // railML gives the side as seen up the track, which from the toe of trailing points is the other side.
        let left_of_normal =
            on_left.map(|on_left| (on_left == turnout.faces_up()) != branch_is_normal);
        let hand = left_of_normal.map(|left| if left { Hand::Left } else { Hand::Right });
        let (toe, heel) = if turnout.faces_up() {
            (before, after)
        } else {
            (after, before)
        };
        let diverging = self.branch(switch, branch, before);
        let legs = if branch_is_normal {
            vec![toe, diverging, heel]
        } else {
            vec![toe, heel, diverging]
        };
        Junction {
            identity,
            kind: UnitKind::Points { hand },
            legs,
            hand_in_doubt: !turnout.faces_up(),
        }
    }

    fn crossing(
        &mut self,
        element: &'a Element<'a>,
        branches: [&'a Element<'a>; 2],
        through: [LineEnd; 2],
    ) -> Junction {
        let identity = identity(element);
        let [incoming, outgoing] = branches.map(|branch| self.branch(element, branch, through[0]));
        let mut legs = vec![through[0], through[1], incoming, outgoing];
        let kind = if element.says("type", "doubleSwitchCrossing") {
            UnitKind::Slip { double: true }
        } else if element.says("type", "simpleSwitchCrossing")
            || element.says("type", "singleSwitchCrossing")
        {
            // The curve serves the branch that is passable.
            let [into, out_of] = branches.map(|b| {
                i32::from(b.says("passable", "true")) - i32::from(b.says("passable", "false"))
            });
            if into > out_of {
                legs = vec![through[1], through[0], outgoing, incoming];
            } else if into == out_of {
                let message = "these single slips do not say where their curve is, so it leads to the outgoing branch";
                self.notes.add(message, &identity, element.line);
            }
            UnitKind::Slip { double: false }
        } else {
            UnitKind::Crossing
        };
        Junction {
            identity,
            kind,
            legs,
            hand_in_doubt: false,
        }
    }
}
