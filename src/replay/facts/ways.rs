//! The legs that a train really uses in a circuit: from its route, or else from where it comes and goes.

use super::Whereabouts;
use crate::replay::PointsState;
use crate::replay::matching::Place;
use crate::scheme::{CircuitId, Passage, RouteId, Scheme, UnitId};
use rustc_hash::{FxHashMap, FxHashSet};

/// The passages that may be tried in one circuit; a yard that is all one circuit has more ways than could be listed.
const SEARCHED: usize = 2000;

/// A way through a circuit.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Way {
    /// Empty where the way is not established.
    pub passages: Vec<Passage>,
    pub direction_known: bool,
}

/// A train's places before and after a circuit.
pub(super) struct Around {
    pub came_from: Whereabouts,
    pub goes_to: Place,
}

/// Numbers each distinct way, and remembers those of each route and circuit.
pub(super) struct Ways<'a> {
    scheme: &'a Scheme,
    all: Vec<Way>,
    numbers: FxHashMap<Way, u32>,
    of_route: FxHashMap<RouteId, Vec<(CircuitId, u32)>>,
    of_circuit: FxHashMap<CircuitId, Vec<u32>>,
    neighbours: FxHashSet<(CircuitId, CircuitId)>,
}

impl<'a> Ways<'a> {
    pub fn new(scheme: &'a Scheme) -> Self {
        let circuit = |leg: &(UnitId, _)| scheme.units[leg.0].circuit;
        let pairs = scheme
            .joints
            .values()
            .filter_map(|joint| Some((circuit(joint.legs.first()?), circuit(joint.legs.get(1)?))));
        Self {
            scheme,
            all: vec![Way::default()],
            numbers: FxHashMap::default(),
            of_route: FxHashMap::default(),
            of_circuit: FxHashMap::default(),
            neighbours: pairs.flat_map(|(a, b)| [(a, b), (b, a)]).collect(),
        }
    }

    pub fn finish(self) -> Vec<Way> {
        self.all
    }

    pub fn are_neighbours(&self, a: CircuitId, b: CircuitId) -> bool {
        self.neighbours.contains(&(a, b))
    }

    /// The route's way through a circuit, unless the train came in by another.
    pub fn on_route(&mut self, route: RouteId, circuit: CircuitId, around: &Around) -> Option<u32> {
        if !self.of_route.contains_key(&route) {
            let segments = self.scheme.segments(&self.scheme.routes[route].path);
            let ways = segments
                .into_iter()
                .map(|segment| (segment.circuit, self.number(segment.passages, true)))
                .collect();
            self.of_route.insert(route, ways);
        }
        let mut ways = self.of_route[&route]
            .iter()
            .filter(|way| way.0 == circuit)
            .map(|way| way.1);
        ways.find(|&way| {
            let before = self.before(way).circuit();
            // A route that starts inside a circuit does not say how the train entered it.
            around
                .came_from
                .place
                .circuit()
                .is_none_or(|from| before == Some(from) || before == Some(circuit))
        })
    }

    /// The one way that fits the train's last and next places and the facing points, if there is only one.
    pub fn between(
        &mut self,
        circuit: CircuitId,
        around: &Around,
        lie: impl Fn(UnitId) -> PointsState,
    ) -> u32 {
        if !self.of_circuit.contains_key(&circuit) {
            let ways = self
                .search(circuit)
                .into_iter()
                .map(|passages| self.number(passages, true))
                .collect();
            self.of_circuit.insert(circuit, ways);
        }
        let mut ways = self.of_circuit[&circuit].clone();
        let mut narrow = |fits: &dyn Fn(u32) -> bool| {
            let any = ways.iter().any(|&way| fits(way));
            ways.retain(|&way| !any || fits(way));
            any
        };
        let is = |ours: Place, theirs: Place| {
            theirs != Place::Unknown && ours.circuit() == theirs.circuit()
        };
        let last = &self.all[around.came_from.way as usize];
        let left_by = last
            .passages
            .last()
            .filter(|_| last.direction_known)
            .map(|&passage| self.scheme.exit_joint(passage));
        let entered = narrow(&|way| is(self.before(way), around.came_from.place));
        narrow(&|way| Some(self.scheme.entry_joint(self.passages(way)[0])) == left_by);
        narrow(&|way| is(self.after(way), around.goes_to));
        if entered {
            narrow(&|way| {
                self.passages(way)
                    .iter()
                    .all(|&passage| self.is_led(passage, &lie))
            });
        }
        match ways[..] {
            [way] => way,
            [a, b]
                if self.passages(a).iter().copied().eq(self
                    .passages(b)
                    .iter()
                    .rev()
                    .map(|p| p.reversed())) =>
            {
                self.number(self.passages(a).to_vec(), false)
            }
            _ => 0,
        }
    }

    /// Whether a train would take this passage: it has no choice, or the points lie for it.
    fn is_led(&self, passage: Passage, lie: impl Fn(UnitId) -> PointsState) -> bool {
        let is_facing = self
            .scheme
            .passages_from(passage.unit, passage.from)
            .count()
            > 1;
        !is_facing
            || self.scheme.lie_for(passage).map(PointsState::Lying) == Some(lie(passage.unit))
    }

    fn passages(&self, way: u32) -> &[Passage] {
        &self.all[way as usize].passages
    }

    fn before(&self, way: u32) -> Place {
        self.beyond(self.passages(way)[0].reversed())
    }

    fn after(&self, way: u32) -> Place {
        self.passages(way)
            .last()
            .map_or(Place::Unknown, |&last| self.beyond(last))
    }

    fn beyond(&self, passage: Passage) -> Place {
        let on = |(unit, _)| Place::On {
            circuit: self.scheme.units[unit].circuit,
            segment: 0,
        };
        self.scheme
            .across(passage.unit, passage.to)
            .map_or(Place::Outside, on)
    }

    fn number(&mut self, passages: Vec<Passage>, direction_known: bool) -> u32 {
        *self
            .numbers
            .entry(Way {
                passages,
                direction_known,
            })
            .or_insert_with_key(|way| {
                self.all.push(way.clone());
                self.all.len() as u32 - 1
            })
    }

    /// Every way from one edge of a circuit to another; none if there are too many to list.
    fn search(&self, circuit: CircuitId) -> Vec<Vec<Passage>> {
        let scheme = self.scheme;
        let is_inside = |passage: Passage| self.beyond(passage).circuit() == Some(circuit);
        let legs = scheme.circuits[circuit]
            .units
            .iter()
            .flat_map(|&unit| (0..scheme.units[unit].joints.len()).map(move |leg| (unit, leg)));
        let entries = legs
            .flat_map(|(unit, leg)| scheme.passages_from(unit, leg))
            .filter(|first| !is_inside(first.reversed()));
        let mut open: Vec<_> = entries.map(|first| vec![first]).collect();
        let mut found = Vec::new();
        for _ in 0..SEARCHED {
            let Some(path) = open.pop() else { return found };
            let last = path[path.len() - 1];
            if is_inside(last) {
                let onward = scheme
                    .passages_after(last)
                    .filter(|next| !path.contains(next));
                open.extend(onward.map(|next| [&path[..], &[next]].concat()));
            } else {
                found.push(path);
            }
        }
        Vec::new()
    }
}
