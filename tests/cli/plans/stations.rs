//! Random stations as scheme XML. Each is built from left to right on paper, so it can be drawn
//! without a crossing.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

/// No station has more lines side by side than this.
const MOST_LINES: usize = 6;
/// The chance that a line gets a track after each step, and that a track's end gets a signal.
const CHANCE_OF_TRACK: f64 = 0.25;
const CHANCE_OF_SIGNAL: f64 = 0.15;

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

impl Feature {
    /// Those that can be drawn without a crossing.
    pub const UNTANGLED: [Self; 4] = [Self::Plain, Self::Balloon, Self::Triangle, Self::Oval];
}

/// A station with about `steps` junctions. The seed also decides how many of its hands are stated.
pub fn random_station(seed: u64, steps: usize, feature: Feature) -> String {
    let mut station = StationOnPaper::new(seed);
    let first_joint = station.start_line();
    if feature != Feature::Oval && station.random.random() {
        station.start_line();
    }
    station.track_on_every_line();

    for step in 0..steps {
        station.step(feature);
        if feature == Feature::Triangle && step == steps / 2 {
            station.triangle();
        }
    }

    match feature {
        Feature::Balloon => {
            station.divide(0);
            station.turn_back(0);
        }
        Feature::Oval => {
            station.track(0);
            let last_joint = station.lines.remove(0);
            station.track_between(&last_joint, &first_joint);
        }
        Feature::Plain | Feature::Triangle | Feature::Tangle => {}
    }
    station.track_on_every_line();

    let layout = station.elements.join("\n");
    format!("<scheme version=\"1\" name=\"Random\"><layout>\n{layout}\n</layout></scheme>\n")
}

/// Where the reverse leg of points lies on the paper, seen from the normal leg.
#[derive(Clone, Copy)]
enum Branch {
    Above,
    Below,
}

/// A station as far to the right as it has been built.
struct StationOnPaper {
    random: Xoshiro256PlusPlus,
    /// The share of hands that the file states.
    stated_hands: f64,
    elements: Vec<String>,
    /// The joint that each line has reached, from the top.
    lines: Vec<String>,
    names_given: usize,
}

impl StationOnPaper {
    fn new(seed: u64) -> Self {
        Self {
            random: Xoshiro256PlusPlus::seed_from_u64(seed),
            stated_hands: [0.0, 0.4, 1.0][seed as usize % 3],
            elements: Vec::new(),
            lines: Vec::new(),
            names_given: 0,
        }
    }

    fn name(&mut self, prefix: &str) -> String {
        self.names_given += 1;
        format!("{prefix}{}", self.names_given)
    }

    fn joint(&mut self) -> String {
        self.name("j")
    }

    /// Starts a line at the bottom, and gives its first joint.
    fn start_line(&mut self) -> String {
        let joint = self.joint();
        self.lines.push(joint.clone());
        joint
    }

    fn any_branch(&mut self) -> Branch {
        if self.random.random() {
            Branch::Above
        } else {
            Branch::Below
        }
    }

    /// Adds something to one line or two neighbours, and then track to some of the lines.
    fn step(&mut self, feature: Feature) {
        let line = self.random.random_range(0..self.lines.len());
        let has_next = line + 1 < self.lines.len();
        let has_room = self.lines.len() < MOST_LINES;

        let options = if feature == Feature::Tangle { 15 } else { 12 };
        match self.random.random_range(0..options) {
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
            if self.random.random_bool(CHANCE_OF_TRACK) {
                self.track(line);
            }
        }
    }

    fn track_on_every_line(&mut self) {
        for line in 0..self.lines.len() {
            self.track(line);
        }
    }

    fn track(&mut self, line: usize) {
        let to = self.joint();
        let from = std::mem::replace(&mut self.lines[line], to.clone());
        self.track_between(&from, &to);
    }

