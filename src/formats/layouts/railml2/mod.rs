//! railML 2.x: tracks with switches, signals and detectors at positions along them.

mod connections;
mod drawing;
mod junctions;
mod marks;
mod routes;
mod track;

use super::import::{Identity, Network, Notes};
use crate::diagnostic::Result;
use crate::formats::xml::Element;
use crate::scheme::Scheme;
use connections::Connections;
use drawing::Drawing;

/// Reads the infrastructure of a document, wherever in it that is.
pub fn read(root: &Element, notes: &mut Notes) -> Result<Scheme> {
    let lists = root
        .descendants()
        .filter(|element| element.name == "tracks" || element.name == "infrastructure");
    let mut tracks: Vec<_> = lists
        .flat_map(|list| list.children_named("track"))
        .collect();
    if tracks.is_empty() {
        tracks.extend(
            root.descendants()
                .filter(|element| element.child("trackTopology").is_some()),
        );
    }
    let mut reader = Reader {
        network: Network::default(),
        connections: Connections::default(),
        drawing: Drawing::new(root),
        positions: routes::Positions::default(),
        notes,
    };
    tracks.iter().for_each(|track| reader.add_track(track));
    let Reader {
        mut network,
        connections,
        positions,
        notes,
        ..
    } = reader;
    note_strays(root, notes);
    network.links.extend(connections.links(notes));
    network.sections = routes::sections(root);
    network.routes = routes::routes(root, &positions);
    network.build(notes)
}

/// What has been read so far.
struct Reader<'a, 'n> {
    network: Network,
    connections: Connections<'a>,
    drawing: Drawing<'a>,
    positions: routes::Positions,
    notes: &'n mut Notes,
}

fn identity(element: &Element) -> Identity {
    let additional = element
        .child("additionalName")
        .and_then(|name| name.attribute("name"));
    Identity::new(
        element,
        [
            element.attribute("name"),
            element.attribute("code"),
            additional,
        ],
    )
}

/// Some files list switches and signals beside the tracks, where railML gives them no position.
fn note_strays(root: &Element, notes: &mut Notes) {
    let infrastructure = root
        .descendants()
        .filter(|element| element.name == "infrastructure");
    let lists = infrastructure
        .flat_map(|element| &element.children)
        .filter(|list| list.name != "tracks");
    for stray in lists.flat_map(|list| &list.children) {
        if matches!(stray.name, "switch" | "crossing" | "signal" | "connection") {
            let message = "switches, signals and connections outside any track are not railML 2, and were left out";
            notes.add(message, identity(stray), stray.line);
        }
    }
}
