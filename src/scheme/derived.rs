//! Which parts of a route's row Trackside worked out, and the words for them in files.

use crate::diagnostic::Diagnostic;

/// The parts of a route's row that Trackside worked out, because its file had no place for them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Derived {
    /// Points that the route runs over from the heel.
    pub trailing_points: bool,
    /// All of its points rows.
    pub points: bool,
    /// Its routes normal and reverse.
    pub routes: bool,
    /// Its held-by tracks.
    pub holding: bool,
    /// Its tracks clear.
    pub tracks_clear: bool,
}

impl Derived {
    /// The words for it in files, with spaces between.
    pub fn words(mut self) -> String {
        let mut words = Vec::new();
        for (word, is_derived) in self.parts() {
            if *is_derived {
                words.push(word);
            }
        }
        words.join(" ")
    }

    /// Marks the parts that these words name.
    pub fn add_words(&mut self, words: &str) -> Result<(), Diagnostic> {
        for word in words.split_whitespace() {
            self.add_word(word)?;
        }
        Ok(())
    }

    fn add_word(&mut self, word: &str) -> Result<(), Diagnostic> {
        for (known, is_derived) in self.parts() {
            if known.eq_ignore_ascii_case(word) {
                *is_derived = true;
                return Ok(());
            }
        }

        let known = self.parts().map(|(known, _)| known).join(", ");
        let message = format!("\"{word}\" is not a part that can be derived");
        Err(Diagnostic::error(message).hint(format!("use {known}")))
    }

    /// Each part's word and flag, so that reading and writing share one list.
    fn parts(&mut self) -> [(&'static str, &mut bool); 5] {
        [
            ("trailing-points", &mut self.trailing_points),
            ("points", &mut self.points),
            ("routes", &mut self.routes),
            ("holding", &mut self.holding),
            ("tracks-clear", &mut self.tracks_clear),
        ]
    }
}
