//! Warnings grouped by kind, so that a fault repeated through a file is read once.

use crate::diagnostic::Diagnostic;
use rustc_hash::FxHashSet;
use std::fmt::Display;

/// How many of a group's things are named.
const NAMED: usize = 6;

/// What an import skipped or assumed.
#[derive(Default)]
pub struct Notes {
    groups: Vec<Group>,
    single: Vec<Diagnostic>,
}

struct Group {
    message: &'static str,
    line: usize,
    names: Vec<String>,
    all: FxHashSet<String>,
}

impl Notes {
    /// Adds a thing to the list that follows `message`. The warning points at the first thing's line.
    pub fn add(&mut self, message: &'static str, thing: impl Display, line: usize) {
        let index = self
            .groups
            .iter()
            .position(|group| group.message == message)
            .unwrap_or_else(|| {
                self.groups.push(Group {
                    message,
                    line,
                    names: Vec::new(),
                    all: FxHashSet::default(),
                });
                self.groups.len() - 1
            });
        let group = &mut self.groups[index];
        let name = thing.to_string();
        if group.all.insert(name.clone()) && group.names.len() < NAMED {
            group.names.push(name);
        }
    }

    /// Adds warnings that stand alone.
    pub fn extend(&mut self, warnings: impl IntoIterator<Item = Diagnostic>) {
        self.single.extend(warnings);
    }

    pub fn into_warnings(self) -> impl Iterator<Item = Diagnostic> {
        let grouped = self.groups.into_iter().map(|group| {
            let others = group.all.len() - group.names.len();
            let more = if others > 0 {
                format!(" and {others} more")
            } else {
                String::new()
            };
            Diagnostic::warning(format!(
                "{}: {}{more}",
                group.message,
                group.names.join(", ")
            ))
            .at_line(group.line)
        });
        grouped.chain(self.single)
    }
}
