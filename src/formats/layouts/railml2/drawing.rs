//! The screen positions of `<infrastructureVisualizations>`.

use crate::formats::xml::Element;
use crate::geometry::Point;
use rustc_hash::FxHashMap;

/// Where the fullest visualisation puts each track's elements, by the track's id and the element's.
pub struct Drawing<'a>(FxHashMap<(&'a str, &'a str), Point>);

impl<'a> Drawing<'a> {
    pub fn new(root: &'a Element<'a>) -> Self {
        let drawings = root
            .descendants()
            .filter(|element| element.name == "visualization")
            .map(|visualization| {
                let lines = visualization
                    .children_named("lineVis")
                    .chain([visualization]);
                let tracks = lines.flat_map(|line| line.children_named("trackVis"));
                let elements = tracks
                    .flat_map(|track| track.children.iter().map(move |element| (track, element)));
                let placed = elements.filter_map(|(track, element)| {
                    Some((
                        (track.attribute("ref")?, element.attribute("ref")?),
                        element.child("position")?.point()?,
                    ))
                });
                placed.collect::<FxHashMap<_, _>>()
            });
        Self(
            drawings
                .reduce(|best, next| if next.len() > best.len() { next } else { best })
                .unwrap_or_default(),
        )
    }

    /// The place of an element of a track, or else of the connection or buffer stop inside that element.
    pub fn place(&self, track: &Element, element: &Element) -> Option<Point> {
        let track = track.attribute("id")?;
        std::iter::once(element)
            .chain(&element.children)
            .find_map(|e| self.0.get(&(track, e.attribute("id")?)).copied())
    }
}

/// The part between two positions of a course whose points are in order of their positions.
pub fn between(course: &[(f64, Point)], from: f64, to: f64) -> Vec<Point> {
    if course.len() < 2 {
        return Vec::new();
    }
    let after = |position: f64| {
        course
            .partition_point(|&(at, _)| at <= position)
            .clamp(1, course.len() - 1)
    };
    let place = |position: f64| {
        let [(start, a), (finish, b)] = [course[after(position) - 1], course[after(position)]];
        a + (b - a) * ((position - start) / (finish - start).max(f64::EPSILON)).clamp(0.0, 1.0)
    };
    let inside = course[after(from)..after(to).max(after(from))]
        .iter()
        .map(|&(_, point)| point);
    [place(from)]
        .into_iter()
        .chain(inside)
        .chain([place(to)])
        .collect()
}
