//! What a railML 2 file calls its things.

use crate::formats::layouts::import::Identity;
use crate::formats::xml::Element;

/// An `id` is for programs. What people use may be in any of three optional places.
pub fn identity(element: &Element) -> Identity {
    let names = [
        element.attribute("name"),
        element.attribute("code"),
        element.child_attribute("additionalName", "name"),
    ];
    Identity::new(element, names)
}
