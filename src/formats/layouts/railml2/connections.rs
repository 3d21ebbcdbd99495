//! Pairing up `<connection>` elements by their references.

use crate::formats::layouts::import::{LineEnd, Notes};
use crate::formats::xml::Element;
use rustc_hash::FxHashMap;

/// The line ends that may be joined to others.
#[derive(Default)]
pub struct Connections<'a>(Vec<Port<'a>>);

struct Port<'a> {
    end: LineEnd,
    /// The track end, switch or crossing. Some files refer to it rather than to its connection.
    owner: &'a Element<'a>,
    connection: Option<&'a Element<'a>>,
}

impl<'a> Port<'a> {
    fn attribute(&self, name: &str) -> Option<&'a str> {
        self.connection?.attribute(name)
    }
}

impl<'a> Connections<'a> {
    pub fn add(
        &mut self,
        end: LineEnd,
        owner: &'a Element<'a>,
        connection: Option<&'a Element<'a>>,
    ) {
        self.0.push(Port {
            end,
            owner,
            connection,
        });
    }

    /// Ends that name each other, even if their ids are not unique, and then those that only one side names.
    pub fn links(&self, notes: &mut Notes) -> Vec<[LineEnd; 2]> {
        let mut partners = vec![None; self.0.len()];
        let mut waiting: FxHashMap<(&str, &str), Vec<usize>> = FxHashMap::default();
        for (index, port) in self.0.iter().enumerate() {
            let Some((id, target)) = port.attribute("id").zip(port.attribute("ref")) else {
                continue;
            };
            match waiting.get_mut(&(target, id)).and_then(Vec::pop) {
                Some(other) => (partners[index], partners[other]) = (Some(other), Some(index)),
                None => waiting.entry((id, target)).or_default().push(index),
            }
        }
        let mut free = FxHashMap::default();
        for (index, port) in self
            .0
            .iter()
            .enumerate()
            .rev()
            .filter(|&(index, _)| partners[index].is_none())
        {
            free.extend(
                [port.owner.attribute("id"), port.attribute("id")]
                    .into_iter()
                    .flatten()
                    .map(|id| (id, index)),
            );
        }
        for (index, port) in self.0.iter().enumerate() {
            let Some(&other) = port.attribute("ref").and_then(|target| free.get(target)) else {
                continue;
            };
            if other != index && partners[index].is_none() && partners[other].is_none() {
                (partners[index], partners[other]) = (Some(other), Some(index));
            }
        }
        for (port, _) in self
            .0
            .iter()
            .zip(&partners)
            .filter(|(_, partner)| partner.is_none())
        {
            if let Some(connection) = port.connection {
                let message =
                    "these connections lead to no free track end, so the layout ends at each";
                notes.add(message, super::identity(connection), connection.line);
            }
        }
        let pairs = partners
            .iter()
            .enumerate()
            .filter_map(|(a, b)| b.filter(|&b| a < b).map(|b| [a, b]));
        pairs
            .map(|pair| pair.map(|port| self.0[port].end))
            .collect()
    }
}
