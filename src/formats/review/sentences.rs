//! Reading the sentences by which version 1 named faults, to recover their ids.
//!
//! The wording here is that of Trackside 0.1, and must not follow changes to the findings:
//!
//! ```text
//! CHECK: ROUTE does not hold ENTRY while CIRCUIT is occupied.
//! CHECK: ROUTE does not require ENTRY.
//! CHECK: ROUTE neither requires nor holds ENTRY.
//! CHECK: ROUTE needs POINTS points normal, but its row has them reverse.    (or the other way)
//!
//! ENTRY is POINTS points normal, POINTS points reverse, ROUTE normal or CIRCUIT clear
//! ```
//!
//! The names are labels, which may hold spaces or any of these words, and need not be unique. So
//! every name in the scheme is tried, and a sentence counts only if it reads in exactly one way.

use super::case_id::{CaseId, GapColumn, GapId};
use super::stored::Review;
use crate::scheme::{Name, Scheme};
use rustc_hash::FxHashSet;

const CHECKS: [&str; 4] = ["derail", "opplock", "diffpath", "samepath"];

/// What stands between the route and the entry, and what follows the entry, for a missing row.
const MISSING_ROW: [(&str, &str); 4] = [
    (" does not require ", "."),
    (" neither requires nor holds ", "."),
    (" needs ", ", but its row has them normal."),
    (" needs ", ", but its row has them reverse."),
];

impl Review {
    /// Names by ids each fault that is named by a sentence, where the scheme settles what that
    /// means. Any other sentence stays as it is.
    pub fn upgrade_sentences(&mut self, scheme: &Scheme) {
        let reader = SentenceReader::new(scheme);
        let on_notes = self.notes.iter_mut().map(|note| &mut note.case);

        for case in on_notes.chain(&mut self.case) {
            if let CaseId::Sentence(sentence) = case
                && let Some(gap) = reader.read(sentence)
            {
                *case = CaseId::Gap(gap);
            }
        }
    }
}

/// The names that a sentence about one scheme can hold.
struct SentenceReader<'a> {
    routes: KnownNames<'a>,
    points: KnownNames<'a>,
    circuits: KnownNames<'a>,
}

/// One way to read the ENTRY at the start of some text.
struct EntryReading<'a> {
    column: GapColumn,
    id: &'a str,
    rest: &'a str,
}

impl<'a> SentenceReader<'a> {
    fn new(scheme: &'a Scheme) -> Self {
        Self {
            routes: KnownNames::new(scheme.routes.values().map(|route| &route.name)),
            points: KnownNames::new(scheme.points().map(|points| &scheme.units[points].name)),
            circuits: KnownNames::new(scheme.circuits.values().map(|circuit| &circuit.name)),
        }
    }

    fn read(&self, key: &str) -> Option<GapId> {
        let (check, sentence) = key.split_once(": ")?;
        if !CHECKS.contains(&check) {
            return None;
        }

        let mut readings = Vec::new();
        for (route, predicate) in self.routes.at_start_of(sentence) {
            let gap = |entry: &EntryReading, track: Option<&str>| GapId {
                check: check.to_owned(),
                route: route.to_owned(),
                column: entry.column,
                entry: entry.id.to_owned(),
                track: track.map(str::to_owned),
            };

            for (verb, ending) in MISSING_ROW {
                for entry in self.entries_after(verb, predicate) {
                    if entry.rest == ending {
                        readings.push(gap(&entry, None));
                    }
                }
            }
            for entry in self.entries_after(" does not hold ", predicate) {
                for track in self.occupied_tracks(entry.rest) {
                    readings.push(gap(&entry, Some(track)));
                }
            }

            if readings.len() > 1 {
                return None;
            }
        }
        readings.pop()
    }

    /// Every way to read `text` as `verb` and then an ENTRY.
    fn entries_after<'s>(&'s self, verb: &str, text: &'s str) -> Vec<EntryReading<'s>> {
        let Some(text) = text.strip_prefix(verb) else {
            return Vec::new();
        };
        let forms = [
            (&self.points, " points normal", GapColumn::PointsNormal),
            (&self.points, " points reverse", GapColumn::PointsReverse),
            (&self.routes, " normal", GapColumn::RoutesNormal),
            (&self.circuits, " clear", GapColumn::TracksClear),
        ];

        let mut entries = Vec::new();
        for (names, state, column) in forms {
            for (id, after_name) in names.at_start_of(text) {
                if let Some(rest) = after_name.strip_prefix(state) {
                    entries.push(EntryReading { column, id, rest });
                }
            }
        }
        entries
    }

    /// Every circuit for which `text` reads ` while CIRCUIT is occupied.`
    fn occupied_tracks<'s>(&'s self, text: &'s str) -> Vec<&'s str> {
        let Some(text) = text.strip_prefix(" while ") else {
            return Vec::new();
        };
        let circuits = self.circuits.at_start_of(text);
        let fitting = circuits.filter(|&(_, rest)| rest == " is occupied.");
        fitting.map(|(id, _)| id).collect()
    }
}

/// The ways to write each thing of one kind.
struct KnownNames<'a>(Vec<KnownName<'a>>);

struct KnownName<'a> {
    written: &'a str,
    id: &'a str,
}

impl<'a> KnownNames<'a> {
    fn new(names: impl Iterator<Item = &'a Name>) -> Self {
        let names: Vec<_> = names.collect();
        let labels: FxHashSet<_> = names.iter().map(|name| name.label()).collect();

        let mut known = Vec::new();
        for name in names {
            let id = name.id.as_str();
            let written = name.label();
            known.push(KnownName { written, id });

            // A thing went by its id if it has been given a display name since.
            if !labels.contains(id) {
                known.push(KnownName { written: id, id });
            }
        }
        Self(known)
    }

    /// The id of each thing whose name starts `text`, with the text that follows the name.
    fn at_start_of<'s>(&'s self, text: &'s str) -> impl Iterator<Item = (&'s str, &'s str)> {
        self.0.iter().filter_map(move |name| {
            let rest = text.strip_prefix(name.written)?;
            Some((name.id, rest))
        })
    }
}
