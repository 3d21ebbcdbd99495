//! Gathering net relations into nodes, the places where line ends meet.
//!
//! A relation joins two ends, and says whether a train can run from one to the other. Points are
//! three relations: from the toe to each leg, and one between the legs that is not navigable.

use super::document::{Railml3Document, identity};
use super::elements::NetElements;
use crate::formats::layouts::import::{Extremity, Identity, LineEnd, Notes};
use crate::formats::xml::Element;
use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

#[derive(Clone, Copy)]
pub struct NetRelation<'a> {
    element: &'a Element<'a>,
    pub ends: [LineEnd; 2],
}

/// A place where line ends meet.
#[derive(Default)]
pub struct NetNode<'a> {
    /// The relations that a train can run over; never empty.
    pub ways: Vec<NetRelation<'a>>,
    /// The switches and crossings that the file puts here, any parent before its parts.
    pub trackwork: Vec<&'a Element<'a>>,
}

impl NetNode<'_> {
    /// Each line end that meets here, once.
    pub fn ends(&self) -> Vec<LineEnd> {
        let mut ends: Vec<_> = self.ways.iter().flat_map(|way| way.ends).collect();
        ends.sort();
        ends.dedup();
        ends
    }

    /// The ends that a train can run to from this one.
    pub fn onward(&self, from: LineEnd) -> Vec<LineEnd> {
        let far_end = |way: &NetRelation| match way.ends {
            [near, far] | [far, near] if near == from => Some(far),
            _ => None,
        };
        self.ways.iter().filter_map(far_end).collect()
    }

    /// The ends of each way that the trackwork gives as this kind of branch, such as `leftBranch`.
    pub fn branches(&self, kind: &str) -> Vec<[LineEnd; 2]> {
        self.trackwork
            .iter()
            .flat_map(|switch| switch.children_named(kind))
            .filter_map(|branch| self.way_with_id(branch.attribute("netRelationRef")?))
            .collect()
    }

    fn way_with_id(&self, id: &str) -> Option<[LineEnd; 2]> {
        let has_id = |way: &&NetRelation| way.element.attribute("id") == Some(id);
        self.ways.iter().find(has_id).map(|way| way.ends)
    }

    /// What the file calls the junction here, which is nothing if it states no trackwork.
    pub fn identity(&self) -> Identity {
        match self.trackwork.first() {
            Some(switch) => identity(switch),
            None => Identity {
                line: self.ways[0].element.line,
                ..Identity::default()
            },
        }
    }

    /// Warns of this node by its trackwork, or else by one of its relations.
    pub fn note(&self, message: &'static str, notes: &mut Notes) {
        let element = self.trackwork.first().unwrap_or(&self.ways[0].element);
        notes.about(&identity(element), message);
    }
}

/// The nodes of a network that has `end_count` line ends.
pub fn find<'a>(
    document: &Railml3Document<'a>,
    elements: &NetElements,
    end_count: usize,
    notes: &mut Notes,
) -> Vec<NetNode<'a>> {
    let relations = relations(document, elements, notes);

    // A slip may be stated as a parent switch with a part for each half.
    let mut trackwork: Vec<_> = document
        .on_track(&["switchIS", "switch", "crossing"])
        .collect();
    trackwork.sort_by_key(|switch| switch.attribute("belongsToParent").is_some());

    let places = MeetingPlaces::new(end_count, &relations, &trackwork);
    let mut nodes = navigable_nodes(&relations, &places, notes);

    for switch in trackwork {
        let cited = places.cited_by(switch).first().copied();
        let end = cited.or_else(|| located_end(switch, elements));

        match end.and_then(|end| nodes.get_mut(&places.of(end))) {
            Some(node) if node.ways.len() > 1 => node.trackwork.push(switch),
            _ => {
                let message = "switches and crossings where no lines divide were left out";
                notes.about(&identity(switch), message);
            }
        }
    }

    nodes.into_values().collect()
}

