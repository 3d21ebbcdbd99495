//! Levels for lines, given which must lie below which.
//!
//! This is the layering step of a Sugiyama drawing, turned on its side. The estimate stacks the
//! lines by longest paths and then lets each follow its pull. The exact answer comes from the
//! network simplex method.

use super::simplex::{BINDING, SeparationSystem};
use crate::layout::targets::HeldValue;

/// Ends a list of rules. It is past the end of any vector of them.
const NO_RULE: u32 = u32::MAX;

/// Lines, and rules about their order that have no cycle.
#[derive(Default)]
pub struct LineStack {
    lines: Vec<StackedLine>,
    rules: Vec<StackingRule>,
    /// Lines, each with the height at which it is held.
    held: Vec<(usize, HeldValue)>,
    /// The lines, each after all that lie above it.
    from_the_top: Vec<usize>,
}

#[derive(Clone, Copy, Default)]
struct StackedLine {
    level: i32,
    /// Whether it lies half a level below `level`.
    between_levels: bool,
    is_placed: bool,
    is_held: bool,
    /// How many stops lie on it.
    stops: u32,
    /// The sum of the forces on it, downwards.
    pull: i32,
    /// The latest rule with a line below this one, and the latest with a line above it.
    rule_below: u32,
    rule_above: u32,
    /// How many of the rules above it the sorting has yet to pass.
    awaited: u32,
}

/// One line lies at least `gap` levels below another, and is drawn towards it by the force `pull`.
#[derive(Clone, Copy)]
struct StackingRule {
    upper: usize,
    lower: usize,
    gap: i32,
    pull: i32,
    /// Each line's rules are linked lists through these, which saves allocating a list for each.
    earlier_with_upper: u32,
    earlier_with_lower: u32,
}

impl StackedLine {
    /// In half levels.
    #[inline]
    fn height(&self) -> i32 {
        2 * self.level + i32::from(self.between_levels)
    }

    fn place(&mut self, level: i32) {
        self.level = level;
        self.is_placed = true;
    }
}

impl LineStack {
    pub fn clear(&mut self) {
        self.lines.clear();
        self.rules.clear();
        self.held.clear();
    }

    pub fn add_line(&mut self, between_levels: bool) -> usize {
        self.lines.push(StackedLine {
            between_levels,
            rule_below: NO_RULE,
            rule_above: NO_RULE,
            ..StackedLine::default()
        });
        self.lines.len() - 1
    }

    #[inline]
    pub fn count_stop(&mut self, line: usize) {
        self.lines[line].stops += 1;
    }

    pub fn hold(&mut self, line: usize, height: HeldValue) {
        self.held.push((line, height));
    }

    /// Keeps `lower` below `upper`, by `half_levels` at least. At 0, two diagonals may pass between
    /// the same levels.
    #[inline(always)]
    pub fn keep_below(&mut self, upper: usize, lower: usize, half_levels: i32, pull: i32) {
        let upper_half = i32::from(self.lines[upper].between_levels);
        let lower_half = i32::from(self.lines[lower].between_levels);
        let rounded_up = (half_levels + upper_half - lower_half + 1) / 2;
        // Only a line between levels may have the same level as the line above it.
        let gap = rounded_up.max(1 - lower_half);

        let index = self.rules.len() as u32;
        self.rules.push(StackingRule {
            upper,
            lower,
            gap,
            pull,
            earlier_with_upper: self.lines[upper].rule_below,
            earlier_with_lower: self.lines[lower].rule_above,
        });

        let upper = &mut self.lines[upper];
        upper.rule_below = index;
        upper.pull += pull;

        let lower = &mut self.lines[lower];
        lower.rule_above = index;
        lower.pull -= pull;
        lower.awaited += 1;
    }

    /// The line that was last put below `line`.
    #[inline]
    pub fn latest_line_below(&self, line: usize) -> Option<usize> {
        Some(self.rule(self.lines[line].rule_below)?.lower)
    }

    /// Gives the lines good levels quickly.
    pub fn estimate(&mut self) {
        self.sort_from_the_top();
        self.place_anchors();

        // A line may be tied to the anchors by any zigzag of rules, so this goes in waves.
        self.push_down();
        while self.has_unplaced_lines() {
            self.place_above_placed_lines();
            if self.has_unplaced_lines() {
                self.place_below_placed_lines();
            }
        }

        self.follow_pulls();
    }

    /// Gives the lines the levels that cost least in pull and in holds.
    pub fn solve(&mut self) {
        let level_zero = self.lines.len();
        let mut system = SeparationSystem::new(level_zero + 1);

        for rule in &self.rules {
            system.at_least(rule.upper, rule.lower, rule.gap.into(), BINDING);
            if rule.pull > 0 {
                system.at_most(rule.upper, rule.lower, rule.gap.into(), rule.pull.into());
            }
        }
        for &(line, height) in &self.held {
            system.exactly(level_zero, line, level_of(height), height.hold.price());
        }

        if let Some(levels) = system.solve() {
            for (line, level) in self.lines.iter_mut().zip(levels) {
                line.level = level as i32;
            }
        }
    }

