//! Grouping the pieces into track circuits, and naming both.

use super::names::{Identity, Namer};
use super::network::LineNetwork;
use super::notes::Notes;
use super::pieces::CutLayout;
use super::references::{DraftIds, References};
use super::sections;
use crate::diagnostic::Diagnostic;
use crate::scheme::Name;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

/// A track's name of more characters than this is a description rather than a label.
const LONGEST_TRACK_NAME: usize = 9;

/// What the pieces and their circuits are called.
pub struct PieceNames {
    /// One for each piece.
    pub pieces: Vec<PieceName>,
    pub circuits: Vec<Name>,
}

#[derive(Clone, Default)]
pub struct PieceName {
    pub name: Name,
    /// The id of its circuit.
    pub circuit: String,
    /// The line of the file that states a junction; 0 for plain track.
    pub line: usize,
}

/// A circuit takes the name of its section, else of its only junction, else of its track, else a
/// number. Plain track is then named after its circuit.
pub fn name(
    network: &LineNetwork,
    layout: &CutLayout,
    references: &mut References,
    notes: &mut Notes,
) -> PieceNames {
    let mut naming = PieceNaming {
        layout,
        namer: Namer::default(),
        pieces: vec![PieceName::default(); layout.pieces.len()],
        junction_ids: FxHashSet::default(),
    };
    naming.name_junctions(network, &mut references.points);

    let circuits = group_into_circuits(layout);
    let mut names = sections::circuit_names(
        &network.sections,
        layout,
        &circuits,
        &mut references.sections,
        notes,
    );
    naming.borrow_names(&circuits, &mut names);

    // Numbers come last, so that none takes a name that the file has a use for.
    let mut circuit_names = Vec::new();
    for (pieces, name) in circuits.iter().zip(names) {
        let name = name.unwrap_or_else(|| Name::new(naming.namer.numbered("T")));
        naming.put_in_circuit(pieces, &name);
        circuit_names.push(name);
    }

    PieceNames {
        pieces: naming.pieces,
        circuits: circuit_names,
    }
}

/// The pieces of each circuit in ascending order, and so with any junctions first.
fn group_into_circuits(layout: &CutLayout) -> Vec<Vec<usize>> {
    let groups = layout.groups(|joint| joint.cut.divides);

    let mut circuits: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for (piece, group) in groups.into_iter().enumerate() {
        circuits.entry(group).or_default().push(piece);
    }
    circuits.into_values().collect()
}

/// The names given so far. One namer serves units and circuits, which lend each other names.
struct PieceNaming<'a> {
    layout: &'a CutLayout<'a>,
    namer: Namer,
    pieces: Vec<PieceName>,
    junction_ids: FxHashSet<String>,
}

impl PieceNaming<'_> {
    fn name_junctions(&mut self, network: &LineNetwork, references: &mut DraftIds) {
        for (piece, junction) in self.pieces.iter_mut().zip(&network.junctions) {
            let prefix = if junction.kind.has_lie() { "P" } else { "X" };
            piece.name = self.namer.name(&junction.identity, prefix);
            piece.line = junction.identity.line;

            references.add(&junction.identity, &piece.name.id);
            self.junction_ids.insert(piece.name.id.clone());
        }
    }

    /// Names the circuits that no section names after their junction or track, where that serves.
    fn borrow_names(&mut self, circuits: &[Vec<usize>], names: &mut [Option<Name>]) {
        let mut section_ids = FxHashSet::default();
        for name in names.iter().flatten() {
            self.namer.reserve(name);
            section_ids.insert(name.id.clone());
        }

        let tracks = own_tracks(self.layout, circuits);
        for (circuit, pieces) in circuits.iter().enumerate() {
            if names[circuit].is_some() {
                continue;
            }

            let junction_count = pieces.partition_point(|&piece| self.layout.is_junction(piece));
            if let Some(track) = tracks[circuit] {
                names[circuit] = Some(self.name_after_track(track));
            } else if junction_count == 1 {
                let junction = &self.pieces[pieces[0]].name;
                if !section_ids.contains(&junction.id) {
                    names[circuit] = Some(junction.clone());
                }
            }
        }
    }

    fn name_after_track(&mut self, track: &str) -> Name {
        let identity = Identity {
            name: Some(track.into()),
            ..Identity::default()
        };
        self.namer.name(&identity, "T")
    }

    /// Plain track that is all of circuit `AB` is `AB` too. Otherwise it is `AB.1`, `AB.2`, ….
    fn put_in_circuit(&mut self, pieces: &[usize], circuit: &Name) {
        let shares_its_name = pieces.len() == 1 && !self.junction_ids.contains(&circuit.id);

        for &piece in pieces {
            self.pieces[piece].circuit = circuit.id.clone();
            if self.layout.is_junction(piece) {
                continue;
            }

            self.pieces[piece].name = if shares_its_name {
                circuit.clone()
            } else {
                Name::new(self.namer.numbered(&format!("{}.", circuit.id)))
            };
        }
    }
}

/// For each circuit of plain track, its track's name, if that is short and no other's as well.
fn own_tracks<'a>(layout: &CutLayout<'a>, circuits: &[Vec<usize>]) -> Vec<Option<&'a str>> {
    let track_of = |pieces: &Vec<usize>| layout.pieces[pieces[0]].track;

    let mut circuits_on: FxHashMap<&str, usize> = FxHashMap::default();
    for track in circuits.iter().filter_map(track_of) {
        *circuits_on.entry(track).or_default() += 1;
    }

    let serves =
        |track: &&str| circuits_on[track] == 1 && track.chars().count() <= LONGEST_TRACK_NAME;
    let own_track = |pieces| track_of(pieces).filter(serves);
    circuits.iter().map(own_track).collect()
}

/// Warns of each place where a circuit was taken to change with no detector to say so.
pub fn note_assumed(layout: &CutLayout, names: &PieceNames, detected: &[bool], notes: &mut Notes) {
    if !layout.joints.iter().any(|joint| joint.cut.has_detector()) {
        notes.push(Diagnostic::warning(
            "the file has no train detectors, so each set of points, and each stretch between \
             points and signals, was taken as one track circuit",
        ));
        return;
    }

    for (junction, &is_detected) in names.pieces.iter().zip(detected) {
        if !is_detected {
            let message = "detectors do not mark off these points, so each, and each stretch \
                           beside them, was taken as one track circuit";
            notes.add(message, &junction.name, junction.line);
        }
    }

    for (joint, signal) in layout.signals() {
        let joint = &layout.joints[joint];
        if signal.can_stop_trains() && !joint.cut.has_detector() && !joint.is_end() {
            let message = "no detector stands near these signals, so the track circuit was \
                           taken to change at each";
            notes.about(&signal.mark.identity, message);
        }
    }
}
