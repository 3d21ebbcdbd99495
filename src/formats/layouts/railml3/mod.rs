//! railML 3.x: net elements joined by relations, with things located on them.

mod elements;
mod marks;
mod nodes;
mod routes;

use super::import::{Identity, Network, Notes};
use crate::diagnostic::Result;
use crate::formats::xml::Element;
use crate::scheme::Scheme;
use rustc_hash::FxHashMap;

/// Reads the microscopic topology of a document, with its interlocking data.
pub fn read(root: &Element, notes: &mut Notes) -> Result<Scheme> {
    let document = Document::new(root);
    let mut network = Network::default();
    let elements = elements::read(&document, &mut network, notes);
    let positions = nodes::connect(&document, &elements, &mut network, notes);
    marks::place(&document, &elements, &mut network, notes);
    network.sections = routes::sections(&document);
    network.routes = routes::routes(&document, &positions, notes)?;
    network.build(notes)
}

/// A document's elements by name. Releases differ in where they keep things, but hardly in what they call them.
struct Document<'a>(FxHashMap<&'a str, Vec<&'a Element<'a>>>);

impl<'a> Document<'a> {
    fn new(root: &'a Element<'a>) -> Self {
        let mut named: FxHashMap<_, Vec<_>> = FxHashMap::default();
        root.descendants()
            .for_each(|element| named.entry(element.name).or_default().push(element));
        Self(named)
    }

    /// The elements with any of these names, leaving out mere references to them.
    fn all<'s>(&'s self, names: &'s [&str]) -> impl Iterator<Item = &'a Element<'a>> + 's {
        let named = names
            .iter()
            .filter_map(|name| self.0.get(name))
            .flatten()
            .copied();
        named.filter(|element| element.attribute("ref").is_none())
    }

    /// Those elements by their ids; the first wins.
    fn by_id(&self, names: &[&str]) -> FxHashMap<&'a str, &'a Element<'a>> {
        let found: Vec<_> = self
            .all(names)
            .filter_map(|element| Some((element.attribute("id")?, element)))
            .collect();
        found.into_iter().rev().collect()
    }
}

fn identity(element: &Element) -> Identity {
    let child = |name, key| element.child(name).and_then(|child| child.attribute(key));
    Identity::new(
        element,
        [
            child("name", "name"),
            element.attribute("name"),
            child("designator", "entry"),
        ],
    )
}
