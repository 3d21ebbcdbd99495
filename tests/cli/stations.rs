//! Seeded random layouts, and the removal of single elements from a written control table.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

/// How many stations a test tries. `TRACKSIDE_STATIONS` asks for a longer run.
pub fn count_or(usual: usize) -> usize {
    match std::env::var("TRACKSIDE_STATIONS") {
        Ok(count) => count.parse().expect("TRACKSIDE_STATIONS is a number"),
        Err(_) => usual,
    }
}

/// A scheme of `units` units with no table. Its signals stand anywhere: at ends, inside circuits
/// and against points.
pub fn layout(seed: u64, units: usize) -> String {
    let west_end = OpenLine {
        joint: "west".into(),
        circuit: None,
    };
    let mut growth = Growth {
        random: Xoshiro256PlusPlus::seed_from_u64(seed),
        lines: vec![west_end],
        xml: String::new(),
        names_given: 0,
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

    let units = growth.xml;
    format!("<scheme version=\"1\" name=\"Random\">\n<layout>\n{units}</layout>\n</scheme>\n")
}

/// A layout growing from west to east.
struct Growth {
    random: Xoshiro256PlusPlus,
    /// From north to south.
    lines: Vec<OpenLine>,
    xml: String,
    names_given: usize,
}

/// The east end of a line, and the circuit that ends there.
struct OpenLine {
    joint: String,
    circuit: Option<String>,
}

impl Growth {
    fn name(&mut self, kind: &str) -> String {
        self.names_given += 1;
        format!("{kind}{}", self.names_given)
    }

    /// Replaces `taken` lines from `line` on by the `given` lines that leave a new unit.
    fn add_unit(&mut self, line: usize, taken: usize, given: usize) {
        let id = self.name("U");
        let circuit = match self.lines[line].circuit.clone() {
            Some(shared) if self.random.random_bool(0.2) => shared,
            _ => self.name("T"),
        };

        let east: Vec<_> = (0..given).map(|_| self.name("j")).collect();
        let leaving = east.iter().map(|joint| OpenLine {
            joint: joint.clone(),
            circuit: Some(circuit.clone()),
        });
        let entering = self.lines.splice(line..line + taken, leaving);
        let west: Vec<_> = entering.map(|line| line.joint).collect();

        let (element, joints) = self.unit_between(&west, &east);
        self.xml += &format!("<{element} id=\"{id}\" circuit=\"{circuit}\" {joints}/>\n");
        for joint in west.iter().chain(&east) {
            self.perhaps_add_signal(joint, &id);
        }
    }

    /// The element's name, and its attributes for these joints.
    fn unit_between(&mut self, west: &[String], east: &[String]) -> (&'static str, String) {
        match (west, east) {
            ([west], [east]) => ("track", format!(r#"ends="{west} {east}""#)),
            ([toe], [normal, reverse]) | ([normal, reverse], [toe]) => {
                let legs = format!(r#"toe="{toe}" normal="{normal}" reverse="{reverse}""#);
                ("points", legs)
            }
            _ => {
                let lines = format!(r#"a="{} {}" b="{} {}""#, west[0], east[1], west[1], east[0]);
                if self.random.random_bool(0.6) {
                    ("crossing", lines)
                } else {
                    ("slip", lines + r#" kind="double""#)
                }
            }
        }
    }

    fn perhaps_add_signal(&mut self, at: &str, into: &str) {
        if !self.random.random_bool(0.3) {
            return;
        }
        let is_shunt = self.random.random_bool(0.25);
        let kind = if is_shunt { r#" kind="shunt""# } else { "" };
        let id = self.name("S");
        self.xml += &format!("<signal id=\"{id}\" at=\"{at}\" into=\"{into}\"{kind}/>\n");
    }
}

/// Every scheme that lacks one row, held-by track or track clear of one that Trackside wrote.
pub fn mutants(scheme: &str) -> Vec<String> {
    let mut mutants = Vec::new();
    let mut start = scheme.find("<control-table>").unwrap_or(scheme.len());

    for line in scheme[start..].split_inclusive('\n') {
        let end = start + line.len();
        for lesser in lines_lacking_one_element(line) {
            mutants.push([&scheme[..start], &lesser, &scheme[end..]].concat());
        }
        start = end;
    }

    mutants
}

fn lines_lacking_one_element(line: &str) -> Vec<String> {
    let mut lines = Vec::new();
    if line.contains("<points ") || line.contains("<route-normal ") {
        lines.push(String::new());
    }

    let after = |mark: &str| Some(line.find(mark)? + mark.len());
    if let Some(start) = after("held-by=\"").or(after("<tracks-clear>")) {
        let end = start + line[start..].find(['"', '<']).unwrap();
        let tracks: Vec<_> = line[start..end].split(' ').collect();
        for gone in 0..tracks.len() {
            let mut rest = tracks.clone();
            rest.remove(gone);
            lines.push([&line[..start], &rest.join(" "), &line[end..]].concat());
        }
    }

    lines
}

/// A scheme less `count` elements of its table, or as many as it has.
pub fn without_elements(scheme: &str, count: usize, seed: u64) -> String {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut scheme = scheme.to_owned();

    for _ in 0..count {
        let mut mutants = mutants(&scheme);
        if mutants.is_empty() {
            break;
        }
        scheme = mutants.swap_remove(random.random_range(0..mutants.len()));
    }

    scheme
}
