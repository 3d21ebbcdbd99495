//! Units of track, the joints between them, and the ways through them.

use super::ids::{CircuitId, JointId, SignalId, UnitId};
use super::names::Name;
use crate::geometry::Point;

/// An index into a unit's legs, which come in this order:
///
/// - track: its two ends;
/// - points: toe, normal, reverse;
/// - crossing and slip: the two ends of line `a`, then the two of line `b`.
pub type Leg = usize;

/// The position of a set of points. A slip lies normal for its straight lines and reverse for its
/// curves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Lie {
    Normal,
    Reverse,
}

impl Lie {
    pub fn word(self) -> &'static str {
        match self {
            Self::Normal => "normal",
            Self::Reverse => "reverse",
        }
    }

    pub fn opposite(self) -> Self {
        match self {
            Self::Normal => Self::Reverse,
            Self::Reverse => Self::Normal,
        }
    }
}

/// The side on which the reverse leg lies of the normal leg, seen from the toe.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Hand {
    Left,
    Right,
}

impl Hand {
    pub fn opposite(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
        }
    }
}

/// What a unit is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnitKind {
    Track,
    /// Without a hand, the layout engine chooses one.
    Points {
        hand: Option<Hand>,
    },
    /// A diamond. Which ends of its two lines are neighbours is for the layout engine to choose.
    Crossing,
    /// A diamond with curves. Legs 0 and 2 are neighbours; one curve joins 0 to 3, and a double
    /// slip's other joins 2 to 1.
    Slip {
        double: bool,
    },
}

impl UnitKind {
    pub fn has_lie(self) -> bool {
        matches!(self, Self::Points { .. } | Self::Slip { .. })
    }

    /// The word for it in files.
    pub fn word(self) -> &'static str {
        match self {
            Self::Track => "track",
            Self::Points { .. } => "points",
            Self::Crossing => "crossing",
            Self::Slip { .. } => "slip",
        }
    }

    /// What each leg is for.
    pub fn roles(self) -> &'static [&'static str] {
        match self {
            Self::Track => &["end", "end"],
            Self::Points { .. } => &["toe", "normal", "reverse"],
            Self::Crossing | Self::Slip { .. } => &["a", "a", "b", "b"],
        }
    }

    /// The pairs of legs that a train can run between, either way, and the lie that each needs.
    pub fn ways(self) -> &'static [(Leg, Leg, Option<Lie>)] {
        const NORMAL: Option<Lie> = Some(Lie::Normal);
        const REVERSE: Option<Lie> = Some(Lie::Reverse);

        match self {
            Self::Track => &[(0, 1, None)],
            Self::Points { .. } => &[(0, 1, NORMAL), (0, 2, REVERSE)],
            Self::Crossing => &[(0, 1, None), (2, 3, None)],
            Self::Slip { double: false } => &[(0, 1, NORMAL), (2, 3, NORMAL), (0, 3, REVERSE)],
            Self::Slip { double: true } => &[
                (0, 1, NORMAL),
                (2, 3, NORMAL),
                (0, 3, REVERSE),
                (2, 1, REVERSE),
            ],
        }
    }
}

/// How a unit is drawn: each leg is a line from the centre to its joint.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct UnitShape {
    pub centre: Point,
    pub legs: Vec<Vec<Point>>,
}

/// Who drew the shapes that a scheme's units carry.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum DrawingSource {
    /// Trackside: the shapes are in plan units and are drawn as they stand.
    #[default]
    Saved,
    /// Another tool: the shapes have any scale and any angles.
    Imported,
}

/// A track, set of points, crossing or slip.
#[derive(Clone, Debug, PartialEq)]
pub struct Unit {
    pub name: Name,
    pub kind: UnitKind,
    pub circuit: CircuitId,
    /// The joint at the end of each leg; no joint appears twice.
    pub joints: Vec<JointId>,
    /// Its distance along the line, in any one unit of length. It hints at the order of the units
    /// from left to right.
    pub mileage: Option<f64>,
    /// Its geometry, where the file has any.
    pub shape: Option<UnitShape>,
    /// Whether the user has fixed its shape.
    pub pinned: bool,
}

/// A place where two legs meet, or one leg ends.
#[derive(Clone, Debug, PartialEq)]
pub struct Joint {
    pub id: String,
    /// One leg at an end of the layout, otherwise two.
    pub legs: Vec<(UnitId, Leg)>,
    pub buffer: bool,
    /// The signals that stand here, facing either way.
    pub signals: Vec<SignalId>,
}

impl Joint {
    /// Whether the layout ends here, at a boundary or a buffer stop.
    pub fn is_end(&self) -> bool {
        self.legs.len() == 1
    }

    /// The one or two units that end here.
    pub fn units(&self) -> impl Iterator<Item = UnitId> {
        self.legs.iter().map(|&(unit, _)| unit)
    }
}

/// One way through one unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Passage {
    pub unit: UnitId,
    pub from: Leg,
    pub to: Leg,
}

impl Passage {
    /// Whether the `second` path starts on the `first`, and stays on it until one of them ends.
    pub fn runs_into(first: &[Self], second: &[Self]) -> bool {
        let starts_second = |passage| Some(passage) == second.first();
        let Some(start) = first.iter().position(starts_second) else {
            return false;
        };

        let mut side_by_side = first[start..].iter().zip(second);
        side_by_side.all(|(ours, theirs)| ours == theirs)
    }

    pub fn reversed(self) -> Self {
        Self {
            from: self.to,
            to: self.from,
            ..self
        }
    }
}
