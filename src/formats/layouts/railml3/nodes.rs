//! Net relations to links and junctions. The relations alone say what is where; switches add names and sides.

use super::elements::Elements;
use super::routes::Positions;
use super::{Document, identity};
use crate::formats::layouts::import::{Identity, Junction, Line, LineEnd, Network, Notes};
use crate::formats::xml::Element;
use crate::scheme::{Hand, UnitKind};
use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

/// No piece of trackwork has more line ends than this.
const MOST_ENDS: usize = 8;

#[derive(Clone, Copy)]
struct Relation<'a> {
    element: &'a Element<'a>,
    ends: [LineEnd; 2],
}

/// A place where line ends meet.
#[derive(Default)]
struct Node<'a> {
    /// The relations that a train can run over.
    ways: Vec<Relation<'a>>,
    /// The switches and crossings that the file puts here, any parent before its parts.
    things: Vec<&'a Element<'a>>,
}

/// Adds the links and junctions, and gives what left and right mean at each switch.
pub fn connect(
    document: &Document,
    elements: &Elements,
    network: &mut Network,
    notes: &mut Notes,
) -> Positions {
    let mut controls = FxHashMap::default();
    for control in document.all(&["switchIL"]) {
        controls.extend(
            control
                .reference("refersTo")
                .map(|switch| (switch, control)),
        );
    }
    let nodes = nodes(document, elements, network.lines.len(), notes);
    let mut builder = Builder {
        network,
        notes,
        controls,
        positions: Positions::default(),
    };
    nodes.iter().for_each(|node| builder.add(node));
    builder.positions
}

fn relations<'a>(
    document: &Document<'a>,
    elements: &Elements,
    notes: &mut Notes,
) -> Vec<Relation<'a>> {
    let mut relations = Vec::new();
    for element in document.all(&["netRelation", "positionedRelation"]) {
        let ids = ["elementA", "elementB"].map(|side| element.reference(side).unwrap_or_default());
        let end = |id, key| {
            Some(LineEnd {
                line: elements.line(id)?,
                finish: element.number(key)? > 0.5,
            })
        };
        match (end(ids[0], "positionOnA"), end(ids[1], "positionOnB")) {
            (Some(a), Some(b)) if a != b => relations.push(Relation {
                element,
                ends: [a, b],
            }),
            _ if ids.iter().any(|id| elements.is_aggregate(id)) => {}
            _ => notes.add(
                "relations that do not join two net elements were left out",
                identity(element),
                element.line,
            ),
        }
    }
    relations
}

fn nodes<'a>(
    document: &Document<'a>,
    elements: &Elements,
    lines: usize,
    notes: &mut Notes,
) -> Vec<Node<'a>> {
    let relations = relations(document, elements, notes);
    let by_id: FxHashMap<_, _> = relations
        .iter()
        .filter_map(|r| Some((r.element.attribute("id")?, r.ends[0])))
        .collect();
    let mut places = UnionFind::new(lines * 2);
    for relation in &relations {
        places.union(relation.ends[0].index(), relation.ends[1].index());
    }
    let mut things: Vec<_> = document.all(&["switchIS", "switch", "crossing"]).collect();
    things.retain(|thing| thing.child("refersTo").is_none());
    things.sort_by_key(|thing| thing.attribute("belongsToParent").is_some());
    let cited = |thing: &Element| -> Vec<LineEnd> {
        let ids = thing
            .children
            .iter()
            .filter_map(|child| child.attribute("netRelationRef").or(child.attribute("ref")));
        ids.filter_map(|id| by_id.get(id).copied()).collect()
    };
    // The two lines of a diamond need have no relation to each other.
    for crossing in things.iter().filter(|thing| thing.name == "crossing") {
        if let [a, b] = cited(crossing)[..] {
            places.union(a.index(), b.index());
        }
    }
    let mut nodes: BTreeMap<usize, Node> = BTreeMap::new();
    let mut seen = FxHashSet::default();
    for relation in relations
        .iter()
        .filter(|relation| !relation.element.says("navigability", "none"))
    {
        let [a, b] = relation.ends;
        if seen.insert([a.min(b), a.max(b)]) {
            nodes
                .entry(places.find(a.index()))
                .or_default()
                .ways
                .push(*relation);
        }
        if relation.element.says("navigability", "AB")
            || relation.element.says("navigability", "BA")
        {
            notes.add(
                "one-way relations were read as two-way",
                identity(relation.element),
                relation.element.line,
            );
        }
    }
    for thing in things {
        let located = || {
            let (spot, line) = elements.spot(thing)?;
            let by_direction = !spot.says("applicationDirection", "reverse");
            Some(LineEnd {
                line,
                finish: elements
                    .share(spot, line)
                    .map_or(by_direction, |share| share > 0.5),
            })
        };
        let end = cited(thing).first().copied().or_else(located);
        match end
            .and_then(|end| nodes.get_mut(&places.find(end.index())))
            .filter(|node| node.ways.len() > 1)
        {
            Some(node) => node.things.push(thing),
            None => notes.add(
                "switches and crossings where no lines divide were left out",
                identity(thing),
                thing.line,
            ),
        }
    }
    nodes.into_values().collect()
}

