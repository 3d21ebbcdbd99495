//! Net elements to lines, and locations to places on them.

use super::{Document, identity};
use crate::formats::layouts::import::{Line, Network, Notes};
use crate::formats::xml::Element;
use crate::geometry::Point;
use rustc_hash::{FxHashMap, FxHashSet};

/// The length, in metres, of a net element that gives no way to tell.
const UNSTATED_LENGTH: f64 = 500.0;

/// The net elements that are track.
pub struct Elements<'a> {
    lines: FxHashMap<&'a str, usize>,
    scales: Vec<Scale<'a>>,
    /// The elements that stand for whole stations or lines.
    aggregates: FxHashSet<&'a str>,
}

/// How to measure along one line.
struct Scale<'a> {
    length: f64,
    /// A linear positioning system, with its measures at the line's start and finish.
    measures: Option<(Option<&'a str>, [f64; 2])>,
}

impl Elements<'_> {
    pub fn line(&self, id: &str) -> Option<usize> {
        self.lines.get(id).copied()
    }

    pub fn is_aggregate(&self, id: &str) -> bool {
        self.aggregates.contains(id)
    }

    /// The first of a thing's spot locations that is on track, and its line.
    pub fn spot<'e>(&self, thing: &'e Element<'e>) -> Option<(&'e Element<'e>, usize)> {
        let inner = thing
            .children
            .iter()
            .flat_map(|child| std::iter::once(child).chain(&child.children));
        let mut spots = inner.filter(|child| matches!(child.name, "spotLocation" | "location"));
        spots.find_map(|spot| {
            Some((
                spot,
                self.line(
                    spot.reference("netElementRef")
                        .or(spot.reference("netElement"))?,
                )?,
            ))
        })
    }

    /// A spot's share of the way along its line.
    pub fn share(&self, spot: &Element, line: usize) -> Option<f64> {
        let scale = &self.scales[line];
        let by_position = || {
            spot.number("pos")
                .map(|pos| pos / scale.length.max(f64::EPSILON))
        };
        let by_measure = || {
            let (system, [start, finish]) = scale
                .measures
                .filter(|(_, [start, finish])| start != finish)?;
            let coordinate = spot
                .children_named("linearCoordinate")
                .find(|c| c.attribute("positioningSystemRef") == system)?;
            Some((coordinate.number("measure")? - start) / (finish - start))
        };
        spot.number("intrinsicCoord")
            .or_else(by_position)
            .or_else(by_measure)
            .map(|share| share.clamp(0.0, 1.0))
    }
}

/// Adds a line for each net element of the finest level.
pub fn read<'a>(document: &Document<'a>, network: &mut Network, notes: &mut Notes) -> Elements<'a> {
    let mut elements = Elements {
        lines: FxHashMap::default(),
        scales: Vec::new(),
        aggregates: aggregates(document),
    };
    let (tracks, mut courses) = (tracks(document), courses(document));
    let (systems, farthest) = (
        document.by_id(&["linearPositioningSystem"]),
        farthest_positions(document),
    );
    for element in document.all(&["netElement"]) {
        let id = element.attribute("id").unwrap_or_default();
        if elements.is_aggregate(id) {
            continue;
        }
        if id.is_empty()
            || *elements.lines.entry(id).or_insert(network.lines.len()) != network.lines.len()
        {
            notes.add(
                "net elements with no id of their own are unconnected",
                identity(element),
                element.line,
            );
        }
        let measures = measures(element);
        let mileage = measures.map(|(system, ends)| {
            let in_kilometres = system
                .and_then(|id| systems.get(id))
                .is_some_and(|system| system.says("units", "km"));
            ends.map(|measure| {
                if in_kilometres {
                    measure * 1000.0
                } else {
                    measure
                }
            })
        });
        let track = tracks.get(id);
        let length = (element.number("length"))
            .or_else(|| track?.1)
            .or_else(|| {
                mileage
                    .map(|[start, finish]| (finish - start).abs())
                    .filter(|&length| length > 0.0)
            })
            .unwrap_or_else(|| UNSTATED_LENGTH.max(farthest.get(id).copied().unwrap_or_default()))
            .max(0.0);
        elements.scales.push(Scale { length, measures });
        let name = track
            .and_then(|(name, _)| name.clone())
            .or(identity(element).name);
        network.add_line(Line {
            name,
            length,
            marks: Vec::new(),
            mileage,
            course: courses.remove(id).unwrap_or_default(),
        });
    }
    elements
}

