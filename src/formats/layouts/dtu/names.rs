//! What a DTU file calls its things.

use crate::formats::layouts::import::Identity;
use crate::formats::xml::Element;

/// DTU's ids are the names that people use, however long.
pub fn identity(element: &Element) -> Identity {
    Identity::new(element, [element.attribute("id")])
}
