//! What a file's ids and names stand for in the draft. Its routes are read through these.

use super::names::Identity;
use crate::scheme::{NameIndex, unique};
use rustc_hash::FxHashMap;

/// The things that a route can refer to.
#[derive(Default)]
pub struct References {
    pub signals: DraftIds,
    pub ends: DraftIds,
    pub points: DraftIds,
    pub sections: SectionCircuits,
}

/// The draft's id for each thing of one kind.
#[derive(Default)]
pub struct DraftIds {
    /// Indices into `ids`.
    stated: NameIndex<usize>,
    ids: Vec<String>,
}

impl DraftIds {
    /// Where a file repeats an id, references to it mean the first thing that has it.
    pub fn add(&mut self, identity: &Identity, draft_id: &str) {
        let index = self.ids.len();
        self.ids.push(draft_id.to_owned());

        if let Some(id) = &identity.id
            && self.stated.exact(id).is_none()
        {
            self.stated.insert(id, index);
        }
        if let Some(name) = &identity.name {
            self.stated.alias(name, index);
        }
    }

    pub fn find(&self, reference: &str) -> Option<String> {
        let index = self.stated.find(reference)?;
        Some(self.ids[index].clone())
    }
}

/// The circuits that each of the file's track sections became.
#[derive(Default)]
pub struct SectionCircuits {
    /// By the section's id. Sections with the same limits share an area.
    areas: FxHashMap<String, usize>,
    /// The ids of the circuits in each area.
    circuits: FxHashMap<usize, Vec<String>>,
}

impl SectionCircuits {
    pub fn add_section(&mut self, identity: &Identity, area: usize) {
        if let Some(id) = &identity.id {
            self.areas.entry(id.clone()).or_insert(area);
        }
    }

    pub fn add_circuit(&mut self, area: usize, draft_id: &str) {
        let circuits = self.circuits.entry(area).or_default();
        circuits.push(draft_id.to_owned());
    }

    pub fn has_circuits(&self, area: usize) -> bool {
        self.circuits.contains_key(&area)
    }

    /// The circuits of all these sections, each once; `None` if any section is unknown.
    pub fn find_all(&self, sections: &[String]) -> Option<Vec<String>> {
        let mut areas = Vec::new();
        for section in sections {
            areas.push(*self.areas.get(section)?);
        }

        let mut circuits = Vec::new();
        for area in unique(areas) {
            circuits.extend_from_slice(&self.circuits[&area]);
        }
        Some(circuits)
    }
}
