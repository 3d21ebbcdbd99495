//! Grouping pieces into track circuits, and naming both.

use super::assemble::{Joint, Piece};
use super::routes::References;
use super::{Identity, Namer, Network, Notes, Section};
use crate::scheme::{DraftCircuit, DraftUnit, Name};
use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// A track's name longer than this is a description rather than a label.
const LONGEST_TRACK_NAME: usize = 9;

/// A unit for each piece, with no joints yet, and the circuits that have display names.
pub struct Named {
    pub units: Vec<DraftUnit>,
    pub circuits: Vec<DraftCircuit>,
}

/// A circuit takes the name of its section, else of its only points, else of its track, else a number.
pub fn name(
    network: &Network,
    pieces: &[Piece],
    joints: &[Joint],
    references: &mut References,
    notes: &mut Notes,
) -> Named {
    let mut namer = Namer::default();
    let mut units: Vec<_> = pieces
        .iter()
        .map(|piece| DraftUnit::new("", piece.kind, Vec::new()))
        .collect();
    for (unit, junction) in units.iter_mut().zip(&network.junctions) {
        unit.name = namer.name(
            &junction.identity,
            if junction.kind.has_lie() { "P" } else { "X" },
        );
        unit.line = junction.identity.line;
        references.add_points(&junction.identity, &unit.name.id);
    }
    let circuits = members(&grouped(pieces.len(), joints, |joint| joint.cut.divides));
    let mut names = section_names(
        &network.sections,
        pieces.len(),
        joints,
        &circuits,
        references,
        notes,
    );
    let tracks = own_tracks(pieces, &circuits);
    names.iter().flatten().for_each(|name| namer.reserve(name));
    let sections: FxHashSet<_> = names.iter().flatten().map(|name| name.id.clone()).collect();
    for ((name, members), track) in names
        .iter_mut()
        .zip(&circuits)
        .zip(tracks)
        .filter(|((name, _), _)| name.is_none())
    {
        *name = match members.partition_point(|&piece| piece < network.junctions.len()) {
            0 => track.map(|track| {
                namer.name(
                    &Identity {
                        name: Some(track.into()),
                        ..Identity::default()
                    },
                    "T",
                )
            }),
            1 => Some(units[members[0]].name.clone()).filter(|name| !sections.contains(&name.id)),
            _ => None,
        };
    }
    let mut displayed = Vec::new();
    for (name, members) in names.into_iter().zip(&circuits) {
        let name = name.unwrap_or_else(|| Name::new(namer.numbered("T")));
        for &piece in members {
            if piece >= network.junctions.len() {
                units[piece].name = track_name(&name, members.len(), &mut namer, references);
            }
            units[piece].circuit = Some(name.id.clone());
        }
        displayed.extend(
            name.display
                .is_some()
                .then_some(DraftCircuit { name, line: 0 }),
        );
    }
    Named {
        units,
        circuits: displayed,
    }
}

fn track_name(circuit: &Name, pieces: usize, namer: &mut Namer, references: &References) -> Name {
    if pieces == 1 && !references.has_points(&circuit.id) {
        return circuit.clone();
    }
    Name::new(namer.numbered(&format!("{}.", circuit.id)))
}

/// A group number for each piece, where groups end at the joints that `part` them.
fn grouped<'a>(
    pieces: usize,
    joints: &[Joint<'a>],
    part: impl Fn(&Joint<'a>) -> bool,
) -> Vec<usize> {
    let mut groups = UnionFind::new(pieces);
    for joint in joints.iter().filter(|joint| !part(joint)) {
        if let [Some(a), Some(b)] = joint.sides {
            groups.union(a, b);
        }
    }
    groups.into_labeling()
}

/// The pieces of each group, in ascending order.
fn members(groups: &[usize]) -> Vec<Vec<usize>> {
    let mut members: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    groups
        .iter()
        .enumerate()
        .for_each(|(piece, &group)| members.entry(group).or_default().push(piece));
    members.into_values().collect()
}

/// For each circuit of plain track, the name of the track that it is the only such circuit on.
fn own_tracks<'a>(pieces: &[Piece<'a>], circuits: &[Vec<usize>]) -> Vec<Option<&'a str>> {
    let tracks: Vec<_> = circuits
        .iter()
        .map(|members| pieces[members[0]].track)
        .collect();
    let mut uses: FxHashMap<&str, usize> = FxHashMap::default();
    tracks
        .iter()
        .flatten()
        .for_each(|track| *uses.entry(track).or_default() += 1);
    let serves = |track: &&str| uses[track] == 1 && track.chars().count() <= LONGEST_TRACK_NAME;
    tracks.iter().map(|track| track.filter(serves)).collect()
}

