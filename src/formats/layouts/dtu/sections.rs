//! Track sections to units.
//!
//! DTU has no joints. Each section names its neighbour on each side, but not which of the
//! neighbour's sides it meets, so a joint is found where two sections name each other.

use super::names::identity;
use crate::formats::layouts::import::{Namer, Notes};
use crate::formats::xml::Element;
use crate::scheme::{DraftUnit, Leg, NameIndex, UnitKind};
use rustc_hash::FxHashMap;

/// The sides of a linear section, in the order of its unit's legs.
const LINEAR_SIDES: &[&str] = &["down", "up"];

/// The sides of a point: its toe, normal and reverse legs.
const POINT_SIDES: &[&str] = &["stem", "plus", "minus"];

/// The sections of a file, each of which is a unit and a track circuit.
pub struct DtuSections {
    pub units: Vec<DraftUnit>,
    /// Indices into `units`, by the file's ids.
    ids: NameIndex<usize>,
    /// The side that each side meets, where it meets one.
    joined: FxHashMap<SectionSide, SectionSide>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct SectionSide {
    pub unit: usize,
    pub leg: Leg,
}

/// For each leg of one unit, the unit that its section names there.
type StatedNeighbours = Vec<Option<usize>>;

impl DtuSections {
    pub fn read(root: &Element, joint_names: &mut Namer, notes: &mut Notes) -> Self {
        let elements: Vec<_> = root.descendants_named(&["trackSection"]).collect();
        let mut sections = Self::unjoined(&elements);

        let mut neighbours = Vec::new();
        for (unit, element) in elements.iter().enumerate() {
            neighbours.push(sections.stated_neighbours(unit, element, notes));
        }

        sections.join(&neighbours, notes);
        sections.name_joints(joint_names);
        sections
    }

    pub fn find(&self, id: &str) -> Option<usize> {
        self.ids.find(id)
    }

    /// The side of a unit that an element's attribute names.
    pub fn side(&self, unit: usize, element: &Element, key: &str) -> Option<SectionSide> {
        let words = side_words(self.units[unit].kind);
        let leg = words.iter().position(|word| element.says(key, word))?;
        Some(SectionSide { unit, leg })
    }

    /// The unit that a train enters on leaving by this side.
    pub fn beyond(&self, side: SectionSide) -> Option<&DraftUnit> {
        let far = self.joined.get(&side)?;
        Some(&self.units[far.unit])
    }

    pub fn joint_at(&self, side: SectionSide) -> &str {
        &self.units[side.unit].joints[side.leg]
    }

    fn unjoined(elements: &[&Element]) -> Self {
        let mut namer = Namer::default();
        let mut units = Vec::new();
        for element in elements {
            units.push(DraftUnit {
                name: namer.name(&identity(element), "T"),
                line: element.line,
                ..DraftUnit::new("", unit_kind(element), Vec::new())
            });
        }

        // Backwards, so that a repeated id means the first section that has it.
        let mut ids = NameIndex::default();
        for (unit, element) in elements.iter().enumerate().rev() {
            if let Some(id) = element.attribute("id") {
                ids.insert(id, unit);
            }
        }

        Self {
            units,
            ids,
            joined: FxHashMap::default(),
        }
    }

    fn stated_neighbours(
        &self,
        unit: usize,
        section: &Element,
        notes: &mut Notes,
    ) -> StatedNeighbours {
        let mut neighbours = vec![None; side_words(self.units[unit].kind).len()];

        for child in &section.children {
            if !matches!(child.name, "neighbor" | "neighbour") {
                continue;
            }

            if let Some(side) = self.side(unit, child, "side")
                && let Some(other) = child.attribute("ref").and_then(|id| self.find(id))
                && other != unit
                && neighbours[side.leg].is_none()
            {
                neighbours[side.leg] = Some(other);
            } else {
                let message =
                    "these sections name an unknown neighbour or side, which was left out";
                notes.add(message, &self.units[unit].name, child.line);
            }
        }

        neighbours
    }

    fn join(&mut self, neighbours: &[StatedNeighbours], notes: &mut Notes) {
        for (unit, stated) in neighbours.iter().enumerate() {
            for (leg, &other) in stated.iter().enumerate() {
                let side = SectionSide { unit, leg };

                if let Some(other) = other
                    && !self.joined.contains_key(&side)
                    && let Some(far) = self.side_towards(unit, other, &neighbours[other], notes)
                {
                    self.joined.insert(side, far);
                    self.joined.insert(far, side);
                }
            }
        }
    }

    /// The side of `other` that meets `unit`: one that names it back, else its only free side.
    fn side_towards(
        &self,
        unit: usize,
        other: usize,
        others_neighbours: &StatedNeighbours,
        notes: &mut Notes,
    ) -> Option<SectionSide> {
        let unjoined_sides_naming = |neighbour: Option<usize>| -> Vec<SectionSide> {
            (0..others_neighbours.len())
                .filter(|&leg| others_neighbours[leg] == neighbour)
                .map(|leg| SectionSide { unit: other, leg })
                .filter(|side| !self.joined.contains_key(side))
                .collect()
        };

        if let Some(&mutual) = unjoined_sides_naming(Some(unit)).first() {
            return Some(mutual);
        }

        let message = "a neighbour of these sections does not name them back, and was joined \
                       only if it had one free side";
        notes.add(message, &self.units[unit].name, self.units[unit].line);

        match unjoined_sides_naming(None)[..] {
            [only] => Some(only),
            _ => None,
        }
    }

    /// A joint between sections is numbered. An end is called after its side, as in `b10-down`.
    fn name_joints(&mut self, namer: &mut Namer) {
        for unit in 0..self.units.len() {
            for (leg, word) in side_words(self.units[unit].kind).iter().enumerate() {
                let joint = match self.joined.get(&SectionSide { unit, leg }) {
                    Some(&far) if far.unit < unit => self.joint_at(far).to_owned(),
                    Some(_) => namer.numbered("j"),
                    None => namer.id(&format!("{}-{word}", self.units[unit].name.id)),
                };
                self.units[unit].joints.push(joint);
            }
        }
    }
}

/// A section with a stem is a point, whatever its type says. DTU states no hands.
fn unit_kind(section: &Element) -> UnitKind {
    let has_stem = section
        .children
        .iter()
        .any(|child| child.says("side", "stem"));
    if section.says("type", "point") || has_stem {
        UnitKind::Points { hand: None }
    } else {
        UnitKind::Track
    }
}

fn side_words(kind: UnitKind) -> &'static [&'static str] {
    if kind == UnitKind::Track {
        LINEAR_SIDES
    } else {
        POINT_SIDES
    }
}
