//! One route's rows to its conditions.
//!
//! An *entry* is something that a route can hold: points in a lie, or another route normal. The
//! held-by tracks of a row apply to every entry on that row, or to those above if it has none.

use super::columns::TableColumn;
use super::field::Field;
use super::names::Vocabulary;
use super::record::{RecordCell, TableRecord};
use crate::diagnostic::Diagnostic;
use crate::scheme::{CircuitId, EntryCount, Held, Lie, Requirements, unique};

/// What the rows of one route require.
pub fn read(
    records: &[&TableRecord],
    names: &Vocabulary,
    count: &mut EntryCount,
) -> Result<Requirements, Diagnostic> {
    let mut reader = ConditionReader {
        names,
        count,
        required: Requirements::default(),
    };
    let mut latest_entries = Vec::new();

    for record in records {
        let mut entries = Vec::new();
        for cell in &record.cells {
            entries.extend(reader.read_cell(cell)?);
        }

        // Nothing holds a route reverse, so tracks beside one do not continue the list above.
        if !entries.is_empty() || record.cell(TableColumn::RoutesReverse).is_some() {
            latest_entries = unique(entries);
        }
        if let Some(cell) = record.cell(TableColumn::HeldBy) {
            cell.read(|text| reader.read_held_by(text, &latest_entries))?;
        }
    }

    Ok(reader.required)
}

/// What a column of entries lists.
#[derive(Clone, Copy)]
enum EntryList {
    PointsLying(Lie),
    PointsWithLies,
    RoutesNormal,
}

struct ConditionReader<'a> {
    names: &'a Vocabulary,
    count: &'a mut EntryCount,
    required: Requirements,
}

