//! A network to a draft: units between the cuts, then names for everything.

use super::course::{Course, track_shape};
use super::cuts::{self, Cut};
use super::routes::References;
use super::stretches::{self, Stretch, Terminal};
use super::{Junction, LineEnd, MarkKind, Namer, Network, Notes, circuits};
use crate::diagnostic::Diagnostic;
use crate::geometry::Point;
use crate::scheme::{
    Draft, DraftSignal, DraftUnit, DrawingSource, SignalKind, UnitKind, UnitShape,
};

/// A unit before it has a name. The network's junctions come first, in their order.
pub struct Piece<'a> {
    pub kind: UnitKind,
    /// The name of the track that it is part of.
    pub track: Option<&'a str>,
    joints: Vec<usize>,
    mileage: Option<f64>,
    shape: Option<UnitShape>,
}

/// A cut with the pieces behind and ahead of it.
pub struct Joint<'a> {
    pub cut: Cut<'a>,
    pub sides: [Option<usize>; 2],
}

/// The layout of a network, and what the file's ids stand for in it.
pub fn draft(network: &Network, notes: &mut Notes) -> (Draft, References) {
    let stretches = stretches::of(network);
    let detected = cuts::detected_junctions(network, &stretches);
    let mut pieces: Vec<_> = network
        .junctions
        .iter()
        .map(|junction| junction_piece(network, junction))
        .collect();
    let mut joints = Vec::new();
    for stretch in &stretches {
        add_stretch(
            stretch,
            cuts::of(stretch, &detected, notes),
            &mut pieces,
            &mut joints,
        );
    }
    let mut references = References::default();
    let mut draft = Draft::default();
    let named = circuits::name(network, &pieces, &joints, &mut references, notes);
    note_assumed_circuits(network, &detected, &joints, &named.units, notes);
    let mut places = Namer::default();
    draft.signals = signals(&joints, &named.units, &mut places, &mut references);
    let ids = joint_ids(&joints, &mut places, &mut references);
    for (joint, id) in joints.iter().zip(&ids) {
        let buffer = joint
            .cut
            .end
            .filter(|end| end.kind == MarkKind::End { buffer: true });
        draft
            .buffers
            .extend(buffer.map(|end| (id.clone(), end.identity.line)));
    }
    let placed = joints
        .iter()
        .zip(&ids)
        .flat_map(|(joint, id)| joint.cut.signals.iter().map(move |_| id));
    draft
        .signals
        .iter_mut()
        .zip(placed)
        .for_each(|(signal, id)| signal.at.clone_from(id));
    let continuous = stretches::mileage_is_continuous(network);
    let units = pieces
        .into_iter()
        .zip(named.units)
        .map(|(piece, unit)| DraftUnit {
            joints: piece
                .joints
                .iter()
                .map(|&joint| ids[joint].clone())
                .collect(),
            mileage: piece
                .mileage
                .filter(|_| continuous)
                .map(|mileage| (mileage * 10.0).round() / 10.0),
            shape: piece
                .shape
                .filter(|shape| shape.legs.iter().all(|leg| leg.len() > 1)),
            ..unit
        });
    draft.units = units.collect();
    draft.circuits = named.circuits;
    if draft.units.iter().any(|unit| unit.shape.is_some()) {
        draft.drawing = DrawingSource::Imported;
    }
    (draft, references)
}

fn junction_piece<'a>(network: &Network, junction: &Junction) -> Piece<'a> {
    let line = |end: &LineEnd| &network.lines[end.line];
    let drawn = |end: &LineEnd| {
        if end.finish {
            line(end).course.last()
        } else {
            line(end).course.first()
        }
    };
    let legs = junction.legs.len();
    Piece {
        kind: junction.kind,
        track: None,
        joints: vec![0; legs],
        mileage: junction
            .legs
            .iter()
            .find_map(|end| Some(line(end).mileage?[usize::from(end.finish)])),
        shape: junction
            .legs
            .iter()
            .find_map(drawn)
            .map(|&centre| UnitShape {
                centre,
                legs: vec![Vec::new(); legs],
            }),
    }
}

