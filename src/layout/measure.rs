//! Counts what is in a finished drawing, from its geometry alone.

use super::obstacles::{Obstacle, Obstacles, boxes_along};
use super::path::{SAME, near, segments, shape_segments};
use super::plan::Plan;
use crate::geometry::Point;
use crate::scheme::{IdVec, Scheme, UnitId, UnitShape};
use std::collections::BTreeSet;

impl Plan {
    /// The changes of direction in plain line, which leaves out those at the centre of points.
    pub fn bends(&self, scheme: &Scheme) -> usize {
        let way = |(a, b): (Point, Point)| (b - a).unit();
        let differ = |a: Point, b: Point| a.dot(b) < 0.9999;
        let mut bends = 0;
        for shape in self.units.values() {
            for leg in &shape.legs {
                let ways = segments(leg).map(way);
                bends += ways
                    .clone()
                    .zip(ways.skip(1))
                    .filter(|&(a, b)| differ(a, b))
                    .count();
            }
            if let [a, b] = &shape.legs[..] {
                bends += segments(a)
                    .zip(segments(b))
                    .take(1)
                    .filter(|&(a, b)| differ(way(a), -way(b)))
                    .count();
            }
        }
        let arriving = |&(unit, leg): &(UnitId, usize)| {
            segments(&self.units[unit].legs[leg]).next_back().map(way)
        };
        let ways = scheme
            .joints
            .values()
            .filter_map(|joint| arriving(&joint.legs[0]).zip(arriving(joint.legs.get(1)?)));
        bends + ways.filter(|&(a, b)| differ(a, -b)).count()
    }

    /// The pairs of units that cross or touch where the railway does not join them.
    pub fn crossings(&self) -> usize {
        crossing_pairs(&self.units).len()
    }
}

pub fn crossing_pairs(units: &IdVec<UnitId, UnitShape>) -> BTreeSet<(UnitId, UnitId)> {
    let obstacles = Obstacles::of_tracks(units);
    let mut pairs = BTreeSet::new();
    for (unit, shape) in units.iter() {
        for (a, b) in shape_segments(shape) {
            for obstacle in boxes_along(a, b).flat_map(|area| obstacles.near(area.grown(SAME))) {
                if let Obstacle::Track(other, c, d) = obstacle
                    && unit <= other
                    && cross([a, b], [c, d])
                {
                    pairs.insert((unit, other));
                }
            }
        }
    }
    pairs
}

/// Whether two lines meet, other than end to end.
pub fn cross(first: [Point; 2], second: [Point; 2]) -> bool {
    let reaches = |[a, b]: [Point; 2], ends: [Point; 2]| {
        ends.iter()
            .any(|&end| end.distance_to_line(a, b) < SAME && !near(end, a) && !near(end, b))
    };
    let parts = |[a, b]: [Point; 2], ends: [Point; 2]| {
        let [c, d] = ends.map(|end| (b - a).unit().left().dot(end - a));
        c.min(d) < -SAME && c.max(d) > SAME
    };
    reaches(first, second)
        || reaches(second, first)
        || (parts(first, second) && parts(second, first))
}
