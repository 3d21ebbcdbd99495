//! The three table forms of a trace. A `-` is a cell with no value.

use super::Lines;
use super::line::{self, Line};
use crate::diagnostic::Diagnostic;
use crate::formats::traces::{Collected, cut_off};
use crate::limits;
use crate::trace::TraceBuilder;

#[derive(Clone, Copy)]
pub enum Form {
    /// `Steps\Vars`, then a row for each state with the inputs that led to it.
    Compact,
    /// `Name`, then rows `S1`, `C2`, `I2`, `S2`, …
    VariablesAcross,
    /// `Step S1 C2 I2 S2 …`, then a row for each variable.
    VariablesDown,
}

impl Form {
    /// The form of the table that `header` starts, if it starts one.
    pub fn of(header: &str, after: &Lines<'_>) -> Option<Self> {
        let is_state = |label: Option<&str>| matches!(label.and_then(part), Some(Part::State(_)));
        let mut words = header.split_whitespace();
        match words.next()? {
            "Steps\\Vars" => Some(Self::Compact),
            "Name" if is_state(next_row(&mut after.clone())?.split_whitespace().next()) => {
                Some(Self::VariablesAcross)
            }
            "Step" if is_state(words.next()) && words.all(|word| part(word).is_some()) => {
                Some(Self::VariablesDown)
            }
            _ => None,
        }
    }
}

/// What a row or column of a table holds.
#[derive(Clone, Copy)]
enum Part {
    State(usize),
    /// Inputs, or what is defined from them.
    Inputs,
}

fn part(label: &str) -> Option<Part> {
    let number = label.get(1..)?.parse::<u32>().ok()?;
    match label.as_bytes()[0] {
        b'S' => Some(Part::State(number as usize)),
        b'C' | b'I' => Some(Part::Inputs),
        _ => None,
    }
}

fn next_row<'a>(lines: &mut Lines<'a>) -> Option<&'a str> {
    lines.map(str::trim).find(|row| !row.is_empty())
}

/// Cells are set apart by tabs, unless an editor has made spaces of them.
fn cells(row: &str) -> impl Iterator<Item = &str> + Clone {
    row.split(if row.contains('\t') { '\t' } else { ' ' })
        .map(str::trim)
        .filter(|cell| !cell.is_empty())
}

/// Reads the table under `header`, and leaves `lines` after it.
pub fn read<'a>(
    form: Form,
    header: &'a str,
    lines: &mut Lines<'a>,
    file: &Collected,
) -> Result<TraceBuilder, Diagnostic> {
    let mut table = Table {
        builder: TraceBuilder::default(),
        file,
        line: lines.number,
        awaits_state: true,
    };
    match form {
        Form::Compact => table.compact(header, lines)?,
        Form::VariablesAcross => table.across(header, lines)?,
        Form::VariablesDown => table.down(header, lines)?,
    }
    if table.awaits_state {
        return Err(cut_off("before the last state of its table", lines.number));
    }
    table.builder.forget_unstated();
    Ok(table.builder)
}

struct Table<'a> {
    builder: TraceBuilder,
    file: &'a Collected,
    line: usize,
    awaits_state: bool,
}

