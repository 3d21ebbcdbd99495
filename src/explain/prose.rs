//! Building the sentences of a finding.

use super::{Finding, Prose, Span};
use crate::interlocking::Check;
use crate::replay::Step;
use crate::scheme::{Scheme, Thing};

impl Prose {
    /// Text that names nothing on the plan.
    pub(super) fn plain(text: impl Into<String>) -> Self {
        Self(vec![Span {
            text: text.into(),
            thing: None,
        }])
    }

    /// Text in which each `@` stands for the name of the next thing.
    pub(super) fn naming(scheme: &Scheme, template: &str, things: &[Thing]) -> Self {
        let mut spans = Vec::new();
        for (index, text) in template.split('@').enumerate() {
            spans.push(Span {
                text: text.to_owned(),
                thing: None,
            });
            spans.extend(things.get(index).map(|&thing| Span {
                text: scheme.name_of(thing).to_string(),
                thing: Some(thing),
            }));
        }
        spans.retain(|span| !span.text.is_empty());
        Self(spans)
    }

    /// Finished text, in which the names of these things are picked out.
    pub(super) fn marking(scheme: &Scheme, text: &str, things: &[Thing]) -> Self {
        let span = |text: &str, thing| Span {
            text: text.to_owned(),
            thing,
        };
        let words = text.split_inclusive(' ').flat_map(|piece| {
            let word = piece.trim_end_matches([' ', ',', '.']);
            let thing = things
                .iter()
                .copied()
                .find(|&thing| scheme.name_of(thing).label() == word);
            [span(word, thing), span(&piece[word.len()..], None)]
        });
        let mut spans = Vec::<Span>::new();
        for word in words {
            match spans.last_mut() {
                Some(last) if last.thing.is_none() && word.thing.is_none() => {
                    last.text += &word.text
                }
                _ => spans.push(word),
            }
        }
        Self(spans)
    }

    /// This text and then another, with a space between.
    pub(super) fn and(mut self, more: Self) -> Self {
        if !self.0.is_empty() && !more.0.is_empty() {
            self.0.push(Span {
                text: " ".into(),
                thing: None,
            });
        }
        self.0.extend(more.0);
        self
    }
}

impl Finding {
    /// A finding with these four rows, which claims nothing else.
    pub(super) fn of_rows(check: Option<Check>, step: Step, rows: [Prose; 4]) -> Self {
        let [route_tested, action, what_happened, error] = rows;
        let (things, caveats) = Default::default();
        Self {
            check,
            step,
            act: None,
            route_tested,
            action,
            what_happened,
            error,
            cause: None,
            things,
            caveats,
        }
    }
}