    fn track_between(&mut self, from: &str, to: &str) {
        let id = self.name("T");
        let track = format!(r#"<track id="{id}" ends="{from} {to}"/>"#);
        self.elements.push(track);

        for at in [from, to] {
            if self.random.random_bool(CHANCE_OF_SIGNAL) {
                let name = self.name("S");
                let signal = format!(r#"<signal id="{name}" at="{at}" into="{id}"/>"#);
                self.elements.push(signal);
            }
        }
    }

    fn buffer_stop(&mut self, at: &str) {
        self.elements.push(format!(r#"<buffer at="{at}"/>"#));
    }

    /// Points that may or may not state their hand, and may or may not name their circuit.
    fn points(&mut self, toe: &str, normal: &str, reverse: &str, hand: &str) {
        let states_hand = self.random.random_bool(self.stated_hands);
        let names_circuit: bool = self.random.random();

        let mut points = format!(r#"<points id="{}""#, self.name("P"));
        if names_circuit {
            points += &format!(r#" circuit="C{}""#, self.names_given);
        }
        points += &format!(r#" toe="{toe}" normal="{normal}" reverse="{reverse}""#);
        if states_hand {
            points += &format!(r#" hand="{hand}""#);
        }
        self.elements.push(points + "/>");
    }

    /// Makes two lines of one.
    fn divide_to(&mut self, line: usize, branch: Branch) {
        let toe = self.lines[line].clone();
        let upper = self.joint();
        let lower = self.joint();

        match branch {
            Branch::Above => self.points(&toe, &lower, &upper, "left"),
            Branch::Below => self.points(&toe, &upper, &lower, "right"),
        }
        self.lines.splice(line..=line, [upper, lower]);
    }

    /// Makes one line of `line` and the next.
    fn join_from(&mut self, line: usize, branch: Branch) {
        let toe = self.joint();
        let lower = self.lines.remove(line + 1);
        let upper = std::mem::replace(&mut self.lines[line], toe.clone());

        match branch {
            Branch::Above => self.points(&toe, &lower, &upper, "right"),
            Branch::Below => self.points(&toe, &upper, &lower, "left"),
        }
    }

    fn divide(&mut self, line: usize) {
        let branch = self.any_branch();
        self.divide_to(line, branch);
    }

    fn join(&mut self, line: usize) {
        let branch = self.any_branch();
        self.track(line);
        self.join_from(line, branch);
    }

    fn crossover(&mut self, line: usize) {
        let runs_downwards: bool = self.random.random();
        if runs_downwards {
            self.divide_to(line, Branch::Below);
            self.join_from(line + 1, Branch::Above);
        } else {
            self.divide_to(line + 1, Branch::Above);
            self.join_from(line, Branch::Below);
        }
    }

    /// A diamond or a slip between `line` and the next.
    fn crossing(&mut self, line: usize) {
        const KINDS: [&str; 4] = [
            "crossing",
            "crossing",
            r#"slip kind="single""#,
            r#"slip kind="double""#,
        ];

        let kind = KINDS[self.random.random_range(0..KINDS.len())];
        let id = self.name("X");
        let upper = self.joint();
        let lower = self.joint();

        let falling = format!("{} {lower}", self.lines[line]);
        let rising = format!("{} {upper}", self.lines[line + 1]);
        let crossing = format!(r#"<{kind} id="{id}" a="{falling}" b="{rising}"/>"#);
        self.elements.push(crossing);

        self.lines[line] = upper;
        self.lines[line + 1] = lower;
    }

    fn siding_end(&mut self, line: usize) {
        self.track(line);
        let end = self.lines.remove(line);
        self.buffer_stop(&end);
    }

    /// A siding that starts above `line` and joins it.
    fn siding_start(&mut self, line: usize) {
        let end = self.joint();
        self.buffer_stop(&end);
        self.lines.insert(line, end);

        self.track(line);
        self.join_from(line, Branch::Above);
    }

    /// Ends `line` and the next by running one into the other.
    fn turn_back(&mut self, line: usize) {
        self.track(line);
        let upper = self.lines.remove(line);
        let lower = self.lines.remove(line);
        self.track_between(&upper, &lower);
    }

    /// A branch that leaves the lowest line in both directions.
    fn triangle(&mut self) {
        let main = self.lines.len() - 1;
        let branch = main + 1;
        self.divide_to(main, Branch::Below);
        self.track(branch);
        self.track(main);

        let east_side_top = self.joint();
        let east_side_foot = self.joint();
        let toe = self.joint();
        let end = self.joint();
        let west_side_foot = std::mem::replace(&mut self.lines[branch], east_side_top.clone());

        self.track_between(&east_side_top, &east_side_foot);
        self.points(&toe, &east_side_foot, &west_side_foot, "left");
        self.track_between(&toe, &end);
        self.join_from(main, Branch::Below);
    }
}
