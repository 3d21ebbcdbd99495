//! Net elements to lines, and spot locations to places on them.
//!
//! One file may describe its railway at several levels of detail. Only the finest is track.

use super::document::{ElementsById, Railml3Document, identity};
use super::drawing::{self, DrawnCourses};
use super::measures::EndMeasures;
use crate::formats::layouts::import::{LineNetwork, Notes, PlainLine};
use crate::formats::xml::Element;
use rustc_hash::{FxHashMap, FxHashSet};

/// The length, in metres, of a net element that gives no way to tell.
const UNSTATED_LENGTH: f64 = 500.0;

/// Which line each net element became.
pub struct NetElements<'a> {
    /// Indices into the network's lines, by the net element's id.
    lines: FxHashMap<&'a str, usize>,
    /// One for each line.
    scales: Vec<ElementScale<'a>>,
    /// The ids of the elements that stand for whole stations or lines.
    aggregates: FxHashSet<&'a str>,
}

/// How to measure along one net element.
struct ElementScale<'a> {
    /// In metres.
    length: f64,
    measures: Option<EndMeasures<'a>>,
}

/// A spot location that is on track.
pub struct TrackSpot<'a> {
    pub location: &'a Element<'a>,
    /// An index into the network's lines.
    pub line: usize,
    /// Its share of the way along the line, if it says.
    pub share: Option<f64>,
}

impl<'a> NetElements<'a> {
    /// Adds a line for each net element of the finest level.
    pub fn read(
        document: &Railml3Document<'a>,
        network: &mut LineNetwork,
        notes: &mut Notes,
    ) -> Self {
        let mut details = ElementDetails::gather(document);
        let mut elements = Self {
            lines: FxHashMap::default(),
            scales: Vec::new(),
            aggregates: aggregates(document),
        };

        for element in document.all(&["netElement"]) {
            let id = element.attribute("id").unwrap_or_default();
            if elements.is_aggregate(id) {
                continue;
            }

            if id.is_empty() || elements.lines.contains_key(id) {
                let message = "net elements with no id of their own are unconnected";
                notes.about(&identity(element), message);
            } else {
                elements.lines.insert(id, network.lines.len());
            }

            let measures = EndMeasures::of(element);
            let line = details.line(element, id, measures);
            elements.scales.push(ElementScale {
                length: line.length,
                measures,
            });
            network.add_line(line);
        }

        elements
    }

    pub fn line(&self, id: &str) -> Option<usize> {
        self.lines.get(id).copied()
    }

    pub fn is_aggregate(&self, id: &str) -> bool {
        self.aggregates.contains(id)
    }

    /// A thing may have a spot location at each level of detail. This is the first on track.
    pub fn spot<'e>(&self, thing: &'e Element<'e>) -> Option<TrackSpot<'e>> {
        let inside = thing.children.iter().flat_map(Element::with_children);
        let mut locations = inside.filter(|part| matches!(part.name, "spotLocation" | "location"));
        locations.find_map(|location| self.spot_at(location))
    }

    fn spot_at<'e>(&self, location: &'e Element<'e>) -> Option<TrackSpot<'e>> {
        let id = location
            .reference("netElementRef")
            .or_else(|| location.reference("netElement"))?;
        let line = self.line(id)?;

        Some(TrackSpot {
            location,
            line,
            share: self.scales[line].share_at(location),
        })
    }
}

impl ElementScale<'_> {
    /// A location may give the share itself, or metres from the start, or a mileage.
    fn share_at(&self, location: &Element) -> Option<f64> {
        let share = if let Some(intrinsic) = location.number("intrinsicCoord") {
            intrinsic
        } else if let Some(metres) = location.number("pos") {
            metres / self.length.max(f64::EPSILON)
        } else {
            self.measures?.share_at(location)?
        };
        Some(share.clamp(0.0, 1.0))
    }
}

/// What other parts of the document say of the net elements, by their ids.
struct ElementDetails<'a> {
    tracks: FxHashMap<&'a str, TrackOfElement>,
    courses: DrawnCourses<'a>,
    /// The greatest `pos`, in metres, of anything on each.
    farthest_positions: FxHashMap<&'a str, f64>,
    positioning_systems: ElementsById<'a>,
}

