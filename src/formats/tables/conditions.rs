//! One route's rows to its conditions.

use super::grid::{Cell, Record};
use super::header::Field;
use super::names::Vocabulary;
use crate::diagnostic::Diagnostic;
use crate::scheme::{EntryCount, Held, Lie, Requirements, unique};

type Parsed<T> = Result<T, Diagnostic>;

/// The held-by tracks of a row apply to every entry on that row, or to those above if it has none.
pub fn read(
    records: &[&Record],
    names: &Vocabulary,
    count: &mut EntryCount,
) -> Parsed<Requirements> {
    let mut reader = Reader {
        names,
        count,
        required: Requirements::default(),
    };
    let mut latest = Vec::new();
    for record in records {
        let mut on_row = Vec::new();
        for cell in &record.0 {
            on_row.extend(reader.cell(cell).map_err(|problem| cell.locate(problem))?);
        }
        if !on_row.is_empty() || record.cell(Field::RoutesReverse).is_some() {
            latest = unique(on_row);
        }
        if let Some(cell) = record.cell(Field::HeldBy) {
            reader
                .held_cell(&cell.text, &latest)
                .map_err(|problem| cell.locate(problem))?;
        }
    }
    Ok(reader.required)
}

struct Reader<'a> {
    names: &'a Vocabulary,
    count: &'a mut EntryCount,
    required: Requirements,
}

impl Reader<'_> {
    /// Reads any cell but the held-by tracks, and gives the entries that those would apply to.
    fn cell(&mut self, cell: &Cell) -> Parsed<Vec<Held>> {
        match cell.field {
            Field::RoutesReverse => self
                .required
                .routes_reverse
                .extend(self.names.routes.list(&cell.text)?),
            Field::TracksClear => self
                .required
                .tracks_clear
                .extend(self.names.circuits.list(&cell.text)?),
            Field::PointsNormal | Field::PointsReverse | Field::Points | Field::RoutesNormal => {
                return self.entry_cell(cell);
            }
            _ => {}
        }
        Ok(Vec::new())
    }

    fn hold(&mut self, entries: &[Held], tracks: &str) -> Parsed<()> {
        let tracks = self.names.circuits.list(tracks)?;
        self.count.add(entries.len() * tracks.len())?;
        entries
            .iter()
            .for_each(|&entry| self.required.hold(entry, &tracks));
        Ok(())
    }

    /// A list of entries, of which each may have its own held-by tracks, as in "511 [5A], 512 [5A 8B]".
    fn entry_cell(&mut self, cell: &Cell) -> Parsed<Vec<Held>> {
        let plain = self.entries_in(cell.field, &cell.text);
        if plain.is_ok() || !cell.text.contains('[') {
            return plain.and_then(|entries| self.hold(&entries, "").map(|()| entries));
        }
        let mut entries = Vec::new();
        for part in cell.text.split(']') {
            let (listed, tracks) = part.split_once('[').unwrap_or((part, ""));
            let listed = self.entries_in(cell.field, listed)?;
            self.hold(&listed, "")?;
            self.hold(&listed[listed.len().saturating_sub(1)..], tracks)?;
            entries.extend(listed);
        }
        Ok(entries)
    }

    fn entries_in(&self, field: Field, text: &str) -> Parsed<Vec<Held>> {
        let points = |lie| {
            Ok(self
                .names
                .points
                .list(text)?
                .into_iter()
                .map(|unit| Held::Points(unit, lie))
                .collect())
        };
        match field {
            Field::PointsNormal => points(Lie::Normal),
            Field::PointsReverse => points(Lie::Reverse),
            Field::Points => self.points_with_lies(text),
            _ => Ok(self
                .names
                .routes
                .list(text)?
                .into_iter()
                .map(Held::Route)
                .collect()),
        }
    }

    /// "511R 512N", "511 (R)" or "511: reverse".
    fn points_with_lies(&self, text: &str) -> Parsed<Vec<Held>> {
        let lie = |word: &str| match &*word.to_lowercase() {
            "n" | "normal" | "+" | "plus" => Some(Lie::Normal),
            "r" | "reverse" | "-" | "minus" => Some(Lie::Reverse),
            _ => None,
        };
        let words = text
            .split(|c: char| c.is_whitespace() || ",;|:=()".contains(c))
            .filter(|word| !word.is_empty());
        let (mut words, mut entries) = (words.peekable(), Vec::new());
        while let Some(word) = words.next() {
            let (name, suffix) = word.split_at(word.floor_char_boundary(word.len() - 1));
            let (name, lie) = match (
                words.next_if(|next| lie(next).is_some()).and_then(lie),
                lie(suffix),
            ) {
                (Some(lie), _) => (word, lie),
                (None, Some(lie)) if self.names.points.find(word).is_none() => (name, lie),
                _ => {
                    let error = Diagnostic::error(format!(
                        "\"{word}\" does not say how the points must lie"
                    ));
                    return Err(
                        error.hint("follow each name with N or R, or use a column for each lie")
                    );
                }
            };
            entries.push(Held::Points(self.names.points.one(name)?, lie));
        }
        Ok(entries)
    }

    /// One list for all of `entries`, or a list for each, as in "511: 5A; 8(1M): 5A 8B".
    fn held_cell(&mut self, text: &str, entries: &[Held]) -> Parsed<()> {
        let groups: Vec<_> = text
            .split([';', '\n', '|'])
            .filter(|group| !group.trim().is_empty())
            .collect();
        if text.contains(':') && self.names.circuits.list(text).is_err() {
            return groups
                .into_iter()
                .try_for_each(|group| self.held_group(group));
        }
        if entries.is_empty() {
            let error = Diagnostic::error(
                "these tracks hold nothing: there are no points or routes normal on this row",
            );
            return Err(error.hint("put them on the row of the points or route that they hold"));
        }
        let lists: Vec<_> = groups
            .iter()
            .map(|group| self.names.circuits.list(group))
            .collect::<Parsed<_>>()?;
        let (count, all) = (lists.len(), lists.concat());
        let one_each = count == entries.len() && (all.len() > count || text.contains('\n'));
        if count > 1 && entries.len() > 1 && (one_each || unique(all.clone()).len() < all.len()) {
            let error = Diagnostic::error(
                "this could be one list for the whole row, or one for each entry",
            );
            return Err(error.hint(
                "give each entry a row of its own, or name it before its tracks, as in \"511: 5A; 512: 5A 8B\"",
            ));
        }
        self.hold(entries, text)
    }

    fn held_group(&mut self, group: &str) -> Parsed<()> {
        let unclear = |cause: &str| {
            Diagnostic::error(format!("\"{}\" {cause}", group.trim()))
                .hint("start each list with points or routes that this route requires, and a colon")
        };
        let (listed, tracks) = group
            .rsplit_once(':')
            .ok_or_else(|| unclear("does not say what it holds"))?;
        let readings = [
            Field::PointsNormal,
            Field::PointsReverse,
            Field::RoutesNormal,
        ]
        .map(|field| {
            let entries = self.entries_in(field, listed).unwrap_or_default();
            entries
                .into_iter()
                .filter(|entry| self.required.holds(*entry))
                .collect::<Vec<_>>()
        });
        let named = self
            .names
            .points
            .list(listed)
            .map(|p| p.len())
            .or_else(|_| self.names.routes.list(listed).map(|r| r.len()))?;
        let entries = readings.concat();
        if entries.len() != named {
            return Err(unclear(
                "does not name exactly one of this route's entries for each name",
            ));
        }
        self.hold(&entries, tracks)
    }
}
