//! How far the picture can be trusted.

use super::Replay;
use super::events::{EventKind, Filter};
use crate::diagnostic::Diagnostic;
use crate::trace::Failure;
use std::collections::BTreeSet;

/// The most names that one message lists.
const MOST_LISTED: usize = 4;

/// The most characters that are shown of each.
const LONGEST_LISTED: usize = 80;

impl Replay {
    /// False when names or moves in the trace contradict the scheme.
    pub fn fits(&self) -> bool {
        self.misfit().is_none()
    }

    /// The first way in which the trace contradicts the scheme, as a clause.
    pub fn misfit(&self) -> Option<String> {
        let doubts = &self.facts.doubts;

        let mut unknown = doubts.unknown_names.items().clone();
        if !unknown.is_empty() {
            // Beside other unknown names, it is likelier one more of them than "off the layout".
            if let Some(position) = &doubts.presumed_outside {
                unknown.insert(position.clone());
            }
            return Some(format!("the scheme has nothing for {}", listed(&unknown)?));
        }

        if let Some(impossible) = &doubts.impossible_move {
            return Some(impossible.clone());
        }

        if self.claim.is_unexplained {
            let check = self.check()?.word();
            return Some(format!(
                "it fails the {check} check where the scheme shows no such fault"
            ));
        }
        None
    }

    /// Whether so few variables match that the plan shows next to nothing.
    pub fn binds_little(&self) -> bool {
        let journeys = self.facts.journeys.iter();
        let mut whereabouts = journeys.flat_map(|journey| journey.whereabouts.values());
        if whereabouts.any(|it| it.circuit().is_some()) {
            return false;
        }

        // Neither is enough alone: a model may have much else in it, or cover a corner of the plan.
        let things_shown = self.facts.things.len();
        let under_tenth_of_variables = self.variables_shown() * 10 < self.matches.len();
        let under_quarter_of_things = things_shown * 4 < self.scheme.things().count();
        things_shown == 0 || (under_tenth_of_variables && under_quarter_of_things)
    }

    fn variables_shown(&self) -> usize {
        let matches = self.matches.iter();
        matches.filter(|found| found.meaning.is_some()).count()
    }

    pub(super) fn find_warnings(&self) -> Vec<Diagnostic> {
        let warnings = [
            self.warn_of_binding_little(),
            self.warn_of_misfit(),
            self.warn_of_presumed_outside(),
            self.warn_of_unknown_values(),
            self.warn_of_idle_rules(),
            self.warn_of_dropped(),
            self.warn_of_trace_kind(),
            self.warn_of_missing_states(),
            self.warn_of_check_never_violated(),
        ];
        warnings.into_iter().flatten().collect()
    }

    /// A warning that points at the start of the trace.
    fn warning(&self, message: String, hint: &str) -> Diagnostic {
        let warning = Diagnostic::warning(message).at_line(self.trace.line);
        match &self.trace.file {
            Some(file) => warning.hint(hint).in_file(file),
            None => warning.hint(hint),
        }
    }

    fn warn_of_binding_little(&self) -> Option<Diagnostic> {
        if !self.binds_little() {
            return None;
        }

        let shown = self.variables_shown();
        let all = self.matches.len();
        let message = format!(
            "{shown} of the trace's {all} variables match the scheme, so the plan shows little"
        );
        let hint = "check that this is the model's layout, or say what the variables mean in a \
                    binding file";
        Some(self.warning(message, hint))
    }

    fn warn_of_misfit(&self) -> Option<Diagnostic> {
        let why = self.misfit()?;
        let message = format!("the trace does not fit the scheme: {why}");
        Some(self.warning(message, "check that the model was made from this scheme"))
    }

    fn warn_of_presumed_outside(&self) -> Option<Diagnostic> {
        let doubts = &self.facts.doubts;
        let name = doubts.presumed_outside.as_ref()?;
        // The misfit lists it among the others.
        if !doubts.unknown_names.items().is_empty() {
            return None;
        }

        let message = format!(
            "position {name} is not in the scheme; a train there is taken to be off the layout"
        );
        let hint = "if it is a track, add it to the scheme or name it in a binding file";
        Some(self.warning(message, hint))
    }

    fn warn_of_unknown_values(&self) -> Option<Diagnostic> {
        let values = listed(self.facts.doubts.unknown_values.items())?;
        let message = format!("shown as unknown, since the value was not understood: {values}");
        Some(self.warning(message, "give the values' meanings in a binding file"))
    }

    fn warn_of_idle_rules(&self) -> Option<Diagnostic> {
        let patterns = listed(self.facts.doubts.idle_rules.items())?;
        let message = format!("no variable was bound by the rule for {patterns}");
        let hint = "check the pattern against the trace, and the name against the scheme";
        Some(self.warning(message, hint))
    }

    fn warn_of_dropped(&self) -> Option<Diagnostic> {
        let names = listed(self.facts.doubts.dropped.items())?;
        let message = format!("there are too many trains, sets or events to show {names}");
        Some(self.warning(message, "ignore some in a binding file"))
    }

    fn warn_of_trace_kind(&self) -> Option<Diagnostic> {
        let why = self.trace.kind.caveat()?;
        let kind = self.trace.kind.describe();
        let message = format!("this is a {kind}, not taken as a counter-example: {why}");
        Some(self.warning(message, "no table entry is blamed for what it shows"))
    }

    fn warn_of_missing_states(&self) -> Option<Diagnostic> {
        if self.claim.failure != Some(Failure::NotShown) {
            return None;
        }

        let message =
            "the property holds in every state of this trace, so it may have been cut off";
        let hint = "save or paste the model checker's whole output";
        Some(self.warning(message.to_owned(), hint))
    }

    fn warn_of_check_never_violated(&self) -> Option<Diagnostic> {
        let violations = Filter {
            kinds: [EventKind::Violation].into(),
            ..Filter::default()
        };
        if !self.claim.is_check_chosen || !self.key_frames(&violations).is_empty() {
            return None;
        }

        let check = self.check()?.word();
        let message = format!("no state of the trace violates the {check} check");
        Some(self.warning(message, "let the check be detected, or choose another"))
    }
}

/// The first few of some names; `None` if there are none.
fn listed(names: &BTreeSet<String>) -> Option<String> {
    if names.is_empty() {
        return None;
    }

    let shorten = |name: &String| name.chars().take(LONGEST_LISTED).collect();
    let shown: Vec<String> = names.iter().take(MOST_LISTED).map(shorten).collect();

    let mut list = shown.join(", ");
    if names.len() > MOST_LISTED {
        list.push_str(" and others");
    }
    Some(list)
}