/// The `<track>` that a net element is all or part of.
struct TrackOfElement {
    name: Option<String>,
    /// In metres, if the element is all of it.
    length: Option<f64>,
}

impl<'a> ElementDetails<'a> {
    fn gather(document: &Railml3Document<'a>) -> Self {
        Self {
            tracks: tracks(document),
            courses: drawing::fullest(document),
            farthest_positions: farthest_positions(document),
            positioning_systems: document.by_id(&["linearPositioningSystem"]),
        }
    }

    fn line(&mut self, element: &Element, id: &str, measures: Option<EndMeasures>) -> PlainLine {
        let track = self.tracks.get(id);
        let track_name = track.and_then(|track| track.name.clone());
        let mileage = measures.map(|measures| measures.in_metres(&self.positioning_systems));

        // A net element is pure topology, and need not state its length.
        let mileage_span = mileage.map(|mileage| mileage.rise().abs());
        let length = element
            .number("length")
            .or_else(|| track?.length)
            .or(mileage_span.filter(|&span| span > 0.0))
            .unwrap_or_else(|| self.guessed_length(id));

        PlainLine {
            name: track_name.or_else(|| identity(element).name),
            length: length.max(0.0),
            marks: Vec::new(),
            mileage,
            course: self.courses.remove(id).unwrap_or_default(),
        }
    }

    /// Long enough to hold everything that is on the element.
    fn guessed_length(&self, id: &str) -> f64 {
        let farthest = self.farthest_positions.get(id).copied().unwrap_or(0.0);
        UNSTATED_LENGTH.max(farthest)
    }
}

fn tracks<'a>(document: &Railml3Document<'a>) -> FxHashMap<&'a str, TrackOfElement> {
    let mut tracks = FxHashMap::default();

    for track in document.all(&["track"]) {
        let locations = track.children_named("linearLocation");
        let parts = locations.flat_map(|location| &location.children);
        let ids: Vec<_> = parts
            .filter_map(|part| part.attribute("netElementRef"))
            .collect();

        let name = identity(track).name;
        let length = match track
            .child("length")
            .and_then(|length| length.number("value"))
        {
            Some(length) if length > 0.0 && ids.len() == 1 => Some(length),
            _ => None,
        };

        for id in ids {
            tracks.entry(id).or_insert_with(|| TrackOfElement {
                name: name.clone(),
                length,
            });
        }
    }

    tracks
}

fn farthest_positions<'a>(document: &Railml3Document<'a>) -> FxHashMap<&'a str, f64> {
    let mut farthest_on: FxHashMap<&str, f64> = FxHashMap::default();

    for location in document.all(&["spotLocation"]) {
        if let Some(id) = location.attribute("netElementRef")
            && let Some(position) = location.number("pos")
        {
            let farthest = farthest_on.entry(id).or_default();
            *farthest = farthest.max(position);
        }
    }

    farthest_on
}

/// The elements that are made of others, or that only a coarser level lists.
fn aggregates<'a>(document: &Railml3Document<'a>) -> FxHashSet<&'a str> {
    let only_coarse = listed_only_at_coarse_levels(document);
    let is_collection = |child: &Element| {
        // `elementCollectionOrdered` or `elementCollectionUnordered`.
        child.name.starts_with("elementCollection") && !child.children.is_empty()
    };

    let mut aggregates = FxHashSet::default();
    for element in document.all(&["netElement"]) {
        if let Some(id) = element.attribute("id")
            && (only_coarse.contains(id) || element.children.iter().any(is_collection))
        {
            aggregates.insert(id);
        }
    }
    aggregates
}

fn listed_only_at_coarse_levels<'a>(document: &Railml3Document<'a>) -> FxHashSet<&'a str> {
    let mut micro = FxHashSet::default();
    let mut coarse = FxHashSet::default();

    for level in document.all(&["level"]) {
        if level.says("descriptionLevel", "micro") {
            micro.extend(level.references("networkResource"));
        } else if level.attribute("descriptionLevel").is_some() {
            coarse.extend(level.references("networkResource"));
        }
    }

    // With no micro level, the coarse elements are all the track that there is.
    if micro.is_empty() {
        return FxHashSet::default();
    }
    coarse.difference(&micro).copied().collect()
}