impl Table<'_> {
    fn compact<'a>(&mut self, header: &str, lines: &mut Lines<'a>) -> Result<(), Diagnostic> {
        let names: Vec<_> = cells(header).skip(1).take(limits::VARIABLES + 1).collect();
        let number = |row: &str| cells(row).next()?.strip_prefix("Step")?.parse::<u32>().ok();
        // Inputs come first and what is defined from them last, and only they have no value in the first state.
        let mut state_columns = 0..names.len();
        while let Some((number, row)) = self.row(lines, names.len(), number)? {
            let values = cells(row).skip(1);
            if number == 1 {
                let mut stated = values
                    .clone()
                    .enumerate()
                    .filter(|(_, value)| *value != "-")
                    .map(|(index, _)| index);
                let first = stated.next().unwrap_or(0);
                state_columns = first..stated.last().unwrap_or(first) + 1;
            }
            for (part, in_state) in [(Part::Inputs, false), (Part::State(number as usize), true)] {
                let columns = names.iter().copied().zip(values.clone()).enumerate();
                let wanted = columns.filter(|(index, _)| state_columns.contains(index) == in_state);
                self.add(part, wanted.map(|(_, cell)| cell))?;
            }
        }
        Ok(())
    }

    fn across<'a>(&mut self, header: &str, lines: &mut Lines<'a>) -> Result<(), Diagnostic> {
        let names = cells(header).skip(1);
        let width = names.clone().count();
        while let Some((part, row)) = self.row(lines, width, |row| part(cells(row).next()?))? {
            self.add(part, names.clone().zip(cells(row).skip(1)))?;
        }
        Ok(())
    }

    fn down<'a>(&mut self, header: &str, lines: &mut Lines<'a>) -> Result<(), Diagnostic> {
        let parts = cells(header).skip(1).filter_map(part);
        let width = parts.clone().count();
        let is_row = |row: &'a str| {
            let name = cells(row)
                .next()
                .filter(|name| line::is_name(name) && *name != "Step")?;
            // Without tabs, only its width and its gaps for inputs tell a row from a note.
            let is_like_row = cells(row).count() == width + 1
                && (width == 1 || cells(row).any(|cell| cell == "-"));
            (row.contains('\t') || is_like_row).then_some(name)
        };
        let mut rows = Vec::new();
        while let Some((name, row)) = self
            .row(lines, width, is_row)?
            .filter(|_| rows.len() <= limits::VARIABLES)
        {
            rows.push((name, cells(row).skip(1)));
        }
        if rows.is_empty() {
            return Ok(());
        }
        for part in parts {
            self.add(
                part,
                rows.iter_mut()
                    .filter_map(|(name, values)| Some((*name, values.next()?))),
            )?;
        }
        Ok(())
    }

    /// Takes the next line, past any notes, that `label` finds to be a row; it must have `width` values.
    fn row<'a, T>(
        &mut self,
        lines: &mut Lines<'a>,
        width: usize,
        label: impl Fn(&'a str) -> Option<T>,
    ) -> Result<Option<(T, &'a str)>, Diagnostic> {
        /// How many lines of notes may stand between two rows.
        const NOTES: usize = 20;
        let mut ahead = lines.clone();
        let mut notes = 0;
        let (label, row) = loop {
            let Some(row) = next_row(&mut ahead) else {
                return Ok(None);
            };
            let content = line::without_prompts(row);
            let is_note =
                matches!(line::classify(content), Line::Other) && !content.starts_with('<');
            if !is_note || notes > NOTES || Form::of(content, &ahead).is_some() {
                return Ok(None);
            }
            match label(row) {
                Some(label) => break (label, row),
                None if row.contains('\t') && cells(row).count() == width + 1 => {
                    let error = Diagnostic::error(
                        "this row of the table does not start with a step or a variable",
                    );
                    return Err(error
                        .at_line(ahead.number)
                        .hint("keep each row's first cell as NuSMV printed it"));
                }
                None => notes += 1,
            }
        };
        *lines = ahead;
        self.line = lines.number;
        match cells(row).count() - 1 {
            found if found == width => Ok(Some((label, row))),
            found if found < width => Err(cut_off(
                &format!("in a row with {found} of its {width} values"),
                self.line,
            )),
            found => Err(Diagnostic::error(format!(
                "this row has {found} values under {width} headings"
            ))
            .at_line(self.line)
            .hint("keep the tabs between the cells, or save the trace as text or XML")),
        }
    }

    fn add<'a>(
        &mut self,
        part: Part,
        cells: impl Iterator<Item = (&'a str, &'a str)>,
    ) -> Result<(), Diagnostic> {
        self.awaits_state = matches!(part, Part::Inputs);
        match part {
            Part::Inputs if self.builder.len() == 0 => return Ok(()),
            Part::Inputs => {}
            Part::State(number) => {
                if self.builder.len() == 0 {
                    self.builder = TraceBuilder::starting_at(number);
                }
                self.builder.forget_unstated();
                self.builder.next_step();
            }
        }
        for (name, value) in cells.filter(|(_, value)| *value != "-") {
            if self.awaits_state {
                self.builder.set_input(name, value)
            } else {
                self.builder.set(name, value)
            }
            self.file.check(&self.builder, self.line)?;
        }
        self.file.check(&self.builder, self.line)
    }
}
