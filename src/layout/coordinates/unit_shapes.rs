//! Cuts the path of each chain at its joints, and gives each unit its pieces.

use super::joints::JointedPath;
use super::paths::SolvedArrangement;
use crate::geometry::Point;
use crate::geometry::polyline::{near, simplified};
use crate::layout::graph::{NodeSite, RailwayPart};
use crate::layout::guide::Guide;
use crate::layout::path::{PathStretch, TrackPath, tidy};
use crate::scheme::{Leg, UnitId, UnitShape};
use rustc_hash::FxHashMap;

/// For the centre of a track, a slope must be this many times as long as level line to win.
const LEVEL_LINE_WORTH: f64 = 4.0;

/// The shape of each of a part's units, in the part's order.
pub fn cut(
    part: &RailwayPart,
    solved: &SolvedArrangement,
    chains: &[JointedPath],
) -> Vec<(UnitId, UnitShape)> {
    let network = part.network;
    let mut shapes = junctions_without_legs(part, solved);

    for (chain, JointedPath { path, joints }) in network.chains.iter().zip(chains) {
        let outer_pieces = [(0.0, joints[0]), (path.length(), joints[joints.len() - 1])];
        for (end, (centre, joint)) in chain.ends.into_iter().zip(outer_pieces) {
            if let Some((unit, leg)) = network.junction_leg(end) {
                let junction = shapes.get_mut(&unit).expect("every junction has a shape");
                junction.legs[leg] = path.between(centre, joint);
            }
        }

        for (&(unit, first_leg), &ends) in chain.tracks.iter().zip(joints.array_windows()) {
            shapes.insert(unit, track_shape(path, ends, first_leg));
        }
    }

    let take_shape = |&unit: &UnitId| {
        let shape = shapes.remove(&unit).expect("every unit is on a chain");
        (unit, earlier_if_unchanged(part.guide, unit, shape))
    };
    network.units.iter().map(take_shape).collect()
}

fn junctions_without_legs(
    part: &RailwayPart,
    solved: &SolvedArrangement,
) -> FxHashMap<UnitId, UnitShape> {
    let mut shapes = FxHashMap::default();
    for (node, &site) in part.network.nodes.iter().enumerate() {
        if let NodeSite::Junction(unit) = site {
            let centre = tidy(solved.place_of(node));
            let legs = vec![Vec::new(); part.scheme.units[unit].joints.len()];
            shapes.insert(unit, UnitShape { centre, legs });
        }
    }
    shapes
}

/// The shape of the track between two distances, whose `first_leg` faces the start of the path.
fn track_shape(path: &TrackPath, [from, to]: [f64; 2], first_leg: Leg) -> UnitShape {
    // The centre is where a train is shown, so it goes on level line if there is any to speak of.
    let worth = |stretch: &PathStretch| {
        let weight = if stretch.is_level {
            LEVEL_LINE_WORTH
        } else {
            1.0
        };
        stretch.length() * weight
    };
    let stretches = path.stretches(from, to);
    let middle = match stretches.max_by(|a, b| worth(a).total_cmp(&worth(b))) {
        Some(best) => (best.from + best.to) / 2.0,
        None => from,
    };
    let centre = path.rounded(middle);

    let mut legs = vec![path.between(centre, from), path.between(centre, to)];
    legs.swap(0, first_leg);
    UnitShape {
        centre: path.at(centre),
        legs,
    }
}

/// A unit that covers the same ground as before keeps its earlier shape to the digit, so that a pin
/// can be checked by equality.
fn earlier_if_unchanged(guide: &Guide, unit: UnitId, shape: UnitShape) -> UnitShape {
    match &guide.shapes[unit] {
        Some(earlier) if guide.to_scale && draw_the_same_lines(earlier, &shape) => earlier.clone(),
        _ => shape,
    }
}

fn draw_the_same_lines(first: &UnitShape, second: &UnitShape) -> bool {
    let are_alike = |(first, second): (Vec<Point>, Vec<Point>)| {
        first.len() == second.len() && first.into_iter().zip(second).all(|(a, b)| near(a, b))
    };
    std::iter::zip(lines_of(first), lines_of(second)).all(are_alike)
}

/// A junction's legs; or one line from end to end for plain track, whose centre does not show.
fn lines_of(shape: &UnitShape) -> Vec<Vec<Point>> {
    match &shape.legs[..] {
        [first, second] => vec![simplified(first.iter().rev().chain(second).copied())],
        legs => legs.iter().cloned().map(simplified).collect(),
    }
}
