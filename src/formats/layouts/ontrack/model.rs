//! An XMI file's objects, and the references between them.

use crate::formats::xml::Element;
use rustc_hash::FxHashMap;
use std::path::Path;

/// One of a model's objects.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Object(usize);

/// The root objects and those directly inside them.
pub struct Model<'a> {
    elements: Vec<&'a Element<'a>>,
    /// By path, such as `/0/@hasUnits.3`, and by id.
    addresses: FxHashMap<String, Object>,
    file_name: String,
}

impl<'a> Model<'a> {
    pub fn new(root: &'a Element<'a>, path: &Path) -> Self {
        let file_name = path
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned();
        let mut model = Self {
            elements: Vec::new(),
            addresses: FxHashMap::default(),
            file_name,
        };
        let roots = if root.name == "XMI" {
            &root.children[..]
        } else {
            std::slice::from_ref(root)
        };
        for (index, root) in roots
            .iter()
            .filter(|root| !matches!(root.name, "Documentation" | "Extension"))
            .enumerate()
        {
            model.add(format!("/{index}"), root);
            let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
            for child in &root.children {
                let count = counts.entry(child.name).or_default();
                model.add(format!("/{index}/@{}.{count}", child.name), child);
                *count += 1;
            }
        }
        model
    }

    fn add(&mut self, path: String, element: &'a Element<'a>) {
        let object = Object(self.elements.len());
        self.elements.push(element);
        self.addresses
            .extend(element.attribute("id").map(|id| (id.to_owned(), object)));
        self.addresses.insert(path, object);
    }

    pub fn element(&self, object: Object) -> &'a Element<'a> {
        self.elements[object.0]
    }

    /// The objects whose element has this name.
    pub fn all(&self, name: &str) -> impl Iterator<Item = Object> {
        (0..self.elements.len())
            .map(Object)
            .filter(move |&object| self.element(object).name == name)
    }

    pub fn class(&self, object: Object) -> &'a str {
        let element = self.element(object);
        element
            .attribute("type")
            .and_then(|class| class.rsplit(':').next())
            .unwrap_or(element.name)
    }

    /// The object at a path or id. `//` stands for the first root.
    pub fn at(&self, address: &str) -> Option<Object> {
        match address.strip_prefix("//") {
            Some(rest) => self.addresses.get(&format!("/0/{rest}")).copied(),
            None => self.addresses.get(address).copied(),
        }
    }

    /// The objects of this file that an object refers to under any key that `is_key`.
    pub fn links(&self, object: Object, is_key: impl Fn(&str) -> bool) -> Vec<Object> {
        let element = self.element(object);
        let listed = element
            .attributes
            .iter()
            .filter(|(key, _)| is_key(key))
            .flat_map(|(_, list)| list.split_whitespace());
        let linked = element
            .children
            .iter()
            .filter(|child| is_key(child.name))
            .filter_map(|child| child.attribute("href"));
        let local = |reference: &'a str| match reference.split_once('#') {
            Some((file, address)) => (file.is_empty() || file == self.file_name).then_some(address),
            None => Some(reference),
        };
        listed
            .chain(linked)
            .filter_map(|reference| self.at(local(reference)?))
            .collect()
    }

    pub fn link(&self, object: Object, key: &str) -> Option<Object> {
        self.links(object, |name| name == key).first().copied()
    }
}
