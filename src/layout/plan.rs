//! A drawn track plan. x points right, y down, and 1 is the gap between parallel lines: a level.

use crate::font::{self, Weight};
use crate::geometry::{Point, Rect};
use crate::scheme::{CircuitId, IdVec, Scheme, SignalId, Thing, UnitId, UnitShape};

/// The font size of labels.
pub const LABEL_SIZE: f64 = 0.19;
/// The height of a label's box.
pub const LABEL_HEIGHT: f64 = 0.22;
/// Nothing but the train's marker comes this close to the centre of a line.
pub const LINE_CLEARANCE: f64 = 0.14;
/// How far along its legs a slip's curves start.
pub const SLIP_REACH: f64 = 0.42;

/// The width and height of a signal's head.
pub const SIGNAL_HEAD: f64 = 0.2;
/// How far the centre of a signal's head stands from its line.
pub const SIGNAL_OFFSET: f64 = 0.29;
/// From the corner of a signal's stem to the centre of its head.
pub const SIGNAL_ARM: f64 = 0.22;
/// Between a signal's head and its label.
pub const SIGNAL_LABEL_GAP: f64 = 0.05;

/// Geometry for every unit, signal and label of a scheme.
#[derive(Clone, Debug, PartialEq)]
pub struct Plan {
    pub units: IdVec<UnitId, UnitShape>,
    pub signals: IdVec<SignalId, SignalShape>,
    pub labels: Vec<Label>,
    /// Around all of the above.
    pub bounds: Rect,
    pub origin: Origin,
}

/// Where a plan's geometry comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The annealer: the plan is not geography.
    Automatic,
    /// The drawing saved in the scheme file, or adjusted by the user.
    Saved,
    /// Another tool's drawing in the imported file.
    Imported,
    /// The file's drawing as far as it goes, and the annealer for the rest.
    Mixed,
}

/// A signal: a head on an L-shaped stem.
#[derive(Clone, Debug, PartialEq)]
pub struct SignalShape {
    /// From beside the line, round the corner, to the edge of the head. The last piece points the
    /// way of travel.
    pub stem: [Point; 3],
    pub head: Rect,
}

/// The name of a circuit, set of points or signal.
#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    pub of: Thing,
    pub text: String,
    /// The room kept for it; a points label's includes room for its lie.
    pub bounds: Rect,
}

impl Label {
    /// Circuits are set in the regular face; points and signals stand out.
    pub fn weight(of: Thing) -> Weight {
        match of {
            Thing::Circuit(_) => Weight::Regular,
            _ => Weight::Bold,
        }
    }

    /// The width that the label of `of` needs.
    pub fn width(of: Thing, text: &str) -> f64 {
        let lie = match of {
            Thing::Points(_) => " N",
            _ => "",
        };
        font::width(&format!("{text}{lie}"), LABEL_SIZE, Self::weight(of))
    }
}

/// Whether a circuit needs no label, because that of some points in it shows the same name.
pub(super) fn is_named_by_points(scheme: &Scheme, circuit: CircuitId) -> bool {
    let circuit = &scheme.circuits[circuit];
    let mut units = circuit.units.iter().map(|&unit| &scheme.units[unit]);
    units.any(|unit| unit.kind.has_lie() && unit.name.label() == circuit.name.label())
}
