//! Finding a railML 3 document's elements, and what it calls them.
//!
//! Releases differ in where they keep things, but hardly in what they call them. So elements are
//! found by name, wherever they are.

use crate::formats::layouts::import::Identity;
use crate::formats::xml::Element;
use rustc_hash::FxHashMap;

pub type ElementsById<'a> = FxHashMap<&'a str, &'a Element<'a>>;

pub struct Railml3Document<'a> {
    by_name: FxHashMap<&'a str, Vec<&'a Element<'a>>>,
}

impl<'a> Railml3Document<'a> {
    pub fn new(root: &'a Element<'a>) -> Self {
        let mut by_name: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for element in root.descendants() {
            by_name.entry(element.name).or_default().push(element);
        }
        Self { by_name }
    }

    /// The elements with each of these names in turn, leaving out mere references to them.
    pub fn all<'s>(&'s self, names: &'s [&'s str]) -> impl Iterator<Item = &'a Element<'a>> {
        let named = names.iter().filter_map(|name| self.by_name.get(name));
        let elements = named.flatten().copied();
        elements.filter(|element| element.attribute("ref").is_none())
    }

    /// Those of [`Self::all`] that stand on the track.
    ///
    /// Before release 3.1, the interlocking's view of a `signal` or `switch` had the same name.
    pub fn on_track<'s>(&'s self, names: &'s [&'s str]) -> impl Iterator<Item = &'a Element<'a>> {
        self.all(names)
            .filter(|element| element.child("refersTo").is_none())
    }

    /// Where an id is repeated, the first element has it.
    pub fn by_id(&self, names: &[&str]) -> ElementsById<'a> {
        let mut by_id = ElementsById::default();
        for element in self.all(names) {
            if let Some(id) = element.attribute("id") {
                by_id.entry(id).or_insert(element);
            }
        }
        by_id
    }

    /// The interlocking's elements of this name, by the id of the thing that each refers to.
    pub fn interlocking_views(&self, name: &str) -> ElementsById<'a> {
        let mut views = ElementsById::default();
        for view in self.all(&[name]) {
            if let Some(id) = view.reference("refersTo") {
                views.insert(id, view);
            }
        }
        views
    }
}

/// A name is a child, since there may be one for each language. A designator is the thing's entry
/// in some register, and all that the interlocking's elements have in release 3.1.
pub fn identity(element: &Element) -> Identity {
    let names = [
        element.child_attribute("name", "name"),
        element.attribute("name"),
        element.child_attribute("designator", "entry"),
    ];
    Identity::new(element, names)
}
