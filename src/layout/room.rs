//! How much line each piece of a chain needs for its train, its signals and its labels.

use super::network::{Chain, Network};
use super::plan::Label;
use super::signals::REACH;
use crate::scheme::{CircuitId, JointId, Leg, Scheme, Thing, UnitId, UnitKind};

/// A track that is a circuit of its own, and one that shares its circuit.
const WHOLE_CIRCUIT: f64 = 1.5;
const SHARED_CIRCUIT: f64 = 0.8;
const LEG: f64 = 0.6;
/// The same where there is no more to be had, as on a crossover.
const TIGHT_TRACK: f64 = 0.5;
const TIGHT_LEG: f64 = 0.45;
const TIGHT_DIAMOND_LEG: f64 = 0.25;
/// A longer name does not stretch the line further.
const WIDEST_LABEL: f64 = 12.0;

/// The needs of one track, or of one leg of a junction.
#[derive(Clone, Copy, Debug, Default)]
pub struct Piece {
    /// Its length on level line.
    pub wanted: f64,
    pub least: f64,
    /// The width of the circuit's label, if this track bears it.
    pub label: f64,
    /// Whether this is a leg that a signal leads into.
    pub guarded: bool,
}

/// The needs of one chain.
pub struct Room {
    /// In the order of [`Network::pieces`].
    pub pieces: Vec<Piece>,
    /// The number of signals at each joint.
    pub signals: Vec<usize>,
    /// How far signals that face out of the layout reach beyond each end.
    pub overhang: [f64; 2],
}

impl Room {
    pub fn of(scheme: &Scheme, network: &Network, chain: &Chain) -> Self {
        let piece = |at: Option<(UnitId, Leg)>| match at {
            Some((unit, _)) if scheme.units[unit].kind == UnitKind::Track => track(scheme, unit),
            Some((unit, leg)) => junction_leg(scheme, unit, leg),
            None => Piece::default(),
        };
        Self {
            pieces: network.pieces(chain).into_iter().map(piece).collect(),
            signals: chain
                .joints
                .iter()
                .map(|&joint| scheme.joints[joint].signals.len())
                .collect(),
            overhang: [0, chain.tracks.len()]
                .map(|index| signal_reach(scheme, chain.joints[index], None)),
        }
    }
}

/// Whether the label of a set of points in the circuit already shows the circuit's name.
pub fn named_by_points(scheme: &Scheme, circuit: CircuitId) -> bool {
    let circuit = &scheme.circuits[circuit];
    let mut units = circuit.units.iter().map(|&unit| &scheme.units[unit]);
    units.any(|unit| unit.kind.has_lie() && unit.name.label() == circuit.name.label())
}

fn label_width(scheme: &Scheme, thing: Thing) -> f64 {
    Label::width(thing, scheme.name_of(thing).label()).min(WIDEST_LABEL)
}

/// The width of the circuit's label, if room for it is kept on this unit.
fn circuit_label(scheme: &Scheme, unit: UnitId) -> Option<f64> {
    const CONSIDERED: usize = 32;
    let circuit = scheme.units[unit].circuit;
    let units = scheme.circuits[circuit].units.iter().take(CONSIDERED);
    let bearer = units.min_by_key(|&&unit| scheme.units[unit].kind == UnitKind::Track);
    (bearer == Some(&unit) && !named_by_points(scheme, circuit))
        .then(|| label_width(scheme, Thing::Circuit(circuit)))
}

/// How far the signals at a joint, with their labels, reach along the unit that they lead into.
fn signal_reach(scheme: &Scheme, joint: JointId, into: Option<UnitId>) -> f64 {
    let facing = scheme.joints[joint]
        .signals
        .iter()
        .filter(|&&signal| scheme.signals[signal].into == into);
    facing
        .map(|&signal| REACH + label_width(scheme, Thing::Signal(signal)) + 0.15)
        .sum()
}

fn track(scheme: &Scheme, id: UnitId) -> Piece {
    let unit = &scheme.units[id];
    // The signals at its two ends stand on opposite sides.
    let signals = unit
        .joints
        .iter()
        .map(|&joint| signal_reach(scheme, joint, Some(id)))
        .fold(0.0, f64::max);
    let label = circuit_label(scheme, id);
    let wanted = match label {
        Some(width) => WHOLE_CIRCUIT.max(signals + width + 0.8),
        None => SHARED_CIRCUIT.max(signals + 0.15),
    };
    Piece {
        wanted,
        least: TIGHT_TRACK,
        label: label.unwrap_or(0.0),
        guarded: false,
    }
}

fn junction_leg(scheme: &Scheme, id: UnitId, leg: Leg) -> Piece {
    let unit = &scheme.units[id];
    let own = if unit.kind.has_lie() {
        label_width(scheme, Thing::Points(id))
    } else {
        0.0
    };
    let circuit = circuit_label(scheme, id).unwrap_or(0.0);
    let (labels, least) = match unit.kind {
        // The points' name is centred on one side; the circuit's stands over the toe on the other.
        UnitKind::Points { .. } if leg == 0 => ((own / 2.0 + 0.15).max(circuit + 0.3), TIGHT_LEG),
        UnitKind::Points { .. } => (own / 2.0 + 0.15, TIGHT_LEG),
        _ => (own.max(circuit) + 0.25, TIGHT_DIAMOND_LEG),
    };
    let signals = signal_reach(scheme, unit.joints[leg], Some(id));
    Piece {
        wanted: LEG.max(labels) + signals,
        least,
        label: 0.0,
        guarded: signals > 0.0,
    }
}