impl ConditionReader<'_> {
    /// Reads any cell but the held-by tracks, and gives the entries that those would apply to.
    fn read_cell(&mut self, cell: &RecordCell) -> Result<Vec<Held>, Diagnostic> {
        let list = match cell.field {
            Field::Standard(TableColumn::PointsNormal) => EntryList::PointsLying(Lie::Normal),
            Field::Standard(TableColumn::PointsReverse) => EntryList::PointsLying(Lie::Reverse),
            Field::Standard(TableColumn::RoutesNormal) => EntryList::RoutesNormal,
            Field::PointsWithLies => EntryList::PointsWithLies,

            Field::Standard(TableColumn::RoutesReverse) => {
                let routes = cell.read(|text| self.names.routes.list(text))?;
                self.required.routes_reverse.extend(routes);
                return Ok(Vec::new());
            }
            Field::Standard(TableColumn::TracksClear) => {
                let tracks = cell.read(|text| self.names.circuits.list(text))?;
                self.required.tracks_clear.extend(tracks);
                return Ok(Vec::new());
            }
            _ => return Ok(Vec::new()),
        };

        cell.read(|text| self.read_entries(list, text))
    }

    fn read_entries(&mut self, list: EntryList, text: &str) -> Result<Vec<Held>, Diagnostic> {
        // A name may have brackets of its own, so the plain reading comes first.
        match self.entries_in(list, text) {
            Ok(entries) => {
                self.require(&entries);
                Ok(entries)
            }
            Err(_) if text.contains('[') => self.read_entries_with_tracks(list, text),
            Err(error) => Err(error),
        }
    }

    /// Entries that may each have their own held-by tracks, as in "511 [5A], 512 [5A 8B]".
    fn read_entries_with_tracks(
        &mut self,
        list: EntryList,
        text: &str,
    ) -> Result<Vec<Held>, Diagnostic> {
        let mut all_entries = Vec::new();

        for part in text.split(']') {
            let (names, tracks) = part.split_once('[').unwrap_or((part, ""));
            let entries = self.entries_in(list, names)?;
            self.require(&entries);

            // The brackets belong to the one name before them.
            let last_entry = entries.last().copied();
            self.hold(last_entry.as_slice(), tracks)?;
            all_entries.extend(entries);
        }
        Ok(all_entries)
    }

    fn entries_in(&self, list: EntryList, text: &str) -> Result<Vec<Held>, Diagnostic> {
        match list {
            EntryList::PointsLying(lie) => {
                let points = self.names.points.list(text)?.into_iter();
                Ok(points.map(|unit| Held::Points(unit, lie)).collect())
            }
            EntryList::PointsWithLies => self.points_with_lies(text),
            EntryList::RoutesNormal => {
                let routes = self.names.routes.list(text)?.into_iter();
                Ok(routes.map(Held::Route).collect())
            }
        }
    }

    /// "511R 512N", "511 (R)" or "511: reverse".
    fn points_with_lies(&self, text: &str) -> Result<Vec<Held>, Diagnostic> {
        let mut words = text
            .split(|c: char| c.is_whitespace() || ",;|:=()".contains(c))
            .filter(|word| !word.is_empty())
            .peekable();
        let mut entries = Vec::new();

        while let Some(word) = words.next() {
            let (name, lie) = match words.next_if_map(|next| lie_named(next).ok_or(next)) {
                Some(lie) => (word, lie),
                None => self.split_off_lie(word)?,
            };
            entries.push(Held::Points(self.names.points.one(name)?, lie));
        }
        Ok(entries)
    }

    /// Parts "511R" into its name and lie, unless the whole word is the name of some points.
    fn split_off_lie<'a>(&self, word: &'a str) -> Result<(&'a str, Lie), Diagnostic> {
        let (name, last_letter) = word.split_at(word.floor_char_boundary(word.len() - 1));
        if let Some(lie) = lie_named(last_letter)
            && self.names.points.find(word).is_none()
        {
            return Ok((name, lie));
        }

        let error = Diagnostic::error(format!("\"{word}\" does not say how the points must lie"));
        Err(error.hint("follow each name with N or R, or use a column for each lie"))
    }

    /// One list for all of `entries`, or a list for each, as in "511: 5A; 8(1M): 5A 8B".
    fn read_held_by(&mut self, text: &str, entries: &[Held]) -> Result<(), Diagnostic> {
        // A circuit's own name may have a colon.
        let names_its_entries = text.contains(':') && self.names.circuits.list(text).is_err();
        if names_its_entries {
            for group in groups_in(text) {
                self.read_named_group(group)?;
            }
            return Ok(());
        }

        if entries.is_empty() {
            let message =
                "these tracks hold nothing: there are no points or routes normal on this row";
            let hint = "put them on the row of the points or route that they hold";
            return Err(Diagnostic::error(message).hint(hint));
        }

        self.check_is_one_list(text, entries)?;
        self.hold(entries, text)
    }

    /// Refuses groups of tracks that may have been meant one for each entry, as in "5A; 5A 8B".
    fn check_is_one_list(&self, text: &str, entries: &[Held]) -> Result<(), Diagnostic> {
        let groups: Vec<Vec<CircuitId>> = groups_in(text)
            .map(|group| self.names.circuits.list(group))
            .collect::<Result<_, _>>()?;
        if groups.len() < 2 || entries.len() < 2 {
            return Ok(());
        }

        let tracks = groups.concat();
        let track_count = tracks.len();
        let repeats_a_track = unique(tracks).len() < track_count;

        // In "5A; 8B" the semicolon only parts the names of one list.
        let looks_grouped = track_count > groups.len() || text.contains('\n');
        let has_a_group_each = looks_grouped && groups.len() == entries.len();

        if has_a_group_each || repeats_a_track {
            let message = "this could be one list for the whole row, or one for each entry";
            let hint = "give each entry a row of its own, or name it before its tracks, \
                        as in \"511: 5A; 512: 5A 8B\"";
            return Err(Diagnostic::error(message).hint(hint));
        }
        Ok(())
    }

    /// Entries and the tracks that hold them, as in "511 512: 5A 8B".
    fn read_named_group(&mut self, group: &str) -> Result<(), Diagnostic> {
        let unclear = |cause: &str| {
            Diagnostic::error(format!("\"{}\" {cause}", group.trim()))
                .hint("start each list with points or routes that this route requires, and a colon")
        };
        let Some((names, tracks)) = group.rsplit_once(':') else {
            return Err(unclear("does not say what it holds"));
        };

        let name_count = match self.names.points.list(names) {
            Ok(points) => points.len(),
            Err(_) => self.names.routes.list(names)?.len(),
        };
        let entries = self.required_entries_in(names);
        if entries.len() != name_count {
            let cause = "does not name exactly one of this route's entries for each name";
            return Err(unclear(cause));
        }

        self.hold(&entries, tracks)
    }

    /// Those of the route's entries so far that bare names could mean.
    fn required_entries_in(&self, names: &str) -> Vec<Held> {
        let readings = [
            EntryList::PointsLying(Lie::Normal),
            EntryList::PointsLying(Lie::Reverse),
            EntryList::RoutesNormal,
        ];

        readings
            .into_iter()
            .flat_map(|list| self.entries_in(list, names).unwrap_or_default())
            .filter(|&entry| self.required.holds(entry))
            .collect()
    }

    /// Requires entries, as yet held by no track.
    fn require(&mut self, entries: &[Held]) {
        for &entry in entries {
            self.required.hold(entry, &[]);
        }
    }

    fn hold(&mut self, entries: &[Held], tracks: &str) -> Result<(), Diagnostic> {
        let tracks = self.names.circuits.list(tracks)?;
        self.count.add(entries.len() * tracks.len())?;

        for &entry in entries {
            self.required.hold(entry, &tracks);
        }
        Ok(())
    }
}

fn lie_named(word: &str) -> Option<Lie> {
    match word.to_lowercase().as_str() {
        "n" | "normal" | "+" | "plus" => Some(Lie::Normal),
        "r" | "reverse" | "-" | "minus" => Some(Lie::Reverse),
        _ => None,
    }
}

/// The parts of a held-by cell that could each be a list of their own.
fn groups_in(text: &str) -> impl Iterator<Item = &str> {
    text.split([';', '\n', '|'])
        .filter(|group| !group.trim().is_empty())
}