/// The elements that are made of others, or that only a coarser level lists.
fn aggregates<'a>(document: &Document<'a>) -> FxHashSet<&'a str> {
    let listed = |micro: bool| -> FxHashSet<&'a str> {
        let stated = document
            .all(&["level"])
            .filter(|level| level.attribute("descriptionLevel").is_some());
        let levels = stated.filter(|level| level.says("descriptionLevel", "micro") == micro);
        levels
            .flat_map(|level| level.references("networkResource"))
            .collect()
    };
    let (fine, coarse) = (listed(true), listed(false));
    let aggregate = |element: &'a Element<'a>| {
        let id = element.attribute("id")?;
        let has_parts = element
            .children
            .iter()
            .any(|c| c.name.starts_with("elementCollection") && !c.children.is_empty());
        (has_parts || (!fine.is_empty() && coarse.contains(id) && !fine.contains(id))).then_some(id)
    };
    document
        .all(&["netElement"])
        .filter_map(aggregate)
        .collect()
}

/// For each net element, the name of its track, and that track's length if the element is all of it.
fn tracks<'a>(document: &Document<'a>) -> FxHashMap<&'a str, (Option<String>, Option<f64>)> {
    let mut tracks = FxHashMap::default();
    for track in document.all(&["track"]) {
        let parts = track
            .children_named("linearLocation")
            .flat_map(|location| &location.children);
        let parts: Vec<_> = parts
            .filter_map(|part| part.attribute("netElementRef"))
            .collect();
        let length = track
            .child("length")
            .and_then(|length| length.number("value"))
            .filter(|_| parts.len() == 1);
        let name = identity(track).name;
        for part in parts {
            tracks
                .entry(part)
                .or_insert_with(|| (name.clone(), length.filter(|&length| length > 0.0)));
        }
    }
    tracks
}

fn farthest_positions<'a>(document: &Document<'a>) -> FxHashMap<&'a str, f64> {
    let mut farthest: FxHashMap<_, f64> = FxHashMap::default();
    for (id, pos) in document
        .all(&["spotLocation"])
        .filter_map(|s| s.attribute("netElementRef").zip(s.number("pos")))
    {
        let known = farthest.entry(id).or_default();
        *known = known.max(pos);
    }
    farthest
}

fn measures<'a>(element: &'a Element<'a>) -> Option<(Option<&'a str>, [f64; 2])> {
    let at = |share: f64| {
        let places = element
            .children_named("associatedPositioningSystem")
            .flat_map(|system| &system.children);
        let places = places.filter(move |place| place.number("intrinsicCoord") == Some(share));
        places.flat_map(|place| place.children_named("linearCoordinate"))
    };
    let start = at(0.0).next()?;
    let system = start.attribute("positioningSystemRef");
    let finish = at(1.0).find(|finish| finish.attribute("positioningSystemRef") == system)?;
    Some((
        system,
        [start.number("measure")?, finish.number("measure")?],
    ))
}

/// The drawn course of each net element, in the visualisation that draws the most.
fn courses<'a>(document: &Document<'a>) -> FxHashMap<&'a str, Vec<Point>> {
    let drawings = document
        .all(&["visualization", "infrastructureVisualization"])
        .map(|visualization| {
            let courses = visualization
                .children_named("linearElementProjection")
                .filter_map(|projection| {
                    let course: Vec<_> = projection
                        .children_named("coordinate")
                        .map(Element::point)
                        .collect::<Option<_>>()?;
                    Some((projection.attribute("refersToElement")?, course))
                        .filter(|(_, course)| course.len() > 1)
                });
            courses.collect::<FxHashMap<_, _>>()
        });
    drawings
        .reduce(|best, next| if next.len() > best.len() { next } else { best })
        .unwrap_or_default()
}