/// The relations between net elements that are track.
fn relations<'a>(
    document: &Railml3Document<'a>,
    elements: &NetElements,
    notes: &mut Notes,
) -> Vec<NetRelation<'a>> {
    let mut relations = Vec::new();

    for element in document.all(&["netRelation", "positionedRelation"]) {
        let id_a = element.reference("elementA").unwrap_or_default();
        let id_b = element.reference("elementB").unwrap_or_default();
        let end = |id, position_key| {
            Some(LineEnd {
                line: elements.line(id)?,
                extremity: Extremity::nearer(element.number(position_key)?),
            })
        };

        if let Some(a) = end(id_a, "positionOnA")
            && let Some(b) = end(id_b, "positionOnB")
            && a != b
        {
            let ends = [a, b];
            relations.push(NetRelation { element, ends });
        } else if !elements.is_aggregate(id_a) && !elements.is_aggregate(id_b) {
            let message = "relations that do not join two net elements were left out";
            notes.about(&identity(element), message);
        }
    }

    relations
}

/// A node for each place that a train can run through, with no trackwork yet.
fn navigable_nodes<'a>(
    relations: &[NetRelation<'a>],
    places: &MeetingPlaces,
    notes: &mut Notes,
) -> BTreeMap<usize, NetNode<'a>> {
    let mut nodes: BTreeMap<usize, NetNode> = BTreeMap::new();
    let mut joined = FxHashSet::default();

    for &relation in relations {
        let NetRelation { element, ends } = relation;
        if element.says("navigability", "none") {
            continue;
        }
        if element.says("navigability", "AB") || element.says("navigability", "BA") {
            notes.about(&identity(element), "one-way relations were read as two-way");
        }

        // One way through may be stated from each side.
        let [a, b] = ends;
        let is_new = joined.insert([a.min(b), a.max(b)]);
        if is_new {
            nodes.entry(places.of(a)).or_default().ways.push(relation);
        }
    }

    nodes
}

/// The line end nearest to the spot location of a switch or crossing.
fn located_end(switch: &Element, elements: &NetElements) -> Option<LineEnd> {
    let spot = elements.spot(switch)?;

    // A switch applies from its toe towards its legs, and is taken to stand on the toe's element.
    let extremity = match spot.share {
        Some(share) => Extremity::nearer(share),
        None if spot.location.says("applicationDirection", "reverse") => Extremity::Start,
        None => Extremity::Finish,
    };

    Some(LineEnd {
        line: spot.line,
        extremity,
    })
}

/// Which line ends are at one place, whether or not a train can run between them.
struct MeetingPlaces<'a> {
    /// Sets of [`LineEnd::index`].
    sets: UnionFind<usize>,
    /// One end of each relation, by the relation's id.
    relation_ends: FxHashMap<&'a str, LineEnd>,
}

impl<'a> MeetingPlaces<'a> {
    fn new(end_count: usize, relations: &[NetRelation<'a>], trackwork: &[&Element]) -> Self {
        let mut places = Self {
            sets: UnionFind::new(end_count),
            relation_ends: FxHashMap::default(),
        };

        for relation in relations {
            let [a, b] = relation.ends;
            places.sets.union(a.index(), b.index());
            if let Some(id) = relation.element.attribute("id") {
                places.relation_ends.insert(id, a);
            }
        }

        // The two lines of a diamond need have no relation to each other.
        for crossing in trackwork.iter().filter(|part| part.name == "crossing") {
            if let [a, b] = places.cited_by(crossing)[..] {
                places.sets.union(a.index(), b.index());
            }
        }

        places
    }

    /// A number that all the ends at one place share.
    fn of(&self, end: LineEnd) -> usize {
        self.sets.find(end.index())
    }

    /// An end of each relation that a switch or crossing refers to.
    fn cited_by(&self, switch: &Element) -> Vec<LineEnd> {
        switch
            .children
            .iter()
            .filter_map(|child| child.attribute("netRelationRef").or(child.attribute("ref")))
            .filter_map(|id| self.relation_ends.get(id).copied())
            .collect()
    }
}