    /// In half levels.
    #[inline]
    pub fn height(&self, line: usize) -> i32 {
        self.lines[line].height()
    }

    pub fn top_and_bottom(&self) -> (i32, i32) {
        let mut top = i32::MAX;
        let mut bottom = i32::MIN;
        for line in &self.lines {
            top = top.min(line.height());
            bottom = bottom.max(line.height());
        }
        (top, bottom)
    }

    /// The sum, over all rules, of the pull times the levels between its lines.
    pub fn climb(&self) -> f32 {
        // A rule adds its pull to one line and takes it from the other, so lines can be summed.
        let moment = |line: &StackedLine| -i64::from(line.pull * line.height());
        let half_levels: i64 = self.lines.iter().map(moment).sum();
        half_levels as f32 / 2.0
    }

    pub fn strain(&self) -> f32 {
        let strain_on = |&(line, height): &(usize, HeldValue)| {
            let half_levels_off = (i64::from(self.height(line)) - height.value).abs();
            half_levels_off as f32 / 2.0 * height.hold.strain()
        };
        self.held.iter().map(strain_on).sum()
    }

    #[inline]
    fn rule(&self, index: u32) -> Option<&StackingRule> {
        self.rules.get(index as usize)
    }

    /// Kahn's topological sort, with the sorted list as its own queue.
    fn sort_from_the_top(&mut self) {
        let topmost = (0..self.lines.len()).filter(|&line| self.lines[line].awaited == 0);
        self.from_the_top.clear();
        self.from_the_top.extend(topmost);

        for done in 0..self.lines.len() {
            let mut next = self.lines[self.from_the_top[done]].rule_below;
            while let Some(&rule) = self.rule(next) {
                let lower = &mut self.lines[rule.lower];
                lower.awaited -= 1;
                if lower.awaited == 0 {
                    self.from_the_top.push(rule.lower);
                }
                next = rule.earlier_with_upper;
            }
        }
    }

    /// Places the lines that the rest are stacked against: those that are held, or else the
    /// busiest.
    fn place_anchors(&mut self) {
        for &(line, height) in &self.held {
            self.lines[line].place(level_of(height) as i32);
            self.lines[line].is_held = true;
        }

        if self.held.is_empty()
            && let Some(busiest) = self.lines.iter_mut().max_by_key(|line| line.stops)
        {
            busiest.place(0);
        }
    }

    fn has_unplaced_lines(&self) -> bool {
        self.lines.iter().any(|line| !line.is_placed)
    }

    /// Places all that lies below an anchor, pushing down other anchors that are in the way.
    fn push_down(&mut self) {
        for &index in &self.from_the_top {
            if let Some(highest) = self.highest_level_for(index) {
                let line = &mut self.lines[index];
                if !line.is_placed || line.level < highest {
                    line.place(highest);
                }
            }
        }
    }

    fn place_above_placed_lines(&mut self) {
        for &line in self.from_the_top.iter().rev() {
            if !self.lines[line].is_placed
                && let Some(lowest) = self.lowest_level_for(line)
            {
                self.lines[line].place(lowest);
            }
        }
    }

    fn place_below_placed_lines(&mut self) {
        for &line in &self.from_the_top {
            if !self.lines[line].is_placed
                && let Some(highest) = self.highest_level_for(line)
            {
                self.lines[line].place(highest);
            }
        }
    }

    /// Moves each line that is not held as far as it can go the way that it is pulled.
    fn follow_pulls(&mut self) {
        for &line in self.from_the_top.iter().rev() {
            let sinks = !self.lines[line].is_held && self.lines[line].pull > 0;
            if sinks && let Some(lowest) = self.lowest_level_for(line) {
                self.lines[line].level = lowest;
            }
        }

        for &line in &self.from_the_top {
            let rises = !self.lines[line].is_held && self.lines[line].pull < 0;
            if rises && let Some(highest) = self.highest_level_for(line) {
                self.lines[line].level = highest;
            }
        }
    }

    /// The highest level that the placed lines above leave to `line`.
    #[inline]
    fn highest_level_for(&self, line: usize) -> Option<i32> {
        let latest = self.rule(self.lines[line].rule_above);
        std::iter::successors(latest, |rule| self.rule(rule.earlier_with_lower))
            .filter(|rule| self.lines[rule.upper].is_placed)
            .map(|rule| self.lines[rule.upper].level + rule.gap)
            .max()
    }

    /// The lowest level that the placed lines below leave to `line`.
    #[inline]
    fn lowest_level_for(&self, line: usize) -> Option<i32> {
        let latest = self.rule(self.lines[line].rule_below);
        std::iter::successors(latest, |rule| self.rule(rule.earlier_with_upper))
            .filter(|rule| self.lines[rule.lower].is_placed)
            .map(|rule| self.lines[rule.lower].level - rule.gap)
            .min()
    }
}

/// The level at a height, or half a level above it.
fn level_of(height: HeldValue) -> i64 {
    height.value.div_euclid(2)
}