/// The name that each circuit gets from a section. A section that signals divide numbers its parts.
fn section_names(
    sections: &[Section],
    pieces: usize,
    joints: &[Joint],
    circuits: &[Vec<usize>],
    references: &mut References,
    notes: &mut Notes,
) -> Vec<Option<Name>> {
    let areas = Areas::new(sections, pieces, joints);
    let mut inside: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
    for (circuit, members) in circuits.iter().enumerate() {
        inside
            .entry(areas.of_piece[members[0]])
            .or_default()
            .push(circuit);
    }
    let (mut namer, mut names) = (Namer::default(), vec![None; circuits.len()]);
    let mut owners: FxHashMap<usize, usize> = FxHashMap::default();
    for section in sections {
        let identity = &section.identity;
        let Some(area) = areas.enclosed_by(section) else {
            notes.add(
                "the limits of these track sections enclose no track, so they were left out",
                identity,
                identity.line,
            );
            continue;
        };
        if let Some(&group) = owners.get(&area) {
            notes.add(
                "these track sections have the limits of an earlier one, and stand for it",
                identity,
                identity.line,
            );
            references.add_section(identity, group);
            continue;
        }
        let (whole, parts) = (namer.name(identity, "T"), &inside[&area]);
        let mut ids = Vec::new();
        for (index, &circuit) in parts.iter().enumerate() {
            let part = |text: &String| format!("{text}-{}", index + 1);
            let name = match parts.len() {
                1 => whole.clone(),
                _ => Name {
                    id: namer.id(&part(&whole.id)),
                    display: whole.display.as_ref().map(part),
                },
            };
            ids.push(name.id.clone());
            names[circuit] = Some(name);
        }
        let group = references.add_circuits(ids);
        references.add_section(identity, group);
        owners.insert(area, group);
    }
    names
}

/// The layout divided at those detectors only that limit some section.
struct Areas<'a> {
    of_piece: Vec<usize>,
    /// The areas beside each detector and end.
    beside: FxHashMap<&'a str, Vec<usize>>,
    /// How many joints limit each area.
    limits: FxHashMap<usize, usize>,
}

impl<'a> Areas<'a> {
    fn new(sections: &[Section], pieces: usize, joints: &[Joint<'a>]) -> Self {
        let cited: FxHashSet<&str> = sections
            .iter()
            .flat_map(|section| &section.limits)
            .map(String::as_str)
            .collect();
        let ids = |joint: &Joint<'a>| -> Vec<&'a str> {
            joint
                .cut
                .detectors
                .iter()
                .chain(&joint.cut.end)
                .filter_map(|mark| mark.identity.id.as_deref())
                .collect()
        };
        let limiting = |joint: &Joint<'a>| {
            joint.sides.contains(&None) || ids(joint).iter().any(|id| cited.contains(id))
        };
        let of_piece = grouped(pieces, joints, limiting);
        let mut areas = Self {
            of_piece,
            beside: FxHashMap::default(),
            limits: FxHashMap::default(),
        };
        for joint in joints.iter().filter(|joint| limiting(joint)) {
            let mut sides: Vec<_> = joint
                .sides
                .iter()
                .flatten()
                .map(|&piece| areas.of_piece[piece])
                .collect();
            sides.dedup();
            sides
                .iter()
                .for_each(|&area| *areas.limits.entry(area).or_default() += 1);
            for id in ids(joint) {
                areas.beside.entry(id).or_insert_with(|| sides.clone());
            }
        }
        areas
    }

    /// The area that touches all of a section's limits, and has the fewest others.
    fn enclosed_by(&self, section: &Section) -> Option<usize> {
        let sides: Vec<_> = section
            .limits
            .iter()
            .filter_map(|id| self.beside.get(id.as_str()))
            .collect();
        let mut touching: Vec<_> = sides
            .first()?
            .iter()
            .filter(|area| sides.iter().all(|s| s.contains(area)))
            .collect();
        touching.sort_by_key(|area| Reverse(self.limits[area]));
        match touching[..] {
            [a, b] if self.limits[a] == self.limits[b] => None,
            _ => touching.pop().copied(),
        }
    }
}
