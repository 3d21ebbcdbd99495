//! Finding the junctions whose track circuits the file's detectors mark off.
//!
//! Many files have detectors in only part of the layout, or none. Taken at their word, they would
//! make a whole station throat one circuit, over which no two routes could be set together.

use super::network::{LineNetwork, MarkKind};
use super::stretches::{PlainStretch, Terminal};
use petgraph::unionfind::UnionFind;

/// An area with more sets of points than this between its detectors is not one track circuit.
const MOST_POINTS: usize = 4;

/// For each junction, whether detectors enclose it in something like a track circuit.
pub fn detected_junctions(network: &LineNetwork, stretches: &[PlainStretch]) -> Vec<bool> {
    let count = network.junctions.len();

    // An area is the junctions that no detector parts.
    let mut areas = UnionFind::<usize>::new(count);
    let mut beside_a_detector = Vec::new();
    for stretch in stretches {
        let junctions = stretch.terminals.map(Terminal::junction);
        if stretch.marks().any(|mark| mark.kind == MarkKind::Detector) {
            beside_a_detector.extend(junctions.present());
        } else if let Some(junctions) = junctions.complete() {
            areas.union(junctions.start, junctions.finish);
        }
    }
    let area_of = areas.into_labeling();

    let mut has_detector = vec![false; count];
    for junction in beside_a_detector {
        has_detector[area_of[junction]] = true;
    }

    let mut points_in = vec![0; count];
    for (junction, &area) in network.junctions.iter().zip(&area_of) {
        if junction.kind.has_lie() {
            points_in[area] += 1;
        }
    }

    let is_circuit = |&area: &usize| has_detector[area] && points_in[area] <= MOST_POINTS;
    area_of.iter().map(is_circuit).collect()
}
