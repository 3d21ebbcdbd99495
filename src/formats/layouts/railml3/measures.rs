//! A net element's mileage, which railML 3 gives as measures in a linear positioning system.

use super::document::ElementsById;
use crate::formats::layouts::import::EndPair;
use crate::formats::xml::Element;

const METRES_PER_KILOMETRE: f64 = 1000.0;

/// The measures at the two ends of a net element, in one system and in that system's units.
#[derive(Clone, Copy)]
pub struct EndMeasures<'a> {
    system: Option<&'a str>,
    ends: EndPair<f64>,
}

impl<'a> EndMeasures<'a> {
    /// An element may be measured in several systems. This takes the first that has its start.
    pub fn of(net_element: &'a Element<'a>) -> Option<Self> {
        let start = coordinates_at(net_element, 0.0).next()?;
        let system = system_of(start);
        let finish = coordinates_at(net_element, 1.0).find(|other| system_of(other) == system)?;

        let ends = EndPair {
            start: start.number("measure")?,
            finish: finish.number("measure")?,
        };
        Some(Self { system, ends })
    }

    /// `systems` are the document's linear positioning systems.
    pub fn in_metres(self, systems: &ElementsById) -> EndPair<f64> {
        let system = self.system.and_then(|id| systems.get(id));
        if system.is_some_and(|system| system.says("units", "km")) {
            self.ends.map(|measure| measure * METRES_PER_KILOMETRE)
        } else {
            self.ends
        }
    }

    /// The share of the way along at which a spot lies, if it has a measure in the same system.
    pub fn share_at(self, spot: &Element) -> Option<f64> {
        if self.ends.start == self.ends.finish {
            return None;
        }

        let mut coordinates = spot.children_named("linearCoordinate");
        let coordinate = coordinates.find(|coordinate| system_of(coordinate) == self.system)?;
        Some((coordinate.number("measure")? - self.ends.start) / self.ends.rise())
    }
}

/// A net element's linear coordinates at an intrinsic one: 0 at its start, and 1 at its finish.
fn coordinates_at<'a>(
    net_element: &'a Element<'a>,
    intrinsic: f64,
) -> impl Iterator<Item = &'a Element<'a>> {
    net_element
        .children_named("associatedPositioningSystem")
        .flat_map(|system| &system.children)
        .filter(move |place| place.number("intrinsicCoord") == Some(intrinsic))
        .flat_map(|place| place.children_named("linearCoordinate"))
}

fn system_of<'a>(coordinate: &'a Element) -> Option<&'a str> {
    coordinate.attribute("positioningSystemRef")
}
