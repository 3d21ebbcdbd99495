//! How far the picture can be trusted.

use super::{EventKind, Filter, Replay};
use crate::diagnostic::Diagnostic;
use crate::trace::Failure;
use std::collections::BTreeSet;

impl Replay {
    /// False when names or moves in the trace contradict the scheme.
    pub fn fits(&self) -> bool {
        self.misfit().is_none()
    }

    /// The first way in which the trace contradicts the scheme, as a clause.
    pub fn misfit(&self) -> Option<String> {
        let doubts = &self.facts.doubts;
        if !doubts.names.is_empty() {
            let mut names = doubts.names.clone();
            names.extend(doubts.outside.clone());
            return Some(format!("the scheme has nothing for {}", listed(&names)));
        }
        let unexplained = self.check().filter(|_| self.claim.is_unexplained);
        let unexplained = unexplained.map(|check| {
            format!(
                "it fails the {} check where the scheme shows no such fault",
                check.word()
            )
        });
        doubts.moves.clone().or(unexplained)
    }

    /// Whether so few variables match that the plan shows next to nothing.
    pub fn binds_little(&self) -> bool {
        let mut stays = self.facts.trains.iter().flat_map(|run| run.stays.values());
        let shown = self.facts.things.len();
        let is_few =
            self.matched() * 10 < self.matches.len() && shown * 4 < self.scheme.things().count();
        !stays.any(|stay| stay.place.circuit().is_some()) && (shown == 0 || is_few)
    }

    fn matched(&self) -> usize {
        self.matches
            .iter()
            .filter(|found| found.meaning.is_some())
            .count()
    }

    pub(super) fn find_warnings(&self) -> Vec<Diagnostic> {
        let trace = &self.trace;
        let found = self
            .warnings_of_fit()
            .into_iter()
            .chain(self.warnings_of_failure())
            .flatten();
        let placed = found
            .map(|(message, hint)| Diagnostic::warning(message).at_line(trace.line).hint(hint));
        placed
            .map(|warning| trace.file.iter().fold(warning, Diagnostic::in_file))
            .collect()
    }

    fn warnings_of_fit(&self) -> Vec<Option<(String, &'static str)>> {
        let doubts = &self.facts.doubts;
        let listing = |list: &BTreeSet<String>| (!list.is_empty()).then(|| listed(list));
        let little = || {
            let (matched, all) = (self.matched(), self.matches.len());
            let message = format!(
                "{matched} of the trace's {all} variables match the scheme, so the plan shows little"
            );
            (
                message,
                "check that this is the model's layout, or say what the variables mean in a binding file",
            )
        };
        vec![
            self.binds_little().then(little),
            self.misfit().map(|why| {
                (format!("the trace does not fit the scheme: {why}"), "check that the model was made from this scheme")
            }),
            doubts.outside.as_ref().filter(|_| doubts.names.is_empty()).map(|name| {
                let message =
                    format!("position {name} is not in the scheme; a train there is taken to be off the layout");
                (message, "if it is a track, add it to the scheme or name it in a binding file")
            }),
            listing(&doubts.values).map(|values| {
                (
                    format!("shown as unknown, since the value was not understood: {values}"),
                    "give the values' meanings in a binding file",
                )
            }),
            listing(&doubts.idle_rules).map(|patterns| {
                (
                    format!("no variable was bound by the rule for {patterns}"),
                    "check the pattern against the trace, and the name against the scheme",
                )
            }),
            listing(&doubts.dropped).map(|names| {
                (format!("there are too many trains, sets or events to show {names}"), "ignore some in a binding file")
            }),
        ]
    }

    fn warnings_of_failure(&self) -> Vec<Option<(String, &'static str)>> {
        let kind = self.trace.kind;
        let violations = Filter {
            kinds: [EventKind::Violation].into(),
            ..Filter::default()
        };
        let is_in_vain = self.claim.is_overridden && self.key_frames(&violations).is_empty();
        vec![
            kind.caveat().map(|why| {
                (
                    format!(
                        "this is a {}, not taken as a counter-example: {why}",
                        kind.describe()
                    ),
                    "no table entry is blamed for what it shows",
                )
            }),
            (self.claim.failure == Some(Failure::NotShown)).then(|| {
                let message =
                    "the property holds in every state of this trace, so it may have been cut off"
                        .to_owned();
                (message, "save or paste the model checker's whole output")
            }),
            self.check().filter(|_| is_in_vain).map(|check| {
                (
                    format!("no state of the trace violates the {} check", check.word()),
                    "let the check be detected, or choose another",
                )
            }),
        ]
    }
}

/// The first few of some names.
fn listed(names: &BTreeSet<String>) -> String {
    const SHOWN: usize = 4;
    let shown: Vec<String> = names
        .iter()
        .take(SHOWN)
        .map(|name| name.chars().take(80).collect())
        .collect();
    shown.join(", ")
        + if names.len() > SHOWN {
            " and others"
        } else {
            ""
        }
}
