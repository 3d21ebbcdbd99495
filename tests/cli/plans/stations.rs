//! Random stations as scheme XML. Each is built from left to right on paper, so it can be drawn without a crossing.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

/// How a station turns back on itself.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Feature {
    Plain,
    Balloon,
    Triangle,
    Oval,
    /// Lines turn back and pass over each other anywhere, so crossings cannot be avoided.
    Tangle,
}

/// A station with about `steps` junctions. The seed also decides how many of its hands are stated.
pub fn random_station(seed: u64, steps: usize, feature: Feature) -> String {
    let random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let stated = [0.0, 0.4, 1.0][seed as usize % 3];
    let mut builder = Builder {
        random,
        stated,
        elements: Vec::new(),
        lines: Vec::new(),
        names: 0,
    };
    let first = builder.name("j");
    builder.lines = vec![first.clone()];
    if feature != Feature::Oval && builder.random.random() {
        let second = builder.name("j");
        builder.lines.push(second);
    }
    (0..builder.lines.len()).for_each(|line| builder.track(line));
    for step in 0..steps {
        builder.step(feature);
        if feature == Feature::Triangle && step == steps / 2 {
            builder.triangle();
        }
    }
    match feature {
        Feature::Balloon => {
            builder.divide(0);
            builder.turn_back(0);
        }
        Feature::Oval => {
            builder.track(0);
            let last = builder.lines.remove(0);
            builder.track_between(&last, &first);
        }
        _ => {}
    }
    (0..builder.lines.len()).for_each(|line| builder.track(line));
    format!(
        "<scheme version=\"1\" name=\"Random\"><layout>\n{}\n</layout></scheme>\n",
        builder.elements.join("\n")
    )
}

struct Builder {
    random: Xoshiro256PlusPlus,
    /// The share of hands that the file states.
    stated: f64,
    elements: Vec<String>,
    /// The joint that each line has reached, from the top.
    lines: Vec<String>,
    names: usize,
}

impl Builder {
    fn name(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    fn step(&mut self, feature: Feature) {
        let line = self.random.random_range(0..self.lines.len());
        let (has_next, has_room) = (line + 1 < self.lines.len(), self.lines.len() < 6);
        match self
            .random
            .random_range(0..if feature == Feature::Tangle { 15 } else { 12 })
        {
            0..=2 if has_next => self.crossover(line),
            3..=5 if has_next => self.join(line),
            6 if has_next => self.crossing(line),
            7 if has_next => self.siding_end(line + 1),
            8 if has_room => self.siding_start(line),
            12 if has_next && self.lines.len() > 2 => self.turn_back(line),
            13 | 14 if has_next => self.lines.swap(line, line + 1),
            _ if has_room => self.divide(line),
            _ => self.join(line.min(self.lines.len() - 2)),
        }
        for line in 0..self.lines.len() {
            if self.random.random_bool(0.25) {
                self.track(line);
            }
        }
    }

    fn track(&mut self, line: usize) {
        let to = self.name("j");
        let from = std::mem::replace(&mut self.lines[line], to.clone());
        self.track_between(&from, &to);
    }

    fn track_between(&mut self, from: &str, to: &str) {
        let id = self.name("T");
        self.elements
            .push(format!("<track id=\"{id}\" ends=\"{from} {to}\"/>"));
        for at in [from, to] {
            if self.random.random_bool(0.15) {
                let signal = self.name("S");
                self.elements.push(format!(
                    "<signal id=\"{signal}\" at=\"{at}\" into=\"{id}\"/>"
                ));
            }
        }
    }

    /// Points whose legs are given as they lie from left to right, seen from the toe.
    fn points(&mut self, toe: &str, [left, right]: [&str; 2], reverse_is_left: bool) {
        let (normal, reverse, hand) = if reverse_is_left {
            (right, left, "left")
        } else {
            (left, right, "right")
        };
        let hand = if self.random.random_bool(self.stated) {
            format!(" hand=\"{hand}\"")
        } else {
            String::new()
        };
        let id = self.name("P");
        let circuit = if self.random.random() {
            format!(" circuit=\"C{}\"", self.names)
        } else {
            String::new()
        };
        self.elements.push(format!(
            "<points id=\"{id}\"{circuit} toe=\"{toe}\" normal=\"{normal}\" reverse=\"{reverse}\"{hand}/>"
        ));
    }

    fn divide_to(&mut self, line: usize, upwards: bool) {
        let (upper, lower, toe) = (self.name("j"), self.name("j"), self.lines[line].clone());
        self.points(&toe, [&upper, &lower], upwards);
        self.lines.splice(line..=line, [upper, lower]);
    }

    fn join_from(&mut self, line: usize, above: bool) {
        let toe = self.name("j");
        let legs: Vec<_> = self.lines.splice(line..line + 2, [toe.clone()]).collect();
        self.points(&toe, [&legs[1], &legs[0]], !above);
    }

    fn divide(&mut self, line: usize) {
        let upwards = self.random.random();
        self.divide_to(line, upwards);
    }

    fn join(&mut self, line: usize) {
        let above = self.random.random();
        self.track(line);
        self.join_from(line, above);
    }

    fn crossover(&mut self, line: usize) {
        let downwards: bool = self.random.random();
        self.divide_to(line + usize::from(!downwards), !downwards);
        self.join_from(line + usize::from(downwards), downwards);
    }

    fn crossing(&mut self, line: usize) {
        let (id, upper, lower) = (self.name("X"), self.name("j"), self.name("j"));
        let from: Vec<_> = self
            .lines
            .splice(line..line + 2, [upper.clone(), lower.clone()])
            .collect();
        let kinds = [
            "crossing",
            "crossing",
            "slip kind=\"single\"",
            "slip kind=\"double\"",
        ];
        let kind = kinds[self.random.random_range(0..kinds.len())];
        self.elements.push(format!(
            "<{kind} id=\"{id}\" a=\"{} {lower}\" b=\"{} {upper}\"/>",
            from[0], from[1]
        ));
    }

    fn siding_end(&mut self, line: usize) {
        self.track(line);
        let end = self.lines.remove(line);
        self.elements.push(format!("<buffer at=\"{end}\"/>"));
    }

    fn siding_start(&mut self, line: usize) {
        let end = self.name("j");
        self.elements.push(format!("<buffer at=\"{end}\"/>"));
        self.lines.insert(line, end);
        self.track(line);
        self.join_from(line, true);
    }

    fn turn_back(&mut self, line: usize) {
        self.track(line);
        let ends: Vec<_> = self.lines.drain(line..line + 2).collect();
        self.track_between(&ends[0], &ends[1]);
    }

    /// A branch that leaves the lowest line in both directions.
    fn triangle(&mut self) {
        let line = self.lines.len() - 1;
        self.divide_to(line, false);
        self.track(line + 1);
        self.track(line);
        let (near, far, toe, end) = (
            self.name("j"),
            self.name("j"),
            self.name("j"),
            self.name("j"),
        );
        let first = std::mem::replace(&mut self.lines[line + 1], near.clone());
        self.track_between(&near, &far);
        self.points(&toe, [&first, &far], true);
        self.track_between(&toe, &end);
        self.join_from(line, false);
    }
}