impl Node<'_> {
    fn ends(&self) -> Vec<LineEnd> {
        let mut ends: Vec<_> = self.ways.iter().flat_map(|way| way.ends).collect();
        ends.sort();
        ends.dedup();
        ends
    }

    fn onward(&self, from: LineEnd) -> Vec<LineEnd> {
        let ways = self.ways.iter().filter(|way| way.ends.contains(&from));
        ways.map(|way| way.ends[usize::from(way.ends[0] == from)])
            .collect()
    }

    /// The ends of the relations that the things here give as this kind of branch.
    fn branches(&self, name: &str) -> Vec<[LineEnd; 2]> {
        let ids = self
            .things
            .iter()
            .flat_map(|thing| thing.children_named(name));
        let way = |id| {
            self.ways
                .iter()
                .find(|way| way.element.attribute("id") == Some(id))
        };
        ids.filter_map(|branch| Some(way(branch.attribute("netRelationRef")?)?.ends))
            .collect()
    }

    fn identity(&self) -> Identity {
        let line = self.ways[0].element.line;
        self.things.first().map_or(
            Identity {
                line,
                ..Identity::default()
            },
            |thing| identity(thing),
        )
    }
}

struct Builder<'a> {
    network: &'a mut Network,
    notes: &'a mut Notes,
    /// The interlocking's view of each switch.
    controls: FxHashMap<&'a str, &'a Element<'a>>,
    positions: Positions,
}

