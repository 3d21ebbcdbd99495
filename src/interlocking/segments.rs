//! The segments that routes run over, numbered, and which of them meet.

use super::meeting::Meeting;
use crate::scheme::{
    CircuitId, Id, IdVec, Lie, Passage, RouteId, Scheme, Segment, UnitId, typed_ids,
};
use rustc_hash::FxHashMap;

typed_ids! {
    /// One way through one track circuit.
    SegmentId,
}

/// A segment, with what the layout and the routes' paths say about it.
#[derive(Debug)]
pub struct SegmentFacts {
    pub circuit: CircuitId,
    pub passages: Vec<Passage>,
    /// The lies that a train on it needs.
    pub lies: Vec<(UnitId, Lie)>,
    /// The segments on which a second train would meet one on this. It is the first of them.
    meets: Vec<(SegmentId, Meeting)>,
    /// The routes over it, each with how many segments of that route come before it.
    pub routes: Vec<(RouteId, usize)>,
}

/// Every segment in use. It depends on the routes' paths, never on their rows.
#[derive(Debug)]
pub struct Segments {
    pub all: IdVec<SegmentId, SegmentFacts>,
    /// From the route's signal to its exit.
    pub of_route: IdVec<RouteId, Vec<SegmentId>>,
    pub in_circuit: IdVec<CircuitId, Vec<SegmentId>>,
    ids: FxHashMap<Segment, SegmentId>,
}

impl Segments {
    pub fn new(scheme: &Scheme) -> Self {
        let mut segments = Self {
            all: IdVec::default(),
            of_route: scheme.routes.map(|_| Vec::new()),
            in_circuit: scheme.circuits.map(|_| Vec::new()),
            ids: FxHashMap::default(),
        };

        for (id, route) in scheme.routes.iter() {
            for (position, segment) in scheme.segments(&route.path).into_iter().enumerate() {
                let segment = segments.add(scheme, segment);
                segments.all[segment].routes.push((id, position));
                segments.of_route[id].push(segment);
            }
        }

        segments
    }

    /// The id of a segment, which is added if it is new.
    pub(super) fn add(&mut self, scheme: &Scheme, segment: Segment) -> SegmentId {
        if let Some(&id) = self.ids.get(&segment) {
            return id;
        }
        let id = SegmentId::new(self.all.len());
        self.ids.insert(segment.clone(), id);
        let Segment { circuit, passages } = segment;

        let mut meets = vec![(id, Meeting::SamePath)];
        for &other in &self.in_circuit[circuit] {
            if let Some(meeting) = Meeting::of(scheme, &passages, &self.all[other].passages) {
                meets.push((other, meeting));
                self.all[other].meets.push((id, meeting));
            }
        }
        self.in_circuit[circuit].push(id);

        let lies = passages
            .iter()
            .filter_map(|&passage| Some((passage.unit, scheme.lie_for(passage)?)))
            .collect();
        self.all.push(SegmentFacts {
            circuit,
            passages,
            lies,
            meets,
            routes: Vec::new(),
        })
    }

    pub fn circuit(&self, segment: SegmentId) -> CircuitId {
        self.all[segment].circuit
    }

    /// The circuit of each of a route's segments, in order.
    pub fn circuits_along(&self, route: RouteId) -> impl Iterator<Item = CircuitId> {
        let segments = self.of_route[route].iter();
        segments.map(|&segment| self.circuit(segment))
    }

    /// How trains on two segments meet, if they do.
    pub fn meeting(&self, one: SegmentId, other: SegmentId) -> Option<Meeting> {
        let meets = &self.all[one].meets;
        let &(_, meeting) = meets.iter().find(|&&(segment, _)| segment == other)?;
        Some(meeting)
    }

    /// The segments that meet one in a given way.
    pub fn that_meet(&self, segment: SegmentId, how: Meeting) -> impl Iterator<Item = SegmentId> {
        self.all[segment]
            .meets
            .iter()
            .filter(move |&&(_, meeting)| meeting == how)
            .map(|&(other, _)| other)
    }

    /// The points on a route in order, each with the lie that its path needs.
    pub fn lies_along(&self, route: RouteId) -> impl Iterator<Item = (UnitId, Lie)> {
        let segments = self.of_route[route].iter();
        segments.flat_map(|&segment| self.all[segment].lies.iter().copied())
    }
}
