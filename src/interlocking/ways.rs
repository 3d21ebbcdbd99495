//! The segments that routes run over, and what it means for two trains to be on two of them.

use crate::scheme::{
    CircuitId, Id, IdVec, Lie, Passage, RouteId, Scheme, Segment, UnitId, typed_ids,
};
use rustc_hash::{FxHashMap, FxHashSet};

typed_ids! {
    /// One way through one track circuit.
    SegmentId,
}

/// How two trains in one circuit collide.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meeting {
    /// One runs into the back of the other.
    SamePath,
    /// Head-on or side-on.
    DifferentPaths,
}

/// A segment, with what the layout says about it.
#[derive(Debug)]
pub struct Way {
    pub segment: Segment,
    /// The lies that it needs.
    pub lies: Vec<(UnitId, Lie)>,
    /// The segments that a second train must keep off, itself included.
    pub meets: Vec<(SegmentId, Meeting)>,
    /// The routes over it, each with the segment's position in that route.
    pub routes: Vec<(RouteId, usize)>,
}

/// Every segment in use. It depends on the routes' paths, never on their rows.
#[derive(Debug)]
pub struct Ways {
    pub all: IdVec<SegmentId, Way>,
    pub of_route: IdVec<RouteId, Vec<SegmentId>>,
    pub in_circuit: IdVec<CircuitId, Vec<SegmentId>>,
    known: FxHashMap<Segment, SegmentId>,
}

impl Ways {
    pub fn new(scheme: &Scheme) -> Self {
        let mut ways = Self {
            all: IdVec::default(),
            of_route: IdVec::default(),
            in_circuit: scheme.circuits.map(|_| Vec::new()),
            known: FxHashMap::default(),
        };
        for (id, route) in scheme.routes.iter() {
            let segments: Vec<_> = scheme
                .segments(&route.path)
                .into_iter()
                .map(|one| ways.add(scheme, one))
                .collect();
            for (position, &segment) in segments.iter().enumerate() {
                ways.all[segment].routes.push((id, position));
            }
            ways.of_route.push(segments);
        }
        ways
    }

    /// The id of a segment, which is added if it is new.
    pub(super) fn add(&mut self, scheme: &Scheme, segment: Segment) -> SegmentId {
        if let Some(&id) = self.known.get(&segment) {
            return id;
        }
        let id = SegmentId::new(self.all.len());
        let mut meets = vec![(id, Meeting::SamePath)];
        for &other in &self.in_circuit[segment.circuit] {
            if let Some(meeting) =
                meeting(scheme, &segment.passages, &self.all[other].segment.passages)
            {
                meets.push((other, meeting));
                self.all[other].meets.push((id, meeting));
            }
        }
        self.in_circuit[segment.circuit].push(id);
        self.known.insert(segment.clone(), id);
        self.all.push(Way {
            lies: lies_of(scheme, &segment.passages).collect(),
            segment,
            meets,
            routes: Vec::new(),
        })
    }

    pub fn circuit(&self, segment: SegmentId) -> CircuitId {
        self.all[segment].segment.circuit
    }

    pub fn meeting(&self, a: SegmentId, b: SegmentId) -> Option<Meeting> {
        self.all[a]
            .meets
            .iter()
            .find(|&&(other, _)| other == b)
            .map(|&(_, meeting)| meeting)
    }

    /// The points on a route in order, each with its lie and the position of its segment.
    pub fn lies_on(&self, route: RouteId) -> impl Iterator<Item = (UnitId, Lie, usize)> {
        let segments = self.of_route[route].iter().enumerate();
        segments.flat_map(|(at, &segment)| {
            self.all[segment]
                .lies
                .iter()
                .map(move |&(points, lie)| (points, lie, at))
        })
    }
}

fn lies_of(scheme: &Scheme, passages: &[Passage]) -> impl Iterator<Item = (UnitId, Lie)> {
    passages
        .iter()
        .filter_map(|&passage| Some((passage.unit, scheme.lie_for(passage)?)))
}

/// A signal inside a circuit cuts one way through it into several segments. Those count as one path where they
/// overlap, and do not meet where the signal stands between them.
fn meeting(scheme: &Scheme, a: &[Passage], b: &[Passage]) -> Option<Meeting> {
    if Passage::runs_into(a, b) || Passage::runs_into(b, a) {
        return Some(Meeting::SamePath);
    }
    let apart = a
        .iter()
        .all(|one| b.iter().all(|other| one.unit != other.unit));
    let in_line = apart && (leads_to(scheme, a, b) || leads_to(scheme, b, a));
    (!in_line).then_some(Meeting::DifferentPaths)
}

/// Whether a train can run on from `a` to `b` without leaving the circuit.
fn leads_to(scheme: &Scheme, a: &[Passage], b: &[Passage]) -> bool {
    let circuit = scheme.units[b[0].unit].circuit;
    let mut seen = FxHashSet::default();
    let mut open = vec![a[a.len() - 1]];
    while let Some(passage) = open.pop() {
        let inside = scheme
            .passages_after(passage)
            .filter(|next| scheme.units[next.unit].circuit == circuit);
        open.extend(inside.filter(|&next| seen.insert(next)));
    }
    seen.contains(&b[0])
}
