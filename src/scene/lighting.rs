//! Which parts of the track a frame lights up: as a route, as occupied, or as the fault.

use crate::replay::{Fault, Frame, Occupancy, RouteState, Train};
use crate::scheme::{CircuitId, IdVec, Passage, RouteId, Scheme, UnitId};

/// A crossing has this many legs, and no unit has more.
pub const MOST_LEGS: usize = 4;

/// The state that a leg is drawn in. Where several apply, a later one hides an earlier.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum LegState {
    Unknown,
    Free,
    Route,
    Occupied,
    Fault,
}

/// The states of one unit's legs, indexed by leg.
pub type LegStates = [LegState; MOST_LEGS];

/// The state of every leg. With no frame, all are free.
pub fn leg_states(scheme: &Scheme, frame: Option<&Frame>) -> IdVec<UnitId, LegStates> {
    let Some(frame) = frame else {
        return scheme.units.map(|_| [LegState::Free; MOST_LEGS]);
    };

    let mut states = scheme.units.map(|unit| match frame.circuits[unit.circuit] {
        Occupancy::Unknown => [LegState::Unknown; MOST_LEGS],
        Occupancy::Clear | Occupancy::Occupied => [LegState::Free; MOST_LEGS],
    });

    for (_, path) in green_paths(scheme, frame) {
        light(&mut states, path, LegState::Route);
    }

    for (circuit, &occupancy) in frame.circuits.iter() {
        if occupancy == Occupancy::Occupied {
            let used = passages_used(scheme, circuit, frame.trains.iter());
            light(&mut states, &used, LegState::Occupied);
        }
    }

    for fault in &frame.faults {
        if let Some(circuit) = circuit_of_fault(scheme, fault) {
            let used = passages_used(scheme, circuit, trains_involved(frame, fault));
            light(&mut states, &used, LegState::Fault);
        }
    }

    states
}

/// The routes' green parts: all of a set route, and what is still ahead of each train.
pub fn green_paths<'a>(
    scheme: &'a Scheme,
    frame: &'a Frame,
) -> impl Iterator<Item = (RouteId, &'a [Passage])> {
    let set = frame
        .routes
        .iter()
        .filter(|&(_, &state)| state == RouteState::Set)
        .map(|(route, _)| (route, &scheme.routes[route].path[..]));

    let ahead_of_trains = frame.trains.iter().filter_map(|train| {
        let route = train.route?;
        let wholly_green = frame.routes[route] == RouteState::Set;
        (!wholly_green).then_some((route, &train.ahead[..]))
    });

    set.chain(ahead_of_trains)
}

/// Where a fault is shown, if the trace establishes a place.
pub fn circuit_of_fault(scheme: &Scheme, fault: &Fault) -> Option<CircuitId> {
    let of_points = fault.points.map(|points| scheme.units[points].circuit);
    fault.circuit.or(of_points)
}

/// Each way through a unit, in one of its two directions.
pub fn ways_through(scheme: &Scheme, unit: UnitId) -> impl Iterator<Item = Passage> {
    let ways = scheme.units[unit].kind.ways();
    ways.iter()
        .map(move |&(from, to, _)| Passage { unit, from, to })
}

fn light(states: &mut IdVec<UnitId, LegStates>, passages: &[Passage], state: LegState) {
    for passage in passages {
        let legs = &mut states[passage.unit];
        for leg in [passage.from, passage.to] {
            legs[leg] = legs[leg].max(state);
        }
    }
}

/// The trains that a fault names. One that names none may involve any.
fn trains_involved<'a>(frame: &'a Frame, fault: &Fault) -> impl Iterator<Item = &'a Train> {
    let involved = |train: &&Train| fault.trains.is_empty() || fault.trains.contains(&train.index);
    frame.trains.iter().filter(involved)
}

/// The ways that these trains take through a circuit, or all of it where that is not known.
fn passages_used<'a>(
    scheme: &Scheme,
    circuit: CircuitId,
    trains: impl Iterator<Item = &'a Train>,
) -> Vec<Passage> {
    let ways: Vec<&[Passage]> = trains
        .filter(|train| train.circuit == circuit)
        .map(|train| &train.passages[..])
        .collect();

    let all_known = !ways.is_empty() && ways.iter().all(|way| !way.is_empty());
    if all_known {
        return ways.concat();
    }

    let units = &scheme.circuits[circuit].units;
    units
        .iter()
        .flat_map(|&unit| ways_through(scheme, unit))
        .collect()
}