impl Builder<'_> {
    fn add(&mut self, node: &Node) {
        let mut ends = node.ends();
        if ends.len() > MOST_ENDS {
            return self.add_tangle(node);
        }
        ends.sort_by_key(|&end| std::cmp::Reverse(node.onward(end).len()));
        let degrees: Vec<_> = ends.iter().map(|&end| node.onward(end).len()).collect();
        match degrees[..] {
            [1, 1] => self.network.links.push([ends[0], ends[1]]),
            [2, 1, 1] => self.add_points(node, ends[0], [ends[1], ends[2]]),
            [2, 2, 2] => self.add_points_with_no_toe(node, ends),
            [1, 1, 1, 1] => self.add_junction(
                node,
                UnitKind::Crossing,
                [node.ways[0].ends, node.ways[1].ends].concat(),
            ),
            [2, 2, 1, 1] if node.onward(ends[0]).contains(&ends[1]) => {
                let outer = |end, other| {
                    node.onward(end)
                        .into_iter()
                        .find(|&far| far != other)
                        .unwrap_or(other)
                };
                let legs = vec![
                    ends[0],
                    outer(ends[0], ends[1]),
                    outer(ends[1], ends[0]),
                    ends[1],
                ];
                self.add_junction(node, UnitKind::Slip { double: false }, legs);
            }
            [2, 2, 2, 2] => self.add_double_slip(node, &ends),
            [3, 1, 1, 1] => self.add_three_way(node, &ends),
            _ => self.add_tangle(node),
        }
    }

    fn note(&mut self, message: &'static str, node: &Node) {
        let element = node.things.first().copied().unwrap_or(node.ways[0].element);
        self.notes.add(message, identity(element), element.line);
    }

    fn add_junction(&mut self, node: &Node, kind: UnitKind, legs: Vec<LineEnd>) {
        let identity = node.identity();
        if let (UnitKind::Slip { .. }, Some(slip)) = (kind, &identity.id) {
            node.things
                .iter()
                .filter_map(|part| part.attribute("id"))
                .for_each(|part| self.positions.add_slip(part, slip));
        }
        self.network.junctions.push(Junction {
            identity,
            kind,
            legs,
            hand_in_doubt: false,
        });
    }

    fn add_points(&mut self, node: &Node, toe: LineEnd, [a, b]: [LineEnd; 2]) {
        let is = |side, end| {
            node.branches(side)
                .first()
                .is_some_and(|way| way.contains(&end))
        };
        let sides_known = [a, b]
            .iter()
            .any(|&end| is("leftBranch", end) != is("rightBranch", end));
        let [left, right] = if is("leftBranch", b) || is("rightBranch", a) {
            [b, a]
        } else {
            [a, b]
        };
        let switch = node.things.first().filter(|_| sides_known);
        let normal_is_left = switch.and_then(|switch| self.normal_is_left(switch));
        if normal_is_left.is_none() {
            self.note(
                "nothing says which leg of these points is normal, so one was chosen",
                node,
            );
        }
        let normal_is_left = normal_is_left.unwrap_or(true);
        if let Some(id) = switch.and_then(|switch| switch.attribute("id")) {
            self.positions.add_points(id, normal_is_left);
        }
        let (hand, legs) = if normal_is_left {
            (Hand::Right, [toe, left, right])
        } else {
            (Hand::Left, [toe, right, left])
        };
        self.add_junction(
            node,
            UnitKind::Points {
                hand: sides_known.then_some(hand),
            },
            legs.into(),
        );
    }

    /// The interlocking's preferred position, else the main track's course, else the straight branch.
    fn normal_is_left(&self, switch: &Element) -> Option<bool> {
        let is_left = |element: &Element, key| {
            ["right", "left"]
                .iter()
                .position(|side| element.says(key, side))
                .map(|i| i == 1)
        };
        let control = switch.attribute("id").and_then(|id| self.controls.get(id));
        let straight = ["leftBranch", "rightBranch"]
            .map(|side| switch.child(side).and_then(|b| b.number("radius")) == Some(0.0));
        (control.and_then(|control| is_left(control, "preferredPosition")))
            .or_else(|| is_left(switch, "continueCourse"))
            .or_else(|| is_left(switch, "branchCourse").map(|left| !left))
            .or((straight[0] != straight[1]).then_some(straight[0]))
    }

    /// Three ends that all lead to each other, as in files that leave navigability out.
    fn add_points_with_no_toe(&mut self, node: &Node, mut ends: Vec<LineEnd>) {
        let branches = [node.branches("leftBranch"), node.branches("rightBranch")].concat();
        let shared = ends
            .iter()
            .position(|end| branches.len() == 2 && branches.iter().all(|way| way.contains(end)));
        // Lines mostly run the same way, so that the toe is the one that finishes where two start, or the reverse.
        let odd = || {
            ends.iter()
                .position(|a| ends.iter().filter(|b| b.finish == a.finish).count() == 1)
        };
        let toe = ends.remove(shared.or_else(odd).unwrap_or(0));
        if shared.is_none() {
            self.note(
                "three lines meet with nothing to say which is the toe, so one was chosen, at",
                node,
            );
        }
        self.add_points(node, toe, [ends[0], ends[1]]);
    }

    fn add_double_slip(&mut self, node: &Node, ends: &[LineEnd]) {
        let first = ends[0];
        let mut onward = node.onward(first);
        let opposite = ends
            .iter()
            .copied()
            .find(|end| *end != first && !onward.contains(end))
            .unwrap_or(first);
        let stated = [("straightBranch", true), ("turningBranch", false)]
            .into_iter()
            .find_map(|(name, straight)| {
                let way = *node.branches(name).first()?;
                Some((way.contains(&first) == way.contains(&onward[0])) == straight)
            });
        match stated {
            Some(true) => {}
            Some(false) => onward.reverse(),
            None => self.note(
                "nothing says which lines of these slips are straight, so two were chosen",
                node,
            ),
        }
        self.add_junction(
            node,
            UnitKind::Slip { double: true },
            vec![first, onward[0], opposite, onward[1]],
        );
    }

    fn add_three_way(&mut self, node: &Node, ends: &[LineEnd]) {
        self.note(
            "each of these three-way switches became two sets of points, with a normal leg chosen",
            node,
        );
        let [heel, toe] = self.network.add_line(Line::default());
        for legs in [[ends[0], heel, ends[1]], [toe, ends[2], ends[3]]] {
            self.add_junction(node, UnitKind::Points { hand: None }, legs.into());
        }
    }

    /// Keeps as many ways as need no points.
    fn add_tangle(&mut self, node: &Node) {
        self.note(
            "the relations fit no points, crossing or slip, so only some lines run through, at",
            node,
        );
        let mut used = FxHashSet::default();
        for way in &node.ways {
            if way.ends.iter().all(|end| !used.contains(end)) {
                used.extend(way.ends);
                self.network.links.push(way.ends);
            }
        }
    }
}
