//! Text that remembers which railway things it names.

use crate::scheme::{Scheme, Thing};

/// A piece of a sentence, and the railway thing that it names, if any.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Span {
    pub text: String,
    pub thing: Option<Thing>,
}

/// Sentences whose names can be picked out on the plan.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Prose(pub Vec<Span>);

impl std::fmt::Display for Prose {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.iter().try_for_each(|span| f.write_str(&span.text))
    }
}

impl Prose {
    /// Text that names nothing on the plan.
    pub(super) fn plain(text: &str) -> Self {
        let mut prose = Self::default();
        prose.push_plain(text);
        prose
    }

    /// Text in which each `@` stands for the name of the next thing.
    pub(super) fn naming(scheme: &Scheme, template: &str, things: &[Thing]) -> Self {
        let mut prose = Self::default();
        for (index, text) in template.split('@').enumerate() {
            prose.push_plain(text);
            if let Some(&thing) = things.get(index) {
                prose.push_name(scheme, thing);
            }
        }
        prose
    }

    /// Finished text, in which the words that name these things are picked out.
    pub(super) fn marking(scheme: &Scheme, text: &str, things: &[Thing]) -> Self {
        let mut prose = Self::default();
        for piece in text.split_inclusive(' ') {
            let word = piece.trim_end_matches([' ', ',', '.']);
            match things
                .iter()
                .find(|&&it| scheme.name_of(it).label() == word)
            {
                Some(&thing) => prose.push_name(scheme, thing),
                None => prose.push_plain(word),
            }
            prose.push_plain(&piece[word.len()..]);
        }
        prose
    }

    /// Several texts with spaces between; `None` where there are none.
    pub(super) fn joined(texts: impl IntoIterator<Item = Self>) -> Option<Self> {
        texts.into_iter().reduce(Self::and)
    }

    /// This text and then another, with a space between.
    pub(super) fn and(mut self, more: Self) -> Self {
        if !self.0.is_empty() && !more.0.is_empty() {
            self.push_plain(" ");
        }
        self.0.extend(more.0);
        self
    }

    pub(super) fn with_full_stop(mut self) -> Self {
        self.push_plain(".");
        self
    }

    fn push_plain(&mut self, text: &str) {
        match self.0.last_mut() {
            Some(last) if last.thing.is_none() => last.text.push_str(text),
            _ if text.is_empty() => {}
            _ => self.0.push(Span {
                text: text.to_owned(),
                thing: None,
            }),
        }
    }

    fn push_name(&mut self, scheme: &Scheme, thing: Thing) {
        self.0.push(Span {
            text: scheme.name_of(thing).to_string(),
            thing: Some(thing),
        });
    }
}
