//! Earlier geometry, and how closely a new drawing must keep to it.

use super::network::{Chain, Network};
use super::path::{SAME, segments};
use super::targets::Hold;
use crate::geometry::Point;
use crate::scheme::{Hand, IdVec, JointId, Leg, Scheme, UnitId, UnitShape};

/// A shape for some of a scheme's units.
pub type Shapes = IdVec<UnitId, Option<UnitShape>>;

/// How closely the units that are not pinned follow their earlier shapes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Following {
    /// They are annealed afresh.
    Not,
    /// The annealer starts from their arrangement, and may leave it.
    Start,
    /// They keep their order, sides and straight legs, but get new coordinates.
    Arrangement,
    /// They stay where they are, as far as there is room.
    Places,
}

/// A change of coordinates that the user asks for.
#[derive(Clone, Debug, PartialEq)]
pub enum Drag {
    /// The level line from `left` to `right` goes down by `levels`.
    Line {
        left: Point,
        right: Point,
        levels: i32,
    },
    /// A junction goes to the right.
    Junction(UnitId, f64),
    /// Joints go to the right.
    Joints(Vec<JointId>, f64),
}

/// Earlier geometry.
#[derive(Clone)]
pub struct Guide {
    pub shapes: Shapes,
    pub following: Following,
    /// Whether the shapes are in the plan's own units, so that pins mean something.
    pub to_scale: bool,
    pub drag: Option<Drag>,
}

impl Guide {
    pub fn none(scheme: &Scheme) -> Self {
        Self::new(scheme.units.map(|_| None), Following::Not)
    }

    pub fn new(shapes: Shapes, following: Following) -> Self {
        Self {
            shapes,
            following,
            to_scale: true,
            drag: None,
        }
    }

    /// How firmly a unit keeps its coordinates.
    pub fn hold(&self, scheme: &Scheme, unit: UnitId) -> Option<Hold> {
        self.shapes[unit].as_ref().filter(|_| self.to_scale)?;
        if scheme.units[unit].pinned {
            Some(Hold::Pinned)
        } else {
            (self.following == Following::Places).then_some(Hold::Placed)
        }
    }

    /// The direction in which a leg leaves its unit's centre.
    pub fn heading(&self, unit: UnitId, leg: Leg) -> Option<Point> {
        heading(self.shapes[unit].as_ref()?, leg)
    }

    /// Where a joint is drawn, and how firmly it stays there.
    pub fn joint(&self, scheme: &Scheme, joint: JointId) -> Option<(Point, Option<Hold>)> {
        let ends = scheme.joints[joint].legs.iter().filter_map(|&(unit, leg)| {
            Some((
                *self.shapes[unit].as_ref()?.legs[leg].last()?,
                self.hold(scheme, unit),
            ))
        });
        let (mut at, hold) = ends.max_by_key(|&(_, hold)| hold)?;
        match &self.drag {
            Some(Drag::Joints(joints, by)) if joints.contains(&joint) => {
                at.x += by;
                Some((at, Some(Hold::Dragged)))
            }
            _ => Some((at, hold)),
        }
    }

    /// The line of each piece of a chain, running the chain's way; empty for an end of the layout.
    pub fn lines(&self, network: &Network, chain: &Chain) -> Vec<Option<Vec<Point>>> {
        let line = |(index, piece): (usize, Option<(UnitId, Leg)>)| {
            let Some((unit, leg)) = piece else {
                return Some(Vec::new());
            };
            let legs = &self.shapes[unit].as_ref()?.legs;
            Some(match index {
                0 => legs[leg].clone(),
                _ if index > chain.tracks.len() => legs[leg].iter().rev().copied().collect(),
                _ => legs[leg]
                    .iter()
                    .rev()
                    .chain(&legs[1 - leg])
                    .copied()
                    .collect(),
            })
        };
        network
            .pieces(chain)
            .into_iter()
            .enumerate()
            .map(line)
            .collect()
    }

    /// Whether a chain is drawn running both leftwards and rightwards, if it is drawn.
    pub fn turns_back(&self, network: &Network, chain: &Chain) -> Option<bool> {
        let lines = self.lines(network, chain);
        let steps = lines
            .iter()
            .flatten()
            .flat_map(|line| segments(line))
            .map(|(a, b)| b.x - a.x);
        let [left, right] = [-1.0, 1.0].map(|sign| steps.clone().any(|step| sign * step > SAME));
        (left || right).then_some(left && right)
    }
}

/// The direction in which a leg leaves the centre.
pub fn heading(shape: &UnitShape, leg: Leg) -> Option<Point> {
    segments(&shape.legs[leg])
        .next()
        .map(|(a, b)| (b - a).unit())
}

/// The hand with which a set of points is drawn.
pub fn drawn_hand(shape: &UnitShape) -> Option<Hand> {
    let side = heading(shape, 1)?.left().dot(heading(shape, 2)?);
    (side.abs() > SAME).then_some(if side > 0.0 { Hand::Left } else { Hand::Right })
}