fn add_stretch<'a>(
    stretch: &Stretch<'a>,
    cuts: Vec<Cut<'a>>,
    pieces: &mut Vec<Piece<'a>>,
    joints: &mut Vec<Joint<'a>>,
) {
    let (first, last) = (joints.len(), joints.len() + cuts.len() - 1);
    let shares = drawn_shares(stretch, &cuts);
    let course = drawn_course(stretch, pieces);
    joints.extend(cuts.into_iter().map(|cut| Joint {
        cut,
        sides: [None; 2],
    }));
    let ring = stretch.terminals[0] == Terminal::Ring;
    for (from, to) in (first..last)
        .map(|from| (from, from + 1))
        .chain(ring.then_some((last, first)))
    {
        let middle = (joints[from].cut.at
            + if to > from {
                joints[to].cut.at
            } else {
                stretch.length
            })
            / 2.0;
        let (start, finish) = (shares[from - first], shares[to - first]);
        let drawn = course.as_ref().map(|course| match to > from {
            true => course.between(start, finish),
            false => [course.between(start, 1.0), course.between(0.0, finish)].concat(),
        });
        (joints[from].sides[1], joints[to].sides[0]) = (Some(pieces.len()), Some(pieces.len()));
        pieces.push(Piece {
            kind: UnitKind::Track,
            track: stretch.name_at(middle),
            joints: vec![from, to],
            mileage: stretch.mileage_at(middle),
            shape: drawn.and_then(track_shape),
        });
    }
    for (side, joint) in [first, last].into_iter().enumerate() {
        let Terminal::Leg(junction, leg) = stretch.terminals[side] else {
            continue;
        };
        joints[joint].sides[side] = Some(junction);
        pieces[junction].joints[leg] = joint;
        if let (Some(shape), Some(course)) = (&mut pieces[junction].shape, &course) {
            shape.legs[leg] = course.between(side as f64, shares[joint - first]);
        }
    }
}

/// The drawing of a stretch, carried on to the centres of its junctions.
fn drawn_course(stretch: &Stretch, pieces: &[Piece]) -> Option<Course> {
    let centre = |side: usize| -> Option<Point> {
        Some(
            pieces[stretch.terminals[side].junction()?]
                .shape
                .as_ref()?
                .centre,
        )
    };
    Course::new(
        centre(0)
            .into_iter()
            .chain(stretch.course()?)
            .chain(centre(1))
            .collect(),
    )
}

/// How far along the drawing each cut lies: nearly to scale, but never two at one place.
fn drawn_shares(stretch: &Stretch, cuts: &[Cut]) -> Vec<f64> {
    const TO_SCALE: f64 = 0.7;
    let [before, after] = stretch
        .terminals
        .map(|terminal| usize::from(terminal != Terminal::End));
    let share = |(index, cut): (usize, &Cut)| {
        let even = (index + before) as f64 / (cuts.len() - 1 + before + after) as f64;
        let true_share = if stretch.length > 0.0 {
            (cut.at / stretch.length).min(1.0)
        } else {
            even
        };
        true_share * TO_SCALE + even * (1.0 - TO_SCALE)
    };
    cuts.iter().enumerate().map(share).collect()
}

/// The signals, joint by joint, still without their joints' ids: ends are named after them, so as not to clash.
fn signals(
    joints: &[Joint],
    units: &[DraftUnit],
    namer: &mut Namer,
    references: &mut References,
) -> Vec<DraftSignal> {
    let mut signals = Vec::new();
    for joint in joints {
        for &(mark, kind, forwards) in &joint.cut.signals {
            let name = namer.name(&mark.identity, "S");
            references.add_signal(&mark.identity, &name.id);
            let into = joint.sides[usize::from(forwards)].map(|piece| units[piece].name.id.clone());
            signals.push(DraftSignal {
                name,
                at: String::new(),
                into,
                kind,
                line: mark.identity.line,
            });
        }
    }
    signals
}

fn joint_ids(joints: &[Joint], namer: &mut Namer, references: &mut References) -> Vec<String> {
    let stated = |joint: &Joint| {
        joint
            .cut
            .end
            .and_then(|end| end.identity.short())
            .map(|name| namer.id(name))
    };
    let stated: Vec<_> = joints.iter().map(stated).collect();
    let mut ids = Vec::new();
    for (joint, stated) in joints.iter().zip(stated) {
        let is_end = joint.sides.contains(&None);
        let id = stated.unwrap_or_else(|| namer.numbered(if is_end { "End" } else { "j" }));
        if is_end {
            joint
                .cut
                .end
                .iter()
                .chain(&joint.cut.detectors)
                .for_each(|mark| references.add_end(&mark.identity, &id));
        }
        ids.push(id);
    }
    ids
}

fn note_assumed_circuits(
    network: &Network,
    detected: &[bool],
    joints: &[Joint],
    units: &[DraftUnit],
    notes: &mut Notes,
) {
    if joints.iter().all(|joint| joint.cut.detectors.is_empty()) {
        let message = "the file has no train detectors, so each set of points, and each stretch between points and \
                       signals, was taken as one track circuit";
        return notes.extend([Diagnostic::warning(message)]);
    }
    for unit in units
        .iter()
        .take(network.junctions.len())
        .zip(detected)
        .filter(|(_, known)| !**known)
        .map(|(u, _)| u)
    {
        let message = "detectors do not mark off these points, so each, and each stretch beside them, was taken as one \
                       track circuit";
        notes.add(message, &unit.name, unit.line);
    }
    for joint in joints
        .iter()
        .filter(|joint| joint.cut.detectors.is_empty() && !joint.sides.contains(&None))
    {
        for (mark, ..) in joint
            .cut
            .signals
            .iter()
            .filter(|(_, kind, _)| *kind != SignalKind::Distant)
        {
            let message = "no detector stands near these signals, so the track circuit was taken to change at each";
            notes.add(message, &mark.identity, mark.identity.line);
        }
    }
}
