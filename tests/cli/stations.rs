//! Seeded random layouts, and the removal of single elements from a written control table.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

/// A layout growing from west to east: the open joint of each line, with the circuit that ends there.
struct Growth {
    random: Xoshiro256PlusPlus,
    lines: Vec<(String, Option<String>)>,
    xml: String,
    count: usize,
}

impl Growth {
    fn name(&mut self, kind: &str) -> String {
        self.count += 1;
        format!("{kind}{}", self.count)
    }

    fn perhaps_signal(&mut self, at: &str, into: &str) {
        if self.random.random_bool(0.3) {
            let kind = if self.random.random_bool(0.25) {
                " kind=\"shunt\""
            } else {
                ""
            };
            let id = self.name("S");
            self.xml += &format!("<signal id=\"{id}\" at=\"{at}\" into=\"{into}\"{kind}/>\n");
        }
    }

    /// Replaces `taken` lines from `line` on by the `given` lines that leave a new unit.
    fn add_unit(&mut self, line: usize, taken: usize, given: usize) {
        let id = self.name("U");
        let shared = self.lines[line]
            .1
            .clone()
            .filter(|_| self.random.random_bool(0.2));
        let circuit = shared.unwrap_or_else(|| self.name("T"));
        let east: Vec<_> = (0..given).map(|_| self.name("j")).collect();
        let open = east
            .iter()
            .map(|joint| (joint.clone(), Some(circuit.clone())));
        let west: Vec<_> = self
            .lines
            .splice(line..line + taken, open)
            .map(|(joint, _)| joint)
            .collect();
        let (kind, joints) = match (&west[..], &east[..]) {
            ([a], [b]) => ("track", format!("ends=\"{a} {b}\"")),
            ([toe], [a, b]) | ([a, b], [toe]) => (
                "points",
                format!("toe=\"{toe}\" normal=\"{a}\" reverse=\"{b}\""),
            ),
            _ => {
                let lines = format!(
                    "a=\"{} {}\" b=\"{} {}\"",
                    west[0], east[1], west[1], east[0]
                );
                if self.random.random_bool(0.6) {
                    ("crossing", lines)
                } else {
                    ("slip", lines + " kind=\"double\"")
                }
            }
        };
        self.xml += &format!("<{kind} id=\"{id}\" circuit=\"{circuit}\" {joints}/>\n");
        west.iter()
            .chain(&east)
            .for_each(|joint| self.perhaps_signal(joint, &id));
    }
}

/// A scheme of `units` units with no table. Its signals stand anywhere: at ends, inside circuits and against points.
pub fn layout(seed: u64, units: usize) -> String {
    let random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut growth = Growth {
        random,
        lines: vec![("west".into(), None)],
        xml: String::new(),
        count: 0,
    };
    for _ in 0..units {
        let line = growth.random.random_range(0..growth.lines.len());
        let has_neighbour = line + 1 < growth.lines.len();
        match growth.random.random_range(0..10) {
            0..=1 if growth.lines.len() < 3 => growth.add_unit(line, 1, 2),
            2..=4 if has_neighbour => growth.add_unit(line, 2, 1),
            5 if has_neighbour => growth.add_unit(line, 2, 2),
            _ => growth.add_unit(line, 1, 1),
        }
    }
    format!(
        "<scheme version=\"1\" name=\"Random\">\n<layout>\n{}</layout>\n</scheme>\n",
        growth.xml
    )
}

/// Every scheme that lacks one row, held-by track or track clear of this one, as Trackside writes schemes.
pub fn mutants(scheme: &str) -> Vec<String> {
    let mut mutants = Vec::new();
    let mut start = scheme.find("<control-table>").unwrap_or(scheme.len());
    for line in scheme[start..].split_inclusive('\n') {
        let mut replace =
            |by: &str| mutants.push([&scheme[..start], by, &scheme[start + line.len()..]].concat());
        if line.contains("<points ") || line.contains("<route-normal ") {
            replace("");
        }
        if let Some(list) = ["held-by=\"", "<tracks-clear>"]
            .iter()
            .find_map(|mark| Some(line.find(mark)? + mark.len()))
        {
            let end = list + line[list..].find(['"', '<']).unwrap();
            let tracks: Vec<_> = line[list..end].split(' ').collect();
            for gone in 0..tracks.len() {
                let rest = [&tracks[..gone], &tracks[gone + 1..]].concat().join(" ");
                replace(&[&line[..list], &rest, &line[end..]].concat());
            }
        }
        start += line.len();
    }
    mutants
}

/// A scheme less `count` elements of its table, or as many as it has.
pub fn without_elements(scheme: &str, count: usize, seed: u64) -> String {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    (0..count).fold(scheme.to_owned(), |scheme, _| {
        let mut mutants = mutants(&scheme);
        if mutants.is_empty() {
            scheme
        } else {
            mutants.swap_remove(random.random_range(0..mutants.len()))
        }
    })
}
